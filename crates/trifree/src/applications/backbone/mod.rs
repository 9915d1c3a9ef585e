//! A small 2-edge-connected spanning subgraph.
//!
//! It is the union of backbones of the graph's 2-vertex-connected blocks, so each of those is solved and bounded
//! on its own: a small one by exhaustive search, and any other in `large`.

mod blocks;
mod carving;
mod improve;
mod large;
mod prune;
mod subgraph;
mod two_paths;

use super::block::{Block, BlockMethod};
use super::budget::{Budget, Meter};
use super::check::Proof;
use super::check::selection::check_backbone;
use super::cover::obstacle_at;
use super::error::{ApplicationError, Obstacle};
use super::exact::{MAX_BLOCK, Steps, smallest_backbone};
use super::excerpt::Excerpt;
use super::scope::{Scope, remove_bridges};
use super::search_tree::SearchTree;
use super::selection::{Selection, ascending};
use crate::data::error::Error;
use crate::data::graph::{Edge, Graph};
use crate::data::matching::Matching;
use crate::solve::solution::Solution;
use blocks::find_blocks;
use large::Spanned;

/// Finds few edges that keep the graph connected after the loss of any one of them.
///
/// The size is under 3/2 of the lower bound, or both are 0. Small blocks are solved exactly. Takes near-linear time
/// beyond a [`solve`](crate::solve) of the graph and one of each large block, and the steps of local search that `budget` allows.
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
    let mut meter = budget.start_backbone(graph);
    let tree = SearchTree::new(graph);
    let (inner, bridges) = match scope {
        Scope::Whole => require_two_edge_connected(&tree).map(|()| (None, None))?,
        Scope::PerComponent => Some(remove_bridges(graph, &tree)?).unzip(),
    };
    let mut blocks = find_blocks(&tree);
    drop(tree);
    let inner = inner.as_ref().unwrap_or(graph);
    let solution = meter.solve(inner)?;
    let (edges, by_blocks) = span_blocks(inner, &solution, &mut blocks, &mut meter)?;
    let by_matching = matching_bound(inner, solution.matching());
    if by_blocks <= by_matching {
        blocks = Vec::new();
    }
    let edges = ascending(graph.vertex_count(), &edges);
    let selection = Selection { edges, bridges, solution, bound: by_blocks.max(by_matching), blocks };
    check_backbone(graph, selection.edges(), selection.bridges(), selection.proof().map(Proof::certified))?;
    Ok(selection)
}

fn require_two_edge_connected(tree: &SearchTree) -> Result<(), ApplicationError> {
    let separated = tree.roots().nth(1).map(|other| Obstacle::Separated([0, other]));
    let obstacle = separated.or_else(|| tree.bridges().min().map(Obstacle::Bridge));
    obstacle.map(ApplicationError::NoBackbone).map_or(Ok(()), Err)
}

/// The sum of 2n − ν over the components of a graph without a bridge. A lone vertex needs 0, and a triangle 3.
fn matching_bound(graph: &Graph, matching: &Matching) -> usize {
    let ends = |v| match obstacle_at(graph, v) {
        None => 4 - matching.degree(v),
        Some(_) => graph.degree(v),
    };
    graph.vertices().map(ends).sum::<usize>() / 2
}

/// The edges of all blocks, and the sum of their bounds. Each block is given its evidence.
fn span_blocks(
    graph: &Graph,
    solution: &Solution,
    blocks: &mut [Block],
    meter: &mut Meter<'_>,
) -> Result<(Vec<Edge>, usize), Error> {
    let (mut excerpt, mut steps) = (Excerpt::new(graph), Steps::for_construction(graph.vertex_count()));
    let mut is_left = vec![true; graph.vertex_count()];
    let (mut edges, mut bound) = (Vec::new(), 0);
    // Local search is shared out by size. A small block counts only once its exact search has failed.
    let large_size =
        |block: &Block| Some(block.vertices.len()).filter(|&size| size >= MAX_BLOCK).unwrap_or(0);
    let mut waiting: usize = blocks.iter().map(large_size).sum();
    for block in blocks {
        waiting -= large_size(block);
        let hangs = excerpt.load(graph, &block.vertices, block.anchor, |v| is_left[v as usize]);
        debug_assert!(hangs, "the blocks come in order");
        block.vertices.iter().for_each(|&v| is_left[v as usize] = false);
        let size = block.vertices.len();
        let spanned = match span_exactly(&excerpt, block, &mut steps, meter) {
            Some(edges) => Spanned { bound: edges.len(), edges, groups: Vec::new() },
            None => meter
                .with_share(size, size + waiting, |meter| span_large(&excerpt, block, solution, meter))?,
        };
        edges.extend(
            spanned
                .edges
                .into_iter()
                .map(|edge| excerpt.to_originals(edge))
                .map(|[u, v]| [u.min(v), u.max(v)]),
        );
        block.groups = spanned.groups;
        block.groups.iter_mut().flatten().for_each(|v| *v = excerpt.originals[*v as usize]);
        bound += spanned.bound;
    }
    Ok((edges, bound))
}

/// The smallest backbone of the loaded block, if it is a cycle or a search finds it.
fn span_exactly(
    excerpt: &Excerpt,
    block: &mut Block,
    steps: &mut Steps,
    meter: &Meter<'_>,
) -> Option<Vec<Edge>> {
    if excerpt.edges.len() == excerpt.vertex_count() {
        return Some(excerpt.edges.clone());
    }
    let small = excerpt.small_graph().ok().filter(|_| !meter.is_stopped())?;
    let edges = steps.for_block(|steps| smallest_backbone(&small, steps)).ok()?;
    if edges.len() > excerpt.vertex_count() {
        block.method = BlockMethod::Search;
    }
    Some(edges)
}

/// Spans the loaded block from its own matching, which starts as its part of the `whole` graph's.
fn span_large(
    excerpt: &Excerpt,
    block: &mut Block,
    whole: &Solution,
    meter: &mut Meter<'_>,
) -> Result<Spanned, Error> {
    let (graph, n) = (excerpt.graph()?, excerpt.vertex_count());
    let own;
    // A block of all vertices has them in ascending order, so it keeps the graph's numbers.
    let solution = if n == whole.matching().vertex_count() {
        whole
    } else {
        own = meter.solve_from(&graph, &excerpt.restrict(whole.matching(), |_| 2), None)?;
        &own
    };
    let mut known = n;
    if let Some(certificate) = solution.certificate().filter(|_| solution.size() < n) {
        known = 2 * n - solution.size();
        block.method = BlockMethod::Certificate;
        excerpt.store(certificate, std::slice::from_mut(block), |_| 0);
    }
    Ok(large::span(&graph, solution.matching(), known, meter))
}
