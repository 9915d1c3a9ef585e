"""What every kind of input comes down to: numbered vertices, and a row for each edge."""

import math
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from numbers import Number
from typing import Any

from trifree import _native
from trifree._attributes import NO_ATTRIBUTES, Attributes
from trifree._graph import Graph
from trifree._inputs.weights import exact_weights
from trifree._problem import pack_rows, unpack
from trifree._reading import Reading


@dataclass
class Listing:
    """Loops and repeats are still there, so that row k is the caller's k-th edge."""

    format: str
    labels: Sequence[Hashable]
    edges: bytes
    #: The caller's value for each row, if weights were asked for and found.
    weights: Any = None
    attributes: Attributes = NO_ATTRIBUTES
    is_directed: bool = False
    layout: str | None = None
    #: Whether all pairs are edges. None is listed then, and the weights are the lower triangle, row by row.
    is_complete: bool = False

    def graph(self, reading: Reading) -> Graph:
        """The graph, with its weights made exact."""
        weights = None
        if self.weights is not None:
            weights = exact_weights(self.weights, self._edge_name, reading)
            weights = weights._replace(is_complete=self.is_complete)
            if count := _native.conflicts(self.edges, weights.values):
                edges = "an edge is" if count == 1 else f"{count} edges are"
                reading.notices.append(f"{edges} repeated or reversed with another weight; the best counts")
        graph = Graph(self.labels, self.edges, weights)
        graph.format, graph.layout = self.format, self.layout
        graph._is_directed, graph._weight = self.is_directed, reading.weight
        if self.attributes is not NO_ATTRIBUTES:
            graph._attributes = self.attributes
        return graph

    def _edge_name(self, row: int) -> str:
        u = (1 + math.isqrt(1 + 8 * row)) // 2
        ends = (u, row - math.comb(u, 2)) if self.is_complete else unpack(self.edges)[2 * row : 2 * row + 2]
        return " ".join(repr(self.labels[end]) for end in ends)


def number_pairs(pairs: Iterable[Any], vertices: Iterable[Hashable] = ()) -> tuple[list[Hashable], bytes]:
    """Number ``vertices`` and then the other ends as they occur. A missing value is no vertex."""
    numbers = {label: number for number, label in enumerate(vertices)}
    packed = pack_rows(pairs, 2, lambda label: numbers.setdefault(label, len(numbers)), "the edges")
    for label, number in numbers.items():
        if is_missing(label):
            ends = unpack(packed).tolist()
            where = f"item {ends.index(number) // 2} of the edges holds" if number in ends else "a key is"
            shown = "NaN" if isinstance(label, Number) else label
            raise ValueError(f"{where} {shown}, which is no vertex; drop what is incomplete")
    return list(numbers), packed


def weights_of(edges: Iterable[tuple[Any, Any, Any]], reading: Reading) -> list[Any] | None:
    """The weights of edges that each carry a mapping of attributes, or else just a value."""
    if reading.need == "no":
        return None
    if callable(reading.weight):
        return [reading.weight(*edge) for edge in edges]
    payloads = [payload for _, _, payload in edges]
    if not any(isinstance(payload, Mapping) for payload in payloads):
        has_values = any(payload is not None for payload in payloads)
        return payloads if has_values and reading.wants_values("these edges") else None
    payloads = list(map(as_data, payloads))
    name = reading.weight_among(list(dict.fromkeys(chain.from_iterable(payloads))))
    return None if name is None else [payload.get(name) for payload in payloads]


def as_data(payload: Any, name: str = "weight") -> Mapping[Any, Any]:
    """A vertex's or an edge's payload as networkx attributes."""
    return payload if isinstance(payload, Mapping) else {} if payload is None else {name: payload}


def is_missing(value: Any) -> bool:
    """``None``, or NaN, NaT, NA or a masked entry, none of which equals itself."""
    try:
        return value is None or not value == value
    except TypeError:
        return True


def is_number(value: Any) -> bool:
    """Text counts if it spells a number, as in the rows of ``csv.reader``."""
    try:
        float(value)
    except OverflowError:
        return True
    except (TypeError, ValueError):
        return False
    return True


def is_instance(value: Any, module: str, *classes: str) -> bool:
    """``isinstance`` that imports nothing."""
    return isinstance(value, tuple(getattr(sys.modules.get(module), name, ()) for name in classes))
