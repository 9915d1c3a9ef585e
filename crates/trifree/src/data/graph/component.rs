//! Copying one component out of a graph, renumbered breadth-first so that neighbours lie close in memory.

use super::{Graph, SAMPLES, Vertex};
use crate::support::cache::{self, MOST_NEIGHBOURS, prefetch};

/// How far along the queue the three dependent loads start: a list's place, the list, and its vertices' visits.
/// Each has a miss's worth of work to arrive in before the next needs it.
const OFFSET_LEAD: usize = 20;
pub(crate) const LIST_LEAD: usize = 10;
const VISIT_LEAD: usize = 4;

/// Numbers are close within one part in this many of the graph: true for a grid in rows, and seldom by chance.
const CLOSE_SHARE: usize = 32;

/// The component that was copied last.
#[derive(Debug, Default)]
pub(crate) struct Component {
    pub(crate) graph: Graph,
    /// For each of its vertices, the number in the whole graph.
    pub(crate) originals: Vec<Vertex>,
    /// For each vertex of the whole graph, 0 or its place among all that have been visited, counted from 1.
    visits: Vec<u32>,
    /// The place of the component's first vertex.
    first_visit: u32,
}

impl Component {
    /// Prepares for the components of `whole`.
    pub(crate) fn new(whole: &Graph) -> Self {
        let mut component = Self { first_visit: 1, ..Self::default() };
        cache::zero(&mut component.visits, whole.vertex_count());
        // Reserved memory costs nothing until it is written.
        cache::reserve(&mut component.originals, whole.vertex_count());
        cache::reserve(&mut component.graph.offsets, whole.vertex_count() + 1);
        cache::reserve(&mut component.graph.targets, whole.targets.len());
        component
    }

    /// The number in the component of a vertex of the whole graph that lies in it.
    #[inline]
    pub(crate) fn local(&self, original: Vertex) -> Vertex {
        self.visits[original as usize] - self.first_visit
    }

    /// Copies the component of `seed` if that is its smallest vertex; otherwise returns false.
    ///
    /// Seeds must ascend. No vertex is visited twice, so all calls together take O(n + m) time.
    pub(crate) fn copy_from(&mut self, whole: &Graph, seed: Vertex) -> bool {
        if self.visits[seed as usize] != 0 {
            return false;
        }
        self.first_visit += self.originals.len() as u32;
        let Self { graph, originals, visits, first_visit } = self;
        originals.clear();
        originals.push(seed);
        visits[seed as usize] = *first_visit;
        graph.offsets.clear();
        graph.offsets.push(0);
        graph.targets.clear();
        let mut next = 0;
        while let Some(&v) = originals.get(next) {
            whole.prefetch_along(&originals[next..], |w| prefetch(visits, w as usize));
            next += 1;
            if originals.len() < next + LIST_LEAD {
                // A thin graph gives nothing to look ahead to, so at least this vertex's misses must overlap.
                for &w in whole.neighbours(v) {
                    prefetch(visits, w as usize);
                    whole.prefetch_offset(w);
                }
            }
            for &w in whole.neighbours(v) {
                let visit = &mut visits[w as usize];
                if *visit < *first_visit {
                    // An earlier visit came from a smaller seed.
                    if *visit != 0 || w < seed {
                        return false;
                    }
                    *visit = *first_visit + originals.len() as u32;
                    originals.push(w);
                    if originals.len() < next + LIST_LEAD {
                        whole.prefetch_list(w);
                    }
                }
                graph.targets.push(*visit - *first_visit);
            }
            graph.offsets.push(graph.targets.len() as u32);
        }
        true
    }
}

impl Graph {
    /// Whether copying components out would gain nothing: most edges join close numbers already, and the numbers do
    /// not fall into two large parts that threads could share.
    pub(crate) fn is_well_numbered(&self) -> bool {
        let count = self.vertex_count();
        let is_close = |&v: &Vertex| {
            let middle = self.neighbours(v).get(self.degree(v) / 2);
            middle.is_some_and(|w| (w.abs_diff(v) as usize) < count / CLOSE_SHARE)
        };
        if 2 * self.vertices().step_by(count / SAMPLES + 1).filter(is_close).count() < SAMPLES {
            return false;
        }
        let mut reach = 0;
        for v in self.vertices() {
            reach = self.neighbours(v).iter().fold(reach.max(v), |reach, &w| reach.max(w));
            if reach as usize >= count - count / 4 || (reach == v && v as usize >= count / 4) {
                return reach > v;
            }
        }
        false
    }

    /// Starts loading the place of the list of `v`.
    #[inline]
    pub(crate) fn prefetch_offset(&self, v: Vertex) {
        prefetch(&self.offsets, v as usize);
    }

    /// Starts loading the list of `v`. This waits for its place.
    #[inline]
    pub(crate) fn prefetch_list(&self, v: Vertex) {
        prefetch(&self.targets, self.offsets[v as usize] as usize);
    }

    /// Starts the loads that a walk through `queue` will soon need, and calls `soon` on the neighbours.
    #[inline(always)]
    pub(crate) fn prefetch_along(&self, queue: &[Vertex], soon: impl Fn(Vertex)) {
        if let Some(&v) = queue.get(VISIT_LEAD) {
            self.neighbours(v).iter().take(MOST_NEIGHBOURS).for_each(|&w| soon(w));
            self.prefetch_list(queue[LIST_LEAD.min(queue.len() - 1)]);
            self.prefetch_offset(queue[OFFSET_LEAD.min(queue.len() - 1)]);
        }
    }
}
