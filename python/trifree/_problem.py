"""What the native module takes: vertices as numbers, packed into bytes."""

import operator
import reprlib
from array import array
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple

MAX_THREADS = 1024


class Numbered(NamedTuple):
    """A graph with its constraints."""

    vertex_count: int
    edges: bytes
    forbid: bytes | None = None
    capacities: bytes | None = None


class Limits(NamedTuple):
    """What a search may spend. No threads means all cores."""

    seconds: float
    threads: int


class Scene(NamedTuple):
    """What a picture shows."""

    kind: str
    shown: bytes
    certificate: tuple[bytes, bytes, bytes] | None
    around: int | None


def limits(time_limit: float | None, threads: int | None) -> Limits:
    """Check the caller's limits."""
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit must be a number of seconds that is not negative, not {time_limit!r}")
    if threads is not None and not 0 <= operator.index(threads) <= MAX_THREADS:
        raise ValueError(f"threads must be between 0 and {MAX_THREADS}, not {threads!r}")
    return Limits(float("inf") if time_limit is None else time_limit, threads or 0)


def pack(numbers: Iterable[int]) -> bytes:
    """Pack vertex numbers."""
    return array("I", numbers).tobytes()


def pack_rows(rows: Iterable[Any], width: int, number: Callable[[Hashable], int], what: str) -> bytes:
    """Pack pairs or triples of names, each looked up by ``number``."""
    if isinstance(rows, str | bytes) or not isinstance(rows, Iterable):
        raise TypeError(f"{what} must be an iterable of {width} vertices each, not {type(rows).__name__}")
    numbers = array("I")
    for position, row in enumerate(rows):
        # A string would fall apart into letters.
        if isinstance(row, str | bytes) or not isinstance(row, Iterable):
            raise TypeError(f"item {position} of {what} must be {width} vertices, not {reprlib.repr(row)}")
        names = tuple(row)
        if len(names) != width:
            raise ValueError(f"item {position} of {what} must be {width} vertices, not {reprlib.repr(row)}")
        try:
            numbers.extend(map(number, names))
        except TypeError as error:
            raise TypeError(f"item {position} of {what}, {reprlib.repr(row)}: {error}") from error
    return numbers.tobytes()
