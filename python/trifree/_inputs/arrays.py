"""Reads arrays, data frames and sparse matrices as the files that they would be saved to."""

from typing import Any

from trifree import _native
from trifree._graph import Graph
from trifree._inputs import rows
from trifree._inputs.cells import block, is_instance
from trifree._inputs.tables import Table, matrix_graph
from trifree._reading import Reading

#: Vertices are numbered in 32 bits.
_MAX_VERTICES = 2**32
#: These layouts fill their blocks and diagonals with zeros that nobody stored.
_PADDED = ("bsr", "dia")


def from_array(source: Any, reading: Reading) -> Graph:
    """Anything that converts to a NumPy array."""
    import numpy

    if is_instance(source, "pandas", "DataFrame") and not source.empty:
        return _pandas_table(source).graph(reading)
    if is_instance(source, "polars", "DataFrame") or is_instance(source, "pyarrow", "Table", "RecordBatch"):
        return _arrow_table(source).graph(reading)
    array = source if numpy.ma.isMaskedArray(source) else numpy.asarray(source)
    if array.ndim == 1 and array.dtype.names:
        return Table(array.dtype.names, [_plain(array[name]) for name in array.dtype.names]).graph(reading)
    if array.ndim == 1 and reading.asks_for_points:
        array = array.reshape(-1, 1)
    if array.size == 0 or (array.ndim == 1 and array.dtype.kind == "O"):
        return rows.from_rows(array.tolist(), reading)
    if array.ndim != 2:
        raise ValueError(
            f"an array must have a row for each edge or point, or be square, not of shape {array.shape} "
            "(squareform() unfolds the condensed result of pdist(), and reset_index() a Series)"
        )
    if array.dtype.kind == "b" and reading.is_open:
        reading.unused["format"] = "matrix"
    return Table(None, array.T).graph(reading)


def _pandas_table(frame: Any) -> Table:
    """The frame's columns, with the index first as in a CSV file, unless it only numbers the rows."""
    index, headings = frame.index, list(frame.columns)
    columns = [_plain(column) for _, column in frame.items()]
    # A CSV file gives numbers in the index, but text in the headings.
    spelled, numbers = list(map(str, headings)), list(map(str, range(len(headings))))
    labels = list(map(str, index)) if len(index) == len(headings) else []
    is_matrix = set(labels) == set(spelled) and (
        spelled != numbers or (labels != numbers and len(labels) > 3)
    )
    only_counts = is_instance(index, "pandas", "RangeIndex") or (
        index.dtype.kind in "iu" and index.name is None
    )
    if only_counts and not is_matrix:
        return Table(None if spelled == numbers else headings, columns, row_labels=index)
    levels = [_plain(index.get_level_values(level)) for level in range(index.nlevels)]
    names = ["" if name is None else name for name in index.names]
    return Table(names + headings, levels + columns, index_width=len(levels))


def _arrow_table(table: Any) -> Table:
    """Arrow keeps a pandas index in its last columns. It comes first, unless it only numbers the rows."""
    columns = {name: _plain(table[name]) for name in getattr(table, "column_names", None) or table.columns}
    levels = [columns.pop(name) for name in list(columns) if name.startswith("__index_level_")]
    levels = [level for level in levels if isinstance(level, list)]
    return Table([""] * len(levels) + list(columns), levels + list(columns.values()), index_width=len(levels))


def _plain(column: Any) -> Any:
    """A NumPy array of numbers, or else a list. NumPy would turn integers with a gap into floats."""
    import numpy

    nulls = getattr(column, "null_count", 0)
    is_nullable = not isinstance(getattr(column, "dtype", None), numpy.dtype)
    has_gaps = is_nullable and (getattr(column, "hasnans", False) or (nulls() if callable(nulls) else nulls))
    if not (has_gaps or numpy.ma.is_masked(column)) and (values := numpy.asarray(column)).dtype.kind in "iuf":
        return values
    method = next(name for name in ("tolist", "to_list", "to_pylist") if hasattr(column, name))
    return getattr(column, method)()


def from_sparse(matrix: Any, reading: Reading) -> Graph:
    """The stored entries, without any padding."""
    import numpy

    reading.take_format("a sparse matrix", "matrix")
    reading.refuse_named_weight("a matrix")
    if len(matrix.shape) != 2 or not matrix.shape[0] == matrix.shape[1] <= _MAX_VERTICES:
        raise ValueError(f"a sparse matrix must be square, with 32-bit ids, but its shape is {matrix.shape}")
    entries = matrix.tocoo()
    places, values = numpy.empty((len(entries.data), 2), numpy.uint32), entries.data
    places[:, 0], places[:, 1] = entries.row, entries.col
    if matrix.format in _PADDED:
        if reading.unused.get("zeros"):
            raise ValueError(
                f"zeros=True: {matrix.format.upper()} cannot tell a stored zero from its padding"
            )
        places, values = places[values != 0], values[values != 0]
    parsed = _native.read_sparse(matrix.shape[0], places.tobytes(), block(values), reading.overrides("zeros"))
    return matrix_graph("sparse matrix", range(matrix.shape[0]), parsed, entries, reading)
