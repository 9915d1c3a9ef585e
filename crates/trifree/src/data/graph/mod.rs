//! A simple undirected graph in adjacency arrays.

mod build;
pub(crate) mod component;

use super::error::Error;

/// A vertex: a number below the graph's [`vertex_count`](Graph::vertex_count).
pub type Vertex = u32;
/// An undirected edge, as its two ends in either order.
pub type Edge = [Vertex; 2];
/// A triangle, as its three corners in any order.
pub type Triangle = [Vertex; 3];

/// Fills a slot that holds no vertex.
pub(crate) const NO_VERTEX: Vertex = Vertex::MAX;

/// So few samples cost nothing, and tell order from chance.
const SAMPLES: usize = 256;

/// A simple undirected graph on the vertices `0..n`: 4 bytes a vertex and 8 an edge.
///
/// ```
/// let graph = trifree::Graph::from_edges(3, &[[0, 1], [1, 0], [1, 2], [2, 2]])?;
/// assert_eq!(graph.neighbours(1), [0, 2]);
/// assert_eq!((graph.edge_count(), graph.merged_edges(), graph.dropped_loops()), (2, 1, 1));
/// # Ok::<(), trifree::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// The neighbours of `v` are `targets[offsets[v]..offsets[v + 1]]`.
    offsets: Vec<u32>,
    targets: Vec<Vertex>,
    dropped_loops: usize,
    merged_edges: usize,
    /// Kept so that [`Graph::assign`] allocates nothing.
    scratch: Vec<Vertex>,
}

impl Graph {
    /// The most vertices that a graph may have.
    pub const MAX_VERTICES: usize = 1 << 30;
    /// The most edges that a graph may be built from, repeats included.
    pub const MAX_EDGES: usize = (1 << 31) - 1;

    /// Builds a graph, dropping loops and merging repeated edges. Takes O(n + m) time.
    ///
    /// # Errors
    ///
    /// Refuses an unknown vertex, and more than [`Graph::MAX_VERTICES`] or [`Graph::MAX_EDGES`].
    pub fn from_edges(vertex_count: usize, edges: &[Edge]) -> Result<Self, Error> {
        Self::from_edges_threaded(vertex_count, edges, 1)
    }

    /// The same graph as [`Graph::from_edges`], built on up to `threads` threads (0 means all cores; at most 16).
    ///
    /// # Errors
    ///
    /// As [`Graph::from_edges`].
    pub fn from_edges_threaded(vertex_count: usize, edges: &[Edge], threads: usize) -> Result<Self, Error> {
        let mut graph = Self::default();
        graph.build(vertex_count, edges, threads)?;
        graph.scratch = Vec::new();
        Ok(graph)
    }

    /// Rebuilds this graph as [`Graph::from_edges`] would, reusing its memory. Takes O(n + m) time.
    ///
    /// # Errors
    ///
    /// As [`Graph::from_edges`].
    pub fn assign(&mut self, vertex_count: usize, edges: &[Edge]) -> Result<(), Error> {
        self.build(vertex_count, edges, 1)
    }

    /// The number of vertices, n.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// The number of edges, m.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.targets.len() / 2
    }

    /// How many loops the input had.
    pub fn dropped_loops(&self) -> usize {
        self.dropped_loops
    }

    /// How many input edges repeated an earlier one, in either direction.
    pub fn merged_edges(&self) -> usize {
        self.merged_edges
    }

    /// All vertices, ascending.
    #[inline]
    pub fn vertices(&self) -> std::ops::Range<Vertex> {
        0..self.vertex_count() as Vertex
    }

    /// The neighbours of `v`, in the order of the input.
    ///
    /// # Panics
    ///
    /// If `v` is no vertex.
    #[inline]
    pub fn neighbours(&self, v: Vertex) -> &[Vertex] {
        &self.targets[self.slots(v)]
    }

    /// Where the list of `v` stands among all lists.
    #[inline(always)]
    pub(crate) fn slots(&self, v: Vertex) -> std::ops::Range<usize> {
        self.offsets[v as usize] as usize..self.offsets[v as usize + 1] as usize
    }

    pub(crate) fn neighbours_mut(&mut self, v: Vertex) -> &mut [Vertex] {
        let slots = self.slots(v);
        &mut self.targets[slots]
    }

    /// The number of neighbours of `v`.
    ///
    /// # Panics
    ///
    /// If `v` is no vertex.
    #[inline]
    pub fn degree(&self, v: Vertex) -> usize {
        (self.offsets[v as usize + 1] - self.offsets[v as usize]) as usize
    }

    /// Whether `u` and `v` are adjacent vertices. Takes time linear in the smaller degree.
    #[inline]
    pub fn has_edge(&self, u: Vertex, v: Vertex) -> bool {
        if u.max(v) as usize >= self.vertex_count() {
            return false;
        }
        let (near, far) = if self.degree(u) <= self.degree(v) { (u, v) } else { (v, u) };
        self.slot_of(near, far).is_some()
    }

    /// A number below [`Graph::edge_id_limit`] that only the edge `uv` has, at the cost of [`Graph::has_edge`].
    #[inline]
    pub(crate) fn edge_id(&self, u: Vertex, v: Vertex) -> Option<usize> {
        let (near, far) = if (self.degree(u), u) < (self.degree(v), v) { (u, v) } else { (v, u) };
        self.slot_of(near, far)
    }

    /// Where `w` stands in the list of `v`, as an index into all lists.
    #[inline(always)]
    pub(crate) fn slot_of(&self, v: Vertex, w: Vertex) -> Option<usize> {
        let (mut start, end) = (self.offsets[v as usize] as usize, self.offsets[v as usize + 1] as usize);
        // Eight at a time, reading past the end: most lists then need no branch that is hard to predict.
        while let Some(window) = self.targets[start..].first_chunk::<8>() {
            let hits = (0..8).fold(0u32, |hits, lane| hits | u32::from(window[lane] == w) << lane);
            if hits != 0 || start + 8 >= end {
                return Some(start + hits.trailing_zeros() as usize).filter(|&slot| slot < end);
            }
            start += 8;
        }
        (start..end).find(|&slot| self.targets[slot] == w)
    }

    /// How many neighbours of `v` are in `pair`.
    #[inline(always)]
    pub(crate) fn count_neighbours(&self, v: Vertex, [a, b]: [Vertex; 2]) -> usize {
        let (start, degree) = (self.offsets[v as usize] as usize, self.degree(v));
        let is_hit = |w: Vertex| (w == a) | (w == b);
        match self.targets[start..].first_chunk::<8>() {
            // Reading past the end of a short list spares a branch that is hard to predict.
            Some(window) if degree <= 8 => (0..8)
                .map(|lane| u32::from(is_hit(window[lane]) & ((lane as i32) < degree as i32)))
                .sum::<u32>() as usize,
            _ => self.neighbours(v).iter().map(|&w| u32::from(is_hit(w))).sum::<u32>() as usize,
        }
    }

    pub(crate) fn edge_id_limit(&self) -> usize {
        self.targets.len()
    }

    /// Every edge once, its smaller end first. A full pass takes O(n + m) time.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.vertices().flat_map(|u| self.neighbours(u).iter().filter(move |&&v| u < v).map(move |&v| [u, v]))
    }
}
