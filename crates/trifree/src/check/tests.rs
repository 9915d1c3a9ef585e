//! The solver's fast checker agrees with the plain one.

use super::fast::Checker;
use super::upper_bound;
use crate::data::certificate::Certificate;
use crate::data::constraints::Constraints;
use crate::data::graph::{Edge, Graph, Triangle, Vertex};

/// Compares the two on a random certificate, and tells whether it was well formed and had a triangle.
fn compare(rng: &mut fastrand::Rng, n: u32, checker: &mut Checker) -> bool {
    let triangles: Vec<Triangle> = (0..rng.u32(..4)).map(|_| [0; 3].map(|_| rng.u32(..n))).collect();
    let mut edges: Vec<Edge> = (0..rng.u32(..2 * n)).map(|_| [rng.u32(..n), rng.u32(..n)]).collect();
    edges.extend(triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).skip(rng.usize(..8) / 7));
    let graph = Graph::from_edges(n as usize, &edges).unwrap();
    let capacities: Vec<u8> = (0..n).map(|_| rng.u8(..3)).collect();
    let forbids = |[a, b, c]: Triangle| (a + b + c) % 8 != 0;
    let constraints = Constraints::default().capacities(&capacities).forbid_if(&forbids);
    let (outer, rest): (Vec<Vertex>, Vec<Vertex>) = (0..n).partition(|_| rng.u32(..3) == 0);
    let inner: Vec<Vertex> = rest.into_iter().filter(|_| rng.u32(..6) == 0).collect();
    let certificate = Certificate::new(n as usize, &outer, &inner, &triangles).unwrap();
    let plain = upper_bound(&graph, constraints, &certificate).ok();
    let bound = plain.unwrap_or(usize::MAX);
    let mut proves = |size| checker.proves(&graph, constraints, &certificate, size);
    assert_eq!(proves(bound), plain.is_some(), "{edges:?} {certificate:?}");
    assert!(bound == 0 || !proves(bound - 1), "{edges:?} {certificate:?}");
    plain.is_some() && !triangles.is_empty()
}

#[test]
fn both_checkers_agree_on_small_certificates() {
    let (mut rng, mut checker) = (fastrand::Rng::with_seed(4), Checker::default());
    assert!((0..30_000).filter(|round| compare(&mut rng, 3 + round % 11, &mut checker)).count() > 1000);
}

#[test]
fn both_checkers_agree_when_threads_share_the_work() {
    let (mut rng, mut checker) = (fastrand::Rng::with_seed(5), Checker::default());
    checker.threads = 3;
    assert!((0..30).filter(|_| compare(&mut rng, 50_000, &mut checker)).count() > 0);
}
