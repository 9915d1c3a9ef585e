"""Adjacency and distance matrices, sparse or dense."""

from collections.abc import Hashable, Sequence
from typing import Any

from trifree._attributes import Attributes, Columns
from trifree._inputs.listing import Listing
from trifree._reading import Reading

#: Vertices are numbered in 32 bits.
_MAX_VERTICES = 2**32
#: These layouts fill their blocks and diagonals with zeros that nobody stored.
_PADDED = ("bsr", "dia")
#: Distances that come from dot products differ from their mirror images in the last few digits.
_NOISE_ULPS = 1024


def from_sparse(matrix: Any, reading: Reading) -> Listing:
    """Every stored entry is an edge, unless it is padding or ``zeros`` is false."""
    reading.take_format("a sparse matrix", "matrix")
    _require_square(matrix.shape)
    is_weighted = reading.wants_values("a matrix")
    entries = matrix.tocoo(copy=is_weighted)
    if is_weighted:
        # In SciPy, entries in one place add up.
        entries.sum_duplicates()
    rows, columns, values = entries.row, entries.col, entries.data
    zeros = reading.take("zeros")
    if matrix.format in _PADDED and zeros:
        raise ValueError(f"zeros=True: {matrix.format.upper()} cannot tell a stored zero from its padding")
    is_zero = values == 0
    if matrix.format in _PADDED or (zeros is not None and not zeros):
        rows, columns, values = rows[~is_zero], columns[~is_zero], values[~is_zero]
    elif zeros is None and (count := int((is_zero & (rows != columns)).sum())):
        reading.notices.append(
            f"stored zeros count as edges, and the matrix has {count} "
            "(zeros=False or eliminate_zeros() drops them, and zeros=True keeps them without this warning)"
        )
    return _listing("sparse matrix", range(matrix.shape[0]), rows, columns, values, is_weighted)


def from_dense(matrix: Any, reading: Reading, labels: Sequence[Hashable] | None = None) -> Listing:
    """An entry off the diagonal is an edge, unless it is masked, or zero and ``zeros`` is not true."""
    import numpy

    _require_square(matrix.shape)
    labels = range(len(matrix)) if labels is None else labels
    is_edge = ~(numpy.ma.getmaskarray(matrix) | numpy.eye(len(matrix), dtype=bool))
    values = numpy.asarray(matrix)
    if values.dtype.kind not in "biuf":
        try:
            values = numpy.where(is_edge, values, 0).astype(float)
        except (TypeError, ValueError) as error:
            raise TypeError(f"an adjacency matrix must hold numbers: {error}") from None
    if len(faults := numpy.argwhere(is_edge & ~numpy.isfinite(values))):
        row, column = faults[0]
        raise ValueError(
            f"the matrix holds {values[row, column]} for {labels[row]!r} {labels[column]!r}; "
            "for no edge, write 0 or mask the entry, as numpy.ma.masked_invalid(matrix) does"
        )
    is_weighted, zeros = reading.wants_values("a matrix"), reading.take("zeros")
    is_zero = is_edge & (values == 0)
    if zeros is None and is_zero.any():
        if numpy.ma.is_masked(matrix):
            reading.notices.append("a zero is no edge, even if it is not masked (zeros=True makes it one)")
        elif is_weighted:
            _doubt_zeros(values, is_zero, reading)
    if not zeros:
        is_edge &= ~is_zero
    if is_edge.sum() == values.size - len(values):
        if is_weighted:
            return _from_distances(values, labels, reading)
        if not reading.refuses_weights and is_edge.any() and values[is_edge].min() < values[is_edge].max():
            reading.notices.append("every two vertices count as joined (factor() uses the distances)")
    is_symmetric = bool((is_edge == is_edge.T).all() and (values == values.T)[is_edge].all())
    rows, columns = numpy.nonzero(numpy.triu(is_edge) if is_symmetric else is_edge)
    return _listing("matrix", labels, rows, columns, values[rows, columns], is_weighted)


def _from_distances(values: Any, labels: Sequence[Hashable], reading: Reading) -> Listing:
    """A complete graph, whose edges are never listed."""
    import numpy

    is_below = numpy.tri(len(values), k=-1, dtype=bool)
    below, above = values[is_below], values.T[is_below]
    if (below != above).any():
        noise = _NOISE_ULPS * numpy.spacing(numpy.abs(below).max()) if values.dtype.kind == "f" else 0
        if not noise or (numpy.abs(below - above) > noise).any():
            raise ValueError(
                "the distances are not symmetric; numpy.minimum(matrix, matrix.T) keeps the shorter way"
            )
        reading.notices.append("the matrix is symmetric only up to rounding, and its lower triangle counts")
    return Listing("matrix", labels, b"", below, is_complete=True)


def looks_like_matrix(rows: Any) -> bool:
    """Whether a square array of numbers has a trait that a list of edges has only by chance."""
    return bool((rows == rows.T).all() or not rows.diagonal().any() or ((rows == 0) | (rows == 1)).all())


def _doubt_zeros(values: Any, is_zero: Any, reading: Reading) -> None:
    """Among distances, a zero is an edge between two points in one place."""
    rows = is_zero.any(axis=1).nonzero()[0]
    twins = is_zero[rows].argmax(axis=1)
    # Too many zeros for distances: in an adjacency matrix, most pairs are no edge.
    if 2 * is_zero.sum() > values.size - len(values):
        return
    if (values[rows] == values[twins]).all():
        raise ValueError(
            "the zeros of the matrix could be distances between points in one place (zeros=True), "
            "or stand for no edge (zeros=False)"
        )
    # A triangular matrix has zeros only opposite its edges.
    if (is_zero & is_zero.T).any():
        reading.notices.append("a zero of the matrix is no edge (zeros=True makes it one of weight 0)")


def _require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"an adjacency matrix must be square, but this has the shape {shape}")
    if shape[0] > _MAX_VERTICES:
        raise ValueError(f"{shape[0]} vertices are too many for 32-bit ids")


def _listing(
    format: str, labels: Sequence[Hashable], rows: Any, columns: Any, values: Any, is_weighted: bool
) -> Listing:
    import numpy

    packed = numpy.column_stack((rows, columns)).astype(numpy.uint32).tobytes()
    attributes = Attributes(edges=Columns({"weight": values}))
    return Listing(format, labels, packed, values if is_weighted else None, attributes, is_directed=True)
