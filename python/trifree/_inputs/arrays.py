"""Arrays and data frames: whether one is a matrix or a table of edges."""

from collections.abc import Hashable, Sequence
from typing import Any

from trifree._inputs import matrices, rows, tables
from trifree._inputs.headings import named_ends
from trifree._inputs.listing import Listing, is_instance
from trifree._inputs.shapes import EITHER, is_matrix_too
from trifree._reading import Reading

#: Up to this width, the rows of a square could well be edges, with a weight or without.
_WIDEST_EDGE = 3


def from_array(source: Any, reading: Reading) -> Listing:
    """Anything that converts to a NumPy array."""
    import numpy

    if is_instance(source, "pandas", "DataFrame") and not source.empty:
        return _from_pandas(source, reading)
    if is_instance(source, "polars", "DataFrame") or is_instance(source, "pyarrow", "Table"):
        headings = getattr(source, "column_names", None) or source.columns
        return _from_frame(list(headings), [source[heading] for heading in headings], reading)
    array = source if numpy.ma.isMaskedArray(source) else numpy.asarray(source)
    if array.ndim == 1 and array.dtype.names:
        return _from_frame(list(array.dtype.names), [array[name] for name in array.dtype.names], reading)
    if array.size == 0 or (array.ndim == 1 and array.dtype.kind == "O"):
        return rows.from_rows(array.tolist(), reading)
    if array.ndim != 2:
        raise ValueError(
            f"an array must have a row for each edge, or be square, not of shape {array.shape} "
            "(squareform() unfolds the result of pdist(), and reset_index() a Series)"
        )
    is_settled = "format" in reading.unused
    if _is_matrix(array, reading):
        return matrices.from_dense(array, reading)
    return tables.from_table(None, list(array.T), reading, is_settled)


def _is_matrix(array: Any, reading: Reading) -> bool:
    chosen = reading.take_format("an array", "matrix", "edgelist")
    height, width = array.shape
    if chosen is not None or "columns" in reading.unused:
        return chosen == "matrix"
    if array.dtype.kind == "b":
        return True
    if height == 2 < width:
        raise ValueError(
            f"an array of shape {array.shape} could have a column for each edge (give its transpose), "
            'or a row (format="edgelist")'
        )
    if height != width:
        return False
    if width == 2:
        if array.dtype.kind not in "iuf" or not is_matrix_too(array.tolist()):
            return False
    elif width <= _WIDEST_EDGE:
        if array.dtype.kind in "SU" or reading.weight not in (None, "weight"):
            return False
    elif matrices.looks_like_matrix(array):
        return True
    raise ValueError(f"an array of shape {array.shape} {EITHER}")


def _from_pandas(frame: Any, reading: Reading) -> Listing:
    import pandas

    # A labelled matrix that was read without index_col.
    if len(frame.columns) == len(frame) + 1 > _WIDEST_EDGE and "columns" not in reading.unused:
        if list(map(str, frame.iloc[:, 0])) == list(map(str, frame.columns[1:])):
            frame = frame.set_index(frame.columns[0])
    headings, columns = list(frame.columns), [column for _, column in frame.items()]
    # A CSV file gives numbers in the index, but text in the headings.
    places = {str(heading): place for place, heading in enumerate(headings)}
    is_square = len(frame) == len(headings) == len(places) > 0
    is_numbered = list(places) == [str(place) for place in range(len(headings))]
    # Rows and columns that are only counted agree by chance.
    is_counted = is_numbered and (len(frame) <= _WIDEST_EDGE or isinstance(frame.index, pandas.RangeIndex))
    is_labelled = is_square and set(map(str, frame.index)) == places.keys()
    is_settled, is_open = "format" in reading.unused, "columns" not in reading.unused
    if is_labelled and is_open and reading.unused.get("format") != "edgelist":
        if not is_counted or _is_matrix(frame.to_numpy(), reading):
            reading.take_format("a table", "matrix", "edgelist")
            square = frame.iloc[:, [places[str(label)] for label in frame.index]].to_numpy()
            return matrices.from_dense(square, reading, list(frame.index))
    if headings == list(range(len(headings))) and reading.unused.get("format") != "matrix":
        if is_square and _is_matrix(frame.to_numpy(), reading):
            return matrices.from_dense(frame.to_numpy(), reading)
        reading.take_format("a table", "matrix", "edgelist")
        return tables.from_table(None, columns, reading, is_settled)
    return _from_frame(headings, columns, reading)


def _from_frame(headings: Sequence[Hashable], columns: list[Any], reading: Reading) -> Listing:
    """Named columns are a matrix if they are as many as the rows, and too many for edges."""
    import numpy

    chosen = reading.take_format("a table", "matrix", "edgelist")
    is_open = chosen is None and "columns" not in reading.unused
    if chosen == "matrix" or (is_open and columns and len(columns[0]) == len(columns) >= _WIDEST_EDGE):
        square = numpy.column_stack(columns)
        if chosen == "matrix":
            return matrices.from_dense(square, reading, headings)
        if square.dtype.kind in "biuf" and not named_ends(headings) and matrices.looks_like_matrix(square):
            if len(columns) == _WIDEST_EDGE:
                raise ValueError(f"a table of shape {square.shape} {EITHER}")
            return matrices.from_dense(square, reading, headings)
    return tables.from_table(headings, columns, reading)
