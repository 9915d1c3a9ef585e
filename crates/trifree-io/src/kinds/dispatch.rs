//! The methods of a [`Task`] and of an [`Outcome`] that depend on its kind.

use std::sync::atomic::AtomicBool;
use std::time::Instant;

use trifree::Edge;
use trifree::weighted::Objective;

use super::rules::Setting;
use crate::picture::Drawing;
use crate::task::{AnyGraph, Outcome, Progress, Restrictions, Run, Task, TaskError};

impl Task {
    /// Finds the result and checks it. Once `cancel` is true, it stops as at the time limit.
    ///
    /// # Errors
    ///
    /// Refuses settings that do not fit the kind or the graph, and a graph that has no cover or no backbone.
    /// That it has no 2-factor comes with a proof, and so is an outcome: see [`Outcome::no_factor`].
    pub fn run<'a>(
        &self,
        graph: impl Into<AnyGraph<'a>>,
        cancel: &AtomicBool,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Outcome, TaskError> {
        self.refuse_stray_settings()?;
        let (graph, started) = (graph.into(), Instant::now());
        let mut outcome = self.kind.rules().run(Run { task: self, graph, cancel, progress })?;
        (outcome.edge_count, outcome.stats.solve) = (graph.counts().1, started.elapsed());
        Ok(outcome)
    }

    /// To ignore one would be to answer another question than the caller's.
    fn refuse_stray_settings(&self) -> Result<(), TaskError> {
        let settings = [
            (Setting::Restrictions, "restrictions", !self.restrictions.is_plain()),
            (Setting::FixedEdges, "fixed edges", self.restrictions.constraints().has_fixed()),
            (Setting::Objective, "objective", self.objective != Objective::HeaviestMatching),
            (Setting::Start, "start", self.start.is_some()),
            (Setting::From, "from", self.from.is_some()),
            (Setting::PerComponent, "per_component", self.per_component),
        ];
        let honoured = self.kind.rules().settings();
        match settings.into_iter().find(|(setting, _, is_given)| *is_given && !honoured.contains(setting)) {
            Some((_, name, _)) => Err(self.refusal(name)),
            None => Ok(()),
        }
    }
}

impl Outcome {
    /// The edges that it selects: the chosen ones, a tour's steps, or else the matching's.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.kind.rules().edges(self)
    }

    /// A tour's cost, or else the number of [`edges`](Self::edges).
    pub fn value(&self) -> usize {
        self.kind.rules().value(self)
    }

    /// Whether the matching is proved best: by a certificate, or by a bound that equals its weight.
    pub fn is_proved(&self) -> bool {
        self.kind.rules().is_proved(self)
    }

    /// Whether the result itself is proved best. A tour may rest on a proved matching, and yet miss its bound.
    pub fn is_optimal(&self) -> bool {
        self.kind.rules().is_optimal(self)
    }

    /// Whether the task did all that it promises. A tour that misses its bound has; a weighted matching has not.
    pub fn is_finished(&self) -> bool {
        self.kind.rules().is_finished(self)
    }

    /// What was found and what is proved of it, in one line: `A tour: cost 44, lower bound 43`.
    pub fn caption(&self, given: &Restrictions) -> String {
        self.kind.rules().caption(self, given)
    }

    /// The picture, to be headed by [`caption`](Self::caption). That of a matching checks it, and words its own.
    ///
    /// # Panics
    ///
    /// If `graph` is complete and has weights, but the outcome has none.
    pub fn drawing<'a>(
        &'a self,
        graph: impl Into<AnyGraph<'a>>,
        given: &'a Restrictions,
        caption: &'a str,
    ) -> Drawing<'a> {
        self.kind.rules().drawing(self, graph.into(), given, caption)
    }
}
