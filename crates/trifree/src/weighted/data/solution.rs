//! The weighted answer.

use super::dual::Dual;
use crate::data::matching::Matching;
use crate::support::stop::Stop;

/// A feasible answer, with the checked bound on the optimum.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(in crate::weighted) matching: Matching,
    pub(in crate::weighted) weight: i128,
    /// A dual, and the bound that the checker found for it.
    pub(in crate::weighted) proof: Option<(Dual, i128)>,
    pub(in crate::weighted) stop: Option<Stop>,
    pub(in crate::weighted) rounds: usize,
    pub(in crate::weighted) branches: usize,
}

impl Solution {
    /// The matching.
    pub fn matching(&self) -> &Matching {
        &self.matching
    }

    /// The matching's weight.
    pub fn weight(&self) -> i128 {
        self.weight
    }

    /// The weight that no answer beats, as the checker found it. `None` if the solve stopped before it had a dual.
    pub fn bound(&self) -> Option<i128> {
        self.proof.as_ref().map(|&(_, bound)| bound)
    }

    /// The dual that proves [`bound`](Self::bound).
    pub fn dual(&self) -> Option<&Dual> {
        self.proof.as_ref().map(|(dual, _)| dual)
    }

    /// Whether the checked bound equals the weight.
    pub fn is_proved(&self) -> bool {
        self.bound() == Some(self.weight)
    }

    /// What cut the solve short. An answer with a gap and no stop has used up its effort.
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }

    /// The most relaxations that one component took.
    pub fn rounds(&self) -> usize {
        self.rounds
    }

    /// How often the search branched.
    pub fn branches(&self) -> usize {
        self.branches
    }

    /// The matching and the dual.
    pub fn into_parts(self) -> (Matching, Option<Dual>) {
        (self.matching, self.proof.map(|(dual, _)| dual))
    }
}

/// How far a solve has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The weight of the best answer so far.
    pub weight: Option<i128>,
    /// The best bound so far. It is not checked yet.
    pub bound: Option<i128>,
}
