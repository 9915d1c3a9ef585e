//! The edges that gain by being taken, among all those of an instance.
//!
//! An edge that is in no cluster, not in the reference and no exit gains 0 if it stays out, and otherwise
//!
//! ```text
//! scale × weight − y(u) − y(v) + Z(u) + Z(v) − 2 Z(u, v)  =  scale × weight + reach(u) + reach(v) − 2 Z(u, v),
//! ```
//!
//! where Z(u, v) ≥ 0 sums the cuts that hold both ends.

use super::prices::Prices;
use super::scope::Scope;
use crate::data::graph::{Edge, Vertex};
use crate::weighted::data::complete::CompleteGraph;
use crate::weighted::data::instance::Instance;
use crate::weighted::data::point_tree::{Node, PointTree};

/// Visits each edge of the scope with a positive gain once, its smaller end first.
pub(super) fn for_each_gaining(scope: &Scope<'_>, prices: &Prices, mut visit: impl FnMut(Edge, i128)) {
    let mut offer = |u: Vertex, v: Vertex, weight: i64| {
        let most = prices.factor * i128::from(weight) + prices.reach(u) + prices.reach(v);
        // One branch for both tests, since most edges fail the second and half of them the first.
        if (u < v) & (most > 0) {
            let gain = most - 2 * prices.around_both(u, v);
            if gain > 0 {
                visit([u, v], gain);
            }
        }
    };
    match scope.instance {
        _ if scope.vertices.is_empty() => {}
        Instance::Sparse(graph) => {
            for &u in scope.vertices {
                let arcs = graph.graph().neighbours(u).iter().zip(graph.weights(u));
                arcs.for_each(|(&v, &weight)| offer(u, v, weight));
            }
        }
        Instance::Complete(graph) => match graph.point_tree() {
            Some(tree) => for_each_hopeful_pair(graph, tree, prices, offer),
            None => scope.vertices.iter().for_each(|&v| (0..v).for_each(|u| offer(u, v, graph.weight(u, v)))),
        },
    }
}

/// What bounds `reach(v) − 2 Z(u, v)` over the points v of a box, for any u.
///
/// Cuts are nested, so Z(u, v) ≥ min(Z(u, p), Z(p, v)) for any vertex p. The leader serves as p.
struct Summary {
    /// The point with the largest reach.
    leader: Vertex,
    /// The largest `reach(v) − 2 Z(leader, v)`.
    apart: i128,
}

impl Summary {
    fn new(tree: &PointTree, node: &Node, prices: &Prices) -> Self {
        let vertices = tree.sites[node.range.clone()].iter().map(|&(v, _)| v);
        let leader = vertices.clone().max_by_key(|&v| prices.reach(v)).expect("no box is empty");
        let apart =
            vertices.map(|v| prices.reach(v) - 2 * prices.around_both(leader, v)).fold(i128::MIN, i128::max);
        Self { leader, apart }
    }

    /// Whether `reach(v) − 2 Z(u, v)` may exceed `needed`.
    #[inline]
    fn may_exceed(&self, needed: i128, u: Vertex, prices: &Prices) -> bool {
        let lead = prices.reach(self.leader);
        lead > needed && (self.apart > needed || lead - 2 * prices.around_both(u, self.leader) > needed)
    }
}

/// Offers every pair of points once, but for those in boxes that cannot gain.
fn for_each_hopeful_pair(
    graph: &CompleteGraph,
    tree: &PointTree,
    prices: &Prices,
    mut offer: impl FnMut(Vertex, Vertex, i64),
) {
    let summaries: Vec<Summary> = tree.nodes.iter().map(|node| Summary::new(tree, node, prices)).collect();
    let mut stack = Vec::new();
    for (position, &(u, from)) in tree.sites.iter().enumerate() {
        stack.push(0);
        // Each pair is seen from the point that comes first in the tree.
        while let Some(index) = stack.pop() {
            let Node { bounds, range } = &tree.nodes[index];
            if range.end <= position + 1 {
                continue;
            }
            if range.start > position {
                let best_weight = if prices.factor < 0 {
                    tree.metric.least_weight(from, bounds)
                } else {
                    tree.metric.most_weight(from, bounds)
                };
                let needed = -(prices.factor * i128::from(best_weight) + prices.reach(u));
                if !summaries[index].may_exceed(needed, u, prices) {
                    continue;
                }
            }
            match tree.children(index) {
                Some([left, right]) => stack.extend([right, left]),
                None => {
                    for &(v, _) in &tree.sites[range.start.max(position + 1)..range.end] {
                        offer(u.min(v), u.max(v), graph.weight(u, v));
                    }
                }
            }
        }
    }
}
