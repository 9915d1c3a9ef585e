//! Local search for a smaller backbone.
//!
//! A backbone has n edges, and half an edge more for each unit of degree above 2. A trail starts at a vertex
//! with such a surplus, and drops and adds edges in turn. If it ends by dropping one at another vertex with a
//! surplus, it saves an edge; such trails are sought breadth-first. If it ends by adding one, it only moves the
//! surplus, which opens other trails. Either change is kept if it leaves no bridge.

use super::subgraph::Subgraph;
use super::two_paths::TwoPaths;
use crate::applications::budget::{Meter, READS_PER_STEP};
use crate::data::graph::{Edge, Graph, Vertex};
use crate::support::random::Random;

/// How far one pass over the surpluses looks.
#[derive(Clone, Copy)]
struct Pass {
    /// The tips that a search may reach.
    tips: usize,
    /// The trails that it may test.
    tests: usize,
    /// Multiplies the steps of a test.
    patience: usize,
    /// Whether a surplus that saves nothing is moved.
    moves: bool,
}

/// Short trails and quick tests gain the most for each step, so they come first. The last pass is repeated.
const PASSES: [Pass; 3] = [
    Pass { tips: 8, tests: 8, patience: 1, moves: false },
    Pass { tips: 32, tests: 16, patience: 4, moves: false },
    Pass { tips: 128, tests: 40, patience: 16, moves: true },
];
/// Searches from both ends of an edge in a random graph meet after some √n steps. Few need this many.
const TEST_STEPS_PER_ROOT: usize = 6;
const MIN_TEST_STEPS: usize = 4_096;
/// A surplus moves to one of this many nearest tips, since a longer trail makes a bridge likelier.
const NEAR_TIPS: usize = 8;
/// How many edges at a vertex are sampled, so that a hub costs no more than another vertex.
const SAMPLES: usize = 4;

/// Searches until the size is `bound` or the budget is spent. Returns the edges, smaller end first.
pub(super) fn improve(graph: &Graph, edges: &[Edge], bound: usize, meter: &mut Meter<'_>) -> Vec<Edge> {
    let n = graph.vertex_count();
    let mut search = Search {
        chosen: Subgraph::new(graph, edges),
        paths: TwoPaths::new(n),
        random: Random::new(0),
        tips: Vec::new(),
        is_tip: vec![false; n],
        trail: Vec::new(),
        pass: PASSES[0],
        test_steps: MIN_TEST_STEPS.max(TEST_STEPS_PER_ROOT * n.isqrt()),
    };
    let (mut excess, mut passes) = (edges.len() - bound, PASSES.into_iter());
    while excess > 0 && (!meter.is_spent() || excess == 1 && meter.extend()) {
        search.pass = passes.next().unwrap_or(search.pass);
        meter.spend(n.div_ceil(READS_PER_STEP));
        for v in graph.vertices() {
            if search.chosen.degree(v) > 2 && excess > 0 && !meter.is_spent() {
                if search.save_an_edge(v, meter) {
                    excess -= 1;
                } else if search.pass.moves {
                    search.move_surplus(meter);
                }
            }
        }
    }
    search.chosen.edges()
}

/// The end of a trail that has just added an edge. The start counts as tip 0.
#[derive(Clone, Copy)]
struct Tip {
    vertex: Vertex,
    /// The added edge comes from here, and the dropped one leads here from the previous tip.
    pivot: Vertex,
    previous: usize,
}

struct Search {
    chosen: Subgraph,
    paths: TwoPaths,
    random: Random,
    tips: Vec<Tip>,
    is_tip: Vec<bool>,
    /// Its first edge is dropped, its second added, and so on.
    trail: Vec<Vertex>,
    pass: Pass,
    test_steps: usize,
}

impl Search {
    fn save_an_edge(&mut self, start: Vertex, meter: &mut Meter<'_>) -> bool {
        self.tips.drain(..).for_each(|tip| self.is_tip[tip.vertex as usize] = false);
        self.reach(Tip { vertex: start, pivot: start, previous: 0 });
        let (mut index, mut tests) = (0, 0);
        while let Some(&Tip { vertex: tip, .. }) = self.tips.get(index).filter(|_| tests < self.pass.tests) {
            let degree = self.chosen.degree(tip);
            let first = self.random.below(degree);
            for turn in first..first + degree.min(SAMPLES) {
                let pivot = self.chosen.chosen(tip)[turn % degree];
                meter.spend(1);
                if self.chosen.degree(pivot) > 2 + usize::from(pivot == start)
                    && self.trace(index, Some(pivot))
                {
                    if self.apply(meter) {
                        return true;
                    }
                    tests += 1;
                }
                let spare = self.chosen.spare(pivot).len();
                if self.tips.len() < self.pass.tips && spare > 0 {
                    let first = self.random.below(spare);
                    meter.spend(spare.min(SAMPLES));
                    for turn in first..first + spare.min(SAMPLES) {
                        self.reach(Tip {
                            vertex: self.chosen.spare(pivot)[turn % spare],
                            pivot,
                            previous: index,
                        });
                    }
                }
            }
            index += 1;
        }
        false
    }

    fn reach(&mut self, tip: Tip) {
        if !std::mem::replace(&mut self.is_tip[tip.vertex as usize], true) {
            self.tips.push(tip);
        }
    }

    /// Moves the surplus of the last search's start.
    fn move_surplus(&mut self, meter: &mut Meter<'_>) {
        let index = self.random.below(self.tips.len().min(NEAR_TIPS));
        if index > 0 && self.trace(index, None) {
            self.apply(meter);
        }
    }

    /// Writes the trail to a tip, and on to `last`. False if it repeats an edge.
    fn trace(&mut self, mut index: usize, last: Option<Vertex>) -> bool {
        self.trail.clear();
        self.trail.extend(last);
        while index > 0 {
            let Tip { vertex, pivot, previous } = self.tips[index];
            self.trail.extend([vertex, pivot]);
            index = previous;
        }
        self.trail.push(self.tips[0].vertex);
        self.trail.reverse();
        self.trail.array_windows().enumerate().all(|(at, &[u, v])| {
            self.trail[at + 1..].array_windows().all(|&later| later != [u, v] && later != [v, u])
        })
    }

    /// Applies the trail if it is sure to leave no bridge. A new cut of one edge or none holds a dropped edge.
    fn apply(&mut self, meter: &mut Meter<'_>) -> bool {
        let edges = self.trail.array_windows().copied();
        edges.clone().for_each(|edge| meter.spend(self.chosen.toggle(edge)));
        // Most faults show near an end of the trail. To rule out all takes far longer.
        let ends = [self.trail[0], self.trail[self.trail.len() - 1]];
        let steps = self.test_steps * self.pass.patience;
        let is_sound = !ends
            .iter()
            .chain(&self.trail[1..self.trail.len() - 1])
            .any(|&v| self.paths.is_trapped(&self.chosen, v, meter))
            && edges.clone().step_by(2).all(|edge| self.paths.exist(&self.chosen, edge, steps, meter));
        if !is_sound {
            edges.for_each(|edge| meter.spend(self.chosen.toggle(edge)));
        }
        is_sound
    }
}
