//! The order of work: single edges, then small trees one at a time, then all that are left at once.
//!
//! One tree at a time stays in the cache, but may flood the graph to find a distant partner. Trees that grow
//! together meet half way.

use super::node::{NONE, NodeId};
use super::number::Number;
use super::{Engine, Halt};
use crate::support::stop::Limits;

/// The arcs that a tree on its own may scan. Most that succeed need fewer, and one that fails has wasted them.
pub(super) const LONE_TREE_STEPS: usize = 256;
/// The clock is read once in this many steps: well under a millisecond.
const STEPS_PER_POLL: usize = 1 << 14;

impl<W: Number> Engine<W> {
    /// Fills every node, at the greatest weight. After a stop or a failure to fill, the engine can go on.
    pub(crate) fn solve(&mut self, limits: Limits<'_>) -> Result<(), Halt> {
        self.repair()?;
        let mut wanting = std::mem::take(&mut self.wanting);
        let result = self.fill(&mut wanting, limits);
        if result.is_err() {
            self.wanting = wanting;
        }
        self.clear_forest()?;
        self.trim_forest();
        result
    }

    fn fill(&mut self, wanting: &mut Vec<NodeId>, limits: Limits<'_>) -> Result<(), Halt> {
        for &v in wanting.iter() {
            while self.node(v).has_room() && !self.node(v).is_nested && self.take_best_edge(v)? {}
        }
        let mut next_poll = self.steps;
        let mut poll = |steps: usize| {
            if steps < next_poll {
                return Ok(());
            }
            next_poll = steps + STEPS_PER_POLL;
            limits.reached().map_or(Ok(()), |stop| Err(Halt::Stopped(stop)))
        };
        for &v in wanting.iter() {
            if self.node(v).has_room() {
                poll(self.steps)?;
                self.plant(v)?;
                let last_step = self.steps + LONE_TREE_STEPS;
                while !self.forest.is_empty()
                    && self.steps + self.next_scan() < last_step
                    && self.advance(W::MAX)?
                {}
                self.clear_forest()?;
            }
        }
        wanting.retain(|&v| self.node(v).has_room());
        // Along a tight edge y + Z keeps its parity, and in a tree it changes with the time's. A root starts when
        // the two agree, so that the slack between two trees is even.
        for (parity, horizon) in [(0, W::from(1)), (1, W::MAX)] {
            self.now = W::from(parity);
            for &v in wanting.iter() {
                let view = self.view(v);
                let share: i128 = view.end(v, false).share.into();
                if self.node(v).has_room() && view.drift == 0 && share & 1 == i128::from(parity) {
                    self.plant(v)?;
                }
            }
            while !self.forest.is_empty() && self.advance(horizon)? {
                poll(self.steps)?;
            }
            if self.forest.is_empty() {
                self.clear_forest()?;
            }
        }
        if self.forest.is_empty() { Ok(()) } else { Err(Halt::Infeasible) }
    }

    /// Lowers the price of a single node until an unmatched edge is tight, and takes one if its far end has room.
    fn take_best_edge(&mut self, v: NodeId) -> Result<bool, Halt> {
        let (node, mut best) = (*self.node(v), (W::MAX, true, NONE));
        for arc in &self.arcs[node.arcs()] {
            let (head, far) = (arc.head, self.node(arc.head));
            let slack = node.price + self.view(head).end(v, false).share - arc.weight;
            if slack <= best.0 && !node.has_mate(head) {
                let is_full = !self.is_ground(head) && (far.is_nested || !far.has_room());
                if (slack, is_full) < (best.0, best.1) {
                    best = (slack, is_full, head);
                }
            }
        }
        self.steps += node.arc_count as usize;
        let (slack, is_full, head) = best;
        if head != NONE {
            self.node_mut(v).price = (node.price - slack).stored()?;
        }
        if !is_full {
            self.set_matched([v, head], true);
        }
        Ok(!is_full)
    }
}
