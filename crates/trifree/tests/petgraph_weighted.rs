//! Weighted answers for petgraph's graphs must hold in the caller's indices.
#![cfg(feature = "petgraph")]

use petgraph::graph::DiGraph;
use petgraph::stable_graph::StableUnGraph;
use petgraph::visit::NodeFiltered;
use trifree::petgraph::solve_weighted;
use trifree::weighted::{Objective, WeightedError};
use trifree::{Constraints, Error, Options};

#[test]
fn the_best_of_parallel_edges_is_reported_once() {
    let graph = DiGraph::<(), i64>::from_edges([(0, 1, 4), (1, 0, 9), (0, 0, 50), (0, 1, 9), (1, 0, 2)]);
    let options = Options::default().constraints(Constraints::default().capacities(&[1, 1]));
    for (objective, index, weight) in [(Objective::HeaviestMatching, 1, 9), (Objective::CheapestFactor, 4, 2)]
    {
        let solution = solve_weighted(&graph, |edge| *edge.weight(), objective, &options).unwrap();
        assert_eq!((solution.edges(), solution.pairs()), (&[index.into()][..], &[(1.into(), 0.into())][..]));
        assert_eq!((solution.weight(), solution.bound()), (weight, Some(weight)));
    }
}

#[test]
fn a_factor_skips_holes_and_hidden_nodes() {
    let pairs = (0..6).flat_map(|v: u32| (0..v).map(move |u| (u, v, i64::from(v - u).pow(2))));
    let mut graph = StableUnGraph::<(), i64>::from_edges(pairs);
    graph.remove_node(0.into());
    let (objective, options) = (Objective::CheapestFactor, Options::default());
    let solution = solve_weighted(&graph, |edge| *edge.weight(), objective, &options).unwrap();
    assert_eq!((solution.edges().len(), solution.weight(), solution.is_proved()), (5, 14, true));
    assert_eq!(solution.edges().iter().map(|&edge| graph[edge]).sum::<i64>(), 14);

    let below = |end: usize, options: &Options<'_>| {
        let view = NodeFiltered::from_fn(&graph, move |node| node.index() < end);
        solve_weighted(&view, |edge| *edge.weight(), objective, options).map(|solution| solution.weight())
    };
    assert_eq!(below(5, &options), Ok(10));
    assert!(matches!(below(4, &options), Err(WeightedError::NoFactor { .. })));
    let short = options.constraints(Constraints::default().capacities(&[2; 5]));
    assert!(matches!(below(6, &short), Err(WeightedError::Invalid(Error::WrongVertexCount { .. }))));
}
