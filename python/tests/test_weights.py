"""Weights: where they come from, that they stay exact, and that the best answer is found."""

import itertools
import json
import pickle
import random
import warnings
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from scipy.spatial.distance import cdist
from test_misreads import FORMS, weighted_graph

import trifree

pytestmark = pytest.mark.filterwarnings("error::trifree.ReadWarning")

SQUARE = (
    "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 3\n3 4 3\n4 4 0\nEOF\n"
)


def feasible_sets(graph):
    for size in range(len(graph) + 1):
        for edges in itertools.combinations(graph.edges, size):
            part = nx.Graph(edges)
            if all(degree <= 2 for _, degree in part.degree) and not any(nx.triangles(part).values()):
                yield edges


@pytest.mark.parametrize("seed", range(6))
def test_weights_agree_with_brute_force(seed):
    graph, generator = nx.gnm_random_graph(6, 11, seed), random.Random(seed)
    nx.set_edge_attributes(graph, {edge: generator.randint(-3, 9) for edge in graph.edges}, "cost")
    sets = [(len(edges), graph.edge_subgraph(edges).size("cost")) for edges in feasible_sets(graph)]
    factors = [weight for size, weight in sets if size == 6]
    assert factors
    for result, best in [
        (trifree.solve(graph, weight="cost"), max(weight for _, weight in sets)),
        (trifree.factor(graph, weight="cost"), min(factors)),
        (trifree.factor(graph, weight="cost", maximize=True), max(factors)),
    ]:
        assert (result.weight, result.bound, result.gap, result.proved, result.optimal) == (
            best,
            best,
            0,
            True,
            True,
        )
        assert result.to_networkx().size("cost") == best and trifree.verify(graph, result)
        assert trifree.verify(graph, result.to_json(), weight="cost")
        assert trifree.verify(graph, result, all_pairs=True)


def test_capacity_one_is_an_ordinary_matching():
    graph = nx.les_miserables_graph()
    best = graph.edge_subgraph(nx.max_weight_matching(graph)).size("weight")
    result = trifree.solve(graph, weight="weight", capacity=1)
    assert nx.is_matching(graph, set(result)) and result.weight == best
    assert trifree.verify(graph, result, capacity=1)
    assert trifree.solve(graph, capacity=1).size == len(nx.max_weight_matching(graph, weight=None))
    assert trifree.solve([(0, 1), (1, 2)], capacity=1, capacities={1: 2}).size == 2
    assert trifree.factor(nx.cycle_graph(3), weight=None, allow_triangles=True).size == 3


@pytest.mark.parametrize("keywords", [{"weight": "weight"}, {"weighted": True}], ids=str)
@pytest.mark.parametrize("form", sorted(FORMS.keys() - {"dict of lists"}))
def test_every_form_gives_the_same_weights(form, keywords):
    graph = weighted_graph(1)
    result = trifree.solve(FORMS[form](graph), **keywords)
    assert (
        result.weight == trifree.solve(graph, weight="weight").weight == result.to_networkx().size("weight")
    )
    assert result.weight == graph.edge_subgraph(result).size("weight")
    assert trifree.verify(FORMS[form](graph), pickle.loads(pickle.dumps(result)))


@pytest.mark.parametrize(
    "weights",
    [
        [0.1, 0.2],
        [Decimal("0.10"), Decimal("2e-1")],
        [Fraction(1, 10), "0.2"],
        pd.Series([np.float32(0.1), np.float64(0.2)], dtype=object),
        np.array([0.1, 0.2], np.float32),
    ],
)
def test_decimals_are_exact(weights):
    result = trifree.solve(pd.DataFrame({"u": [0, 1], "v": [1, 2], "weight": weights}), weighted=True)
    assert (result.weight, result.exact_weight, result.exact_bound) == (0.3, Decimal("0.3"), Decimal("0.3"))


def test_large_and_long_weights():
    edges = [(0, 1, 2**62 + 1), (1, 2, 2**62 + 2)]
    assert trifree.solve(edges, weighted=True).weight == 2**63 + 3
    edges = [(k, k + 1, Decimal("99999999.9999997")) for k in range(333)]
    result = trifree.solve(edges, weighted=True)
    result.edges.reverse()
    assert result.exact_weight == 333 * edges[0][2] and trifree.verify(edges, result)
    assert trifree.verify(edges, json.loads(result.to_json(), parse_float=Decimal))
    assert trifree.solve([(0, 1, Fraction(1, 3))], weighted=True).exact_weight == Decimal("0." + 15 * "3")


def test_a_forbidden_pair_is_no_edge_and_sets_no_scale():
    for never in (float("inf"), 1e15, 10**400):
        pairs = [("a", "b", never), ("c", "d", never), ("a", "c", 0.4), ("b", "d", 0.4), ("a", "d", 0.1)]
        graph = nx.Graph((u, v, {"weight": cost, "name": u + v}) for u, v, cost in [*pairs, ("b", "c", 0.1)])
        result = pickle.loads(pickle.dumps(trifree.factor(graph, capacity=1)))
        assert result.weight == 0.2 and trifree.verify(graph, result, capacity=1)
        assert sorted(name for *_, name in result.to_networkx().edges(data="name")) == ["ad", "bc"]
        assert trifree.assess(graph, [("a", "c"), ("b", "d")], factor=True, capacity=1).gap == 0.6


def test_the_weights_of_a_matrix_keep_their_direction():
    lower = np.tril(np.arange(16).reshape(4, 4), -1)
    for matrix in (lower, lower.T, scipy.sparse.csr_array(lower)):
        result = trifree.factor(matrix)
        assert sum(matrix[edge] for edge in result.edges) == result.weight
    weights = trifree.solve(lower, weighted=False).to_networkx().edges(data="weight")
    assert len(weights) == 4 and all(weight == lower[max(u, v), min(u, v)] for u, v, weight in weights)


@pytest.mark.parametrize("function", [trifree.backbone, trifree.tour])
@pytest.mark.parametrize("form", ["edges with data", "triples", "frame", "dense", "sparse", "igraph"])
def test_what_counts_edges_says_that_it_ignores_weights(function, form):
    wheel = nx.wheel_graph(6)
    function(wheel)
    nx.set_edge_attributes(wheel, 2.5, "weight")
    with pytest.warns(trifree.ReadWarning, match="ignored the weights"):
        function(FORMS[form](wheel))


@pytest.mark.parametrize(
    "bad", [None, float("nan"), float("inf"), Decimal("NaN"), "heavy", 10**30, 1j, pd.NA]
)
def test_a_bad_weight_names_its_edge(bad):
    graph = nx.Graph([("a", "b", {"weight": 1.0}), ("b", "c", {"weight": bad})])
    with pytest.raises(ValueError, match="the edge 'b' 'c' has"):
        trifree.solve(graph, weight="weight")


def test_weights_that_are_lacking_or_unclear():
    ring = nx.cycle_graph(4)
    for keywords in ({"weighted": True}, {"weight": "weight"}):
        for source in (ring, list(ring.edges), np.array(ring.edges), nx.to_dict_of_lists(ring)):
            with pytest.raises(ValueError, match="weight"):
                trifree.solve(source, **keywords)
    with pytest.warns(trifree.ReadWarning, match="each edge weighs 1"):
        assert trifree.factor(ring).weight == 4
    nx.set_edge_attributes(ring, 5, "length")
    with pytest.warns(trifree.ReadWarning, match="took the weights from 'length'"):
        assert trifree.factor(ring).weight == 20
    unit = trifree.factor(ring, weight=None)
    assert unit.weight == trifree.solve(ring).weight == 4 and trifree.verify(ring, unit)
    with pytest.raises(ValueError, match="column 3 and column 4"):
        trifree.solve(pd.DataFrame({"u": [0], "v": [1], "km": [1], "toll": [2]}), weighted=True)
    with pytest.raises(ValueError, match="start="):
        trifree.solve(ring, weight="length", start=[])
    assert trifree.solve([], weighted=True).weight == trifree.factor([]).weight == 0


def test_a_function_gives_the_weights():
    ring = nx.cycle_graph(4)
    result = trifree.solve(ring, weight=lambda u, v, data: u * v - 1)
    assert result.weight == 6 and trifree.verify(ring, result)
    assert pickle.loads(pickle.dumps(result)).weight == 6


def test_the_best_of_repeated_edges_counts_and_comes_back():
    graph = nx.MultiDiGraph(nx.cycle_graph(4, nx.DiGraph))
    nx.set_edge_attributes(graph, 2, "weight")
    graph.add_edge(1, 0, weight=7, name="dear")
    with pytest.warns(trifree.ReadWarning, match="an edge is repeated"):
        cheap, dear = trifree.factor(graph), trifree.factor(graph, maximize=True)
    assert (cheap.weight, dear.weight) == (8, 13) and (0, 1) in cheap.edges and (1, 0) in dear.edges
    assert (cheap.to_networkx()[0][1], dear.to_networkx()[0][1]) == (
        {"weight": 2},
        {"weight": 7, "name": "dear"},
    )
    doubled = scipy.sparse.coo_array(([1, 2], ([0, 0], [1, 1])), (2, 2))
    assert trifree.solve(doubled, weighted=True).weight == 3 and doubled.nnz == 2


def test_a_distance_matrix_is_a_complete_graph():
    points = np.random.default_rng(1).integers(1000, size=(40, 2))
    distances = cdist(points, points, "cityblock")
    result = trifree.factor(distances)
    assert result.proved and result.weight == trifree.factor(nx.from_numpy_array(distances)).weight
    assert result.to_networkx().size("weight") == result.weight and trifree.verify(distances, result)
    with pytest.warns(trifree.ReadWarning, match="count as joined"):
        assert trifree.tour(distances).cost == 40
    distances[0, 1] += 1
    with pytest.warns(trifree.ReadWarning, match="asymmetric"):
        assert trifree.factor(distances).weight == result.weight
    twins = cdist(*[[[0, 0], [0, 0], [0, 3], [4, 3], [4, 0]]] * 2)
    with pytest.warns(trifree.ReadWarning, match="zeros=False"):
        assert trifree.factor(twins).weight == 14
    assert trifree.factor(twins, zeros=True).weight == 14 < trifree.factor(twins, zeros=False).weight


def test_files_keep_their_weights_when_asked(tmp_path):
    warnings.simplefilter("ignore", trifree.ReadWarning)
    (tmp_path / "square.tsp").write_text(SQUARE)
    square = trifree.read_graph(tmp_path / "square.tsp", weighted=True)
    assert repr(square) == "<trifree.Graph: 4 vertices, 6 weighted edges>"
    with pytest.raises(ValueError, match="factor"):
        trifree.tour(tmp_path / "square.tsp")
    assert trifree.backbone(square).size == 4
    for source in (tmp_path / "square.tsp", square):
        result = pickle.loads(pickle.dumps(trifree.factor(source)))
        assert (
            result.weight == 14
            and trifree.verify(source, result)
            and trifree.verify(source, result.to_json())
        )
        assert "weight 14, proved minimum" in result.to_svg() and result.to_networkx().nodes["3"]["pos"] == (
            4,
            3,
        )
    assert (trifree.solve(square).weight, trifree.solve(square, weighted=False).weight) == (18, 4)
    roads = tmp_path / "roads.csv"
    roads.write_text("from;to;km;toll\na;b;1,5;7\nb;c;2;1\n")
    assert [trifree.solve(roads, weight=name).weight for name in ("km", "toll", 3, None)] == [3.5, 8, 8, 2]
    assert trifree.read_graph(roads, weight="km").to_networkx()["a"]["b"] == {"weight": 1.5}


def test_no_factor_comes_with_a_proof():
    graph = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(4))
    with pytest.raises(trifree.NoSolutionError, match="7 edges, but the proved maximum is 6") as caught:
        trifree.factor(graph, weight=None)
    proof = pickle.loads(pickle.dumps(caught.value)).proof
    assert proof.size == 6 and trifree.verify(graph, proof) and trifree.verify(graph, proof.to_json())
    assert "<svg" in proof.to_svg()
    with pytest.raises(trifree.NoSolutionError, match="odd"):
        trifree.factor(graph, weight=None, capacity=1)


def test_stats_count_the_search_and_survive_a_pickle():
    graph = nx.les_miserables_graph()
    result = trifree.solve(graph, weight="weight")
    counts = {key: result.stats[key] for key in ("steps", "phases", "rounds", "dives", "branches")}
    assert counts["steps"] > len(graph) and counts["phases"] > 0 and counts["rounds"] > 1
    assert counts.items() <= json.loads(result.to_json())["stats"].items()
    assert pickle.loads(pickle.dumps(result)).stats == result.stats
    assert trifree.solve(graph).stats.keys() == {"restarts", "solve_seconds"}


def test_a_stopped_search_has_a_checked_bound():
    graph = nx.les_miserables_graph()
    stopped = trifree.solve(graph, weight="weight", time_limit=0)
    assert not stopped.proved and 0 < stopped.gap < stopped.weight / 2
    assert stopped.weight <= trifree.solve(graph, weight="weight").weight <= stopped.bound
    trifree.verify(graph, stopped)
    with pytest.raises(TimeoutError, match="time_limit"):
        trifree.factor(nx.random_regular_graph(3, 500, seed=1), weight=None, time_limit=0)


def test_other_weights_reject_an_answer():
    graph = nx.les_miserables_graph()
    result = trifree.solve(graph, weight="weight")
    spare = next(edge for edge in graph.edges if edge not in result)
    graph.edges[spare]["weight"] = 1000
    with pytest.raises(trifree.VerificationError, match="bound"):
        trifree.verify(graph, result)


def test_own_edges_are_weighed():
    distances = [[0, 1, 5, 2], [1, 0, 3, 9], [5, 3, 0, 4], [2, 9, 4, 0]]
    tour = [(0, 2), (2, 1), (1, 3), (3, 0)]
    assert trifree.assess(distances, tour, factor=True) == trifree.Assessment(None, 4, 19, 10, 9)
    assert trifree.assess(distances, tour[:1], weighted=True, capacity=1).gap == 9
    assert not trifree.assess(distances, tour[1:], factor=True)


def test_verify_names_a_forgotten_capacity():
    graph = nx.path_graph(4)
    with pytest.raises(trifree.VerificationError, match="holds with capacity=1"):
        trifree.verify(graph, trifree.solve(graph, capacity=1))
