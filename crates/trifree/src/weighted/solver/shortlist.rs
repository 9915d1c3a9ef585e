//! The few missing edges at each vertex that gain most.

use super::gains::Gains;
use super::refine::ascending;
use crate::data::graph::{Edge, NO_VERTEX, Vertex};

/// A pass adds at most this many edges at each vertex, since the first ones change the prices.
const ADDED_EDGES: usize = 3;

/// Ranks edges that are equally good, so that the vertices do not all pick the same neighbours.
pub(super) fn scatter(u: Vertex, v: Vertex) -> u32 {
    (u ^ v).wrapping_mul(0x9e37_79b9)
}

pub(super) struct Shortlist<'a> {
    pub(super) gains: &'a Gains,
    is_missing: &'a dyn Fn(Edge) -> bool,
    /// The gain, the rank among equals and the other end, worst first.
    best: Vec<[(i128, u32, Vertex); ADDED_EDGES]>,
    /// The rank and the other end of the edge that `draw` has picked.
    drawn: Vec<(u32, Vertex)>,
}

impl<'a> Shortlist<'a> {
    pub(super) fn new(count: usize, gains: &'a Gains, is_missing: &'a dyn Fn(Edge) -> bool) -> Self {
        let best = vec![[(0, 0, NO_VERTEX); ADDED_EDGES]; count];
        Self { gains, is_missing, best, drawn: vec![(0, NO_VERTEX); count] }
    }

    /// The gain that an edge must exceed to enter the list of `v`.
    #[inline]
    pub(super) fn bar(&self, v: Vertex) -> i128 {
        self.best[v as usize][0].0
    }

    pub(super) fn best_two(&self, v: Vertex) -> [i128; 2] {
        let [.., second, first] = self.best[v as usize];
        [first.0, second.0]
    }

    /// Considers an edge for the lists of both its ends. `weight` has the engine's scale and sign.
    #[inline]
    pub(super) fn offer(&mut self, edge @ [u, v]: Edge, weight: i128) {
        let most = weight + self.gains.reach(u) + self.gains.reach(v);
        if most > 0 && most >= self.bar(u).min(self.bar(v)) {
            self.consider(edge, most - self.gains.shared(u, v));
        }
    }

    /// [`Self::offer`], which also keeps at each vertex one edge at random among all that gain.
    ///
    /// If weights are sums of vertex values, all vertices have the same few best neighbours, and a pass would
    /// correct only the prices of those. Random edges bring every price near its final value in a few passes.
    #[inline(always)]
    pub(super) fn draw(&mut self, edge @ [u, v]: Edge, weight: i128) {
        let most = weight + self.gains.reach(u) + self.gains.reach(v);
        if most > 0 {
            self.draw_hopeful(edge, most);
        }
    }

    fn draw_hopeful(&mut self, edge @ [u, v]: Edge, most: i128) {
        let (gain, rank) = (most - self.gains.shared(u, v), scatter(u, v));
        if gain <= 0 {
            return;
        }
        self.consider(edge, gain);
        if edge.iter().any(|&end| rank > self.drawn[end as usize].0) && (self.is_missing)(ascending(edge)) {
            for (end, other) in [(u, v), (v, u)] {
                self.drawn[end as usize] = self.drawn[end as usize].max((rank, other));
            }
        }
    }

    fn consider(&mut self, edge @ [u, v]: Edge, gain: i128) {
        let is_wanted = edge.iter().any(|&end| (gain, scatter(u, v), NO_VERTEX) > self.best[end as usize][0]);
        if gain > 0 && is_wanted && (self.is_missing)(ascending(edge)) {
            for (end, other) in [(u, v), (v, u)] {
                let (kept, entry) = (&mut self.best[end as usize], (gain, scatter(u, v), other));
                if !kept.contains(&entry) {
                    kept[0] = kept[0].max(entry);
                    kept.sort_unstable();
                }
            }
        }
    }

    /// Each edge once, in order.
    pub(super) fn into_edges(self) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (v, kept) in (0..).zip(self.best) {
            edges.extend(
                kept.iter().filter(|&&(gain, ..)| gain > 0).map(|&(.., other)| ascending([v, other])),
            );
        }
        let drawn = (0..).zip(self.drawn).filter(|&(_, (_, other))| other != NO_VERTEX);
        edges.extend(drawn.map(|(v, (_, other))| ascending([v, other])));
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}
