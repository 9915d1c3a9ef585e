//! The edges that gain by being taken, among all those of an instance.
//!
//! An edge that is in no cluster, not in the reference and no exit gains 0 if it stays out, and otherwise
//!
//! ```text
//! scale × weight − y(u) − y(v) + Z(u) + Z(v) − 2 Z(u, v)  =  scale × weight + reach(u) + reach(v) − 2 Z(u, v),
//! ```
//!
//! where Z(u, v) ≥ 0 sums the cuts that hold both ends.

use super::boxes::Boxes;
use super::prices::Prices;
use super::scope::Scope;
use crate::data::graph::Edge;
use crate::data::matching::Matching;
use crate::support::meter;
use crate::support::stop::Pace;
use crate::weighted::data::error::WeightedError;
use crate::weighted::data::instance::Instance;

/// Visits the edge `uv` if it gains and `u` is its smaller end.
#[inline(always)]
fn offer(
    prices: &Prices,
    edge @ [u, v]: Edge,
    weight: i64,
    visit: &mut impl FnMut(Edge, i128) -> Result<(), WeightedError>,
) -> Result<(), WeightedError> {
    let most = prices.factor * i128::from(weight) + prices.reach(u) + prices.reach(v);
    // One branch for both tests, since most edges fail the second and half of them the first.
    if (u < v) & (most > 0) {
        let gain = most - 2 * prices.around_both(u, v);
        if gain > 0 {
            return visit(edge, gain);
        }
    }
    Ok(())
}

/// Finds the edges that gain, for one leaf after another.
pub(super) struct Pairs<'a> {
    /// Without boxes, every edge is looked at.
    boxes: Option<(Boxes<'a>, &'a Matching)>,
}

impl<'a> Pairs<'a> {
    /// Looks at every pair of up to `plain_limit` points.
    pub(super) fn new(
        instance: Instance<'a>,
        is_maximum: bool,
        answer: &'a Matching,
        plain_limit: usize,
    ) -> Self {
        let points = if let Instance::Complete(graph) = instance { graph.point_set() } else { None };
        Self {
            boxes: points
                .filter(|points| points.count() > plain_limit)
                .map(|points| (Boxes::new(points, is_maximum), answer)),
        }
    }

    /// Visits each edge of the scope with a positive gain once, its smaller end first.
    pub(super) fn for_each_gaining(
        &self,
        scope: &Scope<'_>,
        prices: &Prices,
        pace: &mut Pace<'_>,
        mut visit: impl FnMut(Edge, i128) -> Result<(), WeightedError>,
    ) -> Result<(), WeightedError> {
        let visit = &mut visit;
        match (scope.instance, &self.boxes) {
            _ if scope.vertices.is_empty() => Ok(()),
            (Instance::Sparse(graph), _) => scope.vertices.iter().enumerate().try_for_each(|(index, &u)| {
                graph.prefetch_along(&scope.vertices[index..], |v| prices.prefetch(v));
                meter::count(graph.weights(u).len());
                pace.step(graph.weights(u).len())?;
                let mut arcs = graph.graph().neighbours(u).iter().zip(graph.weights(u));
                arcs.try_for_each(|(&v, &weight)| offer(prices, [u, v], weight, visit))
            }),
            (Instance::Complete(graph), None) => scope.vertices.iter().try_for_each(|&v| {
                pace.step(v as usize * graph.point_set().map_or(1, |points| points.steps_per_pair()))?;
                match graph.row(v) {
                    Some(row) => {
                        (0..).zip(row).try_for_each(|(u, &weight)| offer(prices, [u, v], weight, visit))
                    }
                    None => (0..v).try_for_each(|u| offer(prices, [u, v], graph.weight(u, v), visit)),
                }
            }),
            (Instance::Complete(graph), Some((boxes, answer))) => {
                boxes.for_each_hopeful_pair(prices, answer, pace, |u, v| {
                    offer(prices, [u, v], graph.weight(u, v), visit)
                })
            }
        }
    }
}
