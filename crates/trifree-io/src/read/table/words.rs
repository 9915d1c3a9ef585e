//! What the cells of a table look like: numbers, arrows, and the words that people head columns with.

use super::row::Row;

/// Headings for the two ends of an edge, best first.
const END_PAIRS: &[[&str; 2]] = &[
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "trg"],
    ["src", "tgt"],
    ["src", "target"],
    ["source", "destination"],
    ["source", "dest"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["start", "end"],
    ["tail", "head"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["parent", "child"],
    ["first", "second"],
    ["left", "right"],
    ["ego", "alter"],
    ["quelle", "ziel"],
    ["von", "nach"],
    ["1", "2"],
    ["a", "b"],
    ["u", "v"],
    ["i", "j"],
];

/// Words for a vertex, which may stand before or after a heading, as in `FromNodeId` or `user_1`.
const NOUNS: &[&str] = &[
    "node",
    "vertex",
    "id",
    "name",
    "label",
    "numeric",
    "user",
    "person",
    "character",
    "author",
    "actor",
    "city",
    "airport",
    "station",
    "gene",
    "protein",
    "endpoint",
    "point",
    "item",
    "entity",
];

/// Further words that head a column and are unlikely names.
const HEADINGS: &[&str] = &[
    "friend",
    "neighbor",
    "neighbour",
    "follower",
    "followee",
    "capacity",
    "cap",
    "degree",
    "source",
    "target",
    "weight",
];

/// Headings of a column that numbers the rows.
const ROW_IDS: &[&str] = &["", "id", "index", "no", "nr", "row", "edge", "edgeid", "key", "unnamed0"];

/// The letters and digits of a heading, in lower case.
fn simplified(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).take(64).flat_map(char::to_lowercase).collect()
}

/// The heading without its nouns, and whether it had any.
fn stem(cell: &str) -> (String, bool) {
    let whole = simplified(cell);
    let mut stem = whole.as_str();
    while let Some(rest) = NOUNS.iter().find_map(|noun| stem.strip_prefix(noun).or(stem.strip_suffix(noun))) {
        stem = rest;
    }
    (stem.to_owned(), stem.len() < whole.len())
}

/// The columns that `row` heads as the two ends of the edges.
///
/// `1` and `2` or `u` and `v` might be names, so they need a noun, unless the row `is_header` already.
pub fn end_columns(row: &Row, is_header: bool) -> Option<[usize; 2]> {
    let stems: Vec<(String, bool)> = row.cells().take(1000).map(stem).collect();
    let find = |word: &str| {
        let needs_noun = word.len() == 1 && (!is_header || word == "1" || word == "2");
        let matching =
            |with_noun: bool| stems.iter().position(|(stem, noun)| stem == word && *noun == with_noun);
        if needs_noun { matching(true) } else { matching(false).or_else(|| matching(true)) }
    };
    END_PAIRS.iter().find_map(|[source, target]| Some([find(source)?, find(target)?]))
}

pub fn is_heading(cell: &str) -> bool {
    let (stem, had_noun) = stem(cell);
    had_noun && stem.is_empty()
        || [stem, simplified(cell)].iter().any(|word| HEADINGS.contains(&word.as_str()))
}

/// Whether `row` starts with words that people head columns with, as opposed to any words at all.
pub fn has_typical_headings(row: &Row) -> bool {
    end_columns(row, true).is_some() || row.filled_cells().any(is_heading)
}

pub fn heads_row_ids(cell: &str) -> bool {
    ROW_IDS.contains(&simplified(cell).as_str())
}

/// Whether `cell` is a number in any country's spelling.
pub fn is_number(cell: &str) -> bool {
    let digits = cell.strip_prefix(['-', '+']).unwrap_or(cell);
    digits.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && digits.bytes().any(|byte| byte.is_ascii_digit())
        && digits.bytes().all(|byte| byte.is_ascii_digit() || b".,eE+-".contains(&byte))
}

/// Whether `cell` is how programs write a missing or infinite number.
pub fn is_missing(cell: &str) -> bool {
    ["", "na", "nan", "null", "none", "inf", "infinity"].contains(&simplified(cell).as_str())
}

pub fn is_arrow(cell: &str) -> bool {
    ["-", "--", "->", "-->", "<-", "<->", "=>", "–", "—", "→", "↔"].contains(&cell)
}
