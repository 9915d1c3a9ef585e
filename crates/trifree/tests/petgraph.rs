//! Answers for petgraph's graphs must hold in the caller's indices.
#![cfg(feature = "petgraph")]

use std::sync::atomic::AtomicBool;

use petgraph::csr::Csr;
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};
use petgraph::graphmap::UnGraphMap;
use petgraph::stable_graph::StableUnGraph;
use petgraph::visit::NodeFiltered;
use trifree::petgraph::{Solution, solve, solve_with};
use trifree::{Certificate, Constraints, Edge, Error, Graph, Matching, Options, Stop};

fn complete(n: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..n).flat_map(|v| (0..v).map(move |u| (u, v)))
}

/// Checks the answer on a copy of the graph that is numbered without holes.
fn verify(graph: &StableUnGraph<(), ()>, solution: &Solution<NodeIndex, petgraph::graph::EdgeIndex>) {
    let nodes: Vec<NodeIndex> = graph.node_indices().collect();
    let vertex = |node: NodeIndex| nodes.binary_search(&node).expect("a hole was reported") as u32;
    let ends = |edge| <[NodeIndex; 2]>::from(graph.edge_endpoints(edge).unwrap()).map(vertex);
    let edges: Vec<Edge> = graph.edge_indices().map(ends).collect();
    let matched: Vec<Edge> = solution.edges().iter().copied().map(ends).collect();
    assert!(solution.pairs().iter().map(|&(u, v)| [vertex(u), vertex(v)]).eq(matched.iter().copied()));

    let proof = solution.certificate().unwrap();
    let [outer, inner] =
        [&proof.outer, &proof.inner].map(|set| set.iter().copied().map(vertex).collect::<Vec<_>>());
    let triangles: Vec<_> = proof.triangles.iter().map(|t| t.map(vertex)).collect();
    let certificate = Certificate::new(nodes.len(), &outer, &inner, &triangles).unwrap();
    let copy = Graph::from_edges(nodes.len(), &edges).unwrap();
    let matching = Matching::from_edges(nodes.len(), &matched).unwrap();
    assert_eq!(trifree::verify(&copy, Constraints::default(), &matching, &certificate), Ok(()));
}

#[test]
fn a_stable_k5_without_any_one_node() {
    for hole in 0..5 {
        let mut graph = StableUnGraph::<(), ()>::from_edges(complete(5));
        graph.remove_node(NodeIndex::new(hole));
        let solution = solve(&graph).unwrap();
        assert_eq!(solution.size(), 4);
        verify(&graph, &solution);
    }
}

#[test]
fn random_stable_graphs_with_holes_loops_and_parallel_edges() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut triangles = 0;
    for _ in 0..500 {
        let corners = (0..8).map(|_| [(); 3].map(|()| random.u32(..24)));
        let mut graph =
            StableUnGraph::<(), ()>::from_edges(corners.flat_map(|[a, b, c]| [(a, b), (b, c), (c, a)]));
        graph.retain_nodes(|_, _| random.u8(..8) > 0);
        let solution = solve(&graph).unwrap();
        verify(&graph, &solution);
        triangles += solution.certificate().unwrap().triangles.len();
    }
    assert!(triangles > 0);
}

#[test]
fn opposite_arcs_are_one_edge_and_the_first_is_reported() {
    let graph = DiGraph::<(), f64>::from_edges([(0, 0), (1, 0), (0, 1), (1, 2), (1, 2)]);
    let solution = solve(&graph).unwrap();
    assert_eq!(solution.edges(), [1.into(), 3.into()]);
    assert_eq!(solution.pairs(), [(1.into(), 0.into()), (1.into(), 2.into())]);
}

#[test]
fn a_graph_map_is_answered_in_its_keys() {
    let mut graph = UnGraphMap::<&str, ()>::from_edges([("x", "a"), ("a", "b"), ("b", "c"), ("c", "a")]);
    graph.remove_node("x");
    let solution = solve(&graph).unwrap();
    assert_eq!(solution.size(), 2);
    assert!(solution.edges().iter().all(|&(u, v)| graph.contains_edge(u, v)));
    let mut triangle = solution.certificate().unwrap().triangles[0];
    triangle.sort_unstable();
    assert_eq!(triangle, ["a", "b", "c"]);
}

#[test]
fn views_and_compressed_rows() {
    let graph = UnGraph::<(), ()>::from_edges(complete(6));
    let odd_nodes = NodeFiltered::from_fn(&graph, |node| node.index() % 2 == 1);
    let solution = solve(&odd_nodes).unwrap();
    assert_eq!(solution.size(), 2);
    assert_eq!(solution.certificate().unwrap().outer, [1.into(), 3.into(), 5.into()]);

    let rows = Csr::<(), ()>::from_sorted_edges(&[(0, 1), (0, 3), (1, 2), (2, 3)]).unwrap();
    assert_eq!(solve(&rows).unwrap().size(), 4);
}

#[test]
fn an_empty_graph_is_proved() {
    let solution = solve(&UnGraph::<(), ()>::default()).unwrap();
    assert_eq!((solution.size(), solution.is_proved()), (0, true));
}

#[test]
fn options_count_the_holes() {
    let mut graph = StableUnGraph::<(), ()>::from_edges(complete(5));
    graph.remove_node(0.into());
    let with = |capacities| Options::default().constraints(Constraints::default().capacities(capacities));
    let solution = solve_with(&graph, &with(&[2, 0, 0, 2, 2])).unwrap();
    assert_eq!(solution.pairs(), [(3.into(), 4.into())]);
    assert!(matches!(solve_with(&graph, &with(&[2; 4])), Err(Error::WrongVertexCount { .. })));
}

#[test]
fn a_cancelled_solve_is_not_proved() {
    let graph = UnGraph::<(), ()>::from_edges(complete(3));
    let solution = solve_with(&graph, &Options::default().cancel(&AtomicBool::new(true))).unwrap();
    assert_eq!((solution.stop(), solution.is_proved()), (Some(Stop::Cancelled), false));
}
