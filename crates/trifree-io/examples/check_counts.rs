//! Reads every graph of some folders with no option, and compares the counts with each folder's `SOURCES.tsv`.
//!
//! `cargo run --release -p trifree-io --example check_counts -- FOLDER...`
//!
//! The table's first columns are `file`, `format`, `vertices` and `edges`. The counts are those of the simple
//! graph, summed over a stream. Given a file instead of a folder, this prints its counts.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use trifree::Graph;
use trifree_io::{GraphReader, ParsedGraph, ReadOptions};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in std::env::args_os().skip(1).map(PathBuf::from) {
        let outcome = if path.is_dir() { check_folder(&path) } else { print_counts(&path) };
        if let Err(error) = outcome {
            eprintln!("{error}");
            status = ExitCode::from(2);
        }
    }
    status
}

fn print_counts(path: &Path) -> Result<()> {
    let (vertices, edges) = count(path)?;
    println!("{vertices} vertices, {edges} edges");
    Ok(())
}

fn check_folder(folder: &Path) -> Result<()> {
    let table = std::fs::read_to_string(folder.join("SOURCES.tsv"))?;
    let (mut files, mut wrong) = (0, 0);
    for row in table.lines().skip(1) {
        let [file, _, vertices, edges, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("a short row in SOURCES.tsv: {row}").into());
        };
        let expected = (vertices.parse()?, edges.parse()?);
        let found = count(&folder.join(file)).map_err(|error| error.to_string());
        files += 1;
        if found != Ok(expected) {
            println!("{file}: expected {expected:?}, found {found:?}");
            wrong += 1;
        }
    }
    println!("{}: {} of {files} files agree", folder.display(), files - wrong);
    if wrong == 0 { Ok(()) } else { Err("some counts differ".into()) }
}

fn count(path: &Path) -> Result<(usize, usize)> {
    let mut reader = GraphReader::open(path, &ReadOptions::default())?;
    let mut parsed = ParsedGraph::default();
    let (mut vertices, mut edges) = (0, 0);
    while reader.read_into(&mut parsed)? {
        let graph = Graph::from_edges(parsed.names.len(), &parsed.edges)?;
        if let Some(notice) = parsed.notice(&graph) {
            eprintln!("{}: {notice}", reader.name());
        }
        vertices += graph.vertex_count();
        edges += graph.edge_count();
    }
    Ok((vertices, edges))
}
