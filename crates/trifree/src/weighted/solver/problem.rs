//! One component of the input, in its own numbering and with weights to maximise.

use super::Tuning;
use crate::data::constraints::Constraints;
use crate::data::graph::{Edge, Triangle, Vertex};
use crate::data::matching::Matching;
use crate::support::cache;
use crate::support::stop::{Limits, Stop};
use crate::weighted::data::instance::{Instance, Objective};
use crate::weighted::engine::{Halt, Number};

/// The engine's weights are this many times the true ones, which makes them even.
pub(super) const SCALE: i128 = 2;

/// A weight as the engine has it. It leaves room for the sums inside a cluster.
#[inline]
pub(super) fn scaled<W: Number>(weight: i128) -> Result<W, Halt> {
    W::narrowed(64 * SCALE * weight).and_then(|_| W::narrowed(SCALE * weight))
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// What all components share.
pub(super) struct Problem<'a> {
    pub(super) instance: Instance<'a>,
    pub(super) objective: Objective,
    pub(super) constraints: Constraints<'a>,
    pub(super) limits: Limits<'a>,
    pub(super) tuning: Tuning,
    /// A feasible answer.
    pub(super) first: &'a Matching,
    /// For each vertex, its number in its component.
    pub(super) locals: &'a [Vertex],
}

#[derive(Clone, Copy)]
pub(super) struct Component<'a> {
    pub(super) whole: &'a Problem<'a>,
    /// For each vertex, its number in the input.
    pub(super) originals: &'a [Vertex],
}

impl Component<'_> {
    pub(super) fn vertex_count(&self) -> usize {
        self.originals.len()
    }

    pub(super) fn original(&self, v: Vertex) -> Vertex {
        self.originals[v as usize]
    }

    pub(super) fn local(&self, original: Vertex) -> Vertex {
        self.whole.locals[original as usize]
    }

    pub(super) fn capacity(&self, v: Vertex) -> u8 {
        self.whole.constraints.capacity(self.original(v)) as u8
    }

    pub(super) fn forbids(&self, triangle: Triangle) -> bool {
        self.whole.constraints.forbids_all()
            || self.whole.constraints.forbids(triangle.map(|v| self.original(v)))
    }

    /// The weight to maximise, without the scale.
    pub(super) fn weight(&self, [u, v]: Edge) -> i128 {
        let weight = self.whole.instance.weight(self.original(u), self.original(v));
        self.whole.objective.signed(weight.expect("the solver takes only edges of the graph"))
    }

    pub(super) fn first_answer(&self) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (v, &original) in (0..).zip(self.originals) {
            if let Some(&later) = self.originals.get(v as usize + cache::LEAD) {
                self.whole.first.prefetch_slots(later);
            }
            let mates = self.whole.first.mates(original).iter().map(|&mate| self.local(mate));
            edges.extend(mates.filter(|&mate| v < mate).map(|mate| [v, mate]));
        }
        edges
    }
}
