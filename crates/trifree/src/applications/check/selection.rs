//! Checks a cover or a backbone, with its bound.

use std::borrow::Cow;

use super::blocks::fewest_edges;
use super::connectivity::{Components, find_cycle, inspect};
use super::{Proof, UNGROUPED, group_labels};
use crate::applications::error::{ApplicationError, Obstacle};
use crate::data::error::Error;
use crate::data::graph::{Edge, Graph, NO_VERTEX, Vertex};

/// Checks that `chosen` is a triangle-free 2-edge-cover and, given a `proof`, that it is a smallest one.
///
/// With `bridges`, which must be exactly the graph's, the claim is about the 2-edge-connected components of
/// four or more vertices, and the proof's matching is of the graph less its bridges. Takes near-linear time.
///
/// ```
/// let square = trifree::Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
/// let error = trifree::verify_cover(&square, &[[0, 1], [1, 2], [2, 3]], None, None).unwrap_err();
/// assert_eq!(error.to_string(), "in the chosen edges, vertex 0 has fewer than two edges");
/// # Ok::<(), trifree::Error>(())
/// ```
///
/// # Errors
///
/// Names the first fault in the answer or its proof.
pub fn verify_cover(
    graph: &Graph,
    chosen: &[Edge],
    bridges: Option<&[Edge]>,
    proof: Option<Proof<'_>>,
) -> Result<(), ApplicationError> {
    let (inner, components, selected) = split(graph, chosen, bridges)?;
    let is_wanted = |size: usize| bridges.is_none() || size >= 4;
    for v in graph.vertices() {
        let obstacle = match (is_wanted(components.sizes()[components.of(v)]), selected.neighbours(v)) {
            (false, &[w, ..]) => return Err(ApplicationError::OutOfScope([v, w])),
            (true, [] | [_]) => Obstacle::LowDegree(v),
            (true, &[a, b]) if selected.degree(a) + selected.degree(b) == 4 && selected.has_edge(a, b) => {
                Obstacle::TriangleComponent([v, a.min(b), a.max(b)])
            }
            _ => continue,
        };
        return Err(ApplicationError::BadSelection(obstacle));
    }
    let Some(proof) = proof else { return Ok(()) };
    let matched = components.sizes().iter().zip(proof.matching_sizes(&inner, &components)?);
    let bound = matched.filter(|&(&size, _)| is_wanted(size)).map(|(size, nu)| 2 * size - nu).sum();
    proof.conclude(bound, chosen.len(), chosen.len() == bound)
}

/// [`verify_backbone`](crate::verify_backbone), on the evidence given alone.
pub(in crate::applications) fn check_backbone(
    graph: &Graph,
    chosen: &[Edge],
    bridges: Option<&[Edge]>,
    proof: Option<Proof<'_>>,
) -> Result<(), ApplicationError> {
    let (inner, components, selected) = split(graph, chosen, bridges)?;
    let (spanned, bridge) = inspect(&selected);
    let mut firsts = vec![NO_VERTEX; components.sizes().len()];
    for v in graph.vertices() {
        let first = &mut firsts[components.of(v)];
        *first = v.min(*first);
        if spanned.of(*first) != spanned.of(v) {
            return Err(ApplicationError::BadSelection(Obstacle::Separated([*first, v])));
        }
    }
    if let Some(bridge) = bridge {
        return Err(ApplicationError::BadSelection(Obstacle::Bridge(bridge)));
    }
    let Some(proof) = proof else { return Ok(()) };
    let (matched, cuts) =
        (proof.matching_sizes(&inner, &components)?, count_cuts(&inner, &components, proof.groups)?);
    let component_bound = |(index, &size): (usize, &usize)| match size {
        0 | 1 => 0,
        3 => 3,
        _ => (2 * size - matched[index]).max(2 * cuts[index]),
    };
    let bound: usize = components.sizes().iter().enumerate().map(component_bound).sum();
    let bound = bound.max(fewest_edges(&inner, proof.blocks.unwrap_or_default())?);
    proof.conclude(bound, chosen.len(), chosen.is_empty() || 2 * chosen.len() < 3 * bound)
}

/// The graph less the listed bridges, the parts that are solved apart, and the chosen edges as a graph.
fn split<'a>(
    graph: &'a Graph,
    chosen: &[Edge],
    bridges: Option<&[Edge]>,
) -> Result<(Cow<'a, Graph>, Components, Graph), ApplicationError> {
    let selected = subgraph(graph, chosen)?;
    let Some(bridges) = bridges else {
        return Ok((Cow::Borrowed(graph), Components::single(graph), selected));
    };
    let listed = subgraph(graph, bridges)?;
    let mut listed_with = vec![NO_VERTEX; graph.vertex_count()];
    let mut others = Vec::with_capacity(graph.edge_count() - bridges.len());
    for v in graph.vertices() {
        listed.neighbours(v).iter().for_each(|&w| listed_with[w as usize] = v);
        let unlisted = graph.neighbours(v).iter().filter(|&&w| v < w && listed_with[w as usize] != v);
        others.extend(unlisted.map(|&w| [v, w]));
    }
    let inner = Graph::from_edges(graph.vertex_count(), &others)?;
    let (components, unlisted) = inspect(&inner);
    let links = bridges.iter().map(|edge| edge.map(|v| components.of(v)));
    if let Some(index) = find_cycle(components.sizes().len(), links) {
        return Err(ApplicationError::NotABridge(bridges[index]));
    }
    if let Some(bridge) = unlisted {
        return Err(ApplicationError::UnlistedBridge(bridge));
    }
    if let Some(&edge) = chosen.iter().find(|&&[u, v]| components.of(u) != components.of(v)) {
        return Err(ApplicationError::OutOfScope(edge));
    }
    Ok((Cow::Owned(inner), components, selected))
}

/// The listed edges as a graph; refuses a repeat, and a pair that `graph` does not join.
fn subgraph(graph: &Graph, edges: &[Edge]) -> Result<Graph, Error> {
    let subgraph = Graph::from_edges(graph.vertex_count(), edges)?;
    if subgraph.edge_count() != edges.len() {
        let mut seen = std::collections::HashSet::new();
        for &[u, v] in edges {
            if u == v {
                return Err(Error::NotAnEdge([u, v]));
            }
            if !seen.insert([u.min(v), u.max(v)]) {
                return Err(Error::RepeatedEdge([u, v]));
            }
        }
    }
    let mut adjacent_to: Vec<Vertex> = vec![NO_VERTEX; graph.vertex_count()];
    for v in graph.vertices().filter(|&v| subgraph.degree(v) > 0) {
        graph.neighbours(v).iter().for_each(|&w| adjacent_to[w as usize] = v);
        if let Some(&w) = subgraph.neighbours(v).iter().find(|&&w| adjacent_to[w as usize] != v) {
            return Err(Error::NotAnEdge([v, w]));
        }
    }
    Ok(subgraph)
}

/// For each component, the number of pairs of adjacent groups, which must form a forest.
pub(super) fn count_cuts(
    graph: &Graph,
    components: &Components,
    groups: &[Vec<Vertex>],
) -> Result<Vec<usize>, ApplicationError> {
    let mut cuts = vec![0; components.sizes().len()];
    if groups.is_empty() {
        return Ok(cuts);
    }
    let labels = group_labels(graph, groups)?;
    let group = |v: Vertex| match labels[v as usize] {
        UNGROUPED => groups.len() + components.of(v),
        label => label as usize,
    };
    let pair = |&[u, v]: &Edge| [group(u).min(group(v)), group(u).max(group(v))];
    let mut crossing: Vec<Edge> = graph.edges().filter(|&[u, v]| group(u) != group(v)).collect();
    crossing.sort_by_key(pair);
    crossing.dedup_by_key(|edge| pair(edge));
    if let Some(index) = find_cycle(groups.len() + cuts.len(), crossing.iter().map(pair)) {
        return Err(ApplicationError::TangledGroups(crossing[index]));
    }
    crossing.iter().for_each(|&[u, _]| cuts[components.of(u)] += 1);
    Ok(cuts)
}
