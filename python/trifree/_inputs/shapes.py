"""Rows of numbers that could be something other than edges."""

from collections.abc import Callable, Sequence
from numbers import Real
from typing import Any

EITHER = 'could be an adjacency matrix (format="matrix") or a list of edges (format="edgelist")'


def is_matrix_too(rows: Sequence[Sequence[Any]]) -> bool:
    """Whether a square of edges is as good an adjacency matrix, of another graph."""
    entries = {(i, j): value for i, row in enumerate(rows) for j, value in enumerate(row)}
    if not all(map(_is_real, entries.values())):
        return False
    is_binary = all(value in (0, 1) for value in entries.values())
    is_symmetric = all(value == entries[j, i] for (i, j), value in entries.items())
    is_hollow = not any(entries[i, i] for i in range(len(rows)))
    if len(rows) > 2:
        return is_binary or is_symmetric or is_hollow
    # Two edges are an everyday input, so it takes more to doubt them.
    is_edge_either_way = is_binary and any(u != v for u, v in rows) and (entries[0, 1] or entries[1, 0])
    return (is_binary or (is_symmetric and is_hollow)) and not is_edge_either_way


def are_neighbours(count: int, row: Callable[[int], Sequence[Any]]) -> bool:
    """Whether row k lists neighbours of vertex k, each of which lists k in turn."""

    def is_neighbour(v: Any, k: int) -> bool:
        return _is_real(v) and 0 <= float(v) < count and v % 1 == 0 and v != k and k in row(int(v))

    return count > 0 and all(
        all(is_neighbour(v, k) for v in row(k)) and len(set(row(k))) == len(row(k)) for k in range(count)
    )


def _is_real(value: Any) -> bool:
    return isinstance(value, Real)
