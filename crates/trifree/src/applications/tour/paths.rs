//! Disjoint paths that can be linked, cut and compared in O(log n) amortised time.
//!
//! Each path is a splay tree of its vertices in order. Reversals are applied lazily.

use crate::data::graph::{NO_VERTEX, Vertex};
use crate::data::matching::Matching;

#[derive(Clone, Copy)]
struct Node {
    parent: Vertex,
    children: [Vertex; 2],
    /// Whether the whole subtree is yet to be mirrored.
    is_reversed: bool,
}

pub(super) struct Paths {
    edges: Matching,
    nodes: Vec<Node>,
    rotations: usize,
}

impl Paths {
    /// `edges` must have no cycle.
    pub(super) fn new(edges: Matching) -> Self {
        let lone = Node { parent: NO_VERTEX, children: [NO_VERTEX; 2], is_reversed: false };
        let mut paths = Self { nodes: vec![lone; edges.vertex_count()], edges, rotations: 0 };
        for piece in paths.edges.pieces().iter() {
            piece.vertices.array_windows().for_each(|&[v, next]| paths.adopt(next, 0, v));
        }
        paths
    }

    pub(super) fn edges(&self) -> &Matching {
        &self.edges
    }

    pub(super) fn into_edges(self) -> Matching {
        self.edges
    }

    /// The rotations since the last call, as a measure of work.
    pub(super) fn take_rotations(&mut self) -> usize {
        std::mem::take(&mut self.rotations)
    }

    /// Whether two distinct vertices lie on one path.
    pub(super) fn are_joined(&mut self, u: Vertex, v: Vertex) -> bool {
        self.splay(u);
        self.splay(v);
        self.nodes[u as usize].parent != NO_VERTEX
    }

    /// Adds an edge between the ends of two paths.
    pub(super) fn link(&mut self, u: Vertex, v: Vertex) {
        for (end, free_side) in [(u, 1), (v, 0)] {
            self.splay(end);
            if self.nodes[end as usize].children[free_side] != NO_VERTEX {
                self.nodes[end as usize].is_reversed = true;
                self.push_reversal(end);
            }
        }
        self.adopt(u, 1, v);
        self.edges.insert(u, v);
    }

    /// Removes an edge of a path.
    pub(super) fn cut(&mut self, u: Vertex, v: Vertex) {
        // Splaying a neighbour of the root makes the old root its child.
        self.splay(u);
        self.splay(v);
        self.adopt(v, self.side(u), NO_VERTEX);
        self.nodes[u as usize].parent = NO_VERTEX;
        self.edges.remove(u, v);
    }

    /// Makes `v` the root of its tree, with no reversal pending at it.
    fn splay(&mut self, v: Vertex) {
        self.push_reversal(v);
        while self.nodes[v as usize].parent != NO_VERTEX {
            let parent = self.nodes[v as usize].parent;
            let grandparent = self.nodes[parent as usize].parent;
            if grandparent != NO_VERTEX {
                self.push_reversal(grandparent);
            }
            self.push_reversal(parent);
            self.push_reversal(v);
            if grandparent != NO_VERTEX {
                self.rotate(if self.side(v) == self.side(parent) { parent } else { v });
            }
            self.rotate(v);
        }
    }

    /// Lifts `v` above its parent.
    fn rotate(&mut self, v: Vertex) {
        let (parent, side) = (self.nodes[v as usize].parent, self.side(v));
        match self.nodes[parent as usize].parent {
            NO_VERTEX => self.nodes[v as usize].parent = NO_VERTEX,
            grandparent => self.adopt(grandparent, self.side(parent), v),
        }
        self.adopt(parent, side, self.nodes[v as usize].children[1 - side]);
        self.adopt(v, 1 - side, parent);
        self.rotations += 1;
    }

    fn push_reversal(&mut self, v: Vertex) {
        let node = &mut self.nodes[v as usize];
        if std::mem::take(&mut node.is_reversed) {
            node.children.reverse();
            for child in node.children.into_iter().filter(|&child| child != NO_VERTEX) {
                self.nodes[child as usize].is_reversed ^= true;
            }
        }
    }

    /// Which child of its parent `v` is.
    fn side(&self, v: Vertex) -> usize {
        usize::from(self.nodes[self.nodes[v as usize].parent as usize].children[1] == v)
    }

    fn adopt(&mut self, parent: Vertex, side: usize, child: Vertex) {
        self.nodes[parent as usize].children[side] = child;
        if child != NO_VERTEX {
            self.nodes[child as usize].parent = parent;
        }
    }
}
