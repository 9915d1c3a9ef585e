//! The state of Edmonds' forest, on the graph's own vertices.
//!
//! A vertex costs ten bytes. Everything else is a record on a stack, which exists only while the vertex is
//! in a live tree: a tree that augments or settles gives its records back, so small trees stay in the cache.

use std::num::NonZeroU32;
use std::ops::Range;

use super::event::Parity;
use super::marks::Marks;
use super::witness::{Witness, Witnesses};
use crate::data::graph::{NO_VERTEX, Vertex};
use crate::support::cache;

#[derive(Clone, Copy, Debug)]
struct Record {
    vertex: Vertex,
    /// The other end of the link by which the vertex joined its tree.
    parent: Vertex,
    /// The first witness of each parity.
    labels: [Option<Witness>; 2],
    /// At a union-find representative: the base of its blossom, and its rank.
    base: Vertex,
    rank: u8,
    /// One more than the index into `Forest::detours`.
    detours: Option<NonZeroU32>,
}

/// O3: flips through the blossom at `pole` that remove the matched edge to `mate` and change no degree.
#[derive(Clone, Copy, Debug)]
pub(super) struct Loop {
    pub(super) witness: Witness,
    pub(super) pole: Vertex,
    pub(super) mate: Vertex,
}

/// O4: an even witness of a pole that enters by the edge from `from`.
#[derive(Clone, Copy, Debug)]
pub(super) struct SecondEntry {
    pub(super) witness: Witness,
    pub(super) from: Vertex,
}

/// The further witnesses that the release rules use. Few vertices have any.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Detours {
    /// T: reaches a former base without its entry, and so has the parity that the entry did not give.
    pub(super) reversed: Option<Witness>,
    /// O2: an even witness through a pivot from the parent.
    pub(super) pivot_entry: Option<Witness>,
    /// At most one for each mate.
    pub(super) loops: [Option<Loop>; 2],
    pub(super) second_entry: Option<SecondEntry>,
}

const NO_DETOURS: Detours =
    Detours { reversed: None, pivot_entry: None, loops: [None; 2], second_entry: None };

/// The heights of the forest's stacks, at which a tree begins.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Heights {
    pub(super) records: usize,
    detours: usize,
    witnesses: usize,
}

#[derive(Debug, Default)]
pub(super) struct Forest {
    marks: Vec<Marks>,
    /// For a vertex in a live tree, the index of its record. Parents come before their children.
    positions: Vec<u32>,
    /// For a vertex in a blossom, its union-find link; a representative links to itself.
    leaders: Vec<Vertex>,
    records: Vec<Record>,
    detours: Vec<Detours>,
    pub(super) witnesses: Witnesses,
    #[cfg(test)]
    pub(super) union_find_steps: usize,
}

impl Forest {
    /// Removes every tree.
    pub(super) fn reset(&mut self, vertex_count: usize) {
        cache::fill(&mut self.marks, vertex_count, Marks::NONE);
        // These two are written before they are read.
        if self.positions.len() < vertex_count {
            cache::zero(&mut self.positions, vertex_count);
            cache::zero(&mut self.leaders, vertex_count);
        }
        self.truncate(Heights::default());
    }

    #[inline]
    pub(super) fn heights(&self) -> Heights {
        Heights { records: self.records.len(), detours: self.detours.len(), witnesses: self.witnesses.len() }
    }

    #[inline]
    pub(super) fn truncate(&mut self, heights: Heights) {
        self.records.truncate(heights.records);
        self.detours.truncate(heights.detours);
        self.witnesses.truncate(heights.witnesses);
    }

    /// Adds `flag` to the vertices of these records.
    #[inline]
    pub(super) fn mark_all(&mut self, records: Range<usize>, flag: Marks) {
        for record in &self.records[records] {
            self.marks[record.vertex as usize] |= flag;
        }
    }

    /// Makes the vertices of these records unlabelled.
    #[inline]
    pub(super) fn unlabel_all(&mut self, records: Range<usize>) {
        for record in &self.records[records] {
            self.marks[record.vertex as usize] = Marks::NONE;
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, v: Vertex) {
        cache::prefetch(&self.marks, v as usize);
        cache::prefetch(&self.positions, v as usize);
        cache::prefetch(&self.leaders, v as usize);
    }

    #[inline]
    pub(super) fn all_marks(&self) -> &[Marks] {
        &self.marks
    }

    #[inline]
    pub(super) fn marks(&self, v: Vertex) -> Marks {
        self.marks[v as usize]
    }

    #[inline]
    pub(super) fn is(&self, v: Vertex, flags: Marks) -> bool {
        self.marks(v).any(flags)
    }

    #[inline]
    pub(super) fn mark(&mut self, v: Vertex, flags: Marks) {
        self.marks[v as usize] |= flags;
    }

    #[inline]
    pub(super) fn position(&self, v: Vertex) -> usize {
        self.positions[v as usize] as usize
    }

    #[inline]
    pub(super) fn vertex_at(&self, position: usize) -> Vertex {
        self.records[position].vertex
    }

    #[inline]
    fn record(&self, v: Vertex) -> &Record {
        debug_assert!(self.marks(v).is_labelled() && !self.is(v, Marks::SETTLED));
        &self.records[self.position(v)]
    }

    #[inline]
    fn record_mut(&mut self, v: Vertex) -> &mut Record {
        &mut self.records[self.positions[v as usize] as usize]
    }

    /// Puts an unlabelled vertex into the growing tree.
    #[inline]
    pub(super) fn add(
        &mut self,
        vertex: Vertex,
        parent: Vertex,
        flags: Marks,
        parity: Parity,
        witness: Witness,
    ) {
        self.marks[vertex as usize] = flags | Marks::of(parity);
        self.positions[vertex as usize] = self.records.len() as u32;
        let labels = if parity == Parity::Even { [Some(witness), None] } else { [None, Some(witness)] };
        self.records.push(Record { vertex, parent, labels, base: vertex, rank: 0, detours: None });
    }

    /// Gives a vertex of the growing tree its second label.
    #[inline]
    pub(super) fn set_label(&mut self, v: Vertex, parity: Parity, witness: Witness) {
        self.mark(v, Marks::of(parity));
        self.record_mut(v).labels[parity as usize] = Some(witness);
    }

    /// The label of `v`, which must have one of this parity.
    #[inline]
    pub(super) fn witness(&self, v: Vertex, parity: Parity) -> Witness {
        let label = self.record(v).labels[parity as usize];
        debug_assert!(label.is_some());
        label.unwrap_or(Witness::EMPTY)
    }

    #[inline]
    pub(super) fn label(&self, v: Vertex, parity: Parity) -> Option<Witness> {
        self.is(v, Marks::of(parity)).then(|| self.witness(v, parity))
    }

    /// The parent of a vertex in a live tree; `NO_VERTEX` for a root.
    #[inline]
    pub(super) fn parent(&self, v: Vertex) -> Vertex {
        self.record(v).parent
    }

    /// The witness of the parent that the entry of `v` extends.
    #[inline]
    pub(super) fn before_entry(&self, v: Vertex) -> Witness {
        let parity = if self.is(v, Marks::BY_UNMATCHED) { Parity::Odd } else { Parity::Even };
        self.witnesses.before_extension(self.witness(v, parity))
    }

    /// The parent, if `v` is or was the base of a blossom that an unmatched edge enters.
    #[inline]
    pub(super) fn hangs_from(&self, v: Vertex) -> Option<Vertex> {
        self.is(v, Marks::HANGS).then(|| self.parent(v))
    }

    #[inline]
    pub(super) fn detours(&self, v: Vertex) -> &Detours {
        let index = if self.marks(v).is_labelled() { self.record(v).detours } else { None };
        index.map_or(&NO_DETOURS, |index| &self.detours[index.get() as usize - 1])
    }

    pub(super) fn detours_mut(&mut self, v: Vertex) -> &mut Detours {
        let index = self.record(v).detours.unwrap_or_else(|| {
            self.detours.push(NO_DETOURS);
            NonZeroU32::MIN.saturating_add(self.detours.len() as u32 - 1)
        });
        self.record_mut(v).detours = Some(index);
        &mut self.detours[index.get() as usize - 1]
    }

    /// Whether `v` names its node: it is in no blossom, or the base of an outermost one.
    #[inline]
    pub(super) fn is_base(&self, v: Vertex) -> bool {
        !self.is(v, Marks::ABSORBED)
    }

    /// The union-find representative of the node of `v`. It need not be the base.
    #[inline]
    pub(super) fn leader(&mut self, v: Vertex) -> Vertex {
        if self.is(v, Marks::IN_BLOSSOM) { self.blossom_leader(v) } else { v }
    }

    /// [`Forest::leader`] for a vertex in a blossom, by path halving.
    #[inline]
    pub(super) fn blossom_leader(&mut self, mut v: Vertex) -> Vertex {
        loop {
            #[cfg(test)]
            {
                self.union_find_steps += 1;
            }
            let above = self.leaders[v as usize];
            let next = self.leaders[above as usize];
            if next == above {
                return above;
            }
            self.leaders[v as usize] = next;
            v = next;
        }
    }

    #[inline]
    pub(super) fn base(&mut self, v: Vertex) -> Vertex {
        if self.is_base(v) {
            return v;
        }
        let leader = self.blossom_leader(v);
        self.record(leader).base
    }

    /// Makes one blossom of the node at `base` and those at `absorbed`, by rank.
    #[inline]
    pub(super) fn merge(&mut self, base: Vertex, absorbed: &[Vertex]) {
        let mut leader = self.enter_blossom(base);
        for &node in absorbed {
            let mut other = self.enter_blossom(node);
            self.mark(node, Marks::ABSORBED);
            let (rank, other_rank) = (self.record(leader).rank, self.record(other).rank);
            if rank < other_rank {
                std::mem::swap(&mut leader, &mut other);
            } else if rank == other_rank {
                self.record_mut(leader).rank += 1;
            }
            self.leaders[other as usize] = leader;
        }
        self.record_mut(leader).base = base;
    }

    #[inline]
    fn enter_blossom(&mut self, v: Vertex) -> Vertex {
        debug_assert_ne!(v, NO_VERTEX);
        if self.is(v, Marks::IN_BLOSSOM) {
            return self.blossom_leader(v);
        }
        self.mark(v, Marks::IN_BLOSSOM);
        self.leaders[v as usize] = v;
        v
    }
}
