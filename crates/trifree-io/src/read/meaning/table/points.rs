//! Reads a table with a point in each row.

use super::layout::Layout;
use super::shape::PointColumns;
use crate::Names;
use crate::read::bytes::Input;
use crate::read::common::{Result, bail, check_vertex_count, ensure, quoted};
use crate::read::formats::report::{Cell, Measure, Points, Report};
use crate::read::formats::table::rows::skipped_notice;
use crate::read::formats::table::words::heads_sums;
use crate::read::meaning::marks;

pub fn read(input: &mut Input, layout: &Layout, columns: &PointColumns, report: &mut Report) -> Result<()> {
    let (mut names, mut numbers, mut lines) = (Names::default(), Vec::new(), Vec::new());
    let (width, is_chosen) = (columns.width, report.options.columns.is_some());
    let skipped = layout.each_row(input, report.options, None, |row| {
        ensure!(row.len() <= width || is_chosen, "the row has more than the {width} cells of the others");
        for &column in &columns.coordinates {
            let Cell::Number(number, spelling) = Cell::read(row.cell(column)) else {
                let cell = quoted(row.cell(column));
                bail!("a coordinate must be a finite number, not {cell} in column {}", column + 1);
            };
            numbers.push((number, spelling, row.line));
        }
        lines.push(row.line);
        if let Some(name) = columns.names.map(|column| row.cell(column)).filter(|name| !name.is_empty()) {
            names.insert(name);
        }
        check_vertex_count(lines.len() as u64).map(drop)
    })?;
    let has_sums = names.iter().last().is_some_and(|name| heads_sums(&name));
    ensure!(!has_sums, "the last row seems to hold sums; remove it, or move it up if it is a point");
    let marks = marks::settle(numbers.iter().copied(), report)?;
    let coordinates =
        numbers.iter().map(|&(number, spelling, _)| marks.value(number, spelling).nearest_f64()).collect();
    report.graph.extend(skipped_notice(&skipped, false));
    finish(layout, columns, names, coordinates, lines, report);
    Ok(())
}

/// Stores the points in `report`. `names` are used only if each row has a distinct one. Otherwise the points
/// are numbered.
pub fn finish(
    layout: &Layout,
    columns: &PointColumns,
    names: Names,
    coordinates: Vec<f64>,
    lines: Vec<u64>,
    report: &mut Report,
) {
    let (dimension, graph) = (columns.coordinates.len(), &mut *report.graph);
    let count = coordinates.len() / dimension;
    graph.extend(layout.header_notices("points follow".into()));
    if columns.names.is_some() && names.len() < count {
        graph.note("numbered the points from 0 after all, as names repeat or are missing");
    }
    graph.names = if names.len() == count { names } else { Names::numbered(0, count) };
    let measure = Measure::Exact(columns.distance);
    report.points = Some(Points { coordinates, dimension, measure, lines, joins_all: true });
}
