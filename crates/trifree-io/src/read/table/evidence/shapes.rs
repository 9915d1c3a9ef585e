//! Signs that a table lists neighbours, or is no graph at all.

use foldhash::HashSet;

use super::columns::{Body, Headings};
use super::{Evidence, Sign, share};
use crate::read::format::Format;
use crate::read::numbers::is_digits;
use crate::read::table::row::{Frame, Row, comment_on};
use crate::read::table::words::{end_columns, heads_vertex_data, heads_vertices, is_arrow, is_number, truth};

/// Fewer rows fit any pattern by chance.
const MIN_ROWS: usize = 4;
/// An edge with its data has at most this many cells more often than not.
const USUAL_WIDTH: usize = 4;
/// Further words that are names in fewer than one of so many rows are labels that happen to be names.
const RARE_SPILLS: usize = 20;
/// Words that sentences have and lists of names lack.
const SMALL_WORDS: &[&str] =
    &["the", "is", "of", "and", "to", "in", "for", "not", "this", "with", "are", "be"];
pub const SPACED_NAMES: &str =
    "the names seem to hold blanks, which also separate them; quote the names or save the list with commas";
const KEYS_AND_VALUES: &str = "these are keys and values, and not a graph";
const MULTILINE: &str =
    "this is a multiline adjacency list, which cannot be read; save the graph as an edge list";

/// The evidence that each row is a vertex and its neighbours.
pub fn neighbours(body: &Body, is_whole: bool) -> Option<Evidence> {
    let rows = body.rows;
    let heads: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    if heads.len() < rows.len() || rows.iter().all(|row| row.len() <= 2) {
        return None;
    }
    let arcs = || rows.iter().flat_map(|row| row.filled_cells().skip(1).map(move |end| [row.cell(0), end]));
    let listed: HashSet<[&str; 2]> = arcs().collect();
    let is_simple =
        listed.len() == arcs().count() && listed.iter().filter(|[u, v]| u == v).count() * 2 < rows.len();
    let are_whole = heads.iter().all(|head| is_digits(head));
    let are_alike = listed.iter().all(|[_, v]| {
        if are_whole { is_digits(v) } else { heads.contains(v) || !is_number(v) && !v.starts_with('{') }
    });
    if !is_simple || !are_alike {
        return None;
    }
    let within: Vec<&[&str; 2]> = listed.iter().filter(|[_, v]| heads.contains(v)).collect();
    let are_all_listed = within.len() == listed.len();
    let widths = rows.iter().map(Row::len).collect::<HashSet<_>>().len();
    let mut evidence = Evidence::default();
    let is_mirrored = within.len() >= 2 * MIN_ROWS && within.iter().all(|&&[u, v]| listed.contains(&[v, u]));
    evidence.add(Sign::Mirrored, is_mirrored && (are_all_listed || !is_whole));
    evidence.add(
        Sign::AllListed,
        are_all_listed
            && widths > 1
            && rows.len() > 2
            && (rows.len() >= MIN_ROWS || rows.iter().any(|row| row.len() == 1)),
    );
    evidence.add(
        Sign::ManyWidths,
        widths > 2 && rows.len() >= MIN_ROWS && (are_whole || within.len() * 2 >= listed.len()),
    );
    evidence.add(
        Sign::Nearest,
        (are_all_listed || are_whole && !is_whole && rows[0].len() > USUAL_WIDTH + 1)
            && widths == 1
            && rows[0].len() >= USUAL_WIDTH,
    );
    (evidence.score() > 0.0).then_some(evidence)
}

/// What else the rows may be, and how surely. `has_lists` says whether they could list neighbours.
pub fn other(
    body: &Body,
    headings: Option<Headings>,
    is_whole: bool,
    has_lists: bool,
    file: &str,
) -> Option<(&'static str, Sign)> {
    let rows = body.rows;
    let first = rows.first()?;
    let [one, two] = [0, 1].map(|column| &body.profiles[column]);
    if body.dialect.frame == Frame::Colon {
        let is_list =
            |row: &Row| row.cells().all(is_digits) || row.cells().skip(1).all(|end| one.names.contains(end));
        let shares = rows.iter().any(|row| row.cells().skip(1).any(|end| one.names.contains(end)));
        return (!shares && !rows.iter().all(is_list)).then_some((KEYS_AND_VALUES, Sign::Signature));
    }
    if headings.is_none_or(|headings| end_columns(headings.row, true).is_none()) && are_points(body, file) {
        return Some((
            "these look like the coordinates of points, not like edges; a TSPLIB header makes them a graph",
            Sign::Signature,
        ));
    }
    if let Some(headings) = headings {
        let lists_vertices =
            end_columns(headings.row, true).is_none() && one.is_unique && one.overlap(two) == 0.0;
        let is_headed = heads_vertices(headings.of(0))
            && heads_vertex_data(headings.of(1))
            && body.profiles[1].overlap(&body.profiles[2]) == 0.0;
        return (lists_vertices && is_headed)
            .then_some(("this looks like a table of vertices, not of edges", Sign::Signature));
    }
    if is_multiline(rows) {
        return Some((MULTILINE, Sign::Signature));
    }
    if rows.iter().all(|row| matches!(row.cell(0), "path" | "cycle") && row.len() >= 3)
        && rows.iter().any(|row| row.len() > 3)
    {
        return Some(("these are paths and cycles, not a list of edges", Sign::Signature));
    }
    let is_sentence = |row: &Row| {
        let mut words = row.cells().flat_map(str::split_whitespace);
        let is_whole = body.dialect.is_blanks()
            || rows.len() < MIN_ROWS && row.cell(row.len() - 1).ends_with(['.', '!']);
        is_whole && words.clone().count() >= USUAL_WIDTH && words.any(|word| SMALL_WORDS.contains(&word))
    };
    if share(rows, is_sentence) >= 0.5
        && one.overlap(two) < 0.5
        && rows.iter().all(|row| !is_digits(row.cell(1)) || !is_digits(row.cell(0)))
    {
        return Some(("this looks like prose, not like a list of edges", Sign::Likeness));
    }
    if rows.iter().any(|row| row.len() >= USUAL_WIDTH && is_arrow(row.cell(1)) && is_arrow(row.cell(3))) {
        return Some((
            "a row chains several edges; write one edge a line, or put the rows inside DOT's `graph { }`",
            Sign::Signature,
        ));
    }
    if let [counts, pairs @ ..] = rows
        && counts.len() == 2
        && pairs.iter().any(|row| row.len() > 2)
        && pairs.iter().all(|row| row.len() % 2 == 0 && row.cells().all(is_digits))
        && counts.cell(1).parse().is_ok_and(|edges: usize| {
            let listed = pairs.iter().map(Row::len).sum::<usize>() / 2;
            if is_whole { edges == listed } else { edges > listed && pairs[0].len() > 2 * USUAL_WIDTH }
        })
    {
        return Some((
            "several edges stand on each line, below their count; write one edge a line",
            Sign::Signature,
        ));
    }
    if body.dialect.is_blanks() && !has_lists && has_spaced_names(body) {
        return Some((SPACED_NAMES, Sign::Signature));
    }
    if rows.iter().all(|row| row.cell(1) == "=") {
        return Some((KEYS_AND_VALUES, Sign::Signature));
    }
    let is_entry = |row: &Row| {
        row.len() == 2 && row.cell(0).starts_with('(') && row.cell(0).contains(", ") && is_number(row.cell(1))
    };
    if rows.iter().all(is_entry) && one.is_unique {
        return Some((
            "this is a sparse matrix as SciPy prints it; save it with `scipy.io.mmwrite`",
            Sign::Signature,
        ));
    }
    let are_numbers = rows.iter().all(|row| row.cells().all(is_number));
    let is_flat = |row: &Row| {
        row.len() > 2 * USUAL_WIDTH && row.len() % 2 == 0 && row.cell(1).parse() == Ok(row.len() / 2 - 1)
    };
    let sign = if first.len() > USUAL_WIDTH + 1 { Sign::Likeness } else { Sign::Hint };
    match rows {
        _ if rows.iter().all(is_flat) => {
            Some(("each line holds a whole graph; write one edge a line", Sign::Signature))
        }
        _ if first.len() < USUAL_WIDTH => None,
        [_] if are_numbers
            || first.len() > USUAL_WIDTH && first.cells().collect::<HashSet<_>>().len() < first.len()
            || first.len() > 2 * USUAL_WIDTH =>
        {
            Some(("everything stands on one line; write one edge a line", sign))
        }
        [top, bottom, ..] if rows.len() <= 3 && top.len() == bottom.len() => {
            let below: HashSet<&str> = bottom.cells().collect();
            let shared = top.cells().filter(|end| below.contains(end)).count();
            let is_transposed = shared * 2 >= top.len().min(4 * USUAL_WIDTH)
                && top.cells().zip(bottom.cells()).all(|(u, v)| u != v)
                || top.len() > USUAL_WIDTH + 1 && are_numbers && (shared > 0 || top.len() > 2 * USUAL_WIDTH);
            let is_uniform =
                are_numbers || share(&top.cells().collect::<Vec<_>>(), |cell| is_number(cell)) < 0.5;
            (is_transposed && is_uniform).then_some((
                "the edges seem to run down the columns; transpose the table",
                if are_numbers { sign } else { Sign::Signature },
            ))
        }
        _ => None,
    }
}

/// Why rows that should list neighbours do not. NetworkX gives each vertex exactly one row.
pub fn broken_lists(body: &Body, is_whole: bool, is_from_networkx: bool) -> Option<(&'static str, Sign)> {
    let heads: HashSet<&str> = body.rows.iter().map(|row| row.cell(0)).collect();
    let is_listed = |name: &str| heads.contains(name) || comment_on(name).is_some();
    let adds_up =
        heads.len() == body.rows.len() && (!is_whole || body.rows.iter().flat_map(Row::cells).all(is_listed));
    if is_multiline(body.rows) {
        Some((MULTILINE, Sign::Signature))
    } else {
        (is_from_networkx && !adds_up).then_some((SPACED_NAMES, Sign::Signature))
    }
}

/// Whether the rows are `name count` and then that many rows of `neighbour {data}`.
fn is_multiline(rows: &[Row]) -> bool {
    let mut rest = rows;
    while let [head, below @ ..] = rest {
        let Some(count) = head.cell(head.len() - 1).parse::<usize>().ok().filter(|_| head.len() >= 2) else {
            return false;
        };
        let (neighbours, after) = below.split_at(count.min(below.len()));
        if !neighbours.iter().all(|row| row.cells().skip(1).any(|cell| cell.starts_with('{'))) {
            return false;
        }
        rest = after;
    }
    rows.iter().any(|row| row.cells().any(|cell| cell.starts_with('{')))
}

/// Whether NetworkX's data stand further right than behind two names.
pub fn has_late_data(row: &Row) -> bool {
    let data = row.cells().position(|cell| cell == "{}" || cell.starts_with("{'"));
    data.is_some_and(|column| column > 2) && !row.cells().take(3).all(is_digits)
}

fn has_spaced_names(body: &Body) -> bool {
    let names = &body.profiles;
    let overlap = |u: usize, v: usize| {
        names.get(v).filter(|end| !end.is_numeric()).map_or(0.0, |end| names[u].overlap(end))
    };
    let spills = |row: &&Row| {
        let word = row.cell(2);
        !word.is_empty()
            && !is_number(word)
            && truth(word).is_none()
            && !is_arrow(row.cell(1))
            && (0..2).any(|column| names[column].names.contains(word))
    };
    let is_uneven = body.rows.iter().any(|row| row.len() != body.rows[0].len());
    body.rows.iter().any(has_late_data)
        || overlap(0, 2) > 0.5 && overlap(1, 3) > 0.5 && overlap(0, 1) < 0.5 && overlap(2, 3) < 0.5
        || is_uneven
            && body.rows.len() > 2
            && body.rows.iter().filter(spills).count() * RARE_SPILLS >= body.rows.len()
        || is_uneven
            && body.rows.iter().all(|row| row.cells().any(is_arrow))
            && body.rows.iter().any(|row| !is_arrow(row.cell(1)))
}

/// Whether the rows are `x y`, or a running number and `x y`.
fn are_points(body: &Body, file: &str) -> bool {
    let [one, two, three] = [0, 1, 2].map(|column| &body.profiles[column]);
    let has_point = |row: &Row, column: usize| is_number(row.cell(column)) && row.cell(column).contains('.');
    let is_numbered = one.counts_from().is_some() && two.is_numeric() && three.is_numeric();
    let are_real =
        body.rows.iter().all(|row| has_point(row, 1) && has_point(row, 2)) && one.overlap(two) < 0.5;
    let are_fractions =
        one.fractions.min(two.fractions) > 0.5 && one.is_unique && two.is_unique && one.overlap(two) == 0.0;
    is_numbered && (are_real || Format::suggested_by(file) == Some(Format::Tsp))
        || are_fractions && body.rows.len() > 2
}
