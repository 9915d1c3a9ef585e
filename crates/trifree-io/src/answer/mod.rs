//! Answers: what the writers take, and what a stored one claims.
//!
//! [`Answer`] borrows a result for writing. The way back is [`AnswerReader`], which yields a [`StoredAnswer`]
//! with its names still as text. `claim` turns that into an [`Outcome`], and `verify` has its kind check every field.

mod claim;
mod dual;
mod graph6;
mod kind;
mod name_list;
mod rejection;
mod stored;
mod verify;
mod weighted;

use std::borrow::Cow;
use std::time::Duration;

use trifree::{Certificate, Edge, Matching, Selection, Solution, Tour, Vertex};

use crate::{Amount, AnyGraph, Names, Outcome};

pub use kind::Kind;
pub use rejection::Rejection;
pub(crate) use rejection::{reject, required};
pub use stored::{AnswerError, AnswerReader, StoredAnswer};
pub(crate) use verify::Against;
pub use verify::Verified;
pub(crate) use weighted::Goal;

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
    pub(crate) graph: Option<AnyGraph<'a>>,
    pub(crate) graph6: Option<&'a str>,
}

impl<'a> Answer<'a> {
    /// A plain matching, with all statistics zero.
    pub fn new(
        names: &'a Names,
        edge_count: usize,
        matching: &'a Matching,
        certificate: Option<&'a Certificate>,
    ) -> Self {
        Self {
            names,
            edge_count,
            matching,
            certificate,
            detail: Detail::None,
            stats: Stats::default(),
            graph: None,
            graph6: None,
        }
    }

    /// The answer that the solver gave, with its times zero.
    pub fn of_solution(names: &'a Names, edge_count: usize, solution: &'a Solution) -> Self {
        let mut answer = Self::new(names, edge_count, solution.matching(), solution.certificate());
        answer.stats.restarts = solution.restarts();
        answer
    }

    /// The same answer with `detail`.
    #[must_use]
    pub fn with_detail(self, detail: Detail<'a>) -> Self {
        Self { detail, ..self }
    }

    /// The same answer with its graph, which gives the edges their weights and cuts a tour into paths.
    #[must_use]
    pub fn with_graph(self, graph: impl Into<AnyGraph<'a>>) -> Self {
        Self { graph: Some(graph.into()), ..self }
    }

    /// The same answer with its graph's line of graph6 or sparse6, if given, which JSON has under `graph6`.
    #[must_use]
    pub fn with_graph6(self, line: Option<&'a str>) -> Self {
        Self { graph6: line, ..self }
    }

    /// The same answer with the times of reading and solving.
    #[must_use]
    pub fn with_times(self, read: Duration, solve: Duration) -> Self {
        Self { stats: Stats { read, solve, ..self.stats }, ..self }
    }

    /// The edges that the answer selects: the chosen ones, a tour's steps, or else the matching's.
    /// A full pass takes linear time.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + 'a {
        let edges: Box<dyn Iterator<Item = Edge>> = match self.detail {
            Detail::Outcome(outcome) => Box::new(outcome.edges()),
            _ => match self.further() {
                Some(outcome) => Box::new(outcome.edges().collect::<Vec<Edge>>().into_iter()),
                None => Box::new(self.matching.edges()),
            },
        };
        edges
    }

    /// Whether it is written as proved.
    #[inline]
    pub fn is_proved(&self) -> bool {
        match self.detail {
            Detail::Outcome(outcome) => outcome.is_proved(),
            _ => self.certificate.is_some(),
        }
    }

    /// The outcome whose kind and further keys are written. A plain matching needs none, and so no allocation.
    pub(crate) fn further(&self) -> Option<Cow<'a, Outcome>> {
        Some(Cow::Owned(match self.detail {
            Detail::None => return None,
            Detail::Outcome(outcome) => return Some(Cow::Borrowed(outcome)),
            Detail::Trail(trail) => Outcome {
                trail: trail.map(<[Vertex]>::to_vec),
                ..Outcome::new(Kind::Augmentation, self.edge_count, self.matching.clone())
            },
            Detail::Cover(chosen) => Outcome::of_selection(Kind::Cover, chosen),
            Detail::Backbone(chosen) => Outcome::of_selection(Kind::Backbone, chosen),
            Detail::Tour(tour) => Outcome::of_tour(tour),
        }))
    }

    /// Whether the edges are written with their weights.
    pub(crate) fn has_weights(&self) -> bool {
        self.graph.and_then(AnyGraph::network).is_some()
    }

    pub(crate) fn weight(&self, edge: Edge) -> Option<Amount> {
        self.graph?.network()?.weight(edge)
    }

    pub(crate) fn kind(&self) -> Kind {
        self.further().map_or(Kind::Matching, |outcome| outcome.kind)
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
    /// Whatever a task found. The variants above serve callers that use `trifree` directly.
    Outcome(&'a Outcome),
}

/// The `stats` of an answer: the only part that differs between two runs.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// How often the safety net restarted the search.
    pub restarts: usize,
    /// The work of the weighted search, if the answer comes from one.
    pub search: Option<trifree::weighted::Stats>,
    /// From opening the file to the parsed list of edges.
    pub read: Duration,
    /// From the parsed list of edges to the checked result.
    pub solve: Duration,
}

impl Stats {
    /// The counts of [`search`](Self::search) under their keys in JSON.
    pub fn search_counts(self) -> impl Iterator<Item = (&'static str, u64)> {
        self.search.into_iter().flat_map(|search| {
            let [rounds, dives, branches] =
                [search.rounds, search.dives, search.branches].map(|count| count as u64);
            [
                ("steps", search.steps),
                ("phases", search.phases),
                ("rounds", rounds),
                ("dives", dives),
                ("branches", branches),
            ]
        })
    }
}
