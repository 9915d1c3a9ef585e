//! The two formats that list vertices in order: trifree's paths and cycles, and TSPLIB's tours.

use foldhash::HashSet;

use super::report::Report;
use super::table::row::{Dialect, Row, comment_on};
use crate::Names;
use crate::names::canonical_number;
use crate::read::bytes::Input;
use crate::read::common::{Delimiter, ReadError, Result, bail, counted, ensure, fault, quoted};

/// How the comment of a tour that trifree wrote says what its numbers stand for, unless they are the names.
const NAMES_PLUS_ONE: &str = "each number is the vertex's name plus 1";
pub const NAMES_IN_ORDER: &str = "vertices are numbered in the order in which the graph first names them";

/// Whether each line is a path or a cycle. A star around a vertex called `path` looks the same, so the file's
/// name must say so, or the lines must be longer than an edge, unless `could_be_name` rules the star out.
pub fn are_paths(input: &mut Input, could_be_name: impl Fn(&str) -> bool) -> Result<bool> {
    let is_hinted = input.hint().to_ascii_lowercase().contains(".paths");
    let sample = input.sample()?;
    let lines = || sample.lines().filter(|line| !line.trim().is_empty());
    let words = |line| str::split_ascii_whitespace(line);
    // The sample may end within its last line.
    let is_cut =
        |line: &str| !sample.ends_with('\n') && ("path".starts_with(line) || "cycle".starts_with(line));
    let is_walk = |line| matches!(words(line).next(), Some("path" | "cycle")) || is_cut(line);
    if lines().next().is_none() || !lines().all(is_walk) {
        return Ok(false);
    }
    let mut seen = HashSet::default();
    let is_disjoint =
        sample.contains('"') || lines().flat_map(|line| words(line).skip(1)).all(|v| seen.insert(v));
    let has_long_line = lines().any(|line| words(line).nth(2).is_some());
    Ok(is_hinted
        || is_disjoint && has_long_line
        || !lines().flat_map(|line| words(line).next()).any(could_be_name))
}

pub fn read_paths(input: &mut Input, report: &mut Report) -> Result<()> {
    let (mut row, is_comment) =
        (Row::default(), |text: &str| text.trim().is_empty() || comment_on(text).is_some());
    while let Some((line, text)) = input.next_line_unless(is_comment)? {
        row.split(Dialect::plain(Delimiter::BLANKS), line, text)?;
        let (kind, names) = (row.cell(0), row.cells().chain(row.tagged_cells()).skip(1));
        ensure!(matches!(kind, "path" | "cycle"), "expected `path` or `cycle`, found {}", quoted(kind));
        let order = Vec::from_iter(names.map(|name| report.graph.names.insert(name)));
        ensure!(kind == "path" || order.len() >= 3, "a cycle needs three vertices");
        steps(&order, kind == "cycle").try_for_each(|step| report.push(step, line, None))?;
    }
    report.graph.note("read each line as a path or a cycle");
    Ok(())
}

/// Each two neighbours of `order`, and the step back to the start if it `is_cycle` and has room for one.
pub fn steps<T: Copy>(order: &[T], is_cycle: bool) -> impl Iterator<Item = [T; 2]> + '_ {
    let closing =
        if let (&[first, _, .., last], true) = (order, is_cycle) { Some([last, first]) } else { None };
    order.array_windows().copied().chain(closing)
}

/// Whether `sample` is the start of a TSPLIB tour. An instance may have such a section too, after its own.
pub fn is_tour(sample: &str) -> bool {
    let first_section =
        sample.lines().map(str::trim).find(|line| line.contains("_SECTION") && !line.starts_with("COMMENT"));
    first_section.is_some_and(|line| line.trim_end_matches([':', ' ']) == "TOUR_SECTION")
}

impl Input {
    /// Whether the text starts like a TSPLIB tour. Consumes nothing, and looks at the first 64 KiB.
    ///
    /// # Errors
    ///
    /// If that much cannot be decoded.
    pub fn is_tour(&mut self) -> Result<bool, ReadError> {
        self.sample().map(is_tour).map_err(|fault| self.locate(fault))
    }
}

/// Reads the cycle of a tour that lists each of the numbers 1 to n once, or each of 0 to n − 1.
pub fn read_tour(input: &mut Input, report: &mut Report) -> Result<()> {
    let (mut dimension, mut is_shifted) = (None, false);
    while let Some(line) = input.next_line()?.map(str::trim).filter(|line| !line.starts_with("TOUR_SECTION"))
    {
        if let Some(value) =
            line.strip_prefix("DIMENSION").map(|rest| rest.trim_start_matches([':', ' ', '\t']))
        {
            dimension = Some(value.parse().map_err(|_| fault!("{} is no DIMENSION", quoted(value)))?);
        }
        is_shifted |= line.contains(NAMES_PLUS_ONE);
    }
    let (mut stops, mut has_ended) = (Vec::<(u32, u64)>::new(), false);
    while let Some((line, text)) = input.next_numbered_line()?.filter(|(_, text)| text.trim() != "EOF") {
        for word in text.split_ascii_whitespace() {
            match word.parse() {
                _ if word == "-1" => has_ended = true,
                Ok(_) if has_ended => bail!("a second tour starts here, but one is needed"),
                Ok(number) => stops.push((number, line)),
                Err(_) => bail!("{} is not the number of a vertex", quoted(word)),
            }
        }
    }
    let (dimension, count) = (dimension.unwrap_or(stops.len()), counted(stops.len(), "vertex"));
    ensure!(dimension == stops.len(), "the DIMENSION is {dimension}, but the tour lists {count}");
    let (first, mut is_seen) =
        (u32::from(stops.iter().all(|&(number, _)| number > 0)), vec![false; dimension]);
    for &(number, line) in &stops {
        let is_seen = is_seen.get_mut((number - first) as usize);
        let is_seen = is_seen.ok_or_else(|| fault!(at = line, "a tour of {count} cannot visit {number}"))?;
        ensure!(!std::mem::replace(is_seen, true), at = line, "the tour visits {number} twice");
    }
    report.graph.names = Names::numbered(if is_shifted { 0 } else { first }, dimension);
    report.graph.warn("this is a TSPLIB tour, so the graph is one cycle");
    steps(&stops, true).try_for_each(|[from, to]| report.push([from.0 - first, to.0 - first], from.1, None))
}

/// The number of each vertex in a TSPLIB tour, and a clause that explains them unless they are the names.
pub(crate) fn tour_numbers(names: &Names) -> (Vec<usize>, Option<&'static str>) {
    for (first, clause) in [(1, None), (0, Some(NAMES_PLUS_ONE))] {
        let place = |name: &str| Some(canonical_number(name)?.checked_sub(first)? as usize + 1);
        let numbers = names.iter().map(|name| place(&name).filter(|&place| place <= names.len()));
        if let Some(numbers) = numbers.collect() {
            return (numbers, clause);
        }
    }
    ((1..=names.len()).collect(), Some(NAMES_IN_ORDER))
}
