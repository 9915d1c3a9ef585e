//! Lets tests count the work between polls, and stop a solve at a chosen step. Other builds count nothing.
//!
//! The innermost operations call [`count`], whichever loop they serve. So a loop that never polls shows as a long gap.

#[cfg(feature = "testing")]
use std::cell::Cell;

/// What one thread has done.
#[cfg(feature = "testing")]
#[derive(Clone, Copy, Debug)]
pub struct Meter {
    /// All steps.
    pub steps: usize,
    /// The most steps without a poll.
    pub longest_gap: usize,
    /// The edges that the unweighted search has gained by steering.
    pub steered: usize,
    last_poll: usize,
    cancel_at: usize,
}

#[cfg(feature = "testing")]
thread_local! {
    static METER: Cell<Meter> = const { Cell::new(Meter::IDLE) };
}

#[cfg(feature = "testing")]
impl Meter {
    const IDLE: Self = Self { steps: 0, longest_gap: 0, steered: 0, last_poll: 0, cancel_at: usize::MAX };

    /// Runs `work`, in which every poll from step `cancel_at` on finds the solve cancelled.
    ///
    /// Only the polls of a solve that has a limit count, and only one with a cancel flag is cancelled.
    pub fn measure<T>(cancel_at: usize, work: impl FnOnce() -> T) -> (T, Self) {
        METER.set(Self { cancel_at, ..Self::IDLE });
        let result = work();
        poll();
        (result, METER.replace(Self::IDLE))
    }
}

#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(feature = "testing")]
    METER.with(|meter| meter.update(|old| Meter { steps: old.steps.wrapping_add(_steps), ..old }));
}

#[inline(always)]
pub(crate) fn count_steered(_edges: usize) {
    #[cfg(feature = "testing")]
    METER.with(|meter| meter.update(|old| Meter { steered: old.steered + _edges, ..old }));
}

/// Notes a poll. Returns whether the test cancels here.
#[cfg(feature = "testing")]
pub(super) fn poll() -> bool {
    let old = METER.get();
    let longest_gap = old.longest_gap.max(old.steps.wrapping_sub(old.last_poll));
    METER.set(Meter { longest_gap, last_poll: old.steps, ..old });
    old.steps >= old.cancel_at
}

#[cfg(not(feature = "testing"))]
#[inline(always)]
pub(super) fn poll() -> bool {
    false
}
