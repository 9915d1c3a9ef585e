//! A maximum matching. One that is too small also answers the call for a 2-factor.

use trifree::weighted::{self, Largest, Objective, WeightedError};
use trifree::{Event, Observer};

use super::rules::{Rules, Setting};
use super::size;
use crate::answer::{Against, Kind, Rejection, StoredAnswer, Verified, reject};
use crate::names::Names;
use crate::task::{Outcome, Progress, Run, TaskError};
use crate::write::{Member, Value};

pub(super) struct MatchingRules;

impl Rules for MatchingRules {
    fn name(&self) -> &'static str {
        "matching"
    }

    fn settings(&self) -> &'static [Setting] {
        &[Setting::Restrictions, Setting::FixedEdges, Setting::Start]
    }

    fn keys(&self) -> &'static [&'static str] {
        &["factor", "size_dual"]
    }

    fn run(&self, run: Run<'_>) -> Result<Outcome, TaskError> {
        if run.task.restrictions.constraints().has_fixed() {
            let Largest { matching, proof, stop, .. } = weighted::largest(run.listed()?, &run.options())?;
            return Ok(Outcome { matching, stop, ..Outcome::default() }.with_size_proof(proof));
        }
        let solution = trifree::solve_observed(run.listed()?, &run.options(), &mut Relay(run.progress))?;
        Ok(Outcome::of_solution(Kind::Matching, solution))
    }

    fn members<'a>(&self, outcome: &'a Outcome) -> Vec<Member<'a>> {
        let factor = outcome.no_factor.then_some(("factor", Value::Boolean(false)));
        factor.into_iter().chain(size::member(outcome)).collect()
    }

    fn objective(&self, answer: &StoredAnswer) -> Option<Objective> {
        answer.0.factor.map(|_| Objective::CheapestFactor)
    }

    fn claim(&self, answer: &StoredAnswer, _: &Names, outcome: &mut Outcome) -> Result<(), Rejection> {
        if answer.0.factor == Some(true) {
            reject!("`factor` is true, but a 2-factor's `kind` is weighted");
        }
        outcome.no_factor = answer.0.factor.is_some();
        Ok(())
    }

    fn verify(&self, outcome: &Outcome, against: Against<'_>) -> Result<Verified, Rejection> {
        match (outcome.no_factor, against.graph.network(), against.graph.graph()) {
            (true, None, _) => reject!("`factor` is about a graph that is read with its weights"),
            (false, _, None) => reject!("the answer has no weights, but the graph is complete"),
            _ => size::verify(outcome, against)?,
        }
        if outcome.no_factor && outcome.below_capacity(against.constraints).is_empty() {
            return Err(Rejection::weighing(against.names, &WeightedError::IsFactor));
        }
        Ok(Verified { no_factor: outcome.no_factor, ..Verified::if_proved(outcome)? })
    }

    fn is_proved(&self, outcome: &Outcome) -> bool {
        size::is_proved(outcome)
    }

    fn is_finished(&self, outcome: &Outcome) -> bool {
        size::is_proved(outcome)
    }
}

struct Relay<'a>(&'a mut (dyn FnMut(Progress) + Send));

impl Observer for Relay<'_> {
    const EVERY_EVENT: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Progress { vertices, .. } => self.0(Progress::Vertices(vertices)),
            Event::Restart => self.0(Progress::Restart),
            _ => {}
        }
    }
}
