//! Moves vertices off each other, and off the edges that do not end at them.

use trifree::{Edge, Graph};

use crate::geometry::Point;
use crate::route::WIDEST_MARGIN;

/// The space that is aimed for between two boxes.
const GAP: f64 = 24.0;
/// Once no box moves this far in a round, any two have room for an edge's margins between them.
const SETTLED: f64 = (GAP - 2.0 * WIDEST_MARGIN) / 2.0 - 0.5;
/// The space that is aimed for between a box and an edge that passes it.
const CLEARANCE: f64 = WIDEST_MARGIN + 5.0;
/// A round makes up this share of a missing clearance: little, as many edges push one vertex at once.
const PUSH: f64 = 0.25;
/// Many times what a lone push needs, since each push starts others.
const CLEARING_ROUNDS: usize = 60;
/// After this many rounds that leave boxes too near, the picture grows: by little, to stay compact.
const ROUNDS_PER_GROWTH: usize = 8;
const GROWTH: f64 = 1.04;
/// With more pairs of a vertex and an edge, there is no free space to move into.
const MOST_PAIRS_TO_CLEAR: usize = 500_000;

pub(super) fn spread(graph: &Graph, thick: &[Edge], sizes: &[Point], centres: &mut [Point]) {
    let is_clearable = graph.vertex_count() * graph.edge_count() <= MOST_PAIRS_TO_CLEAR;
    let all: Vec<Edge> = if is_clearable { graph.edges().collect() } else { Vec::new() };
    for edges in [&all[..], thick].into_iter().filter(|edges| !edges.is_empty()) {
        for _ in 0..CLEARING_ROUNDS {
            separate_boxes(sizes, centres);
            clear_edges(edges, sizes, centres);
        }
    }
    // Where pushing does not settle, growing the whole picture must.
    while !(0..ROUNDS_PER_GROWTH).any(|_| separate_boxes(sizes, centres) < SETTLED) {
        centres.iter_mut().for_each(|centre| *centre = *centre * GROWTH);
    }
}

/// Pushes apart each two boxes that are nearer than `GAP`, and returns the farthest that one box moved.
fn separate_boxes(sizes: &[Point], centres: &mut [Point]) -> f64 {
    let mut moved = vec![0.0; centres.len()];
    for u in 0..centres.len() {
        for v in 0..u {
            let offset = centres[u] - centres[v];
            let wanted = (sizes[u] + sizes[v]) * 0.5 + Point::new(GAP, GAP);
            let lack = Point::new(wanted.x - offset.x.abs(), wanted.y - offset.y.abs());
            if lack.x <= 0.0 || lack.y <= 0.0 {
                continue;
            }
            let push = if lack.x < lack.y {
                Point::new(lack.x.copysign(offset.x), 0.0)
            } else {
                Point::new(0.0, lack.y.copysign(offset.y))
            } * 0.5;
            centres[u] += push;
            centres[v] -= push;
            moved[u] += push.length();
            moved[v] += push.length();
        }
    }
    moved.into_iter().fold(0.0, f64::max)
}

/// An edge that would run under a vertex has to bend round it, and a straight one is easier to follow.
fn clear_edges(edges: &[Edge], sizes: &[Point], centres: &mut [Point]) {
    for v in 0..centres.len() {
        let (radius, half_axis) = (sizes[v].y / 2.0, Point::new((sizes[v].x - sizes[v].y) / 2.0, 0.0));
        for ends in edges.iter().map(|edge| edge.map(|end| end as usize)).filter(|ends| !ends.contains(&v)) {
            let offset = centres[v] - centres[v].nearest_on(ends.map(|end| centres[end]));
            let away = offset.direction();
            // A wide vertex reaches towards a slanting edge with one of its ends.
            let lack = radius + half_axis.dot(away).abs() + CLEARANCE - offset.length();
            if lack <= 0.0 {
                continue;
            }
            let push = away * (lack * PUSH);
            centres[v] += push;
            ends.into_iter().for_each(|end| centres[end] -= push * 0.5);
        }
    }
}
