//! Theorem 1, checked with the trail predicates, which share no code with the procedure.

use std::collections::BTreeSet;

use trifree::{
    Constraints, Decomposition, Edge, Error, Matching, Triangle, TriangleSet, Vertex, decompose,
    is_alternating, is_amenable, is_feasible,
};

/// Parses edges such as `01 12` on ten vertices.
fn matching(text: &str) -> Matching {
    let edges: Vec<Edge> = text.split_whitespace().map(|edge| [trail(edge)[0], trail(edge)[1]]).collect();
    Matching::from_edges(10, &edges).unwrap()
}

fn trail(text: &str) -> Vec<Vertex> {
    text.chars().filter_map(|c| c.to_digit(10)).collect()
}

fn edges_of(trail: &[Vertex]) -> BTreeSet<Edge> {
    trail.windows(2).map(|step| [step[0].min(step[1]), step[0].max(step[1])]).collect()
}

fn triangles_of(matching: &Matching) -> Vec<Triangle> {
    let pieces = matching.pieces();
    pieces.iter().filter(|piece| piece.is_cycle).filter_map(|piece| piece.vertices.try_into().ok()).collect()
}

/// Checks the theorem under the tightest constraints that both matchings meet. The bits of `selection`
/// pick a set of parts to apply together.
fn check(first: &Matching, second: &Matching, selection: u64) -> Decomposition {
    let n = first.vertex_count();
    let allowed = TriangleSet::new([triangles_of(first), triangles_of(second)].concat());
    let forbidden = |triangle| !allowed.contains(triangle);
    let capacities: Vec<u8> = (0..n as Vertex).map(|v| first.degree(v).max(second.degree(v)) as u8).collect();
    let constraints = Constraints::default().capacities(&capacities).forbid_if(&forbidden);
    let decomposition = decompose(first, second, constraints).unwrap();

    let [red, blue] = [first, second].map(|side| side.edges().collect::<BTreeSet<Edge>>());
    let (mut remaining, mut selected) = (&red ^ &blue, BTreeSet::new());
    for (index, part) in decomposition.parts().enumerate() {
        for (side, order) in [(first, part.first()), (second, part.second())] {
            assert!(is_amenable(side, constraints, order), "{order:?} in {red:?} / {blue:?}");
            assert!(is_feasible(side, constraints, order), "{order:?} in {red:?} / {blue:?}");
        }
        let edges = edges_of(part.first());
        assert_eq!((&edges, part.edge_count()), (&edges_of(part.second()), edges.len()));
        assert!(part.first() == part.second() || (part.is_closed() && part.edge_count() == 6));
        assert!(edges.iter().all(|edge| remaining.remove(edge)));
        if selection >> (index % 64) & 1 == 1 {
            selected.extend(edges);
        }
    }
    assert!(remaining.is_empty());
    for side in [&red, &blue] {
        let mixed = Matching::from_edges(n, &Vec::from_iter(side ^ &selected)).unwrap();
        assert!(!triangles_of(&mixed).into_iter().any(forbidden));
        for v in 0..n as Vertex {
            let (a, b) = (first.degree(v), second.degree(v));
            assert!((a.min(b)..=a.max(b)).contains(&mixed.degree(v)));
        }
    }
    decomposition
}

/// Checks a pair both ways round, and returns the edge sets of its parts.
fn parts(first: &str, second: &str) -> Vec<BTreeSet<Edge>> {
    check(&matching(second), &matching(first), 1);
    check(&matching(first), &matching(second), 1).parts().map(|part| edges_of(part.first())).collect()
}

fn amenable(edges: &str, order: &str) -> bool {
    is_amenable(&matching(edges), Constraints::default(), &trail(order))
}

fn feasible(edges: &str, order: &str) -> bool {
    is_feasible(&matching(edges), Constraints::default(), &trail(order))
}

/// The paper does not define "consecutive" for a cycle. This part is amenable only if its last and first edges count.
#[test]
fn the_closing_pair_of_a_closed_trail_counts() {
    assert_eq!(parts("01 23 02 13", "12 03 02 13"), [edges_of(&trail("0-1-2-3-0"))]);
    assert!(amenable("01 23 02 13", "0-1-2-3-0"));
}

/// Counting them here would make a trail amenable that closes the triangle 012.
#[test]
fn the_closing_pair_of_an_odd_trail_does_not_count() {
    assert!(is_alternating(&matching("12 13 24"), &trail("0-1-3-4-2-0")));
    assert!(!feasible("12 13 24", "0-1-3-4-2-0"));
    assert!(!amenable("12 13 24", "0-1-3-4-2-0"));
    assert!(parts("12 13 24", "01 02 34").len() > 1);
}

#[test]
fn a_dense_five_subgraph_needs_two_orders_of_six_edges() {
    let (first, second) = (matching("01 12 23 34 04"), matching("02 24 13 03"));
    let decomposition = check(&first, &second, 1);
    let [path, bowtie] = decomposition.parts().collect::<Vec<_>>()[..] else { panic!("two parts") };
    assert_eq!(path.first(), trail("1-0-3-4"));
    assert_eq!(edges_of(bowtie.first()), edges_of(&trail("0-4-2-3-1-2-0")));
    assert!(!is_amenable(&first, Constraints::default(), bowtie.second()));
    assert!(!is_amenable(&second, Constraints::default(), bowtie.first()));
}

/// The paper removes the 4-cycle of a dense subgraph first, and promises two orders only for six edges or more. So we
/// remove the six edges of two triangles instead.
#[test]
fn removing_the_papers_four_cycle_leaves_five_edges_that_need_two_orders() {
    let (first, second) = ("01 12 23 34 04", "02 24 13 03");
    let verdicts = ["1-2-0-1-3-4", "1-0-2-1-3-4"].map(|t| (amenable(first, t), amenable(second, t)));
    assert!(verdicts.contains(&(true, false)) && verdicts.contains(&(false, true)), "{verdicts:?}");
    assert!(!parts(first, second).contains(&edges_of(&trail("0-3-2-4-0"))));
}

/// The paper's feasibility speaks only of triangles, but the edge 03 alone would give vertex 0 degree 3.
#[test]
fn a_lone_red_and_blue_edge_are_bound() {
    assert!(!feasible("01 02", "0-3"));
    assert_eq!(parts("01 02", "01 03"), [edges_of(&trail("2-0-3"))]);
}

#[test]
fn a_common_edge_makes_triangles_too() {
    assert!(!feasible("01 02", "1-2"));
    assert!(parts("01 02", "01 12 23").contains(&edges_of(&trail("0-2-1"))));
}

/// The paper's Rule 2 needs an edge on both sides. After 2-4-1 it allows 0-3-4, which closes the triangle 134.
#[test]
fn an_edge_at_the_end_of_a_trail_is_protected() {
    assert!(!feasible("03 13 14", "0-3-4"));
    assert!(!parts("24 34", "03 13 14").contains(&edges_of(&trail("0-3-4"))));
}

/// The paper's Rule 2 acts only once an edge is passed. A start with 0-4-2 then closes the triangle 034.
#[test]
fn the_starting_edge_is_protected() {
    assert!(!feasible("13 24 34", "0-4-2-1-3-0"));
    assert!(!parts("13 24 34", "03 04 12").contains(&edges_of(&trail("0-4-2-1-3-0"))));
}

/// The paper always avoids bumpy paths. But after 0-4-3-1, only the bumpy 1-4-2 keeps vertex 4 at degree 2.
#[test]
fn a_bumpy_path_cannot_always_be_avoided() {
    assert!(!feasible("24 34", "1-4"));
    assert!(!parts("24 34", "04 13 14 23").contains(&edges_of(&trail("1-4"))));
}

#[test]
fn a_wrong_free_choice_is_undone() {
    let decomposition = check(&matching("23 24"), &matching("02 04 12 13 34"), 1);
    let mut turns = decomposition.parts().flat_map(|part| part.first().windows(3));
    assert!(!turns.any(|turn| turn == [3, 2, 0] || turn == [0, 2, 3]));
}

#[test]
fn malformed_trails_have_no_property() {
    let edges = matching("01 23");
    for order in [&[][..], &[0], &[4, 4], &[0, 1, 0], &[4, 5, 6], &[0, 10], &[2, 0, 1, 3, 2, 0]] {
        assert!(!is_alternating(&edges, order), "{order:?}");
        assert!(!is_feasible(&edges, Constraints::default(), order));
        assert!(!is_amenable(&edges, Constraints::default(), order));
    }
}

#[test]
fn the_predicates_respect_capacities_and_the_family() {
    let (edges, none) = (matching("01 12"), TriangleSet::default());
    let capacities = [2, 2, 1, 2, 2, 2, 2, 2, 2, 2];
    for holds in [is_feasible, is_amenable] {
        assert!(!holds(&edges, Constraints::default(), &[0, 2]));
        assert!(holds(&edges, Constraints::default().forbid_only(&none), &[0, 2]));
        assert!(holds(&edges, Constraints::default(), &[2, 3]));
        assert!(!holds(&edges, Constraints::default().capacities(&capacities), &[2, 3]));
    }
}

#[test]
fn infeasible_matchings_are_refused_with_the_culprit() {
    let (path, triangle, all) = (matching("01 12"), matching("34 45 35"), Constraints::default());
    assert_eq!(decompose(&path, &triangle, all), Err(Error::MatchedTriangle([3, 4, 5])));
    assert_eq!(decompose(&triangle, &path, all), Err(Error::MatchedTriangle([3, 4, 5])));
    assert_eq!(decompose(&path, &path, all.capacities(&[1; 10])), Err(Error::OverCapacity(1, [1, 2])));
    assert!(matches!(decompose(&path, &Matching::new(3), all), Err(Error::WrongVertexCount { .. })));
    assert!(matches!(decompose(&path, &path, all.capacities(&[2])), Err(Error::WrongVertexCount { .. })));
    assert!(decompose(&path, &path, all).unwrap().is_empty());
}

/// All pairs up to a renaming of the vertices, triangles included. Smaller pairs are among them.
#[test]
fn the_theorem_holds_for_all_pairs_on_six_vertices() {
    let pairs: Vec<Edge> = (0..6).flat_map(|u| (0..u).map(move |v| [v, u])).collect();
    let subset = |mask: u32| Vec::from_iter((0..15).filter(|k| mask >> k & 1 == 1).map(|k| pairs[k]));
    let all: Vec<Matching> =
        (0..1 << 15).filter_map(|mask| Matching::from_edges(6, &subset(mask)).ok()).collect();
    assert_eq!(all.len(), 1858);
    let mut shapes = BTreeSet::new();
    // Several namings of each shape, because the procedure's choices follow the vertex numbers.
    for (index, first) in all.iter().enumerate() {
        let mut shape: Vec<_> = first.pieces().iter().map(|p| (p.vertices.len(), p.is_cycle)).collect();
        shape.sort_unstable();
        if shapes.insert(shape) || index % 64 == 0 {
            for (selection, second) in (0..).zip(&all) {
                check(first, second, selection);
            }
        }
    }
    assert_eq!(shapes.len(), 19);
}

/// Joins only vertices that are close on a ring, so that triangles abound.
fn dense_matching(ring: &[Vertex], reach: usize, rng: &mut fastrand::Rng) -> Matching {
    let (mut edges, mut degrees) = (BTreeSet::new(), vec![0; ring.len()]);
    for _ in 0..6 * ring.len() {
        let at = rng.usize(..ring.len());
        let (u, v) = (ring[at], ring[(at + rng.usize(1..=reach)) % ring.len()]);
        if degrees[u as usize] < 2 && degrees[v as usize] < 2 && edges.insert([u.min(v), u.max(v)]) {
            degrees[u as usize] += 1;
            degrees[v as usize] += 1;
        }
    }
    Matching::from_edges(ring.len(), &Vec::from_iter(edges)).unwrap()
}

#[test]
fn the_theorem_holds_for_dense_pairs_of_up_to_forty_vertices() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut bowties = 0;
    for round in 0..20_000 {
        let mut ring: Vec<Vertex> = (0..rng.u32(7..=if round % 4 == 0 { 40 } else { 10 })).collect();
        rng.shuffle(&mut ring);
        let reach = rng.usize(2..=4);
        let [first, second] = [(); 2].map(|()| dense_matching(&ring, reach, &mut rng));
        bowties += check(&first, &second, rng.u64(..)).parts().filter(|p| p.first() != p.second()).count();
    }
    assert!(bowties > 0);
}
