//! Labels, and the links that spread them: growing the tree or closing a blossom.

use super::Search;
use super::event::{Event, Link, Observer, Parity};
use super::marks::Marks;
use super::witness::Witness;
use crate::data::graph::{Edge, Vertex};

impl Link {
    /// The vertex that the link starts from, and the one that it reaches.
    #[inline]
    pub(super) fn ends(self) -> Edge {
        match self {
            Self::Unmatched(ends) | Self::Matched(ends) => ends,
            Self::Pivot([u, q, _]) => [u, q],
        }
    }

    /// The labels that the link joins, at each of its ends.
    #[inline]
    pub(super) fn parities(self) -> [Parity; 2] {
        match self {
            Self::Unmatched(_) => [Parity::Even, Parity::Even],
            Self::Matched(_) => [Parity::Odd, Parity::Odd],
            Self::Pivot(_) => [Parity::Even, Parity::Odd],
        }
    }

    #[inline]
    fn entry_mark(self) -> Marks {
        match self {
            Self::Unmatched(_) => Marks::BY_UNMATCHED,
            Self::Matched(_) => Marks::BY_MATCHED,
            Self::Pivot(_) => Marks::BY_PIVOT,
        }
    }

    /// The mate that the link takes from its end `v`, if the link gives `v` an even label.
    #[inline]
    fn mate_dropped_at(self, v: Vertex) -> Option<Vertex> {
        match self {
            Self::Unmatched(_) => None,
            Self::Matched([q, w]) | Self::Pivot([_, q, w]) => Some(q ^ w ^ v),
        }
    }
}

impl<O: Observer> Search<'_, O> {
    /// The link by which `v`, which is no root, joined its tree.
    #[inline]
    pub(super) fn entry(&self, v: Vertex) -> Link {
        let (marks, parent) = (self.memory.forest.marks(v), self.memory.forest.parent(v));
        if marks.any(Marks::BY_UNMATCHED) {
            Link::Unmatched([parent, v])
        } else if marks.any(Marks::BY_MATCHED) {
            Link::Matched([parent, v])
        } else {
            Link::Pivot([parent, v, self.other_mate(v, parent)])
        }
    }

    /// Whether `v` was entered by a pivot that removed its edge to `mate`.
    #[inline]
    pub(super) fn passed_over(&self, v: Vertex, mate: Vertex) -> bool {
        self.memory.forest.is(v, Marks::BY_PIVOT) && self.memory.forest.parent(v) != mate
    }

    /// Whether the even label of `v` removed its edge to `mate`.
    #[inline]
    pub(super) fn dropped(&self, v: Vertex, mate: Vertex) -> bool {
        self.memory.forest.is(v, self.dropped_mark(v, mate))
    }

    #[inline]
    fn dropped_mark(&self, v: Vertex, mate: Vertex) -> Marks {
        debug_assert!(self.matching.contains(v, mate));
        Marks::DROPPED[usize::from(self.matching.slots(v)[0] != mate)]
    }

    #[inline]
    pub(super) fn rescan(&mut self, v: Vertex, parity: Parity) {
        self.memory.queues[parity as usize].vertices.push(v);
    }

    /// Acts on the new label of `v`, whose witness ends with `last`.
    #[inline(always)]
    pub(super) fn on_label(&mut self, v: Vertex, parity: Parity, witness: Witness, last: Option<Link>) {
        #[cfg(feature = "testing")]
        self.audit(v, parity, witness);
        self.rescan(v, parity);
        if parity == Parity::Even {
            self.graph.prefetch_list(v);
            if let Some(mate) = last.and_then(|link| link.mate_dropped_at(v)) {
                self.memory.forest.mark(v, self.dropped_mark(v, mate));
            }
        } else if self.room(v) > usize::from(self.memory.forest.marks(v).is_root()) {
            // Every witness spends one place at the root.
            self.found = self.found.or(Some(witness));
        }
    }

    /// Follows `link`, given a witness for its start and, unless that is held, one for its far end.
    #[inline(always)]
    pub(super) fn follow(&mut self, link: Link, near: Witness, far: Option<Witness>) {
        let [u, w] = link.ends();
        if !self.memory.forest.marks(w).is_labelled() {
            self.grow(link, near);
        } else if let Some(far) = far
            && self.memory.forest.leader(u) != self.memory.forest.leader(w)
            && !self.is_entry(link)
        {
            self.form_blossom(link, [near, far]);
        }
    }

    /// Whether `link` is the entry of the node at one of its ends, and so closes no cycle.
    #[inline(always)]
    pub(super) fn is_entry(&self, link: Link) -> bool {
        let (forest, [u, w]) = (&self.memory.forest, link.ends());
        let enters = |parent: Vertex, v: Vertex| {
            forest.is(v, link.entry_mark()) && forest.is_base(v) && forest.parent(v) == parent
        };
        enters(u, w) || (!matches!(link, Link::Pivot(_)) && enters(w, u))
    }

    /// Adds the unlabelled far end of `link` to the tree.
    #[inline(always)]
    pub(super) fn grow(&mut self, link: Link, near: Witness) {
        let ([parent, vertex], parity) = (link.ends(), link.parities()[1].opposite());
        let witness = self.memory.forest.witnesses.extend(near, link);
        self.memory.forest.add(vertex, parent, link.entry_mark(), parity, witness);
        self.emit(Event::Grow { parent, vertex, parity, link });
        self.on_label(vertex, parity, witness, Some(link));
    }
}
