//! The result of `cover` and `backbone`.

use super::block::Block;
use super::check::Proof;
use crate::data::graph::Edge;
use crate::solve::solution::Solution;

/// The checked edges of a [`cover`](crate::cover) or a [`backbone`](crate::backbone), with their bound.
#[derive(Clone, Debug)]
pub struct Selection {
    pub(super) edges: Vec<Edge>,
    pub(super) bridges: Option<Vec<Edge>>,
    pub(super) solution: Solution,
    /// Means nothing unless the solution is proved.
    pub(super) bound: usize,
    pub(super) blocks: Vec<Block>,
}

impl Selection {
    /// The chosen edges in ascending order, each with its smaller end first.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The number of chosen edges.
    pub fn size(&self) -> usize {
        self.edges.len()
    }

    /// No solution has fewer edges. `None` if the search was stopped before the matching was proved.
    pub fn lower_bound(&self) -> Option<usize> {
        self.solution.is_proved().then_some(self.bound)
    }

    /// Under [`Scope::PerComponent`](crate::Scope::PerComponent), the graph's bridges in ascending order.
    ///
    /// They are not chosen, and count towards neither the size nor the bound.
    pub fn bridges(&self) -> Option<&[Edge]> {
        self.bridges.as_deref()
    }

    /// The matching behind the bound. If [`bridges`](Self::bridges) are listed, it is of the graph less them.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The lower bound with all its evidence, if it is proved.
    pub fn proof(&self) -> Option<Proof<'_>> {
        let certificate = self.solution.certificate()?;
        Some(Proof::new(self.bound, self.solution.matching(), certificate, &[]).with_blocks(&self.blocks))
    }
}

/// Sorts edges that have their smaller end first, in one counting pass and a short sort for each vertex.
pub(super) fn ascending(vertex_count: usize, edges: &[Edge]) -> Vec<Edge> {
    let mut starts = vec![0_u32; vertex_count + 1];
    for &[u, _] in edges {
        starts[u as usize + 1] += 1;
    }
    for v in 0..vertex_count {
        starts[v + 1] += starts[v];
    }
    let mut sorted = vec![[0; 2]; edges.len()];
    for &edge @ [u, _] in edges {
        sorted[starts[u as usize] as usize] = edge;
        starts[u as usize] += 1;
    }
    sorted.chunk_by_mut(|a, b| a[0] == b[0]).for_each(<[Edge]>::sort_unstable);
    sorted
}
