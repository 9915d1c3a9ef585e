//! The road from a graph to an answer, which every front end takes: a [`Task`] runs, and gives an [`Outcome`].

mod amount;
mod error;
mod labels;
mod network;
mod outcome;
mod restrictions;
mod rounding;
mod run;
mod weighing;
mod written;

use std::time::Duration;

use trifree::weighted::Objective;
use trifree::{Matching, Vertex};

use crate::Kind;

pub use amount::{Amount, InvalidAmount};
pub use error::TaskError;
pub use network::{AnyGraph, Network};
pub use outcome::Outcome;
pub use restrictions::{Restrictions, feasible_matching};
pub(crate) use run::Run;
pub use weighing::{Rounding, Weighing};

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
    /// The capacities, forbidden triangles and fixed edges, which a cover, a backbone and a tour do not take.
    pub restrictions: Restrictions,
    /// The matching to start from, or to augment.
    pub start: Option<Matching>,
    /// The vertex at which an augmenting trail must start, or that the matching of a structure is to leave short.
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

    pub(crate) fn refusal(&self, setting: &'static str) -> TaskError {
        TaskError::Inapplicable { setting, kind: self.kind }
    }
}
