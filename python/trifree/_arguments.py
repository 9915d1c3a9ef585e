"""Converts constraints and matchings from the caller's vertex names to numbers."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sized
from typing import Any, NamedTuple, TypeAlias

from trifree import _native
from trifree._errors import warn
from trifree._graph import Graph, Vertex
from trifree._inputs import GraphLike, as_graph
from trifree._problem import FULL_CAPACITY, Numbered, Objective, pack_rows
from trifree._reading import Reading
from trifree._results import Result
from trifree._stored import is_stored, stored_json

#: A :class:`Result`, a JSON answer, or edges in any form that a graph may have.
MatchingLike: TypeAlias = Any
Triangles: TypeAlias = Iterable[Iterable[Vertex]]
Capacities: TypeAlias = Mapping[Vertex, int]
Lookup: TypeAlias = Callable[[Hashable], int]


class Constraints(NamedTuple):
    """The constraints, as the caller passed them."""

    forbid: Triangles | None = None
    capacities: Capacities | None = None
    capacity: int = FULL_CAPACITY
    allow_triangles: bool = False
    include: MatchingLike | None = None
    exclude: MatchingLike | None = None

    def read(self, source: GraphLike, reading: Reading, sized: Objective | None) -> tuple[Graph, Numbered]:
        """Read a graph and pose its problem, which is ``sized`` or else the largest or heaviest matching."""
        graph = as_graph(source, reading.toward(sized or "heaviest matching"))
        return graph, self.on(graph, _objective_for(graph, reading, sized), reading)

    def on(
        self, graph: Graph, objective: Objective | None = None, reading: Reading | None = None
    ) -> Numbered:
        """The problem for ``graph``. Its weights count if there is an objective and they were not refused."""
        has_weights = objective and not (reading and reading.refuses_weights)
        problem = graph._numbered if has_weights else graph._unweighted()
        include, exclude = (
            None if edges is None else pack_matching(edges, graph, what=what)
            for what, edges in [("include", self.include), ("exclude", self.exclude)]
        )
        problem = problem._replace(objective=objective, include=include, exclude=exclude)
        return self.added_to(problem, graph._number, graph._labels)

    def added_to(self, problem: Numbered, number: Lookup, vertices: Sized) -> Numbered:
        """Add triangles and capacities to ``problem``. ``number`` may append new names to ``vertices``."""
        if self.allow_triangles and self.forbid is not None:
            raise ValueError("allow_triangles=True contradicts forbid=")
        forbid: Any = [] if self.allow_triangles else self.forbid
        if hasattr(forbid, "itertuples"):
            forbid = forbid.itertuples(index=False)
        triples = None if forbid is None else pack_rows(forbid, 3, number, "forbid")
        listed = {} if self.capacities is None else self.capacities
        if not isinstance(listed, Mapping):
            raise TypeError(f"capacities must map vertices to 0, 1 or 2, not be {type(listed).__name__}")
        default = _checked_capacity(self.capacity, "capacity")
        given = {number(v): _checked_capacity(value, f"the capacity of {v!r}") for v, value in listed.items()}
        capacities = None
        if given or default != FULL_CAPACITY:
            capacities = bytes(given.get(v, default) for v in range(len(vertices)))
        return problem._replace(vertex_count=len(vertices), forbid=triples, capacities=capacities)


def _checked_capacity(capacity: Any, what: str) -> int:
    if capacity not in range(FULL_CAPACITY + 1):
        raise ValueError(f"{what} must be 0, 1 or 2, not {capacity!r}")
    return int(capacity)


def sized_objective(
    *, factor: bool = False, maximize: bool = False, max_cardinality: bool = False, minimize: bool = False
) -> Objective | None:
    """The objective for a 2-factor or a largest matching, or ``None`` if the arguments ask for neither."""
    if maximize and not factor:
        raise ValueError("maximize=True needs factor=True: a matching is always maximised")
    if minimize and not max_cardinality:
        raise ValueError("minimize=True needs max_cardinality=True; factor() finds the cheapest 2-factor")
    if factor and max_cardinality:
        raise ValueError("max_cardinality=True contradicts factor=True")
    if max_cardinality:
        return "cheapest largest" if minimize else "heaviest largest"
    return ("heaviest factor" if maximize else "cheapest factor") if factor else None


def _objective_for(graph: Graph, reading: Reading, sized: Objective | None) -> Objective | None:
    """The weighted objective, or ``None`` to maximise the size. Warns or raises if weights are missing."""
    has_weights = graph._numbered.weights is not None
    if not has_weights and graph._numbered.edges and reading.need != "no":
        remedy = "weight= names an attribute or a column, and read_graph() needs weighted=True"
        if reading.need == "yes":
            raise ValueError(f"the graph has no weights ({remedy})")
        warn(f"the graph has no weights, so each edge weighs 1 (weight=None says so; {remedy})")
    if sized:
        return sized
    is_weighted = reading.need == "yes" or (has_weights and not reading.refuses_weights)
    return "heaviest matching" if is_weighted else None


def matching_pairs(matching: MatchingLike, by_text: Callable[[], Mapping[str, Vertex]]) -> Iterable[Any]:
    """The edges of a matching. ``by_text`` gives the vertex that each name in a JSON answer stands for."""
    if isinstance(matching, Result):
        return matching.matching
    if is_stored(matching):
        names, packed = _native.Stored(stored_json(matching)).matching()
        vertices = by_text()
        return Graph([vertices.get(name, name) for name in names], b"")._rows(packed, 2)
    if isinstance(matching, str | os.PathLike):
        vertices = by_text()
        return [(vertices.get(u, u), vertices.get(v, v)) for u, v in as_graph(matching, Reading({})).edges]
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


def pack_matching(
    matching: MatchingLike, graph: Graph, number: Lookup | None = None, what: str = "the matching"
) -> bytes:
    """The edges of a matching of ``graph``."""
    problem, is_path = graph._numbered, isinstance(matching, str | os.PathLike) and not is_stored(matching)
    if (
        is_path
        and (problem.edges or problem.weights)
        and (walks := _native.read_walks(os.fspath(matching), graph._texts))
    ):
        steps, is_tour = walks
        if not (is_tour and problem.edges):
            return steps
        # A tour may jump, and stands for the paths between its jumps.
        rows = _native.locate(problem, steps)[1]
        return b"".join(steps[8 * k : 8 * k + 8] for k, row in enumerate(rows) if row is not None)
    pairs = matching_pairs(matching, lambda: dict(zip(graph._texts, graph._labels, strict=True)))
    return pack_rows(pairs, 2, number or graph._number, what)
