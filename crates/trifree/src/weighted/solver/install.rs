//! Putting a cluster's gadget into the engine, and taking it out.
//!
//! A lowering step is a node joined to its corner. Unless it is paired with another step, it must be matched
//! to the corner, and so uses a place there. A raising step is a path of two nodes from the corner. They are
//! matched to each other unless the far one is paired, and only then does the near one use a place.

use super::cluster::Cluster;
use super::cluster::choose::Chooser;
use super::cluster::gadget::Gadget;
use super::cluster::table::{Choice, Table};
use super::relaxation::{ClusterId, Relaxation};
use crate::weighted::engine::{Halt, NONE, NodeId, Number};

impl<W: Number> Relaxation<'_, W> {
    /// Fills the cluster's table, taking account of the edges that are fixed in.
    pub(super) fn tabulate(&mut self, id: ClusterId) -> Result<(), Halt> {
        self.poll()?;
        let cluster = &self.clusters[id];
        let side =
            |u, v| cluster.edges().position(|edge| edge == [u, v] || edge == [v, u]).map(|index| 1 << index);
        let mut conflicts: Vec<Choice> = Vec::new();
        for (index, [u, v]) in cluster.edges().enumerate() {
            // The third corner of a triangle may be outside the cluster, if both its sides are fixed in.
            for &w in cluster.corners.iter().chain(self.forced.mates(u)) {
                let present = |end| side(end, w).or(self.forced.contains(end, w).then_some(0));
                if let Some((first, second)) = present(u).zip(present(v))
                    && first | second < 1 << index
                    && self.component.forbids([u, v, w])
                {
                    conflicts.push(first | second | 1 << index);
                }
            }
        }
        let capacities = cluster.corners.iter().map(|&v| self.engine.capacity(v)).collect();
        self.clusters[id].table = Table::new(capacities, &cluster.sides, &conflicts, &mut self.own_work);
        Ok(())
    }

    pub(super) fn renew_gadget(&mut self, id: ClusterId) -> Result<(), Halt> {
        self.poll()?;
        self.remove_gadget(id)?;
        let cluster = &mut self.clusters[id];
        cluster.tries += 1;
        let prices: Vec<W> = cluster.corners.iter().map(|&v| self.engine.price(v)).collect();
        let is_plain_triangle = (cluster.corners.len(), cluster.sides.len()) == (3, 3)
            && cluster.corners.iter().all(|&v| self.engine.capacity(v) == 2)
            && self.component.forbids([0, 1, 2].map(|corner| cluster.corners[corner]));
        let table = cluster.table.filled();
        let chooser = Chooser { table: &table, memory: &cluster.memory, prices: &prices };
        let gadget = chooser.choose(is_plain_triangle, &mut self.random, &mut self.own_work);
        self.install(id, gadget)
    }

    pub(super) fn install(&mut self, id: ClusterId, gadget: Gadget<W>) -> Result<(), Halt> {
        let mut pair_counts = vec![0; gadget.steps.len()];
        gadget.pairs.iter().flat_map(|(pair, _)| pair).for_each(|&step| pair_counts[step] += 1);
        // Where each step's pairs attach. A raising step with one pair needs no node: that edge goes to the
        // corner.
        let mut ends = vec![NONE; gadget.steps.len()];
        for &([s, t], _) in &gadget.pairs {
            for (step, other) in [(s, t), (t, s)] {
                let corner = self.clusters[id].corners[gadget.steps[step].corner];
                let is_twin = |&([a, b], _): &([usize; 2], W)| {
                    (a == other || b == other) && ends[a ^ b ^ other] == corner
                };
                let is_direct = pair_counts[step] == 1 && !self.is_vertex(ends[other]);
                if gadget.steps[step].is_raising && is_direct && !gadget.pairs.iter().any(is_twin) {
                    ends[step] = corner;
                }
            }
        }
        for (index, step) in gadget.steps.iter().enumerate() {
            if ends[index] == NONE && (pair_counts[index] > 0 || !step.is_raising) {
                ends[index] = self.append_node(id, self.clusters[id].corners[step.corner])?;
                if step.is_raising {
                    ends[index] = self.append_node(id, ends[index])?;
                }
            }
        }
        let cluster = &mut self.clusters[id];
        for &([s, t], weight) in &gadget.pairs {
            self.engine.add_edge([ends[s], ends[t]], weight)?;
            cluster.pairs.push(([ends[s], ends[t]], weight));
        }
        self.offset += gadget.base_weight.into();
        cluster.gadget = Some(gadget);
        self.watch(id);
        Ok(())
    }

    /// A new node of the gadget, joined to `neighbour` by a tight edge of weight 0.
    fn append_node(&mut self, id: ClusterId, neighbour: NodeId) -> Result<NodeId, Halt> {
        let node = self.engine.add_node(-self.engine.price(neighbour));
        let index = (node - self.vertices().end - 2) as usize;
        self.owners.resize(self.owners.len().max(index + 1), NONE);
        self.owners[index] = id as u32;
        self.clusters[id].nodes.push(node);
        self.engine.add_edge([node, neighbour], W::ZERO).map(|()| node)
    }

    pub(super) fn remove_gadget(&mut self, id: ClusterId) -> Result<(), Halt> {
        let cluster = &mut self.clusters[id];
        self.offset -= cluster.base_weight().into();
        cluster.gadget = None;
        cluster.pairs.clear();
        cluster.nodes.drain(..).try_for_each(|node| self.engine.remove_node(node))
    }

    /// Ends a cluster, and gives its edges back to the engine.
    pub(super) fn dissolve(&mut self, id: ClusterId) -> Result<Cluster<W>, Halt> {
        let cluster = self.withdraw(id)?;
        cluster.sides.iter().try_for_each(|side| self.engine.add_edge(cluster.edge(side), side.weight))?;
        Ok(cluster)
    }

    /// Ends a cluster. Its edges are then neither in the engine nor in any other.
    pub(super) fn withdraw(&mut self, id: ClusterId) -> Result<Cluster<W>, Halt> {
        self.displace(id);
        self.remove_gadget(id)?;
        self.unused_clusters.push(id);
        for v in &self.clusters[id].corners {
            self.memberships.entry(*v).or_default().retain(|&other| other != id);
        }
        let vacant = Cluster { is_watched: self.clusters[id].is_watched, ..Cluster::new() };
        Ok(std::mem::replace(&mut self.clusters[id], vacant))
    }
}
