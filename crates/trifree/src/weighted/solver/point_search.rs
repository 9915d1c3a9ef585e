//! Pricing a point set: a search in the k-d tree for the pairs that gain most.
//!
//! The checker has a search of its own. So a pair that this one misses can leave a gap, but cannot make a
//! bound false.

use super::gains::Gains;
use super::planes::Planes;
use super::problem::SCALE;
use super::shortlist::{Shortlist, scatter};
use crate::data::graph::Vertex;
use crate::support::stop::{Pace, Stop};
use crate::weighted::data::complete::CompleteGraph;
use crate::weighted::data::point_tree::PointTree;
use crate::weighted::data::points::Points;

/// A node with at most this many points is scanned point by point. The first number is for short edges, and
/// the second for long ones.
const PLAIN_SIZES: [usize; 2] = [32, 64];
/// The errors of floating point stay below this share of a price.
const SLACK: f64 = 1e-15;

/// Upper bounds on what the points v of a node contribute to the gain of a pair.
#[derive(Clone, Copy)]
struct Promise {
    /// The point with the largest reach.
    leader: Vertex,
    /// The largest `reach(v)`, and the largest `reach(v) − 2 Z(leader, v)`.
    reaches: [i128; 2],
}

pub(super) struct PointSearch<'a> {
    graph: &'a CompleteGraph,
    points: &'a Points,
    tree: &'a PointTree,
    gains: &'a Gains,
    is_maximum: bool,
    /// `None` for a node without a point that is sought.
    promises: Vec<Option<Promise>>,
    planes: Option<Planes>,
    plain_size: usize,
    /// The reach of each point, by its position in the tree.
    reaches: Vec<i128>,
    /// The same in units of weight, as floats that are rounded up.
    rough_reaches: Vec<f64>,
    spare: Vec<f64>,
    lengths: Vec<f64>,
}

impl<'a> PointSearch<'a> {
    /// `None` for a matrix.
    pub(super) fn new(graph: &'a CompleteGraph, gains: &'a Gains, is_maximum: bool) -> Option<Self> {
        let (points, tree) = graph.point_tree()?;
        let reaches: Vec<i128> = tree.vertices.iter().map(|&v| gains.reach(v)).collect();
        Some(Self {
            graph,
            points,
            tree,
            gains,
            is_maximum,
            promises: Vec::new(),
            planes: None,
            plain_size: PLAIN_SIZES[usize::from(is_maximum)],
            rough_reaches: reaches.iter().map(|&reach| roughly(reach)).collect(),
            reaches,
            spare: vec![0.0; points.dimension()],
            lengths: Vec::new(),
        })
    }

    /// Fills the shortlist. `target` gives the site of a vertex's partner in the last result, or a guess at
    /// it.
    pub(super) fn run<'t>(
        &mut self,
        list: &mut Shortlist<'_>,
        target: impl Fn(Vertex) -> Option<&'t [f64]>,
        pace: &mut Pace<'_>,
    ) -> Result<(), Stop> {
        let (count, mut stack) = (self.tree.vertices.len(), Vec::new());
        self.summarise(|_| true, pace)?;
        if self.is_maximum && Planes::suit(self.points) {
            let leaders = self.promises.iter().flatten().map(|promise| (promise.leader, promise.reaches));
            self.planes = Some(Planes::new(self.points, self.tree, self.gains, leaders, target, pace)?);
        }
        for position in 0..count {
            self.search(position, position + 1..count, list, &mut stack, pace)?;
        }
        // A point whose list filled up has skipped pairs that may be among the best of their other ends. So
        // search for those from the other ends.
        if self.tree.vertices.iter().all(|&v| list.bar(v) == 0) {
            return Ok(());
        }
        self.summarise(|v| list.bar(v) > 0, pace)?;
        (0..count).try_for_each(|position| self.search(position, 0..position, list, &mut stack, pace))
    }

    fn summarise(&mut self, is_sought: impl Fn(Vertex) -> bool, pace: &mut Pace<'_>) -> Result<(), Stop> {
        let (tree, gains) = (self.tree, self.gains);
        self.promises.clear();
        // The descendants of a node that is scanned point by point need no summary.
        for node in (0..tree.node_count())
            .take_while(|&node| node == 0 || tree.range((node - 1) / 2).len() > self.plain_size / 2)
        {
            pace.step(tree.range(node).len())?;
            let sought = tree.range(node).map(|at| (self.reaches[at], tree.vertices[at]));
            let sought = sought.filter(|&(_, v)| is_sought(v));
            self.promises.push(sought.clone().max().map(|(lead, leader)| {
                let apart = sought.fold(lead - gains.shared(leader, leader), |apart, (reach, v)| {
                    if reach > apart { apart.max(reach - gains.shared(leader, v)) } else { apart }
                });
                Promise { leader, reaches: [lead, apart] }
            }));
        }
        Ok(())
    }

    /// Offers the pairs of one point with those at the `others` positions, unless they cannot make its list.
    fn search(
        &mut self,
        position: usize,
        others: std::ops::Range<usize>,
        list: &mut Shortlist<'_>,
        stack: &mut Vec<(i128, usize)>,
        pace: &mut Pace<'_>,
    ) -> Result<(), Stop> {
        let (tree, points) = (self.tree, self.points);
        let (u, from, reach) = (tree.vertices[position], tree.site(position), self.reaches[position]);
        let mut needed = list.bar(u) - reach;
        stack.push((i128::MAX, 0));
        while let Some((most, node)) = stack.pop() {
            if most <= needed {
                continue;
            }
            if let Some([left, right]) =
                tree.children(node).filter(|_| tree.range(node).len() > self.plain_size)
            {
                pace.step(2 * points.steps_per_pair())?;
                let mut rate = |child: usize| {
                    let range = tree.range(child);
                    let most = if range.start >= others.end || others.start >= range.end {
                        i128::MIN
                    } else if !self.is_maximum && range.contains(&position) {
                        // The point's own boxes can hardly ever be spared.
                        self.promises[child].map_or(i128::MIN, |_| i128::MAX)
                    } else {
                        self.most(position, child, needed)
                    };
                    (most, child)
                };
                let (left, right) = (rate(left), rate(right));
                // Search the more promising child first. Break ties by a hash, so that coinciding points do
                // not all pick the same few partners.
                let is_left_first = (left.0, scatter(u, node as u32).count_ones() % 2) > (right.0, 0);
                for side in if is_left_first { [right, left] } else { [left, right] } {
                    if side.0 > needed {
                        stack.push(side);
                    }
                }
                continue;
            }
            let range = tree.range(node);
            let range = range.start.max(others.start)..range.end.min(others.end);
            pace.step(range.len() * points.steps_per_pair())?;
            points.lengths(from, tree.sites(range.clone()), &mut self.lengths);
            let sign = if self.is_maximum { 1.0 + SLACK } else { SLACK - 1.0 };
            let mut least = -roughly(-needed) - points.leeway();
            for (other, (length, rough_reach)) in
                range.clone().zip(self.lengths.iter().zip(&self.rough_reaches[range]))
            {
                // A capped weight is less than its length.
                if sign * length.min(CompleteGraph::MAX_WEIGHT as f64) + rough_reach >= least {
                    let v = tree.vertices[other];
                    let weight = SCALE * i128::from(self.graph.weight(u, v));
                    list.offer([u, v], if self.is_maximum { weight } else { -weight });
                    if list.bar(u) - reach > needed {
                        needed = list.bar(u) - reach;
                        least = -roughly(-needed) - points.leeway();
                    }
                }
            }
        }
        Ok(())
    }

    /// An upper bound on the engine's weight of an edge from the site `from` to a point of the node.
    #[inline(always)]
    fn best_weight(&mut self, from: &[f64], node: usize) -> i128 {
        let points = self.points;
        let weight = if !self.is_maximum {
            -points.least_weight(self.tree.least_span(points, from, node, &mut self.spare))
        } else if points.wraps() {
            points.heaviest()
        } else {
            let (low, high) = self.tree.corners(node);
            for (axis, far) in self.spare.iter_mut().enumerate() {
                *far = if from[axis] - low[axis] > high[axis] - from[axis] { low[axis] } else { high[axis] };
            }
            points.most_weight(points.span(from, &self.spare))
        };
        SCALE * i128::from(weight)
    }

    /// An upper bound on `gain − reach(u)` over the pairs of the point u at `position` with the points of the
    /// node. It is not refined once it is at most `needed`.
    #[inline(always)]
    fn most(&mut self, position: usize, node: usize, needed: i128) -> i128 {
        let Some(Promise { leader, reaches }) = self.promises[node] else { return i128::MIN };
        let from = self.tree.site(position);
        let [lead, apart] = match &self.planes {
            Some(planes) => planes.most(self.points, from, node, leader, &mut self.lengths),
            None => {
                let weight = self.best_weight(from, node);
                [weight + reaches[0], weight + reaches[1]]
            }
        };
        if lead <= needed || apart == lead {
            return lead;
        }
        // Cuts are nested, so Z(u, v) is at least Z(leader, v) or at least Z(u, leader).
        apart.max(lead - self.gains.shared(self.tree.vertices[position], leader))
    }
}

/// Converts an amount from the engine's scale to units of weight, rounding up.
#[inline]
fn roughly(amount: i128) -> f64 {
    // The conversion from 128 bits is slow.
    let amount = i64::try_from(amount).map_or_else(|_| amount as f64, |amount| amount as f64) / SCALE as f64;
    amount + SLACK * amount.abs()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::weighted::Objective;
    use crate::weighted::check::tests::{far_pairs, gaining_of_all, random_leaf};
    use crate::weighted::data::tests::{KINDS, random_points};

    #[test]
    fn each_point_finds_its_best_gains() {
        let mut rng = fastrand::Rng::with_seed(1);
        for run in 0..480 {
            let count = rng.usize(1..[60, 60, 280][run % 3]);
            let graph = random_points(&mut rng, count, run % KINDS);
            let mates = far_pairs(&graph);
            for objective in [Objective::CheapestFactor, Objective::HeaviestFactor] {
                let leaf = random_leaf(&mut rng, &graph, objective);
                let (gains, all) = (Gains::new(count, &leaf), gaining_of_all(&graph, objective, &leaf));
                let mut list = Shortlist::new(count, &gains, &|_| true);
                let mut search = PointSearch::new(&graph, &gains, objective.is_maximum()).unwrap();
                search
                    .run(
                        &mut list,
                        |v| mates.mates(v).first().map(|&w| graph.point_set().unwrap().site(w)),
                        &mut Pace::default(),
                    )
                    .unwrap();
                let (found, mut best) = (list.into_edges(), vec![[0; 2]; count]);
                for &(edge, gain) in &all {
                    for end in edge {
                        let [of_all, of_found] = &mut best[end as usize];
                        *of_all = gain.max(*of_all);
                        *of_found = (gain * i128::from(found.binary_search(&edge).is_ok())).max(*of_found);
                    }
                }
                assert!(best.iter().all(|[a, b]| a == b), "{objective:?} {graph:?}\n{leaf:?}");
                assert!(found.iter().all(|edge| all.binary_search_by_key(edge, |&(edge, _)| edge).is_ok()));
            }
        }
    }
}
