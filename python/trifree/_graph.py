"""A graph under the caller's names."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from trifree import _native
from trifree._problem import Numbered, unpack

if TYPE_CHECKING:
    import networkx

#: Any hashable object. It is typed as ``Any`` so that results work as the caller's own type.
Vertex: TypeAlias = Any
Edge: TypeAlias = tuple[Vertex, Vertex]


class Graph:
    """A simple undirected graph, as :func:`trifree.read_graph` returns it. Every function takes one."""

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
        return self._rows(_native.simple_edges(self._labels, self._numbered), 2)

    def to_networkx(self) -> "networkx.Graph":
        """The same graph in networkx, which must be installed."""
        return networkx_graph(self._labels, self.edges)

    def __repr__(self) -> str:
        edge_count = len(unpack(_native.simple_edges(self._labels, self._numbered))) // 2
        return f"<trifree.Graph: {len(self._labels)} vertices, {edge_count} edges>"

    def __reduce__(self) -> tuple[type["Graph"], tuple[Sequence[Hashable], bytes]]:
        return Graph, (self._labels, self._numbered.edges)

    def _named(self, numbers: Iterable[int]) -> list[Vertex]:
        labels = self._labels
        return [labels[number] for number in numbers]

    def _rows(self, packed: bytes, width: int) -> list[Any]:
        return list(zip(*[iter(self._named(unpack(packed)))] * width, strict=True))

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


def networkx_graph(vertices: Iterable[Vertex], edges: Iterable[Edge]) -> "networkx.Graph":
    """Import networkx only now, since it is optional."""
    try:
        import networkx
    except ImportError as error:
        raise ImportError("to_networkx() needs networkx: pip install networkx") from error
    graph = networkx.Graph()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(edges)
    return graph
