//! The road from a graph to an answer, which every front end takes: a [`Task`] runs, and gives an [`Outcome`].

mod amount;
mod error;
mod network;
mod outcome;
mod restrictions;
mod weighing;

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use trifree::weighted::Objective;
use trifree::{Augmentations, Budget, Event, Graph, Matching, Observer, Options, Scope, Stop, Vertex};

use crate::Kind;

pub use amount::{Amount, InvalidAmount};
pub use error::TaskError;
pub use network::{AnyGraph, Network};
pub use outcome::Outcome;
pub use restrictions::{Restrictions, feasible_matching};
pub use weighing::Weighing;

/// What to find in a graph, and what may be spent on it.
///
/// ```
/// use trifree_io::{Kind, Task};
///
/// let star = trifree::Graph::from_edges(4, &[[0, 1], [0, 2], [0, 3]])?;
/// let mut task = Task::new(Kind::Tour);
/// task.effort = 10;
/// let outcome = task.run(&star, &false.into(), &mut |_| {})?;
/// assert_eq!(outcome.caption(&task.restrictions), "A tour: cost 6, lower bound 6");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Task {
    /// What to find. A decomposition has no graph, so it is no task.
    pub kind: Kind,
    /// What a weighted task optimises.
    pub objective: Objective,
    /// The capacities and forbidden triangles, which a cover, a backbone and a tour do not take.
    pub restrictions: Restrictions,
    /// The matching to start from, or to augment.
    pub start: Option<Matching>,
    /// The vertex at which an augmenting trail must start.
    pub from: Option<Vertex>,
    /// Whether a cover or a backbone is of each 2-edge-connected component on its own.
    pub per_component: bool,
    /// Multiplies the steps that local search, or the weighted search, may take.
    pub effort: u32,
    /// The most threads to use; 0 means all cores.
    pub threads: usize,
    /// When to stop with the best result so far. An augmentation always runs to its end.
    pub time_limit: Option<Duration>,
}

/// News of a running [`Task`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress {
    /// The search for a matching has dealt with this many more vertices.
    Vertices(usize),
    /// It begins again.
    Restart,
    /// The weighted search has a better answer or a better bound, which is not checked yet.
    Gap {
        /// The weight of the best answer so far.
        weight: Option<Amount>,
        /// The best bound so far.
        bound: Option<Amount>,
    },
}

impl Task {
    /// The plain problem, at effort 1, on one thread and without a time limit.
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            objective: Objective::HeaviestMatching,
            restrictions: Restrictions::default(),
            start: None,
            from: None,
            per_component: false,
            effort: 1,
            threads: 1,
            time_limit: None,
        }
    }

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
        let (graph, kind, started) = (graph.into(), self.kind, Instant::now());
        let scope = if self.per_component { Scope::PerComponent } else { Scope::Whole };
        let budget = Budget::default().effort(self.effort).threads(self.threads).cancel(cancel);
        let budget = self.time_limit.map_or(budget, |limit| budget.time_limit(limit));
        let options = self.options().cancel(cancel);
        let refuse = |setting| TaskError::Inapplicable { setting, kind };
        let plain = || graph.graph().ok_or(refuse("complete graph"));
        let mut outcome = match kind {
            Kind::Matching => {
                Outcome::of_solution(kind, trifree::solve_observed(plain()?, &options, &mut Relay(progress))?)
            }
            Kind::Augmentation => self.augment(plain()?)?,
            Kind::Cover => Outcome::of_selection(kind, &trifree::cover(plain()?, scope, &budget)?),
            Kind::Backbone => Outcome::of_selection(kind, &trifree::backbone(plain()?, scope, &budget)?),
            Kind::Tour => Outcome::of_tour(&trifree::tour(plain()?, &budget)?),
            Kind::Weighted => graph.network().ok_or(refuse("graph without weights"))?.solve(
                self.objective,
                &options,
                progress,
            )?,
            Kind::Decomposition => return Err(refuse("graph")),
        };
        (outcome.edge_count, outcome.stats.solve) = (graph.counts().1, started.elapsed());
        Ok(outcome)
    }

    /// To ignore one would be to answer another question than the caller's.
    fn refuse_stray_settings(&self) -> Result<(), TaskError> {
        let is_matching = matches!(self.kind, Kind::Matching | Kind::Augmentation);
        let strays = [
            ("restrictions", !self.restrictions.is_plain() && self.kind.has_key("lower_bound")),
            ("objective", self.objective.is_perfect() && self.kind != Kind::Weighted),
            ("start", self.start.is_some() && !is_matching),
            ("from", self.from.is_some() && self.kind != Kind::Augmentation),
            ("per_component", self.per_component && !self.kind.has_key("per_component")),
        ];
        match strays.into_iter().find(|&(_, is_stray)| is_stray) {
            Some((setting, _)) => Err(TaskError::Inapplicable { setting, kind: self.kind }),
            None => Ok(()),
        }
    }

    fn options(&self) -> Options<'_> {
        let options = Options::default()
            .constraints(self.restrictions.constraints())
            .threads(self.threads)
            .effort(self.effort);
        let options = self.time_limit.map_or(options, |limit| options.time_limit(limit));
        self.start.as_ref().map_or(options, |start| options.start(start))
    }

    fn augment(&self, graph: &Graph) -> Result<Outcome, trifree::Error> {
        let constraints = self.restrictions.constraints();
        let start = self.start.clone().unwrap_or_else(|| Matching::new(graph.vertex_count()));
        let mut outcome = Outcome::new(self.kind, graph.edge_count(), start);
        let trail = if self.from.is_some() {
            trifree::augment(graph, constraints, &outcome.matching, self.from)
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
