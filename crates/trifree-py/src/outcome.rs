//! Solving, and the result as it stays on the Rust side until Python asks for it.

use std::time::{Duration, Instant};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use trifree::{ApplicationError, Budget, Options, Scope, Selection, Solution, Tour};
use trifree_io::{Answer, Detail, Names, OutputFormat, write_answer};

use crate::problem::{Labels, Packed, Problem, exception};
use crate::work;

enum Found {
    Matching(Solution),
    Cover(Selection),
    Backbone(Selection),
    Tour(Tour),
}

/// A finished result.
#[pyclass(frozen, module = "trifree._native")]
pub(crate) struct Outcome {
    found: Found,
    edge_count: usize,
    time: Duration,
}

impl Outcome {
    fn solution(&self) -> &Solution {
        match &self.found {
            Found::Matching(solution) => solution,
            Found::Cover(selection) | Found::Backbone(selection) => selection.solution(),
            Found::Tour(tour) => tour.solution(),
        }
    }
}

#[pymethods]
impl Outcome {
    /// The matching's size, whether it is proved, the restarts, and the seconds of solving.
    fn headline(&self) -> (usize, bool, usize, f64) {
        let solution = self.solution();
        (solution.size(), solution.is_proved(), solution.restarts(), self.time.as_secs_f64())
    }

    /// The command's JSON, but with each vertex as its number.
    fn json(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let detail = match &self.found {
            Found::Matching(_) => Detail::None,
            Found::Cover(selection) => Detail::Cover(selection),
            Found::Backbone(selection) => Detail::Backbone(selection),
            Found::Tour(tour) => Detail::Tour(tour),
        };
        let names = Names::numbered(0, self.solution().matching().vertex_count());
        let answer = Answer::of_solution(&names, self.edge_count, self.solution());
        py.detach(|| {
            let mut text = Vec::new();
            write_answer(
                &mut text,
                OutputFormat::Json,
                &answer.with_detail(detail).with_times(Duration::ZERO, self.time),
            )?;
            Ok(unquote_numbers(&text))
        })
    }
}

/// No key starts or ends with a digit, so a quote beside one belongs to a name.
fn unquote_numbers(json: &[u8]) -> Vec<u8> {
    let is_digit_at = |place: usize| json.get(place).is_some_and(u8::is_ascii_digit);
    let is_kept = |&place: &usize| {
        json[place] != b'"' || !(is_digit_at(place.wrapping_sub(1)) || is_digit_at(place + 1))
    };
    (0..json.len()).filter(is_kept).map(|place| json[place]).collect()
}

/// Mirrors `trifree._problem.Limits`, which has checked the values.
#[derive(Clone, Copy, FromPyObject)]
pub(crate) struct Limits {
    seconds: f64,
    threads: usize,
}

impl Limits {
    fn time(self) -> Duration {
        Duration::try_from_secs_f64(self.seconds).unwrap_or(Duration::MAX)
    }
}

/// Finds a maximum matching.
#[pyfunction]
pub(crate) fn solve(
    labels: &Labels<'_>,
    problem: Problem,
    start: Option<Packed>,
    limits: Limits,
) -> PyResult<Outcome> {
    let outcome = work::sized(labels.py(), problem.size(), move |cancel| {
        let started = Instant::now();
        let graph = problem.graph(limits.threads)?;
        let start = start.map(|edges| problem.matching(&edges)).transpose()?;
        let options = Options::default().threads(limits.threads).time_limit(limits.time()).cancel(cancel);
        let options = start.as_ref().map_or(options, |start| options.start(start));
        let solution = problem
            .constrained(|constraints| trifree::solve_with(&graph, &options.constraints(constraints)))?;
        Ok(Outcome {
            found: Found::Matching(solution),
            edge_count: graph.edge_count(),
            time: started.elapsed(),
        })
    })?;
    outcome.map_err(|error: trifree::Error| exception(labels, error))
}

/// Builds a `cover`, a `backbone` or a `tour`.
#[pyfunction]
pub(crate) fn build(
    labels: &Labels<'_>,
    problem: Problem,
    kind: &str,
    per_component: bool,
    effort: u32,
    limits: Limits,
) -> PyResult<Outcome> {
    let find: fn(&trifree::Graph, Scope, &Budget<'_>) -> Result<Found, ApplicationError> = match kind {
        "cover" => |graph, scope, budget| trifree::cover(graph, scope, budget).map(Found::Cover),
        "backbone" => |graph, scope, budget| trifree::backbone(graph, scope, budget).map(Found::Backbone),
        "tour" => |graph, _, budget| trifree::tour(graph, budget).map(Found::Tour),
        _ => return Err(PyValueError::new_err(format!("{kind} is not cover, backbone or tour"))),
    };
    let scope = if per_component { Scope::PerComponent } else { Scope::Whole };
    // Local search can take long even on a small graph.
    let outcome = work::interruptible(labels.py(), move |cancel| {
        let started = Instant::now();
        let graph = problem.graph(limits.threads)?;
        let budget = Budget::default().effort(effort).threads(limits.threads).time_limit(limits.time());
        let found = find(&graph, scope, &budget.cancel(cancel))?;
        Ok(Outcome { found, edge_count: graph.edge_count(), time: started.elapsed() })
    })?;
    outcome.map_err(|error: ApplicationError| exception(labels, error))
}
