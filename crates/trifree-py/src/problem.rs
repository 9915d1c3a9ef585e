//! What Python hands over, and how a fault goes back under the caller's names.

use std::borrow::Cow;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use trifree::{ApplicationError, Constraints, Error, Graph, Matching, TriangleSet, Vertex};

pyo3::import_exception!(trifree._errors, NoSolutionError);

/// Vertex numbers in a `bytes` object, which can be read without the GIL and without a copy.
#[derive(FromPyObject)]
#[pyo3(transparent)]
pub(crate) struct Packed(PyBackedBytes);

impl Packed {
    pub fn rows<const N: usize>(&self) -> Cow<'_, [[Vertex; N]]> {
        bytemuck::try_cast_slice(&self.0)
            .map_or_else(|_| Cow::Owned(bytemuck::pod_collect_to_vec(&self.0)), Cow::Borrowed)
    }
}

pub(crate) fn pack<'py, const N: usize>(py: Python<'py>, rows: &[[Vertex; N]]) -> Bound<'py, PyBytes> {
    PyBytes::new(py, bytemuck::cast_slice(rows))
}

/// Mirrors `trifree._problem.Numbered`.
#[derive(FromPyObject)]
pub(crate) struct Problem {
    pub vertex_count: usize,
    edges: Packed,
    forbid: Option<Packed>,
    capacities: Option<PyBackedBytes>,
}

impl Problem {
    pub fn size(&self) -> usize {
        self.vertex_count + self.edges.rows::<2>().len()
    }

    pub fn is_plain(&self) -> bool {
        self.forbid.is_none() && self.capacities.is_none()
    }

    pub fn graph(&self, threads: usize) -> Result<Graph, Error> {
        Graph::from_edges_threaded(self.vertex_count, &self.edges.rows(), threads)
    }

    pub fn matching(&self, edges: &Packed) -> Result<Matching, Error> {
        Matching::from_edges(self.vertex_count, &edges.rows())
    }

    /// Calls `action` with the problem's constraints.
    pub fn constrained<T>(&self, action: impl FnOnce(Constraints<'_>) -> T) -> T {
        let family = self.forbid.as_ref().map(|triples| TriangleSet::new(triples.rows().iter().copied()));
        let mut constraints = Constraints::default();
        if let Some(family) = &family {
            constraints = constraints.forbid_only(family);
        }
        if let Some(capacities) = &self.capacities {
            constraints = constraints.capacities(capacities);
        }
        action(constraints)
    }
}

/// The caller's name of each vertex: any Python sequence.
pub(crate) type Labels<'py> = Bound<'py, PyAny>;

/// The exception for `fault`, with the `repr` of each culprit.
pub(crate) fn exception(labels: &Labels<'_>, fault: impl Into<ApplicationError>) -> PyErr {
    let name = |v: Vertex| labels.get_item(v).and_then(|label| label.repr());
    let fault = fault.into();
    let message = fault.describe(|v| name(v).map_or_else(|_| format!("number {v}"), |text| text.to_string()));
    match fault {
        ApplicationError::NoCover(_) | ApplicationError::NoBackbone(_) => NoSolutionError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}
