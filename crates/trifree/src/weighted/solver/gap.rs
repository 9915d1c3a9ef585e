//! Closing the gap that snags leave: dives for an answer, other clusters for a bound, and branching for a proof.

use super::refine::Snag;
use super::search::{Purpose, Search, Settled};
use crate::weighted::data::dual::DualNode;
use crate::weighted::engine::{Halt, Number};

/// At effort 1 the gap may take this many steps, some twenty seconds, which the components share by size.
const SHARED_STEPS: usize = 1_000_000_000;
/// A component may also take this many times the steps of its first bound, since its rounds cost alike.
const STEPS_PER_ROOT_STEP: usize = 10;
/// And this many, for a small one among many.
const OWN_STEPS: usize = 2_000_000;
/// The prices that all leaves may hold at effort 1, which keeps a dual to some hundred MiB.
const SHARED_PRICES: usize = 3_000_000;
const OWN_PRICES: usize = 20_000;
/// The recuts and the splits of the first pass. Each pass doubles both, so that neither starves the other.
const FIRST_RECUTS: usize = 4;
const FIRST_SPLITS: usize = 16;

impl<W: Number> Search<'_, W> {
    /// A tree that proves the best answer optimal, or `None` if a single leaf is the best dual there is.
    pub(super) fn close_gap(&mut self, mut snags: Vec<Snag>) -> Result<Option<Vec<DualNode>>, Halt> {
        let (whole, count) = (self.relaxation.component.whole, self.relaxation.vertices().len());
        let (effort, work) = (whole.tuning.effort as usize, self.relaxation.work());
        let steps = SHARED_STEPS / whole.locals.len() * count + STEPS_PER_ROOT_STEP * work + OWN_STEPS;
        let last_step = work.saturating_add(steps.saturating_mul(effort));
        let most_splits = (SHARED_PRICES / whole.locals.len()).max(OWN_PRICES / count).saturating_mul(effort);
        let mut scale = 1usize;
        loop {
            self.dive(snags)?;
            // With clusters no larger than a triangle there is no seam to move.
            let recuts = if whole.tuning.cluster_limit > 3 { FIRST_RECUTS.saturating_mul(scale) } else { 0 };
            let Some(left) = self.recut(recuts, last_step)? else { return Ok(None) };
            // Distant snags multiply the tree.
            let splits = FIRST_SPLITS.saturating_mul(scale).min(most_splits);
            if (recuts == 0 || splits.checked_ilog(4) >= Some(left.len() as u32))
                && let Some(tree) = self.branch(splits, last_step)?
            {
                return Ok(Some(tree));
            }
            let Some(left) = self.recut(0, last_step)? else { return Ok(None) };
            (snags, scale) = (left, scale.saturating_mul(2));
        }
    }

    pub(super) fn is_proved(&self) -> bool {
        self.bound.is_some_and(|bound| bound <= self.best_weight)
    }

    /// Drops an edge at every snag at once, until none is left.
    fn dive(&mut self, mut snags: Vec<Snag>) -> Result<(), Halt> {
        loop {
            let edges: Vec<_> = snags.iter().map(|&snag| self.edge_at(snag)).collect();
            edges.into_iter().try_for_each(|edge| self.relaxation.fix(edge, false))?;
            match self.settle(Purpose::Dive)? {
                Settled::Bounded => return self.relaxation.unfix_all(),
                Settled::Snagged(more) => snags = more,
            }
        }
    }

    /// Recuts up to `count` times, and stops early at a lone snag with the best bound so far.
    ///
    /// Returns the snags that are left, or `None` if the gap is closed or the steps are spent.
    fn recut(&mut self, count: usize, last_step: usize) -> Result<Option<Vec<Snag>>, Halt> {
        let mut done = 0;
        while !self.is_proved() && self.relaxation.work() < last_step {
            let settled = self.settle(Purpose::Recut)?;
            let value = Some(self.relaxation.value());
            if value < self.bound {
                self.keep_bound();
            }
            let Settled::Snagged(snags) = settled else { break };
            if done == count || (done > 0 && snags.len() == 1 && value == self.bound) {
                return Ok(Some(snags));
            }
            self.relaxation.recut(&snags)?;
            done += 1;
        }
        Ok(None)
    }
}
