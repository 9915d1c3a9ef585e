"""Which two columns of a table are the ends of its edges."""

import re
import reprlib
from collections.abc import Hashable, Sequence
from itertools import combinations, pairwise
from typing import Any

from trifree._inputs.listing import is_missing, is_number
from trifree._inputs.shapes import are_neighbours
from trifree._reading import WEIGHT_NAMES, Reading

#: Headings that mean the ends wherever they stand.
_SURE_ENDS = [("source", "target"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("u", "v")]
#: These may also be dates or places in a text, so they count only if no other pair comes first.
_LIKELY_ENDS = [("from", "to"), ("tail", "head"), ("start", "end"), ("origin", "destination"), ("row", "col")]
_NUMBERED = re.compile(r"(.+?)(?:[ _.]?([012])|[ _.]([abxy]))")
_INDEX = re.compile(r"|index|id|edge_?id|level_0|unnamed: 0|row_?(?:nr|id)")
#: In most graphs the two ends share a name within this many rows, which spares a pass over the rest.
_SAMPLE = 5000
#: Two columns of flags or small counts share fewer values than this by chance.
_FEWEST_SHARED = 3


def has_worded_ends(headings: Sequence[Hashable]) -> bool:
    """Whether two headings are words for the ends. Unlike ``u, v`` or ``w1, w2``, those name no vertices."""
    names = {str(heading).lower() for heading in headings if len(str(heading)) > 1}
    return any(names.issuperset(pair) for pair in _SURE_ENDS + _LIKELY_ENDS)


def named_ends(headings: Sequence[Hashable]) -> list[tuple[int, int]]:
    """The pairs of columns whose headings belong together, such as ``from, to`` or ``node1, node2``."""
    names = [str(heading).lower() for heading in headings]
    sure, pairs = (
        [(names.index(a), names.index(b)) for a, b in known if a in names and b in names]
        for known in (_SURE_ENDS, _LIKELY_ENDS)
    )
    if sure:
        return sure
    stems = [match and match[1] for match in map(_NUMBERED.fullmatch, names)]
    places = [place for place, stem in enumerate(stems) if stem and stems.count(stem) == 2]
    return pairs + [(a, b) for a, b in combinations(places, 2) if stems[a] == stems[b]]


def place_of(column: Any, headings: Sequence[Hashable] | None, width: int, keyword: str) -> int:
    """A heading, an index from 0, or as in the command the text of a number from 1."""
    if headings is not None and column in headings:
        return list(headings).index(column)
    if isinstance(column, str) and column.isdecimal() and 1 <= int(column) <= width:
        return int(column) - 1
    if hasattr(column, "__index__") and -width <= column < width:
        return int(column % width)
    there = f"there are {width}" if headings is None else f"there are {', '.join(map(repr, headings))}"
    raise ValueError(f"{keyword}: {column!r} is no column; {there}")


def choose_ends(
    headings: Sequence[Hashable] | None, columns: Sequence[Any], reading: Reading, is_settled: bool
) -> tuple[int, int]:
    """The places of the two ends. Where two choices are close, the caller must say."""
    width = len(columns)
    if (given := reading.take("columns")) is not None:
        pair = [part.strip() for part in given.split(",")] if isinstance(given, str) else list(given)
        places = [place_of(column, headings, width, "columns") for column in pair]
        if len(places) != 2 or places[0] == places[1]:
            raise ValueError(f"columns must name the two ends of an edge, not {given!r}")
        return places[0], places[1]
    if width < 2:
        raise ValueError(f"a table of edges needs two columns, but this has {width}")
    rest = list(range(width))
    if width > 2 and reading.weight not in (None, "weight") and not callable(reading.weight):
        rest.remove(place_of(reading.weight, headings, width, "weight"))
    ends = (
        _by_position(rest, columns, reading, is_settled)
        if headings is None
        else _by_heading(rest, headings, columns)
    )
    is_sure = (
        headings is not None and ends and tuple(str(headings[end]).lower() for end in ends) in _SURE_ENDS
    )
    if ends is None or (not (is_sure or is_settled) and _has_rival(ends, rest, columns)):
        example = (0, 1) if headings is None else (headings[0], headings[1])
        shown = "" if headings is None else f" {reprlib.repr(list(headings))}"
        raise ValueError(
            f"it is not clear which of the {width} columns{shown} are the ends of an edge; "
            f"say which, as in columns={example!r}"
        )
    return ends


def _by_heading(
    rest: list[int], headings: Sequence[Hashable], columns: Sequence[Any]
) -> tuple[int, int] | None:
    names = [str(heading).lower() for heading in headings]
    if len(columns) == 2:
        # The other end of such a table is in its index.
        return None if "weight" in names else (0, 1)
    if len(rest) > 2:
        # In the first two columns, "key, value" and "v, w" are the ends.
        weights = {place for place in rest if names[place] in (*WEIGHT_NAMES, "w")}
        rest = [
            place for place in rest if place not in weights or (place < 2 and names[place] in ("value", "w"))
        ]
    if len(rest) > 2 or (rest and names[rest[0]] != "id"):
        rest = [
            place for place in rest if not (_INDEX.fullmatch(names[place]) and _is_unique(columns[place]))
        ]
    pairs = [pair for pair in named_ends(headings) if set(pair) <= set(rest)]
    if len(pairs) == 1 and (
        (names[pairs[0][0]], names[pairs[0][1]]) in _SURE_ENDS or min(pairs[0]) == rest[0]
    ):
        return pairs[0]
    if len(rest) == 2:
        return rest[0], rest[1]
    # Names beside numbers, or whole numbers beside fractions.
    kinds = {place: _kind(columns[place]) for place in rest}
    for kind in ("names", "whole"):
        if alike := [place for place in rest if kinds[place] == kind]:
            return (alike[0], alike[1]) if alike == rest[:2] and len(pairs) < 2 and len(alike) == 2 else None
    return None


def _by_position(
    rest: list[int], columns: Sequence[Any], reading: Reading, is_settled: bool
) -> tuple[int, int] | None:
    if len(rest) == 2:
        return rest[0], rest[1]
    if len(rest) > 3:
        return None
    first, second, third = (columns[place] for place in rest)
    if not is_settled:
        if _kind(third) == "names":
            return None
        if are_neighbours(len(first), lambda k: (first[k], second[k], third[k])):
            raise ValueError(
                "row k could list the neighbours of vertex k (give dict(enumerate(rows))), "
                'or be an edge with a weight (format="edgelist")'
            )
        if _kind(third) == "whole" and _counts_rows(first) and list(second[:-1]) != list(first[1:]):
            if 2 * len(set(third) & set(second)) > len(set(third)) > 1:
                reading.notices.append(
                    "took the first two columns as the ends, but the first may just count the rows "
                    f"(columns={(rest[1], rest[2])} skips it, and columns={(rest[0], rest[1])} keeps it)"
                )
    return rest[0], rest[1]


def _has_rival(ends: tuple[int, int], rest: list[int], columns: Sequence[Any]) -> bool:
    """Whether the chosen ends share no name, while two other columns side by side share most of theirs."""
    if len(rest) == 2 or not _names(columns[ends[0]][:_SAMPLE]).isdisjoint(
        _names(columns[ends[1]][:_SAMPLE])
    ):
        return False
    names = {place: _names(columns[place]) for place in rest}
    rivals = ((names[a], names[b]) for a, b in pairwise(rest))
    is_shared = any(2 * len(a & b) >= len(a | b) and len(a & b) >= _FEWEST_SHARED for a, b in rivals)
    return is_shared and names[ends[0]].isdisjoint(names[ends[1]])


def _names(column: Any) -> set[Hashable]:
    return (
        {v for v in column if isinstance(v, Hashable)} if isinstance(column, list) else set(column.tolist())
    )


def holds_numbers(heading: Hashable, column: Any) -> bool:
    """Whether the column could be the weights."""
    return _kind(column) != "names" and not _INDEX.fullmatch(str(heading).lower())


def _kind(column: Any) -> str:
    """``whole``, ``fractions`` or ``names``."""
    code = getattr(getattr(column, "dtype", None), "kind", None)
    if code in ("b", "i", "u"):
        return "whole"
    if code == "f":
        return "whole" if (column.round() == column).all() else "fractions"
    values = [value for value in column if not is_missing(value)]
    if not all(map(is_number, values)):
        return "names"
    return "whole" if all(isinstance(v, int) or float(v).is_integer() for v in values) else "fractions"


def _is_unique(column: Any) -> bool:
    return len(set(column)) == len(column)


def _counts_rows(column: Any) -> bool:
    return len(column) > 0 and column[0] in (0, 1) and all(v == column[0] + k for k, v in enumerate(column))
