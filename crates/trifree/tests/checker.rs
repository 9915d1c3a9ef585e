//! The checker accepts a true proof, and names the culprit in each kind of false one.

use trifree::{
    Certificate, Constraints, Edge, Error, Graph, Matching, Role, Triangle, TriangleSet, Vertex, upper_bound,
    verify,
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

/// The formula of `docs/certificate.md`, term by term.
fn bound_by_definition(graph: &Graph, capacities: &[u8], certificate: &Certificate) -> usize {
    let is = |v: Vertex, role: Role| certificate.role(v) == role;
    let triangles = certificate.triangles();
    let rest: Vec<Edge> =
        graph.edges().filter(|e| !triangles.iter().any(|t| e.iter().all(|v| t.contains(v)))).collect();
    let mut component: Vec<Vertex> = graph.vertices().collect();
    for &[u, v] in rest.iter().filter(|e| e.iter().all(|&v| is(v, Role::Neither))) {
        let (from, to) = (component[u as usize], component[v as usize]);
        component.iter_mut().filter(|name| **name == from).for_each(|name| *name = to);
    }
    let mut sums = vec![0; graph.vertex_count()];
    for v in graph.vertices().filter(|&v| is(v, Role::Neither)) {
        sums[component[v as usize] as usize] += usize::from(capacities[v as usize])
            + rest.iter().filter(|e| e.contains(&v) && e.iter().any(|&w| is(w, Role::Outer))).count()
            + triangles.iter().filter(|t| t.contains(&v)).count();
    }
    certificate.inner().map(|v| usize::from(capacities[v as usize])).sum::<usize>()
        + rest.iter().filter(|e| e.iter().all(|&v| is(v, Role::Outer))).count()
        + triangles.iter().map(|t| t.iter().filter(|&&v| is(v, Role::Outer)).count() - 1).sum::<usize>()
        + sums.iter().map(|sum| sum / 2).sum::<usize>()
}

#[test]
fn the_bound_of_a_random_certificate_is_the_formula() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut with_triangles = 0;
    for _ in 0..20_000 {
        let n = rng.u32(3..14);
        let triangles: Vec<Triangle> = (0..rng.u32(..4)).map(|_| [0; 3].map(|_| rng.u32(..n))).collect();
        let mut edges: Vec<Edge> = (0..rng.u32(..2 * n)).map(|_| [rng.u32(..n), rng.u32(..n)]).collect();
        edges.extend(triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]));
        let graph = Graph::from_edges(n as usize, &edges).unwrap();
        let capacities: Vec<u8> = (0..n).map(|_| rng.u8(..3)).collect();
        let (outer, rest): (Vec<Vertex>, Vec<Vertex>) = (0..n).partition(|_| rng.u32(..3) == 0);
        let inner: Vec<Vertex> = rest.into_iter().filter(|_| rng.u32(..6) == 0).collect();
        let certificate = Certificate::new(n as usize, &outer, &inner, &triangles).unwrap();
        if let Ok(bound) = upper_bound(&graph, Constraints::default().capacities(&capacities), &certificate) {
            assert_eq!(
                bound,
                bound_by_definition(&graph, &capacities, &certificate),
                "{edges:?} {certificate:?}"
            );
            with_triangles += usize::from(!triangles.is_empty());
        }
    }
    assert!(with_triangles > 1000);
}
