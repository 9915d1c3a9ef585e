//! What can be asked about a matching that is already there.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use trifree::{Edge, Vertex};
use trifree_io::{Amount, TaskError, feasible_matching};

use crate::numbering::{Packed, pack};
use crate::outcome::Outcome;
use crate::problem::{Labels, Problem, repr};

/// The edges without loops and repeats.
#[pyfunction]
pub(crate) fn simple_edges<'py>(labels: &Labels<'py>, problem: Problem) -> PyResult<Bound<'py, PyBytes>> {
    let edges: Vec<Edge> = problem.work(labels, |problem| Ok(problem.graph(1)?.edges().collect()))?;
    Ok(pack(labels.py(), &edges))
}

/// Why `edges` are not feasible; or else nothing, and their weight as a decimal.
#[pyfunction]
pub(crate) fn weigh(
    labels: &Labels<'_>,
    problem: Problem,
    edges: Packed,
) -> PyResult<(Option<String>, String)> {
    let given = problem.restrictions();
    let weight = problem.work(labels, move |problem| {
        let (graph, restrictions) = (problem.built(1)?, problem.restrictions());
        let (graph, constraints) = (graph.any(), restrictions.constraints());
        // A fault that the empty matching has too lies in the constraints, and is raised.
        feasible_matching(graph, constraints.without_fixed(), &[])?;
        trifree::weighted::check_fixed(graph, constraints)?;
        let matching = feasible_matching(graph, constraints, &edges.rows()).map_err(TaskError::from);
        Ok(matching.and_then(|matching| match graph.network().zip(problem.objective) {
            Some((network, objective)) => Ok(network.weigh(objective, constraints, &matching)?),
            None => Ok(Amount::new(matching.size() as i128, 0)),
        }))
    })?;
    Ok(match weight {
        Ok(weight) => (None, weight.to_string()),
        Err(fault) => (Some(given.rename(&fault.describe(|v| repr(labels, v)))), String::new()),
    })
}

/// The weight of `edges` under the rounding of `best`, and whether that meets its bound.
#[pyfunction]
pub(crate) fn weigh_beside(
    labels: &Labels<'_>,
    problem: Problem,
    best: &Outcome,
    edges: Packed,
) -> PyResult<Option<(String, bool)>> {
    let best = best.0.clone();
    problem.work(labels, move |problem| {
        let graph = problem.built(1)?;
        let Some((network, best)) = graph.any().network().zip(best.weighing.as_ref()) else {
            return Ok(None);
        };
        let weight = network.weigh_beside(best, &edges.rows())?;
        Ok(Some((weight.to_string(), best.is_met_by(weight))))
    })
}

/// The weight of each of `edges` as a decimal, if it has one.
#[pyfunction]
pub(crate) fn edge_weights(
    labels: &Labels<'_>,
    problem: Problem,
    edges: Packed,
) -> PyResult<Vec<Option<String>>> {
    problem.work(labels, move |problem| {
        let graph = problem.built(1)?;
        let weight = |&edge| Some(graph.any().network()?.weight(edge)?.to_string());
        Ok(edges.rows().iter().map(weight).collect())
    })
}

/// The order for the first matching, the order for the second, and whether the trail is closed.
type Part = (Vec<Vertex>, Vec<Vertex>, bool);

/// The parts of the symmetric difference.
#[pyfunction]
pub(crate) fn decompose(
    labels: &Labels<'_>,
    problem: Problem,
    first: Packed,
    second: Packed,
) -> PyResult<Vec<Part>> {
    problem.work(labels, move |problem| {
        let (first, second) = (problem.matching(&first)?, problem.matching(&second)?);
        Ok(trifree::decompose(&first, &second, problem.restrictions().constraints())?
            .parts()
            .map(|part| (part.first().to_vec(), part.second().to_vec(), part.is_closed()))
            .collect())
    })
}
