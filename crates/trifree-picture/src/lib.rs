//! Pictures: an answer as SVG, and a page that steps through the search.

mod drawing;
mod explain;
mod geometry;
mod layout;
mod shapes;
mod subgraph;
mod subject;
mod svg;
mod text;

pub use drawing::{Drawing, Excerpt, Svg};
pub use explain::{ExplainError, Explanation, Page};
