//! Tightening the relaxation where its result is no answer: new clusters, larger ones, and other gadgets.

use super::cluster::Cluster;
use super::cluster::table::Choice;
use super::relaxation::{ClusterId, Relaxation, Source};
use crate::data::graph::{Edge, Vertex};
use crate::weighted::engine::{Halt, NONE, Number};

/// The approximate cost in steps of letting the clusters at one snag grow to the full limit.
const STEPS_PER_LARGE_CLUSTER: usize = 50_000;
/// For this many snags that is always affordable.
const FEW_SNAGS: usize = 4;

/// Each gadget that is shared costs a pass over the clusters, so a round with more false patterns shares none.
const MOST_SHARED: usize = 8;

/// How one round is refined.
#[derive(Clone, Copy)]
pub(super) struct Policy {
    /// How many gadgets a cluster may try before it counts as a snag.
    pub(super) most_tries: usize,
    /// Whether triangles wait until no pattern is false. Many only accompany a false pattern, and merging
    /// them would move the seams that a recut has just chosen.
    pub(super) triangles_wait: bool,
    /// Whether a new gadget also goes to the clusters with the same table.
    pub(super) shares_gadgets: bool,
}

/// The three sides of a forbidden triangle of the result, each with its source.
pub(super) type Sides = [(Edge, Source); 3];

/// A fault of the result that refining cannot mend.
#[derive(Clone, Copy, Debug)]
pub(super) enum Snag {
    /// Its cluster would be too large.
    Triangle(Sides),
    /// Too many of its gadgets were false.
    Cluster(ClusterId),
}

impl<W: Number> Relaxation<'_, W> {
    /// Refines the last result. If nothing could be changed, returns the snags, of which an answer has none.
    pub(super) fn refine(&mut self, policy: Policy) -> Result<Option<Vec<Snag>>, Halt> {
        let (mut vertices, watched) =
            (std::mem::take(&mut self.watched_vertices), std::mem::take(&mut self.watched_clusters));
        let (mut snags, mut renewed) = (Vec::new(), Vec::new());
        for id in watched {
            let cluster = &mut self.clusters[id];
            cluster.is_watched = false;
            vertices.extend(&cluster.corners);
            if cluster.choice.is_none() && !cluster.sides.is_empty() {
                if cluster.tries < policy.most_tries {
                    cluster.remember();
                    renewed.push(id);
                } else {
                    snags.push(Snag::Cluster(id));
                    self.watch(id);
                }
            }
        }
        self.own_work += vertices.len();
        let mut triangles: Vec<Sides> = vertices.iter().filter_map(|&v| self.triangle_at(v)).collect();
        triangles.sort_unstable_by_key(|sides| sides[0].0);
        triangles.dedup();

        let mut grown: Vec<ClusterId> = Vec::new();
        let may_merge = renewed.is_empty() || !policy.triangles_wait;
        for sides in triangles {
            if may_merge && self.is_intact(sides) {
                if let Some(id) = self.merge(sides)? {
                    grown.push(id);
                    continue;
                }
                snags.push(Snag::Triangle(sides));
            }
            self.watched_vertices.push(sides[0].0[0]);
        }
        if renewed.is_empty() && grown.is_empty() {
            return Ok(Some(snags));
        }
        grown.iter().try_for_each(|&id| self.tabulate(id))?;
        renewed.iter().chain(&grown).try_for_each(|&id| self.renew_gadget(id))?;
        if policy.shares_gadgets && renewed.len() <= MOST_SHARED {
            renewed.into_iter().try_for_each(|id| self.share_gadget(id))?;
        }
        Ok(None)
    }

    /// Raises the size limit of clusters to its maximum, unless there are so many `snags` that recutting
    /// small clusters is cheaper.
    ///
    /// Returns whether it did.
    pub(super) fn widen_clusters_for(&mut self, snags: usize) -> bool {
        let tuning = self.component.whole.tuning;
        let is_cheap = snags <= FEW_SNAGS + self.work() / STEPS_PER_LARGE_CLUSTER || tuning.effort == 0;
        let widens = snags > 0 && is_cheap && self.cluster_limit < tuning.cluster_limit;
        if widens {
            self.cluster_limit = tuning.cluster_limit;
        }
        widens
    }

    /// Whether no cluster of these sides has been merged or dissolved since the last solve.
    pub(super) fn is_intact(&self, sides: Sides) -> bool {
        !sides
            .iter()
            .any(|&(_, source)| matches!(source, Source::Cluster(id) if self.clusters[id].choice.is_none()))
    }

    /// The forbidden triangle through `v` in the result, its sides in one order whichever corner `v` is.
    fn triangle_at(&self, v: Vertex) -> Option<Sides> {
        if self.engine.mates(v).len() + self.forced.degree(v) < 2 {
            return None;
        }
        let [(a, to_a), (b, to_b)] = self.mates(v);
        if b == NONE {
            return None;
        }
        let (_, across) = self.mates(a).into_iter().find(|&(mate, _)| mate == b)?;
        let mut sides =
            [([v, a], to_a), ([v, b], to_b), ([a, b], across)].map(|(e, source)| (ascending(e), source));
        sides.sort_unstable_by_key(|&(edge, _)| edge);
        self.component.forbids([v, a, b]).then_some(sides)
    }

    /// Makes one cluster of a triangle's sides and the clusters that own them, unless it would be too large.
    ///
    /// It is left without a table or a gadget.
    fn merge(&mut self, sides: Sides) -> Result<Option<ClusterId>, Halt> {
        let (mut parts, mut corners) = (Vec::new(), Vec::new());
        for (edge, source) in sides {
            match source {
                Source::Plain => corners.extend(edge),
                Source::Cluster(id) if !parts.contains(&id) => parts.push(id),
                _ => {}
            }
        }
        parts.iter().for_each(|&id| corners.extend(&self.clusters[id].corners));
        corners.sort_unstable();
        corners.dedup();
        let side_count = 3 + parts.iter().map(|&id| self.clusters[id].sides.len()).sum::<usize>();
        // A cluster of one edge is always allowed. It is the only way to exclude a triangle whose other two
        // sides are fixed in.
        if corners.len() > self.cluster_limit.max(2) || side_count > Choice::BITS as usize {
            return Ok(None);
        }
        let mut merged = Cluster::new();
        for id in parts {
            let part = self.withdraw(id)?;
            for (index, side) in part.sides.iter().enumerate() {
                merged.add_side(part.edge(side), side.weight, part.choice.unwrap_or(0) >> index & 1 == 1);
            }
        }
        for (edge, _) in sides.into_iter().filter(|&(_, source)| source == Source::Plain) {
            let weight = self.engine.remove_edge(edge)?.expect("a plain edge is in the engine");
            merged.add_side(edge, weight, true);
        }
        Ok(Some(self.enlist(merged)))
    }

    /// Stores a new cluster. It remembers its current pattern as the first false one.
    pub(super) fn enlist(&mut self, mut merged: Cluster<W>) -> ClusterId {
        merged.remember();
        self.place(merged)
    }

    pub(super) fn place(&mut self, cluster: Cluster<W>) -> ClusterId {
        let id = self.unused_clusters.pop().unwrap_or(self.clusters.len());
        cluster.corners.iter().for_each(|&v| self.memberships.entry(v).or_default().push(id));
        match self.clusters.get_mut(id) {
            Some(slot) => *slot = Cluster { is_watched: slot.is_watched, ..cluster },
            None => self.clusters.push(cluster),
        }
        id
    }
}

pub(super) fn ascending([u, v]: Edge) -> Edge {
    [u.min(v), u.max(v)]
}
