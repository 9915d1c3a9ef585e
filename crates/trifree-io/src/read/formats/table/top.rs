//! The first lines of a table before they are split: its comments, its counts, and the dialects that they allow.

use super::row::{Dialect, Frame, around_colon, comment_on, inside_tuple};
use super::words::is_number;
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
        let is_lists = may_be_lists && !self.is_own_list() && all(|line| around_colon(line).is_some());
        if self.counts.len() == 1 && self.is_wrapped {
            return vec![Dialect { is_wrapped: true, ..Dialect::plain(D::BLANKS) }];
        } else if has_commas && all(|line| inside_tuple(line).is_some_and(|inside| inside.contains(','))) {
            return vec![framed(D::COMMA, Frame::Tuple)];
        } else if has_blanks && is_lists {
            return vec![framed(if any(',') { D::COMMA } else { D::BLANKS }, Frame::Colon)];
        }
        let starts_with_group = |line: &str| {
            line.starts_with('(') && line.contains("),") || line.starts_with('[') && line.contains("],")
        };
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
