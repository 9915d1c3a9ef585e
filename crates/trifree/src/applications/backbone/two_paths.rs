//! A local test for two edge-disjoint paths.
//!
//! Dropping an edge leaves no bridge exactly when two such paths still join its ends. Each is sought from
//! both ends at once, so a small side of a cut is soon exhausted, however large the other is.

use super::subgraph::Subgraph;
use crate::applications::budget::Meter;
use crate::data::graph::{Edge, NO_VERTEX, Vertex};

#[derive(Clone, Copy)]
struct Visit {
    /// The end from which the current search has reached the vertex.
    side: Option<bool>,
    from: Vertex,
    /// The vertex's successor on the first path, which the second must not follow.
    next_on_path: Vertex,
}

pub(super) struct TwoPaths {
    visits: Vec<Visit>,
    queues: [Vec<Vertex>; 2],
    path: Vec<Vertex>,
}

impl TwoPaths {
    pub(super) fn new(vertex_count: usize) -> Self {
        let unvisited = Visit { side: None, from: NO_VERTEX, next_on_path: NO_VERTEX };
        Self { visits: vec![unvisited; vertex_count], queues: Default::default(), path: Vec::new() }
    }

    /// Whether two edge-disjoint paths between `ends` exist. Takes O(n) time, and mostly far less.
    pub(super) fn exist(&mut self, graph: &Subgraph, ends: Edge, meter: &mut Meter<'_>) -> bool {
        let Some([near, far]) = self.search(graph, ends, meter) else { return false };
        self.path.clear();
        for meeting in [near, far] {
            let back = |&v: &Vertex| Some(self.visits[v as usize].from).filter(|&w| w != v);
            self.path.reverse();
            self.path.extend(std::iter::successors(Some(meeting), back));
        }
        for &[v, next] in self.path.array_windows() {
            self.visits[v as usize].next_on_path = next;
        }
        let found = self.search(graph, ends, meter).is_some();
        self.path.iter().for_each(|&v| self.visits[v as usize].next_on_path = NO_VERTEX);
        found
    }

    /// The edge on which searches from the two ends meet, with the first end's side first.
    fn search(&mut self, graph: &Subgraph, ends: Edge, meter: &mut Meter<'_>) -> Option<Edge> {
        for queue in &mut self.queues {
            queue.drain(..).for_each(|v| self.visits[v as usize].side = None);
        }
        self.visit(ends[0], false, ends[0]);
        self.visit(ends[1], true, ends[1]);
        let (mut scanned, mut steps) = ([0; 2], [0; 2]);
        let meeting = 'search: loop {
            let side = steps[1] < steps[0];
            let index = usize::from(side);
            let Some(&v) = self.queues[index].get(scanned[index]) else { break None };
            scanned[index] += 1;
            steps[index] += graph.degree(v);
            for &w in graph.chosen(v) {
                let [tail, head] = if side { [w, v] } else { [v, w] };
                if self.visits[tail as usize].next_on_path != head {
                    match self.visits[w as usize].side {
                        None => self.visit(w, side, v),
                        Some(other) if other != side => break 'search Some([tail, head]),
                        Some(_) => {}
                    }
                }
            }
        };
        meter.spend(steps[0] + steps[1]);
        meeting
    }

    #[inline]
    fn visit(&mut self, v: Vertex, side: bool, from: Vertex) {
        let visit = &mut self.visits[v as usize];
        (visit.side, visit.from) = (Some(side), from);
        self.queues[usize::from(side)].push(v);
    }
}
