//! Refuses tables that are no graphs, or that list one in a way that cannot be read.

use foldhash::HashSet;

use super::lists::{MIN_ROWS, USUAL_WIDTH, are_all_listed};
use crate::read::common::{Fault, Format, Result, Setting};
use crate::read::formats::numbers::is_digits;
use crate::read::formats::table::row::{Frame, Row};
use crate::read::formats::table::top::SAMPLE_ROWS;
use crate::read::formats::table::words::{
    VERTEX_DATA, end_columns, heads, heads_vertices, is_arrow, is_number, truth,
};
use crate::read::meaning::table::columns::share;
use crate::read::meaning::table::layout::Layout;

/// A row with more cells than this is too long to be one edge with its data.
const LONG_ROW: usize = 2 * USUAL_WIDTH;
/// A name in the third cell suggests that a blank has split a name in two. If a smaller share of the rows has
/// one, it is taken for an edge label that happens to equal a name.
const RARE_SPILLS: f32 = 0.05;
/// Words that sentences have and lists of names lack.
const SMALL_WORDS: &str = "the is of and to in for not this with are be";
pub const SPACED_NAMES: &str =
    "the names seem to hold blanks, which also separate them; quote the names or save the list with commas";
const KEYS_AND_VALUES: &str = "these are keys and values, and not a graph";
const MULTILINE: &str =
    "this is a multiline adjacency list, which cannot be read; save the graph as an edge list";

/// Fails if there is a `cause`.
pub fn refuse(table: &Layout, cause: Option<&str>) -> Result<()> {
    let Some(fault) = cause.map(|cause| Fault::new(cause).at(table.first_line())) else { return Ok(()) };
    let fault = fault.remedy(Setting::to("columns", "1,2"), "reads the first two columns all the same");
    let has_numbers = table.sample.iter().all(|row| is_number(row.cell(row.len() - 1)));
    let points = Setting::to("format", Format::Points);
    Err(if has_numbers { fault.remedy(points, "reads each row as a point") } else { fault })
}

/// What a table is that should not be read as edges.
pub fn cause(table: &Layout, wants_weights: bool, file: &str) -> Option<&'static str> {
    let rows = &table.sample[..];
    let is_chain = |row: &Row| is_arrow(row.cell(1)) && is_arrow(row.cell(3));
    let is_entry = |row: &Row| {
        row.len() == 2 && row.cell(0).starts_with('(') && row.cell(0).contains(", ") && is_number(row.cell(1))
    };
    Some(match &table.headings {
        _ if rows.is_empty() => return None,
        _ if wants_weights && is_condensed(rows) => {
            "this looks like a condensed matrix of distances; unfold it with SciPy's `squareform`"
        }
        Some(headings) if end_columns(headings, true).is_some() => return None,
        _ if are_points(table, file) => "these look like the coordinates of points, not like edges",
        Some(_) if lists_vertices(table) => "this looks like a table of vertices, not of edges",
        Some(_) => return None,
        _ if is_multiline(rows) => MULTILINE,
        _ if is_prose(table) => "this looks like prose, not like a list of edges",
        _ if rows.iter().any(is_chain) => "a row chains several edges; put the rows inside DOT's `graph { }`",
        _ if rows.len() == 1 && rows[0].len() >= USUAL_WIDTH && rows[0].cell(0).is_empty() => {
            "this is the header of a matrix without its rows"
        }
        _ if has_edges_side_by_side(table) => "several edges stand on one line; write one edge a line",
        _ if table.dialect.is_blanks() && has_spaced_names(table) => SPACED_NAMES,
        _ if rows.iter().all(|row| row.cell(1) == "=") => KEYS_AND_VALUES,
        _ if rows.iter().all(is_entry) && table.is_unique(0) => {
            "this is a sparse matrix as SciPy prints it; save it with `scipy.io.mmwrite`"
        }
        _ if is_transposed(rows) => "the edges seem to run down the columns; transpose the table",
        _ => return None,
    })
}

/// The same for rows that are marked as lists of neighbours. NetworkX writes exactly one row for each vertex, so
/// any other count in its files means that blanks have split the names.
pub fn cause_in_lists(table: &Layout, is_from_networkx: bool) -> Option<&'static str> {
    let (rows, firsts) = (&table.sample, table.names(0));
    let adds_up = table.is_unique(0) && (!table.is_whole || are_all_listed(table));
    let has_vertices = rows.iter().any(|row| row.cells().skip(1).any(|end| firsts.contains(end)))
        || rows.iter().all(|row| row.len() == 1 || row.cells().all(is_digits));
    let has_keys = table.dialect.frame == Frame::Colon && !has_vertices;
    let broken =
        (is_from_networkx && !adds_up).then_some(SPACED_NAMES).or(has_keys.then_some(KEYS_AND_VALUES));
    is_multiline(rows).then_some(MULTILINE).or(broken)
}

/// Whether the table could be a condensed distance matrix from SciPy's `pdist`: a single row or column with
/// n(n − 1)/2 numbers, for some n ≥ 4.
fn is_condensed(rows: &[Row]) -> bool {
    let count: usize = rows.iter().map(Row::len).sum();
    let has_pairs = count >= 6 && ((8 * count + 1).isqrt().pow(2) == 8 * count + 1 || count >= SAMPLE_ROWS);
    has_pairs && (rows.len() == 1 || rows.len() == count) && rows.iter().flat_map(Row::cells).all(is_number)
}

/// Whether the rows are `x y`, or a running number and `x y`.
fn are_points(table: &Layout, file: &str) -> bool {
    let is_numbered = table.counts_from(0).is_some() && table.is_numeric(1) && table.is_numeric(2);
    let are_real = table.has_decimals(1) && table.has_decimals(2) && table.overlap(0, 1) < 0.5;
    let are_fractions = (0..2).all(|end| table.fractions(end) > 0.5 && table.is_unique(end));
    is_numbered && (are_real || Format::suggested_by(file) == Some(Format::Tsp))
        || are_fractions && table.overlap(0, 1) == 0.0 && table.sample.len() > 2
}

fn lists_vertices(table: &Layout) -> bool {
    let is_headed = heads_vertices(table.heading(0)) && heads(table.heading(1), VERTEX_DATA);
    is_headed && table.is_unique(0) && table.overlap(0, 1) + table.overlap(1, 2) == 0.0
}

fn is_prose(table: &Layout) -> bool {
    let rows = &table.sample;
    let is_small = |word: &str| SMALL_WORDS.split(' ').any(|small| small == word);
    let is_sentence = |row: &Row| {
        let mut words = row.cells().flat_map(str::split_whitespace);
        // With a delimiter such as a comma, a name may be a phrase, such as the title of a book.
        let is_free = table.dialect.is_blanks()
            || rows.len() < MIN_ROWS && row.cell(row.len() - 1).ends_with(['.', '!']);
        is_free && words.clone().count() >= USUAL_WIDTH && words.any(is_small)
    };
    let has_edge = rows.iter().any(|row| is_digits(row.cell(0)) && is_digits(row.cell(1)));
    share(rows, is_sentence) >= 0.5 && table.overlap(0, 1) < 0.5 && !has_edge
}

/// Whether all edges stand on one line, or follow their counts several to a line, as nauty lists them.
fn has_edges_side_by_side(table: &Layout) -> bool {
    let (first, pairs) = (&table.sample[0], &table.sample[1..]);
    let count = |row: &Row| row.cell(1).parse::<u32>().map(|edges| edges as usize).ok();
    let listed = pairs.iter().map(Row::len).sum::<usize>() / 2;
    let adds_up =
        |edges| if table.is_whole { edges == listed } else { edges > listed && pairs[0].len() > LONG_ROW };
    let are_pairs = pairs.iter().all(|row| row.len().is_multiple_of(2) && row.cells().all(is_digits));
    let has_repeats = first.cells().collect::<HashSet<_>>().len() < first.len();
    let is_long = first.len() > LONG_ROW
        || first.len() > USUAL_WIDTH + 1 && (has_repeats || first.cells().all(is_number));
    let is_graph = |row: &Row| row.len() > LONG_ROW && count(row) == Some(row.len() / 2 - 1);
    pairs.is_empty() && is_long
        || first.len() == 2 && listed > pairs.len() && are_pairs && count(first).is_some_and(adds_up)
        || table.sample.iter().all(is_graph)
}

/// Whether the table has a row for each end of the edges, and perhaps one for their weights.
fn is_transposed(rows: &[Row]) -> bool {
    let ([top, bottom] | [top, bottom, _]) = rows else { return false };
    let (width, below) = (top.len(), bottom.cells().collect::<HashSet<_>>());
    let shared = top.cells().filter(|end| below.contains(end)).count();
    let are_ends =
        shared * 2 >= width.min(2 * LONG_ROW) && top.cells().zip(bottom.cells()).all(|(u, v)| u != v);
    bottom.len() == width
        && if rows.iter().flat_map(Row::cells).all(is_number) {
            width > USUAL_WIDTH + 1 && shared > 0 || width > LONG_ROW
        } else {
            width >= USUAL_WIDTH && are_ends && top.cells().filter(|cell| is_number(cell)).count() * 2 < width
        }
}

/// Whether the rows are `name count` and then that many rows of `neighbour {data}`.
fn is_multiline(rows: &[Row]) -> bool {
    let has_data = |row: &Row| row.cells().skip(1).any(|cell| cell.starts_with('{'));
    let mut rest = rows;
    while let [head, below @ ..] = rest
        && let Some(count) = head.cell(head.len() - 1).parse::<usize>().ok().filter(|_| head.len() >= 2)
        && below.iter().take(count).all(has_data)
    {
        rest = &below[count.min(below.len())..];
    }
    rest.is_empty() && rows.iter().any(has_data)
}

/// Whether NetworkX's `{…}` comes later than the third cell, which suggests that the names contain blanks.
pub fn has_late_data(row: &Row) -> bool {
    let data = row.cells().position(|cell| cell == "{}" || cell.starts_with("{'"));
    data.is_some_and(|column| column > 2) && !row.cells().take(3).all(is_digits)
}

fn has_spaced_names(table: &Layout) -> bool {
    let (rows, names) = (&table.sample, &table.names(0) | &table.names(1));
    let share_words = |u: usize, v: usize| !table.is_numeric(v) && table.overlap(u, v) > 0.5;
    let spills = |row: &Row| {
        let word = row.cell(2);
        !is_number(word) && truth(word).is_none() && !is_arrow(row.cell(1)) && names.contains(word)
    };
    let has_late_arrow =
        rows.iter().all(|row| row.cells().any(is_arrow)) && rows.iter().any(|row| !is_arrow(row.cell(1)));
    let is_uneven = rows.iter().any(|row| row.len() != rows[0].len());
    rows.iter().any(has_late_data)
        || share_words(0, 2) && share_words(1, 3) && !share_words(0, 1) && !share_words(2, 3)
        || is_uneven && (has_late_arrow || rows.len() > 2 && share(rows, spills) >= RARE_SPILLS)
}
