//! The bounds that a proof's blocks give. `docs/applications.md` proves each rule.

use super::connectivity::{Components, is_connected};
use super::selection::count_cuts;
use crate::applications::block::{Block, BlockMethod};
use crate::applications::error::ApplicationError;
use crate::applications::exact::{Steps, TooHard, hamiltonian_cycle, largest_forest, smallest_backbone};
use crate::applications::excerpt::Excerpt;
use crate::applications::remainder::Remainder;
use crate::check::upper_bound;
use crate::data::constraints::Constraints;
use crate::data::graph::Graph;

enum Fault {
    Unfit,
    Hard,
}

impl From<TooHard> for Fault {
    fn from(_: TooHard) -> Self {
        Self::Hard
    }
}

impl Fault {
    fn at(self, index: usize) -> ApplicationError {
        match self {
            Self::Unfit => ApplicationError::BadBlock(index),
            Self::Hard => ApplicationError::HardBlock(index),
        }
    }
}

fn require(holds: bool) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault::Unfit) }
}

/// A block has a vertex, and no certificate that its method would leave unchecked.
fn require_shape(block: &Block) -> Result<(), Fault> {
    let has_certificate = !(block.outer.is_empty() && block.inner.is_empty() && block.triangles.is_empty());
    require(!block.vertices.is_empty() && (block.method == BlockMethod::Certificate || !has_certificate))
}

/// The most edges of a triangle-free 2-matching in the loaded block, by its certificate.
fn most_matched(block: &Block, excerpt: &Excerpt, constraints: Constraints<'_>) -> Result<usize, Fault> {
    let certificate = excerpt.certificate(block).ok_or(Fault::Unfit)?;
    excerpt.graph().and_then(|graph| upper_bound(&graph, constraints, &certificate)).or(Err(Fault::Unfit))
}

/// The sum of the edges that a backbone needs in each block. `graph` must have no bridge.
pub(super) fn fewest_edges(graph: &Graph, blocks: &[Block]) -> Result<usize, ApplicationError> {
    let mut is_left = vec![true; graph.vertex_count()];
    let (mut excerpt, mut steps) = (Excerpt::new(graph), Steps::for_checker(graph.vertex_count()));
    let mut take = |block: &Block| {
        require_shape(block)?;
        require(excerpt.load(graph, &block.vertices, block.anchor, |v| is_left[v as usize]))?;
        let n = excerpt.vertex_count();
        require(n >= 3 && is_connected(n, &excerpt.edges))?;
        block.vertices.iter().for_each(|&v| is_left[v as usize] = false);
        let by_method = match block.method {
            BlockMethod::Degrees => n,
            BlockMethod::Search => smallest_backbone(&excerpt.small_graph()?, &mut steps)?.len(),
            BlockMethod::Certificate => {
                require(n >= 4)?;
                (2 * n).saturating_sub(most_matched(block, &excerpt, Constraints::default())?)
            }
        };
        Ok(by_method.max(2 * cuts_in(block, &excerpt).ok_or(Fault::Unfit)?))
    };
    blocks.iter().enumerate().map(|(index, block)| take(block).map_err(|fault: Fault| fault.at(index))).sum()
}

fn cuts_in(block: &Block, excerpt: &Excerpt) -> Option<usize> {
    if block.groups.is_empty() {
        return Some(0);
    }
    let groups: Vec<_> = block.groups.iter().map(|group| excerpt.to_locals(group)).collect::<Option<_>>()?;
    let graph = excerpt.graph().ok()?;
    Some(count_cuts(&graph, &Components::single(&graph), &groups).ok()?[0])
}

/// For each component, the most of its edges that a tour can use.
pub(super) fn most_edges(
    graph: &Graph,
    components: &Components,
    blocks: &[Block],
) -> Result<Vec<usize>, ApplicationError> {
    let mut remainder = Remainder::new(graph);
    let (mut excerpt, mut steps) = (Excerpt::new(graph), Steps::for_checker(graph.vertex_count()));
    let mut take = |block: &Block| {
        require_shape(block)?;
        require(block.groups.is_empty())?;
        let Block { method, ref vertices, anchor, .. } = *block;
        if (method, anchor) == (BlockMethod::Degrees, None) {
            require(excerpt.number(vertices, None, |v| remainder.has(v)))?;
            remainder.take_hubs(vertices);
            return Ok(());
        }
        require(excerpt.load(graph, vertices, anchor, |v| remainder.has(v)))?;
        require(excerpt.originals.iter().all(|&v| components.of(v) == components.of(vertices[0])))?;
        // Only a block of all vertices can hold a Hamiltonian cycle, which is no forest.
        let (n, is_whole) = (excerpt.vertex_count(), excerpt.vertex_count() == graph.vertex_count());
        let mut capacities = remainder.capacities_of(&excerpt.originals);
        let (edges, used) = match (method, anchor) {
            (BlockMethod::Degrees, Some(_)) if !is_whole => (n - 1, 1),
            (BlockMethod::Search, Some(_)) if !is_whole => {
                let small = excerpt.small_graph()?;
                let with_anchor = largest_forest(&small, &capacities, &mut steps)?.len();
                capacities[n - 1] = 0;
                (with_anchor, with_anchor - largest_forest(&small, &capacities, &mut steps)?.len())
            }
            (BlockMethod::Search, None) => {
                let small = excerpt.small_graph()?;
                let is_cycle = is_whole && hamiltonian_cycle(&small, &mut steps)?.is_some();
                (if is_cycle { n } else { largest_forest(&small, &capacities, &mut steps)?.len() }, 0)
            }
            (BlockMethod::Certificate, None) => {
                let matched = most_matched(block, &excerpt, Constraints::default().capacities(&capacities))?;
                (matched.min(n - usize::from(!is_whole)), 0)
            }
            _ => return Err(Fault::Unfit),
        };
        remainder.take_block(vertices, edges, anchor.map(|anchor| (anchor, used as u8)));
        Ok(())
    };
    for (index, block) in blocks.iter().enumerate() {
        take(block).map_err(|fault| fault.at(index))?;
    }
    let doubled = remainder.doubled_bounds(components.sizes().len(), |v| components.of(v));
    Ok(doubled.into_iter().map(|bound| bound / 2).collect())
}
