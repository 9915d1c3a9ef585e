//! The proof that an instance has no 2-factor.

use crate::check;
use crate::data::certificate::{Certificate, Role};
use crate::data::constraints::Constraints;
use crate::data::error::Error;
use crate::data::graph::{Edge, Graph, Vertex};
use crate::data::matching::Matching;
use crate::weighted::data::error::WeightedError;
use crate::weighted::data::instance::Instance;

/// Checks the claim of [`WeightedError::NoFactor`]: `certificate` proves `matching` largest, and it is no 2-factor.
///
/// Takes the time of [`verify`](crate::verify), and O(n) for a complete graph.
///
/// # Errors
///
/// Those of [`verify`](crate::verify), and [`WeightedError::IsFactor`].
pub fn verify_no_factor<'a>(
    instance: impl Into<Instance<'a>>,
    constraints: Constraints<'_>,
    matching: &Matching,
    certificate: &Certificate,
) -> Result<(), WeightedError> {
    let instance = instance.into();
    if let Instance::Sparse(graph) = instance {
        check::verify(graph.graph(), constraints, matching, certificate)?;
    } else {
        super::feasible(instance, constraints, matching)?;
        let (size, bound) =
            (matching.size(), complete_bound(instance.vertex_count(), constraints, certificate)?);
        if size != bound {
            return Err(Error::NotTight { size, bound }.into());
        }
    }
    super::first_unfilled(constraints, matching).map(|_| ()).ok_or(WeightedError::IsFactor)
}

/// [`upper_bound`](crate::upper_bound) for a complete graph, with the vertices in neither set as one component K.
///
/// Should the triangles split K, that can only raise the bound.
fn complete_bound(
    vertex_count: usize,
    constraints: Constraints<'_>,
    proof: &Certificate,
) -> Result<usize, Error> {
    // The conditions on the triangles need no other edge than their sides.
    let sides: Vec<Edge> = proof.triangles().iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [a, c]]).collect();
    let forbids = |triangle| constraints.forbids(triangle);
    check::upper_bound(
        &Graph::from_edges(vertex_count, &sides)?,
        Constraints::default().forbid_if(&forbids),
        proof,
    )?;

    let with = |role: Role| (0..vertex_count as Vertex).filter(move |&v| proof.role(v) == role);
    let b = |role: Role| with(role).map(|v| constraints.capacity(v) as u64).sum::<u64>();
    let (s, k) = (with(Role::Outer).count() as u64, with(Role::Neither).count() as u64);
    let (mut edges_in_s, mut triangles, mut places_of_k) =
        (s * s.saturating_sub(1) / 2, 0, b(Role::Neither) + k * s);
    for triangle in proof.triangles() {
        let outer = triangle.iter().filter(|&&v| proof.role(v) == Role::Outer).count() as u64;
        edges_in_s -= outer * (outer - 1) / 2;
        triangles += outer - 1;
        // Each corner in K counts once, in place of its sides to S.
        places_of_k -= (3 - outer) * (outer - 1);
    }
    Ok(usize::try_from(b(Role::Inner) + edges_in_s + triangles + places_of_k / 2).unwrap_or(usize::MAX))
}
