//! Blossoms: a link closes a cycle in the tree, and each vertex on it gets the label that it lacked.

use super::Search;
use super::event::{Event, Link, Observer, Parity, Rule};
use super::marks::Marks;
use super::witness::{Flips, Witness};
use crate::data::graph::Vertex;

/// A vertex on the cycle, reached from below: that is, the other way round.
#[derive(Clone, Copy)]
struct Arrival {
    vertex: Vertex,
    /// The label that the vertex gave to `link`. The arrival has the opposite parity.
    parity: Parity,
    link: Link,
    /// The arrival's witness is `parts[0] ⊕ parts[1] ⊕ flips`. Most are never needed, so none is stored yet.
    parts: [Witness; 2],
    flips: Flips,
}

impl<O: Observer> Search<'_, O> {
    /// Shrinks the cycle that `link` closes, given a witness for each of its ends.
    pub(super) fn form_blossom(&mut self, link: Link, witnesses: [Witness; 2]) {
        let (ends, parities) = (link.ends(), link.parities());
        let base = self.common_base(ends);
        // The paths from the root to the base cancel, so this flips exactly the cycle.
        let cycle = self.memory.forest.witnesses.join(witnesses[0], witnesses[1], link);
        self.memory.absorbed.clear();
        let tops = [0, 1].map(|side| {
            let parts = [witnesses[1 - side], Witness::EMPTY];
            let start =
                Arrival { vertex: ends[side], parity: parities[side], link, parts, flips: link.into() };
            self.climb(start, base, cycle)
        });
        let marks = self.memory.forest.marks(base);
        self.memory.forest.merge(base, &self.memory.absorbed);
        if !marks.any(Marks::IN_BLOSSOM) {
            if marks.is_inner() {
                self.memory.forest.mark(base, Marks::HANGS);
            }
            self.label_arrival(tops[0], None);
        }
        if O::EVERY_EVENT {
            self.observer.observe(Event::Blossom { base, link, absorbed: &self.memory.absorbed });
        }
    }

    /// The lowest node above both ends. Only nodes on the cycle are visited, as the younger one climbs.
    #[inline]
    fn common_base(&mut self, [u, w]: [Vertex; 2]) -> Vertex {
        let forest = &mut self.memory.forest;
        let (mut older, mut younger) = (forest.base(u), forest.base(w));
        while older != younger {
            if forest.position(older) > forest.position(younger) {
                std::mem::swap(&mut older, &mut younger);
            }
            younger = forest.base(forest.parent(younger));
        }
        older
    }

    /// Labels one side of the cycle, and returns its arrival at the node `base`.
    #[inline]
    fn climb(&mut self, mut arrival: Arrival, base: Vertex, cycle: Witness) -> Arrival {
        loop {
            self.spend(1);
            let node = self.memory.forest.base(arrival.vertex);
            if node == base {
                return arrival;
            }
            let (entry, before_entry) = (self.entry(node), self.memory.forest.before_entry(node));
            if !self.memory.forest.is(node, Marks::IN_BLOSSOM) {
                self.label_arrival(arrival, Some(arrival.link));
            } else if self.uses(Rule::T) {
                self.reverse_entry(node, arrival, cycle);
            }
            self.memory.absorbed.push(node);
            let (vertex, parity) = (entry.ends()[0], entry.parities()[0]);
            arrival =
                Arrival { vertex, parity, link: entry, parts: [cycle, before_entry], flips: Flips::NONE };
        }
    }

    #[inline]
    fn store(&mut self, arrival: Arrival) -> Witness {
        self.memory.forest.witnesses.join(arrival.parts[0], arrival.parts[1], arrival.flips)
    }

    #[inline]
    fn label_arrival(&mut self, arrival: Arrival, last: Option<Link>) {
        let (v, parity, witness) = (arrival.vertex, arrival.parity.opposite(), self.store(arrival));
        self.memory.forest.set_label(v, parity, witness);
        self.on_label(v, parity, witness, last);
    }

    /// T: the entry of the blossom at `node` lies on the cycle, so the other way round reaches `node` without it.
    fn reverse_entry(&mut self, node: Vertex, arrival: Arrival, cycle: Witness) {
        let (entry, before_entry) = (self.entry(node), self.memory.forest.before_entry(node));
        let reversed = if arrival.vertex == node {
            // Cross the blossom by the label itself: `cycle` may hold the detour of an overlap rule.
            let (arrived, label) = (self.store(arrival), self.memory.forest.witness(node, arrival.parity));
            let crossing = self.memory.forest.witnesses.xor(label, before_entry);
            self.memory.forest.witnesses.join(arrived, crossing, entry)
        } else {
            self.memory.forest.witnesses.join(cycle, before_entry, entry)
        };
        self.memory.forest.detours_mut(node).reversed = Some(reversed);
        self.rescan(node, entry.parities()[1]);
    }
}
