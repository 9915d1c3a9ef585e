//! Answers: what the writers take, and what a stored one claims.
//!
//! [`Answer`] borrows a result for writing. The way back is [`AnswerReader`], which yields a [`StoredAnswer`]
//! with its names still as text; `verify` looks them up in a graph and checks every claim.

mod application;
mod claim;
mod name_list;
mod stored;
mod verify;

use std::time::Duration;

use trifree::{Certificate, Edge, Matching, Selection, Solution, Tour, Vertex};

use crate::Names;

pub use claim::Rejection;
pub use stored::{AnswerError, AnswerReader, StoredAnswer};
pub use verify::Verified;

/// The `version` that is written, and the highest that is read. New keys do not change it.
pub(crate) const VERSION: u64 = 1;

/// A result under the names of its graph, ready for [`write_answer`](crate::write_answer).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Answer<'a> {
    /// The name of each vertex of the graph.
    pub names: &'a Names,
    /// The graph's number of edges.
    pub edge_count: usize,
    /// The matching.
    pub matching: &'a Matching,
    /// The certificate. An answer that has one is written as proved, so it must have been checked.
    pub certificate: Option<&'a Certificate>,
    /// What was built on the matching.
    pub detail: Detail<'a>,
    /// How the work went.
    pub stats: Stats,
}

impl<'a> Answer<'a> {
    /// A plain matching, with all statistics zero. Takes constant time.
    pub fn new(
        names: &'a Names,
        edge_count: usize,
        matching: &'a Matching,
        certificate: Option<&'a Certificate>,
    ) -> Self {
        Self { names, edge_count, matching, certificate, detail: Detail::None, stats: Stats::default() }
    }

    /// The answer that the solver gave, with its times zero. Takes constant time.
    pub fn of_solution(names: &'a Names, edge_count: usize, solution: &'a Solution) -> Self {
        let mut answer = Self::new(names, edge_count, solution.matching(), solution.certificate());
        answer.stats.restarts = solution.restarts();
        answer
    }

    /// The same answer with `detail`. Takes constant time.
    #[must_use]
    pub fn with_detail(self, detail: Detail<'a>) -> Self {
        Self { detail, ..self }
    }

    /// The same answer with the times of reading and solving. Takes constant time.
    #[must_use]
    pub fn with_times(self, read: Duration, solve: Duration) -> Self {
        Self { stats: Stats { read, solve, ..self.stats }, ..self }
    }

    /// The edges that the answer selects: the chosen ones, a tour's steps, or else the matching's.
    /// A full pass takes linear time.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + 'a {
        let edges: Box<dyn Iterator<Item = Edge>> = match self.detail {
            Detail::None | Detail::Trail(_) => Box::new(self.matching.edges()),
            Detail::Cover(chosen) | Detail::Backbone(chosen) => Box::new(chosen.edges().iter().copied()),
            Detail::Tour(tour) => {
                let order = tour.order();
                let closing = if let &[first, _, .., last] = order { Some([last, first]) } else { None };
                Box::new(order.windows(2).map(|step| [step[0], step[1]]).chain(closing))
            }
        };
        edges
    }
}

/// What an [`Answer`] holds beside its matching.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Detail<'a> {
    /// Nothing.
    None,
    /// The augmenting trail that led to the matching, or none if the matching is the given one.
    Trail(Option<&'a [Vertex]>),
    /// A triangle-free 2-edge-cover.
    Cover(&'a Selection),
    /// A 2-edge-connected spanning subgraph.
    Backbone(&'a Selection),
    /// A (1,2)-TSP tour.
    Tour(&'a Tour),
}

impl Detail<'_> {
    pub(crate) fn kind(&self) -> Kind {
        match self {
            Self::None => Kind::Matching,
            Self::Trail(_) => Kind::Augmentation,
            Self::Cover(_) => Kind::Cover,
            Self::Backbone(_) => Kind::Backbone,
            Self::Tour(_) => Kind::Tour,
        }
    }
}

/// The `stats` of an answer: the only part that differs between two runs.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// How often the safety net restarted the search.
    pub restarts: usize,
    /// From opening the file to the parsed list of edges.
    pub read: Duration,
    /// From the parsed list of edges to the checked result.
    pub solve: Duration,
}

/// The `kind` of an answer. A plain matching leaves the key out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// From `solve`.
    #[default]
    Matching,
    /// From `augment`.
    Augmentation,
    /// From `decompose`. It has no matching, so it cannot be read back.
    Decomposition,
    /// From `cover`.
    Cover,
    /// From `backbone`.
    Backbone,
    /// From `tour`.
    Tour,
}

impl Kind {
    /// The value of the `kind` key. Takes constant time.
    pub fn name(self) -> &'static str {
        match self {
            Self::Matching => "matching",
            Self::Augmentation => "augmentation",
            Self::Decomposition => "decomposition",
            Self::Cover => "cover",
            Self::Backbone => "backbone",
            Self::Tour => "tour",
        }
    }
}
