//! A simple 2-matching, stored as two mates a vertex.

use std::collections::HashSet;

use super::error::Error;
use super::graph::{Edge, Graph, NO_VERTEX, Vertex};
use super::pieces::Pieces;
use crate::support::cache;

/// A set of edges with at most two at each vertex: 8 bytes a vertex.
///
/// The type knows no graph. [`check_matching`](crate::check_matching) tells whether its edges exist and
/// whether it is triangle-free.
#[derive(Clone, Debug, Default)]
pub struct Matching {
    /// An empty slot holds `NO_VERTEX`, and the first slot is empty only if both are.
    mates: Vec<[Vertex; 2]>,
    size: usize,
}

impl Matching {
    /// The empty matching on `vertex_count` vertices. Takes O(n) time.
    pub fn new(vertex_count: usize) -> Self {
        Self { mates: vec![[NO_VERTEX; 2]; vertex_count], size: 0 }
    }

    /// The matching with these edges. Takes O(n) time.
    ///
    /// # Errors
    ///
    /// Refuses too many vertices, an unknown vertex, a loop, a repeat, or a third edge at a vertex.
    pub fn from_edges(vertex_count: usize, edges: &[Edge]) -> Result<Self, Error> {
        if vertex_count > Graph::MAX_VERTICES {
            return Err(Error::TooLarge);
        }
        let mut matching = Self::new(vertex_count);
        edges.iter().try_for_each(|&edge| matching.try_insert(edge))?;
        Ok(matching)
    }

    /// Flips an alternating trail, given as its vertices: its matched edges leave, and the others join.
    ///
    /// Flipping it again undoes that. No graph and no constraints are consulted. Takes expected time linear in
    /// the trail.
    ///
    /// ```
    /// let mut matching = trifree::Matching::from_edges(4, &[[1, 2]])?;
    /// matching.flip(&[0, 1, 2, 3])?;
    /// assert!(matching.edges().eq([[0, 1], [2, 3]]));
    /// assert_eq!(matching.flip(&[0, 2, 1]), Err(trifree::Error::NotAlternating(2)));
    /// # Ok::<(), trifree::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Refuses an unknown vertex, a loop, a repeated edge, two edges of one kind in a row, and a result with three
    /// edges at a vertex. The matching is then unchanged.
    pub fn flip(&mut self, trail: &[Vertex]) -> Result<(), Error> {
        Error::require_known(self.vertex_count(), trail)?;
        let mut seen = HashSet::new();
        if let Some(&edge) = trail.array_windows().find(|&&[u, v]| !seen.insert([u.min(v), u.max(v)])) {
            return Err(Error::RepeatedEdge(edge));
        }
        if let Some(&[_, v, _]) =
            trail.array_windows().find(|&&[u, v, w]| self.contains(u, v) == self.contains(v, w))
        {
            return Err(Error::NotAlternating(v));
        }
        let (removed, added): (Vec<Edge>, Vec<Edge>) =
            trail.array_windows().partition(|&&[u, v]| self.contains(u, v));
        removed.iter().for_each(|&[u, v]| self.remove(u, v));
        for (done, &edge) in added.iter().enumerate() {
            if let Err(error) = self.try_insert(edge) {
                added[..done].iter().for_each(|&[u, v]| self.remove(u, v));
                removed.iter().for_each(|&[u, v]| self.insert(u, v));
                return Err(error);
            }
        }
        Ok(())
    }

    #[inline]
    fn try_insert(&mut self, edge @ [u, v]: Edge) -> Result<(), Error> {
        Error::require_known(self.vertex_count(), &[u.max(v)])?;
        if u == v {
            return Err(Error::NotAnEdge(edge));
        }
        if self.contains(u, v) {
            return Err(Error::RepeatedEdge(edge));
        }
        if let Some(full) = edge.into_iter().find(|&end| self.degree(end) == 2) {
            return Err(Error::OverCapacity(full, edge));
        }
        self.insert(u, v);
        Ok(())
    }

    /// The number of vertices, matched or not.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.mates.len()
    }

    /// The number of edges.
    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }

    /// The vertices matched to `v`: none, one or two.
    ///
    /// # Panics
    ///
    /// If `v` is no vertex.
    #[inline]
    pub fn mates(&self, v: Vertex) -> &[Vertex] {
        &self.mates[v as usize][..self.degree(v)]
    }

    /// The number of matched edges at `v`.
    ///
    /// # Panics
    ///
    /// If `v` is no vertex.
    #[inline]
    pub fn degree(&self, v: Vertex) -> usize {
        let [a, b] = self.mates[v as usize];
        usize::from(a != NO_VERTEX) + usize::from(b != NO_VERTEX)
    }

    /// Whether the edge `uv` is matched.
    ///
    /// # Panics
    ///
    /// If `u` is no vertex.
    #[inline]
    pub fn contains(&self, u: Vertex, v: Vertex) -> bool {
        let [a, b] = self.mates[u as usize];
        ((a == v) | (b == v)) & (v != NO_VERTEX)
    }

    /// Every edge once, its smaller end first, in ascending order. A full pass takes O(n) time.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        (0..).zip(&self.mates).flat_map(|(u, &[a, b])| {
            [a.min(b), a.max(b)].into_iter().filter(move |&v| u < v && v != NO_VERTEX).map(move |v| [u, v])
        })
    }

    /// The paths and cycles that the edges form. Takes O(n) time.
    pub fn pieces(&self) -> Pieces {
        let mut pieces = Pieces::default();
        pieces.assign(self);
        pieces
    }

    /// Empties the matching, reusing its memory.
    pub(crate) fn reset(&mut self, vertex_count: usize) {
        cache::fill(&mut self.mates, vertex_count, [NO_VERTEX; 2]);
        self.size = 0;
    }

    /// Adds the edges of `part`, whose vertex `v` is `originals[v]` here. Those must have no edge yet.
    pub(crate) fn adopt(&mut self, part: &Self, originals: &[Vertex]) {
        let original = |v: Vertex| originals.get(v as usize).copied().unwrap_or(NO_VERTEX);
        for (index, (&v, slots)) in originals.iter().zip(&part.mates).enumerate() {
            cache::prefetch(&self.mates, original((index + cache::LEAD) as Vertex) as usize);
            self.mates[v as usize] = slots.map(original);
        }
        self.size += part.size;
    }

    /// Both slots of `v`, with `NO_VERTEX` in an empty one.
    #[inline]
    pub(crate) fn slots(&self, v: Vertex) -> [Vertex; 2] {
        self.mates[v as usize]
    }

    /// Starts loading the slots of the first mate of `v`, if there is such a vertex and such a mate.
    #[inline]
    pub(crate) fn prefetch_first_mate(&self, v: Vertex) {
        if let Some(&[mate, _]) = self.mates.get(v as usize) {
            self.prefetch_slots(mate);
        }
    }

    #[inline]
    pub(crate) fn prefetch_slots(&self, v: Vertex) {
        cache::prefetch(&self.mates, v as usize);
    }

    /// Adds an edge. Both ends must have an empty slot.
    #[inline]
    pub(crate) fn insert(&mut self, u: Vertex, v: Vertex) {
        for (end, mate) in [(u, v), (v, u)] {
            let slots = &mut self.mates[end as usize];
            debug_assert_eq!(slots[1], NO_VERTEX);
            slots[usize::from(slots[0] != NO_VERTEX)] = mate;
        }
        self.size += 1;
    }

    /// Removes an edge, which must be matched.
    #[inline]
    pub(crate) fn remove(&mut self, u: Vertex, v: Vertex) {
        for (end, mate) in [(u, v), (v, u)] {
            let slots = &mut self.mates[end as usize];
            debug_assert!(slots.contains(&mate));
            *slots = [slots[0] ^ slots[1] ^ mate, NO_VERTEX];
        }
        self.size -= 1;
    }
}

/// Matchings are equal when they have the same vertices and edges.
impl PartialEq for Matching {
    fn eq(&self, other: &Self) -> bool {
        self.vertex_count() == other.vertex_count() && self.edges().eq(other.edges())
    }
}

impl Eq for Matching {}
