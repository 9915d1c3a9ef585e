//! What a reader hands over.

use trifree::{Edge, Graph};

use super::error::{Result, counted, fault};
use super::message::Message;
use crate::Names;

/// Room for most graphs of a stream in one allocation.
const FIRST_EDGES: usize = 64;

/// A graph as its file lists it. `Graph::from_edges(parsed.names.len(), &parsed.edges)` makes it simple.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ParsedGraph {
    /// The name of each vertex.
    pub names: Names,
    /// The edges in the order of the file, loops and repeats included.
    pub edges: Vec<Edge>,
    /// What the reader ignored, guessed or forgave, one clause each.
    pub remarks: Vec<Message>,
    /// The [`remarks`](Self::remarks) as they print.
    pub notices: Vec<String>,
}

impl ParsedGraph {
    /// The one notice that the user should see, if any: the loops and repeats that building `graph`
    /// removed, then the [`remarks`](Self::remarks). It has no need of [`edges`](Self::edges).
    pub fn remark(&self, graph: &Graph) -> Option<Message> {
        Message::joined(simplifications(graph).chain(self.remarks.iter().cloned()))
    }

    /// As [`remark`](Self::remark), but from the [`notices`](Self::notices).
    pub fn notice(&self, graph: &Graph) -> Option<String> {
        let notices = self.notices.iter().map(|notice| notice.as_str().into());
        Message::joined(simplifications(graph).chain(notices)).map(|notice| notice.to_string())
    }

    pub(super) fn note(&mut self, remark: impl Into<Message>) {
        let remark = remark.into();
        self.notices.push(remark.to_string());
        self.remarks.push(remark);
    }

    pub(super) fn clear(&mut self) {
        self.names = Names::default();
        self.edges.clear();
        self.remarks.clear();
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
        let more = (count / 2).max(FIRST_EDGES).min(Graph::MAX_EDGES - count);
        self.edges.try_reserve_exact(more).map_err(|_| fault!("out of memory after {count} edges"))
    }

    pub(super) fn note_ignored(&mut self, ignored: Ignored) {
        if ignored.directions > 0 {
            self.note(format!("ignored the directions of {}", counted(ignored.directions, "edge")));
        }
        if ignored.weights > 0 {
            self.note(format!("ignored the weights of {}", counted(ignored.weights, "edge")));
        }
    }
}

fn simplifications(graph: &Graph) -> impl Iterator<Item = Message> {
    [
        ("dropped", graph.dropped_loops(), "loop"),
        ("merged", graph.merged_edges(), "repeated or reversed edge"),
    ]
    .into_iter()
    .filter(|&(_, count, _)| count > 0)
    .map(|(verb, count, noun)| format!("{verb} {}", counted(count, noun)).into())
}

/// How many edges had a direction, and how many a weight.
#[derive(Clone, Copy, Default)]
pub(super) struct Ignored {
    pub directions: usize,
    pub weights: usize,
}
