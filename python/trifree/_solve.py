"""The largest or heaviest matching, and the best 2-factor."""

from types import EllipsisType
from typing import Unpack

from trifree import _native
from trifree._arguments import Capacities, Constraints, MatchingLike, Triangles, objective_for, pack_matching
from trifree._errors import NoSolutionError
from trifree._inputs import GraphLike, as_graph
from trifree._problem import FULL_CAPACITY, Numbered, Task
from trifree._reading import Keywords, Reading, Weight
from trifree._results import Solution


def solve(
    graph: GraphLike,
    *,
    weight: Weight | None = None,
    weighted: bool | None = None,
    start: MatchingLike | None = None,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    capacity: int = FULL_CAPACITY,
    allow_triangles: bool = False,
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Solution:
    """Find a maximum triangle-free 2-matching, or with weights the heaviest, and prove it best.

    :param graph: A graph of networkx, igraph or rustworkx, a sparse or dense matrix, a table of edges, a dict
        of lists, an iterable of pairs, or a path. Loops, repeated edges and directions do not count.
    :param weight: The attribute or column that has the weights, or a function of ``(u, v, data)``.
    :param weighted: Take the graph's own weights, such as the values of a matrix. By default weights count
        only if :func:`read_graph` was asked to keep them.
    :param start: A feasible matching to start from, without weights: edges, a result, or a JSON answer.
    :param forbid: Forbid only these triangles. By default all are forbidden.
    :param capacities: 0, 1 or 2 for each vertex listed.
    :param capacity: That of the other vertices. With 1, this is an ordinary matching.
    :param allow_triangles: Forbid no triangle, as ``forbid=[]`` does.
    :param effort: Multiplies the work after which a weighted search ends with a gap.
    :param time_limit: After this many seconds, return the best matching so far, with ``proved`` false.
    :param threads: By default, all cores. The result does not depend on it.
    :param reading: What overrules the guesses about ``graph``, as for :func:`read_graph`.
    :raises ValueError: For an unknown vertex, an infeasible start, a triple that is no triangle, or a weight
        that is missing or not finite.

    >>> triangle = [(1, 2), (2, 3), (3, 1)]
    >>> solve(triangle).size, solve(triangle, forbid=[]).cycles, solve(triangle, capacities={1: 0}).edges
    (2, [[1, 2, 3]], [(2, 3)])
    >>> solve([("a", "b", 0.1), ("b", "c", 0.2), ("c", "a", -1)], weighted=True)
    <trifree.Solution: size 2, weight 0.3, proved maximum>
    """
    task, how = Task("matching", time_limit, threads, effort).checked(), Reading(reading, weight, weighted)
    named = as_graph(graph, how)
    objective = objective_for(named, how, is_factor=False, maximize=True)
    problem = Constraints(forbid, capacities, capacity, allow_triangles).on(named, objective, how)
    if objective and start is not None:
        raise ValueError("start= cannot be used with weights")
    packed = None if start is None else pack_matching(start, named)
    task = task._replace(kind="weighted" if objective else "matching", start=packed)
    return Solution(named, problem, _native.run(named._labels, problem, task))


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
    effort: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Solution:
    """Find the cheapest triangle-free 2-factor, in which every vertex is at its capacity, and prove it best.

    By default it takes the graph's own weights. If there are none it warns, and each edge weighs 1, as with
    ``weight=None``. ``maximize`` finds the heaviest. The other arguments are those of :func:`solve`.

    :raises NoSolutionError: If there is none. Its ``proof`` is a maximum matching, which is too small.
    :raises TimeoutError: If ``time_limit`` passes before any 2-factor is found.

    >>> best = factor([[0, 1, 5, 2], [1, 0, 3, 9], [5, 3, 0, 4], [2, 9, 4, 0]])
    >>> best, best.cycles
    (<trifree.Solution: size 4, weight 10, proved minimum>, [[0, 1, 2, 3]])
    """
    task = Task("weighted", time_limit, threads, effort).checked()
    how = Reading.unless_refused(reading, weight, weighted)
    named = as_graph(graph, how)
    objective = objective_for(named, how, is_factor=True, maximize=maximize)
    problem = Constraints(forbid, capacities, capacity, allow_triangles).on(named, objective, how)
    solution = Solution(named, problem, _native.run(named._labels, problem, task))
    if solution._outcome.no_factor:
        error = NoSolutionError(_obstacle(problem, solution.size))
        error.proof = solution
        raise error
    return solution


def _obstacle(problem: Numbered, size: int) -> str:
    places = FULL_CAPACITY * problem.vertex_count if problem.capacities is None else sum(problem.capacities)
    is_plain = problem.forbid is None and problem.capacities is None
    what = "triangle-free 2-factor" if is_plain else "2-factor under the given constraints"
    if places % 2:
        return f"the graph has no {what}: the capacities add up to {places}, which is odd"
    return f"the graph has no {what}: one has size {places // 2}, but the proved maximum is {size}"
