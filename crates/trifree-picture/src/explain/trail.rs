//! Puts the edges of an augmentation, which the solver reports as sets, in order.

use trifree::{Constraints, Edge, Matching, Vertex};

use crate::subgraph::ascending;

/// The larger matching, and the flips as amenable trails. The first trail augments, and is read from `root`.
pub(super) fn flip(
    root: Vertex,
    old: &Matching,
    added: &[Edge],
    removed: &[Edge],
    constraints: Constraints<'_>,
) -> (Matching, Vec<Vec<Vertex>>) {
    let removed: Vec<Edge> = removed.iter().copied().map(ascending).collect();
    let kept = old.edges().filter(|edge| !removed.contains(edge));
    let edges: Vec<Edge> = kept.chain(added.iter().copied()).collect();
    let new = Matching::from_edges(old.vertex_count(), &edges).expect("the solver checks an augmentation");
    let mut trails = difference(root, old, &new, constraints);
    let augments = |trail: &[Vertex]| trail.len().is_multiple_of(2) && !old.contains(trail[0], trail[1]);
    trails.sort_by_key(|trail| (!augments(trail), trail[0] != root));
    (new, trails)
}

/// The edges in which two feasible matchings differ, as amenable trails. One that ends at `root` is read from there.
pub(super) fn difference(
    root: Vertex,
    old: &Matching,
    new: &Matching,
    constraints: Constraints<'_>,
) -> Vec<Vec<Vertex>> {
    let parts = trifree::decompose(old, new, constraints).expect("both matchings are feasible");
    let mut trails: Vec<Vec<Vertex>> = parts.parts().map(|part| part.first().to_vec()).collect();
    for trail in trails.iter_mut().filter(|trail| trail[0] != root && trail.last() == Some(&root)) {
        trail.reverse();
    }
    trails
}
