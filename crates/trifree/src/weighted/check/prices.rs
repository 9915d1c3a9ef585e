//! A leaf's prices y and z, laid out by vertex.

use super::cuts::{CutTree, Node, ROOT};
use super::scope::Scope;
use super::within_range;
use crate::data::graph::{Edge, Vertex};
use crate::support::cache;
use crate::weighted::data::dual::Leaf;
use crate::weighted::data::error::WeightedError;
use crate::weighted::data::instance::Objective;

/// Serves one leaf after another. Only the entries in the leaf's scope mean anything.
pub(super) struct Prices {
    /// The scale, negated if less weight is better.
    pub(super) factor: i128,
    pub(super) cuts: CutTree,
    /// The smallest cut that holds each vertex.
    homes: Vec<Node>,
    /// Z(v) − y(v), where Z(v) is the sum of z over the cuts that hold v.
    reaches: Vec<i128>,
    is_priced: Vec<bool>,
}

impl Prices {
    pub(super) fn new(vertex_count: usize) -> Self {
        let mut reaches = Vec::new();
        cache::fill(&mut reaches, vertex_count, 0);
        Self {
            factor: 0,
            cuts: CutTree::default(),
            homes: vec![ROOT; vertex_count],
            reaches,
            is_priced: vec![false; vertex_count],
        }
    }

    /// Checks the scale, the prices and the cuts of `leaf`, and takes them on.
    pub(super) fn load(
        &mut self,
        scope: &Scope<'_>,
        objective: Objective,
        leaf: &Leaf,
    ) -> Result<(), WeightedError> {
        if leaf.scale <= 0 {
            return Err(WeightedError::BadScale);
        }
        within_range(leaf.scale.checked_mul(scope.largest.into()))?;
        self.factor = objective.signed(leaf.scale);
        self.cuts = CutTree::new(&leaf.cuts)?;
        for v in scope.vertices.iter().map(|&v| v as usize) {
            (self.homes[v], self.reaches[v], self.is_priced[v]) = (ROOT, 0, false);
        }
        for (index, cut) in leaf.cuts.iter().enumerate() {
            let node = self.cuts.node(index);
            for &v in &cut.vertices {
                scope.require(v)?;
                if std::mem::replace(&mut self.homes[v as usize], node) != ROOT {
                    return Err(WeightedError::RepeatedVertex(v));
                }
                self.reaches[v as usize] = self.cuts.total(node);
            }
        }
        for &(v, price) in &leaf.prices {
            scope.require(v)?;
            if std::mem::replace(&mut self.is_priced[v as usize], true) {
                return Err(WeightedError::RepeatedVertex(v));
            }
            self.reaches[v as usize] -= within_range(Some(price))?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn prefetch(&self, v: Vertex) {
        cache::prefetch(&self.reaches, v as usize);
        cache::prefetch(&self.homes, v as usize);
    }

    #[inline]
    pub(super) fn home(&self, v: Vertex) -> Node {
        self.homes[v as usize]
    }

    /// Z(v) − y(v).
    #[inline]
    pub(super) fn reach(&self, v: Vertex) -> i128 {
        self.reaches[v as usize]
    }

    /// Z(v).
    #[inline]
    pub(super) fn around(&self, v: Vertex) -> i128 {
        self.cuts.total(self.home(v))
    }

    /// The sum of z over the cuts that hold both vertices.
    #[inline]
    pub(super) fn around_both(&self, u: Vertex, v: Vertex) -> i128 {
        self.cuts.shared(self.home(u), self.home(v))
    }

    /// y(v).
    #[inline]
    pub(super) fn of_vertex(&self, v: Vertex) -> i128 {
        self.around(v) - self.reach(v)
    }

    /// scale × weight − y(u) − y(v).
    #[inline]
    pub(super) fn profit(&self, [u, v]: Edge, weight: i64) -> i128 {
        self.factor * i128::from(weight) - self.of_vertex(u) - self.of_vertex(v)
    }
}
