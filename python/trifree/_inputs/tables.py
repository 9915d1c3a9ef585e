"""Reads tables. The native module decides what a table holds, and this module keeps the caller's names."""

import math
import re
from array import array
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from trifree import _native
from trifree._attributes import Attributes, Columns, Entries
from trifree._graph import Graph
from trifree._inputs.cells import Block, block, is_missing, text
from trifree._inputs.listing import Listing, number_pairs
from trifree._problem import Weights
from trifree._reading import Reading

_WHOLE = re.compile(r"\A(0|-?[1-9]\d*)(\.0*)?\Z")


@dataclass
class Table:
    """A table by columns. Each keeps its own type, since converting large ids to floats could merge them."""

    headings: Sequence[Hashable] | None
    #: A list of lists or of NumPy arrays, or the transpose of an array.
    columns: Any
    #: How many of the columns are the levels of an index, which the caller does not count.
    index_width: int = 0
    #: What names the points if no column does.
    row_labels: Any = None

    def graph(self, reading: Reading) -> Graph:
        """The graph of the edges, the lists of neighbours, the matrix or the points."""
        height = len(self.columns[0]) if len(self.columns) else 0
        if height == 0:
            reading.overrides("format", "columns", "metric")
            return Listing("edgelist", [], b"").graph(reading)
        if self.headings is None and len(self.columns) == 2 and height > 2 and reading.is_open:
            # Two columns of integers leave nothing to decide, unless they could be points.
            if not reading.needs_values and getattr(self.columns, "dtype", None) is not None:
                if self.columns.dtype.kind in "iu":
                    return self.edges((0, 1), None, reading)
        survey = self._survey(height, reading)
        (format, ends, weights, _), (reasons, doubts) = survey.layout(), survey.reasons_and_doubts()
        reading.notices += doubts
        if ends is not None:
            graph = self.edges(ends, weights, reading)
        elif format == "adjlist":
            rows = list(zip(*map(_listed, self.columns), strict=True))
            pairs = ((row[0], end) for row in rows for end in row[1:] if not is_missing(end))
            graph = Listing("adjlist", *number_pairs(pairs, (row[0] for row in rows))).graph(reading)
        else:
            graph = self._matrix_or_points(survey, reading)
        graph.reasons = reasons
        return graph

    def edges(self, ends: Sequence[int], weights: int | None, reading: Reading) -> Graph:
        """The graph that has its ends and its weights in these columns."""
        columns, width = self.columns, len(self.columns)
        if max(ends) >= width:
            raise ValueError(f"a table of edges needs two columns, but this has {width}")
        names = list(self.headings or range(width))
        if self.headings is None and width == 3:
            names[3 - sum(ends)] = "weight"
        others = [place for place in range(width) if place not in ends and names[place] != ""]
        further = Columns({names[place]: columns[place] for place in others})
        listing = Listing("edgelist", *_number(columns[ends[0]], columns[ends[1]], self.headings, reading))
        listing.attributes = Attributes(edges=further)
        if callable(weight := reading.weight):
            pairs = enumerate(zip(columns[ends[0]], columns[ends[1]], strict=True))
            listing.values = [weight(u, v, further[row]) for row, (u, v) in pairs]
        elif weights is not None:
            listing.values = columns[weights]
            reading.guessed_weights(names[weights])
        graph = listing.graph(reading)
        graph.layout = f"the ends are the columns {names[ends[0]]!r} and {names[ends[1]]!r}"
        return graph

    def _survey(self, height: int, reading: Reading) -> _native.Table:
        chosen = reading.take_format("a table", "matrix", "edgelist", "points", "adjlist")
        given, weight = reading.take("columns"), reading.weight
        overrides = reading.overrides("metric", "zeros", "decimal") | {"format": chosen}
        if given is not None:
            given = [part.strip() for part in given.split(",")] if isinstance(given, str) else given
            overrides["columns"] = ",".join(self._number(name, "columns") for name in given)
        if callable(weight):
            overrides["need"] = "no"
        elif weight is not None and (weight != "weight" or weight in (self.headings or ())):
            overrides["weight"] = self._number(weight, "weight")
        headings = None if self.headings is None else list(map(text, self.headings))
        survey = _native.Table(headings, self._blocks(_native.Table.FIRST_ROWS), height, overrides)
        if (format := survey.layout()[0]) != "edgelist":
            reading.refuse_named_weight("a matrix" if format == "matrix" else "these rows")
        elif weight == "weight" and self.headings is not None:
            self._number(weight, "weight")
        return survey

    def _number(self, column: Any, keyword: str) -> str:
        """A column's number from 1, given its heading, its index from 0, or that number as a string."""
        width = len(self.columns) - self.index_width
        if self.headings is not None and column in self.headings:
            return str(list(self.headings).index(column) + 1)
        if isinstance(column, str) and column.isdecimal() and 1 <= int(column) <= width:
            return str(int(column) + self.index_width)
        if hasattr(column, "__index__") and -width <= column < width:
            return str(column % width + self.index_width + 1)
        there = width if self.headings is None else ", ".join(map(repr, self.headings))
        raise ValueError(f"{keyword}: {column!r} is no column; there are {there}")

    def _blocks(self, height: int | None = None) -> list[Block]:
        if isinstance(self.columns, list):
            return [block(column[:height]) for column in self.columns]
        return [block(self.columns.T[:height])]

    def _matrix_or_points(self, survey: _native.Table, reading: Reading) -> Graph:
        format, _, _, names = survey.layout()
        is_matrix, columns = format == "matrix", self.columns
        headings = list(self.headings or ())[names is not None :] if is_matrix else []
        own = [] if names is None else _listed(columns[names])
        if names is not None:
            columns = [*columns]
            columns[names] = [None if is_missing(label) else text(label) for label in own]
        parsed = survey.read(Table(None, columns)._blocks())
        if is_matrix and self.index_width and len(own) != len(headings) and not parsed.doubts:
            reading.notices.append('took the index for the rows of a matrix (format="edgelist" reads edges)')
        by_text = {text(label): label for label in headings + own}
        labels: Sequence[Hashable] = range(parsed.vertex_count)
        if parsed.names and all(name in by_text for name in parsed.names):
            labels = [by_text[name] for name in parsed.names]
        elif not is_matrix and self.row_labels is not None and self.row_labels.is_unique:
            labels = self.row_labels.tolist()
        entries = columns[bool(own) :]
        is_aligned = is_matrix and (not own or list(labels) == own) and len(labels) == len(entries)
        return matrix_graph(format, labels, parsed, entries if is_aligned else None, reading)


def matrix_graph(
    format: str, labels: Sequence[Hashable], parsed: _native.Parsed, entries: Any, reading: Reading
) -> Graph:
    """The graph of a matrix or of points. ``entries`` are the columns of the matrix, or its sparse form."""
    graph = Graph(labels, parsed.edges, parsed.weights and Weights(*parsed.weights))
    graph.format, graph._is_directed = format, entries is not None
    if entries is not None and parsed.weights:
        graph._entries = Entries(entries, b"")
    elif entries is not None:
        graph._attributes = Attributes(edges=Entries(entries, parsed.edges))
    reading.notices += parsed.doubts
    reading.has_ignored_weights = parsed.has_ignored_weights
    is_complete = len(graph._numbered.edges) == 8 * math.comb(len(labels), 2) and len(labels) > 2
    if parsed.has_ignored_weights and is_complete and not reading.refuses_weights:
        reading.notices.append("every two vertices count as joined (factor() uses the distances)")
    return graph


def _listed(column: Any) -> list[Any]:
    return column if isinstance(column, list) else column.tolist()


def _number(first: Any, second: Any, headings: Any, reading: Reading) -> tuple[Sequence[Hashable], bytes]:
    ends = [_as_integers(column, reading) for column in (first, second)]
    if any(isinstance(column, list) for column in ends):
        ends = list(map(_listed, ends))
        labels, packed = number_pairs(zip(*ends, strict=True))
        # A frame means what its CSV file means, where 5 and "5" are one name, and among numbers "5.0" is too.
        names = [str(v) if isinstance(v, int | float | str) else v for v in labels]
        has_floats = any(all(isinstance(v, float) for v in column) for column in (first, second))
        if has_floats or all(isinstance(name, str) and _WHOLE.fullmatch(name) for name in names):
            names = [_WHOLE.sub(r"\1", name) if isinstance(name, str) else name for name in names]
        kept = dict(zip(reversed(names), reversed(labels), strict=True))
        if len(kept) == len(labels):
            return labels, packed
        same = {v: kept[name] for v, name in zip(labels, names, strict=True)}
        twins = next(f"{one!r} and {other!r}" for other, one in same.items() if one is not other)
        if headings is None:
            reading.notices.append(f"{twins} are two vertices (give both columns one type to make them one)")
            return labels, packed
        reading.notices.append(f"took {twins} for one vertex, as the frame's CSV file would")
        return number_pairs((same[u], same[v]) for u, v in zip(*ends, strict=True))
    import numpy

    count, ids, packed = _native.number_integers(numpy.ascontiguousarray(numpy.column_stack(ends)).data)
    return range(count) if ids is None else array("q", ids), packed


def _as_integers(column: Any, reading: Reading) -> Any:
    """An array of int64 if that holds the same values, and else a list."""
    if isinstance(column, list):
        return column
    import numpy

    if column.dtype.kind not in "iuf" or numpy.ma.is_masked(column):
        return column.tolist()
    if column.dtype.kind == "f":
        # From here on, a float stands for several integers.
        limit = min(2 ** (numpy.finfo(column.dtype).nmant + 1), numpy.iinfo(numpy.int64).max)
        is_large = numpy.abs(column, dtype=float) >= limit
        doubt = f"ids of {limit} or more in a {column.dtype} column may have merged (read them as integers)"
        if (is_large & numpy.isfinite(column)).any() and doubt not in reading.notices:
            reading.notices.append(doubt)
        # numpy.loadtxt reads whole numbers as floats.
        fits = not is_large.any() and (numpy.trunc(column) == column).all()
    else:
        fits = column.dtype.kind == "i" or int(column.max(initial=0)) <= numpy.iinfo(numpy.int64).max
    return column.astype(numpy.int64, copy=False) if fits else column.tolist()
