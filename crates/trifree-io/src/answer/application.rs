//! Checks the answers of `cover`, `backbone` and `tour`, for the command and for Python alike.

use trifree::{ApplicationError, Matching, Proof, Vertex, verify_backbone, verify_cover, verify_tour};

use super::Kind;
use super::claim::{Claim, Rejection, require_count};
use crate::edge_list_field;

/// Checks the certificate and the further keys, and returns the size or cost with its lower bound.
pub(super) fn check(claim: &Claim<'_>, matching: &Matching) -> Result<(usize, usize), Rejection> {
    let check_result = if claim.keys.kind == Kind::Tour { check_tour } else { check_selection };
    let certificate = match claim.certificate(matching) {
        Ok(certificate) => certificate,
        // A fault in the result says more than the lack of a proof.
        Err(unproved) => return check_result(claim, None).and(Err(unproved)),
    };
    claim.named(trifree::check_matching(claim.graph, claim.constraints, matching))?;
    let lower_bound = *required("lower_bound", &claim.keys.lower_bound)?;
    let groups =
        claim.keys.groups.iter().flatten().map(|list| Ok(claim.rows("groups", list)?.into_flattened()));
    let groups = groups.collect::<Result<Vec<Vec<Vertex>>, Rejection>>()?;
    let value = check_result(claim, Some(Proof::new(lower_bound, matching, &certificate, &groups)))?;
    Ok((value, lower_bound))
}

fn check_selection(claim: &Claim<'_>, proof: Option<Proof<'_>>) -> Result<usize, Rejection> {
    let keys = claim.keys;
    let chosen = claim.rows("chosen", required("chosen", &keys.chosen)?)?;
    let bridges = match (keys.per_component, &keys.bridges) {
        (true, list) => Some(claim.rows("bridges", required("bridges", list)?)?),
        (false, None) => None,
        (false, Some(_)) => {
            return Err(Rejection("there are `bridges`, but `per_component` is not true".into()));
        }
    };
    let verify = if keys.kind == Kind::Cover { verify_cover } else { verify_backbone };
    named(claim, verify(claim.graph, &chosen, bridges.as_deref(), proof))?;
    require_count("chosen_size", keys.chosen_size, "`chosen` lists", chosen.len())?;
    Ok(chosen.len())
}

fn check_tour(claim: &Claim<'_>, proof: Option<Proof<'_>>) -> Result<usize, Rejection> {
    let order = claim.rows("tour", required("tour", &claim.keys.tour)?)?.into_flattened();
    let (cost, n) = (*required("cost", &claim.keys.cost)?, order.len());
    named(claim, verify_tour(claim.graph, &order, cost, proof))?;
    let fault = match claim.keys.hamiltonian {
        Some(true) if n < 3 || cost > n => "`hamiltonian` is true, but the tour is no cycle of the graph",
        Some(false) if n >= 3 && proof.is_none_or(|proof| proof.lower_bound == n) => {
            "`hamiltonian` is false, but the lower bound does not rule out a Hamiltonian cycle"
        }
        _ => return Ok(cost),
    };
    Err(Rejection(fault.to_owned()))
}

fn required<'a, T>(key: &str, value: &'a Option<T>) -> Result<&'a T, Rejection> {
    value.as_ref().ok_or_else(|| Rejection(format!("the answer has no `{key}`")))
}

fn named(claim: &Claim<'_>, outcome: Result<(), ApplicationError>) -> Result<(), Rejection> {
    outcome.map_err(|error| Rejection(error.describe(|v| edge_list_field(&claim.names.name(v)).into_owned())))
}
