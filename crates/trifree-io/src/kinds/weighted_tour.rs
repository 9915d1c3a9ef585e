//! A tour of a complete graph with weights, with the 2-factor whose dual bounds it.

use trifree::weighted::{self, Goal, Objective, WeightedError};
use trifree::{Edge, Matching, Vertex};

use super::rules::{Rules, Setting};
use super::tour::TourRules;
use super::weighted::WeightedRules;
use crate::answer::{self, Against, Kind, Rejection, StoredAnswer, Verified, reject, required};
use crate::names::Names;
use crate::picture::Drawing;
use crate::task::{Amount, AnyGraph, Network, Outcome, Progress, Restrictions, Run, TaskError, Weighing};
use crate::write::{Member, OutputFormat, Value};

pub(super) struct WeightedTourRules;

fn order(outcome: &Outcome) -> &[Vertex] {
    outcome.tour.as_deref().unwrap_or_default()
}

/// A tour's direction is given by the 2-factor that bounds it.
fn goal(objective: Objective) -> Option<Goal> {
    [Goal::Shortest, Goal::Longest].into_iter().find(|goal| goal.objective() == objective)
}

impl Rules for WeightedTourRules {
    fn name(&self) -> &'static str {
        "weighted_tour"
    }

    fn settings(&self) -> &'static [Setting] {
        &[Setting::Objective]
    }

    fn keys(&self) -> &'static [&'static str] {
        &["tour", "goal", "weight", "bound", "dual", "rounding", "places"]
    }

    fn needs_weights(&self) -> bool {
        true
    }

    fn run(&self, run: Run<'_>) -> Result<Outcome, TaskError> {
        let (network, objective) = (run.network()?, run.task.objective);
        let goal = goal(objective).ok_or(run.task.refusal("objective that is no 2-factor"))?;
        if !network.suits(objective) {
            return Err(run.task.refusal("graph whose repeated edges were merged for the opposite goal"));
        }
        network.within_limit(objective, |network, spent| {
            let left = run.task.time_limit.map(|limit| limit.saturating_sub(spent));
            let budget = left.map_or(run.budget(), |left| run.budget().time_limit(left));
            let amount = |units: Option<i128>| units.map(|units| network.amount(units));
            let tour = weighted::tour_observed(network.instance(), goal, &budget, &mut |news| {
                (run.progress)(Progress::Gap { weight: amount(news.weight), bound: amount(news.bound) })
            })?;
            let (weight, bound, stop) = (network.amount(tour.weight()), amount(tour.bound()), tour.stop());
            let (order, factor) = tour.into_parts();
            let (matching, dual) =
                factor.map_or((Matching::new(order.len()), None), |factor| factor.into_parts());
            let dual = dual.map(|dual| network.for_decimal_weights(dual)).transpose()?;
            let weighing = Some(Weighing { bound, dual, ..Weighing::new(objective, weight) });
            Ok(Outcome {
                kind: Kind::WeightedTour,
                matching,
                tour: Some(order),
                weighing,
                stop,
                ..Outcome::default()
            })
        })
    }

    fn members<'a>(&self, outcome: &'a Outcome) -> Vec<Member<'a>> {
        let mut members = WeightedRules.members(outcome);
        members.retain(|(key, _)| self.keys().contains(key));
        members.push(("tour", Value::Vertices(order(outcome))));
        members
    }

    fn objective(&self, answer: &StoredAnswer) -> Option<Objective> {
        let is_longest = matches!(answer.0.goal, Some(answer::Goal::Max));
        Some(if is_longest { Goal::Longest } else { Goal::Shortest }.objective())
    }

    fn claim(&self, answer: &StoredAnswer, names: &Names, outcome: &mut Outcome) -> Result<(), Rejection> {
        answer.weighing(names).map(|weighing| outcome.weighing = weighing)
    }

    fn verify(&self, outcome: &Outcome, against: Against<'_>) -> Result<Verified, Rejection> {
        if outcome.certificate.is_some() {
            reject!("`certificate` has no place where `kind` is {}", self.name());
        }
        let (order, weighing) = (required("tour", &outcome.tour)?, required("weight", &outcome.weighing)?);
        let Some(network) = against.graph.network() else {
            reject!("the answer is weighted, but the graph has no weights")
        };
        if goal(weighing.objective).is_none() {
            reject!("the bound of a tour must be that of a 2-factor");
        }
        if !network.suits(weighing.objective) {
            reject!("the graph's repeated edges were merged for the opposite `goal`");
        }
        let named = |error| Rejection::weighing(against.names, &error);
        let network = network.as_rounded_in(weighing).map_err(named)?;
        let weight = network.amount(weighted::weigh_tour(network.instance(), order).map_err(named)?);
        if weight != weighing.weight {
            reject!("`weight` is {}, but the tour weighs {weight}", weighing.weight);
        }
        let proved = if order.len() > 3 {
            bound_by_factor(outcome, weighing, &network, against)?
        } else if outcome.matching.size() > 0 || weighing.dual.is_some() {
            reject!("up to three vertices have only one tour, and no `matching` or `dual`");
        } else {
            weight
        };
        let bound = *required("bound", &weighing.bound)?;
        if bound != proved && (bound < proved) == weighing.objective.is_maximum() {
            reject!("`bound` is {bound}, but only {proved} is proved at best");
        }
        if !network.check_rounding(weighing, &Vec::from_iter(outcome.edges())).map_err(Rejection)? {
            reject!("the weights need rounding, but the answer has no `rounding`");
        }
        Ok(Verified { weight_and_bound: Some((weight, bound)), ..Verified::of(outcome) })
    }

    fn caption(&self, outcome: &Outcome, _: &Restrictions) -> String {
        let describe =
            |weighing: &Weighing| format!("A tour: weight {}, {}", weighing.weight, weighing.verdict());
        outcome.weighing.as_ref().map_or("A tour".to_owned(), describe)
    }

    fn drawing<'a>(
        &self,
        outcome: &'a Outcome,
        graph: AnyGraph<'a>,
        _: &'a Restrictions,
        caption: &'a str,
    ) -> Drawing<'a> {
        match graph.network() {
            Some(network) => Drawing::weighted_tour(network.instance(), order(outcome), network.positions())
                .labels(network),
            None => Drawing::tour(graph.expect_listed(), order(outcome)),
        }
        .title(caption)
    }

    fn suits(&self, _: OutputFormat) -> bool {
        true
    }

    fn edges<'a>(&self, outcome: &'a Outcome) -> Box<dyn Iterator<Item = Edge> + 'a> {
        TourRules.edges(outcome)
    }

    fn paths(&self, outcome: &Outcome, _: Option<AnyGraph<'_>>) -> Option<Vec<(bool, Vec<Vertex>)>> {
        let order = order(outcome);
        Some(Vec::from_iter((!order.is_empty()).then(|| (order.len() > 2, order.to_vec()))))
    }

    fn round_trip<'a>(&self, outcome: &'a Outcome) -> Option<(&'a [Vertex], Amount)> {
        Some((outcome.tour.as_deref()?, outcome.weighing.as_ref()?.weight))
    }

    fn value(&self, outcome: &Outcome) -> usize {
        self.edges(outcome).count()
    }

    fn is_proved(&self, outcome: &Outcome) -> bool {
        outcome.weighing.as_ref().is_some_and(|weighing| weighing.bound == Some(weighing.weight))
    }

    fn against_proved(&self, _: bool) -> &'static str {
        "which contradicts `weight` and `bound`"
    }
}

/// Checks that the matching and the tour are both feasible 2-factors, and returns the dual's bound on all of those.
fn bound_by_factor(
    outcome: &Outcome,
    weighing: &Weighing,
    network: &Network,
    Against { names, constraints, scrutiny, .. }: Against<'_>,
) -> Result<Amount, Rejection> {
    let (objective, named) = (weighing.objective, |error| Rejection::weighing(names, &error));
    let steps = Matching::from_edges(order(outcome).len(), &Vec::from_iter(outcome.edges()));
    for factor in [&outcome.matching, &steps.map_err(WeightedError::from).map_err(named)?] {
        network.weigh(objective, constraints, factor).map_err(named)?;
    }
    let Some(dual) = &weighing.dual else {
        reject!("the tour of weight {} is feasible, but not bounded: the answer has no dual", weighing.weight)
    };
    network.bound(objective, constraints, &outcome.matching, dual, weighing.bound, scrutiny).map_err(named)
}
