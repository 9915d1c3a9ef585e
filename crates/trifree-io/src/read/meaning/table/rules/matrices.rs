//! Recognises a matrix or one triangle of it, with or without labels.

use std::cmp::Reverse;

use foldhash::HashSet;

use self::Likeness::{Certain, Clear, Possible, Probable};
use super::header::{MAX_TOP_ROWS, names_the_ends};
use crate::read::common::{Message, ReadOptions, Setting, quoted};
use crate::read::formats::table::row::Row;
use crate::read::formats::table::words::{
    end_columns, has_unit, heads_amounts, is_entry, is_gap, is_missing, is_number, simplified,
};
use crate::read::meaning::table::columns::{Block, MIN_PATTERN_ROWS, are_numbered_edges, is_fraction, share};
use crate::read::meaning::table::layout::Layout;
use crate::read::meaning::table::shape::{Form, Labels, Part, Shape};

/// Tables of edges seldom have this many columns.
const WIDE: usize = 5;
/// A square table with this many columns is a matrix, whatever it holds.
const VERY_WIDE: usize = 33;
pub const TRIANGLE: &str = "the rows form a triangle";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// The table is read as edges, with a warning.
    Possible,
    /// It is read as a matrix, with a warning.
    Probable,
    Clear,
    /// Not even headings such as `x,y,z` overrule it.
    Certain,
}

/// One way to divide a table into labels and entries.
struct Candidate<'a> {
    table: Layout,
    options: &'a ReadOptions,
    /// Whether the table is known to be a matrix.
    is_asked: bool,
    /// 1 if each row starts with its label.
    first: usize,
}

/// Tries the table with and without a header and a column of labels, and takes the likeliest matrix. A triangle
/// comes before a full matrix with empty cells, and labels come before entries.
pub fn find(table: &Layout, options: &ReadOptions, is_asked: bool) -> Option<(Likeness, Layout)> {
    let titles = table.sample.iter().take(MAX_TOP_ROWS).take_while(|row| row.len() < 2).count();
    let has_header = options.header.or(table.top.counts.first().map(|_| false));
    let candidates = [(Some(titles), 1), (None, 0), (Some(titles), 0), (None, 1)]
        .into_iter()
        .filter(|(header, _)| has_header.is_none_or(|has| has == header.is_some()))
        .map(|(header, first)| Candidate { table: table.under(header), options, is_asked, first })
        .filter(|candidate| candidate.table.width() > candidate.first && candidate.has_distinct_labels());
    let triangle = candidates.clone().find_map(Candidate::triangle).map(|triangle| (Clear, triangle));
    triangle.or_else(|| candidates.filter_map(Candidate::square).min_by_key(|found| Reverse(found.0)))
}

impl Candidate<'_> {
    fn headings(&self) -> HashSet<&str> {
        self.table.header.iter().flat_map(Row::filled_cells).collect()
    }

    fn has_distinct_labels(&self) -> bool {
        let (rows, header) = (&self.table.sample, self.table.header.as_ref());
        let heads: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
        (self.first == 0 || heads.len() == rows.len())
            && header.is_none_or(|header| self.headings().len() + self.first >= header.len())
    }

    fn wants_weights(&self) -> bool {
        self.options.wants_weights() && self.options.weight.is_none()
    }

    fn has_named_rows(&self) -> bool {
        self.first == 1 && self.table.share(0, |label| !label.is_empty() && !is_number(label)) > 0.0
    }

    /// The table as a triangle, if its rows grow or shrink by one entry each.
    fn triangle(mut self) -> Option<Layout> {
        let (rows, first, headings) = (&self.table.sample, self.first, self.headings());
        let is_upper = rows.get(1)?.len() < rows[0].len();
        let block = Block { rows, columns: &Vec::from_iter(first..self.table.width()) };
        let (width, step) = (rows[0].len() - first, 2 * usize::from(is_upper));
        let is_stepped = rows.array_windows().all(|[one, next]| next.len() + step == one.len() + 1);
        // R leaves the last name out of the header, and an upper triangle may lack the first.
        let unheaded = rows.iter().filter(|row| !headings.contains(row.cell(0))).count();
        let is_headed = unheaded <= usize::from(!is_upper || self.has_named_rows());
        let outer =
            Vec::from_iter(rows.iter().map(|row| row.cell(if is_upper { first } else { row.len() - 1 })));
        let is_marked = outer.iter().all(|&cell| is_gap(cell) || !is_entry(cell));
        let is_even = outer.iter().all(|&cell| cell == outer[0]);
        // Rows that start with 1, 2, 3 have labels, if their other cells or the number of vertices suggest so.
        let may_be_numbered = self.table.counts_from(0).is_some() && (is_upper || !is_even);
        let is_numbered =
            may_be_numbered && (self.table.fractions(1) > 0.0 || self.table.top.counts == [rows.len()]);
        let labels = match (first, &self.table.header) {
            // A full matrix can look triangular if its rows happen to end in more and more empty cells.
            _ if !is_stepped || is_upper && block.is_symmetric() => return None,
            _ if rows.len() + usize::from(self.is_asked) < MIN_PATTERN_ROWS => return None,
            _ if if is_upper { width + 1 < rows.len() } else { width > 1 } => return None,
            (0, _) if !is_numbered && (!is_upper || !headings.iter().any(|cell| is_number(cell))) => {
                Labels::Columns
            }
            (1, None) if is_numbered || !is_upper && is_marked || self.table.share(0, is_entry) == 0.0 => {
                Labels::Rows
            }
            (1, Some(_)) if is_headed && !headings.iter().any(|cell| is_fraction(cell)) => Labels::Both,
            _ => return None,
        };
        // The number of vertices shows whether there is a diagonal. A word in the corner may be a vertex too.
        let corner = self.table.heading(0);
        let is_counted =
            first == 0 || corner.is_empty() || self.table.share(0, |label| label == corner) > 0.0;
        let labelled =
            self.table.header.as_ref().filter(|_| is_counted).map(|_| headings.len() + first * unheaded);
        let order = labelled.or(self.table.top.counts.first().copied()).filter(|_| self.table.is_whole);
        let is_open = order.is_none() && is_even && !is_marked && labels != Labels::Rows;
        let seems_diagonal = is_marked || is_even && (!is_open || block.is_unlike(outer[0]));
        let has_diagonal = rows.iter().all(|row| row.len() > first)
            && order.map_or(seems_diagonal, |order| order == rows.len());
        let is_mark = |cell: &str| has_diagonal && is_even && cell == outer[0];
        let bad = block.entries().into_iter().filter(|cell| !is_entry(cell) && !is_mark(cell)).count();
        let meaning = if has_diagonal { "the diagonal" } else { "a weight" };
        let counts =
            |row: &Row| row.len() > 2 && row.cells().zip(1..).all(|(cell, id)| cell.parse() == Ok(id));
        let hides_labels = first == 0 && order.is_none() && (may_be_numbered || is_upper && counts(&rows[0]));
        let taken = if is_open {
            format!("the {} in each row", quoted(outer[0]))
        } else {
            "each number along the side".into()
        };
        let doubt = Message::from(format!("took {taken} of the triangle for {meaning}"));
        let doubt = doubt.then(" (a first line with the number of vertices settles that)");
        // The header has a corner if the label of the first row stands one cell late in it.
        let place = usize::from(!is_upper && width == 1 && !has_diagonal);
        self.table.offset = first * usize::from(self.table.heading(place + 1) != rows[0].cell(0));
        self.table.remarks.extend((is_open || hides_labels).then(|| doubt.into_warning()));
        let form =
            Form { labels, part: if is_upper { Part::Upper } else { Part::Lower }, width, has_diagonal };
        (bad <= 1).then(|| self.table.holding(Shape::Matrix(form), TRIANGLE))
    }

    /// The table as a full matrix.
    fn square(mut self) -> Option<(Likeness, Layout)> {
        let (first, header_width) = (self.first, self.table.header.as_ref().map(Row::len));
        // The header may lack the corner above the labels of the rows.
        self.table.offset = first * usize::from(header_width.is_some_and(|width| width < self.table.width()));
        let (rows, end) =
            (&self.table.sample, header_width.map_or(self.table.width(), |width| width + self.table.offset));
        let (block, width) = (Block { rows, columns: &Vec::from_iter(first..end) }, end - first);
        let is_square = rows.len() == width || rows.len() < width && !self.table.is_whole;
        // If only cells above the diagonal are filled, the last row is empty and was skipped.
        let is_upper = first == 0 && block.all(|u, v| block.entry(u, v).is_empty());
        let lacks_last_row = is_upper && width > 2 && rows.len() + 1 == width;
        let (labels, likeness) = match (first, header_width) {
            _ if end < self.table.width() || !self.has_numbers(&block, is_square) => return None,
            (1, Some(_)) => self.between_labels(&block, is_square)?,
            _ if !is_square && !lacks_last_row => return None,
            (1, None) => (Labels::Rows, self.by_position(&block)?),
            _ => (Labels::Columns, self.by_position(&block)?),
        };
        // Numbers after an empty corner can be labels or entries, above all if the diagonal is empty too.
        let (top, are_labels) = (self.table.header.as_ref().unwrap_or(&rows[0]), labels == Labels::Both);
        let ids: Option<HashSet<u64>> = top.cells().skip(1).map(|cell| cell.parse().ok()).collect();
        let has_gaps = block.entry(0, 0).is_empty() && !lacks_last_row && !(are_labels && width > 2);
        let is_unclear = ids.map_or(are_labels, |ids| has_gaps && ids.len() + 1 == top.len());
        let has_numbers = top.cell(0).is_empty() && top.cells().skip(1).all(is_number);
        if is_unclear && has_numbers && self.options.header.is_none() {
            let other = if are_labels { "one without labels" } else { "one with numbers for labels" };
            self.table.rivals.push((other.to_owned(), Setting::switch("header", !are_labels)));
        }
        if likeness == Probable && !self.is_asked {
            self.table.rivals.push(Shape::Columns(vec![0, 1]).describe());
        }
        let form = Form { labels, part: Part::Full, width, has_diagonal: !lacks_last_row };
        Some((likeness, self.table.holding(Shape::Matrix(form), "the numbers form a matrix")))
    }

    /// Whether the cells are numeric enough for a matrix. Its diagonal may hold anything. If it is hollow or has
    /// labels, it may also have some bad cells, so that reading it fails with an error that names them.
    fn has_numbers(&self, block: &Block, is_square: bool) -> bool {
        let (entries, width, headings) = (block.entries(), block.columns.len(), self.headings());
        let bad: Vec<usize> = (0..entries.len()).filter(|&index| !is_entry(entries[index])).collect();
        let off_diagonal = bad.iter().filter(|&index| index / width != index % width).count();
        let has_labels = self.first == 1 && !headings.is_empty();
        let is_headed = has_labels && self.table.share(0, |label| headings.contains(label)) == 1.0;
        let is_hollow =
            width > 2 && block.is_hollow() && (width > 3 || block.is_symmetric() || off_diagonal == 0);
        let is_forgiven = is_square
            && (is_headed && (width > 2 || off_diagonal == 0) || is_hollow && off_diagonal <= 2)
            || has_labels && bad.len() < width.min(block.rows.len().div_ceil(2));
        let amounts = entries.iter().filter(|cell| is_number(cell) || has_unit(cell)).count();
        bad.is_empty() || is_forgiven && amounts > 2 * off_diagonal
    }

    /// How much a square is like a matrix that has labels above it, on its left, or nowhere.
    fn by_position(&self, block: &Block) -> Option<Likeness> {
        let (size, header) = (block.columns.len(), self.table.header.as_ref());
        let (is_hollow, is_symmetric) = (block.is_hollow(), block.is_symmetric());
        let is_even =
            block.has_even_diagonal() && (is_symmetric || size > 3 || block.is_unlike(block.entry(0, 0)));
        let has_diagonal = is_hollow || is_even;
        // Among four columns, a list would have two that could be the weights.
        let is_list =
            are_numbered_edges(block.rows, 0) && !(self.wants_weights() && size > 3 && header.is_none());
        let has_reals = self.first == 0 && (0..2).all(|end| self.table.fractions(end) > 0.0);
        let heads_list = |row: &Row| {
            size <= 3 && end_columns(row, false).is_some() || size < WIDE && row.cells().any(heads_amounts)
        };
        let could_be_row =
            header.is_some_and(|row| 2 * row.cells().filter(|cell| is_entry(cell)).count() > size);
        let likeness = match size {
            _ if size < 2 || header.is_some_and(heads_list) => None,
            2 if self.first == 1 => {
                (self.has_named_rows() && (is_hollow || block.has_only_bits())).then_some(Clear)
            }
            // Two rows of two whole numbers are two edges, unless those would lack the weights that are wanted.
            2 if !has_diagonal || could_be_row => None,
            2 if has_reals || !is_number(block.entry(0, 0)) || self.options.needs_weights() => Some(Clear),
            2 if !self.wants_weights() || block.has_only_bits() => None,
            2 => Some(if is_symmetric { Probable } else { Possible }),
            _ if is_hollow && is_symmetric => Some(Certain),
            _ if header.is_some_and(names_the_ends) => (has_diagonal && !is_list).then_some(Clear),
            _ if block.has_only_bits() || !is_list && (has_diagonal || is_symmetric && size > 3) => {
                Some(Clear)
            }
            _ if could_be_row => (is_hollow && self.table.heading(0) == "0").then_some(Probable),
            _ if size >= VERY_WIDE || has_reals && self.table.counts_from(0).is_none() => Some(Clear),
            _ if is_hollow || !is_list && (is_symmetric || size >= WIDE + 2) => Some(Probable),
            _ => (is_symmetric || size >= WIDE || !is_list && self.wants_weights()).then_some(Possible),
        };
        likeness.or(self.is_asked.then_some(Possible))
    }

    /// How much the block is like a matrix that has labels both above it and on its left.
    fn between_labels(&self, block: &Block, is_square: bool) -> Option<(Labels, Likeness)> {
        let (table, header, size) = (&self.table, self.table.header.as_ref()?, block.columns.len());
        let (corner, labels) =
            (table.heading(0), Vec::from_iter((1..=size).map(|column| table.heading(column))));
        // Without labels, the first row of a symmetric matrix equals its first column too. Labels then differ from
        // entries in that they count upwards, are far larger, or are whole numbers beside decimals.
        let start =
            labels.first()?.parse::<u32>().ok().filter(|&start| size > 2 || start <= 1).map(u64::from);
        let counts =
            start.is_some_and(|start| (start..).zip(&labels).all(|(id, label)| label.parse() == Ok(id)));
        let has_decimals = block.entries().iter().all(|cell| cell.is_empty() || cell.contains('.'));
        let is_id =
            |label: &&str| !label.contains('.') && (has_decimals || size > 2 && block.is_unlike(label));
        let are_ids = counts || labels.iter().all(is_id);
        let is_diagonal =
            corner == block.entry(0, 0) && block.has_even_diagonal() || !corner.is_empty() && is_gap(corner);
        let is_guess = self.options.header.is_none() && table.offset == 0;
        let are_entries = labels.iter().all(|label| is_entry(label)) && !(are_ids && corner.is_empty());
        if size < 2 || is_guess && is_diagonal && are_entries || is_entry(corner) && !is_missing(corner) {
            return None;
        }
        let is_distance = is_square && block.is_hollow() && block.is_symmetric();
        let (has_bits, is_list) = (block.has_only_bits(), are_numbered_edges(block.rows, 1));
        let has_named_columns = !labels.iter().any(|label| is_number(label));
        let has_words = self.has_named_rows() || corner.is_empty() && has_named_columns && has_bits;
        let shared = share(block.rows, |row| labels.contains(&row.cell(0)));
        // R turns the headings into `V1` or `X007`, and pandas numbers them.
        let is_renamed = block.rows.iter().zip(&labels).enumerate().all(|(index, (row, label))| {
            let number = label.trim_start_matches(['V', 'X']).parse::<usize>();
            number.is_ok_and(|number| number.abs_diff(index) <= 1)
                || simplified(label).ends_with(&simplified(row.cell(0)))
        });
        // If several columns are numeric and none is headed as a weight, a list would have no clear weights.
        let has_costs = self.wants_weights() && !labels.iter().any(|label| heads_amounts(label));
        let is_alphabet = has_costs && labels[0].eq_ignore_ascii_case("a");
        // pandas also gives a small square table of edges the same numbers for its rows and columns.
        let has_diagonal = block.is_hollow() || block.has_even_diagonal() && !is_list;
        let (is_same, has_no_corner) = (shared == 1.0 && is_square, corner.is_empty());
        let likeness = match size {
            _ if is_same && (has_words || size > 3 || has_bits || has_diagonal) => Certain,
            _ if is_same && (table.fractions(1) > 0.0 || has_costs && !is_list) => Probable,
            _ if is_same => Possible,
            _ if end_columns(header, false).is_some() && !self.is_asked => return None,
            _ if is_distance && (is_renamed || !has_bits && size > 2 && (has_words || has_named_columns)) => {
                return Some((Labels::Rows, Certain));
            }
            _ if self.is_asked || has_no_corner && has_costs && size > 3 && is_square => Clear,
            _ if !has_words || block.rows.len() < 2 => return None,
            _ if names_the_ends(header) && !has_bits && (is_list || !is_alphabet) => {
                is_alphabet.then_some(Possible)?
            }
            // A first row such as `ann,1,0` is more likely an edge than a header.
            _ if !has_no_corner && shared == 0.0 && !has_named_columns => return None,
            _ if has_bits || shared > 0.5 || has_costs && (size > 2 || has_no_corner) => Clear,
            2 => has_costs.then_some(if is_square { Probable } else { Possible })?,
            _ if block.is_sparse() || has_no_corner && !is_list => Probable,
            _ => has_no_corner.then_some(Possible)?,
        };
        Some((Labels::Both, likeness))
    }
}
