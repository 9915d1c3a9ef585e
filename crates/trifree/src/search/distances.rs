//! Estimates of how far each vertex is from a free place, by one breadth-first search from many.
//!
//! The search knows neither triangles nor blossoms, and may count a walk that repeats an edge. So in general
//! its labels are only hints for [steering](super::steer). If the unsettled graph is bipartite they are
//! exact, and [`Distances::settle`] uses them to settle vertices, whose parities then go into the
//! certificate.

use std::hint::select_unpredictable;

use super::forest::Forest;
use super::marks::Marks;
use crate::data::constraints::Constraints;
use crate::data::graph::{Graph, NO_VERTEX, Vertex};
use crate::data::matching::Matching;
use crate::support::{cache, meter};

/// The distance of a vertex that was not reached.
pub(super) const FAR: u32 = u32::MAX >> FLAG_BITS;

const FLAG_BITS: u32 = 2;
/// The vertex's unmatched edges are followed: it would be even in a tree.
const EVEN: u32 = 1;
/// Its matched edges have been followed, and it has its distance.
const ODD: u32 = 2;

/// The queue is read in portions of this many, so that the cache misses of one portion overlap.
const PORTION: usize = 32;
/// Colouring gives up once this many edges, and one in `ODD_SHARE` of those seen, join equal colours.
const MANY_ODD_EDGES: usize = 256;
/// A grid with a few diagonals stays far below this, and a graph rich in triangles far above.
const ODD_SHARE: usize = 16;

/// How many edges join vertices of equal colour: none, few or many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Colouring {
    Proper,
    NearlyProper,
    Useless,
}

#[derive(Debug, Default)]
pub(super) struct Distances {
    /// Per vertex, the unmatched edges on a trail from it to a source, above the two flags.
    words: Vec<u32>,
    queue: Vec<Vertex>,
    /// Room for the vertices that one portion of the queue reaches.
    found: Vec<Vertex>,
}

impl Distances {
    /// `FAR` for `NO_VERTEX`.
    #[inline]
    pub(super) fn of(&self, v: Vertex) -> u32 {
        self.words.get(v as usize).map_or(FAR, |word| word >> FLAG_BITS)
    }

    #[inline]
    pub(super) fn set(&mut self, v: Vertex, distance: u32) {
        self.words[v as usize] = distance << FLAG_BITS;
    }

    /// A settled vertex gets both flags, so that no search enters it.
    fn clear(&mut self, forest: &Forest) {
        let word = |marks: &Marks| FAR << FLAG_BITS | (u32::from(marks.any(Marks::SETTLED)) * (EVEN | ODD));
        cache::reserve(&mut self.words, forest.all_marks().len());
        cache::reserve(&mut self.queue, forest.all_marks().len());
        self.words.extend(forest.all_marks().iter().map(word));
    }

    /// Gives the unsettled vertices around `roots` the distances 0 and 1, breadth-first.
    pub(super) fn colour(&mut self, graph: &Graph, forest: &Forest, roots: &[Vertex]) -> Colouring {
        self.clear(forest);
        let (mut next, mut edges, mut odd_edges) = (0, 0, 0);
        for &root in roots {
            if self.of(root) == FAR {
                self.set(root, 0);
                self.queue.push(root);
            }
            while let Some(&v) = self.queue.get(next) {
                graph.prefetch_along(&self.queue[next..], |w| cache::prefetch(&self.words, w as usize));
                next += 1;
                let (word, neighbours) = (self.words[v as usize], graph.neighbours(v));
                self.found.resize(self.found.len().max(neighbours.len()), 0);
                let (words, mut count) = (&mut self.words[..], 0);
                for &w in neighbours {
                    let old = words[w as usize];
                    let is_new = old == FAR << FLAG_BITS;
                    words[w as usize] = select_unpredictable(is_new, word ^ 1 << FLAG_BITS, old);
                    self.found[count] = w;
                    count += usize::from(is_new);
                    odd_edges += usize::from(old == word);
                }
                self.queue.extend(&self.found[..count]);
                edges += graph.degree(v);
                meter::count(neighbours.len());
                if odd_edges > MANY_ODD_EDGES.max(edges / ODD_SHARE) {
                    return Colouring::Useless;
                }
            }
        }
        if odd_edges == 0 { Colouring::Proper } else { Colouring::NearlyProper }
    }

    /// Measures from the ascending `sources`, until `wanted` other vertices with room are reached. Returns how many were.
    pub(super) fn measure(
        &mut self,
        (graph, constraints, matching): (&Graph, Constraints<'_>, &Matching),
        forest: &Forest,
        sources: &[Vertex],
        wanted: usize,
    ) -> usize {
        self.clear(forest);
        let (words, queue, found) = (&mut self.words[..], &mut self.queue, &mut self.found);
        sources.iter().for_each(|&v| words[v as usize] |= EVEN);
        queue.extend(sources);
        let (mut next, mut level_end, mut distance, mut reached) = (0, 0, 0, 0);
        while next < queue.len() && reached < wanted {
            if next == level_end {
                (level_end, distance) = (queue.len(), (distance + 1).min(FAR - 1));
            }
            let portion = &queue[next..level_end.min(next + PORTION)];
            next += portion.len();
            portion.iter().for_each(|&v| graph.prefetch_list(v));
            let arcs = portion.iter().map(|&v| graph.degree(v)).sum::<usize>();
            meter::count(arcs);
            found.resize(found.len().max(3 * arcs), 0);
            let (odd, even) = found.split_at_mut(arcs);
            // Each candidate is written down and then counted or not: a branch would be hard to predict.
            let (mut odd_count, mut even_count) = (0, 0);
            for &v in portion {
                let [a, b] = matching.slots(v);
                for &w in graph.neighbours(v) {
                    let word = &mut words[w as usize];
                    let is_new = (*word & ODD == 0) & (w != a) & (w != b);
                    *word |= u32::from(is_new) * ODD;
                    odd[odd_count] = w;
                    odd_count += usize::from(is_new);
                    matching.prefetch_slots(w);
                }
            }
            for &w in &odd[..odd_count] {
                words[w as usize] &= distance << FLAG_BITS | EVEN | ODD;
                if matching.degree(w) < constraints.capacity(w) {
                    reached += usize::from(sources.binary_search(&w).is_err());
                }
                for x in matching.slots(w).into_iter().filter(|&x| x != NO_VERTEX) {
                    even[even_count] = x;
                    even_count += usize::from(words[x as usize] & EVEN == 0);
                    words[x as usize] |= EVEN;
                    graph.prefetch_offset(x);
                    matching.prefetch_slots(x);
                }
            }
            queue.extend(&even[..even_count]);
        }
        reached
    }

    /// Settles all that was measured. That is sound only if it has no odd cycle, and no other free place was reached.
    pub(super) fn settle(&self, forest: &mut Forest) {
        for (v, &word) in (0..).zip(&self.words) {
            match word & (EVEN | ODD) {
                EVEN => forest.mark(v, Marks::EVEN | Marks::SETTLED),
                ODD => forest.mark(v, Marks::ODD | Marks::SETTLED),
                _ => {}
            }
        }
    }
}
