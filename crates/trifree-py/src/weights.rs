//! Weights as Python keeps them: whole numbers in `bytes`, so that they pickle.

use std::borrow::Cow;

use bytemuck::{Pod, cast_slice};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyTuple};
use trifree::Edge;
use trifree::weighted::{CompleteGraph, Distance, Metric, WeightedError};
use trifree_io::ParsedGraph;

use crate::numbering::{Packed, cast};

/// Mirrors `trifree._problem.Weights`.
#[derive(FromPyObject)]
pub(crate) struct Weights {
    values: PyBackedBytes,
    places: u32,
    is_complete: bool,
    metric: Option<String>,
    positions: Option<PyBackedBytes>,
    written: Option<PyBackedBytes>,
    dimension: usize,
}

impl Weights {
    /// The weight of each row of the edges, unless the graph is complete.
    pub fn listed(&self) -> Option<Cow<'_, [i64]>> {
        (!self.is_complete).then(|| cast(&self.values))
    }

    /// Puts them where a reader would have.
    pub fn add_to(&self, parsed: &mut ParsedGraph) -> Result<(), WeightedError> {
        let weights = parsed.weights.insert(trifree_io::Weights::default());
        weights.places = self.places;
        self.written.iter().for_each(|bytes| weights.set_written_from_bytes(bytes));
        let name = self.metric.as_deref().unwrap_or_default();
        let (dimension, places) = (self.dimension, Some(self.places));
        weights.values = self.listed().unwrap_or_default().into();
        let complete = self.is_complete.then(|| match (Distance::from_name(name), Metric::from_name(name)) {
            (Some(distance), _) => CompleteGraph::from_coordinates(self.copy(), dimension, distance, places),
            (_, Some(metric)) => CompleteGraph::from_points(self.copy(), metric),
            _ => CompleteGraph::from_lower_triangle(parsed.names.len(), self.copy()),
        });
        parsed.complete = complete.transpose()?;
        parsed.points = self.positions.as_ref().map(|positions| cast(positions).into());
        Ok(())
    }

    fn copy<T: Pod>(&self) -> Vec<T> {
        cast(&self.values).into()
    }

    /// The fields of those that a reader found.
    pub fn fields(py: Python<'_>, parsed: &ParsedGraph) -> Option<PyResult<Py<PyTuple>>> {
        let (weights, complete) = (parsed.weights.as_ref()?, parsed.complete.as_ref());
        let whole = complete.and_then(CompleteGraph::lower_triangle).unwrap_or(&weights.values);
        let (coordinates, dimension) = complete.and_then(CompleteGraph::coordinates).unwrap_or_default();
        let values =
            PyBytes::new(py, if dimension > 0 { cast_slice(coordinates) } else { cast_slice(whole) });
        let name =
            |graph: &CompleteGraph| graph.distance().map(Distance::name).or(graph.metric().map(Metric::name));
        let positions = parsed.points.as_deref().map(|points| PyBytes::new(py, cast_slice(points)));
        let (metric, written) = (complete.and_then(name), weights.written_to_bytes());
        let fields = (values, weights.places, complete.is_some(), metric, positions, written, dimension);
        Some(fields.into_pyobject(py).map(Bound::unbind))
    }
}

/// How many edges have several rows with different weights.
#[pyfunction]
pub(crate) fn conflicts(py: Python<'_>, edges: Packed, values: PyBackedBytes) -> usize {
    py.detach(|| {
        let (edges, values) = (edges.rows::<2>(), cast::<i64>(&values));
        let rows = edges.iter().zip(&*values).filter(|([u, v], _)| u != v);
        let pair = |[u, v]: Edge| u64::from(u.min(v)) << 32 | u64::from(u.max(v));
        let mut rows: Vec<(u64, i64)> = rows.map(|(&edge, &weight)| (pair(edge), weight)).collect();
        rows.sort_unstable_by_key(|row| row.0);
        rows.chunk_by(|a, b| a.0 == b.0).filter(|same| same.iter().any(|row| *row != same[0])).count()
    })
}
