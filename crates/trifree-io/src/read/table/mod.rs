//! Edge lists, CSV and TSV, which differ only in their layout; and adjacency lists.

mod builder;
mod delimiter;
mod doubts;
mod fast;
mod header;
mod layout;
mod row;
mod words;

use self::builder::Builder;
pub use self::layout::Layout;
pub use self::row::Row;
use super::error::{Result, counted, fault};
use super::input::Input;
use super::message::{Message, Setting};
use super::options::{Delimiter, ReadOptions};
use super::parsed::ParsedGraph;
use super::weights::Weigher;

/// Whether the rows were all as wide as the first.
pub enum Shape {
    Even,
    Ragged,
}

/// Counts what the rows hold besides their edges.
pub struct Extras {
    width: usize,
    with_data: usize,
    uneven: usize,
    first_uneven_line: u64,
}

impl Extras {
    pub fn new(layout: &Layout) -> Self {
        let width = layout.sample.first().map_or(2, Row::len);
        Self { width, with_data: 0, uneven: 0, first_uneven_line: 0 }
    }

    #[inline]
    pub fn count(&mut self, layout: &Layout, row: &Row) {
        let is_data = |(column, cell): (usize, &str)| {
            !layout.columns.contains(&column) && !cell.is_empty() && cell != "{}" && !words::is_arrow(cell)
        };
        self.with_data += usize::from(row.len() > 2 && row.cells().enumerate().any(is_data));
        // Under a header, cells at the end of a row may well be empty.
        let is_uneven = match &layout.header {
            Some(header) if layout.delimiter != Delimiter::BLANKS => {
                row.len() > header.len().max(layout.columns[1] + 1)
            }
            _ => row.len() != self.width,
        };
        if is_uneven {
            if self.uneven == 0 {
                self.first_uneven_line = row.line;
            }
            self.uneven += 1;
        }
    }

    pub fn notice(&self) -> Option<Message> {
        (self.with_data > 0).then(|| {
            format!("ignored the weights or other columns of {}", counted(self.with_data, "edge")).into()
        })
    }
}

pub fn read(input: &mut Input, options: &ReadOptions, graph: &mut ParsedGraph) -> Result<Shape> {
    let layout = Layout::read(input, options, None)?;
    if options.columns.is_none() && layout.is_matrix() {
        let fault = fault!("this looks like an adjacency matrix, not a list of edges");
        return Err(fault.remedy(Setting::to("columns", "1,2"), "overrides").at(layout.sample[0].line));
    }
    if options.columns.is_none()
        && let Some(header) = layout.header_with_weight_as_end()
    {
        let fault = fault!("the header {} does not show both ends; name them with ", header.shown());
        return Err(fault.then(Setting::named("columns")).at(header.line));
    }
    let mut builder = Builder::new(graph);
    let mut weigher = Weigher::new(options);
    let extras = read_rows(input, &layout, &mut builder, &mut weigher)?;
    let mut notices = Vec::new();
    // A header's words may turn up as names below the rows that the guess looked at.
    let mistaken = layout.doubtful_header().and_then(|header| layout.ends(header).ok());
    match mistaken.filter(|ends| ends.iter().any(|end| builder.has_text_name(end))) {
        Some(ends) => {
            weigher.add(1, None);
            builder.push(ends)?
        }
        None => {
            notices =
                layout.notices(Message::from(Setting::switch("header", false)).then(" reads it as an edge"))
        }
    }
    let is_guessing = options.header.is_none();
    if is_guessing && let Some(graph) = builder.numbers() {
        notices.extend(doubts::counts_in_first_row(&layout, &graph.edges));
    }
    builder.finish()?;
    if is_guessing {
        notices.extend(doubts::unknown_header(&layout, graph));
    }
    notices.extend(doubts::from_comments(&layout, graph.edges.len()).map(Message::from));
    weigher.finish(graph, "")?;
    notices.extend(extras.notice().filter(|_| graph.weights.is_none()));
    if extras.uneven > 0 {
        let (rows, line) = (counted(extras.uneven, "row"), extras.first_uneven_line);
        let found = Message::from(format!("found another number of columns in {rows}, first on line {line}"));
        let advice =
            found.then(" (quote names that hold a separator; ").then(Setting::to("format", "adjlist"));
        notices.push(advice.then(" reads lists of neighbours)"));
    }
    notices.into_iter().for_each(|notice| graph.note(notice));
    Ok(if extras.uneven > 0 { Shape::Ragged } else { Shape::Even })
}

fn read_rows(
    input: &mut Input,
    layout: &Layout,
    builder: &mut Builder,
    weigher: &mut Weigher,
) -> Result<Extras> {
    let mut extras = Extras::new(layout);
    let mut row = Row::default();
    let has_fast_path = layout.columns == [0, 1] && extras.width >= 2 && !weigher.is_wanted();
    loop {
        if has_fast_path && let Some(graph) = builder.numbers() {
            extras.with_data += fast::read_integer_rows(input, layout.delimiter, extras.width, graph)?;
        }
        if !layout.next_row(input, &mut row)? {
            return Ok(extras);
        }
        builder.push(layout.ends(&row)?)?;
        extras.count(layout, &row);
        weigher.add(row.line, None);
        for column in (0..row.len())
            .filter(|column| weigher.is_wanted() && !layout.columns.contains(column))
            .collect::<Vec<_>>()
        {
            let heading = layout.header.as_ref().map(|header| header.cell(column).to_owned());
            weigher.give(&heading.unwrap_or_else(|| (column + 1).to_string()), row.cell(column));
        }
    }
}

/// Reads rows of a name and then its neighbours, as NetworkX and Gephi write them.
pub fn read_adjacency(input: &mut Input, options: &ReadOptions, graph: &mut ParsedGraph) -> Result<()> {
    let options = ReadOptions { header: options.header.or(Some(false)), columns: None, ..options.clone() };
    let layout = Layout::read(input, &options, None)?;
    let mut row = Row::default();
    while layout.next_row(input, &mut row)? {
        let mut names = row.filled_cells();
        let Some(first) = names.next() else { continue };
        let u = graph.names.insert(first);
        for name in names {
            let v = graph.names.insert(name);
            graph.push([u, v])?;
        }
    }
    Ok(())
}
