//! A matching on the command line: an edge list, or an earlier answer in any format.

use std::borrow::Cow;
use std::path::Path;

use anyhow::{Result, anyhow};
use trifree::{Constraints, Edge, Error, Matching, Vertex};
use trifree_io::{
    AnswerReader, AnyGraph, Encoding, Input, Listed, Names, ReadError, edge_list_field, feasible_matching,
    read_edges, read_edges_adding_names,
};

use super::report_notices;
use crate::console::Console;
use crate::session::Session;
use crate::words;

/// A matching's file, opened early so that a missing one fails before a large graph is read.
pub(crate) struct MatchingFile<'a> {
    pub(crate) console: &'a Console,
    pub(crate) input: Input,
}

impl<'a> MatchingFile<'a> {
    pub(crate) fn open(session: &Session<'a>, path: &Path, encoding: Option<Encoding>) -> Result<Self> {
        session.claim_replaceable_input(path)?;
        Ok(Self { console: session.console, input: Input::open(path, encoding)? })
    }

    /// Reads pairs of the vertices in `names`.
    pub(crate) fn read(mut self, names: &Names) -> Result<Pairs> {
        let file = self.input.name().to_owned();
        if !self.input.is_json()? {
            return Ok(Pairs::from_rows(self.console, file, read_edges(self.input, names)?));
        }
        let answer = AnswerReader::new(self.input).read_one()?;
        let unknown = |name| anyhow!("{file}: {} is not a vertex of the graph", edge_list_field(name));
        let edges = answer.matching_edges(names).map_err(unknown)?;
        Ok(Pairs { file, edges, lines: Vec::new(), tour: None })
    }

    /// Reads a matching that has no graph, adding the names that are new to `names`.
    pub(crate) fn adding_names(mut self, names: &mut Names) -> Result<Pairs> {
        let file = self.input.name().to_owned();
        if self.input.is_json()? {
            let edges = AnswerReader::new(self.input).read_one()?.matching_edges_adding_names(names);
            return Ok(Pairs { file, edges, lines: Vec::new(), tour: None });
        }
        Ok(Pairs::from_rows(self.console, file, read_edges_adding_names(self.input, names)?))
    }
}

/// The pairs that a file lists, not yet known to be a matching.
pub(crate) struct Pairs {
    file: String,
    pub(crate) edges: Vec<Edge>,
    /// The line of each pair; empty for JSON.
    lines: Vec<u64>,
    /// If the pairs are the steps of a tour: its vertices in order.
    pub(crate) tour: Option<Vec<Vertex>>,
}

impl Pairs {
    fn from_rows(console: &Console, file: String, rows: Listed<Edge>) -> Self {
        report_notices(console, &file, &rows.notices);
        Self { file, edges: rows.items, lines: rows.lines, tour: rows.tour }
    }

    /// The matching, if the pairs form a feasible one of `graph`.
    ///
    /// A tour of a graph without weights may jump, and stands for the paths between its jumps.
    pub(crate) fn feasible(
        &self,
        graph: AnyGraph<'_>,
        names: &Names,
        constraints: Constraints<'_>,
    ) -> Result<Matching> {
        let mut edges = Cow::Borrowed(&self.edges[..]);
        if let (Some(_), AnyGraph::Plain(graph)) = (&self.tour, graph) {
            edges.to_mut().retain(|&[u, v]| graph.has_edge(u, v));
        }
        feasible_matching(graph, constraints, &edges).map_err(|error| self.blame(names, &error))
    }

    /// The same where there is no graph, so that any pair counts as an edge.
    pub(crate) fn keeping(&self, names: &Names, constraints: Constraints<'_>) -> Result<Matching> {
        let matching = Matching::from_edges(names.len(), &self.edges);
        let checked = matching.and_then(|matching| constraints.check_matching(&matching).map(|()| matching));
        checked.map_err(|error| self.blame(names, &error))
    }

    /// Points at the last line that has a part in the fault.
    pub(super) fn blame(&self, names: &Names, error: &Error) -> anyhow::Error {
        let culprits: &[u32] = match error {
            Error::NotAnEdge(pair) | Error::RepeatedEdge(pair) | Error::OverCapacity(_, pair) => pair,
            Error::IncludedAndExcluded(pair) | Error::HasExcluded(pair) => pair,
            Error::IncludedOverCapacity(edges) => edges.last().map_or(&[], |pair| pair),
            Error::MatchedTriangle(corners) | Error::IncludedTriangle(corners) => corners,
            _ => &[],
        };
        let row = self.edges.iter().rposition(|pair| pair.iter().all(|end| culprits.contains(end)));
        let line = row.and_then(|row| self.lines.get(row).copied());
        ReadError::new(&self.file, line, words::fault(names, error).to_string()).into()
    }
}
