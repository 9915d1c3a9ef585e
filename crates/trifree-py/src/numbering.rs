//! Vertices as numbers, packed into `bytes`.

use std::borrow::Cow;

use bytemuck::Pod;
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use trifree::{Graph, Vertex};

/// Vertex numbers in a `bytes` object, which can be read without the GIL and without a copy.
#[derive(FromPyObject)]
#[pyo3(transparent)]
pub(crate) struct Packed(PyBackedBytes);

impl Packed {
    pub fn rows<const N: usize>(&self) -> Cow<'_, [[Vertex; N]]> {
        cast(&self.0)
    }
}

/// Copies only if the bytes are not aligned.
pub(crate) fn cast<T: Pod>(bytes: &[u8]) -> Cow<'_, [T]> {
    bytemuck::try_cast_slice(bytes)
        .map_or_else(|_| Cow::Owned(bytemuck::pod_collect_to_vec(bytes)), Cow::Borrowed)
}

pub(crate) fn pack<'py, const N: usize>(py: Python<'py>, rows: &[[Vertex; N]]) -> Bound<'py, PyBytes> {
    PyBytes::new(py, bytemuck::cast_slice(rows))
}

/// Numbers the integers of an edge array, in a fraction of the time that solving takes.
///
/// Returns the count of distinct names, the name of each number unless that is the number itself, and the
/// number of each of `ends`.
#[pyfunction]
pub(crate) fn number_integers(
    py: Python<'_>,
    ends: PyBuffer<i64>,
) -> PyResult<(usize, Option<Bound<'_, PyBytes>>, Bound<'_, PyBytes>)> {
    // A copy, since another thread may write to the array between two passes.
    let mut cells = ends.to_vec(py)?;
    if cells.len() / 2 > Graph::MAX_EDGES {
        return Err(PyValueError::new_err(trifree::Error::TooLarge.to_string()));
    }
    let names = py.detach(|| trifree_io::rank_integers(&mut cells));
    let packed = PyBytes::new_with(py, size_of::<Vertex>() * cells.len(), |bytes| {
        let slots = bytes.as_chunks_mut().0.iter_mut();
        slots.zip(&cells).for_each(|(slot, &rank)| *slot = (rank as Vertex).to_ne_bytes());
        Ok(())
    })?;
    let is_identity = names.iter().copied().eq(0..names.len() as i64);
    Ok((names.len(), (!is_identity).then(|| PyBytes::new(py, bytemuck::cast_slice(&names))), packed))
}
