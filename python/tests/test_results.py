"""Results as Python objects: containers, networkx graphs, pictures and pages."""

import html
import itertools
import pickle
import re

import igraph
import networkx as nx
import pandas as pd
import pytest

import trifree

KITE = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]
FUNCTIONS = [trifree.solve, trifree.cover, trifree.backbone, trifree.tour]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_a_result_is_a_collection_of_its_edges(function):
    graph = nx.wheel_graph(6)
    result = function(graph)
    assert list(result) == result.edges and len(result) == 6
    for u, v in itertools.product(graph, repeat=2):
        assert ((u, v) in result) == ([u, v] in result) == result.to_networkx().has_edge(u, v)
    assert 0 not in result and (0, "x") not in result and "ab" not in trifree.solve([("a", "b")])


def test_an_empty_result_is_true():
    assert trifree.solve([]) and len(trifree.solve([])) == 0


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_to_networkx_keeps_attributes(kind):
    graph = nx.karate_club_graph()
    graph.nodes[0][7] = graph.edges[0, 1][7] = "a key that is no string"
    source = kind(graph)
    result = trifree.solve(source)
    for kept in (result.to_networkx(), pickle.loads(pickle.dumps(result)).to_networkx()):
        assert type(kept) is nx.Graph and kept.graph == graph.graph and dict(kept.nodes) == dict(graph.nodes)
        assert len(kept.edges) == 25 and all(data == graph[u][v] for u, v, data in kept.edges(data=True))
        kept.nodes[0]["club"] = kept.edges[result.edges[0]]["weight"] = kept.graph["name"] = None
    assert nx.utils.graphs_equal(source, kind(graph)) and source.nodes[0]["club"] == "Mr. Hi"


def test_attributes_come_from_tables_and_igraph_too():
    table = pd.DataFrame({"source": ["a"], "target": ["b"], "km": [2.5], "road": ["E6"]})
    for source, keywords in [(table, {}), (igraph.Graph.DataFrame(table, use_vids=False), {"labels": True})]:
        assert trifree.solve(source, **keywords).to_networkx().edges["a", "b"] == {"km": 2.5, "road": "E6"}


def test_attributes_that_do_not_pickle_are_left_behind():
    graph = nx.Graph(KITE, key=lambda: None)
    assert pickle.loads(pickle.dumps(trifree.solve(graph))).to_networkx().graph == {}


@pytest.mark.parametrize("function", FUNCTIONS)
def test_edges_come_back_in_a_direction_that_the_graph_has(function):
    graph = nx.DiGraph((v, u) if (u + v) % 3 else (u, v) for u, v in nx.wheel_graph(9).edges)
    graph = nx.convert_node_labels_to_integers(graph)
    for source in (graph, graph.edges, graph.adj, nx.to_scipy_sparse_array(graph), nx.to_numpy_array(graph)):
        result = pickle.loads(pickle.dumps(function(source)))
        assert len(graph.edge_subgraph(result).edges) == len(graph.edge_subgraph(result.matching).edges) == 9
        assert set(result.to_networkx(nx.DiGraph).edges) == set(result)
        assert trifree.verify(graph, result)


def test_optimal_speaks_of_the_result_and_proved_of_its_matching():
    # A matching covers the Petersen graph with two cycles, yet it has no Hamiltonian one.
    ring = nx.Graph(itertools.pairwise([*range(60), 0]))
    gap, met = trifree.tour(nx.generalized_petersen_graph(29, 2)), trifree.tour(ring)
    assert (gap.proved, gap.optimal, gap.hamiltonian) == (True, False, None) and "not proved optimal" in repr(
        gap
    )
    assert (met.optimal, met.hamiltonian, met.completion, len(met.path_cover)) == (True, True, [], 1)
    assert trifree.solve(KITE).optimal and not trifree.solve(KITE, time_limit=0).optimal


@pytest.mark.parametrize(
    "graph", [nx.karate_club_graph(), nx.empty_graph(3), nx.star_graph(4), nx.cycle_graph(5)]
)
def test_a_tour_gives_a_path_cover_and_a_completion(graph):
    tour = trifree.tour(graph)
    assert sorted(itertools.chain(*tour.path_cover)) == sorted(graph)
    assert all(nx.is_path(graph, path) for path in tour.path_cover)
    assert len(tour.completion) == tour.cost - len(graph) and len(tour.path_cover) == max(
        1, len(tour.completion)
    )
    assert nx.is_path(nx.Graph([*graph.edges, *tour.completion]), tour.order + tour.order[:1])
    tour.order.reverse()
    tour.path_cover[0].reverse()
    assert trifree.verify(graph, tour)


def test_pictures_take_the_commands_options():
    result = trifree.solve(nx.path_graph(30))
    assert "5 of 30 vertices" in result.to_svg(9, radius=2)._repr_svg_()
    assert "7 of 30 vertices" in result.to_svg(max_vertices=7) and ">Mine<" in result.to_svg(title="Mine")
    for keywords in ({"radius": 2}, {"max_vertices": 0}):
        with pytest.raises(ValueError, match=next(iter(keywords))):
            result.to_svg(**keywords)


def test_explain_shows_in_a_notebook_and_saves(tmp_path):
    page = trifree.explain(KITE, start=[("a", "b")], title="<Kite>")
    assert html.unescape(re.search('srcdoc="([^"]*)"', page._repr_html_())[1]) == page.html
    assert page.steps > 2 and "&lt;Kite" in page.html
    page.save(tmp_path / "kite.html")
    assert (tmp_path / "kite.html").read_text("utf-8") == page.html
    with pytest.raises(ValueError, match="triangle 'a' 'b' 'c'"):
        trifree.explain(KITE, start=KITE[:3])
    with pytest.raises(ValueError, match="too large.*to_svg"):
        trifree.explain(nx.path_graph(400))
