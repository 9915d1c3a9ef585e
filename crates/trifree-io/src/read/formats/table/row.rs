//! Splits lines into cells, and undoes their quoting.

use crate::escape::{escaped_char, without_formula_guard};
use crate::read::common::{Delimiter, Result, Setting, bail, ensure, fault, quoted};

/// Where blanks separate the cells, brackets and single quotes can group words only in this many cells: the
/// two names and the edge's data.
const GROUPED_CELLS: usize = 3;
const NAME_WIDTH: usize = 10;

/// The rules by which a line is split into cells.
#[derive(Clone, Copy, PartialEq)]
pub struct Dialect {
    pub delimiter: Delimiter,
    /// A mark that ends each row, as in `a b;`.
    pub terminator: Option<char>,
    /// Whether a delimiter inside brackets or single quotes is part of the cell, as in `(0, 1),(1, 1)`.
    pub has_groups: bool,
    /// Whether indented lines continue the row above, as in PHYLIP.
    pub is_wrapped: bool,
    pub frame: Frame,
}

/// The syntax around the cells of a row.
#[derive(Clone, Copy, PartialEq)]
pub enum Frame {
    Bare,
    /// `('a', 'b')`
    Tuple,
    /// `a: b c`
    Colon,
    /// The first [`NAME_WIDTH`] characters are a name, which may have blanks, as in strict PHYLIP.
    Fixed,
}

impl Default for Dialect {
    fn default() -> Self {
        Self::plain(Delimiter::BLANKS)
    }
}

impl Dialect {
    pub fn plain(delimiter: Delimiter) -> Self {
        Self { delimiter, terminator: None, has_groups: false, is_wrapped: false, frame: Frame::Bare }
    }

    pub fn is_blanks(self) -> bool {
        self.delimiter == Delimiter::BLANKS
    }

    /// Words for the delimiter, and the setting that asks for it.
    pub fn describe(self) -> (String, Setting) {
        let name = self.delimiter.name();
        let mark = if name.len() > 1 { format!("{name}s") } else { format!("`{name}`") };
        (format!("split at {mark}"), Setting::to("delimiter", name))
    }
}

/// The cells of one row, up to the last that is not empty.
#[derive(Clone, Default)]
pub struct Row {
    text: String,
    cells: Vec<Cell>,
    /// How many cells at the end start at a `#` or `%` that no blank follows. They are either a comment or
    /// names such as `#rust`, which the caller decides.
    tagged: usize,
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
    /// The number of cells before any that may be a comment.
    pub fn len(&self) -> usize {
        self.cells.len() - self.tagged
    }

    /// The cells at the end that may be a comment, or names such as `#rust`.
    pub fn tagged_cells(&self) -> impl Iterator<Item = &str> {
        (self.len()..self.cells.len()).map(|index| self.cell(index))
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + self.cells.len()
    }

    /// The text of a cell, or an empty string past the end of the row.
    #[inline]
    pub fn cell(&self, index: usize) -> &str {
        let Some(cell) = self.cells.get(index) else { return "" };
        let start = if index == 0 { 0 } else { self.cells[index - 1].end };
        &self.text[start as usize..cell.end as usize]
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.cell(index))
    }

    pub fn filled_cells(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The column of a heading, which is given in lower case.
    pub fn position(&self, heading: &str) -> Option<usize> {
        self.cells().position(|cell| cell.to_lowercase() == heading)
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        self.cells.get(index).is_some_and(|cell| cell.quoted)
    }

    /// Whether `other` has the same cells, quoted alike.
    pub fn repeats(&self, other: &Self) -> bool {
        self.text == other.text && self.cells == other.cells
    }

    /// The row's text, shortened and quoted for a message.
    pub fn shown(&self) -> String {
        quoted(&self.filled_cells().take(40).collect::<Vec<_>>().join(" "))
    }

    /// Replaces this row by the cells of `line`. Returns whether the line ends inside quotes.
    pub fn split(&mut self, dialect: Dialect, number: u64, mut line: &str) -> Result<bool> {
        self.text.clear();
        self.cells.clear();
        (self.tagged, self.line, self.is_spaced) = (0, number, false);
        if let Some(terminator) = dialect.terminator {
            line = line.trim_end().strip_suffix(terminator).unwrap_or(line);
        }
        match dialect.frame {
            _ if dialect.frame != Frame::Bare && line.trim().is_empty() => return Ok(false),
            Frame::Bare => {}
            Frame::Tuple => {
                let unframed = || fault!("expected a pair in brackets, found {}", quoted(line));
                line = inside_tuple(line).ok_or_else(unframed)?;
            }
            Frame::Colon | Frame::Fixed => {
                let parts = if dialect.frame == Frame::Colon { around_colon(line) } else { after_name(line) };
                let Some((head, rest)) = parts else {
                    bail!("expected a name first, found {}", quoted(line))
                };
                self.text.push_str(head);
                self.end_cell(false);
                line = rest;
            }
        }
        // People who edit a tab-separated list by hand add rows with spaces.
        let lacks_tabs = || !line.contains(['\t', '"']) && line.split_ascii_whitespace().count() == 2;
        if dialect.is_blanks() || dialect.delimiter == Delimiter::TAB && lacks_tabs() {
            return self.split_at_blanks(line).map(|()| false);
        }
        self.split_at(dialect, line, false)
    }

    /// Continues a quoted cell on the next line. Returns whether that line ends inside quotes too.
    pub fn split_more(&mut self, dialect: Dialect, line: &str) -> Result<bool> {
        self.text.push('\n');
        self.split_at(dialect, line, true)
    }

    fn end_cell(&mut self, quoted: bool) {
        self.cells.push(Cell { end: self.text.len() as u32, quoted });
    }

    /// Splits by the rules of CSV. Returns whether the line ends inside quotes.
    fn split_at(&mut self, dialect: Dialect, mut rest: &str, mut in_quotes: bool) -> Result<bool> {
        let delimiter = dialect.delimiter;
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
                let advice = "write a quote in a name as `\"\"`";
                ensure!(
                    rest.is_empty() || rest.starts_with(mark),
                    "{} follows a closing quote; {advice}",
                    quoted(rest)
                );
            } else if dialect.has_groups
                && let Some(end) = group_length(rest, |after| after.is_empty() || after.starts_with(mark))
            {
                in_quotes = rest.starts_with('\'');
                self.text.push_str(if in_quotes { &rest[1..end - 1] } else { &rest[..end] });
                rest = &rest[end..];
            } else {
                let end = rest.bytes().position(|byte| byte == delimiter.0).unwrap_or(rest.len());
                self.text.push_str(rest[..end].trim_end());
                rest = &rest[end..];
            }
            if delimiter != Delimiter::BAR {
                self.remove_formula_guard();
            }
            self.end_cell(std::mem::take(&mut in_quotes));
            let Some(next) = rest.strip_prefix(mark) else { break };
            rest = next;
        }
        while self.len() > 0 && self.cell(self.len() - 1).is_empty() {
            self.cells.pop();
        }
        Ok(false)
    }

    /// Appends `text` up to the closing quote, and returns what follows it, or `None` if the quote stays
    /// open.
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

    /// Adds the cells of `line`.
    pub fn split_at_blanks(&mut self, line: &str) -> Result<()> {
        self.is_spaced = true;
        let mut rest = line.trim();
        // A no-break space is part of a name, unless the line has no other blanks.
        let is_any_blank = !rest.is_ascii() && !rest.contains([' ', '\t']);
        let is_blank = |c: char| c.is_whitespace() && (c.is_ascii() || is_any_blank);
        let mut in_tags = false;
        while !rest.is_empty() {
            // The second name may be a hashtag, so only `# ` starts a comment there.
            if let Some(comment) = rest.strip_prefix(['#', '%']).filter(|_| !self.cells.is_empty()) {
                if comment.starts_with(' ')
                    || self.cells.len() >= 2 && !comment.starts_with(char::is_alphanumeric)
                {
                    break;
                }
                in_tags |= self.cells.len() >= 2;
            }
            let may_group = self.cells.len() < GROUPED_CELLS;
            let group = if may_group { group_length(rest, starts_with_blank_or_ends) } else { None };
            let is_single_quoted = group.is_some() && rest.starts_with('\'');
            let is_quoted = is_single_quoted || rest.starts_with('"');
            if let Some(inside) = rest.strip_prefix('"').filter(|_| !in_tags) {
                rest = self.append_escaped(inside)?;
            } else {
                let end = group.or_else(|| rest.find(is_blank)).unwrap_or(rest.len());
                self.text.push_str(if is_single_quoted { &rest[1..end - 1] } else { rest[..end].trim_end() });
                rest = &rest[end..];
            }
            self.end_cell(is_quoted);
            self.tagged += usize::from(in_tags);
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

/// What a line such as `(1, 2),` has between its brackets.
pub fn inside_tuple(line: &str) -> Option<&str> {
    let line = line.trim().trim_end_matches(',');
    let end = group_length(line, str::is_empty).filter(|_| line.starts_with(['(', '[']))?;
    Some(&line[1..end - 1])
}

/// The name and the list on a line such as `0 : 1 2;` or `'a': ['b', 'c'],`.
pub fn around_colon(line: &str) -> Option<(&str, &str)> {
    let (head, list) = line.split_once(':').filter(|(_, list)| starts_with_blank_or_ends(list))?;
    let head = head.trim().trim_start_matches('{').trim_matches(['\'', '"']);
    // In `a b {'weight': 1}` and `a b colour: red` the colon belongs to the data.
    let is_name = !head.contains(['{', '\t', ',', ';']) && (1..=2).contains(&head.split_whitespace().count());
    is_name.then(|| (head, list.trim_matches([' ', '\t', '[', ']', '{', '}', ',', ';'])))
}

/// The name in the first columns of a line, and the rest.
fn after_name(line: &str) -> Option<(&str, &str)> {
    let (name, rest) = line.split_at(line.char_indices().nth(NAME_WIDTH).map_or(line.len(), |(at, _)| at));
    (!name.starts_with(' ')).then(|| (name.trim(), rest))
}

fn starts_with_blank_or_ends(text: &str) -> bool {
    text.chars().next().is_none_or(char::is_whitespace)
}

/// The length of the cell at the start of `text` if it is like `(0, 1)`, `{'weight': 2}` or `'New York'`.
#[inline]
fn group_length(text: &str, may_follow: impl Fn(&str) -> bool) -> Option<usize> {
    let (open, close) = match text.as_bytes().first()? {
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
    Some(last + 2).filter(|&end| may_follow(&text[end..]))
}
