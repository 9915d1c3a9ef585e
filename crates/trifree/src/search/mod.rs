//! Algorithm 1 of the paper, with the split graph left implicit.
//!
//! Labels live on the graph's own vertices, and to remove a hinge is to hold an edge back. `docs/algorithm.md`
//! explains the terms and the rules; each file here does one part of that work.

pub(crate) mod apply;
#[cfg(feature = "testing")]
mod audit;
mod blossom;
mod chord;
mod distances;
pub(crate) mod even_tree;
pub(crate) mod event;
mod forest;
mod greedy;
mod hanging;
mod held;
mod links;
mod marks;
mod parking;
mod prefetch;
pub(crate) mod restart;
mod scan;
pub(crate) mod schedule;
mod steer;
mod witness;
#[cfg(test)]
mod worst_case;

use apply::Change;
use forest::{Forest, Heights};
use schedule::Shifts;
use witness::Witness;

use crate::data::constraints::Constraints;
use crate::data::graph::{Edge, Graph, NO_VERTEX, Triangle, Vertex};
use crate::data::matching::Matching;
use crate::support::meter;
use crate::support::stop::Limits;
use event::{Event, Observer, Rule};

/// A first-in, first-out queue that is emptied as a whole.
#[derive(Debug, Default)]
struct Queue {
    vertices: Vec<Vertex>,
    next: usize,
    /// The vertices before this index have had their surroundings prefetched.
    prefetched: usize,
}

impl Queue {
    #[inline]
    fn pop(&mut self) -> Option<Vertex> {
        let v = *self.vertices.get(self.next)?;
        self.next += 1;
        Some(v)
    }

    #[inline]
    fn clear(&mut self) {
        self.vertices.clear();
        (self.next, self.prefetched) = (0, 0);
    }
}

/// Every buffer of the search, kept from one graph to the next so that a warm search allocates nothing.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    forest: Forest,
    greedy: greedy::Greedy,
    distances: distances::Distances,
    /// The vertices to scan, by parity.
    queues: [Queue; 2],
    /// O7: chords that a new loop has freed, each from its even end. They go before both queues.
    freed_chords: Vec<Edge>,
    /// The nodes on the cycle of the blossom being formed.
    absorbed: Vec<Vertex>,
    /// The edges that the growing tree has held at some time, each from an even end.
    held: Vec<Edge>,
    /// The triangles that settled trees offer to the certificate.
    vulnerable: held::Vulnerable,
    parked: Vec<parking::Parked>,
    roots: Vec<Vertex>,
    /// The witness that was expanded last.
    change: Change,
}

impl Memory {
    /// Removes every tree.
    pub(crate) fn reset(&mut self, vertex_count: usize) {
        self.forest.reset(vertex_count);
        self.vulnerable.clear();
        self.parked.clear();
    }

    pub(crate) fn is_even(&self, v: Vertex) -> bool {
        self.forest.is(v, marks::Marks::EVEN)
    }

    /// The augmentation that was applied last.
    pub(crate) fn last_change(&self) -> &Change {
        &self.change
    }
}

/// The search on one graph.
pub(crate) struct Search<'a, O> {
    graph: &'a Graph,
    constraints: Constraints<'a>,
    matching: &'a mut Matching,
    observer: &'a mut O,
    limits: Limits<'a>,
    memory: &'a mut Memory,
    /// Where the growing tree begins on the forest's stacks.
    tree: Heights,
    /// Whether the graph outgrows the cache and its edges join distant numbers, so that prefetching pays.
    is_scattered: bool,
    /// A witness that augments the matching.
    found: Option<Witness>,
    /// The growing tree has touched a parked one without meeting it, so it may be incomplete.
    blocked: bool,
    /// Elementary steps so far: edges and nodes visited, and witnesses read.
    work: usize,
    /// The part of `work` that went into trees which did not settle, and so may be repeated.
    waste: usize,
    /// The value of `work` at which the limits are next looked at.
    next_poll: usize,
    /// The vertices that progress events have yet to report.
    unreported: usize,
    /// Only after a restart.
    shifts: Option<&'a mut Shifts>,
}

impl<'a, O: Observer> Search<'a, O> {
    /// A search that keeps the settled trees of `memory`. `matching` must be feasible.
    pub(crate) fn new(
        graph: &'a Graph,
        constraints: Constraints<'a>,
        matching: &'a mut Matching,
        memory: &'a mut Memory,
        limits: Limits<'a>,
        observer: &'a mut O,
    ) -> Self {
        let tree = Heights::default();
        let (found, blocked, shifts) = (None, false, None);
        Self {
            graph,
            constraints,
            matching,
            observer,
            limits,
            memory,
            tree,
            is_scattered: prefetch::is_scattered(graph),
            found,
            blocked,
            work: 0,
            waste: 0,
            next_poll: scan::POLL_INTERVAL,
            unreported: graph.vertex_count(),
            shifts,
        }
    }

    #[inline]
    fn spend(&mut self, steps: usize) {
        self.work += steps;
        meter::count(steps);
    }

    #[inline]
    fn room(&self, v: Vertex) -> usize {
        self.constraints.capacity(v) - self.matching.degree(v)
    }

    /// The mate of the saturated `v` that is not `mate`.
    #[inline]
    fn other_mate(&self, v: Vertex, mate: Vertex) -> Vertex {
        let [a, b] = self.matching.slots(v);
        debug_assert!(b != NO_VERTEX && (a == mate || b == mate));
        a ^ b ^ mate
    }

    #[inline]
    fn emit(&mut self, event: Event<'_>) {
        if O::EVERY_EVENT {
            self.observer.observe(event);
        }
    }

    /// Always true, except in a build that tests the safety net.
    #[inline]
    fn uses(&self, _rule: Rule) -> bool {
        #[cfg(feature = "testing")]
        return self.observer.allows(_rule);
        #[cfg(not(feature = "testing"))]
        true
    }

    /// Reports that `rule` frees the edge `uw` of the triangle `[u, w, third]`.
    #[inline]
    fn release(&mut self, rule: Rule, [u, w, third]: Triangle) {
        self.emit(Event::Release { rule, edge: [u, w], third });
    }

    /// Holds the edge from the even `u` to `w`, because of the triangle `[u, w, third]`.
    #[inline]
    fn hold(&mut self, rule: Rule, [u, w, third]: Triangle) {
        self.memory.held.push([u, w]);
        self.emit(Event::Hold { rule, edge: [u, w], third });
    }
}
