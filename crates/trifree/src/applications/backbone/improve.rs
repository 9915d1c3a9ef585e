//! Local search for a smaller backbone.
//!
//! A backbone has n edges, and half an edge more for each unit of degree above 2. A random trail starts at
//! a vertex with such a surplus, and drops and adds edges in turn. If it ends by adding one, it only moves
//! the surplus; if it ends by dropping one at another vertex with a surplus, it saves an edge. Either change
//! is kept if it leaves no bridge.

use super::subgraph::Subgraph;
use super::two_paths::TwoPaths;
use crate::applications::budget::{Meter, READS_PER_STEP};
use crate::data::graph::{Edge, Graph, Vertex};
use crate::support::random::Random;

/// The trails that one surplus may try before the next has its turn, so that no hopeless one takes the budget.
const TRAILS_PER_TURN: usize = 4;
/// The most edges that one trail adds. Each further one makes a bridge likelier.
const MAX_ADDED: usize = 3;
/// A trail that saves nothing is applied once in this many times, since the test for a bridge is costly.
const MOVE_ODDS: usize = 4;
/// Dropping an edge without adding one seldom works after pruning, and is tried once in this many times.
const DROP_ODDS: usize = 8;
/// How many edges at a vertex are sampled, so that a hub costs no more than another vertex.
const SAMPLES: usize = 4;
/// The steps charged for an edge of a trail: a sample at each end.
const STEPS_PER_EDGE: usize = 2 * SAMPLES;

/// Searches until the size is `bound` or the budget is spent. Returns the edges, smaller end first.
pub(super) fn improve(graph: &Graph, edges: &[Edge], bound: usize, meter: &mut Meter<'_>) -> Vec<Edge> {
    let mut search = Search {
        chosen: Subgraph::new(graph, edges),
        paths: TwoPaths::new(graph.vertex_count()),
        random: Random::new(0),
        trail: Vec::new(),
        size: edges.len(),
    };
    while search.size > bound && !meter.is_spent() {
        meter.spend(graph.vertex_count() / READS_PER_STEP);
        for v in graph.vertices() {
            let mut at = v;
            for _ in 0..TRAILS_PER_TURN {
                if search.chosen.degree(at) <= 2 || search.size == bound || meter.is_spent() {
                    break;
                }
                at = search.try_trail(at, meter);
            }
        }
    }
    search.chosen.edges()
}

struct Search {
    chosen: Subgraph,
    paths: TwoPaths,
    random: Random,
    /// The edges to drop, at even places, and to add, at odd ones.
    trail: Vec<Edge>,
    size: usize,
}

impl Search {
    /// Tries one trail from `start`, and returns where its surplus is afterwards.
    fn try_trail(&mut self, start: Vertex, meter: &mut Meter<'_>) -> Vertex {
        self.trail.clear();
        let mut tip = start;
        for _ in 0..MAX_ADDED {
            meter.spend(STEPS_PER_EDGE);
            if let Some(last) = self.find_last_edge(start, tip) {
                self.trail.push(last);
                if self.apply(meter) {
                    self.size -= 1;
                    return start;
                }
                self.trail.pop();
            }
            let Some([dropped, added]) = self.pick_step(tip) else { break };
            self.trail.extend([dropped, added]);
            tip = added[1];
            if self.random.below(MOVE_ODDS) == 0 {
                return if self.apply(meter) { tip } else { start };
            }
        }
        start
    }

    /// A chosen edge from `tip` to a vertex that can spare it.
    fn find_last_edge(&mut self, start: Vertex, tip: Vertex) -> Option<Edge> {
        if self.trail.is_empty() && self.random.below(DROP_ODDS) != 0 {
            return None;
        }
        let neighbours = self.chosen.chosen(tip);
        let sample = neighbours.iter().cycle().skip(self.random.below(neighbours.len()));
        let can_spare = |&&w: &&Vertex| self.chosen.degree(w) > 2 + usize::from(w == start);
        sample
            .take(neighbours.len().min(SAMPLES))
            .filter(can_spare)
            .map(|&w| [tip, w])
            .find(|&edge| self.is_new(edge))
    }

    /// A chosen edge at `tip`, and an edge to take its place at the far end.
    fn pick_step(&mut self, tip: Vertex) -> Option<[Edge; 2]> {
        for _ in 0..SAMPLES {
            let neighbours = self.chosen.chosen(tip);
            let pivot = neighbours[self.random.below(neighbours.len())];
            let spare = self.chosen.spare(pivot);
            if !spare.is_empty() {
                let step = [[tip, pivot], [pivot, spare[self.random.below(spare.len())]]];
                if step.iter().all(|&edge| self.is_new(edge)) {
                    return Some(step);
                }
            }
        }
        None
    }

    fn is_new(&self, [u, v]: Edge) -> bool {
        !self.trail.iter().any(|&edge| edge == [u, v] || edge == [v, u])
    }

    /// Applies the trail, unless that would leave a bridge.
    fn apply(&mut self, meter: &mut Meter<'_>) -> bool {
        let added = self.trail.iter().skip(1).step_by(2);
        let dropped = self.trail.iter().step_by(2);
        added.clone().for_each(|&edge| meter.spend(self.chosen.toggle(edge)));
        let failure = dropped.clone().position(|&edge| {
            meter.spend(self.chosen.toggle(edge));
            !self.paths.exist(&self.chosen, edge, meter)
        });
        if let Some(index) = failure {
            dropped.take(index + 1).chain(added).for_each(|&edge| meter.spend(self.chosen.toggle(edge)));
        }
        failure.is_none()
    }
}
