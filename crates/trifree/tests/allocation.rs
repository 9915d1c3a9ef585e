//! A warm solver allocates nothing, which is what makes a stream of small graphs fast.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use trifree::{Edge, Graph, Options, Pieces, Solver};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

#[test]
fn a_later_pass_over_small_graphs_allocates_nothing() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut random_edges = || (0..rng.usize(..30)).map(|_| [rng.u32(..12), rng.u32(..12)]).collect();
    let inputs: Vec<Vec<Edge>> = (0..2000).map(|_| random_edges()).collect();
    let (mut graph, mut solver, mut pieces) = (Graph::default(), Solver::default(), Pieces::default());
    let mut pass = || {
        let region = Region::new(ALLOCATOR);
        for edges in &inputs {
            graph.assign(12, edges).unwrap();
            pieces.assign(solver.solve(&graph, &Options::default()).unwrap().matching());
        }
        region.change().allocations + region.change().reallocations
    };
    assert!(pass() > 0);
    // The counter is global, so the harness's own thread may spoil one pass.
    assert_eq!((0..3).map(|_| pass()).min(), Some(0));
}
