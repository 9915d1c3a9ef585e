//! The relaxation: the engine's problem, in which gadgets stand in for clusters and some edges are fixed.

use std::collections::HashMap;

use super::cluster::Cluster;
use super::cluster::table::unit;
use super::problem::{Component, SCALE};
use crate::data::graph::{Edge, Vertex};
use crate::data::matching::Matching;
use crate::support::random::Random;
use crate::weighted::engine::{Engine, Halt, NONE, NodeId, Number};

/// Clusters start with at most this many corners, since such gadgets are cheap. The limit is raised only if
/// snags remain.
const FIRST_CLUSTER_LIMIT: usize = 5;

/// An index into [`Relaxation::clusters`].
pub(super) type ClusterId = usize;

/// Why an edge is in the relaxation's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Plain,
    Cluster(ClusterId),
    Fixed,
}

/// An edge that a branch has taken out of the engine.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fixing<W> {
    pub(super) edge: Edge,
    pub(super) weight: W,
    pub(super) is_in: bool,
}

pub(super) struct Relaxation<'a, W: Number> {
    pub(super) component: Component<'a>,
    pub(super) engine: Engine<W>,
    /// A cluster without sides is an unused slot.
    pub(super) clusters: Vec<Cluster<W>>,
    pub(super) unused_clusters: Vec<ClusterId>,
    /// The clusters that have each vertex as a corner.
    pub(super) memberships: HashMap<Vertex, Vec<ClusterId>>,
    /// The most corners that a new cluster may have by now.
    pub(super) cluster_limit: usize,
    /// The kept clusters that the present trial has changed, as they were.
    pub(super) displaced: Vec<Cluster<W>>,
    /// The cluster of each node of a gadget, counted from the first after the ground.
    pub(super) owners: Vec<u32>,
    pub(super) fixings: Vec<Fixing<W>>,
    /// The edges that are fixed in.
    pub(super) forced: Matching,
    /// The weight of an edge to the ground when the number of edges is prescribed. It is `None` as long as no
    /// place may stay unused.
    pub(super) rest_weight: Option<W>,
    /// The places that the answer is to leave unused.
    pub(super) vacancies: usize,
    /// Where the result has changed since it was last refined.
    pub(super) watched_vertices: Vec<Vertex>,
    pub(super) watched_clusters: Vec<ClusterId>,
    /// The weight of the matched edges at each node, and the sum over all nodes. An edge to the ground counts
    /// twice at its node, so that the sum is twice the matching's weight.
    shares: Vec<W>,
    twice_matched: i128,
    /// What must be added to the engine's weight: the gadgets' bases, the edges fixed in, and a refund of the
    /// cost of the `vacancies`.
    pub(super) offset: i128,
    pub(super) random: Random,
    pub(super) rounds: usize,
    /// Steps taken outside the engine.
    pub(super) own_work: usize,
}

impl<'a, W: Number> Relaxation<'a, W> {
    pub(super) fn new(component: Component<'a>, edges: &[(Edge, W)]) -> Self {
        let count = component.vertex_count();
        let capacities: Vec<u8> = (0..count as Vertex).map(|v| component.capacity(v)).collect();
        Self {
            component,
            engine: Engine::new(&capacities, edges, !component.whole.objective.has_fixed_size()),
            clusters: Vec::new(),
            unused_clusters: Vec::new(),
            memberships: HashMap::new(),
            cluster_limit: component.whole.tuning.cluster_limit.min(FIRST_CLUSTER_LIMIT),
            displaced: Vec::new(),
            owners: Vec::new(),
            fixings: Vec::new(),
            forced: Matching::new(count),
            rest_weight: None,
            vacancies: component.vacancies(),
            watched_vertices: Vec::new(),
            watched_clusters: Vec::new(),
            shares: Vec::new(),
            twice_matched: 0,
            offset: 0,
            random: Random::new(0),
            rounds: 0,
            own_work: 0,
        }
    }

    pub(super) fn vertices(&self) -> std::ops::Range<Vertex> {
        0..self.component.vertex_count() as Vertex
    }

    pub(super) fn is_vertex(&self, node: NodeId) -> bool {
        node < self.vertices().end
    }

    /// The cluster whose gadget has `node`.
    pub(super) fn owner(&self, node: NodeId) -> Option<ClusterId> {
        node.checked_sub(self.vertices().end + 2).map(|index| self.owners[index as usize] as usize)
    }

    pub(super) fn used_clusters(&self) -> impl Iterator<Item = &Cluster<W>> {
        self.clusters.iter().filter(|cluster| !cluster.sides.is_empty())
    }

    /// [`Component::weight`], from the engine if it has the edge, because its lists lie in the component's order.
    pub(super) fn weight(&self, edge: Edge) -> i128 {
        self.engine.weight(edge).map_or_else(|| self.component.weight(edge), |weight| weight.into() / SCALE)
    }

    pub(super) fn work(&self) -> usize {
        self.engine.steps() + self.own_work
    }

    pub(super) fn poll(&self) -> Result<(), Halt> {
        self.component.whole.limits.reached().map_or(Ok(()), |stop| Err(stop.into()))
    }

    /// The weight that the last result promises, without the engine's scale. No answer that uses only the
    /// engine's edges weighs more.
    pub(super) fn value(&self) -> i128 {
        (self.twice_matched / 2 + self.offset) / SCALE
    }

    /// One round: solves, and reads what has changed. After a stop, the result is a partial one.
    pub(super) fn solve(&mut self) -> Result<(), Halt> {
        self.rounds += 1;
        // The first round starts with a greedy pass, whose answer and prices are worth having.
        if self.rounds > 1 {
            self.poll()?;
        }
        let mut result = self.engine.solve(self.component.whole.limits);
        if result == Err(Halt::Infeasible) {
            self.raise_cost_of_rest()?;
            result = self.engine.solve(self.component.whole.limits);
        }
        if result != Err(Halt::Overflow) {
            self.observe();
        }
        result
    }

    fn observe(&mut self) {
        self.shares.resize(self.engine.node_count(), W::ZERO);
        for node in self.engine.take_touched() {
            let share = self.engine.mates(node).iter().fold(W::ZERO, |sum, &mate| {
                let weight = self.engine.weight([node, mate]).expect("a matched edge exists");
                sum + if self.engine.is_ground(mate) { weight + weight } else { weight }
            });
            self.twice_matched +=
                share.into() - std::mem::replace(&mut self.shares[node as usize], share).into();
            match self.owner(node) {
                Some(id) => self.watch(id),
                None => self.watched_vertices.push(node),
            }
        }
        for &id in &self.watched_clusters {
            let (cluster, engine) = (&mut self.clusters[id], &self.engine);
            if cluster.sides.is_empty() {
                continue;
            }
            let mates = cluster.nodes.iter().flat_map(|&node| engine.mates(node));
            cluster.pattern = mates.filter_map(|&mate| cluster.corner_of(mate)).map(unit).sum();
            let taken = cluster.pairs.iter().filter(|&&(link, _)| engine.is_matched(link));
            let promise = taken.fold(cluster.base_weight(), |sum, &(_, weight)| sum + weight);
            let is_true = cluster.table.weight(cluster.pattern).is_some_and(|weight| promise <= weight);
            cluster.choice = cluster.table.choice(cluster.pattern).filter(|_| is_true);
        }
    }

    pub(super) fn watch(&mut self, id: ClusterId) {
        if !std::mem::replace(&mut self.clusters[id].is_watched, true) {
            self.watched_clusters.push(id);
        }
    }

    /// The neighbours of `v` in the result, with `NONE` in an empty slot. A cluster whose pattern is false
    /// contributes none.
    pub(super) fn mates(&self, v: Vertex) -> [(Vertex, Source); 2] {
        let (mut found, mut count, mut seen) = ([(NONE, Source::Plain); 2], 0, None);
        let mut add = |mate: Vertex, source: Source| {
            found[count] = (mate, source);
            count += 1;
        };
        for &mate in self.engine.mates(v) {
            if self.is_vertex(mate) {
                add(mate, Source::Plain);
            } else if let Some(id) = self.owner(mate).filter(|&id| seen.replace(id) != Some(id)) {
                let cluster = &self.clusters[id];
                for [a, b] in cluster.edges_of(cluster.choice.unwrap_or(0)).filter(|edge| edge.contains(&v)) {
                    add(a ^ b ^ v, Source::Cluster(id));
                }
            }
        }
        if self.forced.size() > 0 {
            self.forced.mates(v).iter().for_each(|&mate| add(mate, Source::Fixed));
        }
        found
    }

    /// The edges of the result, with those that `choose` picks in each cluster.
    pub(super) fn edges(&self, choose: impl Fn(&Cluster<W>) -> u32) -> Vec<Edge> {
        let mut edges = Vec::with_capacity(self.vertices().len());
        for v in self.vertices() {
            let mates = self.engine.mates(v).iter().filter(|&&mate| v < mate && self.is_vertex(mate));
            edges.extend(mates.map(|&mate| [v, mate]));
        }
        self.used_clusters().for_each(|cluster| edges.extend(cluster.edges_of(choose(cluster))));
        if self.forced.size() > 0 {
            edges.extend(self.forced.edges());
        }
        edges
    }
}
