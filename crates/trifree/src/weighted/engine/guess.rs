//! Better first prices, for a solve that has got stuck far from the final ones.
//!
//! If weights come from the vertices, large trees meet one at a time, and each is grown again after its
//! augmentation. Prices that are nearly right leave only short searches. No proof rests on these guesses.

use super::node::{Link, NodeId};
use super::number::Number;
use super::{Engine, Halt};
use crate::support::stop::Limits;

/// A fit is taken if its typical error is at most this share of the spread of the weights.
const GOOD_FIT: f64 = 1.0 / 64.0;
/// Fitting goes on for as long as each sweep leaves at most this share of the squared error.
const SLOW_FIT: f64 = 0.8;
/// The middle half of the rounded weights spans about 2^this values.
const KEPT_BITS: u32 = 8;
/// Dropping fewer bits than this makes too few ties to be worth a solve.
const LEAST_DROPPED_BITS: u32 = 4;
/// The spread of the weights is estimated from about this many.
const SAMPLES: usize = 1024;

impl<W: Number> Engine<W> {
    /// Drops the matching and takes better prices, if it can guess any. Returns whether it did.
    pub(super) fn start_again(&mut self, limits: Limits<'_>) -> Result<bool, Halt> {
        // With gadgets, the graph has been solved before, and its prices are better than any guess.
        if self.nodes.len() > self.ground as usize + 2 {
            return Ok(false);
        }
        let spread = self.spread();
        let guess = match self.fitted_prices(spread, limits)? {
            None => self.coarse_prices(spread, limits)?,
            fitted => fitted,
        };
        let Some(prices) = guess else { return Ok(false) };
        let prices = prices.into_iter().map(W::narrowed).collect::<Result<Vec<W>, Halt>>()?;
        *self = self.rebuilt(|weight| weight);
        (0..self.ground).for_each(|v| self.touch(v));
        self.start_from(&prices).map(|()| true)
    }

    /// If each weight is nearly the sum of a value at each end: those values, by least squares.
    fn fitted_prices(&mut self, spread: W, limits: Limits<'_>) -> Result<Option<Vec<i128>>, Halt> {
        let (mut values, mut last_error) = (vec![0.0; self.ground as usize], f64::INFINITY);
        loop {
            let (mut squares, mut arc_count) = (0.0, 0.0);
            for v in 0..self.ground {
                let (mut sum, mut degree) = (0.0, 0.0);
                for (head, weight) in self.inner_edges_at(v) {
                    let error = weight.roughly() - values[v as usize] - values[head as usize];
                    (sum, degree, squares) = (sum + error, degree + 1.0, squares + error * error);
                }
                values[v as usize] += sum / f64::max(degree, 1.0);
                arc_count += degree;
                self.steps += degree as usize;
                self.poll(limits)?;
            }
            // Once the error is far below 1, rounding gives the exact values.
            let error = (squares / f64::max(arc_count, 1.0)).max(1e-4);
            if error > SLOW_FIT * last_error {
                let is_good = error.sqrt() <= GOOD_FIT * spread.roughly();
                return Ok(is_good.then(|| values.into_iter().map(|value| value.round() as i128).collect()));
            }
            last_error = error;
        }
    }

    /// The final prices for rounded weights. Those tie, so one phase serves many augmentations.
    fn coarse_prices(&mut self, spread: W, limits: Limits<'_>) -> Result<Option<Vec<i128>>, Halt> {
        let dropped = (spread.differing_bits(W::ZERO) as u32).saturating_sub(KEPT_BITS);
        if dropped < LEAST_DROPPED_BITS {
            return Ok(None);
        }
        // These weights have too small a spread to be rounded in their turn.
        let mut coarse = self.rebuilt(|weight| (weight >> dropped) + (weight >> dropped));
        let result = coarse.solve(limits);
        (self.steps, self.phases, self.polled) = (coarse.steps, coarse.phases, coarse.polled);
        let price = |v: NodeId| coarse.price(v).into().saturating_mul(1 << (dropped - 1));
        result.map(|()| Some((0..self.ground).map(price).collect()))
    }

    /// The distance between the quartiles of the weights.
    fn spread(&self) -> W {
        let sampled = (0..self.ground).step_by(self.ground as usize / SAMPLES + 1);
        let mut weights = Vec::from_iter(sampled.filter_map(|v| Some(self.inner_edges_at(v).last()?.1)));
        weights.sort_unstable();
        let quartile = |index: usize| weights.get(index * weights.len() / 4).copied().unwrap_or(W::ZERO);
        quartile(3) - quartile(1)
    }

    /// The edges at `v` that do not lead to the ground.
    fn inner_edges_at(&self, v: NodeId) -> impl Iterator<Item = (NodeId, W)> {
        self.edges_at(v).filter(|&(head, _)| head < self.ground)
    }

    /// An engine without a matching for the same graph, which carries on the counts of work.
    fn rebuilt(&self, weigh: impl Fn(W) -> W) -> Self {
        let capacities = Vec::from_iter((0..self.ground).map(|v| self.capacity(v)));
        let mut edges: Vec<(Link, W)> = Vec::with_capacity(self.arcs.len() / 2);
        for v in 0..self.ground {
            let onward = self.edges_at(v).filter(|&(head, _)| v < head);
            edges.extend(onward.map(|(head, weight)| ([v, head], weigh(weight))));
        }
        Self {
            steps: self.steps,
            phases: self.phases,
            polled: self.polled,
            ..Self::new(&capacities, &edges, false)
        }
    }
}
