//! Structures that small graphs do not reach.

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use trifree::{Budget, Edge, Graph, Scope, Stop, backbone, cover, tour, verify_backbone, verify_tour};

use crate::{graph_of, no_search};

/// A Hamiltonian cycle among random chords, with the edges shuffled.
fn planted_cycle(n: u32, chords: u32, seed: u64) -> Graph {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut ring: Vec<u32> = (0..n).collect();
    rng.shuffle(&mut ring);
    let mut edges: Vec<Edge> = (0..ring.len()).map(|k| [ring[k], ring[(k + 1) % ring.len()]]).collect();
    edges.extend((0..chords).map(|_| [rng.u32(..n), rng.u32(..n)]));
    rng.shuffle(&mut edges);
    graph_of(&edges)
}

/// A graph without a bridge, grown by short ears between vertices of nearby numbers.
pub fn ears(count: usize, rng: &mut fastrand::Rng) -> Graph {
    let (mut edges, mut n) = (vec![[0, 1], [1, 2], [2, 0]], 3_u32);
    let reach = rng.u32(2..30);
    for _ in 0..count {
        let [from, to] = [(); 2].map(|()| rng.u32(n.saturating_sub(reach)..n));
        let inner = if from == to { rng.u32(2..4) } else { rng.u32(0..3) };
        let walk: Vec<u32> = [from].into_iter().chain(n..n + inner).chain([to]).collect();
        edges.extend(walk.array_windows());
        n += inner;
    }
    rng.shuffle(&mut edges);
    graph_of(&edges)
}

#[test]
fn planted_cycles_are_found() {
    for seed in 0..10 {
        let graph = planted_cycle(400, 200 + 40 * seed as u32, seed);
        assert_eq!(tour(&graph, &Budget::default()).unwrap().hamiltonian(), Some(true), "seed {seed}");
        assert_eq!(backbone(&graph, Scope::Whole, &Budget::default()).unwrap().size(), 400, "seed {seed}");
    }
}

/// Each new vertex joins four earlier ones, which are drawn by degree.
fn preferential_attachment(n: u32, seed: u64) -> Graph {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut edges: Vec<Edge> = (0..5).flat_map(|v| (0..v).map(move |u| [u, v])).collect();
    for v in 5..n {
        let earlier = edges.len();
        while edges.len() < earlier + 4 {
            let edge = [edges[rng.usize(..earlier)][rng.usize(..2)], v];
            if !edges[earlier..].contains(&edge) {
                edges.push(edge);
            }
        }
    }
    graph_of(&edges)
}

#[test]
fn tours_of_graphs_grown_by_preferential_attachment_meet_their_bound() {
    for seed in 48..52 {
        let found = tour(&preferential_attachment(1_000, seed), &Budget::default()).unwrap();
        assert_eq!(Some(found.cost()), found.lower_bound(), "seed {seed}");
    }
}

#[test]
fn local_search_never_hurts_and_repeats_exactly() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut gains = [0; 2];
    for _ in 0..12 {
        let graph = ears(150, &mut rng);
        let [plain, searched, again] = [0, 1, 1].map(|effort| {
            let budget = Budget::default().effort(effort);
            (backbone(&graph, Scope::Whole, &budget).unwrap(), tour(&graph, &budget).unwrap())
        });
        assert!(searched.0.size() <= plain.0.size() && searched.1.cost() <= plain.1.cost());
        assert_eq!((searched.0.edges(), searched.1.order()), (again.0.edges(), again.1.order()));
        gains[0] += plain.0.size() - searched.0.size();
        gains[1] += plain.1.cost() - searched.1.cost();
    }
    assert!(gains.iter().all(|&gain| gain > 0), "{gains:?}");
}

#[test]
fn pruning_leaves_no_redundant_edge() {
    let mut rng = fastrand::Rng::with_seed(9);
    for _ in 0..300 {
        let graph = ears(40, &mut rng);
        let found = backbone(&graph, Scope::Whole, &no_search()).unwrap();
        for index in 0..found.size() {
            let fewer = [&found.edges()[..index], &found.edges()[index + 1..]].concat();
            assert!(verify_backbone(&graph, &fewer, None, None).is_err());
        }
    }
}

#[test]
fn long_paths_and_large_hubs_need_neither_recursion_nor_quadratic_time() {
    let n = 200_000;
    let cycle: Vec<Edge> = (0..n).map(|v| [v, (v + 1) % n]).collect();
    let two_hubs: Vec<Edge> = (2..n).flat_map(|v| [[0, v], [1, v]]).collect();
    let windmill: Vec<Edge> =
        (1..n / 2).flat_map(|k| [[0, 2 * k - 1], [2 * k - 1, 2 * k], [2 * k, 0]]).collect();
    for (edges, jumps) in [(cycle, 0), (two_hubs, n - 4), (windmill, n / 2 - 2)] {
        let graph = graph_of(&edges);
        assert_eq!(backbone(&graph, Scope::Whole, &Budget::default()).unwrap().size(), edges.len());
        assert!(cover(&graph, Scope::Whole, &Budget::default()).unwrap().size() <= edges.len());
        assert_eq!(tour(&graph, &Budget::default()).unwrap().cost(), graph.vertex_count() + jumps as usize);
    }
}

#[test]
fn a_stopped_search_gives_a_valid_answer_without_a_bound() {
    let graph = ears(500, &mut fastrand::Rng::with_seed(2));
    let flag = AtomicBool::new(true);
    let budgets = [Budget::default().cancel(&flag), Budget::default().time_limit(Duration::ZERO)];
    for (budget, stop) in budgets.into_iter().zip([Stop::Cancelled, Stop::TimeLimit]) {
        for found in [cover, backbone].map(|f| f(&graph, Scope::Whole, &budget).unwrap()) {
            assert_eq!((found.lower_bound(), found.solution().stop()), (None, Some(stop)));
            assert!(found.proof().is_none() && found.size() >= graph.vertex_count());
        }
        let found = tour(&graph, &budget).unwrap();
        assert_eq!((found.lower_bound(), found.hamiltonian()), (None, None));
        assert_eq!(verify_tour(&graph, found.order(), found.cost(), None), Ok(()));
    }
}
