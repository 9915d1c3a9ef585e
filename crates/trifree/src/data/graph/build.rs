//! From a list of edges to adjacency arrays: a counting sort, then a pass that drops loops and repeats.
//!
//! Each thread reads the whole list and keeps the arcs that leave its own range of vertices, so the result does
//! not depend on the number of threads.

use super::{Edge, Graph, Vertex};
use crate::data::error::Error;
use crate::support::cache::{self, prefetch};
use crate::support::threads;

/// With fewer edges, threads and prefetching cost more than they save.
const LARGE: usize = 1 << 17;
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
        let (largest, loops) = edges
            .iter()
            .fold((0, 0u32), |(largest, loops), &[u, v]| (u.max(v).max(largest), loops + u32::from(u == v)));
        if !edges.is_empty() && largest as usize >= vertex_count {
            return Err(Error::UnknownVertex(largest));
        }
        cache::fill(&mut self.offsets, vertex_count + 1, 0);
        cache::fill(&mut self.targets, 2 * edges.len(), 0);
        let arcs = if edges.len() < LARGE {
            self.build_small(edges)
        } else {
            self.build_large(edges, threads::count(threads))
        };
        self.offsets[vertex_count] = arcs as u32;
        self.targets.truncate(arcs);
        self.dropped_loops = loops as usize;
        self.merged_edges = edges.len() - self.dropped_loops - arcs / 2;
        Ok(())
    }

    fn build_small(&mut self, edges: &[Edge]) -> usize {
        let vertex_count = self.vertex_count();
        let mut share =
            Share { first: 0, offsets: &mut self.offsets[..vertex_count], targets: &mut self.targets };
        edges.as_flattened().iter().for_each(|&v| share.offsets[v as usize] += 1);
        accumulate(share.offsets);
        for &[u, v] in edges.iter().rev() {
            share.place([u, v]);
            share.place([v, u]);
        }
        share.drop_repeats(vertex_count, &mut self.scratch)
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
            *kept = share.drop_repeats(vertex_count, &mut Vec::new());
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
    /// Fills the lists from their ends, so that `offsets` finishes at their starts.
    #[inline]
    fn take_slot(&mut self, tail: Vertex) -> u32 {
        self.offsets[tail as usize] -= 1;
        self.offsets[tail as usize]
    }

    #[inline]
    fn place(&mut self, [tail, head]: Edge) {
        self.targets[self.take_slot(tail) as usize] = head;
    }

    /// Two passes, so that the cache misses of each overlap.
    #[inline]
    fn place_block(&mut self, arcs: &mut [Edge]) {
        for arc in arcs.iter_mut() {
            arc[0] = self.take_slot(arc[0]);
            prefetch(self.targets, arc[0] as usize);
        }
        arcs.iter().for_each(|&[slot, head]| self.targets[slot as usize] = head);
    }

    /// Keeps the first of each neighbour, and returns the number of arcs left.
    fn drop_repeats(&mut self, vertex_count: usize, last_seen_from: &mut Vec<Vertex>) -> usize {
        cache::fill(last_seen_from, vertex_count, Vertex::MAX);
        let mut kept = 0;
        for (index, v) in (0..self.offsets.len()).zip(self.first..) {
            let end = self.offsets.get(index + 1).map_or(self.targets.len(), |&end| end as usize);
            let start = std::mem::replace(&mut self.offsets[index], kept as u32) as usize;
            last_seen_from[v as usize] = v;
            for slot in start..end {
                if let Some(&ahead) = self.targets.get(slot + cache::LEAD) {
                    prefetch(last_seen_from, ahead as usize);
                }
                let w = self.targets[slot];
                if std::mem::replace(&mut last_seen_from[w as usize], v) != v {
                    self.targets[kept] = w;
                    kept += 1;
                }
            }
        }
        kept
    }
}
