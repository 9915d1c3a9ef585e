//! What the first rows of a table hold, in one column or in a block of them.

use foldhash::HashSet;

use super::layout::Layout;
use super::spelling::{find_vertex, whole_number};
use crate::Names;
use crate::read::common::Decimal;
use crate::read::formats::table::row::Row;
use crate::read::formats::table::words::{is_entry, is_gap, is_number, truth};

/// A column holds numbers or dates if more than this share of its cells do. That allows for some gaps.
pub const MOST: f32 = 0.8;
/// With fewer rows than this, a column can count upwards or stay constant by chance.
pub const MIN_PATTERN_ROWS: usize = 3;
/// Two columns that share this fraction of their names get the highest overlap, 1.
const FULL_OVERLAP: f32 = 1.0 / 3.0;
/// Only the top left corner of this size is examined, for example to see whether a matrix is symmetric.
pub const CORNER: usize = 64;
/// Few lists of edges have this share of zeros.
const MANY_ZEROS: f32 = 0.3;

impl Layout {
    pub fn width(&self) -> usize {
        self.sample.iter().map(Row::len).max().unwrap_or(0)
    }

    /// The fraction of a column's cells that pass `test`.
    pub fn share(&self, column: usize, test: impl Fn(&str) -> bool) -> f32 {
        share(&self.sample, |row| test(row.cell(column)))
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.share(column, is_number) > MOST
    }

    /// Whether most of a column's cells are among `names`.
    pub fn is_known(&self, column: usize, names: &Names) -> bool {
        self.share(column, |cell| find_vertex(names, cell).is_some()) >= 0.5
    }

    /// Whether every cell of a column is a number with a decimal point.
    pub fn has_decimals(&self, column: usize) -> bool {
        self.share(column, |cell| is_number(cell) && cell.contains('.')) == 1.0
    }

    pub fn fractions(&self, column: usize) -> f32 {
        self.share(column, is_fraction)
    }

    /// The values of a column, if all are whole numbers.
    pub fn wholes(&self, column: usize) -> Option<Vec<i64>> {
        self.sample.iter().map(|row| whole_number(row.cell(column))).collect()
    }

    pub fn names(&self, column: usize) -> HashSet<&str> {
        let cells = self.sample.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
        cells.map(|cell| cell.strip_suffix(".0").unwrap_or(cell)).collect()
    }

    pub fn is_unique(&self, column: usize) -> bool {
        self.names(column).len() == self.sample.len()
    }

    /// Whether a column has strictly increasing whole numbers, as the index of a data frame does.
    pub fn ascends(&self, column: usize) -> bool {
        self.wholes(column).is_some_and(|wholes| wholes.is_sorted_by(|a, b| a < b))
    }

    /// The first value, if a column counts the rows from 0 or 1.
    pub fn counts_from(&self, column: usize) -> Option<i64> {
        let wholes = self.wholes(column).filter(|wholes| wholes.len() >= MIN_PATTERN_ROWS)?;
        (0..=1).find(|&first| wholes.iter().copied().eq(first..first + wholes.len() as i64))
    }

    /// How strongly two columns share their names, from 0 to 1. The shared names are measured against the
    /// column with fewer distinct names. Numbers coincide easily, so for them it is the column with more.
    pub fn overlap(&self, u: usize, v: usize) -> f32 {
        let (one, other) = (self.names(u), self.names(v));
        let pick = if self.is_numeric(u) || self.is_numeric(v) { usize::max } else { usize::min };
        let size = pick(one.len(), other.len()).max(1);
        (one.intersection(&other).count() as f32 / size as f32 / FULL_OVERLAP).min(1.0)
    }

    /// The squared share of rows that are neither loops nor repeats, if columns `u` and `v` are the ends.
    pub fn freshness(&self, u: usize, v: usize) -> f32 {
        let edges = self.sample.iter().map(|row| [row.cell(u), row.cell(v)]).filter(|[u, v]| u != v);
        (edges.collect::<HashSet<_>>().len() as f32 / self.sample.len().max(1) as f32).powi(2)
    }
}

/// The fraction of `items` that pass `test`, or 0 if there are no items.
pub fn share<T>(items: &[T], test: impl Fn(&T) -> bool) -> f32 {
    items.iter().filter(|item| test(item)).count() as f32 / items.len().max(1) as f32
}

pub fn is_fraction(cell: &str) -> bool {
    Decimal::read(cell).is_some_and(|(value, _)| value.places() > 0)
}

/// Whether column `u` and the next are an ordinary list of numbered edges: it has no loops or repeats, and its
/// numbers recur or leave no gaps.
pub fn are_numbered_edges(rows: &[Row], u: usize) -> bool {
    let edge = |row: &Row| {
        let (u, v) = (whole_number(row.cell(u))?, whole_number(row.cell(u + 1))?);
        (u != v && u.min(v) >= 0).then_some([u.min(v), u.max(v)])
    };
    let edges: HashSet<[i64; 2]> = rows.iter().filter_map(edge).collect();
    let ids: HashSet<i64> = edges.iter().flatten().copied().collect();
    edges.len() == rows.len() && (ids.len() <= rows.len() + 1 || ids.iter().all(|&id| id <= ids.len() as i64))
}

/// The cells that may be the entries of a matrix.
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
