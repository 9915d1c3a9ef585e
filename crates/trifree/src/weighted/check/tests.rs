use fastrand::Rng;

use super::gaining_pairs;
use crate::data::graph::{Edge, Vertex};
use crate::weighted::data::tests::{METRICS, random_points};
use crate::weighted::{CompleteGraph, Cut, Exit, Leaf, Objective};

/// Prices near the weights of `graph`, so that many pairs come close to gaining, and cuts that nest deeply.
fn random_leaf(rng: &mut Rng, graph: &CompleteGraph, objective: Objective) -> Leaf {
    let n = graph.vertex_count() as Vertex;
    let typical = graph.weight(rng.u32(..n), rng.u32(..n));
    let (noise, step) =
        (i128::from(typical >> rng.u8(..12)) * rng.i128(0..2), i128::from(typical >> rng.u8(..8)));
    let prices = (0..n).map(|v| (v, objective.signed(typical) + rng.i128(-1 - noise..=noise))).collect();
    let mut cuts: Vec<Cut> = (0..rng.usize(..40))
        .map(|index| {
            Cut::new(index.checked_sub(rng.usize(1..4)), Vec::new(), rng.i128(0..=step), Exit::Vertex(0))
        })
        .collect();
    for v in 0..n {
        let index = rng.usize(..=cuts.len());
        cuts.get_mut(index).into_iter().for_each(|cut| cut.vertices.push(v));
    }
    Leaf::new(2, prices, Vec::new(), cuts, None)
}

fn gaining_of_all(graph: &CompleteGraph, objective: Objective, leaf: &Leaf) -> Vec<(Edge, i128)> {
    let n = graph.vertex_count() as Vertex;
    let cuts_around = |v: Vertex| {
        let home = leaf.cuts.iter().position(|cut| cut.vertices.contains(&v));
        std::iter::successors(home, |&cut| leaf.cuts[cut].parent).fold(0u64, |set, cut| set | 1 << cut)
    };
    let around: Vec<u64> = (0..n).map(cuts_around).collect();
    let gain = |[u, v]: Edge| {
        let crossed =
            (0..leaf.cuts.len()).filter(|cut| (around[u as usize] ^ around[v as usize]) >> cut & 1 == 1);
        leaf.scale * objective.signed(graph.weight(u, v))
            - leaf.prices[u as usize].1
            - leaf.prices[v as usize].1
            + crossed.map(|cut| leaf.cuts[cut].price).sum::<i128>()
    };
    let pairs = (0..n).flat_map(|u| (u + 1..n).map(move |v| [u, v]));
    pairs.map(|edge| (edge, gain(edge))).filter(|&(_, gain)| gain > 0).collect()
}

#[test]
fn the_tree_misses_no_pair_that_gains() {
    let (mut rng, mut mixed) = (Rng::with_seed(1), 0);
    for metric in METRICS.into_iter().cycle().take(1200) {
        let count = rng.usize(1..130);
        let graph = random_points(&mut rng, count, metric);
        for objective in [Objective::CheapestFactor, Objective::HeaviestFactor] {
            let (leaf, mut found) = (random_leaf(&mut rng, &graph, objective), Vec::new());
            gaining_pairs((&graph).into(), objective, &leaf, |edge, gain| found.push((edge, gain))).unwrap();
            found.sort_unstable();
            assert!(found == gaining_of_all(&graph, objective, &leaf), "{objective:?} {graph:?}\n{leaf:?}");
            mixed += usize::from((1..graph.edge_count()).contains(&(found.len() as u64)));
        }
    }
    assert!(mixed > 1200, "only {mixed} leaves let some pairs gain, but not all");
}
