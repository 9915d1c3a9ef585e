"""The tables that compare with another build of trifree, such as the last release."""

from __future__ import annotations

import statistics
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from tools import milliseconds, print_table
from weighted_setup import LEAST_EDGES, QUICK_SECONDS, Rows, Setup, against, verdict
from weighted_tools import PROBLEMS, Case

LISTED_LOSSES = 3
# A name, and the arguments of the command.
Job = tuple[str, Sequence[str | Path]]


def compare(setup: Setup, title: str, jobs: Iterable[Job]) -> None:
    if not setup.baseline:
        print(f"\n{title}: this table needs --baseline.")
        return
    builds = (setup.bench, replace(setup.bench, program=setup.baseline))
    ratios: dict[str, float] = {}
    lost: list[str] = []

    def rows() -> Rows:
        for name, arguments in jobs:
            pairs = [[build.trifree(arguments) for build in builds]]
            new, old = pairs[0]
            if max(new.solve_seconds, old.solve_seconds) < QUICK_SECONDS:
                pairs += [[build.trifree(arguments) for build in builds] for _ in range(setup.runs - 1)]
            if new.is_proved and old.is_proved and new.weight != old.weight:
                sys.exit(f"{name}: this build proves {new.weight}, and the baseline {old.weight}")
            if old.is_proved and not new.is_proved:
                lost.append(name)
            ours, theirs = (statistics.median(pair[side].solve_seconds for pair in pairs) for side in (0, 1))
            ratios[name] = theirs / ours
            yield [name, verdict(new), milliseconds(ours), *against(theirs, 0, ours)]

    header = ["input", "result", "this build", "baseline", "baseline / this"]
    print_table(f"{title}, beside the baseline, in milliseconds", header, rows())
    mean = statistics.geometric_mean(ratios.values())
    slower = sorted((name for name in ratios if ratios[name] < 1), key=ratios.__getitem__)
    worst = "; ".join(f"{name} ({ratios[name]:.2f})" for name in slower[:LISTED_LOSSES])
    print(f"\nBaseline / this on {len(ratios)} inputs: geometric mean {mean:.2f}.")
    print(f"Slower on {len(slower)}, at worst {worst}." if slower else "Slower on none.")
    print(f"Proofs lost: {'; '.join(lost) or 'none'}.")


def graphs(setup: Setup) -> None:
    cases = [case for capacity in (2, 1) for group in setup.cases(capacity) for case in group]
    for size in (size for size in (10**4, 10**5, 10**6) if size <= setup.most_edges):
        path = setup.bench.generated(f"geometric-{size}", "geometric", size, 1)
        cases.append(Case(path.stem, path, "2-matching"))
    jobs: list[Job] = [
        (f"{case.name}, {case.problem}", [*PROBLEMS[case.problem], case.path, "--weight", "3"])
        for case in cases
        if case.edges >= LEAST_EDGES // 2
    ]
    compare(setup, "Networks, neighbour graphs and random points", jobs)


def tsplib(setup: Setup) -> None:
    files = [
        row["file"] for row in setup.bench.listed("TSPLIB.tsv") if int(row["vertices"]) <= setup.most_edges
    ]
    jobs: list[Job] = [(file.split(".")[0], ["factor", setup.bench.find(file)]) for file in files]
    compare(setup, "The cheapest 2-factor of TSPLIB's complete graphs", jobs)


def maximize(setup: Setup) -> None:
    """The baseline may be quadratic here, so it gets only the smallest size of each family."""
    bench, sizes = setup.bench, [size // setup.shrink for size in (2_500, 10_000, 40_000)]

    def arguments(path: Path) -> list[str | Path]:
        return ["factor", path, "--maximize"]

    jobs: list[Job] = [
        (f"{name}, {sizes[0]:,}", arguments(bench.family(name, sizes[0]))) for name in ("line", "lattice")
    ]
    if setup.shrink == 1:
        jobs.append(("usa13509", arguments(bench.find("usa13509.tsp*"))))
    compare(setup, "The heaviest 2-factor", jobs)

    def rows() -> Rows:
        for name in ("line", "lattice"):
            previous = None
            for size in sizes:
                answer = bench.trifree(arguments(bench.family(name, size)))
                seconds = answer.solve_seconds
                yield [
                    name,
                    size,
                    verdict(answer),
                    milliseconds(seconds),
                    f"{seconds / previous:.1f}" if previous else "",
                ]
                previous = seconds
                if seconds > setup.lemon_limit / 4:
                    break

    print_table("The growth of the heaviest 2-factor", ["family", "points", "result", "ms", "growth"], rows())
