//! Leads an edge round the vertices in its way, since one that ran under a vertex would seem to end there.
//!
//! The straight line is followed, with a detour along the rim of each obstacle that it meets, and then pulled
//! taut. Obstacles are convex and do not overlap, so no detour meets another obstacle, and there always is a route.

use rstar::{AABB, RTree, RTreeObject, SelectionFunction};
use trifree::Edge;

use crate::geometry::Point;

/// The most space that an edge can be asked to keep from a vertex. Vertices must be over twice as far apart.
pub(crate) const WIDEST_MARGIN: f64 = 9.0;
/// A taut route touches rims, so it is tested against ones that are smaller by more than any rounding error.
const SLACK: f64 = 1e-4;

/// A rim has twelve sides. These are the normals of the first six, and the corners of a quarter of radius 1.
const NORMALS: [[f64; 2]; 6] =
    [[1.0, 0.0], [COS_30, 0.5], [0.5, COS_30], [0.0, 1.0], [-0.5, COS_30], [-COS_30, 0.5]];
const QUARTER: [[f64; 2]; 3] = [[1.0, TAN_15], [1.0 - TAN_15, 1.0 - TAN_15], [TAN_15, 1.0]];
const COS_30: f64 = 0.866_025_403_784_438_6;
const TAN_15: f64 = 2.0 - 2.0 * COS_30;

/// A vertex: a box with rounded corners.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Obstacle {
    pub centre: Point,
    pub size: Point,
    pub rounding: f64,
}

impl Obstacle {
    /// Half the size of the box between the centres of the rounded corners.
    fn core(&self) -> Point {
        self.size * 0.5 - Point::new(self.rounding, self.rounding)
    }

    /// The fractions of the way from `a` to `b` between which the segment is inside the rim.
    fn crossing(&self, [a, b]: [Point; 2], margin: f64) -> Option<[f64; 2]> {
        let (core, mut enters, mut leaves) = (self.core(), 0.0_f64, 1.0_f64);
        for normal in NORMALS.map(Point::from) {
            let reach = core.x * normal.x.abs() + core.y * normal.y + self.rounding + margin;
            let (start, speed) = (normal.dot(a - self.centre), normal.dot(b - a));
            if speed != 0.0 {
                let [first, second] = [-reach, reach].map(|side| (side - start) / speed);
                (enters, leaves) = (enters.max(first.min(second)), leaves.min(first.max(second)));
            }
            if enters >= leaves || (speed == 0.0 && start.abs() >= reach) {
                return None;
            }
        }
        Some([enters, leaves])
    }

    /// The corners of the rim that the shorter way round passes, for a segment that crosses it.
    fn detour(&self, [a, b]: [Point; 2], margin: f64) -> Vec<Point> {
        let (core, radius) = (self.core(), self.rounding + margin);
        let quarter = QUARTER.map(|corner| core + Point::from(corner) * radius);
        let half = quarter.into_iter().chain(quarter.iter().rev().map(|p| Point::new(-p.x, p.y)));
        let mut rim: Vec<Point> =
            half.clone().chain(half.map(|p| p * -1.0)).map(|p| self.centre + p).collect();
        let mut aside = (b - a).normal();
        if aside.dot(self.centre - a) >= 0.0 {
            aside = aside * -1.0;
        } else {
            rim.reverse();
        }
        let is_passed = |p: &Point| aside.dot(*p - a) > 0.0;
        let from_far_side = rim.iter().cycle().take(2 * rim.len()).copied().skip_while(is_passed);
        from_far_side.skip_while(|p| !is_passed(p)).take_while(is_passed).collect()
    }
}

impl RTreeObject for Obstacle {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        let reach = self.size * 0.5 + Point::new(WIDEST_MARGIN, WIDEST_MARGIN);
        AABB::from_corners((self.centre - reach).into(), (self.centre + reach).into())
    }
}

/// Selects the boxes that a segment meets.
#[derive(Clone, Copy)]
struct Along([Point; 2]);

impl SelectionFunction<Obstacle> for Along {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 2]>) -> bool {
        let (Self([a, b]), low, high) = (*self, Point::from(envelope.lower()), Point::from(envelope.upper()));
        let (normal, half, offset) = ((b - a).normal(), (high - low) * 0.5, (low + high - a - b) * 0.5);
        offset.x.abs() <= half.x + normal.y.abs() / 2.0
            && offset.y.abs() <= half.y + normal.x.abs() / 2.0
            && normal.dot(offset).abs() <= half.x * normal.x.abs() + half.y * normal.y.abs()
    }

    fn should_unpack_leaf(&self, obstacle: &Obstacle) -> bool {
        self.should_unpack_parent(&obstacle.envelope())
    }
}

/// Finds routes among obstacles that do not overlap, even with their margins.
pub(crate) struct Router(RTree<Obstacle>);

impl Router {
    pub fn new(obstacles: impl IntoIterator<Item = Obstacle>) -> Self {
        Self(RTree::bulk_load(obstacles.into_iter().collect()))
    }

    /// A route along `course`, which starts and ends at the centres of obstacles, and keeps `margin` from all others.
    pub fn route(&self, course: &[Point], margin: f64) -> Vec<Point> {
        let ends = [course[0], course[course.len() - 1]];
        let is_free = |&p: &Point| self.crossings([p, p], ends, margin).next().is_none();
        let stations: Vec<Point> = course.iter().copied().filter(is_free).collect();
        let mut route = vec![ends[0]];
        for &leg in stations.array_windows() {
            let mut points = self.with_detours(leg, ends, margin);
            // The first pull can leave a bend at a point that merely was the last in sight.
            for _ in 0..2 {
                points = self.pulled(&points, ends, margin);
            }
            route.extend(&points[1..]);
        }
        route
    }

    /// The route of an edge among vertices at `centres`, which is the same line in either direction.
    pub fn edge(&self, centres: &[Point], [u, v]: Edge, margin: f64) -> Vec<Point> {
        let mut route = self.route(&[u.min(v), u.max(v)].map(|end| centres[end as usize]), margin);
        if u > v {
            route.reverse();
        }
        route
    }

    fn crossings(
        &self,
        segment: [Point; 2],
        ends: [Point; 2],
        margin: f64,
    ) -> impl Iterator<Item = ([f64; 2], &Obstacle)> {
        let near = self.0.locate_with_selection_function(Along(segment));
        let others = near.filter(move |obstacle| !ends.contains(&obstacle.centre));
        others.filter_map(move |obstacle| Some((obstacle.crossing(segment, margin)?, obstacle)))
    }

    fn with_detours(&self, leg @ [a, b]: [Point; 2], ends: [Point; 2], margin: f64) -> Vec<Point> {
        let mut crossings: Vec<_> = self.crossings(leg, ends, margin).collect();
        crossings.sort_by(|first, second| first.0[0].total_cmp(&second.0[0]));
        let mut points = vec![a];
        for ([enters, leaves], obstacle) in crossings {
            points.push(a.towards(b, enters));
            points.extend(obstacle.detour(leg, margin));
            points.push(a.towards(b, leaves));
        }
        points.push(b);
        points
    }

    /// Leaves out each point whose successor is in sight of the last point that was kept.
    fn pulled(&self, points: &[Point], ends: [Point; 2], margin: f64) -> Vec<Point> {
        let mut kept = vec![points[0]];
        for &[point, next] in points[1..].array_windows() {
            if self.crossings([kept[kept.len() - 1], next], ends, margin - SLACK).next().is_some() {
                kept.push(point);
            }
        }
        kept.push(points[points.len() - 1]);
        kept
    }
}

/// The point at `fraction` of a route's length.
pub(crate) fn point_along(route: &[Point], fraction: f64) -> Point {
    let lengths = route.array_windows().map(|&[a, b]| (b - a).length());
    let mut left = fraction * lengths.clone().sum::<f64>();
    for (&[a, b], length) in route.array_windows().zip(lengths) {
        if left < length {
            return a.towards(b, left / length);
        }
        left -= length;
    }
    route[route.len() - 1]
}
