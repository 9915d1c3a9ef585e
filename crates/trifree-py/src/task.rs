//! From Python's arguments to the shared task, and from there to an outcome.

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use trifree::Vertex;
use trifree_io::{Kind, Task, TaskError};

use crate::numbering::Packed;
use crate::outcome::Outcome;
use crate::problem::{Labels, Problem, exception};
use crate::progress::Latest;
use crate::work;

/// Mirrors `trifree._problem.Task`, which has checked the values.
#[derive(FromPyObject)]
pub(crate) struct Request {
    kind: String,
    time_limit: Option<f64>,
    threads: Option<usize>,
    effort: u32,
    per_component: bool,
    start: Option<Packed>,
    source: Option<Vertex>,
}

/// Finds what `request` asks for. Long work calls `report` many times a second: see [`Latest::tell`].
#[pyfunction]
#[pyo3(signature = (labels, problem, request, report = None, /))]
pub(crate) fn run(
    labels: &Labels<'_>,
    problem: Problem,
    request: Request,
    report: Option<Py<PyAny>>,
) -> PyResult<Outcome> {
    let kind =
        Kind::from_name(&request.kind).ok_or_else(|| PyValueError::new_err("there is no such task"))?;
    // Only these end soon on every small graph: the other searches can take long.
    let is_polynomial = matches!(kind, Kind::Matching | Kind::Augmentation) && problem.include.is_none();
    let (is_quick, latest) = (is_polynomial && problem.size() < work::SMALL, Latest::default());
    let noted = latest.clone();
    let solve = move |cancel: &AtomicBool| {
        let started = Instant::now();
        let mut task = Task::new(kind);
        task.threads = request.threads.unwrap_or(0);
        task.time_limit = request.time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        (task.effort, task.per_component, task.from) =
            (request.effort, request.per_component, request.source);
        task.objective = problem.objective.unwrap_or(task.objective);
        task.restrictions = problem.restrictions();
        task.start = request.start.map(|edges| problem.matching(&edges)).transpose()?;
        let mut outcome =
            task.run(problem.built(task.threads)?.any(), cancel, &mut |news| noted.note(news))?;
        // Without a trail, `augment` would seem to say that there is none.
        if kind == Kind::Augmentation && outcome.stop.is_some() {
            return Err(trifree::Error::TooManyRestarts.into());
        }
        outcome.stats.solve = started.elapsed();
        Ok(outcome)
    };
    let outcome = if is_quick {
        labels.py().detach(|| solve(&AtomicBool::new(false)))
    } else {
        let watch = |py: Python<'_>| report.iter().try_for_each(|report| latest.tell(report.bind(py)));
        work::watched(labels.py(), watch, solve)?
    };
    outcome.map(Outcome::from).map_err(|error: TaskError| exception(labels, error))
}
