//! Reads a side file: a table of edges, triangles or capacities that refers to the vertices of a graph.

use super::rules::decide;
use super::shape::{Item, Shape, Side};
use super::spelling::find_vertex;
use crate::read::bytes::Input;
use crate::read::common::{Format, Message, ReadOptions, Result, counted, ensure};
use crate::read::formats::table::rows::skipped_notice;
use crate::read::formats::table::words::is_data;

/// Calls `each` for every row, with its line number and the cells that `side.item` needs. Returns the
/// notices.
pub fn read_side(
    input: &mut Input,
    side: Side,
    mut each: impl FnMut(u64, [&str; 3]) -> Result<()>,
) -> Result<Vec<Message>> {
    let (options, mut with_data) = (ReadOptions::default(), 0);
    let layout = decide(input, &options, Format::EdgeList, Some(side))?;
    let Shape::Columns(columns) = &layout.shape else { unreachable!("a side file has no other shape") };
    let (expected, noun) = match side.item {
        Item::Edge => ("the two names of an edge", "edge"),
        Item::Triangle => ("the three corners of a triangle", "row"),
        Item::Capacity => ("a name and a capacity", "row"),
    };
    let skipped = layout.each_row(input, &options, Some(side), |row| {
        let mut extras = (0..row.len()).filter(|at| !columns.contains(at)).map(|at| row.cell(at));
        with_data += usize::from(extras.clone().any(is_data));
        let has_fourth_corner = side.item == Item::Triangle
            && layout.header.is_none()
            && extras.any(|cell| find_vertex(side.names, cell).is_some());
        let is_full = columns.iter().all(|&column| !row.cell(column).is_empty() || row.is_quoted(column));
        ensure!(is_full && !has_fourth_corner, "expected {expected}, found {}", row.shown());
        each(row.line, [0, 1, 2].map(|index| columns.get(index).map_or("", |&column| row.cell(column))))
    })?;
    let mut remarks = layout.header_notices("it names no vertices".into());
    remarks.extend(layout.doubts(true).chain(skipped_notice(&skipped, true)));
    if with_data > 0 {
        remarks.push(format!("ignored the weights or other columns of {}", counted(with_data, noun)).into());
    }
    Ok(remarks)
}
