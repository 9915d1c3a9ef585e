//! The weighted solver: a sequence of relaxations for each component. `docs/weighted-solver.md` explains it.
//!
//! Nothing here is trusted: the checker alone says what a dual proves.

mod allowance;
mod branch;
mod cluster;
mod combine;
mod fixing;
mod gains;
mod gap;
mod given;
mod install;
mod leaf;
mod long_edges;
mod planes;
mod point_search;
mod pricing;
mod problem;
mod recut;
mod refine;
mod relaxation;
mod salvage;
mod search;
mod shortlist;
mod trial;
mod twins;

use std::sync::Mutex;

use crate::data::graph::{NO_VERTEX, Vertex};
use crate::data::matching::Matching;
use crate::solve::options::Options;
use crate::support::cache;
use crate::support::stop::{Limits, Stop};
use crate::support::threads::{self, lock};
use crate::weighted::data::dual::{Dual, Leaf, Region};
use crate::weighted::data::instance::{Instance, Objective};
use crate::weighted::data::solution::{Progress, Stats};
pub(super) use pricing::best_gains;
use problem::{Component, Problem, SCALE};
use search::Outcome;

/// The most vertices of a cluster. Choosing a gadget takes time exponential in their number: milliseconds at
/// this many.
const CLUSTER_LIMIT: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// Multiplies what dives, recuts and branches may spend.
    pub(crate) effort: u32,
    /// The most vertices of a cluster.
    pub(crate) cluster_limit: usize,
    /// What an unused place costs at first, if only the largest answers count and they leave any unused.
    pub(crate) unused_price: i128,
}

impl Tuning {
    pub(crate) fn new(effort: u32) -> Self {
        Self { effort, cluster_limit: CLUSTER_LIMIT, unused_price: 0 }
    }
}

/// An answer and its duals, all yet to be checked.
pub(super) struct Found {
    pub(super) matching: Matching,
    /// The best dual. `None` if a stop came before every edge was priced.
    pub(super) dual: Option<Dual>,
    /// A dual without a split, in case `dual` is missing or has splits, which take long to check.
    pub(super) root: Option<Leaf>,
    pub(super) stop: Option<Stop>,
    pub(super) stats: Stats,
}

/// Not even 128 bits hold the prices.
#[derive(Debug)]
pub(super) struct Overflow;

/// `first` must be feasible: a 2-factor, or a largest matching, if the objective asks for one.
pub(super) fn search(
    instance: Instance<'_>,
    objective: Objective,
    options: &Options<'_>,
    limits: Limits<'_>,
    tuning: Tuning,
    first: Matching,
    progress: &mut (dyn FnMut(Progress) + Send),
) -> Result<Found, Overflow> {
    let (order, locals, sizes) = components(instance);
    let constraints = options.constraints;
    let whole = Problem { instance, objective, constraints, limits, tuning, first: &first, locals: &locals };
    let mut rest = &order[..];
    let mut parts: Vec<&[Vertex]> = sizes.iter().filter_map(|&size| rest.split_off(..size)).collect();
    // The gap can be reported only when every component has a bound, so the small ones go first.
    parts.sort_by_key(|part| part.len());

    let tally = Mutex::new(Tally { objective, weight: 0, bound: 0, unbounded: parts.len(), progress });
    let mut outcomes: Vec<Option<Outcome>> = parts.iter().map(|_| None).collect();
    let threads = if parts.len() > 1 { threads::count(options.threads) } else { 1 };
    threads::for_each(threads, parts.iter().zip(&mut outcomes), |(&originals, outcome)| {
        let (component, mut last) = (Component { whole: &whole, originals }, (0, None));
        let mut report = |weight, bound| lock(&tally).replace(&mut last, weight, bound);
        let narrow = search::solve::<i64>(component, &mut report);
        *outcome = narrow.or_else(|_| search::solve::<i128>(component, &mut report)).ok();
    });

    let (mut matching, mut stop, mut stats) = (Matching::new(locals.len()), None, Stats::default());
    let empty = || Leaf::new(SCALE, Vec::new(), Vec::new(), Vec::new(), Some(Vec::new()));
    // The merged duals without splits: of the components that needed no branching, and of those that did.
    let (mut common, mut apart) = (empty(), empty());
    let (mut regions, mut is_priced) = (Vec::new(), true);
    for (originals, outcome) in parts.into_iter().zip(outcomes) {
        let outcome = outcome.ok_or(Overflow)?;
        outcome
            .edges
            .iter()
            .for_each(|&[u, v]| matching.insert(originals[u as usize], originals[v as usize]));
        (stop, is_priced) = (stop.or(outcome.stop), is_priced && outcome.is_priced);
        stats.add(outcome.stats);
        let Some(mut root) = outcome.root else { continue };
        combine::renumber(&mut root, originals);
        combine::absorb(if outcome.tree.is_some() { &mut apart } else { &mut common }, root);
        if let Some(mut tree) = outcome.tree {
            combine::renumber_tree(&mut tree, originals);
            regions.push(Region::new(originals.to_vec(), tree));
        }
    }
    let root = (!is_priced || !regions.is_empty()).then(|| {
        combine::absorb(&mut apart, common.clone());
        apart
    });
    let dual = is_priced.then(|| combine::combine(common, regions, &matching));
    let root = root.filter(|root| dual.is_some() || !root.prices.is_empty());
    Ok(Found { matching, dual, root, stop, stats })
}

/// The vertices that have an edge, component by component; each one's place in its component; and the sizes.
///
/// A component is numbered breadth-first, so that neighbours lie close in memory.
fn components(instance: Instance<'_>) -> (Vec<Vertex>, Vec<Vertex>, Vec<usize>) {
    let count = instance.vertex_count();
    let Instance::Sparse(graph) = instance else {
        let all: Vec<Vertex> = (0..count as Vertex).collect();
        return (all.clone(), all, if count > 1 { vec![count] } else { Vec::new() });
    };
    let graph = graph.graph();
    let (mut order, mut locals, mut sizes) = (Vec::with_capacity(count), vec![NO_VERTEX; count], Vec::new());
    for seed in graph.vertices() {
        if locals[seed as usize] != NO_VERTEX || graph.degree(seed) == 0 {
            continue;
        }
        let (start, mut next) = (order.len(), order.len());
        locals[seed as usize] = 0;
        order.push(seed);
        while let Some(&v) = order.get(next) {
            if 2 * graph.edge_count() >= cache::CACHED_ARCS {
                graph.prefetch_along(&order[next..], |w| cache::prefetch(&locals, w as usize));
            }
            for &w in graph.neighbours(v) {
                if locals[w as usize] == NO_VERTEX {
                    locals[w as usize] = (order.len() - start) as Vertex;
                    order.push(w);
                }
            }
            next += 1;
        }
        sizes.push(next - start);
    }
    (order, locals, sizes)
}

/// The sums of what the components have reported.
struct Tally<'a> {
    objective: Objective,
    weight: i128,
    bound: i128,
    /// The components without a bound so far.
    unbounded: usize,
    progress: &'a mut (dyn FnMut(Progress) + Send),
}

impl Tally<'_> {
    fn replace(&mut self, last: &mut (i128, Option<i128>), weight: i128, bound: Option<i128>) {
        let bound = bound.or(last.1);
        self.weight += weight - last.0;
        self.bound += bound.unwrap_or(0) - last.1.unwrap_or(0);
        self.unbounded -= usize::from(bound.is_some() && last.1.is_none());
        *last = (weight, bound);
        if self.unbounded == 0 {
            let [weight, bound] = [self.weight, self.bound].map(|value| Some(self.objective.signed(value)));
            (self.progress)(Progress { weight, bound });
        }
    }
}
