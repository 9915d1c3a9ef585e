//! What listed edges would gain at the prices of a dual.

use super::problem::SCALE;
use crate::data::graph::Edge;
use crate::weighted::data::dual::Leaf;
use crate::weighted::data::instance::Objective;

/// A cut in the tree of cuts. Level 0 is the whole component, and cut i is level i + 1.
#[derive(Clone, Copy, Default)]
struct Level {
    parent: usize,
    /// An ancestor, chosen so that any other is O(log n) jumps and parents away.
    jump: usize,
    depth: usize,
    /// Z: the prices from here to the root.
    total: i128,
}

/// Calls `visit` with each edge for which `scale × weight − y(u) − y(v) + Z(u) + Z(v) − 2 Z(meet)` is positive.
///
/// The leaf must list the price of every vertex, in order.
pub(super) fn gaining_edges(
    edges: &[(Edge, i64)],
    objective: Objective,
    leaf: &Leaf,
    mut visit: impl FnMut(Edge, i128),
) {
    let mut levels = vec![Level::default()];
    // Z − y, and the smallest cut.
    let mut places: Vec<(i128, usize)> = leaf.prices.iter().map(|&(_, price)| (-price, 0)).collect();
    for (level, cut) in (1..).zip(&leaf.cuts) {
        let parent = cut.parent.map_or(0, |index| index + 1);
        let (above, first) = (levels[parent], levels[levels[parent].jump]);
        let is_even = above.depth - first.depth == first.depth - levels[first.jump].depth;
        let total = above.total + cut.price;
        levels.push(Level {
            parent,
            jump: if is_even { first.jump } else { parent },
            depth: above.depth + 1,
            total,
        });
        cut.vertices.iter().for_each(|&v| places[v as usize] = (places[v as usize].0 + total, level));
    }
    for &(edge, weight) in edges {
        let [(near, a), (far, b)] = edge.map(|end| places[end as usize]);
        let most = SCALE * objective.signed(weight) + near + far;
        if most > 0 {
            let gain = most - 2 * levels[meet(&levels, a, b)].total;
            if gain > 0 {
                visit(edge, gain);
            }
        }
    }
}

fn meet(levels: &[Level], mut a: usize, mut b: usize) -> usize {
    while a != b {
        (a, b) = if levels[a].depth < levels[b].depth { (b, a) } else { (a, b) };
        let (low, high) = (levels[a], levels[b]);
        (a, b) = match low.depth == high.depth {
            false if levels[low.jump].depth >= high.depth => (low.jump, b),
            false => (low.parent, b),
            true if low.jump != high.jump => (low.jump, high.jump),
            true => (low.parent, high.parent),
        };
    }
    a
}
