"""The vertices that every maximum matching fills, and those that alternating trails reach."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Unpack

from trifree import _native
from trifree._arguments import Capacities, Constraints, MatchingLike, Triangles, pack_matching
from trifree._errors import NoSolutionError
from trifree._graph import Graph, Vertex
from trifree._inputs import GraphLike, as_graph
from trifree._problem import FULL_CAPACITY, Task
from trifree._progress import ProgressLike, run
from trifree._reading import Keywords, Reading
from trifree._results import Solution


class Structure(Solution):
    """The result of :func:`trifree.structure`: one maximum matching, and what holds for all of them."""

    @cached_property
    def inessential(self) -> list[Vertex]:
        """The vertices that some maximum matching leaves below their capacity."""
        return self._graph._named(self._outcome.inessential)

    @cached_property
    def essential(self) -> list[Vertex]:
        """The vertices that every maximum matching fills. The :attr:`certificate` proves that."""
        inessential = set(self._outcome.inessential)
        return self._graph._named([v for v in range(self._problem.vertex_count) if v not in inessential])

    def matching_short_at(self, vertex: Vertex) -> "Structure":
        """This result with another maximum matching, which leaves ``vertex`` below its capacity.

        :raises NoSolutionError: If ``vertex`` is essential.
        """
        graph = self._graph
        outcome = self._outcome.short_at(graph._labels, self._problem, graph._number(vertex))
        if outcome is None:
            raise NoSolutionError(f"vertex {vertex!r} is essential: every maximum matching fills it")
        return Structure(graph, self._problem, outcome)

    def __repr__(self) -> str:
        sides = f"{len(self.essential)} essential and {len(self.inessential)} inessential vertices"
        return f"<trifree.Structure: size {self.size}, {sides}>"


def structure(
    graph: GraphLike,
    *,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    capacity: int = FULL_CAPACITY,
    allow_triangles: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> Structure:
    """Find the vertices that some maximum matching leaves below their capacity, and those that all fill.

    The arguments are those of :func:`solve`.

    :raises TimeoutError: If ``time_limit`` passes before a matching is proved maximum.

    >>> star = structure([("hub", "a"), ("hub", "b")], capacity=1)
    >>> star.essential, star.inessential, star.matching_short_at("a").edges
    (['hub'], ['a', 'b'], [('hub', 'b')])
    """
    task = Task("structure", time_limit, threads).checked()
    named = as_graph(graph, Reading(reading))
    problem = Constraints(forbid, capacities, capacity, allow_triangles).on(named)
    outcome = run(named, problem, task, progress)
    if not outcome.proved:
        raise TimeoutError("no matching was proved maximum in time; allow a larger time_limit")
    return Structure(named, problem, outcome)


def reach(
    graph: GraphLike,
    matching: MatchingLike,
    source: Vertex,
    *,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    capacity: int = FULL_CAPACITY,
    allow_triangles: bool = False,
    **reading: Unpack[Keywords],
) -> Mapping[Vertex, list[Vertex]]:
    """Map each vertex that an amenable trail of even length reaches from ``source`` to such a trail.

    A trail begins with an edge outside ``matching``, which need not be maximum, and then alternates. Flipping
    it gives ``source`` one more edge and its last vertex one fewer, so a ``source`` at its capacity reaches
    nothing. A trail is computed only when it is looked up. See :func:`augment` for the word amenable.

    >>> dict(reach([(0, 1), (1, 2), (2, 0), (2, 3)], [(0, 2), (1, 2)], 3))
    {0: [3, 2, 0], 1: [3, 2, 1], 2: [3, 2, 0, 1, 2], 3: [3]}
    """
    named = as_graph(graph, Reading(reading))
    problem = Constraints(forbid, capacities, capacity, allow_triangles).on(named)
    packed = pack_matching(matching, named)
    return _Trails(named, _native.Reach(named._labels, problem, packed, named._number(source)))


class _Trails(Mapping[Vertex, list[Vertex]]):
    def __init__(self, graph: Graph, tree: _native.Reach) -> None:
        self._graph, self._tree = graph, tree
        numbers = tree.vertices()
        self._numbers = dict(zip(graph._named(numbers), numbers, strict=True))

    def __getitem__(self, vertex: Vertex) -> list[Vertex]:
        return self._graph._named(self._tree.trail(self._graph._labels, self._numbers[vertex]) or [])

    def __contains__(self, vertex: object) -> bool:
        return vertex in self._numbers

    def __iter__(self) -> Iterator[Vertex]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def __repr__(self) -> str:
        return f"<trifree: even trails to {len(self)} vertices>"
