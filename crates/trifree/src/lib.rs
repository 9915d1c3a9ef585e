//! Maximum triangle-free simple 2-matchings, each with a certificate that proves it maximum.
//!
//! A simple 2-matching is a set of edges with at most two at each vertex. This crate finds a largest one without
//! a 3-cycle, by Paluch's O(nm) algorithm ([arXiv:2311.13590](https://arxiv.org/abs/2311.13590)).
//!
//! ```
//! // A triangle with a tail: the best is the path through all four vertices.
//! let graph = trifree::Graph::from_edges(4, &[[0, 1], [1, 2], [2, 0], [2, 3]])?;
//! let solution = trifree::solve(&graph);
//! assert_eq!((solution.size(), solution.is_proved()), (3, true));
//! # Ok::<(), trifree::Error>(())
//! ```
//!
//! | task | entry point |
//! |---|---|
//! | solve | [`solve`], [`solve_with`], [`solve_observed`], and [`Solver`] for many graphs |
//! | check an answer | [`verify`], [`check_matching`], [`upper_bound`] |
//! | one trail at a time | [`augment`], [`Augmentations`] |
//! | split the difference of two matchings | [`decompose`], [`is_amenable`] |
//! | network design and tours | [`cover`], [`backbone`], [`tour`] |
//!
//! Costs are given for a graph with n vertices and m edges.

mod applications;
mod augment;
mod cache;
mod certificate;
mod check;
mod constraints;
mod decomposition;
mod error;
mod event;
mod graph;
mod matching;
#[cfg(feature = "petgraph")]
pub mod petgraph;
mod pieces;
mod random;
mod restart;
mod search;
mod solve;
mod stop;
mod threads;
mod trail;

pub use applications::{
    ApplicationError, Budget, Obstacle, Proof, Scope, Selection, Tour, backbone, cover, tour,
    verify_backbone, verify_cover, verify_tour,
};
pub use augment::{Augmentations, augment};
pub use certificate::{Certificate, Role};
pub use check::{check_matching, upper_bound, verify};
pub use constraints::{Constraints, TriangleSet};
pub use decomposition::{Decomposition, Part, decompose};
pub use error::Error;
pub use event::{Event, Link, Observer, Parity, Rule};
pub use graph::{Edge, Graph, Triangle, Vertex};
pub use matching::Matching;
pub use pieces::{Piece, Pieces};
pub use solve::{Options, Solution, Solver, solve, solve_observed, solve_with};
pub use stop::Stop;
pub use trail::{is_alternating, is_amenable, is_feasible};
