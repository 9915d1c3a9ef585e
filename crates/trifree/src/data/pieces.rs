//! The paths and cycles of a matching.

use super::graph::{NO_VERTEX, Vertex};
use super::matching::Matching;

/// One component of a matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece<'a> {
    /// The vertices in order, each once.
    pub vertices: &'a [Vertex],
    /// Whether the last vertex is matched to the first.
    pub is_cycle: bool,
}

/// All components of a matching, paths first. An unmatched vertex is a path of its own.
#[derive(Clone, Debug, Default)]
pub struct Pieces {
    vertices: Vec<Vertex>,
    ends: Vec<u32>,
    path_count: usize,
    listed: Vec<bool>,
}

impl Pieces {
    /// Replaces these pieces by those of `matching`, reusing the memory. Takes O(n) time.
    pub fn assign(&mut self, matching: &Matching) {
        self.vertices.clear();
        self.ends.clear();
        self.listed.clear();
        self.listed.resize(matching.vertex_count(), false);
        let all = 0..matching.vertex_count() as Vertex;
        all.clone().filter(|&v| matching.degree(v) < 2).for_each(|v| self.trace(matching, v));
        self.path_count = self.ends.len();
        all.for_each(|v| self.trace(matching, v));
    }

    fn trace(&mut self, matching: &Matching, start: Vertex) {
        if self.listed[start as usize] {
            return;
        }
        // Towards the smaller mate, so that equal matchings give equal pieces.
        let [a, b] = matching.slots(start);
        let (mut previous, mut v) = (a.max(b), start);
        loop {
            self.listed[v as usize] = true;
            self.vertices.push(v);
            let [a, b] = matching.slots(v);
            (previous, v) = (v, a ^ b ^ previous);
            if v == NO_VERTEX || v == start {
                break;
            }
        }
        self.ends.push(self.vertices.len() as u32);
    }

    /// The number of paths, unmatched vertices included.
    pub fn path_count(&self) -> usize {
        self.path_count
    }

    /// The number of cycles.
    pub fn cycle_count(&self) -> usize {
        self.ends.len() - self.path_count
    }

    /// The paths, then the cycles.
    pub fn iter(&self) -> impl Iterator<Item = Piece<'_>> {
        (0..self.ends.len()).map(|k| {
            let start = if k == 0 { 0 } else { self.ends[k - 1] };
            Piece {
                vertices: &self.vertices[start as usize..self.ends[k] as usize],
                is_cycle: k >= self.path_count,
            }
        })
    }
}
