//! Steering: many free places cross the graph at once, along distance labels, as in push-relabel.
//!
//! A tree pays for the whole ball around its root, and gains one edge. When the last free places lie far
//! apart, as on a grid with holes, each tree floods the graph. Here one flood serves them all: half of them
//! stay, and the others walk towards those. A step trades one edge for another and keeps the matching
//! feasible, so a wrong label cannot spoil the matching. The trees then find what is left. If the unsettled
//! graph is bipartite and the labels show that no trail is left, they also settle the vertices that they
//! reach, so there the certificate depends on them.

use std::hint::select_unpredictable;

use super::Search;
use super::distances::{Colouring, Distances, FAR};
use super::event::Observer;
use super::marks::Marks;
use crate::data::graph::{NO_VERTEX, Vertex};
use crate::support::meter;
use crate::support::random::Random;

/// The walkers of a phase share one step uphill for this many vertices, which costs about as much as measuring.
const VERTICES_PER_RISE: usize = 4;
/// A walker that is still lost after this many steps uphill is better served by fresh labels.
const MOST_RISES: usize = 1 << 16;
/// The walks of a phase read at most this many arcs an edge. Grids need about one, but every walk may cross a hub.
const WALK_ARCS_PER_EDGE: usize = 8;
/// A phase fails unless it serves one in this many of the smaller side, so the number of phases is logarithmic.
const LEAST_YIELD: usize = 32;
/// One failure may be bad luck with the sides, but two in a row mean that the labels mislead.
const MOST_FAILURES: usize = 2;
/// Where odd cycles abound, trees meet early and the labels often mislead, so a phase must serve one in this many.
const LEAST_YIELD_IF_ODD: usize = 4;
/// A phase costs about one step of a tree for every two edges, and the forecast is low, since trees get dearer.
const EDGES_PER_STEP: usize = 4;
/// Without two colours to go by, the sides are drawn anew when one is this many times the other.
const MOST_IMBALANCE: usize = 3;

/// A try that serves under one walker in this many is no bad luck: most of them have nobody to meet.
const HOPELESS_YIELD: usize = 16;
/// Such a try counts as this many more tries in vain, so that only a far higher forecast brings another.
const HOPELESS_TRIES: u32 = 3;

/// What a free place can do next.
enum Step {
    /// Take the edge to this vertex, which has room too.
    Gain(Vertex),
    /// Take the edge to `via` from its mate `to`, which has this `distance`. If that is `FAR`, there is no way.
    Trade { distance: u32, via: Vertex, to: Vertex },
}

/// What a run remembers of its steering.
#[derive(Default)]
pub(super) struct Steering {
    has_coloured: bool,
    vain_tries: u32,
}

impl<O: Observer> Search<'_, O> {
    /// Steers if that promises to beat the `forecast` of the trees' steps. No tree may be live.
    ///
    /// A try in vain makes the next wait for four times the forecast. A graph with few odd cycles waits only for a
    /// poor round.
    pub(super) fn consider_steering(
        &mut self,
        steering: &mut Steering,
        roots: &mut Vec<Vertex>,
        forecast: usize,
        was_poor: bool,
    ) {
        let is_due =
            forecast.unbounded_shr(2 * steering.vain_tries) > self.graph.edge_count() / EDGES_PER_STEP;
        if is_due || (!steering.has_coloured && was_poor) {
            let mut distances = std::mem::take(&mut self.memory.distances);
            let colouring = distances.colour(self.graph, &self.memory.forest, roots);
            steering.has_coloured = true;
            if is_due || colouring != Colouring::Useless {
                let (open, size) = (roots.len(), self.matching.size());
                self.steer(&mut distances, roots, colouring);
                let is_hopeless = (self.matching.size() - size + 1) * HOPELESS_YIELD <= open / 2;
                steering.vain_tries += u32::from(is_hopeless) * HOPELESS_TRIES;
                steering.vain_tries += u32::from(roots.len() + open / LEAST_YIELD_IF_ODD >= open);
            }
            self.memory.distances = distances;
        }
    }

    /// Steers the free places at `roots`, and replaces those by the vertices that are still open.
    fn steer(&mut self, distances: &mut Distances, roots: &mut Vec<Vertex>, colouring: Colouring) {
        // Without odd cycles a trail joins opposite colours, so those are the best sides.
        let is_bipartite = colouring == Colouring::Proper;
        let (mut walkers, mut goals): (Vec<Vertex>, Vec<Vertex>) =
            roots.iter().partition(|&&v| distances.of(v) == 0);
        let (mut random, mut failures) = (Random::new(0), 0);
        while failures < MOST_FAILURES && self.limits.reached().is_none() {
            let is_lopsided =
                walkers.len().max(goals.len()) >= MOST_IMBALANCE * walkers.len().min(goals.len());
            if !is_bipartite && (is_lopsided || failures > 0) {
                walkers.append(&mut goals);
                self.keep_open(&mut walkers);
                random.shuffle(&mut walkers);
                goals = walkers.split_off(walkers.len() / 2);
                goals.sort_unstable();
            }
            // With goals to spare, fewer walkers find theirs taken.
            if walkers.len() > goals.len() {
                std::mem::swap(&mut walkers, &mut goals);
            }
            let (size, possible) = (self.matching.size(), walkers.len());
            if possible == 0 && !is_bipartite {
                break;
            }
            if self.measure(distances, &goals, walkers.len().max(1)) == 0 {
                if is_bipartite {
                    // No trail is left, and what each side reaches is the forest that its trees would grow.
                    distances.settle(&mut self.memory.forest);
                    self.measure(distances, &walkers, usize::MAX);
                    distances.settle(&mut self.memory.forest);
                }
                break;
            }
            self.walk_all(distances, &mut walkers);
            self.keep_open(&mut goals);
            let gain = self.matching.size() - size;
            meter::count_steered(gain);
            if colouring == Colouring::Useless && gain * LEAST_YIELD_IF_ODD < possible {
                break;
            }
            failures = if gain * LEAST_YIELD < possible { failures + 1 } else { 0 };
        }
        *roots = [walkers, goals].concat();
        self.keep_open(roots);
    }

    fn measure(&self, distances: &mut Distances, sources: &[Vertex], wanted: usize) -> usize {
        distances.measure((self.graph, self.constraints, self.matching), &self.memory.forest, sources, wanted)
    }

    fn keep_open(&self, vertices: &mut Vec<Vertex>) {
        vertices.retain(|&v| self.is_open(v));
        vertices.sort_unstable();
        vertices.dedup();
    }

    /// Walks each free place at `walkers`, the nearest first, and lists where those that remain have got to.
    fn walk_all(&mut self, distances: &mut Distances, walkers: &mut Vec<Vertex>) {
        let rises = (self.graph.vertex_count() / VERTICES_PER_RISE / walkers.len()).min(MOST_RISES);
        walkers.sort_unstable_by_key(|&v| (distances.of(v), v));
        let last_step = self.work + WALK_ARCS_PER_EDGE * self.graph.edge_count();
        for start in std::mem::take(walkers) {
            for _ in 0..self.room(start) {
                walkers.push(self.walk(distances, start, rises, last_step));
            }
        }
        self.keep_open(walkers);
    }

    /// Moves a free place from `v` until it meets another or has gone uphill too often. Returns where it ends.
    fn walk(
        &mut self,
        distances: &mut Distances,
        mut v: Vertex,
        mut rises: usize,
        last_step: usize,
    ) -> Vertex {
        while self.room(v) > 0 && distances.of(v) < FAR && self.work < last_step {
            self.spend(self.graph.degree(v));
            let (distance, x, w) = match self.best_step(distances, v) {
                Step::Gain(x) => {
                    self.matching.insert(v, x);
                    break;
                }
                Step::Trade { distance, via, to } => (distance, via, to),
            };
            if distance >= distances.of(v) {
                if distance == FAR || rises == 0 {
                    break;
                }
                rises -= 1;
                distances.set(v, distance + 1);
            }
            self.matching.remove(x, w);
            self.matching.insert(v, x);
            v = w;
        }
        v
    }

    /// The step that takes a free place at `v` furthest downhill.
    #[inline]
    fn best_step(&self, distances: &Distances, v: Vertex) -> Step {
        let mate = self.matching.slots(v)[0];
        // The distance sits above the vertex, so that one minimum finds both.
        let key = |w: Vertex| u64::from(distances.of(w)) << 32 | u64::from(w);
        let (mut best, mut via) = (key(NO_VERTEX), NO_VERTEX);
        for &x in self.graph.neighbours(v) {
            let is_usable = (x != mate) & !self.memory.forest.is(x, Marks::SETTLED);
            if is_usable & (self.room(x) > 0) && self.constraints.admits(self.matching, v, x) {
                return Step::Gain(x);
            }
            let [a, b] = self.matching.slots(x);
            let is_pivot = self.matching.contains(x, mate) && self.constraints.forbids([v, mate, x]);
            let offer = if is_pivot { key(mate) } else { key(a).min(key(b)) };
            (best, via) = select_unpredictable(is_usable & (offer < best), (offer, x), (best, via));
        }
        Step::Trade { distance: (best >> 32) as u32, via, to: best as Vertex }
    }
}
