//! What the matching is wanted for: covers, backbones and tours, each with a checked lower bound.
//!
//! Throughout, M is a maximum triangle-free 2-matching of ν edges. It has p = n − ν paths, lone vertices
//! included. `check` shares no code with the constructions, and runs on each result before it is returned.

mod backbone;
mod budget;
mod check;
mod cover;
mod error;
mod merge;
mod scope;
mod search_tree;
mod selection;
mod tour;
mod union_find;

pub use backbone::backbone;
pub use budget::Budget;
pub use check::{Proof, verify_backbone, verify_cover, verify_tour};
pub use cover::cover;
pub use error::{ApplicationError, Obstacle};
pub use scope::Scope;
pub use selection::Selection;
pub use tour::{Tour, tour};
