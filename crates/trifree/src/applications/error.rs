//! Why a graph has no cover or backbone, or why a claimed answer is wrong.

use std::fmt;

use crate::data::error::Error;
use crate::data::graph::{Edge, Triangle, Vertex};

/// What keeps a set of edges from being a cover or a backbone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// This vertex has fewer than two edges.
    LowDegree(Vertex),
    /// This triangle is a whole component.
    TriangleComponent(Triangle),
    /// This edge lies on no cycle.
    Bridge(Edge),
    /// No path joins these two vertices.
    Separated([Vertex; 2]),
}

impl Obstacle {
    fn describe<N: fmt::Display>(self, name: impl Fn(Vertex) -> N) -> String {
        match self {
            Self::LowDegree(v) => format!("vertex {} has fewer than two edges", name(v)),
            Self::TriangleComponent([a, b, c]) => {
                format!("the triangle {} {} {} is a whole component", name(a), name(b), name(c))
            }
            Self::Bridge([u, v]) => format!("the edge {} {} is a bridge", name(u), name(v)),
            Self::Separated([u, v]) => format!("no path joins {} and {}", name(u), name(v)),
        }
    }
}

/// The error of [`cover`](crate::cover), [`backbone`](crate::backbone), [`tour`](crate::tour) and their
/// checkers.
///
/// `Display` prints vertices as numbers; [`describe`](Self::describe) prints them under the caller's names.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.describe(|v| v))]
#[non_exhaustive]
pub enum ApplicationError {
    /// The graph has no triangle-free 2-edge-cover.
    NoCover(Obstacle),
    /// The graph has no 2-edge-connected spanning subgraph.
    NoBackbone(Obstacle),
    /// The chosen edges are not a cover, or not a backbone.
    BadSelection(Obstacle),
    /// An edge that is listed as a bridge lies on a cycle.
    NotABridge(Edge),
    /// A bridge of the graph is missing from the list.
    UnlistedBridge(Edge),
    /// A chosen edge is a bridge, or belongs to a component that has no cover.
    OutOfScope(Edge),
    /// A tour, or the groups of a proof, list this vertex twice.
    RepeatedVertex(Vertex),
    /// A tour leaves out this vertex.
    MissingVertex(Vertex),
    /// The groups of a backbone's proof do not form a forest: this edge closes a ring of them.
    TangledGroups(Edge),
    /// A group of a tour's proof is empty, holds every vertex, or spans two components.
    BadGroup(usize),
    /// The proof's block with this index does not hang from its anchor alone, or its evidence does not fit it.
    BadBlock(usize),
    /// The proof's block with this index is beyond the limits of the exhaustive search.
    HardBlock(usize),
    /// A tour's cost is not the one stated.
    #[non_exhaustive]
    WrongCost {
        /// The cost stated.
        claimed: usize,
        /// The cost of the steps.
        actual: usize,
    },
    /// The lower bound is not the one that its evidence gives.
    #[non_exhaustive]
    WrongBound {
        /// The bound stated.
        claimed: usize,
        /// The bound that the evidence proves.
        proved: usize,
    },
    /// The answer is further from its bound than the method guarantees.
    #[non_exhaustive]
    BrokenGuarantee {
        /// The number of edges, or the tour's cost.
        value: usize,
        /// The proved lower bound.
        bound: usize,
    },
    /// A fault in a list of edges, the matching or its certificate.
    #[error(transparent)]
    Invalid(#[from] Error),
}

impl ApplicationError {
    /// The message, with each vertex printed by `name`.
    pub fn describe<N: fmt::Display>(&self, name: impl Fn(Vertex) -> N) -> String {
        let edge = |&[u, v]: &Edge| format!("{} {}", name(u), name(v));
        match self {
            Self::NoCover(why) => {
                format!("the graph has no triangle-free 2-edge-cover: {}", why.describe(&name))
            }
            Self::NoBackbone(why) => format!("the graph is not 2-edge-connected: {}", why.describe(&name)),
            Self::BadSelection(why) => format!("in the chosen edges, {}", why.describe(&name)),
            Self::NotABridge(e) => format!("the edge {} is listed as a bridge, but lies on a cycle", edge(e)),
            Self::UnlistedBridge(e) => format!("the edge {} is a bridge, but is not listed", edge(e)),
            Self::OutOfScope(e) => format!("the chosen edge {} lies in no component to be solved", edge(e)),
            Self::RepeatedVertex(v) => format!("vertex {} is listed twice", name(*v)),
            Self::MissingVertex(v) => format!("the tour misses vertex {}", name(*v)),
            Self::TangledGroups(e) => format!("the edge {} closes a ring of the bound's groups", edge(e)),
            Self::BadGroup(index) => {
                format!("the bound's group {} is empty, holds every vertex, or spans components", index + 1)
            }
            Self::BadBlock(index) => format!(
                "the bound's block {} does not hang from its anchor alone, or its evidence does not fit it",
                index + 1
            ),
            Self::HardBlock(index) => format!("the bound's block {} is too large to search", index + 1),
            Self::WrongCost { claimed, actual } => format!("the tour costs {actual}, not {claimed}"),
            Self::WrongBound { claimed, proved } => {
                format!("the lower bound is given as {claimed}, but its evidence proves {proved}")
            }
            Self::BrokenGuarantee { value, bound } => {
                format!("the value {value} is further from the lower bound {bound} than is guaranteed")
            }
            Self::Invalid(error) => error.describe(&name),
        }
    }
}
