//! The checker. It trusts nothing from the search and shares no code with it.

use crate::cache::{self, prefetch};
use crate::graph::NO_VERTEX;
use crate::{Certificate, Constraints, Edge, Error, Graph, Matching, Role, Vertex};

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
        matching.prefetch_first_mate(v + 16);
        let [a, b] = matching.slots(v);
        let is_missing = |w: Vertex| (w != NO_VERTEX) & graph.slot_of(v, w).is_none();
        if is_missing(a) | is_missing(b) {
            return Err(Error::NotAnEdge([v, if is_missing(a) { a } else { b }]));
        }
        if let Some(&w) = matching.mates(v).get(constraints.capacity(v)) {
            return Err(Error::OverCapacity(v, [v, w]));
        }
        // An unmatched vertex looks at itself, which spares a branch.
        if matching.contains(if a == NO_VERTEX { v } else { a }, b) && constraints.forbids([v, a, b]) {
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
    /// Union-find links.
    leaders: Vec<Vertex>,
    batch: Vec<Edge>,
}

/// Edges are joined about this many at a time, so that their cache misses overlap.
const BATCH: usize = 64;

/// In neither set.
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
        twice -= self.count_odd_components(graph);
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
        for (index, &triangle @ [a, b, c]) in certificate.triangles.iter().enumerate() {
            if let Some([soon, .., later]) = certificate.triangles.get(index + 4..index + 9) {
                soon.iter().for_each(|&v| graph.prefetch_list(v));
                later.iter().for_each(|&v| graph.prefetch_offset(v));
            }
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

    /// Joins the components by union-find, so that the graph is read in order whatever its numbering.
    fn count_odd_components(&mut self, graph: &Graph) -> usize {
        let is_odd = |flags: &&u8| **flags & (OPEN | ODD) == OPEN | ODD;
        if !self.flags.iter().any(|flags| is_odd(&flags)) {
            return 0;
        }
        cache::reserve(&mut self.leaders, graph.vertex_count());
        self.leaders.extend(graph.vertices());
        let mut batch = std::mem::take(&mut self.batch);
        batch.resize(2 * BATCH, [0; 2]);
        let mut count = 0;
        for v in graph.vertices() {
            if self.flags[v as usize] & OPEN == 0 {
                continue;
            }
            for part in graph.neighbours(v).chunks(BATCH) {
                for &w in part {
                    batch[count] = [v, w];
                    count += usize::from((w < v) & (self.flags[w as usize] & OPEN != 0));
                }
                if count >= BATCH {
                    self.join_all(graph, &batch[..std::mem::take(&mut count)]);
                }
            }
        }
        self.join_all(graph, &batch[..count]);
        self.batch = batch;
        self.flags.iter().filter(is_odd).count()
    }

    /// Joins the ends of each edge that is no side of a triangle. Only a leader keeps its `ODD` flag.
    fn join_all(&mut self, graph: &Graph, edges: &[Edge]) {
        for &[_, w] in edges {
            prefetch(&self.leaders, w as usize);
        }
        for &[_, w] in edges {
            prefetch(&self.leaders, self.leaders[w as usize] as usize);
        }
        for &[v, w] in edges {
            let are_corners = self.flags[v as usize] & self.flags[w as usize] & CORNER != 0;
            let (a, b) = (self.leader(v), self.leader(w));
            if a != b && !(are_corners && graph.edge_id(v, w).is_some_and(|id| self.is_side(id))) {
                let (kept, joined) = (a.min(b) as usize, a.max(b) as usize);
                self.leaders[joined] = kept as Vertex;
                self.flags[kept] ^= self.flags[joined] & ODD;
                self.flags[joined] &= !ODD;
            }
        }
    }

    fn leader(&mut self, mut v: Vertex) -> Vertex {
        loop {
            let above = self.leaders[self.leaders[v as usize] as usize];
            self.leaders[v as usize] = above;
            if self.leaders[above as usize] == above {
                return above;
            }
            v = above;
        }
    }
}
