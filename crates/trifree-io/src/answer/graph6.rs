//! The key `graph6`, by which an answer of a stream names its graph.

use trifree::{Edge, Graph};

use super::StoredAnswer;
use super::rejection::{Rejection, reject};
use crate::read::decode_graph6;
use crate::{AnyGraph, Names, ParsedGraph};

impl StoredAnswer {
    /// Rejects a line that is not this very graph, with its vertices named from 0.
    pub(super) fn check_graph6(&self, graph: AnyGraph<'_>, names: &Names) -> Result<(), Rejection> {
        let Some(line) = &self.0.graph6 else { return Ok(()) };
        let mut stated = ParsedGraph::default();
        if decode_graph6(line, &mut stated).is_err() {
            reject!("`graph6` is no line of graph6 or sparse6");
        }
        let is_same = || {
            let graph = graph.graph().filter(|_| stated.names.len() == names.len())?;
            let numbers: Vec<_> = stated.names.iter().map(|name| names.find(&name)).collect::<Option<_>>()?;
            let edges: Vec<Edge> =
                stated.edges.iter().map(|edge| edge.map(|v| numbers[v as usize])).collect();
            let sorted = |graph: &Graph| {
                let mut edges: Vec<Edge> = graph.edges().collect();
                edges.sort_unstable();
                edges
            };
            Some(sorted(&Graph::from_edges(names.len(), &edges).ok()?) == sorted(graph))
        };
        if is_same() != Some(true) {
            reject!("`graph6` is another graph");
        }
        Ok(())
    }
}
