"""Results. They stay in the native module until an attribute asks for the caller's names."""

import json
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from trifree import _native
from trifree._graph import Edge, Graph, Vertex, networkx_graph
from trifree._problem import Numbered

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True)
class Certificate:
    """Two vertex sets and some triangles, which together bound the size of every matching."""

    outer: list[Vertex]
    inner: list[Vertex]
    triangles: list[tuple[Vertex, Vertex, Vertex]]


class Result:
    """What all results have. Each rests on a matching, and pickles if its vertices do."""

    #: Whether the certificate has been checked, so that the matching is maximum.
    proved: bool
    #: How often the safety net restarted the search.
    restarts: int
    #: The time from the numbered edges to the checked result.
    solve_seconds: float

    def __init__(self, graph: Graph, problem: Numbered, outcome: _native.Outcome) -> None:
        self._graph = graph
        self._problem = problem
        self._outcome = outcome
        self.proved, self.restarts, self.solve_seconds = (
            outcome.proved,
            outcome.restarts,
            outcome.solve_seconds,
        )

    @cached_property
    def edges(self) -> list[Edge]:
        """The edges of the matching, the chosen edges, or the steps of the tour."""
        return self._graph._rows(self._outcome.edges, 2)

    @cached_property
    def matching(self) -> list[Edge]:
        """The edges of the triangle-free 2-matching."""
        return self._graph._rows(self._outcome.matching, 2)

    @cached_property
    def paths(self) -> list[list[Vertex]]:
        """The matching's paths, each as its vertices in order. An unmatched vertex is a path of its own."""
        return list(map(self._graph._named, self._outcome.pieces(cycles=False)))

    @cached_property
    def cycles(self) -> list[list[Vertex]]:
        """The matching's cycles, each with every vertex once."""
        return list(map(self._graph._named, self._outcome.pieces(cycles=True)))

    @cached_property
    def certificate(self) -> Certificate | None:
        """The proof that the matching is maximum, or ``None`` if the search was stopped."""
        if (proof := self._outcome.certificate) is None:
            return None
        (outer, inner, triangles), graph = proof, self._graph
        return Certificate(graph._named(outer), graph._named(inner), graph._rows(triangles, 3))

    def to_networkx(self) -> "networkx.Graph":
        """A networkx graph with every vertex and with :attr:`edges`."""
        return networkx_graph(self._graph._labels, self.edges)

    def to_json(self) -> str:
        """The answer as the command writes it, with ``str(vertex)`` for each name.

        If two vertices would get the same name, as ``1`` and ``"1"`` would, all are written by ``repr``.
        """
        return self._outcome.json(self._graph._texts).decode().rstrip()

    def to_svg(self, around: Hashable | None = None) -> str:
        """A picture. Of a large graph it shows the surroundings of ``around``, or of a telling vertex."""
        centre = None if around is None else self._graph._number(around)
        return self._outcome.draw(self._graph._labels, self._problem, self._graph._texts, centre)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __getstate__(self) -> dict[str, Any]:
        """The answer goes as JSON with vertex numbers for names, a format that stays readable."""
        kept = ("_graph", "_problem", "proved", "restarts", "solve_seconds")
        return {name: getattr(self, name) for name in kept} | {"_record": self._outcome.json(None)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        record = vars(self).pop("_record")
        # Version 0.1.0 kept the JSON parsed.
        text = record if isinstance(record, bytes) else json.dumps(record).encode()
        self._outcome = _native.Outcome(text, self._problem.vertex_count)


class Solution(Result):
    """The result of :func:`trifree.solve`."""

    @property
    def size(self) -> int:
        """The number of edges."""
        return self._outcome.value

    def __repr__(self) -> str:
        return f"<trifree.Solution: size {self.size}, {'proved maximum' if self.proved else 'not proved'}>"


class _Bounded(Result):
    @property
    def lower_bound(self) -> int | None:
        """No solution is smaller or cheaper than this. ``None`` unless :attr:`proved`."""
        return self._outcome.lower_bound


class Selection(_Bounded):
    """The result of :func:`trifree.cover` and :func:`trifree.backbone`."""

    @property
    def size(self) -> int:
        """The number of chosen edges."""
        return self._outcome.value

    @property
    def bridges(self) -> list[Edge] | None:
        """With ``per_component``, the graph's bridges, which are not among the chosen edges."""
        bridges = self._outcome.bridges
        return None if bridges is None else self._graph._rows(bridges, 2)

    def __repr__(self) -> str:
        return (
            f"<trifree.Selection: {self._outcome.kind} of size {self.size}, lower bound {self.lower_bound}>"
        )


class Tour(_Bounded):
    """The result of :func:`trifree.tour`."""

    @cached_property
    def order(self) -> list[Vertex]:
        """Every vertex once; the last leads back to the first."""
        return self._graph._named(self._outcome.tour)

    @property
    def cost(self) -> int:
        """1 for each step along an edge, and 2 for any other."""
        return self._outcome.value

    def __repr__(self) -> str:
        return f"<trifree.Tour: cost {self.cost}, lower bound {self.lower_bound}>"
