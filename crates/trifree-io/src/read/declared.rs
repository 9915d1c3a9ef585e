//! Vertices that a file declares one by one, perhaps after an edge has used them.

use trifree::Vertex;

use super::error::{Result, fault, quoted};
use super::message::Setting;
use crate::Names;

#[derive(Default)]
pub struct Declared {
    pub names: Names,
    /// For each vertex that is not declared yet, the line where an edge first used it.
    awaited_since: Vec<Option<u64>>,
}

impl Declared {
    pub fn mention(&mut self, id: &str, line: u64) -> Vertex {
        let v = self.names.insert(id);
        self.awaited_since.resize(self.names.len(), Some(line));
        v
    }

    /// Returns `None` if `id` has been declared before.
    pub fn declare(&mut self, id: &str) -> Option<Vertex> {
        let v = self.mention(id, 0);
        self.awaited_since[v as usize].take().map(|_| v)
    }

    /// The vertices that only edges name, each with the line of the first such edge.
    pub fn undeclared(&self) -> impl Iterator<Item = (Vertex, u64)> {
        (0..).zip(&self.awaited_since).filter_map(|(v, line)| Some((v, (*line)?)))
    }
}

/// A vertex's label, and the line that gives it.
pub struct Label {
    pub vertex: Vertex,
    pub text: String,
    pub line: u64,
}

/// Calls each vertex by its label, or by its id if it has none.
pub fn relabel(ids: &Names, mut labels: Vec<Label>) -> Result<Names> {
    labels.sort_by_key(|label| label.vertex);
    labels.dedup_by_key(|label| label.vertex);
    let mut labels = labels.iter().peekable();
    let mut names = Names::default();
    for (v, id) in (0..).zip(ids.iter()) {
        let label = labels.next_if(|label| label.vertex == v);
        let name = label.map_or(&*id, |label| &label.text);
        if names.insert(name) != v {
            let fault = fault!("two vertices are called {}; read the file without ", quoted(name))
                .then(Setting::switch("labels", true));
            return Err(match label {
                Some(label) => fault.at(label.line),
                None => fault,
            });
        }
    }
    Ok(names)
}
