//! Tours with weights, against brute force.

use std::sync::atomic::{AtomicBool, Ordering};

use fastrand::Rng;
use trifree::weighted::{self, CompleteGraph, Goal, Metric, WeightedError, WeightedGraph};
use trifree::{Budget, Error, Matching, Stop};

const GOALS: [Goal; 2] = [Goal::Shortest, Goal::Longest];

fn matrix(n: u32, mut weight: impl FnMut(u32, u32) -> i64) -> CompleteGraph {
    let pairs = (0..n).flat_map(|u| (0..u).map(move |v| (u, v)));
    CompleteGraph::from_lower_triangle(n as usize, pairs.map(|(u, v)| weight(u, v)).collect()).unwrap()
}

/// Points in clumps, which are far apart.
fn points(rng: &mut Rng, n: u32, clumps: usize) -> CompleteGraph {
    let middles: Vec<[f64; 2]> = (0..clumps).map(|_| [rng.f64() * 1e4, rng.f64() * 1e4]).collect();
    let near = |[x, y]: [f64; 2]| [x + rng.f64() * 300.0, y + rng.f64() * 300.0, 0.0];
    let points = middles.into_iter().cycle().take(n as usize).map(near).collect();
    CompleteGraph::from_points(points, Metric::Euclidean).unwrap()
}

fn random_graph(rng: &mut Rng, n: u32) -> CompleteGraph {
    match rng.u8(..6) {
        0 => points(rng, n, 2),
        1 => matrix(n, |_, _| rng.i64(0..3)),
        2 => matrix(n, |_, _| rng.i64(-50..50)),
        3 => matrix(n, |u, v| rng.i64(0..5) + 100 * i64::from(u / 4 == v / 4)),
        4 => matrix(n, |_, _| rng.i64(..)),
        _ => matrix(n, |_, _| rng.i64(0..1000)),
    }
}

/// The least and the largest weight of a tour that starts with the first `fixed` vertices of `order`.
fn extremes(graph: &CompleteGraph, order: &mut [u32], fixed: usize) -> [i128; 2] {
    let n = order.len();
    if fixed >= n {
        return [(0..n).map(|i| i128::from(graph.weight(order[i], order[(i + 1) % n]))).sum(); 2];
    }
    (fixed..n).fold([i128::MAX, i128::MIN], |[least, most], next| {
        order.swap(fixed, next);
        let [low, high] = extremes(graph, order, fixed + 1);
        order.swap(fixed, next);
        [least.min(low), most.max(high)]
    })
}

#[test]
fn small_tours_lie_between_the_optimum_and_their_guarantee() {
    let (mut rng, mut missed, mut unproved) = (Rng::with_seed(1), 0, 0);
    for round in 0..270 {
        let n = round % 9;
        let graph = random_graph(&mut rng, n);
        let optima = extremes(&graph, &mut (0..n).collect::<Vec<_>>(), 1);
        for ((goal, best), sign) in GOALS.into_iter().zip(optima).zip([-1, 1]) {
            let tour = weighted::tour(&graph, goal, &Budget::default()).unwrap();
            assert_eq!(extremes(&graph, &mut tour.order().to_vec(), n as usize)[0], tour.weight());
            assert!(sign * tour.weight() <= sign * best && sign * best <= sign * tour.bound().unwrap());
            assert!(tour.stop().is_none() && (n > 7 || tour.is_proved()), "{graph:?}");
            let none = Matching::new(n as usize);
            let (factor, dual) = tour.factor().map_or((&none, None), |it| (it.matching(), it.dual()));
            assert_eq!(weighted::tour_bound(&graph, goal, factor, dual), Ok(tour.bound()));
            missed += usize::from(tour.weight() != best);
            unproved += usize::from(!tour.is_proved());
        }
    }
    assert!(missed == 0 && unproved > 0, "{missed} missed, {unproved} unproved");
}

#[test]
fn the_longest_tour_keeps_three_quarters_without_local_search() {
    let (mut rng, budget) = (Rng::with_seed(2), Budget::default().effort(0));
    for _ in 0..200 {
        let (n, noise) = (rng.u32(4..40), rng.i64(1..60));
        let graph = matrix(n, |u, v| rng.i64(0..noise) + i64::from(u / 4 == v / 4) * rng.i64(80..100));
        let tour = weighted::tour(&graph, Goal::Longest, &budget).unwrap();
        assert!(4 * tour.weight() >= 3 * tour.factor().unwrap().weight());
    }
    // Separate squares show that no better ratio holds.
    let squares = matrix(40, |u, v| i64::from(u / 4 == v / 4 && (u + v) % 2 == 1));
    let tour = weighted::tour(&squares, Goal::Longest, &budget).unwrap();
    assert_eq!((tour.weight(), tour.bound()), (30, Some(40)));
}

#[test]
fn local_search_gains_and_repeats() {
    let graph = points(&mut Rng::with_seed(3), 200, 12);
    let tour = |effort| weighted::tour(&graph, Goal::Shortest, &Budget::default().effort(effort)).unwrap();
    let (patched, improved) = (tour(0), tour(1));
    assert!(improved.weight() < patched.weight());
    assert_eq!(improved.order(), tour(1).order());
}

#[test]
fn coinciding_points_are_visited_together() {
    let corners = [[0.0, 0.0, 0.0], [30.0, 0.0, 0.0], [30.0, 40.0, 0.0], [0.0, 40.0, 0.0]];
    let graph = CompleteGraph::from_points(corners.repeat(30), Metric::Euclidean).unwrap();
    let tour = weighted::tour(&graph, Goal::Shortest, &Budget::default()).unwrap();
    assert_eq!((tour.weight(), tour.bound()), (140, Some(0)));
}

#[test]
fn clusters_are_visited_in_a_good_order() {
    // Points get candidates in every direction. In a matrix, only the tour's jumps lead out of a cluster.
    let places = points(&mut Rng::with_seed(6), 500, 40);
    let clusters = matrix(500, |u, v| places.weight(u, v));
    let [short, long] = [places, clusters]
        .map(|graph| weighted::tour(&graph, Goal::Shortest, &Budget::default()).unwrap().weight());
    assert!(100 * long <= 105 * short, "{long} for {short}");
}

#[test]
fn a_stop_leaves_a_whole_tour() {
    let graph = points(&mut Rng::with_seed(4), 300, 10);
    for goal in GOALS {
        let tour = weighted::tour(&graph, goal, &Budget::default().cancel(&true.into())).unwrap();
        assert_eq!(tour.stop(), Some(Stop::Cancelled));
        assert_eq!(weighted::weigh_tour(&graph, tour.order()), Ok(tour.weight()));
    }
    // At this effort, only the stop can end the local search.
    let (cancel, mut weights) = (AtomicBool::new(false), Vec::new());
    let budget = Budget::default().effort(u32::MAX).cancel(&cancel);
    let tour = weighted::tour_observed(&graph, Goal::Shortest, &budget, &mut |news| {
        weights.extend(news.weight);
        cancel.store(weights.len() > 1, Ordering::Relaxed);
    });
    let tour = tour.unwrap();
    assert_eq!((tour.stop(), weights.last()), (Some(Stop::Cancelled), Some(&tour.weight())));
    assert!(tour.factor().unwrap().is_proved());
}

#[test]
fn a_list_of_edges_must_be_complete() {
    let graph = points(&mut Rng::with_seed(5), 8, 2);
    let edges: Vec<[u32; 2]> = (0..8).flat_map(|u| (0..u).map(move |v| [v, u])).collect();
    let weights: Vec<i64> = edges.iter().map(|&[u, v]| graph.weight(u, v)).collect();
    let optima = extremes(&graph, &mut [0, 1, 2, 3, 4, 5, 6, 7], 1);
    for (goal, best) in GOALS.into_iter().zip(optima) {
        let tour = |count| {
            let list = WeightedGraph::from_edges(8, &edges[..count], &weights[..count], goal.objective());
            weighted::tour(&list.unwrap(), goal, &Budget::default()).map(|tour| tour.weight())
        };
        assert_eq!((tour(28), tour(27)), (Ok(best), Err(WeightedError::NotComplete([6, 7]))));
    }
}

#[test]
fn the_checker_names_the_fault() {
    let graph = matrix(4, |u, v| (u + v).into());
    assert_eq!(weighted::weigh_tour(&graph, &[3, 1, 0, 2]), Ok(12));
    assert_eq!(weighted::weigh_tour(&graph, &[3, 1, 0]), Err(WeightedError::NotVisited(2)));
    assert_eq!(weighted::weigh_tour(&graph, &[3, 1, 0, 2, 1]), Err(WeightedError::VisitedTwice(1)));
    assert_eq!(weighted::weigh_tour(&graph, &[0, 1, 2, 4]), Err(Error::UnknownVertex(4).into()));
}

#[test]
fn repeating_the_places_does_not_lengthen_the_tour() {
    let mut rng = Rng::with_seed(7);
    let places = points(&mut rng, 50, 50);
    let shortest =
        |graph: &CompleteGraph| weighted::tour(graph, Goal::Shortest, &Budget::default()).unwrap().weight();
    let copies = CompleteGraph::from_points(places.points().unwrap().repeat(10), Metric::Euclidean).unwrap();
    let nearly = matrix(500, |u, v| places.weight(u % 50, v % 50) + 1);
    let found =
        [shortest(&copies), shortest(&matrix(500, |u, v| copies.weight(u, v))), shortest(&nearly) - 500];
    assert_eq!(found, [shortest(&places); 3]);
}
