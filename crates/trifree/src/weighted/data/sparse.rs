//! A graph with a weight on each edge.

use super::error::WeightedError;
use super::instance::Objective;
use crate::data::graph::component::LIST_LEAD;
use crate::data::graph::{Edge, Graph, Vertex};
use crate::support::cache;

/// Searching this many neighbours of one end costs less than the cache miss for the degree of the other.
const SHORT_LIST: usize = 64;

/// A simple undirected graph with whole-number weights: 4 bytes a vertex and 24 an edge.
///
/// ```
/// use trifree::weighted::{Objective, WeightedGraph};
///
/// let graph = WeightedGraph::from_edges(3, &[[0, 1], [1, 2], [1, 0]], &[7, 4, 5], Objective::CheapestFactor)?;
/// assert_eq!((graph.graph().neighbours(1), graph.weights(1)), (&[0, 2][..], &[5, 4][..]));
/// assert_eq!(graph.weight(0, 2), None);
/// # Ok::<(), trifree::weighted::WeightedError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct WeightedGraph {
    graph: Graph,
    /// Laid out as the graph's own lists.
    weights: Vec<i64>,
    /// If repeats of an edge differed in weight: whether the heaviest was kept.
    kept_heaviest: Option<bool>,
}

impl WeightedGraph {
    /// Builds a graph in which `edges[i]` weighs `weights[i]`. Takes O(n + m) time, and sorts the repeats.
    ///
    /// Loops are dropped. Of repeated edges, the best for `objective` counts. If their weights differ, solving
    /// or checking for the opposite goal fails with [`WeightedError::OppositeGoal`].
    ///
    /// # Errors
    ///
    /// Refuses lists of different lengths, and what [`Graph::from_edges`] does.
    pub fn from_edges(
        vertex_count: usize,
        edges: &[Edge],
        weights: &[i64],
        objective: Objective,
    ) -> Result<Self, WeightedError> {
        WeightedError::require_weights(edges.len() as u64, weights.len())?;
        let graph = Graph::from_edges(vertex_count, edges)?;
        let mut built = Self { graph, weights: Vec::new(), kept_heaviest: None };
        cache::fill(&mut built.weights, 2 * built.graph.edge_count(), 0);
        let mut free_slots =
            Vec::from_iter(built.graph.vertices().map(|v| built.graph.slots(v).start as u32));
        if built.graph.edge_count() == edges.len() {
            edges.iter().zip(weights).for_each(|(&edge, &weight)| built.place(&mut free_slots, edge, weight));
        } else {
            built.place_best(free_slots, edges, weights, objective);
        }
        Ok(built)
    }

    /// A graph lists neighbours in the order of the input, so each new edge takes the next slot at both ends.
    #[inline]
    fn place(&mut self, free_slots: &mut [u32], edge: Edge, weight: i64) {
        for end in edge {
            let slot = &mut free_slots[end as usize];
            self.weights[*slot as usize] = weight;
            *slot += 1;
        }
    }

    /// Places the weights of an input with loops or repeats.
    fn place_best(
        &mut self,
        mut free_slots: Vec<u32>,
        edges: &[Edge],
        weights: &[i64],
        objective: Objective,
    ) {
        let mut repeats = Vec::new();
        for (&[u, v], &weight) in edges.iter().zip(weights) {
            let placed = free_slots[u as usize] as usize - self.graph.slots(u).start;
            if self.graph.neighbours(u).get(placed) == Some(&v) {
                self.place(&mut free_slots, [u, v], weight);
            } else if u != v {
                repeats.extend([(u, v, weight), (v, u, weight)]);
            }
        }
        repeats.sort_unstable_by_key(|&(tail, ..)| tail);
        let mut slot_of = free_slots;
        for arcs in repeats.chunk_by(|a, b| a.0 == b.0) {
            let tail = arcs[0].0;
            for (&head, slot) in self.graph.neighbours(tail).iter().zip(self.graph.slots(tail)) {
                slot_of[head as usize] = slot as u32;
            }
            for &(_, head, weight) in arcs {
                let kept = &mut self.weights[slot_of[head as usize] as usize];
                if weight != *kept {
                    self.kept_heaviest = Some(objective.is_maximum());
                }
                *kept = if objective.is_maximum() { weight.max(*kept) } else { weight.min(*kept) };
            }
        }
    }

    /// The graph without its weights.
    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The weight of the edge `uv`, if there is one. Takes time linear in the smaller degree.
    #[inline]
    pub fn weight(&self, u: Vertex, v: Vertex) -> Option<i64> {
        if u.max(v) as usize >= self.graph.vertex_count() {
            return None;
        }
        let is_short = self.graph.degree(u) <= SHORT_LIST;
        let slot = if is_short { self.graph.slot_of(u, v) } else { self.graph.edge_id(u, v) };
        slot.map(|slot| self.weights[slot])
    }

    /// The weights of the edges at `v`, in the order of [`Graph::neighbours`].
    ///
    /// # Panics
    ///
    /// If `v` is no vertex.
    #[inline]
    pub fn weights(&self, v: Vertex) -> &[i64] {
        &self.weights[self.graph.slots(v)]
    }

    /// [`Graph::prefetch_along`], for a walk that also reads the weights.
    #[inline(always)]
    pub(crate) fn prefetch_along(&self, queue: &[Vertex], soon: impl Fn(Vertex)) {
        if self.weights.len() < cache::CACHED_ARCS {
            return;
        }
        self.graph.prefetch_along(queue, soon);
        if let Some(slots) = queue.get(LIST_LEAD).map(|&v| self.graph.slots(v)) {
            cache::prefetch(&self.weights, slots.start);
            cache::prefetch(&self.weights, slots.end.wrapping_sub(1));
        }
    }

    /// Whether it still has the weights that count for `objective`.
    pub(crate) fn suits(&self, objective: Objective) -> bool {
        self.kept_heaviest.is_none_or(|kept_heaviest| kept_heaviest == objective.is_maximum())
    }

    /// The weight of every edge, twice.
    pub(crate) fn all_weights(&self) -> &[i64] {
        &self.weights
    }
}
