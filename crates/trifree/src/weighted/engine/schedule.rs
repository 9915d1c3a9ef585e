//! The order of work: single edges, then small trees one at a time, then stages in which all trees grow at
//! once.
//!
//! A single tree stays in the cache, but may explore the whole graph to find a distant partner. Trees that
//! grow together meet half way, but they too can be slow: if roots reach a large region of tight edges one
//! after another, each explores all of it for a single augmentation. So a tree that exceeds its budget is
//! *parked*: it is taken down until the next stage. By then the other roots have reached the region as well,
//! and their trees divide it among them.

use std::hint::select_unpredictable;

use super::forest::UNLIMITED;
use super::node::{Arc, NONE, NodeId};
use super::number::Number;
use super::{Engine, Halt};
use crate::support::meter;
use crate::support::stop::Limits;

/// The arcs that a tree on its own may scan. Most that succeed need fewer, and one that fails has wasted
/// them.
pub(super) const LONE_TREE_STEPS: usize = 512;
/// Trees on their own are given up once those that failed have wasted this many passes over the graph.
const WASTED_PASSES: usize = 3;
/// The budgets of a stage's trees add up to this many passes over the graph.
const BUDGETED_PASSES: usize = 2;
/// Every other stage has no budgets. It ends if this many passes over the graph do not halve the number of
/// its trees.
const FIRST_PATIENCE: usize = 3;
/// Up to this many roots get no budget. They can explore the graph only a few times, which is cheaper than
/// parking them.
const FEW_ROOTS: usize = 2;
/// If a stage without budgets leaves more than one node in this many with room, the prices are far from their
/// final values.
const STUCK_SHARE: usize = 32;
/// The clock is read once in this many steps: well under a millisecond.
const STEPS_PER_POLL: usize = 1 << 14;

impl<W: Number> Engine<W> {
    /// Finds the heaviest set of edges that fills every node. The engine stays usable after a stop, and after
    /// finding that there is no such set.
    pub(crate) fn solve(&mut self, limits: Limits<'_>) -> Result<(), Halt> {
        self.poll_now(limits)?;
        self.repair(limits)?;
        let mut wanting = std::mem::take(&mut self.wanting);
        let result = self.fill(&mut wanting, true, limits);
        if result.is_err() {
            self.wanting = wanting;
        }
        self.clear_forest()?;
        self.trim_forest();
        result
    }

    #[inline]
    pub(super) fn poll(&mut self, limits: Limits<'_>) -> Result<(), Halt> {
        if self.steps - self.polled < STEPS_PER_POLL { Ok(()) } else { self.poll_now(limits) }
    }

    #[cold]
    fn poll_now(&mut self, limits: Limits<'_>) -> Result<(), Halt> {
        meter::count(self.steps - std::mem::replace(&mut self.polled, self.steps));
        limits.reached().map_or(Ok(()), |stop| Err(Halt::Stopped(stop)))
    }

    fn fill(
        &mut self,
        wanting: &mut Vec<NodeId>,
        mut may_guess: bool,
        limits: Limits<'_>,
    ) -> Result<(), Halt> {
        for (index, &v) in wanting.iter().enumerate() {
            if let Some(&later) = wanting.get(index + 2).filter(|_| self.outgrows_cache()) {
                self.prefetch_neighbours(later);
            }
            while self.node(v).has_room() && !self.node(v).is_nested && self.take_best_edge(v)? {}
            self.poll(limits)?;
        }
        let size = self.arcs.len() + self.nodes.len();
        self.forest.budget = LONE_TREE_STEPS.min(size / 4);
        let mut spare_steps = WASTED_PASSES * size;
        for &v in wanting.iter() {
            if self.node(v).has_room() && spare_steps >= self.forest.budget {
                self.plant(v, self.forest.budget)?;
                self.grow(true, UNLIMITED, limits)?;
                self.clear_forest()?;
                spare_steps -= if self.node(v).has_room() { self.forest.budget } else { 0 };
            }
        }
        // On a small graph, a first stage with budgets wastes more steps than it saves.
        let (mut patience, mut is_budgeted) = (FIRST_PATIENCE * size, self.outgrows_cache());
        loop {
            wanting.retain(|&v| self.node(v).has_room());
            if wanting.is_empty() {
                return Ok(());
            } else if wanting.len() <= FEW_ROOTS {
                self.forest.budget = UNLIMITED;
                self.stage(wanting, UNLIMITED, limits)?;
            } else if is_budgeted {
                self.forest.budget = BUDGETED_PASSES * size / wanting.len();
                self.stage(wanting, UNLIMITED, limits)?;
            } else {
                self.forest.budget = UNLIMITED;
                self.stage(wanting, patience, limits)?;
                let left = wanting.iter().filter(|&&v| self.node(v).has_room()).count();
                if left == wanting.len() {
                    patience = patience.saturating_mul(2);
                }
                if left > self.nodes.len() / STUCK_SHARE
                    && std::mem::take(&mut may_guess)
                    && self.start_again(limits)?
                {
                    *wanting = std::mem::take(&mut self.wanting);
                    return self.fill(wanting, false, limits);
                }
            }
            is_budgeted = !is_budgeted;
        }
    }

    /// Grows trees from all of `roots`, until none is left or `patience` steps have not halved their number.
    fn stage(&mut self, roots: &[NodeId], patience: usize, limits: Limits<'_>) -> Result<(), Halt> {
        self.phases += 1;
        // Half the slack between two trees must be whole. The sum y + Z has the same parity at both ends of
        // a tight edge, and in a tree that parity changes with each unit of time. So a root starts at time 0
        // if its sum is even, and at time 1 if it is odd.
        for parity in [0, 1] {
            if parity == 1 {
                self.wait_until(W::from(1));
            }
            for &v in roots {
                let view = self.view(v);
                let share: i128 = view.end(v, false).share.into();
                if self.node(v).has_room() && view.drift == 0 && share & 1 == parity {
                    self.plant(v, self.forest.budget)?;
                }
            }
            if !self.grow(parity == 1, patience, limits)? || self.forest.tree_count() == 0 {
                self.clear_forest()?;
            }
        }
        if self.forest.tree_count() == 0 { Ok(()) } else { Err(Halt::Infeasible) }
    }

    /// Handles events, and advances the time only if `may_wait`. Returns false if `patience` steps passed
    /// without halving the number of trees.
    fn grow(&mut self, may_wait: bool, patience: usize, limits: Limits<'_>) -> Result<bool, Halt> {
        let (mut goal, mut last_step) = (self.forest.tree_count() / 2, self.steps.saturating_add(patience));
        while self.forest.tree_count() > 0 && self.advance(may_wait)? {
            #[cfg(any(test, feature = "testing"))]
            self.audit();
            self.poll(limits)?;
            if self.steps > last_step {
                if self.forest.tree_count() > goal {
                    return Ok(false);
                }
                (goal, last_step) = (self.forest.tree_count() / 2, self.steps.saturating_add(patience));
            }
        }
        Ok(true)
    }

    /// Lowers the price of a single node until an unmatched edge is tight, and takes one if its far end has
    /// room.
    fn take_best_edge(&mut self, v: NodeId) -> Result<bool, Halt> {
        // An edge ranks by twice its slack, plus 1 if its far end is full. That needs no branch.
        let (node, mut best) = (*self.node(v), (W::MAX, NONE));
        for &Arc { weight, head } in &self.arcs[node.arcs()] {
            let (far, slack) = (self.node(head), node.price + self.view(head).end(v, false).share - weight);
            let is_full = !self.is_ground(head) & (far.is_nested | !far.has_room());
            let rank = slack + slack + W::from(i8::from(is_full));
            best = select_unpredictable((rank < best.0) & !node.has_mate(head), (rank, head), best);
        }
        self.steps += node.arc_count as usize;
        let (rank, head) = best;
        let is_full = rank.into() & 1 == 1;
        if head != NONE {
            self.node_mut(v).price = (node.price - (rank >> 1)).stored()?;
        }
        if !is_full {
            self.set_matched([v, head], true);
        }
        Ok(!is_full)
    }
}
