//! A minimum triangle-free 2-edge-cover, from the matching.

use super::budget::Budget;
use super::check::Proof;
use super::check::selection::verify_cover;
use super::error::{ApplicationError, Obstacle};
use super::scope::{Scope, remove_bridges};
use super::search_tree::SearchTree;
use super::selection::{Selection, ascending};
use crate::data::graph::{Edge, Graph, NO_VERTEX, Triangle, Vertex};
use crate::data::matching::Matching;

/// Finds the fewest edges that give every vertex two, such that no component is a triangle.
///
/// The size is exactly 2n − ν, where ν is the size of a maximum triangle-free 2-matching. Under
/// [`Scope::PerComponent`], a lone vertex or a triangle has no cover and is left out. Takes O(n + m) time
/// beyond [`solve`](crate::solve), apart from sorting each vertex's chosen edges.
///
/// # Errors
///
/// Under [`Scope::Whole`], [`ApplicationError::NoCover`] names a vertex with fewer than two edges, or a
/// component that is a triangle.
///
/// ```
/// use trifree::{Budget, Graph, Scope, cover};
///
/// // Two triangles and the edge between them, which keeps each from being a component.
/// let graph = Graph::from_edges(6, &[[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 5], [5, 3]])?;
/// let found = cover(&graph, Scope::Whole, &Budget::default())?;
/// assert_eq!((found.size(), found.lower_bound()), (7, Some(7)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cover(graph: &Graph, scope: Scope, budget: &Budget<'_>) -> Result<Selection, ApplicationError> {
    let meter = budget.start(graph);
    let (inner, bridges) = match scope {
        Scope::Whole => match graph.vertices().find_map(|v| obstacle_at(graph, v)) {
            Some(obstacle) => return Err(ApplicationError::NoCover(obstacle)),
            None => (None, None),
        },
        Scope::PerComponent => Some(remove_bridges(graph, &SearchTree::new(graph))?).unzip(),
    };
    let inner = inner.as_ref().unwrap_or(graph);
    let solution = meter.solve(inner)?;
    let is_covered = |v: Vertex| scope == Scope::Whole || obstacle_at(inner, v).is_none();
    let mut edges = extend_to_cover(inner, solution.matching());
    edges.retain(|&[u, _]| is_covered(u));
    let ends = inner.vertices().filter(|&v| is_covered(v)).map(|v| 4 - solution.matching().degree(v));
    let bound = ends.sum::<usize>() / 2;
    let edges = ascending(graph.vertex_count(), &edges);
    let selection = Selection { edges, bridges, solution, bound, blocks: Vec::new() };
    verify_cover(graph, selection.edges(), selection.bridges(), selection.proof().map(Proof::certified))?;
    Ok(selection)
}

pub(super) fn obstacle_at(graph: &Graph, v: Vertex) -> Option<Obstacle> {
    match *graph.neighbours(v) {
        [] | [_] => Some(Obstacle::LowDegree(v)),
        [a, b] if graph.degree(a) == 2 && graph.degree(b) == 2 && graph.has_edge(a, b) => {
            Some(Obstacle::TriangleComponent([v, a.min(b), a.max(b)]))
        }
        _ => None,
    }
}

/// Adds edges to `matching` until it is a cover, as far as the graph allows. Smaller ends come first.
fn extend_to_cover(graph: &Graph, matching: &Matching) -> Vec<Edge> {
    let mut cover = Filled::new(graph, matching, |_| 0);
    // The matching has no triangle, so each one holds an added edge.
    for index in matching.size()..cover.edges.len() {
        let Some(triangle) = cover.triangle_at(cover.edges[index][0]) else { continue };
        let mut exits = triangle.into_iter().flat_map(|u| graph.neighbours(u).iter().map(move |&w| (u, w)));
        if let Some((u, w)) = exits.find(|(_, w)| !triangle.contains(w)) {
            cover.add(u, w);
        }
    }
    cover.edges
}

/// A matching with further edges, which remembers only the first two neighbours of each vertex.
pub(super) struct Filled {
    /// The matching's edges, then the others, each with its smaller end first.
    pub(super) edges: Vec<Edge>,
    first_two: Vec<[Vertex; 2]>,
    has_more: Vec<bool>,
}

impl Filled {
    /// Gives each vertex two edges, if it has two. Every edge is among the first two at one of its ends.
    ///
    /// A vertex takes the first of its edges that have the least `cost`.
    pub(super) fn new(graph: &Graph, matching: &Matching, cost: impl Fn(Edge) -> i64) -> Self {
        let mut filled = Self {
            edges: Vec::with_capacity(2 * graph.vertex_count() - matching.size()),
            first_two: graph.vertices().map(|v| matching.slots(v)).collect(),
            has_more: vec![false; graph.vertex_count()],
        };
        matching.edges().for_each(|edge| filled.edges.push(edge));
        for v in graph.vertices().filter(|&v| matching.degree(v) < 2) {
            while let [first, NO_VERTEX] = filled.first_two[v as usize]
                && let Some(&w) =
                    graph.neighbours(v).iter().filter(|&&w| w != first).min_by_key(|&&w| cost([v, w]))
            {
                filled.add(v, w);
            }
        }
        filled
    }

    #[inline]
    pub(super) fn first_two(&self, v: Vertex) -> &[Vertex] {
        let slots = &self.first_two[v as usize];
        &slots[..slots.iter().filter(|&&w| w != NO_VERTEX).count()]
    }

    /// Whether the edge is one of those that `new` chose.
    #[inline]
    pub(super) fn contains(&self, [u, v]: Edge) -> bool {
        self.first_two[u as usize].contains(&v) || self.first_two[v as usize].contains(&u)
    }

    fn add(&mut self, u: Vertex, v: Vertex) {
        self.edges.push([u.min(v), u.max(v)]);
        for (end, other) in [(u, v), (v, u)] {
            match self.first_two[end as usize].iter_mut().find(|slot| **slot == NO_VERTEX) {
                Some(slot) => *slot = other,
                None => self.has_more[end as usize] = true,
            }
        }
    }

    /// The component of `v`, if it is a triangle.
    fn triangle_at(&self, v: Vertex) -> Option<Triangle> {
        let [a, b] = self.first_two[v as usize];
        let is_component = b != NO_VERTEX
            && self.first_two[a as usize].contains(&b)
            && [v, a, b].iter().all(|&corner| !self.has_more[corner as usize]);
        is_component.then_some([v, a, b])
    }
}
