//! TSPLIB's Hamiltonian cycle problems: `KEY : value` lines, then a section of edges that ends with -1.

use trifree::Vertex;

use super::error::{Result, fault, quoted};
use super::input::Input;
use super::numbers;
use super::parsed::ParsedGraph;
use crate::Names;

const END_OF_LIST: &str = "-1";

/// A line's keyword in capitals, and its value.
fn entry(line: &str) -> (String, &str) {
    let line = line.trim_ascii();
    let (key, value) = line.split_once([':', ' ', '\t']).unwrap_or((line, ""));
    (key.to_ascii_uppercase(), value.trim_start_matches([':', ' ', '\t']))
}

pub fn is_recognised(sample: &str) -> bool {
    let mut lines = sample.lines().filter(|line| !line.trim_ascii().is_empty());
    let is_keyed = |line: &str, keys: &[&str]| line.contains(':') && keys.contains(&&*entry(line).0);
    lines
        .clone()
        .next()
        .is_some_and(|line| is_keyed(line, &["NAME", "TYPE", "COMMENT", "DIMENSION", "EDGE_DATA_FORMAT"]))
        && lines.any(|line| is_keyed(line, &["TYPE", "DIMENSION"]))
}

pub fn read(input: &mut Input, graph: &mut ParsedGraph) -> Result<()> {
    let mut dimension = None;
    let mut adjacency = false;
    let mut other_type = None;
    loop {
        let Some(line) = input.next_line()? else {
            return Err(match other_type {
                Some(kind) => {
                    fault!("a TSPLIB file of type {kind} without an EDGE_DATA_SECTION lists no edges")
                }
                None => fault!("the file ends before its EDGE_DATA_SECTION"),
            });
        };
        let (key, value) = entry(line);
        match (&*key, &*value.to_ascii_uppercase()) {
            ("DIMENSION", _) => {
                dimension = Some(numbers::vertex_count(value.split_ascii_whitespace().next())?)
            }
            ("TYPE", kind) if kind != "HCP" => other_type = Some(quoted(value)),
            ("EDGE_DATA_FORMAT", "EDGE_LIST") => adjacency = false,
            ("EDGE_DATA_FORMAT", "ADJ_LIST") => adjacency = true,
            ("EDGE_DATA_FORMAT", _) => {
                return Err(fault!("{} is neither EDGE_LIST nor ADJ_LIST", quoted(value)));
            }
            ("EDGE_DATA_SECTION", _) => break,
            _ => {}
        }
    }
    let vertices = dimension.ok_or_else(|| fault!("the edges start before a DIMENSION is given"))?;
    graph.names = Names::numbered(1, vertices);
    read_edges(input, adjacency, graph)?;
    skip_other_sections(input, graph)
}

fn read_edges(input: &mut Input, adjacency: bool, graph: &mut ParsedGraph) -> Result<()> {
    let vertices = graph.names.len();
    let mut from: Option<Vertex> = None;
    while let Some(line) = input.next_line()? {
        for word in line.split_ascii_whitespace() {
            match (from, word) {
                (None, END_OF_LIST) => return Ok(()),
                (None, "EOF") => {
                    graph.note("accepted EOF for the -1 that ends the edges");
                    return Ok(());
                }
                (None, _) => from = Some(numbers::vertex(Some(word), vertices)?),
                (Some(_), END_OF_LIST) if adjacency => from = None,
                (Some(u), _) => {
                    graph.push([u, numbers::vertex(Some(word), vertices)?])?;
                    from = from.filter(|_| adjacency);
                }
            }
        }
        if from.is_some() && !adjacency {
            return Err(fault!("expected pairs of vertices, found {}", quoted(line)));
        }
    }
    Err(fault!("the file ends before the -1 that closes its edges (is it truncated?)"))
}

fn skip_other_sections(input: &mut Input, graph: &mut ParsedGraph) -> Result<()> {
    while let Some(line) = input.next_line()? {
        let (key, _) = entry(line);
        match &*key {
            "" | "EOF" | END_OF_LIST => {}
            _ if key.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                graph.note(format!("ignored everything from {} on", quoted(&key)));
                return input.skip_while(|_| true);
            }
            _ => return Err(fault!("{} follows the -1 that closes the edges", quoted(line))),
        }
    }
    Ok(())
}
