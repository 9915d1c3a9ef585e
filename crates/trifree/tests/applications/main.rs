//! Covers, backbones and tours against exact optima, and their checkers against corrupted answers.

mod blocks;
mod checkers;
mod exact;
mod large;
mod small;

use trifree::{Budget, Edge, Graph};

/// Parses edges such as `01 12`.
fn edges(text: &str) -> Vec<Edge> {
    let digit = |edge: &str, at: usize| u32::from(edge.as_bytes()[at] - b'0');
    text.split_whitespace().map(|edge| [digit(edge, 0), digit(edge, 1)]).collect()
}

/// The graph on as many vertices as its edges name.
fn graph_of(edges: &[Edge]) -> Graph {
    let n = edges.as_flattened().iter().max().map_or(0, |&v| v as usize + 1);
    Graph::from_edges(n, edges).unwrap()
}

fn no_search() -> Budget<'static> {
    Budget::default().effort(0)
}
