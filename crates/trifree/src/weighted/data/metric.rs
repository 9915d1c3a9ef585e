//! The distance functions of TSPLIB (G. Reinelt, TSPLIB 95, section 2).

/// The radius of the Earth in kilometres, as TSPLIB has it.
const EARTH_RADIUS: f64 = 6378.388;
/// The published optima depend on these digits.
#[allow(clippy::approx_constant)]
const TSPLIB_PI: f64 = 3.141592;
const FULL_TURN: f64 = 360.0;
/// More kilometres than the arc over a chord can differ from TSPLIB's formula. The worst cases are points that
/// coincide or lie opposite, where an error of 10^-15 in a cosine makes 0.0003 km.
const ARC_ERROR: f64 = 0.01;

pub(in crate::weighted) type Point = [f64; 3];

/// How two points give a whole-number weight: the distance functions of TSPLIB.
///
/// To *round* is to take the nearest whole number, halves going up. In the plane, the third coordinate is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// `EUC_2D` and `EUC_3D`: the straight distance, rounded.
    Euclidean,
    /// `CEIL_2D`: the straight distance, rounded up.
    Ceiling,
    /// `MAN_2D` and `MAN_3D`: the sum of the differences, rounded.
    Manhattan,
    /// `MAX_2D` and `MAX_3D`: the largest difference, rounded.
    Maximum,
    /// `GEO`: kilometres on a sphere, plus one, rounded down.
    ///
    /// A point is a latitude and a longitude, each as `degrees.minutes`. Degrees are truncated, and π is 3.141592.
    Geographical,
    /// `ATT`: the straight distance over √10, rounded up.
    Att,
    /// `XRAY1`: 100 times the largest turn of three motors, rounded. The first axis wraps at 360.
    Xray1,
    /// `XRAY2`: as `XRAY1`, for motors of speeds 1.25, 1.5 and 1.15.
    Xray2,
}

impl Metric {
    /// TSPLIB's keyword for the metric; of two, the one for the plane.
    pub fn name(self) -> &'static str {
        match self {
            Self::Euclidean => "EUC_2D",
            Self::Ceiling => "CEIL_2D",
            Self::Manhattan => "MAN_2D",
            Self::Maximum => "MAX_2D",
            Self::Geographical => "GEO",
            Self::Att => "ATT",
            Self::Xray1 => "XRAY1",
            Self::Xray2 => "XRAY2",
        }
    }

    /// The metric for a keyword of TSPLIB, in capitals.
    pub fn from_name(name: &str) -> Option<Self> {
        Some(match name {
            "EUC_2D" | "EUC_3D" => Self::Euclidean,
            "CEIL_2D" => Self::Ceiling,
            "MAN_2D" | "MAN_3D" => Self::Manhattan,
            "MAX_2D" | "MAX_3D" => Self::Maximum,
            "GEO" => Self::Geographical,
            "ATT" => Self::Att,
            "XRAY1" => Self::Xray1,
            "XRAY2" => Self::Xray2,
            _ => return None,
        })
    }

    /// The largest magnitude of a coordinate. Up to it, weights stay below 10^15 and angles are accurate.
    pub fn max_coordinate(self) -> f64 {
        if self == Self::Geographical { 1e6 } else { 1e12 }
    }

    #[inline]
    pub(super) fn weight(self, a: Point, b: Point) -> i64 {
        if self == Self::Geographical { kilometres(a, b) } else { self.round(self.distance(a, b)) }
    }

    /// Where a point lies in the space that boxes are drawn in: for `GEO`, on the unit sphere.
    pub(super) fn place(self, point: Point) -> Point {
        if self != Self::Geographical {
            return point;
        }
        let (latitude, longitude) = (radians(point[0]), radians(point[1]));
        [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
    }

    /// A distance between two places, on which their weight depends monotonically.
    #[inline]
    pub(super) fn distance(self, a: Point, b: Point) -> f64 {
        let [x, y, z] = per_axis(|axis| (a[axis] - b[axis]).abs());
        self.length([if self.wraps() { shorter_turn(x) } else { x }, y, z])
    }

    /// At most the distance from `from` to any place in `bounds`.
    #[inline]
    pub(super) fn least_distance(self, from: Point, bounds: &Bounds) -> f64 {
        let [mut x, y, z] = bounds.least_gaps(from);
        if self.wraps() {
            let most = bounds.most_gaps(from)[0];
            x = if (x..=most).contains(&FULL_TURN) { 0.0 } else { shorter_turn(x).min(shorter_turn(most)) };
        }
        self.length([x, y, z])
    }

    /// At most the weight from the place `from` to any in `bounds`.
    #[inline]
    pub(in crate::weighted) fn least_weight(self, from: Point, bounds: &Bounds) -> i64 {
        let distance = self.least_distance(from, bounds);
        if self == Self::Geographical { self.round(arc(distance) - ARC_ERROR) } else { self.round(distance) }
    }

    /// At least the weight from the place `from` to any in `bounds`.
    #[inline]
    pub(in crate::weighted) fn most_weight(self, from: Point, bounds: &Bounds) -> i64 {
        let [mut x, y, z] = bounds.most_gaps(from);
        if self.wraps() {
            let (least, half_turn) = (bounds.least_gaps(from)[0], FULL_TURN / 2.0);
            let peak = if (least..=x).contains(&half_turn) { half_turn } else { least };
            x = shorter_turn(peak).max(shorter_turn(x));
        }
        let distance = self.length([x, y, z]);
        if self == Self::Geographical { self.round(arc(distance) + ARC_ERROR) } else { self.round(distance) }
    }

    #[inline]
    fn wraps(self) -> bool {
        matches!(self, Self::Xray1 | Self::Xray2)
    }

    /// The distance for these gaps along the axes. It never falls as a gap grows, rounding errors included.
    #[inline]
    fn length(self, [x, y, z]: Point) -> f64 {
        let square = x * x + y * y + z * z;
        match self {
            Self::Euclidean | Self::Ceiling | Self::Geographical => square.sqrt(),
            Self::Manhattan => x + y + z,
            Self::Maximum => x.max(y).max(z),
            Self::Att => (square / 10.0).sqrt(),
            Self::Xray1 => 100.0 * x.max(y).max(z),
            Self::Xray2 => 100.0 * (x / 1.25).max(y / 1.5).max(z / 1.15),
        }
    }

    #[inline]
    fn round(self, length: f64) -> i64 {
        let nearest = (length + 0.5) as i64;
        match self {
            Self::Ceiling | Self::Att => nearest + i64::from((nearest as f64) < length),
            Self::Geographical => (length + 1.0) as i64,
            _ => nearest,
        }
    }
}

/// A box with sides along the axes.
#[derive(Clone, Copy, Debug)]
pub(in crate::weighted) struct Bounds {
    pub(super) low: Point,
    pub(super) high: Point,
}

impl Bounds {
    /// The smallest box around `points`.
    pub(super) fn around(points: impl Iterator<Item = Point>) -> Self {
        let empty = Self { low: [f64::INFINITY; 3], high: [f64::NEG_INFINITY; 3] };
        points.fold(empty, |Self { low, high }, point| Self {
            low: per_axis(|axis| low[axis].min(point[axis])),
            high: per_axis(|axis| high[axis].max(point[axis])),
        })
    }

    pub(super) fn width(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    #[inline]
    fn least_gaps(&self, from: Point) -> Point {
        per_axis(|axis| (self.low[axis] - from[axis]).max(from[axis] - self.high[axis]).max(0.0))
    }

    #[inline]
    fn most_gaps(&self, from: Point) -> Point {
        per_axis(|axis| (self.high[axis] - from[axis]).max(from[axis] - self.low[axis]))
    }
}

/// Unlike an array's `map`, this is always inlined, which the searches in the k-d tree depend on.
#[inline(always)]
fn per_axis(coordinate: impl Fn(usize) -> f64) -> Point {
    [coordinate(0), coordinate(1), coordinate(2)]
}

/// The kilometres between two places that are `chord` apart on the unit sphere.
fn arc(chord: f64) -> f64 {
    EARTH_RADIUS * 2.0 * (chord / 2.0).min(1.0).asin()
}

fn shorter_turn(difference: f64) -> f64 {
    difference.min((difference - FULL_TURN).abs())
}

fn radians(degrees_and_minutes: f64) -> f64 {
    let degrees = degrees_and_minutes.trunc();
    TSPLIB_PI * (degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0) / 180.0
}

fn kilometres(a: Point, b: Point) -> i64 {
    let [latitude_a, longitude_a, latitude_b, longitude_b] = [a[0], a[1], b[0], b[1]].map(radians);
    let q1 = (longitude_a - longitude_b).abs().cos();
    let q2 = (latitude_a - latitude_b).abs().cos();
    let q3 = (latitude_a + latitude_b).cos();
    let cosine = 0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3);
    (EARTH_RADIUS * cosine.clamp(-1.0, 1.0).acos() + 1.0) as i64
}
