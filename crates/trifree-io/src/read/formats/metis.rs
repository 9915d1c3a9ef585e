//! METIS: a line of counts, then the neighbours of each vertex on a line of its own.
//!
//! Nothing marks the format, so [`attempt`] reads on trial and rewinds at the first contradiction.

use trifree::Vertex;

use super::numbers::{self, count_mismatch, is_comment, is_digits};
use super::report::{Matrix, Mirror, Report, Storage};
use crate::Names;
use crate::read::bytes::Input;
use crate::read::common::{
    Fault, MAX_LINE_BYTES, Message, ParsedGraph, Result, Setting, counted, ensure, fault, quoted,
};

/// After this many fitting lines of uneven length the file is no edge list, and its text need not be kept.
const CONVINCING_LINES: usize = 10_000;

struct Header {
    vertices: usize,
    edges: u64,
    /// The numbers before the neighbours: a size and the vertex weights.
    leading: usize,
    edge_weights: bool,
    line: u64,
}

/// Whether `line` could be the first of a METIS file.
pub fn could_be_header(line: &str) -> bool {
    line.split_ascii_whitespace().all(is_digits) && (2..=4).contains(&line.split_ascii_whitespace().count())
}

pub fn read(input: &mut Input, report: &mut Report) -> Result<()> {
    read_header(input).and_then(|header| read_body(input, &header, false, report)).map_err(doubted)
}

/// Whether the first line is two to four whole numbers, which count some vertices.
pub fn has_counts(input: &mut Input) -> bool {
    read_header(input).is_ok_and(|header| header.vertices > 0)
}

/// Reads the input if it is consistent METIS. Otherwise leaves it unconsumed, and returns the objection.
pub fn attempt(input: &mut Input, report: &mut Report) -> Result<Option<Fault>> {
    input.mark();
    match read_header(input).and_then(|header| read_body(input, &header, true, report)) {
        Err(fault) if !input.rewind() => Err(doubted(fault)),
        outcome => Ok(outcome.err()),
    }
}

fn doubted(fault: Fault) -> Fault {
    fault.then("; read as METIS").remedy(Setting::to("format", "edgelist"), "reads an edge list")
}

fn read_header(input: &mut Input) -> Result<Header> {
    let first = input.next_line_unless(is_comment)?;
    let (line, text) = first.ok_or_else(|| fault!("the file ends before its line of counts"))?;
    ensure!(could_be_header(text), "expected `VERTICES EDGES [FMT [NCON]]`, found {}", quoted(text));
    let mut words = text.split_ascii_whitespace();
    let vertices = numbers::vertex_count(words.next())?;
    let edges = numbers::count(words.next(), "number of edges")?;
    let code = numbers::count(words.next().or(Some("0")), "fmt code")?;
    let [sizes, vertex_weights, edge_weights] = [code / 100, code / 10 % 10, code % 10];
    let is_binary = sizes.max(vertex_weights).max(edge_weights) <= 1;
    ensure!(is_binary, "the fmt code must be up to three digits 0 or 1, not {code}");
    let constraints = numbers::count(words.next().or(Some("1")), "number of vertex weights")?.max(1);
    let leading = usize::try_from(sizes.saturating_add(vertex_weights * constraints)).unwrap_or(usize::MAX);
    Ok(Header { vertices, edges, leading, edge_weights: edge_weights == 1, line })
}

fn read_body(input: &mut Input, header: &Header, on_trial: bool, report: &mut Report) -> Result<()> {
    // Each weight stands at both ends of its edge, as in a matrix.
    let mut matrix = (header.edge_weights && report.keeps_values)
        .then(|| Matrix::new(Storage::Edges, Mirror::Unknown, report));
    let graph = &mut *report.graph;
    let (mut lines, mut skipped_bytes, mut first_width, mut like_edge_list) = (0, 0, None, true);
    while let Some((number, line)) = input.next_numbered_line()? {
        if is_comment(line) && (lines == header.vertices || !line.trim_ascii().is_empty()) {
            // Keeping the text for a rewind must not cost memory that no edge accounts for.
            skipped_bytes += line.len() + 1;
            if skipped_bytes > MAX_LINE_BYTES {
                input.unmark();
            }
            continue;
        }
        let has_room = lines < header.vertices;
        ensure!(has_room, "the header declares {}, but more lines follow", counted(lines, "vertex"));
        let (mut words, mut width) = (line.split_ascii_whitespace(), header.leading);
        for _ in 0..header.leading {
            numbers::number(words.next(), || fault!("vertex {} lacks a size or weight", lines + 1))?;
        }
        while let Some(word) = words.next() {
            let edge = [lines as Vertex, numbers::vertex(Some(word), header.vertices)?];
            graph.push(edge)?;
            width += 1 + usize::from(header.edge_weights);
            if header.edge_weights {
                let weight = numbers::number(words.next(), || fault!("the edge to {word} lacks its weight"))?;
                matrix.iter_mut().for_each(|matrix| matrix.push_text(edge, weight, number));
            }
        }
        like_edge_list &= width == 0 || width >= 2 && width == *first_width.get_or_insert(width);
        lines += 1;
        let has_room = !on_trial || graph.edges.len() as u64 / 2 <= header.edges;
        ensure!(has_room, "the header declares {}, but the file has more", counted(header.edges, "edge"));
        if lines >= CONVINCING_LINES && !like_edge_list {
            input.unmark();
        }
    }
    let is_doubtful = on_trial && like_edge_list;
    let (symmetric, count_check) = (graph.is_symmetric(), check_edge_count(header, graph));
    // Editors strip blank lines from the end. Nothing else is missing if the edges add up.
    if lines < header.vertices && (!symmetric || count_check.is_err() || header.leading > 0 || is_doubtful) {
        return Err(count_mismatch(header.vertices as u64, lines as u64, "vertex"));
    }
    graph.note_count(header.vertices - lines, "missing line", "took {} at the end for isolated vertices");
    count_check.map_err(|fault| fault.at(header.line))?;
    ensure!(symmetric || !on_trial, "some edges are listed at only one of their ends");
    if matrix.is_some() {
        graph.edges.clear();
    } else if symmetric {
        graph.edges.retain(|[u, v]| u <= v);
    } else {
        graph.warn("kept the edges that are listed at only one of their ends");
    }
    graph.note_count(header.leading.min(1) * header.vertices, "vertex", "ignored the weights of {}");
    if is_doubtful {
        let guess = Message::from("read as METIS because the first line's counts agree with the rest");
        graph.warn(guess.remedy(Setting::to("format", "edgelist"), "reads it as an edge list"));
    }
    graph.names = Names::numbered(1, header.vertices);
    (report.weights, report.matrix) = (usize::from(header.edge_weights) * graph.edges.len(), matrix);
    Ok(())
}

/// Each edge stands at both its ends. Files differ on whether a loop counts as half an edge or a whole one.
fn check_edge_count(header: &Header, graph: &ParsedGraph) -> Result<()> {
    let ends = graph.edges.len() as u64;
    let loops = graph.edges.iter().filter(|[u, v]| u == v).count() as u64;
    if [ends, ends + loops, ends - loops].contains(&header.edges.saturating_mul(2)) {
        Ok(())
    } else if ends.is_multiple_of(2) {
        Err(count_mismatch(header.edges, ends / 2, "edge"))
    } else {
        let declared = counted(header.edges, "edge");
        Err(fault!("the header declares {declared}, each to be listed twice, but the file lists {ends} ends"))
    }
}
