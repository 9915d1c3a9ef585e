//! Solving petgraph's graphs, with answers in their own node and edge indices. Needs the feature `petgraph`.
//!
//! Any type with petgraph's visit traits will do: `Graph`, `StableGraph`, `GraphMap`, `Csr`, a filtered view.
//! Directions are ignored and loops are dropped. Only [`solve_weighted`] looks at weights; without them, only the
//! first of parallel edges can be matched.

mod weighted;

use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use crate::data::certificate::Role;
use crate::data::error::Error;
use crate::data::graph::{Edge, Graph, Vertex};
use crate::data::matching::Matching;
use crate::solve::options::Options;
use crate::support::stop::Stop;
pub use weighted::{WeightedSolution, solve_weighted};

/// A feasible matching of a petgraph graph whose nodes are named by `N` and edges by `E`.
#[derive(Clone, Debug)]
pub struct Solution<N, E> {
    edges: Vec<E>,
    pairs: Vec<(N, N)>,
    certificate: Option<Certificate<N>>,
    stop: Option<Stop>,
}

/// A checked [`Certificate`](crate::Certificate), in the graph's own node indices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate<N> {
    /// The outer nodes.
    pub outer: Vec<N>,
    /// The inner nodes.
    pub inner: Vec<N>,
    /// The triangles.
    pub triangles: Vec<[N; 3]>,
}

impl<N, E> Solution<N, E> {
    /// The matched edges, in the graph's order.
    pub fn edges(&self) -> &[E] {
        &self.edges
    }

    /// The source and the target of each of [`edges`](Self::edges).
    pub fn pairs(&self) -> &[(N, N)] {
        &self.pairs
    }

    /// The number of matched edges.
    pub fn size(&self) -> usize {
        self.edges.len()
    }

    /// The certificate, which the checker has accepted; `None` if the solve was stopped.
    pub fn certificate(&self) -> Option<&Certificate<N>> {
        self.certificate.as_ref()
    }

    /// Whether the matching is proved maximum.
    pub fn is_proved(&self) -> bool {
        self.certificate.is_some()
    }

    /// Why there is no proof, if there is none.
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }
}

/// Finds a maximum triangle-free 2-matching of a petgraph graph, and proves it maximum.
///
/// Takes the time of [`solve`](crate::solve), plus O(n + m) to copy the graph; n is its `node_bound`.
///
/// ```
/// use petgraph::graph::UnGraph;
///
/// let graph = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (0, 2), (2, 3)]);
/// let solution = trifree::petgraph::solve(&graph)?;
/// assert_eq!((solution.size(), solution.is_proved()), (3, true));
/// assert!(solution.edges().contains(&graph.find_edge(2.into(), 3.into()).unwrap()));
/// # Ok::<(), trifree::Error>(())
/// ```
///
/// # Errors
///
/// Refuses a graph that is too large for 32-bit ids.
pub fn solve<G>(graph: G) -> Result<Solution<G::NodeId, G::EdgeId>, Error>
where
    G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
{
    solve_with(graph, &Options::default())
}

/// [`solve`] with options, at the same cost.
///
/// In the options and in errors, a node is the vertex `graph.to_index(node)`. So capacities and a start cover
/// `graph.node_bound()` vertices, the holes of a `StableGraph` included.
///
/// ```
/// use petgraph::graph::UnGraph;
/// use trifree::{Constraints, Options};
///
/// let graph = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (0, 2), (2, 3)]);
/// let options = Options::default().constraints(Constraints::default().capacities(&[1, 1, 1, 1]));
/// let solution = trifree::petgraph::solve_with(&graph, &options)?;
/// assert_eq!(solution.pairs(), [(0.into(), 1.into()), (2.into(), 3.into())]);
/// # Ok::<(), trifree::Error>(())
/// ```
///
/// # Errors
///
/// As [`solve`] and [`solve_with`](crate::solve_with).
pub fn solve_with<G>(graph: G, options: &Options<'_>) -> Result<Solution<G::NodeId, G::EdgeId>, Error>
where
    G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
{
    let (ends, vertex) = (ends_of(graph)?, |node: G::NodeId| graph.to_index(node) as Vertex);
    let solution = crate::solve::solve_with(&Graph::from_edges(graph.node_bound(), &ends)?, options)?;
    let stop = solution.stop();
    let (mut unreported, certificate) = solution.into_parts();

    let matched = graph.edge_references().zip(ends).filter(|&(_, ends)| take(&mut unreported, ends));
    let (edges, pairs) = matched.map(|(edge, _)| (edge.id(), (edge.source(), edge.target()))).unzip();
    // A hole is an isolated vertex, which adds nothing to the bound. Listing the nodes leaves it out.
    let certificate = certificate.map(|certificate| {
        let with_role =
            |role| graph.node_identifiers().filter(|&node| certificate.role(vertex(node)) == role).collect();
        let triangles = certificate.triangles().iter().map(|t| t.map(|v| graph.from_index(v as usize)));
        Certificate {
            outer: with_role(Role::Outer),
            inner: with_role(Role::Inner),
            triangles: triangles.collect(),
        }
    });
    Ok(Solution { edges, pairs, certificate, stop })
}

/// The graph's edges, in its order, as pairs of vertices.
fn ends_of<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> Result<Vec<Edge>, Error> {
    if graph.node_bound() > Graph::MAX_VERTICES {
        return Err(Error::TooLarge);
    }
    let vertex = |node: G::NodeId| graph.to_index(node) as Vertex;
    Ok(graph.edge_references().map(|edge| [edge.source(), edge.target()].map(vertex)).collect())
}

/// Removes the edge if it is matched, so that its parallel edges are not reported as well.
fn take(matching: &mut Matching, [u, v]: Edge) -> bool {
    let is_matched = matching.contains(u, v);
    if is_matched {
        matching.remove(u, v);
    }
    is_matched
}
