//! Finds the edges of a result among the caller's rows, which have directions and attributes.

use foldhash::HashMap;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use trifree::Edge;

use crate::numbering::{Packed, pack};
use crate::problem::Problem;
use crate::weights::Weights;

/// Each of `edges` as its row has it, and the number of that row. A pair that is no edge has none.
///
/// Of several rows, those of the best weight count, then those in the edge's own direction, then the first.
#[pyfunction]
pub(crate) fn locate(
    py: Python<'_>,
    problem: Problem,
    edges: Packed,
) -> (Bound<'_, PyBytes>, Vec<Option<usize>>) {
    let (directed, rows): (Vec<Edge>, _) = py.detach(|| {
        let (given, edges) = (problem.edges.rows::<2>(), edges.rows::<2>());
        let weights = problem.weights.as_ref().and_then(Weights::listed);
        let sign = problem.objective.map_or(0, |objective| if objective.is_maximum() { 1 } else { -1 });
        let worth = |row: usize| weights.as_ref().map_or(0, |weights| sign * i128::from(weights[row]));
        let key = |[u, v]: Edge| [u.min(v), u.max(v)];
        let places: HashMap<Edge, usize> = edges.iter().map(|&edge| key(edge)).zip(0..).collect();
        let mut rows: Vec<Option<usize>> = vec![None; edges.len()];
        for (row, &edge) in given.iter().enumerate() {
            let Some(&place) = places.get(&key(edge)) else { continue };
            let merit = |row: usize| (worth(row), given[row] == edges[place]);
            if rows[place].is_none_or(|best| merit(row) > merit(best)) {
                rows[place] = Some(row);
            }
        }
        (rows.iter().zip(&*edges).map(|(row, &edge)| row.map_or(edge, |row| given[row])).collect(), rows)
    });
    (pack(py, &directed), rows)
}
