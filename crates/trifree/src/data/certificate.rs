//! The proof that goes with an answer.

use super::error::Error;
use super::graph::{Graph, Triangle, Vertex};

/// The part that a vertex plays in a [`Certificate`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// In neither set; counted with its component.
    #[default]
    Neither,
    /// In the set S.
    Outer,
    /// In the set U.
    Inner,
}

/// Two disjoint vertex sets and some edge-disjoint triangles, which together bound every matching's size.
///
/// [`upper_bound`](crate::upper_bound) gives the formula and computes it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Certificate {
    pub(crate) roles: Vec<Role>,
    pub(crate) triangles: Vec<Triangle>,
}

impl Certificate {
    /// A certificate from its parts. Takes O(n + t) time.
    ///
    /// # Errors
    ///
    /// Refuses too many vertices, an unknown vertex, or one in both sets.
    pub fn new(
        vertex_count: usize,
        outer: &[Vertex],
        inner: &[Vertex],
        triangles: &[Triangle],
    ) -> Result<Self, Error> {
        if vertex_count > Graph::MAX_VERTICES {
            return Err(Error::TooLarge);
        }
        for listed in [outer, inner, triangles.as_flattened()] {
            Error::require_known(vertex_count, listed)?;
        }
        let mut roles = vec![Role::Neither; vertex_count];
        for &v in outer {
            roles[v as usize] = Role::Outer;
        }
        for &v in inner {
            if std::mem::replace(&mut roles[v as usize], Role::Inner) == Role::Outer {
                return Err(Error::OuterAndInner(v));
            }
        }
        Ok(Self { roles, triangles: triangles.to_vec() })
    }

    /// The role of `v`.
    ///
    /// # Panics
    ///
    /// If `v` is no vertex.
    #[inline]
    pub fn role(&self, v: Vertex) -> Role {
        self.roles[v as usize]
    }

    /// The outer vertices, ascending. A full pass takes O(n) time.
    pub fn outer(&self) -> impl Iterator<Item = Vertex> + '_ {
        self.with_role(Role::Outer)
    }

    /// The inner vertices, ascending. A full pass takes O(n) time.
    pub fn inner(&self) -> impl Iterator<Item = Vertex> + '_ {
        self.with_role(Role::Inner)
    }

    /// The triangles.
    pub fn triangles(&self) -> &[Triangle] {
        &self.triangles
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = Vertex> + '_ {
        (0..).zip(&self.roles).filter(move |&(_, &r)| r == role).map(|(v, _)| v)
    }
}
