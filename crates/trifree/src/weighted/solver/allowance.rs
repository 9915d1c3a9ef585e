//! How much work the search may spend on closing the gap of one component. Steps are counted, not timed.

/// At effort 1 the gap may take this many steps, some twenty seconds, which the components share by size.
const SHARED_STEPS: usize = 1_000_000_000;
/// A component may also take this many times the steps of its first bound, since later rounds cost about as
/// much as those.
const STEPS_PER_ROOT_STEP: usize = 10;
/// Each component gets this many steps more, so that a small one among many is not starved.
const OWN_STEPS: usize = 2_000_000;
/// The search also ends after this many steps, plus the two amounts above, in which neither the answer nor
/// the bound improves.
const PATIENCE: usize = 200_000_000;
/// Dives and recuts get only one part in this many of that patience. They show their gains at once, whereas a
/// tree proves nothing until it is complete.
const PARTS_OF_PATIENCE: usize = 4;
/// The prices that all leaves may hold at effort 1, which keeps a dual to some hundred MiB.
const SHARED_PRICES: usize = 3_000_000;
const OWN_PRICES: usize = 20_000;
/// A tree may always have this many splits, which is enough for one snag. Its leaves then take about as much
/// memory as the engine.
const LEAST_SPLITS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Allowance {
    last_step: usize,
    /// The steps that may pass without a better answer or bound, and the step of the latest one.
    patience: usize,
    moved_at: usize,
    /// The steps of branching since then.
    branched: usize,
    /// The most splits of a tree.
    pub(super) splits: usize,
}

impl Allowance {
    /// For the first bound, whose rounds end by themselves.
    pub(super) const UNLIMITED: Self =
        Self { last_step: usize::MAX, patience: usize::MAX, moved_at: 0, branched: 0, splits: 0 };

    /// For a component with `count` of the graph's `total` vertices, whose first bound took `work` steps.
    pub(super) fn new(effort: u32, count: usize, total: usize, work: usize) -> Self {
        let times_effort = |amount: usize| amount.saturating_mul(effort as usize);
        let shared = (SHARED_STEPS as u64 * count as u64 / total as u64) as usize;
        let own = work.saturating_mul(STEPS_PER_ROOT_STEP).saturating_add(OWN_STEPS);
        Self {
            last_step: work.saturating_add(times_effort(own.saturating_add(shared))),
            patience: times_effort(own.saturating_add(PATIENCE)),
            moved_at: work,
            branched: 0,
            splits: times_effort((SHARED_PRICES / total).max(OWN_PRICES / count).max(LEAST_SPLITS)),
        }
    }

    pub(super) fn note_progress(&mut self, work: usize) {
        (self.moved_at, self.branched) = (work, 0);
    }

    /// Notes that the steps from `start` to `work` went into a tree.
    pub(super) fn note_branching(&mut self, start: usize, work: usize) {
        self.branched += work - start.max(self.moved_at);
    }

    /// Whether dives and recuts have gone on for too long without progress.
    pub(super) fn is_stale(&self, work: usize) -> bool {
        work - self.moved_at - self.branched >= self.patience / PARTS_OF_PATIENCE
    }

    pub(super) fn is_spent(&self, work: usize) -> bool {
        work >= self.last_step || work - self.moved_at >= self.patience
    }
}

#[cfg(test)]
mod tests {
    use super::Allowance;

    #[test]
    fn a_huge_component_may_split_unless_the_effort_is_0() {
        let splits = |effort| Allowance::new(effort, 50_000_000, 50_000_000, 0).splits;
        assert_eq!([0, 1, 10].map(splits), [0, 4, 40]);
    }

    #[test]
    fn progress_prolongs_the_search_up_to_its_limit() {
        let mut allowance = Allowance::new(1, 100, 100, 1000);
        let impatient = 1000 + allowance.patience;
        assert!(!allowance.is_spent(impatient - 1) && allowance.is_spent(impatient));
        allowance.note_progress(2000);
        assert!(!allowance.is_spent(impatient));
        allowance.note_progress(allowance.last_step);
        assert!(allowance.is_spent(allowance.last_step));
    }

    #[test]
    fn branching_does_not_use_up_the_patience_of_recuts() {
        let mut allowance = Allowance::new(1, 100, 100, 1000);
        let stale = 1000 + allowance.patience / 4;
        assert!(!allowance.is_stale(stale - 1) && allowance.is_stale(stale));
        allowance.note_branching(2000, 2500);
        assert!(!allowance.is_stale(stale + 499) && allowance.is_stale(stale + 500));
    }
}
