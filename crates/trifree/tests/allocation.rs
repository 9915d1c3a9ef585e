//! A warm solver allocates nothing, which is what makes a stream of small graphs fast.

use trifree::{Edge, Graph, Options, Pieces, Solver};

#[test]
fn a_second_pass_over_small_graphs_allocates_nothing() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut random_edges = || (0..rng.usize(..30)).map(|_| [rng.u32(..12), rng.u32(..12)]).collect();
    let inputs: Vec<Vec<Edge>> = (0..2000).map(|_| random_edges()).collect();
    let (mut graph, mut solver, mut pieces) = (Graph::default(), Solver::default(), Pieces::default());
    let [cold, warm] = [0, 1].map(|_| {
        allocation_counter::measure(|| {
            for edges in &inputs {
                graph.assign(12, edges).unwrap();
                pieces.assign(solver.solve(&graph, &Options::default()).unwrap().matching());
            }
        })
    });
    assert!(cold.count_total > 0);
    assert_eq!(warm.count_total, 0);
}
