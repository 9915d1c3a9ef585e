//! Finds the blocks of a tour's bound.
//!
//! A matching may close cycles that a tour cannot. Blocks that hang from one vertex are therefore taken off
//! and counted exactly, and the rest is matched anew. Its certificate's inner vertices are full in every
//! maximum matching, so taking them off costs the bound nothing, and makes further blocks hang.

use std::collections::HashSet;

use crate::applications::block::{Block, BlockMethod};
use crate::applications::budget::Meter;
use crate::applications::exact::{MAX_BLOCK, Steps, TooHard, hamiltonian_cycle, largest_forest};
use crate::applications::excerpt::Excerpt;
use crate::applications::remainder::Remainder;
use crate::applications::search_tree::{Components, SearchTree};
use crate::data::error::Error;
use crate::data::graph::{Graph, Vertex};
use crate::data::matching::Matching;
use crate::solve::solution::Solution;

/// The passes and solves stop once they have visited each vertex and edge twice, which costs about three solves.
const WORK_PER_ELEMENT: usize = 2;
/// A smaller graph may repeat them until nothing changes.
const MIN_WORK: usize = 1_000_000;

/// Blocks that take off the `wanted` vertices, which are whole components, and the account that they give.
pub(super) fn peel<'a>(
    graph: &'a Graph,
    matching: &Matching,
    wanted: Vec<Vertex>,
    meter: &Meter<'_>,
) -> Result<(Vec<Block>, Remainder<'a>), Error> {
    let mut peeler = Peeler {
        graph,
        remainder: Remainder::new(graph),
        left: wanted,
        matching: matching.clone(),
        blocks: Vec::new(),
        excerpt: Excerpt::new(graph),
        steps: Steps::for_construction(graph.vertex_count()),
        given_up: HashSet::new(),
        work_left: MIN_WORK.max(WORK_PER_ELEMENT * (graph.vertex_count() + graph.edge_count())),
    };
    let mut rest = peeler.load_rest()?;
    loop {
        // If the root of the search lies in the one block that hangs, it takes another root to see that.
        let mut has_retried = false;
        while let Pass { has_taken, has_left_one } = peeler.take_hanging(&rest, meter)
            && (has_taken || has_left_one && !std::mem::replace(&mut has_retried, true))
        {
            rest = peeler.load_rest()?;
            if peeler.work_left == 0 {
                break;
            }
        }
        if peeler.left.is_empty() {
            break;
        }
        let solution = peeler.solve_rest(&rest, meter)?;
        let Some(certificate) = solution.certificate() else { break };
        let hubs: Vec<Vertex> = certificate.inner().map(|v| peeler.left[v as usize]).collect();
        if hubs.is_empty() || peeler.work_left == 0 {
            peeler.take_rest(&rest, &solution);
            break;
        }
        peeler.remainder.take_hubs(&hubs);
        peeler.blocks.push(Block::new(BlockMethod::Degrees, hubs));
        rest = peeler.load_rest()?;
    }
    Ok((peeler.blocks, peeler.remainder))
}

struct Pass {
    has_taken: bool,
    /// Whether some part that hangs by a cut vertex was not taken.
    has_left_one: bool,
}

struct Peeler<'a> {
    graph: &'a Graph,
    remainder: Remainder<'a>,
    /// The vertices of the last `load_rest`, by their numbers in it.
    left: Vec<Vertex>,
    /// The latest matching, which starts the next solve.
    matching: Matching,
    blocks: Vec<Block>,
    excerpt: Excerpt,
    steps: Steps,
    /// The smallest vertex and the size of each block that a search could not settle.
    given_up: HashSet<(Vertex, usize)>,
    work_left: usize,
}

impl Peeler<'_> {
    fn load(&mut self, vertices: &[Vertex], anchor: Option<Vertex>) -> bool {
        self.excerpt.load(self.graph, vertices, anchor, |v| self.remainder.has(v))
    }

    fn load_rest(&mut self) -> Result<Graph, Error> {
        self.left.retain(|&v| self.remainder.has(v));
        // So that the next search has another root.
        self.left.reverse();
        let is_closed = self.excerpt.load(self.graph, &self.left, None, |v| self.remainder.has(v));
        debug_assert!(is_closed, "whole components are left");
        self.work_left = self.work_left.saturating_sub(self.left.len() + self.excerpt.edges.len());
        self.excerpt.graph()
    }

    /// One pass from the leaves of a depth-first forest to its roots.
    fn take_hanging(&mut self, rest: &Graph, meter: &Meter<'_>) -> Pass {
        let (tree, before) = (SearchTree::new(rest), self.blocks.len());
        // What is not taken of a subtree lies on top of the stack, and `sizes` says how much that is.
        let (mut stack, mut sizes) = (Vec::new(), vec![0; tree.nodes.len()]);
        // No subtree that begins below this height is matched perfectly.
        let mut flawed = 0;
        let mut has_left_one = false;
        for (at, node) in tree.nodes.iter().enumerate().rev() {
            let parent = node.parent as usize;
            let start = stack.len() - sizes[at];
            stack.push(self.left[node.vertex as usize]);
            // A root's first subtree is taken together with the root.
            let is_first = at == parent + 1 && tree.nodes[parent].parent == node.parent;
            if node.low >= node.parent && !is_first {
                let anchor = (parent != at).then(|| self.left[tree.nodes[parent].vertex as usize]);
                let anchor = anchor.filter(|&v| self.remainder.has(v));
                let mut is_taken =
                    stack.len() - start <= 2 * MAX_BLOCK && self.take_small(&stack[start..], anchor, meter);
                if let Some(anchor) = anchor.filter(|_| !is_taken && start >= flawed) {
                    is_taken = self.take_perfect(&stack[start..], anchor);
                    flawed = stack.len();
                }
                has_left_one |= !is_taken && anchor.is_some();
                if is_taken || parent == at {
                    stack.truncate(start);
                    flawed = flawed.min(start);
                }
            }
            sizes[parent] += stack.len() - start;
        }
        Pass { has_taken: self.blocks.len() > before, has_left_one }
    }

    /// Takes what is left of `vertices` if a search settles it. True if nothing of them is left.
    fn take_small(&mut self, vertices: &[Vertex], anchor: Option<Vertex>, meter: &Meter<'_>) -> bool {
        let vertices: Vec<Vertex> = vertices.iter().copied().filter(|&v| self.remainder.has(v)).collect();
        let Some(&smallest) = vertices.iter().min() else { return true };
        let key = (smallest, vertices.len());
        if vertices.len() > MAX_BLOCK || self.given_up.contains(&key) || meter.is_stopped() {
            return false;
        }
        if !self.load(&vertices, anchor) {
            return false;
        }
        let capacities = self.remainder.capacities_of(&self.excerpt.originals);
        let is_whole = vertices.len() == self.graph.vertex_count();
        let found = self
            .steps
            .for_block(|steps| search(&self.excerpt, capacities, anchor.is_some(), is_whole, steps));
        let Ok(Some((edges, used))) = found else {
            self.given_up.insert(key);
            return false;
        };
        self.remainder.take_block(&vertices, edges, anchor.map(|anchor| (anchor, used)));
        self.blocks.push(Block { anchor, ..Block::new(BlockMethod::Search, vertices) });
        true
    }

    /// Takes a block of any size in which the matching has no end, and counts it as one path to the anchor.
    fn take_perfect(&mut self, vertices: &[Vertex], anchor: Vertex) -> bool {
        let is_full = |&v: &Vertex| {
            self.remainder.capacity(v) == 2
                && self.matching.mates(v).iter().filter(|&&w| self.remainder.has(w)).count() == 2
        };
        let is_perfect = vertices.iter().all(is_full);
        if is_perfect {
            self.remainder.take_block(vertices, vertices.len(), Some((anchor, 1)));
            self.blocks
                .push(Block { anchor: Some(anchor), ..Block::new(BlockMethod::Degrees, vertices.to_vec()) });
        }
        is_perfect
    }

    fn solve_rest(&mut self, rest: &Graph, meter: &Meter<'_>) -> Result<Solution, Error> {
        let is_distinct = self.excerpt.number(&self.left, None, |_| true);
        debug_assert!(is_distinct);
        let start = self.excerpt.restrict(&self.matching, |v| usize::from(self.remainder.capacity(v)));
        let solution = meter.solve_from(rest, &start, Some(&self.remainder.capacities_of(&self.left)))?;
        self.work_left = self.work_left.saturating_sub(rest.vertex_count() + rest.edge_count());
        self.matching.reset(self.graph.vertex_count());
        for [u, v] in solution.matching().edges().map(|edge| self.excerpt.to_originals(edge)) {
            self.matching.insert(u, v);
        }
        Ok(solution)
    }

    /// Takes each component of the rest, with its part of the certificate.
    fn take_rest(&mut self, rest: &Graph, solution: &Solution) {
        let Some(certificate) = solution.certificate() else { return };
        let components = Components::connected(rest);
        let mut blocks = vec![Block::new(BlockMethod::Certificate, Vec::new()); components.sizes.len()];
        let mut ends = vec![0; blocks.len()];
        for v in rest.vertices() {
            blocks[components.of(v)].vertices.push(self.left[v as usize]);
            ends[components.of(v)] += solution.matching().degree(v);
        }
        self.excerpt.store(certificate, &mut blocks, |v| components.of(v));
        for (Block { vertices, .. }, ends) in blocks.iter().zip(ends) {
            let most = vertices.len() - usize::from(vertices.len() < self.graph.vertex_count());
            self.remainder.take_block(vertices, most.min(ends / 2), None);
        }
        self.blocks.append(&mut blocks);
    }
}

/// The most edges of a tour in the loaded block, and the anchor's capacity that they take.
///
/// `None` if the block needs both of the anchor's edges to gain one: charging it one would weaken the bound.
fn search(
    excerpt: &Excerpt,
    mut capacities: Vec<u8>,
    has_anchor: bool,
    is_whole: bool,
    steps: &mut Steps,
) -> Result<Option<(usize, u8)>, TooHard> {
    let (small, n) = (excerpt.small_graph()?, excerpt.vertex_count());
    if is_whole && hamiltonian_cycle(&small, steps)?.is_some() {
        return Ok(Some((n, 0)));
    }
    let edges = largest_forest(&small, &capacities, steps)?.len();
    if !has_anchor {
        return Ok(Some((edges, 0)));
    }
    let capacity = std::mem::take(&mut capacities[n - 1]);
    let used = (edges - largest_forest(&small, &capacities, steps)?.len()) as u8;
    capacities[n - 1] = used;
    let is_exact = (used, capacity) != (1, 2) || largest_forest(&small, &capacities, steps)?.len() == edges;
    Ok(is_exact.then_some((edges, used)))
}
