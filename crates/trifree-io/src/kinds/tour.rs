//! A (1,2)-tour: a step costs 1 along an edge, and 2 otherwise.

use trifree::{Edge, Proof, Tour, Vertex};

use super::bounded;
use super::rules::{Rules, Setting};
use crate::answer::{Against, Kind, Rejection, Verified, reject, required};
use crate::picture::Drawing;
use crate::task::{Amount, AnyGraph, Outcome, Restrictions, Run, TaskError};
use crate::write::{Member, OutputFormat, Value};

pub(super) struct TourRules;

impl Outcome {
    pub(crate) fn of_tour(tour: &Tour) -> Self {
        Self {
            tour: Some(tour.order().to_vec()),
            cost: Some(tour.cost()),
            hamiltonian: tour.hamiltonian(),
            ..bounded::outcome(Kind::Tour, tour.solution(), tour.proof())
        }
    }
}

fn order(outcome: &Outcome) -> &[Vertex] {
    outcome.tour.as_deref().unwrap_or_default()
}

impl Rules for TourRules {
    fn name(&self) -> &'static str {
        "tour"
    }

    fn settings(&self) -> &'static [Setting] {
        &[]
    }

    fn keys(&self) -> &'static [&'static str] {
        &["tour", "cost", "hamiltonian", "lower_bound", "groups", "blocks"]
    }

    fn run(&self, run: Run<'_>) -> Result<Outcome, TaskError> {
        Ok(Outcome::of_tour(&trifree::tour(run.listed()?, &run.budget())?))
    }

    fn members<'a>(&self, outcome: &'a Outcome) -> Vec<Member<'a>> {
        let mut members = bounded::members(outcome, "cost");
        members.push(("hamiltonian", outcome.hamiltonian.map_or(Value::Null, Value::Boolean)));
        members.push(("tour", Value::Vertices(order(outcome))));
        members
    }

    fn verify(&self, outcome: &Outcome, against: Against<'_>) -> Result<Verified, Rejection> {
        let (graph, proof) = (against.check_matching(outcome)?, bounded::proof(outcome)?);
        trifree::verify_tour(
            graph,
            required("tour", &outcome.tour)?,
            *required("cost", &outcome.cost)?,
            proof,
        )
        .map_err(|error| Rejection::naming(against.names, error))?;
        check_hamiltonian(outcome, graph.vertex_count(), proof)?;
        bounded::verified(outcome)
    }

    fn caption(&self, outcome: &Outcome, _: &Restrictions) -> String {
        format!("A tour: cost {}, {}", outcome.value(), bounded::verdict(outcome))
    }

    fn drawing<'a>(
        &self,
        outcome: &'a Outcome,
        graph: AnyGraph<'a>,
        _: &'a Restrictions,
        caption: &'a str,
    ) -> Drawing<'a> {
        Drawing::tour(graph.expect_listed(), order(outcome)).title(caption)
    }

    fn suits(&self, _: OutputFormat) -> bool {
        true
    }

    fn edges<'a>(&self, outcome: &'a Outcome) -> Box<dyn Iterator<Item = Edge> + 'a> {
        let order = order(outcome);
        let closing = if let &[first, _, .., last] = order { Some([last, first]) } else { None };
        Box::new(order.array_windows().copied().chain(closing))
    }

    fn paths(&self, outcome: &Outcome, graph: Option<AnyGraph<'_>>) -> Option<Vec<(bool, Vec<Vertex>)>> {
        let is_cycle = outcome.hamiltonian == Some(true);
        Some(outcome.path_cover(graph?.graph()?).into_iter().map(|path| (is_cycle, path)).collect())
    }

    fn round_trip<'a>(&self, outcome: &'a Outcome) -> Option<(&'a [Vertex], Amount)> {
        Some((outcome.tour.as_deref()?, Amount::new(outcome.cost? as i128, 0)))
    }

    fn value(&self, outcome: &Outcome) -> usize {
        outcome.cost.unwrap_or(0)
    }

    fn is_optimal(&self, outcome: &Outcome) -> bool {
        bounded::is_optimal(outcome)
    }
}

fn check_hamiltonian(outcome: &Outcome, n: usize, proof: Option<Proof<'_>>) -> Result<(), Rejection> {
    match outcome.hamiltonian {
        Some(true) if n < 3 || outcome.value() > n => {
            reject!("`hamiltonian` is true, but the tour is no cycle of the graph")
        }
        Some(false) if n >= 3 && proof.is_none_or(|proof| proof.lower_bound == n) => {
            reject!("`hamiltonian` is false, but the lower bound does not rule out a Hamiltonian cycle")
        }
        _ => Ok(()),
    }
}
