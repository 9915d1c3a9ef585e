//! A decomposition has neither a graph nor a matching, so it is no task and no outcome.
//! [`write_decomposition`](crate::write_decomposition) writes it.

use super::rules::{Rules, Setting};
use crate::answer::{Against, Rejection, Verified, reject};
use crate::task::{Outcome, Run, TaskError};
use crate::write::{Member, OutputFormat};

pub(super) struct DecompositionRules;

impl Rules for DecompositionRules {
    fn name(&self) -> &'static str {
        "decomposition"
    }

    fn settings(&self) -> &'static [Setting] {
        &[Setting::Restrictions]
    }

    fn keys(&self) -> &'static [&'static str] {
        &["parts"]
    }

    fn run(&self, run: Run<'_>) -> Result<Outcome, TaskError> {
        Err(run.task.refusal("graph"))
    }

    fn members<'a>(&self, _: &'a Outcome) -> Vec<Member<'a>> {
        Vec::new()
    }

    fn verify(&self, _: &Outcome, _: Against<'_>) -> Result<Verified, Rejection> {
        reject!("a decomposition has no `matching`")
    }

    fn suits(&self, format: OutputFormat) -> bool {
        format == OutputFormat::Json
    }
}
