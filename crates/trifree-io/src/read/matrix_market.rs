//! Matrix Market. A stored entry of a coordinate file is an edge; so is a non-zero entry of an array.

use trifree::Vertex;

use super::error::{Result, fault, quoted};
use super::input::Input;
use super::message::{Message, Setting};
use super::numbers::{self, count_mismatch};
use super::parsed::{Ignored, ParsedGraph};
use crate::Names;

#[derive(Clone, Copy, PartialEq)]
enum Stored {
    Everything,
    LowerTriangle,
    BelowDiagonal,
}

struct Banner {
    is_array: bool,
    /// The numbers that make one value: 0 for a pattern, 2 for complex.
    parts: usize,
    stored: Stored,
}

/// What follows the word `MatrixMarket`, if `line` is a banner.
pub fn banner_words(line: &str) -> Option<&str> {
    let text = line.trim_ascii().strip_prefix('%')?.trim_start_matches(['%', ' ']);
    let (word, rest) = text.split_at_checked("MatrixMarket".len())?;
    let marked = line.trim_ascii().starts_with("%%") || rest.to_ascii_lowercase().contains("matrix ");
    (marked && word.eq_ignore_ascii_case("MatrixMarket")).then_some(rest)
}

fn is_comment(line: &str) -> bool {
    line.trim_ascii_start().bytes().next().is_none_or(|first| b"%#".contains(&first))
}

pub fn read(input: &mut Input, graph: &mut ParsedGraph) -> Result<()> {
    let mut banner = None;
    let sizes = loop {
        let line = input.next_line()?.ok_or_else(|| fault!("the file ends before the size of the matrix"))?;
        if let Some(words) = banner_words(line).filter(|_| banner.is_none()) {
            banner = Some(parse_banner(words)?);
            if !line.trim_ascii().starts_with("%%") {
                graph.note("accepted a banner with one `%` for two");
            }
        } else if !is_comment(line) {
            break line;
        }
    };
    let banner = banner.unwrap_or_else(|| {
        let guess = Message::from("read as Matrix Market without a banner");
        graph.note(guess.remedy(Setting::to("format", "edgelist"), "overrides"));
        Banner { is_array: false, parts: 0, stored: Stored::Everything }
    });
    let mut words = sizes.split_ascii_whitespace();
    let rows = numbers::vertex_count(words.next())?;
    let columns = numbers::count(words.next(), "number of columns")?;
    let entries = if banner.is_array { 0 } else { numbers::count(words.next(), "number of entries")? };
    if columns != rows as u64 {
        return Err(fault!("the matrix is rectangular ({rows} by {columns}); only a square one is a graph"));
    }
    graph.names = Names::numbered(1, rows);
    let weights = match banner.is_array {
        true => read_array(input, &banner, graph)?,
        false => read_coordinates(input, &banner, entries, graph)?,
    };
    let directions = if banner.stored == Stored::Everything { graph.edges.len() } else { 0 };
    graph.note_ignored(Ignored { directions, weights });
    Ok(())
}

fn parse_banner(words: &str) -> Result<Banner> {
    let mut banner = Banner { is_array: false, parts: 1, stored: Stored::Everything };
    for word in words.to_ascii_lowercase().split_ascii_whitespace().take(4) {
        match word {
            "matrix" | "graph" | "coordinate" | "real" | "double" | "integer" | "unsigned-integer" => {}
            "general" | "unsymmetric" | "asymmetric" => {}
            "array" => banner.is_array = true,
            "pattern" => banner.parts = 0,
            "complex" => banner.parts = 2,
            "symmetric" | "hermitian" => banner.stored = Stored::LowerTriangle,
            "skew-symmetric" => banner.stored = Stored::BelowDiagonal,
            _ => return Err(fault!("the banner has the unknown word {}", quoted(word))),
        }
    }
    if banner.is_array && banner.parts == 0 {
        return Err(fault!("an `array` cannot be a `pattern`"));
    }
    Ok(banner)
}

/// Returns how many entries had a value.
fn read_coordinates(
    input: &mut Input,
    banner: &Banner,
    declared: u64,
    graph: &mut ParsedGraph,
) -> Result<usize> {
    let (size_line, order) = (input.line(), graph.names.len());
    let mut valued = 0;
    while let Some(line) = input.next_line()? {
        if is_comment(line) {
            continue;
        }
        let mut words = line.split_ascii_whitespace();
        graph.push([numbers::vertex(words.next(), order)?, numbers::vertex(words.next(), order)?])?;
        // Some files call a pattern `real`, so only a value that goes missing midway is a fault.
        if words.nth(banner.parts.saturating_sub(1)).is_some() {
            valued += 1;
        } else if banner.parts > 0 && valued > 0 {
            return Err(fault!("the entry lacks its value (is the file truncated?)"));
        }
    }
    let found = graph.edges.len() as u64;
    if found != declared {
        return Err(count_mismatch(declared, found, "entry").at(size_line));
    }
    if banner.parts > 0 && valued < graph.edges.len() {
        graph.note("accepted entries without the values that the banner declares");
    }
    Ok(valued)
}

/// The values run down each column in turn. Returns how many were not zero.
fn read_array(input: &mut Input, banner: &Banner, graph: &mut ParsedGraph) -> Result<usize> {
    let (size_line, order) = (input.line(), graph.names.len() as u64);
    let (declared, first_row): (u64, fn(u64) -> u64) = match banner.stored {
        Stored::Everything => (order * order, |_| 0),
        Stored::LowerTriangle => (order * (order + 1) / 2, |column| column),
        Stored::BelowDiagonal => (order * order.saturating_sub(1) / 2, |column| column + 1),
    };
    let (mut row, mut column, mut found) = (first_row(0), 0, 0);
    while let Some(line) = input.next_line()? {
        if is_comment(line) {
            continue;
        }
        let mut words = line.split_ascii_whitespace();
        while let Some(word) = words.next() {
            let mut nonzero = numbers::is_nonzero(word)?;
            if banner.parts == 2 {
                nonzero |= numbers::is_nonzero(
                    words.next().ok_or_else(|| fault!("the imaginary part is missing"))?,
                )?;
            }
            if nonzero && found < declared {
                graph.push([row as Vertex, column as Vertex])?;
            }
            found += 1;
            row += 1;
            if row >= order {
                column += 1;
                row = first_row(column);
            }
        }
    }
    if found != declared {
        return Err(count_mismatch(declared, found, "entry").at(size_line));
    }
    Ok(graph.edges.len())
}
