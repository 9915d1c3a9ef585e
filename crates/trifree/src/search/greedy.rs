//! The start: a greedy sweep in the manner of Karp and Sipser, which repairs its mistakes as it goes.
//!
//! A vertex with no more usable edges than places takes them all. When there is no such vertex, one with a
//! single edge to spare, or else the next in order, takes the neighbours with the fewest choices left.
//!
//! A vertex that stays unsaturated is searched from at
//! once: the unmatched part of the graph is still near, whereas after the sweep the trail would have to reach
//! another leftover vertex, far away.

use super::event::Observer;
use super::scan::Growth;
use super::schedule::Outcome;
use super::{Queue, Search};
use crate::data::graph::{NO_VERTEX, Vertex};
use crate::support::cache;

#[derive(Debug, Default)]
pub(super) struct Greedy {
    /// Per vertex, its unmatched edges to unsaturated neighbours less its own free places; or `DONE`.
    /// A repair may leave it a little off, which only costs some quality.
    pub(super) spare: Vec<i32>,
    /// Vertices whose spare has fallen to 0, and to 1.
    forced: Vec<Vertex>,
    nearly_forced: Queue,
    /// The summed degrees of the vertices that are done.
    swept: usize,
}

const SIGN: u32 = 1 << 31;
const DONE: i32 = i32::MAX;
/// Decrements keep `DONE` at or above this, and no other vertex reaches it.
const LEAST_DONE: i32 = 1 << 30;

impl<O: Observer> Search<'_, O> {
    /// Fills the empty matching. Each repair may take at least `budget` steps; with 0 there are none.
    pub(super) fn sweep(&mut self, budget: usize) -> Outcome {
        let (graph, constraints) = (self.graph, self.constraints);
        let greedy = &mut self.memory.greedy;
        cache::reserve(&mut greedy.spare, graph.vertex_count());
        greedy
            .spare
            .extend(graph.vertices().map(|v| graph.degree(v) as i32 - constraints.capacity(v) as i32));
        greedy.forced.clear();
        greedy.swept = 0;
        if constraints.has_capacities() {
            graph.vertices().filter(|&v| constraints.capacity(v) == 0).for_each(|v| self.retire(v));
        }
        let mut outcome = Outcome::Finished;
        for only_forced in [true, false] {
            // Those that the first pass leaves lie all over the graph, and following them would miss the cache.
            self.memory.greedy.nearly_forced.clear();
            for first in graph.vertices() {
                if self.memory.greedy.spare[first as usize] > if only_forced { 0 } else { LEAST_DONE - 1 } {
                    continue;
                }
                self.prefetch_for_sweep(first);
                let mut next = Some(first);
                while let Some(v) = next {
                    if self.memory.greedy.spare[v as usize] < LEAST_DONE && !self.fill(v) {
                        // After a stop or a fault, the sweep still ends with a maximal matching.
                        if budget > 0 && outcome == Outcome::Finished {
                            outcome = self.repair(v, budget);
                        }
                        self.retire(v);
                    }
                    let Greedy { forced, nearly_forced, .. } = &mut self.memory.greedy;
                    next = forced.pop().or_else(|| if only_forced { None } else { nearly_forced.pop() });
                }
            }
        }
        outcome
    }

    /// Gives `v` as many edges as it can take, and tells whether that saturates it.
    #[inline]
    fn fill(&mut self, v: Vertex) -> bool {
        self.prefetch_for_fill(v);
        loop {
            let [mate, across] = self.barred(v);
            let spare = &self.memory.greedy.spare[..];
            // The spare is biased to be unsigned and sits above the vertex, so that one minimum finds both.
            let choice = self.graph.neighbours(v).iter().fold(u64::MAX, |choice, &w| {
                let key =
                    (spare[w as usize] as u32 ^ SIGN) | u32::from((w == mate) | (w == across)).wrapping_neg();
                choice.min(u64::from(key) << 32 | u64::from(w))
            });
            if ((choice >> 32) as u32 ^ SIGN) as i32 >= LEAST_DONE {
                return false;
            }
            let best = choice as Vertex;
            self.matching.insert(v, best);
            if self.room(best) == 0 {
                self.retire(best);
            }
            if self.room(v) == 0 {
                self.retire(v);
                return true;
            }
        }
    }

    /// The two vertices that the unsaturated `v` may not take: its mate, and the one that would close a triangle.
    #[inline]
    fn barred(&self, v: Vertex) -> [Vertex; 2] {
        let mate = self.matching.slots(v)[0];
        // An unmatched vertex looks at itself, which spares a branch and bars only `v`.
        let [a, b] = self.matching.slots(if mate == NO_VERTEX { v } else { mate });
        let across = a ^ b ^ v;
        let is_barred = self.constraints.forbids_all()
            || (self.graph.has_edge(v, across) && self.constraints.forbids([v, mate, across]));
        [mate, if is_barred { across } else { NO_VERTEX }]
    }

    /// Searches from `root` until it is saturated, settled or too costly.
    fn repair(&mut self, root: Vertex, budget: usize) -> Outcome {
        while self.is_open(root) {
            // A repair may also spend what the sweep has earned, which bounds the waste by O(m).
            let credit = self.memory.greedy.swept.saturating_sub(self.work) / 2;
            match self.grow_tree(root, budget.max(credit)) {
                Growth::Found(witness) => {
                    if self.augment(root, witness) == Outcome::Fault {
                        return Outcome::Fault;
                    }
                    for index in 0..self.memory.change.added.len() {
                        for v in self.memory.change.added[index] {
                            if v != root
                                && self.memory.greedy.spare[v as usize] < LEAST_DONE
                                && self.room(v) == 0
                            {
                                self.retire(v);
                            }
                        }
                    }
                }
                Growth::Exhausted => self.settle(root),
                Growth::OverBudget => {
                    // The sweep would change the matching under a parked tree.
                    self.dissolve(root);
                    break;
                }
                Growth::Stopped(stop) => return Outcome::Stopped(stop),
            }
        }
        Outcome::Finished
    }

    /// Takes `v`, which gets no more edges from the sweep, away from its neighbours.
    #[inline]
    fn retire(&mut self, v: Vertex) {
        let [x, y] = self.matching.slots(v);
        let Greedy { spare, forced, nearly_forced, swept } = &mut self.memory.greedy;
        let (spare, neighbours) = (&mut spare[..], self.graph.neighbours(v));
        spare[v as usize] = DONE;
        *swept += neighbours.len();
        for &w in neighbours {
            spare[w as usize] -= i32::from((w != x) & (w != y));
            match spare[w as usize] {
                0 => forced.push(w),
                1 => nearly_forced.vertices.push(w),
                _ => {}
            }
        }
    }
}
