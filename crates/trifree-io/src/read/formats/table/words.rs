//! What the cells of a table look like: numbers, arrows, and the words that people head columns with.

use super::row::Row;
use crate::read::common::{Decimal, is_zero, starts};

/// The usual headings of weights, in order of preference.
pub const USUAL_NAMES: [&str; 5] = ["weight", "value", "cost", "length", "distance"];

/// Headings for the two ends of an edge, in order of preference.
const END_PAIRS: &str = "source-target from-to src-dst src-dest src-trg src-tgt src-target \
    source-destination source-dest origin-destination origin-dest tail-head sender-receiver \
    sender-recipient parent-child ego-alter quelle-ziel von-nach de-vers origen-destino caller-callee \
    citing-cited follower-followee start-end first-second left-right row-col 1-2 a-b u-v i-j";

/// Headings that a table of vertices has after its ids.
pub const VERTEX_DATA: &str = "label name x lat latitude lon longitude color size";

/// Headings of numbers that describe an edge, beside the usual names of weights.
const AMOUNTS: &str = "count freq frequency score amount strength similarity rating km miles dist";

/// Headings of capacities.
pub const CAPACITIES: &str = "capacity capacities cap degree limit max maxdegree";

/// How programs write that a name is missing.
pub const MISSING_NAMES: &[&str] =
    &["NA", "NaN", "nan", "<NA>", "N/A", "#N/A", "NaT", "None", "NULL", "null", "\\N"];

/// Words for a vertex, which may stand before or after a heading, as in `FromNodeId` or `user_1`.
const NOUNS: &str = "node vertex id name label numeric user person character author actor city airport \
    station gene protein endpoint point item entity";

/// Other words that are common as headings and rare as names of vertices.
const HEADINGS: &str = "friend neighbor neighbour follower followee capacity cap degree source target \
    weight";

/// Headings of a column that numbers the rows.
const ROW_IDS: &str = "id index no nr row edge edgeid key unnamed0 rowid idx";

/// No known heading is longer, so the rest of a cell need not be copied.
const MAX_HEADING_CHARS: usize = 64;
/// Only this many cells are examined as headings, so that the header of a large matrix stays cheap.
pub const MAX_HEADINGS: usize = 1000;

/// The letters and digits of a heading, in lower case.
pub fn simplified(cell: &str) -> String {
    let letters = cell.chars().filter(|c| c.is_alphanumeric()).take(MAX_HEADING_CHARS);
    letters.flat_map(char::to_lowercase).collect()
}

/// The heading without any [`NOUNS`] at its start and end, and whether it had any. So `FromNodeId` gives
/// `from`.
fn stem(cell: &str) -> (String, bool) {
    let whole = simplified(cell);
    let mut stem = whole.as_str();
    while let Some(rest) =
        NOUNS.split(' ').find_map(|noun| stem.strip_prefix(noun).or(stem.strip_suffix(noun)))
    {
        stem = rest;
    }
    (stem.to_owned(), stem.len() < whole.len())
}

/// The two columns that `row` most likely heads as the ends of the edges. See [`end_pairs`].
pub fn end_columns(row: &Row, is_header: bool) -> Option<[usize; 2]> {
    end_pairs(row.cells(), is_header).first().copied()
}

/// The positions of the two keys of a record that most likely name the ends of an edge.
pub fn end_headings<'a>(keys: impl Iterator<Item = &'a str>) -> Option<[usize; 2]> {
    end_pairs(keys, true).first().copied()
}

/// The pairs of columns whose headings could name the two ends of an edge, in order of preference.
///
/// `1` and `2` could be names of vertices, so they count only with a noun, as in `node1`. The same holds for
/// single letters such as `u` and `v`, unless `is_header` says that the row is known to be a header.
pub fn end_pairs<'a>(cells: impl Iterator<Item = &'a str>, is_header: bool) -> Vec<[usize; 2]> {
    let stems: Vec<(String, bool)> = cells.take(MAX_HEADINGS).map(stem).collect();
    let find = |word: &str| {
        let needs_noun = word.len() == 1 && (!is_header || word == "1" || word == "2");
        let matching =
            |with_noun: bool| stems.iter().position(|(stem, noun)| stem == word && *noun == with_noun);
        if needs_noun { matching(true) } else { matching(false).or_else(|| matching(true)) }
    };
    let pairs = END_PAIRS.split(' ').filter_map(|pair| pair.split_once('-'));
    pairs.filter_map(|(source, target)| Some([find(source)?, find(target)?])).collect()
}

/// Whether the heading `cell` is one of `words`, which blanks separate.
pub fn heads(cell: &str, words: &str) -> bool {
    let heading = simplified(cell);
    words.split(' ').any(|word| word == heading)
}

pub fn is_heading(cell: &str) -> bool {
    heads_vertices(cell) || heads(cell, HEADINGS) || heads(&stem(cell).0, HEADINGS)
}

/// Whether `row` has words that are common as headings, and not just any words.
pub fn has_typical_headings(row: &Row) -> bool {
    end_columns(row, true).is_some() || row.filled_cells().any(is_heading)
}

pub fn heads_row_ids(cell: &str) -> bool {
    simplified(cell).is_empty() || heads(cell, ROW_IDS)
}

pub fn heads_amounts(cell: &str) -> bool {
    USUAL_NAMES.iter().any(|name| name.eq_ignore_ascii_case(cell)) || heads(cell, AMOUNTS)
}

/// The coordinate that a heading such as `x`, `pos_y`, `stop_lat` or `Latitude (deg)` names: `x`, `y`, `z`,
/// `lat` or `lon`.
pub fn axis(cell: &str) -> Option<&'static str> {
    let word = simplified(cell.split(['(', '[']).next().unwrap_or(cell));
    let last = simplified(cell.rsplit(['_', '.']).next().unwrap_or(cell));
    let is_among = |word: &str, shorts: &[&str]| shorts.contains(&word) || shorts.contains(&last.as_str());
    let strip = |extra: &str| word.strip_prefix(extra).or(word.strip_suffix(extra));
    match ["coordinate", "coord", "position", "pos", "deg", "km"].into_iter().find_map(strip).unwrap_or(&word)
    {
        "x" | "easting" => Some("x"),
        "y" | "northing" => Some("y"),
        "z" => Some("z"),
        word if word.ends_with("latitude") || is_among(word, &["lat"]) => Some("lat"),
        word if word.ends_with("longitude") || is_among(word, &["lon", "lng", "long"]) => Some("lon"),
        _ => None,
    }
}

/// Whether `cell` is what spreadsheets and pandas call a row of sums.
pub fn heads_sums(cell: &str) -> bool {
    ["total", "grand total", "sum", "all"].iter().any(|sums| sums.eq_ignore_ascii_case(cell))
}

/// Whether `cell` is a word for a vertex and no more, such as `Id` or `node_name`.
pub fn heads_vertices(cell: &str) -> bool {
    matches!(stem(cell), (rest, true) if rest.is_empty())
}

/// Whether two headings differ in one word of several, as `home_team` and `away_team` do.
pub fn are_twins(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|cell| cell.split(['_', ' ', '.', '-']).collect::<Vec<_>>());
    one.len() == other.len() && one.len() > 1 && one.iter().zip(&other).filter(|(a, b)| a != b).count() == 1
}

/// Whether `cell` starts like `2020-01-31`, `31.1.2020`, `1/31/20` or `12:30`.
pub fn is_date(cell: &str) -> bool {
    // The pattern is slow, and most cells have at most one mark.
    (cell.contains([':', '/']) || cell.matches(['-', '.']).count() > usize::from(cell.len() != 7))
        && starts!(
            r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d{4}-\d\d|\d\d?(:\d\d){1,2})($| |T)",
            cell
        )
}

/// The value of `True` or `False`, as a number.
pub fn truth(cell: &str) -> Option<&'static str> {
    match cell {
        "True" | "TRUE" | "true" => Some("1"),
        "False" | "FALSE" | "false" => Some("0"),
        _ => None,
    }
}

/// Whether a matrix could hold `cell`.
pub fn is_entry(cell: &str) -> bool {
    is_number(cell) && !is_date(cell)
        || truth(cell).is_some()
        || is_missing(cell)
        || Decimal::read(cell).is_some()
}

/// Whether an entry stands for no edge.
pub fn is_gap(cell: &str) -> bool {
    is_nought(cell) || is_missing(cell)
}

/// Whether `cell` is 0 or false.
pub fn is_nought(cell: &str) -> bool {
    is_zero(truth(cell).unwrap_or(cell))
}

/// Whether `cell` is a number in any country's spelling.
pub fn is_number(cell: &str) -> bool {
    let digits = cell.strip_prefix(['-', '+']).unwrap_or(cell);
    digits.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && digits.bytes().any(|byte| byte.is_ascii_digit())
        && digits.bytes().all(|byte| byte.is_ascii_digit() || b".,eE+-".contains(&byte))
}

/// Whether `cell` is a number with a unit or a currency, as in `85 km`, `12%`, `$85.00` or `EUR 7`.
pub fn has_unit(cell: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let Some((first, last)) = cell.find(is_digit).zip(cell.rfind(is_digit)) else { return false };
    let (before, after) = (cell[..first].trim_matches(['-', '+', '.']), &cell[last + 1..]);
    let is_code =
        before.len() == 4 && before.ends_with(' ') && before.bytes().take(3).all(|b| b.is_ascii_uppercase());
    let is_currency = is_code || before.trim_end().ends_with(['$', '€', '£', '¥', '₹']);
    let is_unit =
        before.is_empty() && !["", ".", "st", "nd", "rd", "th"].contains(&after) && after.len() <= 12;
    (is_currency || is_unit) && Decimal::read(&cell[first..=last]).is_some()
}

/// Whether `cell` is how programs write a missing or infinite number.
pub fn is_missing(cell: &str) -> bool {
    let word = cell.trim_matches(['-', '+', '<', '>', '#', '.', '?', '–']);
    ["", "na", "n/a", "nan", "null", "none", "inf", "infinity", "∞"]
        .iter()
        .any(|missing| missing.eq_ignore_ascii_case(word))
}

/// Whether a cell holds anything but an empty dictionary or an arrow.
pub fn is_data(cell: &str) -> bool {
    !cell.is_empty() && cell != "{}" && !is_arrow(cell)
}

pub fn is_arrow(cell: &str) -> bool {
    ["-", "--", "->", "-->", "<-", "<->", "=>", "---", "==>", "–", "—", "→", "↔"].contains(&cell)
}
