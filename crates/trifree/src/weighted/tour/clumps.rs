//! A start for places that are repeated, or nearly so.
//!
//! The candidates of such a place are its copies, so local search can hardly change the order of the places.
//! That order is therefore found first, on one vertex of each clump.

use super::costs::{Candidates, Costs, steps};
use super::data::Goal;
use super::improve::improve;
use crate::applications::union_find::UnionFind;
use crate::data::graph::{Edge, Vertex};
use crate::data::matching::Matching;
use crate::support::stop::Limits;
use crate::weighted::data::complete::CompleteGraph;

/// An edge lies within a clump if the tour's mean step is at least this many times as long.
const STEP_PER_CLUMP_EDGE: i128 = 16;
/// Fewer clumps have only one order, and more would need too large a matrix.
const CLUMPS: std::ops::RangeInclusive<usize> = 4..=2500;

/// A short tour that visits each clump of `order` in one piece. `None` unless they average two vertices or more.
pub(super) fn reorder(
    costs: &Costs<'_>,
    candidates: &Candidates,
    order: &[Vertex],
    effort: u32,
    limits: Limits<'_>,
) -> Option<Vec<Vertex>> {
    let clumps = find(costs, candidates, order);
    let count = clumps.len();
    if !CLUMPS.contains(&count) || 2 * count > order.len() {
        return None;
    }
    let mut weights = Vec::with_capacity(count * (count - 1) / 2);
    for (index, clump) in clumps.iter().enumerate() {
        limits.reached().is_none().then_some(())?;
        weights.extend(clumps[..index].iter().map(|other| costs.graph.weight(clump[0], other[0])));
    }
    let graph = CompleteGraph::from_lower_triangle(count, weights).ok()?;
    let (costs, start) = (Costs::new(&graph, Goal::Shortest, None), Vec::from_iter(0..count as Vertex));
    let cycle = Matching::from_edges(count, &Vec::from_iter(steps(&start))).ok()?;
    let (candidates, _) = Candidates::new(&costs, &cycle, limits);
    let (best, _) = improve(&costs, candidates, start, None, effort, limits, &mut |_| {});
    Some(best.into_iter().flat_map(|index| &clumps[index as usize]).copied().collect())
}

/// The vertices of each clump. Both they and the clumps follow `order`.
fn find(costs: &Costs<'_>, candidates: &Candidates, order: &[Vertex]) -> Vec<Vec<Vertex>> {
    let short = 0..=costs.weight_of(order) / (STEP_PER_CLUMP_EDGE * order.len() as i128);
    let is_short = |&[u, v]: &Edge| short.contains(&costs.plain(u, v));
    let proposed = order.iter().flat_map(|&u| candidates.at(u).iter().map(move |&(_, v)| [u, v]));
    let mut sets = UnionFind::new(order.len());
    proposed.chain(steps(order)).filter(is_short).for_each(|[u, v]| _ = sets.union(u, v));
    let (mut clumps, mut indices) = (Vec::<Vec<Vertex>>::new(), vec![None; order.len()]);
    for &v in order {
        let index = *indices[sets.find(v) as usize].get_or_insert_with(|| {
            clumps.push(Vec::new());
            clumps.len() - 1
        });
        clumps[index].push(v);
    }
    clumps
}
