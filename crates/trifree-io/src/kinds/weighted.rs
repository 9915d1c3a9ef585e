//! The heaviest matching, the best among the largest, or the best 2-factor, with the dual that bounds its weight.

use trifree::counted;
use trifree::weighted::Objective;

use super::rules::{Rules, Setting};
use super::size;
use crate::answer::{Against, Goal, Rejection, StoredAnswer, Verified, reject, required};
use crate::names::Names;
use crate::picture::Drawing;
use crate::task::{AnyGraph, Outcome, Restrictions, Run, TaskError};
use crate::write::{Member, Value};

pub(super) struct WeightedRules;

impl Rules for WeightedRules {
    fn name(&self) -> &'static str {
        "weighted"
    }

    fn settings(&self) -> &'static [Setting] {
        &[Setting::Restrictions, Setting::FixedEdges, Setting::Objective]
    }

    fn keys(&self) -> &'static [&'static str] {
        &[
            "goal",
            "perfect",
            "weight",
            "bound",
            "rounding",
            "places",
            "dual",
            "max_cardinality",
            "left_out",
            "size_dual",
        ]
    }

    fn needs_weights(&self) -> bool {
        true
    }

    fn run(&self, run: Run<'_>) -> Result<Outcome, TaskError> {
        let objective = run.task.objective;
        let mut outcome = run.network()?.within_limit(objective, |network, spent| {
            network.solve(objective, &run.options_after(spent), run.progress)
        })?;
        outcome.left_out =
            objective.is_largest().then(|| outcome.below_capacity(run.task.restrictions.constraints()));
        Ok(outcome)
    }

    fn members<'a>(&self, outcome: &'a Outcome) -> Vec<Member<'a>> {
        let Some(weighing) = &outcome.weighing else { return Vec::new() };
        let objective = weighing.objective;
        let mut members = vec![
            ("goal", Value::Word(if objective.is_maximum() { "max" } else { "min" })),
            ("perfect", Value::Boolean(objective.is_perfect())),
            ("weight", Value::Amount(weighing.weight)),
            ("bound", weighing.bound.map_or(Value::Null, Value::Amount)),
            ("dual", Value::Dual(weighing.dual.as_ref())),
        ];
        if let Some(rounding) = weighing.rounding {
            members.push(("rounding", Value::Amount(rounding.error)));
            members.push(("places", Value::Count(rounding.places as usize)));
        }
        if objective.is_largest() {
            members.push(("max_cardinality", Value::Boolean(true)));
            members.push(("left_out", outcome.left_out.as_deref().map_or(Value::Null, Value::Vertices)));
        }
        members.extend(size::member(outcome));
        members
    }

    fn objective(&self, answer: &StoredAnswer) -> Option<Objective> {
        let is_largest = answer.0.max_cardinality == Some(true);
        Some(match (answer.0.goal, answer.0.perfect) {
            (Some(Goal::Min), _) if is_largest => Objective::CheapestLargest,
            _ if is_largest => Objective::HeaviestLargest,
            (Some(Goal::Min), _) => Objective::CheapestFactor,
            (_, Some(true)) => Objective::HeaviestFactor,
            _ => Objective::HeaviestMatching,
        })
    }

    fn claim(&self, answer: &StoredAnswer, names: &Names, outcome: &mut Outcome) -> Result<(), Rejection> {
        outcome.weighing = answer.weighing(names)?;
        let objective = required("weight", &outcome.weighing)?.objective;
        match (*required("perfect", &answer.0.perfect)?, objective.is_perfect()) {
            (false, true) => reject!("`goal` is min, but `perfect` is false"),
            (true, false) => reject!("`perfect` and `max_cardinality` are both true"),
            _ => Ok(()),
        }
    }

    fn verify(&self, outcome: &Outcome, against: Against<'_>) -> Result<Verified, Rejection> {
        let weighing = required("weight", &outcome.weighing)?;
        let (proved, is_coarse) = weighing.verify(against, &outcome.matching)?;
        verify_size(outcome, weighing.objective, against)?;
        Ok(Verified { weight_and_bound: Some(proved), is_coarse, ..Verified::of(outcome) })
    }

    fn caption(&self, outcome: &Outcome, given: &Restrictions) -> String {
        let size = counted(outcome.value(), "edge");
        let Some(weighing) = &outcome.weighing else { return format!("A matching of {size}") };
        let (what, verdict) = (given.qualify(weighing.noun()), weighing.verdict());
        format!("A {what}: {size} of weight {}, {verdict}", weighing.weight)
    }

    fn drawing<'a>(
        &self,
        outcome: &'a Outcome,
        graph: AnyGraph<'a>,
        _: &'a Restrictions,
        caption: &'a str,
    ) -> Drawing<'a> {
        match graph.network() {
            Some(network) => {
                Drawing::weighted(network.instance(), &outcome.matching, network.positions()).labels(network)
            }
            None => Drawing::matching(graph.expect_listed(), &outcome.matching, None),
        }
        .title(caption)
    }

    fn is_proved(&self, outcome: &Outcome) -> bool {
        outcome.weighing.as_ref().is_some_and(|weighing| weighing.bound == Some(weighing.weight))
    }

    fn against_proved(&self, _: bool) -> &'static str {
        "which contradicts `weight` and `bound`"
    }

    fn is_finished(&self, outcome: &Outcome) -> bool {
        self.is_proved(outcome)
    }
}

/// The dual of the best among the largest holds only for matchings of its size, so that size needs a proof too.
fn verify_size(outcome: &Outcome, objective: Objective, against: Against<'_>) -> Result<(), Rejection> {
    if !objective.is_largest() {
        let keys = [
            ("certificate", outcome.certificate.is_some()),
            ("size_dual", outcome.size_dual.is_some()),
            ("left_out", outcome.left_out.is_some()),
        ];
        let Some((key, _)) = keys.into_iter().find(|&(_, is_present)| is_present) else { return Ok(()) };
        reject!("`{key}` has no place where `kind` is weighted, unless `max_cardinality` is true");
    }
    if !size::is_proved(outcome) {
        reject!("`max_cardinality` is true, but no `certificate` proves the size");
    }
    size::verify(outcome, against)?;
    let mut listed = required("left_out", &outcome.left_out)?.clone();
    listed.sort_unstable();
    if listed != outcome.below_capacity(against.constraints) {
        reject!("`left_out` does not list just the vertices that are below their capacity");
    }
    Ok(())
}
