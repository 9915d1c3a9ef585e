"""The largest or heaviest matching, the best among the largest, and the best 2-factor."""

from types import EllipsisType
from typing import Unpack

from trifree._arguments import (
    Capacities,
    Constraints,
    MatchingLike,
    Triangles,
    pack_matching,
    sized_objective,
)
from trifree._errors import NoSolutionError
from trifree._inputs import GraphLike
from trifree._problem import FULL_CAPACITY, Task
from trifree._progress import ProgressLike, run
from trifree._reading import Keywords, Reading, Weight
from trifree._results import Solution


def solve(
    graph: GraphLike,
    *,
    weight: Weight | None = None,
    weighted: bool | None = None,
    max_cardinality: bool = False,
    minimize: bool = False,
    start: MatchingLike | None = None,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    capacity: int = FULL_CAPACITY,
    allow_triangles: bool = False,
    include: MatchingLike | None = None,
    exclude: MatchingLike | None = None,
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> Solution:
    """Find a maximum triangle-free 2-matching, or with weights the heaviest, and prove it best.

    :param graph: A graph of networkx, igraph or rustworkx, a sparse or dense matrix, a table of edges, a dict
        of lists, an iterable of pairs, or a path. Loops, repeated edges and directions do not count.
    :param weight: The attribute or column that has the weights, or a function of ``(u, v, data)``.
    :param weighted: Take the graph's own weights, such as the values of a matrix. By default weights count
        only if :func:`read_graph` was asked to keep them.
    :param max_cardinality: Find the heaviest among the matchings with the most edges. Like :func:`factor`,
        this takes the graph's own weights if it has any.
    :param minimize: With ``max_cardinality``, find the cheapest instead.
    :param start: A feasible matching to start from, without weights: edges, a result, or a JSON answer.
    :param forbid: Forbid only these triangles. By default all are forbidden.
    :param capacities: Maps vertices to the most edges that each may have, which is 0, 1 or 2.
    :param capacity: The capacity of all other vertices. With 1, this is an ordinary matching.
    :param allow_triangles: Forbid no triangle, as ``forbid=[]`` does.
    :param include: Edges that the answer must have. The search then has no polynomial bound.
    :param exclude: Edges that the answer must not have.
    :param effort: Multiplies the work after which a search with weights or ``include`` gives up on a proof.
    :param time_limit: After this many seconds, return the best matching so far, with ``proved`` false.
    :param threads: By default, all cores. The result does not depend on it.
    :param progress: A function that gets a :class:`Progress` about ten times a second, and once at the end.
        By default, work that takes over a second shows a bar in a terminal or a notebook; ``False`` hides it.
    :param reading: Keywords that say how to read ``graph``, such as ``format``; see :func:`read_graph`.
    :raises ValueError: For an unknown vertex, an infeasible start, a triple that is no triangle, included
        and excluded edges that contradict each other, or a weight that is missing or not finite.

    >>> triangle = [(1, 2), (2, 3), (3, 1)]
    >>> solve(triangle).size, solve(triangle, forbid=[]).cycles, solve(triangle, capacities={1: 0}).edges
    (2, [[1, 2, 3]], [(2, 3)])
    >>> solve([("a", "b", 0.1), ("b", "c", 0.2), ("c", "a", -1)], weighted=True)
    <trifree.Solution: size 2, weight 0.3, proved maximum>
    """
    task = Task("matching", time_limit, threads, effort).checked()
    sized = sized_objective(max_cardinality=max_cardinality, minimize=minimize)
    how = Reading(reading, weight, weighted, "if present" if sized else "no")
    constraints = Constraints(forbid, capacities, capacity, allow_triangles, include, exclude)
    named, problem = constraints.read(graph, how, sized)
    if problem.objective and start is not None:
        raise ValueError("start= cannot be used with weights")
    packed = None if start is None else pack_matching(start, named)
    task = task._replace(kind="weighted" if problem.objective else "matching", start=packed)
    return Solution(named, problem, run(named, problem, task, progress))


def factor(
    graph: GraphLike,
    *,
    weight: Weight | None | EllipsisType = ...,
    weighted: bool | None = None,
    maximize: bool = False,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    capacity: int = FULL_CAPACITY,
    allow_triangles: bool = False,
    include: MatchingLike | None = None,
    exclude: MatchingLike | None = None,
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> Solution:
    """Find the cheapest triangle-free 2-factor, in which every vertex is at its capacity, and prove it best.

    By default it takes the graph's own weights. If there are none it warns, and each edge weighs 1, as with
    ``weight=None``. ``maximize`` finds the heaviest. The other arguments are those of :func:`solve`.

    :raises NoSolutionError: If there is none. Its ``proof`` is a maximum matching, which is too small.
    :raises TimeoutError: If ``time_limit`` passes, or with ``include`` the effort is spent, before any
        2-factor is found.

    >>> best = factor([[0, 1, 5, 2], [1, 0, 3, 9], [5, 3, 0, 4], [2, 9, 4, 0]])
    >>> best, best.cycles
    (<trifree.Solution: size 4, weight 10, proved minimum>, [[0, 1, 2, 3]])
    """
    task = Task("weighted", time_limit, threads, effort).checked()
    how = Reading.unless_refused(reading, weight, weighted)
    constraints = Constraints(forbid, capacities, capacity, allow_triangles, include, exclude)
    named, problem = constraints.read(graph, how, sized_objective(factor=True, maximize=maximize))
    solution = Solution(named, problem, run(named, problem, task, progress))
    if solution._outcome.no_factor:
        error = NoSolutionError(f"{solution._outcome.obstacle(problem)}; {_remedy(maximize)}")
        error.proof = solution
        raise error
    return solution


def _remedy(maximize: bool) -> str:
    arguments, best = ("", "heaviest") if maximize else (", minimize=True", "cheapest")
    return f"solve(max_cardinality=True{arguments}) finds the {best} of the largest matchings"
