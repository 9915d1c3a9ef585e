//! A cover or a backbone: few edges, chosen from the graph.

use trifree::{ApplicationError, Budget, Edge, Graph, Proof, Scope, Selection, counted};

use super::bounded;
use super::rules::{Rules, Setting};
use crate::answer::{Against, Kind, Rejection, StoredAnswer, Verified, reject, required};
use crate::names::Names;
use crate::picture::Drawing;
use crate::task::{AnyGraph, Outcome, Restrictions, Run, TaskError};
use crate::write::{Member, OutputFormat, Value};

type Checker = fn(&Graph, &[Edge], Option<&[Edge]>, Option<Proof<'_>>) -> Result<(), ApplicationError>;

pub(super) struct SelectionRules {
    name: &'static str,
    keys: &'static [&'static str],
    find: fn(&Graph, Scope, &Budget<'_>) -> Result<Selection, ApplicationError>,
    check: Checker,
}

pub(super) const COVER: SelectionRules = SelectionRules {
    name: "cover",
    keys: &["chosen", "chosen_size", "lower_bound", "per_component", "bridges"],
    find: trifree::cover,
    check: trifree::verify_cover,
};

pub(super) const BACKBONE: SelectionRules = SelectionRules {
    name: "backbone",
    keys: &["chosen", "chosen_size", "lower_bound", "per_component", "bridges", "groups", "blocks"],
    find: trifree::backbone,
    check: trifree::verify_backbone,
};

impl Outcome {
    pub(crate) fn of_selection(kind: Kind, selection: &Selection) -> Self {
        Self {
            chosen: Some(selection.edges().to_vec()),
            bridges: selection.bridges().map(<[Edge]>::to_vec),
            ..bounded::outcome(kind, selection.solution(), selection.proof())
        }
    }
}

fn chosen(outcome: &Outcome) -> &[Edge] {
    outcome.chosen.as_deref().unwrap_or_default()
}

impl Rules for SelectionRules {
    fn name(&self) -> &'static str {
        self.name
    }

    fn settings(&self) -> &'static [Setting] {
        &[Setting::PerComponent]
    }

    fn keys(&self) -> &'static [&'static str] {
        self.keys
    }

    fn run(&self, run: Run<'_>) -> Result<Outcome, TaskError> {
        let scope = if run.task.per_component { Scope::PerComponent } else { Scope::Whole };
        Ok(Outcome::of_selection(run.task.kind, &(self.find)(run.listed()?, scope, &run.budget())?))
    }

    fn members<'a>(&self, outcome: &'a Outcome) -> Vec<Member<'a>> {
        let mut members = bounded::members(outcome, "chosen_size");
        members.push(("chosen", Value::Edges(chosen(outcome))));
        if let Some(bridges) = &outcome.bridges {
            members.extend([("per_component", Value::Boolean(true)), ("bridges", Value::Edges(bridges))]);
        }
        members
    }

    fn claim(&self, answer: &StoredAnswer, _: &Names, outcome: &mut Outcome) -> Result<(), Rejection> {
        if answer.0.per_component != outcome.bridges.is_some() {
            reject!("there must be `bridges` exactly if `per_component` is true");
        }
        Ok(())
    }

    fn verify(&self, outcome: &Outcome, against: Against<'_>) -> Result<Verified, Rejection> {
        let (graph, proof) = (against.check_matching(outcome)?, bounded::proof(outcome)?);
        (self.check)(graph, required("chosen", &outcome.chosen)?, outcome.bridges.as_deref(), proof)
            .map_err(|error| Rejection::naming(against.names, error))?;
        bounded::verified(outcome)
    }

    fn caption(&self, outcome: &Outcome, _: &Restrictions) -> String {
        let each = if outcome.bridges.is_some() { " of each 2-edge-connected component" } else { "" };
        format!("A {}{each}: {}, {}", self.name, counted(outcome.value(), "edge"), bounded::verdict(outcome))
    }

    fn drawing<'a>(
        &self,
        outcome: &'a Outcome,
        graph: AnyGraph<'a>,
        _: &'a Restrictions,
        caption: &'a str,
    ) -> Drawing<'a> {
        let bridges = outcome.bridges.as_deref().unwrap_or_default();
        Drawing::edges(graph.expect_listed(), chosen(outcome)).bridges(bridges).title(caption)
    }

    fn suits(&self, format: OutputFormat) -> bool {
        !matches!(format, OutputFormat::Paths | OutputFormat::Tour)
    }

    fn edges<'a>(&self, outcome: &'a Outcome) -> Box<dyn Iterator<Item = Edge> + 'a> {
        Box::new(chosen(outcome).iter().copied())
    }

    fn value(&self, outcome: &Outcome) -> usize {
        chosen(outcome).len()
    }

    fn is_optimal(&self, outcome: &Outcome) -> bool {
        bounded::is_optimal(outcome)
    }
}
