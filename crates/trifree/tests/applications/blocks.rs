//! The bounds from blocks: exact on small graphs, and never above the optimum, whatever the evidence.

use fastrand::Rng;
use trifree::ApplicationError::{self, BadBlock, HardBlock, WrongBound};
use trifree::BlockMethod::{Certificate, Degrees, Search};
use trifree::{
    Block, Budget, Edge, Graph, Proof, Scope, Vertex, backbone, tour, verify_backbone, verify_tour,
};

use crate::exact::Tiny;
use crate::small::sum_over_components;
use crate::{edges, graph_of, no_search};

type Check<'a> = &'a dyn Fn(Proof<'_>) -> Result<(), ApplicationError>;

/// Small cycles with chords, each with one or two vertices in common with those before, or none.
fn glued(most: u32, rng: &mut Rng) -> Graph {
    let (mut edges, mut n) = (Vec::new(), 1);
    while n < most {
        let new = rng.u32(1..=5).min(most - n);
        let shared: Vec<Vertex> = (0..[0, 1, 1, 1, 1, 2][rng.usize(..6)]).map(|_| rng.u32(..n)).collect();
        let ring: Vec<Vertex> = (n..n + new).chain(shared).collect();
        edges.extend((0..ring.len()).map(|k| [ring[k], ring[(k + 1) % ring.len()]]));
        edges.extend((0..rng.u32(..3)).map(|_| [(); 2].map(|()| ring[rng.usize(..ring.len())])));
        edges.swap_remove(rng.usize(..edges.len()));
        edges.extend((0..rng.u32(..3)).map(|_| [n, ring[rng.usize(..ring.len())]]));
        n += new;
    }
    rng.shuffle(&mut edges);
    Graph::from_edges(n as usize, &edges).unwrap()
}

fn tiny_of(graph: &Graph) -> Tiny {
    Tiny::new(graph.vertex_count(), &graph.edges().collect::<Vec<Edge>>())
}

fn block(method: trifree::BlockMethod, vertices: &[Vertex], anchor: Option<Vertex>) -> Block {
    let mut block = Block::new(method, vertices.to_vec());
    block.anchor = anchor;
    block
}

#[test]
fn graphs_of_small_blocks_are_bounded_exactly() {
    let mut rng = Rng::with_seed(1);
    let mut with_blocks = [0; 2];
    for _ in 0..1_000 {
        let graph = glued(rng.u32(6..=12), &mut rng);
        let tiny = tiny_of(&graph);
        let spanned = backbone(&graph, Scope::PerComponent, &no_search()).unwrap();
        let optimum = sum_over_components(&tiny, Tiny::is_backbone);
        assert_eq!((spanned.size(), spanned.lower_bound()), (optimum, Some(optimum)), "{tiny:?}");
        let toured = tour(&graph, &no_search()).unwrap();
        assert_eq!(toured.lower_bound(), Some(tiny.cheapest_tour()), "{tiny:?}");
        for (count, proof) in with_blocks.iter_mut().zip([spanned.proof(), toured.proof()]) {
            *count += usize::from(!proof.unwrap().blocks.unwrap().is_empty());
        }
    }
    assert!(with_blocks.iter().all(|&count| count > 30), "{with_blocks:?}");
}

/// Adds a random block, or changes one field of one.
fn damage(blocks: &mut Vec<Block>, graph: &Graph, rng: &mut Rng) {
    let n = graph.vertex_count() as Vertex;
    let method = [Degrees, Search, Certificate][rng.usize(..3)];
    if blocks.is_empty() || rng.bool() {
        // What is reached without the anchor and the blocks so far often fits.
        let anchor = rng.bool().then(|| rng.u32(..n));
        let is_free =
            |v: Vertex| Some(v) != anchor && blocks.iter().all(|block| !block.vertices.contains(&v));
        let mut vertices: Vec<Vertex> = (0..rng.u32(1..3)).map(|_| rng.u32(..n)).collect();
        for index in 0..if rng.u8(..4) == 0 { 0 } else { n as usize } {
            for &w in vertices.get(index).map_or(&[][..], |&v| graph.neighbours(v)) {
                if is_free(w) && !vertices.contains(&w) {
                    vertices.push(w);
                }
            }
        }
        return blocks.push(block(method, &vertices, anchor));
    }
    let [index, other] = [(); 2].map(|()| rng.usize(..blocks.len()));
    let (target, v) = (&mut blocks[index], rng.u32(..=n));
    match rng.u8(..11) {
        0 => target.method = method,
        1 => target.anchor = rng.bool().then_some(v),
        2 => target.vertices.push(v),
        3 => target.vertices.retain(|&w| w != v),
        4 => target.inner.push(v),
        5 => target.outer = target.vertices.iter().copied().filter(|_| rng.bool()).collect(),
        6 => target.triangles.push([v, rng.u32(..n), rng.u32(..n)]),
        7 => target.groups.push(vec![v]),
        8 => blocks.swap(index, other),
        9 => blocks.insert(other, blocks[index].clone()),
        _ => _ = blocks.remove(index),
    }
}

/// Walks at random through the evidence that the checker can read. Returns how often it was read and refused.
fn attack(
    graph: &Graph,
    honest: Proof<'_>,
    optimum: usize,
    check: impl Fn(Proof<'_>) -> Result<(), ApplicationError>,
    rng: &mut Rng,
) -> [usize; 2] {
    let mut counts = [0; 2];
    for mut blocks in [honest.blocks.unwrap().to_vec(), Vec::new(), Vec::new()] {
        for _ in 0..40 {
            let mut changed = blocks.clone();
            damage(&mut changed, graph, rng);
            match check(
                Proof::new(usize::MAX, honest.matching, honest.certificate, &[]).with_blocks(&changed),
            ) {
                Err(WrongBound { proved, .. }) if proved <= optimum => {
                    (blocks, counts[0]) = (changed, counts[0] + 1)
                }
                Err(BadBlock(_)) => counts[1] += 1,
                other => panic!("{other:?} from {changed:?} in {:?}", tiny_of(graph)),
            }
        }
    }
    counts
}

#[test]
fn no_blocks_prove_more_than_the_optimum() {
    let mut rng = Rng::with_seed(2);
    let mut graphs: Vec<Graph> = (0..500).map(|_| glued(rng.u32(7..=11), &mut rng)).collect();
    graphs.extend(Tiny::all(6)[1..].iter().map(|tiny| Graph::from_edges(tiny.n(), &tiny.edges()).unwrap()));
    let mut counts = Vec::new();
    for graph in &graphs {
        let tiny = tiny_of(graph);
        let found = tour(graph, &no_search()).unwrap();
        let check = |proof: Proof<'_>| verify_tour(graph, found.order(), found.cost(), Some(proof));
        let [a, b] = attack(graph, found.proof().unwrap(), tiny.cheapest_tour(), check, &mut rng);
        let found = backbone(graph, Scope::PerComponent, &no_search()).unwrap();
        let check = |proof: Proof<'_>| verify_backbone(graph, found.edges(), found.bridges(), Some(proof));
        let optimum = sum_over_components(&tiny, Tiny::is_backbone);
        let [c, d] = attack(graph, found.proof().unwrap(), optimum, check, &mut rng);
        counts.push([a, b, c, d]);
    }
    assert!((0..4).all(|kind| counts.iter().map(|count| count[kind]).sum::<usize>() > 5_000));
}

#[test]
fn faulty_blocks_are_named() {
    let graph = graph_of(&edges("01 12 23 30 02 34 45 56 67 73 47"));
    let found = backbone(&graph, Scope::Whole, &no_search()).unwrap();
    let check = |blocks: &[Block]| {
        verify_backbone(&graph, found.edges(), None, Some(found.proof().unwrap().with_blocks(blocks)))
    };
    let (hanging, last) = (block(Search, &[0, 1, 2], Some(3)), block(Degrees, &[3, 4, 5, 6, 7], None));
    assert_eq!((found.lower_bound(), check(&[hanging.clone(), last.clone()])), (Some(9), Ok(())));
    assert!(matches!(check(&[]), Err(WrongBound { claimed: 9, proved: 8, .. })));
    assert_eq!(check(&[last, hanging.clone()]), Err(BadBlock(0)));
    let mut unread = block(Degrees, &[3, 4, 5, 6, 7], None);
    unread.inner.push(4);
    let unfit = [&[][..], &[3, 4, 5, 6], &[3, 4, 5, 6, 7, 7], &[3, 4, 5, 6, 7, 8], &[0, 3, 4, 5, 6, 7]];
    for second in unfit.map(|vertices| block(Degrees, vertices, None)).into_iter().chain([unread]) {
        assert_eq!(check(&[hanging.clone(), second]), Err(BadBlock(1)));
    }
}

#[test]
fn the_checker_gives_up_a_search_that_is_too_long() {
    // Generalised Petersen graphs: the first has no Hamiltonian cycle, and the second is one vertex too large.
    let petersen =
        |k: u32| (0..k).flat_map(move |v| [[v, (v + 1) % k], [v, k + v], [k + v, k + (v + 2) % k]]);
    let shifted = |copy: u32| petersen(29).map(move |edge| edge.map(|v| v + 58 * copy));
    for (edges, size) in
        [((0..2_000).flat_map(shifted).collect::<Vec<_>>(), 58), (petersen(33).collect(), 66)]
    {
        let graph = graph_of(&edges);
        let (matching, certificate) = trifree::solve(&graph).into_parts();
        let vertices: Vec<Vertex> = graph.vertices().collect();
        let blocks: Vec<Block> = vertices.chunks(size).map(|part| block(Search, part, None)).collect();
        let proof = Proof::new(0, &matching, certificate.as_ref().unwrap(), &[]).with_blocks(&blocks);
        assert!(matches!(verify_backbone(&graph, &edges, Some(&[]), Some(proof)), Err(HardBlock(_))));
    }
}

#[test]
fn the_petersen_graph_is_proved_to_have_no_hamiltonian_cycle() {
    let graph = graph_of(&edges("01 12 23 34 40 05 16 27 38 49 57 79 96 68 85"));
    let found = tour(&graph, &Budget::default()).unwrap();
    assert_eq!((found.cost(), found.lower_bound(), found.hamiltonian()), (11, Some(11), Some(false)));
    assert_eq!(backbone(&graph, Scope::Whole, &Budget::default()).unwrap().lower_bound(), Some(11));
}

#[test]
fn large_blocks_that_hang_from_cut_vertices_each_end_a_path() {
    // Ten cycles of 200, each joined by an edge to its own vertex of another cycle.
    let ring = |k: u32| (0..200).map(move |v| [200 * k + v, 200 * k + (v + 1) % 200]);
    let graph = graph_of(&(0..11).flat_map(ring).chain((1..11).map(|k| [k, 200 * k])).collect::<Vec<_>>());
    let found = tour(&graph, &Budget::default()).unwrap();
    assert_eq!((found.solution().size(), found.cost(), found.lower_bound()), (2_200, 2_205, Some(2_205)));
}

#[test]
fn a_proof_put_together_without_its_blocks_still_verifies() {
    let mut rng = Rng::with_seed(4);
    let mut needed = [0; 2];
    for _ in 0..12 {
        let graph = glued(200, &mut rng);
        let (spanned, toured) = (
            backbone(&graph, Scope::PerComponent, &Budget::default()).unwrap(),
            tour(&graph, &Budget::default()).unwrap(),
        );
        let checks: [Check<'_>; 2] =
            [&|proof| verify_backbone(&graph, spanned.edges(), spanned.bridges(), Some(proof)), &|proof| {
                verify_tour(&graph, toured.order(), toured.cost(), Some(proof))
            }];
        for (index, proof) in [spanned.proof(), toured.proof()].into_iter().enumerate() {
            let Proof { lower_bound, matching, certificate, groups, .. } = proof.unwrap();
            let bare = |bound: usize| Proof::new(bound, matching, certificate, groups);
            assert_eq!(checks[index](bare(lower_bound)), Ok(()));
            assert!(matches!(checks[index](bare(lower_bound + 1)), Err(WrongBound { .. })));
            needed[index] += usize::from(checks[index](bare(lower_bound).with_blocks(&[])).is_err());
        }
    }
    assert!(needed.iter().all(|&count| count > 3), "{needed:?}");
}

#[test]
fn evidence_holds_whatever_the_order_of_the_edges() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..100 {
        let graph = glued(300, &mut rng);
        let mut listed: Vec<Edge> = graph.edges().collect();
        rng.shuffle(&mut listed);
        let shuffled = Graph::from_edges(graph.vertex_count(), &listed).unwrap();
        let found = tour(&graph, &no_search()).unwrap();
        assert_eq!(verify_tour(&shuffled, found.order(), found.cost(), found.proof()), Ok(()));
        let found = backbone(&graph, Scope::PerComponent, &no_search()).unwrap();
        assert_eq!(verify_backbone(&shuffled, found.edges(), found.bridges(), found.proof()), Ok(()));
    }
}
