//! The backbone of one block that is too large to search.
//!
//! A tour's paths, with an edge more at each end, have the right degrees but leave bridges. `carving` covers them
//! along a depth-first tree, which gives the guarantee; `prune` drops what is then redundant; `improve` searches
//! locally.

use super::carving::Carving;
use super::improve::improve;
use super::prune::prune;
use crate::applications::budget::Meter;
use crate::applications::cover::Filled;
use crate::applications::merge::merge_cycles;
use crate::applications::search_tree::SearchTree;
use crate::applications::tour::short_tour;
use crate::data::graph::{Edge, Graph, Vertex};
use crate::data::matching::Matching;

/// The tour's share of the steps, in quarters. Where a Hamiltonian cycle may exist, its search is the better one.
const TOUR_QUARTERS: usize = 1;
const TOUR_QUARTERS_IF_PERFECT: usize = 2;

pub(super) struct Spanned {
    pub(super) edges: Vec<Edge>,
    pub(super) bound: usize,
    /// Only if their cuts prove more than was known.
    pub(super) groups: Vec<Vec<Vertex>>,
}

/// `graph` must be 2-edge-connected, and is `known` to need that many edges. Effort does not change the bound.
pub(super) fn span(graph: &Graph, matching: &Matching, known: usize, meter: &mut Meter<'_>) -> Spanned {
    let n = graph.vertex_count();
    let merged = merge_cycles(graph, matching);
    let tree = SearchTree::preferring(graph, |v| merged.mates(v));
    let carving = Carving::new(&tree);
    let bound = known.max(2 * carving.cuts());
    let groups = if bound > known { carving.groups(&tree) } else { Vec::new() };
    let carved = carving.edges(&tree);
    drop(tree);
    if carved.len() == bound {
        return Spanned { edges: carved, bound, groups };
    }
    let quarters = if bound == n { TOUR_QUARTERS_IF_PERFECT } else { TOUR_QUARTERS };
    let (order, guide) = meter.with_share(quarters, 4, |meter| short_tour(graph, merged, bound == n, meter));
    let mut edges = follow(graph, &order, &guide);
    if edges.len() > carved.len() {
        edges = prune(n, &carved, &[]);
    }
    // Setting up the search is charged to it, so a small budget on a large graph is not wasted on that.
    meter.spend(n + graph.edge_count());
    if edges.len() > bound && !meter.is_spent() {
        edges = improve(graph, &edges, bound, meter);
    }
    Spanned { edges, bound, groups }
}

/// A backbone that keeps what it can of a tour, whose edges are `guide`.
fn follow(graph: &Graph, order: &[Vertex], guide: &Matching) -> Vec<Edge> {
    let mut places = vec![0_u32; order.len()];
    (0..).zip(order).for_each(|(place, &v)| places[v as usize] = place);
    // An end that turns back to a vertex close behind it closes a small cycle, which hangs by a bridge.
    let cover =
        Filled::new(graph, guide, |[v, w]| -i64::from(places[v as usize].abs_diff(places[w as usize])));
    let tree = SearchTree::preferring(graph, |v| cover.first_two(v));
    let mut joining = Carving::new(&tree).edges(&tree);
    joining.retain(|&edge| !cover.contains(edge));
    prune(graph.vertex_count(), &cover.edges, &joining)
}
