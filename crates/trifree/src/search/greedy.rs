//! The start: a greedy sweep in the manner of Karp and Sipser, which repairs its mistakes as it goes.
//!
//! A vertex with no more usable edges than places takes them all. When there is no such vertex, the next one in
//! order takes the neighbours with the fewest choices left. A vertex that stays unsaturated is searched from at
//! once: the unmatched part of the graph is still near, whereas after the sweep the trail would have to reach
//! another leftover vertex, far away.

use super::scan::Growth;
use super::{Outcome, Search};
use crate::{Observer, Vertex, cache};

#[derive(Debug, Default)]
pub(super) struct Greedy {
    /// Per vertex, its unmatched edges to unsaturated neighbours less its own free places; or `DONE`.
    /// A repair may leave it a little off, which only costs some quality.
    spare: Vec<i32>,
    forced: Vec<Vertex>,
}

const DONE: i32 = i32::MAX;
/// Decrements keep `DONE` at or above this, and no other vertex reaches it.
const LEAST_DONE: i32 = 1 << 30;

impl<O: Observer> Search<'_, O> {
    /// Fills the empty matching. Each repair may take `budget` steps; with 0 there are none.
    pub(super) fn sweep(&mut self, budget: usize) -> Outcome {
        let (graph, constraints) = (self.graph, self.constraints);
        let greedy = &mut self.memory.greedy;
        cache::reserve(&mut greedy.spare, graph.vertex_count());
        greedy
            .spare
            .extend(graph.vertices().map(|v| graph.degree(v) as i32 - constraints.capacity(v) as i32));
        greedy.forced.clear();
        if constraints.has_capacities() {
            graph.vertices().filter(|&v| constraints.capacity(v) == 0).for_each(|v| self.retire(v));
        }
        let mut outcome = Outcome::Finished;
        for most_spare in [0, LEAST_DONE - 1] {
            for v in graph.vertices() {
                if self.memory.greedy.spare[v as usize] > most_spare {
                    continue;
                }
                self.memory.greedy.forced.push(v);
                while let Some(v) = self.memory.greedy.forced.pop() {
                    if self.memory.greedy.spare[v as usize] < LEAST_DONE && !self.fill(v) {
                        // After a stop or a fault, the sweep still ends with a maximal matching.
                        if budget > 0 && outcome == Outcome::Finished {
                            outcome = self.repair(v, budget);
                        }
                        self.retire(v);
                    }
                }
            }
        }
        outcome
    }

    /// Gives `v` as many edges as it can take, and tells whether that saturates it.
    #[inline]
    fn fill(&mut self, v: Vertex) -> bool {
        loop {
            let (mut best, mut least) = (v, LEAST_DONE);
            for &w in self.graph.neighbours(v) {
                let spare = self.memory.greedy.spare[w as usize];
                if spare < least && self.constraints.admits(self.matching, v, w) {
                    (best, least) = (w, spare);
                }
            }
            if best == v {
                return false;
            }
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

    /// Searches from `root` until it is saturated, settled or too costly.
    fn repair(&mut self, root: Vertex, budget: usize) -> Outcome {
        while self.is_open(root) {
            match self.grow_tree(root, budget) {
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
        let Greedy { spare, forced } = &mut self.memory.greedy;
        spare[v as usize] = DONE;
        let [first_mate, second_mate] = self.matching.slots(v);
        for &w in self.graph.neighbours(v) {
            let spare = &mut spare[w as usize];
            *spare -= i32::from((w != first_mate) & (w != second_mate));
            if *spare == 0 {
                forced.push(w);
            }
        }
    }
}
