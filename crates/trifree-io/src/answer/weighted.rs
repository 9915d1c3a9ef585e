//! The weighted keys of an answer: what they claim, and whether that is true.

use std::borrow::Cow;

use serde::de::{self, Deserialize, Deserializer};
use serde_json::value::RawValue;
use trifree::Matching;

use super::StoredAnswer;
use super::rejection::{Rejection, reject, required};
use super::verify::Against;
use crate::{Amount, Names, Network, Rounding, Weighing};

#[derive(Clone, Copy, Debug, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Goal {
    Max,
    Min,
}

/// A JSON number, read from its digits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exact(Amount);

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Box::<RawValue>::deserialize(deserializer)?.get().parse().map(Self).map_err(de::Error::custom)
    }
}

impl StoredAnswer {
    /// What the keys `goal`, `weight`, `bound`, `rounding`, `places` and `dual` claim.
    pub(crate) fn weighing(&self, names: &Names) -> Result<Option<Weighing>, Rejection> {
        let keys = &self.0;
        let Some(objective) = self.objective() else { return Ok(None) };
        required("goal", &keys.goal)?;
        let (weight, bound) = (required("weight", &keys.weight)?.0, keys.bound.map(|bound| bound.0));
        let dual = keys.dual.as_ref().map(|dual| dual.resolve(names)).transpose()?;
        let rounding = match (keys.rounding, keys.places) {
            (None, None) => None,
            _ => Some(Rounding {
                error: required("rounding", &keys.rounding)?.0,
                places: *required("places", &keys.places)?,
            }),
        };
        Ok(Some(Weighing { objective, weight, bound, dual, rounding }))
    }
}

impl Weighing {
    /// Returns the weight and the bound, and whether the answer's rounding [is coarse](crate::Verified::is_coarse).
    pub(crate) fn verify(
        &self,
        against @ Against { graph, names, .. }: Against<'_>,
        matching: &Matching,
    ) -> Result<((Amount, Amount), bool), Rejection> {
        let Some(network) = graph.network() else {
            reject!("the answer is weighted, but the graph has no weights")
        };
        if !network.suits(self.objective) {
            reject!("the graph's repeated edges were merged for the opposite `goal`");
        }
        let verify = |network: &Network| {
            let proved = self.verify_rounded(network, against, matching)?;
            let is_fine =
                network.check_rounding(self, &Vec::from_iter(matching.edges())).map_err(Rejection)?;
            Ok((proved, !is_fine))
        };
        let rounded = network.as_rounded_in(self).map_err(|error| Rejection::weighing(names, &error))?;
        verify(&rounded).or_else(|rejection| match rounded {
            // Before answers stated their places, a diagonal had a say in those of a file, but not of an array.
            Cow::Owned(_) if self.rounding.is_none() => verify(network).or(Err(rejection)),
            _ => Err(rejection),
        })
    }

    /// The bound may be weaker than the dual's, since it is true all the same.
    fn verify_rounded(
        &self,
        network: &Network,
        Against { names, constraints, scrutiny, .. }: Against<'_>,
        matching: &Matching,
    ) -> Result<(Amount, Amount), Rejection> {
        let Self { objective, weight, bound, dual, rounding: _ } = self;
        let named = |error| Rejection::weighing(names, &error);
        let actual = network.weigh(*objective, constraints, matching).map_err(named)?;
        if actual != *weight {
            reject!("`weight` is {weight}, but the matching weighs {actual}");
        }
        if dual.is_none() && bound.is_none() {
            reject!(
                "the {} of weight {weight} is feasible, but not proved: the answer has no dual",
                self.noun()
            );
        }
        let (dual, bound) = (required("dual", dual)?, *required("bound", bound)?);
        let proved =
            network.bound(*objective, constraints, matching, dual, Some(bound), scrutiny).map_err(named)?;
        if bound != proved && (bound < proved) == objective.is_maximum() {
            reject!("`bound` is {bound}, but the dual proves only {proved} at best");
        }
        Ok((actual, bound))
    }
}
