//! Which tree grows when: rounds over the unsaturated vertices, with a budget that rises each round.

use std::ops::Range;

use super::Search;
use super::apply::Change;
use super::event::{Event, Observer, Parity};
use super::marks::Marks;
use super::scan::Growth;
use super::steer::Steering;
use super::witness::Witness;
use crate::data::certificate::Certificate;
use crate::data::graph::Vertex;
use crate::support::random::Random;
use crate::support::stop::Stop;

/// How many elementary steps a tree may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budgets {
    /// During the greedy sweep.
    pub(crate) repair: usize,
    /// In the first round after it.
    pub(crate) first: usize,
    /// The factor from one round to the next.
    pub(crate) growth: usize,
}

impl Budgets {
    /// Most trails are found within a few hundred steps. Growing fourfold, all earlier rounds cost a third of the last.
    pub(crate) const DEFAULT: Self = Self { repair: 256, first: 1024, growth: 4 };
}

/// How a run, or the search from one root, ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// Nothing is left to do.
    Finished,
    /// A witness was infeasible, and has been rolled back.
    Fault,
    Stopped(Stop),
}

/// Even witnesses that a search leaves for the next restart. Each moves a deficiency and keeps the size.
#[derive(Debug)]
pub(crate) struct Shifts {
    pub(crate) random: Random,
    pub(crate) changes: Vec<Change>,
}

/// When a round gains under one edge for this many roots that it leaves, larger trees will do little better.
const POOR_YIELD: usize = 8;
/// When a round leaves under one in this many of its roots, trees meet easily, and the next costs less than this one.
const RICH_YIELD: usize = 4;
/// Fewer trees than this seldom block each other, and a scout among them would only flood the graph.
const CROWD: usize = 32;
/// Scouts may waste a step for this many edges: room for a few short trails, and little beside one flood.
const EDGES_PER_SCOUT_STEP: usize = 4;

/// Vertices between two progress events: often enough for a bar, and too seldom to cost time.
const PROGRESS_INTERVAL: usize = 1 << 14;

impl<'a, O: Observer> Search<'a, O> {
    /// Makes each settled tree, and a faulty one, leave a random even witness in `shifts`.
    pub(crate) fn collect_shifts(&mut self, shifts: Option<&'a mut Shifts>) {
        self.shifts = shifts;
    }

    /// Runs to the end, and then reads off the certificate. If `is_cold`, the empty matching gets a greedy start.
    pub(crate) fn solve(
        &mut self,
        is_cold: bool,
        budgets: Budgets,
        certificate: &mut Certificate,
    ) -> Outcome {
        // An observer is promised a start matching, and then every step from it.
        let repair = if O::EVERY_EVENT || self.limits.reached().is_some() { 0 } else { budgets.repair };
        let given = self.matching.size();
        let started = if is_cold { self.sweep(repair) } else { Outcome::Finished };
        let outcome = if started == Outcome::Finished { self.run(budgets, given) } else { started };
        if outcome == Outcome::Finished {
            self.read_certificate(certificate);
        }
        outcome
    }

    /// Augments until every unsaturated vertex is in a settled tree. The caller's start had `given` edges.
    fn run(&mut self, budgets: Budgets, given: usize) -> Outcome {
        if O::EVERY_EVENT {
            self.observer.observe(Event::Start { matching: self.matching });
        }
        if let Some(stop) = self.limits.reached() {
            return Outcome::Stopped(stop);
        }
        let mut roots = std::mem::take(&mut self.memory.roots);
        roots.clear();
        roots.extend(self.graph.vertices().filter(|&v| self.is_open(v)));
        self.progress(self.graph.vertex_count() - roots.len());
        let (mut budget, mut outcome) = (budgets.first, Outcome::Finished);
        let (edges, mut scouting, mut steering) = (self.graph.edge_count(), 0, Steering::default());
        while !roots.is_empty() && outcome == Outcome::Finished {
            // Nothing would come to meet a lone tree, and one with this budget is half a flood already.
            let is_free = (roots.len() == 1 || budget > edges / 2) && budget > budgets.first;
            let (size, waste, tried) = (self.matching.size(), self.waste, roots.len());
            outcome = self.round(&mut roots, if is_free { usize::MAX } else { budget }, scouting);
            budget = budget.saturating_mul(budgets.growth);
            let (gain, waste) = (self.matching.size() - size, self.waste - waste);
            let is_poor = (gain + 1) * POOR_YIELD <= roots.len();
            scouting = if is_poor && roots.len() >= CROWD { edges / EDGES_PER_SCOUT_STEP } else { 0 };
            // A start that is already maximum stays as it is, and a restart relies on the trees alone.
            let may_steer = self.matching.size() > given && self.shifts.is_none() && !O::EVERY_EVENT;
            let is_rich = roots.len() * RICH_YIELD < tried;
            if may_steer && !is_rich && roots.len() > 1 && outcome == Outcome::Finished {
                let open = roots.len();
                let forecast = (waste / (gain + 1)).saturating_mul(open / 2);
                self.consider_steering(&mut steering, &mut roots, forecast, is_poor);
                self.progress(open.saturating_sub(roots.len()));
            }
            // A trail needs two free places. For the last one, the floor in the bound is proof enough.
            if matches!(roots[..], [last] if self.room(last) == 1) && !O::EVERY_EVENT {
                roots.clear();
                self.progress(1);
            }
        }
        self.memory.roots = roots;
        outcome
    }

    /// Searches from each of `roots` in turn, and keeps those that need another round.
    ///
    /// Until they have wasted `scouting` steps, trees have no budget. A large tree that must fail then settles at
    /// once, where its parts would block each other and grow again in every round.
    fn round(&mut self, roots: &mut Vec<Vertex>, budget: usize, scouting: usize) -> Outcome {
        let last_scout = self.waste + scouting;
        let (mut kept, mut finished) = (0, 0);
        for index in 0..roots.len() {
            let root = roots[index];
            while self.room(root) > 0 && !self.memory.forest.marks(root).is_labelled() {
                match self.search_from(root, if self.waste < last_scout { usize::MAX } else { budget }) {
                    Outcome::Finished => {}
                    other => return other,
                }
            }
            if self.is_open(root) {
                roots[kept] = root;
                kept += 1;
            } else {
                finished += 1;
            }
            if finished == PROGRESS_INTERVAL {
                self.progress(std::mem::take(&mut finished));
            }
            // Stale records of trees that were met must not pile up.
            if self.memory.forest.heights().records > 2 * self.graph.vertex_count() {
                self.dissolve_all_parked();
            }
        }
        self.dissolve_all_parked();
        roots.truncate(kept);
        roots.retain(|&root| self.is_open(root));
        self.progress(finished + kept - roots.len());
        Outcome::Finished
    }

    /// Steering can spread a root's two places over two roots, so the total needs a cap.
    fn progress(&mut self, vertices: usize) {
        let vertices = vertices.min(self.unreported);
        self.unreported -= vertices;
        self.observer.observe(Event::Progress { vertices });
    }

    /// Whether a search from `v` may still find a trail.
    #[inline]
    pub(crate) fn is_open(&self, v: Vertex) -> bool {
        self.room(v) > 0 && !self.memory.forest.is(v, Marks::SETTLED)
    }

    /// Searches from each open vertex of `roots`, with no budget, until a tree augments or has a fault.
    pub(crate) fn augment_from(&mut self, mut roots: Range<Vertex>) -> Option<(Vertex, Outcome)> {
        let size = self.matching.size();
        roots.find_map(|root| {
            let outcome = self.is_open(root).then(|| self.search_from(root, usize::MAX))?;
            (outcome == Outcome::Fault || self.matching.size() > size).then_some((root, outcome))
        })
    }

    /// Grows one tree from the unlabelled, unsaturated `root`, then augments, settles or parks.
    pub(crate) fn search_from(&mut self, root: Vertex, budget: usize) -> Outcome {
        match self.grow_tree(root, budget) {
            Growth::Found(witness) => return self.augment(root, witness),
            Growth::Exhausted if !self.blocked => self.settle(root),
            Growth::Exhausted | Growth::OverBudget => self.park(root),
            Growth::Stopped(stop) => return Outcome::Stopped(stop),
        }
        Outcome::Finished
    }

    fn expand(&mut self, witness: Witness) {
        let steps = self.memory.change.expand(&self.memory.forest.witnesses, witness, self.matching);
        self.spend(steps);
    }

    pub(super) fn augment(&mut self, root: Vertex, witness: Witness) -> Outcome {
        self.expand(witness);
        if !self.memory.change.apply(self.matching, self.constraints, 1) {
            self.leave_shift();
            return Outcome::Fault;
        }
        if O::EVERY_EVENT {
            let Change { added, removed, .. } = &self.memory.change;
            self.observer.observe(Event::Augment { root, added, removed });
        }
        if !self.memory.parked.is_empty() {
            // Every vertex of the trail has an added edge.
            for index in 0..self.memory.change.added.len() {
                self.memory.change.added[index].into_iter().for_each(|v| self.dissolve_parked_at(v));
            }
        }
        self.dissolve(root);
        Outcome::Finished
    }

    pub(super) fn dissolve(&mut self, root: Vertex) {
        let forest = &mut self.memory.forest;
        forest.unlabel_all(self.tree.records..forest.heights().records);
        forest.truncate(self.tree);
        self.emit(Event::Dissolve { root });
    }

    pub(super) fn settle(&mut self, root: Vertex) {
        self.collect_vulnerable();
        self.leave_shift();
        let forest = &mut self.memory.forest;
        forest.mark_all(self.tree.records..forest.heights().records, Marks::SETTLED);
        forest.truncate(self.tree);
        self.emit(Event::Settle { root });
    }

    /// Picks an even vertex of the growing tree at random. Its witness would move the deficiency there.
    #[inline]
    fn leave_shift(&mut self) {
        let Some(shifts) = self.shifts.take() else { return };
        let forest = &self.memory.forest;
        let position = self.tree.records + shifts.random.below(forest.heights().records - self.tree.records);
        let v = forest.vertex_at(position);
        // An inner vertex hangs from an even one.
        let even = if forest.is(v, Marks::EVEN) { v } else { forest.parent(v) };
        self.expand(forest.witness(even, Parity::Even));
        shifts.changes.push(self.memory.change.clone());
        self.shifts = Some(shifts);
    }
}
