//! JSON answers.

use std::io::Cursor;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use trifree::weighted::{Objective, Scrutiny};
use trifree_io::{AnswerError, AnswerReader, Input, Names, StoredAnswer, TaskError, Verified};

use crate::numbering::pack;
use crate::problem::{Labels, Problem, exception};

pyo3::import_exception!(trifree._errors, ReadError);
pyo3::import_exception!(trifree._errors, VerificationError);

/// One parsed answer, of which nothing is checked yet.
#[pyclass(frozen, module = "trifree._native")]
pub(crate) struct Stored(pub Arc<StoredAnswer>);

#[pymethods]
impl Stored {
    #[new]
    pub fn new(py: Python<'_>, json: Vec<u8>) -> PyResult<Self> {
        Input::new(Cursor::new(json), "the answer", None)
            .map_err(AnswerError::Unreadable)
            .and_then(|input| py.detach(|| AnswerReader::new(input).read_one()))
            .map(|answer| Self(Arc::new(answer)))
            .map_err(|error| match error {
                AnswerError::Malformed(_) => VerificationError::new_err(error.to_string()),
                _ => ReadError::new_err(error.to_string()),
            })
    }

    #[getter]
    fn needs_weights(&self) -> bool {
        self.0.objective().is_some()
    }

    /// What the graph's weights are to be read for, as far as the reader tells objectives apart.
    #[getter]
    fn objective(&self) -> Option<&'static str> {
        self.0.objective().map(|objective| match objective {
            Objective::HeaviestMatching => "heaviest matching",
            _ if objective.is_maximum() => "heaviest factor",
            _ => "cheapest factor",
        })
    }

    /// The names that the matching uses, and its edges by their places among those.
    fn matching<'py>(&self, py: Python<'py>) -> (Vec<String>, Bound<'py, PyBytes>) {
        let mut names = Names::default();
        let edges = self.0.matching_edges_adding_names(&mut names);
        (names.iter().map(|name| name.to_string()).collect(), pack(py, &edges))
    }

    /// Raises unless the answer, which calls the vertices by `names`, is true and has a proof.
    /// Returns any warning.
    fn verify(
        &self,
        labels: &Labels<'_>,
        mut problem: Problem,
        names: Vec<String>,
        all_pairs: bool,
    ) -> PyResult<Option<&'static str>> {
        let answer = Arc::clone(&self.0);
        problem.objective = answer.objective();
        let verdict =
            crate::work::sized(labels.py(), problem.size(), move |cancel| -> Result<_, TaskError> {
                let (graph, restrictions) = (problem.built(1)?, problem.restrictions());
                trifree::weighted::check_fixed(graph.any(), restrictions.constraints())?;
                let scrutiny = Scrutiny::default().all_pairs(all_pairs).cancel(cancel);
                let (graph, names) = (graph.any(), Names::from_iter(names));
                Ok(answer.verify_with(graph, &names, restrictions.constraints(), scrutiny).map_err(|fault| {
                    if answer.holds_at_capacity_one(graph, &names, &restrictions, scrutiny) {
                        return format!("{fault}; the answer holds with capacity=1");
                    }
                    fault.to_string()
                }))
            })?;
        let verdict = verdict.map_err(|error| exception(labels, error))?;
        let verified = verdict.map_err(VerificationError::new_err)?;
        Ok(verified.is_coarse.then_some(Verified::COARSE))
    }
}

/// Whether the file holds JSON. A pipe is not looked into, since it could not be read again.
#[pyfunction]
pub(crate) fn holds_answer(path: PathBuf) -> bool {
    path.is_file() && Input::open(path, None).and_then(|mut input| input.is_json()).unwrap_or(false)
}
