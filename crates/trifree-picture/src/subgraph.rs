//! Parts of a graph: components, surroundings and induced subgraphs.

use std::collections::{HashMap, HashSet};

use trifree::{Edge, Graph, Vertex};

/// So many edges can be told apart, however they cross.
const FEW_EDGES: usize = 100;

/// The components of the subgraph with the vertices and edges that pass, each led by its smallest vertex.
pub(crate) fn components(
    graph: &Graph,
    has_vertex: impl Fn(Vertex) -> bool,
    has_edge: impl Fn(Edge) -> bool,
) -> Vec<Vec<Vertex>> {
    let mut unseen: Vec<bool> = graph.vertices().map(has_vertex).collect();
    let mut components = Vec::new();
    for first in graph.vertices() {
        if !std::mem::take(&mut unseen[first as usize]) {
            continue;
        }
        let (mut members, mut scanned) = (vec![first], 0);
        while let Some(&u) = members.get(scanned) {
            scanned += 1;
            for &v in graph.neighbours(u) {
                if has_edge([u, v]) && std::mem::take(&mut unseen[v as usize]) {
                    members.push(v);
                }
            }
        }
        components.push(members);
    }
    components
}

/// The `limit` vertices nearest to `centre`, within `radius` edges of it. Preferred edges are followed first.
pub(crate) fn surroundings(
    graph: &Graph,
    centre: Vertex,
    radius: usize,
    limit: usize,
    is_preferred: impl Fn(Edge) -> bool,
) -> Vec<Vertex> {
    let mut members = vec![centre];
    let mut seen = HashSet::from([centre]);
    let mut ring = 0..1;
    for _ in 0..radius {
        for preferred in [true, false] {
            for k in ring.clone() {
                let u = members[k];
                let room = limit.saturating_sub(members.len());
                let next = graph.neighbours(u).iter().filter(|&&v| is_preferred([u, v]) == preferred);
                members.extend(next.filter(|&&v| seen.insert(v)).take(room));
            }
        }
        ring = ring.end..members.len();
        if ring.is_empty() {
            break;
        }
    }
    members
}

/// The place of each vertex in `members`.
pub(crate) fn places(members: &[Vertex]) -> HashMap<Vertex, Vertex> {
    members.iter().copied().zip(0..).collect()
}

/// The subgraph on `members`, each numbered by its place in that list.
pub(crate) fn induced(graph: &Graph, members: &[Vertex]) -> Graph {
    let places = places(members);
    let mut edges = Vec::new();
    for (&u, place) in members.iter().zip(0..) {
        let others = graph.neighbours(u).iter().filter_map(|v| places.get(v));
        edges.extend(others.filter(|&&other| place < other).map(|&other| [place, other]));
    }
    Graph::from_edges(members.len(), &edges).expect("a part of a graph is a graph")
}

/// Whether the graph has more edges than a planar one could, and too many to tell apart at a glance.
pub(crate) fn is_dense(graph: &Graph) -> bool {
    graph.edge_count() > FEW_EDGES.max(3 * graph.vertex_count())
}

/// The one way of writing an edge that sets and maps use.
pub(crate) fn ascending([u, v]: Edge) -> Edge {
    [u.min(v), u.max(v)]
}
