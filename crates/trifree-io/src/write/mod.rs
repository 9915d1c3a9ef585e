//! Writes answers: whole as JSON, or as the edges that they select in a format of other programs.

mod dot;
mod dual;
mod file;
mod format;
mod graphml;
mod json;
mod member;
mod table;
mod tsplib;

use std::io::{self, ErrorKind, Write};

use crate::{Answer, edge_list_field};

pub use file::OutputFile;
pub use format::OutputFormat;
pub use json::write_decomposition;
pub(crate) use member::{Member, Value};

/// Writes `answer` in many small pieces, so `out` should be buffered. Takes linear time.
///
/// JSON needs no allocation. Every name reads back as itself.
///
/// # Errors
///
/// Passes on those of `out`. A name that `format` cannot spell is [`InvalidData`](ErrorKind::InvalidData).
///
/// ```
/// use trifree_io::{Answer, Names, OutputFormat, write_answer};
///
/// let graph = trifree::Graph::from_edges(3, &[[0, 1], [1, 2]])?;
/// let (names, solution) = (Names::from_iter(["Oslo", "New York", "Lima"]), trifree::solve(&graph));
/// let mut text = Vec::new();
/// write_answer(&mut text, OutputFormat::Paths, &Answer::of_solution(&names, graph.edge_count(), &solution))?;
/// assert_eq!(text, b"path Oslo \"New York\" Lima\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_answer(out: &mut impl Write, format: OutputFormat, answer: &Answer<'_>) -> io::Result<()> {
    match format {
        OutputFormat::Json => json::write(out, answer),
        OutputFormat::EdgeList => table::write_edge_list(out, answer),
        OutputFormat::Csv => table::write_csv(out, answer),
        OutputFormat::Paths => table::write_paths(out, answer),
        OutputFormat::Tour => tsplib::write(out, answer),
        OutputFormat::Dot => dot::write(out, answer),
        OutputFormat::GraphMl => graphml::write(out, answer),
    }
}

/// Even within quotes, readers rewrite carriage returns, take other control characters for binary data, and
/// drop a byte-order mark that starts a line.
fn survives_as_text(name: &str) -> bool {
    !name.contains(|c: char| c.is_ascii_control() && c != '\t' && c != '\n') && !name.contains("\n\u{feff}")
}

fn unspellable(name: &str, format: &str) -> io::Error {
    let name = edge_list_field(name);
    io::Error::new(
        ErrorKind::InvalidData,
        format!("{format} cannot hold the name {name}; JSON and edge lists can"),
    )
}
