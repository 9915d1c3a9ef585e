//! The checkers reject every kind of corrupted answer, and no groups make them accept a false bound.

use trifree::ApplicationError::{self, *};
use trifree::{
    Certificate, Error, Graph, Matching, Obstacle, Proof, Scope, Vertex, backbone, cover, solve, tour,
    verify_backbone, verify_cover, verify_tour,
};

use crate::exact::Tiny;
use crate::large::ears;
use crate::{edges, graph_of, no_search};

/// A square with both diagonals, and a triangle that hangs from it by the bridge 3 4.
const KITE: &str = "01 12 23 30 02 13 34 45 56 64";

#[test]
fn faulty_edge_lists_are_rejected() {
    let graph = graph_of(&edges(KITE));
    for check in [verify_cover, verify_backbone] {
        let fault = |chosen: &str| check(&graph, &edges(chosen), None, None).unwrap_err();
        assert_eq!(fault("01 04"), Invalid(Error::NotAnEdge([0, 4])));
        assert_eq!(fault("01 22"), Invalid(Error::NotAnEdge([2, 2])));
        assert_eq!(fault("01 10"), Invalid(Error::RepeatedEdge([1, 0])));
        assert_eq!(fault("01 19"), Invalid(Error::UnknownVertex(9)));
    }
    let rings = edges("01 12 23 30 45 56 64");
    assert_eq!(
        verify_cover(&graph, &rings, None, None),
        Err(BadSelection(Obstacle::TriangleComponent([4, 5, 6])))
    );
    assert_eq!(verify_cover(&graph, &rings[1..], None, None), Err(BadSelection(Obstacle::LowDegree(0))));
    assert_eq!(verify_backbone(&graph, &rings, None, None), Err(BadSelection(Obstacle::Separated([0, 4]))));
    assert_eq!(
        verify_backbone(&graph, &edges(KITE), None, None),
        Err(BadSelection(Obstacle::Bridge([3, 4])))
    );
}

#[test]
fn the_list_of_bridges_must_be_exact() {
    let graph = graph_of(&edges(KITE));
    for (check, chosen) in
        [verify_cover, verify_backbone].into_iter().zip(["01 12 23 30", "01 12 23 30 45 56 64"])
    {
        let verdict =
            |chosen: &str, bridges: &str| check(&graph, &edges(chosen), Some(&edges(bridges)), None);
        assert_eq!(verdict(chosen, "34"), Ok(()));
        assert_eq!(verdict(chosen, ""), Err(UnlistedBridge([3, 4])));
        assert_eq!(verdict(chosen, "34 02"), Err(NotABridge([0, 2])));
        assert_eq!(verdict("01 12 23 30", "34 45 56 64"), Err(NotABridge([6, 4])));
        assert_eq!(verdict(&format!("{chosen} 34"), "34"), Err(OutOfScope([3, 4])));
    }
    let rings = edges("01 12 23 30 45 56 64");
    assert_eq!(verify_cover(&graph, &rings, Some(&[[3, 4]]), None), Err(OutOfScope([4, 5])));
}

#[test]
fn faulty_tours_are_rejected() {
    let graph = graph_of(&edges("01 12 23 30"));
    assert_eq!(verify_tour(&graph, &[0, 1, 2], 4, None), Err(MissingVertex(3)));
    assert_eq!(verify_tour(&graph, &[0, 1, 2, 3, 0], 4, None), Err(RepeatedVertex(0)));
    assert_eq!(verify_tour(&graph, &[0, 1, 2, 7], 4, None), Err(Invalid(Error::UnknownVertex(7))));
    assert!(matches!(verify_tour(&graph, &[0, 2, 1, 3], 4, None), Err(WrongCost { actual: 6, .. })));
}

fn assert_needs_its_evidence(proof: Proof<'_>, check: impl Fn(Proof<'_>) -> Result<(), ApplicationError>) {
    let Proof { lower_bound, matching, certificate, groups, .. } = proof;
    let n = matching.vertex_count();
    assert_eq!(check(proof), Ok(()));
    for wrong in [lower_bound - 1, lower_bound + 1] {
        let claim = Proof::new(wrong, matching, certificate, groups).with_blocks(proof.blocks.unwrap());
        assert!(matches!(check(claim), Err(WrongBound { .. })));
    }
    let smaller = Matching::from_edges(n, &matching.edges().skip(1).collect::<Vec<_>>()).unwrap();
    let loose = Certificate::new(n, &(0..n as Vertex).collect::<Vec<_>>(), &[], &[]).unwrap();
    for (matching, certificate) in [(&smaller, certificate), (matching, &loose)] {
        let verdict = check(Proof::new(lower_bound, matching, certificate, groups));
        assert!(matches!(verdict, Err(Invalid(Error::NotTight { .. }))));
    }
    if !proof.blocks.unwrap().is_empty() {
        assert!(matches!(check(proof.with_blocks(&[])), Err(WrongBound { .. })));
    }
    if !groups.is_empty() {
        let bare = Proof::new(lower_bound, matching, certificate, &[]).with_blocks(&[]);
        assert!(matches!(check(bare), Err(WrongBound { .. })));
        let doubled = [groups, groups].concat();
        assert!(matches!(
            check(Proof::new(lower_bound, matching, certificate, &doubled)),
            Err(RepeatedVertex(_))
        ));
    }
}

#[test]
fn a_bound_stands_only_with_its_evidence() {
    let graph = ears(30, &mut fastrand::Rng::with_seed(1));
    for scope in [Scope::Whole, Scope::PerComponent] {
        let found = cover(&graph, scope, &no_search()).unwrap();
        let check = |proof: Proof<'_>| verify_cover(&graph, found.edges(), found.bridges(), Some(proof));
        assert_needs_its_evidence(found.proof().unwrap(), check);
        let found = backbone(&graph, scope, &no_search()).unwrap();
        let check = |proof: Proof<'_>| verify_backbone(&graph, found.edges(), found.bridges(), Some(proof));
        assert_needs_its_evidence(found.proof().unwrap(), check);
    }
}

#[test]
fn the_cuts_in_a_chain_of_diamonds_raise_a_backbones_bound() {
    let diamond = |k: u32| [[k, k + 1], [k, k + 2], [k + 1, k + 2], [k + 1, k + 3], [k + 2, k + 3]];
    let graph = graph_of(&(0..20).flat_map(|k| diamond(3 * k)).collect::<Vec<_>>());
    for scope in [Scope::Whole, Scope::PerComponent] {
        let found = backbone(&graph, scope, &no_search()).unwrap();
        assert_eq!(found.size(), 80);
        assert!(found.lower_bound().unwrap() > 2 * graph.vertex_count() - found.solution().size());
        let check = |proof: Proof<'_>| verify_backbone(&graph, found.edges(), found.bridges(), Some(proof));
        assert_needs_its_evidence(found.proof().unwrap(), check);
    }
}

#[test]
fn cycles_that_hang_from_one_vertex_raise_a_tours_bound() {
    let square = |k: u32| [[k, k + 1], [k + 1, k + 2], [k + 2, k + 3], [k + 3, k], [0, k]];
    let graph = graph_of(&(0..6).flat_map(|k| square(4 * k + 1)).collect::<Vec<_>>());
    let found = tour(&graph, &no_search()).unwrap();
    assert!(found.lower_bound().unwrap() > 2 * graph.vertex_count() - found.solution().size());
    let check = |proof: Proof<'_>| verify_tour(&graph, found.order(), found.cost(), Some(proof));
    assert_needs_its_evidence(found.proof().unwrap(), check);
}

#[test]
fn valid_answers_that_break_the_guarantee_are_rejected() {
    let graph = graph_of(&edges("01 12 23 34 45 50 02 13 24"));
    let (matching, certificate) = solve(&graph).into_parts();
    let proof = Some(Proof::new(6, &matching, certificate.as_ref().unwrap(), &[]));
    let all: Vec<_> = graph.edges().collect();
    assert!(matches!(verify_cover(&graph, &all, None, proof), Err(BrokenGuarantee { .. })));
    assert!(matches!(verify_backbone(&graph, &all, None, proof), Err(BrokenGuarantee { .. })));
    assert!(matches!(verify_tour(&graph, &[0, 3, 1, 2, 5, 4], 9, proof), Err(BrokenGuarantee { .. })));
}

#[test]
fn no_groups_prove_more_than_the_optimum() {
    let mut rng = fastrand::Rng::with_seed(11);
    let (mut proved_count, mut refused_count) = (0, 0);
    for tiny in Tiny::all(6).iter().filter(|tiny| tiny.n() >= 4) {
        let (n, all) = (tiny.n(), tiny.edges());
        let graph = Graph::from_edges(n, &all).unwrap();
        let (found, optima) = (tour(&graph, &no_search()).unwrap(), tiny.fewest_edges(Tiny::is_backbone));
        let (honest, cheapest) = (found.proof().unwrap(), tiny.cheapest_tour());
        for _ in 0..100 {
            let mut groups = vec![Vec::new(); rng.usize(2..=n)];
            graph.vertices().for_each(|v| rng.choice(&mut groups).unwrap().push(v));
            groups.retain(|group| !group.is_empty() && rng.u8(..6) > 0);
            let proof = Some(Proof::new(0, honest.matching, honest.certificate, &groups));
            let tour_verdict = (verify_tour(&graph, found.order(), found.cost(), proof), cheapest);
            let backbone_verdict =
                optima.map(|optimum| (verify_backbone(&graph, &all, None, proof), optimum));
            for (verdict, optimum) in backbone_verdict.into_iter().chain([tour_verdict]) {
                match verdict {
                    Err(WrongBound { proved, .. }) if proved <= optimum => proved_count += 1,
                    Err(TangledGroups(_) | BadGroup(_)) => refused_count += 1,
                    other => panic!("{other:?} from {groups:?} in {tiny:?}"),
                }
            }
        }
    }
    assert!(proved_count > 1000 && refused_count > 1000);
}
