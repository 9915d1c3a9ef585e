"""The tables on generated families: beside LEMON, beside a solver for perfect matchings, and alone."""

from __future__ import annotations

import statistics
from collections.abc import Iterable

import weighted_families as families
from tools import milliseconds, print_table
from weighted_setup import Rows, Setup, against, verdict
from weighted_tools import Case

SPARSE_SIZE = 200_000
DENSE_SIZE = 1_500
FURTHER_SIZE = 50_000
PERFECT_SIZE = 300_000
RULER_SIZE = 100_000


def table(setup: Setup, title: str, sizes: Iterable[tuple[str, int]]) -> None:
    """Growth is the steps over those at a tenth of the vertices."""
    bench = setup.bench

    def rows() -> Rows:
        for name, size in sizes:
            size //= setup.shrink
            for capacity, problem in enumerate(("matching", "2-matching"), 1):
                case, tenth = (Case(name, bench.family(name, n), problem) for n in (size, size // 10))
                answer, ours, theirs, limit = setup.beside(bench.lemon(case), case, lambda s: setup.lead * s)
                growth = f"{answer.steps / bench.solve(tenth).steps:.1f}"
                cells = [verdict(answer), growth, milliseconds(ours), *against(theirs, limit, ours)]
                yield [name, size, case.edges, capacity, *cells]

    header = [
        "family",
        "vertices",
        "edges",
        "capacity",
        "result",
        "growth of steps",
        "trifree",
        "LEMON",
        "ratio",
    ]
    print_table(f"{title} beside LEMON, in milliseconds", header, rows())


def beside_lemon(setup: Setup) -> None:
    sizes = dict.fromkeys(families.SPARSE, SPARSE_SIZE) | dict.fromkeys(families.DENSE, DENSE_SIZE)
    table(setup, "Ties, hubs and weights from the vertices", sizes.items())


def further(setup: Setup) -> None:
    table(setup, "Further hard families", ((name, FURTHER_SIZE) for name in families.FURTHER))


def ruler(setup: Setup) -> None:
    size = RULER_SIZE // setup.shrink

    def rows() -> Rows:
        for flags in ([], ["--time-limit", "2"], ["--maximize"]):
            answer = setup.bench.trifree(["factor", setup.bench.family("ruler", size), *flags])
            command = f"`{' '.join(['factor', *flags])}`"
            yield [command, verdict(answer), f"{answer.whole_seconds:.2f}", answer.peak_bytes >> 20]

    print_table(f"{size:,} evenly spaced points on a line", ["command", "result", "s", "MiB"], rows())


def perfect(setup: Setup) -> None:
    if not (peer := setup.perfect_peer):
        print("\nThe table of perfect matchings needs --perfect-peer.")
        return
    ratios: list[float] = []

    def rows() -> Rows:
        for name in families.PERFECT:
            case = Case(name, setup.bench.family(name, PERFECT_SIZE // setup.shrink), "perfect matching")
            answer, ours, theirs, limit = setup.beside([peer], case, lambda _: setup.lemon_limit)
            ratios.append((theirs or limit) / ours)
            yield [name, case.edges, verdict(answer), milliseconds(ours), *against(theirs, limit, ours)]

    header = ["family", "edges", "result", "trifree", "peer", "peer / trifree"]
    title = f"The cheapest perfect matching of {PERFECT_SIZE // setup.shrink:,} vertices, in milliseconds"
    print_table(title, header, rows())
    print(
        f"\nPeer / trifree: geometric mean {statistics.geometric_mean(ratios):.2f}, least {min(ratios):.2f}."
    )
