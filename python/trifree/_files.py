"""Graphs from files."""

import os
import warnings
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias, TypedDict, Unpack

from trifree import _native
from trifree._errors import ReadError, ReadWarning
from trifree._graph import Graph

FilePath: TypeAlias = str | os.PathLike[str]


class Overrides(NamedTuple):
    """What overrules the reader's guesses."""

    format: str | None = None
    columns: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    encoding: str | None = None
    labels: bool = False


class Keywords(TypedDict, total=False):
    """The same, as keyword arguments."""

    format: str | None
    columns: str | None
    header: bool | None
    delimiter: str | None
    encoding: str | None
    labels: bool


def read_graph(path: FilePath, **overrides: Unpack[Keywords]) -> Graph:
    """Read the one graph of a file in any format that the command reads. Its vertices are strings.

    ``format``, ``columns`` (as ``"2,3"`` or ``"from,to"``), ``header``, ``delimiter``, ``encoding`` and
    ``labels`` act as the command's flags of those names. What was dropped or guessed is one
    :class:`ReadWarning`. Raises :class:`ReadError`, or an :class:`OSError` if the file cannot be opened.
    """
    reader = _native.Reader(os.fspath(path), Overrides(**overrides))
    if reader.holds_several:
        raise ReadError(f"{os.fspath(path)}: there are several graphs; read_graphs() yields each of them")
    graph = _next_graph(reader, path)
    if graph is None:
        raise ReadError(f"{os.fspath(path)}: there is no graph")
    return graph


def read_graphs(path: FilePath, **overrides: Unpack[Keywords]) -> Iterator[Graph]:
    """Yield each graph of a graph6 or sparse6 file, in constant memory. Otherwise as :func:`read_graph`."""
    reader = _native.Reader(os.fspath(path), Overrides(**overrides))
    return iter(lambda: _next_graph(reader, path), None)


def _next_graph(reader: _native.Reader, path: FilePath) -> Graph | None:
    parsed = reader.read()
    if parsed is None:
        return None
    names, packed_edges, notice = parsed
    if notice is not None:
        warnings.warn(f"{os.fspath(path)}: {notice}", ReadWarning, stacklevel=3)
    return Graph(names, packed_edges)
