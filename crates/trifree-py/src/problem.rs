//! What Python hands over, and how a fault goes back under the caller's names.

use std::borrow::Cow;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use trifree::{Error, Graph, Matching, TriangleSet, Vertex};
use trifree_io::{Restrictions, TaskError};

use crate::work;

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
    pub edges: Packed,
    forbid: Option<Packed>,
    capacities: Option<PyBackedBytes>,
}

impl Problem {
    pub fn size(&self) -> usize {
        self.vertex_count + self.edges.rows::<2>().len()
    }

    pub fn graph(&self, threads: usize) -> Result<Graph, Error> {
        Graph::from_edges_threaded(self.vertex_count, &self.edges.rows(), threads)
    }

    pub fn matching(&self, edges: &Packed) -> Result<Matching, Error> {
        Matching::from_edges(self.vertex_count, &edges.rows())
    }

    pub fn restrictions(&self) -> Restrictions {
        let mut restrictions = Restrictions::default();
        restrictions.forbidden =
            self.forbid.as_ref().map(|triples| TriangleSet::new(triples.rows().iter().copied()));
        restrictions.capacities = self.capacities.as_deref().map(<[u8]>::to_vec);
        restrictions
    }

    /// Does linear `work` without the GIL, and raises its fault.
    pub fn work<T: Send + 'static>(
        self,
        labels: &Labels<'_>,
        work: impl FnOnce(&Self) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        work::sized(labels.py(), self.size(), move |_| work(&self))?.map_err(|error| exception(labels, error))
    }
}

/// The caller's name of each vertex: any Python sequence.
pub(crate) type Labels<'py> = Bound<'py, PyAny>;

/// How a message names `v`.
pub(crate) fn repr(labels: &Labels<'_>, v: Vertex) -> String {
    let text = labels.get_item(v).and_then(|label| label.repr());
    text.map_or_else(|_| format!("number {v}"), |text| text.to_string())
}

/// The exception for `fault`, which names each culprit.
pub(crate) fn exception(labels: &Labels<'_>, fault: impl Into<TaskError>) -> PyErr {
    let fault = fault.into();
    let message = fault.describe(|v| repr(labels, v));
    match fault {
        TaskError::NoSolution(_) => {
            NoSolutionError::new_err(format!("{message}; per_component=True solves the parts that have one"))
        }
        _ => PyValueError::new_err(message),
    }
}
