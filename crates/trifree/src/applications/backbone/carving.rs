//! Khuller and Vishkin's tree carving: a depth-first tree, and a back edge only where one is overdue.
//!
//! If k subtrees take a back edge, the result has n − 1 + k edges. No edge leaves two of those subtrees, so
//! every backbone has at least 2k edges, and at least n. Hence the ratio is under 3/2.

use crate::applications::search_tree::SearchTree;
use crate::data::graph::{Edge, Vertex};

pub(super) struct Carving {
    /// For each node, whether its subtree takes its highest back edge.
    is_cut: Vec<bool>,
}

impl Carving {
    /// The tree must be of a graph without a bridge.
    pub(super) fn new(tree: &SearchTree) -> Self {
        let count = tree.nodes.len();
        let mut is_cut = vec![false; count];
        // The highest node that the back edges taken in each subtree reach.
        let mut reach: Vec<u32> = (0..count as u32).collect();
        for (at, node) in tree.nodes.iter().enumerate().rev() {
            let parent = node.parent as usize;
            if parent != at && reach[at] as usize == at {
                is_cut[at] = true;
                reach[at] = node.low;
            }
            reach[parent] = reach[parent].min(reach[at]);
        }
        Self { is_cut }
    }

    /// The tree's edges and the back edges taken.
    pub(super) fn edges(&self, tree: &SearchTree) -> Vec<Edge> {
        let mut edges = Vec::with_capacity(tree.nodes.len() * 5 / 4);
        for (at, node) in (0..).zip(&tree.nodes) {
            if node.parent != at {
                edges.push(tree.edge(at, node.parent));
            }
            if self.is_cut[at as usize] {
                edges.push(tree.edge(node.low, node.low_from));
            }
        }
        edges
    }

    /// The number k.
    pub(super) fn cuts(&self) -> usize {
        self.is_cut.iter().filter(|&&is_cut| is_cut).count()
    }

    /// The pieces into which the cuts split the tree, less the piece of the root.
    pub(super) fn groups(&self, tree: &SearchTree) -> Vec<Vec<Vertex>> {
        let mut groups: Vec<Vec<Vertex>> = Vec::new();
        let mut labels: Vec<Option<u32>> = vec![None; tree.nodes.len()];
        for (at, node) in tree.nodes.iter().enumerate() {
            labels[at] = labels[node.parent as usize];
            if self.is_cut[at] {
                labels[at] = Some(groups.len() as u32);
                groups.push(Vec::new());
            }
            if let Some(label) = labels[at] {
                groups[label as usize].push(node.vertex);
            }
        }
        groups
    }
}
