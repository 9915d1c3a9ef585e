//! A graph that joins every two vertices.

use std::sync::OnceLock;

use super::error::WeightedError;
use super::metric::Metric;
use super::point_tree::PointTree;
use crate::data::error::Error;
use crate::data::graph::{Graph, Vertex};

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
    Points { points: Vec<[f64; 3]>, metric: Metric, tree: OnceLock<PointTree> },
    LowerTriangle(Vec<i64>),
}

impl CompleteGraph {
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
            None => Ok(Self {
                vertex_count: points.len(),
                source: Source::Points { points, metric, tree: OnceLock::new() },
            }),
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
        match &self.source {
            _ if u == v => 0,
            Source::Points { points, metric, .. } => metric.weight(points[low], points[high]),
            Source::LowerTriangle(weights) => weights[pairs(high) as usize + low],
        }
    }

    /// The points, unless the graph is a matrix.
    pub fn points(&self) -> Option<&[[f64; 3]]> {
        if let Source::Points { points, .. } = &self.source { Some(points) } else { None }
    }

    /// The metric, unless the graph is a matrix.
    pub fn metric(&self) -> Option<Metric> {
        if let Source::Points { metric, .. } = self.source { Some(metric) } else { None }
    }

    /// The entries below the diagonal, row by row, unless the graph is a point set.
    pub fn lower_triangle(&self) -> Option<&[i64]> {
        if let Source::LowerTriangle(weights) = &self.source { Some(weights) } else { None }
    }

    /// The k-d tree of a point set, which the first call builds.
    pub(in crate::weighted) fn point_tree(&self) -> Option<&PointTree> {
        let Source::Points { points, metric, tree } = &self.source else { return None };
        Some(tree.get_or_init(|| PointTree::new(points, *metric)))
    }
}

#[inline]
fn pairs(count: usize) -> u64 {
    count as u64 * (count as u64).saturating_sub(1) / 2
}
