"""Wrote ``0.1.0.pickle``, when run with that version. Each result is stored beside its attributes."""

import pickle
import sys
from pathlib import Path

import networkx as nx
import numpy as np

import trifree

flower = nx.union_all([nx.windmill_graph(4, 3), nx.cycle_graph("pqrs"), nx.cycle_graph(["1", (2, 3), 'é"'])])
flower.add_edges_from([("s", "t"), ("t", "u")])
kite = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]
calls = [
    (trifree.solve, flower, {}),
    (trifree.solve, [], {}),
    (trifree.solve, kite, {"time_limit": 0, "start": [("a", "b")]}),
    (trifree.solve, kite, {"forbid": [], "capacities": {"d": 0}}),
    (trifree.solve, np.array([[0, 1], [1, 2]]), {}),
    (trifree.solve, np.array([[7, 10**15], [-3, 7]]), {}),
    (trifree.cover, nx.wheel_graph(6), {}),
    (trifree.cover, flower, {"per_component": True}),
    (trifree.backbone, nx.windmill_graph(3, 4), {}),
    (trifree.backbone, flower, {"per_component": True}),
    (trifree.backbone, nx.wheel_graph(6), {"time_limit": 0}),
    (trifree.tour, flower, {}),
    (trifree.tour, nx.petersen_graph(), {}),
    (trifree.tour, nx.wheel_graph(6), {"time_limit": 0}),
]
results = []
for function, graph, keywords in calls:
    result = function(graph, **keywords)
    names = [name for name in dir(result) if name[0] != "_" and not callable(getattr(result, name))]
    constraints = {name: keywords[name] for name in ("forbid", "capacities") if name in keywords}
    results.append((result, {name: getattr(result, name) for name in names}, result.to_json(), constraints))
others = [
    trifree.read_graph("examples/kite.txt"),
    trifree.decompose([(0, 1)], [(1, 2)]),
    trifree.NoSolutionError("no cover"),
]
Path(sys.argv[1]).write_bytes(pickle.dumps((results, others)))
