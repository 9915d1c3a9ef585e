"""What every kind of input comes down to: numbered vertices, and a row for each edge."""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from numbers import Number
from typing import Any

from trifree._attributes import NO_ATTRIBUTES, Attributes
from trifree._graph import Graph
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
    reasons: list[str] = field(default_factory=list)

    def graph(self, reading: Reading) -> Graph:
        """The graph."""
        graph = Graph(self.labels, self.edges)
        graph.format, graph.reasons = self.format, self.reasons
        graph._attributes, graph._is_directed = self.attributes, self.is_directed
        return graph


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
    if not all(isinstance(payload, Mapping) for payload in payloads):
        has_values = any(payload is not None for payload in payloads)
        return payloads if reading.wants_values("these edges") and has_values else None
    name = reading.weight_among(list(dict.fromkeys(chain.from_iterable(payloads)))) if payloads else None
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
