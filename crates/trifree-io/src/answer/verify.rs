//! Checks a stored answer against its graph: every count and name here, the mathematics in `trifree`.

use trifree::{Constraints, Graph};

use super::claim::{Claim, Rejection};
use super::{Kind, StoredAnswer, application};
use crate::Names;

/// What an accepted answer has established.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// Which command wrote it.
    pub kind: Kind,
    /// The size of its matching, which is maximum.
    pub size: usize,
    /// For a cover, a backbone or a tour: its size or cost, and its lower bound.
    pub value_and_bound: Option<(usize, usize)>,
}

impl StoredAnswer {
    /// Accepts the answer only if all that it claims is true, and its certificate proves its matching maximum.
    ///
    /// A count that the answer leaves out is no claim. Takes near-linear time.
    pub fn verify(
        &self,
        graph: &Graph,
        names: &Names,
        constraints: Constraints<'_>,
    ) -> Result<Verified, Rejection> {
        let claim = Claim { keys: &self.0, graph, names, constraints };
        claim.check_counts()?;
        claim.check_keys_fit_kind()?;
        let matching = claim.matching()?;
        let value_and_bound = match self.0.kind {
            Kind::Matching | Kind::Augmentation | Kind::Decomposition => {
                let certificate = claim.certificate(&matching)?;
                claim.named(trifree::verify(graph, constraints, &matching, &certificate))?;
                None
            }
            Kind::Cover | Kind::Backbone | Kind::Tour => Some(application::check(&claim, &matching)?),
        };
        Ok(Verified { kind: self.0.kind, size: matching.size(), value_and_bound })
    }
}
