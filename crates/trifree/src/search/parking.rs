//! Parked trees: a tree that runs out of budget stays as a large target for the trees that follow.
//!
//! Two trees that meet have each searched only half the way, which saves most of the work when few
//! unsaturated vertices remain in a large graph. They meet only by an edge that no triangle rule concerns,
//! so the rules never see two trees. Any other contact leaves the growing tree unfinished, to be tried again.

use std::ops::Range;

use super::Search;
use super::event::{Event, Link, Observer};
use super::forest::Heights;
use super::marks::Marks;
use crate::data::graph::Vertex;

#[derive(Debug)]
pub(super) struct Parked {
    /// Its records. Those of a tree that has been met are stale, and stay on the stack until the round ends.
    records: Range<usize>,
    is_live: bool,
}

impl<O: Observer> Search<'_, O> {
    pub(super) fn park(&mut self, root: Vertex) {
        let records = self.tree.records..self.memory.forest.heights().records;
        self.memory.forest.mark_all(records.clone(), Marks::PARKED);
        self.memory.parked.push(Parked { records, is_live: true });
        self.emit(Event::Park { root });
    }

    /// Whether `v` is in another tree. If that one is parked, the growing tree cannot settle.
    pub(super) fn is_out_of_reach(&mut self, v: Vertex) -> bool {
        self.blocked |= self.memory.forest.is(v, Marks::PARKED);
        self.memory.forest.marks(v).is_foreign()
    }

    pub(super) fn meet_by_unmatched_edge(&mut self, u: Vertex, w: Vertex) {
        let is_plain = self.memory.forest.is(w, Marks::EVEN)
            && self.tops(u, w) == [None; 2]
            && self.type_1_corner(u, w).or(self.type_1_corner(w, u)).is_none();
        self.meet(Link::Unmatched([u, w]), is_plain);
    }

    pub(super) fn meet_by_matched_edge(&mut self, q: Vertex, w: Vertex) {
        let is_plain = !(self.memory.forest.marks(q) | self.memory.forest.marks(w)).any(Marks::BY_PIVOT);
        self.meet(Link::Matched([q, w]), is_plain);
    }

    fn meet(&mut self, link: Link, is_plain: bool) {
        self.blocked = true;
        let (forest, [u, w], [parity, _]) = (&mut self.memory.forest, link.ends(), link.parities());
        if is_plain && let Some(far) = forest.label(w, parity) {
            self.found = Some(forest.witnesses.join(forest.witness(u, parity), far, link));
        }
    }

    /// Takes down the parked tree that holds `v`, if there is one.
    #[inline]
    pub(super) fn dissolve_parked_at(&mut self, v: Vertex) {
        if self.memory.forest.is(v, Marks::PARKED) {
            let position = self.memory.forest.position(v);
            self.dissolve_parked(self.memory.parked.partition_point(|tree| tree.records.end <= position));
        }
    }

    pub(super) fn dissolve_all_parked(&mut self) {
        (0..self.memory.parked.len()).for_each(|index| self.dissolve_parked(index));
        self.memory.parked.clear();
        self.memory.forest.truncate(Heights::default());
    }

    fn dissolve_parked(&mut self, index: usize) {
        let tree = &mut self.memory.parked[index];
        if std::mem::take(&mut tree.is_live) {
            let root = self.memory.forest.vertex_at(tree.records.start);
            self.memory.forest.unlabel_all(tree.records.clone());
            self.emit(Event::Dissolve { root });
        }
    }
}
