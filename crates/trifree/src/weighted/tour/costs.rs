//! What the search minimises, and which edges it tries.

use super::data::Goal;
use crate::data::graph::{Edge, Vertex};
use crate::data::matching::Matching;
use crate::support::stop::{Limits, Pace, Stop};
use crate::weighted::data::complete::CompleteGraph;
use crate::weighted::data::dual::{Dual, DualNode};

/// Costs count in this fraction of a weight, since prices need not be whole weights.
const FINENESS: i128 = 4;
/// Far beyond any weight, and far from overflow.
const LARGEST_PRICE: i128 = 1 << 80;
/// How many of its best edges each vertex proposes.
const PROPOSED: usize = 6;
/// Many vertices may propose the same one, which must not make its list long.
const MOST_CANDIDATES: usize = 16;
/// How many of a tour's longest jumps get candidates. Finding those takes the square of this many steps.
const MOST_JUMPS: usize = 200;

/// Weights, negated for the longest tour, plus the prices of both ends.
///
/// Every tour pays each price twice, so prices do not change which is best. But they make edges comparable: without
/// them, all vertices would want the same few far ones.
pub(super) struct Costs<'a> {
    pub(super) graph: &'a CompleteGraph,
    goal: Goal,
    /// What one unit of weight costs.
    pub(super) rate: i128,
    prices: Vec<i128>,
}

impl<'a> Costs<'a> {
    pub(super) fn new(graph: &'a CompleteGraph, goal: Goal, dual: Option<&Dual>) -> Self {
        let mut prices = vec![0; graph.vertex_count()];
        let trees =
            dual.iter().flat_map(|dual| dual.regions.iter().map(|region| &region.nodes).chain([&dual.nodes]));
        let leaf = trees.flatten().find_map(|node| match node {
            DualNode::Leaf(leaf) if !leaf.prices.is_empty() => Some(leaf),
            _ => None,
        });
        if let Some(leaf) = leaf {
            for &(v, price) in &leaf.prices {
                prices[v as usize] =
                    (price.saturating_mul(FINENESS) / leaf.scale).clamp(-LARGEST_PRICE, LARGEST_PRICE);
            }
        }
        Self { graph, goal, rate: -goal.objective().signed(FINENESS), prices }
    }

    #[inline]
    pub(super) fn of(&self, u: Vertex, v: Vertex) -> i128 {
        self.rate * i128::from(self.graph.weight(u, v)) + self.prices[u as usize] + self.prices[v as usize]
    }

    /// The weight of an edge without prices, negated if more is better.
    pub(super) fn plain(&self, u: Vertex, v: Vertex) -> i128 {
        self.rate.signum() * i128::from(self.graph.weight(u, v))
    }

    pub(super) fn weight_of(&self, order: &[Vertex]) -> i128 {
        steps(order).map(|[u, v]| i128::from(self.graph.weight(u, v))).sum()
    }

    /// Appends the cheapest edges of each vertex, by a pass over all pairs.
    fn cheapest_edges(&self, edges: &mut Vec<Edge>, limits: Limits<'_>) -> Option<Stop> {
        let n = self.prices.len() as Vertex;
        for u in 0..n {
            if let Some(stop) = limits.reached() {
                return Some(stop);
            }
            let mut best = [(i128::MAX, u); PROPOSED];
            // Ties go to the next vertices after `u`, so that not all pick the same ones.
            for v in (u + 1..n).chain(0..u) {
                let cost = self.of(u, v);
                if cost < best[PROPOSED - 1].0 {
                    best[PROPOSED - 1] = (cost, v);
                    best.sort_by_key(|&(cost, _)| cost);
                }
            }
            edges.extend(best.iter().filter(|&&(_, v)| v != u).map(|&(_, v)| [u, v]));
        }
        None
    }
}

/// The edges of the cycle through `order`.
pub(super) fn steps(order: &[Vertex]) -> impl Iterator<Item = Edge> {
    order.iter().zip(order.iter().cycle().skip(1)).map(|(&u, &v)| [u, v])
}

/// A few promising edges at each vertex.
pub(super) struct Candidates {
    /// For each vertex, the costs and the other ends, cheapest first.
    lists: Vec<Vec<(i128, Vertex)>>,
    /// All vertices in a fair order, whose steps connect what the lists do not.
    pub(super) detour: Vec<Vertex>,
}

impl Candidates {
    /// After a stop there are fewer, but still enough to join all cycles.
    pub(super) fn new(costs: &Costs<'_>, factor: &Matching, limits: Limits<'_>) -> (Self, Option<Stop>) {
        let (graph, objective) = (costs.graph, costs.goal.objective());
        let (mut edges, mut stop) = (factor.edges().collect::<Vec<Edge>>(), None);
        if graph.lower_triangle().is_none() {
            match graph.neighbour_graph(PROPOSED, objective, &mut Pace::new(limits)) {
                Ok(proposed) => edges.extend(proposed),
                Err(reason) => stop = Some(reason),
            }
        }
        // Only for short tours of points does a tree find the good edges.
        if graph.lower_triangle().is_some() || costs.goal == Goal::Longest {
            stop = costs.cheapest_edges(&mut edges, limits);
        }
        let mut lists = vec![Vec::new(); graph.vertex_count()];
        for [u, v] in edges {
            let cost = costs.of(u, v);
            lists[u as usize].push((cost, v));
            lists[v as usize].push((cost, u));
        }
        for list in &mut lists {
            list.sort_unstable();
            list.dedup();
            list.truncate(MOST_CANDIDATES);
            list.shrink_to_fit();
        }
        (Self { lists, detour: graph.tour_order(objective, &mut Pace::new(limits)) }, stop)
    }

    /// Adds edges among the ends of the tour's jumps: its steps that lead to no near neighbour.
    ///
    /// Near neighbours stay within a cluster. Only edges like these let the search change the order of clusters.
    pub(super) fn add_jumps(&mut self, costs: &Costs<'_>, order: &[Vertex]) {
        let is_jump = |&[u, v]: &Edge| self.at(u).iter().take(PROPOSED).all(|&(_, near)| near != v);
        let mut jumps: Vec<Edge> = steps(order).filter(is_jump).collect();
        jumps.sort_by_cached_key(|&[u, v]| -costs.of(u, v));
        jumps.truncate(MOST_JUMPS);
        let mut ends = jumps.into_flattened();
        ends.sort_unstable();
        ends.dedup();
        for &u in &ends {
            let mut others: Vec<_> = ends.iter().filter(|&&v| v != u).map(|&v| (costs.of(u, v), v)).collect();
            others.sort_unstable();
            let list = &mut self.lists[u as usize];
            list.extend(others.into_iter().take(MOST_CANDIDATES));
            list.sort_unstable();
            list.dedup();
        }
    }

    /// Never empty, since the factor's edges take part.
    #[inline]
    pub(super) fn at(&self, v: Vertex) -> &[(i128, Vertex)] {
        &self.lists[v as usize]
    }
}
