"""Measure trifree and its peers, and print the tables of docs/performance.md."""

from __future__ import annotations

import argparse
import statistics
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path

import tools
from peers import HIGHS_LIMIT, LEMON_LIMIT, Comparison, best_highs_seconds, compare_with_lemon, export
from tools import GRAPHS, TRIFREE, milliseconds, print_table

FAMILIES = ("cactus", "strip", "inflated", "geometric", "authors", "mesh")
Rows = Iterator[Sequence[object]]


@dataclass(frozen=True)
class Setup:
    graphs: list[Path]
    scratch: Path
    runs: int
    highs: bool
    plot: Path | None

    def generate(self, family: str, vertices: int, copies: int = 1, seed: int = 1) -> Path:
        path = self.scratch / f"{family}-{vertices}-{copies}-{seed}.txt"
        if not path.exists():
            tools.run([GRAPHS, "generate", family, vertices, "--copies", copies, "--seed", seed], path)
        return path

    def medians(self, *measures: Callable[[], float]) -> list[float]:
        """Take the measures in turn, so that a drift in the machine's speed touches all alike."""
        rounds = [[measure() for measure in measures] for _ in range(self.runs)]
        return [statistics.median(times) for times in zip(*rounds, strict=True)]


def lemon_cells(result: Comparison) -> list[str]:
    if result.lemon is None:
        return [f"> {milliseconds(LEMON_LIMIT)}", f"> {LEMON_LIMIT / result.trifree:.0f}"]
    return [milliseconds(result.lemon), f"{result.lemon / result.trifree:.1f}"]


def real(setup: Setup) -> None:
    results: list[tuple[Comparison, float | None]] = []

    def rows() -> Rows:
        for graph in setup.graphs:
            exported = export(graph, setup.scratch)
            result = compare_with_lemon(graph, exported, setup.runs)
            highs = best_highs_seconds(exported, result.answer.size) if setup.highs else None
            results.append((result, highs))
            counts = [result.answer.vertices, result.answer.edges, result.answer.size]
            times = [milliseconds(result.check), milliseconds(result.trifree), *lemon_cells(result)]
            stopped = f"> {milliseconds(HIGHS_LIMIT)}" if setup.highs else "not run"
            yield [graph.name, *counts, *times, milliseconds(highs) if highs else stopped]

    header = [
        "graph",
        "vertices",
        "edges",
        "optimum",
        "check",
        "trifree",
        "LEMON",
        "LEMON / trifree",
        "HiGHS",
    ]
    print_table("Real graphs, in milliseconds", header, rows())
    large = [result for result, _ in results if result.answer.edges >= 10_000]
    for what, ratios in (
        ("LEMON", [(result.lemon or LEMON_LIMIT) / result.trifree for result in large]),
        ("LEMON's search alone", [(result.lemon_search or LEMON_LIMIT) / result.trifree for result in large]),
    ):
        if ratios:
            mean, least = statistics.geometric_mean(ratios), min(ratios)
            print(f"\n{what} / trifree, on {len(large)} large graphs: mean {mean:.1f}, least {least:.1f}")
    if setup.plot:
        import plot  # Only this needs matplotlib.

        plot.draw(results, setup.plot)


def families(setup: Setup) -> None:
    def solve_new(family: str, size: int, seeds: Iterator[int]) -> float:
        return tools.solve(setup.generate(family, size, seed=next(seeds))).solve_seconds

    def row(family: str) -> Sequence[object]:
        large = setup.generate(family, 10**6)
        result = compare_with_lemon(large, export(large, setup.scratch), 1)
        # The cost of the last few trails is a matter of luck, so each run has a new graph.
        times = setup.medians(*(partial(solve_new, family, size, count(1)) for size in (10**5, 10**6)))
        result = replace(result, trifree=times[1])
        growth = f"{times[1] / times[0]:.1f}"
        return [
            family,
            result.answer.edges,
            *map(milliseconds, times),
            growth,
            milliseconds(result.check),
            *lemon_cells(result),
        ]

    header = [
        "family",
        "edges at 10⁶",
        "10⁵",
        "10⁶",
        "growth",
        "check at 10⁶",
        "LEMON at 10⁶",
        "LEMON / trifree",
    ]
    print_table("Generated graphs, in milliseconds", header, map(row, FAMILIES))


def memory(setup: Setup) -> None:
    def rows() -> Rows:
        largest = sorted(setup.graphs, key=lambda graph: tools.solve(graph).vertices)[-1:]
        for graph in [*largest, setup.generate("geometric", 33_500_000)]:
            usage = tools.run([TRIFREE, "solve", graph], setup.scratch / "summary.txt")
            counts = (setup.scratch / "summary.txt").read_text().splitlines()[0].removeprefix("graph").strip()
            yield [graph.name, counts, f"{usage.seconds:.1f}", round(usage.peak_mib)]

    print_table("The whole command, on all cores", ["graph", "size", "seconds", "peak MiB"], rows())


def reading(setup: Setup) -> None:
    graph = setup.generate("geometric", 10**6)
    times = setup.medians(
        lambda: tools.solve(graph).read_seconds, lambda: tools.run(["wc", "-w", graph]).seconds
    )
    rows = zip(
        ("trifree", "`wc -w`"),
        (round(graph.stat().st_size / 1e6 / seconds) for seconds in times),
        strict=True,
    )
    print_table("Reading a shuffled edge list of integers", ["reader", "MB/s"], rows)


def stream(setup: Setup) -> None:
    graphs = setup.scratch / "10.g6"
    geng, one, two = setup.medians(
        lambda: tools.run([tools.geng(), "-q", 10], graphs).seconds,
        lambda: tools.run([TRIFREE, "solve", graphs, "--threads", 1]).seconds,
        lambda: tools.run([TRIFREE, "solve", graphs, "--threads", 2]).seconds,
    )
    peak = round(tools.run([TRIFREE, "solve", graphs, "--threads", 2]).peak_mib)
    row = [f"{geng:.1f}", f"{one:.1f}", f"{one / geng:.1f}", f"{two:.1f}", f"{one / two:.2f}", peak]
    header = ["`geng 10`", "1 thread", "1 thread / `geng`", "2 threads", "speed-up", "peak MiB"]
    print_table("Every graph on 10 vertices, in seconds", header, [row])


def threads(setup: Setup) -> None:
    def row(family: str) -> Sequence[object]:
        graph = setup.generate(family, 10**5, copies=16)
        one, two = setup.medians(
            lambda: tools.solve(graph, 1).solve_seconds, lambda: tools.solve(graph, 2).solve_seconds
        )
        return [family, milliseconds(one), milliseconds(two), f"{one / two:.2f}"]

    title = "16 graphs of 10⁵ vertices shuffled into one, in milliseconds"
    print_table(title, ["family", "1 thread", "2 threads", "speed-up"], map(row, FAMILIES))


SECTIONS = {section.__name__: section for section in (real, families, memory, reading, stream, threads)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder", type=Path, nargs="?", help="real graphs, one a file; .tsv, .md and .g6 are skipped"
    )
    parser.add_argument(
        "--only", nargs="+", choices=SECTIONS, default=list(SECTIONS), help="the tables to print"
    )
    parser.add_argument("--runs", type=int, default=5, help="runs behind each median (default 5)")
    parser.add_argument("--no-highs", action="store_true", help="skip HiGHS, which takes most of the time")
    parser.add_argument("--plot", type=Path, help="write the plot of the real graphs here")
    arguments = parser.parse_args()
    files = arguments.folder.iterdir() if arguments.folder else ()
    graphs = [path for path in files if path.is_file() and path.suffix not in (".tsv", ".md", ".g6")]
    tools.build()
    graphs.sort(key=lambda graph: tools.solve(graph).edges)
    with tempfile.TemporaryDirectory() as scratch:
        setup = Setup(graphs, Path(scratch), arguments.runs, not arguments.no_highs, arguments.plot)
        for name in arguments.only:
            SECTIONS[name](setup)


if __name__ == "__main__":
    main()
