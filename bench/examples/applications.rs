//! The measuring half of `bench/applications.py`: `applications sizes|times GRAPH FOLDER`.
//!
//! Prints one JSON object, or exits with 2 if it cannot read the graph. `sizes` also writes the graph and its largest 2-edge-connected component to `FOLDER` for
//! the peers, each as a vertex count followed by pairs of numbers.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::time::Instant;

use trifree::{Budget, Edge, Graph, Scope, Vertex, backbone, cover, solve, tour};
use trifree_io::{ReadOptions, read_graph};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const REPEATS: usize = 3;

fn main() -> Result<()> {
    let [_, mode, file, folder] = &std::env::args_os().collect::<Vec<_>>()[..] else {
        return Err("usage: applications sizes|times GRAPH FOLDER".into());
    };
    let parsed = read_graph(file, &ReadOptions::default()).unwrap_or_else(|error| {
        eprintln!("{error}");
        std::process::exit(2)
    });
    let whole = Graph::from_edges(parsed.names.len(), &parsed.edges)?;
    let (n, edges) = largest_component(&whole, &parsed.edges)?;
    let counts = [("vertices", whole.vertex_count()), ("edges", whole.edge_count()), ("core_vertices", n)];
    let mut members = counts.map(|(key, count)| format!("\"{key}\": {count}")).to_vec();
    if mode == "times" {
        members.extend(times(n, &edges)?.map(|(key, time)| format!("\"{key}_seconds\": {time}")));
    } else {
        let core = Graph::from_edges(n, &edges)?;
        write_edges(&Path::new(folder).join("whole.txt"), &whole)?;
        write_edges(&Path::new(folder).join("core.txt"), &core)?;
        members.extend(sizes(&whole, &core)?.map(|(key, count)| format!("\"{key}\": {count}")));
    }
    println!("{{{}}}", members.join(", "));
    Ok(())
}

fn sizes(whole: &Graph, core: &Graph) -> Result<[(&'static str, usize); 8]> {
    let (default, plain) = (Budget::default(), Budget::default().effort(0));
    let (spanned, toured) = (backbone(core, Scope::Whole, &default)?, tour(whole, &default)?);
    Ok([
        ("backbone_matching", 2 * core.vertex_count() - spanned.solution().size()),
        ("backbone_bound", spanned.lower_bound().ok_or("the matching is not proved")?),
        ("backbone", spanned.size()),
        ("backbone_plain", backbone(core, Scope::Whole, &plain)?.size()),
        ("tour_matching", 2 * whole.vertex_count() - toured.solution().size()),
        ("tour_bound", toured.lower_bound().ok_or("the matching is not proved")?),
        ("tour", toured.cost()),
        ("tour_plain", tour(whole, &plain)?.cost()),
    ])
}

fn times(n: usize, edges: &[Edge]) -> Result<[(&'static str, f64); 4]> {
    let budget = Budget::default();
    Ok([
        ("solve", seconds(n, edges, solve)?),
        ("cover", seconds(n, edges, |graph| cover(graph, Scope::Whole, &budget))?),
        ("backbone", seconds(n, edges, |graph| backbone(graph, Scope::Whole, &budget))?),
        ("tour", seconds(n, edges, |graph| tour(graph, &budget))?),
    ])
}

/// The least time from the list of edges to the checked result, as the command reports it.
fn seconds<T>(vertex_count: usize, edges: &[Edge], run: impl Fn(&Graph) -> T) -> Result<f64> {
    let mut least = f64::INFINITY;
    for _ in 0..REPEATS {
        let start = Instant::now();
        let _result = std::hint::black_box(run(&Graph::from_edges(vertex_count, edges)?));
        least = least.min(start.elapsed().as_secs_f64());
    }
    Ok(least)
}

/// The vertex count and edges of the largest 2-edge-connected component, both in the file's order.
fn largest_component(graph: &Graph, listed: &[Edge]) -> Result<(usize, Vec<Edge>)> {
    let spanning = backbone(graph, Scope::PerComponent, &Budget::default().effort(0))?;
    let spanning = Graph::from_edges(graph.vertex_count(), spanning.edges())?;
    let mut is_seen = vec![false; graph.vertex_count()];
    let mut largest: Vec<Vertex> = Vec::new();
    for root in graph.vertices() {
        let (mut component, mut stack) = (Vec::new(), vec![root]);
        while let Some(v) = stack.pop() {
            if !std::mem::replace(&mut is_seen[v as usize], true) {
                component.push(v);
                stack.extend(spanning.neighbours(v));
            }
        }
        if component.len() > largest.len() {
            largest = component;
        }
    }
    largest.sort_unstable();
    let mut renamed: Vec<Option<Vertex>> = vec![None; graph.vertex_count()];
    (0..).zip(&largest).for_each(|(name, &v)| renamed[v as usize] = Some(name));
    let edges = listed.iter().filter_map(|&[u, v]| Some([renamed[u as usize]?, renamed[v as usize]?]));
    Ok((largest.len(), edges.collect()))
}

fn write_edges(path: &Path, graph: &Graph) -> Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "{}", graph.vertex_count())?;
    graph.edges().try_for_each(|[u, v]| writeln!(file, "{u} {v}"))?;
    Ok(file.flush()?)
}
