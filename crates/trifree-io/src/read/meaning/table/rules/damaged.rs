//! Refuses a matrix that cannot be read, which must not be taken for a list of edges.

use foldhash::HashSet;

use super::header::{MAX_TOP_ROWS, names_the_ends};
use crate::read::formats::table::row::Row;
use crate::read::formats::table::words::{heads, is_entry, is_nought, is_number};
use crate::read::meaning::table::columns::{Block, CORNER};
use crate::read::meaning::table::layout::Layout;

const DAMAGED: &str = "this looks like an adjacency matrix, but it has cells that are no numbers, or further rows or \
                       columns; keep only the square, with any labels above it and on its left";
const NOT_SQUARE: &str =
    "this looks like a matrix that is not square, so its rows and columns are not the same vertices";
/// Labels, groups and sums seldom take more columns on one side of a matrix.
const MAX_SIDE_COLUMNS: usize = 4;
/// The smallest symmetric square that counts. A few edges with many numbers can form a smaller one by chance.
const MIN_SYMMETRIC: usize = 4;
/// The same for a square with many zeros and an empty diagonal.
const MIN_HOLLOW: usize = 6;

/// The cause for a refusal of `rows`. `list` has them below the header that they would have as edges.
pub fn cause(rows: &[Row], list: &Layout) -> Option<&'static str> {
    let has_ends = list.headings.as_ref().is_some_and(names_the_ends);
    // A square may stand below one or two headers, and above a row of sums.
    let mut parts = (0..6).filter_map(|cut| rows.get(cut / 2..rows.len().checked_sub(cut % 2)?));
    let has_labels =
        (0..rows.len().min(MAX_TOP_ROWS)).any(|top| recur_in_a_column(&rows[top], &rows[top + 1..]));
    let is_damaged = has_labels || !has_ends && parts.any(holds_square);
    is_damaged.then_some(DAMAGED).or((!has_ends && is_rectangle(list)).then_some(NOT_SQUARE))
}

/// Whether the cells beside any labels are all 0 or 1, or have many zeros and a row that starts with two.
fn is_rectangle(table: &Layout) -> bool {
    let is_labelled = !table.is_numeric(0) || table.header.is_some() && table.heading(0).is_empty();
    let (rows, columns) = (&table.sample, &Vec::from_iter(usize::from(is_labelled)..table.width()));
    let (block, has_gap) =
        (Block { rows, columns }, rows.iter().any(|row| (0..2).all(|end| is_nought(row.cell(end)))));
    let is_sparse = columns.len() >= MIN_SYMMETRIC && has_gap && block.is_sparse() && !table.ascends(0);
    (!is_labelled || table.is_unique(0))
        && (is_sparse || columns.len() >= 3 && columns.len() + rows.len() >= 7 && block.has_only_bits())
}

/// Whether the words of `header` recur in one column and no other, as a matrix's labels do.
fn recur_in_a_column(header: &Row, below: &[Row]) -> bool {
    let headings: HashSet<&str> = header.filled_cells().filter(|cell| !is_number(cell)).collect();
    let label_in = |row: &Row| {
        let mut found = (0..row.len()).filter(|&column| headings.contains(row.cell(column)));
        found.next().filter(|_| row.len() > 2 && found.next().is_none())
    };
    let count = |column: usize| {
        HashSet::from_iter(
            below.iter().filter(|row| label_in(row) == Some(column)).map(|row| row.cell(column)),
        )
        .len()
    };
    below
        .iter()
        .take(3)
        .filter_map(label_in)
        .map(count)
        .any(|labels| labels >= 3 && labels + 2 >= below.len())
}

/// Whether some run of numeric columns, near the left or right edge, is symmetric, or sparse and hollow.
fn holds_square(rows: &[Row]) -> bool {
    let (size, width) = (rows.len(), rows.iter().map(Row::len).min().filter(|&width| width >= rows.len()));
    // One odd cell in a column may be a mark on the diagonal, or a spreadsheet's error.
    let is_odd = |cell: &&str| !is_entry(cell) && !heads(cell, "yes y t no n f");
    let has_entries = |&column: &usize| rows.iter().map(|row| row.cell(column)).filter(is_odd).count() <= 1;
    let forwards: Vec<usize> = (0..width.unwrap_or(0)).filter(has_entries).collect();
    let backwards: Vec<usize> = forwards.iter().rev().copied().collect();
    let firsts: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    let starts_with_edges = rows.iter().any(|row| firsts.contains(row.cell(1)))
        && rows.iter().all(|row| row.cell(0) != row.cell(1));
    // A square of equal entries is no evidence, unless it is only the corner of a large sparse matrix.
    let is_matrix = |block: Block| {
        (block.is_symmetric() || size >= MIN_HOLLOW && block.is_hollow() && block.is_sparse())
            && (size >= CORNER || !block.all(|u, v| block.entry(u, v) == block.entry(0, 0)))
            && !(starts_with_edges && block.columns.iter().all(|&column| column >= 2))
    };
    let runs = [&forwards, &backwards].map(|columns| columns.windows(size.max(1)).take(MAX_SIDE_COLUMNS + 1));
    size >= MIN_SYMMETRIC && runs.into_iter().flatten().any(|columns| is_matrix(Block { rows, columns }))
}
