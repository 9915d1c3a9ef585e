//! A (1,2)-TSP tour within 7/6 of its bound, after Papadimitriou and Yannakakis.
//!
//! A tour is a set of paths that cover the vertices, and costs n plus one for each path. The matching's
//! cycles must therefore become paths, and few of them: `exits` gives as many cycles as possible a
//! neighbour of their own, `stars` hangs them there, and `improve` joins paths by local search. `peel` raises the bound.

mod exits;
mod improve;
pub(crate) mod path_cover;
mod paths;
mod peel;
mod route;
mod stars;

use super::block::Block;
use super::budget::{Budget, Meter};
use super::check::Proof;
use super::check::tour::check_tour;
use super::error::ApplicationError;
use super::merge::merge_cycles;
use crate::data::graph::{Edge, Graph, Vertex};
use crate::data::matching::Matching;
use crate::solve::solution::Solution;
use path_cover::split_into_paths;
use route::Route;

/// A checked tour and its lower bound, from [`tour`].
#[derive(Clone, Debug)]
pub struct Tour {
    order: Vec<Vertex>,
    /// Where each path starts in `order`, and then its length.
    starts: Vec<usize>,
    cost: usize,
    solution: Solution,
    /// Means nothing unless the solution is proved.
    bound: usize,
    groups: Vec<Vec<Vertex>>,
    pub(super) blocks: Vec<Block>,
}

impl Tour {
    /// Every vertex once. The tour returns from the last to the first.
    pub fn order(&self) -> &[Vertex] {
        &self.order
    }

    /// The sum over the steps: 1 along an edge, and 2 between any other two vertices.
    pub fn cost(&self) -> usize {
        self.cost
    }

    /// No tour costs less. `None` if the search was stopped before the matching was proved.
    pub fn lower_bound(&self) -> Option<usize> {
        self.solution.is_proved().then_some(self.bound)
    }

    /// The tour cut at its steps of cost 2: disjoint paths of the graph that cover every vertex.
    ///
    /// A Hamiltonian cycle is one path. The best tour gives a *minimum path cover*, and its steps of cost 2 are
    /// a *Hamiltonian completion*: the fewest edges to add for a Hamiltonian cycle.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &[Vertex]> {
        self.starts.array_windows().map(|&[start, end]| &self.order[start..end])
    }

    /// No path cover has fewer paths. `None` if there is no [`lower_bound`](Self::lower_bound).
    pub fn fewest_paths(&self) -> Option<usize> {
        let n = self.order.len();
        self.lower_bound().map(|bound| bound.saturating_sub(n).max(n.min(1)))
    }

    /// `Some(true)` if the tour is a Hamiltonian cycle, `Some(false)` if the graph is proved to have none,
    /// and `None` if that is left open.
    pub fn hamiltonian(&self) -> Option<bool> {
        let n = self.order.len();
        if n < 3 || self.lower_bound().is_some_and(|bound| bound > n) {
            Some(false)
        } else {
            (self.cost == n).then_some(true)
        }
    }

    /// The matching behind the bound.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The lower bound with all its evidence, if it is proved.
    pub fn proof(&self) -> Option<Proof<'_>> {
        let certificate = self.solution.certificate()?;
        Some(
            Proof::new(self.bound, self.solution.matching(), certificate, &self.groups)
                .with_blocks(&self.blocks),
        )
    }
}

/// Finds a cheap tour of all vertices, where a step costs 1 along an edge and 2 otherwise.
///
/// The cost is at most 7/6 of the lower bound. Beyond a few runs of [`solve`](crate::solve), it takes near-linear time, a
/// bipartite matching in O(m√n), and the steps of local search that `budget` allows.
///
/// # Errors
///
/// Every graph has a tour. An error means that the result failed its own check, which is a bug.
///
/// ```
/// let star = trifree::Graph::from_edges(4, &[[0, 1], [0, 2], [0, 3]])?;
/// let found = trifree::tour(&star, &trifree::Budget::default())?;
/// assert_eq!((found.cost(), found.lower_bound(), found.hamiltonian()), (6, Some(6), Some(false)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn tour(graph: &Graph, budget: &Budget<'_>) -> Result<Tour, ApplicationError> {
    let mut meter = budget.start(graph);
    let solution = meter.solve(graph)?;
    let n = graph.vertex_count();
    let (mut order, mut bound, mut groups, mut blocks) =
        (graph.vertices().collect(), None, Vec::new(), Vec::new());
    if n > 3 {
        let mut route = Route::new(graph, merge_cycles(graph, solution.matching()));
        if solution.is_proved() {
            blocks = route.tighten(graph, solution.matching(), &meter)?;
        }
        route.settle_small(graph, &meter);
        (bound, groups) = (Some(n + route.forced.iter().sum::<usize>()), std::mem::take(&mut route.groups));
        order = order_of(&route.into_paths(graph, true, &mut meter));
    }
    let cost = cost_of(graph, &order);
    let starts = split_into_paths(graph, &mut order);
    let tour = Tour { order, starts, cost, solution, bound: bound.unwrap_or(cost), groups, blocks };
    check_tour(graph, tour.order(), tour.cost(), tour.proof().map(Proof::certified))?;
    Ok(tour)
}

/// The order of a short tour, and its edges. No path of `matching` may end next to a cycle.
///
/// Only a search that `may_extend` goes on when it ends one above its bound.
pub(super) fn short_tour(
    graph: &Graph,
    matching: Matching,
    may_extend: bool,
    meter: &mut Meter<'_>,
) -> (Vec<Vertex>, Matching) {
    let mut edges = Route::new(graph, matching).into_paths(graph, may_extend, meter);
    let order = order_of(&edges);
    if let [first, .., last] = order[..]
        && edges.size() + 1 == order.len()
        && graph.has_edge(first, last)
    {
        edges.insert(first, last);
    }
    (order, edges)
}

/// Visits the paths one after another.
fn order_of(paths: &Matching) -> Vec<Vertex> {
    paths.pieces().iter().flat_map(|piece| piece.vertices).copied().collect()
}

fn steps(order: &[Vertex]) -> impl Iterator<Item = Edge> {
    order.iter().zip(order.iter().cycle().skip(1)).filter(|(u, v)| u != v).map(|(&u, &v)| [u, v])
}

fn cost_of(graph: &Graph, order: &[Vertex]) -> usize {
    steps(order).map(|[u, v]| if graph.has_edge(u, v) { 1 } else { 2 }).sum()
}

#[cfg(test)]
mod tests;
