//! Reads one row after another, and tells comments from rows that start with a name such as `#rust`.

use super::row::{Dialect, Row, comment_on};
use crate::Names;
use crate::read::bytes::Input;
use crate::read::common::{Message, Result, Setting, check_length, counted, fault};

/// A tag is a name that starts like a comment, such as `#rust` or `%1`. This says which of the lines that
/// start with `#`, `%` or `//` are read as rows.
#[derive(Clone, Copy)]
pub enum Tags<'a> {
    /// All such lines are comments, and none is set aside for a second look.
    Never,
    /// A line is a row if its first two cells are both tags.
    Paired,
    /// As `Paired`, and also if the line starts with a tag such as `#rust`, which has a letter after the
    /// mark.
    Words,
    /// A line is a row if it starts with any tag, including one such as `#1`.
    WordsAndNumbers,
    /// As `Paired`, and also if the line starts with one of these names.
    Known(&'a Names),
    /// All such lines are rows.
    Always,
}

impl Tags<'_> {
    /// These, unless the user has said whether such lines are `comments`.
    pub fn unless(self, comments: Option<bool>) -> Self {
        comments.map_or(self, |are_comments| if are_comments { Self::Never } else { Self::Always })
    }
}

pub struct Rows<'a> {
    pub dialect: Dialect,
    pub tags: Tags<'a>,
    /// The fewest and the most cells with which a line that starts like a comment can be a row.
    pub widths: (usize, usize),
    /// Lines that were skipped as comments but have the shape of a row. The caller decides what they are once
    /// it knows the names in the rest of the file.
    pub set_aside: Vec<Row>,
}

impl<'a> Rows<'a> {
    pub fn new(dialect: Dialect, tags: Tags<'a>) -> Self {
        Self { dialect, tags, widths: (2, usize::MAX), set_aside: Vec::new() }
    }

    /// Reads the next row that is neither empty, nor a ruled line, nor a comment. False at the end.
    pub fn next(&mut self, input: &mut Input, row: &mut Row) -> Result<bool> {
        while let Some((number, line)) = input.next_numbered_line()? {
            if comment_on(line).is_some() && !matches!(self.tags, Tags::Always) {
                if self.is_row_after_all(row, number, line) {
                    return Ok(true);
                }
                continue;
            }
            if is_ruled(line) {
                continue;
            }
            let mut in_quotes = row.split(self.dialect, number, line)?;
            while in_quotes {
                let unclosed = || fault!("the quote that opens here is never closed").at(number);
                check_length(row.bytes(), "the cell").map_err(|_| unclosed())?;
                let line = input.next_line()?.ok_or_else(unclosed)?;
                in_quotes = row.split_more(self.dialect, line).map_err(|fault| fault.at(number))?;
            }
            while self.dialect.is_wrapped && row.len() > 0 && input.peek_byte()? == Some(b' ') {
                check_length(row.bytes(), "the row")?;
                row.split_at_blanks(input.next_line()?.unwrap_or(""))?;
            }
            if row.len() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a line that starts like a comment is a row. If that is still open, the line is set aside.
    fn is_row_after_all(&mut self, row: &mut Row, number: u64, line: &str) -> bool {
        // NetworkX writes two comments, its command line and then the time. So the earlier line was no row.
        if line.starts_with("# GMT ") {
            self.set_aside.clear();
        }
        let (fewest, most) = self.widths;
        if matches!(self.tags, Tags::Never)
            || !matches!(row.split(self.dialect, number, line), Ok(false))
            || row.len() + row.tagged_cells().count() < fewest
            || row.len() > most
        {
            return false;
        }
        let first = tag_in(row.cell(0));
        let is_paired = first.is_some() && tag_in(row.cell(1)).is_some();
        let is_row = match self.tags {
            Tags::Words => is_paired || first.is_some_and(|tag| tag.starts_with(char::is_alphabetic)),
            Tags::WordsAndNumbers => first.is_some(),
            Tags::Known(names) => {
                is_paired
                    || names.find(row.cell(0)).is_some() && row.cell(0).len() > usize::from(row.is_spaced)
            }
            _ => is_paired,
        };
        if !is_row {
            self.set_aside.push(row.clone());
        }
        is_row
    }
}

/// What follows the mark in a name such as `#rust` or `%1`.
pub fn tag_in(cell: &str) -> Option<&str> {
    comment_on(cell).filter(|tag| tag.starts_with(char::is_alphanumeric))
}

/// The comment mark (`#`, `%` or `//`) that `cell` starts with, or an empty string.
pub fn mark_of(cell: &str) -> &str {
    &cell[..cell.len() - comment_on(cell).map_or(cell.len(), str::len)]
}

/// A line such as `|---|---|`, `=====` or a Markdown fence, which only decorates a table.
#[inline]
fn is_ruled(line: &str) -> bool {
    line.strip_prefix("```").is_some_and(|language| language.bytes().all(|byte| byte.is_ascii_lowercase()))
        || line.bytes().all(|byte| b"-=+|: ".contains(&byte))
            && (line.contains("---") || line.contains("===") || line.contains("|:-"))
}

/// The warning about lines that were skipped as comments although they look like rows. No settings apply to a
/// side file, so it is told of none.
pub fn skipped_notice(skipped: &[Row], is_side: bool) -> Option<Message> {
    let (row, line, lines) = (skipped.first()?.shown(), skipped[0].line, counted(skipped.len(), "line"));
    let doubt = format!("took {lines} in the shape of a row for comments, first {row} on line {line}");
    let doubt = Message::from(doubt).into_warning();
    Some(if is_side { doubt } else { doubt.remedy(Setting::switch("comments", false), "reads them") })
}
