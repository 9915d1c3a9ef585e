//! Finds the header among the first rows. Mistaking an edge for a header loses that edge, so it takes a reason.

use crate::read::common::{Columns, Fault, ReadOptions, Result, Setting, quoted};
use crate::read::formats::numbers::is_digits;
use crate::read::formats::table::row::{Dialect, Frame, Row};
use crate::read::formats::table::words::{
    end_columns, has_typical_headings, is_data, is_heading, is_missing, is_number,
};
use crate::read::meaning::table::columns::MIN_PATTERN_ROWS;
use crate::read::meaning::table::layout::Layout;
use crate::read::meaning::table::shape::{Item, Side};

/// How many rows a title and a header may take together.
pub const MAX_TOP_ROWS: usize = 12;
/// How many columns are searched for a repeat of a name. Names stand on the left, and rows can be very wide.
const NAME_COLUMNS: usize = 8;
/// How many columns are searched for a word above numbers.
const MAX_COLUMNS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    /// It is read as a row, with a warning.
    Perhaps,
    Header,
    /// It has headings such as `source` and `target`, which no title has.
    NamesTheEnds,
}

/// A row that could be the header.
struct Candidate<'a> {
    row: &'a Row,
    /// The rows below it, without its repeats.
    body: Vec<&'a Row>,
    dialect: Dialect,
    side: Option<Side<'a>>,
}

/// The table below its header, if it has one.
pub fn find(table: &Layout, options: &ReadOptions, side: Option<Side>) -> Result<Layout> {
    let rows = &table.sample;
    let candidate = |index: usize| {
        let body = rows[index + 1..].iter().filter(|row| !row.repeats(&rows[index])).collect();
        Candidate { row: &rows[index], body, dialect: table.dialect, side }
    };
    let top: Vec<Candidate> = (0..rows.len().min(MAX_TOP_ROWS)).map(candidate).collect();
    // A title can look like a header too, so a tie goes to the row that is as wide as the one below it.
    let fits = |index: usize| rows.get(index + 1).is_some_and(|next| next.len() == rows[index].len());
    let verdicts = (0..top.len()).filter_map(|index| Some((top[index].verdict(&top[..index])?, index)));
    let best = verdicts.rev().max_by_key(|&(verdict, index)| (verdict, fits(index)));
    let is_title = |row: &Row| row.filled_cells().count() < 2 && !row.cells().any(is_number);
    let assumed = best.map(|(_, index)| index).or(rows.iter().position(|row| !is_title(row))).unwrap_or(0);
    let names = options.columns.as_ref().map_or(Vec::new(), Columns::headings);
    let may_guess = !table.is_own_list() && table.dialect.frame == Frame::Bare;
    Ok(match (options.header, best) {
        (Some(false), _) if !names.is_empty() => {
            let fault = Fault::new(Setting::named("columns")).then(" cannot use headings with ");
            return Err(fault.then(Setting::switch("header", false)));
        }
        _ if !names.is_empty() => table.under(row_with(&names, table, assumed)?),
        (Some(true), _) => table.under(Some(assumed)),
        (None, Some((Verdict::Perhaps, _))) => Layout { first_row_is_doubtful: may_guess, ..table.clone() },
        (None, Some((_, index))) if may_guess => table.under(Some(index)),
        _ => table.clone(),
    })
}

/// The first row that has all the headings in `names`, or `None` if a comment has them.
fn row_with(names: &[&str], table: &Layout, assumed: usize) -> Result<Option<usize>> {
    let lacking = |row: &Row| names.iter().copied().find(|name| row.position(name).is_none());
    let found = table.sample.iter().take(MAX_TOP_ROWS).position(|row| lacking(row).is_none());
    if found.is_some() || table.headings.as_ref().is_some_and(|comment| lacking(comment).is_none()) {
        return Ok(found);
    }
    let header = table.sample.get(assumed);
    let name = quoted(header.and_then(lacking).unwrap_or(names[0]));
    let fault =
        Fault::new(Setting::named("columns")).then(format!(" names {name}, which is not in the header"));
    Err(match header {
        Some(row) => fault.then(format!("; the header is {}", row.shown())).at(row.line),
        None => fault,
    })
}

impl Candidate<'_> {
    /// Whether the row is a header, given that the rows above it would be its `titles`.
    fn verdict(&self, titles: &[Self]) -> Option<Verdict> {
        let (row, body, is_csv) = (self.row, &self.body, self.dialect.delimiter.is_csv());
        let is_as_wide = |title: &Self| title.row.len() == row.len();
        let is_edge = |title: &Self| {
            let ends: Vec<&str> = title.row.filled_cells().take(2).collect();
            let recurs = is_as_wide(title) && ends.iter().any(|end| title.recurs(end, NAME_COLUMNS));
            ends.len() == 2 && (recurs || ends.iter().all(|end| is_number(end)))
        };
        if titles.iter().any(is_edge) {
            return None;
        } else if self.has_words_for_ends() {
            return Some(Verdict::NamesTheEnds);
        } else if titles.iter().any(is_as_wide) {
            return None;
        }
        // Data frames and matrices leave the corner above their row names empty.
        let is_indexed = !body.is_empty() && body.iter().all(|below| !below.cell(0).is_empty());
        if row.len() >= 3 - usize::from(self.side.is_some()) && row.cell(0).is_empty() && is_indexed {
            return Some(Verdict::Header);
        }
        // pandas numbers the columns. Above numbers, its `0,1` could just as well be an edge.
        let numbers = |column: usize| body.iter().filter(|below| is_number(below.cell(column))).count();
        if row.len() >= 2 && (0..).zip(row.cells()).all(|(number, cell): (u32, _)| cell.parse() == Ok(number))
        {
            let is_header = (0..2).any(|end| 2 * numbers(end) < body.len());
            let is_odd = is_csv && body.len() >= MIN_PATTERN_ROWS && !self.recurs("1", 2);
            let verdict = is_header.then_some(Verdict::Header).or(is_odd.then_some(Verdict::Perhaps));
            return verdict.filter(|_| !self.recurs("0", 2));
        }
        let is_word =
            |column: usize| !is_number(row.cell(column)) && !self.recurs(row.cell(column), NAME_COLUMNS);
        let mut filled = (0..).filter(|&column| column >= row.len() || is_data(row.cell(column)));
        let ends = [(); 2].map(|()| filled.next().unwrap_or(0));
        if !ends.into_iter().all(is_word) {
            return None;
        }
        let are_long = ends.iter().all(|&column| row.cell(column).chars().count() >= 2);
        if self.side.is_some_and(|side| !side.adds_names || side.item != Item::Edge) {
            // Between blanks, two letters that are no vertices are more likely mistyped names.
            let is_likely =
                has_typical_headings(row) || !body.is_empty() && (are_long || !self.dialect.is_blanks());
            return (is_likely && (0..row.len()).all(is_word)).then_some(Verdict::Header);
        }
        let has_numbers = |column: usize| {
            let gaps = body.iter().filter(|below| is_missing(below.cell(column))).count();
            gaps < body.len() && numbers(column) + gaps == body.len()
        };
        let heads_numbers = |column: usize| {
            !ends.contains(&column) && is_word(column) && !is_missing(row.cell(column)) && has_numbers(column)
        };
        let is_above_index = |below: &&Row| below.len() == row.len() + 1 && is_digits(below.cell(0));
        let is_header = ends.into_iter().all(has_numbers)
            || (0..row.len().min(MAX_COLUMNS)).any(heads_numbers)
            || ends.iter().all(|&column| is_heading(row.cell(column)))
            || row.len() >= 2 && body.iter().all(is_above_index);
        if is_header {
            return (!body.is_empty()).then_some(Verdict::Header);
        }
        // The words occur nowhere else. That is enough only if they also lack the digits that all names have.
        let has_digit = |row: &Row, column: usize| row.cell(column).contains(|c: char| c.is_ascii_digit());
        let next = body.first().filter(|_| titles.is_empty() && row.len() >= 2)?;
        let are_letters = ends.iter().all(|&end| row.cell(end).len() == 1 && next.cell(end).len() > 1);
        let is_like_names = ends.iter().any(|&end| has_digit(row, end) && has_digit(next, end));
        let is_odd =
            (are_long || is_csv) && body.len() + usize::from(are_long) >= MIN_PATTERN_ROWS && !is_like_names
                || (are_letters || row.len() > 2 && has_typical_headings(row)) && !row.cells().any(is_number);
        let differs = ends.iter().all(|&end| body.iter().all(|below| has_digit(below, end)));
        let is_clear = are_long && differs && !is_like_names && body.len() >= MIN_PATTERN_ROWS;
        is_odd.then_some(if is_clear { Verdict::Header } else { Verdict::Perhaps })
    }

    /// Whether `cell` is a name, because it is a known vertex or occurs again in so many first columns.
    fn recurs(&self, cell: &str, columns: usize) -> bool {
        !cell.is_empty()
            && (self.side.is_some_and(|side| side.names.find(cell).is_some())
                || self.body.iter().any(|row| row.cells().take(columns).any(|other| other == cell)))
    }

    fn has_words_for_ends(&self) -> bool {
        let (row, next) = (self.row, self.body.first());
        let Some(ends) = end_columns(row, false) else { return false };
        // In a title such as `Flights from Oslo to Rome` the words head no columns.
        let is_title = self.dialect.is_blanks()
            && (ends.iter().any(|&end| !row.is_quoted(end) && row.cell(end).contains('"'))
                || ends[0].max(ends[1]) > 1 && next.is_some_and(|next| next.len() != row.len()));
        // `node1 node2` is an edge, alone or above `node3 node4`.
        let is_name = |&end: &usize| {
            let stem = row.cell(end).trim_end_matches(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase());
            let is_sibling = |below: &&Row| {
                below
                    .cell(end)
                    .strip_prefix(stem)
                    .is_some_and(|suffix| suffix.len() == 1 || is_number(suffix))
            };
            self.recurs(row.cell(end), NAME_COLUMNS)
                || !stem.is_empty() && stem != row.cell(end) && self.body.iter().any(is_sibling)
        };
        let is_lone_edge = next.is_none() && row.cell(ends[0]).ends_with(['1', 'A', 'a']);
        is_standard_header(row, self.dialect) || !is_title && !is_lone_edge && !ends.iter().any(is_name)
    }
}

/// Whether a row that is known to be a header names two ends. Among four single letters or more, `a` and `b` may
/// be vertices.
pub fn names_the_ends(header: &Row) -> bool {
    let has_many_letters = header.cells().filter(|cell| cell.len() == 1).count() >= 4;
    end_columns(header, true).is_some_and(|[end, _]| !(has_many_letters && header.cell(end).len() == 1))
}

/// Whether `row` is a header even in a graph that has vertices called `source` and `target`.
pub fn is_standard_header(row: &Row, dialect: Dialect) -> bool {
    let has = |word: &str| row.position(word).is_some();
    has("source") && has("target") && (!dialect.is_blanks() || has("weight"))
}
