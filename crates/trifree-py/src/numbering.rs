//! Numbers the integers of an edge array, in a fraction of the time that solving takes.

use foldhash::HashMap;
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use trifree::{Graph, Vertex};

/// Returns the count of distinct names, the name of each number unless that is the number itself, and the
/// number of each of `ends`. Takes linear time.
#[pyfunction]
pub(crate) fn number_integers(
    py: Python<'_>,
    ends: PyBuffer<i64>,
) -> PyResult<(usize, Option<Bound<'_, PyBytes>>, Bound<'_, PyBytes>)> {
    // A copy, since another thread may write to the array between two passes.
    let cells = ends.to_vec(py)?;
    if cells.len() / 2 > Graph::MAX_EDGES {
        return Err(PyValueError::new_err(trifree::Error::TooLarge.to_string()));
    }
    let values = cells.iter().copied();
    let (low, high) = values.clone().fold((i64::MAX, i64::MIN), |(low, high), v| (low.min(v), high.max(v)));
    let span = usize::try_from(high.abs_diff(low)).ok().filter(|&span| span / 4 < cells.len());

    let mut names = Vec::new();
    let packed = PyBytes::new_with(py, size_of::<Vertex>() * cells.len(), |bytes| {
        let slots = bytes.as_chunks_mut().0;
        names = match span {
            Some(span) => rank_by_table(values, low, span, slots),
            None => rank_by_hashing(values, slots),
        };
        Ok(())
    })?;
    let is_identity = low == 0 && span.is_some_and(|span| span + 1 == names.len());
    Ok((names.len(), (!is_identity).then(|| PyBytes::new(py, bytemuck::cast_slice(&names))), packed))
}

type Slot = [u8; size_of::<Vertex>()];

fn rank_by_table(
    values: impl Iterator<Item = i64> + Clone,
    low: i64,
    span: usize,
    slots: &mut [Slot],
) -> Vec<i64> {
    let offsets = values.map(|value| value.abs_diff(low) as usize);
    let mut occurs = vec![false; span + 1];
    for (slot, offset) in slots.iter_mut().zip(offsets.clone()) {
        occurs[offset] = true;
        *slot = (offset as Vertex).to_ne_bytes();
    }
    let names: Vec<i64> =
        (0..=span).filter(|&offset| occurs[offset]).map(|offset| low + offset as i64).collect();
    if names.len() <= span {
        let mut ranks: Vec<Vertex> = vec![0; span + 1];
        (0..).zip(&names).for_each(|(rank, name)| ranks[name.abs_diff(low) as usize] = rank);
        slots.iter_mut().zip(offsets).for_each(|(slot, offset)| *slot = ranks[offset].to_ne_bytes());
    }
    names
}

fn rank_by_hashing(values: impl Iterator<Item = i64>, slots: &mut [Slot]) -> Vec<i64> {
    let mut ranks: HashMap<i64, Vertex> = HashMap::default();
    let mut names = Vec::new();
    for (slot, value) in slots.iter_mut().zip(values) {
        let rank = ranks.entry(value).or_insert_with(|| {
            names.push(value);
            (names.len() - 1) as Vertex
        });
        *slot = rank.to_ne_bytes();
    }
    names
}
