//! Guesses at the edges of a complete graph that a good answer uses. No proof depends on them.

use super::complete::CompleteGraph;
use super::instance::Objective;
use super::metric::{Bounds, Point};
use super::point_tree::PointTree;
use crate::data::graph::{Edge, Vertex};

/// Neighbours in each quadrant, so that clumps and rows of points are joined to each other.
const PER_QUADRANT: usize = 2;
/// The Hilbert curve runs on a grid of 2^this cells a side.
const CURVE_BITS: u32 = 24;
/// Steps towards the geometric median. It only has to be roughly right.
const MEDIAN_STEPS: usize = 20;

impl CompleteGraph {
    /// About `count` promising edges at each vertex. An edge may be listed twice.
    pub(in crate::weighted) fn neighbour_graph(&self, count: usize, objective: Objective) -> Vec<Edge> {
        let count = count.min(self.vertex_count().saturating_sub(1));
        match self.point_tree() {
            _ if count == 0 => Vec::new(),
            None => self.best_of_rows(count, objective),
            Some(tree) if objective.is_maximum() => opposite_pairs(tree, count),
            Some(tree) => nearest_pairs(tree, count),
        }
    }

    /// All vertices, in an order that makes a fair tour.
    pub(in crate::weighted) fn tour_order(&self, objective: Objective) -> Vec<Vertex> {
        match (self.points(), self.point_tree()) {
            (_, Some(tree)) if objective.is_maximum() => {
                let ring = by_angle(tree);
                (0..ring.len()).map(|i| ring[i / 2 + i % 2 * ring.len().div_ceil(2)]).collect()
            }
            (Some(points), _) => along_hilbert_curve(points),
            (None, _) => self.greedy_order(objective),
        }
    }

    fn best_of_rows(&self, count: usize, objective: Objective) -> Vec<Edge> {
        let n = self.vertex_count() as Vertex;
        let (mut edges, mut row) = (Vec::new(), Vec::new());
        for u in 0..n {
            // Ties go to the next vertices after `u`, so that not all rows pick the same ones.
            row.clear();
            row.extend((1..n).map(|step| (-objective.signed(self.weight(u, (u + step) % n)), step)));
            row.select_nth_unstable(count - 1);
            row[..count].sort_unstable();
            edges.extend(row[..count].iter().map(|&(_, step)| [u, (u + step) % n]));
        }
        edges
    }

    fn greedy_order(&self, objective: Objective) -> Vec<Vertex> {
        let mut order: Vec<Vertex> = (0..self.vertex_count() as Vertex).collect();
        for next in 1..order.len() {
            let gain = |&index: &usize| objective.signed(self.weight(order[next - 1], order[index]));
            let best = (next..order.len()).max_by_key(gain).unwrap_or(next);
            order.swap(next, best);
        }
        order
    }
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
            let mut slot = self.0.len() - 1;
            while slot > 0 && self.0[slot - 1].0 > distance {
                self.0[slot] = self.0[slot - 1];
                slot -= 1;
            }
            self.0[slot] = (distance, v);
        }
    }

    fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.0.iter().filter(|(distance, _)| distance.is_finite()).map(|&(_, v)| v)
    }

    fn clear(&mut self) {
        self.0.fill((f64::INFINITY, 0));
    }
}

/// Joins each vertex to its `count` nearest, and to the nearest in each quadrant of the first two axes.
fn nearest_pairs(tree: &PointTree, count: usize) -> Vec<Edge> {
    let (mut nearest, mut quadrants) = (Nearest::new(count), [PER_QUADRANT; 4].map(Nearest::new));
    let (mut edges, mut stack) = (Vec::with_capacity(tree.sites.len() * (count + PER_QUADRANT)), Vec::new());
    for (position, &(u, from)) in tree.sites.iter().enumerate() {
        let quadrant = |x: f64, y: f64| usize::from(x >= from[0]) + 2 * usize::from(y >= from[1]);
        stack.push((0.0, 0));
        while let Some((distance, node)) = stack.pop() {
            let Bounds { low, high } = tree.nodes[node].bounds;
            let corners = [[low, low], [low, high], [high, low], [high, high]];
            let helps = |[x, y]: [Point; 2]| distance < quadrants[quadrant(x[0], y[1])].reach();
            if distance >= nearest.reach() && !corners.into_iter().any(helps) {
                continue;
            }
            if let Some(children) = tree.children(node) {
                let [left, right] = children
                    .map(|child| (tree.metric.least_distance(from, &tree.nodes[child].bounds), child));
                // On a tie, the side of `u` comes first, so that equal points do not all pick the same few.
                let is_left_first = (left.0, position) < (right.0, tree.nodes[right.1].range.start);
                stack.extend(if is_left_first { [right, left] } else { [left, right] });
                continue;
            }
            for &(v, to) in tree.sites[tree.nodes[node].range.clone()].iter().filter(|&&(v, _)| v != u) {
                let distance = tree.metric.distance(from, to);
                nearest.offer(distance, v);
                quadrants[quadrant(to[0], to[1])].offer(distance, v);
            }
        }
        let further =
            quadrants.iter().flat_map(Nearest::vertices).filter(|&v| nearest.vertices().all(|w| w != v));
        edges.extend(nearest.vertices().chain(further).map(|v| [u, v]));
        quadrants.iter_mut().chain([&mut nearest]).for_each(Nearest::clear);
    }
    edges
}

/// Joins each vertex to those opposite it, as seen from the middle. Its farthest vertices would be of no use:
/// they are the same few for all.
fn opposite_pairs(tree: &PointTree, count: usize) -> Vec<Edge> {
    let ring = &by_angle(tree);
    let steps = (1..=ring.len() / 2).rev().take(count);
    steps.flat_map(|step| (0..ring.len()).map(move |i| [ring[i], ring[(i + step) % ring.len()]])).collect()
}

/// The vertices by their angle around the geometric median of the first two axes, which Weiszfeld's iteration finds.
fn by_angle(tree: &PointTree) -> Vec<Vertex> {
    let bounds = tree.nodes[0].bounds;
    let mut middle = [0, 1].map(|axis| bounds.low[axis].midpoint(bounds.high[axis]));
    // Keeps a point at the middle from pulling without limit.
    let softening = (bounds.width(0) + bounds.width(1)).max(1.0) * 1e-6;
    for _ in 0..MEDIAN_STEPS {
        let [x, y, total] = tree.sites.iter().fold([0.0; 3], |sum, &(_, [x, y, _])| {
            let (dx, dy) = (x - middle[0], y - middle[1]);
            let pull = 1.0 / ((dx * dx + dy * dy).sqrt() + softening);
            [sum[0] + pull * x, sum[1] + pull * y, sum[2] + pull]
        });
        middle = [x / total, y / total];
    }
    // Grows with the angle, and needs no library function, which could differ between platforms.
    let turn = |dx: f64, dy: f64| (1.0 - dx / (dx.abs() + dy.abs()).max(f64::MIN_POSITIVE)).copysign(dy);
    let mut ring: Vec<(f64, Vertex)> =
        tree.sites.iter().map(|&(v, [x, y, _])| (turn(x - middle[0], y - middle[1]), v)).collect();
    ring.sort_by(|a, b| a.0.total_cmp(&b.0));
    ring.into_iter().map(|(_, v)| v).collect()
}

fn along_hilbert_curve(points: &[Point]) -> Vec<Vertex> {
    let bounds = Bounds::around(points.iter().copied());
    let zoom = f64::from((1 << CURVE_BITS) - 1) / bounds.width(0).max(bounds.width(1)).max(f64::EPSILON);
    let mut order: Vec<Vertex> = (0..points.len() as Vertex).collect();
    order.sort_by_cached_key(|&v| {
        let [mut x, mut y] = [0, 1].map(|axis| ((points[v as usize][axis] - bounds.low[axis]) * zoom) as u64);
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
