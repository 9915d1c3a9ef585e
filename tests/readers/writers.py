"""The ways in which networkx, igraph, pandas, NumPy and SciPy save a graph."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse


@dataclass(frozen=True)
class Writer:
    """Saves a graph whose edges have a ``weight``."""

    file: str
    write: Callable[[Any, str], object]
    #: What the file calls a vertex: its name, or its position counted from 0 or 1.
    names: Literal["name", 0, 1] = "name"
    flags: tuple[str, ...] = ()
    has_weights: bool = True
    keeps_isolated: bool = True
    #: Whether trifree must read it when the names are ordinary words.
    is_read: bool = True


def text(spell: Callable[[Any], str]) -> Callable[[Any, str], object]:
    return lambda graph, path: Path(path).write_text(spell(graph), encoding="utf-8")


def as_igraph(method: str, **options: Any) -> Callable[[Any, str], object]:
    def write(graph: Any, path: str) -> None:
        copy = igraph.Graph(len(graph), list(nx.convert_node_labels_to_integers(graph).edges))
        copy.vs["name"] = [str(v) for v in graph]
        copy.es["weight"] = [weight for *_, weight in graph.edges(data="weight")]
        getattr(copy, method)(path, **options)

    return write


def frame(make: Callable[[Any], Any], method: str, **options: Any) -> Callable[[Any, str], object]:
    return lambda graph, path: getattr(make(graph), method)(path, **options)


def pairs(graph: Any) -> Any:
    return nx.to_pandas_edgelist(graph)[["source", "target"]]


def unnamed(graph: Any) -> Any:
    return pd.DataFrame(list(graph.edges))


def stacked(graph: Any) -> Any:
    return nx.to_pandas_adjacency(graph).stack().rename_axis(["source", "target"]).rename("weight")


def saved(make: Callable[[Any], Any], **options: Any) -> Callable[[Any, str], object]:
    return lambda graph, path: np.savetxt(path, make(graph), encoding="utf-8", **options)


def positions(graph: Any) -> Any:
    return np.array(nx.convert_node_labels_to_integers(graph).edges)


def market(make: Callable[[Any], Any], **options: Any) -> Callable[[Any, str], object]:
    return lambda graph, path: scipy.io.mmwrite(path, make(graph), **options)


edge_list = partial(Writer, keeps_isolated=False)
bare_list = partial(edge_list, has_weights=False)
refused = partial(Writer, is_read=False)
LABELS = ("--labels",)
edges, adjacency = nx.to_pandas_edgelist, nx.to_pandas_adjacency
dense, sparse = nx.to_numpy_array, nx.to_scipy_sparse_array

WRITERS = [
    edge_list("nx.edgelist", nx.write_edgelist),
    edge_list("nx.edgelist.bz2", nx.write_edgelist),
    edge_list("nx_comma.csv", partial(nx.write_edgelist, delimiter=",")),
    edge_list("nx_tab.txt", partial(nx.write_weighted_edgelist, delimiter="\t")),
    edge_list("nx_weighted.txt.gz", nx.write_weighted_edgelist),
    bare_list("nx_bare.txt", partial(nx.write_edgelist, data=False)),
    bare_list("nx_bare.csv", partial(nx.write_edgelist, data=False, delimiter=",")),
    Writer("nx.adjlist", nx.write_adjlist, has_weights=False),
    Writer("nx_adjlist.txt", nx.write_adjlist, has_weights=False),
    Writer("nx_comma.adjlist", partial(nx.write_adjlist, delimiter=","), has_weights=False),
    refused("nx_multiline.txt", nx.write_multiline_adjlist),
    refused("nx_drawing.txt", lambda graph, path: nx.write_network_text(graph, path)),
    Writer("nx_ids.gml", nx.write_gml, names=0),
    Writer("nx.gml", nx.write_gml, flags=LABELS),
    Writer("nx.graphml", nx.write_graphml_xml),
    Writer("nx.gexf", nx.write_gexf),
    Writer("nx.net", nx.write_pajek, names=1),
    Writer("nx.dot", nx.nx_pydot.write_dot),
    Writer("nx.g6", nx.write_graph6, names=0, has_weights=False),
    Writer(
        "nx.s6",
        lambda graph, path: nx.write_sparse6(nx.convert_node_labels_to_integers(graph), path),
        names=0,
        has_weights=False,
    ),
    Writer("nx_links.json", text(lambda graph: json.dumps(nx.node_link_data(graph), indent=1))),
    Writer("nx_cytoscape.json", text(lambda graph: json.dumps(nx.cytoscape_data(graph)))),
    refused("nx_adjacency.json", text(lambda graph: json.dumps(nx.adjacency_data(graph)))),
    refused("nx_lists.json", text(lambda graph: json.dumps(nx.to_dict_of_lists(graph)))),
    refused("nx.tex", text(lambda graph: nx.to_latex(graph, nx.circular_layout(graph)))),
    bare_list("ig.edges", as_igraph("write_edgelist"), names=0),
    edge_list("ig.ncol", as_igraph("write_ncol")),
    refused("ig_lgl.txt", as_igraph("write_lgl")),
    refused("ig.gw", as_igraph("write_leda")),
    refused("ig.pickle", as_igraph("write_pickle")),
    Writer("ig.gml", as_igraph("write_gml"), flags=LABELS),
    Writer("ig.graphml", as_igraph("write_graphml"), flags=LABELS),
    Writer("ig.graphmlz", as_igraph("write_graphmlz"), flags=LABELS),
    Writer("ig.dot", as_igraph("write_dot"), flags=LABELS),
    Writer("ig.net", as_igraph("write_pajek"), names=1),
    Writer("ig.dimacs", as_igraph("write_dimacs", source=0, target=1, capacity="weight"), names=1),
    Writer("ig_matrix.txt", as_igraph("write_adjacency", attribute="weight"), names=0),
    edge_list("pd.csv", frame(edges, "to_csv")),
    edge_list("pd.csv.zip", frame(edges, "to_csv")),
    edge_list("pd.csv.tar.gz", frame(edges, "to_csv", index=False)),
    edge_list("pd_german.csv", frame(edges, "to_csv", sep=";", decimal=",", encoding="utf-8-sig")),
    edge_list("pd.tsv", frame(edges, "to_csv", sep="\t", index=False, encoding="utf-16")),
    edge_list("pd_blanks.txt", frame(edges, "to_csv", sep=" ", index=False)),
    edge_list("pd_no_header.csv", frame(edges, "to_csv", header=False)),
    edge_list("pd_rows.csv", frame(edges, "to_csv", header=False, index=False)),
    edge_list("pd_like_r.csv", frame(edges, "to_csv", index_label=False)),
    edge_list("pd_string.txt", frame(edges, "to_string")),
    bare_list("pd_pairs.csv", frame(pairs, "to_csv", header=False)),
    bare_list("pd_unnamed.csv", frame(unnamed, "to_csv")),
    edge_list("pd_records.json", frame(edges, "to_json", orient="records")),
    edge_list("pd.jsonl", frame(edges, "to_json", orient="records", lines=True)),
    edge_list("pd_table.json", frame(edges, "to_json", orient="table")),
    refused("pd_columns.json", frame(edges, "to_json")),
    refused("pd_split.json", frame(edges, "to_json", orient="split")),
    refused("pd.html", frame(edges, "to_html")),
    refused("pd.xml", frame(edges, "to_xml", parser="etree")),
    Writer("pd_matrix.csv", frame(adjacency, "to_csv")),
    Writer("pd_matrix.txt", frame(adjacency, "to_string")),
    Writer("pd_matrix_columns.csv", frame(adjacency, "to_csv", index=False)),
    Writer("pd_matrix_rows.csv", frame(adjacency, "to_csv", header=False)),
    Writer("pd_matrix_bool.tsv", frame(lambda g: adjacency(g) != 0, "to_csv", sep="\t"), has_weights=False),
    Writer("pd_matrix_gaps.csv", frame(lambda g: adjacency(g, nonedge=np.nan), "to_csv")),
    Writer("pd_stacked.csv", frame(stacked, "to_csv"), flags=("--no-zeros",)),
    Writer("np_matrix.txt", saved(dense), names=0),
    Writer("np_upper.csv", saved(lambda graph: np.triu(dense(graph)), fmt="%g", delimiter=","), names=0),
    Writer("np_bits.txt", saved(partial(dense, weight=None), fmt="%d"), names=0, has_weights=False),
    bare_list("np_pairs.txt", saved(positions, fmt="%d"), names=0),
    bare_list("np_names.csv", saved(lambda g: np.array(g.edges), fmt="%s", delimiter=",", header="u,v")),
    refused("np_edge_index.txt", saved(lambda graph: positions(graph).T, fmt="%d")),
    refused("np.npy", lambda graph, path: np.save(path, dense(graph))),
    Writer("sp.mtx", market(sparse), names=1),
    Writer("sp_general.mtx", market(sparse, symmetry="general"), names=1),
    Writer("sp_pattern.mtx", market(sparse, field="pattern"), names=1, has_weights=False),
    Writer("sp_array.mtx", market(dense), names=1),
    refused("sp.npz", lambda graph, path: scipy.sparse.save_npz(path, sparse(graph))),
    refused("sp.mat", lambda graph, path: scipy.io.savemat(path, {"A": sparse(graph)})),
    refused("sp.hb", lambda graph, path: scipy.io.hb_write(path, sparse(graph, format="csc", dtype=float))),
]
