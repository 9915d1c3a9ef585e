//! The public checkers of backbones and tours.
//!
//! A [`Proof`] that was put together without its blocks is given those that the construction finds. They do not
//! depend on the effort, and the checker trusts them no more than any others.

use super::backbone::backbone;
use super::budget::Budget;
use super::check::Proof;
use super::check::selection::check_backbone;
use super::check::tour::check_tour;
use super::error::ApplicationError;
use super::scope::Scope;
use super::tour::tour;
use crate::data::graph::{Edge, Graph, Vertex};

/// Checks that `chosen` is a 2-edge-connected spanning subgraph and, given a `proof`, that the lower bound
/// holds and the size is under 3/2 of it.
///
/// With `bridges`, which must be exactly the graph's, the claim is about each 2-edge-connected component,
/// and the proof's matching is of the graph less its bridges.
///
/// A component of n ≥ 4 vertices needs max(2n − ν, 2k) edges. Here ν is its matching's size. The proof's
/// groups, with the ungrouped vertices as one more, must be joined like a tree; k counts that tree's edges,
/// each of which is a cut of its own.
///
/// The proof's [`Block`](crate::Block)s give a second bound, and the greater one counts. It is the sum of what
/// each block needs: n edges by degrees, 2n − ν by its certificate or the optimum by search, and 2k by its groups.
///
/// Takes near-linear time, and for the searches a number of steps that is at most linear in the graph's size.
///
/// ```
/// let square = trifree::Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
/// let error = trifree::verify_backbone(&square, &[[0, 1], [1, 2], [2, 3]], None, None).unwrap_err();
/// assert_eq!(error.to_string(), "in the chosen edges, the edge 0 1 is a bridge");
/// # Ok::<(), trifree::Error>(())
/// ```
///
/// # Errors
///
/// Names the first fault in the answer or its proof.
pub fn verify_backbone(
    graph: &Graph,
    chosen: &[Edge],
    bridges: Option<&[Edge]>,
    proof: Option<Proof<'_>>,
) -> Result<(), ApplicationError> {
    let verdict = check_backbone(graph, chosen, bridges, proof);
    let Some(proof) = proof.filter(|proof| lacks_blocks(proof, &verdict)) else { return verdict };
    let scope = if bridges.is_some() { Scope::PerComponent } else { Scope::Whole };
    let found = backbone(graph, scope, &Budget::default().effort(0))?;
    check_backbone(graph, chosen, bridges, Some(proof.with_blocks(&found.blocks)))
}

/// Checks that `order` has every vertex once and costs `cost` and, given a `proof`, that the lower bound
/// holds and the cost is within 7/6 of it.
///
/// For n ≥ 4 the bound is n plus the steps of cost 2 that each component forces: max(p, r), and at least one
/// if there are several components. Here p is the number of paths in the component's matching. A tour leaves
/// each of the proof's groups towards a different vertex, so r is the number of groups less the number of
/// vertices that an edge from a group leads out to.
///
/// The proof's [`Block`](crate::Block)s are taken off the graph one by one, and limit the edges that a tour can use in
/// each component. A component forces a step of cost 2 for each vertex beyond that limit, if that is more.
///
/// Takes O(n + m) time, and for the searches a number of steps that is at most linear in the graph's size.
///
/// ```
/// let path = trifree::Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3]])?;
/// assert!(trifree::verify_tour(&path, &[0, 1, 2, 3], 5, None).is_ok());
/// let error = trifree::verify_tour(&path, &[0, 1, 3, 2], 5, None).unwrap_err();
/// assert_eq!(error.to_string(), "the tour costs 6, not 5");
/// # Ok::<(), trifree::Error>(())
/// ```
///
/// # Errors
///
/// Names the first fault in the answer or its proof.
pub fn verify_tour(
    graph: &Graph,
    order: &[Vertex],
    cost: usize,
    proof: Option<Proof<'_>>,
) -> Result<(), ApplicationError> {
    let verdict = check_tour(graph, order, cost, proof);
    let Some(proof) = proof.filter(|proof| lacks_blocks(proof, &verdict)) else { return verdict };
    let found = tour(graph, &Budget::default().effort(0))?;
    check_tour(graph, order, cost, Some(proof.with_blocks(&found.blocks)))
}

fn lacks_blocks(proof: &Proof<'_>, verdict: &Result<(), ApplicationError>) -> bool {
    proof.blocks.is_none()
        && matches!(verdict, Err(ApplicationError::WrongBound { claimed, proved }) if claimed > proved)
}
