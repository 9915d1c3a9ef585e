//! The start: a maximal matching in the manner of Karp and Sipser.
//!
//! A vertex with no more usable edges than places takes them all, which loses nothing. When there is no such
//! vertex, the next one in order takes the neighbour with the fewest choices left.

use crate::{Constraints, Graph, Matching, Vertex};

#[derive(Debug, Default)]
pub(super) struct Greedy {
    /// Per vertex, its unmatched edges to unsaturated neighbours less its own free places; or `SATURATED`.
    spare: Vec<i32>,
    forced: Vec<Vertex>,
}

const SATURATED: i32 = i32::MAX;
/// Decrements keep a saturated vertex above this, and no other vertex reaches it.
const LEAST_SATURATED: i32 = 1 << 30;

struct Run<'a> {
    graph: &'a Graph,
    constraints: Constraints<'a>,
    matching: &'a mut Matching,
    spare: &'a mut [i32],
    forced: &'a mut Vec<Vertex>,
}

impl Greedy {
    /// Replaces `matching` by a maximal one. Takes O(n + m) time.
    pub(super) fn run(&mut self, graph: &Graph, constraints: Constraints<'_>, matching: &mut Matching) {
        matching.reset(graph.vertex_count());
        self.spare.clear();
        self.spare.extend(graph.vertices().map(|v| graph.degree(v) as i32 - constraints.capacity(v) as i32));
        self.forced.clear();
        let mut run = Run { graph, constraints, matching, spare: &mut self.spare, forced: &mut self.forced };
        for v in graph.vertices().filter(|&v| constraints.capacity(v) == 0) {
            run.retire(v);
        }
        for v in graph.vertices() {
            if run.spare[v as usize] <= 0 {
                run.fill_and_propagate(v);
            }
        }
        for v in graph.vertices() {
            run.fill_and_propagate(v);
        }
    }
}

impl Run<'_> {
    #[inline]
    fn fill_and_propagate(&mut self, v: Vertex) {
        self.fill(v);
        while let Some(v) = self.forced.pop() {
            self.fill(v);
        }
    }

    /// Gives `v` as many edges as it can take.
    #[inline]
    fn fill(&mut self, v: Vertex) {
        while self.spare[v as usize] < LEAST_SATURATED {
            let (mut best, mut least) = (v, LEAST_SATURATED);
            for &w in self.graph.neighbours(v) {
                let spare = self.spare[w as usize];
                if spare < least && self.constraints.admits(self.matching, v, w) {
                    (best, least) = (w, spare);
                }
            }
            if best == v {
                self.spare[v as usize] = SATURATED;
                return;
            }
            self.matching.insert(v, best);
            for end in [v, best] {
                if self.matching.degree(end) == self.constraints.capacity(end) {
                    self.retire(end);
                }
            }
        }
    }

    /// Takes the saturated `v` away from its neighbours.
    #[inline]
    fn retire(&mut self, v: Vertex) {
        self.spare[v as usize] = SATURATED;
        let [first_mate, second_mate] = self.matching.slots(v);
        for &w in self.graph.neighbours(v) {
            if w != first_mate && w != second_mate {
                self.spare[w as usize] -= 1;
                if self.spare[w as usize] == 0 {
                    self.forced.push(w);
                }
            }
        }
    }
}
