//! The components of a subgraph, by union-find: it reads the graph in order, whatever the numbering.
//!
//! A link only ever points to a smaller vertex of the same component. Every interleaving of threads keeps that
//! true, so relaxed atomics suffice and the result is the same.

use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use super::walk::{GROUP, for_each_group};
use crate::data::graph::{Edge, Graph, Vertex};
use crate::support::cache::{self, prefetch};
use crate::support::threads;

/// Edges are joined about this many at a time, so that their cache misses overlap.
const BATCH: usize = 32;
/// The vertices that a thread takes at a time: enough to make the lock cheap.
const SHARE: usize = 1 << 14;

#[derive(Debug, Default)]
pub(super) struct Components {
    links: Vec<AtomicU32>,
}

impl Components {
    /// Finds the components of `graph` with only the vertices that are `kept`, and without the `deleted` edges.
    pub(super) fn find(
        &mut self,
        graph: &Graph,
        kept: impl Fn(Vertex) -> bool + Sync,
        deleted: impl Fn(Edge) -> bool + Sync,
        threads: usize,
    ) {
        cache::reserve(&mut self.links, graph.vertex_count());
        self.links.extend(graph.vertices().map(AtomicU32::new));
        let join_from = |vertices: Range<Vertex>| {
            let (mut batch, mut count) = ([[0; 2]; BATCH + GROUP], 0);
            for_each_group(graph, vertices, &kept, |v, group| {
                for w in group {
                    batch[count] = [v, w];
                    count += usize::from((w < v) & kept(w));
                }
                if count >= BATCH {
                    self.join_all(&batch[..std::mem::take(&mut count)], &deleted);
                }
            });
            self.join_all(&batch[..count], &deleted);
        };
        let share_from = |first: Vertex| first..graph.vertices().end.min(first + SHARE as Vertex);
        threads::for_each(threads, graph.vertices().step_by(SHARE).map(share_from), join_from);
    }

    /// The smallest vertex in the component of `v`.
    #[inline]
    pub(super) fn smallest(&self, mut v: Vertex) -> Vertex {
        loop {
            let parent = self.link(v);
            let grandparent = self.link(parent);
            if parent == grandparent {
                return parent;
            }
            // `v` is no root and never will be, so this cannot undo a join.
            self.links[v as usize].store(grandparent, Relaxed);
            v = grandparent;
        }
    }

    #[inline]
    fn link(&self, v: Vertex) -> Vertex {
        self.links[v as usize].load(Relaxed)
    }

    fn join_all(&self, edges: &[Edge], deleted: impl Fn(Edge) -> bool) {
        edges.iter().for_each(|&[_, w]| prefetch(&self.links, w as usize));
        edges.iter().for_each(|&[_, w]| prefetch(&self.links, self.link(w) as usize));
        for &edge in edges {
            loop {
                let [a, b] = edge.map(|end| self.smallest(end));
                let (low, high) = (a.min(b), a.max(b));
                if a == b
                    || deleted(edge)
                    || self.links[high as usize].compare_exchange(high, low, Relaxed, Relaxed).is_ok()
                {
                    break;
                }
            }
        }
    }
}
