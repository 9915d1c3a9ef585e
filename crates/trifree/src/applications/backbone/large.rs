//! The backbone of one block that is too large to search.
//!
//! A minimum cover has the right degrees, but falls into pieces. `carving` joins them along a depth-first
//! tree, which gives the guarantee; `prune` drops what is then redundant; `improve` searches locally.

use super::carving::Carving;
use super::improve::improve;
use super::prune::prune;
use crate::applications::budget::Meter;
use crate::applications::cover::Filled;
use crate::applications::merge::merge_cycles;
use crate::applications::search_tree::SearchTree;
use crate::applications::tour::tour_edges;
use crate::data::graph::{Edge, Graph, Vertex};
use crate::data::matching::Matching;

pub(super) struct Spanned {
    pub(super) edges: Vec<Edge>,
    pub(super) bound: usize,
    /// Only if their cuts prove more than was known.
    pub(super) groups: Vec<Vec<Vertex>>,
}

/// `graph` must be 2-edge-connected, and is `known` to need that many edges. Effort does not change the bound.
pub(super) fn span(graph: &Graph, matching: &Matching, known: usize, meter: &mut Meter<'_>) -> Spanned {
    let n = graph.vertex_count();
    let guide = merge_cycles(graph, matching);
    let (mut edges, tree, carving) = carve_along(graph, &guide);
    let bound = known.max(2 * carving.cuts());
    let groups = if bound > known { carving.groups(&tree) } else { Vec::new() };
    if guide.size() == n && edges.len() > bound {
        // The best backbone may be a Hamiltonian cycle, and a tour's search is the better one at finding it.
        let guide = meter.with_share(1, 2, |meter| tour_edges(graph, guide, meter));
        edges = std::cmp::min_by_key(carve_along(graph, &guide).0, edges, Vec::len);
    }
    // Setting up the search is charged to it, so a small budget on a large graph is not wasted on that.
    meter.spend(n + graph.edge_count());
    if edges.len() > bound && !meter.is_spent() {
        edges = improve(graph, &edges, bound, meter);
    }
    Spanned { edges, bound, groups }
}

/// A backbone that follows `guide`, and is no larger than the carving, which keeps the guarantee.
fn carve_along(graph: &Graph, guide: &Matching) -> (Vec<Edge>, SearchTree, Carving) {
    let (n, cover) = (graph.vertex_count(), Filled::new(graph, guide));
    let tree = SearchTree::preferring(graph, |v| cover.first_two(v));
    let carving = Carving::new(&tree);
    let carved = carving.edges(&tree);
    let joining: Vec<Edge> = carved.iter().copied().filter(|&edge| !cover.contains(edge)).collect();
    let pruned = prune(n, &cover.edges, &joining);
    (if pruned.len() <= carved.len() { pruned } else { prune(n, &carved, &[]) }, tree, carving)
}
