//! Stopping before the proof.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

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
    #[inline]
    pub(crate) fn reached(&self) -> Option<Stop> {
        if self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Some(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(Stop::TimeLimit)
        } else {
            None
        }
    }
}
