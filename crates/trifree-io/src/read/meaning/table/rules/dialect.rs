//! Chooses the delimiter: the one that splits the most rows without cutting through their cells.

use super::header::is_standard_header;
use crate::read::common::{Delimiter, starts};
use crate::read::formats::numbers::is_digits;
use crate::read::formats::table::row::{Frame, Row};
use crate::read::meaning::table::columns::share;
use crate::read::meaning::table::layout::Layout;
use crate::read::meaning::table::shape::Side;

/// `tables` are one text in each dialect, with the marks that are rarest within names first.
pub fn choose(mut tables: Vec<Layout>, side: Option<Side>) -> Layout {
    let is_marked = |table: &Layout| table.dialect.frame != Frame::Bare || table.is_own_list();
    if let Some(index) = tables.iter().position(is_marked) {
        return tables.swap_remove(index);
    }
    let counts: Vec<usize> = tables.iter().map(split_rows).collect();
    let (most, last) = (counts.iter().copied().max().unwrap_or(0), tables.len() - 1);
    // Blanks also split titles and damaged rows, so another mark need only come near them.
    let most_by_marks = counts[..last].iter().copied().max().filter(|count| 3 * count >= 2 * most);
    let needed = most_by_marks.filter(|_| tables[last].dialect.is_blanks()).unwrap_or(most).max(1);
    let fitting: Vec<usize> = (0..=last).filter(|&index| counts[index] >= needed).collect();
    let has_vertices = |table: &Layout| {
        side.map_or(table.overlap(0, 1) > 0.0, |side| (0..2).any(|end| table.is_known(end, side.names)))
    };
    let is_convincing = |&index: &usize| {
        has_vertices(&tables[index])
            && (side.is_some() || index == fitting[0] || tables[index].overlap(0, 1) == 1.0)
    };
    let chosen = fitting.iter().copied().find(is_convincing).or(fitting.first().copied()).unwrap_or(last);
    // Blanks split at tabs too, and are common within names, so they are a rival only to an unproven mark.
    let is = |index: usize, delimiter| tables[index].dialect.delimiter == delimiter;
    let is_proven = has_vertices(&tables[chosen]) || tables[chosen].share(1, |cell| cell.contains(' ')) > 0.0;
    let is_rival = |&&index: &&usize| index != chosen && !(is_proven && is(index, Delimiter::BLANKS));
    let rival = fitting.iter().find(is_rival).filter(|_| side.is_none() && !is(fitting[0], Delimiter::TAB));
    let rival = rival.map(|&index| tables[index].dialect.describe());
    Layout { rivals: Vec::from_iter(rival), ..tables.swap_remove(chosen) }
}

impl Layout {
    /// Whether the table is as trifree writes it: its comment, then two names and perhaps a weight in each row.
    pub fn is_own_list(&self) -> bool {
        let is_pair = |row: &Row| (2..=3).contains(&row.len()) && !holds_mark(row);
        self.top.is_own_list() && self.dialect.is_blanks() && self.sample.iter().all(is_pair)
    }
}

/// How many rows the delimiter splits, or 0 if it is not meant as one.
fn split_rows(table: &Layout) -> usize {
    let (rows, delimiter) = (&table.sample, table.dialect.delimiter);
    let has_header = rows.first().is_some_and(|row| is_standard_header(row, table.dialect));
    let is_wrong = match delimiter {
        Delimiter::BLANKS => return rows.iter().filter(|row| row.len() >= 2 && !holds_mark(row)).count(),
        Delimiter::TAB => is_padded(rows) || rows.iter().all(|row| row.is_spaced || row.len() < 2),
        _ => share(rows, cuts_cell) >= 0.5 && !has_header,
    };
    let is_split = |row: &&Row| row.len() >= 2 && !(delimiter == Delimiter::COMMA && cuts_number(row));
    if is_wrong || share(rows, starts_with_edge) > 0.5 { 0 } else { rows.iter().filter(is_split).count() }
}

/// Whether one of the first two cells holds a mark, unless they are like `(0, 1)` or both like `0,1`.
fn holds_mark(row: &Row) -> bool {
    let are_numbers =
        (0..2).all(|end| row.cell(end).split(',').all(|part| is_digits(part.trim_matches('-'))));
    (0..2).any(|end| {
        let cell = row.cell(end);
        let is_group =
            cell.starts_with(['(', '[', '{']) && cell.ends_with([')', ']', '}']) && !cell.contains("),(");
        !row.is_quoted(end) && !is_group && !are_numbers && cell.contains([',', ';', '|'])
    })
}

/// Whether blanks separate an edge within the first cell, as in `1 2 0,5` or `a b # one, two`.
fn starts_with_edge(row: &Row) -> bool {
    !row.is_quoted(0)
        && row.cell(0).contains([' ', '\t'])
        && starts!(r"(\d+ \d+|\S+( \S+)? #)($| )", row.cell(0))
}

/// Whether the delimiter falls inside brackets or quotes, or leaves a tab in a name.
fn cuts_cell(row: &Row) -> bool {
    let count = |marks: [char; 3]| row.cell(0).matches(marks).count();
    !row.is_quoted(0) && (count(['(', '[', '{']) > count([')', ']', '}']) || row.cell(0).contains(" \""))
        || (0..2).any(|end| !row.is_quoted(end) && row.cell(end).contains('\t'))
}

/// Whether the comma is the decimal mark, as in `a;b;0,5`, `a b 0,5` or `0,5 1,5`.
fn cuts_number(row: &Row) -> bool {
    (0..2).any(|column| {
        let words: Vec<&str> = row.cell(column).split([';', '\t', '|', ' ']).collect();
        let is_cut = row.cell(column).contains([';', '\t', '|'])
            || words.len() == 3 && row.len() == 2 && is_digits(row.cell(1))
            || words.len() == 2 && column == 1 && is_digits(words[0]);
        let has_digits = is_digits(words[words.len() - 1].trim_start_matches('-'))
            && row.cell(column + 1).starts_with(|c: char| c.is_ascii_digit());
        is_cut && has_digits && !row.is_quoted(column)
    })
}

/// Whether runs of tabs line up the columns, rather than mark empty cells such as those of a diagonal.
fn is_padded(rows: &[Row]) -> bool {
    let filled = |row: &Row| row.filled_cells().count();
    let is_alike = |row: &Row| filled(row) == filled(&rows[0]) && !row.cells().any(|cell| cell.contains(' '));
    let has_diagonal =
        |(top, left)| (left..).zip(&rows[top..]).all(|(column, row)| row.cell(column).is_empty());
    rows.iter().any(|row| row.len() != rows[0].len())
        && rows.iter().all(is_alike)
        && !(rows.len() > 2 && [(0, 0), (0, 1), (1, 1)].into_iter().any(has_diagonal))
}
