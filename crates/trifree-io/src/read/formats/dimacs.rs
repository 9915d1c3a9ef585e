//! DIMACS and PACE: a `p` line with the counts, then one edge a line, with or without a letter before it.

use super::numbers::{self, count_mismatch, is_digits};
use super::report::Report;
use crate::Names;
use crate::read::bytes::Input;
use crate::read::common::{Result, bail, check_vertex_count, counted, ensure, fault, quoted};

/// A small file with half its edges is more likely cut short than one of the benchmarks that count so.
const MIN_EDGES_COUNTED_TWICE: u64 = 100;

/// What follows the ends of an arc in a `p min` file.
const FLOW_VALUES: [&str; 3] = ["low", "capacity", "cost"];

pub fn is_comment(line: &str) -> bool {
    line.trim_ascii_start().bytes().next().is_none_or(|first| b"cC%#".contains(&first))
}

pub fn read(input: &mut Input, report: &mut Report) -> Result<()> {
    let header = input.next_line_unless(is_comment)?;
    let (header_line, text) = header.ok_or_else(|| fault!("the file ends before its `p` line"))?;
    let mut words = text.split_ascii_whitespace().peekable();
    let is_header = matches!(words.next(), Some("p" | "P"));
    ensure!(is_header, "expected a line such as `p edge VERTICES EDGES`, found {}", quoted(text));
    let kind = words.next_if(|word| !is_digits(word)).unwrap_or("edge").to_ascii_lowercase();
    let vertices = match &*kind {
        "cnf" | "wcnf" | "sat" | "hs" | "htd" | "aux" => bail!("`p {kind}` does not describe a graph"),
        "ocr" => numbers::vertex_count(words.next())? + numbers::vertex_count(words.next())?,
        _ => numbers::vertex_count(words.next())?,
    };
    report.graph.names = Names::numbered(1, check_vertex_count(vertices as u64)?);
    let declared = numbers::count(words.next(), "number of edges")?;
    // PACE's `p ocr` may list a vertex order before the edges.
    let has_order = kind == "ocr" && words.next().is_some();
    let other_lines = read_edges(input, has_order, kind == "min", report)?;

    let (found, graph) = (report.graph.edges.len() as u64, &mut *report.graph);
    if found != declared {
        // The published files of these kinds disagree on how to count an edge.
        let is_loose = matches!(&*kind, "edge" | "edges" | "col") && found >= MIN_EDGES_COUNTED_TWICE;
        let habit = if declared.checked_mul(2) == Some(found) && graph.is_symmetric() {
            "lists each edge in both directions"
        } else if declared == 2 * found && is_loose {
            "counts each edge twice, and is not truncated"
        } else {
            return Err(count_mismatch(declared, found, "edge").at(header_line));
        };
        let counts = format!("the header declares {} and the file has {found}", counted(declared, "edge"));
        graph.note(format!("{counts}: assumed that it {habit}"));
    }
    graph.note_count(other_lines, "line", "ignored {} of vertex weights or other data");
    report.own = "the values after the ends".to_owned();
    Ok(())
}

/// Returns how many lines hold other data.
fn read_edges(input: &mut Input, has_order: bool, has_costs: bool, report: &mut Report) -> Result<usize> {
    let (vertices, mut other_lines) = (report.graph.names.len(), 0);
    while let Some((number, line)) = input.next_line_unless(is_comment)? {
        let mut words = line.split_ascii_whitespace();
        let first = match words.next() {
            Some("e" | "E") => words.next(),
            Some("a" | "A") => {
                report.directions += 1;
                words.next()
            }
            Some("p" | "P") => bail!("a second `p` line; a file holds one graph"),
            Some(word) if word.len() == 1 && word.as_bytes()[0].is_ascii_alphabetic() => {
                other_lines += 1;
                continue;
            }
            word => word,
        };
        let second = words.next();
        if second.is_none() && has_order && report.graph.edges.is_empty() {
            continue;
        }
        let edge = [numbers::vertex(first, vertices)?, numbers::vertex(second, vertices)?];
        report.push(edge, number, if has_costs { None } else { words.next() })?;
        if has_costs {
            FLOW_VALUES.iter().zip(words).for_each(|(name, text)| report.give(name, text));
        }
    }
    Ok(other_lines)
}
