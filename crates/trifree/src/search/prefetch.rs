//! Overlapping the cache misses of a search on a graph that no numbering makes local, such as an expander.
//!
//! Nothing here changes a result.

use super::Search;
use super::event::{Observer, Parity};
use crate::data::graph::{Graph, Vertex};
use crate::support::cache::{MOST_NEIGHBOURS, prefetch};

/// Vertices this far apart are not in the cache together.
const FAR: u32 = 1 << 16;
/// How many vertices ahead to look: their lists are enough work to cover one miss.
const LEAD: usize = 4;
/// So few samples cost nothing, and tell a mesh from an expander.
const SAMPLES: usize = 64;
/// A mesh has a few long edges too; with more such samples than this, they are the rule.
const MOST_FAR_SAMPLES: usize = 8;

/// Whether many of a few sampled vertices have a far neighbour.
#[inline]
pub(super) fn is_scattered(graph: &Graph) -> bool {
    let has_far_neighbour =
        |&v: &Vertex| graph.neighbours(v).iter().take(MOST_NEIGHBOURS).any(|&w| w.abs_diff(v) > FAR);
    graph.vertex_count() > FAR as usize
        && graph.vertices().step_by(graph.vertex_count() / SAMPLES).filter(has_far_neighbour).count()
            > MOST_FAR_SAMPLES
}

impl<O: Observer> Search<'_, O> {
    #[inline]
    fn for_neighbours(&self, v: Vertex, action: impl Fn(Vertex)) {
        self.graph.neighbours(v).iter().take(MOST_NEIGHBOURS).for_each(|&w| action(w));
    }

    /// For the scan of the even `u`, which has just left the queue, and for the next few.
    #[inline]
    pub(super) fn prefetch_for_scan(&mut self, u: Vertex) {
        if !self.is_scattered {
            return;
        }
        let queue = &self.memory.queues[Parity::Even as usize];
        let end = queue.vertices.len().min(queue.next + LEAD);
        for &v in &queue.vertices[queue.prefetched..end] {
            self.for_neighbours(v, |w| {
                self.memory.forest.prefetch(w);
                self.matching.prefetch_slots(w);
                self.graph.prefetch_offset(w);
            });
        }
        let soon = queue.vertices.get(queue.next + 1).copied().unwrap_or(u);
        self.for_neighbours(soon, |w| self.graph.prefetch_list(w));
        self.memory.queues[Parity::Even as usize].prefetched = end;
    }

    /// For a vertex that the sweep reaches soon after `v`.
    #[inline]
    pub(super) fn prefetch_for_sweep(&self, v: Vertex) {
        let soon = v + 2 * LEAD as Vertex;
        if self.is_scattered && (soon as usize) < self.graph.vertex_count() {
            self.for_neighbours(soon, |w| {
                prefetch(&self.memory.greedy.spare, w as usize);
                self.matching.prefetch_slots(w);
                self.graph.prefetch_offset(w);
            });
        }
    }
}
