//! Splits lines into cells, and undoes their quoting.

use crate::escape::{escaped_char, without_formula_guard};
use crate::read::error::{Result, fault, quoted};
use crate::read::input::Input;
use crate::read::limits::check_length;
use crate::read::options::Delimiter;

/// Brackets and single quotes keep a cell together only among the first cells: two names and their data.
const GROUPED_CELLS: usize = 3;

/// The cells of one row, up to the last that is not empty.
#[derive(Clone, Default)]
pub struct Row {
    text: String,
    cells: Vec<Cell>,
    pub line: u64,
    /// Whether blanks separated the cells, whatever delimiter was asked for.
    pub is_spaced: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct Cell {
    end: u32,
    quoted: bool,
}

impl Row {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + self.cells.len()
    }

    /// Empty past the end of the row.
    #[inline]
    pub fn cell(&self, index: usize) -> &str {
        let Some(cell) = self.cells.get(index) else { return "" };
        let start = if index == 0 { 0 } else { self.cells[index - 1].end };
        &self.text[start as usize..cell.end as usize]
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.cell(index))
    }

    pub fn filled_cells(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        self.cells.get(index).is_some_and(|cell| cell.quoted)
    }

    /// Whether `other` has the same cells, quoted alike.
    pub fn repeats(&self, other: &Self) -> bool {
        self.text == other.text && self.cells == other.cells
    }

    /// The row for a message.
    pub fn shown(&self) -> String {
        quoted(&self.filled_cells().take(40).collect::<Vec<_>>().join(" "))
    }

    /// Reads the next row that is neither empty nor a comment, or returns false at the end.
    ///
    /// Below a header (`in_body`), `#tag,b` is a row: a spreadsheet sees no reason to quote such a name.
    pub fn read(&mut self, input: &mut Input, delimiter: Delimiter, in_body: bool) -> Result<bool> {
        loop {
            self.text.clear();
            self.cells.clear();
            self.is_spaced = false;
            self.line = input.next_line_number();
            let Some(line) = input.next_line()? else { return Ok(false) };
            if let Some(comment) = comment_on(line) {
                let is_tag =
                    comment.starts_with(char::is_alphabetic) && comment.contains(char::from(delimiter.0));
                if !(in_body && is_tag && delimiter.is_csv()) {
                    continue;
                }
            }
            if delimiter == Delimiter::BLANKS {
                self.split_at_blanks(line)?;
                if self.len() > 0 {
                    return Ok(true);
                }
                continue;
            }
            // People who edit a tab-separated list by hand add rows with spaces.
            if delimiter == Delimiter::TAB
                && !line.contains(['\t', '"'])
                && line.split_whitespace().count() == 2
            {
                return self.split_at_blanks(line).map(|()| true);
            }
            let mut in_quotes = self.split_at(delimiter, line, false)?;
            while in_quotes {
                let unclosed = || fault!("the quote that opens here is never closed").at(self.line);
                check_length(self.text.len(), "the cell").map_err(|_| unclosed())?;
                let line = input.next_line()?.ok_or_else(unclosed)?;
                self.text.push('\n');
                in_quotes = self.split_at(delimiter, line, true).map_err(|fault| fault.at(self.line))?;
            }
            while self.len() > 0 && self.cell(self.len() - 1).is_empty() {
                self.cells.pop();
            }
            if self.len() > 0 {
                return Ok(true);
            }
        }
    }

    fn end_cell(&mut self, quoted: bool) {
        self.cells.push(Cell { end: self.text.len() as u32, quoted });
    }

    /// Splits by the rules of CSV. Returns whether the line ends inside quotes.
    fn split_at(&mut self, delimiter: Delimiter, mut rest: &str, mut in_quotes: bool) -> Result<bool> {
        let mark = char::from(delimiter.0);
        let is_padding = |c: char| c != mark && c.is_whitespace();
        loop {
            if !in_quotes {
                rest = rest.trim_start_matches(is_padding);
                if let Some(inside) = rest.strip_prefix('"') {
                    (rest, in_quotes) = (inside, true);
                }
            }
            if in_quotes {
                let Some(after) = self.append_to_closing_quote(rest) else { return Ok(true) };
                rest = after.trim_start_matches(is_padding);
                if !rest.is_empty() && !rest.starts_with(mark) {
                    return Err(fault!(
                        "{} follows a closing quote; write a quote in a name as `\"\"`",
                        quoted(rest)
                    ));
                }
            } else {
                let end = rest.bytes().position(|byte| byte == delimiter.0).unwrap_or(rest.len());
                self.text.push_str(rest[..end].trim_end());
                rest = &rest[end..];
            }
            if delimiter != Delimiter::BAR {
                self.remove_formula_guard();
            }
            self.end_cell(std::mem::take(&mut in_quotes));
            match rest.strip_prefix(mark) {
                Some(next) => rest = next,
                None => return Ok(false),
            }
        }
    }

    /// Returns what follows the closing quote, if `text` has it.
    fn append_to_closing_quote<'a>(&mut self, mut text: &'a str) -> Option<&'a str> {
        while let Some((piece, after)) = text.split_once('"') {
            self.text.push_str(piece);
            let Some(inside) = after.strip_prefix('"') else { return Some(after) };
            self.text.push('"');
            text = inside;
        }
        self.text.push_str(text);
        None
    }

    fn remove_formula_guard(&mut self) {
        let start = self.cells.last().map_or(0, |cell| cell.end as usize);
        if without_formula_guard(&self.text[start..]).len() < self.text.len() - start {
            self.text.remove(start);
        }
    }

    fn split_at_blanks(&mut self, line: &str) -> Result<()> {
        self.is_spaced = true;
        let mut rest = line.trim_start();
        while !rest.is_empty() {
            // The second name may be a hashtag, so only `# ` starts a comment there.
            if let Some(comment) = rest.strip_prefix(['#', '%'])
                && (self.len() >= 2 || comment.starts_with(' '))
            {
                break;
            }
            let group = if self.len() < GROUPED_CELLS { group_length(rest) } else { None };
            let is_quoted = rest.starts_with('"') || group.is_some() && rest.starts_with('\'');
            if let Some(inside) = rest.strip_prefix('"') {
                rest = self.append_escaped(inside)?;
            } else {
                let end = group.or_else(|| rest.find(char::is_whitespace)).unwrap_or(rest.len());
                self.text.push_str(if is_quoted { &rest[1..end - 1] } else { &rest[..end] });
                rest = &rest[end..];
            }
            self.end_cell(is_quoted);
            rest = rest.trim_start();
        }
        Ok(())
    }

    /// Appends a quoted name with backslash escapes, and returns what follows its closing quote.
    fn append_escaped<'a>(&mut self, mut text: &'a str) -> Result<&'a str> {
        while let Some(position) = text.find(['"', '\\']) {
            self.text.push_str(&text[..position]);
            let after = &text[position + 1..];
            let (c, length) = match text.as_bytes()[position] {
                b'\\' => escaped_char(after).unwrap_or(('\\', 0)),
                _ if after.starts_with('"') => ('"', 1),
                _ if starts_with_blank_or_ends(after) => return Ok(after),
                _ => return Err(fault!("{} follows a closing quote", quoted(after))),
            };
            self.text.push(c);
            text = &after[length..];
        }
        Err(fault!("a quote is never closed"))
    }
}

/// The text of a comment line.
pub fn comment_on(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(' ');
    line.strip_prefix(['#', '%']).or_else(|| line.strip_prefix("//"))
}

fn starts_with_blank_or_ends(text: &str) -> bool {
    text.chars().next().is_none_or(char::is_whitespace)
}

/// The length of the cell at the start of `text` if it is like `(0, 1)`, `{'weight': 2}` or `'New York'`.
#[inline]
fn group_length(text: &str) -> Option<usize> {
    let (open, close) = match text.as_bytes()[0] {
        b'(' => (b'(', b')'),
        b'[' => (b'[', b']'),
        b'{' => (b'{', b'}'),
        b'\'' => (b'\'', b'\''),
        _ => return None,
    };
    // A lone bracket is a name, as in a graph of words.
    if starts_with_blank_or_ends(&text[1..]) || text.as_bytes()[1] == b'\'' && open == b'\'' {
        return None;
    }
    let mut depth = 1;
    let last = text.bytes().skip(1).position(|byte| {
        depth += if byte == close { -1 } else { i32::from(byte == open) };
        depth == 0
    })?;
    Some(last + 2).filter(|&end| starts_with_blank_or_ends(&text[end..]))
}
