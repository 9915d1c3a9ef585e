//! The safety net's last resort. The rules are tested, not proved, so a fault must not end the solve.
//!
//! A fault depends on where the deficiencies lie and on the order of the edges. A restart changes both, and
//! keeps the matching's size.

use crate::random::Random;
use crate::search::Change;
use crate::{Constraints, Graph, Matching};

/// Past this many restarts, the answer is reported as not proved.
pub(crate) const MAX_RESTARTS: usize = 200;

/// What a search that follows a fault runs on.
#[derive(Debug)]
pub(crate) struct Restart {
    /// The graph, with each list of neighbours shuffled.
    pub(crate) graph: Graph,
    pub(crate) random: Random,
    /// Even witnesses from the trees of the last search.
    pub(crate) shifts: Vec<Change>,
}

impl Restart {
    pub(crate) fn new(graph: &Graph) -> Self {
        Self { graph: graph.clone(), random: Random::new(0), shifts: Vec::new() }
    }

    /// Moves the deficiencies and reorders the edges. Takes O(n + m) time.
    pub(crate) fn shake(&mut self, matching: &mut Matching, constraints: Constraints<'_>) {
        for shift in self.shifts.drain(..) {
            // One that is infeasible is rolled back.
            shift.apply(matching, constraints, 0);
        }
        for v in self.graph.vertices() {
            self.random.shuffle(self.graph.neighbours_mut(v));
        }
    }
}
