//! Maximum triangle-free simple 2-matchings, each with a certificate that proves it maximum.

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
