//! The account behind a tour's blocks, which the construction keeps and the checker repeats.
//!
//! Each vertex has a *capacity*, at first 2, and is gone at 0. The invariant: no linear forest of a component
//! has more edges than its credits, plus the most that a linear forest of what is left of it can have.

use crate::data::graph::{Graph, Vertex};

pub(super) struct Remainder<'a> {
    graph: &'a Graph,
    capacities: Vec<u8>,
    /// Counts the neighbours that are left.
    degrees: Vec<u32>,
    /// Edges that are accounted for, each at some vertex of its component.
    credits: Vec<u32>,
    /// Vertices whose degree has fallen below 2.
    leaves: Vec<Vertex>,
}

impl<'a> Remainder<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        let n = graph.vertex_count();
        let degrees = graph.vertices().map(|v| graph.degree(v) as u32).collect();
        let leaves = graph.vertices().filter(|&v| graph.degree(v) < 2).collect();
        let mut remainder = Self { graph, capacities: vec![2; n], degrees, credits: vec![0; n], leaves };
        remainder.take_leaves();
        remainder
    }

    #[inline]
    pub(super) fn capacity(&self, v: Vertex) -> u8 {
        self.capacities[v as usize]
    }

    #[inline]
    pub(super) fn has(&self, v: Vertex) -> bool {
        self.capacity(v) > 0
    }

    pub(super) fn capacities_of(&self, vertices: &[Vertex]) -> Vec<u8> {
        vertices.iter().map(|&v| self.capacity(v)).collect()
    }

    /// Takes off vertices of any kind. No more edges end at one than its capacity.
    pub(super) fn take_hubs(&mut self, hubs: &[Vertex]) {
        for &v in hubs {
            self.credits[v as usize] += u32::from(self.capacity(v));
            self.lower(v, 2);
        }
        self.take_leaves();
    }

    /// Takes off a block in which a linear forest has at most `edges`. With an anchor comes the number of
    /// those edges that the block loses without it, which is what it takes of the anchor's capacity.
    pub(super) fn take_block(&mut self, vertices: &[Vertex], edges: usize, anchor: Option<(Vertex, u8)>) {
        self.credits[vertices[0] as usize] += edges as u32;
        vertices.iter().for_each(|&v| self.capacities[v as usize] = 0);
        if let Some((anchor, used)) = anchor {
            // Counted from the block's side, since many blocks may hang from one hub.
            let edges = vertices.iter().filter(|&&v| self.graph.neighbours(v).contains(&anchor)).count();
            self.degrees[anchor as usize] -= edges as u32;
            self.leaves.push(anchor);
            self.lower(anchor, used);
        }
        self.take_leaves();
    }

    /// Twice the most edges that a linear forest can have in each of `count` components.
    pub(super) fn doubled_bounds(&self, count: usize, component: impl Fn(Vertex) -> usize) -> Vec<usize> {
        let mut bounds = vec![0; count];
        for v in self.graph.vertices() {
            bounds[component(v)] += 2 * self.credits[v as usize] as usize + usize::from(self.capacity(v));
        }
        bounds
    }

    /// A leaf is a block of one edge. What is left in the end does not depend on the order.
    fn take_leaves(&mut self) {
        while let Some(v) = self.leaves.pop() {
            if self.has(v) && self.degrees[v as usize] < 2 {
                let anchor = self.graph.neighbours(v).iter().copied().find(|&w| self.has(w));
                self.lower(v, 2);
                if let Some(anchor) = anchor {
                    self.credits[v as usize] += 1;
                    self.lower(anchor, 1);
                }
            }
        }
    }

    fn lower(&mut self, v: Vertex, by: u8) {
        let before = self.capacity(v);
        self.capacities[v as usize] = before.saturating_sub(by);
        if before > 0 && !self.has(v) {
            for &w in self.graph.neighbours(v) {
                self.degrees[w as usize] -= 1;
                if self.degrees[w as usize] == 1 {
                    self.leaves.push(w);
                }
            }
        }
    }
}
