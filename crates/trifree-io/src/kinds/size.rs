//! The proof that a matching has the most edges: a `certificate`, or a `size_dual` where edges are included.

use trifree::weighted::{self, SizeProof};

use crate::answer::{Against, Rejection, reject};
use crate::task::Outcome;
use crate::write::{Member, Value};

pub(super) fn is_proved(outcome: &Outcome) -> bool {
    outcome.certificate.is_some() || outcome.size_dual.is_some()
}

/// Every answer has the key `certificate`, but only those that need one have a `size_dual`.
pub(super) fn member(outcome: &Outcome) -> Option<Member<'_>> {
    outcome.size_dual.as_ref().map(|dual| ("size_dual", Value::Dual(Some(dual))))
}

/// Checks that the matching is feasible, and its proof if it has one.
pub(super) fn verify(outcome: &Outcome, against: Against<'_>) -> Result<(), Rejection> {
    let Against { graph, names, constraints, .. } = against;
    let proof = match (&outcome.certificate, &outcome.size_dual) {
        (Some(_), Some(_)) => reject!("an answer has a `certificate` or a `size_dual`, but not both"),
        (Some(certificate), None) => SizeProof::Certificate(certificate.clone()),
        (None, Some(dual)) => SizeProof::Dual(dual.clone()),
        (None, None) => {
            let edges = Vec::from_iter(outcome.matching.edges());
            let feasible = crate::task::feasible_matching(graph, constraints, &edges);
            return feasible.map(drop).map_err(|error| Rejection::naming(names, error));
        }
    };
    weighted::verify_largest(graph, constraints, &outcome.matching, &proof)
        .map_err(|error| Rejection::weighing(names, &error))
}
