//! What the caller may ask of a solve.

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use crate::data::constraints::Constraints;
use crate::data::matching::Matching;
use crate::search::schedule::Budgets;
use crate::support::stop::Limits;

/// Settings for [`solve_with`](crate::solve_with).
///
/// ```
/// use trifree::{Constraints, Graph, Options};
///
/// let path = Graph::from_edges(3, &[[0, 1], [1, 2]])?;
/// let options = Options::default().constraints(Constraints::default().capacities(&[2, 1, 2]));
/// assert_eq!(trifree::solve_with(&path, &options)?.size(), 1);
/// # Ok::<(), trifree::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    pub(crate) constraints: Constraints<'a>,
    pub(crate) start: Option<&'a Matching>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) cancel: Option<&'a AtomicBool>,
    pub(crate) threads: usize,
    pub(crate) effort: u32,
    pub(crate) budgets: Budgets,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            constraints: Constraints::default(),
            start: None,
            time_limit: None,
            cancel: None,
            threads: 1,
            effort: 1,
            budgets: Budgets::DEFAULT,
        }
    }
}

impl<'a> Options<'a> {
    /// Sets the capacities and the forbidden triangles.
    #[must_use]
    pub fn constraints(self, constraints: Constraints<'a>) -> Self {
        Self { constraints, ..self }
    }

    /// Starts from this matching, which must be feasible, instead of a greedy one.
    #[must_use]
    pub fn start(self, start: &'a Matching) -> Self {
        Self { start: Some(start), ..self }
    }

    /// Stops the search this long after the call, with the best matching so far.
    ///
    /// The linear passes before and after the search always run to their end.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops the search soon after `flag` becomes true, with the best matching so far.
    #[must_use]
    pub fn cancel(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Uses up to `threads` threads, and never more than 16; 0 means all cores, and the default is 1.
    ///
    /// The answer does not depend on it. Threads help on large graphs, most on those with several large components.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Multiplies the steps that a method without a guarantee may take. The default is 1, and 0 allows none.
    ///
    /// Steps are counted, not timed, so the same input and effort give the same result. [`solve_with`](crate::solve_with)
    /// always runs to the optimum, and ignores this.
    #[must_use]
    pub fn effort(self, effort: u32) -> Self {
        Self { effort, ..self }
    }

    /// Parks trees after `first` steps in the first round, so that small graphs exercise parking.
    #[cfg(feature = "testing")]
    #[doc(hidden)]
    #[must_use]
    pub fn first_budget(self, first: usize) -> Self {
        Self { budgets: Budgets { repair: first, first: first.max(1), growth: 2 }, ..self }
    }

    /// The limits of a solve that begins now.
    pub(crate) fn limits(&self) -> Limits<'a> {
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Limits { deadline, cancel: self.cancel }
    }
}
