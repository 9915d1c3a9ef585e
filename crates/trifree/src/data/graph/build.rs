//! From a list of edges to adjacency arrays: a counting sort, then a pass that drops loops and repeats.
//!
//! Each thread reads the whole list and keeps the arcs that leave its own range of vertices, so the result does
//! not depend on the number of threads.

use super::{Edge, Graph, SAMPLES, Vertex};
use crate::data::error::Error;
use crate::support::cache::{self, prefetch};
use crate::support::threads;

/// With fewer vertices the ends of all lists stay in the cache, and threads and prefetching cost more than they save.
const LARGE: usize = 1 << 16;
/// An edge that starts this close to the one before it writes to memory that is still in the cache.
const NEAR: u32 = 1 << 10;
/// The edges that are turned into arcs at a time: few enough that the arcs stay in the first-level cache.
const BLOCK: usize = 256;

/// A range of vertices, with its parts of the arrays. Its offsets count from its own first target.
struct Share<'a> {
    first: Vertex,
    offsets: &'a mut [u32],
    targets: &'a mut [Vertex],
}

impl Graph {
    pub(super) fn build(&mut self, vertex_count: usize, edges: &[Edge], threads: usize) -> Result<(), Error> {
        if vertex_count > Self::MAX_VERTICES || edges.len() > Self::MAX_EDGES {
            return Err(Error::TooLarge);
        }
        // One maximum over all ends is much quicker than a test of each.
        let largest = edges.as_flattened().iter().fold(0, |largest, &v| v.max(largest));
        if !edges.is_empty() {
            Error::require_known(vertex_count, &[largest])?;
        }
        cache::fill(&mut self.offsets, vertex_count + 1, 0);
        cache::zero(&mut self.targets, 2 * edges.len());
        let arcs = if vertex_count < LARGE || is_in_order(edges) {
            self.build_in_cache(edges)
        } else {
            self.build_large(edges, threads::count(threads))
        };
        self.offsets[vertex_count] = arcs as u32;
        self.targets.truncate(arcs);
        let dropped = edges.len() - arcs / 2;
        self.dropped_loops = if dropped == 0 { 0 } else { edges.iter().filter(|[u, v]| u == v).count() };
        self.merged_edges = dropped - self.dropped_loops;
        Ok(())
    }

    fn build_in_cache(&mut self, edges: &[Edge]) -> usize {
        let vertex_count = self.vertex_count();
        let (offsets, targets) = (&mut self.offsets[..vertex_count], &mut self.targets[..]);
        edges.as_flattened().iter().for_each(|&v| offsets[v as usize] += 1);
        accumulate(offsets);
        for &[u, v] in edges.iter().rev() {
            targets[take_slot(offsets, u) as usize] = v;
            targets[take_slot(offsets, v) as usize] = u;
        }
        if is_plainly_simple(edges) {
            return targets.len();
        }
        Share { first: 0, offsets, targets }.drop_repeats::<false>(vertex_count, &mut self.scratch)
    }

    fn build_large(&mut self, edges: &[Edge], threads: usize) -> usize {
        let vertex_count = self.vertex_count();
        let width = vertex_count.div_ceil(threads);
        let firsts = (0..vertex_count as Vertex).step_by(width);
        let mut arc_counts = vec![0; firsts.len()];
        let ranges = firsts.clone().zip(self.offsets[..vertex_count].chunks_mut(width));
        threads::for_each(threads, ranges.zip(&mut arc_counts), |((first, offsets), arc_count)| {
            for_each_block(edges, first, offsets.len(), |arcs| {
                arcs.iter().for_each(|&[u, _]| offsets[u as usize] += 1)
            });
            *arc_count = accumulate(offsets);
        });

        let mut rest = &mut self.targets[..];
        let ranges = firsts.zip(self.offsets[..vertex_count].chunks_mut(width)).zip(&arc_counts);
        let shares = ranges.map(|((first, offsets), &arc_count)| {
            let targets;
            (targets, rest) = std::mem::take(&mut rest).split_at_mut(arc_count);
            Share { first, offsets, targets }
        });
        let mut kept_counts = vec![0; arc_counts.len()];
        threads::for_each(threads, shares.zip(&mut kept_counts), |(mut share, kept)| {
            for_each_block(edges, share.first, share.offsets.len(), |arcs| share.place_block(arcs));
            *kept = share.drop_repeats::<true>(vertex_count, &mut Vec::new());
        });

        let (mut from, mut to) = (0, 0);
        for (index, offsets) in self.offsets[..vertex_count].chunks_mut(width).enumerate() {
            if from != to {
                self.targets.copy_within(from..from + kept_counts[index], to);
            }
            offsets.iter_mut().for_each(|offset| *offset += to as u32);
            (from, to) = (from + arc_counts[index], to + kept_counts[index]);
        }
        to
    }
}

/// Whether most edges of a sample start near the one before them.
fn is_in_order(edges: &[Edge]) -> bool {
    let pairs = edges.array_windows().step_by(edges.len() / SAMPLES + 1);
    let is_near = |[[u, v], [x, y]]: &&[Edge; 2]| u.abs_diff(*x).min(v.abs_diff(*y)) < NEAR;
    4 * pairs.filter(is_near).count() > 3 * SAMPLES
}

/// Whether the edges are sorted as many files have them, in a way that leaves no room for a loop or a repeat.
fn is_plainly_simple(edges: &[Edge]) -> bool {
    let ascend = |major: usize| {
        let key = |edge: &Edge| u64::from(edge[major]) << 32 | u64::from(edge[1 - major]);
        edges.is_sorted_by(|a, b| key(a) < key(b))
    };
    (ascend(0) || ascend(1)) && (edges.iter().all(|[u, v]| u < v) || edges.iter().all(|[u, v]| u > v))
}

/// Fills the lists from their ends, so that `offsets` finishes at their starts.
#[inline]
fn take_slot(offsets: &mut [u32], tail: Vertex) -> u32 {
    offsets[tail as usize] -= 1;
    offsets[tail as usize]
}

/// Turns degrees into the ends of the lists, and returns their sum.
fn accumulate(degrees: &mut [u32]) -> usize {
    let mut total = 0;
    for degree in degrees {
        total += *degree;
        *degree = total;
    }
    total as usize
}

/// Passes on the arcs that leave `first..first + len`, last edge first, their tails counted from `first`.
#[inline]
fn for_each_block(edges: &[Edge], first: Vertex, len: usize, mut visit: impl FnMut(&mut [Edge])) {
    let mut arcs = [[0; 2]; 2 * BLOCK];
    for block in edges.rchunks(BLOCK) {
        let mut count = 0;
        for &[u, v] in block.iter().rev() {
            for arc in [[u.wrapping_sub(first), v], [v.wrapping_sub(first), u]] {
                arcs[count % (2 * BLOCK)] = arc;
                count += usize::from((arc[0] as usize) < len);
            }
        }
        visit(&mut arcs[..count]);
    }
}

impl Share<'_> {
    /// Two passes, so that the cache misses of each overlap.
    #[inline]
    fn place_block(&mut self, arcs: &mut [Edge]) {
        for arc in arcs.iter_mut() {
            arc[0] = take_slot(self.offsets, arc[0]);
            prefetch(self.targets, arc[0] as usize);
        }
        arcs.iter().for_each(|&[slot, head]| self.targets[slot as usize] = head);
    }

    /// Keeps the first of each neighbour, and returns the number of arcs left.
    fn drop_repeats<const PREFETCH: bool>(
        &mut self,
        vertex_count: usize,
        seen_from: &mut Vec<Vertex>,
    ) -> usize {
        cache::fill(seen_from, vertex_count, Vertex::MAX);
        let (offsets, targets, seen_from) = (&mut *self.offsets, &mut *self.targets, &mut seen_from[..]);
        let mut kept = 0;
        for (index, v) in (0..offsets.len()).zip(self.first..) {
            let end = offsets.get(index + 1).map_or(targets.len(), |&end| end as usize);
            let start = std::mem::replace(&mut offsets[index], kept as u32) as usize;
            seen_from[v as usize] = v;
            for slot in start..end {
                if PREFETCH && let Some(&ahead) = targets.get(slot + cache::LEAD) {
                    prefetch(seen_from, ahead as usize);
                }
                let w = targets[slot];
                targets[kept] = w;
                kept += usize::from(std::mem::replace(&mut seen_from[w as usize], v) != v);
            }
        }
        kept
    }
}
