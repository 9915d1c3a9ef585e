//! One augmenting trail with the matching that it leads to, or the certificate that there is none.

use trifree::{Augmentations, Graph, Matching, Stop, Vertex};

use super::rules::{Rules, Setting};
use crate::answer::{Against, Kind, Rejection, StoredAnswer, Verified, reject};
use crate::names::Names;
use crate::task::{Outcome, Run, TaskError};
use crate::write::{Member, Value};

pub(super) struct AugmentationRules;

impl Rules for AugmentationRules {
    fn name(&self) -> &'static str {
        "augmentation"
    }

    fn settings(&self) -> &'static [Setting] {
        &[Setting::Restrictions, Setting::Start, Setting::From]
    }

    fn keys(&self) -> &'static [&'static str] {
        &["trail"]
    }

    fn run(&self, run: Run<'_>) -> Result<Outcome, TaskError> {
        let (task, graph) = (run.task, run.listed()?);
        let constraints = task.restrictions.constraints();
        let start = task.start.clone().unwrap_or_else(|| Matching::new(graph.vertex_count()));
        let mut outcome = Outcome::new(Kind::Augmentation, graph.edge_count(), start);
        let trail = if task.from.is_some() {
            trifree::augment(graph, constraints, &outcome.matching, task.from)
        } else {
            let mut augmentations = Augmentations::new(graph, constraints, outcome.matching.clone())?;
            let trail = augmentations.try_next();
            outcome.certificate = augmentations.certificate().cloned();
            outcome.stats.restarts = augmentations.restarts();
            trail
        };
        match trail {
            Err(trifree::Error::TooManyRestarts) => outcome.stop = Some(Stop::TooManyRestarts),
            trail => outcome.trail = trail?,
        }
        outcome.matching.flip(outcome.trail.as_deref().unwrap_or_default())?;
        Ok(outcome)
    }

    fn members<'a>(&self, outcome: &'a Outcome) -> Vec<Member<'a>> {
        vec![("trail", outcome.trail.as_deref().map_or(Value::Null, Value::Vertices))]
    }

    fn claim(&self, answer: &StoredAnswer, _: &Names, _: &mut Outcome) -> Result<(), Rejection> {
        if answer.0.trail.is_none() {
            reject!("the answer has no `trail`");
        }
        Ok(())
    }

    fn verify(&self, outcome: &Outcome, against: Against<'_>) -> Result<Verified, Rejection> {
        let graph = against.check_matching(outcome)?;
        against.check_certificate(outcome)?;
        outcome.trail.iter().try_for_each(|trail| check_trail(outcome, trail, graph, against))?;
        Verified::if_proved(outcome)
    }
}

/// Taking the trail back must leave a feasible matching, one edge smaller, for which it is amenable.
fn check_trail(
    outcome: &Outcome,
    trail: &[Vertex],
    graph: &Graph,
    against: Against<'_>,
) -> Result<(), Rejection> {
    let (mut before, constraints) = (outcome.matching.clone(), against.constraints);
    if let Err(error) = before.flip(trail).and_then(|()| trifree::check_matching(graph, constraints, &before))
    {
        reject!("`trail` cannot have led to the matching: {}", Rejection::naming(against.names, error));
    }
    if before.size() + 1 != outcome.matching.size() || !trifree::is_amenable(&before, constraints, trail) {
        reject!("`trail` is not an amenable trail that gains an edge");
    }
    if outcome.certificate.is_some() {
        reject!("an augmentation has either a `trail` or the certificate that there is none");
    }
    Ok(())
}
