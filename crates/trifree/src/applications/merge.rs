//! Gets rid of a matching's cycles wherever that costs no edge.

use super::union_find::UnionFind;
use crate::data::graph::{Graph, NO_VERTEX, Vertex};
use crate::data::matching::Matching;

/// A matching of the same size with fewer cycles, in which no path ends next to a cycle.
///
/// Takes O(n + m) steps, each with a union-find operation.
pub(super) fn merge_cycles(graph: &Graph, matching: &Matching) -> Matching {
    let n = graph.vertex_count();
    let mut merger = Merger {
        graph,
        matching: matching.clone(),
        pieces: UnionFind::new(n),
        is_cycle: vec![false; n],
        seen_from: vec![NO_VERTEX; n],
    };
    let pieces = matching.pieces();
    for piece in pieces.iter() {
        merger.is_cycle[piece.vertices[0] as usize] = piece.is_cycle;
        piece.vertices.iter().for_each(|&v| merger.pieces.attach(v, piece.vertices[0]));
    }
    for cycle in pieces.iter().filter(|piece| piece.is_cycle) {
        cycle.vertices.iter().for_each(|&v| merger.glue_at(v));
    }
    for v in graph.vertices() {
        merger.hang_cycles_from(v);
    }
    merger.matching
}

/// Opens the cycle through `corner` and joins it to `end`. Returns the path's new end.
pub(super) fn hang(matching: &mut Matching, corner: Vertex, end: Vertex) -> Vertex {
    let new_end = matching.mates(corner)[0];
    matching.remove(corner, new_end);
    matching.insert(corner, end);
    new_end
}

struct Merger<'a> {
    graph: &'a Graph,
    matching: Matching,
    pieces: UnionFind,
    /// By a piece's representative.
    is_cycle: Vec<bool>,
    /// A vertex that is known to be a neighbour.
    seen_from: Vec<Vertex>,
}

impl Merger<'_> {
    /// If `a` is on a cycle, trades `ax` and an edge `cy` of another piece for `ac` and `xy`.
    fn glue_at(&mut self, a: Vertex) {
        let (graph, cycle) = (self.graph, self.pieces.find(a));
        if !self.is_cycle[cycle as usize] || graph.neighbours(a).iter().all(|&c| self.pieces.find(c) == cycle)
        {
            return;
        }
        for x in self.matching.slots(a) {
            graph.neighbours(x).iter().for_each(|&y| self.seen_from[y as usize] = x);
            for &c in graph.neighbours(a) {
                if let Some(&y) = self.matching.mates(c).iter().find(|&&y| self.seen_from[y as usize] == x)
                    && self.pieces.find(c) != cycle
                {
                    self.matching.remove(a, x);
                    self.matching.remove(c, y);
                    self.matching.insert(a, c);
                    self.matching.insert(x, y);
                    self.pieces.attach(cycle, c);
                    return;
                }
            }
        }
    }

    /// Extends the path that ends at `v` by one neighbouring cycle after another.
    fn hang_cycles_from(&mut self, v: Vertex) {
        // A lone vertex is both ends of its path.
        for _ in self.matching.degree(v)..2 {
            let mut end = v;
            while let Some(&corner) =
                self.graph.neighbours(end).iter().find(|&&u| self.is_cycle[self.pieces.find(u) as usize])
            {
                let cycle = self.pieces.find(corner);
                self.pieces.attach(cycle, end);
                end = hang(&mut self.matching, corner, end);
            }
        }
    }
}
