//! The checker accepts a true proof, and names the culprit in each kind of false one.

use trifree::{
    Augmentations, Certificate, Constraints, Edge, Error, Graph, Matching, Triangle, TriangleSet, Vertex,
    upper_bound, verify,
};

/// Two triangles on the edge 1–2, a third triangle apart, and a tail 3–7.
const EDGES: [Edge; 9] = [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3], [4, 5], [4, 6], [5, 6], [3, 7]];
const BEST: [Edge; 6] = [[0, 1], [0, 2], [1, 3], [3, 7], [4, 5], [4, 6]];
const OUTER: [Vertex; 4] = [4, 5, 6, 7];

fn check(
    constraints: Constraints,
    edges: &[Edge],
    sets: [&[Vertex]; 2],
    triangles: &[Triangle],
) -> Result<(), Error> {
    let certificate = Certificate::new(8, sets[0], sets[1], triangles)?;
    verify(&Graph::from_edges(8, &EDGES)?, constraints, &Matching::from_edges(8, edges)?, &certificate)
}

fn fault_of_matching(edges: &[Edge]) -> Error {
    check(Constraints::default(), edges, [&OUTER, &[]], &[[4, 5, 6]]).unwrap_err()
}

fn fault_of_certificate(outer: &[Vertex], inner: &[Vertex], triangles: &[Triangle]) -> Error {
    check(Constraints::default(), &BEST, [outer, inner], triangles).unwrap_err()
}

#[test]
fn a_true_proof_is_accepted() {
    assert_eq!(check(Constraints::default(), &BEST, [&OUTER, &[]], &[[4, 5, 6]]), Ok(()));
}

#[test]
fn a_corrupted_matching_is_rejected() {
    assert_eq!(fault_of_matching(&[[0, 3]]), Error::NotAnEdge([0, 3]));
    assert_eq!(fault_of_matching(&[[2, 2]]), Error::NotAnEdge([2, 2]));
    assert_eq!(fault_of_matching(&[[0, 8]]), Error::UnknownVertex(8));
    assert_eq!(fault_of_matching(&[[0, 1], [1, 0]]), Error::RepeatedEdge([1, 0]));
    assert_eq!(fault_of_matching(&[[0, 1], [1, 2], [1, 3]]), Error::OverCapacity(1, [1, 3]));
    assert_eq!(fault_of_matching(&[[4, 5], [5, 6], [6, 4]]), Error::MatchedTriangle([4, 5, 6]));
    assert!(matches!(fault_of_matching(&BEST[1..]), Error::NotTight { size: 5, bound: 6, .. }));
}

#[test]
fn a_corrupted_certificate_is_rejected() {
    assert_eq!(fault_of_certificate(&[9], &[], &[]), Error::UnknownVertex(9));
    assert_eq!(fault_of_certificate(&OUTER, &[7], &[]), Error::OuterAndInner(7));
    assert_eq!(fault_of_certificate(&[0], &[], &[[0, 1, 3]]), Error::NotATriangle([0, 1, 3]));
    assert_eq!(fault_of_certificate(&[0], &[], &[[0, 0, 1]]), Error::NotATriangle([0, 0, 1]));
    assert_eq!(fault_of_certificate(&[1], &[], &[[0, 1, 2], [2, 1, 3]]), Error::SharedEdge([2, 1]));
    assert_eq!(fault_of_certificate(&OUTER, &[], &[[4, 5, 6], [4, 5, 6]]), Error::SharedEdge([4, 5]));
    assert_eq!(fault_of_certificate(&[7], &[], &[[4, 5, 6]]), Error::NoOuterCorner([4, 5, 6]));
    assert_eq!(fault_of_certificate(&[4, 7], &[5], &[[4, 5, 6]]), Error::InnerCorner([4, 5, 6]));
    assert!(matches!(fault_of_certificate(&OUTER, &[], &[]), Error::NotTight { size: 6, bound: 7, .. }));
}

#[test]
fn the_constraints_bind_both_matching_and_certificate() {
    let under =
        |constraints: Constraints| check(constraints, &BEST, [&OUTER, &[]], &[[4, 5, 6]]).unwrap_err();
    let plain = Constraints::default();
    assert_eq!(under(plain.forbid_only(&TriangleSet::new([[0, 1, 2]]))), Error::AllowedTriangle([4, 5, 6]));
    assert_eq!(under(plain.forbid_only(&TriangleSet::new([[0, 1, 3]]))), Error::NotATriangle([0, 1, 3]));
    assert_eq!(under(plain.capacities(&[1, 2, 2, 2, 2, 2, 2, 2])), Error::OverCapacity(0, [0, 2]));
    assert_eq!(under(plain.capacities(&[2, 3, 2, 2, 2, 2, 2, 2])), Error::BadCapacity(1));
    assert!(matches!(under(plain.capacities(&[2])), Error::WrongVertexCount { expected: 8, found: 1, .. }));
}

#[test]
fn every_term_of_the_bound_counts() {
    let graph = Graph::from_edges(8, &EDGES).unwrap();
    let bound = |outer: &[Vertex], inner: &[Vertex], triangles: &[Triangle]| {
        upper_bound(&graph, Constraints::default(), &Certificate::new(8, outer, inner, triangles).unwrap())
    };
    // b(U) = 2, E'(S) = {01}, one triangle, and the components {3}, {6}.
    assert_eq!(bound(&[0, 1, 4, 5, 7], &[2], &[[4, 5, 6]]), Ok(2 + 1 + 1 + 4 / 2 + 3 / 2));
}

#[test]
fn a_matching_is_checked_without_a_graph() {
    let (plain, triangle) = (Constraints::default(), Matching::from_edges(3, &EDGES[..3]).unwrap());
    assert_eq!(plain.check_matching(&triangle), Err(Error::MatchedTriangle([0, 1, 2])));
    let nothing = TriangleSet::default();
    let free = plain.forbid_only(&nothing);
    assert_eq!(free.check_matching(&triangle), Ok(()));
    assert_eq!(free.capacities(&[2, 1, 2]).check_matching(&triangle), Err(Error::OverCapacity(1, [1, 2])));
    assert!(matches!(free.capacities(&[2]).check_matching(&triangle), Err(Error::WrongVertexCount { .. })));
}

#[test]
fn a_refused_flip_changes_nothing() {
    let start = Matching::from_edges(8, &BEST).unwrap();
    let mut matching = start.clone();
    for (trail, error) in [
        (&[2, 8][..], Error::UnknownVertex(8)),
        (&[2, 2], Error::NotAnEdge([2, 2])),
        (&[2, 0, 2], Error::RepeatedEdge([0, 2])),
        (&[2, 0, 1], Error::NotAlternating(0)),
        (&[5, 0, 2, 3], Error::OverCapacity(3, [2, 3])),
    ] {
        assert_eq!((matching.flip(trail), &matching), (Err(error), &start));
    }
    assert_eq!((matching.flip(&[2, 1, 3, 5]), matching.size()), (Ok(()), 7));
    assert_eq!((matching.flip(&[2, 1, 3, 5]), &matching), (Ok(()), &start));
}

#[test]
fn augmentations_keep_the_error_that_ends_them() {
    // A predicate that contradicts itself lets no certificate pass.
    let calls = std::sync::atomic::AtomicUsize::new(0);
    let fickle = |_| calls.fetch_add(1, std::sync::atomic::Ordering::Relaxed) % 2 == 1;
    let graph = Graph::from_edges(3, &EDGES[..3]).unwrap();
    let start = Matching::from_edges(3, &EDGES[..2]).unwrap();
    let mut steps = Augmentations::new(&graph, Constraints::default().forbid_if(&fickle), start).unwrap();
    assert_eq!((steps.next(), steps.certificate()), (None, None));
    assert_eq!(steps.error(), Some(&Error::TooManyRestarts));
    assert_eq!(steps.try_next(), Err(Error::TooManyRestarts));
}
