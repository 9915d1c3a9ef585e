"""Each input gives the graph that the caller means, or says why that cannot be told."""

import csv
import io
import itertools
import json
import pickle
import random
import warnings
from collections import namedtuple

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx as rx
import scipy.sparse

import trifree

pytestmark = pytest.mark.filterwarnings("error::trifree.ReadWarning")

PATH = [("a", "b"), ("b", "c")]


def edges_of(source, **keywords):
    return {frozenset(edge) for edge in trifree.read_graph(source, **keywords).edges}


def undirected(edges):
    return {frozenset(edge[:2]) for edge in edges}


def to_rustworkx(graph):
    result = rx.PyGraph()
    result.add_nodes_from(graph)
    result.add_edges_from(list(graph.edges(data="weight")))
    return result


def frame(graph):
    return nx.to_pandas_edgelist(graph)


#: Each form of a graph on the vertices 0 to n − 1.
FORMS = {
    "adj": lambda graph: graph.adj,
    "dict of lists": nx.to_dict_of_lists,
    "dict of dicts": nx.to_dict_of_dicts,
    "dict of weights": lambda graph: {u: {v: d["weight"] for v, d in graph[u].items()} for u in graph},
    "weighted neighbours": lambda graph: {u: [(v, d["weight"]) for v, d in graph[u].items()] for u in graph},
    "multigraph adj": lambda graph: nx.MultiGraph(graph).adj,
    "edge attributes": lambda graph: nx.get_edge_attributes(graph, "weight"),
    "edges": lambda graph: graph.edges,
    "edges with data": lambda graph: graph.edges(data=True),
    "listed edges with data": lambda graph: list(graph.edges(data=True)),
    "triples": lambda graph: list(graph.edges(data="weight")),
    "multigraph edges": lambda graph: nx.MultiGraph(graph).edges,
    "edges with keys": lambda graph: nx.MultiGraph(graph).edges(keys=True, data=True),
    "array": lambda graph: np.array(list(graph.edges(data="weight"))),
    "structured array": lambda graph: frame(graph).to_records(),
    "frame": frame,
    "frame with an index": lambda graph: frame(graph).reset_index()[["weight", "index", "target", "source"]],
    "polars": lambda graph: pl.DataFrame(frame(graph).to_dict("list")),
    "records": lambda graph: frame(graph).to_dict("records"),
    "columns": lambda graph: frame(graph).to_dict("list"),
    "indexed columns": lambda graph: frame(graph).to_dict(),
    "named tuples": lambda graph: frame(graph).itertuples(),
    "dense": nx.to_numpy_array,
    "nested lists": lambda graph: nx.to_numpy_array(graph).tolist(),
    "triangular": lambda graph: np.tril(nx.to_numpy_array(graph)),
    "labelled": lambda graph: nx.to_pandas_adjacency(graph).iloc[::-1],
    "labels in a column": lambda graph: nx.to_pandas_adjacency(graph).reset_index(),
    "rustworkx edges": lambda graph: to_rustworkx(graph).weighted_edge_list(),
    "masked": lambda graph: np.ma.masked_invalid(nx.to_numpy_array(graph, nonedge=np.nan)),
    "sparse": nx.to_scipy_sparse_array,
    "igraph": igraph.Graph.from_networkx,
    "rustworkx": to_rustworkx,
}


def weighted_graph(seed):
    graph, generator = nx.gnm_random_graph(12, 20, seed), random.Random(seed)
    nx.set_edge_attributes(graph, {edge: generator.randrange(1, 400) / 4 for edge in graph.edges}, "weight")
    return graph


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_form_gives_the_same_graph(form):
    for graph in map(weighted_graph, range(8)):
        assert edges_of(form(graph)) == undirected(graph.edges)


@pytest.mark.parametrize(
    "types", [("int64", "uint64"), ("uint64", "int64"), ("Int64", "UInt64"), (object, "int64")]
)
def test_large_ids_stay_apart(types):
    ids = [2**53, 2**53 + 1, 2**53 + 2]
    table = pd.DataFrame({"a": pd.Series(ids[:2], dtype=types[0]), "b": pd.Series(ids[1:], dtype=types[1])})
    for source in (table, table.assign(weight=0.5), table.to_records(index=False)):
        assert trifree.solve(source).paths == [ids]


def test_a_column_of_floats_does_not_spoil_one_of_integers():
    table = pd.DataFrame({"a": [2**53, 2**53 + 1], "b": [1.0, 1.0]})
    assert trifree.solve(table).paths == [[2**53, 1, 2**53 + 1]]
    assert edges_of(pd.DataFrame({"a": [-1], "b": np.array([2**64 - 1], np.uint64)})) == undirected(
        [(-1, 2**64 - 1)]
    )


@pytest.mark.parametrize(
    ("source", "doubt"),
    [
        (np.array([[1, 2.0**53], [2, 3], [3, 4]]), "may have merged"),
        (np.array([[1, 2**24], [2, 3], [3, 4]], np.float32), "may have merged"),
        (pd.DataFrame({"p": [0.1, 0.3], "q": [0.2, 0.4]}), "could be points"),
        (pd.DataFrame(np.arange(12).reshape(4, 3) / 7, index=list("abcd"), columns=list("pqr")), "index"),
        (igraph.Graph.Ring(5).get_adjlist(), "could list the neighbours"),
        (pd.DataFrame({"a": [1, 2], "b": ["2", "3"]}), "'2' and 2 for one vertex"),
        ([(1, "2", 0.5), (2, "3", 0.5)], "'2' and 2 are two vertices"),
        (np.array([[0, 2, 3], [1, 3, 0], [2, 0, 1], [3, 1, 3]]), 'columns="2,3"'),
    ],
)
def test_a_doubt_is_a_warning_at_the_callers_line(source, doubt):
    with pytest.warns(trifree.ReadWarning, match=doubt) as caught:
        trifree.solve(source)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "source",
    [
        [(0, 1), (1, None)],
        [(0, 1), (1, pd.NaT)],
        [(0, 1), (1, pd.NA)],
        [(0, 1), (1, np.datetime64("NaT"))],
        [{"from": 0, "to": 1}, {"from": 1}],
        {0: [1], 1: [None]},
        np.array([["2020-01-01", "2020-01-02"], ["2020-01-02", "NaT"]], "datetime64[ns]"),
        np.ma.array([[5, 6], [6, 7]], mask=[[0, 0], [0, 1]]),
        pd.DataFrame({"a": ["x", "y"], "b": ["y", None]}),
        pd.DataFrame({"a": [0, 1], "b": pd.array([1, None], "Int64")}),
        pl.DataFrame({"a": ["x", "y"], "b": ["y", None]}),
    ],
)
def test_a_missing_value_is_no_vertex(source):
    with pytest.raises(ValueError, match="item 1 of the edges holds .* no vertex"):
        trifree.solve(source)


def test_mappings_are_not_read_as_their_keys():
    grid = nx.grid_2d_graph(3, 3)
    assert edges_of(grid.adj) == edges_of(nx.to_dict_of_lists(grid)) == undirected(grid.edges)
    assert edges_of(csv.DictReader(io.StringIO("p,q\na,b\nb,c\n"))) == undirected(PATH)
    assert edges_of(row for _, row in pd.DataFrame(PATH).iterrows()) == undirected(PATH)
    assert trifree.solve({"a": ["b"], "z": []}).paths == [["a", "b"], ["z"]]
    with pytest.raises(TypeError, match="item 0 of forbid"):
        trifree.solve(PATH, forbid=[dict.fromkeys("abc")])


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil"])
def test_stored_zeros_count_with_a_warning(layout):
    matrix = scipy.sparse.coo_array(([1, 0, 0], ([0, 1, 2], [1, 2, 2])), (3, 3)).asformat(layout)
    with pytest.warns(trifree.ReadWarning, match=r"took 1 stored zero for edges.*zeros=False"):
        assert trifree.solve(matrix).size == 2
    assert (trifree.solve(matrix, zeros=True).size, trifree.solve(matrix, zeros=False).size) == (2, 1)
    assert matrix.nnz == 3 and trifree.solve(matrix.tobsr()).size == trifree.solve(matrix.todia()).size == 1


TRIANGLE = [[0, 1, 1], [1, 0, 1], [1, 1, 0]]
DATED = {"person1": ["a", "b"], "person2": ["b", "c"], "from": [1990, 1991], "to": [2000, 2001]}
KITE = [(1, 2), (2, 3), (3, 1), (1, 4)]
CUBIC = [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]


@pytest.mark.parametrize(
    ("source", "keywords", "edges"),
    [
        (np.array([range(9), range(1, 10)]), {"columns": (0, 1)}, [(0, 1), (1, 2)]),
        (CUBIC, {"format": "edgelist"}, [(1, 2), (0, 2), (0, 1)]),
        ([("a", "likes", "b"), ("b", "likes", "c")], {"columns": (0, 2)}, PATH),
        (pd.DataFrame({"year": [5, 6], "p": [1, 2], "q": [2, 3]}), {"columns": ("p", "q")}, [(1, 2), (2, 3)]),
        ({"p": ["a", "b"], "q": ["b", "c"]}, {"format": "edgelist"}, PATH),
        ({"w1": ["a"], "w2": ["b"]}, {"format": "adjlist"}, [("w1", "a"), ("w2", "b")]),
        (np.array([[90, 1, 2], [95, 2, 3], [95, 3, 1], [99, 1, 4]]), {"columns": (1, 2)}, KITE),
        ({"p": ["a"], "q": ["b"]}, {"format": "adjlist"}, ["pa", "qb"]),
        ({("a", "b"): {"weight": 1}, ("b", "c"): {}}, {"format": "edgelist"}, PATH),
    ],
)
def test_what_could_be_two_graphs_names_the_argument_that_settles_it(source, keywords, edges):
    with pytest.raises((ValueError, trifree.ReadWarning), match=f"{next(iter(keywords))}="):
        trifree.solve(source)
    assert edges_of(source, **keywords) == undirected(edges)


@pytest.mark.parametrize(
    ("source", "edges"),
    [
        (np.array([[0, 1], [1, 2]]), [(0, 1), (1, 2)]),
        (np.array([[0, 1], [1, 0]]), [(0, 1)]),
        (pd.DataFrame([[5, 6], [6, 7]], index=np.array([1, 0])), [(5, 6), (6, 7)]),
        (pd.read_csv(io.StringIO("0,1\n5,6\n6,7\n")), [(5, 6), (6, 7)]),
        ((ends for _, ends in itertools.groupby("abBC", str.isupper)), ["ab", "BC"]),
        (pd.DataFrame(), []),
        (TRIANGLE, [(0, 1), (0, 2), (1, 2)]),
        (pd.DataFrame(TRIANGLE, columns=list("abc")), ["ab", "ac", "bc"]),
        (pd.DataFrame({"x": [0, 0, 0], "y": [1, 2, 3], "cost": [380, 100, 589]}), [(0, 1), (0, 2), (0, 3)]),
        (pd.DataFrame(DATED), PATH),
        (pd.DataFrame({"target": ["b"], "weight": [2]}, index=["a"]), ["ab"]),
        (nx.to_numpy_array(nx.path_graph(4), nonedge=np.inf), nx.path_graph(4).edges),
        ({"source": ["a", "target"], "target": ["b", "b"]}, ["ab", ("target", "b")]),
        (pd.DataFrame({"key": ["a", "b"], "value": ["b", "c"], "year": [1, 2]}), PATH),
        (np.array(TRIANGLE, bool), [(0, 1), (0, 2), (1, 2)]),
        ([(0, 1, 5), (1, 2, 3), (2, 0, 4)], [(0, 1), (0, 2), (1, 2)]),
        (np.array([[0, 1, 2], [1, 2, 3], [2, 3, 1], [3, 0, 2]]), nx.cycle_graph(4).edges),
        (np.array([("a", "b", 1.5), ("b", "c", 2)] * 2), PATH),
        ([namedtuple("Road", "km source target")(3, *edge) for edge in PATH], PATH),
        (pd.DataFrame({"Unnamed: 0": [0, 1], "p": ["a", "b"], "q": ["b", "c"]}), PATH),
        (pd.DataFrame({"p": ["a", "b"], "q": ["b", "c"], "year": [1, 2], "km": [0.5, 1]}), PATH),
        (pd.DataFrame({"id": [1, 2], "friend": [2, 3], "weight": [5, 6]}), [(1, 2), (2, 3)]),
        (pd.read_csv(io.StringIO(",7,8\n7,0,1\n8,1,0\n"), index_col=0), [(7, 8)]),
    ],
)
def test_what_is_clear_needs_no_argument(source, edges):
    assert edges_of(source) == undirected(edges)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (nx.karate_club_graph().nodes, "NodeView"),
        (nx.karate_club_graph().degree, "DegreeView"),
        (dict(nx.karate_club_graph().nodes), "format="),
        (nx.karate_club_graph()[0], "format="),
        ({"nodes": [1, 2], "edges": [(1, 2)]}, "node_link_graph"),
        (pd.DataFrame(np.eye(4)[::-1]).to_dict(), "DataFrame"),
        (pd.DataFrame({"target": ["b"], "weight": [2]}), "columns="),
        (np.random.default_rng(1).random((50, 2)), 'format="points"'),
    ],
)
def test_what_only_resembles_a_graph_is_refused(source, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        trifree.solve(source)


@pytest.mark.parametrize(
    ("source", "keywords", "edges"),
    [
        (np.array(TRIANGLE), {"format": "edgelist"}, [(0, 1)]),
        (np.array([[0, 5], [5, 0]]), {"format": "matrix"}, [(0, 1)]),
        (np.arange(12).reshape(3, 4), {"columns": (0, -1)}, [(0, 3), (4, 7), (8, 11)]),
        (pd.DataFrame(DATED).set_index("to"), {"columns": (0, 2)}, [("a", 1990), ("b", 1991)]),
        ([(0, 1, 0), (1, 2, 5)], {"zeros": False}, [(1, 2)]),
    ],
)
def test_a_keyword_overrules_the_guess(source, keywords, edges):
    assert edges_of(source, **keywords) == undirected(edges)


@pytest.mark.parametrize("extension", ["json", "txt", "csv", "dot", "graphml", "paths", "tour"])
def test_what_the_command_writes_is_a_matching(extension, tmp_path):
    warnings.simplefilter("ignore", trifree.ReadWarning)
    graph, written = nx.Graph([(3, 1), (1, 0), (0, 2), (4, 5)]), tmp_path / f"written.{extension}"
    nx.write_edgelist(graph, tmp_path / "graph.txt", data=False)
    command = ["trifree", "tour" if extension == "tour" else "solve", str(tmp_path / "graph.txt")]
    assert trifree._native.run_command([*command, "-o", str(written)]) == 0
    assert undirected(trifree.solve(graph, start=written, time_limit=0)) == undirected(graph.edges)
    assert trifree.assess(graph, written).gap == 0


def test_igraph_and_rustworkx_answer_in_indices_or_labels():
    named = igraph.Graph.TupleList(PATH)
    assert trifree.solve(named).paths == [[0, 1, 2]]
    assert trifree.solve(named, labels=True).paths == [["a", "b", "c"]]
    holed = rx.PyDiGraph()
    holed.add_nodes_from("xab")
    holed.add_edge(2, 1, None)
    holed.remove_node(0)
    assert (trifree.solve(holed).edges, trifree.solve(holed, labels=True).edges) == ([(2, 1)], [("b", "a")])
    with pytest.raises(ValueError, match="labels=True needs"):
        trifree.solve(igraph.Graph.Ring(3), labels=True)


def test_a_graph_tells_how_it_was_read(tmp_path):
    table = trifree.read_graph(pd.DataFrame({"id": [0], "from": ["a"], "to": ["b"]}))
    assert (table.format, table.layout) == ("edgelist", "the ends are the columns 'from' and 'to'")
    (tmp_path / "roads.csv").write_text("source,target\na,b\nb,c\n")
    with warnings.catch_warnings(action="ignore"):
        roads = trifree.read_graph(tmp_path / "roads.csv")
    assert "source target" in roads.layout and roads.reasons and len(roads.edges) == 2
    with pytest.warns(trifree.ReadWarning) as caught:
        matrix = pickle.loads(pickle.dumps(trifree.read_graph(np.zeros((4, 4)), header=True)))
    assert (matrix.format, matrix.notice) == ("matrix", str(caught[0].message))


def test_a_keyword_without_effect_says_so():
    with pytest.warns(trifree.ReadWarning, match="delimiter= has no effect on list"):
        trifree.solve(PATH, delimiter=";")
    with pytest.raises(TypeError, match="unexpected keyword argument 'colums'"):
        trifree.solve(PATH, colums=(0, 1))


@pytest.mark.parametrize(
    "encoding", ["latin_1", "cp1252", "utf_8_sig", "utf_16_le", "L1", "8859", "mac_roman"]
)
def test_files_take_pythons_encodings_and_indices(encoding, tmp_path):
    (tmp_path / "g.csv").write_bytes("é,b\nb,ü\n".encode(encoding))
    assert edges_of(tmp_path / "g.csv", encoding=encoding, columns=(0, 1)) == undirected(["éb", "bü"])


def test_stored_json_is_a_matching(tmp_path):
    graph = nx.path_graph(4)
    stopped = trifree.solve(graph, start=[(1, 2)], time_limit=0)
    text = stopped.to_json()
    (tmp_path / "answer.json").write_text(text)
    for stored in (text, text.encode(), json.loads(text), tmp_path / "answer.json"):
        assert trifree.solve(graph, start=stored, time_limit=0).edges == [(1, 2)]
        assert [part.first for part in trifree.decompose(stored, [(0, 1), (1, 2)])] == [[0, 1]]
    with pytest.raises(ValueError, match="'1' is not a vertex"):
        trifree.solve(PATH, start=text)
