"""A graph under the caller's names."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from trifree import _native
from trifree._attributes import NO_ATTRIBUTES
from trifree._problem import Numbered, unpack

if TYPE_CHECKING:
    import networkx

#: Any hashable object. It is typed as ``Any`` so that results work as the caller's own type.
Vertex: TypeAlias = Any
Edge: TypeAlias = tuple[Vertex, Vertex]


class Graph:
    """A simple undirected graph, as :func:`trifree.read_graph` returns it. Every function takes one."""

    #: The format that it was read as.
    format: str | None = None
    #: Why it was read that way, one clause each.
    reasons: Sequence[str] = ()
    #: What was dropped, merged or guessed: the text of the :class:`ReadWarning`, if there was one.
    notice: str | None = None
    _attributes = NO_ATTRIBUTES
    #: Whether the order of the two ends of a row matters to the caller.
    _is_directed = False

    def __init__(self, labels: Sequence[Hashable], packed_edges: bytes) -> None:
        self._labels = labels
        self._numbered = Numbered(len(labels), packed_edges)

    @property
    def vertices(self) -> list[Vertex]:
        """The vertices, those without an edge included."""
        return list(self._labels)

    @cached_property
    def edges(self) -> list[Edge]:
        """The edges, without loops and repeats."""
        return self._pairs(_native.simple_edges(self._labels, self._numbered))

    def to_networkx(self) -> "networkx.Graph":
        """The same graph in networkx, which must be installed."""
        return self._networkx(_native.simple_edges(self._labels, self._numbered))

    def __repr__(self) -> str:
        edge_count = len(unpack(_native.simple_edges(self._labels, self._numbered))) // 2
        return f"<trifree.Graph: {len(self._labels)} vertices, {edge_count} edges>"

    def __reduce__(self) -> tuple[type["Graph"], tuple[Sequence[Hashable], bytes], dict[str, Any]]:
        kept = ["format", "reasons", "notice", "_is_directed"]
        kept += ["_attributes"] if self._attributes.pickles() else []
        return Graph, (self._labels, self._numbered.edges), {name: getattr(self, name) for name in kept}

    def _named(self, numbers: Iterable[int]) -> list[Vertex]:
        labels = self._labels
        return [labels[number] for number in numbers]

    def _rows(self, packed: bytes, width: int) -> list[Any]:
        return list(zip(*[iter(self._named(unpack(packed)))] * width, strict=True))

    def _pairs(self, packed: bytes) -> list[Edge]:
        """Each edge in a direction that the caller's graph has."""
        return self._rows(_native.locate(self._numbered, packed)[0] if self._is_directed else packed, 2)

    def _networkx(self, packed: bytes, create_using: Any = None) -> "networkx.Graph":
        """Every vertex and these edges, with copies of the caller's attributes."""
        try:
            import networkx
        except ImportError as error:
            raise ImportError("to_networkx() needs networkx: pip install networkx") from error
        graph, attributes = networkx.empty_graph(0, create_using), self._attributes
        graph.graph.update(attributes.graph)
        for number, label in enumerate(self._labels):
            graph.add_node(label)
            graph.nodes[label].update(attributes.vertices[number])
        directed, rows = _native.locate(self._numbered, packed)
        pairs = zip(self._rows(directed if self._is_directed else packed, 2), rows, strict=True)
        graph.add_edges_from(
            (u, v, {} if row is None else dict(attributes.edges[row])) for (u, v), row in pairs
        )
        return graph

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self._labels)}

    def _number(self, label: Hashable) -> int:
        try:
            return self._numbers[label]
        except KeyError:
            raise ValueError(self._unknown(label)) from None

    def _unknown(self, label: Hashable) -> str:
        hint = " (names from a file are strings)" if str(label) in self._numbers else ""
        return f"{label!r} is not a vertex of the graph{hint}"

    @cached_property
    def _texts(self) -> list[str]:
        """Distinct names for JSON and pictures, also where both ``1`` and ``"1"`` are vertices."""
        for spell in (str, repr):
            # A lone surrogate is no text that Rust or JSON can hold.
            texts = [spell(label).encode(errors="backslashreplace").decode() for label in self._labels]
            if len(set(texts)) == len(texts):
                return texts
        return [f"{text} #{number}" for number, text in enumerate(texts)]
