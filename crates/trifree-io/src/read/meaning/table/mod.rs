//! Tables: lists of edges, matrices, points and lists of neighbours, with any delimiter.
//!
//! Nothing in a table says what it holds, so `rules` decide that from its first rows. The result is a `Layout`,
//! and the module for its shape then reads all the rows.
//!
//! A *side file* is a table that refers to a graph's vertices: a matching, triangles or capacities.

mod columns;
mod doubts;
mod edges;
pub mod layout;
pub mod matrix;
mod neighbours;
pub mod points;
mod rules;
pub mod shape;
mod side;
mod spelling;
pub mod values;

pub use self::rules::decide;
use self::shape::Shape;
pub use self::shape::{Item, Side};
pub use self::side::read_side;
pub use self::spelling::{find_vertex, whole_number};
use crate::read::bytes::Input;
use crate::read::common::{Format, ReadOptions, Result};
use crate::read::formats::report::Report;

/// What a table turned out to be.
pub struct Found {
    pub format: Format,
    /// Whether a list of edges had rows of different widths.
    pub is_ragged: bool,
    pub layout: String,
    pub reasons: Vec<&'static str>,
}

pub fn read(input: &mut Input, format: Format, report: &mut Report) -> Result<Found> {
    let (layout, mut is_ragged) = (decide(input, report.options, format, None)?, false);
    report.graph.extend(layout.doubts(false));
    match &layout.shape {
        Shape::Columns(ends) => is_ragged = edges::read(input, &layout, [ends[0], ends[1]], report)?,
        &Shape::Matrix(form) => matrix::read(input, &layout, form, report)?,
        Shape::Points(columns) => points::read(input, &layout, columns, report)?,
        Shape::Neighbours => neighbours::read(input, &layout, report)?,
    }
    let format = layout.shape.format().unwrap_or(format);
    Ok(Found { format, is_ragged, layout: layout.description(), reasons: vec![layout.reason] })
}

pub fn holds_points(input: &mut Input, options: &ReadOptions, format: Format) -> bool {
    decide(input, options, format, None).is_ok_and(|layout| matches!(layout.shape, Shape::Points(_)))
}
