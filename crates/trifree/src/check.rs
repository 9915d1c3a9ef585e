//! The checker. It trusts nothing from the search and shares no code with it.

use crate::graph::NO_VERTEX;
use crate::{Certificate, Constraints, Error, Graph, Matching, Role, Vertex};

/// Checks that `matching` has only edges of `graph`, keeps the capacities and holds no forbidden triangle.
///
/// Takes O(n + m) time.
pub fn check_matching(graph: &Graph, constraints: Constraints<'_>, matching: &Matching) -> Result<(), Error> {
    constraints.check(graph)?;
    feasible(graph, constraints, matching)
}

/// The bound that `certificate` puts on the size of every feasible matching. Takes O(n + m) time.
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

/// Checks that `matching` is feasible and that `certificate` proves it maximum. Takes O(n + m) time.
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

#[derive(Debug, Default)]
pub(crate) struct Checker {}

impl Checker {
    pub(crate) fn bound(
        &mut self,
        graph: &Graph,
        constraints: Constraints<'_>,
        certificate: &Certificate,
    ) -> Result<usize, Error> {
        Error::require_count(graph.vertex_count(), certificate.roles.len())?;
        let mut sides = std::collections::BTreeSet::new();
        let mut halves: Vec<usize> = graph.vertices().map(|v| constraints.capacity(v)).collect();
        let mut bound: usize = certificate.inner().map(|v| constraints.capacity(v)).sum();
        for &t @ [a, b, c] in certificate.triangles() {
            for [u, v] in [[a, b], [b, c], [a, c]] {
                if !graph.has_edge(u, v) {
                    return Err(Error::NotATriangle(t));
                }
                if !sides.insert([u.min(v), u.max(v)]) {
                    return Err(Error::SharedEdge([u, v]));
                }
            }
            if !constraints.forbids(t) {
                return Err(Error::AllowedTriangle(t));
            }
            let roles = t.map(|v| certificate.role(v));
            if roles.contains(&Role::Inner) {
                return Err(Error::InnerCorner(t));
            }
            let outer = roles.iter().filter(|&&role| role == Role::Outer).count();
            bound += outer.checked_sub(1).ok_or(Error::NoOuterCorner(t))?;
            t.iter().for_each(|&v| halves[v as usize] += 1);
        }
        let mut seen = vec![NO_VERTEX; graph.vertex_count()];
        let others = |v: Vertex| {
            graph
                .neighbours(v)
                .iter()
                .copied()
                .filter(|&w| !sides.contains(&[v.min(w), v.max(w)]))
                .collect::<Vec<Vertex>>()
        };
        for v in graph.vertices() {
            if certificate.role(v) == Role::Outer {
                bound += others(v).iter().filter(|&&w| v < w && certificate.role(w) == Role::Outer).count();
            } else if certificate.role(v) == Role::Neither && seen[v as usize] == NO_VERTEX {
                let (mut stack, mut sum) = (vec![v], 0);
                seen[v as usize] = v;
                while let Some(u) = stack.pop() {
                    sum += halves[u as usize];
                    for w in others(u) {
                        sum += usize::from(certificate.role(w) == Role::Outer);
                        if certificate.role(w) == Role::Neither
                            && std::mem::replace(&mut seen[w as usize], v) == NO_VERTEX
                        {
                            stack.push(w);
                        }
                    }
                }
                bound += sum / 2;
            }
        }
        Ok(bound)
    }
}
