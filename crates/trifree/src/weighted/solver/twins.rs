//! Passing a new gadget on to the clusters that have the same table.
//!
//! Along evenly spaced points, thousands of clusters offer the same false pattern, but the relaxation may gain
//! by it only once. It then takes it in another cluster in each round, so mending them one by one would take
//! a number of rounds that grows with the row.

use super::relaxation::{ClusterId, Relaxation};
use crate::weighted::engine::{Halt, Number};

impl<W: Number> Relaxation<'_, W> {
    /// Gives this cluster's gadget and memory to each cluster that has the same table and a true pattern.
    pub(super) fn share_gadget(&mut self, id: ClusterId) -> Result<(), Halt> {
        self.own_work += self.clusters.len();
        for twin in 0..self.clusters.len() {
            let (model, other) = (&self.clusters[id], &self.clusters[twin]);
            if other.choice.is_some() && other.table.is_like(&model.table) {
                let gadget = model.gadget.clone().expect("a cluster with a table has a gadget");
                self.clusters[twin].memory = model.memory.clone();
                self.poll()?;
                self.remove_gadget(twin)?;
                self.install(twin, gadget)?;
            }
        }
        Ok(())
    }
}
