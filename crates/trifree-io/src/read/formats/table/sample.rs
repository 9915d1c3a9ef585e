//! The first rows of a table, split in each likely way.

use super::row::{Dialect, Frame, Row, after_name, around_colon, comment_on, inside_tuple};
use super::rows::{Rows, Tags, tag_in};
use super::words::{axis, has_typical_headings, is_entry, is_number};
use crate::EDGE_LIST_HEADER;
use crate::read::bytes::Input;
use crate::read::common::{Delimiter, Format, ReadOptions, Result};

/// Enough rows for names to recur, and few enough to split in every likely way.
pub const SAMPLE_ROWS: usize = 400;
/// Bounds the sample where rows are very long.
pub const SAMPLE_BYTES: usize = 1 << 20;
/// SNAP and KONECT state their counts within the first few comments.
const MAX_COMMENTS: usize = 16;
/// Comments are cut to this length, since counts and headers are shorter.
const MAX_COMMENT_CHARS: usize = 1000;

/// The first lines, before they are split.
#[derive(Clone, Default)]
pub struct Top {
    /// The first few comments above the rows, and the last one, each with its line.
    pub comments: Vec<(u64, String)>,
    /// The first lines that are neither blank nor comments.
    lines: Vec<String>,
    /// The delimiter that a first line such as Excel's `sep=;` declares.
    announced: Option<Delimiter>,
    /// What a first line declares: the order of a matrix, or the numbers of vertices and of weighted edges.
    pub counts: Vec<usize>,
    /// Whether the rows of a matrix continue on indented lines, as in PHYLIP files.
    is_wrapped: bool,
}

/// The first rows of a table, split in one dialect.
pub struct Sample {
    pub dialect: Dialect,
    /// The first rows. They end early at a row that cannot be split in this dialect.
    pub rows: Vec<Row>,
    /// Whether the sample holds every row of the file.
    pub is_whole: bool,
    /// How many lines were skipped as comments, but could be rows that start with a name such as `#rust`.
    pub tagged_lines: usize,
    /// The last comment above the rows, if it is a header, as in `# from to`.
    pub commented_header: Option<Row>,
}

impl Top {
    /// Looks ahead at the first lines. It consumes only the lines up to a `sep=;`, or up to a line of counts,
    /// which it looks for only if `may_count` is true.
    pub fn read(input: &mut Input, may_count: bool) -> Result<Self> {
        let mut top = Self::default();
        let (mut announcing_line, mut first_line, mut bytes) = (0, None, 0);
        input.look_ahead(|input| {
            while top.lines.len() < SAMPLE_ROWS
                && bytes < SAMPLE_BYTES
                && let Ok(Some((number, line))) = input.next_numbered_line()
            {
                let announced =
                    line.trim_matches('"').strip_prefix("sep=").and_then(|mark| mark.parse().ok());
                if top.lines.is_empty() && announced.is_some() {
                    (top.announced, announcing_line) = (announced, number);
                } else if comment_on(line).is_none() && !line.trim().is_empty() {
                    bytes += line.len();
                    first_line.get_or_insert(number);
                    let is_more = line.starts_with(' ') && line.split_whitespace().all(is_number);
                    if let [count, .., last] = &mut top.lines[..]
                        && is_more
                        && is_number(count)
                        && last.starts_with(char::is_alphabetic)
                    {
                        last.push_str(line);
                        top.is_wrapped = true;
                    } else {
                        top.lines.push(line.trim().to_owned());
                    }
                } else if top.lines.is_empty() && !line.trim().is_empty() {
                    top.comments.truncate(MAX_COMMENTS - 1);
                    top.comments.push((number, line.trim_end().chars().take(MAX_COMMENT_CHARS).collect()));
                }
            }
        })?;
        let is_whole = top.lines.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES;
        if let Some(counts) = counts_above(&top.lines, is_whole).filter(|_| may_count) {
            top.lines.remove(0);
            (top.counts, announcing_line) = (counts, first_line.unwrap_or(0));
        }
        while input.next_line_number() <= announcing_line && input.next_line()?.is_some() {}
        Ok(top)
    }

    /// Whether the last comment is the one that trifree writes above an edge list.
    pub fn is_own_list(&self) -> bool {
        let rest = self.comments.last().and_then(|(_, comment)| comment.strip_prefix(EDGE_LIST_HEADER));
        matches!(rest, Some("" | " weight"))
    }

    /// Whether the file starts with the comments that NetworkX writes above an adjacency list.
    pub fn is_from_networkx(&self) -> bool {
        self.comments.get(1).is_some_and(|(_, comment)| comment.starts_with("# GMT "))
    }

    /// The dialects that fit both the options and the text. The last one is used if no other splits a row.
    pub fn dialects(&self, options: &ReadOptions, may_be_lists: bool) -> Vec<Dialect> {
        use Delimiter as D;
        let delimiters = match (options.delimiter.or(self.announced), options.format) {
            (Some(delimiter), _) => &[delimiter][..],
            (_, Some(Format::Tsv)) => &[D::TAB],
            (_, Some(Format::Csv)) => &[D::TAB, D::SEMICOLON, D::COMMA],
            _ => &[D::TAB, D::SEMICOLON, D::COMMA, D::BAR, D::BLANKS],
        };
        let count = |test: &dyn Fn(&str) -> bool| self.lines.iter().filter(|line| test(line)).count();
        let all = |test: fn(&str) -> bool| count(&test) >= self.lines.len().max(1);
        let most = |test: &dyn Fn(&str) -> bool| count(test) * 2 >= self.lines.len().max(1);
        let any = |mark: char| self.lines.iter().any(|line| line.contains(mark));
        let framed = |delimiter, frame| Dialect { has_groups: true, frame, ..Dialect::plain(delimiter) };
        let (has_commas, has_blanks) = (delimiters.contains(&D::COMMA), delimiters.contains(&D::BLANKS));
        let has_fixed_names = has_blanks && !any('\t') && self.has_fixed_names();
        if self.counts.len() == 1 && (self.is_wrapped || has_fixed_names) {
            let frame = if has_fixed_names { Frame::Fixed } else { Frame::Bare };
            return vec![Dialect { is_wrapped: self.is_wrapped, ..framed(D::BLANKS, frame) }];
        } else if has_commas && all(|line| inside_tuple(line).is_some_and(|inside| inside.contains(','))) {
            return vec![framed(D::COMMA, Frame::Tuple)];
        } else if has_blanks
            && may_be_lists
            && !self.is_own_list()
            && all(|line| around_colon(line).is_some())
        {
            return vec![framed(if any(',') { D::COMMA } else { D::BLANKS }, Frame::Colon)];
        }
        let dialect = |&delimiter: &Delimiter| {
            let mark = char::from(delimiter.0);
            let is_used = any(mark) || self.comments.iter().any(|(_, comment)| comment.contains(mark));
            let terminator =
                [';', ','].into_iter().find(|&end| end != mark && most(&|line| line.ends_with(end)));
            let has_groups = delimiter == D::COMMA && most(&starts_with_group);
            let dialect = Dialect { terminator, has_groups, ..Dialect::plain(delimiter) };
            (is_used || Some(&delimiter) == delimiters.last()).then_some(dialect)
        };
        delimiters.iter().filter_map(dialect).collect()
    }

    /// Whether the lines are the rows of a counted matrix if the names have a fixed width, and not otherwise.
    fn has_fixed_names(&self) -> bool {
        let fit = |split: fn(&str) -> Option<(&str, &str)>, order: usize| {
            let parts: Vec<(&str, &str)> =
                self.lines.iter().map(|line| split(line).unwrap_or((line, ""))).collect();
            let widths = || {
                parts.iter().map(|(_, rest)| rest.split_whitespace().filter(|cell| is_entry(cell)).count())
            };
            let has_form = widths().all(|width| width == order)
                || (0..2).any(|diagonal| {
                    let sizes = diagonal..order + diagonal;
                    widths().eq(sizes.clone().take(parts.len())) || widths().eq(sizes.rev().take(parts.len()))
                });
            let names: foldhash::HashSet<&str> = parts.iter().map(|&(name, _)| name).collect();
            has_form
                && names.len() == parts.len()
                && parts.iter().all(|(_, rest)| rest.split_whitespace().all(is_entry))
        };
        let has_names = self.lines.iter().any(|line| line.starts_with(char::is_alphabetic));
        matches!(self.counts[..], [order] if has_names && fit(after_name, order) && !fit(|line| line.split_once(' '), order))
    }
}

/// The numbers on the first line, if they count the other lines: PHYLIP's `n` above a matrix, or `n m` above
/// weighted edges.
fn counts_above(lines: &[String], is_whole: bool) -> Option<Vec<usize>> {
    let (first, rows) = lines.split_first().filter(|(_, rows)| rows.len() >= 2)?;
    fn cells(line: &str) -> impl Iterator<Item = &str> {
        line.split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty())
    }
    let counts: Vec<usize> = cells(first).map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    let is_edge = |row: &str, order: usize| {
        let is_end = |end: &str| end.parse().is_ok_and(|end: usize| end <= order);
        cells(row).count() == 3 && cells(row).take(2).all(is_end)
    };
    let (count, fits) = match counts[..] {
        [order] => (order, rows.iter().any(|row| cells(row).count() + 1 >= rows.len().max(3))),
        [order, edges] => (edges, rows.iter().all(|row| is_edge(row, order))),
        _ => return None,
    };
    // A triangular matrix without its diagonal has n − 1 rows. The first row of a lower triangle is a single
    // number, which must not be mistaken for a count.
    let has_numbers = |row: &str, width: usize| {
        counts.len() == 1 && cells(row).count() == width && cells(row).all(is_number)
    };
    let is_triangle = has_numbers(&rows[0], 1) || has_numbers(&rows[rows.len() - 1], 1);
    let adds_up =
        count == rows.len() || count == rows.len() + 1 && is_triangle || count > rows.len() && !is_whole;
    (fits && adds_up && !(has_numbers(&rows[0], 2) && count > 2)).then_some(counts)
}

/// Whether a comma follows a first name such as `(0, 1)`.
fn starts_with_group(line: &str) -> bool {
    line.starts_with('(') && line.contains("),") || line.starts_with('[') && line.contains("],")
}

impl Sample {
    /// Splits the first rows in `dialect`, without consuming any input.
    pub fn take(input: &mut Input, top: &Top, dialect: Dialect, tags: Tags) -> Result<Self> {
        let mut reader = Rows::new(dialect, tags);
        let (mut rows, mut is_whole) = (Vec::new(), false);
        input.look_ahead(|input| {
            let (mut row, mut bytes) = (Row::default(), 0);
            while rows.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
                match reader.next(input, &mut row) {
                    Ok(true) => bytes += row.bytes(),
                    outcome => return is_whole = outcome.is_ok(),
                }
                rows.push(row.clone());
            }
        })?;
        let commented_header = top.comments.last().and_then(|(number, comment)| {
            let mut header = Row::default();
            header.split(dialect, *number, comment_on(comment)?).ok().filter(|&in_quotes| !in_quotes)?;
            let first = rows.first().filter(|first| first.line > *number);
            let fits = first.map_or(rows.is_empty(), |first| first.len() == header.len());
            // A line such as `#a b` is more likely an edge than a header.
            let is_short = tag_in(comment).is_some() && header.cell(0).len() == 1;
            let is_typical = has_typical_headings(&header) || header.cells().filter_map(axis).count() >= 2;
            (fits && !is_short && is_typical && !header.cells().any(is_number)).then_some(header)
        });
        let is_header = |row: &Row| commented_header.as_ref().is_some_and(|header| header.line == row.line);
        let tagged_lines =
            reader.set_aside.iter().filter(|row| tag_in(row.cell(0)).is_some() && !is_header(row)).count();
        Ok(Self { dialect, rows, is_whole, tagged_lines, commented_header })
    }
}
