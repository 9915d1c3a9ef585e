//! Local search for fewer paths.
//!
//! A path's end takes an edge to a random neighbour, which gives up one of its own: the far end of that edge
//! is the new end. On a single path this is Pósa's rotation. The walk goes on until the end is next to the
//! end of another path, and the two are joined.

use super::paths::Paths;
use crate::applications::budget::Meter;
use crate::applications::search_tree::Components;
use crate::data::graph::{Graph, Vertex};
use crate::data::matching::Matching;
use crate::support::random::Random;

/// The ends take turns, so that one hopeless end cannot use up the budget.
const STEPS_PER_TURN: usize = 8;
/// What a move is charged for the few vertices that it visits, beyond the list that it reads.
const BASE_CHARGE: usize = 4;

/// Walks from `ends` until each component has lost its `excess` of paths, or the budget is spent.
///
/// `paths` must have no cycle. If nothing is forced, the last path is walked until its ends are adjacent.
pub(super) fn improve(
    graph: &Graph,
    paths: Matching,
    mut ends: Vec<Vertex>,
    components: &Components,
    excess: &mut [usize],
    meter: &mut Meter<'_>,
) -> Matching {
    let mut walker = Walker { graph, paths: Paths::new(paths), random: Random::new(0) };
    while !ends.is_empty() && !meter.is_spent() {
        ends.retain_mut(|end| {
            let component = components.of(*end);
            for _ in 0..STEPS_PER_TURN {
                if excess[component] == 0 || walker.paths.edges().degree(*end) == 2 || meter.is_spent() {
                    return false;
                }
                match walker.step(*end, meter) {
                    Step::Moved(new_end) => *end = new_end,
                    Step::Joined => excess[component] -= 1,
                    Step::Stuck => return false,
                }
            }
            true
        });
    }
    walker.paths.into_edges()
}

enum Step {
    /// The end is now at this vertex.
    Moved(Vertex),
    /// The tour has one step of cost 2 fewer.
    Joined,
    /// The end has no edge but its path's.
    Stuck,
}

struct Walker<'a> {
    graph: &'a Graph,
    paths: Paths,
    random: Random,
}

impl Walker<'_> {
    fn step(&mut self, end: Vertex, meter: &mut Meter<'_>) -> Step {
        let neighbours = self.graph.neighbours(end);
        meter.spend(BASE_CHARGE + neighbours.len() / 2 + self.paths.take_rotations());
        let is_last_path = self.paths.edges().size() + 1 == self.graph.vertex_count();
        for &other in neighbours {
            if self.paths.edges().degree(other) < 2 {
                if !self.paths.are_joined(end, other) {
                    self.paths.link(end, other);
                    return Step::Joined;
                } else if is_last_path {
                    return Step::Joined;
                }
            }
        }
        if neighbours.len() == self.paths.edges().degree(end) {
            return Step::Stuck;
        }
        let pivot = loop {
            let pivot = neighbours[self.random.below(neighbours.len())];
            if !self.paths.edges().contains(end, pivot) {
                break pivot;
            }
        };
        let mates = self.paths.edges().mates(pivot);
        let released = mates[self.random.below(mates.len())];
        Step::Moved(self.exchange(end, pivot, released))
    }

    /// Joins `end` to `pivot`, which gives up `released`, or its other mate if a cycle would close.
    fn exchange(&mut self, end: Vertex, pivot: Vertex, mut released: Vertex) -> Vertex {
        self.paths.cut(pivot, released);
        if self.paths.are_joined(end, pivot) {
            let towards_end = self.paths.edges().mates(pivot)[0];
            self.paths.link(pivot, released);
            self.paths.cut(pivot, towards_end);
            released = towards_end;
        }
        self.paths.link(end, pivot);
        released
    }
}
