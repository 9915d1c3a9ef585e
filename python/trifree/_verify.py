"""Checking answers, and the caller's own edges."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, Unpack

from trifree import _native
from trifree._arguments import Capacities, MatchingLike, Triangles, constrained, pack_matching
from trifree._claims import claims
from trifree._files import FilePath
from trifree._inputs import GraphLike, as_graph
from trifree._problem import Task, unpack
from trifree._reading import Keywords, Reading
from trifree._results import Result
from trifree._stored import stored_json


def verify(
    graph: GraphLike,
    answer: Result | Mapping[str, Any] | bytes | FilePath,
    *,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    **reading: Unpack[Keywords],
) -> Literal[True]:
    """Check every claim of an answer and its certificate, without the search.

    ``answer`` is a result as it is now, its JSON as text or parsed, or the path of a JSON file. Give the same
    ``forbid`` and ``capacities`` as to :func:`solve`. For edges with no certificate, see :func:`assess`.

    :raises VerificationError: If the answer is false, or has no certificate.

    >>> from trifree import solve
    >>> path = [("a", "b"), ("b", "c"), ("c", "d")]
    >>> verify(path, solve(path).to_json())
    True
    >>> verify([*path, ("d", "a")], solve(path))
    Traceback (most recent call last):
    trifree._errors.VerificationError: `edges` is 3, but the graph has 4
    """
    named = as_graph(graph, Reading(reading))
    text = claims(answer, named) if isinstance(answer, Result) else stored_json(answer)
    _native.verify(named._labels, constrained(named, forbid, capacities), named._texts, text)
    return True


@dataclass(frozen=True)
class Assessment:
    """What :func:`assess` found. It is true if the edges are feasible."""

    #: Why the edges are not feasible, or ``None`` if they are.
    fault: str | None
    #: The number of edges, if they are feasible.
    size: int | None = None
    #: The proved maximum, if the edges are feasible and the search was not stopped.
    optimum: int | None = None

    @property
    def feasible(self) -> bool:
        """Whether the edges are a matching of the graph that keeps the constraints."""
        return self.fault is None

    @property
    def gap(self) -> int | None:
        """How many edges are missing to the :attr:`optimum`."""
        return None if self.optimum is None or self.size is None else self.optimum - self.size

    def __bool__(self) -> bool:
        return self.feasible


def assess(
    graph: GraphLike,
    edges: MatchingLike,
    *,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Assessment:
    """Tell whether edges of your own are feasible, and if so how far they are from the optimum.

    ``edges`` have any form that a graph may have. The other arguments are those of :func:`solve`.

    >>> kite = [(1, 2), (2, 3), (3, 1), (3, 4)]
    >>> assess(kite, [(1, 2)])
    Assessment(fault=None, size=1, optimum=3)
    >>> assess(kite, kite[:3]).fault
    'the matching holds the triangle 1 2 3'
    """
    task, named = Task("matching", time_limit, threads).checked(), as_graph(graph, Reading(reading))
    problem = constrained(named, forbid, capacities)
    strangers: list[Hashable] = []

    def number(label: Hashable) -> int:
        if label not in named._numbers:
            strangers.append(label)
        return named._numbers.get(label, 0)

    start = pack_matching(edges.edges if isinstance(edges, Result) else edges, named, number)
    if strangers:
        return Assessment(named._unknown(strangers[0]))
    if (fault := _native.infeasibility(named._labels, problem, start)) is not None:
        return Assessment(fault)
    best = _native.run(named._labels, problem, task._replace(start=start))
    return Assessment(None, len(unpack(start)) // 2, best.value if best.proved else None)
