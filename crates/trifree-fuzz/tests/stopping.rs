//! The unweighted search polls within a few passes over the graph, and ends within a few more after a stop.
//! Steps are counted, not timed.

use std::sync::atomic::AtomicBool;

use fastrand::Rng;
use trifree::{Constraints, Edge, Graph, Matching, Meter, Options, Solution, Stop};

/// The steps for each edge that may pass between two polls, and those that may follow a stop. The greedy sweep,
/// which always runs to its end, takes two.
const LONGEST_GAP: usize = 3;
const AFTERMATH: usize = 3;

fn stopped_at(step: usize, graph: &Graph, options: Options<'_>) -> (Solution, Meter) {
    let (flag, edges) = (AtomicBool::new(false), graph.edge_count());
    let (solution, meter) =
        Meter::measure(step, || trifree::solve_with(graph, &options.cancel(&flag)).unwrap());
    assert!(meter.longest_gap < LONGEST_GAP * edges, "stopped at {step} with {edges} edges: {meter:?}");
    assert!(meter.steps.saturating_sub(step) < AFTERMATH * edges, "stopped at {step}: {meter:?}");
    (solution, meter)
}

/// Stops solves ever later. Returns the meter of the whole solve.
fn assert_stops(graph: &Graph, options: Options<'_>) -> Meter {
    let (best, meter) = stopped_at(usize::MAX, graph, options);
    assert!(best.is_proved());
    for percent in [0, 15, 30, 45, 60] {
        let (found, _) = stopped_at(meter.steps / 100 * percent, graph, options);
        assert_eq!(found.stop(), Some(Stop::Cancelled), "at {percent}%");
        trifree::check_matching(graph, Constraints::default(), found.matching()).unwrap();
    }
    meter
}

/// A square grid in rows, in which one vertex in 30 has no edge.
fn grid(side: u32, rng: &mut Rng) -> Vec<Edge> {
    let is_kept: Vec<bool> = (0..side * side).map(|_| rng.u32(..30) > 0).collect();
    let across = (0..side * side).filter(|v| v % side < side - 1).map(|v| [v, v + 1]);
    let edges = across.chain((side..side * side).map(|v| [v - side, v]));
    edges.filter(|edge| edge.iter().all(|&v| is_kept[v as usize])).collect()
}

#[test]
fn steering_stops() {
    let graph = Graph::from_edges(250 * 250, &grid(250, &mut Rng::with_seed(1))).unwrap();
    assert!(assert_stops(&graph, Options::default()).steered > 0);
}

#[test]
fn trees_and_blossoms_stop() {
    let (mut rng, n) = (Rng::with_seed(2), 60_000);
    let triangles = (0..n * 2 / 3).map(|_| [(); 3].map(|()| rng.u32(..n)));
    let edges: Vec<Edge> = triangles.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
    let graph = Graph::from_edges(n as usize, &edges).unwrap();
    assert_stops(&graph, Options::default());
    assert_stops(&graph, Options::default().start(&Matching::new(n as usize)));
}

/// A large graph in a poor order is searched component by component, and each of these is too small to poll.
#[test]
fn many_small_components_stop() {
    let (mut rng, size, count) = (Rng::with_seed(3), 30 * 30, 80);
    let mut names: Vec<u32> = (0..size * count).collect();
    rng.shuffle(&mut names);
    let mut edges = Vec::new();
    for part in names.chunks(size as usize) {
        edges.extend(grid(30, &mut rng).iter().map(|edge| edge.map(|v| part[v as usize])));
    }
    assert_stops(&Graph::from_edges(names.len(), &edges).unwrap(), Options::default());
}
