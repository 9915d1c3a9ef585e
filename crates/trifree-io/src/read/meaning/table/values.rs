//! Finds the weights in a list of edges.

use super::columns::share;
use super::layout::Layout;
use crate::read::common::{
    Decimal, Message, ParsedGraph, ReadOptions, Result, Setting, bail, ensure, fault, quoted, starts,
};
use crate::read::formats::report::{Cell, OWN, Report};
use crate::read::formats::table::row::Row;
use crate::read::formats::table::words::{
    MAX_HEADINGS, USUAL_NAMES, axis, has_unit, heads_amounts, heads_row_ids, is_date, is_missing, is_nought,
    truth,
};

/// A list with this share of zeros is more likely a matrix written out pair by pair.
const SUSPICIOUS_ZEROS: f32 = 0.25;

#[derive(Clone, Copy, PartialEq)]
pub enum Values {
    Absent,
    Column(usize),
    /// NetworkX's `{'weight': 2}`, from this column on.
    Dictionary(usize),
}

impl Values {
    /// Finds the column of the weights, and adds to `graph` any warnings that the first rows give cause for.
    pub fn survey(
        layout: &Layout,
        ends: [usize; 2],
        options: &ReadOptions,
        graph: &mut ParsedGraph,
    ) -> Result<Self> {
        let line = layout.header.as_ref().map_or(layout.first_line(), |header| header.line);
        let values = Self::find(layout, ends, options).map_err(|fault| fault.at(line))?;
        if options.wants_weights() && options.weight.is_none() {
            graph.extend(values.passed_over(layout, ends));
        }
        if let Some(doubt) = values.doubt_about_zeros(layout, ends).filter(|_| options.zeros.is_none()) {
            graph.doubt_zeros(doubt, options);
        }
        Ok(values)
    }

    fn find(layout: &Layout, ends: [usize; 2], options: &ReadOptions) -> Result<Self> {
        let width = layout.width().max(layout.headings.as_ref().map_or(0, Row::len)).min(MAX_HEADINGS);
        let others = || (0..width).filter(|column| !ends.contains(column));
        let headed =
            |name: &str| others().find(|&at| layout.heading(at).to_lowercase() == name.to_lowercase());
        let dictionary = others().find(|&column| layout.share(column, |cell| cell.starts_with('{')) > 0.0);
        if let Some(asked) = &options.weight {
            return Ok(match (asked.parse::<usize>(), headed(asked), dictionary) {
                (Ok(0), ..) => bail!("columns are counted from 1"),
                (Ok(number), ..) if !ends.contains(&(number - 1)) => Self::Column(number - 1),
                (Ok(number), ..) => bail!("column {number} holds an end of the edges, not their weights"),
                (_, Some(column), _) => Self::Column(column),
                (.., Some(column)) => Self::Dictionary(column),
                _ if layout.sample.is_empty() => Self::Absent,
                _ => bail!("no column is headed {}", quoted(asked)),
            });
        }
        // KONECT has the weights third and the times fourth.
        let is_konect = layout.top.comments.first().is_some_and(|(_, top)| starts!("% (a?sym|bip) ", top));
        let usual = USUAL_NAMES.into_iter().find_map(headed).or((is_konect && width > 2).then_some(2));
        if let Some(found) = usual.map(Self::Column).or(dictionary.map(Self::Dictionary)) {
            return Ok(found);
        }
        let is_index = |at| {
            if layout.headings.is_some() { heads_row_ids(layout.heading(at)) } else { layout.ascends(at) }
        };
        let is_blank = |cell: &str| cell.len() <= 2 && is_missing(cell);
        let holds = |column: usize, is_amount: fn(&str) -> bool| {
            let gaps = layout.share(column, is_blank);
            let amounts = layout.share(column, |cell| !is_blank(cell) && is_amount(cell));
            amounts > 0.0
                && 2.0 * amounts + gaps >= 1.0
                && !(column < ends[0].min(ends[1]) && is_index(column))
        };
        let mut numeric: Vec<usize> = others().filter(|&column| holds(column, is_plain)).collect();
        // Cells such as `85 km` are meant as weights. Choosing their column makes them an error, which is
        // better than ignoring them silently.
        if numeric.is_empty() {
            numeric.extend(others().filter(|&column| holds(column, |cell| is_plain(cell) || has_unit(cell))));
        }
        // Coordinates beside a column such as `km` say where the edge lies.
        if numeric.iter().any(|&column| heads_amounts(layout.heading(column))) {
            numeric.retain(|&column| axis(layout.heading(column)).is_none());
        }
        match numeric[..] {
            [column] => Ok(Self::Column(column)),
            [one, other, ..] if options.wants_weights() || options.zeros == Some(false) => {
                let fault = fault!("both column {} and column {} could be the weights", one + 1, other + 1);
                let fault = fault.remedy(Setting::named("weight"), "chooses one");
                let more = Message::from("; the rows could also be points or a matrix");
                let more = more.remedy(Setting::to("format", "points"), "reads points");
                let more = more.remedy(Setting::to("format", "matrix"), "reads a matrix");
                Err(if holds(ends[1], is_plain) { fault.then(more) } else { fault })
            }
            // Later rows may have a third column that the sample lacks. Choosing it makes the error name the
            // first row without a weight.
            [] if width <= 2 && ends == [0, 1] => Ok(Self::Column(2)),
            _ => Ok(Self::Absent),
        }
    }

    pub fn column(self) -> Option<usize> {
        if let Self::Column(column) = self { Some(column) } else { None }
    }

    pub fn description(self, layout: &Layout) -> String {
        match self.column().map(|column| (column + 1, layout.heading(column))) {
            Some((number, "")) => format!("column {number}"),
            Some((number, heading)) => format!("column {number}, {},", quoted(heading)),
            None => String::new(),
        }
    }

    /// Gives the edge that was added last its weight from `row`, if the report keeps values.
    #[inline]
    pub fn weigh(self, row: &Row, layout: &Layout, report: &mut Report) -> Result<()> {
        match self {
            Self::Dictionary(column) if report.keeps_values => {
                let text =
                    Vec::from_iter(row.cells().skip(column)).join(if row.is_spaced { " " } else { "," });
                dictionary_items(&text).for_each(|(name, value)| report.give(name, value));
            }
            Self::Column(column) if report.keeps_values => {
                if !row.cell(column).is_empty() {
                    report.set(report.lines.len() - 1, OWN, Cell::read(row.cell(column)));
                }
                // An unquoted decimal comma, or a blank between thousands, would cut the weight short.
                let usual =
                    layout.header.as_ref().or(layout.sample.first()).map_or(0, Row::len) + layout.offset;
                let is_long = row.len() > usual.max(column + 1) && report.options.wants_weights();
                let is_cut = is_long && Decimal::read(row.cell(column + 1)).is_some();
                ensure!(!is_cut, "the row has too many cells, so its weight may be cut in two; quote it");
            }
            _ => {}
        }
        Ok(())
    }

    /// A warning about an unused column with cells such as `85 km` or `1:30`, which may be the intended
    /// weights. There is none if the chosen column is headed as weights.
    fn passed_over(self, layout: &Layout, ends: [usize; 2]) -> Option<Message> {
        let (row, chosen) = (layout.sample.first()?, self.column());
        let is_time = |cell: &str| is_date(cell) && !cell.contains(['-', '/', '.']);
        let is_amount = |cell: &str| has_unit(cell) || chosen.is_none() && is_time(cell);
        let is_other = |&column: &usize| !ends.contains(&column) && Some(column) != chosen;
        let column = (0..row.len()).filter(is_other).find(|&column| is_amount(row.cell(column)))?;
        let doubt = format!("column {}, as in {}, gives no weights", column + 1, quoted(row.cell(column)));
        let is_open = chosen.is_none_or(|column| !heads_amounts(layout.heading(column)));
        let remedy = Setting::to("weight", column + 1);
        is_open.then(|| Message::from(doubt).remedy(remedy, "takes plain numbers").into_warning())
    }

    /// A notice if the list looks like a matrix written out pair by pair, in which a 0 would mean "no edge".
    fn doubt_about_zeros(self, layout: &Layout, [u, v]: [usize; 2]) -> Option<Message> {
        let (column, rows) = (self.column()?, &layout.sample);
        let is_zero = |row: &Row| is_nought(row.cell(column));
        let first = rows.iter().find(|row| is_zero(row) && row.cell(u) != row.cell(v))?;
        let has_diagonal = rows.iter().any(|row| is_zero(row) && row.cell(u) == row.cell(v));
        let guess =
            Message::from(format!("took the rows whose value is 0 for edges, first on line {}", first.line));
        (!layout.top.is_own_list() && (has_diagonal || share(rows, is_zero) >= SUSPICIOUS_ZEROS))
            .then(|| guess.remedy(Setting::switch("zeros", false), "drops them"))
    }
}

/// Whether `cell` is a number, a truth value, or a word such as `inf` or `NaN`.
fn is_plain(cell: &str) -> bool {
    Decimal::read(truth(cell).unwrap_or(cell)).is_some()
        || is_missing(cell) && cell.contains(char::is_alphabetic)
}

/// The keys and values of a dictionary as Python prints it. NumPy wraps a number as `np.float64(1.5)`.
fn dictionary_items(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let inside = text.trim().trim_start_matches('{').trim_end_matches('}');
    let (mut quote, mut depth) = (None, 0_i64);
    let ends_item = move |c: char| {
        match (quote, c) {
            (Some(open), _) => quote = Some(open).filter(|&open| open != c),
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        c == ',' && quote.is_none() && depth == 0
    };
    inside.split(ends_item).filter_map(|item| {
        let (key, value) = item.split_once(':')?;
        let wrapped = value.trim().strip_suffix(')').and_then(|call| call.split_once('('));
        let is_number = |(name, _): &(&str, &str)| name.starts_with("np.") || *name == "Decimal";
        let number = wrapped.filter(is_number).map_or(value, |(_, number)| number);
        Some((key.trim().trim_matches(['\'', '"']), number.trim().trim_matches(['\'', '"'])))
    })
}
