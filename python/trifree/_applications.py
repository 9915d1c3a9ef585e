"""Covers, backbones and tours, each with a proved lower bound."""

from trifree import _native
from trifree._graph import Graph
from trifree._inputs import GraphLike, as_graph
from trifree._problem import Limits, Numbered, limits
from trifree._results import Selection, Tour


def cover(
    graph: GraphLike,
    *,
    per_component: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
) -> Selection:
    """Find the fewest edges that give every vertex two, with no component that is a triangle.

    ``per_component`` solves each 2-edge-connected component and lists the bridges. The other arguments are
    those of :func:`solve`.

    :raises NoSolutionError: If the graph has no cover.

    >>> cover([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])
    <trifree.Selection: cover of size 4, lower bound 4>
    """
    return Selection(*_build(graph, "cover", per_component, 0, limits(time_limit, threads)))


def backbone(
    graph: GraphLike,
    *,
    per_component: bool = False,
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
) -> Selection:
    """Find a small 2-edge-connected spanning subgraph, under 3/2 of its lower bound.

    ``effort`` multiplies the steps of local search, and 0 turns that off. Otherwise as :func:`cover`.

    :raises NoSolutionError: If the graph has a bridge or several components.

    >>> backbone([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], per_component=True).bridges
    [('c', 'd')]
    """
    return Selection(*_build(graph, "backbone", per_component, effort, limits(time_limit, threads)))


def tour(
    graph: GraphLike, *, effort: int = 1, time_limit: float | None = None, threads: int | None = None
) -> Tour:
    """Find a tour within 7/6 of its lower bound, where an edge costs 1 and any other pair 2.

    The arguments are those of :func:`backbone`.

    >>> tour([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    <trifree.Tour: cost 5, lower bound 5>
    """
    return Tour(*_build(graph, "tour", False, effort, limits(time_limit, threads)))


def _build(
    graph: GraphLike, kind: str, per_component: bool, effort: int, checked_limits: Limits
) -> tuple[Graph, Numbered, _native.Outcome]:
    if not 0 <= effort < 2**32:
        raise ValueError(f"effort must be a whole number from 0 to {2**32 - 1}, not {effort!r}")
    named = as_graph(graph)
    outcome = _native.build(named._labels, named._numbered, kind, bool(per_component), effort, checked_limits)
    return named, named._numbered, outcome
