//! A matching on the command line: an edge list or an earlier JSON answer.

use std::path::Path;

use anyhow::{Result, anyhow};
use trifree::{Constraints, Edge, Error, Graph, Matching};
use trifree_io::{
    AnswerReader, Encoding, Input, Listed, Names, ReadError, edge_list_field, read_edges,
    read_edges_adding_names,
};

use super::report_notices;
use crate::console::Console;
use crate::session::Session;
use crate::words;

/// A matching's file, opened early so that a missing one fails before a large graph is read.
pub(crate) struct MatchingFile<'a> {
    console: &'a Console,
    input: Input,
}

impl<'a> MatchingFile<'a> {
    pub(crate) fn open(session: &Session<'a>, path: &Path, encoding: Option<Encoding>) -> Result<Self> {
        session.claim_replaceable_input(path)?;
        Ok(Self { console: session.console, input: Input::open(path, encoding)? })
    }

    /// Reads a matching of `graph`, and refuses one that is infeasible with the culprit named.
    pub(crate) fn for_graph(
        mut self,
        graph: &Graph,
        names: &Names,
        constraints: Constraints<'_>,
    ) -> Result<Matching> {
        let file = self.input.name().to_owned();
        let pairs = if self.input.is_json()? {
            let answer = AnswerReader::new(self.input).read_one()?;
            let edges = answer
                .matching_edges(names)
                .map_err(|name| anyhow!("{file}: {} is not a vertex of the graph", edge_list_field(name)))?;
            Pairs { file, edges, lines: Vec::new() }
        } else {
            Pairs::from_rows(self.console, file, read_edges(self.input, names)?)
        };
        pairs.checked(names, |matching| trifree::check_matching(graph, constraints, matching))
    }

    /// Reads a matching that has no graph, adding the names that are new to `names`.
    pub(crate) fn adding_names(mut self, names: &mut Names) -> Result<Pairs> {
        let file = self.input.name().to_owned();
        if self.input.is_json()? {
            let edges = AnswerReader::new(self.input).read_one()?.matching_edges_adding_names(names);
            return Ok(Pairs { file, edges, lines: Vec::new() });
        }
        Ok(Pairs::from_rows(self.console, file, read_edges_adding_names(self.input, names)?))
    }
}

/// The pairs that a file lists, not yet known to be a matching.
pub(crate) struct Pairs {
    file: String,
    edges: Vec<Edge>,
    /// The line of each pair; empty for JSON.
    lines: Vec<u64>,
}

impl Pairs {
    fn from_rows(console: &Console, file: String, rows: Listed<Edge>) -> Self {
        report_notices(console, &file, &rows.notices);
        Self { file, edges: rows.items, lines: rows.lines }
    }

    /// The matching, if the pairs form one that `check` accepts.
    pub(crate) fn checked(
        &self,
        names: &Names,
        check: impl Fn(&Matching) -> Result<(), Error>,
    ) -> Result<Matching> {
        let matching =
            Matching::from_edges(names.len(), &self.edges).map_err(|error| self.blame(names, &error))?;
        check(&matching).map_err(|error| self.blame(names, &error))?;
        Ok(matching)
    }

    /// Points at the last line that has a part in the fault.
    pub(crate) fn blame(&self, names: &Names, error: &Error) -> anyhow::Error {
        let culprits: &[u32] = match error {
            Error::NotAnEdge(pair) | Error::RepeatedEdge(pair) | Error::OverCapacity(_, pair) => pair,
            Error::MatchedTriangle(corners) => corners,
            _ => &[],
        };
        let row = self.edges.iter().rposition(|pair| pair.iter().all(|end| culprits.contains(end)));
        let line = row.and_then(|row| self.lines.get(row).copied());
        ReadError::new(&self.file, line, words::fault(names, error).to_string()).into()
    }
}
