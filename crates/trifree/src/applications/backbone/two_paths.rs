//! A local test for two edge-disjoint paths.
//!
//! Dropping an edge leaves no bridge exactly when two such paths still join its ends. Each is sought from
//! both ends at once, so a small side of a cut is soon exhausted, however large the other is.

use super::subgraph::Subgraph;
use crate::applications::budget::Meter;
use crate::data::graph::{Edge, NO_VERTEX, Vertex};

/// Nearly every bridge that a short trail makes cuts off fewer vertices than this.
const TRAP_SIZE: usize = 32;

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

    /// Whether two edge-disjoint paths between `ends` are found, each within `limit` steps.
    pub(super) fn exist(
        &mut self,
        graph: &Subgraph,
        ends: Edge,
        limit: usize,
        meter: &mut Meter<'_>,
    ) -> bool {
        let Some(meeting) = self.search(graph, ends, limit, meter) else { return false };
        self.avoiding(&meeting, |paths| paths.search(graph, ends, limit, meter).is_some())
    }

    /// Whether `v` is seen to lie in a small part of the graph that at most one edge leaves.
    pub(super) fn is_trapped(&mut self, graph: &Subgraph, v: Vertex, meter: &mut Meter<'_>) -> bool {
        if self.visits.len() <= TRAP_SIZE {
            return false;
        }
        let Some(far) = self.escape(graph, v, meter) else { return true };
        self.avoiding(&[far], |paths| paths.escape(graph, v, meter).is_none())
    }

    /// Runs `second` while the last search's path through `reached` may only be followed backwards.
    fn avoiding(&mut self, reached: &[Vertex], second: impl FnOnce(&mut Self) -> bool) -> bool {
        self.path.clear();
        for (index, &vertex) in reached.iter().enumerate() {
            let back = |&v: &Vertex| Some(self.visits[v as usize].from).filter(|&w| w != v);
            self.path.extend(std::iter::successors(Some(vertex), back));
            if index == 0 {
                self.path.reverse();
            }
        }
        for &[v, next] in self.path.array_windows() {
            self.visits[v as usize].next_on_path = next;
        }
        let result = second(self);
        self.path.iter().for_each(|&v| self.visits[v as usize].next_on_path = NO_VERTEX);
        result
    }

    /// The vertex at which a search from `start` has seen more than a trap holds.
    fn escape(&mut self, graph: &Subgraph, start: Vertex, meter: &mut Meter<'_>) -> Option<Vertex> {
        self.forget();
        self.visit(start, false, start);
        let mut scanned = 0;
        while let Some(&v) = self.queues[0].get(scanned) {
            scanned += 1;
            for &w in graph.chosen(v) {
                if self.visits[v as usize].next_on_path != w && self.visits[w as usize].side.is_none() {
                    self.visit(w, false, v);
                    if self.queues[0].len() == TRAP_SIZE {
                        meter.spend(TRAP_SIZE);
                        return Some(w);
                    }
                }
            }
        }
        meter.spend(scanned);
        None
    }

    /// The edge on which searches from the two ends meet, with the first end's side first.
    fn search(&mut self, graph: &Subgraph, ends: Edge, limit: usize, meter: &mut Meter<'_>) -> Option<Edge> {
        self.forget();
        self.visit(ends[0], false, ends[0]);
        self.visit(ends[1], true, ends[1]);
        let (mut scanned, mut steps) = ([0; 2], [0; 2]);
        let meeting = 'search: loop {
            let side = steps[1] < steps[0];
            let index = usize::from(side);
            let Some(&v) = self.queues[index].get(scanned[index]).filter(|_| steps[0] + steps[1] < limit)
            else {
                break None;
            };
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

    fn forget(&mut self) {
        for queue in &mut self.queues {
            queue.drain(..).for_each(|v| self.visits[v as usize].side = None);
        }
    }

    #[inline]
    fn visit(&mut self, v: Vertex, side: bool, from: Vertex) {
        let visit = &mut self.visits[v as usize];
        (visit.side, visit.from) = (Some(side), from);
        self.queues[usize::from(side)].push(v);
    }
}
