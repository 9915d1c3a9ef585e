//! How a table is read: its dialect, its header and its shape, with the first rows that show them.

use super::shape::{Shape, Side};
use crate::read::bytes::Input;
use crate::read::common::{Column, Message, ReadOptions, Result, Setting, counted};
use crate::read::formats::table::row::{Dialect, Row, comment_on};
use crate::read::formats::table::rows::{Rows, Tags, tag_in};
use crate::read::formats::table::top::{SAMPLE_BYTES, SAMPLE_ROWS, Top};
use crate::read::formats::table::words::{axis, has_typical_headings, is_number};

/// It starts without a header, and the rules amend it.
#[derive(Clone, Default)]
pub struct Layout {
    pub top: Top,
    pub dialect: Dialect,
    pub shape: Shape,
    /// The number of rows above the header.
    pub titles: usize,
    pub header: Option<Row>,
    /// The header, or a comment that heads the columns.
    pub headings: Option<Row>,
    /// 1 if the first column has row names and no heading, as R writes it.
    pub offset: usize,
    /// The first rows below the header, which have not been consumed.
    pub sample: Vec<Row>,
    /// Whether the table has no further rows.
    pub is_whole: bool,
    /// Whether lines that start with a name such as `#rust` are read as rows.
    pub reads_tags: bool,
    /// How many such lines were skipped as comments.
    pub tagged_lines: usize,
    pub header_is_guessed: bool,
    /// Whether the first row came close to being a header.
    pub first_row_is_doubtful: bool,
    /// What else the table could be, in words, with the setting that reads it so.
    pub rivals: Vec<(String, Setting)>,
    /// Any other notices about the choice.
    pub remarks: Vec<Message>,
    /// Why the shape was chosen.
    pub reason: &'static str,
}

impl Layout {
    /// Splits the first rows in `dialect`, without consuming any input. They end early at a row that cannot be split.
    pub fn sample(input: &mut Input, top: &Top, dialect: Dialect, tags: Tags) -> Result<Self> {
        let (mut reader, mut sample, mut is_whole) = (Rows::new(dialect, tags), Vec::new(), false);
        input.look_ahead(|input| {
            let (mut row, mut bytes) = (Row::default(), 0);
            while sample.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
                match reader.next(input, &mut row) {
                    Ok(true) => bytes += row.bytes(),
                    outcome => return is_whole = outcome.is_ok(),
                }
                sample.push(row.clone());
            }
        })?;
        // The last comment above the rows may be a header, as in `# from to`.
        let headings = top.comments.last().and_then(|(number, comment)| {
            let mut row = Row::default();
            row.split(dialect, *number, comment_on(comment)?).ok().filter(|&in_quotes| !in_quotes)?;
            let fits = sample.first().is_none_or(|first| first.line > *number && first.len() == row.len());
            // A line such as `#a b` is more likely an edge than a header.
            let is_short = tag_in(comment).is_some() && row.cell(0).len() == 1;
            let is_typical = has_typical_headings(&row) || row.cells().filter_map(axis).count() >= 2;
            (fits && !is_short && is_typical && !row.cells().any(is_number)).then_some(row)
        });
        let table = Self { top: top.clone(), dialect, headings, sample, is_whole, ..Self::default() };
        Ok(Self { tagged_lines: table.could_be_rows(reader).len(), reason: "that was asked for", ..table })
    }

    /// The same table with this row of the sample as its header. The rows above it are titles.
    pub fn under(&self, header: Option<usize>) -> Self {
        let mut table = self.clone();
        if let Some(index) = header.filter(|&index| index < self.sample.len()) {
            (table.titles, table.header) = (index, table.sample.drain(..=index).next_back());
            table.headings = table.header.clone();
        }
        table
    }

    pub fn holding(self, shape: Shape, reason: &'static str) -> Self {
        Self { shape, reason, ..self }
    }

    pub fn description(&self) -> String {
        let header = self.header.as_ref().map(|row| format!("headed by line {}, {}", row.line, row.shown()));
        let header = header.unwrap_or("without a header".to_owned());
        format!("{}; {}; {header}", self.shape.describe().0, self.dialect.describe().0)
    }

    /// The remarks, and a warning for each rival. No settings apply to a side file, so it is told of none.
    pub fn doubts(&self, is_side: bool) -> impl Iterator<Item = Message> {
        self.remarks.iter().cloned().chain(self.rivals.iter().map(move |(other, setting)| {
            let ours = self.shape.describe().0;
            let doubt = Message::from(format!("read the table as {ours}, but it could be {other}"));
            if is_side { doubt } else { doubt.remedy(setting.clone(), "reads it so") }.into_warning()
        }))
    }

    /// A reader for the rows below the header.
    pub fn rows<'a>(&self, options: &ReadOptions, side: Option<Side<'a>>) -> Rows<'a> {
        let has_words = self.sample.is_empty()
            || self.sample.iter().any(|row| !is_number(row.cell(0)) || !is_number(row.cell(1)));
        // A spreadsheet writes no comments, and does not quote a name such as `#rust`.
        let is_spreadsheet = self.header.is_some() && self.dialect.delimiter.is_csv();
        let usual = match side {
            Some(side) if !side.adds_names || self.header.is_none() => Tags::Known(side.names),
            _ if self.reads_tags || is_spreadsheet && has_words => Tags::WordsAndNumbers,
            _ if is_spreadsheet => Tags::Words,
            _ => Tags::Paired,
        };
        let mut rows = Rows::new(self.dialect, usual.unless(options.comments));
        let widest = self.sample.iter().map(Row::len).max().filter(|_| self.dialect.is_blanks());
        rows.widths = match &self.shape {
            Shape::Columns(columns) => {
                (columns.iter().max().map_or(2, |last| last + 1), widest.unwrap_or(usize::MAX))
            }
            Shape::Neighbours => (1, usize::MAX),
            _ => (2, usize::MAX),
        };
        rows
    }

    /// Calls `each` for every row below the header. Returns the comments that could be rows, such as `#rust 1`.
    pub fn each_row(
        &self,
        input: &mut Input,
        options: &ReadOptions,
        side: Option<Side>,
        mut each: impl FnMut(&Row) -> Result<()>,
    ) -> Result<Vec<Row>> {
        let (mut rows, mut row) = (self.rows(options, side), Row::default());
        while rows.next(input, &mut row)? {
            if !self.is_header(&row) {
                each(&row).map_err(|fault| fault.at(row.line))?;
            }
        }
        Ok(self.could_be_rows(rows))
    }

    fn could_be_rows(&self, reader: Rows) -> Vec<Row> {
        reader.set_aside.into_iter().filter(|row| tag_in(row.cell(0)).is_some() && !self.heads(row)).collect()
    }

    /// The heading of a column, or an empty string.
    pub fn heading(&self, column: usize) -> &str {
        let cell = self.headings.as_ref().zip(column.checked_sub(self.offset));
        cell.map_or("", |(row, column)| row.cell(column))
    }

    /// Where a column is that the user has chosen.
    pub fn position(&self, column: &Column) -> Option<usize> {
        match column {
            Column::Index(index) => Some(*index),
            Column::Named(name) => Some(self.headings.as_ref()?.position(name)? + self.offset),
        }
    }

    /// The line to blame for a fault of the whole table.
    pub fn first_line(&self) -> u64 {
        self.sample.first().or(self.header.as_ref()).map_or(1, |row| row.line)
    }

    /// Whether `row` is the comment that heads the columns.
    pub fn heads(&self, row: &Row) -> bool {
        self.headings.as_ref().is_some_and(|headings| headings.line == row.line)
    }

    /// Whether `row` is the header again, as in files that were joined.
    pub fn is_header(&self, row: &Row) -> bool {
        self.header.as_ref().is_some_and(|header| header.repeats(row) && !header.cells().all(is_number))
    }

    /// The notices about skipped titles and a guessed header. `remark` gives the reason for the guess, or the
    /// setting that overrules it.
    pub fn header_notices(&self, remark: Message) -> Vec<Message> {
        let titles = (self.titles > 0)
            .then(|| format!("skipped {} above the header", counted(self.titles, "title row")).into());
        let header = self.header.as_ref().filter(|_| self.header_is_guessed).map(|header| {
            let guess = format!("took line {}, {}, for a header (", header.line, header.shown());
            Message::from(guess).then(remark).then(")")
        });
        titles.into_iter().chain(header).collect()
    }
}
