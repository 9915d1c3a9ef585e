//! Each kind of malformed dual or answer is rejected, with its cause.

use trifree::weighted::WeightedError::*;
use trifree::weighted::{self, Cut, Dual, DualNode, Exit, Leaf, Objective, Region, WeightedError};
use trifree::{Certificate, Constraints, Edge, Error, Matching};
use trifree_fuzz::weighted::Case;

use crate::bound;

type Corruption = fn(&mut Leaf);

/// A triangle with a tail, and an edge apart.
fn case() -> Case {
    Case::parse("0-1=9 1-2=8 0-2=7 2-3=1 4-5=2")
}

fn empty_leaf() -> Leaf {
    Leaf::new(1, Vec::new(), Vec::new(), Vec::new(), None)
}

fn check(dual: &Dual) -> Result<i128, WeightedError> {
    bound(&case(), &Matching::from_edges(6, &[[0, 1], [1, 2], [2, 3], [4, 5]]).unwrap(), dual)
}

fn check_changed(change: impl FnOnce(&mut Leaf)) -> Result<i128, WeightedError> {
    let cuts =
        vec![Cut::new(None, vec![0], 0, Exit::Vertex(0)), Cut::new(Some(0), vec![1], 0, Exit::Edge([1, 2]))];
    let mut leaf = Leaf::new(2, vec![(2, 1)], vec![vec![[0, 1], [1, 2], [0, 2]]], cuts, None);
    change(&mut leaf);
    check(&leaf.into())
}

#[test]
fn a_corrupted_leaf_is_rejected() {
    assert_eq!(check_changed(|_| {}), Ok(20));
    let corruptions: [(Corruption, WeightedError); _] = [
        (|leaf| leaf.scale = 0, BadScale),
        (|leaf| leaf.scale = -2, BadScale),
        (|leaf| leaf.scale = i128::MAX, Overflow),
        (|leaf| leaf.prices.push((2, 0)), RepeatedVertex(2)),
        (|leaf| leaf.prices.push((6, 0)), Invalid(Error::UnknownVertex(6))),
        (|leaf| leaf.prices.push((0, i128::MIN)), Overflow),
        (|leaf| leaf.prices.push((0, i128::MAX)), Overflow),
        (|leaf| leaf.clusters.push(vec![]), EmptyCluster(1)),
        (|leaf| leaf.clusters.push(vec![[2, 1]]), Invalid(Error::RepeatedEdge([1, 2]))),
        (|leaf| leaf.clusters[0].push([1, 0]), Invalid(Error::RepeatedEdge([0, 1]))),
        (|leaf| leaf.clusters[0].push([0, 3]), Invalid(Error::NotAnEdge([0, 3]))),
        (|leaf| leaf.clusters[0].push([3, 3]), Invalid(Error::NotAnEdge([3, 3]))),
        (|leaf| leaf.clusters[0].push([3, 9]), Invalid(Error::UnknownVertex(9))),
        (|leaf| leaf.cuts[1].price = -1, NegativeCut(1)),
        (|leaf| leaf.cuts[1].price = i128::MAX, Overflow),
        (|leaf| leaf.cuts.iter_mut().for_each(|cut| cut.price = 1 << 118), Overflow),
        (|leaf| leaf.cuts[0].parent = Some(1), BadParent(0)),
        (|leaf| leaf.cuts[1].parent = Some(1), BadParent(1)),
        (|leaf| leaf.cuts[1].parent = Some(usize::MAX), BadParent(1)),
        (|leaf| leaf.cuts[1].vertices.push(0), RepeatedVertex(0)),
        (|leaf| leaf.cuts[1].vertices.push(6), Invalid(Error::UnknownVertex(6))),
        (|leaf| leaf.cuts[0].exit = Exit::Vertex(u32::MAX), Invalid(Error::UnknownVertex(u32::MAX))),
        (|leaf| leaf.cuts[0].exit = Exit::Edge([0, 3]), Invalid(Error::NotAnEdge([0, 3]))),
        (|leaf| leaf.cuts[0].exit = Exit::Edge([0, 0]), Invalid(Error::NotAnEdge([0, 0]))),
        (|leaf| leaf.reference = Some(vec![[0, 3]]), Invalid(Error::NotAnEdge([0, 3]))),
        (|leaf| leaf.reference = Some(vec![[2, 3], [3, 2]]), Invalid(Error::RepeatedEdge([2, 3]))),
        (|leaf| leaf.reference = Some(vec![[0, 7]]), Invalid(Error::UnknownVertex(7))),
    ];
    for (index, (corrupt, error)) in corruptions.into_iter().enumerate() {
        assert_eq!(check_changed(corrupt), Err(error), "corruption {index}");
    }
}

/// The tree in which `Some` is a split and `None` a leaf without prices.
fn tree(nodes: impl IntoIterator<Item = Option<Edge>>) -> Vec<DualNode> {
    nodes.into_iter().map(|node| node.map_or(DualNode::Leaf(empty_leaf()), DualNode::Split)).collect()
}

#[test]
fn a_corrupted_tree_is_rejected() {
    let check = |nodes: &[Option<Edge>]| check(&Dual::new(tree(nodes.iter().copied()), Vec::new()));
    let split = Some([0, 1]);
    assert_eq!(check(&[split, Some([1, 2]), None, None, None]), Ok(20));
    for nodes in [&[][..], &[split], &[split, None], &[None, None], &[split, None, None, split]] {
        assert_eq!(check(nodes), Err(BadTree));
    }
    assert_eq!(check(&[Some([0, 3]), None, None]), Err(Invalid(Error::NotAnEdge([0, 3]))));
    assert_eq!(check(&[Some([0, 6]), None, None]), Err(Invalid(Error::UnknownVertex(6))));
    assert_eq!(check(&[split, None, Some([1, 0]), None, None]), Err(Invalid(Error::RepeatedEdge([1, 0]))));
}

#[test]
fn corrupted_regions_are_rejected() {
    let check = |regions: &[&[u32]], rest: &[Option<Edge>]| {
        let regions = regions.iter().map(|vertices| Region::new(vertices.to_vec(), tree([None])));
        check(&Dual::new(tree(rest.iter().copied()), regions.collect()))
    };
    assert_eq!(check(&[&[4, 5]], &[None]), Ok(27));
    assert_eq!(check(&[&[0, 1, 2]], &[None]), Err(OpenRegion([2, 3])));
    assert_eq!(check(&[&[4, 5], &[5, 4]], &[None]), Err(RepeatedVertex(5)));
    assert_eq!(check(&[&[4, 5, 6]], &[None]), Err(Invalid(Error::UnknownVertex(6))));
    assert_eq!(check(&[&[4, 5]], &[Some([4, 5]), None, None]), Err(OutsideRegion(4)));
    assert_eq!(check(&[&[4, 5]], &[]), Err(BadTree));
}

fn with_unit_weights(vertex_count: u32, edges: impl Iterator<Item = Edge>) -> (Case, Matching) {
    let mut case = Case::new(Objective::HeaviestMatching, vertex_count as usize);
    case.edges.extend(edges.map(|edge| (edge, 1)));
    (case, Matching::new(vertex_count as usize))
}

#[test]
fn the_work_of_a_cluster_or_a_branch_is_bounded() {
    let as_one_cluster = |(case, answer): (Case, Matching)| {
        let cluster = case.edges.iter().map(|&(edge, _)| edge).collect();
        bound(&case, &answer, &Leaf::new(1, Vec::new(), vec![cluster], Vec::new(), None).into())
    };
    let clique = |n| with_unit_weights(n, (0..n).flat_map(|v| (0..v).map(move |u| [u, v])));
    let star = |n| with_unit_weights(n, (1..n).map(|v| [0, v]));
    assert_eq!([clique(9), clique(32)].map(as_one_cluster), [Ok(9), Err(LargeCluster(0))]);
    assert_eq!([star(32), star(33)].map(as_one_cluster), [Ok(2), Err(LargeCluster(0))]);

    let (case, answer) = star(200);
    let comb =
        |depth| Dual::new(tree((1..=depth).flat_map(|v| [Some([0, v]), None]).chain([None])), Vec::new());
    assert_eq!([100, 101].map(|depth| bound(&case, &answer, &comb(depth))), [Ok(199), Err(DeepTree)]);
}

#[test]
fn deep_cuts_and_large_sums_are_safe() {
    let n = 200_000;
    let (path, answer) = with_unit_weights(n, (1..n).map(|v| [v - 1, v]));
    let cuts =
        (0..n).map(|v| Cut::new((v as usize).checked_sub(1), vec![v], 1, Exit::Edge([0, 1]))).collect();
    let mut leaf = Leaf::new(1, Vec::new(), Vec::new(), cuts, None);
    // Vertex v earns v + 1, and each edge 2, but for the exit.
    let count = i128::from(n);
    assert_eq!(bound(&path, &answer, &leaf.clone().into()), Ok(count * (count + 1) / 2 + 2 * (count - 2)));
    leaf.prices = (0..n).map(|v| (v, 1 << 118)).collect();
    assert_eq!(bound(&path, &answer, &leaf.into()), Err(Overflow));
}

#[test]
fn an_infeasible_answer_is_not_weighed() {
    let graph = case().graph();
    let weigh = |objective, constraints, edges: &[Edge]| {
        weighted::weigh(&graph, objective, constraints, &Matching::from_edges(6, edges).unwrap())
    };
    let (any, plain) = (Objective::HeaviestMatching, Constraints::default());
    assert_eq!(weigh(any, plain, &[[0, 1], [2, 3]]), Ok(10));
    assert_eq!(weigh(any, plain, &[[0, 3]]), Err(Invalid(Error::NotAnEdge([0, 3]))));
    assert_eq!(weigh(any, plain, &[[0, 1], [1, 2], [0, 2]]), Err(Invalid(Error::MatchedTriangle([0, 1, 2]))));
    assert_eq!(
        weigh(any, plain.capacities(&[0; 6]), &[[0, 1]]),
        Err(Invalid(Error::OverCapacity(0, [0, 1])))
    );
    assert_eq!(weigh(Objective::CheapestFactor, plain, &[[0, 1], [0, 2]]), Err(UnderCapacity(1)));
    assert!(matches!(weigh(any, plain.capacities(&[2]), &[]), Err(Invalid(Error::WrongVertexCount { .. }))));
    let short = weighted::bound(&graph, any, plain, &Matching::new(5), &empty_leaf().into());
    assert!(matches!(short, Err(Invalid(Error::WrongVertexCount { .. }))));
}

#[test]
fn a_false_claim_of_no_factor_is_rejected() {
    let square = Case::parse("0-1=1 1-2=2 2-3=3 0-3=4").graph();
    let verify = |edges: &[Edge]| {
        let (matching, proof) =
            (Matching::from_edges(4, edges).unwrap(), Certificate::new(4, &[], &[], &[]).unwrap());
        weighted::verify_no_factor(&square, Constraints::default(), &matching, &proof)
    };
    assert_eq!(verify(&[[0, 1], [1, 2], [2, 3], [0, 3]]), Err(IsFactor));
    assert!(matches!(verify(&[[0, 1], [1, 2], [2, 3]]), Err(Invalid(Error::NotTight { .. }))));
}
