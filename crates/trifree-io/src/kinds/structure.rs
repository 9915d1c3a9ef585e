//! The vertices that some maximum matching leaves short, with a certificate that all others are always filled.

use trifree::{Vertex, counted};

use super::matching::MatchingRules;
use super::rules::{Rules, Setting};
use crate::answer::{Against, Kind, Rejection, Verified, reject, required};
use crate::escape::edge_list_field;
use crate::picture::Drawing;
use crate::task::{AnyGraph, Outcome, Restrictions, Run, TaskError};
use crate::write::{Member, Value};

pub(super) struct StructureRules;

impl Rules for StructureRules {
    fn name(&self) -> &'static str {
        "structure"
    }

    fn settings(&self) -> &'static [Setting] {
        &[Setting::Restrictions, Setting::Start, Setting::From]
    }

    fn keys(&self) -> &'static [&'static str] {
        &["inessential", "short_at"]
    }

    fn run(&self, run: Run<'_>) -> Result<Outcome, TaskError> {
        let (graph, task) = (run.listed()?, run.task);
        let constraints = task.restrictions.constraints();
        let mut outcome = Outcome { kind: Kind::Structure, ..MatchingRules.run(run)? };
        if !outcome.is_proved() {
            return Ok(outcome);
        }
        let structure = trifree::structure(graph, constraints, &outcome.matching)?;
        outcome.inessential = Some(structure.inessential().collect());
        outcome.certificate = Some(structure.certificate().clone());
        outcome.stats.restarts += structure.restarts();
        if let Some(v) = task.from
            && let Some(short) = trifree::matching_short_at(graph, constraints, &outcome.matching, v)?
        {
            (outcome.matching, outcome.short_at) = (short, Some(v));
        }
        Ok(outcome)
    }

    fn members<'a>(&self, outcome: &'a Outcome) -> Vec<Member<'a>> {
        let inessential =
            ("inessential", outcome.inessential.as_deref().map_or(Value::Null, Value::Vertices));
        outcome.short_at.map(|v| ("short_at", Value::Vertex(v))).into_iter().chain([inessential]).collect()
    }

    fn verify(&self, outcome: &Outcome, against: Against<'_>) -> Result<Verified, Rejection> {
        let (graph, constraints) = (against.check_matching(outcome)?, against.constraints);
        let verified = Verified::if_proved(outcome)?;
        let essential = trifree::essential_vertices(
            graph,
            constraints,
            &outcome.matching,
            required("certificate", &outcome.certificate)?,
        )
        .map_err(|error| Rejection::naming(against.names, error))?;
        let name = |v: Vertex| edge_list_field(&against.names.name(v)).into_owned();

        let mut is_listed = vec![false; graph.vertex_count()];
        let inessential = required("inessential", &outcome.inessential)?;
        for &v in inessential {
            match is_listed.get_mut(v as usize) {
                None => reject!("`inessential` lists number {v}, which is not a vertex of the graph"),
                Some(true) => reject!("`inessential` lists {} twice", name(v)),
                Some(is_listed) => *is_listed = true,
            }
        }
        let mut proved = essential.iter().copied().peekable();
        for v in graph.vertices() {
            match (is_listed[v as usize], proved.next_if_eq(&v).is_some()) {
                (true, true) => {
                    reject!("`inessential` lists {}, but every maximum matching fills it", name(v))
                }
                (false, false) => {
                    reject!("`inessential` lacks {}, but the certificate does not show it essential", name(v))
                }
                _ => {}
            }
        }
        let is_short = |v: Vertex| {
            (v as usize) < graph.vertex_count() && outcome.matching.degree(v) < constraints.capacity(v)
        };
        if outcome.short_at.is_some_and(|v| !is_short(v)) {
            reject!("the matching does not leave the vertex of `short_at` short");
        }
        let unchecked = inessential.iter().filter(|&&v| !is_short(v)).count();
        Ok(Verified { essential_and_unchecked: Some((essential.len(), unchecked)), ..verified })
    }

    fn caption(&self, outcome: &Outcome, given: &Restrictions) -> String {
        let Some(inessential) = &outcome.inessential else { return MatchingRules.caption(outcome, given) };
        let essential = counted(outcome.matching.vertex_count() - inessential.len(), "vertex");
        format!(
            "Maximum matchings have {}, and each fills the same {essential}",
            counted(outcome.value(), "edge")
        )
    }

    fn drawing<'a>(
        &self,
        outcome: &'a Outcome,
        graph: AnyGraph<'a>,
        given: &'a Restrictions,
        caption: &'a str,
    ) -> Drawing<'a> {
        let Some(certificate) = &outcome.certificate else {
            return MatchingRules.drawing(outcome, graph, given, caption);
        };
        Drawing::structure(graph.expect_listed(), &outcome.matching, certificate)
            .constraints(given.constraints())
            .title(caption)
    }
}
