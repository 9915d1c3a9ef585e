//! What a reader hands over.

use trifree::weighted::{CompleteGraph, Objective};
use trifree::{Edge, Graph};

use super::error::{Result, counted, ensure, fault};
use super::message::Message;
use super::options::ReadOptions;
use super::weights::Weights;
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
    /// The weights, if they were asked for and the file has any.
    pub weights: Option<Weights>,
    /// The graph of points or of a TSPLIB instance whose weights were asked for, and under an
    /// [objective](ReadOptions::objective) that of any full matrix. Its edges and their values are not listed.
    pub complete: Option<CompleteGraph>,
    /// Where to draw each vertex, if the file says so: x to the right and y upwards.
    pub points: Option<Vec<[f64; 2]>>,
    /// With weights, what was read, as in "complete graph on 5 points, from a matrix".
    pub description: Option<String>,
    /// What the reader ignored, guessed or forgave, one clause each.
    pub remarks: Vec<Message>,
    /// The [`remarks`](Self::remarks) as they print.
    pub notices: Vec<String>,
    /// The listed edges, by their places in the input, that their values ruled out.
    pub(crate) dropped_rows: Vec<usize>,
}

impl ParsedGraph {
    /// The one notice that the user should see, if any: the loops and repeats that building `graph`
    /// removed, then the [`remarks`](Self::remarks). It has no need of [`edges`](Self::edges).
    pub fn remark(&self, graph: &Graph) -> Option<Message> {
        Message::joined(self.simplifications(graph).chain(self.remarks.iter().cloned()))
    }

    /// As [`remark`](Self::remark), without the [`warnings`](Self::warnings). A complete graph has no `graph`.
    pub fn routine_remark(&self, graph: Option<&Graph>) -> Option<Message> {
        let routine = self.remarks.iter().filter(|remark| !remark.is_warning()).cloned();
        Message::joined(graph.into_iter().flat_map(|graph| self.simplifications(graph)).chain(routine))
    }

    /// The remarks that could change the answer. Each deserves a line of its own.
    pub fn warnings(&self) -> impl Iterator<Item = &Message> {
        self.remarks.iter().filter(|remark| remark.is_warning())
    }

    /// As [`remark`](Self::remark), but from the [`notices`](Self::notices).
    pub fn notice(&self, graph: &Graph) -> Option<String> {
        let notices = self.notices.iter().map(|notice| notice.as_str().into());
        Message::joined(self.simplifications(graph).chain(notices)).map(|notice| notice.to_string())
    }

    fn simplifications(&self, graph: &Graph) -> impl Iterator<Item = Message> {
        let (loops, repeats) = (graph.dropped_loops(), graph.merged_edges());
        let best = if self.weights.is_some() { ", keeping the best weight" } else { "" };
        let dropped = (loops > 0).then(|| format!("dropped {}", counted(loops, "loop")));
        let merged =
            (repeats > 0).then(|| format!("merged {}{best}", counted(repeats, "repeated or reversed edge")));
        dropped.into_iter().chain(merged).map(Message::from)
    }

    /// Whether each edge is listed as often in one direction as in the other.
    ///
    /// It compares sums of 64-bit hashes, so it takes no memory.
    pub(crate) fn is_symmetric(&self) -> bool {
        let hash = |u: u32, v: u32| mix(mix(u64::from(u.min(v)) << 32 | u64::from(u.max(v))));
        let signed = self.edges.iter().map(|&[u, v]| hash(u, v).wrapping_mul(u.cmp(&v) as u64));
        // The plain sum of the ends tells most asymmetric graphs, and is several times as fast.
        self.edges.iter().fold(0_u32, |sum, &[u, v]| sum.wrapping_add(u).wrapping_sub(v)) == 0
            && signed.fold(0, u64::wrapping_add) == 0
    }

    pub(crate) fn note(&mut self, remark: impl Into<Message>) {
        let remark = remark.into();
        self.notices.push(remark.to_string());
        self.remarks.push(remark);
    }

    /// Notes `remark` with the count of `noun` in place of its `{}`, unless that is 0.
    pub(crate) fn note_count(&mut self, count: usize, noun: &str, remark: &str) {
        self.extend((count > 0).then(|| remark.replace("{}", &counted(count, noun)).into()));
    }

    pub(crate) fn extend(&mut self, remarks: impl IntoIterator<Item = Message>) {
        remarks.into_iter().for_each(|remark| self.note(remark));
    }

    pub(crate) fn warn(&mut self, doubt: impl Into<Message>) {
        self.note(doubt.into().into_warning());
    }

    /// A doubt whether zeros are edges. Those of weight 0 add nothing to a heaviest matching.
    pub(crate) fn doubt_zeros(&mut self, doubt: Message, options: &ReadOptions) {
        let is_harmless = options.objective == Some(Objective::HeaviestMatching);
        self.note(if is_harmless { doubt } else { doubt.into_warning() });
    }

    pub(crate) fn clear(&mut self) {
        self.names = Names::default();
        self.edges.clear();
        self.dropped_rows.clear();
        (self.weights, self.complete, self.points, self.description) = (None, None, None, None);
        self.remarks.clear();
        self.notices.clear();
    }

    #[inline]
    pub(crate) fn push(&mut self, edge: Edge) -> Result<()> {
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
        ensure!(count < Graph::MAX_EDGES, "there are more edges than the limit of {}", Graph::MAX_EDGES);
        let more = (count / 2).max(FIRST_EDGES).min(Graph::MAX_EDGES - count);
        self.edges.try_reserve_exact(more).map_err(|_| fault!("out of memory after {count} edges"))
    }
}

/// Scatters the bits of `x`, for hashes that are added up.
#[inline]
pub fn mix(x: u64) -> u64 {
    let x = (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x ^ x >> 29
}
