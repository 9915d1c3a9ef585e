use std::collections::BTreeMap;

use fastrand::Rng;

use super::complete::CompleteGraph;
use super::error::WeightedError;
use super::instance::Objective;
use super::metric::Metric::{self, *};
use super::metric::Point;
use super::sparse::WeightedGraph;
use crate::data::graph::{Edge, Vertex};

pub(in crate::weighted) const METRICS: [Metric; 8] =
    [Euclidean, Ceiling, Manhattan, Maximum, Geographical, Att, Xray1, Xray2];

/// Points on a line, in the plane or in space, at any scale. On a coarse grid they coincide, or lie opposite.
pub(in crate::weighted) fn random_points(rng: &mut Rng, count: usize, metric: Metric) -> CompleteGraph {
    let (axes, cells) = (rng.usize(1..=3), [2, 4, 12, 1 << 20][rng.usize(..4)]);
    let reach = [0.01, 5.0, 180.0, 720.0, metric.max_coordinate()][rng.usize(..5)];
    let mut coordinate =
        |axis| if axis < axes { f64::from(rng.i32(-cells..=cells)) / f64::from(cells) } else { 0.0 };
    CompleteGraph::from_points(
        (0..count).map(|_| [0, 1, 2].map(|axis| reach * coordinate(axis))).collect(),
        metric,
    )
    .unwrap()
}

fn weight(metric: Metric, a: Point, b: Point) -> i64 {
    CompleteGraph::from_points(vec![a, b], metric).unwrap().weight(0, 1)
}

#[test]
fn each_metric_rounds_as_tsplib_does() {
    let examples = [
        (Euclidean, [1.5, 2.0, 0.0], 3),
        (Euclidean, [1.0, -1.0, 0.0], 1),
        (Euclidean, [2.0, 3.0, 6.0], 7),
        (Ceiling, [1.0, 1.0, 0.0], 2),
        (Ceiling, [3.0, 4.0, 0.0], 5),
        (Manhattan, [1.25, -1.25, 0.0], 3),
        (Manhattan, [0.4, 0.4, 0.4], 1),
        (Maximum, [1.4, -2.4, 0.0], 2),
        (Maximum, [1.0, 2.0, 3.5], 4),
        (Att, [30.0, 10.0, 0.0], 10),
        (Att, [30.0, 11.0, 0.0], 11),
        (Xray1, [350.0, 2.0, 3.0], 1000),
        (Xray1, [1.0, 2.0, -3.126], 313),
        (Xray2, [-350.0, 0.0, 0.0], 800),
        (Xray2, [1.0, 3.0, 1.0], 200),
        (Xray2, [1.0, 1.0, 2.0], 174),
        (Geographical, [0.0, 0.0, 0.0], 1),
        // 50 minutes are 92.8 km; degrees rounded to the nearest would make them 10 minutes.
        (Geographical, [0.0, 0.5, 0.0], 93),
        (Geographical, [-0.5, 0.0, 0.0], 93),
        (Geographical, [0.0, 180.0, 0.0], 20039),
    ];
    for (metric, point, expected) in examples {
        assert_eq!(weight(metric, [0.0; 3], point), expected, "{metric:?} to {point:?}");
    }
    assert!(METRICS.iter().all(|&metric| Metric::from_name(metric.name()) == Some(metric)));
}

#[test]
fn bad_points_and_counts_are_refused() {
    for (metric, bad) in
        [(Euclidean, f64::NAN), (Att, f64::NEG_INFINITY), (Maximum, 2e12), (Geographical, 2e6)]
    {
        let refused = CompleteGraph::from_points(vec![[0.0; 3], [0.0, bad, 0.0]], metric);
        assert_eq!(refused.unwrap_err(), WeightedError::BadPoint(1));
    }
    let expected = WeightedError::WrongWeightCount { expected: 3, found: 2 };
    assert_eq!(CompleteGraph::from_lower_triangle(3, vec![1, 2]).unwrap_err(), expected);
    assert_eq!(
        WeightedGraph::from_edges(2, &[[0, 1]; 3], &[1, 2], Objective::CheapestFactor).unwrap_err(),
        expected
    );
}

#[test]
fn the_best_of_repeated_edges_counts() {
    let mut rng = Rng::with_seed(1);
    // The last size takes the other way to build adjacency.
    for (n, m) in [(1, 3), (5, 0), (4, 30), (1000, 20), (50, 400), (3000, 140_000)] {
        for objective in [Objective::HeaviestMatching, Objective::CheapestFactor] {
            let edges: Vec<Edge> = (0..m).map(|_| [rng.u32(..n), rng.u32(..n)]).collect();
            let weights: Vec<i64> = (0..m).map(|_| rng.i64(..)).collect();
            let mut listed: Vec<(Edge, i64)> = edges.iter().copied().zip(weights.iter().copied()).collect();
            listed.sort_by_key(|&(_, weight)| objective.signed(weight));
            let arcs = listed.into_iter().filter(|([u, v], _)| u != v);
            let mut expected = BTreeMap::new();
            expected.extend(arcs.flat_map(|([u, v], weight)| [([u, v], weight), ([v, u], weight)]));

            let graph = &WeightedGraph::from_edges(n as usize, &edges, &weights, objective).unwrap();
            let arcs_at =
                |u| graph.graph().neighbours(u).iter().zip(graph.weights(u)).map(move |(&v, &w)| ([u, v], w));
            assert_eq!((0..n).flat_map(arcs_at).collect::<BTreeMap<Edge, i64>>(), expected);
            assert!(expected.iter().all(|(&[u, v], &weight)| graph.weight(u, v) == Some(weight)));
        }
    }
}

#[test]
fn the_candidates_hold_the_nearest_neighbours() {
    let mut rng = Rng::with_seed(2);
    for run in 0..270 {
        let (n, count) = (rng.usize(..90), rng.usize(..12));
        let graph = match METRICS.get(run % 9) {
            Some(&metric) => random_points(&mut rng, n, metric),
            None => {
                let weights = (0..n * n.saturating_sub(1) / 2).map(|_| rng.i64(-9..9)).collect();
                CompleteGraph::from_lower_triangle(n, weights).unwrap()
            }
        };
        let [nearest, opposite] = [Objective::CheapestFactor, Objective::HeaviestFactor].map(|objective| {
            let mut order = graph.tour_order(objective);
            order.sort_unstable();
            assert!(order.into_iter().eq(0..n as Vertex));
            graph.neighbour_graph(count, objective)
        });
        assert!(nearest.iter().chain(&opposite).all(|&[u, v]| u != v && (u.max(v) as usize) < n));
        for u in 0..n as Vertex {
            let lightest = |ends: &mut dyn Iterator<Item = Vertex>| {
                let mut weights: Vec<i64> = ends.map(|v| graph.weight(u, v)).collect();
                weights.sort_unstable();
                weights.truncate(count);
                weights
            };
            let found = lightest(&mut nearest.iter().filter(|edge| edge[0] == u).map(|edge| edge[1]));
            assert_eq!(found, lightest(&mut (0..n as Vertex).filter(|&v| v != u)), "{graph:?}");
        }
    }
}

#[test]
fn the_first_tour_of_a_grid_takes_single_steps() {
    let points = (0..256).map(|i| [f64::from(i % 16), f64::from(i / 16), 0.0]).collect();
    let graph = CompleteGraph::from_points(points, Manhattan).unwrap();
    assert!(
        graph.tour_order(Objective::CheapestFactor).array_windows().all(|&[u, v]| graph.weight(u, v) == 1)
    );
}
