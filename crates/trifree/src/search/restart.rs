//! The safety net's last resort. The rules are tested, not proved, so a fault must not end the solve.
//!
//! A fault depends on where the deficiencies lie and on the order of the edges. A restart changes both, and
//! keeps the matching's size.

use super::schedule::Shifts;
use crate::data::constraints::Constraints;
use crate::data::graph::Graph;
use crate::data::matching::Matching;
use crate::support::random::Random;

/// Past this many restarts, the answer is reported as not proved. A rare fault needs a few, and no number helps a
/// missing rule.
pub(crate) const MAX_RESTARTS: usize = 200;

/// What a search that follows a fault runs on.
#[derive(Debug)]
pub(crate) struct Restart {
    /// The graph, with each list of neighbours shuffled.
    pub(crate) graph: Graph,
    pub(crate) shifts: Shifts,
}

impl Restart {
    pub(crate) fn new(graph: &Graph) -> Self {
        Self { graph: graph.clone(), shifts: Shifts { random: Random::new(0), changes: Vec::new() } }
    }

    /// Moves the deficiencies and reorders the edges. Takes O(n + m) time.
    pub(crate) fn shake(&mut self, matching: &mut Matching, constraints: Constraints<'_>) -> &mut Self {
        for change in self.shifts.changes.drain(..) {
            // One that is infeasible is rolled back.
            change.apply(matching, constraints, 0);
        }
        for v in self.graph.vertices() {
            self.shifts.random.shuffle(self.graph.neighbours_mut(v));
        }
        self
    }
}
