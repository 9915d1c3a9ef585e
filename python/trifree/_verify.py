"""Checking answers, and the caller's own edges."""

from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from types import EllipsisType
from typing import Any, Literal, Unpack

from trifree import _native
from trifree._arguments import (
    Capacities,
    Constraints,
    MatchingLike,
    Triangles,
    pack_matching,
    sized_objective,
)
from trifree._claims import claims
from trifree._errors import VerificationError, warn
from trifree._files import FilePath
from trifree._graph import Graph
from trifree._inputs import GraphLike, as_graph
from trifree._problem import FULL_CAPACITY, Numbered, Objective, Task, as_number, distance, unpack
from trifree._progress import ProgressLike, run
from trifree._reading import Keywords, Reading, Weight
from trifree._results import Result, Solution
from trifree._stored import stored_json


def verify(
    graph: GraphLike,
    answer: Result | Mapping[str, Any] | bytes | FilePath,
    *,
    weight: Weight | None | EllipsisType = ...,
    weighted: bool | None = None,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    capacity: int = FULL_CAPACITY,
    allow_triangles: bool = False,
    include: MatchingLike | None = None,
    exclude: MatchingLike | None = None,
    all_pairs: bool = False,
    **reading: Unpack[Keywords],
) -> Literal[True]:
    """Check every claim of an answer against its proof, without solving the graph again.

    ``answer`` is a result, its JSON as text or parsed, or the path of a JSON file. Any changes that you made
    to a result are checked too. Give the same constraints as to :func:`solve`. For a weighted answer the
    graph's weights are read, and a result remembers which attribute held them. A weighted answer with a gap
    passes if its dual proves its bound. To check edges that have no proof, use :func:`assess`.

    For more than 4,000 points, the check skips groups of pairs that provably cannot change the bound.
    ``all_pairs=True`` makes it look at every pair.

    :raises VerificationError: If the answer is false, or has no certificate.

    >>> from trifree import solve
    >>> path = [("a", "b"), ("b", "c"), ("c", "d")]
    >>> verify(path, solve(path).to_json())
    True
    >>> verify([*path, ("d", "a")], solve(path))
    Traceback (most recent call last):
    trifree._errors.VerificationError: `edges` is 3, but the graph has 4
    """
    constraints = Constraints(forbid, capacities, capacity, allow_triangles, include, exclude)
    named, problem, stored = with_answer(graph, answer, weight, weighted, constraints, reading)
    if doubt := stored.verify(named._labels, problem, named._texts, all_pairs):
        warn(doubt)
    return True


def with_answer(
    graph: GraphLike,
    answer: Result | Mapping[str, Any] | bytes | FilePath,
    weight: Weight | None | EllipsisType,
    weighted: bool | None,
    constraints: Constraints,
    reading: Keywords,
) -> tuple[Graph, Numbered, _native.Stored]:
    """Read the graph as the answer needs it, with weights or without."""
    if not isinstance(answer, Result):
        stored = _native.Stored(stored_json(answer))
        is_weighted = stored.needs_weights
    elif (is_weighted := answer._problem.objective is not None) and weight is ... and weighted is None:
        weight, weighted = answer._graph._weight, answer._problem.weights is not None
        weight = weight if weighted else None
    if not is_weighted and (weighted or weight not in (None, ...)):
        raise VerificationError("the answer was found without weights, so it proves nothing about them")
    how = Reading.unless_refused(reading, weight, weighted) if is_weighted else Reading(reading)
    named = as_graph(
        graph, how.toward(answer._problem.objective if isinstance(answer, Result) else stored.objective)
    )
    # The answer's own objective takes the place of this one.
    objective: Objective | None = "heaviest matching" if is_weighted else None
    problem = constraints.on(named, objective, how)
    if isinstance(answer, Result):
        stored = _native.Stored(claims(answer, named))
    return named, problem, stored


@dataclass(frozen=True)
class Assessment:
    """What :func:`assess` found. In an ``if``, it counts as true if the edges are feasible."""

    #: Why the edges are not feasible, or ``None`` if they are.
    fault: str | None
    #: The number of edges, if they are feasible.
    size: int | None = None
    #: Their weight, which without weights is their number.
    weight: int | float | None = None
    #: The proved best weight, if the edges are feasible and the search ended with a proof.
    optimum: int | float | None = None
    #: How far their weight is from that.
    gap: int | float | None = None

    @property
    def feasible(self) -> bool:
        """Whether the edges are a matching of the graph that keeps the constraints."""
        return self.fault is None

    def __bool__(self) -> bool:
        return self.feasible


def assess(
    graph: GraphLike,
    edges: MatchingLike,
    *,
    weight: Weight | None = None,
    weighted: bool | None = None,
    factor: bool = False,
    maximize: bool = False,
    max_cardinality: bool = False,
    minimize: bool = False,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    capacity: int = FULL_CAPACITY,
    allow_triangles: bool = False,
    include: MatchingLike | None = None,
    exclude: MatchingLike | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressLike = None,
    **reading: Unpack[Keywords],
) -> Assessment:
    """Tell whether edges of your own are feasible, and if so how far they are from the optimum.

    ``edges`` may be in any form of a graph. With ``factor`` they must be a 2-factor, and are compared
    with what :func:`factor` finds. With ``max_cardinality`` they are feasible only if no matching is larger.
    The other arguments are those of :func:`solve`.

    >>> kite = [(1, 2), (2, 3), (3, 1), (3, 4)]
    >>> assess(kite, [(1, 2)])
    Assessment(fault=None, size=1, weight=1, optimum=3, gap=2)
    >>> assess(kite, kite[:3]).fault
    'the matching holds the triangle 1 2 3'
    """
    sized = sized_objective(
        factor=factor, maximize=maximize, max_cardinality=max_cardinality, minimize=minimize
    )
    task = Task("matching", time_limit, threads).checked()
    how = Reading(reading, weight, weighted, "if present" if sized else "no")
    constraints = Constraints(forbid, capacities, capacity, allow_triangles, include, exclude)
    named, problem = constraints.read(graph, how, sized)
    strangers: list[Hashable] = []

    def number(label: Hashable) -> int:
        if label not in named._numbers:
            strangers.append(label)
        return named._numbers.get(label, 0)

    start = pack_matching(edges.edges if isinstance(edges, Result) else edges, named, number)
    if strangers:
        return Assessment(named._unknown(strangers[0]))
    fault, own = _native.weigh(named._labels, problem, start)
    if fault is not None:
        return Assessment(fault)
    task = task._replace(kind="weighted") if problem.objective else task._replace(start=start)
    size, total = len(unpack(start)) // 2, Decimal(own)
    with suppress(TimeoutError):
        best = Solution(named, problem, run(named, problem, task, progress))
        if max_cardinality and size < best.size:
            return Assessment(f"the matching has {size} edges, but {best.size} are possible")
        if best.proved:
            own, is_best = _native.weigh_beside(named._labels, problem, best._outcome, start) or (own, False)
            gap = 0 if is_best else distance(best.exact_weight, Decimal(own))
            return Assessment(None, size, as_number(own), best.weight, gap)
    return Assessment(None, size, as_number(total))
