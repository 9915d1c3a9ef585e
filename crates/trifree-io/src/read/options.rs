//! What a user can say to overrule the readers' guesses.

use std::str::FromStr;

use super::error::InvalidOption;
use super::format::Format;

/// Overrides for reading a graph. The default guesses everything from the content.
///
/// A [`Message`](super::Message) may recommend any of them, so a front end should offer them all.
///
/// ```
/// let mut options = trifree_io::ReadOptions::default();
/// options.columns = Some("from,to".parse()?);
/// # Ok::<(), trifree_io::InvalidOption>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// `--format`: the format.
    pub format: Option<Format>,
    /// `--columns`: the two columns of a table that hold the ends of the edges.
    pub columns: Option<Columns>,
    /// `--header` or `--no-header`: whether a table starts with a header row.
    pub header: Option<bool>,
    /// `--delimiter`: what separates the columns of a table.
    pub delimiter: Option<Delimiter>,
    /// `--encoding`: the encoding of a file that has no byte-order mark.
    pub encoding: Option<Encoding>,
    /// `--labels`: in GML and Pajek, call the vertices by their labels instead of their ids.
    pub labels: bool,
}

impl ReadOptions {
    /// Whether an option is set that only a table has use for.
    pub(super) fn describes_table(&self) -> bool {
        self.columns.is_some() || self.header.is_some() || self.delimiter.is_some()
    }
}

/// Two columns, parsed from `2,3` (counted from 1) or from header names such as `from,to`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(super) [Column; 2]);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Column {
    /// Counted from 0.
    Index(usize),
    Named(String),
}

impl FromStr for Columns {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        let column = |part: &str| match part.parse::<usize>() {
            Ok(0) => Err(InvalidOption("columns are counted from 1".to_owned())),
            Ok(number) => Ok(Column::Index(number - 1)),
            Err(_) => Ok(Column::Named(part.to_lowercase())),
        };
        match text.split(',').map(str::trim).collect::<Vec<_>>()[..] {
            [first, second]
                if !first.is_empty() && !second.is_empty() && column(first)? != column(second)? =>
            {
                Ok(Self([column(first)?, column(second)?]))
            }
            _ => Err(InvalidOption("give two different columns, such as `2,3` or `from,to`".to_owned())),
        }
    }
}

/// What separates columns, parsed from one punctuation mark, `tab` or `space` (any run of blanks).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delimiter(pub(super) u8);

impl Delimiter {
    pub(super) const BLANKS: Self = Self(b' ');
    pub(super) const TAB: Self = Self(b'\t');
    pub(super) const COMMA: Self = Self(b',');
    pub(super) const SEMICOLON: Self = Self(b';');
    pub(super) const BAR: Self = Self(b'|');

    pub(super) fn is_csv(self) -> bool {
        self == Self::COMMA || self == Self::SEMICOLON
    }
}

impl FromStr for Delimiter {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        match text.as_bytes() {
            b"space" | b" " => Ok(Self::BLANKS),
            b"tab" | b"\t" | b"\\t" => Ok(Self::TAB),
            b"comma" => Ok(Self::COMMA),
            b"semicolon" => Ok(Self::SEMICOLON),
            &[mark] if mark.is_ascii_punctuation() && mark != b'"' => Ok(Self(mark)),
            _ => Err(InvalidOption("give one punctuation mark, `tab` or `space`".to_owned())),
        }
    }
}

/// A text encoding, parsed from a label such as `windows-1251`, `latin2` or `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        encoding_rs::Encoding::for_label_no_replacement(text.as_bytes())
            .map(Self)
            .ok_or_else(|| InvalidOption(format!("`{text}` is not an encoding such as `windows-1251`")))
    }
}
