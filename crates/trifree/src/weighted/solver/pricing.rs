//! The engine starts with the best few edges at each vertex. The others join once the prices show that they gain.

use std::collections::HashSet;

use super::knob;
use super::problem::{Component, MAX_BONUS};
use super::refine::ascending;
use super::relaxation::Relaxation;
use crate::data::graph::{Edge, NO_VERTEX, Vertex};
use crate::support::random::Random;
use crate::weighted::check::gaining_pairs;
use crate::weighted::data::dual::Leaf;
use crate::weighted::data::instance::Instance;
use crate::weighted::data::sparse::WeightedGraph;
use crate::weighted::engine::{Halt, Number};

/// With fewer at the start, the passes of pricing cost more than the engine saves.
const FIRST_EDGES: usize = 8;
/// A pass adds at most this many edges at each vertex, since the first ones change the prices.
const ADDED_EDGES: usize = 3;

/// The edges of a sparse graph that the engine did not start with, and their weights. A complete graph lists none.
#[derive(Default)]
pub(super) struct Reserve(Vec<(Edge, i64)>);

/// The edges to start with, which include those of the first answer, and the reserve.
pub(super) fn first_edges<W: Number>(component: Component<'_>) -> Result<(Vec<(Edge, W)>, Reserve), Halt> {
    match component.whole.instance {
        Instance::Sparse(graph) => split(component, graph),
        Instance::Complete(graph) => {
            let mut edges = graph.neighbour_graph(knob("KNN", FIRST_EDGES), component.whole.objective);
            edges.extend(component.first_answer());
            edges.iter_mut().for_each(|edge| *edge = ascending(*edge));
            edges.sort_unstable();
            edges.dedup();
            let mut random = Random::new(1);
            let weighed = edges
                .into_iter()
                .map(|edge| Ok((edge, component.scaled(component.weight(edge), bonus(&mut random))?)));
            Ok((weighed.collect::<Result<_, _>>()?, Reserve::default()))
        }
    }
}

fn bonus(random: &mut Random) -> i128 {
    MAX_BONUS - 2 * random.below(knob("NOISE", 1)) as i128
}

fn split<W: Number>(
    component: Component<'_>,
    graph: &WeightedGraph,
) -> Result<(Vec<(Edge, W)>, Reserve), Halt> {
    let whole = component.whole;
    // Equal weights are ranked by a hash, so that a vertex does not keep them all.
    let rank = |u: Vertex, v: Vertex, weight: i64| {
        (if whole.objective.is_maximum() { weight } else { !weight }, (u ^ v).wrapping_mul(0x9e37_79b9))
    };
    let edges_at =
        |u: Vertex| graph.graph().neighbours(u).iter().copied().zip(graph.weights(u).iter().copied());
    let (mut ranks, mut arc_count, keep) = (Vec::new(), 0, knob("KEEP", FIRST_EDGES));
    component.originals.iter().for_each(|&u| arc_count += graph.graph().degree(u));
    let is_dense = arc_count > keep * component.vertex_count() * 3 / 2;
    let least_ranks = component.originals.iter().filter(|_| is_dense).map(|&u| {
        let surplus = graph.graph().degree(u).checked_sub(keep)?;
        ranks.clear();
        ranks.extend(edges_at(u).map(|(v, weight)| rank(u, v, weight)));
        Some(*ranks.select_nth_unstable(surplus).1)
    });
    let least_ranks: Vec<Option<(i64, u32)>> = least_ranks.collect();
    let (mut edges, mut reserve, mut random) =
        (Vec::with_capacity(arc_count / 2), Vec::new(), Random::new(1));
    for (near, &u) in (0..).zip(component.originals) {
        for (v, weight) in edges_at(u) {
            let edge @ [_, far] = [near, component.local(v)];
            if far < near {
                continue;
            }
            let is_good_at = |end: Vertex| Some(rank(u, v, weight)) >= least_ranks[end as usize];
            if !is_dense || is_good_at(near) || is_good_at(far) || whole.first.contains(u, v) {
                edges.push((edge, component.scaled(whole.objective.signed(weight), bonus(&mut random))?));
            } else {
                reserve.push((edge, weight));
            }
        }
    }
    Ok((edges, Reserve(reserve)))
}

impl Reserve {
    /// Adds edges that gain at the prices of the last solve. Returns whether there were any.
    pub(super) fn price<W: Number>(&self, relaxation: &mut Relaxation<'_, W>) -> Result<bool, Halt> {
        let component = relaxation.component;
        if self.0.is_empty() && matches!(component.whole.instance, Instance::Sparse(_)) {
            return Ok(false);
        }
        let fixed = relaxation.fixings.iter().map(|fixing| fixing.edge);
        let withheld: HashSet<Edge> = relaxation
            .used_clusters()
            .flat_map(|cluster| cluster.edges())
            .chain(fixed)
            .map(ascending)
            .collect();
        let mut best = vec![[(0, NO_VERTEX); ADDED_EDGES]; component.vertex_count()];
        let offer = |edge @ [u, v]: Edge, gain: i128| {
            let is_wanted = edge.iter().any(|&end| gain > best[end as usize][0].0);
            if is_wanted && relaxation.engine.weight(edge).is_none() && !withheld.contains(&edge) {
                for (end, other) in [(u, v), (v, u)] {
                    let kept = &mut best[end as usize];
                    kept[0] = kept[0].max((gain, other));
                    kept.sort_unstable();
                }
            }
        };
        let leaf = relaxation.prices();
        match component.whole.instance {
            Instance::Sparse(_) => self.gaining_edges(component, &leaf, offer),
            complete => gaining_pairs(complete, component.whole.objective, &leaf, offer)
                .map_err(|_| Halt::Overflow)?,
        }
        relaxation.own_work += self.0.len() + 16 * component.vertex_count();
        let mut added: Vec<Edge> = Vec::new();
        for (v, kept) in (0..).zip(best) {
            added.extend(kept.iter().filter(|&&(gain, _)| gain > 0).map(|&(_, other)| ascending([v, other])));
        }
        added.sort_unstable();
        added.dedup();
        if knob("TRACE", 0) > 0 {
            eprintln!("   priced {}", added.len());
        }
        for &edge in &added {
            let weight = component.scaled(component.weight(edge), bonus(&mut relaxation.random))?;
            relaxation.engine.add_edge(edge, weight)?;
        }
        Ok(!added.is_empty())
    }

    /// Calls `visit` with the edges for which `scale × weight − y(u) − y(v) + Z(u) + Z(v) − 2 Z(meet)` is positive.
    fn gaining_edges(&self, component: Component<'_>, leaf: &Leaf, mut visit: impl FnMut(Edge, i128)) {
        // Node 0 is the whole component, and cut i is node i + 1. `jump` skips upwards in O(log n) steps.
        #[derive(Clone, Copy, Default)]
        struct Level {
            parent: usize,
            jump: usize,
            depth: usize,
            total: i128,
        }
        let mut levels = vec![Level::default()];
        let mut places: Vec<(i128, usize)> = leaf.prices.iter().map(|&(_, price)| (-price, 0)).collect();
        for (node, cut) in (1..).zip(&leaf.cuts) {
            let parent = cut.parent.map_or(0, |index| index + 1);
            let (above, first) = (levels[parent], levels[levels[parent].jump]);
            let is_even = above.depth - first.depth == first.depth - levels[first.jump].depth;
            let total = above.total + cut.price;
            levels.push(Level {
                parent,
                jump: if is_even { first.jump } else { parent },
                depth: above.depth + 1,
                total,
            });
            cut.vertices.iter().for_each(|&v| places[v as usize] = (places[v as usize].0 + total, node));
        }
        let meet = |mut a: usize, mut b: usize| {
            while a != b {
                (a, b) = if levels[a].depth < levels[b].depth { (b, a) } else { (a, b) };
                let (low, high) = (levels[a], levels[b]);
                (a, b) = match low.depth == high.depth {
                    false if levels[low.jump].depth >= high.depth => (low.jump, b),
                    false => (low.parent, b),
                    true if low.jump != high.jump => (low.jump, high.jump),
                    true => (low.parent, high.parent),
                };
            }
            levels[a].total
        };
        for &(edge, weight) in &self.0 {
            let [(near, a), (far, b)] = edge.map(|end| places[end as usize]);
            let most = (component.whole.objective.signed(weight) << component.whole.scale_bits) + near + far;
            if most > 0 && most > 2 * meet(a, b) {
                visit(edge, most - 2 * meet(a, b));
            }
        }
    }
}
