//! The checker. It trusts nothing from the search and shares no code with it.

use crate::{Certificate, Constraints, Error, Graph, Matching, Role, Vertex};

/// Checks that `matching` has only edges of `graph`, keeps the capacities and holds no forbidden triangle.
///
/// Takes O(n + m) time.
pub fn check_matching(graph: &Graph, constraints: Constraints<'_>, matching: &Matching) -> Result<(), Error> {
    constraints.check(graph)?;
    feasible(graph, constraints, matching)
}

/// The bound that `certificate` puts on the size of every feasible matching.
///
/// Takes O(n + m) time, and a [`Graph::has_edge`] for each side of a triangle. That is linear in all for a
/// certificate from the solver, and O(m √m) for the worst one.
///
/// With S outer, U inner, T the triangles, E' the edges in no triangle of T, and K ranging over the
/// components of (V − S − U, E'), the bound is
///
/// ```text
/// b(U) + |E'(S)| + Σ_t (|t ∩ S| − 1) + Σ_K ⌊(b(K) + |E'(K, S)| + corners(K)) / 2⌋
/// ```
pub fn upper_bound(
    graph: &Graph,
    constraints: Constraints<'_>,
    certificate: &Certificate,
) -> Result<usize, Error> {
    constraints.check(graph)?;
    Checker::default().bound(graph, constraints, certificate)
}

/// Checks that `matching` is feasible and that `certificate` proves it maximum.
///
/// Takes the time of [`check_matching`] and [`upper_bound`].
///
/// ```
/// use trifree::{Certificate, Constraints, Graph, Matching};
///
/// let triangle = Graph::from_edges(3, &[[0, 1], [1, 2], [2, 0]])?;
/// let certificate = Certificate::new(3, &[0, 1, 2], &[], &[[0, 1, 2]])?;
/// let check = |edges| trifree::verify(&triangle, Constraints::default(), &Matching::from_edges(3, edges)?, &certificate);
/// assert!(check(&[[0, 1], [1, 2]]).is_ok());
/// assert!(check(&[[0, 1]]).is_err());
/// # Ok::<(), trifree::Error>(())
/// ```
pub fn verify(
    graph: &Graph,
    constraints: Constraints<'_>,
    matching: &Matching,
    certificate: &Certificate,
) -> Result<(), Error> {
    check_matching(graph, constraints, matching)?;
    let (size, bound) = (matching.size(), Checker::default().bound(graph, constraints, certificate)?);
    if size == bound { Ok(()) } else { Err(Error::NotTight { size, bound }) }
}

pub(crate) fn feasible(
    graph: &Graph,
    constraints: Constraints<'_>,
    matching: &Matching,
) -> Result<(), Error> {
    Error::require_count(graph.vertex_count(), matching.vertex_count())?;
    for v in graph.vertices() {
        let mates = matching.mates(v);
        if let Some(&w) = mates.iter().find(|w| !graph.neighbours(v).contains(w)) {
            return Err(Error::NotAnEdge([v, w]));
        }
        if let Some(&w) = mates.get(constraints.capacity(v)) {
            return Err(Error::OverCapacity(v, [v, w]));
        }
        if let &[a, b] = mates
            && matching.contains(a, b)
            && constraints.forbids([v, a, b])
        {
            return Err(Error::MatchedTriangle([v, a.min(b), a.max(b)]));
        }
    }
    Ok(())
}

/// The buffers of the bound, kept so that checking one graph after another allocates nothing.
#[derive(Debug, Default)]
pub(crate) struct Checker {
    /// A bit for each edge, by [`Graph::edge_id`]: it is a side of a triangle of the certificate.
    sides: Vec<u64>,
    /// `OPEN`, `ODD` and `CORNER` for each vertex.
    flags: Vec<u8>,
    queue: Vec<Vertex>,
}

/// In neither set, and not yet reached from another vertex of its component.
const OPEN: u8 = 1;
/// Adds an odd number to its component's sum.
const ODD: u8 = 2;
/// A corner of a triangle of the certificate.
const CORNER: u8 = 4;

impl Checker {
    /// Sums twice the bound without its floors, then takes 1 off for each component whose sum is odd.
    pub(crate) fn bound(
        &mut self,
        graph: &Graph,
        constraints: Constraints<'_>,
        certificate: &Certificate,
    ) -> Result<usize, Error> {
        Error::require_count(graph.vertex_count(), certificate.roles.len())?;
        let mut twice = 0;
        self.flags.clear();
        self.flags.extend((0..).zip(&certificate.roles).map(|(v, &role)| {
            let (capacity, is_open) = (constraints.capacity(v), role == Role::Neither);
            twice += capacity * (usize::from(is_open) + 2 * usize::from(role == Role::Inner));
            u8::from(is_open) * OPEN + u8::from(capacity == 1) * ODD
        }));
        // Every edge at S counts here, as if there were no triangles.
        for v in certificate.outer() {
            for &w in graph.neighbours(v) {
                twice += usize::from(certificate.role(w) != Role::Inner);
                self.flags[w as usize] ^= ODD;
            }
        }
        twice -= self.correct_for_triangles(graph, constraints, certificate)?;
        for v in graph.vertices() {
            if self.flags[v as usize] & (OPEN | ODD) == OPEN | ODD {
                twice -= usize::from(self.component_is_odd(graph, v));
            }
        }
        Ok(twice / 2)
    }

    /// Checks the triangles, and returns how much less they add to twice the bound than their sides did.
    ///
    /// With 1, 2 or 3 outer corners, the sides counted 2, 4 or 6. The triangle and its corners count 2, 3 or 4.
    fn correct_for_triangles(
        &mut self,
        graph: &Graph,
        constraints: Constraints<'_>,
        certificate: &Certificate,
    ) -> Result<usize, Error> {
        self.sides.clear();
        if !certificate.triangles.is_empty() {
            self.sides.resize(graph.edge_id_limit().div_ceil(64), 0);
        }
        let mut excess = 0;
        for &triangle @ [a, b, c] in &certificate.triangles {
            for [u, v] in [[a, b], [b, c], [a, c]] {
                let id = graph.edge_id(u, v).ok_or(Error::NotATriangle(triangle))?;
                if self.is_side(id) {
                    return Err(Error::SharedEdge([u, v]));
                }
                self.sides[id / 64] |= 1 << (id % 64);
            }
            if !constraints.forbids(triangle) {
                return Err(Error::AllowedTriangle(triangle));
            }
            let roles = triangle.map(|v| certificate.role(v));
            if roles.contains(&Role::Inner) {
                return Err(Error::InnerCorner(triangle));
            }
            let outer = roles.iter().filter(|&&role| role == Role::Outer).count();
            excess += outer.checked_sub(1).ok_or(Error::NoOuterCorner(triangle))?;
            // A corner in a component counts once, where its sides to S counted `outer` times.
            for v in triangle {
                self.flags[v as usize] = (self.flags[v as usize] ^ (u8::from(outer == 2) * ODD)) | CORNER;
            }
        }
        Ok(excess)
    }

    fn is_side(&self, id: usize) -> bool {
        self.sides[id / 64] >> (id % 64) & 1 == 1
    }

    /// Closes the component of `start`, and tells whether its sum is odd.
    fn component_is_odd(&mut self, graph: &Graph, start: Vertex) -> bool {
        self.flags[start as usize] &= !OPEN;
        self.queue.clear();
        self.queue.push(start);
        let (mut next, mut parity) = (0, 0);
        while let Some(&v) = self.queue.get(next) {
            graph.prefetch_along(&self.queue[next..], &[0u8; 0]);
            next += 1;
            let own = self.flags[v as usize];
            parity ^= own & ODD;
            for &w in graph.neighbours(v) {
                let flags = self.flags[w as usize];
                if flags & OPEN != 0
                    && !(own & flags & CORNER != 0 && graph.edge_id(v, w).is_some_and(|id| self.is_side(id)))
                {
                    self.flags[w as usize] = flags & !OPEN;
                    self.queue.push(w);
                }
            }
        }
        parity != 0
    }
}
