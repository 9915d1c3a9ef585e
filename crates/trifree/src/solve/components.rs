//! The first search of a large graph: one component at a time, each renumbered to suit the cache.
//!
//! A component belongs to its smallest vertex, and is numbered from there. So it gets the same answer whichever
//! thread finds it, and the threads need no pass that lists the components first.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use super::options::Options;
use crate::data::certificate::{Certificate, Role};
use crate::data::constraints::Constraints;
use crate::data::graph::component::Component;
use crate::data::graph::{Graph, Triangle, Vertex};
use crate::data::matching::Matching;
use crate::search::event::{Event, Observer};
use crate::search::schedule::Outcome;
use crate::search::{Memory, Search};
use crate::support::cache;
use crate::support::stop::Limits;
use crate::support::threads::{self, lock};

/// Ranges of seeds grow by one part in this many: in a shuffled graph all large components have a very small vertex.
const SEED_RAMP: Vertex = 64;
/// With this many seeds or finished vertices at a time, taking a lock costs nothing in comparison.
const MOST_SEEDS: Vertex = 1 << 12;
const PROGRESS_PORTION: usize = 1 << 12;

/// What the threads write.
struct Results<'a> {
    matching: &'a mut Matching,
    roles: &'a mut [Role],
    /// Each with the smallest vertex of its component.
    triangles: Vec<(Vertex, Triangle)>,
    outcome: Outcome,
}

struct Job<'a, O> {
    graph: &'a Graph,
    options: &'a Options<'a>,
    limits: Limits<'a>,
    next_seed: Mutex<Vertex>,
    /// The vertices of the components that have been copied. It only saves other threads a futile walk.
    claimed: Vec<AtomicBool>,
    results: Mutex<Results<'a>>,
    observer: Mutex<&'a mut O>,
}

/// Writes a matching and, if the outcome is `Finished`, a certificate that is yet to be checked.
pub(super) fn search_each<'a, O: Observer>(
    graph: &'a Graph,
    options: &'a Options<'a>,
    limits: Limits<'a>,
    matching: &'a mut Matching,
    certificate: &'a mut Certificate,
    observer: &'a mut O,
) -> Outcome {
    matching.reset(graph.vertex_count());
    cache::fill(&mut certificate.roles, graph.vertex_count(), Role::Neither);
    let results = Results {
        matching,
        roles: &mut certificate.roles,
        triangles: Vec::new(),
        outcome: Outcome::Finished,
    };
    let threads = threads::count(options.threads);
    let claimed =
        if threads > 1 { graph.vertices().map(|_| AtomicBool::new(false)).collect() } else { Vec::new() };
    let (results, observer) = (Mutex::new(results), Mutex::new(observer));
    let job = Job { graph, options, limits, next_seed: Mutex::new(0), claimed, results, observer };
    threads::for_each(threads, 0..threads, |_| job.work());

    let mut results = lock(&job.results);
    results.triangles.sort_by_key(|&(seed, _)| seed);
    certificate.triangles.clear();
    certificate.triangles.extend(results.triangles.iter().map(|&(_, triangle)| triangle));
    results.outcome
}

/// One thread's buffers, all in the numbering of its current component.
#[derive(Default)]
struct Worker {
    capacities: Vec<u8>,
    matching: Matching,
    certificate: Certificate,
    memory: Memory,
}

impl<O: Observer> Job<'_, O> {
    fn take_seeds(&self) -> Option<Range<Vertex>> {
        let mut next = lock(&self.next_seed);
        let start = *next;
        *next = (start + (start / SEED_RAMP).clamp(1, MOST_SEEDS)).min(self.graph.vertex_count() as Vertex);
        (start < *next).then_some(start..*next)
    }

    fn work(&self) {
        let (mut component, mut worker) = (Component::new(self.graph), Worker::default());
        let mut progress = Progress { observer: &self.observer, vertices: 0 };
        for seed in std::iter::from_fn(|| self.take_seeds()).flatten() {
            let is_claimed = self.claimed.get(seed as usize).is_some_and(|flag| flag.load(Ordering::Relaxed));
            if is_claimed || !component.copy_from(self.graph, seed) {
                continue;
            }
            if !self.claimed.is_empty() {
                component
                    .originals
                    .iter()
                    .for_each(|&v| self.claimed[v as usize].store(true, Ordering::Relaxed));
            }
            let outcome = self.search(&component, &mut worker, &mut progress);
            lock(&self.results).add(&component.originals, &worker, outcome);
        }
        progress.flush();
    }

    fn search(
        &self,
        component: &Component,
        worker: &mut Worker,
        progress: &mut Progress<'_, '_, O>,
    ) -> Outcome {
        let Component { graph, originals, .. } = component;
        let Worker { capacities, matching, certificate, memory } = worker;
        let whole = self.options.constraints;
        let forbids = |triangle: Triangle| whole.forbids(triangle.map(|v| originals[v as usize]));
        let mut constraints = Constraints::default();
        if !whole.forbids_all() {
            constraints = constraints.forbid_if(&forbids);
        }
        if whole.has_capacities() {
            capacities.clear();
            capacities.extend(originals.iter().map(|&v| whole.capacity(v) as u8));
            constraints = constraints.capacities(capacities);
        }
        matching.reset(originals.len());
        if let Some(start) = self.options.start {
            for (v, &original) in (0..).zip(originals) {
                let mates = start.mates(original).iter().map(|&mate| component.local(mate));
                mates.filter(|&mate| v < mate).for_each(|mate| matching.insert(v, mate));
            }
        }
        memory.reset(originals.len());
        let mut search = Search::new(graph, constraints, matching, memory, self.limits, progress);
        search.solve(self.options.start.is_none(), self.options.budgets, certificate)
    }
}

impl Results<'_> {
    fn add(&mut self, originals: &[Vertex], worker: &Worker, outcome: Outcome) {
        self.matching.adopt(&worker.matching, originals);
        if outcome == Outcome::Finished {
            for (&v, &role) in originals.iter().zip(&worker.certificate.roles) {
                self.roles[v as usize] = role;
            }
            let triangles = worker.certificate.triangles.iter();
            self.triangles.extend(triangles.map(|t| (originals[0], t.map(|v| originals[v as usize]))));
        } else if !matches!(self.outcome, Outcome::Stopped(_)) {
            self.outcome = outcome;
        }
    }
}

/// Passes one thread's progress on in portions.
struct Progress<'a, 'b, O> {
    observer: &'a Mutex<&'b mut O>,
    vertices: usize,
}

impl<O: Observer> Progress<'_, '_, O> {
    fn flush(&mut self) {
        lock(self.observer).observe(Event::Progress { vertices: std::mem::take(&mut self.vertices) });
    }
}

impl<O: Observer> Observer for Progress<'_, '_, O> {
    const EVERY_EVENT: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        if let Event::Progress { vertices } = event {
            self.vertices += vertices;
            if self.vertices >= PROGRESS_PORTION {
                self.flush();
            }
        }
    }
}
