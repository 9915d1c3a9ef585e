//! Triangles of type 2: `u–q–w` is matched, `q` is the top, and the chord `uw` is unmatched.
//!
//! H2 holds the chord, which only a pivot may use. T, O1, O2, O3, O5 and O6 are the ways round that.

use std::hint::select_unpredictable;

use super::Search;
use super::event::{Link, Observer, Parity, Rule};
use super::marks::Marks;
use super::witness::Witness;
use crate::data::graph::{NO_VERTEX, Triangle, Vertex};

/// A list this short is read in one step, which costs less than finding out whether another is shorter.
const SHORT_LIST: usize = 8;

/// For each end of a chord, the flips to add to its witness so that the chord closes no triangle.
pub(super) type Cures = [Option<Witness>; 2];

impl<O: Observer> Search<'_, O> {
    /// The tops of the forbidden triangles of type 2 that have the chord `uw`. Two make a matched 4-cycle.
    #[inline]
    pub(super) fn tops(&self, u: Vertex, w: Vertex) -> [Option<Vertex>; 2] {
        let is_top = |&q: &Vertex| self.matching.contains(w, q) && self.constraints.forbids([u, q, w]);
        self.matching.slots(u).map(|q| Some(q).filter(is_top))
    }

    /// O1: whether no entry pivot of another triangle has taken a matched edge of `u q w`.
    #[inline]
    fn is_intact(&self, [u, q, w]: Triangle) -> bool {
        !((self.passed_over(u, q) || self.passed_over(w, q)) && self.uses(Rule::O1))
    }

    /// H2 for the edge from the even `u` to `w`. Follows its pivots, and returns `None` if it is held.
    pub(super) fn examine_chord(&mut self, u: Vertex, w: Vertex, tops: [Option<Vertex>; 2]) -> Option<Cures> {
        let (mut cures, mut holder) = ([None; 2], None);
        for q in tops.into_iter().flatten() {
            if !self.is_intact([u, q, w]) {
                self.release(Rule::O1, [u, w, q]);
            } else if let Some((end, cure)) = self.cure([u, q, w]) {
                cures[usize::from(end == w)] = Some(cure);
            } else if self.uses(Rule::H2) {
                holder = Some(q);
                self.pivot([u, q, w], !tops.contains(&None));
            }
        }
        let Some(q) = holder else { return Some(cures) };
        if cures != [None; 2] && self.uses(Rule::O5) {
            self.release(Rule::O5, [u, w, q]);
            return Some(cures);
        }
        self.hold(Rule::H2, [u, w, q]);
        None
    }

    fn pivot(&mut self, triangle @ [u, q, w]: Triangle, has_two_tops: bool) {
        // O5: a witness that has dropped `uq` keeps the other triangle whole, so the pivot would close it.
        if has_two_tops && self.dropped(u, q) && self.uses(Rule::O5) {
            return;
        }
        let (link, near) = (Link::Pivot(triangle), self.memory.forest.witness(u, Parity::Even));
        let forest = &self.memory.forest;
        if forest.is(q, Marks::BY_MATCHED)
            && forest.is_base(q)
            && forest.parent(q) == u
            && forest.detours(q).pivot_entry.is_none()
            && self.uses(Rule::O2)
        {
            let pivot_entry = self.memory.forest.witnesses.extend(near, link);
            self.memory.forest.detours_mut(q).pivot_entry = Some(pivot_entry);
            self.rescan(q, Parity::Even);
        }
        let toppy = self.toppy(q);
        if O::EVERY_EVENT && toppy.is_some() && toppy != self.memory.forest.label(q, Parity::Odd) {
            self.release(Rule::T, [u, w, q]);
        }
        self.follow(link, near, toppy);
    }

    /// H2, T: an odd witness of the top `q` that leaves both its matched edges in place.
    #[inline]
    fn toppy(&self, q: Vertex) -> Option<Witness> {
        let forest = &self.memory.forest;
        let label = forest.label(q, Parity::Odd)?;
        if forest.is(q, Marks::BY_UNMATCHED) {
            Some(label)
        } else if forest.is_base(q) {
            None
        } else {
            forest.detours(q).reversed.or(Some(label))
        }
    }

    /// O2, O3: an end of the chord, and flips to add to its witness that break the triangle.
    fn cure(&mut self, triangle @ [u, q, w]: Triangle) -> Option<(Vertex, Witness)> {
        for end in [u, w] {
            let forest = &mut self.memory.forest;
            if let Some(pivot_entry) = forest.detours(end).pivot_entry
                && forest.is_base(end)
                && !triangle.contains(&forest.parent(end))
            {
                let cure = forest.witnesses.xor(pivot_entry, forest.witness(end, Parity::Even));
                self.release(Rule::O2, [u, w, q]);
                return Some((end, cure));
            }
        }
        let found = self.loop_without([u, q], w).or_else(|| self.loop_without([w, q], u))?;
        // The loop goes on the side whose witness still has the edge, and cannot run through the pole.
        let end = if found.mate == q {
            if self.dropped(u, q) { w } else { u }
        } else if self.dropped(q, found.mate) {
            found.mate
        } else {
            u ^ w ^ found.mate
        };
        self.memory.forest.is(end, Marks::EVEN).then(|| {
            self.release(Rule::O3, [u, w, q]);
            (end, found.witness)
        })
    }

    /// H2, T, O6: an odd witness of `q` that may drop the matched edge to `w`.
    #[inline]
    pub(super) fn dropping(&mut self, q: Vertex, w: Vertex) -> Option<Witness> {
        let label = self.memory.forest.label(q, Parity::Odd)?;
        if self.memory.forest.is(q, Marks::BY_PIVOT) {
            self.dropping_after_pivot(q, w, label)
        } else {
            Some(label)
        }
    }

    /// The odd `label` of a top that a pivot entered may have the chord, and then lacks the passed-over edge.
    fn dropping_after_pivot(&mut self, q: Vertex, w: Vertex, label: Witness) -> Option<Witness> {
        let forest = &self.memory.forest;
        if !forest.is_base(q) {
            return forest.detours(q).reversed.or(Some(label));
        }
        let parent = forest.parent(q);
        let above = forest.label(parent, Parity::Odd).filter(|_| w != parent && self.uses(Rule::O6))?;
        let crossing = self.memory.forest.witnesses.xor(label, self.memory.forest.witness(q, Parity::Even));
        self.release(Rule::O6, [q, w, parent]);
        Some(self.memory.forest.witnesses.join(crossing, above, Link::Matched([parent, q])))
    }

    /// O6: the odd `q` is the parent of a top `w` that a pivot entered, which may now drop its other edge.
    #[inline]
    pub(super) fn wake_pivoted_child(&mut self, q: Vertex, w: Vertex) {
        let forest = &self.memory.forest;
        if forest.is(w, Marks::BY_PIVOT)
            && forest.is(w, Marks::ODD)
            && forest.is_base(w)
            && forest.parent(w) == q
            && !self.passed_over(q, w)
        {
            self.rescan(w, Parity::Odd);
        }
    }

    /// O7: a loop now removes the matched edge `bc`, so the chord from `b` over `c` is scanned at once.
    ///
    /// The loop can also give `c` an odd label, which lacks `bc`. If the chord's far end were still unlabelled
    /// then, it would be reached through `c`, and its pivot would take that label for toppy.
    pub(super) fn hasten_chord(&mut self, b: Vertex, c: Vertex) {
        if self.matching.degree(c) < 2 || !self.uses(Rule::O7) {
            return;
        }
        let far_end = self.other_mate(c, b);
        if !self.memory.forest.marks(far_end).is_foreign() && self.is_chord([b, c, far_end]) {
            self.memory.freed_chords.push([b, far_end]);
            self.release(Rule::O7, [b, far_end, c]);
        }
    }

    /// Whether `u–q–w`, which is matched, lies in a forbidden triangle.
    ///
    /// A vertex has two mates, and each asks this a bounded number of times, so a search pays O(m) for it.
    #[inline]
    fn is_chord(&mut self, [u, q, w]: Triangle) -> bool {
        // The mate with the closer number is the likelier to be in the cache.
        let (mut near, mut far) = select_unpredictable(u.abs_diff(q) < w.abs_diff(q), (u, w), (w, u));
        if self.graph.degree(near) > SHORT_LIST && self.graph.degree(far) < self.graph.degree(near) {
            (near, far) = (far, near);
        }
        self.spend(self.graph.degree(near));
        self.graph.slot_of(near, far).is_some() && self.constraints.forbids([u, q, w])
    }

    /// T: the top `q` has a new odd witness, so the pivots to it are due.
    ///
    /// They cannot wait for the scan of their even ends: the cycle of a triangle must close before any other.
    #[inline]
    pub(super) fn retry_pivots(&mut self, q: Vertex) {
        let [x, y] = self.matching.slots(q);
        if y == NO_VERTEX || self.toppy(q).is_none() {
            return;
        }
        if (self.memory.forest.marks(x) | self.memory.forest.marks(y)).is_foreign()
            || !self.is_intact([x, q, y])
        {
            return;
        }
        if !self.is_chord([x, q, y]) {
            return;
        }
        for [u, w] in [[x, y], [y, x]] {
            let forest = &mut self.memory.forest;
            if self.found.is_none() && forest.is(u, Marks::EVEN) && forest.leader(u) != forest.leader(q) {
                self.scan_edge_in_triangle(u, w);
            }
        }
    }
}
