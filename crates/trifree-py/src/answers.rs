//! What can be asked about a matching that is already there.

use std::io::Cursor;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use trifree::{Certificate, Edge, Error, Matching, Vertex};
use trifree_io::picture::Drawing;
use trifree_io::{AnswerError, AnswerReader, Input, Names};

use crate::problem::{Labels, Packed, Problem, exception, pack};
use crate::work;

pyo3::import_exception!(trifree._errors, ReadError);
pyo3::import_exception!(trifree._errors, VerificationError);

fn run<T: Send + 'static>(
    labels: &Labels<'_>,
    problem: Problem,
    action: impl FnOnce(&Problem) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    work::sized(labels.py(), problem.size(), move |_| action(&problem))?
        .map_err(|error| exception(labels, error))
}

/// The edges without loops and repeats.
#[pyfunction]
pub(crate) fn simple_edges<'py>(labels: &Labels<'py>, problem: Problem) -> PyResult<Bound<'py, PyBytes>> {
    let edges: Vec<Edge> = run(labels, problem, |problem| Ok(problem.graph(1)?.edges().collect()))?;
    Ok(pack(labels.py(), &edges))
}

/// The vertices of each path and cycle, and whether it is a cycle.
#[pyfunction]
pub(crate) fn pieces(labels: &Labels<'_>, matching: Packed) -> PyResult<Vec<(Vec<Vertex>, bool)>> {
    let matching =
        Matching::from_edges(labels.len()?, &matching.rows()).map_err(|error| exception(labels, error))?;
    Ok(matching.pieces().iter().map(|piece| (piece.vertices.to_vec(), piece.is_cycle)).collect())
}

/// An amenable augmenting trail, if there is one.
#[pyfunction]
pub(crate) fn augment(
    labels: &Labels<'_>,
    problem: Problem,
    matching: Packed,
    source: Option<Vertex>,
) -> PyResult<Option<Vec<Vertex>>> {
    run(labels, problem, move |problem| {
        let (graph, matching) = (problem.graph(1)?, problem.matching(&matching)?);
        problem.constrained(|constraints| trifree::augment(&graph, constraints, &matching, source))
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
    run(labels, problem, move |problem| {
        let (first, second) = (problem.matching(&first)?, problem.matching(&second)?);
        let decomposition =
            problem.constrained(|constraints| trifree::decompose(&first, &second, constraints))?;
        Ok(decomposition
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
    let stored = Input::new(Cursor::new(answer), "the answer", None)
        .map_err(AnswerError::Unreadable)
        .and_then(|input| labels.py().detach(|| AnswerReader::new(input).read_one()))
        .map_err(|error| match error {
            AnswerError::Malformed(_) => VerificationError::new_err(error.to_string()),
            _ => ReadError::new_err(error.to_string()),
        })?;
    let verdict = run(labels, problem, move |problem| {
        let (graph, names) = (problem.graph(1)?, Names::from_iter(names));
        Ok(problem.constrained(|constraints| stored.verify(&graph, &names, constraints)))
    })?;
    verdict.map(drop).map_err(|rejection| VerificationError::new_err(rejection.to_string()))
}

/// Mirrors `trifree._problem.Scene`.
#[derive(FromPyObject)]
pub(crate) struct Scene {
    kind: String,
    /// The edges to show, or a tour's vertices.
    shown: Packed,
    /// Outer vertices, inner vertices and triangles.
    certificate: Option<(Packed, Packed, Packed)>,
    around: Option<Vertex>,
}

/// An SVG picture.
#[pyfunction]
pub(crate) fn draw(
    labels: &Labels<'_>,
    problem: Problem,
    names: Vec<String>,
    scene: Scene,
) -> PyResult<String> {
    run(labels, problem, move |problem| {
        let graph = problem.graph(1)?;
        let finish = |drawing: Drawing<'_>| {
            let drawing = scene.around.map_or(drawing, |centre| drawing.around(centre));
            drawing.to_svg(|v| &names[v as usize]).map(|svg| svg.text)
        };
        match scene.kind.as_str() {
            "tour" => finish(Drawing::tour(&graph, scene.shown.rows::<1>().as_flattened())),
            "matching" => {
                let matching = problem.matching(&scene.shown)?;
                let certificate = scene.certificate.as_ref().map(|(outer, inner, triangles)| {
                    let (outer, inner) = (outer.rows::<1>(), inner.rows::<1>());
                    Certificate::new(
                        names.len(),
                        outer.as_flattened(),
                        inner.as_flattened(),
                        &triangles.rows(),
                    )
                });
                let certificate = certificate.transpose()?;
                let drawing = Drawing::matching(&graph, &matching, certificate.as_ref());
                problem.constrained(|constraints| {
                    finish(if problem.is_plain() { drawing } else { drawing.constraints(constraints) })
                })
            }
            _ => finish(Drawing::edges(&graph, &scene.shown.rows())),
        }
    })
}
