//! The answer.

use crate::data::certificate::Certificate;
use crate::data::matching::Matching;
use crate::support::stop::Stop;

/// A feasible matching and, unless the solve was stopped, the checked certificate that proves it maximum.
#[derive(Clone, Debug, Default)]
pub struct Solution {
    pub(super) matching: Matching,
    /// Means nothing if `stop` is set.
    pub(super) certificate: Certificate,
    pub(super) stop: Option<Stop>,
    pub(super) restarts: usize,
}

impl Solution {
    /// The matching.
    pub fn matching(&self) -> &Matching {
        &self.matching
    }

    /// The matching's number of edges.
    pub fn size(&self) -> usize {
        self.matching.size()
    }

    /// The certificate, which the checker has accepted; `None` if the solve was stopped.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.is_proved().then_some(&self.certificate)
    }

    /// Whether the matching is proved maximum.
    pub fn is_proved(&self) -> bool {
        self.stop.is_none()
    }

    /// Why there is no proof, if there is none.
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }

    /// How often the safety net restarted the search. Anything but 0 shows a gap in the rules.
    pub fn restarts(&self) -> usize {
        self.restarts
    }

    /// The matching and the certificate.
    pub fn into_parts(self) -> (Matching, Option<Certificate>) {
        (self.matching, self.stop.is_none().then_some(self.certificate))
    }
}
