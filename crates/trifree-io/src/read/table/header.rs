//! Guesses whether the first rows are a title and a header, and which columns hold the edges.
//!
//! Losing an edge is worse than gaining a header, so a row is a header only on evidence.

use super::delimiter::MAX_TOP_ROWS;
use super::row::Row;
use super::words::{
    end_columns, has_typical_headings, heads_row_ids, is_arrow, is_heading, is_missing, is_number,
};
use crate::Names;
use crate::read::error::{Fault, Result, quoted};
use crate::read::message::Setting;
use crate::read::options::{Column, Delimiter};

/// The columns in which to look for a name again. Names stand on the left, and a row may be very wide.
const NAME_COLUMNS: usize = 8;
/// The columns that a guess weighs, which bounds its time on a very wide row.
const MAX_COLUMNS: usize = 64;

/// The first rows of a table, and what is known about their cells.
pub struct Top<'a> {
    pub rows: &'a [Row],
    pub delimiter: Delimiter,
    /// The vertices, if the table goes with a graph.
    pub names: Option<&'a Names>,
}

impl Top<'_> {
    /// The index of the header, below any title.
    pub fn guess_header(&self) -> Option<usize> {
        let mut candidates =
            (0..self.rows.len().min(MAX_TOP_ROWS)).filter(|&index| self.could_be_titles(index));
        candidates.clone().find(|&index| self.names_the_ends(index)).or_else(|| {
            candidates.find(|&index| self.differs_from_body(index) && self.titles_differ_in_width(index))
        })
    }

    /// The index of the header, given that there is one.
    pub fn assumed_header(&self) -> usize {
        let is_title = |row: &Row| row.filled_cells().count() < 2 && !row.cells().any(is_number);
        let below_titles = self.rows.iter().position(|row| !is_title(row)).unwrap_or(0);
        self.guess_header().unwrap_or(below_titles)
    }

    /// The first row that has the headings among `columns`, which must be a header.
    pub fn header_with(&self, columns: &[Column; 2]) -> Result<usize> {
        let mut top = self.rows.iter().take(MAX_TOP_ROWS);
        top.position(|row| columns.iter().all(|column| position_of(column, Some(row)).is_some())).ok_or_else(
            || {
                let header = self.rows.get(self.assumed_header());
                let missing = columns.iter().find_map(|column| match column {
                    Column::Named(name) if position_of(column, header).is_none() => Some(name.as_str()),
                    _ => None,
                });
                let fault = Fault::new(Setting::named("columns"))
                    .then(format!(" names {}, which is not in the header", quoted(missing.unwrap_or(""))));
                match header {
                    Some(row) => fault.then(format!("; the header is {}", row.shown())).at(row.line),
                    None => fault,
                }
            },
        )
    }

    /// The rows below `index`, without repeats of it.
    fn body(&self, index: usize) -> impl Iterator<Item = &Row> + Clone {
        self.rows[index + 1..].iter().filter(move |row| !row.repeats(&self.rows[index]))
    }

    /// Whether `cell` of the row at `index` is a name, because it occurs again.
    fn recurs(&self, index: usize, cell: &str) -> bool {
        !cell.is_empty()
            && (self.names.is_some_and(|names| names.find(cell).is_some())
                || self.body(index).any(|row| row.cells().take(NAME_COLUMNS).any(|other| other == cell)))
    }

    fn could_be_titles(&self, count: usize) -> bool {
        (0..count).all(|index| {
            let row = &self.rows[index];
            let ends: Vec<&str> = row.filled_cells().take(2).collect();
            let is_as_wide = row.len() == self.rows[count].len();
            let is_edge = ends.iter().all(|end| is_number(end))
                || is_as_wide && ends.iter().any(|end| self.recurs(index, end));
            ends.len() < 2 || !is_edge
        })
    }

    fn titles_differ_in_width(&self, index: usize) -> bool {
        self.rows[..index].iter().all(|title| title.len() != self.rows[index].len())
    }

    /// Whether the row has headings such as `source` and `target`.
    fn names_the_ends(&self, index: usize) -> bool {
        let row = &self.rows[index];
        let Some(columns) = end_columns(row, false) else { return false };
        if self.delimiter.is_csv()
            && ["source", "target"]
                .iter()
                .zip(columns)
                .all(|(word, column)| row.cell(column).eq_ignore_ascii_case(word))
        {
            return true;
        }
        // In a title such as `Flights from Oslo to Rome` the words head no columns.
        let lines_up = self.delimiter != Delimiter::BLANKS
            || columns[0].max(columns[1]) == 1
            || self.body(index).next().is_none_or(|next| next.len() == row.len());
        // `node1 node2` above `node3 node4` is an edge.
        let has_like_below = columns.iter().any(|&column| {
            let stem =
                row.cell(column).trim_end_matches(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase());
            let is_sibling = |cell: &str| {
                cell.strip_prefix(stem).is_some_and(|suffix| suffix.len() == 1 || is_number(suffix))
            };
            !stem.is_empty()
                && stem != row.cell(column)
                && self.body(index).any(|below| is_sibling(below.cell(column)))
        });
        let is_lone_edge =
            self.body(index).next().is_none() && row.cell(columns[0]).ends_with(['1', 'A', 'a']);
        lines_up
            && !has_like_below
            && !is_lone_edge
            && !columns.iter().any(|&column| self.recurs(index, row.cell(column)))
    }

    /// Whether the row has words where the rows below have numbers, or words that are typical of headings.
    fn differs_from_body(&self, index: usize) -> bool {
        let row = &self.rows[index];
        let body = self.body(index);
        let Some(next) = body.clone().next() else { return false };
        // Where the vertices are known, other words are more likely misspelt names.
        if self.names.is_some() && !has_typical_headings(row) {
            return false;
        }
        // Data frames and adjacency matrices leave the corner above their row names empty.
        if row.len() >= 3 && row.cell(0).is_empty() && body.clone().all(|below| !below.cell(0).is_empty()) {
            return true;
        }
        let ends = self.guess_columns(Some(index));
        let is_word = |column: usize| !is_number(row.cell(column)) && !self.recurs(index, row.cell(column));
        let has_numbers = |column: usize| {
            is_number(next.cell(column))
                && body.clone().all(|below| is_number(below.cell(column)) || is_missing(below.cell(column)))
        };
        let heads_numbers =
            |column: usize| is_word(column) && !is_missing(row.cell(column)) && has_numbers(column);
        ends.into_iter().all(is_word)
            && (ends.into_iter().all(has_numbers)
                || ends.into_iter().all(|column| is_heading(row.cell(column)))
                || (0..row.len().min(MAX_COLUMNS))
                    .any(|column| !ends.contains(&column) && heads_numbers(column)))
    }

    /// The columns of the two ends, counted from 0.
    pub fn guess_columns(&self, header: Option<usize>) -> [usize; 2] {
        let body = &self.rows[header.map_or(0, |index| index + 1).min(self.rows.len())..];
        let header = header.and_then(|index| self.rows.get(index));
        let shift = usize::from(header.is_some_and(|header| has_unheaded_row_numbers(header, body)));
        if let Some(columns) = header.and_then(|header| end_columns(header, true)) {
            return columns.map(|column| column + shift);
        }
        let Some(first) = body.first() else { return [0, 1] };
        let is_filler = |column: usize| {
            body.iter().all(|row| {
                !row.is_quoted(column) && (row.cell(column).is_empty() || is_arrow(row.cell(column)))
            })
        };
        let mut columns: Vec<usize> =
            (shift..first.len().min(MAX_COLUMNS)).filter(|&column| !is_filler(column)).take(3).collect();
        if let (Some(header), &[leading, _, _]) = (header, &columns[..])
            && shift == 0
            && header.len() >= 3
            && heads_row_ids(header.cell(leading))
            && body.windows(2).all(|pair| pair[0].cell(leading) != pair[1].cell(leading))
        {
            columns.remove(0);
        }
        match columns[..] {
            [source, target, ..] => [source, target],
            _ => [0, 1],
        }
    }
}

/// R's `write.table` numbers the rows in a first column that has no heading.
fn has_unheaded_row_numbers(header: &Row, body: &[Row]) -> bool {
    !body.is_empty()
        && header.len() >= 2
        && (1..).zip(body).all(|(number, row): (u32, _)| {
            row.len() == header.len() + 1 && row.is_quoted(0) && row.cell(0).parse() == Ok(number)
        })
}

pub fn position_of(column: &Column, header: Option<&Row>) -> Option<usize> {
    match column {
        Column::Index(index) => Some(*index),
        Column::Named(name) => header?.cells().position(|cell| cell.to_lowercase() == *name),
    }
}
