//! Rows of points, where triangles overlap without end, and hubs, where they could come one after another.

use fastrand::Rng;
use trifree::weighted::{self, CompleteGraph, Metric, Objective, Solution, WeightedGraph};
use trifree::{Edge, Options};

/// Points that are 100 apart along a line, and each up to `jitter` off.
pub(crate) fn row(count: u32, jitter: u32) -> CompleteGraph {
    let mut rng = Rng::with_seed(1);
    let points =
        (0..count).map(|index| [100 * index + rng.u32(..=jitter), rng.u32(..=jitter), 0].map(f64::from));
    CompleteGraph::from_points(points.collect(), Metric::Euclidean).unwrap()
}

fn cheapest(graph: &CompleteGraph, effort: u32) -> Solution {
    weighted::solve(graph, Objective::CheapestFactor, &Options::default().effort(effort)).unwrap()
}

/// The optimum has as many cycles of four or more points as fit.
#[test]
fn an_even_row_is_proved_in_few_rounds() {
    for n in [43, 203, 600, 601, 602] {
        let solution = cheapest(&row(n, 0), 1);
        assert_eq!((solution.weight(), solution.is_proved()), (i128::from(200 * (n - n / 4)), true));
        assert!(solution.rounds() < 100, "{n} points take {:?}", solution.stats());
    }
}

/// Thousands of its clusters offer the same false pattern, of which the relaxation takes one at a time.
#[test]
fn a_long_even_row_is_proved_in_few_steps_in_any_order() {
    let mut rng = Rng::with_seed(3);
    for (n, is_shuffled) in [(8000u32, false), (8002, true)] {
        let mut points: Vec<[f64; 3]> = (0..n).map(|index| [f64::from(10 * index), 0.0, 0.0]).collect();
        if is_shuffled {
            rng.shuffle(&mut points);
        }
        let solution = cheapest(&CompleteGraph::from_points(points, Metric::Euclidean).unwrap(), 1);
        assert_eq!((solution.weight(), solution.is_proved()), (i128::from(20 * (n - n / 4)), true));
        assert!(solution.stats().steps < 3500 * u64::from(n), "{n} points take {:?}", solution.stats());
    }
}

/// With such small clusters the bound soon stops moving, and too many snags remain for branching.
#[test]
fn recuts_that_move_no_bound_end_the_search() {
    let (graph, objective) = (row(400, 10), Objective::CheapestFactor);
    let solution = weighted::solve_without_shortcut(&graph, objective, &Options::default(), Some(4)).unwrap();
    assert_eq!((solution.is_proved(), solution.stop(), solution.stats().branches), (false, None, 0));
    assert!(solution.stats().steps < 100_000_000, "{:?}", solution.stats());
}

#[test]
fn the_effort_bounds_dives() {
    let graph = row(60, 10);
    let [idle, busy] = [0, 1].map(|effort| cheapest(&graph, effort));
    assert_eq!((idle.stats().dives, idle.is_proved(), idle.stop()), (0, false, None));
    assert!(busy.stats().dives > 0 && busy.is_proved());
    // Without a dive, the answer is still made from the relaxation's.
    assert!(idle.weight() < busy.weight() * 5 / 4, "{} against {}", idle.weight(), busy.weight());
}

/// Each round can find only one triangle at a hub.
#[test]
fn the_rounds_of_a_windmill_do_not_grow_with_it() {
    let (mut rng, objective) = (Rng::with_seed(2), Objective::HeaviestMatching);
    let edges: Vec<Edge> = (1..4000).step_by(2).flat_map(|v| [[0, v], [0, v + 1], [v, v + 1]]).collect();
    for (spokes, rims) in [(2..3, 3..4), (3..4, 2..3), (1..6, 1..6), (1..1000, 1..1000)] {
        let weights = edges.iter().map(|&[u, _]| rng.i64(if u == 0 { spokes.clone() } else { rims.clone() }));
        let graph = WeightedGraph::from_edges(4001, &edges, &Vec::from_iter(weights), objective).unwrap();
        let solution = weighted::solve(&graph, objective, &Options::default()).unwrap();
        assert!(solution.is_proved() && solution.rounds() < 10, "{:?}", solution.stats());
    }
}
