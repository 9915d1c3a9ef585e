"""Turns whatever the caller has into a :class:`Graph`.

networkx and SciPy are looked up among the loaded modules: whoever has their objects has imported them.
"""

import os
import sys
from array import array
from collections.abc import Hashable, Iterable
from itertools import chain
from typing import Any, TypeAlias

from trifree import _native
from trifree._files import read_graph
from trifree._graph import Graph
from trifree._problem import pack, pack_rows

#: A networkx graph, a SciPy sparse matrix, an array of edges, an iterable of pairs, a path or a ``Graph``.
GraphLike: TypeAlias = Any

#: Above this a float may stand for several integers.
_LARGEST_EXACT_FLOAT = 2**53
#: Vertices are numbered in 32 bits.
_MAX_VERTICES = 2**32


def as_graph(source: GraphLike) -> Graph:
    """Number the vertices of ``source``."""
    if isinstance(source, Graph):
        return source
    if isinstance(source, str | os.PathLike):
        return read_graph(source)
    if "networkx" in sys.modules and isinstance(source, sys.modules["networkx"].Graph):
        numbers = {node: number for number, node in enumerate(source)}
        return Graph(list(numbers), pack(map(numbers.__getitem__, chain.from_iterable(source.edges()))))
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(source):
        return _from_sparse(source)
    if hasattr(source, "__array__"):
        return _from_array(source)
    if isinstance(source, dict | bytes) or not isinstance(source, Iterable):
        raise TypeError(
            "a graph must be a networkx graph, a SciPy sparse matrix, an array of edges, an iterable of "
            f"pairs or a path, not {type(source).__name__}"
        )
    return _from_pairs(source)


def _from_pairs(pairs: Iterable[Any]) -> Graph:
    numbers: dict[Hashable, int] = {}
    packed = pack_rows(pairs, 2, lambda label: numbers.setdefault(label, len(numbers)), "the edges")
    if any(label != label for label in numbers):
        raise ValueError("the edges hold NaN, which is no vertex")
    return Graph(list(numbers), packed)


def _from_sparse(matrix: Any) -> Graph:
    import numpy

    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, but this has the shape {matrix.shape}")
    if matrix.shape[0] > _MAX_VERTICES:
        raise ValueError(f"{matrix.shape[0]} vertices are too many for 32-bit ids")
    # The block format pads its blocks with zeros that nobody stored.
    if matrix.format == "bsr":
        ends = matrix.nonzero()
    else:
        entries = matrix.tocoo()
        ends = (entries.row, entries.col)
    return Graph(range(matrix.shape[0]), numpy.column_stack(ends).astype(numpy.uint32).tobytes())


def _from_array(source: Any) -> Graph:
    import numpy

    edges = numpy.asarray(source)
    if edges.size == 0 or (edges.ndim == 1 and edges.dtype.kind in "OV"):
        return _from_pairs(edges.tolist())
    if edges.ndim != 2 or edges.shape[1] != 2:
        raise ValueError(
            f"an array of edges must have the shape (m, 2), not {edges.shape}; "
            "give an adjacency matrix as scipy.sparse.csr_array(matrix)"
        )
    # numpy.loadtxt reads whole numbers as floats.
    is_whole = edges.dtype.kind == "f" and bool(
        numpy.all((numpy.trunc(edges) == edges) & (numpy.abs(edges, dtype=float) <= _LARGEST_EXACT_FLOAT))
    )
    fits = edges.dtype.kind == "i" or (
        edges.dtype.kind == "u" and int(edges.max()) <= numpy.iinfo(numpy.int64).max
    )
    if not (is_whole or fits):
        return _from_pairs(edges.tolist())
    count, names, packed = _native.number_integers(numpy.require(edges, numpy.int64, ["C", "A"]).data)
    return Graph(range(count) if names is None else array("q", names), packed)
