//! A table in memory. Its first rows are written out as its file would have them, so that the one decision on
//! tables tells what it holds. The values themselves never become text.

use std::io::Cursor;

use super::value::Value;
use super::{settled, square, unplaced};
use crate::read::bytes::Input;
use crate::read::common::{
    Delimiter, Format, Message, ParsedGraph, ReadError, ReadOptions, Result, fault, quoted,
};
use crate::read::formats::report::Report;
use crate::read::formats::table::top::{SAMPLE_BYTES, SAMPLE_ROWS};
use crate::read::meaning::table::matrix::Grid;
use crate::read::meaning::table::shape::{Form, Labels, Part, PointColumns, Shape};
use crate::read::meaning::table::{decide, layout::Layout, points, values::Values};
use crate::{Names, csv_field, edge_list_field};

/// So many rows and columns show that a square array is a matrix: no list of edges is as wide.
const CORNER: usize = 64;

/// What a table holds, and in which columns.
#[non_exhaustive]
pub struct Table {
    /// A list of edges, lists of neighbours, a matrix or points.
    pub format: Format,
    /// The columns of the two ends of a list of edges.
    pub ends: Option<[usize; 2]>,
    /// The column of their weights.
    pub weights: Option<usize>,
    /// The column that names the points, or the rows of a matrix.
    pub names: Option<usize>,
    /// The evidence for this reading, one clause each.
    pub reasons: Vec<&'static str>,
    /// What else it could hold.
    pub doubts: Vec<Message>,
    size: [usize; 2],
    layout: Layout,
    options: ReadOptions,
}

impl Table {
    /// How many rows [`survey`](Self::survey) looks at.
    pub const FIRST_ROWS: usize = SAMPLE_ROWS + 1;

    /// Decides what a table of this height and width holds. `value` gives that of a row and a column.
    ///
    /// # Errors
    ///
    /// Refuses a table that is no graph, or could be two.
    pub fn survey<'a>(
        headings: Option<&[String]>,
        size: [usize; 2],
        value: &dyn Fn(usize, usize) -> Value<'a>,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let is_large = headings.is_none() && size[0] == size[1] && size[0] > 2 * CORNER;
        if is_large
            && let Ok(corner) = Self::survey(None, [CORNER; 2], value, options)
            && corner.is_bare_matrix()
            && corner.doubts.is_empty()
        {
            return Ok(Self { size, ..corner });
        }
        let delimiter = Some(if headings.is_some() { Delimiter::COMMA } else { Delimiter::BLANKS });
        let format = options.format.or(options.metric.map(|_| Format::Points)).unwrap_or(Format::EdgeList);
        let options = ReadOptions { delimiter, header: Some(headings.is_some()), ..options.clone() };
        let mut input = Input::new(Cursor::new(first_lines(headings, size, value)), "", None)?;
        let layout = decide(&mut input, &options, format, None).map_err(unplaced)?;
        let (mut graph, mut ends, mut weights, mut names) = (ParsedGraph::default(), None, None, None);
        match &layout.shape {
            Shape::Columns(columns) => {
                let values =
                    Values::survey(&layout, *ends.insert([columns[0], columns[1]]), &options, &mut graph);
                weights = values.map_err(unplaced)?.column().filter(|&column| column < size[1]);
            }
            Shape::Matrix(form) => names = (form.labels != Labels::Columns).then_some(0),
            Shape::Points(columns) => names = columns.names,
            Shape::Neighbours => {}
        }
        let doubts = layout.doubts(false).chain(graph.remarks).filter(Message::is_warning).collect();
        let (format, reasons) = (layout.shape.format().unwrap_or(Format::EdgeList), vec![layout.reason]);
        Ok(Self { format, ends, weights, names, reasons, doubts, size, layout, options })
    }

    /// Whether a column or the headings name the vertices.
    pub fn has_names(&self) -> bool {
        self.names.is_some() || self.format == Format::Matrix && self.layout.header.is_some()
    }

    /// Whether it is a square matrix without any labels.
    fn is_bare_matrix(&self) -> bool {
        let is_full = matches!(self.layout.shape, Shape::Matrix(Form { part: Part::Full, .. }));
        is_full && self.size[0] == self.size[1] && !self.has_names()
    }

    /// The graph of a matrix or of points. The ends of edges are for the caller to number.
    ///
    /// # Errors
    ///
    /// Refuses a value that is no number, and a matrix that is not square.
    pub fn read<'a>(&self, value: impl Fn(usize, usize) -> Value<'a>) -> Result<ParsedGraph, ReadError> {
        settled(&self.options, |report| match &self.layout.shape {
            Shape::Points(columns) => self.read_points(columns, value, report),
            _ if self.is_bare_matrix() => {
                square::report(self.size[0], value, report);
                Ok(())
            }
            &Shape::Matrix(form) => self.read_matrix(form, value, report),
            _ => Err(fault!("the table is neither a matrix nor points")),
        })
    }

    fn read_matrix<'a>(
        &self,
        form: Form,
        value: impl Fn(usize, usize) -> Value<'a>,
        report: &mut Report,
    ) -> Result<()> {
        let (mut grid, [height, width]) = (Grid::new(&self.layout, form, report), self.size);
        grid.matrix.stays_whole = true;
        // A frame's file has no cells after the last value of a row, and no row without a value.
        for row in 0..height - usize::from(form.part == Part::Full && !form.has_diagonal) {
            let is_absent = |&column: &usize| self.layout.header.is_some() && value(row, column).is_missing();
            let end = width - (form.first_column()..width).rev().take_while(is_absent).count();
            let cells =
                (form.first_column()..end).map(|column| value(row, column).entry(report.keeps_values));
            grid.push(&value(row, 0).text(), cells, row as u64, false)?;
        }
        grid.finish(&self.layout, report)
    }

    fn read_points<'a>(
        &self,
        columns: &PointColumns,
        value: impl Fn(usize, usize) -> Value<'a>,
        report: &mut Report,
    ) -> Result<()> {
        let [height, width] = self.size;
        let (mut names, mut coordinates) =
            (Names::default(), Vec::with_capacity(height * columns.coordinates.len()));
        for row in 0..height {
            for &column in &columns.coordinates {
                let value = if column < width { value(row, column) } else { Value::Missing };
                let fault = || fault!("a coordinate must be a finite number, not {}", quoted(&value.text()));
                coordinates.push(value.coordinate().ok_or_else(|| fault().at(row as u64))?);
            }
            let name = columns.names.map(|column| value(row, column)).filter(|name| !name.is_missing());
            name.map(|name| names.insert(&name.text()));
        }
        points::finish(&self.layout, columns, names, coordinates, (0..height as u64).collect(), report);
        Ok(())
    }
}

/// CSV as a data frame writes it, or without headings the text that NumPy writes.
fn first_lines<'a>(
    headings: Option<&[String]>,
    [height, width]: [usize; 2],
    value: impl Fn(usize, usize) -> Value<'a>,
) -> String {
    let field = |value: Value<'a>| match value {
        _ if value.is_missing() && headings.is_some() => String::new(),
        Value::Text(text) if headings.is_none() => edge_list_field(text).into_owned(),
        Value::Text(text) => csv_field(text).into_owned(),
        _ => value.text().into_owned(),
    };
    let header = headings.map(|row| Vec::from_iter(row.iter().map(|cell| csv_field(cell))).join(","));
    let mut text = header.map_or(String::new(), |header| header + "\n");
    let separator = if headings.is_some() { "," } else { " " };
    // Twice the bytes, as quotes do not count towards the sample.
    for row in 0..height.min(Table::FIRST_ROWS) {
        if text.len() <= 2 * SAMPLE_BYTES {
            text += &(Vec::from_iter((0..width).map(|at| field(value(row, at)))).join(separator) + "\n");
        }
    }
    text
}
