"""Graphs from files."""

import codecs
import operator
import os
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, TypeAlias, Unpack

from trifree import _native
from trifree._errors import ReadError, warn
from trifree._graph import Graph
from trifree._problem import Weights
from trifree._reading import Keywords, Reading

FilePath: TypeAlias = str | os.PathLike[str]


def read_graphs(path: FilePath, **keywords: Unpack[Keywords]) -> Iterator[Graph]:
    """Yield each graph of a graph6 or sparse6 file, in constant memory. See :func:`read_graph` too."""
    reader = _open(path, Reading(keywords))
    return iter(lambda: _next_graph(reader, path), None)


def read_file(path: FilePath, reading: Reading) -> Graph:
    """The one graph of a file."""
    reader = _open(path, reading)
    if reader.holds_several:
        raise ReadError(f"{os.fspath(path)}: there are several graphs; read_graphs() yields each of them")
    graph = _next_graph(reader, path)
    if graph is None:
        raise ReadError(f"{os.fspath(path)}: there is no graph")
    graph._weight = reading.weight
    return graph


def _open(path: FilePath, reading: Reading) -> _native.Reader:
    given = reading.unused | reading.overrides()
    if callable(reading.weight):
        raise TypeError("the weight of a file must be a name or a column, not a function")
    if reading.weight is not None:
        given["weight"] = _column(reading.weight)
    if not isinstance(columns := given.get("columns", ""), str):
        given["columns"] = ",".join(map(_column, columns))
    if "encoding" in given:
        # Python has many aliases; the reader knows the name that they stand for.
        with suppress(LookupError):
            given["encoding"] = codecs.lookup(given["encoding"]).name
    return _native.Reader(os.fspath(path), given)


def _column(column: Any) -> str:
    """A column as the native reader takes it: a heading, or a number that counts from 1."""
    if isinstance(column, str):
        return column
    if operator.index(column) < 0:
        raise ValueError(f"the columns of a file are counted from 0, so none is {column}")
    return str(column + 1)


def _next_graph(reader: _native.Reader, path: FilePath) -> Graph | None:
    parsed = reader.read()
    if parsed is None:
        return None
    graph = Graph(parsed.names, parsed.edges, parsed.weights and Weights(*parsed.weights))
    graph.format, graph.layout = parsed.format, parsed.layout
    graph.reasons, graph.notice = parsed.reasons, parsed.notice
    if graph.notice is not None:
        warn(f"{os.fspath(path)}: {graph.notice}")
    return graph
