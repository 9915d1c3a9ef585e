"""Solving, and the paper's operations on matchings."""

from collections.abc import Hashable
from typing import NamedTuple, Unpack

from trifree import _native
from trifree._arguments import (
    Capacities,
    MatchingLike,
    Triangles,
    constrained,
    number_capacities,
    pack_capacities,
    pack_matching,
    pack_triangles,
)
from trifree._graph import Graph, Vertex
from trifree._inputs import GraphLike, as_graph
from trifree._problem import Numbered, Task
from trifree._reading import Keywords, Reading
from trifree._results import Solution
from trifree._stored import is_stored


def solve(
    graph: GraphLike,
    *,
    start: MatchingLike | None = None,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Solution:
    """Find a maximum triangle-free 2-matching, and prove it maximum.

    :param graph: A graph of networkx, igraph or rustworkx, a sparse or dense matrix, an array or data frame
        of edges, a dict of lists, an iterable of pairs, or a path.
        Loops, repeated edges, directions and weights do not count.
    :param start: A feasible matching to start from: edges, a result, or a JSON answer.
    :param forbid: Forbid only these triangles. By default all are forbidden, and ``[]`` allows all.
    :param capacities: 0, 1 or 2 for each vertex listed. The others have 2.
    :param time_limit: After this many seconds, return the best matching so far, with ``proved`` false.
    :param threads: By default, all cores. The result does not depend on it.
    :param reading: What overrules the guesses about ``graph``, as for :func:`read_graph`.
    :raises ValueError: For an unknown vertex, an infeasible start, or a triple that is no triangle.

    >>> triangle = [(1, 2), (2, 3), (3, 1)]
    >>> solve(triangle).size, solve(triangle, forbid=[]).cycles, solve(triangle, capacities={1: 0}).edges
    (2, [[1, 2, 3]], [(2, 3)])
    """
    task, named = Task("matching", time_limit, threads).checked(), as_graph(graph, Reading(reading))
    problem = constrained(named, forbid, capacities)
    task = task._replace(start=None if start is None else pack_matching(start, named))
    return Solution(named, problem, _native.run(named._labels, problem, task))


def augment(
    graph: GraphLike,
    matching: MatchingLike,
    *,
    source: Vertex | None = None,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    **reading: Unpack[Keywords],
) -> list[Vertex] | None:
    """Return the vertices of an amenable augmenting trail, or ``None`` if there is none.

    With ``source`` the trail starts at exactly that vertex, and then ``None`` is tested but not certified.

    >>> augment([(0, 1), (1, 2), (0, 2), (1, 3)], [(0, 1), (1, 2)], source=0)
    [0, 2, 1, 3]
    """
    named = as_graph(graph, Reading(reading))
    problem = constrained(named, forbid, capacities)
    root = None if source is None else named._number(source)
    task = Task("augmentation", threads=1, start=pack_matching(matching, named), source=root)
    trail = _native.run(named._labels, problem, task).trail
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

    # The names in a JSON answer are text, so it goes last and takes its vertices from the other matching.
    packed = [b"", b""]
    for place, matching in sorted(enumerate((first, second)), key=lambda item: is_stored(item[1])):
        packed[place] = pack_matching(matching, Graph(list(numbers), b""), number)
    # The constraints may speak of a whole graph, with vertices that neither matching touches.
    triples, listed = pack_triangles(forbid, number), number_capacities(capacities, number)
    labels = list(numbers)
    problem = Numbered(len(labels), b"", triples, pack_capacities(listed, len(labels)))
    return [
        Part([labels[v] for v in for_first], [labels[v] for v in for_second], closed)
        for for_first, for_second, closed in _native.decompose(labels, problem, *packed)
    ]
