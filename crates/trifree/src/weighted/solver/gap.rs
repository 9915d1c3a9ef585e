//! Closing the gap that snags leave: dives for an answer, other clusters for a bound, and branching for a
//! proof.

use super::allowance::Allowance;
use super::branch::Tree;
use super::refine::Snag;
use super::search::{Purpose, Search, Settled};
use crate::weighted::data::dual::DualNode;
use crate::weighted::engine::{Halt, Number};

/// The recuts and the splits of the first pass. Each pass doubles both, so that neither starves the other.
const FIRST_RECUTS: usize = 16;
const FIRST_SPLITS: usize = 32;
/// Each further snag multiplies the size of a branching tree by about this much.
const SPLITS_PER_SNAG: usize = 4;

/// The snags that are left, or `None` if the gap is closed or the steps are spent.
type Left = Option<Vec<Snag>>;

impl<W: Number> Search<'_, W> {
    /// A tree that proves the best answer optimal, or `None` if a single leaf is the best dual there is.
    pub(super) fn close_gap(&mut self, mut snags: Vec<Snag>) -> Result<Option<Vec<DualNode>>, Halt> {
        let (whole, count) = (self.relaxation.component.whole, self.relaxation.vertices().len());
        self.allowance =
            Allowance::new(whole.tuning.effort, count, whole.locals.len(), self.relaxation.work());
        // With clusters no larger than a triangle there is no seam to move.
        let has_seams = whole.tuning.cluster_limit > 3;
        let (mut scale, mut tree, mut tree_bound) = (1usize, Tree::default(), None);
        self.relaxation.keep_clusters();
        loop {
            self.dive(snags)?;
            let recuts = if has_seams { FIRST_RECUTS.saturating_mul(scale) } else { 0 };
            let Some(left) = self.recut(recuts)? else { return Ok(None) };
            let splits = FIRST_SPLITS.saturating_mul(scale).min(self.allowance.splits);
            if !has_seams || splits.checked_ilog(SPLITS_PER_SNAG) >= Some(left.len() as u32) {
                // Start the tree again if the bound has improved, since the new one is likely to be smaller.
                if std::mem::replace(&mut tree_bound, self.bound) != self.bound {
                    tree = Tree::default();
                }
                let start = self.relaxation.work();
                if self.branch(&mut tree, splits)? {
                    return Ok(Some(tree.nodes));
                }
                self.allowance.note_branching(start, self.relaxation.work());
            }
            self.relaxation.cluster_limit =
                (self.relaxation.cluster_limit + 1).min(whole.tuning.cluster_limit);
            let Some(left) = self.go_back()? else { return Ok(None) };
            (snags, scale) = (left, scale.saturating_mul(2));
        }
    }

    pub(super) fn is_proved(&self) -> bool {
        self.bound.is_some_and(|bound| bound <= self.best_weight)
    }

    /// Excludes an edge at every snag, and repeats that until none is left. If the steps run out first, it
    /// makes an answer from the last result.
    fn dive(&mut self, mut snags: Vec<Snag>) -> Result<(), Halt> {
        self.dives += usize::from(!self.is_spent());
        while !self.is_spent() {
            let edges: Vec<_> = snags.iter().map(|&snag| self.edge_at(snag)).collect();
            edges.into_iter().try_for_each(|edge| self.relaxation.fix(edge, false))?;
            match self.settle(Purpose::Dive)? {
                Settled::Bounded => return Ok(()),
                Settled::Snagged(more) => snags = more,
                Settled::Spent => {}
            }
        }
        self.salvage();
        Ok(())
    }

    /// Tries up to `count` recuts of the best clusters, and keeps those that leave the bound no worse.
    ///
    /// The first recut follows the cycles of the best answer. The others are random, and start with all snags
    /// at once. Their number of snags is halved after a failure, and doubled after a success. A single snag
    /// is left to branching.
    fn recut(&mut self, count: usize) -> Result<Left, Halt> {
        let Some(mut snags) = self.go_back()? else { return Ok(None) };
        let mut batch = snags.len();
        for done in 0..count {
            let before = self.relaxation.value();
            if done > 0 && snags.len() == 1 && Some(before) == self.bound {
                break;
            }
            if done > 0 || !self.relaxation.recut_along(&self.best, &snags)? {
                self.relaxation.random.shuffle(&mut snags);
                self.relaxation.recut(&snags[..batch.min(snags.len())])?;
            }
            let to_match = self.bound.max(Some(before));
            let Some(left) = self.settle_recut()? else { return Ok(None) };
            if Some(self.relaxation.value()) <= to_match {
                self.relaxation.keep_clusters();
                (batch, snags) = ((2 * batch).min(left.len()), left);
            } else {
                let Some(left) = self.go_back()? else { return Ok(None) };
                (batch, snags) = (batch.div_ceil(2), left);
            }
        }
        Ok(Some(snags))
    }

    /// Undoes the last trial.
    fn go_back(&mut self) -> Result<Left, Halt> {
        if self.is_proved() || self.is_spent() {
            return Ok(None);
        }
        self.relaxation.undo_trial()?;
        let left = self.settle_recut()?;
        self.relaxation.keep_clusters();
        Ok(left)
    }

    fn settle_recut(&mut self) -> Result<Left, Halt> {
        let left = match self.settle(Purpose::Recut)? {
            Settled::Spent => return Ok(None),
            Settled::Bounded => None,
            Settled::Snagged(snags) => Some(snags),
        };
        if Some(self.relaxation.value()) < self.bound {
            self.keep_bound();
        }
        Ok(left)
    }
}
