//! Whether a table has a point in each row, and which columns hold the coordinates and the names.

use foldhash::HashSet;
use trifree::weighted::Distance;

use super::header::MAX_TOP_ROWS;
use crate::read::common::{Decimal, Fault, Format, Message, ReadOptions, Result, Setting, fault};
use crate::read::formats::table::row::Row;
use crate::read::formats::table::words::{
    axis, end_columns, has_unit, heads_amounts, heads_row_ids, heads_vertices, is_missing,
};
use crate::read::meaning::table::columns::{MIN_PATTERN_ROWS, share};
use crate::read::meaning::table::layout::Layout;
use crate::read::meaning::table::shape::{PointColumns, Shape};

/// Vertices recur in an edge list, so at most this share of its cells are expected to be distinct.
const MOST_DIFFERENT: f32 = 0.8;
/// How many columns of words are searched for the ends of edges.
const MAX_NAME_COLUMNS: usize = 8;
/// With fewer rows, a column could run 1, 2, 3, … by chance.
const MIN_COUNTED_ROWS: usize = 8;

/// The rows below the header, if they are read as points.
struct Table<'a> {
    layout: &'a Layout,
    width: usize,
}

/// The reading of a table that is known to hold points.
pub fn asked(table: &Layout, options: &ReadOptions) -> Result<Layout> {
    let (layout, width) = below_header(table, options);
    Table { layout: &layout, width }.reading(options)
}

/// The reading as points, if the headings say so and the rows are no plausible list of edges.
pub fn by_headings(table: &Layout, options: &ReadOptions) -> Option<Result<Layout>> {
    let (layout, width) = below_header(table, options);
    let table = Table { layout: &layout, width };
    let (axes, headings) = (table.axes(options)?, layout.headings.as_ref()?);
    let words: Vec<usize> =
        (0..width).filter(|&column| !table.is_numeric(column)).take(MAX_NAME_COLUMNS).collect();
    let has_letters = end_columns(headings, true) == Some([0, 1]);
    let has_weights = headings.cells().any(heads_amounts) || has_letters && width > 2 + axes.len();
    // A list of weighted edges may have coordinates too. Its first two columns are then headed as ends, share
    // names, or both repeat, whereas a table of points would have a column of distinct names.
    let starts_with_ends = (0..2).all(|end| !axes.contains(&end) && !heads_amounts(layout.heading(end)))
        && (has_letters || table.shares_names(0, 1) || !layout.is_unique(0) && !layout.is_unique(1));
    // A row with two latitudes describes an edge between two places, and not a point.
    let has_ends = headings.cells().filter(|cell| axis(cell) == Some("lat")).count() > 1
        || end_columns(headings, false).is_some()
        || has_weights && starts_with_ends
        || words.iter().any(|&u| words.iter().any(|&v| u < v && table.shares_names(u, v)));
    let is_chosen = options.columns.as_ref().is_none_or(|columns| {
        columns.0.iter().all(|column| layout.position(column).is_some_and(|column| axes.contains(&column)))
    });
    let has_names =
        options.columns.is_none() && (0..axes[0]).any(|column| !layout.heading(column).is_empty());
    let is_list = axis(layout.heading(axes[0])) == Some("x")
        && table.could_be_ids([axes[0], axes[1]]).is_some_and(|are_likely| match has_names {
            true => has_weights && are_likely,
            false => are_likely || has_weights || options.columns.is_some(),
        });
    let are_points =
        axes.iter().all(|&column| table.is_numeric(column)) && is_chosen && !has_ends && !is_list;
    are_points.then(|| table.reading(options))
}

/// Whether rows that would be read as edges between the columns `u` and `v` could as well be points.
pub fn could_be(layout: &Layout, [u, v]: [usize; 2], options: &ReadOptions) -> bool {
    let (table, rows) = (Table { layout, width: layout.width() }, &layout.sample);
    let headings = layout.headings.as_ref();
    if options.format == Some(Format::EdgeList)
        || options.weight.is_some()
        || rows.len() < 2
        || headings.is_some_and(|row| end_columns(row, false).is_some()) && layout.heading(u) != "row"
    {
        return false;
    }
    // Vertices are seldom named by fractions. If no weights are wanted, points are less likely, so then no value
    // may recur either.
    let is_apart = layout.is_unique(u) && !table.shares_names(u, v);
    if layout.fractions(u) + layout.fractions(v) > 1.0
        && (options.wants_weights() || is_apart && layout.is_unique(v))
    {
        return true;
    }
    let numeric = (0..table.width).filter(|&column| table.is_numeric(column)).count();
    if rows.len() < MIN_PATTERN_ROWS || numeric < 2 {
        return false;
    }
    let has_weights = headings.is_some_and(|row| row.cells().any(heads_amounts));
    let has_letters = headings.is_some_and(|row| end_columns(row, true).is_some());
    let (are_ids, is_grid) = (table.could_be_ids([u, v]), table.is_grid(u, v));
    if let Some(axes) = table.axes(options).filter(|axes| axes.iter().all(|&column| table.is_numeric(column)))
    {
        return match axes.iter().any(|axis| [u, v].contains(axis)) {
            true if has_weights && are_ids == Some(true) => options.wants_weights() && is_grid,
            true => options.wants_weights() || axes[..2] != [u, v],
            false if has_letters || has_weights && are_ids == Some(true) => false,
            false => options.wants_weights() && !table.shares_names(u, v),
        };
    }
    if !options.wants_weights() || !table.is_numeric(v) || has_weights && layout.heading(u) != "row" {
        return false;
    }
    // Without a further column, the numbers were most likely asked for as the weights.
    let is_bare = (u.max(v) + 1..table.width).all(|column| !table.is_numeric(column));
    let is_odd = is_grid || are_ids == Some(false) || layout.heading(u) == "row";
    if has_letters || has_weights || is_bare && is_odd {
        return is_bare && is_odd && !has_weights;
    }
    let has_fractions = [u, v].iter().any(|&end| table.is_numeric(end) && layout.wholes(end).is_none());
    // The first column may number the rows of a path or a tree, but then the second column seldom names a
    // vertex beyond the current row.
    let ends = layout.wholes(v).unwrap_or_default();
    let runs_ahead = layout.counts_from(u).is_some()
        && 4 * (2..).zip(&ends).filter(|(row, end)| *end > row).count() > ends.len();
    // Two columns of small numbers are an ordinary edge list, so points need more columns or large values.
    let is_spread = table.width > 2 || ends.iter().any(|&end| end > 4 * ends.len() as i64);
    has_fractions || is_spread && (is_apart || runs_ahead && rows.len() >= MIN_COUNTED_ROWS)
}

fn are_dense(ids: &HashSet<i64>) -> bool {
    ids.iter().all(|&id| id <= 2 * ids.len() as i64)
}

fn numbers_in(row: &Row) -> usize {
    row.cells().filter(|cell| Decimal::read(cell).is_some()).count()
}

/// The table below its header, and its width. The header is the row of words above the numbers that is most
/// nearly as wide as they are.
fn below_header(table: &Layout, options: &ReadOptions) -> (Layout, usize) {
    let rows = &table.sample;
    let usual = rows.iter().skip(rows.len() / 2).max_by_key(|row| numbers_in(row));
    let (width, numbers) = usual.map_or((0, 0), |row| (row.len(), numbers_in(row)));
    let above = rows.iter().take(MAX_TOP_ROWS).take_while(|row| numbers_in(row) < numbers.max(1)).enumerate();
    let is_words = |row: &Row| numbers_in(row) == 0 && !row.filled_cells().any(is_missing);
    let words = above.filter(|(_, row)| is_words(row)).min_by_key(|(_, row)| row.len().abs_diff(width));
    // A data frame numbers its columns, and some files start with the number of points.
    let is_numbered = |row: &Row| {
        let counts = (0..).zip(row.filled_cells()).all(|(number, cell): (u32, _)| cell.parse() == Ok(number));
        let has_fractions = || rows[1..].iter().all(|row| row.cell(0).contains('.'));
        let is_count = |count: usize| count + 1 == rows.len() || !table.is_whole;
        counts && row.len() >= 2 && (row.cell(0).is_empty() || has_fractions())
            || row.len() == 1 && width > 1 && row.cell(0).parse().is_ok_and(is_count)
    };
    let is_first = rows.first().is_some_and(|row| options.header == Some(true) || is_numbered(row));
    let header = words.map(|(index, _)| index).or(is_first.then_some(0));
    let mut below = table.under(header.filter(|_| options.header != Some(false)));
    below.headings = below.headings.filter(|row| row.len() > 1 || width <= 1).or(table.headings.clone());
    let is_short = |header: &Row| below.sample.iter().all(|row| row.len() == header.len() + 1);
    below.offset = usize::from(!below.sample.is_empty() && below.headings.as_ref().is_some_and(is_short));
    let width = below.headings.as_ref().map_or(width, |header| header.len() + below.offset);
    (below, width)
}

impl Table<'_> {
    fn is_numeric(&self, column: usize) -> bool {
        let is_number = |cell: &str| Decimal::read(cell).is_some() || has_unit(cell);
        self.layout.sample.is_empty() || self.layout.share(column, is_number) >= 0.5
    }

    fn shares_names(&self, u: usize, v: usize) -> bool {
        let names: HashSet<&str> = self.layout.sample.iter().map(|row| row.cell(u)).collect();
        let is_other = |row: &Row| !row.cell(v).is_empty() && row.cell(v) != row.cell(u);
        share(&self.layout.sample, |row| is_other(row) && names.contains(row.cell(v))) >= 0.5
    }

    /// Whether two columns look like vertex ids, because their values recur or leave few gaps. The start of a
    /// long list may show neither, so it always passes. `None` unless both columns hold whole numbers.
    fn could_be_ids(&self, [u, v]: [usize; 2]) -> Option<bool> {
        let cells = [self.layout.wholes(u)?, self.layout.wholes(v)?].concat();
        let ids: HashSet<i64> = cells.iter().copied().collect();
        let recur = ids.len() as f32 <= MOST_DIFFERENT * cells.len() as f32;
        Some(ids.iter().all(|&id| id >= 0) && (recur || are_dense(&ids) || !self.layout.is_whole))
    }

    /// Whether two columns of numbers pair most of their values with each other, or twice with themselves, as the
    /// coordinates of a grid do and the ends of edges do not.
    fn is_grid(&self, u: usize, v: usize) -> bool {
        let (rows, [one, other]) = (&self.layout.sample, [u, v].map(|end| self.layout.names(end).len()));
        let loops = rows.iter().filter(|row| row.cell(u) == row.cell(v)).count();
        let is_full = one.min(other) > 1
            && (one * other == rows.len() || !self.layout.is_whole && one * other < 2 * rows.len());
        self.is_numeric(u) && (is_full || loops >= 2 && 2 * rows.len() >= one * other)
    }

    /// Whether rows that are read as points by their headings alone could as well be edges.
    fn could_be_edges(&self, coordinates: &[usize], names: Option<usize>) -> bool {
        let is_plane = |&&column: &&usize| matches!(axis(self.layout.heading(column)), Some("x" | "y"));
        let ends = coordinates.iter().take(2).filter(is_plane);
        let ids: Option<Vec<Vec<i64>>> = ends.map(|&column| self.layout.wholes(column)).collect();
        let ids: HashSet<i64> = ids.into_iter().flatten().flatten().collect();
        let are_ids = !ids.is_empty() && ids.iter().all(|&id| id >= 0);
        match names {
            Some(names) => are_ids && are_dense(&ids) && heads_row_ids(self.layout.heading(names)),
            None => are_ids || (0..self.width).filter(|&column| !self.is_numeric(column)).count() >= 2,
        }
    }

    /// The columns that are headed as latitude and longitude, or as x, y and perhaps z.
    fn axes(&self, options: &ReadOptions) -> Option<Vec<usize>> {
        let headed = |name| (0..self.width).find(|&column| axis(self.layout.heading(column)) == Some(name));
        let sphere = || Some(vec![headed("lat")?, headed("lon")?]);
        let space = || Some([headed("x")?, headed("y")?].into_iter().chain(headed("z")).collect());
        if options.metric.is_none_or(|metric| metric == Distance::Haversine) {
            sphere().or_else(space)
        } else {
            space().or_else(sphere)
        }
    }

    /// Whether the heading of a column says that it holds the ids of the points.
    fn is_headed_as_ids(&self, column: usize) -> bool {
        let (layout, heading) = (self.layout, self.layout.heading(column));
        let are_keys = || layout.wholes(column).is_some() && layout.is_unique(column);
        // `row` is a coordinate if `col` goes with it.
        let is_paired = layout
            .headings
            .as_ref()
            .and_then(|row| end_columns(row, true))
            .is_some_and(|ends| ends[0] == column);
        layout.headings.is_some()
            && (heads_vertices(heading)
                || heads_row_ids(heading) && (column == 0 || !heading.is_empty()) && !is_paired
                || heading.to_lowercase().ends_with("id") && are_keys())
    }

    /// Whether the first or the last of the `numeric` columns has distinct whole numbers that are unlike coordinates:
    /// they leave no gaps, or stand first and beside fractions or far smaller numbers.
    fn looks_like_ids(&self, column: usize, numeric: &[usize]) -> bool {
        let (layout, count) = (self.layout, self.layout.sample.len());
        let Some(ids) = layout.wholes(column).filter(|_| layout.is_unique(column) && count >= 2) else {
            return false;
        };
        let [low, high] = [ids.iter().min(), ids.iter().max()].map(|id| id.copied().unwrap_or(0));
        let others = || numeric.iter().copied().filter(|&other| other != column);
        let is_small = |cell: &str| {
            Decimal::read(cell).is_some_and(|(number, _)| 2.0 * number.to_f64().abs() < low as f64)
        };
        let is_unlike = others().any(|other| layout.wholes(other).is_none())
            || others().all(|other| layout.share(other, is_small) == 1.0);
        let has_no_gaps = high.abs_diff(low) < count as u64
            || !layout.is_whole && layout.ascends(column) && high.abs_diff(low) < 2 * count as u64;
        let is_first = column == numeric[0];
        low >= 0
            && (has_no_gaps && (is_first || count > MIN_PATTERN_ROWS)
                || is_first && is_unlike && count >= MIN_PATTERN_ROWS)
    }

    fn reading(&self, options: &ReadOptions) -> Result<Layout> {
        let (layout, line) = (self.layout, self.layout.first_line());
        let mut ids: Vec<usize> = (0..self.width).filter(|&column| self.is_headed_as_ids(column)).collect();
        let mut numeric: Vec<usize> =
            (0..self.width).filter(|&column| self.is_numeric(column) && !ids.contains(&column)).collect();
        let (axes, mut remarks) = (self.axes(options), Vec::new());
        let mut doubt = |text: String, effect: &str| {
            remarks.push(Message::from(text).remedy(Setting::named("columns"), effect).into_warning());
        };
        let guessed = match numeric[..] {
            [first, _, .., last] => {
                [first, last].into_iter().find(|&column| self.looks_like_ids(column, &numeric))
            }
            _ => None,
        };
        let guessed = guessed.filter(|column| axes.as_ref().is_none_or(|axes| !axes.contains(column)));
        numeric.retain(|&column| Some(column) != guessed);
        ids.extend(guessed);
        let mut coordinates = match (&options.columns, axes) {
            (Some(columns), _) => {
                let unknown =
                    Fault::new(Setting::named("columns")).then(" names a column that is not in the header");
                let chosen: Option<Vec<usize>> =
                    columns.0.iter().map(|column| layout.position(column)).collect();
                chosen.ok_or(unknown.at(line))?
            }
            (None, Some(axes)) => {
                if let Some(other) = numeric.iter().find(|column| !axes.contains(column)) {
                    doubt(
                        format!("left the numbers in column {} out of the coordinates", other + 1),
                        "chooses them",
                    );
                }
                axes
            }
            (None, None) => {
                if let Some(column) = guessed {
                    doubt(
                        format!("took column {} for the ids of the points", column + 1),
                        "chooses the coordinates",
                    );
                } else if let [first, _, ..] = numeric[..]
                    && ids.is_empty()
                    && (layout.counts_from(first).is_some()
                        || numeric.len() > 2
                            && layout.ascends(first)
                            && layout.sample.len() >= MIN_PATTERN_ROWS)
                {
                    doubt(
                        format!("took column {} for a coordinate, but it could hold ids", first + 1),
                        "chooses them",
                    );
                }
                numeric
            }
        };
        let is = |column: usize, name: &str| axis(layout.heading(column)) == Some(name);
        if matches!(coordinates[..], [first, second] if is(first, "lon") || is(second, "lat"))
            && options.metric.is_none_or(|metric| metric == Distance::Haversine)
        {
            coordinates.reverse();
        }
        let is_on_sphere =
            matches!(coordinates[..], [first, second] if is(first, "lat") && is(second, "lon"));
        let distance =
            options.metric.unwrap_or(if is_on_sphere { Distance::Haversine } else { Distance::Euclidean });
        if coordinates.is_empty() || distance == Distance::Haversine && coordinates.len() != 2 {
            let needed =
                if coordinates.is_empty() { "columns of numbers" } else { "a latitude and a longitude" };
            return Err(fault!(at = line, "the points need {needed}")
                .remedy(Setting::named("columns"), "chooses them"));
        }
        if distance == Distance::Haversine && is(coordinates[0], "x") && options.columns.is_none() {
            doubt("took x for the latitude and y for the longitude".to_owned(), "gives the latitude first");
        }
        // A headed column of ids names the points, or else a headed column of words, or else any of the two.
        let could_name = |&column: &usize| {
            (ids.contains(&column) || !self.is_numeric(column))
                && !coordinates.contains(&column)
                && layout.is_unique(column)
        };
        let rank = |&column: &usize| {
            if layout.heading(column).is_empty() { 2 } else { u8::from(!ids.contains(&column)) }
        };
        let names = (0..self.width).filter(could_name).min_by_key(rank);
        let mut numbers: Vec<String> = coordinates.iter().map(|column| (column + 1).to_string()).collect();
        if numbers.len() > 5 {
            numbers.splice(3..numbers.len() - 1, ["…".to_owned()]);
        }
        let named =
            names.map_or("numbered from 0".to_owned(), |column| format!("named by column {}", column + 1));
        let guess =
            Message::from(format!("read the rows as points in columns {}, {named}", numbers.join(",")));
        let is_asked = options.format == Some(Format::Points) || options.metric.is_some();
        let edges = Setting::to("format", Format::EdgeList);
        remarks.push(if is_asked {
            guess
        } else if self.could_be_edges(&coordinates, names) {
            guess.then(", but they could be edges").remedy(edges, "reads them so").into_warning()
        } else {
            guess.remedy(edges, "reads edges")
        });
        let shape = Shape::Points(PointColumns { names, coordinates, distance, width: self.width });
        let reason = if is_asked { layout.reason } else { "the headings name coordinates" };
        Ok(Layout { remarks, ..layout.clone() }.holding(shape, reason))
    }
}
