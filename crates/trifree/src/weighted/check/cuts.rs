//! The nested cuts of a leaf, as a tree.

use super::within_range;
use crate::weighted::data::dual::Cut;
use crate::weighted::data::error::WeightedError;

/// A cut's number in preorder.
pub(super) type Node = u32;
/// The set of all vertices, at price 0.
pub(super) const ROOT: Node = 0;

#[derive(Debug, Default)]
pub(super) struct CutTree {
    /// The node of each of the leaf's cuts.
    nodes: Vec<Node>,
    /// The cuts inside a node are those from it up to its end.
    ends: Vec<Node>,
    /// Z: the prices from each node up to the root.
    totals: Vec<i128>,
    /// `first_parent[k][node]` is the least parent of the 2^k nodes from `node` on.
    first_parent: Vec<Vec<Node>>,
}

impl CutTree {
    /// Takes O(c log c) time for c cuts.
    pub(super) fn new(cuts: &[Cut]) -> Result<Self, WeightedError> {
        let count = Node::try_from(cuts.len() + 1).map_err(|_| WeightedError::Overflow)?;
        let mut sizes = vec![1; cuts.len()];
        for (index, cut) in cuts.iter().enumerate().rev() {
            match cut.parent {
                _ if cut.price < 0 => return Err(WeightedError::NegativeCut(index)),
                Some(parent) if parent >= index => return Err(WeightedError::BadParent(index)),
                Some(parent) => sizes[parent] += sizes[index],
                None => {}
            }
        }
        let mut nodes: Vec<Node> = Vec::with_capacity(cuts.len());
        let (mut parents, mut totals) = (vec![ROOT; count as usize], vec![0; count as usize]);
        // The end of a node moves on as its children are placed.
        let mut ends: Vec<Node> = (1..=count).collect();
        for (cut, size) in cuts.iter().zip(sizes) {
            let parent = cut.parent.map_or(ROOT, |parent| nodes[parent]);
            let node = ends[parent as usize];
            ends[parent as usize] += size;
            parents[node as usize] = parent;
            totals[node as usize] = within_range(cut.price.checked_add(totals[parent as usize]))?;
            nodes.push(node);
        }
        let mut first_parent = vec![parents];
        for level in 0..count.ilog2() as usize {
            let below = &first_parent[level];
            first_parent.push(below.iter().zip(&below[1 << level..]).map(|(&a, &b)| a.min(b)).collect());
        }
        Ok(Self { nodes, ends, totals, first_parent })
    }

    /// The node of the cut at `index` in the leaf.
    pub(super) fn node(&self, index: usize) -> Node {
        self.nodes[index]
    }

    pub(super) fn contains(&self, outer: Node, inner: Node) -> bool {
        (outer..self.ends[outer as usize]).contains(&inner)
    }

    /// z of this cut.
    pub(super) fn price(&self, node: Node) -> i128 {
        self.total(node) - self.total(self.first_parent[0][node as usize])
    }

    /// The sum of z over this cut and those around it.
    #[inline]
    pub(super) fn total(&self, node: Node) -> i128 {
        self.totals[node as usize]
    }

    /// The sum of z over the cuts around both nodes.
    #[inline]
    pub(super) fn shared(&self, a: Node, b: Node) -> i128 {
        if a == b {
            return self.total(a);
        }
        // In preorder, the nodes after one and up to the other lie below their meet, and one is its child.
        let (start, end) = (a.min(b) as usize + 1, a.max(b) as usize + 1);
        let level = (end - start).ilog2();
        let row = &self.first_parent[level as usize];
        self.total(row[start].min(row[end - (1 << level)]))
    }
}
