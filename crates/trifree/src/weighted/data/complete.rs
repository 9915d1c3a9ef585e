//! A graph that joins every two vertices.

use std::sync::OnceLock;

use super::distance::Distance;
use super::error::WeightedError;
use super::metric::Metric;
use super::point_tree::PointTree;
use super::points::Points;
use super::rule::Rule;
use crate::data::error::Error;
use crate::data::graph::{Graph, Vertex};
use crate::support::meter;

/// A complete graph, weighted by the distances of points or by a symmetric matrix.
///
/// The edges of a point set are never stored.
///
/// ```
/// use trifree::weighted::{CompleteGraph, Metric};
///
/// let points = CompleteGraph::from_points(vec![[0.0, 0.0, 0.0], [3.0, 4.0, 0.0]], Metric::Euclidean)?;
/// assert_eq!(points.weight(0, 1), 5);
/// let matrix = CompleteGraph::from_lower_triangle(3, vec![10, 20, 21])?;
/// assert_eq!(matrix.weight(1, 2), 21);
/// # Ok::<(), trifree::weighted::WeightedError>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompleteGraph {
    vertex_count: usize,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    Points { points: Box<Points>, tree: OnceLock<PointTree> },
    LowerTriangle(Vec<i64>),
}

impl CompleteGraph {
    /// The weight of two points that lie too far apart for their [`places`](Self::places).
    ///
    /// The cheapest answer is still right if it has no such edge. Otherwise, and for any maximum, solving and
    /// checking end in [`WeightedError::Overflow`].
    pub const MAX_WEIGHT: i64 = Points::MAX_WEIGHT;

    /// The graph on these points. In the plane, the third coordinate is 0. Takes O(n) time.
    ///
    /// # Errors
    ///
    /// Refuses too many points, and a coordinate that is NaN or beyond [`Metric::max_coordinate`].
    pub fn from_points(points: Vec<[f64; 3]>, metric: Metric) -> Result<Self, WeightedError> {
        if points.len() > Graph::MAX_VERTICES {
            return Err(Error::TooLarge.into());
        }
        let fits = |point: &[f64; 3]| point.iter().all(|x| x.abs() <= metric.max_coordinate());
        match points.iter().position(|point| !fits(point)) {
            Some(v) => Err(WeightedError::BadPoint(v as Vertex)),
            None => Ok(Self::over(Points::rounded(points.into_flattened(), metric))),
        }
    }

    /// The graph on points in any dimension, whose coordinates are listed point by point. Takes linear time.
    ///
    /// An edge weighs its distance times 10<sup>`places`</sup>, rounded to the nearest whole number, and the same on
    /// every machine. With `None`, the points decide: the distance from a typical point to the nearest other gets
    /// eleven digits, unless the largest distance would then reach [`MAX_WEIGHT`](Self::MAX_WEIGHT).
    ///
    /// ```
    /// use trifree::weighted::{CompleteGraph, Distance};
    ///
    /// let corners = vec![0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0];
    /// let graph = CompleteGraph::from_coordinates(corners, 4, Distance::Euclidean, None)?;
    /// assert_eq!((graph.weight(0, 1), graph.places()), (14_142_135_624, 10));
    /// # Ok::<(), trifree::weighted::WeightedError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Refuses too many points, a `dimension` that does not fit the list or the distance, a coordinate that is NaN or
    /// beyond 10<sup>100</sup>, a point for which the distance is not defined, and more than 300 `places`.
    pub fn from_coordinates(
        coordinates: Vec<f64>,
        dimension: usize,
        distance: Distance,
        places: Option<u32>,
    ) -> Result<Self, WeightedError> {
        if !distance.has_dimension(dimension) || !coordinates.len().is_multiple_of(dimension) {
            return Err(WeightedError::BadDimension(dimension));
        }
        if coordinates.len() / dimension > Graph::MAX_VERTICES {
            return Err(Error::TooLarge.into());
        }
        coordinates.chunks(dimension).zip(0..).try_for_each(|(point, v)| distance.check(point, v))?;
        Points::unrounded(coordinates, dimension, distance, places).map(Self::over)
    }

    fn over(points: Points) -> Self {
        Self {
            vertex_count: points.count(),
            source: Source::Points { points: Box::new(points), tree: OnceLock::new() },
        }
    }

    /// The graph whose matrix has these entries below its diagonal, row by row: 1–0, 2–0, 2–1, 3–0 and so on.
    ///
    /// # Errors
    ///
    /// Refuses too many vertices, and any number of weights but n (n − 1) / 2.
    pub fn from_lower_triangle(vertex_count: usize, weights: Vec<i64>) -> Result<Self, WeightedError> {
        if vertex_count > Graph::MAX_VERTICES {
            return Err(Error::TooLarge.into());
        }
        WeightedError::require_weights(pairs(vertex_count), weights.len())?;
        Ok(Self { vertex_count, source: Source::LowerTriangle(weights) })
    }

    /// The number of vertices, n.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The number of edges, n (n − 1) / 2.
    pub fn edge_count(&self) -> u64 {
        pairs(self.vertex_count)
    }

    /// The weight of the edge `uv`, or 0 if `u` is `v`.
    ///
    /// # Panics
    ///
    /// If they differ and one is no vertex.
    #[inline]
    pub fn weight(&self, u: Vertex, v: Vertex) -> i64 {
        let (low, high) = (u.min(v) as usize, u.max(v) as usize);
        meter::count(1);
        match &self.source {
            _ if u == v => 0,
            Source::Points { points, .. } => points.weight(low as Vertex, high as Vertex),
            Source::LowerTriangle(weights) => weights[pairs(high) as usize + low],
        }
    }

    /// The distance of two points, neither scaled nor rounded, if the graph is
    /// [`from_coordinates`](Self::from_coordinates).
    ///
    /// # Panics
    ///
    /// If one is no vertex.
    pub fn unrounded(&self, u: Vertex, v: Vertex) -> Option<f64> {
        self.distance().and(self.point_set()).map(|points| points.distance(u, v))
    }

    /// The points, if the graph is [`from_points`](Self::from_points).
    pub fn points(&self) -> Option<&[[f64; 3]]> {
        self.metric().and(self.coordinates()).map(|(coordinates, _)| coordinates.as_chunks().0)
    }

    /// The coordinates as they were given, and how many each point has, unless the graph is a matrix.
    pub fn coordinates(&self) -> Option<(&[f64], usize)> {
        self.point_set().map(Points::given)
    }

    /// The metric, if the graph is [`from_points`](Self::from_points).
    pub fn metric(&self) -> Option<Metric> {
        if let Rule::Rounded(metric) = self.point_set()?.rule() { Some(metric) } else { None }
    }

    /// The distance, if the graph is [`from_coordinates`](Self::from_coordinates).
    pub fn distance(&self) -> Option<Distance> {
        if let Rule::Unrounded(distance, _) = self.point_set()?.rule() { Some(distance) } else { None }
    }

    /// The decimal places of a distance that its weight keeps. Only [`from_coordinates`](Self::from_coordinates)
    /// gives any.
    pub fn places(&self) -> u32 {
        if let Some(Rule::Unrounded(_, places)) = self.point_set().map(Points::rule) { places } else { 0 }
    }

    /// The entries below the diagonal, row by row, unless the graph is a point set.
    pub fn lower_triangle(&self) -> Option<&[i64]> {
        if let Source::LowerTriangle(weights) = &self.source { Some(weights) } else { None }
    }

    /// The weights from `v` to each smaller vertex, unless the graph is a point set.
    #[inline]
    pub(in crate::weighted) fn row(&self, v: Vertex) -> Option<&[i64]> {
        meter::count(v as usize);
        self.lower_triangle().map(|weights| &weights[pairs(v as usize) as usize..][..v as usize])
    }

    /// Whether some pairs may lie too far apart for their true weight.
    pub(in crate::weighted) fn is_capped(&self) -> bool {
        self.point_set().is_some_and(|points| points.heaviest() == Self::MAX_WEIGHT)
    }

    pub(in crate::weighted) fn point_set(&self) -> Option<&Points> {
        if let Source::Points { points, .. } = &self.source { Some(points) } else { None }
    }

    /// The points with the solver's k-d tree, which the first call builds. The checker never uses that tree.
    pub(in crate::weighted) fn point_tree(&self) -> Option<(&Points, &PointTree)> {
        let Source::Points { points, tree } = &self.source else { return None };
        Some((points, tree.get_or_init(|| PointTree::new(points))))
    }
}

#[inline]
fn pairs(count: usize) -> u64 {
    count as u64 * (count as u64).saturating_sub(1) / 2
}
