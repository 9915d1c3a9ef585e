//! Reads a table with an edge in each row, and counts all that it leaves out.
//!
//! As long as every name is an integer, the edges store those integers, so reading needs no hash table. They
//! are replaced by their ranks once, at the end of the file or at the first name that is no integer.

use super::layout::Layout;
use super::rules::header::is_standard_header;
use super::rules::others::{SPACED_NAMES, has_late_data};
use super::values::Values;
use super::{doubts, spelling};
use crate::Names;
use crate::names::canonical_number;
use crate::ranking::rank_integers;
use crate::read::bytes::Input;
use crate::read::common::{Fault, Message, Result, Setting, check_vertex_count, counted, ensure, fault};
use crate::read::formats::report::Report;
use crate::read::formats::table::fast;
use crate::read::formats::table::row::{Frame, Row};
use crate::read::formats::table::rows::{mark_of, skipped_notice, tag_in};
use crate::read::formats::table::words::{is_data, is_number};

struct List<'a, 'r> {
    layout: &'a Layout,
    ends: [usize; 2],
    values: Values,
    report: &'a mut Report<'r>,
    /// Whether the edges still hold the numbers as written.
    holds_numbers: bool,
    /// The width of the first row.
    width: usize,
    counts: Counts,
}

/// How many rows there were of each kind that the user is told about.
#[derive(Default)]
struct Counts {
    with_data: usize,
    uneven: usize,
    first_uneven_line: Option<u64>,
    headers: usize,
    lacking_ends: usize,
}

/// Returns whether the rows differed in width.
pub fn read(input: &mut Input, layout: &Layout, ends: [usize; 2], report: &mut Report) -> Result<bool> {
    let (options, width) = (report.options, layout.sample.first().map_or(2, Row::len));
    let values = Values::survey(layout, ends, options, report.graph)?;
    let mut list =
        List { layout, ends, values, report, holds_numbers: true, width, counts: Counts::default() };
    let set_aside = list.read_rows(input)?;
    list.settle_header()?;
    list.settle_tags(&set_aside)?;
    let are_numbers = list.holds_numbers;
    doubts::first_row(layout, are_numbers, list.report.graph);
    list.rank()?;
    let (counts, graph) = (list.counts, &mut *report.graph);
    doubts::counts(layout, graph.edges.len() + counts.lacking_ends, graph);
    if !are_numbers {
        let has_floats = |end| layout.header.is_some() && layout.has_decimals(end);
        spelling::review(graph, options, layout.top.is_own_list(), ends.into_iter().any(has_floats));
    }
    doubts::part_konect_sides(layout, graph);
    graph.note_count(counts.headers, "repeat", "skipped {} of the header");
    graph.note_count(counts.lacking_ends, "row", "dropped {} with a missing end");
    if !options.wants_weights() || report.attributes.is_empty() {
        graph.note_count(counts.with_data, "edge", "ignored the weights or other columns of {}");
    }
    if let Some(line) = counts.first_uneven_line {
        let rows = counted(counts.uneven, "row");
        let found = Message::from(format!("found another number of columns in {rows}, first on line {line}"));
        let advice =
            found.then(" (quote names that hold a separator; ").then(Setting::to("format", "adjlist"));
        graph.warn(advice.then(" reads lists of neighbours)"));
    }
    (report.own, report.weights) = (values.description(layout), 0);
    Ok(counts.uneven > 0)
}

impl List<'_, '_> {
    /// Reads all rows. Returns the lines that were set aside because they could be either comments or rows.
    fn read_rows(&mut self, input: &mut Input) -> Result<Vec<Row>> {
        let (layout, width, options) = (self.layout, self.width, self.report.options);
        let is_plain = self.ends == [0, 1] && width >= 2 && layout.dialect.frame == Frame::Bare;
        let has_third_weight = width == 3
            && self.values == Values::Column(2)
            && layout.header.as_ref().is_none_or(|header| header.len() >= 3);
        let is_fast =
            is_plain && options.missing.is_none() && (!self.report.keeps_values || has_third_weight);
        let (mut rows, mut row) = (layout.rows(options, None), Row::default());
        loop {
            if is_fast && self.holds_numbers {
                self.counts.with_data +=
                    fast::read_integer_rows(input, layout.dialect.delimiter, width, self.report)?;
            }
            if !rows.next(input, &mut row)? {
                return Ok(rows.set_aside);
            }
            self.add(&row).map_err(|fault| fault.at(row.line))?;
        }
    }

    #[inline]
    fn add(&mut self, row: &Row) -> Result<()> {
        let (ends, options) = (self.ends.map(|column| row.cell(column)), self.report.options);
        if self.layout.is_header(row) {
            self.counts.headers += 1;
            return Ok(());
        } else if let Some(missing) = options.missing.as_deref().filter(|missing| ends.contains(missing)) {
            self.counts.lacking_ends += 1;
            self.rank()?;
            ends.iter()
                .filter(|&&end| end != missing)
                .for_each(|end| _ = self.report.graph.names.insert(end));
            return Ok(());
        }
        let is_empty =
            |&column: &usize| row.cell(column).is_empty() && !(row.is_spaced && column < row.len());
        if let Some(column) = self.ends.into_iter().find(is_empty) {
            return Err(self.lacks_name(row, column + 1));
        }
        if row.len() != 2 || self.width != 2 {
            self.count_extras(row)?;
        }
        self.push(row)
    }

    #[inline]
    fn push(&mut self, row: &Row) -> Result<()> {
        let [u, v] = self.ends.map(|column| row.cell(column));
        let edge = match self.holds_numbers.then(|| canonical_number(u).zip(canonical_number(v))).flatten() {
            Some(numbers) => numbers.into(),
            None => self.rank().map(|()| [u, v].map(|end| self.report.graph.names.insert(end)))?,
        };
        self.report.push(edge, row.line, None)?;
        self.values.weigh(row, self.layout, self.report)
    }

    /// Replaces the numbers by their ranks, unless that is done, and checks the number of vertices.
    #[inline]
    fn rank(&mut self) -> Result<()> {
        let graph = &mut *self.report.graph;
        if std::mem::take(&mut self.holds_numbers) {
            graph.names = Names::ascending(rank_integers(graph.edges.as_flattened_mut()));
        }
        check_vertex_count(graph.names.len() as u64).map(drop)
    }

    fn lacks_name(&self, row: &Row, column: usize) -> Fault {
        let fault =
            fault!("an edge needs two names, but column {column} is empty in the row with {}", row.shown());
        match &self.layout.sample[..] {
            [first, _, ..] if self.layout.header.is_none() && first.line == row.line => {
                fault.remedy(Setting::switch("header", true), "skips the first row")
            }
            _ if self.layout.dialect.is_blanks() => fault,
            _ => fault.remedy(Setting::to("missing", ""), "takes it for a vertex without an edge"),
        }
    }

    fn count_extras(&mut self, row: &Row) -> Result<()> {
        let is_extra = |(column, cell): (usize, &str)| !self.ends.contains(&column) && is_data(cell);
        self.counts.with_data += usize::from(row.cells().enumerate().any(is_extra));
        // Under a header, cells at the end of a row may well be empty.
        let header = self.layout.header.as_ref().filter(|_| !self.layout.dialect.is_blanks());
        let widest = header.map(|header| (header.len() + self.layout.offset).max(self.ends[1] + 1));
        if widest.map_or(row.len() != self.width, |widest| row.len() > widest) {
            let is_chosen = self.report.options.columns.is_some();
            ensure!(!row.is_spaced || is_chosen || !has_late_data(row), "{SPACED_NAMES}");
            self.counts.first_uneven_line.get_or_insert(row.line);
            self.counts.uneven += 1;
        }
        Ok(())
    }

    /// Reads a guessed header as an edge after all, if its words turned up as names beyond the sample.
    fn settle_header(&mut self) -> Result<()> {
        let layout = self.layout;
        let is_guess = layout.header_is_guessed && layout.titles + layout.offset == 0;
        if let Some(header) =
            layout.header.as_ref().filter(|_| is_guess && !layout.dialect.delimiter.is_csv())
            && let ends = self.ends.map(|column| header.cell(column))
            && !ends.contains(&"")
            && ends.iter().any(|end| !is_number(end) && self.report.graph.names.find(end).is_some())
            && !is_standard_header(header, layout.dialect)
        {
            return self.push(header);
        }
        let remedy = Message::from(Setting::switch("header", false)).then(" reads it as an edge");
        self.report.graph.extend(layout.header_notices(remedy));
        Ok(())
    }

    /// Decides about the lines that were set aside. One such as `#rust ann` is an edge if other rows have
    /// names like `#rust`, and otherwise a comment. Either choice gets a warning.
    fn settle_tags(&mut self, set_aside: &[Row]) -> Result<()> {
        let (graph, mut taken, mut skipped) = (&*self.report.graph, Vec::new(), Vec::new());
        let is_only_body = self.layout.header.is_some() && graph.edges.is_empty();
        let are_numbers = self.holds_numbers && !graph.edges.is_empty();
        let tags = graph.names.iter().filter(|name| tag_in(name).is_some());
        let marks: foldhash::HashSet<String> =
            tags.take_while(|_| !set_aside.is_empty()).map(|tag| mark_of(&tag).to_owned()).collect();
        for row in set_aside {
            let (first, is_name) = (row.cell(0), graph.names.find(row.cell(0)).is_some());
            let is_tag = tag_in(first).is_some() && !self.layout.heads(row);
            if is_name && !(row.is_spaced && first == mark_of(first))
                || is_tag && (is_only_body || marks.contains(mark_of(first)))
            {
                taken.push(row);
            } else if is_name || is_tag && !first.contains(' ') && (!are_numbers || is_number(row.cell(1))) {
                skipped.push(row.clone());
            }
        }
        taken.iter().try_for_each(|row| self.add(row).map_err(|fault| fault.at(row.line)))?;
        let graph = &mut *self.report.graph;
        if let Some(line) = taken.first().map(|row| row.line) {
            let rows = counted(taken.len(), "row");
            let guess =
                Message::from(format!("read {rows} with a comment's mark as edges, first on line {line}"));
            graph.warn(guess.remedy(Setting::switch("comments", true), "skips them"));
        }
        graph.extend(skipped_notice(&skipped, false));
        Ok(())
    }
}
