//! Turns the names in an edge list into vertex numbers.
//!
//! As long as every name is an integer, the edges store those integers, so reading needs no hash table. They
//! are replaced by their ranks once, at the end of the file or at the first name that is no integer.

use crate::Names;
use crate::names::canonical_number;
use crate::ranking::rank_integers;
use crate::read::common::{Result, check_vertex_count};
use crate::read::formats::report::Report;

pub struct Builder<'a, 'r> {
    pub report: &'a mut Report<'r>,
    /// Whether the edges still hold the numbers as written.
    pub holds_numbers: bool,
}

impl Builder<'_, '_> {
    pub fn has_text_name(&self, name: &str) -> bool {
        self.report.graph.names.find(name).is_some()
    }

    pub fn add_vertex(&mut self, name: &str) -> Result<()> {
        self.rank()?;
        self.report.graph.names.insert(name);
        check_vertex_count(self.report.graph.names.len() as u64).map(drop)
    }

    #[inline]
    pub fn push(&mut self, [u, v]: [&str; 2], line: u64) -> Result<()> {
        if self.holds_numbers {
            if let (Some(u), Some(v)) = (canonical_number(u), canonical_number(v)) {
                return self.report.push([u, v], line, None);
            }
            self.rank()?;
        }
        let edge = [self.report.graph.names.insert(u), self.report.graph.names.insert(v)];
        check_vertex_count(self.report.graph.names.len() as u64)?;
        self.report.push(edge, line, None)
    }

    /// Replaces the numbers by their ranks, unless that is done.
    pub fn rank(&mut self) -> Result<()> {
        let graph = &mut *self.report.graph;
        if std::mem::take(&mut self.holds_numbers) {
            graph.names = Names::ascending(rank_integers(graph.edges.as_flattened_mut()));
        }
        check_vertex_count(graph.names.len() as u64).map(drop)
    }
}
