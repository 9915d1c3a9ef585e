//! The scan loop. Matched edges go before any further unmatched edge, and a vertex's edges go together.

use super::Search;
use super::event::{Event, Link, Observer, Parity};
use super::marks::Marks;
use super::witness::Witness;
use crate::data::graph::{NO_VERTEX, Vertex};
use crate::support::stop::Stop;

/// Why a tree stopped growing.
pub(super) enum Growth {
    Found(Witness),
    Exhausted,
    OverBudget,
    Stopped(Stop),
}

/// Elementary steps between two looks at the clock: about a millisecond.
pub(super) const POLL_INTERVAL: usize = 1 << 16;

impl<O: Observer> Search<'_, O> {
    /// Grows a tree from the unlabelled, unsaturated `root`, for about `budget` elementary steps at most.
    pub(super) fn grow_tree(&mut self, root: Vertex, budget: usize) -> Growth {
        let before = self.work;
        let growth = self.scan_from(root, budget);
        if self.blocked || !matches!(growth, Growth::Exhausted) {
            self.waste += self.work - before;
        }
        growth
    }

    #[inline]
    fn scan_from(&mut self, root: Vertex, budget: usize) -> Growth {
        self.tree = self.memory.forest.heights();
        (self.found, self.blocked) = (None, false);
        self.memory.held.clear();
        self.memory.freed_chords.clear();
        self.memory.queues.iter_mut().for_each(super::Queue::clear);
        self.memory.forest.add(root, NO_VERTEX, Marks::NONE, Parity::Even, Witness::EMPTY);
        self.emit(Event::Root { vertex: root });
        self.rescan(root, Parity::Even);
        let last_step = self.work.saturating_add(budget);
        while let Some(u) = self.memory.queues[Parity::Even as usize].pop() {
            if self.work >= self.next_poll {
                self.next_poll = self.work + POLL_INTERVAL;
                if let Some(stop) = self.limits.reached() {
                    return Growth::Stopped(stop);
                }
            }
            self.prefetch_for_scan(u);
            // The budget cuts a list short too, or every small tree next to a hub would pay for the hub.
            let neighbours = self.graph.neighbours(u);
            let affordable = neighbours.len().min(last_step.saturating_sub(self.work));
            self.scan_even(u, &neighbours[..affordable]);
            if let Some(witness) = self.found {
                return Growth::Found(witness);
            }
            if affordable < neighbours.len() {
                return Growth::OverBudget;
            }
        }
        Growth::Exhausted
    }

    #[inline]
    fn scan_even(&mut self, u: Vertex, neighbours: &[Vertex]) {
        self.spend(1 + neighbours.len());
        let [first_mate, second_mate] = self.matching.slots(u);
        let mut leader = self.memory.forest.leader(u);
        for &w in neighbours {
            let marks = self.memory.forest.marks(w);
            if marks.is_foreign() {
                if marks.any(Marks::PARKED) && w != first_mate && w != second_mate {
                    self.meet_by_unmatched_edge(u, w);
                }
            } else if marks.is_inner()
                || (marks.any(Marks::IN_BLOSSOM) && self.memory.forest.blossom_leader(w) == leader)
                || w == first_mate
                || w == second_mate
            {
                continue;
            } else {
                self.scan_unmatched_edge(u, w, marks);
                self.scan_odd_queue();
                leader = self.memory.forest.leader(u);
            }
            if self.found.is_some() {
                return;
            }
        }
    }

    /// The edge from the even `u` to a vertex `w` that is unlabelled, or even and in another node of this tree.
    #[inline]
    fn scan_unmatched_edge(&mut self, u: Vertex, w: Vertex, marks: Marks) {
        let [x, y] = self.matching.slots(u);
        let shares_a_mate = self.matching.contains(w, x) | self.matching.contains(w, y);
        if shares_a_mate || (marks | self.memory.forest.marks(u)).any(Marks::HANGS) {
            return self.scan_edge_in_triangle(u, w);
        }
        let (link, near) = (Link::Unmatched([u, w]), self.memory.forest.witness(u, Parity::Even));
        if marks.is_labelled() {
            // Neither end hangs, so the edge is no node's entry.
            self.form_blossom(link, [near, self.memory.forest.witness(w, Parity::Even)]);
        } else {
            self.grow(link, near);
        }
    }

    /// An unmatched edge from the even `u` that may lie in a vulnerable triangle. `w` is in no other tree.
    #[inline(never)]
    pub(super) fn scan_edge_in_triangle(&mut self, u: Vertex, w: Vertex) {
        self.spend(1);
        let tops = self.tops(u, w);
        if tops.into_iter().flatten().any(|q| self.is_out_of_reach(q)) {
            return;
        }
        let Some(cures) = self.examine_chord(u, w, tops) else { return };
        let Some((near, far)) = self.examine_poles(u, w) else { return };
        let witnesses = &mut self.memory.forest.witnesses;
        let mut cured =
            |witness: Witness, cure: Option<Witness>| cure.map_or(witness, |c| witnesses.xor(witness, c));
        let (near, far) = (cured(near, cures[0]), far.map(|far| cured(far, cures[1])));
        self.follow(Link::Unmatched([u, w]), near, far);
    }

    #[inline]
    fn scan_odd_queue(&mut self) {
        while self.found.is_none() {
            if let Some([u, w]) = self.memory.freed_chords.pop() {
                self.scan_freed_chord(u, w);
            } else if let Some(q) = self.memory.queues[Parity::Odd as usize].pop() {
                self.scan_odd(q);
            } else {
                break;
            }
        }
        self.memory.queues[Parity::Odd as usize].clear();
    }

    #[cold]
    fn scan_freed_chord(&mut self, u: Vertex, w: Vertex) {
        let forest = &mut self.memory.forest;
        if !forest.marks(w).is_inner() && forest.leader(u) != forest.leader(w) {
            self.scan_edge_in_triangle(u, w);
        }
    }

    #[inline]
    fn scan_odd(&mut self, q: Vertex) {
        self.spend(2);
        for w in self.matching.slots(q) {
            if w == NO_VERTEX || self.found.is_some() {
                return;
            }
            let marks = self.memory.forest.marks(w);
            if marks.is_foreign() {
                if marks.any(Marks::PARKED) {
                    self.meet_by_matched_edge(q, w);
                }
                continue;
            }
            let forest = &self.memory.forest;
            if (marks | forest.marks(q)).any(Marks::BY_PIVOT) {
                self.scan_edge_of_top(q, w);
            } else if !marks.is_labelled() {
                self.grow(Link::Matched([q, w]), forest.witness(q, Parity::Odd));
            } else if marks.any(Marks::ODD) {
                let [near, far] = [q, w].map(|end| forest.witness(end, Parity::Odd));
                self.follow(Link::Matched([q, w]), near, Some(far));
            }
        }
        self.retry_pivots(q);
    }

    /// The matched edge from the odd `q` to `w`, when a pivot has entered one of them.
    #[inline(never)]
    fn scan_edge_of_top(&mut self, q: Vertex, w: Vertex) {
        if let Some(near) = self.dropping(q, w) {
            let far = self.dropping(w, q);
            self.follow(Link::Matched([q, w]), near, far);
        }
        self.wake_pivoted_child(q, w);
    }
}
