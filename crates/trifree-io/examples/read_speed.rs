//! Times the readers on generated files, beside `wc -w`, and prints a Markdown table.
//!
//! `cargo run --release -p trifree-io --example read_speed [EDGES]`
//!
//! Each time is the best of five runs, from opening the file to the named edge list.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use trifree_io::{GraphReader, ParsedGraph, ReadOptions};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type WriteRow = fn(&mut dyn Write, u32, u32) -> std::io::Result<()>;

const VERTICES: u32 = 1_000_000;
const RUNS: usize = 5;

fn main() -> Result<()> {
    let edges: usize = std::env::args().nth(1).map_or(Ok(3_000_000), |text| text.parse())?;
    let pace_header = format!("p tw {VERTICES} {edges}\n");
    let kinds: [(&str, &str, WriteRow); 7] = [
        ("integers, 10⁶ shuffled ids", "", |out, u, v| writeln!(out, "{u} {v}")),
        ("the same with CR LF", "", |out, u, v| write!(out, "{u}\t{v}\r\n")),
        ("CSV with weights", "source,target,weight\n", |out, u, v| writeln!(out, "{u},{v},0.5")),
        ("ids scattered up to 4·10⁹", "", |out, u, v| writeln!(out, "{} {}", u * 4001, v * 4001)),
        ("text names", "", |out, u, v| writeln!(out, "n{u} n{v}")),
        ("PACE", &pace_header, |out, u, v| writeln!(out, "{u} {v}")),
        ("graph6, 10 vertices a line", "", write_graph6),
    ];
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("graph");
    println!("| input | MB | MB/s | ns a line | time against `wc -w` |\n|---|--:|--:|--:|--:|");
    for (name, header, write_row) in kinds {
        generate(&path, header, write_row, edges)?;
        let megabytes = path.metadata()?.len() as f64 / 1e6;
        let ours = best_seconds(|| read(&path))?;
        let counting = best_seconds(|| Ok(Command::new("wc").arg("-w").arg(&path).output().map(drop)?))?;
        let (speed, each) = (megabytes / ours, ours * 1e9 / edges as f64);
        println!("| {name} | {megabytes:.0} | {speed:.0} | {each:.0} | {:.1}x |", ours / counting);
    }
    Ok(())
}

fn generate(path: &Path, header: &str, write_row: WriteRow, rows: usize) -> Result<()> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut out = BufWriter::new(File::create(path)?);
    out.write_all(header.as_bytes())?;
    for _ in 0..rows {
        write_row(&mut out, random.u32(1..=VERTICES), random.u32(1..=VERTICES))?;
    }
    Ok(out.flush()?)
}

/// A graph on 10 vertices whose edges are scrambled from `u` and `v`.
fn write_graph6(out: &mut dyn Write, u: u32, v: u32) -> std::io::Result<()> {
    let bits = (u64::from(u) << 32 | u64::from(v)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 19 << 3;
    let codes: Vec<u8> = (0..8).rev().map(|index| b'?' + (bits >> (6 * index) & 63) as u8).collect();
    writeln!(out, "I{}", String::from_utf8_lossy(&codes))
}

fn read(path: &Path) -> Result<()> {
    let mut reader = GraphReader::open(path, &ReadOptions::default())?;
    let mut graph = ParsedGraph::default();
    while reader.read_into(&mut graph)? {
        std::hint::black_box(&graph);
    }
    Ok(())
}

fn best_seconds(mut run: impl FnMut() -> Result<()>) -> Result<f64> {
    let mut best = f64::INFINITY;
    for _ in 0..RUNS {
        let start = Instant::now();
        run()?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(best)
}
