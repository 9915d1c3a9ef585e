"""An iterable with an item for each edge: pairs, longer rows, or records."""

import reprlib
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import chain
from typing import Any

from trifree._attributes import Attributes
from trifree._inputs import matrices, tables
from trifree._inputs.listing import Listing, as_data, is_instance, number_pairs, weights_of
from trifree._inputs.shapes import EITHER, are_neighbours, is_matrix_too
from trifree._reading import Reading


def from_rows(source: Iterable[Any], reading: Reading, are_edges: bool = False) -> Listing:
    """``are_edges`` says that each row is known to be two ends, and perhaps a payload."""
    # A generator may use a row again for the next one.
    rows: list[Any] = list(source if isinstance(source, list) else map(_detached, source))
    chosen = reading.take_format("a list", "matrix", "edgelist")
    if chosen == "matrix":
        return _from_matrix(rows, reading)
    if not rows:
        reading.take("columns")
        return Listing("edgelist", [], b"")
    if isinstance(rows[0], Mapping) or is_instance(rows[0], "pandas", "Series"):
        return _from_records(rows, reading)
    fields = getattr(rows[0], "_fields", None)
    are_tuples = isinstance(rows[0], tuple)
    if not set(map(type, rows)) <= {tuple, list}:
        rows = [_as_tuple(position, row) for position, row in enumerate(rows)]
    if are_edges or _carry_attributes(rows):
        return _from_payloads(rows, reading)
    width = len(rows[0])
    _require_width(rows, max(width, 2))
    is_open = chosen is None and "columns" not in reading.unused and not fields
    # Nobody writes a matrix as two tuples.
    if is_open and len(rows) == width and not (are_tuples and width == 2) and is_matrix_too(rows):
        if width > 3:
            return _from_matrix(rows, reading)
        raise ValueError(f"{width} rows of {width} numbers {EITHER}")
    if width == 2 and "columns" not in reading.unused:
        if is_open and not are_tuples and len(rows) > 3 and are_neighbours(len(rows), rows.__getitem__):
            reading.notices.append(
                "took the rows as edges, but row k could list the neighbours of vertex k "
                '(give dict(enumerate(rows)), or say format="edgelist")'
            )
        return Listing("edgelist", *number_pairs(rows))
    columns = [[row[place] for row in rows] for place in range(width)]
    return tables.from_table(fields, columns, reading, is_settled=chosen is not None)


def _detached(row: Any) -> Any:
    return list(row) if type(row) is not tuple and isinstance(row, list | Iterator) else row


def _as_tuple(position: int, row: Any) -> tuple[Any, ...]:
    # A string would fall apart into letters, a mapping into its keys, and a set has no first two.
    is_misread = isinstance(row, str | bytes | Mapping) or (isinstance(row, Set) and len(row) > 2)
    if is_misread or not isinstance(row, Iterable):
        raise TypeError(f"item {position} of the edges must be 2 vertices, not {reprlib.repr(row)}")
    return tuple(row)


def _require_width(rows: list[Any], width: int) -> None:
    if set(map(len, rows)) != {width}:
        position, row = next((k, row) for k, row in enumerate(rows) if len(row) != width)
        expected = "be 2 vertices" if width == 2 else f"have {width} entries like the first"
        raise ValueError(f"item {position} of the edges must {expected}, not {reprlib.repr(row)}")


def _carry_attributes(rows: list[Any]) -> bool:
    """As networkx takes them: ``(u, v, data)`` or ``(u, v, key, data)``, also mixed with pairs."""
    longer = [row for row in rows if len(row) != 2]
    return bool(longer) and all(len(row) in (3, 4) and isinstance(row[-1], Mapping) for row in longer)


def _from_payloads(rows: list[Any], reading: Reading) -> Listing:
    edges = [(row[0], row[1], row[-1] if len(row) > 2 else {}) for row in rows]
    attributes = Attributes(edges=[as_data(payload) for _, _, payload in edges])
    labels, packed = number_pairs(edge[:2] for edge in edges)
    return Listing("edgelist", labels, packed, weights_of(edges, reading), attributes)


def _from_records(records: list[Any], reading: Reading) -> Listing:
    for position, record in enumerate(records):
        if not hasattr(record, "keys"):
            raise TypeError(
                f"item {position} of the edges is no record like the first: {reprlib.repr(record)}"
            )
    headings = list(dict.fromkeys(chain.from_iterable(record.keys() for record in records)))
    return tables.from_table(headings, [[row.get(key) for row in records] for key in headings], reading)


def _from_matrix(rows: list[Any], reading: Reading) -> Listing:
    try:
        import numpy
    except ImportError as error:
        raise ImportError("an adjacency matrix needs NumPy: pip install numpy") from error
    return matrices.from_dense(numpy.array(rows) if rows else numpy.empty((0, 0)), reading)
