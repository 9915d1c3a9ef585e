//! Exhaustive search on blocks of up to 64 vertices, which the constructions run and the checker repeats.
//!
//! A search takes or refuses one edge after another, and gives up a branch that cannot reach its target. Its
//! steps depend only on the block and the order of its vertices. Stored answers must keep verifying, so a
//! change here may not make any search outgrow [`Steps::for_checker`].

mod backbone;
mod bits;
mod forest;

pub(super) use backbone::{hamiltonian_cycle, smallest_backbone};
pub(super) use forest::largest_forest;

use crate::data::graph::Edge;
use bits::{MAX_VERTICES, Rows};

/// The most vertices that a searched block may have, its anchor included.
pub(super) const MAX_BLOCK: usize = MAX_VERTICES;

/// The steps for all blocks of a graph: about a tenth of a second, and a few times what `solve` takes.
const BASE_STEPS: usize = 4_000_000;
const STEPS_PER_VERTEX: usize = 16;
/// One block may take this share of the base, so that a few hard ones do not starve the others.
const MAX_STEPS_PER_BLOCK: usize = BASE_STEPS / 8;
/// The checker allows this many times as much, which leaves room for changes to the search.
const CHECKER_MARGIN: usize = 8;

/// What the searches on one graph may still spend. A branch costs a step for each vertex of its block.
pub(super) struct Steps {
    left: usize,
}

/// The search ran out of steps, or the block has too many vertices.
#[derive(Debug)]
pub(super) struct TooHard;

impl Steps {
    pub(super) fn for_construction(vertex_count: usize) -> Self {
        Self { left: vertex_count.saturating_mul(STEPS_PER_VERTEX).saturating_add(BASE_STEPS) }
    }

    pub(super) fn for_checker(vertex_count: usize) -> Self {
        Self { left: Self::for_construction(vertex_count).left.saturating_mul(CHECKER_MARGIN) }
    }

    /// Runs the searches of one block on a part of the steps. The parts shrink as the steps run out.
    pub(super) fn for_block<T>(&mut self, searches: impl FnOnce(&mut Self) -> T) -> T {
        let allowed = MAX_STEPS_PER_BLOCK.min(self.left / 16);
        let mut part = Self { left: allowed };
        let result = searches(&mut part);
        self.left -= allowed - part.left;
        result
    }
}

/// A graph of up to [`MAX_BLOCK`] vertices.
pub(super) struct SmallGraph(Rows);

impl SmallGraph {
    pub(super) fn new(vertex_count: usize, edges: &[Edge]) -> Result<Self, TooHard> {
        if vertex_count > MAX_BLOCK {
            return Err(TooHard);
        }
        let mut rows = Rows::new(vertex_count);
        edges.iter().for_each(|&[u, v]| rows.insert(u as usize, v as usize));
        Ok(Self(rows))
    }
}

enum Verdict {
    Reached,
    Hopeless,
    /// Try with this edge, and then without.
    Decide([usize; 2]),
}

/// Edges that are taken, and edges that are still open.
trait Branch: Clone {
    fn vertex_count(&self) -> usize;
    fn take(&mut self, edge: [usize; 2]);
    fn refuse(&mut self, edge: [usize; 2]);
    /// May decide edges, as long as a solution with `target` edges remains if there was one.
    fn examine(&mut self, target: usize) -> Verdict;
}

/// A solution that reaches `target`, if there is one.
fn search<B: Branch>(root: &B, target: usize, steps: &mut Steps) -> Result<Option<B>, TooHard> {
    let (mut branch, mut postponed) = (root.clone(), Vec::new());
    loop {
        steps.left = steps.left.checked_sub(branch.vertex_count()).ok_or(TooHard)?;
        match branch.examine(target) {
            Verdict::Reached => return Ok(Some(branch)),
            Verdict::Hopeless => match postponed.pop() {
                Some(next) => branch = next,
                None => return Ok(None),
            },
            Verdict::Decide(edge) => {
                postponed.push_mut(branch.clone()).refuse(edge);
                branch.take(edge);
            }
        }
    }
}
