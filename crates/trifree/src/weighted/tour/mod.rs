//! Tours of a complete graph: the cycles of the best 2-factor, joined and improved, with its dual as their bound.
//!
//! `costs` says which edges to try, `patch` joins the cycles, `clumps` orders repeated places, and `improve` applies each
//! `chain` to a `ring`. `check` uses none of them, and alone sets the weight and the bound.

mod chain;
pub(super) mod check;
mod clumps;
mod costs;
pub(super) mod data;
mod improve;
mod patch;
mod ring;

use std::borrow::Cow;

use super::data::complete::CompleteGraph;
use super::data::error::WeightedError;
use super::data::instance::Instance;
use super::data::solution::{Progress, Solution};
use super::entry::solve_observed;
use crate::applications::budget::Budget;
use crate::data::graph::Vertex;
use crate::support::stop::{Limits, Stop};
use costs::{Candidates, Costs};
use data::{Goal, Tour};

/// The part of a time limit that the 2-factor may use. The rest is kept for the tour.
const FACTOR_SHARE: f64 = 0.75;

/// Finds a short or a long tour of a complete graph, with a checked bound on the best.
///
/// It joins the cycles of the best triangle-free 2-factor, and improves the result by local search. For
/// [`Goal::Longest`] and weights that are not negative, the tour has at least 3/4 of that factor's weight.
///
/// ```
/// use trifree::Budget;
/// use trifree::weighted::{self, CompleteGraph, Goal, Metric};
///
/// let corners = [[0.0, 0.0], [3.0, 4.0], [3.0, 0.0], [0.0, 4.0]];
/// let points = CompleteGraph::from_points(corners.map(|[x, y]| [x, y, 0.0]).to_vec(), Metric::Euclidean)?;
/// let tour = weighted::tour(&points, Goal::Shortest, &Budget::default())?;
/// assert_eq!((tour.order(), tour.weight(), tour.is_proved()), (&[0, 2, 1, 3][..], 14, true));
/// # Ok::<(), weighted::WeightedError>(())
/// ```
///
/// # Errors
///
/// Refuses a graph that is not complete, and weights too large for exact arithmetic.
pub fn tour<'a>(
    instance: impl Into<Instance<'a>>,
    goal: Goal,
    budget: &Budget<'_>,
) -> Result<Tour, WeightedError> {
    tour_observed(instance, goal, budget, &mut |_| {})
}

/// [`tour`], telling `progress` the best bound and the best tour so far.
///
/// # Errors
///
/// As [`tour`].
pub fn tour_observed<'a>(
    instance: impl Into<Instance<'a>>,
    goal: Goal,
    budget: &Budget<'_>,
    progress: &mut (dyn FnMut(Progress) + Send),
) -> Result<Tour, WeightedError> {
    let (instance, mut options) = (instance.into(), budget.options());
    let limits = options.limits();
    check::require_complete(instance)?;
    if instance.vertex_count() <= check::MOST_WITH_ONE_TOUR {
        let order: Vec<Vertex> = (0..instance.vertex_count() as Vertex).collect();
        let weight = check::weigh_tour(instance, &order)?;
        return Ok(Tour { order, weight, bound: Some(weight), factor: None, stop: None });
    }
    options.time_limit = options.time_limit.map(|limit| limit.mul_f64(FACTOR_SHARE));
    let mut report_bound = |news: Progress| progress(Progress { weight: None, ..news });
    let factor = solve_observed(instance, goal.objective(), &options, &mut report_bound)?;
    let (order, stop) = search(&*as_complete(instance)?, goal, &factor, options.effort, limits, progress);
    let (weight, bound) = (check::weigh_tour(instance, &order)?, factor.bound());
    let stop = stop.or(factor.stop()).filter(|_| bound != Some(weight));
    Ok(Tour { order, weight, bound, factor: Some(factor), stop })
}

fn search(
    graph: &CompleteGraph,
    goal: Goal,
    factor: &Solution,
    effort: u32,
    limits: Limits<'_>,
    progress: &mut dyn FnMut(Progress),
) -> (Vec<Vertex>, Option<Stop>) {
    let costs = Costs::new(graph, goal, factor.dual());
    let (candidates, early_stop) = Candidates::new(&costs, factor.matching(), limits);
    // Only the second start has a guarantee, and nothing from here on makes a tour worse.
    let mut starts =
        [patch::greedily(&costs, &candidates, factor.matching()), patch::in_a_row(&costs, factor.matching())];
    starts.sort_by_cached_key(|order| -goal.objective().signed(costs.weight_of(order)));
    let [mut start, _] = starts;
    if goal == Goal::Shortest
        && let Some(other) = clumps::reorder(&costs, &candidates, &start, effort, limits)
        && costs.weight_of(&other) < costs.weight_of(&start)
    {
        start = other;
    }
    let bound = factor.bound();
    let mut report = |weight| progress(Progress { weight: Some(weight), bound });
    let (mut order, stop) = improve::improve(&costs, candidates, start, bound, effort, limits, &mut report);
    normalise(&mut order);
    (order, early_stop.or(stop))
}

/// Starts at vertex 0, towards the smaller of its neighbours.
fn normalise(order: &mut [Vertex]) {
    let first = order.iter().position(|&v| v == 0).unwrap_or(0);
    order.rotate_left(first);
    if order.get(1) > order.last() {
        order[1..].reverse();
    }
}

/// The search looks weights up at random, which is slow in a list of edges.
fn as_complete(instance: Instance<'_>) -> Result<Cow<'_, CompleteGraph>, WeightedError> {
    if let Instance::Complete(graph) = instance {
        return Ok(Cow::Borrowed(graph));
    }
    let n = instance.vertex_count();
    let weights = (0..n as Vertex).flat_map(|u| (0..u).filter_map(move |v| instance.weight(u, v)));
    CompleteGraph::from_lower_triangle(n, weights.collect()).map(Cow::Owned)
}
