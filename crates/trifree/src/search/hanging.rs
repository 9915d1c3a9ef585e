//! Triangles of types 1 and 0, whose poles are the bases of blossoms that hang by an unmatched edge.
//!
//! The even label of such a base `a` enters by the edge `ba` and goes round the blossom, so it keeps `ba`.
//! A second edge at `a` can then close a triangle with `ba`.

use super::Search;
use super::event::{Observer, Parity, Rule};
use super::forest::{Loop, SecondEntry};
use super::marks::Marks;
use super::witness::{Flips, Witness};
use crate::data::graph::{Edge, NO_VERTEX, Vertex};

impl<O: Observer> Search<'_, O> {
    /// The vertex `b` that `a` hangs from, if `a b c` is a forbidden triangle of type 1.
    #[inline]
    pub(super) fn type_1_corner(&self, a: Vertex, c: Vertex) -> Option<Vertex> {
        let b = self.memory.forest.hangs_from(a)?;
        (self.matching.contains(b, c) && self.constraints.forbids([a, b, c])).then_some(b)
    }

    /// The vertex that both `u` and `w` hang from, if the three make a forbidden triangle of type 0.
    #[inline]
    pub(super) fn type_0_top(&self, u: Vertex, w: Vertex) -> Option<Vertex> {
        let top = self.memory.forest.hangs_from(u)?;
        (self.memory.forest.hangs_from(w) == Some(top) && self.constraints.forbids([u, top, w]))
            .then_some(top)
    }

    /// H0, H1 for the edge from the even `u` to `w`: a witness for each end, or `None` if `u` may not take it.
    pub(super) fn examine_poles(&mut self, u: Vertex, w: Vertex) -> Option<(Witness, Option<Witness>)> {
        let forest = &self.memory.forest;
        if let Some(top) = self.type_0_top(u, w)
            && forest.is_base(u)
            && forest.is_base(w)
            && !forest.is(top, Marks::IN_BLOSSOM)
            && self.uses(Rule::H0)
        {
            return self.between_siblings(u, w, top).map(|[near, far]| (near, Some(far)));
        }
        let near = self.toward(u, w)?;
        Some((near, if self.memory.forest.is(w, Marks::EVEN) { self.toward(w, u) } else { None }))
    }

    /// H0, O4: the edge is held unless one end can be entered from a third sibling.
    fn between_siblings(&mut self, u: Vertex, w: Vertex, top: Vertex) -> Option<[Witness; 2]> {
        let forest = &self.memory.forest;
        let mut witnesses = [u, w].map(|end| forest.witness(end, Parity::Even));
        for (side, [end, other]) in [[u, w], [w, u]].into_iter().enumerate() {
            if let Some(second) = forest.detours(end).second_entry
                && second.from != other
                && forest.hangs_from(second.from) == Some(top)
            {
                witnesses[side] = second.witness;
                self.release(Rule::O4, [u, w, top]);
                return Some(witnesses);
            }
        }
        self.hold(Rule::H0, [u, w, top]);
        self.note_second_entry(u, w);
        self.note_second_entry(w, u);
        None
    }

    /// H1: an even witness of `a` that may take the edge to `c`, or `None` while the triangle is vulnerable.
    fn toward(&mut self, a: Vertex, c: Vertex) -> Option<Witness> {
        let label = self.memory.forest.witness(a, Parity::Even);
        let Some(b) = self.type_1_corner(a, c).filter(|_| self.uses(Rule::H1)) else { return Some(label) };
        if let Some((rule, witness)) = self.way_round([a, b, c], label) {
            self.release(rule, [a, c, b]);
            return Some(witness);
        }
        let forest = &self.memory.forest;
        if forest.is(b, Marks::IN_BLOSSOM) && forest.is(c, Marks::IN_BLOSSOM) {
            return Some(label);
        }
        self.hold(Rule::H1, [a, c, b]);
        if self.dropped(b, c) && self.memory.forest.is(c, Marks::EVEN) {
            self.note_second_entry(a, c);
        }
        self.note_loop([a, b, c], label);
        None
    }

    /// The first rule that gives the pole `a` an even witness without `ba` or without `bc`.
    fn way_round(&mut self, [a, b, c]: [Vertex; 3], label: Witness) -> Option<(Rule, Witness)> {
        if (self.passed_over(b, c) || self.passed_over(c, b)) && self.uses(Rule::O1) {
            return Some((Rule::O1, label));
        }
        let detours = self.memory.forest.detours(a);
        if let Some(reversed) = detours.reversed {
            return Some((Rule::T, reversed));
        }
        if let Some(second) = detours.second_entry.filter(|second| second.from != c) {
            return Some((Rule::O4, second.witness));
        }
        let other = self.loop_without([b, c], a)?;
        Some((Rule::O3, self.memory.forest.witnesses.xor(label, other.witness)))
    }

    /// O3: records the loop `ba`, round the blossom, `ac`, `cb`, and wakes the other triangles on `bc`.
    fn note_loop(&mut self, [a, b, c]: [Vertex; 3], label: Witness) {
        let slot = usize::from(self.matching.slots(b)[0] != c);
        if self.memory.forest.detours(b).loops[slot].is_some() || !self.uses(Rule::O3) {
            return;
        }
        let forest = &mut self.memory.forest;
        let witness = forest.witnesses.join(label, forest.before_entry(a), Flips::walk(a, c, b));
        forest.detours_mut(b).loops[slot] = Some(Loop { witness, pole: a, mate: c });
        self.hasten_chord(b, c);
        let [x, y] = self.matching.slots(b);
        for v in [b, x, y] {
            if v != NO_VERTEX
                && self.memory.forest.is(v, Marks::EVEN)
                && !self.memory.forest.marks(v).is_foreign()
            {
                self.rescan(v, Parity::Even);
            }
        }
    }

    /// O3: a loop that removes the matched edge `xy`, made by another triangle than `x y third`.
    pub(super) fn loop_without(&self, [x, y]: Edge, third: Vertex) -> Option<Loop> {
        let forest = &self.memory.forest;
        [[x, y], [y, x]].into_iter().find_map(|[v, mate]| {
            let mut loops = forest.detours(v).loops.iter().flatten();
            loops
                .find(|found| found.mate == mate && found.pole != third && forest.is_base(found.pole))
                .copied()
        })
    }

    /// O4: the held edge from `from` is a second entry to `pole`. One from a sibling replaces one from the
    /// grandparent; nothing else is replaced, so a pole is rescanned at most twice.
    fn note_second_entry(&mut self, pole: Vertex, from: Vertex) {
        let forest = &self.memory.forest;
        let parent = forest.parent(pole);
        let is_sibling = |v: Vertex| forest.hangs_from(v) == Some(parent);
        let keeps = |old: SecondEntry| is_sibling(old.from) || !is_sibling(from);
        if forest.detours(pole).second_entry.is_some_and(keeps) || !self.uses(Rule::O4) {
            return;
        }
        let forest = &mut self.memory.forest;
        let (label, before_entry) = (forest.witness(pole, Parity::Even), forest.before_entry(pole));
        let crossing = forest.witnesses.join(label, before_entry, Flips::walk(parent, pole, from));
        let witness = forest.witnesses.xor(crossing, forest.witness(from, Parity::Even));
        forest.detours_mut(pole).second_entry = Some(SecondEntry { witness, from });
        self.rescan(pole, Parity::Even);
    }
}
