//! The engine starts with the best few edges at each vertex. The others join once the prices show that they
//! gain.

use std::collections::HashSet;

use super::gains::Gains;
use super::long_edges;
use super::point_search::PointSearch;
use super::problem::{Component, SCALE, scaled};
use super::refine::ascending;
use super::relaxation::Relaxation;
use super::shortlist::{Shortlist, scatter};
use crate::data::graph::{Edge, Vertex};
use crate::support::stop::{Pace, Stop};
use crate::support::{cache, meter};
use crate::weighted::data::dual::Leaf;
use crate::weighted::data::instance::{Instance, Objective};
use crate::weighted::data::sparse::WeightedGraph;
use crate::weighted::engine::{Halt, Number};

/// The edges that each vertex starts with. With fewer, the passes of pricing cost more than the engine saves.
const FIRST_EDGES: usize = 8;

/// Pricing a vertex of a complete graph takes about as long as this many steps of the engine.
const STEPS_PER_POINT: usize = 64;

/// The edges that the engine did not start with.
pub(super) enum Reserve {
    Listed(Vec<(Edge, i64)>),
    /// The other pairs of a complete graph.
    AllPairs,
}

/// What the engine starts with.
pub(super) struct Start<W> {
    /// The starting edges, which include those of the first answer.
    pub(super) edges: Vec<(Edge, W)>,
    /// A guess at each vertex's price, or none at all.
    pub(super) prices: Vec<W>,
    pub(super) reserve: Reserve,
}

pub(super) fn first_edges<W: Number>(component: Component<'_>) -> Result<Start<W>, Halt> {
    let (objective, pace) = (component.whole.objective, &mut Pace::new(component.whole.limits));
    let graph = match component.whole.instance {
        Instance::Sparse(graph) => return split(component, graph),
        Instance::Complete(graph) => graph,
    };
    let (mut edges, prices) = match graph.point_set() {
        Some(points) if objective.is_maximum() => long_edges::start(graph, points, pace)?,
        _ => (graph.neighbour_graph(FIRST_EDGES, objective, pace)?, Vec::new()),
    };
    edges.extend(component.first_answer());
    edges.iter_mut().for_each(|edge| *edge = ascending(*edge));
    // In one order, all vertices break their ties alike, which spares the engine long searches.
    edges.sort_unstable_by_key(|&[u, v]| u64::from(u) << 32 | u64::from(v));
    edges.dedup();
    let weighed = edges.into_iter().map(|edge| Ok((edge, scaled(component.weight(edge))?)));
    let prices = prices.into_iter().map(W::narrowed).collect::<Result<_, _>>()?;
    Ok(Start { edges: weighed.collect::<Result<_, Halt>>()?, prices, reserve: Reserve::AllPairs })
}

fn split<W: Number>(component: Component<'_>, graph: &WeightedGraph) -> Result<Start<W>, Halt> {
    let whole = component.whole;
    let rank = |u: Vertex, v: Vertex, weight: i64| {
        (if whole.objective.is_maximum() { weight } else { !weight }, scatter(u, v))
    };
    let edges_at =
        |u: Vertex| graph.graph().neighbours(u).iter().copied().zip(graph.weights(u).iter().copied());
    let (mut ranks, mut arc_count, keep) = (Vec::new(), 0, FIRST_EDGES);
    component.originals.iter().for_each(|&u| arc_count += graph.graph().degree(u));
    let is_dense = arc_count > keep * component.vertex_count() * 3 / 2;
    let least_ranks = component.originals.iter().filter(|_| is_dense).map(|&u| {
        let surplus = graph.graph().degree(u).checked_sub(keep)?;
        ranks.clear();
        ranks.extend(edges_at(u).map(|(v, weight)| rank(u, v, weight)));
        Some(*ranks.select_nth_unstable(surplus).1)
    });
    let least_ranks: Vec<Option<(i64, u32)>> = least_ranks.collect();
    let (mut edges, mut reserve) = (Vec::new(), Vec::new());
    cache::reserve(&mut edges, arc_count / 2);
    for (near, &u) in (0..).zip(component.originals) {
        graph.prefetch_along(&component.originals[near as usize..], |v| {
            cache::prefetch(whole.locals, v as usize)
        });
        for (v, weight) in edges_at(u) {
            let edge @ [_, far] = [near, component.local(v)];
            if far < near {
                continue;
            }
            let is_good_at = |end: Vertex| Some(rank(u, v, weight)) >= least_ranks[end as usize];
            if !is_dense || is_good_at(near) || is_good_at(far) || whole.first.contains(u, v) {
                edges.push((edge, scaled(whole.objective.signed(weight))?));
            } else {
                reserve.push((edge, weight));
            }
        }
    }
    Ok(Start { edges, prices: Vec::new(), reserve: Reserve::Listed(reserve) })
}

impl Reserve {
    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Self::Listed(edges) if edges.is_empty())
    }

    /// Adds edges that gain at the prices of the last solve. Returns whether there were any.
    pub(super) fn price<W: Number>(&self, relaxation: &mut Relaxation<'_, W>) -> Result<bool, Halt> {
        let component = relaxation.component;
        if self.is_empty() {
            return Ok(false);
        }
        let fixed = relaxation.fixings.iter().map(|fixing| fixing.edge);
        let withheld: HashSet<Edge> = relaxation
            .used_clusters()
            .flat_map(|cluster| cluster.edges())
            .chain(fixed)
            .map(ascending)
            .collect();
        let (whole, engine) = (component.whole, &relaxation.engine);
        let (count, pace) = (component.vertex_count(), &mut Pace::new(whole.limits));
        let is_missing = |edge: Edge| {
            engine.weight(edge).is_none() && !withheld.contains(&edge) && !component.is_given(edge)
        };
        let gains = Gains::new(count, &relaxation.prices());
        let mut list = Shortlist::new(count, &gains, &is_missing);
        let work = match self {
            Self::Listed(edges) => {
                for part in edges.chunks(1024) {
                    meter::count(part.len());
                    pace.step(part.len())?;
                    part.iter()
                        .for_each(|&(edge, weight)| list.draw(edge, SCALE * whole.objective.signed(weight)));
                }
                edges.len() + count
            }
            Self::AllPairs => {
                let mate = |v: Vertex| {
                    relaxation.mates(v).map(|(w, _)| w).into_iter().find(|&w| relaxation.is_vertex(w))
                };
                offer_all(whole.instance, whole.objective, &mut list, mate, pace)?;
                STEPS_PER_POINT * count
            }
        };
        let added = list.into_edges();
        relaxation.own_work += work;
        for &edge in &added {
            let weight = scaled(component.weight(edge))?;
            relaxation.engine.add_edge(edge, weight)?;
        }
        Ok(!added.is_empty())
    }
}

/// The two largest gains at each vertex, or 0, among the edges that are open. The leaf must have the engine's
/// scale.
pub(in crate::weighted) fn best_gains(
    instance: Instance<'_>,
    objective: Objective,
    leaf: &Leaf,
    is_open: &dyn Fn(Edge) -> bool,
    pace: &mut Pace<'_>,
) -> Result<Vec<[i128; 2]>, Stop> {
    let count = instance.vertex_count();
    let (gains, mut mates) = (Gains::new(count, leaf), vec![None; count]);
    for &[u, v] in leaf.reference.iter().flatten() {
        (mates[u as usize], mates[v as usize]) = (Some(v), Some(u));
    }
    let mut list = Shortlist::new(count, &gains, is_open);
    offer_all(instance, objective, &mut list, |v| mates[v as usize], pace)?;
    Ok((0..count as Vertex).map(|v| list.best_two(v)).collect())
}

/// Offers every edge that may make the list. `mate` gives any neighbour in the last result.
fn offer_all(
    instance: Instance<'_>,
    objective: Objective,
    list: &mut Shortlist<'_>,
    mate: impl Fn(Vertex) -> Option<Vertex>,
    pace: &mut Pace<'_>,
) -> Result<(), Stop> {
    if let Instance::Complete(graph) = instance
        && let Some(mut search) = PointSearch::new(graph, list.gains, objective.is_maximum())
    {
        return search.run(list, |v| mate(v).zip(graph.point_set()).map(|(w, points)| points.site(w)), pace);
    }
    let factor = objective.signed(SCALE);
    for v in 0..instance.vertex_count() as Vertex {
        match instance {
            Instance::Complete(graph) => {
                pace.step(v as usize)?;
                for (u, &weight) in (0..).zip(graph.row(v).unwrap_or_default()) {
                    list.draw([u, v], factor * i128::from(weight));
                }
            }
            Instance::Sparse(graph) => {
                meter::count(graph.weights(v).len());
                pace.step(graph.weights(v).len())?;
                let edges = graph.graph().neighbours(v).iter().zip(graph.weights(v));
                edges
                    .filter(|&(&u, _)| u < v)
                    .for_each(|(&u, &weight)| list.draw([u, v], factor * i128::from(weight)));
            }
        }
    }
    Ok(())
}
