//! The stars on planted cycles. Through `tour`, the solver and the merging would dissolve most of them.

use super::*;
use crate::applications::budget::Budget;
use crate::applications::check::Proof;
use crate::data::graph::Edge;
use crate::solve::solve;

/// Cycles of the given lengths on consecutive vertices, joined by `links`.
fn planted(lengths: &[u32], links: &[Edge]) -> (Graph, Matching) {
    let (mut edges, mut start) = (Vec::new(), 0);
    for &length in lengths {
        edges.extend((0..length).map(|k| [start + k, start + (k + 1) % length]));
        start += length;
    }
    let matching = Matching::from_edges(start as usize, &edges).unwrap();
    (Graph::from_edges(start as usize, &[&edges, links].concat()).unwrap(), matching)
}

/// The checked cost and bound, without local search.
fn cost_and_bound(lengths: &[u32], links: &[Edge]) -> (usize, usize) {
    let (graph, matching) = planted(lengths, links);
    let route = Route::new(&graph, matching);
    let (bound, groups) = (graph.vertex_count() + route.forced.iter().sum::<usize>(), route.groups.clone());
    let order = order_of(&route.into_paths(&graph, false, &mut Budget::default().effort(0).start(&graph)));
    let (solution, cost) = (solve(&graph), cost_of(&graph, &order));
    let proof = Proof::new(bound, solution.matching(), solution.certificate().unwrap(), &groups);
    assert_eq!(check_tour(&graph, &order, cost, Some(proof)), Ok(()), "{lengths:?} {links:?}");
    (cost, bound)
}

#[test]
fn disjoint_cycles_cost_one_jump_each() {
    assert_eq!(cost_and_bound(&[4, 4], &[]), (10, 10));
}

#[test]
fn rings_of_squares_keep_the_guarantee() {
    for count in 2..12 {
        let links: Vec<Edge> = (0..count).map(|k| [4 * k, 4 * ((k + 1) % count) + 2]).collect();
        let (cost, bound) = cost_and_bound(&vec![4; count as usize], &links);
        assert_eq!(bound, 4 * count as usize);
        assert!(cost <= bound + count.div_ceil(2) as usize);
    }
}

#[test]
fn a_hub_of_targets_only_pairs_its_leaves() {
    for size in 4..12 {
        let lengths = [vec![size], vec![4; size as usize]].concat();
        let links: Vec<Edge> = (0..size).map(|k| [k, size + 4 * k]).collect();
        let (cost, bound) = cost_and_bound(&lengths, &links);
        assert!(cost <= bound + size.div_ceil(2) as usize + 1);
    }
}

#[test]
fn cycles_that_share_one_neighbour_raise_the_bound() {
    let links: Vec<Edge> = (1..8).map(|k| [0, 4 * k]).collect();
    assert_eq!(cost_and_bound(&[4; 8], &links).1, 32 + 6);
}

#[test]
fn random_planted_cycles_keep_the_guarantee() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut raised = 0;
    for _ in 0..5_000 {
        let lengths: Vec<u32> = (0..rng.usize(2..16)).map(|_| 4 + rng.u32(..8) / 6).collect();
        let n: u32 = lengths.iter().sum();
        let targets = rng.u32(1..=n);
        let links: Vec<Edge> = (0..rng.u32(..n)).map(|_| [rng.u32(..n), rng.u32(..targets)]).collect();
        raised += usize::from(cost_and_bound(&lengths, &links).1 > n as usize);
    }
    assert!(raised > 100);
}

#[test]
fn a_search_that_ends_one_above_its_bound_goes_on() {
    let mut costs = Vec::new();
    for (link, may_extend) in
        [[1, 41], [1, 79], [39, 41], [39, 79]].into_iter().flat_map(|link| [(link, false), (link, true)])
    {
        let (graph, matching) = planted(&[40, 40], &[[0, 40], link]);
        let search = |meter: &mut Meter<'_>| short_tour(&graph, matching, may_extend, meter).0;
        // With no share of the steps, only the extension can close the cycle.
        costs.push((may_extend, cost_of(&graph, &Budget::default().start(&graph).with_share(0, 1, search))));
    }
    assert!(costs.contains(&(false, 81)) && !costs.contains(&(true, 81)), "{costs:?}");
}
