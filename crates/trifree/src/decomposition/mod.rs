//! Theorem 1: the symmetric difference of two matchings splits into amenable trails.
//!
//! An edge is *red* if only the first matching has it and *blue* if only the second has it. A decomposition
//! is fixed by saying, at each vertex, which red edge continues into which blue edge. `binding` makes all
//! those choices, and `walk` then reads off the trails.

mod binding;
mod junction;
mod walk;

use std::ops::Range;

use crate::data::constraints::Constraints;
use crate::data::error::Error;
use crate::data::graph::Vertex;
use crate::data::matching::Matching;

/// One alternating trail of a [`Decomposition`], in an order for each matching.
///
/// Both orders use the same edges. A closed trail repeats its first vertex at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part<'a> {
    first: &'a [Vertex],
    second: &'a [Vertex],
}

impl<'a> Part<'a> {
    /// The vertices in an order that is amenable for the first matching.
    pub fn first(&self) -> &'a [Vertex] {
        self.first
    }

    /// The vertices in an order that is amenable for the second matching.
    ///
    /// It differs from [`first`](Self::first) only on a closed trail of six edges in a dense 5-subgraph.
    pub fn second(&self) -> &'a [Vertex] {
        self.second
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.first.len() - 1
    }

    /// Whether the trail returns to its start after an even number of edges.
    pub fn is_closed(&self) -> bool {
        self.first.first() == self.first.last() && self.edge_count().is_multiple_of(2)
    }
}

/// The result of [`decompose`]: trails that partition the symmetric difference of two matchings.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decomposition {
    vertices: Vec<Vertex>,
    /// Where each part's two orders lie in `vertices`; nearly always in the same place.
    orders: Vec<[Range<usize>; 2]>,
}

impl Decomposition {
    /// The parts.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = Part<'_>> {
        self.orders.iter().map(|[first, second]| Part {
            first: &self.vertices[first.clone()],
            second: &self.vertices[second.clone()],
        })
    }

    /// The number of parts.
    pub fn len(&self) -> usize {
        self.orders.len()
    }

    /// Whether there is no part, so that the matchings are equal.
    pub fn is_empty(&self) -> bool {
        self.orders.is_empty()
    }
}

/// Splits the symmetric difference of two matchings into trails that are amenable for both.
///
/// Any set of the parts can be applied to either matching at once. The result holds no forbidden triangle,
/// and each degree lies between its values in the two matchings. Takes O(n) time.
///
/// # Errors
///
/// Refuses matchings on different numbers of vertices, and one that breaks `constraints`.
///
/// ```
/// use trifree::{Constraints, Matching, decompose};
///
/// let first = Matching::from_edges(4, &[[0, 1], [0, 2]])?;
/// let second = Matching::from_edges(4, &[[0, 1], [1, 2], [2, 3]])?;
/// let decomposition = decompose(&first, &second, Constraints::default())?;
/// // The edge 1 2 alone would close the triangle 0 1 2, so it goes with 0 2.
/// let trails: Vec<&[u32]> = decomposition.parts().map(|part| part.first()).collect();
/// assert_eq!(trails, [&[0, 2, 1][..], &[2, 3]]);
/// # Ok::<(), trifree::Error>(())
/// ```
pub fn decompose(
    first: &Matching,
    second: &Matching,
    constraints: Constraints<'_>,
) -> Result<Decomposition, Error> {
    Error::require_count(first.vertex_count(), second.vertex_count())?;
    constraints.check_matching(first)?;
    constraints.check_matching(second)?;
    let (junctions, bowties) = binding::bind_all(first, second)?;
    Ok(walk::trace_all(junctions, &bowties))
}
