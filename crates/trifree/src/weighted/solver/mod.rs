//! The weighted search.

use super::data::dual::Dual;
use super::data::instance::{Instance, Objective};
use super::data::solution::Progress;
use crate::data::matching::Matching;
use crate::solve::options::Options;
use crate::support::stop::{Limits, Stop};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    pub(crate) effort: u32,
    pub(crate) cluster_limit: usize,
}

impl Tuning {
    pub(crate) fn new(effort: u32) -> Self {
        Self { effort, cluster_limit: 8 }
    }
}

pub(super) struct Found {
    pub(super) matching: Matching,
    pub(super) dual: Option<Dual>,
    pub(super) stop: Option<Stop>,
    pub(super) rounds: usize,
    pub(super) branches: usize,
}

pub(super) struct Overflow;

/// Returns `first`, without a dual.
pub(super) fn search(
    _instance: Instance<'_>,
    _objective: Objective,
    _options: &Options<'_>,
    limits: Limits<'_>,
    _tuning: Tuning,
    first: Matching,
    _progress: &mut (dyn FnMut(Progress) + Send),
) -> Result<Found, Overflow> {
    Ok(Found { matching: first, dual: None, stop: limits.reached(), rounds: 0, branches: 0 })
}
