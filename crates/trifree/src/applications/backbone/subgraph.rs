//! A set of a graph's edges that can change one edge at a time.

use crate::applications::budget::READS_PER_STEP;
use crate::data::graph::{Edge, Graph, Vertex};

#[derive(Clone, Copy)]
struct Row {
    start: u32,
    chosen: u32,
}

/// A copy of the adjacency arrays in which each vertex lists its chosen neighbours first.
pub(super) struct Subgraph {
    /// One more than there are vertices.
    rows: Vec<Row>,
    targets: Vec<Vertex>,
}

impl Subgraph {
    pub(super) fn new(graph: &Graph, edges: &[Edge]) -> Self {
        let mut rows = Vec::with_capacity(graph.vertex_count() + 1);
        rows.push(Row { start: 0, chosen: 0 });
        for v in graph.vertices() {
            rows.push(Row { start: rows[v as usize].start + graph.degree(v) as u32, chosen: 0 });
        }
        let mut targets = vec![0; 2 * graph.edge_count()];
        for (v, w) in edges.iter().flat_map(|&[u, v]| [(u, v), (v, u)]) {
            let row = &mut rows[v as usize];
            targets[(row.start + row.chosen) as usize] = w;
            row.chosen += 1;
        }
        let mut chosen_by: Vec<Vertex> = graph.vertices().collect();
        for (v, row) in graph.vertices().zip(&rows) {
            let (chosen, spare) = targets[row.start as usize..].split_at_mut(row.chosen as usize);
            chosen.iter().for_each(|&w| chosen_by[w as usize] = v);
            let others = graph.neighbours(v).iter().filter(|&&w| chosen_by[w as usize] != v);
            others.zip(spare).for_each(|(&w, slot)| *slot = w);
        }
        Self { rows, targets }
    }

    #[inline]
    pub(super) fn degree(&self, v: Vertex) -> usize {
        self.rows[v as usize].chosen as usize
    }

    #[inline]
    pub(super) fn chosen(&self, v: Vertex) -> &[Vertex] {
        let Row { start, chosen } = self.rows[v as usize];
        &self.targets[start as usize..(start + chosen) as usize]
    }

    /// The neighbours to which no chosen edge leads.
    #[inline]
    pub(super) fn spare(&self, v: Vertex) -> &[Vertex] {
        let Row { start, chosen } = self.rows[v as usize];
        &self.targets[(start + chosen) as usize..self.rows[v as usize + 1].start as usize]
    }

    /// Chooses an edge of the graph, or drops it if it is chosen. Returns the steps taken.
    pub(super) fn toggle(&mut self, [u, v]: Edge) -> usize {
        let mut steps = 0;
        for (end, other) in [(u, v), (v, u)] {
            let row = &mut self.rows[end as usize];
            let neighbours = &mut self.targets[row.start as usize..];
            let at = neighbours.iter().take_while(|&&w| w != other).count();
            if at < row.chosen as usize {
                row.chosen -= 1;
                neighbours.swap(at, row.chosen as usize);
            } else {
                neighbours.swap(at, row.chosen as usize);
                row.chosen += 1;
            }
            steps += 1 + at / READS_PER_STEP;
        }
        steps
    }

    /// The chosen edges, smaller end first.
    pub(super) fn edges(&self) -> Vec<Edge> {
        let from = |u: Vertex| self.chosen(u).iter().filter(move |&&v| u < v).map(move |&v| [u, v]);
        (0..self.rows.len() as Vertex - 1).flat_map(from).collect()
    }
}
