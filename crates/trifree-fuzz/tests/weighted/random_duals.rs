//! Any well-formed dual, however poor, gives the bound of the formula, and that never beats the optimum.

use std::ops::Range;

use fastrand::Rng;
use trifree::weighted::{Cut, Dual, DualNode, Exit, Leaf, Region};
use trifree::{Edge, Matching, Vertex};
use trifree_fuzz::weighted::Case;

use crate::{bound, formula, random_cases, union};

fn with_small_weights(mut case: Case) -> Case {
    case.edges.iter_mut().for_each(|(_, weight)| *weight %= 12);
    case
}

fn random_exit(rng: &mut Rng, vertices: Range<Vertex>, edges: &[Edge]) -> Exit {
    match rng.choice(edges) {
        Some(&edge) if rng.u8(..4) > 0 => Exit::Edge(edge),
        _ => Exit::Vertex(rng.u32(vertices)),
    }
}

fn random_leaf(rng: &mut Rng, vertices: Range<Vertex>, edges: &[Edge]) -> Leaf {
    let (mut clusters, mut cuts) = (vec![Vec::new(); 3], Vec::new());
    for &[u, v] in edges {
        if let Some(cluster) = clusters.get_mut(rng.usize(..4).min(rng.usize(..6))) {
            cluster.push(if rng.bool() { [u, v] } else { [v, u] });
        }
    }
    clusters.retain(|cluster| !cluster.is_empty() && rng.u8(..4) > 0);
    for index in 0..rng.usize(..=vertices.len()) {
        let parent = rng.choice(0..index).filter(|_| rng.u8(..4) > 0);
        cuts.push(Cut::new(parent, Vec::new(), rng.i128(0..9), random_exit(rng, vertices.clone(), edges)));
    }
    for v in vertices.clone() {
        let index = rng.usize(..=cuts.len());
        cuts.get_mut(index).into_iter().for_each(|cut| cut.vertices.push(v));
    }
    let prices = vertices.map(|v| (v, rng.i128(-15..15))).filter(|&(_, price)| price % 8 != 0).collect();
    let reference = edges.iter().copied().filter(|_| rng.u8(..3) == 0).collect();
    Leaf::new(rng.i128(1..4), prices, clusters, cuts, Some(reference))
}

/// A tree that may split on `open`, in that order.
fn random_tree(rng: &mut Rng, vertices: Range<Vertex>, edges: &[Edge], open: &[Edge]) -> Vec<DualNode> {
    match open {
        [edge, rest @ ..] if rng.u8(..3) > 0 => {
            let sides = [(); 2].map(|()| random_tree(rng, vertices.clone(), edges, rest));
            [vec![DualNode::Split(*edge)], sides.concat()].concat()
        }
        _ => vec![DualNode::Leaf(random_leaf(rng, vertices, edges))],
    }
}

/// A tree for `case`, with its vertices numbered from `first`.
fn tree_for(case: &Case, first: Vertex, seed: u64) -> Vec<DualNode> {
    let edges: Vec<Edge> = case.edges.iter().map(|&(edge, _)| edge.map(|v| v + first)).collect();
    let (vertices, rng) = (first..first + case.capacities.len() as Vertex, &mut Rng::with_seed(seed));
    let open = &edges[..edges.len().min(rng.usize(..5))];
    random_tree(rng, vertices, &edges, open)
}

#[test]
fn the_checker_computes_the_formula() {
    for (seed, case) in (0..4000).zip(random_cases(1, 7).map(with_small_weights)) {
        let dual = Dual::new(tree_for(&case, 0, seed), Vec::new());
        let found = bound(&case, &Matching::new(case.capacities.len()), &dual).unwrap();
        assert_eq!(found, formula::bound(&case, &dual.nodes), "{case}\n{dual:?}");
        assert!(case.optimum().is_none_or(|best| case.sign() * (found - best) >= 0), "{case}\n{dual:?}");
    }
}

#[test]
fn the_bounds_of_regions_add_up() {
    let mut cases = random_cases(2, 5).map(with_small_weights);
    for seed in 0..500 {
        let mut parts: Vec<Case> = cases.by_ref().take(3).collect();
        let whole = union(&parts);
        let (mut regions, mut sum, mut first) = (Vec::new(), 0, 0);
        for part in &mut parts {
            part.objective = whole.objective;
            let end = first + part.capacities.len() as Vertex;
            regions.push(Region::new((first..end).rev().collect(), tree_for(part, first, seed)));
            sum += formula::bound(part, &tree_for(part, 0, seed));
            first = end;
        }
        let dual = Dual::new(regions.remove(1).nodes, regions);
        assert_eq!(bound(&whole, &Matching::new(first as usize), &dual), Ok(sum), "{whole}\n{dual:?}");
    }
}

fn damage(rng: &mut Rng, leaf: &mut Leaf, case: &Case) {
    let edges: Vec<Edge> = case.edges.iter().map(|&(edge, _)| edge).collect();
    let (vertices, step) = (0..case.capacities.len() as Vertex, leaf.scale * rng.i128(-4..=4) / 2);
    let (price, cut) = (rng.choice(0..leaf.prices.len()), rng.choice(0..leaf.cuts.len()));
    match (rng.u8(..10), price, cut) {
        (0, ..) => leaf.scale += step,
        (1, Some(index), _) => leaf.prices[index].1 += step,
        (2, _, Some(index)) => leaf.cuts[index].price += step,
        (3, _, Some(index)) => leaf.cuts[index].exit = random_exit(rng, vertices, &edges),
        (4, _, Some(index)) => leaf.cuts[index].parent = rng.choice(0..index),
        (5, _, Some(index)) => _ = leaf.cuts[index].vertices.pop(),
        (6, ..) => leaf.reference = Some(edges.into_iter().filter(|_| rng.bool()).collect()),
        (7, ..) => _ = leaf.clusters.last_mut().map(Vec::pop),
        (8, ..) => leaf.clusters = vec![edges],
        _ => {
            let members = vertices.clone().filter(|v| leaf.cuts.iter().all(|cut| !cut.vertices.contains(v)));
            let members = members.filter(|_| rng.bool()).collect();
            leaf.cuts.push(Cut::new(cut, members, step.abs(), random_exit(rng, vertices, &edges)));
        }
    }
}

/// Random duals are far from tight, so these are the ones that would show a flaw in the formula.
#[test]
fn a_damaged_dual_never_beats_the_optimum() {
    let (mut rng, mut accepted, mut loosened) = (Rng::with_seed(3), 0, 0);
    let books: Vec<Case> = (0..200).map(|_| Case::book(&mut rng, 11)).collect();
    for mut case in random_cases(3, 7).filter(|case| !case.edges.is_empty()).take(1500).chain(books) {
        case.cluster_limit = [None, Some(0), Some(3)][rng.usize(..3)];
        let Some(best) = case.optimum() else { continue };
        let solution = case.solve().unwrap();
        for _ in 0..12 {
            let mut dual = solution.dual().unwrap().clone();
            for node in dual.regions.iter_mut().flat_map(|region| &mut region.nodes).chain(&mut dual.nodes) {
                if let DualNode::Leaf(leaf) = node {
                    (0..rng.u8(1..3)).for_each(|_| damage(&mut rng, leaf, &case));
                }
            }
            let Ok(found) = bound(&case, solution.matching(), &dual) else { continue };
            assert!(case.sign() * (found - best) >= 0, "{case}\n{dual:?}");
            accepted += 1;
            loosened += usize::from(found != best);
        }
    }
    assert!(accepted > 5000 && loosened > 1000, "{accepted} accepted, {loosened} of them loosened");
}
