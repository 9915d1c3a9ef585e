//! A k-d tree, so that nothing has to look at all pairs of a point set.

use std::ops::Range;

use super::metric::{Bounds, Metric, Point};
use crate::data::graph::Vertex;

/// The most points in a leaf: looking at this many costs about as much as two more levels.
const LEAF_SIZE: usize = 8;

/// A perfect binary tree of boxes. Node 0 is the root, and the children of node i are 2i + 1 and 2i + 2.
#[derive(Clone, Debug)]
pub(in crate::weighted) struct PointTree {
    pub(in crate::weighted) metric: Metric,
    /// Each vertex with its [`Metric::place`], from the leftmost leaf to the rightmost.
    pub(in crate::weighted) sites: Vec<(Vertex, Point)>,
    pub(in crate::weighted) nodes: Vec<Node>,
}

#[derive(Clone, Debug)]
pub(in crate::weighted) struct Node {
    pub(in crate::weighted) bounds: Bounds,
    /// Its part of [`PointTree::sites`].
    pub(in crate::weighted) range: Range<usize>,
}

impl PointTree {
    /// Takes O(n log n) time.
    pub(super) fn new(points: &[Point], metric: Metric) -> Self {
        let mut sites: Vec<(Vertex, Point)> = (0..).zip(points.iter().map(|&p| metric.place(p))).collect();
        let node_over = |sites: &[(Vertex, Point)], range: Range<usize>| Node {
            bounds: Bounds::around(sites[range.clone()].iter().map(|&(_, place)| place)),
            range,
        };
        let leaf_count = points.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let mut nodes = Vec::with_capacity(2 * leaf_count - 1);
        nodes.push(node_over(&sites, 0..points.len()));
        for parent in 0..leaf_count - 1 {
            let Node { bounds, range } = nodes[parent].clone();
            let axis = (1..3)
                .fold(0, |best, axis| if bounds.width(axis) > bounds.width(best) { axis } else { best });
            let middle = range.start + range.len() / 2;
            sites[range.clone()].select_nth_unstable_by(middle - range.start, |(u, a), (v, b)| {
                a[axis].total_cmp(&b[axis]).then(u.cmp(v))
            });
            nodes.extend([range.start..middle, middle..range.end].map(|half| node_over(&sites, half)));
        }
        // The order must not depend on how the standard library selects.
        for leaf in &nodes[leaf_count - 1..] {
            sites[leaf.range.clone()].sort_unstable_by_key(|&(v, _)| v);
        }
        Self { metric, sites, nodes }
    }

    #[inline]
    pub(in crate::weighted) fn children(&self, node: usize) -> Option<[usize; 2]> {
        (2 * node + 1 < self.nodes.len()).then_some([2 * node + 1, 2 * node + 2])
    }
}
