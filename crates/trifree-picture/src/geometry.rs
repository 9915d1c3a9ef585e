//! Points in the plane. Only correctly rounded operations are used, so every platform draws the same picture.

use std::fmt;
use std::ops::{Add, AddAssign, Mul, Sub, SubAssign};

/// A position, an offset or a size, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The unit vector; the zero vector gets an arbitrary one, so that equal points can be pulled apart.
    pub fn direction(self) -> Self {
        let length = self.length();
        if length < 1e-9 { Self::new(0.6, 0.8) } else { self * (1.0 / length) }
    }

    /// Turned by a right angle.
    pub fn normal(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The point at `fraction` of the way to `other`.
    pub fn towards(self, other: Self, fraction: f64) -> Self {
        self + (other - self) * fraction
    }

    pub fn min(self, other: Self) -> Self {
        Self::new(self.x.min(other.x), self.y.min(other.y))
    }

    pub fn max(self, other: Self) -> Self {
        Self::new(self.x.max(other.x), self.y.max(other.y))
    }

    /// The point of the segment that is nearest to this one.
    pub fn nearest_on(self, [a, b]: [Self; 2]) -> Self {
        let along = b - a;
        a.towards(b, ((self - a).dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0))
    }
}

/// Whether two segments cross; sharing an end does not count.
pub(crate) fn cross(first: [Point; 2], second: [Point; 2]) -> bool {
    let separates = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
        let normal = (b - a).normal();
        normal.dot(c - a) * normal.dot(d - a) < 0.0
    };
    separates(first, second) && separates(second, first)
}

impl From<[f64; 2]> for Point {
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Point> for [f64; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

impl Add for Point {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl AddAssign for Point {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Point {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

/// As SVG writes a point.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}
