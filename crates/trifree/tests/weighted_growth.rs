//! The steps of the weighted solver stay near linear with ties, hubs, and weights that come from the vertices.

use fastrand::Rng;
use trifree::weighted::{self, Objective, Stats, WeightedGraph};
use trifree::{Constraints, Edge, Options};

type Shape = fn(u32, &mut Rng) -> Vec<Edge>;
/// Takes the edge, and a random value for each of its ends.
type Weigh = fn(Edge, [i64; 2], &mut Rng) -> i64;

fn blades(n: u32, _: &mut Rng) -> Vec<Edge> {
    (1..n - 1).step_by(2).flat_map(|v| [[0, v], [0, v + 1], [v, v + 1]]).collect()
}

fn complete(n: u32, _: &mut Rng) -> Vec<Edge> {
    (0..n).flat_map(|v| (0..v).map(move |u| [u, v])).collect()
}

fn cliques(n: u32, rng: &mut Rng) -> Vec<Edge> {
    let mut edges = Vec::new();
    for _ in 0..n / 2 {
        let members: Vec<u32> = (0..6).map(|_| rng.u32(..n)).collect();
        edges.extend(complete(rng.u32(3..=6), rng).iter().map(|edge| edge.map(|i| members[i as usize])));
    }
    edges
}

fn random(n: u32, rng: &mut Rng) -> Vec<Edge> {
    (0..5 * n).map(|_| [rng.u32(..n), rng.u32(..n)]).collect()
}

fn solve(shape: Shape, weigh: Weigh, n: u32, capacity: u8) -> Stats {
    let (rng, objective) = (&mut Rng::with_seed(1), Objective::HeaviestMatching);
    let mut edges: Vec<Edge> = shape(n, rng).iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect();
    edges.retain(|[u, v]| u != v);
    edges.sort_unstable();
    edges.dedup();
    let values: Vec<i64> = (0..n).map(|_| rng.i64(1000..1_001_000)).collect();
    let weights: Vec<i64> =
        edges.iter().map(|&edge| weigh(edge, edge.map(|v| values[v as usize]), rng)).collect();
    let graph = WeightedGraph::from_edges(n as usize, &edges, &weights, objective).unwrap();
    let capacities = vec![capacity; n as usize];
    let options = Options::default().constraints(Constraints::default().capacities(&capacities));
    let solution = weighted::solve(&graph, objective, &options).unwrap();
    assert!(solution.is_proved());
    solution.stats()
}

#[test]
fn ten_times_the_size_takes_at_most_twenty_times_the_steps() {
    let families: [(&str, Shape, Weigh); 8] = [
        ("windmill", blades, |[u, _], _, _| if u == 0 { 2 } else { 3 }),
        ("rated_windmill", blades, |_, _, rng| rng.i64(1..=5)),
        ("windmill_sum", blades, |_, [a, b], _| a + b),
        ("cliques_01", cliques, |_, _, rng| rng.i64(0..=1)),
        ("cliques_sum", cliques, |_, [a, b], _| a / 1000 + b / 1000),
        ("random_sum", random, |_, [a, b], _| a + b),
        ("random_max", random, |_, [a, b], _| a.max(b)),
        ("rated_random", random, |_, _, rng| rng.i64(1..=3)),
    ];
    for (name, shape, weigh) in families {
        for capacity in [1, 2] {
            let [small, large] = [1_500, 15_000].map(|n| solve(shape, weigh, n, capacity).steps);
            assert!(large <= 20 * small, "{name} at capacity {capacity}: {small} steps, then {large}");
        }
    }
}

#[test]
fn ties_take_few_phases() {
    let phases = solve(random, |_, _, rng| rng.i64(1..=3), 15_000, 1).phases;
    assert!((1..=30).contains(&phases), "{phases} phases");
}

#[test]
fn a_complete_graph_with_weights_from_its_vertices_takes_few_rounds() {
    let rules: [Weigh; 2] = [|_, [a, b], _| a.max(b) / 1000, |_, [a, b], _| (a / 1000) * (b / 1000)];
    for (weigh, capacity) in rules.into_iter().flat_map(|weigh| [(weigh, 1), (weigh, 2)]) {
        let rounds = solve(complete, weigh, 400, capacity).rounds;
        assert!(rounds <= 25, "{rounds} rounds at capacity {capacity}");
    }
}
