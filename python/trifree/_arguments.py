"""The arguments beside the graph, from the caller's names to numbers."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sized
from typing import Any, TypeAlias

from trifree import _native
from trifree._graph import Graph, Vertex
from trifree._inputs import as_graph
from trifree._problem import FULL_CAPACITY, Numbered, pack_rows
from trifree._reading import Reading
from trifree._results import Result
from trifree._stored import is_stored, stored_json

#: A :class:`Result`, a JSON answer, or edges in any form that a graph may have.
MatchingLike: TypeAlias = Any
Triangles: TypeAlias = Iterable[Iterable[Vertex]]
Capacities: TypeAlias = Mapping[Vertex, int]
Lookup: TypeAlias = Callable[[Hashable], int]


def constrained(graph: Graph, forbid: Triangles | None, capacities: Capacities | None) -> Numbered:
    """The graph with its constraints."""
    return graph._numbered._replace(
        forbid=pack_triangles(forbid, graph._number),
        capacities=pack_capacities(number_capacities(capacities, graph._number), len(graph._labels)),
    )


def pack_triangles(forbid: Triangles | None, number: Lookup) -> bytes | None:
    """``None`` stands for all triangles."""
    return None if forbid is None else pack_rows(forbid, 3, number, "forbid")


def number_capacities(capacities: Capacities | None, number: Lookup) -> dict[int, int]:
    """The listed capacities, checked."""
    if capacities is None:
        return {}
    if not isinstance(capacities, Mapping):
        raise TypeError(f"capacities must map vertices to 0, 1 or 2, not be {type(capacities).__name__}")
    for label, capacity in capacities.items():
        if capacity not in (0, 1, 2):
            raise ValueError(f"the capacity of {label!r} must be 0, 1 or 2, not {capacity!r}")
    return {number(label): int(capacity) for label, capacity in capacities.items()}


def pack_capacities(listed: dict[int, int], vertex_count: int) -> bytes | None:
    """A byte for each vertex, unless none is listed."""
    return bytes(listed.get(number, FULL_CAPACITY) for number in range(vertex_count)) if listed else None


def matching_pairs(matching: MatchingLike, by_text: Callable[[], Mapping[str, Vertex]]) -> Iterable[Any]:
    """The edges of a matching. ``by_text`` gives the vertex that each name in a JSON answer stands for."""
    if isinstance(matching, Result):
        return matching.matching
    if is_stored(matching):
        names, packed = _native.stored_matching(stored_json(matching))
        vertices = by_text()
        return Graph([vertices.get(name, name) for name in names], b"")._rows(packed, 2)
    is_listed = isinstance(matching, Iterable) and not isinstance(matching, str | Mapping)
    if is_listed and not (hasattr(matching, "edges") or hasattr(matching, "shape")):
        # Plain pairs are taken as they are, so that a loop or a repeat is refused and not mended.
        rows = list(matching)
        if not any(isinstance(row, Mapping) or (isinstance(row, Sized) and len(row) > 2) for row in rows):
            return rows
        listed = as_graph(rows, Reading({}))
        return listed._rows(listed._numbered.edges, 2)
    # An array of two edges is no matrix here.
    is_pairs = getattr(matching, "shape", None) == (2, 2) and not hasattr(matching, "nnz")
    return as_graph(matching, Reading({"format": "edgelist"} if is_pairs else {})).edges


def pack_matching(matching: MatchingLike, graph: Graph, number: Lookup | None = None) -> bytes:
    """The edges of a matching of ``graph``."""
    pairs = matching_pairs(matching, lambda: dict(zip(graph._texts, graph._labels, strict=True)))
    return pack_rows(pairs, 2, number or graph._number, "the matching")
