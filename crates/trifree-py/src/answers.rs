//! What can be asked about a matching that is already there.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use trifree::{Edge, Vertex};
use trifree_io::{Input, Names};

use crate::outcome::read_answer;
use crate::problem::{Labels, Packed, Problem, pack, repr};

pyo3::import_exception!(trifree._errors, VerificationError);

/// The edges without loops and repeats.
#[pyfunction]
pub(crate) fn simple_edges<'py>(labels: &Labels<'py>, problem: Problem) -> PyResult<Bound<'py, PyBytes>> {
    let edges: Vec<Edge> = problem.work(labels, |problem| Ok(problem.graph(1)?.edges().collect()))?;
    Ok(pack(labels.py(), &edges))
}

/// Why `edges` are no feasible matching, if they are none.
#[pyfunction]
pub(crate) fn infeasibility(
    labels: &Labels<'_>,
    problem: Problem,
    edges: Packed,
) -> PyResult<Option<String>> {
    let fault = problem.work(labels, move |problem| {
        let (graph, restrictions) = (problem.graph(1)?, problem.restrictions());
        // A fault that the empty matching has too lies in the constraints, and is raised.
        trifree_io::feasible_matching(&graph, restrictions.constraints(), &[])?;
        Ok(trifree_io::feasible_matching(&graph, restrictions.constraints(), &edges.rows()).err())
    })?;
    Ok(fault.map(|fault| fault.describe(|v| repr(labels, v))))
}

/// Whether the file holds JSON. A pipe is not looked into, since it could not be read again.
#[pyfunction]
pub(crate) fn holds_answer(path: PathBuf) -> bool {
    path.is_file() && Input::open(path, None).and_then(|mut input| input.is_json()).unwrap_or(false)
}

/// The matching of a JSON answer: the names that it uses, and its edges by their places among those.
#[pyfunction]
pub(crate) fn stored_matching(
    py: Python<'_>,
    answer: Vec<u8>,
) -> PyResult<(Vec<String>, Bound<'_, PyBytes>)> {
    let mut names = Names::default();
    let edges = read_answer(py, answer)?.matching_edges_adding_names(&mut names);
    Ok((names.iter().map(|name| name.to_string()).collect(), pack(py, &edges)))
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

/// Raises unless the JSON `answer`, which calls the vertices by `names`, is true and proved.
#[pyfunction]
pub(crate) fn verify(
    labels: &Labels<'_>,
    problem: Problem,
    names: Vec<String>,
    answer: Vec<u8>,
) -> PyResult<()> {
    let stored = read_answer(labels.py(), answer)?;
    let verdict = problem.work(labels, move |problem| {
        let (graph, names) = (problem.graph(1)?, Names::from_iter(names));
        Ok(stored.verify(&graph, &names, problem.restrictions().constraints()))
    })?;
    verdict.map(drop).map_err(|rejection| VerificationError::new_err(rejection.to_string()))
}
