//! What a matching must respect.

use trifree::{Constraints, Edge, Error, Matching, TriangleSet};

use super::AnyGraph;

/// Owns what [`Constraints`] borrows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Restrictions {
    /// The forbidden triangles, unless all are.
    pub forbidden: Option<TriangleSet>,
    /// The capacity of each vertex, unless all are 2.
    pub capacities: Option<Vec<u8>>,
}

impl Restrictions {
    /// The same, as the solver and the checker take them.
    #[inline]
    pub fn constraints(&self) -> Constraints<'_> {
        let all = Constraints::default();
        let constraints = self.forbidden.as_ref().map_or(all, |family| all.forbid_only(family));
        self.capacities.as_ref().map_or(constraints, |capacities| constraints.capacities(capacities))
    }

    /// What a `noun` such as `2-factor` is called under them, since its optimum differs from the plain one's.
    pub fn qualify(&self, noun: &str) -> String {
        if self.is_plain() {
            format!("triangle-free {noun}")
        } else {
            format!("{noun} under the given constraints")
        }
    }

    /// Whether neither is given.
    pub fn is_plain(&self) -> bool {
        self.forbidden.is_none() && self.capacities.is_none()
    }
}

/// The matching of `edges`, which may come from anywhere. Takes linear time.
///
/// # Errors
///
/// Names the culprit unless they are a feasible matching of `graph`.
pub fn feasible_matching<'a>(
    graph: impl Into<AnyGraph<'a>>,
    constraints: Constraints<'_>,
    edges: &[Edge],
) -> Result<Matching, Error> {
    let graph = graph.into();
    let Some(graph) = graph.graph() else {
        let matching = Matching::from_edges(graph.counts().0, edges)?;
        return constraints.check_matching(&matching).map(|()| matching);
    };
    let matching = Matching::from_edges(graph.vertex_count(), edges).map_err(|error| match error {
        // A pair that is no edge often overfills a vertex too, and then the pair is the culprit.
        Error::OverCapacity(full, _) => {
            let is_edge = |u: u32, v: u32| (u.max(v) as usize) < graph.vertex_count() && graph.has_edge(u, v);
            let is_foreign = |&&[u, v]: &&Edge| (u == full || v == full) && !is_edge(u, v);
            edges.iter().find(is_foreign).map_or(error, |&pair| Error::NotAnEdge(pair))
        }
        _ => error,
    })?;
    trifree::check_matching(graph, constraints, &matching).map(|()| matching)
}
