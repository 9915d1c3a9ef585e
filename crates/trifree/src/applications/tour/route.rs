//! From the matching to the paths of a tour, and the steps of cost 2 that no tour avoids.

use super::exits::Exits;
use super::improve::improve;
use super::peel::peel;
use super::stars::open_cycles;
use crate::applications::block::Block;
use crate::applications::budget::Meter;
use crate::applications::exact::{MAX_BLOCK, Steps, hamiltonian_cycle, largest_forest};
use crate::applications::excerpt::Excerpt;
use crate::applications::search_tree::Components;
use crate::data::error::Error;
use crate::data::graph::{Graph, Vertex};
use crate::data::matching::Matching;
use crate::data::pieces::Piece;

pub(super) struct Route {
    /// Paths that keep the guarantee, or a Hamiltonian cycle.
    paths: Matching,
    /// The ends that the maximum matching did not have. Only they can start an augmenting trail.
    new_ends: Vec<Vertex>,
    components: Components,
    /// The steps of cost 2 that each component forces.
    pub(super) forced: Vec<usize>,
    pub(super) groups: Vec<Vec<Vertex>>,
}

impl Route {
    /// No path of `matching` may end next to a cycle.
    pub(super) fn new(graph: &Graph, mut matching: Matching) -> Self {
        let (pieces, components) = (matching.pieces(), Components::connected(graph));
        let pieces: Vec<Piece<'_>> = pieces.iter().collect();
        if let [Piece { is_cycle: true, .. }] = pieces[..] {
            return Self {
                paths: matching,
                new_ends: Vec::new(),
                components,
                forced: vec![0],
                groups: Vec::new(),
            };
        }
        let exits = Exits::new(graph, &pieces);
        let (forced, groups) = forced_jumps(&pieces, &exits, &components);
        let was_inner: Vec<bool> = graph.vertices().map(|v| matching.degree(v) == 2).collect();
        open_cycles(&mut matching, &pieces, &exits);
        let new_ends =
            graph.vertices().filter(|&v| was_inner[v as usize] && matching.degree(v) < 2).collect();
        Self { paths: matching, new_ends, components, forced, groups }
    }

    /// For each component, by how many its paths outnumber the forced steps.
    fn excess(&self, graph: &Graph) -> Vec<usize> {
        let mut ends = vec![0; self.forced.len()];
        graph.vertices().for_each(|v| ends[self.components.of(v)] += 2 - self.paths.degree(v));
        ends.iter().zip(&self.forced).map(|(ends, forced)| (ends / 2).saturating_sub(*forced)).collect()
    }

    /// Raises `forced` where blocks prove more, and returns those blocks. They replace the groups there.
    pub(super) fn tighten(
        &mut self,
        graph: &Graph,
        maximum: &Matching,
        meter: &Meter<'_>,
    ) -> Result<Vec<Block>, Error> {
        let excess = self.excess(graph);
        let components = &self.components;
        let wanted: Vec<Vertex> = graph.vertices().filter(|&v| excess[components.of(v)] > 0).collect();
        if wanted.is_empty() {
            return Ok(Vec::new());
        }
        let (mut blocks, remainder) = peel(graph, maximum, wanted, meter)?;
        let mut gains = vec![false; excess.len()];
        for (index, doubled) in
            remainder.doubled_bounds(excess.len(), |v| components.of(v)).into_iter().enumerate()
        {
            let forced = components.sizes[index].saturating_sub(doubled / 2);
            gains[index] = forced > self.forced[index];
            self.forced[index] = self.forced[index].max(forced);
        }
        self.groups.retain(|group| !gains[components.of(group[0])]);
        blocks.retain_mut(|block| {
            block.vertices.retain(|&v| gains[components.of(v)]);
            !block.vertices.is_empty()
        });
        Ok(blocks)
    }

    /// Gives each small component with an excess its best paths, if an exhaustive search finds them.
    pub(super) fn settle_small(&mut self, graph: &Graph, meter: &Meter<'_>) {
        let (excess, components) = (self.excess(graph), &self.components);
        let is_wanted = |index: usize| excess[index] > 0 && components.sizes[index] <= MAX_BLOCK;
        if !(0..excess.len()).any(is_wanted) {
            return;
        }
        let mut wanted: Vec<Vertex> = graph.vertices().filter(|&v| is_wanted(components.of(v))).collect();
        wanted.sort_by_key(|&v| components.of(v));
        let (mut excerpt, mut steps) = (Excerpt::new(graph), Steps::for_construction(graph.vertex_count()));
        for vertices in wanted.chunk_by(|&u, &v| components.of(u) == components.of(v)) {
            if meter.is_stopped() || !excerpt.load(graph, vertices, None, |_| true) {
                return;
            }
            let best = steps.for_block(|steps| {
                let small = excerpt.small_graph()?;
                let cycle = if self.forced == [0] { hamiltonian_cycle(&small, steps)? } else { None };
                cycle.map_or_else(|| largest_forest(&small, &vec![2; vertices.len()], steps), Ok)
            });
            let Ok(best) = best else { continue };
            for &v in vertices {
                while let Some(&w) = self.paths.mates(v).first() {
                    self.paths.remove(v, w);
                }
            }
            best.into_iter()
                .map(|edge| excerpt.to_originals(edge))
                .for_each(|[u, v]| self.paths.insert(u, v));
        }
    }

    /// Joins paths by local search.
    pub(super) fn into_paths(mut self, graph: &Graph, may_extend: bool, meter: &mut Meter<'_>) -> Matching {
        let mut excess = self.excess(graph);
        if excess.iter().any(|&paths| paths > 0) && !meter.is_spent() {
            self.paths = improve(graph, self.paths, self.new_ends, &self.components, &mut excess, meter);
        }
        if may_extend && excess.iter().sum::<usize>() == 1 && meter.extend() {
            // Now every end walks, since one that stays may block the only way.
            let ends = graph.vertices().filter(|&v| self.paths.degree(v) < 2).collect();
            self.paths = improve(graph, self.paths, ends, &self.components, &mut excess, meter);
        }
        self.paths
    }
}

/// The steps of cost 2 that each component forces, and the cycles that prove more than its paths do.
fn forced_jumps(
    pieces: &[Piece<'_>],
    exits: &Exits,
    components: &Components,
) -> (Vec<usize>, Vec<Vec<Vertex>>) {
    let count = components.sizes.len();
    let component = |index: usize| components.of(pieces[index].vertices[0]);
    let (mut paths, mut stranded) = (vec![0; count], vec![0; count]);
    for (index, piece) in pieces.iter().enumerate() {
        paths[component(index)] += usize::from(!piece.is_cycle);
        stranded[component(index)] += usize::from(piece.is_cycle && exits.of(index).is_none());
    }
    let without_groups = |component: usize| paths[component].max(usize::from(count > 1));
    let groups = exits
        .crowded()
        .filter(|&index| stranded[component(index)] > without_groups(component(index)))
        .map(|index| pieces[index].vertices.to_vec());
    (
        (0..count).map(|component| without_groups(component).max(stranded[component])).collect(),
        groups.collect(),
    )
}
