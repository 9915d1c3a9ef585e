//! Every graph of up to seven vertices, and random ones of up to twelve, against exact optima.

use std::sync::LazyLock;

use trifree::{
    ApplicationError, Budget, Edge, Graph, Obstacle, Scope, backbone, cover, solve, tour, tour_paths,
};

use crate::exact::Tiny;
use crate::{edges, graph_of, no_search};

static GRAPHS: LazyLock<Vec<Tiny>> = LazyLock::new(|| {
    let mut graphs = Tiny::all(7);
    assert_eq!(graphs.len(), 1253);
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..400 {
        let n = rng.u32(8..=12);
        let pairs: Vec<Edge> = (0..rng.u32(n..2 * n)).map(|k| [k % n, (k % n + rng.u32(1..5)) % n]).collect();
        graphs.push(Tiny::new(n as usize, &graph_of(&pairs).edges().collect::<Vec<Edge>>()));
    }
    graphs
});

/// The graph with its edges in several orders, which lead to different matchings.
fn orders(tiny: &Tiny) -> impl Iterator<Item = Graph> {
    (0..4).map(|seed| {
        let mut edges = tiny.edges();
        fastrand::Rng::with_seed(seed).shuffle(&mut edges);
        Graph::from_edges(tiny.n(), &edges).unwrap()
    })
}

#[test]
fn covers_are_minimum() {
    for tiny in GRAPHS.iter() {
        let optimum = tiny.fewest_edges(Tiny::is_cover);
        for graph in orders(tiny) {
            match cover(&graph, Scope::Whole, &Budget::default()) {
                Ok(found) => {
                    assert!(Tiny::new(tiny.n(), found.edges()).is_cover(), "{tiny:?}");
                    assert_eq!((Some(found.size()), found.lower_bound()), (optimum, optimum), "{tiny:?}");
                    assert_eq!(found.size(), 2 * tiny.n() - solve(&graph).size());
                }
                Err(ApplicationError::NoCover(_)) => assert_eq!(optimum, None, "{tiny:?}"),
                Err(error) => panic!("{error} in {tiny:?}"),
            }
        }
    }
}

#[test]
fn backbones_are_minimum() {
    for tiny in GRAPHS.iter() {
        let optimum = tiny.fewest_edges(Tiny::is_backbone);
        for graph in orders(tiny) {
            match backbone(&graph, Scope::Whole, &no_search()) {
                Ok(found) => {
                    let (bound, optimum) = (found.lower_bound().unwrap(), optimum.unwrap());
                    assert!(Tiny::new(tiny.n(), found.edges()).is_backbone(), "{tiny:?}");
                    assert_eq!((bound, found.size()), (optimum, optimum), "{tiny:?}");
                }
                Err(ApplicationError::NoBackbone(Obstacle::Bridge(edge))) => {
                    assert!(tiny.bridges().contains(&edge));
                }
                Err(ApplicationError::NoBackbone(Obstacle::Separated([u, v]))) => {
                    assert_eq!(tiny.component(u as usize) >> v & 1, 0);
                }
                Err(error) => panic!("{error} in {tiny:?}"),
            }
        }
    }
}

#[test]
fn tours_and_their_path_covers_are_minimum() {
    for tiny in GRAPHS.iter() {
        let optimum = tiny.cheapest_tour();
        for graph in orders(tiny) {
            let found = tour(&graph, &no_search()).unwrap();
            assert_eq!((found.cost(), found.lower_bound()), (optimum, Some(optimum)), "{tiny:?}");
            let is_hamiltonian = tiny.n() >= 3 && optimum == tiny.n();
            assert_eq!(found.hamiltonian(), Some(is_hamiltonian), "{tiny:?}");

            let paths: Vec<&[u32]> = found.paths().collect();
            assert_eq!(paths, tour_paths(&graph, found.order()));
            assert_eq!(paths.concat(), found.order());
            assert!(paths.iter().all(|path| path.array_windows().all(|&[u, v]| graph.has_edge(u, v))));
            let count = |cost: usize| cost.saturating_sub(tiny.n()).max(tiny.n().min(1));
            assert_eq!((paths.len(), found.fewest_paths()), (count(found.cost()), Some(count(optimum))));
        }
    }
}

/// The optima of the 2-edge-connected components that have one.
pub fn sum_over_components(tiny: &Tiny, holds: fn(&Tiny) -> bool) -> usize {
    let inner = Tiny::new(tiny.n(), &[tiny.edges(), tiny.bridges()].concat());
    let components = (0..tiny.n()).map(|v| (v, inner.component(v)));
    let optimum = |set: u16| {
        let inside = inner.edges().into_iter().filter(|[u, _]| set >> u & 1 == 1);
        let renamed: Vec<Edge> =
            inside.map(|edge| edge.map(|v| (set & ((1 << v) - 1)).count_ones())).collect();
        Tiny::new(set.count_ones() as usize, &renamed).fewest_edges(holds)
    };
    components
        .filter(|&(v, set)| set.trailing_zeros() as usize == v)
        .filter_map(|(_, set)| optimum(set))
        .sum()
}

#[test]
fn per_component_answers_list_the_bridges_and_sum_the_components() {
    for tiny in GRAPHS.iter() {
        let graph = Graph::from_edges(tiny.n(), &tiny.edges()).unwrap();
        let mut bridges = tiny.bridges();
        bridges.sort_unstable();
        let [covered, spanned] =
            [cover, backbone].map(|f| f(&graph, Scope::PerComponent, &no_search()).unwrap());
        assert_eq!([covered.bridges(), spanned.bridges()], [Some(&bridges[..]); 2]);
        assert_eq!(covered.size(), sum_over_components(tiny, Tiny::is_cover), "{tiny:?}");
        let optimum = sum_over_components(tiny, Tiny::is_backbone);
        assert!((spanned.lower_bound().unwrap()..=spanned.size()).contains(&optimum), "{tiny:?}");
        assert!(covered.edges().is_sorted() && spanned.edges().is_sorted());
    }
}

#[test]
fn refusals_name_the_obstacle() {
    let refusal = |text: &str| cover(&graph_of(&edges(text)), Scope::Whole, &no_search()).unwrap_err();
    assert_eq!(refusal("01 12 23 30 34"), ApplicationError::NoCover(Obstacle::LowDegree(4)));
    assert_eq!(
        refusal("01 12 23 30 45 56 64").describe(|v| char::from(b'a' + v as u8)),
        "the graph has no triangle-free 2-edge-cover: the triangle e f g is a whole component"
    );
}
