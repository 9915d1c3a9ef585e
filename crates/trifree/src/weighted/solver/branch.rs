//! Closing the gap that snags leave: a dive for a good answer, then branching on edges for a proof.

use super::knob;
use super::refine::Snag;
use super::relaxation::Source;
use super::search::{Purpose, Search, Settled};
use crate::data::graph::Edge;
use crate::weighted::data::dual::{Dual, DualNode};
use crate::weighted::engine::{Halt, Number};

/// The steps that branching may take at effort 1: some seconds.
const STEPS: usize = 400_000_000;
/// The prices that the leaves may hold together at effort 1, which keeps a dual to some hundred MiB.
const PRICES: usize = 3_000_000;

impl<W: Number> Search<'_, W> {
    /// The tree that proves the best answer optimal, or `None` if the root's dual is all there is.
    pub(super) fn close_gap(&mut self, snags: Vec<Snag>) -> Result<Option<Vec<DualNode>>, Halt> {
        let root_value = self.relaxation.value();
        if knob("TRACE", 0) > 0 || knob("SNAGS", 0) > 0 {
            eprintln!(
                "snags {} of which clusters {:?}",
                snags.len(),
                snags
                    .iter()
                    .filter_map(|s| if let Snag::Cluster(id) = s {
                        Some(self.relaxation.clusters[*id].corners.len())
                    } else {
                        None
                    })
                    .collect::<Vec<_>>()
            );
        }
        self.dive(snags)?;
        if self.is_beaten(root_value) {
            return Ok(None);
        }
        let root_value = self.recut(root_value)?;
        self.branch(root_value)
    }

    /// Moves the seams between clusters at all snags at once, again and again. Returns the least value seen.
    fn recut(&mut self, mut least: i128) -> Result<i128, Halt> {
        for _ in 0..knob("RECUTS", 30) {
            self.relaxation.clusters.iter_mut().for_each(|cluster| cluster.tries = 0);
            let settled = self.settle(Purpose::Recut, knob("TRIES", 12))?;
            if self.relaxation.value() < least {
                least = self.relaxation.value();
                self.root = Some((self.relaxation.leaf(), 0));
                self.note_bound();
            }
            let Settled::Snagged(snags) = settled else { break };
            if knob("SNAGS", 0) > 0 { eprint!("{}:{} ", snags.len(), self.relaxation.component.unscaled(self.relaxation.value()) - self.best_weight); }
            self.relaxation.recut(&snags)?;
        }
        Ok(least)
    }

    /// Drops an edge at every snag at once, until none is left.
    fn dive(&mut self, mut snags: Vec<Snag>) -> Result<(), Halt> {
        let depth = self.relaxation.fixings.len();
        loop {
            let edges: Vec<Edge> = snags.iter().map(|&snag| self.edge_at(snag)).collect();
            edges.into_iter().try_for_each(|edge| self.relaxation.fix(edge, false))?;
            match self.settle(Purpose::Dive, knob("DTRIES", 4))? {
                Settled::Bounded => break,
                Settled::Snagged(more) => snags = more,
            }
        }
        (depth..self.relaxation.fixings.len()).try_for_each(|_| self.relaxation.unfix())
    }

    /// Depth first, each edge fixed in before it is fixed out, as the dual lists them.
    fn branch(&mut self, root_value: i128) -> Result<Option<Vec<DualNode>>, Halt> {
        let effort = self.relaxation.component.whole.tuning.effort as usize;
        let last_step = self.relaxation.work().saturating_add(STEPS.saturating_mul(effort));
        let most_branches = PRICES.saturating_mul(effort) / self.relaxation.vertices().len();
        let mut nodes = Vec::new();
        while self.relaxation.work() < last_step
            && self.branches < most_branches
            && !self.is_beaten(root_value)
        {
            self.relaxation.clusters.iter_mut().for_each(|cluster| cluster.tries = 0);
            let edge = match self.settle(Purpose::Branch, knob("BTRIES", 6))? {
                Settled::Snagged(_) if self.relaxation.fixings.len() == Dual::MAX_DEPTH => break,
                Settled::Snagged(snags) => self.edge_at(snags[0]),
                Settled::Bounded => {
                    nodes.push(DualNode::Leaf(self.relaxation.leaf()));
                    loop {
                        let Some(&fixing) = self.relaxation.fixings.last() else { return Ok(Some(nodes)) };
                        self.relaxation.unfix()?;
                        if fixing.is_in {
                            self.relaxation.fix(fixing.edge, false)?;
                            break;
                        }
                    }
                    continue;
                }
            };
            self.branches += 1;
            nodes.push(DualNode::Split(edge));
            self.relaxation.fix(edge, true)?;
        }
        Ok(None)
    }

    /// The edge to fix at a snag. It can be fixed in.
    fn edge_at(&self, snag: Snag) -> Edge {
        let relaxation = &self.relaxation;
        let edges: Vec<Edge> = match snag {
            Snag::Triangle(sides) => {
                sides.iter().filter(|&&(_, source)| source != Source::Fixed).map(|&(edge, _)| edge).collect()
            }
            Snag::Cluster(id) => {
                let cluster = &relaxation.clusters[id];
                let taken = cluster
                    .edges_of(cluster.choice_of_like_parity())
                    .filter(|&edge| relaxation.can_force(edge));
                let taken: Vec<Edge> = taken.collect();
                if taken.is_empty() { cluster.edges().collect() } else { taken }
            }
        };
        let free = edges.into_iter().filter(|&edge| relaxation.can_force(edge));
        free.min_by_key(|&edge| relaxation.component.weight(edge))
            .expect("a snag has an edge that some choice takes")
    }
}
