//! Guesses at the edges of a complete graph that a good answer uses. No proof depends on them.

use super::complete::CompleteGraph;
use super::instance::Objective;
use super::point_tree::PointTree;
use super::points::{Points, box_around};
use super::rays::{by_angle, centre};
use crate::data::graph::{Edge, Vertex};
use crate::support::stop::{Pace, Stop};

/// Neighbours in each quadrant, so that clumps and rows of points are joined to each other.
const PER_QUADRANT: usize = 2;
/// The Hilbert curve runs on a grid of 2^this cells a side.
const CURVE_BITS: u32 = 24;

impl CompleteGraph {
    /// About `count` promising edges at each vertex. An edge may be listed twice.
    pub(in crate::weighted) fn neighbour_graph(
        &self,
        count: usize,
        objective: Objective,
        pace: &mut Pace<'_>,
    ) -> Result<Vec<Edge>, Stop> {
        let count = count.min(self.vertex_count().saturating_sub(1));
        match self.point_tree() {
            _ if count == 0 => Ok(Vec::new()),
            None => self.best_of_rows(count, objective, pace),
            Some((points, _)) if objective.is_maximum() => Ok(opposite_pairs(points, count)),
            Some((points, tree)) => nearest_pairs(points, tree, count, pace),
        }
    }

    /// All vertices, in an order that makes a fair tour. After a stop it may be a poor one.
    pub(in crate::weighted) fn tour_order(&self, objective: Objective, pace: &mut Pace<'_>) -> Vec<Vertex> {
        match self.point_tree() {
            Some((points, _)) if objective.is_maximum() => {
                let ring = by_angle(points, &centre(points));
                (0..ring.len()).map(|i| ring[i / 2 + i % 2 * ring.len().div_ceil(2)]).collect()
            }
            Some((points, _)) if points.given().1 == 2 || self.metric().is_some() => {
                along_hilbert_curve(points)
            }
            Some((_, tree)) => tree.vertices.clone(),
            None => self.greedy_order(objective, pace),
        }
    }

    fn best_of_rows(
        &self,
        count: usize,
        objective: Objective,
        pace: &mut Pace<'_>,
    ) -> Result<Vec<Edge>, Stop> {
        let n = self.vertex_count() as Vertex;
        // An edge ranks by its cost and then by how far its other end lies ahead, so that not all rows with ties
        // pick the same vertices. `bars` repeats the worst rank that each vertex has kept.
        let mut kept = vec![(i64::MAX, n); n as usize * count];
        let mut bars = vec![(i64::MAX, n); n as usize];
        for v in 0..n {
            pace.step(v as usize)?;
            // Taking the nearest numbers first makes the bars fall early if the rows are in some order.
            for (u, &weight) in (0..v).zip(self.row(v).unwrap_or_default()).rev() {
                let cost = if objective.is_maximum() { !weight } else { weight };
                for (end, rank) in [(u as usize, (cost, v - u)), (v as usize, (cost, n - v + u))] {
                    if rank < bars[end] {
                        bars[end] = keep(&mut kept[end * count..][..count], rank, |other| other > rank);
                    }
                }
            }
        }
        let rows = (0..).zip(kept.chunks(count));
        Ok(rows.flat_map(|(u, row)| row.iter().map(move |&(_, ahead)| [u, (u + ahead) % n])).collect())
    }

    fn greedy_order(&self, objective: Objective, pace: &mut Pace<'_>) -> Vec<Vertex> {
        let mut order: Vec<Vertex> = (0..self.vertex_count() as Vertex).collect();
        for next in 1..order.len() {
            if pace.step(order.len() - next).is_err() {
                break;
            }
            let gain = |&index: &usize| objective.signed(self.weight(order[next - 1], order[index]));
            let best = (next..order.len()).max_by_key(gain).unwrap_or(next);
            order.swap(next, best);
        }
        order
    }
}

/// Puts `item` into the ascending `list`, before the items that are worse, and drops the last.
/// Returns the new last one.
#[inline]
fn keep<T: Copy>(list: &mut [T], item: T, is_worse: impl Fn(T) -> bool) -> T {
    let mut slot = list.len() - 1;
    while slot > 0 && is_worse(list[slot - 1]) {
        list[slot] = list[slot - 1];
        slot -= 1;
    }
    list[slot] = item;
    list[list.len() - 1]
}

/// The nearest vertices so far, nearest first. An empty slot is infinitely far.
struct Nearest(Vec<(f64, Vertex)>);

impl Nearest {
    fn new(count: usize) -> Self {
        Self(vec![(f64::INFINITY, 0); count])
    }

    fn reach(&self) -> f64 {
        self.0[self.0.len() - 1].0
    }

    fn offer(&mut self, distance: f64, v: Vertex) {
        if distance < self.reach() {
            keep(&mut self.0, (distance, v), |(other, _)| other > distance);
        }
    }

    fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.0.iter().filter(|(distance, _)| distance.is_finite()).map(|&(_, v)| v)
    }

    fn clear(&mut self) {
        self.0.fill((f64::INFINITY, 0));
    }
}

/// Joins each vertex to its `count` nearest. In the plane and in space, it also joins it to the nearest in each
/// quadrant of the first two axes.
fn nearest_pairs(
    points: &Points,
    tree: &PointTree,
    count: usize,
    pace: &mut Pace<'_>,
) -> Result<Vec<Edge>, Stop> {
    let (mut nearest, mut quadrants) = (Nearest::new(count), [PER_QUADRANT; 4].map(Nearest::new));
    let (mut edges, mut stack) = (Vec::with_capacity(points.count() * (count + PER_QUADRANT)), Vec::new());
    let (has_quadrants, mut spare) = (points.dimension() <= 3, vec![0.0; points.dimension()]);
    for (position, &u) in tree.vertices.iter().enumerate() {
        let from = tree.site(position);
        let quadrant = |x: f64, y: f64| usize::from(x >= from[0]) + 2 * usize::from(y >= from[1]);
        stack.push((0.0, 0));
        while let Some((span, node)) = stack.pop() {
            let (low, high) = tree.corners(node);
            let corners = [[low, low], [low, high], [high, low], [high, high]];
            let helps = |[x, y]: [&[f64]; 2]| span < quadrants[quadrant(x[0], y[1])].reach();
            if span >= nearest.reach() && !(has_quadrants && corners.into_iter().any(helps)) {
                continue;
            }
            if let Some(children) = tree.children(node) {
                pace.step(2 * points.steps_per_pair())?;
                let [left, right] = children;
                let left = (tree.least_span(points, from, left, &mut spare), left);
                let right = (tree.least_span(points, from, right, &mut spare), right);
                // On a tie, the side of `u` comes first, so that equal points do not all pick the same few.
                let is_left_first = (left.0, position) < (right.0, tree.range(right.1).start);
                stack.extend(if is_left_first { [right, left] } else { [left, right] });
                continue;
            }
            pace.step(tree.range(node).len() * points.steps_per_pair())?;
            for (v, to) in tree.members(node).filter(|&(v, _)| v != u) {
                let span = points.span(from, to);
                nearest.offer(span, v);
                if has_quadrants {
                    quadrants[quadrant(to[0], to[1])].offer(span, v);
                }
            }
        }
        let further =
            quadrants.iter().flat_map(Nearest::vertices).filter(|&v| nearest.vertices().all(|w| w != v));
        edges.extend(nearest.vertices().chain(further).map(|v| [u, v]));
        quadrants.iter_mut().chain([&mut nearest]).for_each(Nearest::clear);
    }
    Ok(edges)
}

/// Joins each vertex to those opposite it, as seen from the middle. Its farthest vertices would be of no use:
/// they are the same few for all.
fn opposite_pairs(points: &Points, count: usize) -> Vec<Edge> {
    let ring = &by_angle(points, &centre(points));
    let steps = (1..=ring.len() / 2).rev().take(count);
    steps.flat_map(|step| (0..ring.len()).map(move |i| [ring[i], ring[(i + step) % ring.len()]])).collect()
}

fn along_hilbert_curve(points: &Points) -> Vec<Vertex> {
    let (coordinates, dimension) = points.given();
    let [low, high] = box_around(coordinates.chunks(dimension), 2);
    let zoom = f64::from((1 << CURVE_BITS) - 1) / (high[0] - low[0]).max(high[1] - low[1]).max(1e-100);
    let mut order: Vec<Vertex> = (0..points.count() as Vertex).collect();
    order.sort_by_cached_key(|&v| {
        let [mut x, mut y] =
            [0, 1].map(|axis| ((coordinates[v as usize * dimension + axis] - low[axis]) * zoom) as u64);
        (0..CURVE_BITS).rev().fold(0, |index, bit| {
            let (is_right, is_up) = (x >> bit & 1, y >> bit & 1);
            if is_up == 0 {
                (x, y) = if is_right == 1 { (!y, !x) } else { (y, x) };
            }
            index << 2 | (3 * is_right) ^ is_up
        })
    });
    order
}
