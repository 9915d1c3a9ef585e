//! What a reader hands over.

use trifree::{Edge, Graph};

use super::error::{Result, counted, fault};
use crate::Names;

/// A graph as its file lists it. `Graph::from_edges(parsed.names.len(), &parsed.edges)` makes it simple.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ParsedGraph {
    /// The name of each vertex.
    pub names: Names,
    /// The edges in the order of the file, loops and repeats included.
    pub edges: Vec<Edge>,
    /// What the reader ignored, guessed or forgave, one clause each.
    pub notices: Vec<String>,
}

impl ParsedGraph {
    /// The one notice that the user should see, if any: the loops and repeats that building `graph`
    /// removed, then [`notices`](Self::notices). Takes constant time; [`edges`](Self::edges) may be gone by now.
    pub fn notice(&self, graph: &Graph) -> Option<String> {
        let mut clauses = Vec::new();
        if graph.dropped_loops() > 0 {
            clauses.push(format!("dropped {}", counted(graph.dropped_loops(), "loop")));
        }
        if graph.merged_edges() > 0 {
            clauses.push(format!("merged {}", counted(graph.merged_edges(), "repeated or reversed edge")));
        }
        clauses.extend_from_slice(&self.notices);
        (!clauses.is_empty()).then(|| clauses.join("; "))
    }

    pub(super) fn clear(&mut self) {
        self.names = Names::default();
        self.edges.clear();
        self.notices.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, edge: Edge) -> Result<()> {
        if self.edges.len() == self.edges.capacity() {
            self.grow()?;
        }
        self.edges.push(edge);
        Ok(())
    }

    /// Grows by half, never past the limit, and reports a lack of memory instead of aborting.
    #[cold]
    fn grow(&mut self) -> Result<()> {
        let count = self.edges.len();
        if count >= Graph::MAX_EDGES {
            return Err(fault!("there are more edges than the limit of {}", Graph::MAX_EDGES));
        }
        let more = (count / 2).max(64).min(Graph::MAX_EDGES - count);
        self.edges.try_reserve_exact(more).map_err(|_| fault!("out of memory after {count} edges"))
    }

    pub(super) fn note_ignored(&mut self, ignored: Ignored) {
        if ignored.directions > 0 {
            self.notices.push(format!("ignored the directions of {}", counted(ignored.directions, "edge")));
        }
        if ignored.weights > 0 {
            self.notices.push(format!("ignored the weights of {}", counted(ignored.weights, "edge")));
        }
    }
}

/// How many edges had a direction, and how many a weight.
#[derive(Clone, Copy, Default)]
pub(super) struct Ignored {
    pub directions: usize,
    pub weights: usize,
}
