//! Settles how a table is laid out, from the options and from its first rows.

use super::delimiter;
use super::header::{Top, position_of};
use super::row::{Row, comment_on};
use super::words::is_number;
use crate::read::error::{Fault, Result, counted, fault};
use crate::read::input::Input;
use crate::read::message::{Message, Setting};
use crate::read::options::{Column, Delimiter, ReadOptions};
use crate::{EDGE_LIST_HEADER, Names};

pub struct Layout {
    pub delimiter: Delimiter,
    pub header: Option<Row>,
    /// The columns of the two ends, counted from 0.
    pub columns: [usize; 2],
    /// The first rows below the header, which have not been consumed.
    pub sample: Vec<Row>,
    /// The first few comment lines.
    pub comments: Vec<String>,
    titles: usize,
    header_is_guessed: bool,
    rival_delimiter: Option<Delimiter>,
}

/// SNAP and KONECT state their counts within the first few comments.
const MAX_COMMENTS: usize = 16;

impl Layout {
    /// Consumes the comments, the title and the header at the top of the table.
    pub fn read(input: &mut Input, options: &ReadOptions, names: Option<&Names>) -> Result<Self> {
        let (comments, announced) = read_preamble(input)?;
        let has_comment_header = comments.last().is_some_and(|last| last == EDGE_LIST_HEADER);
        let (delimiter, rival_delimiter) = match options.delimiter.or(announced) {
            Some(delimiter) => (delimiter, None),
            None if has_comment_header && delimiter::are_spaced_pairs(input)? => (Delimiter::BLANKS, None),
            None => delimiter::guess(input, options.format)?,
        };
        let mut sample = delimiter::sample(input, delimiter)?;
        let top = Top { rows: &sample, delimiter, names };
        let chosen = options.columns.as_ref().map(|columns| &columns.0);
        let named = chosen.filter(|columns| columns.iter().any(|column| matches!(column, Column::Named(_))));
        let header_is_comment = has_comment_header && delimiter == Delimiter::BLANKS;
        let header = match (named, options.header) {
            (Some(_), Some(false)) => {
                let fault = Fault::new(Setting::named("columns")).then(" cannot use headings with ");
                return Err(fault.then(Setting::switch("header", false)));
            }
            (Some(columns), _) => Some(top.header_with(columns)?),
            (None, Some(true)) => Some(top.assumed_header()),
            (None, None) if !header_is_comment => top.guess_header(),
            (None, _) => None,
        };
        let header = header.filter(|&index| index < sample.len());
        let columns = match chosen {
            Some(columns) => columns.each_ref().map(|column| {
                position_of(column, header.map(|index| &sample[index])).expect("the header has the headings")
            }),
            None => top.guess_columns(header),
        };
        let skipped = header.map_or(0, |index| index + 1);
        for _ in 0..skipped {
            Row::default().read(input, delimiter, false)?;
        }
        let header = sample.drain(..skipped).next_back();
        let header_is_guessed = named.is_none() && options.header.is_none();
        let titles = skipped.saturating_sub(1);
        Ok(Self { delimiter, header, columns, sample, comments, titles, header_is_guessed, rival_delimiter })
    }

    /// Reads the next row, skipping the repeated header of files that were joined. False at the end.
    pub fn next_row(&self, input: &mut Input, row: &mut Row) -> Result<bool> {
        while row.read(input, self.delimiter, self.header.is_some())? {
            if !self.header.as_ref().is_some_and(|header| header.repeats(row)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The two names in `row`.
    #[inline]
    pub fn ends<'a>(&self, row: &'a Row) -> Result<[&'a str; 2]> {
        let ends = self.columns.map(|column| row.cell(column));
        let is_given = |column: usize| self.delimiter == Delimiter::BLANKS && column < row.len();
        match self.columns.into_iter().find(|&column| row.cell(column).is_empty() && !is_given(column)) {
            None => Ok(ends),
            Some(column) => {
                let fault = fault!(
                    "an edge needs two names, but column {} is empty in the row with {}",
                    column + 1,
                    row.shown()
                );
                let is_first =
                    self.header.is_none() && self.sample.len() > 1 && self.sample[0].line == row.line;
                Err(if is_first {
                    fault.remedy(Setting::switch("header", true), "skips the first row")
                } else {
                    fault
                }
                .at(row.line))
            }
        }
    }

    /// A guessed header that might be an edge after all: nothing above it, and nothing of CSV about it.
    pub fn doubtful_header(&self) -> Option<&Row> {
        let is_doubtful = self.header_is_guessed && self.titles == 0 && !self.delimiter.is_csv();
        self.header.as_ref().filter(|_| is_doubtful)
    }

    /// The header, if it calls one of the two columns a weight.
    pub fn header_with_weight_as_end(&self) -> Option<&Row> {
        let header = self.header.as_ref()?;
        self.columns
            .iter()
            .any(|&column| {
                header.cell(column).eq_ignore_ascii_case("weight")
                    && self.sample.iter().all(|row| row.len() <= header.len())
            })
            .then_some(header)
    }

    /// Whether the table is a square of numbers, whose first columns are no edges.
    pub fn is_matrix(&self) -> bool {
        let Some(first) = self.sample.first() else { return false };
        if let Some(header) = &self.header {
            let shift = first.len().saturating_sub(header.len());
            let mut rows = (1..header.len() + shift).zip(&self.sample);
            return self.sample.len() >= 2
                && header.len() >= 3
                && self.sample.len() < header.len() + shift
                && self
                    .sample
                    .iter()
                    .all(|row| row.cells().skip(1).all(|cell| cell.is_empty() || is_number(cell)))
                && rows.all(|(column, row)| row.cell(0) == header.cell(column - shift.min(column)));
        }
        let is_bit = |cell: &str| is_number(cell) && matches!(cell.parse(), Ok(0.0 | 1.0));
        let is_row = |row: &Row| row.len() == first.len() && row.cells().all(is_bit);
        first.len() >= 3
            && (self.sample.len() == first.len() || first.len() > 8)
            && self.sample.iter().all(is_row)
    }

    /// What was guessed. `remark` goes with the guess of a header.
    pub fn notices(&self, remark: Message) -> Vec<Message> {
        let mut notices = Vec::new();
        if let Some(rival) = self.rival_delimiter {
            let [used, rival] = [self.delimiter, rival].map(|delimiter| char::from(delimiter.0));
            notices.push(
                Message::from(format!("split the rows at `{used}`"))
                    .remedy(Setting::to("delimiter", rival), "would fit too"),
            );
        }
        if self.titles > 0 {
            notices.push(format!("skipped {} above the header", counted(self.titles, "title row")).into());
        }
        if let Some(header) = self.header.as_ref().filter(|_| self.header_is_guessed) {
            let guess =
                Message::from(format!("took line {}, {}, for a header (", header.line, header.shown()));
            notices.push(guess.then(remark).then(")"));
        }
        notices
    }
}

/// Consumes the blank lines and comments at the top, and Excel's `sep=;`, which names the delimiter.
fn read_preamble(input: &mut Input) -> Result<(Vec<String>, Option<Delimiter>)> {
    let (mut comments, mut announced) = (Vec::new(), None);
    loop {
        input.mark();
        let Some(line) = input.next_line()? else { break };
        if let Some(delimiter) =
            line.trim_matches('"').strip_prefix("sep=").and_then(|mark| mark.parse().ok())
        {
            announced = Some(delimiter);
        } else if comment_on(line).is_some() {
            // The last one is always kept, as it may be the header.
            comments.truncate(MAX_COMMENTS - 1);
            comments.push(line.trim_end().chars().take(200).collect());
        } else if !line.trim().is_empty() {
            break;
        }
    }
    input.rewind();
    Ok((comments, announced))
}
