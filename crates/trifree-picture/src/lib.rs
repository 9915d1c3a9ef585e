//! Pictures for `trifree`: a [`Drawing`] is an answer as SVG, and an [`Explanation`] is a web page that steps
//! through the search. The same input always gives the same bytes.

mod diagram;
mod drawing;
mod explain;
mod geometry;
mod layout;
mod plot;
mod route;
mod shapes;
mod sheet;
mod subgraph;
mod subject;
mod text;

pub use drawing::{Drawing, Excerpt, Svg};
pub use explain::{ExplainError, Explanation, Page};
