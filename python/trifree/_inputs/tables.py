"""A table with a row for each edge. Each column keeps its own type, since a common one can merge ids."""

from array import array
from collections.abc import Hashable, Sequence
from typing import Any

from trifree import _native
from trifree._attributes import Attributes, Columns
from trifree._inputs.headings import choose_ends, holds_numbers, place_of
from trifree._inputs.listing import Listing, number_pairs
from trifree._reading import Reading


def from_table(
    headings: Sequence[Hashable] | None, columns: Sequence[Any], reading: Reading, is_settled: bool = False
) -> Listing:
    """``is_settled`` says that the caller has called the rows edges."""
    columns = [_plain(column) for column in columns]
    ends = choose_ends(headings, columns, reading, is_settled)
    others = [place for place in range(len(columns)) if place not in ends]
    names: Sequence[Hashable] = headings or range(len(columns))
    if headings is None and len(others) == 1:
        names = ["weight" if place in others else place for place in range(len(columns))]
    further = Columns({names[place]: columns[place] for place in others})
    listing = Listing("edgelist", *_number(columns[ends[0]], columns[ends[1]], reading))
    listing.attributes = Attributes(edges=further)
    listing.layout = f"the ends are the columns {names[ends[0]]!r} and {names[ends[1]]!r}"
    if callable(weight := reading.weight):
        pairs = enumerate(zip(columns[ends[0]], columns[ends[1]], strict=True))
        listing.weights = [weight(u, v, further[row]) for row, (u, v) in pairs]
    elif weight is not None and weight not in further.by_name:
        place = place_of(weight, headings, len(columns), "weight")
        if place in ends:
            raise ValueError(f"weight: the column {weight!r} is an end of the edges")
        listing.weights = columns[place]
    elif (name := reading.weight_among(list(further.by_name))) is not None:
        listing.weights = further.by_name[name]
    elif reading.need != "no":
        listing.weights = _only_numbers(further, reading)
    return listing


def _only_numbers(further: Columns, reading: Reading) -> Any:
    found = [name for name, column in further.by_name.items() if holds_numbers(name, column)]
    if len(found) > 1:
        raise ValueError(f"the weights could be {' or '.join(map(repr, found))}; say which with weight=")
    if not found:
        return None
    reading.notices.append(f"took the weights from {found[0]!r} (weight= names others)")
    return further.by_name[found[0]]


def _plain(column: Any) -> Any:
    """A NumPy array of numbers, or else a list, in which ``None`` stands for a masked entry."""
    if isinstance(column, list):
        return column
    import numpy

    if not numpy.ma.is_masked(column) and (values := numpy.asarray(column)).dtype.kind in "iuf":
        return values
    listed = next(
        getattr(column, name) for name in ("tolist", "to_list", "to_pylist") if hasattr(column, name)
    )
    return listed()


def _number(first: Any, second: Any, reading: Reading) -> tuple[Sequence[Hashable], bytes]:
    ends = [
        column if isinstance(column, list) else _as_integers(column, reading) for column in (first, second)
    ]
    if any(isinstance(column, list) for column in ends):
        pairs = zip(*(c if isinstance(c, list) else c.tolist() for c in ends), strict=True)
        labels, packed = number_pairs(pairs)
        texts = {label for label in labels if isinstance(label, str)}
        if texts and (twins := [v for v in labels if isinstance(v, int) and str(v) in texts]):
            reading.notices.append(
                f"{twins[0]} and '{twins[0]}' are two vertices (give both columns one type to make them one)"
            )
        are_fractions = [isinstance(c, list) and any(isinstance(v, float) and v % 1 for v in c) for c in ends]
        if all(are_fractions) and len(labels) == 2 * len(first) > 2:
            reading.notices.append("the rows look like points, not edges (cdist() gives their distances)")
        elif are_fractions == [False, True] and set(first).isdisjoint(second):
            reading.notices.append(
                "the second end looks like a weight (reset_index() brings an end out of the index)"
            )
        return labels, packed
    import numpy

    count, names, packed = _native.number_integers(numpy.ascontiguousarray(numpy.column_stack(ends)).data)
    return range(count) if names is None else array("q", names), packed


def _as_integers(column: Any, reading: Reading) -> Any:
    """An array of int64 if that holds the same values, and else a list."""
    import numpy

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
