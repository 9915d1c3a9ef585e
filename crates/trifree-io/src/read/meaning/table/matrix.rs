//! Reads a table that holds a matrix or one triangle of it, and finds the vertex of each row and column.

use trifree::Vertex;

use super::layout::Layout;
use super::shape::{Form, Labels, Part};
use crate::Names;
use crate::read::bytes::Input;
use crate::read::common::{
    Format, Message, Result, Setting, check_vertex_count, counted, ensure, fault, quoted,
};
use crate::read::formats::report::{Cell, Matrix, Mirror, Report, Storage};
use crate::read::formats::table::words::{heads_sums, is_number};

/// A matrix that is filled row by row.
pub struct Grid {
    pub matrix: Matrix,
    form: Form,
    names: Names,
    rows: usize,
    follows_the_columns: bool,
    ends_with_sums: bool,
}

pub fn read(input: &mut Input, layout: &Layout, form: Form, report: &mut Report) -> Result<()> {
    let mut grid = Grid::new(layout, form, report);
    layout.each_row(input, report.options, None, |row| {
        let cells = (form.first_column()..row.len()).map(|column| Cell::read(row.cell(column)));
        grid.push(row.cell(0), cells, row.line, row.is_spaced)
    })?;
    grid.finish(layout, report)
}

impl Grid {
    pub fn new(layout: &Layout, form: Form, report: &Report) -> Self {
        let header = layout.header.iter().filter(|_| form.labels != Labels::Rows);
        let names = header.flat_map(|row| row.cells().skip(form.first_column() - layout.offset)).collect();
        let mirror = if form.part == Part::Full { Mirror::Unknown } else { Mirror::Implied };
        let matrix = Matrix::new(Storage::Dense, mirror, report);
        Self { matrix, form, names, rows: 0, follows_the_columns: true, ends_with_sums: false }
    }

    /// Adds a row. Unless it `is_spaced`, empty cells at the end of a full row may be left out.
    pub fn push(
        &mut self,
        label: &str,
        cells: impl ExactSizeIterator<Item = Cell>,
        line: u64,
        is_spaced: bool,
    ) -> Result<()> {
        let (Form { labels, part, width, has_diagonal }, index) = (self.form, self.rows);
        // The column of the first entry, the number of entries, and the vertex of a row without a label.
        let (first, expected, position) = match part {
            Part::Full => (0, width, index),
            Part::Upper => (index + usize::from(!has_diagonal), width.saturating_sub(index), index),
            Part::Lower => (0, width + index, width + index - usize::from(has_diagonal)),
        };
        let found = cells.len();
        let fits = found == expected || found < expected && !is_spaced && part == Part::Full;
        ensure!(fits, "the matrix has {} here, but this row has {found}", counted(expected, "column"));
        let u = if labels == Labels::Columns { position as Vertex } else { self.names.insert(label) };
        let cause =
            if position == index { "a second row is labelled" } else { "the triangle lacks a row above" };
        ensure!(labels != Labels::Rows || u as usize == position, "{cause} {}", quoted(label));
        self.follows_the_columns &= u as usize == index;
        self.ends_with_sums = labels != Labels::Columns && heads_sums(label);
        self.rows = check_vertex_count(index as u64 + 1)?;
        (first as Vertex..).zip(cells).for_each(|(v, cell)| self.matrix.push([u, v], cell, line));
        Ok(())
    }

    pub fn finish(mut self, layout: &Layout, report: &mut Report) -> Result<()> {
        let (Form { labels, part, width, has_diagonal }, options) = (self.form, report.options);
        let (is_asked, ask) = (options.format == Some(Format::Matrix), Setting::to("format", Format::Matrix));
        if self.ends_with_sums && !is_asked {
            let fault = fault!("the last row of the matrix seems to hold sums");
            return Err(fault.remedy(ask, "takes it for a vertex"));
        }
        // Without a diagonal, the row of one vertex is empty, and the file may leave that row out.
        let spare = usize::from(!has_diagonal);
        let (rows, columns) = match part {
            Part::Full => (self.rows + spare, width),
            Part::Upper => (self.rows.min(width) + spare, width + spare),
            Part::Lower => (width + self.rows + spare - 1, width + self.rows + spare - 1),
        };
        if labels == Labels::Columns && layout.header.is_none() {
            self.names = Names::numbered(0, columns);
        }
        let (order, graph) = (self.names.len(), &mut *report.graph);
        if [rows, columns].iter().chain(layout.top.counts.first()).any(|&count| count != order) {
            ensure!(part == Part::Full, "the triangle lacks a row or a label (is it truncated?)");
            let size = format!("{} and {}", counted(rows, "row"), counted(columns, "column"));
            let is_bipartite = order == rows + columns;
            let is_graph =
                labels == Labels::Both && (is_bipartite || !self.names.iter().all(|name| is_number(&name)));
            ensure!(is_graph, "the matrix has {size}; only a square one is a graph (is it truncated?)");
            if self.follows_the_columns && rows < columns && !is_asked {
                let fault = fault!("the matrix has {size}, so it is truncated or ends with other data");
                return Err(fault.remedy(ask, "takes each column for a vertex"));
            }
            let guess = Message::from(format!("took the labels of {size} for {}", counted(order, "vertex")));
            if !is_bipartite {
                graph.warn(guess.then(", as only some are on both sides"));
            } else if rows != columns && self.matrix.has_weights && options.wants_weights() && !is_asked {
                graph.warn(guess.remedy(Setting::to("format", Format::Points), "reads each row as a point"));
            } else {
                graph.note(guess);
            }
            self.matrix.mirror = if is_bipartite { Mirror::Implied } else { Mirror::Unknown };
        } else if labels == Labels::Rows && layout.header.is_some() {
            let guess = "took the labels of the rows for the columns too, as the matrix is symmetric";
            // R and pandas number the columns.
            let is_numbered = layout.heading(1).ends_with(|c: char| c.is_ascii_digit());
            if is_numbered { graph.note(guess) } else { graph.warn(guess) }
        }
        (graph.names, report.matrix) = (self.names, Some(self.matrix));
        Ok(())
    }
}
