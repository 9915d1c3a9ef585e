"""Covers, backbones and tours, each with a proved lower bound."""

from typing import Literal, Unpack, overload

from trifree import _native
from trifree._arguments import Constraints, sized_objective
from trifree._graph import Graph
from trifree._inputs import GraphLike, as_graph
from trifree._problem import Numbered, Task
from trifree._progress import ProgressLike, run
from trifree._reading import Keywords, Reading, Weight
from trifree._results import Selection, Tour, WeightedTour


def cover(
    graph: GraphLike,
    *,
    per_component: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> Selection:
    """Find the fewest edges that give every vertex at least two, with no component that is a triangle.

    ``per_component`` solves each 2-edge-connected component and lists the bridges. The other arguments are
    those of :func:`solve`.

    :raises NoSolutionError: If the graph has no cover.

    >>> cover([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])
    <trifree.Selection: cover of size 4, lower bound 4, proved optimal>
    """
    return Selection(
        *_build(
            graph, reading, progress, Task("cover", time_limit, threads, per_component=bool(per_component))
        )
    )


def backbone(
    graph: GraphLike,
    *,
    per_component: bool = False,
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> Selection:
    """Find a small 2-edge-connected spanning subgraph. Its size is less than 3/2 times a proved lower bound.

    ``effort`` multiplies the steps of local search, and 0 turns that off. The other arguments are those of
    :func:`cover`.

    :raises NoSolutionError: If the graph has a bridge or several components.

    >>> backbone([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], per_component=True).bridges
    [('c', 'd')]
    """
    return Selection(
        *_build(graph, reading, progress, Task("backbone", time_limit, threads, effort, bool(per_component)))
    )


@overload
def tour(
    graph: GraphLike,
    *,
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> Tour: ...


@overload
def tour(
    graph: GraphLike,
    *,
    weight: Weight | None = None,
    weighted: Literal[True],
    maximize: bool = False,
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> WeightedTour: ...


@overload
def tour(
    graph: GraphLike,
    *,
    weight: Weight | None = None,
    weighted: bool | None = None,
    maximize: bool = False,
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> Tour | WeightedTour: ...


def tour(
    graph: GraphLike,
    *,
    weight: Weight | None = None,
    weighted: bool | None = None,
    maximize: bool = False,
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> Tour | WeightedTour:
    """Find a short tour, where a step along an edge costs 1 and any other step costs 2.

    Its cost is at most 7/6 times a proved lower bound.

    Its ``path_cover`` is a small set of paths that cover the graph, and its ``completion`` a small
    Hamiltonian completion. The arguments are those of :func:`backbone`.

    With ``weighted=True`` or ``weight=``, the graph must be complete, and each step costs its edge's weight.
    The bound then comes from the best triangle-free 2-factor. ``maximize`` finds a long tour instead.

    >>> tour([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    <trifree.Tour: cost 5, lower bound 5, proved optimal>
    >>> tour([[0, 1, 5, 2], [1, 0, 3, 9], [5, 3, 0, 4], [2, 9, 4, 0]], weighted=True)
    <trifree.WeightedTour: weight 10, proved minimum>
    """
    how = Reading(reading, weight, weighted)
    if how.need == "yes":
        task = Task("weighted_tour", time_limit, threads, effort).checked()
        named, problem = Constraints().read(graph, how, sized_objective(factor=True, maximize=maximize))
        return WeightedTour(named, problem, run(named, problem, task, progress))
    if maximize:
        raise ValueError("maximize=True needs weighted=True")
    return Tour(*_build(graph, reading, progress, Task("tour", time_limit, threads, effort)))


def _build(
    graph: GraphLike, reading: Keywords, progress: ProgressLike, task: Task
) -> tuple[Graph, Numbered, _native.Outcome]:
    task, how = task.checked(), Reading(reading)
    how.minds_weights = task.kind != "cover"
    named = as_graph(graph, how)
    weights = named._numbered.weights
    # Without its weights, every tour of a complete graph is optimal, which cannot be what the caller wants.
    if task.kind == "tour" and (named.format in ("tsp", "points") or (weights and weights.is_complete)):
        raise ValueError(
            "a tour here has steps of cost 1 or 2 only; "
            "factor() uses the distances, and so does weighted=True"
        )
    problem = named._unweighted()
    return named, problem, run(named, problem, task, progress)
