//! Undecoded lines of a graph6 or sparse6 stream, for threads to share.

use super::graph6;
use crate::read::bytes::Input;
use crate::read::common::{ParsedGraph, ReadError, Result};

/// Lines that each hold a graph. [`GraphReader::read_batch`](crate::GraphReader::read_batch) refills it in place.
#[derive(Clone, Debug, Default)]
pub struct LineBatch {
    file: String,
    text: String,
    /// For each graph, where it ends in `text` and its line in the file.
    lines: Vec<(usize, u64)>,
}

/// Keeps a batch of large graphs small.
const MAX_BATCH_BYTES: usize = 1 << 20;

impl LineBatch {
    /// The number of graphs.
    pub fn len(&self) -> usize {
        self.lines.len()
    }

    /// Whether there are no graphs.
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// The graph at `index`.
    ///
    /// # Panics
    ///
    /// If there is none.
    #[inline]
    pub fn line(&self, index: usize) -> GraphLine<'_> {
        let start = if index == 0 { 0 } else { self.lines[index - 1].0 };
        let (end, number) = self.lines[index];
        GraphLine { file: &self.file, text: &self.text[start..end], number }
    }

    /// The graphs in the order of the input.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = GraphLine<'_>> {
        (0..self.len()).map(|index| self.line(index))
    }

    pub(crate) fn refill(&mut self, input: &mut Input, max_graphs: usize) -> Result<()> {
        input.name().clone_into(&mut self.file);
        self.text.clear();
        self.lines.clear();
        while self.len() < max_graphs && self.text.len() < MAX_BATCH_BYTES {
            let Some((number, line)) = input.next_line_unless(graph6::is_comment)? else { break };
            self.text.push_str(graph6::payload(line));
            self.lines.push((self.text.len(), number));
        }
        Ok(())
    }
}

/// One undecoded graph of a [`LineBatch`].
#[derive(Clone, Copy, Debug)]
pub struct GraphLine<'a> {
    file: &'a str,
    text: &'a str,
    number: u64,
}

impl<'a> GraphLine<'a> {
    /// The line as written, without its line end or a `>>graph6<<` header.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Its line in the input, counted from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Decodes the line into `graph`, reusing its memory.
    ///
    /// # Errors
    ///
    /// If the line is not a well-formed graph.
    pub fn decode(&self, graph: &mut ParsedGraph) -> Result<(), ReadError> {
        graph6::decode(self.text, graph).map_err(|fault| fault.in_file(self.file, Some(self.number)))
    }
}
