"""The arguments beside the graph, from the caller's names to numbers."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, TypeAlias

from trifree._graph import Graph, Vertex
from trifree._inputs import as_graph
from trifree._problem import FULL_CAPACITY, Numbered, pack_rows
from trifree._results import Result

#: A :class:`Result`, or edges in any form that a graph may have.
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


def pack_matching(matching: MatchingLike, number: Lookup) -> bytes:
    """The edges of a matching."""
    if isinstance(matching, Result):
        pairs: Iterable[Any] = matching.matching
    elif isinstance(matching, Iterable) and not (
        isinstance(matching, str) or hasattr(matching, "edges") or hasattr(matching, "shape")
    ):
        # Plain pairs are taken as they are, so that a loop or a repeat is refused and not mended.
        pairs = matching
    else:
        pairs = as_graph(matching).edges
    return pack_rows(pairs, 2, number, "the matching")
