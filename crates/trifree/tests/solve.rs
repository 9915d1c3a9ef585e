//! The solver's options, and graphs large enough for renumbering, parking and threads.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use fastrand::Rng;
use trifree::{
    Constraints, Edge, Error, Event, Graph, Matching, Observer, Options, Solution, Solver, Stop, Triangle,
    TriangleSet, check_matching, solve, solve_observed, solve_with, verify,
};

fn graph(edges: &[Edge]) -> Graph {
    Graph::from_edges(edges.as_flattened().iter().max().map_or(0, |&v| v as usize + 1), edges).unwrap()
}

/// Shuffled components of many sizes, each a path with random short chords. There are loops and repeats too.
fn tangled_edges(vertex_count: u32, seed: u64) -> Vec<Edge> {
    let mut rng = Rng::with_seed(seed);
    let mut names: Vec<u32> = (0..vertex_count).collect();
    rng.shuffle(&mut names);
    let (mut edges, mut rest) = (Vec::new(), &names[..]);
    while !rest.is_empty() {
        let (component, tail) = rest.split_at((1usize << rng.u32(..15)).min(rest.len()));
        for v in 1..component.len() {
            for reach in [3, 4].into_iter().take(rng.usize(1..4)) {
                edges.push([
                    component[v],
                    component[v.saturating_sub(rng.usize(..reach) + usize::from(reach == 3))],
                ]);
            }
        }
        rest = tail;
    }
    rng.shuffle(&mut edges);
    edges
}

fn assert_proved(graph: &Graph, constraints: Constraints, solution: &Solution) {
    assert_eq!(solution.restarts(), 0);
    verify(graph, constraints, solution.matching(), solution.certificate().unwrap()).unwrap();
}

fn proved_size(graph: &Graph) -> usize {
    let solution = solve(graph);
    assert_proved(graph, Constraints::default(), &solution);
    solution.size()
}

#[test]
fn graphs_without_edges_are_proved() {
    for vertex_count in [0, 1, 5, 70_000] {
        assert_eq!(proved_size(&Graph::from_edges(vertex_count, &[]).unwrap()), 0);
    }
    assert_eq!(proved_size(&Graph::default()), 0);
}

#[test]
fn two_triangles_joined_by_an_edge_give_a_path() {
    assert_eq!(proved_size(&graph(&[[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 5], [5, 3]])), 5);
}

#[test]
fn a_long_chain_of_triangles_needs_only_a_small_stack() {
    let edges: Vec<Edge> =
        (0..500_000).flat_map(|k| [[0, 1], [1, 2], [0, 2]].map(|e| e.map(|v| v + 2 * k))).collect();
    let worker = std::thread::Builder::new().stack_size(128 << 10).spawn(move || proved_size(&graph(&edges)));
    assert_eq!(worker.unwrap().join().unwrap(), 1_000_000);
}

#[test]
fn a_star_and_a_windmill_with_huge_hubs_finish() {
    let mut edges: Vec<Edge> = (1..=1_000_000).map(|leaf| [0, leaf]).collect();
    assert_eq!(proved_size(&graph(&edges)), 2);
    edges.extend((0..500_000).map(|k| [2 * k + 1, 2 * k + 2]));
    assert_eq!(proved_size(&graph(&edges)), 500_002);
}

#[test]
fn building_keeps_the_first_of_each_edge_on_any_number_of_threads() {
    for vertex_count in [50, 120_000] {
        let edges = tangled_edges(vertex_count, 1);
        let mut expected = vec![Vec::new(); vertex_count as usize];
        for [u, v] in edges.iter().flat_map(|&[u, v]| [[u, v], [v, u]]) {
            if u != v && !expected[u as usize].contains(&v) {
                expected[u as usize].push(v);
            }
        }
        for threads in [1, 2, 5] {
            let graph = Graph::from_edges_threaded(vertex_count as usize, &edges, threads).unwrap();
            assert!(graph.vertices().all(|v| graph.neighbours(v) == expected[v as usize]));
            assert_eq!(graph.dropped_loops(), edges.iter().filter(|[u, v]| u == v).count());
            assert_eq!(graph.edge_count() + graph.merged_edges() + graph.dropped_loops(), edges.len());
        }
    }
    assert_eq!(Graph::from_edges(2, &[[0, 2]]).unwrap_err(), Error::UnknownVertex(2));
}

#[test]
fn a_sorted_list_still_loses_its_loops_and_repeats() {
    let counts = |edges: &[Edge]| {
        let graph = graph(edges);
        (graph.edge_count(), graph.merged_edges(), graph.dropped_loops())
    };
    assert_eq!(counts(&[[0, 1], [0, 2], [1, 2]]), (3, 0, 0));
    assert_eq!(counts(&[[1, 0], [2, 0], [2, 1]]), (3, 0, 0));
    assert_eq!(counts(&[[0, 1], [0, 1], [1, 2]]), (2, 1, 0));
    assert_eq!(counts(&[[0, 1], [1, 0], [1, 2]]), (2, 1, 0));
    assert_eq!(counts(&[[0, 1], [1, 1], [1, 2]]), (2, 0, 1));
}

#[test]
fn threads_do_not_change_the_answer_under_any_options() {
    let graph = graph(&tangled_edges(150_000, 2));
    let capacities: Vec<u8> = graph.vertices().map(|v| [2, 2, 1, 2, 2, 0, 2][v as usize % 7]).collect();
    let some = |[a, b, c]: Triangle| !(a + b + c).is_multiple_of(3);
    let tight = Constraints::default().capacities(&capacities);
    let start = solve_with(&graph, &Options::default().constraints(tight)).unwrap();
    let plain = Constraints::default();
    for (constraints, start) in
        [(plain, None), (tight.forbid_if(&some), None), (plain, Some(start.matching()))]
    {
        let options = Options::default().constraints(constraints);
        let options = start.map_or(options, |start| options.start(start));
        let alone = solve_with(&graph, &options).unwrap();
        assert_proved(&graph, constraints, &alone);
        assert!(!alone.certificate().unwrap().triangles().is_empty());
        for threads in [2, 7] {
            let shared = solve_with(&graph, &options.threads(threads)).unwrap();
            assert!(shared.matching() == alone.matching() && shared.certificate() == alone.certificate());
        }
    }
}

#[test]
fn a_reused_solver_answers_as_a_fresh_one() {
    let mut solver = Solver::default();
    for (seed, vertex_count) in (0..).zip([300, 9, 70_000, 2, 3000, 40]) {
        let graph = graph(&tangled_edges(vertex_count, seed));
        let (fresh, reused) = (solve(&graph), solver.solve(&graph, &Options::default()).unwrap());
        assert!(fresh.is_proved() && reused.matching() == fresh.matching());
        assert_eq!(reused.certificate(), fresh.certificate());
    }
}

#[test]
fn a_maximum_start_is_kept_and_an_infeasible_one_refused() {
    let kite = graph(&[[0, 1], [1, 2], [2, 0], [2, 3]]);
    let from =
        |edges: &[Edge]| solve_with(&kite, &Options::default().start(&Matching::from_edges(4, edges)?));
    for best in [[[0, 1], [0, 2], [2, 3]], [[0, 1], [1, 2], [2, 3]]] {
        assert!(from(&best).unwrap().matching().edges().eq(best));
    }
    assert_eq!(from(&[[0, 1], [1, 2], [0, 2]]).unwrap_err(), Error::MatchedTriangle([0, 1, 2]));
    assert_eq!(from(&[[0, 3]]).unwrap_err(), Error::NotAnEdge([0, 3]));
}

#[test]
fn only_the_listed_triangles_are_forbidden() {
    let two = graph(&[[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3]]);
    for (listed, size) in [(vec![], 6), (vec![[5, 3, 4]], 5), (vec![[0, 1, 2], [3, 4, 5]], 4)] {
        let family = TriangleSet::new(listed);
        let constraints = Constraints::default().forbid_only(&family);
        let solution = solve_with(&two, &Options::default().constraints(constraints)).unwrap();
        assert_proved(&two, constraints, &solution);
        assert_eq!(solution.size(), size);
    }
}

#[test]
fn a_time_limit_gives_a_feasible_matching_without_a_proof() {
    for vertex_count in [100, 100_000] {
        let graph = graph(&tangled_edges(vertex_count, 3));
        let solution = solve_with(&graph, &Options::default().time_limit(Duration::ZERO)).unwrap();
        assert_eq!((solution.stop(), solution.certificate()), (Some(Stop::TimeLimit), None));
        check_matching(&graph, Constraints::default(), solution.matching()).unwrap();
        assert!(2 * solution.size() > proved_size(&graph));
        assert!(solve_with(&graph, &Options::default().time_limit(Duration::MAX)).unwrap().is_proved());
    }
}

/// Raises the flag at the hundredth augmentation.
struct Canceller<'a>(&'a AtomicBool, usize);

impl Observer for Canceller<'_> {
    fn observe(&mut self, event: Event<'_>) {
        self.1 += usize::from(matches!(event, Event::Augment { .. }));
        self.0.store(self.1 >= 100, Ordering::Relaxed);
    }
}

#[test]
fn cancelling_in_mid_search_keeps_the_augmentations_so_far() {
    let (graph, flag) = (graph(&tangled_edges(100_000, 4)), AtomicBool::new(false));
    let (empty, mut canceller) = (Matching::new(graph.vertex_count()), Canceller(&flag, 0));
    let solution =
        solve_observed(&graph, &Options::default().start(&empty).cancel(&flag), &mut canceller).unwrap();
    assert_eq!((solution.stop(), solution.size()), (Some(Stop::Cancelled), canceller.1));
    assert!(solution.size() < proved_size(&graph));
    check_matching(&graph, Constraints::default(), solution.matching()).unwrap();
}

#[derive(Default)]
struct ProgressLog(Vec<usize>);

impl Observer for ProgressLog {
    const EVERY_EVENT: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        if let Event::Progress { vertices, .. } = event {
            self.0.push(vertices);
        }
    }
}

#[test]
fn progress_adds_up_to_the_vertices() {
    for (vertex_count, threads, least_events) in [(500, 1, 1), (100_000, 1, 5), (100_000, 2, 5)] {
        let (graph, mut log) = (graph(&tangled_edges(vertex_count, 5)), ProgressLog::default());
        solve_observed(&graph, &Options::default().threads(threads), &mut log).unwrap();
        assert_eq!(log.0.iter().sum::<usize>(), graph.vertex_count());
        assert!(log.0.len() >= least_events);
    }
}
