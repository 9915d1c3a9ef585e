//! The evidence for a bound that goes beyond the whole graph's matching.

use crate::data::graph::{Triangle, Vertex};

/// A set of vertices that hangs from the rest of the graph by at most one vertex, and is bounded on its own.
///
/// Only in a tour, and by [`BlockMethod::Degrees`] without an anchor, may it have any neighbours.
///
/// A [`Proof`](crate::Proof) lists blocks in the order in which they are taken off the graph.
/// [`verify_backbone`](crate::verify_backbone) and [`verify_tour`](crate::verify_tour) say what they prove.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// How the checker bounds the block.
    pub method: BlockMethod,
    /// The vertices that are taken off.
    pub vertices: Vec<Vertex>,
    /// The cut vertex that the block hangs from. It belongs to the block, but stays in the graph.
    pub anchor: Option<Vertex>,
    /// The outer vertices of the block's own [`Certificate`](crate::Certificate).
    pub outer: Vec<Vertex>,
    /// That certificate's inner vertices.
    pub inner: Vec<Vertex>,
    /// That certificate's triangles.
    pub triangles: Vec<Triangle>,
    /// For a backbone, disjoint sets of the block's vertices that are joined like a tree.
    pub groups: Vec<Vec<Vertex>>,
}

impl Block {
    /// A block with no anchor, certificate or groups.
    pub fn new(method: BlockMethod, vertices: Vec<Vertex>) -> Self {
        let (outer, inner, triangles, groups) = Default::default();
        Self { method, vertices, anchor: None, outer, inner, triangles, groups }
    }
}

/// How the checker bounds a [`Block`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockMethod {
    /// By the edges that each vertex must have in a backbone, or can have in a tour.
    Degrees,
    /// Exactly, by an exhaustive search that the checker repeats.
    Search,
    /// By the certificate that the block holds.
    Certificate,
}

impl BlockMethod {
    /// The name in a stored answer: `degrees`, `search` or `certificate`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Degrees => "degrees",
            Self::Search => "search",
            Self::Certificate => "certificate",
        }
    }

    /// The method with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Degrees, Self::Search, Self::Certificate].into_iter().find(|method| method.name() == name)
    }
}
