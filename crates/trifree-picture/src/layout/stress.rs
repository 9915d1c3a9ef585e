//! Stress minimisation by stochastic gradient descent: pairs of vertices, in random order, move towards their
//! wanted distance by steps that shrink. Long early steps escape the folds in which majorisation gets stuck.

use super::distances::Distances;
use crate::geometry::Point;

/// The step shrinks by this factor after each pass over the pairs: tenfold in 15 passes.
const COOLING: f64 = 0.86;
/// A smaller step would move a vertex by less than a pixel.
const LAST_STEP: f64 = 0.01;
/// Power iteration finds the long axis in far fewer, unless the layout is so round that any axis will do.
const AXIS_ROUNDS: usize = 64;

/// A linear congruential generator. A library's could change between versions, and every picture with it.
struct Random(u64);

impl Random {
    /// A number in [0, 1).
    fn fraction(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 32) as f64 / (1u64 << 32) as f64
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for k in 1..items.len() {
            items.swap(k, (self.fraction() * (k + 1) as f64) as usize);
        }
    }
}

/// Positions of low stress, with the long axis level.
pub(super) fn minimise(distances: &Distances, seed: u64) -> Vec<Point> {
    let mut random = Random(seed);
    let mut points: Vec<Point> =
        (0..distances.vertex_count()).map(|_| Point::new(random.fraction(), random.fraction())).collect();
    let mut pairs: Vec<(usize, usize, f64)> = distances.pairs().collect();
    let mut step = pairs.iter().map(|&(_, _, wanted)| wanted * wanted).fold(0.0, f64::max);
    while step > LAST_STEP {
        random.shuffle(&mut pairs);
        for &(u, v, wanted) in &pairs {
            let offset = points[u] - points[v];
            let share = (step / (wanted * wanted)).min(1.0) / 2.0;
            let correction = (offset - offset.direction() * wanted) * share;
            points[u] -= correction;
            points[v] += correction;
        }
        step *= COOLING;
    }
    level(&mut points);
    points
}

/// The sum of the squared relative errors of all distances.
pub(super) fn stress(distances: &Distances, points: &[Point]) -> f64 {
    let errors = distances.pairs().map(|(u, v, wanted)| (points[u] - points[v]).length() / wanted - 1.0);
    errors.map(|error| error * error).sum()
}

/// Turns the principal axis level, with the first vertex on the left, where reading starts.
fn level(points: &mut [Point]) {
    let mean = points.iter().fold(Point::default(), |sum, &p| sum + p) * (1.0 / points.len() as f64);
    points.iter_mut().for_each(|p| *p -= mean);
    let mut axis = points[0].direction();
    for _ in 0..AXIS_ROUNDS {
        axis = points.iter().fold(Point::default(), |sum, &p| sum + p * p.dot(axis)).direction();
    }
    if points[0].dot(axis) > 0.0 {
        axis = axis * -1.0;
    }
    points.iter_mut().for_each(|p| *p = Point::new(p.dot(axis), p.dot(axis.normal())));
}
