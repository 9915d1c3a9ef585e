//! Stopping before the proof.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::meter;

/// A [`Pace`] reads the clock once in this many steps: well under a millisecond.
const STEPS_PER_POLL: usize = 1 << 14;

/// Why a [`Solution`](crate::Solution) is not proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit passed.
    TimeLimit,
    /// The caller cancelled.
    Cancelled,
    /// The safety net restarted the search too often. This is a bug; please report the graph.
    TooManyRestarts,
}

/// The caller's deadline and cancellation flag.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits<'a> {
    pub(crate) deadline: Option<Instant>,
    pub(crate) cancel: Option<&'a AtomicBool>,
}

impl Limits<'_> {
    /// One poll.
    #[inline]
    pub(crate) fn reached(&self) -> Option<Stop> {
        let test_cancels = (self.cancel.is_some() || self.deadline.is_some()) && meter::poll();
        if self.cancel.is_some_and(|flag| test_cancels || flag.load(Ordering::Relaxed)) {
            Some(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(Stop::TimeLimit)
        } else {
            None
        }
    }
}

/// Polls for a loop whose steps are too short to read the clock at each.
///
/// A step takes some nanoseconds: an edge, a pair of points or a box. The default never stops.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pace<'a> {
    limits: Limits<'a>,
    /// The steps since the last poll.
    unpolled: usize,
    /// The steps that are still allowed once a limit is reached.
    grace: usize,
}

impl<'a> Pace<'a> {
    pub(crate) fn new(limits: Limits<'a>) -> Self {
        Self::with_grace(limits, 0)
    }

    /// For work that is worth finishing after a stop, if it takes no more than `grace` further steps.
    pub(crate) fn with_grace(limits: Limits<'a>, grace: usize) -> Self {
        Self { limits, unpolled: 0, grace }
    }

    #[inline]
    pub(crate) fn step(&mut self, steps: usize) -> Result<(), Stop> {
        self.unpolled += steps;
        if self.unpolled < STEPS_PER_POLL { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&mut self) -> Result<(), Stop> {
        let steps = std::mem::take(&mut self.unpolled);
        let Some(stop) = self.limits.reached() else { return Ok(()) };
        self.grace = self.grace.saturating_sub(steps);
        if self.grace == 0 { Err(stop) } else { Ok(()) }
    }
}
