//! Weights: the heaviest triangle-free 2-matching and the cheapest 2-factor, each with a dual that bounds the optimum.

mod data;

pub use data::complete::CompleteGraph;
pub use data::dual::{Cut, Dual, DualNode, Exit, Leaf, Region};
pub use data::error::WeightedError;
pub use data::instance::{Instance, Objective};
pub use data::metric::Metric;
pub use data::solution::{Progress, Solution};
pub use data::sparse::WeightedGraph;
