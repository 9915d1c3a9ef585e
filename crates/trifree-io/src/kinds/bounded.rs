//! What a cover, a backbone and a (1,2)-tour share: a lower bound that rests on a maximum matching.

use trifree::{Proof, Solution};

use crate::answer::{Kind, Rejection, Verified, required};
use crate::task::Outcome;
use crate::write::{Member, Value};

pub(super) fn outcome(kind: Kind, solution: &Solution, proof: Option<Proof<'_>>) -> Outcome {
    Outcome {
        lower_bound: proof.map(|proof| proof.lower_bound),
        groups: proof.map_or(Vec::new(), |proof| proof.groups.to_vec()),
        blocks: proof.and_then(|proof| proof.blocks).unwrap_or_default().to_vec(),
        ..Outcome::of_solution(kind, solution.clone())
    }
}

/// The value under `value_key`, the bound, and its evidence.
pub(super) fn members<'a>(outcome: &'a Outcome, value_key: &'static str) -> Vec<Member<'a>> {
    let mut members = vec![
        (value_key, Value::Count(outcome.value())),
        ("lower_bound", outcome.lower_bound.map_or(Value::Null, Value::Count)),
    ];
    if !outcome.groups.is_empty() {
        members.push(("groups", Value::Groups(&outcome.groups)));
    }
    if !outcome.blocks.is_empty() {
        members.push(("blocks", Value::Blocks(&outcome.blocks)));
    }
    members
}

/// The proof that the outcome claims, if it has a certificate.
pub(super) fn proof(outcome: &Outcome) -> Result<Option<Proof<'_>>, Rejection> {
    let Some(certificate) = &outcome.certificate else { return Ok(None) };
    let bound = *required("lower_bound", &outcome.lower_bound)?;
    Ok(Some(Proof::new(bound, &outcome.matching, certificate, &outcome.groups).with_blocks(&outcome.blocks)))
}

/// What is established once the [`proof`] has been checked.
pub(super) fn verified(outcome: &Outcome) -> Result<Verified, Rejection> {
    let value_and_bound = outcome.lower_bound.map(|bound| (outcome.value(), bound));
    Ok(Verified { value_and_bound, ..Verified::if_proved(outcome)? })
}

pub(super) fn is_optimal(outcome: &Outcome) -> bool {
    outcome.is_proved() && outcome.lower_bound.is_none_or(|bound| bound == outcome.value())
}

/// The end of a caption.
pub(super) fn verdict(outcome: &Outcome) -> String {
    outcome.lower_bound.map_or("no proved bound".into(), |bound| format!("lower bound {bound}"))
}
