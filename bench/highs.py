"""The integer program for a maximum triangle-free 2-matching, solved by HiGHS on one thread.

usage: highs.py upfront|lazy LIMIT < GRAPH

GRAPH is "n m", then m distinct edges. Prints the size and the seconds from the list of edges to the optimum,
or nothing if LIMIT seconds were not enough.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain
from typing import Any

import highspy
import numpy as np

Edge = tuple[int, int]


def triangles(edges: Sequence[Edge], chosen: Iterable[int]) -> list[list[int]]:
    """The triangles among the chosen edges, each as three edge numbers."""
    higher: dict[int, dict[int, int]] = {}
    for number in chosen:
        higher.setdefault(min(edges[number]), {})[max(edges[number])] = number
    return [
        [number, from_u[w], higher[v][w]]
        for from_u in higher.values()
        for v, number in from_u.items()
        if v in higher
        for w in from_u.keys() & higher[v].keys()
    ]


def allow_two_of_each(model: Any, rows: Sequence[Sequence[int]]) -> None:
    starts = np.fromiter(accumulate(map(len, rows), initial=0), dtype=np.int32)
    columns = np.fromiter(chain.from_iterable(rows), dtype=np.int32)
    lower, upper = np.full(len(rows), -np.inf), np.full(len(rows), 2.0)
    model.addRows(len(rows), lower, upper, len(columns), starts[:-1], columns, np.ones(len(columns)))


def optimum(vertices: int, edges: Sequence[Edge], lazy: bool, deadline: float) -> int | None:
    highs: Any = highspy
    model, count = highs.Highs(), len(edges)
    for option, value in (("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0)):
        model.setOptionValue(option, value)
    numbers = np.arange(count, dtype=np.int32)
    model.addVars(count, np.zeros(count), np.ones(count))
    model.changeColsCost(count, numbers, -np.ones(count))
    model.changeColsIntegrality(count, numbers, np.ones(count, dtype=np.uint8))
    stars: list[list[int]] = [[] for _ in range(vertices)]
    for number, ends in enumerate(edges):
        for end in ends:
            stars[end].append(number)
    rows = stars if lazy else stars + triangles(edges, range(count))
    while (seconds_left := deadline - time.perf_counter()) > 0:
        allow_two_of_each(model, rows)
        model.setOptionValue("time_limit", seconds_left)
        model.run()
        if model.getModelStatus() != highs.HighsModelStatus.kOptimal:
            break
        chosen = [number for number, value in enumerate(model.getSolution().col_value) if value > 0.5]
        rows = triangles(edges, chosen)
        if not rows:
            return len(chosen)
    return None


def main() -> None:
    mode, limit = sys.argv[1], float(sys.argv[2])
    (vertices, _), *edges = [(int(u), int(v)) for u, v in map(str.split, sys.stdin)]
    start = time.perf_counter()
    size = optimum(vertices, edges, mode == "lazy", start + limit)
    seconds = time.perf_counter() - start
    if size is not None and seconds <= limit:
        print(size, seconds)


if __name__ == "__main__":
    main()
