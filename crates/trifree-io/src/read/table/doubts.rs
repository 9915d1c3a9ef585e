//! Notices for edge lists that could also be read another way.

use trifree::Edge;

use super::layout::Layout;
use super::row::Row;
use super::words::is_number;
use crate::read::error::counted;
use crate::read::message::{Message, Setting};
use crate::read::parsed::ParsedGraph;

/// A first row such as `5 7` or `5 5 7` above seven edges on five vertices. `edges` hold numbers as written.
pub fn counts_in_first_row(layout: &Layout, edges: &[Edge]) -> Option<Message> {
    let row = layout.sample.first().filter(|_| layout.header.is_none())?;
    let numbers: Vec<usize> = row.cells().map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    let (vertices, count) = match numbers[..] {
        [vertices, count] => (vertices, count),
        [rows, columns, count] if rows == columns => (rows, count),
        _ => return None,
    };
    let below = edges.get(1..).filter(|below| below.len() == count && count > 1)?;
    below.as_flattened().iter().all(|&end| end as usize <= vertices).then(|| could_be(row, "counts"))
}

/// A first row of a CSV file whose two words occur nowhere else, in a graph where that is rare.
pub fn unknown_header(layout: &Layout, graph: &ParsedGraph) -> Option<Message> {
    let row = layout.sample.first().filter(|_| layout.header.is_none() && layout.delimiter.is_csv())?;
    let (first, below) = graph.edges.split_first()?;
    let is_apart = !row.cells().any(is_number)
        && below.len() >= 3
        && below.len() * 4 > graph.names.len() * 2
        && !below.as_flattened().iter().any(|end| first.contains(end));
    is_apart.then(|| could_be(row, "a header"))
}

fn could_be(row: &Row, what: &str) -> Message {
    Message::from(format!("read line {}, {}, as an edge, but it could be {what}", row.line, row.shown()))
        .remedy(Setting::switch("header", true), "skips it")
}

/// What the comments of SNAP and KONECT say about the rows. Their counts are not always right.
pub fn from_comments(layout: &Layout, rows: usize) -> impl Iterator<Item = String> {
    layout.comments.iter().filter_map(move |comment| {
        let declared: usize = match comment.split_whitespace().collect::<Vec<_>>()[..] {
            ["%", "bip", ..] => {
                return Some(
                    "a bipartite KONECT file numbers each side from 1, but equal names are one vertex"
                        .to_owned(),
                );
            }
            ["#", "Nodes:", _, "Edges:", count] => count.parse().ok()?,
            ["%", count, left, right] if is_number(left) && is_number(right) => count.parse().ok()?,
            _ => return None,
        };
        (rows < declared).then(|| {
            format!(
                "a comment declares {}, but the file has {rows} (is it truncated?)",
                counted(declared, "edge")
            )
        })
    })
}
