//! What a user can say to overrule the readers' guesses.

use std::str::FromStr;

use trifree::weighted::{Distance, Objective};

use super::error::InvalidOption;
use super::format::Format;
use super::message::Setting;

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
    /// `--columns`: the columns of a table that hold the two ends of the edges, or the coordinates.
    pub columns: Option<Columns>,
    /// `--header` or `--no-header`: whether a table starts with a header row.
    pub header: Option<bool>,
    /// `--delimiter`: what separates the columns of a table.
    pub delimiter: Option<Delimiter>,
    /// `--encoding`: the encoding of a file that has no byte-order mark.
    pub encoding: Option<Encoding>,
    /// `--labels`: call the vertices by their labels instead of their ids.
    pub labels: bool,
    /// `--weighted`: whether to keep the weights of the edges.
    pub weighted: Weighted,
    /// `--weight`: the attribute or the column, by heading or from 1, that has the weights.
    /// It implies [`Weighted::Yes`].
    pub weight: Option<String>,
    /// `--decimal`: the decimal mark, which settles weights such as `1,200`.
    pub decimal: Option<DecimalMark>,
    /// `--zeros` or `--no-zeros`: whether an entry or a row whose value is 0 is an edge.
    pub zeros: Option<bool>,
    /// `--comments` or `--no-comments`: whether a table's rows that start with `#`, `%` or `//` are comments.
    pub comments: Option<bool>,
    /// `--missing`: the text, such as `NA`, that stands for no vertex in a table.
    pub missing: Option<String>,
    /// `--merge-names` or `--no-merge-names`: whether a table's names that differ only in their blanks,
    /// their Unicode form or the spelling of a number are one vertex.
    pub merge_names: Option<bool>,
    /// `--metric`: the distance between points. It implies [`Format::Points`] for a table.
    pub metric: Option<Distance>,
    /// What the weights are read for, if that is known. It settles which infinity stands for no edge and
    /// which of two weights of a pair counts, and lets a full matrix be handed over as a complete graph.
    pub objective: Option<Objective>,
}

/// Whether to keep the weights of the edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Weighted {
    /// Ignore them.
    #[default]
    No,
    /// Keep them if the file has any.
    IfPresent,
    /// Keep them, and refuse a file that has none.
    Yes,
}

/// What separates the decimals of a weight, parsed from `point` or `comma`. The other marks thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}

impl FromStr for DecimalMark {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        match text {
            "point" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(InvalidOption("give `point` or `comma`".to_owned())),
        }
    }
}

impl ReadOptions {
    pub(crate) fn wants_weights(&self) -> bool {
        self.weighted != Weighted::No || self.weight.is_some()
    }

    pub(crate) fn needs_weights(&self) -> bool {
        self.weighted == Weighted::Yes || self.weight.is_some()
    }

    /// Whether the infinity of this sign is the worst weight for the objective, and so surely no edge.
    pub(crate) fn is_worst(&self, is_negative: bool) -> bool {
        self.objective.is_some_and(Objective::is_maximum) == is_negative
    }

    /// The options that are set although `format` has no use for them.
    pub(crate) fn idle_in(&self, format: Format) -> impl Iterator<Item = Setting> {
        use Format::*;
        let (is_list, is_table) = (format.is_edge_list(), format.is_table());
        let value = |name, is_set: bool| is_set.then(|| Setting::named(name));
        let switch = |name, on: Option<bool>| on.map(|on| Setting::switch(name, on));
        [
            (value("columns", self.columns.is_some()), is_list || matches!(format, Json | Points)),
            (value("metric", self.metric.is_some()), matches!(format, Points | Tsp)),
            (switch("header", self.header), is_table),
            (value("delimiter", self.delimiter.is_some()), is_table),
            (switch("labels", self.labels.then_some(true)), format.has_attributes() || format == Pajek),
            (value("weight", self.weight.is_some()), format.has_attributes() || is_list || format == Dimacs),
            (value("decimal", self.decimal.is_some()), self.wants_weights()),
            (switch("zeros", self.zeros), !format.is_stream() && !matches!(format, AdjacencyList | Points)),
            (switch("comments", self.comments), is_table),
            (value("missing", self.missing.is_some()), is_list),
            (switch("merge_names", self.merge_names), is_list || format == AdjacencyList),
        ]
        .into_iter()
        .filter_map(|(setting, is_used)| setting.filter(|_| !is_used))
    }

    /// Whether an option is set that only a table has use for.
    pub(crate) fn describes_table(&self) -> bool {
        self.columns.is_some() || self.header.is_some() || self.delimiter.is_some()
    }
}

/// Columns, parsed from `2,3` (counted from 1) or from header names such as `from,to`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(crate) Vec<Column>);

impl Columns {
    pub(crate) fn headings(&self) -> Vec<&str> {
        self.0
            .iter()
            .filter_map(|one| if let Column::Named(name) = one { Some(&**name) } else { None })
            .collect()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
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
        let columns = text.split(',').map(str::trim).map(column).collect::<Result<Vec<_>, _>>()?;
        let is_bad = |(at, one)| columns[..at].contains(one) || *one == Column::Named(String::new());
        if columns.iter().enumerate().any(is_bad) {
            return Err(InvalidOption("give different columns, such as `2,3` or `from,to`".to_owned()));
        }
        Ok(Self(columns))
    }
}

/// What separates columns, parsed from one punctuation mark, `tab` or `space` (any run of blanks).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delimiter(pub(crate) u8);

impl Delimiter {
    pub(crate) const BLANKS: Self = Self(b' ');
    pub(crate) const TAB: Self = Self(b'\t');
    pub(crate) const COMMA: Self = Self(b',');
    pub(crate) const SEMICOLON: Self = Self(b';');
    pub(crate) const BAR: Self = Self(b'|');

    /// The text that parses as this delimiter.
    pub(crate) fn name(self) -> String {
        match self {
            Self::BLANKS => "space".to_owned(),
            Self::TAB => "tab".to_owned(),
            Self(mark) => char::from(mark).to_string(),
        }
    }

    pub(crate) fn is_csv(self) -> bool {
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
/// Python's names, such as `utf_8_sig`, `latin_1` and `cp932`, parse too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

/// Labels of the Encoding Standard, each with Python's other names for it, without their dashes.
const PYTHON_ENCODINGS: &[(&str, &[&str])] = &[
    ("utf-8", &["utf8sig", "u8", "cp65001"]),
    ("utf-16le", &["utf16", "utf16le"]),
    ("utf-16be", &["utf16be"]),
    ("latin1", &["latin"]),
    ("iso-8859-13", &["latin7"]),
    ("iso-8859-14", &["latin8"]),
    ("iso-8859-15", &["latin9"]),
    ("iso-8859-16", &["latin10", "iso885916"]),
    ("macintosh", &["macroman"]),
    ("x-mac-cyrillic", &["maccyrillic"]),
    ("windows-874", &["cp874"]),
    ("shift_jis", &["cp932", "shiftjis"]),
    ("gbk", &["cp936"]),
    ("euc-kr", &["cp949", "euckr"]),
    ("big5", &["cp950", "big5hkscs"]),
    ("euc-jp", &["eucjp"]),
    ("iso-2022-jp", &["iso2022jp"]),
];

impl FromStr for Encoding {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        let label = text.to_ascii_lowercase().replace(['_', ' '], "-");
        let bare = label.replace('-', "");
        let alias = PYTHON_ENCODINGS.iter().find(|(_, names)| names.contains(&&*bare));
        [text, &label, &bare, alias.map_or("", |(label, _)| label)]
            .into_iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
            .map(Self)
            .ok_or_else(|| InvalidOption(format!("`{text}` is not an encoding such as `windows-1251`")))
    }
}
