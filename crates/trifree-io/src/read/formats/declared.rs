//! Vertices that a file declares one by one, perhaps after an edge has used them, and their labels.

use trifree::Vertex;

use super::report::{Label, Report};
use crate::Names;
use crate::read::common::{Message, Result, Setting, check_unused_vertices, counted, fault, quoted};

impl Report<'_> {
    /// The vertex at an end of an edge.
    pub fn mention(&mut self, id: &str, line: u64) -> Vertex {
        let v = self.graph.names.insert(id);
        self.awaited_since.resize(self.graph.names.len(), Some(line));
        v
    }

    pub fn declare(&mut self, id: &str) -> Vertex {
        let v = self.mention(id, 0);
        self.repeated_ids += usize::from(self.awaited_since[v as usize].take().is_none());
        v
    }

    /// The vertices that only edges name, each with the line of the first such edge.
    pub fn undeclared(&self) -> impl Iterator<Item = (Vertex, u64)> {
        (0..).zip(&self.awaited_since).filter_map(|(v, line)| Some((v, (*line)?)))
    }

    pub fn label(&mut self, vertex: Vertex, rank: usize, text: &str, line: u64) {
        if self.options.labels && !text.is_empty() {
            self.labels.push(Label { vertex, rank, text: text.to_owned(), line });
        }
    }

    /// Says what was forgiven. If asked to, calls each vertex by its label, or by its id if it has none.
    pub(super) fn finish_vertices(&mut self) -> Result<()> {
        let (first, count) = (self.undeclared().next(), self.undeclared().count());
        let (graph, flag) = (&mut *self.graph, Setting::switch("labels", true));
        if let Some((v, line)) = first {
            let (count, first) = (counted(count, "vertex"), quoted(&graph.names.name(v)));
            graph.note(format!("added {count} that no node declares, first {first} on line {line}"));
        }
        graph.note_count(self.repeated_ids, "repeated node id", "merged {}");
        if self.labels.is_empty() {
            let idle = Message::from(flag).then(" has no effect, as no vertex has a label");
            graph.extend(self.options.labels.then_some(idle));
            return Ok(());
        }
        check_unused_vertices(graph.names.len(), graph.edges.len())?;
        self.labels.sort_by_key(|label| (label.vertex, label.rank));
        self.labels.dedup_by_key(|label| label.vertex);
        let (mut labels, mut names) = (self.labels.iter().peekable(), Names::default());
        for (v, id) in (0..).zip(graph.names.iter()) {
            let label = labels.next_if(|label| label.vertex == v);
            let name = label.map_or(&*id, |label| &label.text);
            if names.insert(name) != v {
                let fault = fault!("two vertices are called {}; read the file without ", quoted(name));
                return Err(label.map_or(fault.clone(), |label| fault.at(label.line)).then(flag));
            }
        }
        graph.names = names;
        Ok(())
    }
}
