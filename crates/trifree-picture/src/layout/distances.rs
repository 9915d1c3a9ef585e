//! How far apart each two vertices should be drawn.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use trifree::{Edge, Graph, Vertex};

/// Lengths are whole numbers of this fraction of an edge in a sparse graph.
const UNIT: f64 = 100.0;
/// Under half of the other edges, which are then stretched by half, yet long enough to be seen.
const SHORT: u32 = 70;

/// An edge with up to this many other neighbours, as in a ring or a ladder, keeps the unit length.
const UNCROWDED: f64 = 4.0;

/// The lengths of the shortest paths in a connected graph.
pub(super) struct Distances {
    rows: Vec<Vec<u32>>,
}

impl Distances {
    /// The edges in `short` are made much shorter than all others.
    pub fn new(graph: &Graph, short: &[Edge]) -> Self {
        let mut lengths: Vec<Vec<u32>> = graph.vertices().map(|v| edge_lengths(graph, v)).collect();
        if !short.is_empty() {
            lengths.iter_mut().flatten().for_each(|length| *length += *length / 2);
            for [u, v] in short.iter().flat_map(|&[u, v]| [[u, v], [v, u]]) {
                let slot = graph.neighbours(u).iter().position(|&w| w == v).expect("a short edge is an edge");
                lengths[u as usize][slot] = SHORT;
            }
        }
        Self { rows: graph.vertices().map(|source| dijkstra(graph, &lengths, source)).collect() }
    }

    pub fn vertex_count(&self) -> usize {
        self.rows.len()
    }

    /// Every two vertices once, with their distance.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize, f64)> + '_ {
        (0..self.rows.len()).flat_map(move |u| (0..u).map(move |v| (u, v, f64::from(self.rows[u][v]) / UNIT)))
    }
}

/// An edge is longer the more its ends' neighbours differ, which gives hubs room and keeps cliques together.
fn edge_lengths(graph: &Graph, u: Vertex) -> Vec<u32> {
    let mut adjacent = vec![false; graph.vertex_count()];
    graph.neighbours(u).iter().for_each(|&w| adjacent[w as usize] = true);
    let length = |&v: &Vertex| {
        let shared = graph.neighbours(v).iter().filter(|&&w| adjacent[w as usize]).count();
        let differing = graph.degree(u) + graph.degree(v) - 2 - 2 * shared;
        let crowd = differing as f64 + shared as f64 / 2.0;
        (UNIT * (crowd / UNCROWDED).max(1.0).sqrt()) as u32
    };
    graph.neighbours(u).iter().map(length).collect()
}

fn dijkstra(graph: &Graph, lengths: &[Vec<u32>], source: Vertex) -> Vec<u32> {
    let mut distances = vec![u32::MAX; graph.vertex_count()];
    distances[source as usize] = 0;
    let mut queue = BinaryHeap::from([(Reverse(0), source)]);
    while let Some((Reverse(distance), u)) = queue.pop() {
        if distance > distances[u as usize] {
            continue;
        }
        for (&v, &length) in graph.neighbours(u).iter().zip(&lengths[u as usize]) {
            if distance + length < distances[v as usize] {
                distances[v as usize] = distance + length;
                queue.push((Reverse(distance + length), v));
            }
        }
    }
    distances
}
