//! A depth-first forest with low points, built without recursion.

use super::union_find::UnionFind;
use crate::data::graph::{Edge, Graph, Vertex};

const UNSEEN: u32 = u32::MAX;

/// One vertex of the forest. The other fields are positions in preorder.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) vertex: Vertex,
    /// A root is its own parent.
    pub(super) parent: u32,
    /// The highest node that a back edge from the subtree reaches; the node itself if none climbs above it.
    pub(super) low: u32,
    /// The node at the lower end of that back edge.
    pub(super) low_from: u32,
}

/// The nodes in preorder, so that a reverse pass meets children before their parent.
pub(super) struct SearchTree {
    pub(super) nodes: Vec<Node>,
}

impl SearchTree {
    pub(super) fn new(graph: &Graph) -> Self {
        Self::preferring(graph, |_| &[])
    }

    /// Tries the neighbours in `preferred(v)` before the others.
    pub(super) fn preferring<'a>(graph: &'a Graph, preferred: impl Fn(Vertex) -> &'a [Vertex]) -> Self {
        let mut nodes: Vec<Node> = Vec::with_capacity(graph.vertex_count());
        let mut positions = vec![UNSEEN; graph.vertex_count()];
        // For each open node: its position, and how many of its neighbours it has tried.
        let mut stack: Vec<[u32; 2]> = Vec::new();
        for root in graph.vertices() {
            let mut next = (positions[root as usize] == UNSEEN).then_some(root);
            loop {
                if let Some(vertex) = next.take() {
                    let at = nodes.len() as u32;
                    let parent = stack.last().map_or(at, |&[parent, _]| parent);
                    positions[vertex as usize] = at;
                    nodes.push(Node { vertex, parent, low: at, low_from: at });
                    stack.push([at, 0]);
                }
                let Some([at, tried]) = stack.last_mut() else { break };
                let node = &mut nodes[*at as usize];
                let (first, rest) = (preferred(node.vertex), graph.neighbours(node.vertex));
                for &w in first.iter().chain(rest).skip(*tried as usize) {
                    *tried += 1;
                    let position = positions[w as usize];
                    if position == UNSEEN {
                        next = Some(w);
                        break;
                    }
                    if position < node.low && position != node.parent {
                        (node.low, node.low_from) = (position, *at);
                    }
                }
                if next.is_none() {
                    let Node { parent, low, low_from, .. } = *node;
                    let parent = &mut nodes[parent as usize];
                    if low < parent.low {
                        (parent.low, parent.low_from) = (low, low_from);
                    }
                    stack.pop();
                }
            }
        }
        Self { nodes }
    }

    /// The edge between two nodes, its smaller end first.
    pub(super) fn edge(&self, a: u32, b: u32) -> Edge {
        let [u, v] = [a, b].map(|at| self.nodes[at as usize].vertex);
        [u.min(v), u.max(v)]
    }

    /// The first vertex of each connected component.
    pub(super) fn roots(&self) -> impl Iterator<Item = Vertex> {
        (0..).zip(&self.nodes).filter(|(at, node)| node.parent == *at).map(|(_, node)| node.vertex)
    }

    pub(super) fn bridges(&self) -> impl Iterator<Item = Edge> {
        let is_bridge = |(at, node): &(u32, &Node)| node.parent != *at && node.low == *at;
        (0..).zip(&self.nodes).filter(is_bridge).map(|(at, node)| self.edge(at, node.parent))
    }

    /// The 2-edge-connected components.
    pub(super) fn components(&self) -> Components {
        let mut components = Components { labels: vec![0; self.nodes.len()], sizes: Vec::new() };
        for (at, node) in (0..).zip(&self.nodes) {
            let label = if node.low == at {
                components.sizes.push(0);
                components.sizes.len() - 1
            } else {
                components.of(self.nodes[node.parent as usize].vertex)
            };
            components.labels[node.vertex as usize] = label as u32;
            components.sizes[label] += 1;
        }
        components
    }
}

/// A partition of the vertices.
pub(super) struct Components {
    labels: Vec<u32>,
    pub(super) sizes: Vec<usize>,
}

impl Components {
    /// The connected components.
    pub(super) fn connected(graph: &Graph) -> Self {
        let mut sets = UnionFind::new(graph.vertex_count());
        for [u, v] in graph.edges() {
            sets.union(u, v);
        }
        let mut components = Self { labels: Vec::with_capacity(graph.vertex_count()), sizes: Vec::new() };
        for v in graph.vertices() {
            // A set's representative is its smallest vertex, which has its label by now.
            let root = sets.find(v);
            let label = if root == v { components.sizes.len() } else { components.of(root) };
            components.sizes.resize(components.sizes.len().max(label + 1), 0);
            components.labels.push(label as u32);
            components.sizes[label] += 1;
        }
        components
    }

    #[inline]
    pub(super) fn of(&self, v: Vertex) -> usize {
        self.labels[v as usize] as usize
    }
}
