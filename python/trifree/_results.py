"""Results. They stay in the native module until an attribute asks for the caller's names."""

import json
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

from trifree import _native
from trifree._graph import Edge, Graph, Vertex, networkx_graph
from trifree._problem import Numbered, Scene, pack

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
        self._matching_size, self.proved, self.restarts, self.solve_seconds = outcome.headline()

    @cached_property
    def edges(self) -> list[Edge]:
        """The edges of the matching, the chosen edges, or the steps of the tour."""
        return self._pairs(self._numbered_edges())

    @cached_property
    def matching(self) -> list[Edge]:
        """The edges of the triangle-free 2-matching."""
        return self._pairs(self._record["matching"])

    @cached_property
    def paths(self) -> list[list[Vertex]]:
        """The matching's paths, each as its vertices in order. An unmatched vertex is a path of its own."""
        return [self._graph._named(piece) for piece, is_cycle in self._pieces if not is_cycle]

    @cached_property
    def cycles(self) -> list[list[Vertex]]:
        """The matching's cycles, each with every vertex once."""
        return [self._graph._named(piece) for piece, is_cycle in self._pieces if is_cycle]

    @cached_property
    def certificate(self) -> Certificate | None:
        """The proof that the matching is maximum, or ``None`` if the search was stopped."""
        proof, named = self._record["certificate"], self._graph._named
        if proof is None:
            return None
        triangles = [(a, b, c) for a, b, c in map(named, proof["triangles"])]
        return Certificate(named(proof["outer"]), named(proof["inner"]), triangles)

    def to_networkx(self) -> "networkx.Graph":
        """A networkx graph with every vertex and with :attr:`edges`."""
        return networkx_graph(self._graph._labels, self.edges)

    def to_json(self) -> str:
        """The answer as the command writes it, with ``str(vertex)`` for each name.

        If two vertices would get the same name, as ``1`` and ``"1"`` would, all are written by ``repr``.
        """
        return self._json(self._graph._texts.__getitem__)

    def to_svg(self, around: Hashable | None = None) -> str:
        """A picture. Of a large graph it shows the surroundings of ``around``, or of a telling vertex."""
        kind, proof = self._record.get("kind", "matching"), self._record["certificate"]
        scene = Scene(
            kind=kind,
            shown=pack(
                self._record["tour"] if kind == "tour" else chain.from_iterable(self._numbered_edges())
            ),
            certificate=proof
            and (pack(proof["outer"]), pack(proof["inner"]), pack(chain.from_iterable(proof["triangles"]))),
            around=None if around is None else self._graph._number(around),
        )
        return _native.draw(self._graph._labels, self._problem, self._graph._texts, scene)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __getstate__(self) -> dict[str, Any]:
        kept = ("_graph", "_problem", "_record", "_matching_size", "proved", "restarts", "solve_seconds")
        return {name: getattr(self, name) for name in kept}

    @cached_property
    def _record(self) -> Any:
        """The JSON answer, with vertex numbers. A pickle holds it in place of the native outcome."""
        return json.loads(self._outcome.json())

    @cached_property
    def _pieces(self) -> list[tuple[list[int], bool]]:
        return _native.pieces(self._graph._labels, pack(chain.from_iterable(self._record["matching"])))

    def _numbered_edges(self) -> list[list[int]]:
        return list(self._record["matching"])

    def _pairs(self, numbered: list[list[int]]) -> list[Edge]:
        labels = self._graph._labels
        return [(labels[u], labels[v]) for u, v in numbered]

    def _json(self, text: Callable[[int], str]) -> str:
        return json.dumps(_renamed(self._record, text), ensure_ascii=False, separators=(",", ":"))


def _renamed(value: Any, text: Callable[[int], str]) -> Any:
    """In an answer, exactly the numbers within arrays are vertices."""
    if isinstance(value, dict):
        return {key: _renamed(item, text) for key, item in value.items()}
    if isinstance(value, list):
        return [text(item) if isinstance(item, int) else _renamed(item, text) for item in value]
    return value


class Solution(Result):
    """The result of :func:`trifree.solve`."""

    @property
    def size(self) -> int:
        """The number of edges."""
        return self._matching_size

    def __repr__(self) -> str:
        return f"<trifree.Solution: size {self.size}, {'proved maximum' if self.proved else 'not proved'}>"


class _Bounded(Result):
    @property
    def lower_bound(self) -> int | None:
        """No solution is smaller or cheaper than this. ``None`` unless :attr:`proved`."""
        bound: int | None = self._record.get("lower_bound")
        return bound


class Selection(_Bounded):
    """The result of :func:`trifree.cover` and :func:`trifree.backbone`."""

    @property
    def size(self) -> int:
        """The number of chosen edges."""
        return len(self._record["chosen"])

    @property
    def bridges(self) -> list[Edge] | None:
        """With ``per_component``, the graph's bridges, which are not among the chosen edges."""
        return self._pairs(self._record["bridges"]) if "bridges" in self._record else None

    def _numbered_edges(self) -> list[list[int]]:
        return list(self._record["chosen"])

    def __repr__(self) -> str:
        return (
            f"<trifree.Selection: {self._record['kind']} of size {self.size}, lower bound {self.lower_bound}>"
        )


class Tour(_Bounded):
    """The result of :func:`trifree.tour`."""

    @cached_property
    def order(self) -> list[Vertex]:
        """Every vertex once; the last leads back to the first."""
        return self._graph._named(self._record["tour"])

    @property
    def cost(self) -> int:
        """1 for each step along an edge, and 2 for any other."""
        return int(self._record["cost"])

    def _numbered_edges(self) -> list[list[int]]:
        order = self._record["tour"]
        steps = [[u, v] for u, v in zip(order, order[1:] + order[:1], strict=True)]
        return steps if len(order) > 2 else steps[:-1]

    def __repr__(self) -> str:
        return f"<trifree.Tour: cost {self.cost}, lower bound {self.lower_bound}>"
