//! Decides how to read a table: first its dialect, then its header, then its shape.
//!
//! Each step is a list of rules, and the first rule that applies decides. Where the rows also fit another
//! reading, the rule names it as a *rival*, which becomes a warning.

mod damaged;
mod dialect;
mod ends;
pub mod header;
mod lists;
mod matrices;
pub mod others;
mod point_columns;

use self::matrices::Likeness;
use super::layout::Layout;
use super::shape::{Shape, Side};
use crate::read::bytes::Input;
use crate::read::common::{Delimiter, Fault, Format, Message, ReadOptions, Result, Setting, fault};
use crate::read::formats::table::row::{Dialect, Frame, Row};
use crate::read::formats::table::rows::{Rows, Tags};
use crate::read::formats::table::top::Top;

const MARKED: &str = "the file marks its rows as lists of neighbours";

/// Chooses the layout from the first rows. It consumes only the lines up to and including the header.
pub fn decide(
    input: &mut Input,
    options: &ReadOptions,
    format: Format,
    side: Option<Side>,
) -> Result<Layout> {
    let is_guessing = options.format.is_none() && options.columns.is_none() && side.is_none();
    let is_open = side.is_none() && options.columns.is_none() && options.format != Some(Format::EdgeList);
    let may_be_matrix = |format| !matches!(format, Format::Points | Format::AdjacencyList);
    let top = Top::read(input, side.is_none() && options.header.is_none() && may_be_matrix(format))?;
    let format = match format {
        _ if is_guessing && top.is_from_networkx() => Format::AdjacencyList,
        _ if is_guessing && top.counts.len() == 1 => Format::Matrix,
        _ => format,
    };
    let mut tags = side.map_or(Tags::Paired, |side| Tags::Known(side.names)).unless(options.comments);
    let dialects = top.dialects(options, is_open || format == Format::AdjacencyList);
    let tables = dialects.into_iter().map(|dialect| Layout::sample(input, &top, dialect, tags));
    let tables: Vec<Layout> = tables.collect::<Result<_>>()?;
    let tagged_lines = tables.iter().map(|table| table.tagged_lines).max().unwrap_or(0);
    let mut table = dialect::choose(tables, side);
    let likeness = |table: &Layout| matrices::find(table, options, false).map(|(likeness, _)| likeness);
    // Lines such as `#rust 0 1` are rows if they complete a matrix.
    if tagged_lines > 0 && is_open && may_be_matrix(format) {
        let with_tags = Layout::sample(input, &top, table.dialect, Tags::WordsAndNumbers)?;
        if likeness(&with_tags) > likeness(&table).max(Some(Likeness::Probable)) {
            (table, tags) = (Layout { reads_tags: true, ..with_tags }, Tags::WordsAndNumbers);
        }
    }
    // Below a count, names that spoil the matrix may be those of strict PHYLIP.
    if top.counts.len() == 1 && matrices::find(&table, options, true).is_none() {
        let dialect = Dialect { frame: Frame::Fixed, delimiter: Delimiter::BLANKS, ..table.dialect };
        table = Layout::sample(input, &top, dialect, tags)?;
    }
    let has_headings = options.columns.as_ref().is_some_and(|columns| !columns.headings().is_empty());
    table.header_is_guessed = options.header.is_none() && !has_headings;
    if table.sample.is_empty() && tagged_lines > 1 && side.is_none() {
        let [comments, rows] = [true, false].map(|on| Setting::switch("comments", on));
        let fault = Fault::new("every line could be a comment").remedy(comments, "says so");
        return Err(fault.then(" or a row").remedy(rows, "says so"));
    }
    let mut layout = match (format, side) {
        (_, Some(side)) => ends::of_side_file(header::find(&table, options, Some(side))?, side),
        (Format::Points, _) => point_columns::asked(&table, options)?,
        (Format::Matrix, _) => matrices::find(&table, options, true)
            .map(|(_, matrix)| matrix)
            .ok_or_else(|| fault!("the table is no square or triangle of numbers, with or without labels"))?,
        _ if format == Format::AdjacencyList || table.dialect.frame == Frame::Colon => {
            let lists = table.under((options.header == Some(true)).then_some(0));
            others::refuse(&lists, others::cause_in_lists(&lists, top.is_from_networkx() && is_guessing))?;
            lists.holding(Shape::Neighbours, MARKED)
        }
        _ => unmarked(&table, options, is_open && !table.is_own_list(), input.hint())?,
    };
    // A shape that the table does not declare is worth a note, unless it is the usual one.
    let is_declared =
        options.format.is_some() || [ends::FIRST_COLUMNS, ends::HEADED, MARKED].contains(&layout.reason);
    if is_open && !is_declared && layout.rivals.is_empty() && layout.remarks.is_empty() {
        let guess = Message::from(format!("read the table as {}", layout.shape.describe().0));
        layout.remarks.push(guess.remedy(Setting::named("columns"), "names the ends of a list"));
    }
    let mut rows = Rows::new(layout.dialect, tags);
    for _ in 0..layout.titles + usize::from(layout.header.is_some()) {
        rows.next(input, &mut Row::default())?;
    }
    Ok(layout)
}

/// The shape of a table that no format marks. Unless it `is_open`, it holds edges or headed points.
fn unmarked(table: &Layout, options: &ReadOptions, is_open: bool, file: &str) -> Result<Layout> {
    let may_be_points =
        options.wants_weights() && options.weight.is_none() && options.format != Some(Format::EdgeList);
    let (likeness, mut matrix) = is_open.then(|| matrices::find(table, options, false)).flatten().unzip();
    if let Some(matrix) = matrix.take_if(|_| likeness == Some(Likeness::Certain)) {
        return Ok(matrix);
    }
    if may_be_points && let Some(points) = point_columns::by_headings(table, options) {
        return points;
    }
    let mut list = header::find(table, options, None)?;
    if !is_open {
        return ends::find(list, options);
    }
    if let Some(mut lists) = lists::find(&mut list) {
        // Lists of neighbours can get shorter row by row, like a triangle, but they have no weights.
        let is_triangle = matrix.as_ref().is_some_and(|matrix| matrix.reason == matrices::TRIANGLE);
        let Some(triangle) = matrix.filter(|_| is_triangle && options.wants_weights()) else {
            return Ok(lists);
        };
        lists.rivals.push(triangle.shape.describe());
        let are_lists =
            !options.needs_weights() && lists::are_all_listed(&lists) && triangle.remarks.is_empty();
        return Ok(if are_lists { lists } else { triangle });
    }
    match matrix {
        Some(matrix) if likeness == Some(Likeness::Possible) => list.rivals.push(matrix.shape.describe()),
        Some(matrix) => return Ok(matrix),
        None => others::refuse(table, damaged::cause(&table.sample, &list))?,
    }
    others::refuse(&list, others::cause(&list, may_be_points, file))?;
    ends::find(list, options)
}
