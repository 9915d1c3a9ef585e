"""The functions and their results."""

import itertools
import json
import pickle
from xml.etree import ElementTree

import networkx as nx
import pytest

import trifree

KITE = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]


def is_feasible(edges):
    graph = nx.Graph(edges)
    return all(degree <= 2 for _, degree in graph.degree) and not any(nx.triangles(graph).values())


def test_sizes_agree_with_brute_force():
    for graph in nx.graph_atlas_g()[:53]:
        sizes = range(len(graph), -1, -1)
        best = next(k for k in sizes if any(map(is_feasible, itertools.combinations(graph.edges, k))))
        solution = trifree.solve(graph)
        assert solution.size == len(solution.edges) == best and is_feasible(solution.edges)
        assert sorted(itertools.chain(*solution.paths, *solution.cycles)) == sorted(graph)


@pytest.mark.parametrize("function", [trifree.solve, trifree.cover, trifree.backbone, trifree.tour])
def test_results_pickle_draw_and_verify(function):
    graph = nx.relabel_nodes(nx.wheel_graph(6), {0: "</svg>", 1: (1, 2)})
    result = function(graph)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.edges, copy.certificate, copy.to_json()) == (
        result.edges,
        result.certificate,
        result.to_json(),
    )
    assert repr(copy) == repr(result) and copy.proved
    assert nx.is_isomorphic(copy.to_networkx(), nx.cycle_graph(6))
    assert "</svg>" in ElementTree.fromstring(copy._repr_svg_()).itertext()
    for answer in (copy, copy.to_json(), json.loads(copy.to_json())):
        assert trifree.verify(graph, answer)


def test_a_stopped_search_can_be_resumed():
    stopped = trifree.solve(KITE, time_limit=0, start=[("a", "b")])
    assert (stopped.proved, stopped.certificate, stopped.edges) == (False, None, [("a", "b")])
    with pytest.raises(trifree.VerificationError, match="not proved"):
        trifree.verify(KITE, stopped)
    for start in (stopped, stopped.to_networkx()):
        assert trifree.solve(KITE, start=start).size == 3


def test_constraints_reach_the_checker_and_the_picture():
    free = trifree.solve(KITE[:3], forbid=[])
    assert free.size == 3 and trifree.verify(KITE[:3], free, forbid=[]) and "<svg" in free.to_svg(around="a")
    with pytest.raises(trifree.VerificationError, match="triangle"):
        trifree.verify(KITE[:3], free)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"start": KITE[:3]}, "triangle 'a' 'b' 'c'"),
        ({"start": [("a", "d")]}, "'a' 'd' is not an edge"),
        ({"start": [("a", "b"), ("b", "a")]}, "listed twice"),
        ({"start": [("a", "q")]}, "'q' is not a vertex"),
        ({"forbid": ["a b d".split()]}, "'a' 'b' 'd' is not a triangle"),
        ({"capacities": {"a": 3}}, "capacity of 'a'"),
        ({"time_limit": float("nan")}, "time_limit"),
        ({"threads": -1}, "threads"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        trifree.solve(KITE, **arguments)


def test_augmenting_again_and_again_reaches_the_optimum():
    graph, matching = nx.karate_club_graph(), set()
    while (trail := trifree.augment(graph, matching)) is not None:
        matching ^= {frozenset(step) for step in itertools.pairwise(trail)}
        assert is_feasible(map(tuple, matching))
    assert len(matching) == trifree.solve(graph).size == 25


def test_the_parts_partition_the_difference():
    ring, path = nx.cycle_graph(5), nx.Graph([(0, 2), (2, 4), (1, 3), (0, 3)])
    parts = trifree.decompose(ring, path, forbid=[(7, 8, 9)], capacities={6: 0})
    steps = [sorted(step) for part in parts for step in itertools.pairwise(part.second)]
    assert sorted(steps) == sorted(map(sorted, [*ring.edges, *path.edges]))
    assert sorted((part.closed, part.first == part.second) for part in parts) == [
        (False, True),
        (True, False),
    ]


def test_obstacles_are_named_and_pickle():
    with pytest.raises(trifree.NoSolutionError, match="'d'.*per_component=True") as caught:
        trifree.backbone(KITE)
    assert pickle.loads(pickle.dumps(caught.value)).args == caught.value.args
    with pytest.raises(trifree.NoSolutionError, match="fewer than two"):
        trifree.cover(KITE)


def test_captions_state_the_bound():
    assert "cost 5, lower bound 5" in trifree.tour(KITE).to_svg()
    assert "4 edges, lower bound 4" in trifree.backbone(nx.complete_graph(4)).to_svg()


def test_a_tour_visits_every_vertex():
    tour = trifree.tour(nx.petersen_graph())
    assert sorted(tour.order) == list(range(10)) and (tour.cost, len(tour.edges)) == (11, 10)
    assert trifree.tour([(0, 1)]).edges == [(0, 1)]
