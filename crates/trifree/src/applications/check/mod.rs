//! The checkers of covers, backbones and tours. They trust nothing.
//!
//! An answer is checked by code of its own. For the bound of its blocks, the checker shares three things with the
//! constructions: `excerpt`, `exact` and `remainder`.

mod blocks;
mod connectivity;
pub(crate) mod selection;
pub(crate) mod tour;

use super::block::Block;
use super::error::ApplicationError;
use crate::check::verify;
use crate::data::certificate::Certificate;
use crate::data::constraints::Constraints;
use crate::data::error::Error;
use crate::data::graph::{Graph, Vertex};
use crate::data::matching::Matching;
use connectivity::Components;

const UNGROUPED: u32 = u32::MAX;

/// A claimed lower bound, and the evidence from which a checker computes it anew.
#[derive(Clone, Copy, Debug)]
pub struct Proof<'a> {
    /// The bound claimed.
    pub lower_bound: usize,
    /// A triangle-free 2-matching.
    pub matching: &'a Matching,
    /// The proof that the matching is maximum.
    pub certificate: &'a Certificate,
    /// Disjoint vertex sets that raise the bound beyond the matching's; often there are none.
    ///
    /// [`verify_backbone`](crate::verify_backbone) and [`verify_tour`](crate::verify_tour) say what they prove.
    pub groups: &'a [Vec<Vertex>],
    /// The parts of the graph that are bounded one by one, for a backbone or a tour.
    ///
    /// If this is `None` and the claim needs blocks, the checker looks for them as the construction does.
    pub blocks: Option<&'a [Block]>,
    /// Set only inside the crate, where the solver has just checked the certificate on the same graph.
    is_certified: bool,
}

impl<'a> Proof<'a> {
    /// Bundles the parts, unchecked.
    pub fn new(
        lower_bound: usize,
        matching: &'a Matching,
        certificate: &'a Certificate,
        groups: &'a [Vec<Vertex>],
    ) -> Self {
        Self { lower_bound, matching, certificate, groups, blocks: None, is_certified: false }
    }

    /// Adds the [`blocks`](Self::blocks).
    #[must_use]
    pub fn with_blocks(self, blocks: &'a [Block]) -> Self {
        Self { blocks: Some(blocks), ..self }
    }

    pub(super) fn certified(self) -> Self {
        Self { is_certified: true, ..self }
    }

    /// The size of a maximum triangle-free 2-matching in each component.
    fn matching_sizes(&self, graph: &Graph, components: &Components) -> Result<Vec<usize>, Error> {
        if !self.is_certified {
            verify(graph, Constraints::default(), self.matching, self.certificate)?;
        }
        let mut degrees = vec![0; components.sizes().len()];
        graph.vertices().for_each(|v| degrees[components.of(v)] += self.matching.degree(v));
        Ok(degrees.into_iter().map(|sum| sum / 2).collect())
    }

    /// Requires the claimed bound to be the `proved` one, and `value` to keep the guarantee.
    fn conclude(&self, proved: usize, value: usize, is_guaranteed: bool) -> Result<(), ApplicationError> {
        if self.lower_bound != proved {
            Err(ApplicationError::WrongBound { claimed: self.lower_bound, proved })
        } else if !is_guaranteed {
            Err(ApplicationError::BrokenGuarantee { value, bound: proved })
        } else {
            Ok(())
        }
    }
}

/// The index of each vertex's group, or `UNGROUPED`.
fn group_labels(graph: &Graph, groups: &[Vec<Vertex>]) -> Result<Vec<u32>, ApplicationError> {
    let mut labels = vec![UNGROUPED; graph.vertex_count()];
    for (index, group) in (0..).zip(groups) {
        for &v in group {
            let label = labels.get_mut(v as usize).ok_or(Error::UnknownVertex(v))?;
            if std::mem::replace(label, index) != UNGROUPED {
                return Err(ApplicationError::RepeatedVertex(v));
            }
        }
    }
    Ok(labels)
}
