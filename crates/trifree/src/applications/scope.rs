//! Whether to solve the graph as a whole or each of its 2-edge-connected components.

use super::search_tree::SearchTree;
use crate::data::error::Error;
use crate::data::graph::{Edge, Graph};

/// What a [`cover`](crate::cover) or a [`backbone`](crate::backbone) is to span.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// The whole graph, which is refused if it has no solution.
    #[default]
    Whole,
    /// Each 2-edge-connected component on its own. The bridges are listed apart, and no graph is refused.
    PerComponent,
}

/// The graph without its bridges, and the bridges in ascending order.
pub(super) fn remove_bridges(graph: &Graph, tree: &SearchTree) -> Result<(Graph, Vec<Edge>), Error> {
    let components = tree.components();
    let inner: Vec<Edge> = graph.edges().filter(|&[u, v]| components.of(u) == components.of(v)).collect();
    let mut bridges: Vec<Edge> = tree.bridges().collect();
    bridges.sort_unstable();
    Ok((Graph::from_edges(graph.vertex_count(), &inner)?, bridges))
}
