//! A small 2-edge-connected spanning subgraph.
//!
//! A minimum cover has the right degrees, but falls into pieces. `carving` joins them along a depth-first
//! tree, which gives the guarantee; `prune` drops what is then redundant; `improve` searches locally.

mod carving;
mod improve;
mod prune;
mod subgraph;
mod two_paths;

use super::budget::{Budget, Meter};
use super::check::Proof;
use super::check::selection::verify_backbone;
use super::cover::Filled;
use super::error::{ApplicationError, Obstacle};
use super::merge::merge_cycles;
use super::scope::{Scope, remove_bridges};
use super::search_tree::{Components, SearchTree};
use super::selection::{Selection, ascending};
use super::tour::tour_edges;
use crate::data::graph::{Edge, Graph, Vertex};
use crate::data::matching::Matching;
use carving::Carving;

/// Finds few edges that keep the graph connected after the loss of any one of them.
///
/// The size is under 3/2 of the lower bound, or both are 0. Takes near-linear time beyond
/// [`solve`](crate::solve), and the steps of local search that `budget` allows.
///
/// # Errors
///
/// Under [`Scope::Whole`], [`ApplicationError::NoBackbone`] names two separated vertices or a bridge.
///
/// ```
/// use trifree::{Budget, Graph, Scope, backbone};
///
/// // A square with a diagonal, and vertex 4 hanging from it.
/// let graph = Graph::from_edges(5, &[[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [3, 4]])?;
/// let refusal = backbone(&graph, Scope::Whole, &Budget::default()).unwrap_err();
/// assert_eq!(refusal.to_string(), "the graph is not 2-edge-connected: the edge 3 4 is a bridge");
///
/// let found = backbone(&graph, Scope::PerComponent, &Budget::default())?;
/// assert_eq!(found.edges(), [[0, 1], [0, 3], [1, 2], [2, 3]]);
/// assert_eq!((found.lower_bound(), found.bridges()), (Some(4), Some(&[[3, 4]][..])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn backbone(graph: &Graph, scope: Scope, budget: &Budget<'_>) -> Result<Selection, ApplicationError> {
    let mut meter = budget.start(graph);
    // Most graphs that are refused have such a vertex, and need not wait for the matching.
    if scope == Scope::Whole && graph.vertices().any(|v| graph.degree(v) < 2) {
        require_two_edge_connected(&SearchTree::new(graph))?;
    }
    let (inner, bridges) = match scope {
        Scope::Whole => (None, None),
        Scope::PerComponent => Some(remove_bridges(graph)?).unzip(),
    };
    let inner = inner.as_ref().unwrap_or(graph);
    let solution = meter.solve(inner)?;
    let cover = guiding_cover(inner, solution.matching(), &mut meter);
    let tree = SearchTree::preferring(inner, |v| cover.first_two(v));
    if scope == Scope::Whole {
        require_two_edge_connected(&tree)?;
    }
    let (carving, components) = (Carving::new(&tree), tree.components());
    let (bound, cuts_win) = lower_bound(solution.matching(), &components, &carving.cuts(&tree, &components));
    let groups = carving.groups(&tree, |v| cuts_win[components.of(v)]);

    let mut edges = join_and_prune(graph.vertex_count(), cover, carving.edges(&tree));
    // Setting up the search is charged to it, so a small budget on a large graph is not wasted on that.
    meter.spend(inner.vertex_count() + inner.edge_count());
    if edges.len() > bound && !meter.is_spent() {
        edges = improve::improve(inner, &edges, bound, &mut meter);
    }
    let edges = ascending(graph.vertex_count(), &edges);
    let selection = Selection { edges, bridges, solution, bound, groups };
    verify_backbone(graph, selection.edges(), selection.bridges(), selection.proof().map(Proof::certified))?;
    Ok(selection)
}

/// Few edges that give each vertex two, and that fall into few pieces.
fn guiding_cover(graph: &Graph, matching: &Matching, meter: &mut Meter<'_>) -> Filled {
    let mut guide = merge_cycles(graph, matching);
    if guide.size() == graph.vertex_count() && guide.size() > 0 {
        // The best backbone may be a Hamiltonian cycle, and a tour's search is the better one at finding it.
        guide = meter.with_half(|meter| tour_edges(graph, guide, meter));
    }
    Filled::new(graph, &guide)
}

fn require_two_edge_connected(tree: &SearchTree) -> Result<(), ApplicationError> {
    let separated = tree.roots().nth(1).map(|other| Obstacle::Separated([0, other]));
    let obstacle = separated.or_else(|| tree.bridges().min().map(Obstacle::Bridge));
    obstacle.map(ApplicationError::NoBackbone).map_or(Ok(()), Err)
}

/// A backbone from the edges of both sets, and no larger than `carved`, which keeps the guarantee.
fn join_and_prune(vertex_count: usize, cover: Filled, carved: Vec<Edge>) -> Vec<Edge> {
    let joining: Vec<Edge> = carved.iter().copied().filter(|&edge| !cover.contains(edge)).collect();
    let pruned = prune::prune(vertex_count, &cover.edges, &joining);
    if pruned.len() <= carved.len() { pruned } else { prune::prune(vertex_count, &carved, &[]) }
}

/// The sum of the components' bounds, and for each whether its cuts prove more than its matching.
fn lower_bound(matching: &Matching, components: &Components, cuts: &[usize]) -> (usize, Vec<bool>) {
    let mut cover_ends = vec![0; cuts.len()];
    for v in 0..matching.vertex_count() as Vertex {
        cover_ends[components.of(v)] += 4 - matching.degree(v);
    }
    let mut cuts_win = vec![false; cuts.len()];
    let mut bound = 0;
    for (index, &size) in components.sizes.iter().enumerate() {
        let (by_cover, by_cuts) = (cover_ends[index] / 2, 2 * cuts[index]);
        cuts_win[index] = by_cuts > by_cover;
        bound += match size {
            1 => 0,
            3 => 3,
            _ => by_cover.max(by_cuts),
        };
    }
    (bound, cuts_win)
}
