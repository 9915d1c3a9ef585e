//! A start that leaves the search something to do.

use std::cmp::Reverse;

use trifree::{Constraints, Edge, Error, Graph, Matching, Options, Vertex};

/// Where the first matching came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Given,
    /// Maximal, and as a rule not maximum.
    Careless,
    /// The careless matching was maximum, so it lost an edge.
    OneShort,
}

/// Takes each edge that fits, those between busy vertices first, which is the opposite of a good heuristic.
pub(super) fn poor(graph: &Graph, constraints: Constraints<'_>) -> Result<(Matching, Origin), Error> {
    let optimum = trifree::solve_with(graph, &Options::default().constraints(constraints))?.size();
    let mut edges: Vec<Edge> = graph.edges().collect();
    edges.sort_by_key(|&[u, v]| Reverse(graph.degree(u) + graph.degree(v)));
    let mut mates: Vec<Vec<Vertex>> = vec![Vec::new(); graph.vertex_count()];
    edges.retain(|&[u, v]| {
        let (at_u, at_v) = (&mates[u as usize], &mates[v as usize]);
        let fits = at_u.len() < constraints.capacity(u)
            && at_v.len() < constraints.capacity(v)
            && !at_u.iter().any(|&q| at_v.contains(&q) && constraints.forbids([u, q, v]));
        if fits {
            mates[u as usize].push(v);
            mates[v as usize].push(u);
        }
        fits
    });
    let is_shortened = edges.len() == optimum && edges.pop().is_some();
    let origin = if is_shortened { Origin::OneShort } else { Origin::Careless };
    Ok((Matching::from_edges(graph.vertex_count(), &edges)?, origin))
}
