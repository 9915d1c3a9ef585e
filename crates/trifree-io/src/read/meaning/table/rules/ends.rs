//! Finds the columns that hold the ends of the edges, or the items of a side file.

use super::point_columns;
use crate::read::common::{Fault, Format, ReadOptions, Result, Setting, fault};
use crate::read::formats::table::row::Row;
use crate::read::formats::table::words::{
    CAPACITIES, USUAL_NAMES, are_twins, end_pairs, heads, heads_amounts, heads_row_ids, is_data, is_date,
};
use crate::read::meaning::table::columns::MOST;
use crate::read::meaning::table::layout::Layout;
use crate::read::meaning::table::shape::{Item, Shape, Side};

/// Only this many first columns are tried as ends. Later ones need a suitable heading.
const TRIED_COLUMNS: usize = 8;
/// Two columns within this range are more likely years than vertices.
const YEARS: std::ops::RangeInclusive<i64> = 1500..=2200;
pub const FIRST_COLUMNS: &str = "the ends are the first columns";
pub const HEADED: &str = "the headings name the ends";

type Pair = [usize; 2];

/// The ends, the reason for them, and another pair that could be the ends.
struct Choice(Pair, &'static str, Option<Pair>);

pub fn find(mut table: Layout, options: &ReadOptions) -> Result<Layout> {
    table.align();
    let (line, points) = (table.first_line(), Setting::to("format", Format::Points));
    if let Some(columns) = &options.columns {
        let ends: Vec<usize> = columns.0.iter().filter_map(|column| table.position(column)).collect();
        let fault = Fault::new(Setting::named("columns")).then(" must give the two ends of the edges");
        table.shape = Shape::Columns(ends.clone());
        return if ends.len() == 2 {
            Ok(table)
        } else {
            Err(fault.remedy(points, "takes coordinates").at(1))
        };
    }
    let Choice(ends, reason, rival) = table.choose_ends().ok_or_else(|| {
        let [first, second] = ["1,2", "2,3"].map(|columns| Setting::to("columns", columns));
        let fault = fault!("the first column could hold vertices").remedy(first, "reads it so");
        let fault = fault.then(" or row numbers").remedy(second, "skips it");
        fault.then(", or the rows could be points").remedy(points, "reads them so").at(line)
    })?;
    if let Some(header) = table.header.as_ref().filter(|header| table.width() <= header.len())
        && ends.iter().any(|&column| table.heading(column).eq_ignore_ascii_case("weight"))
    {
        let fault = fault!("the header {} does not show both ends; name them with ", header.shown());
        return Err(fault.then(Setting::named("columns")).at(header.line));
    }
    table.rivals.extend(rival.map(|pair| Shape::Columns(pair.to_vec()).describe()));
    if point_columns::could_be(&table, ends, options) {
        table.rivals.push(("points".to_owned(), Setting::to("format", Format::Points)));
    }
    Ok(table.holding(Shape::Columns(ends.to_vec()), reason))
}

/// Takes the first likely columns that hold vertices of the graph, or else the likeliest, which then give an error.
pub fn of_side_file(mut table: Layout, side: Side) -> Layout {
    table.align();
    let mut columns = table.data_columns(if side.item == Item::Triangle { 3 } else { 2 });
    let is_known = |column: usize| table.is_known(column, side.names);
    let (candidates, rival): (Vec<Vec<usize>>, _) = match side.item {
        Item::Triangle => (columns.windows(3).map(Vec::from).collect(), None),
        Item::Edge => {
            let Choice(ends, _, rival) = table.choose_ends().unwrap_or(Choice([0, 1], "", Some([1, 2])));
            ([ends].into_iter().chain(pairs(&columns)).map(Vec::from).collect(), rival)
        }
        Item::Capacity => {
            // A data frame's index may hold the vertices, unless it counts the rows.
            let counts = table.counts_from(0) == Some(0);
            let rival = (counts && columns[0] == 0 && columns.len() > 2).then_some([1, 2]);
            columns.extend((columns[0] > 0 && !counts).then_some(0));
            let mut pairs: Vec<Pair> = pairs(&columns).flat_map(|[u, v]| [[u, v], [v, u]]).collect();
            let is_headed = |column| heads(table.heading(column), CAPACITIES);
            pairs.sort_by_key(|&[name, value]| (!is_headed(value), rival.is_some() && name == 0));
            (pairs.into_iter().map(Vec::from).collect(), rival.map(|_| [0, 1]))
        }
    };
    let fits = |columns: &[usize]| match side.item {
        Item::Capacity => is_known(columns[0]) && table.is_numeric(columns[1]),
        _ => columns.iter().all(|&column| is_known(column)),
    };
    let chosen = candidates.iter().find(|columns| fits(columns)).unwrap_or(&candidates[0]).clone();
    let rival = rival.filter(|pair| *pair != *chosen && (side.adds_names || fits(pair)));
    table.rivals.extend(rival.map(|pair| Shape::Columns(pair.to_vec()).describe()));
    table.holding(Shape::Columns(chosen), "the names are vertices of the graph")
}

fn pairs(columns: &[usize]) -> impl Iterator<Item = Pair> {
    columns.iter().enumerate().flat_map(|(at, &u)| columns[at + 1..].iter().map(move |&v| [u, v]))
}

impl Layout {
    /// `None` if nothing shows whether the first column only numbers the rows.
    fn choose_ends(&self) -> Option<Choice> {
        let columns = self.data_columns(2);
        let first @ [u, v] = [columns[0], columns[1]];
        let headed = self.headings.iter().flat_map(|row| end_pairs(row.cells(), true));
        let headed: Vec<Pair> = headed.map(|pair| pair.map(|column| column + self.offset)).collect();
        let are_words = |[u, v]: Pair| !self.is_numeric(u) && !self.is_numeric(v);
        let are_alike = |[u, v]: Pair| self.is_numeric(u) == self.is_numeric(v);
        let share_words = |pair @ [u, v]: Pair| are_words(pair) && self.overlap(u, v) > 0.5;
        let sharing = |[u, v]: Pair| self.overlap(u, v) * self.freshness(u, v);
        let has_names = |pair: Pair| !pair.iter().any(|&end| self.holds_data(end));

        // 1. The headings. Those such as `from,to` may also stand above the dates of edges that come before.
        let has_years =
            |end| self.share(end, |cell| cell.parse().is_ok_and(|year| YEARS.contains(&year))) == 1.0;
        let has_times = |pair: Pair| {
            pair[0] > v && (pair.into_iter().all(has_years) || share_words(first) && !are_words(pair))
        };
        let fit = headed.iter().copied().filter(|&pair| has_names(pair) && !has_times(pair));
        if let Some(ends) = fit.min_by_key(|&pair| !share_words(pair)) {
            let could_be_shifted = self.has_short_header() && self.offset == 0 && self.ascends(0);
            return Some(Choice(ends, HEADED, could_be_shifted.then_some([1, 2])));
        } else if let Some(&ends) = headed.first().filter(|_| !share_words(first)) {
            return Some(Choice(ends, HEADED, Some(first).filter(|_| ends != first)));
        }
        // 2. Two columns that share their names far more than the first two do. Numbers coincide easily, so
        // they also need headings such as `home_id` and `away_id`, or one constant word between them.
        let is_label = |end| self.sample.len() > 1 && self.names(end).len() == 1 && !self.is_numeric(end);
        let has_label = self.sample.len() > 2 && first.into_iter().any(is_label);
        let is_poor = !are_alike(first) || !has_names(first) || has_label;
        let to_beat =
            if is_poor { 0.3 } else { 0.6 } + self.overlap(u, v) * if are_words(first) { 1.0 } else { 0.4 };
        let could_be_ends = |&pair @ [one, other]: &Pair| {
            (are_words(pair) || are_twins(self.heading(one), self.heading(other)) || one == u && is_label(v))
                && pair.iter().all(|&end| self.share(end, str::is_empty) < 1.0 - MOST)
                && self.sample.len() > 1
                && (one <= v || other == one + 1)
        };
        let mut others = pairs(&columns).skip(1).filter(could_be_ends).filter(|&pair| has_names(pair));
        if let Some(ends) = others.find(|&pair| sharing(pair) > to_beat) {
            let is_sure = !has_names(first)
                || are_words(ends) && (is_poor || ends[0] == v && self.overlap(u, v) == 0.0);
            return Some(Choice(ends, "the two ends share names", (!is_sure).then_some(first)));
        }
        // 3. The first columns that hold no dates, fractions or amounts.
        let fit: Vec<usize> =
            columns.iter().copied().filter(|&column| !self.holds_data(column)).take(3).collect();
        let next = match fit[..] {
            [one, other, ..] if [one, other] != first => {
                let rival = Some(first).filter(|_| one == u && self.overlap(one, other) == 0.0);
                return Some(Choice([one, other], "the other columns hold dates or amounts", rival));
            }
            [_, _, third] => [v, third],
            _ => return Some(Choice(first, FIRST_COLUMNS, None)),
        };
        // 4. The next two, if the first column numbers the rows. A data frame's index starts at 0, in a file
        // with commas or the like. Any other count may well be vertices.
        let (start, is_shared) = (self.row_count().filter(|_| u == 0), sharing(next) > 0.5);
        let is_index = start == Some(0) && !self.dialect.is_blanks() && self.headings.is_none();
        if is_index || start.is_some() && (are_words(next) || is_shared && sharing(first) < 0.3) {
            let has_like_ends = are_alike(next) && self.have_like_sizes(next);
            let is_sure = has_like_ends && (is_index && is_shared || are_words(next) && !is_label(next[1]));
            let choice = Choice(next, "the first column numbers the rows", (!is_sure).then_some(first));
            return (has_like_ends || are_alike(next) && sharing(next) > 0.3).then_some(choice);
        }
        // 5. The first two, with a doubt if others look as much like ends.
        let is_long = self.sample.len() >= TRIED_COLUMNS;
        let could_be_index = start == Some(0) || start.is_some() && (is_long || !self.dialect.is_blanks());
        let is_doubtful = could_be_index && (is_shared || self.overlap(u, v) == 0.0)
            || !are_alike(first) && are_words(next)
            || self.names(u).len() > 1 && sharing(next) > sharing(first) + MOST;
        let is_kind =
            is_label(v) && self.is_numeric(u) || heads(self.heading(v), "type interaction relation");
        let around_label = Some([u, next[1]]).filter(|&pair| is_kind && are_alike(pair));
        Some(Choice(first, FIRST_COLUMNS, around_label.or(is_doubtful.then_some(next))))
    }

    fn has_short_header(&self) -> bool {
        let is_short = |header: &Row| self.sample.iter().all(|row| row.len() == header.len() + 1);
        !self.sample.is_empty() && self.headings.as_ref().is_some_and(|row| row.len() >= 2 && is_short(row))
    }

    /// A header that is a cell short lacks its last heading, unless the first column looks like row names.
    fn align(&mut self) {
        let is_quoted = self.sample.iter().all(|row| row.is_quoted(0))
            && (self.is_numeric(0) || self.headings.as_ref().is_some_and(|header| header.is_quoted(0)));
        let has_row_names = || {
            is_quoted
                || self.row_count().is_some()
                || self.headings.iter().flat_map(Row::cells).any(heads_amounts)
                || self.is_numeric(0) && !self.is_numeric(1)
                || self.overlap(1, 2) > self.overlap(0, 1) + 0.3
        };
        self.offset = usize::from(self.has_short_header() && self.is_unique(0) && has_row_names());
    }

    /// The columns that are not empty, without leading ones that the header shows to be row numbers. At least
    /// `needed` columns are returned.
    fn data_columns(&self, needed: usize) -> Vec<usize> {
        let is_used = |&at: &usize| self.sample.iter().any(|row| row.is_quoted(at) || is_data(row.cell(at)));
        let mut columns: Vec<usize> = (0..TRIED_COLUMNS).filter(is_used).collect();
        // The ids name vertices, and not rows, in `id,parent,depth`.
        let are_vertices = |ids: usize, u: usize, v: usize| {
            let is_poor = self.is_numeric(u) != self.is_numeric(v) || self.fractions(v) > 0.0;
            self.overlap(ids, u) > 0.0
                && self.is_numeric(ids) == self.is_numeric(u)
                && (!self.is_numeric(ids) || is_poor || self.freshness(u, v) < 0.5)
        };
        while let [ids, u, v, ..] = columns[..]
            && columns.len() > needed
            && self.headings.is_some()
            && heads_row_ids(self.heading(ids))
            && (self.heading(ids).is_empty() || self.is_unique(ids) && !are_vertices(ids, u, v))
            && !USUAL_NAMES.contains(&&*self.heading(columns[needed]).to_lowercase())
        {
            columns.remove(0);
        }
        if columns.len() < needed { (0..needed).collect() } else { columns }
    }

    /// The number that the first column counts the rows from, unless it lists the vertices of a path such as
    /// `1 2`, `2 3`, or of a tree whose rows each join a new vertex to an earlier one.
    fn row_count(&self) -> Option<i64> {
        let (start, ends) = (self.counts_from(0)?, self.wholes(1).unwrap_or_default());
        let count = |test: fn(i64, i64) -> bool| (start..).zip(&ends).filter(|&(u, &v)| test(u, v)).count();
        let is_path = 3 * count(|u, v| v == u + 1) >= 2 * self.sample.len();
        let is_tree = count(|u, v| v < u) == self.sample.len()
            || start == 1 && 3 * count(|u, v| v == u - 1) >= 2 * self.sample.len();
        (!is_path && !is_tree && (self.width() > 3 || self.fractions(2) == 0.0)).then_some(start)
    }

    /// Whether a column is headed as amounts, or has dates or fractions.
    fn holds_data(&self, column: usize) -> bool {
        let has_dates = |column: usize| self.share(column, is_date) > MOST;
        // The first two columns may name the same vertices by dates or fractions.
        let other = 1_usize.checked_sub(column).filter(|&other| self.overlap(column, other) > 0.0);
        let has_words = self.share(column, |cell| cell.starts_with(char::is_alphabetic)) > MOST;
        heads_amounts(self.heading(column)) && !has_words
            || has_dates(column) && !other.is_some_and(|other| has_dates(other) && self.overlap(0, 1) > MOST)
            || self.fractions(column) > 1.0 - MOST && other.is_none_or(|other| self.fractions(other) == 0.0)
    }

    /// The first rows of a large graph may share no names, but its ends are words, sorted, or of one size.
    fn have_like_sizes(&self, [u, v]: Pair) -> bool {
        let (Some(one), Some(other)) = (self.wholes(u), self.wholes(v)) else { return !self.is_numeric(u) };
        let [a, b] = [&one, &other].map(|values| values.iter().copied().max().unwrap_or(0));
        (one.is_sorted() || a.max(b) / 2 <= a.min(b)) && self.freshness(u, v) >= 0.5
    }
}
