"""Solving, checking, and the paper's operations on matchings."""

import json
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

from trifree import _native
from trifree._errors import VerificationError
from trifree._files import FilePath
from trifree._graph import Graph, Vertex
from trifree._inputs import GraphLike, as_graph
from trifree._problem import Numbered, limits, pack_rows
from trifree._results import Result, Solution

#: A :class:`Result`, or edges in any form that a graph may have.
MatchingLike: TypeAlias = Any
Triangles: TypeAlias = Iterable[Iterable[Vertex]]
Capacities: TypeAlias = Mapping[Vertex, int]
Lookup: TypeAlias = Callable[[Hashable], int]


def solve(
    graph: GraphLike,
    *,
    start: MatchingLike | None = None,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
) -> Solution:
    """Find a maximum triangle-free 2-matching, and prove it maximum.

    :param graph: A networkx graph, a SciPy sparse matrix, an ``(m, 2)`` array, an iterable of pairs, or a
        path. Loops, repeated edges, directions and weights do not count.
    :param start: A feasible matching to start from.
    :param forbid: Forbid only these triangles. By default all are forbidden, and ``[]`` allows all.
    :param capacities: 0, 1 or 2 for each vertex listed. The others have 2.
    :param time_limit: After this many seconds, return the best matching so far, with ``proved`` false.
    :param threads: By default, all cores. The result does not depend on it.
    :raises ValueError: For an unknown vertex, an infeasible start, or a triple that is no triangle.

    >>> triangle = [(1, 2), (2, 3), (3, 1)]
    >>> solve(triangle).size, solve(triangle, forbid=[]).cycles, solve(triangle, capacities={1: 0}).edges
    (2, [[1, 2, 3]], [(2, 3)])
    """
    checked_limits = limits(time_limit, threads)
    named = as_graph(graph)
    problem = _constrained(named, forbid, capacities)
    packed_start = None if start is None else _pack_matching(start, named._number)
    return Solution(named, problem, _native.solve(named._labels, problem, packed_start, checked_limits))


def verify(
    graph: GraphLike,
    answer: Result | Mapping[str, Any] | bytes | FilePath,
    *,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
) -> Literal[True]:
    """Check every claim of an answer and its certificate, without the search.

    ``answer`` is a result, its JSON as text or parsed, or the path of a JSON file. Give the same ``forbid``
    and ``capacities`` as to :func:`solve`.

    :raises VerificationError: If the answer is false, or has no certificate.

    >>> path = [("a", "b"), ("b", "c"), ("c", "d")]
    >>> verify(path, solve(path).to_json())
    True
    >>> verify([*path, ("d", "a")], solve(path))
    Traceback (most recent call last):
    trifree._errors.VerificationError: `edges` is 3, but the graph has 4
    """
    named = as_graph(graph)
    _native.verify(named._labels, _constrained(named, forbid, capacities), named._texts, _json(answer, named))
    return True


def augment(
    graph: GraphLike,
    matching: MatchingLike,
    *,
    source: Vertex | None = None,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
) -> list[Vertex] | None:
    """Return the vertices of an amenable augmenting trail, or ``None`` if there is none.

    With ``source`` the trail starts at exactly that vertex, and then ``None`` is tested but not certified.

    >>> augment([(0, 1), (1, 2), (0, 2), (1, 3)], [(0, 1), (1, 2)], source=0)
    [0, 2, 1, 3]
    """
    named = as_graph(graph)
    problem = _constrained(named, forbid, capacities)
    root = None if source is None else named._number(source)
    trail = _native.augment(named._labels, problem, _pack_matching(matching, named._number), root)
    return None if trail is None else named._named(trail)


class Part(NamedTuple):
    """One alternating trail of a decomposition. A closed one repeats its first vertex at the end."""

    #: The vertices in an order that is amenable for the first matching.
    first: list[Vertex]
    #: The same for the second matching.
    second: list[Vertex]
    closed: bool


def decompose(
    first: MatchingLike,
    second: MatchingLike,
    *,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
) -> list[Part]:
    """Split the symmetric difference of two matchings into amenable alternating trails.

    >>> [part.first for part in decompose([(0, 1), (0, 2)], [(0, 1), (1, 2), (2, 3)])]
    [[0, 2, 1], [2, 3]]
    """
    numbers: dict[Hashable, int] = {}

    def number(label: Hashable) -> int:
        return numbers.setdefault(label, len(numbers))

    packed = _pack_matching(first, number), _pack_matching(second, number)
    # The constraints may speak of a whole graph, with vertices that neither matching touches.
    triples = None if forbid is None else pack_rows(forbid, 3, number, "forbid")
    numbered_capacities = _number_capacities(capacities, number)
    labels = list(numbers)
    problem = Numbered(len(labels), b"", triples, _pack_capacities(numbered_capacities, len(labels)))
    return [
        Part([labels[v] for v in for_first], [labels[v] for v in for_second], closed)
        for for_first, for_second, closed in _native.decompose(labels, problem, *packed)
    ]


def _constrained(graph: Graph, forbid: Triangles | None, capacities: Capacities | None) -> Numbered:
    return graph._numbered._replace(
        forbid=None if forbid is None else pack_rows(forbid, 3, graph._number, "forbid"),
        capacities=_pack_capacities(_number_capacities(capacities, graph._number), len(graph._labels)),
    )


def _number_capacities(capacities: Capacities | None, number: Lookup) -> dict[int, int]:
    if capacities is None:
        return {}
    if not isinstance(capacities, Mapping):
        raise TypeError(f"capacities must map vertices to 0, 1 or 2, not be {type(capacities).__name__}")
    for label, capacity in capacities.items():
        if capacity not in (0, 1, 2):
            raise ValueError(f"the capacity of {label!r} must be 0, 1 or 2, not {capacity!r}")
    return {number(label): int(capacity) for label, capacity in capacities.items()}


def _pack_capacities(capacities: dict[int, int], vertex_count: int) -> bytes | None:
    return bytes(capacities.get(number, 2) for number in range(vertex_count)) if capacities else None


def _pack_matching(matching: MatchingLike, number: Lookup) -> bytes:
    if isinstance(matching, Result):
        pairs = matching.matching
    elif isinstance(matching, Iterable) and not (
        isinstance(matching, str) or hasattr(matching, "edges") or hasattr(matching, "shape")
    ):
        # Plain pairs are taken as they are, so that a loop or a repeat is refused and not mended.
        return pack_rows(matching, 2, number, "the matching")
    else:
        pairs = as_graph(matching).edges
    return pack_rows(pairs, 2, number, "the matching")


def _json(answer: Result | Mapping[str, Any] | bytes | FilePath, graph: Graph) -> bytes:
    if isinstance(answer, Result):
        labels = answer._graph._labels

        def text(number: int) -> str:
            if labels[number] not in graph._numbers:
                raise VerificationError(f"the answer lists {labels[number]!r}, which is not a vertex")
            return graph._texts[graph._numbers[labels[number]]]

        return answer._json(text).encode()
    if isinstance(answer, Mapping):
        return json.dumps(dict(answer), default=str).encode()
    if isinstance(answer, bytes):
        return answer
    if isinstance(answer, str) and answer.lstrip("\ufeff \t\r\n").startswith("{"):
        return answer.encode()
    if isinstance(answer, str | os.PathLike):
        return Path(answer).read_bytes()
    raise TypeError(f"an answer must be a result, its JSON or a path, not {type(answer).__name__}")
