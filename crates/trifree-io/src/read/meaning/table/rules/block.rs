//! The cells of a table that may be the entries of a matrix.

use crate::read::common::Decimal;
use crate::read::formats::table::row::Row;
use crate::read::formats::table::words::{is_entry, is_gap, truth};
use crate::read::meaning::table::columns::share;

/// Only the top left corner of this size is examined, for example to see whether a matrix is symmetric.
pub const CORNER: usize = 64;
/// Few lists of edges have this share of zeros.
const MANY_ZEROS: f32 = 0.3;

pub struct Block<'a> {
    pub rows: &'a [Row],
    pub columns: &'a [usize],
}

impl Block<'_> {
    pub fn entry(&self, row: usize, column: usize) -> &str {
        self.rows[row].cell(self.columns[column])
    }

    pub fn entries(&self) -> Vec<&str> {
        let cells = self.rows.iter().flat_map(|row| self.columns.iter().map(|&column| row.cell(column)));
        cells.take(CORNER * CORNER).collect()
    }

    /// Whether `test` holds for each cell on or below the diagonal.
    pub fn all(&self, test: impl Fn(usize, usize) -> bool) -> bool {
        (0..self.rows.len().min(self.columns.len()).min(CORNER)).all(|u| (0..=u).all(|v| test(u, v)))
    }

    pub fn is_symmetric(&self) -> bool {
        self.all(|u, v| self.entry(u, v) == self.entry(v, u))
    }

    /// Whether the diagonal has only zeros, missing values or text.
    pub fn is_hollow(&self) -> bool {
        self.all(|u, v| u != v || is_gap(self.entry(v, v)) || !is_entry(self.entry(v, v)))
    }

    pub fn has_even_diagonal(&self) -> bool {
        self.all(|_, v| self.entry(v, v) == self.entry(0, 0))
    }

    pub fn has_only_bits(&self) -> bool {
        self.entries().iter().all(|cell| is_gap(cell) || truth(cell).is_some() || cell.parse() == Ok(1.0))
    }

    pub fn is_sparse(&self) -> bool {
        share(&self.entries(), |cell| is_gap(cell) || cell.eq_ignore_ascii_case("no")) >= MANY_ZEROS
    }

    /// Whether `cell` is unlike the other entries, as what programs put on a diagonal is: a similarity of 1 or
    /// 100 above them all, a far larger number, or the only negative one.
    pub fn is_unlike(&self, cell: &str) -> bool {
        let number = |cell: &str| Decimal::read(cell).map(|(number, _)| number.to_f64());
        let others = self.entries().into_iter().filter(|&other| other != cell).filter_map(number);
        let (low, high) = others.fold((0.0_f64, 0.0_f64), |(low, high), x| (low.min(x), high.max(x)));
        let value = number(cell).unwrap_or(0.0);
        let is_round = [1.0, 100.0].contains(&value) || cell.starts_with("99");
        high > 0.0 && (value > high && is_round || value > 10.0 * high || value < 0.0 && low == 0.0)
    }
}
