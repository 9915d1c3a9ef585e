//! The start: a greedy sweep in the manner of Karp and Sipser, which repairs its mistakes as it goes.
//!
//! A vertex with no more usable edges than places takes them all. When there is no such vertex, one with a
//! single edge to spare, or else the next in order, takes the neighbours with the fewest choices left.
//!
//! A vertex that stays unsaturated is searched from at once: the unmatched part of the graph is still near,
//! whereas after the sweep the trail would have to reach another leftover vertex, far away.

use super::Search;
use super::event::Observer;
use super::marks::Marks;
use super::scan::Growth;
use super::schedule::Outcome;
use crate::data::graph::{NO_VERTEX, Vertex};
use crate::support::{cache, meter};

#[derive(Debug, Default)]
pub(super) struct Greedy {
    /// Per vertex, `NO_SPARE` plus its unmatched edges to unsaturated neighbours less its own free places; or
    /// `DONE`. A repair may leave it a little off, which only costs some quality.
    pub(super) spare: Vec<u32>,
    /// Vertices whose spare has fallen to 0, taken last first, and to 1, taken in order from `next`.
    forced: Pile,
    nearly_forced: Pile,
    next: usize,
    /// The summed degrees of the vertices that are done.
    swept: usize,
}

/// A stack with slack above it, so that a push can depend on a condition without a branch.
#[derive(Debug, Default)]
struct Pile {
    slots: Vec<Vertex>,
    len: usize,
}

impl Pile {
    #[inline]
    fn slack(&mut self) -> &mut [Vertex; SLACK] {
        if self.slots.len() < self.len + SLACK {
            self.grow();
        }
        self.slots[self.len..].first_chunk_mut().expect("the pile has just grown")
    }

    #[cold]
    fn grow(&mut self) {
        self.slots.resize(2 * (self.len + SLACK), 0);
    }

    #[inline]
    fn push_if(&mut self, v: Vertex, is_wanted: bool) {
        self.slack()[0] = v;
        self.len += usize::from(is_wanted);
    }
}

impl Greedy {
    #[inline]
    fn pop(&mut self, only_forced: bool) -> Option<Vertex> {
        if self.forced.len > 0 {
            self.forced.len -= 1;
            Some(self.forced.slots[self.forced.len])
        } else if self.next < self.nearly_forced.len && !only_forced {
            self.next += 1;
            Some(self.nearly_forced.slots[self.next - 1])
        } else {
            // Those that the first pass leaves lie all over the graph, and following them would miss the cache.
            (self.next, self.nearly_forced.len) = (0, 0);
            None
        }
    }
}

/// Up to this degree, whether a neighbour becomes forced is hard to predict; beyond it, hardly any does.
const SLACK: usize = 8;
/// The sweep earns a step of repair for this many arcs. Longer trails cost less in the rounds, where trees meet.
const ARCS_PER_CREDIT: usize = 4;
/// The most that one repair may spend, so that a hopeless one leaves credit for the next.
const MOST_CREDIT: usize = 1 << 14;

/// Keeps a negative spare above zero.
const NO_SPARE: u32 = 8;
const DONE: u32 = u32::MAX - NO_SPARE;
/// Decrements keep `DONE` at or above this, and no other vertex reaches it.
const LEAST_DONE: u32 = 1 << 31;

impl<O: Observer> Search<'_, O> {
    /// Fills the empty matching. Each repair may take at least `budget` steps; with 0 there are none.
    pub(super) fn sweep(&mut self, budget: usize) -> Outcome {
        let (graph, constraints) = (self.graph, self.constraints);
        let greedy = &mut self.memory.greedy;
        let spare = |v: Vertex| NO_SPARE + graph.degree(v) as u32 - constraints.capacity(v) as u32;
        cache::reserve(&mut greedy.spare, graph.vertex_count());
        greedy.spare.extend(graph.vertices().map(spare));
        (greedy.forced.len, greedy.nearly_forced.len, greedy.next, greedy.swept) = (0, 0, 0, 0);
        if constraints.has_capacities() {
            graph.vertices().filter(|&v| constraints.capacity(v) == 0).for_each(|v| self.retire(v));
        }
        let mut outcome = Outcome::Finished;
        for (only_forced, most_spare) in [(true, NO_SPARE), (false, LEAST_DONE - 1)] {
            let mut first = 0;
            while let Some(skipped) = self.memory.greedy.spare[first..].iter().position(|&s| s <= most_spare)
            {
                let mut next = Some((first + skipped) as Vertex);
                self.prefetch_for_sweep((first + skipped) as Vertex);
                first += skipped + 1;
                while let Some(v) = next {
                    if self.memory.greedy.spare[v as usize] < LEAST_DONE {
                        // After a stop or a fault, the sweep still ends with a maximal matching.
                        if !self.fill(v) && budget > 0 && outcome == Outcome::Finished {
                            outcome = self.repair(v, budget);
                        }
                        self.retire(v);
                    }
                    next = self.memory.greedy.pop(only_forced);
                }
            }
        }
        outcome
    }

    /// Gives `v` as many edges as it can take, and tells whether that saturates it.
    #[inline]
    fn fill(&mut self, v: Vertex) -> bool {
        let neighbours = self.graph.neighbours(v);
        let (room, unmatched) = (self.room(v), neighbours.len() - self.matching.degree(v));
        for _ in 0..room.min(unmatched) {
            let barred = self.barred(v).map(|w| w as usize);
            let spare = &mut self.memory.greedy.spare[..];
            // Hiding the barred two costs less than a test of each neighbour.
            let hidden = barred.map(|w| std::mem::replace(&mut spare[w], DONE));
            // The spare sits above the vertex, so that one minimum finds both.
            let key = |w: Vertex| {
                // The one that is chosen is read next. In a long list, too few of these hints would pay.
                if neighbours.len() <= SLACK {
                    self.graph.prefetch_offset(w);
                    self.matching.prefetch_slots(w);
                }
                u64::from(spare[w as usize]) << 32 | u64::from(w)
            };
            let choice = neighbours.iter().fold(u64::MAX, |choice, &w| choice.min(key(w)));
            (spare[barred[1]], spare[barred[0]]) = (hidden[1], hidden[0]);
            if (choice >> 32) as u32 >= LEAST_DONE {
                return false;
            }
            let best = choice as Vertex;
            self.matching.insert(v, best);
            if self.room(best) == 0 {
                self.retire(best);
            }
        }
        room <= unmatched
    }

    /// The two vertices that the unsaturated `v` may not take: its mate, and the one that would close a triangle.
    ///
    /// `v` itself stands in for one that does not exist, which spares branches.
    #[inline]
    fn barred(&self, v: Vertex) -> [Vertex; 2] {
        let or_v = |w: Vertex| if w == NO_VERTEX { v } else { w };
        let mate = or_v(self.matching.slots(v)[0]);
        let [a, b] = self.matching.slots(mate);
        let across = or_v(a ^ b ^ v);
        let is_barred = self.constraints.forbids_all()
            || (self.graph.has_edge(v, across) && self.constraints.forbids([v, mate, across]));
        [mate, if is_barred { across } else { v }]
    }

    /// Searches from `root` until it is saturated, settled or too costly.
    #[inline]
    fn repair(&mut self, root: Vertex, budget: usize) -> Outcome {
        if self.graph.degree(root) > self.matching.degree(root)
            || self.memory.forest.marks(root).is_labelled()
        {
            return self.repair_by_trees(root, budget);
        }
        // With no unmatched edge, as at a dead end of a road map, the tree is the root alone.
        self.memory.forest.mark(root, Marks::EVEN | Marks::SETTLED);
        Outcome::Finished
    }

    #[inline(never)]
    fn repair_by_trees(&mut self, root: Vertex, budget: usize) -> Outcome {
        while self.is_open(root) {
            // Beyond its budget, a repair may spend what the sweep has earned and no earlier repair has wasted.
            let credit = (self.memory.greedy.swept / ARCS_PER_CREDIT).saturating_sub(self.waste) / 2;
            match self.grow_tree(root, credit.min(MOST_CREDIT).max(budget)) {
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
        let Greedy { spare, forced, nearly_forced, swept, .. } = &mut self.memory.greedy;
        let (spare, neighbours) = (&mut spare[..], self.graph.neighbours(v));
        // A mate loses nothing, so it gets in advance what the loop takes.
        for mate in self.matching.slots(v) {
            spare[if mate == NO_VERTEX { v } else { mate } as usize] += 1;
        }
        spare[v as usize] = DONE;
        *swept += neighbours.len();
        meter::count(neighbours.len());
        let mut take_from = |w: Vertex| {
            spare[w as usize] -= 1;
            spare[w as usize].wrapping_sub(NO_SPARE)
        };
        if neighbours.len() > SLACK {
            for &w in neighbours {
                if let left @ (0 | 1) = take_from(w) {
                    forced.push_if(w, left == 0);
                    nearly_forced.push_if(w, left == 1);
                }
            }
            return;
        }
        let (zeros, ones, mut counts) = (forced.slack(), nearly_forced.slack(), [0, 0]);
        for &w in neighbours {
            // `w` may be filled next, and even in a well-numbered graph it is often out of the cache.
            self.graph.prefetch_list(w);
            self.matching.prefetch_slots(w);
            let left = take_from(w);
            (zeros[counts[0] % SLACK], ones[counts[1] % SLACK]) = (w, w);
            counts = [counts[0] + usize::from(left == 0), counts[1] + usize::from(left == 1)];
        }
        forced.len += counts[0];
        nearly_forced.len += counts[1];
    }
}
