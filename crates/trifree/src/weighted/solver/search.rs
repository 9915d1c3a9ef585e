//! Solving one component: rounds until the result is an answer, or only snags are left.

use super::allowance::Allowance;
use super::pricing::{Reserve, Start, first_edges};
use super::problem::Component;
use super::refine::{Policy, Snag};
use super::relaxation::Relaxation;
use crate::data::graph::Edge;
use crate::support::stop::Stop;
use crate::weighted::data::dual::{DualNode, Leaf};
use crate::weighted::data::solution::Stats;
use crate::weighted::engine::{Halt, Number};

/// A recut that takes this many rounds shares its gadgets, and keeps a bound whenever their number has doubled.
const LONG_RECUT: usize = 8;

/// The result for one component, in its own numbering.
pub(super) struct Outcome {
    pub(super) edges: Vec<Edge>,
    /// The best dual without a split. `None` if a stop came before the engine had its edges.
    pub(super) root: Option<Leaf>,
    /// Whether `root` is *priced*: no edge that the engine lacks has a positive gain at its prices.
    pub(super) is_priced: bool,
    /// A dual with splits that proves the answer.
    pub(super) tree: Option<Vec<DualNode>>,
    pub(super) stop: Option<Stop>,
    pub(super) stats: Stats,
}

/// Takes the weight of the best answer and the best bound, both to maximise.
pub(super) type Report<'a> = &'a mut dyn FnMut(i128, Option<i128>);

pub(super) struct Search<'a, W: Number> {
    pub(super) relaxation: Relaxation<'a, W>,
    pub(super) reserve: Reserve,
    pub(super) best: Vec<Edge>,
    pub(super) best_weight: i128,
    root: Option<Checkpoint>,
    pub(super) bound: Option<i128>,
    pub(super) allowance: Allowance,
    pub(super) dives: usize,
    pub(super) branches: usize,
    report: Report<'a>,
}

/// The best priced dual without a fixed edge, and when it was found.
struct Checkpoint {
    leaf: Leaf,
    work: usize,
    round: usize,
}

/// How a sequence of rounds ended.
pub(super) enum Settled {
    /// The relaxation's value does not exceed the best answer, which these rounds may have found.
    Bounded,
    Snagged(Vec<Snag>),
    /// The allowance has run out, so the last result proves nothing.
    Spent,
}

/// What a sequence of rounds is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The first bound.
    Root,
    /// A better bound, from other clusters.
    Recut,
    /// A leaf of the branching tree, or an edge to branch on.
    Branch,
    /// A feasible answer. No bound is taken from a dive, so it skips pricing.
    Dive,
}

impl Purpose {
    /// For the round of this number within the sequence.
    fn policy(self, round: usize) -> Policy {
        // If a cluster reaches a true pattern at all, it nearly always does so within twelve tries.
        let most_tries = if matches!(self, Self::Root | Self::Recut) { 12 } else { 5 };
        let is_recut = self == Self::Recut;
        Policy { most_tries, triangles_wait: is_recut, shares_gadgets: is_recut && round >= LONG_RECUT }
    }
}

/// Solves one component. A stop is reported in the outcome, so the only error is an overflow.
pub(super) fn solve<'a, W: Number>(component: Component<'a>, report: Report<'a>) -> Result<Outcome, Halt> {
    let best = component.first_answer();
    let Start { mut edges, prices, reserve } = match first_edges::<W>(component) {
        Err(Halt::Stopped(stop)) => {
            let (stop, stats) = (Some(stop), Stats::default());
            return Ok(Outcome { edges: best, root: None, is_priced: false, tree: None, stop, stats });
        }
        first => first?,
    };
    edges.retain(|&(edge, _)| !component.is_given(edge));
    let mut relaxation = Relaxation::new(component, &edges);
    relaxation.engine.start_from(&prices)?;
    drop((edges, prices));
    let best_weight = best.iter().map(|&edge| relaxation.weight(edge)).sum();
    relaxation.impose_given()?;
    let mut search = Search {
        relaxation,
        reserve,
        best_weight,
        best,
        root: None,
        bound: None,
        allowance: Allowance::UNLIMITED,
        dives: 0,
        branches: 0,
        report,
    };
    let (tree, stop) = match search.prove() {
        Ok(tree) => (tree, None),
        Err(Halt::Stopped(stop)) => {
            search.salvage();
            (None, Some(stop))
        }
        Err(halt) => return Err(halt),
    };
    let Search { relaxation, best, root, dives, branches, .. } = search;
    let [steps, phases] = [relaxation.work(), relaxation.engine.phases()].map(|count| count as u64);
    let stats = Stats { steps, phases, rounds: relaxation.rounds, dives, branches };
    // No cluster is made before the first dual is priced, so the engine's prices are a dual at any stop until
    // then.
    let is_priced = root.is_some();
    let root = Some(root.map_or_else(|| relaxation.leaf(), |root| root.leaf));
    Ok(Outcome { edges: best, root, is_priced, tree, stop, stats })
}

impl<W: Number> Search<'_, W> {
    /// A tree that proves the best answer optimal, or `None` if `root` is the best dual there is.
    fn prove(&mut self) -> Result<Option<Vec<DualNode>>, Halt> {
        let settled = self.settle(Purpose::Root)?;
        self.keep_bound();
        let Settled::Snagged(snags) = settled else { return Ok(None) };
        self.close_gap(snags)
    }

    /// Keeps the dual of the last solve, which must be priced and have no edge fixed.
    pub(super) fn keep_bound(&mut self) {
        if self.root.as_ref().is_none_or(|root| root.round < self.relaxation.rounds) {
            self.replace_root();
        }
        self.allowance.note_progress(self.relaxation.work());
        self.note_bound();
    }

    pub(super) fn is_spent(&self) -> bool {
        self.allowance.is_spent(self.relaxation.work())
    }

    /// Whether the last solve shows that no answer among the engine's edges beats the best.
    fn is_beaten(&self) -> bool {
        self.relaxation.value() <= self.best_weight
    }

    /// Runs rounds until the result is an answer, cannot beat the best one, or has only snags left.
    pub(super) fn settle(&mut self, purpose: Purpose) -> Result<Settled, Halt> {
        self.relaxation.clusters.iter_mut().for_each(|cluster| cluster.tries = 0);
        self.relaxation.own_work += self.relaxation.clusters.len();
        // Finish pricing before forming the first clusters, since new edges may change which triangles are
        // taken.
        let mut prices_first = purpose == Purpose::Root;
        let (mut round, mut next_bound) = (0, LONG_RECUT);
        loop {
            let is_recut = purpose == Purpose::Recut;
            if self.is_spent() || (is_recut && self.allowance.is_stale(self.relaxation.work())) {
                return Ok(Settled::Spent);
            }
            self.relaxation.solve()?;
            round += 1;
            if is_recut && round >= next_bound && Some(self.relaxation.value()) < self.bound {
                if self.reserve.price(&mut self.relaxation)? {
                    continue;
                }
                self.keep_bound();
                next_bound = 2 * round;
            }
            if prices_first && self.reserve.price(&mut self.relaxation)? {
                continue;
            } else if prices_first || (purpose == Purpose::Root && self.reserve.is_empty()) {
                self.keep_checkpoint();
                self.note_bound();
            }
            let is_priced = std::mem::take(&mut prices_first) || purpose == Purpose::Dive;
            let mut snags = Vec::new();
            if !self.is_beaten() {
                let Some(found) = self.relaxation.refine(purpose.policy(round))? else { continue };
                if purpose == Purpose::Root && self.relaxation.widen_clusters_for(found.len()) {
                    continue;
                }
                snags = found;
                if snags.is_empty() && !self.relaxation.is_short() {
                    let weight = self.relaxation.value();
                    self.offer(self.relaxation.edges(|cluster| cluster.choice.unwrap_or(0)), weight);
                }
            }
            // Pricing can only raise the value. So a result with snags needs it only if it may become the
            // best bound.
            let is_record =
                purpose == Purpose::Root || (is_recut && Some(self.relaxation.value()) < self.bound);
            let needs_prices = !is_priced && (snags.is_empty() || is_record);
            if needs_prices && self.reserve.price(&mut self.relaxation)? {
                continue;
            } else if !snags.is_empty() {
                return Ok(Settled::Snagged(snags));
            } else if self.is_beaten() {
                return Ok(Settled::Bounded);
            }
            self.relaxation.raise_cost_of_rest()?;
        }
    }

    /// Keeps a dual in case of a stop: the first, and another whenever the work has doubled.
    fn keep_checkpoint(&mut self) {
        if self.root.as_ref().is_none_or(|root| self.relaxation.work() > 2 * root.work) {
            self.replace_root();
        }
    }

    fn replace_root(&mut self) {
        // The old dual goes first, so that two never take up memory at once.
        self.root = None;
        let Self { relaxation, root, .. } = self;
        *root =
            Some(Checkpoint { leaf: relaxation.leaf(), work: relaxation.work(), round: relaxation.rounds });
    }

    fn note_bound(&mut self) {
        self.bound = Some(self.relaxation.value());
        (self.report)(self.best_weight, self.bound);
    }

    /// Keeps an answer if it is the best so far.
    pub(super) fn offer(&mut self, edges: Vec<Edge>, weight: i128) {
        if weight > self.best_weight {
            (self.best, self.best_weight) = (edges, weight);
            self.allowance.note_progress(self.relaxation.work());
            // A bound from a round that was not priced may be too low, so never report one below an answer.
            (self.report)(weight, self.bound.map(|bound| bound.max(weight)));
        }
    }
}
