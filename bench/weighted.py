"""Measure the weighted solver and its peers, and print their tables for docs/benchmarks.md."""

from __future__ import annotations

import argparse
import shlex
import statistics
import sys
from collections.abc import Callable, Sequence
from dataclasses import fields
from decimal import Decimal
from functools import partial
from pathlib import Path

import tools
import weighted_baseline
import weighted_hard
from tools import milliseconds, print_table
from weighted_setup import LEAST_EDGES, Rows, Setup, against, verdict
from weighted_tools import Answer, Bench, Case, run_python_peer

# HiGHS runs until it has been this many times slower than trifree, if that is longer than its limit.
HIGHS_LEAD = 100
# A library that has been stopped this often in a row is not tried on larger graphs.
MOST_STOPS = 3


def require_within(name: str, answer: Answer, optimum: str) -> None:
    if not min(answer.weight, answer.bound) <= Decimal(optimum) <= max(answer.weight, answer.bound):
        sys.exit(
            f"{name}: the optimum is {optimum}, but trifree has {answer.weight} and the bound {answer.bound}"
        )


def networks(setup: Setup) -> None:
    bench, proved = setup.bench, list[bool]()

    def rows() -> Rows:
        for row in bench.listed("NETWORKS.tsv"):
            file, weights = row["file"], row["weights"]
            if weights == "value":
                answer = bench.trifree(["solve", bench.find(file), "--weight", weights])
            elif (case := bench.network(file, weights)).edges <= setup.most_edges:
                answer = bench.solve(case)
            else:
                continue
            require_within(file, answer, row["heaviest"])
            proved.append(answer.is_proved)
            yield [
                file,
                weights,
                answer.edges,
                f"{answer.weight:,}",
                verdict(answer),
                milliseconds(answer.solve_seconds),
            ]

    print_table("The heaviest 2-matching", ["graph", "weights", "edges", "weight", "result", "ms"], rows())
    print(f"\n{sum(proved)} of {len(proved)} known optima are reproduced and proved.")


def tsplib(setup: Setup) -> None:
    answers: dict[str, Answer] = {}
    known: list[bool] = []
    shares: list[float] = []

    def rows() -> Rows:
        for row in setup.bench.listed("TSPLIB.tsv"):
            if int(row["vertices"]) > setup.most_edges:
                continue
            name, path, tour = row["file"].split(".")[0], setup.bench.find(row["file"]), int(row["best_tour"])
            answers[name] = answer = setup.bench.trifree(["factor", path])
            plain = setup.bench.trifree(["factor", path, "--allow-triangles"]).bound
            if row["cheapest_factor"]:
                require_within(name, answer, row["cheapest_factor"])
                known.append(answer.is_proved)
            if tour > plain:
                shares.append(float((answer.bound - plain) / (tour - plain)))
            costs = [int(plain), int(answer.weight), tour, f"{shares[-1]:.0%}" if tour > plain else ""]
            usage = [f"{answer.whole_seconds:.2f}", round(answer.peak_bytes / 2**20)]
            yield [name, int(row["vertices"]), *costs, verdict(answer), *usage]

    header = [
        "instance",
        "points",
        "plain 2-factor",
        "triangle-free",
        "best tour",
        "closed",
        "result",
        "s",
        "MiB",
    ]
    print_table("The cheapest 2-factor of TSPLIB's complete graphs: the whole command", header, rows())
    gaps = [f"{name} ({verdict(answer)})" for name, answer in answers.items() if not answer.is_proved]
    print(f"\n{len(answers) - len(gaps)} of {len(answers)} are proved.")
    print(f"{sum(known)} of {len(known)} known optima are reproduced and proved.")
    print(f"Not proved: {', '.join(gaps) or 'none'}.")
    print(f"The largest peak is {max(answer.peak_bytes for answer in answers.values()) / 2**20:.0f} MiB.")
    mean, median = statistics.mean(shares), statistics.median(shares)
    print(f"On {len(shares)}, the plain 2-factor is cheaper than the best tour.")
    print(f"The bound closes {mean:.0%} of that distance in the mean, and {median:.0%} in the median.")


def lemon(setup: Setup, capacity: int) -> None:
    of_networks, of_points = setup.cases(capacity)
    groups = {
        "networks": [case for case in of_networks if case.edges >= LEAST_EDGES],
        "neighbour graphs": of_points,
    }
    ratios: dict[Case, float] = {}

    def row(case: Case) -> Sequence[object]:
        answer, ours, theirs, _ = setup.beside(setup.bench.lemon(case), case, lambda _: setup.lemon_limit)
        ratios[case] = (theirs or setup.lemon_limit) / ours
        return [
            case.name,
            case.edges,
            verdict(answer),
            milliseconds(ours),
            *against(theirs, setup.lemon_limit, ours),
        ]

    groups["graphs in all"] = [case for group in groups.values() for case in group]
    header = ["graph", "edges", "result", "trifree", "LEMON", "LEMON / trifree"]
    print_table(
        f"Capacity {capacity} beside LEMON, in milliseconds", header, map(row, groups["graphs in all"])
    )
    print()
    for name, group in groups.items():
        if found := [ratios[case] for case in group]:
            mean = statistics.geometric_mean(found)
            print(
                f"LEMON / trifree on {len(found)} {name}: geometric mean {mean:.2f}, least {min(found):.2f}."
            )
    losses = [f"{case.name} ({1 / ratio:.2f} times)" for case, ratio in ratios.items() if ratio < 1]
    print(f"trifree is slower on {'; '.join(losses) or 'none of them'}.")


def libraries(setup: Setup) -> None:
    stops = {"networkx": 0, "rustworkx": 0}

    def rows() -> Rows:
        cases = sorted((case for group in setup.cases(1) for case in group), key=lambda case: case.edges)
        # Every third is enough to show the trend.
        for case in [case for case in cases if case.edges >= LEAST_EDGES // 10][::3]:
            if min(stops.values()) >= MOST_STOPS:
                return
            answer, ours = setup.solve(case)
            cells: list[object] = [case.name, case.edges, milliseconds(ours)]
            for peer, count in stops.items():
                if count >= MOST_STOPS:
                    cells += ["not run", ""]
                    continue
                theirs = run_python_peer(peer, case, setup.peer_limit, answer)
                stops[peer] = 0 if theirs else count + 1
                cells += against(theirs, setup.peer_limit, ours)
            yield cells

    header = ["graph", "edges", "trifree", "networkx", "ratio", "rustworkx", "ratio"]
    print_table("Capacity 1 beside networkx and rustworkx, in milliseconds", header, rows())


def highs(setup: Setup) -> None:
    ratios: list[float] = []

    def row(case: Case) -> Sequence[object]:
        answer, ours = setup.solve(case)
        limit = max(setup.peer_limit, HIGHS_LEAD * ours)
        theirs = run_python_peer(case.problem, case, limit, answer)
        if (theirs or limit) > 1:
            ratios.append((theirs or limit) / ours)
        return [case.name, case.edges, verdict(answer), milliseconds(ours), *against(theirs, limit, ours)]

    cases = [case for group in setup.cases(2) for case in group if case.edges >= LEAST_EDGES // 10]
    header = ["graph", "edges", "result", "trifree", "HiGHS", "HiGHS / trifree"]
    print_table("Beside HiGHS with lazy triangles, in milliseconds", header, map(row, cases))
    if ratios:
        print(f"\nOn the {len(ratios)} that take HiGHS over a second, the least ratio is {min(ratios):,.0f}.")


def growth(setup: Setup) -> None:
    def rows() -> Rows:
        previous = None
        for size in (size for size in (10**4, 10**5, 10**6) if size <= setup.most_edges):
            path = setup.bench.generated(f"geometric-{size}", "geometric", size, 1)
            answer, seconds = setup.solve(Case(path.stem, path, "2-matching"))
            factor = f"{seconds / previous:.1f}" if previous else ""
            yield [
                size,
                answer.edges,
                verdict(answer),
                milliseconds(seconds),
                factor,
                answer.peak_bytes // answer.edges,
            ]
            previous = seconds

    header = ["vertices", "edges", "result", "ms", "growth", "peak bytes an edge"]
    print_table("The heaviest 2-matching of a random geometric graph, by length", header, rows())


SECTIONS: dict[str, Callable[[Setup], None]] = {
    "networks": networks,
    "tsplib": tsplib,
    "lemon2": partial(lemon, capacity=2),
    "lemon1": partial(lemon, capacity=1),
    "libraries": libraries,
    "highs": highs,
    "growth": growth,
    "families": weighted_hard.beside_lemon,
    "further": weighted_hard.further,
    "perfect": weighted_hard.perfect,
    "ruler": weighted_hard.ruler,
    "baseline-graphs": weighted_baseline.graphs,
    "baseline-tsplib": weighted_baseline.tsplib,
    "baseline-maximize": weighted_baseline.maximize,
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    add = parser.add_argument
    add("folder", type=Path, help="holds NETWORKS.tsv, TSPLIB.tsv and the files that they name, at any depth")
    add("--inputs", type=Path, default=tools.ROOT / "target" / "weighted", help="keeps the generated graphs")
    add("--only", nargs="+", choices=SECTIONS, default=list(SECTIONS), help="the tables to print")
    add("--runs", type=int, default=3, help="runs behind each median")
    add("--lemon-limit", type=float, default=15, help="seconds for one run of LEMON")
    add("--peer-limit", type=float, default=2, help="seconds for one run of the other peers")
    add(
        "--lead",
        type=float,
        default=3,
        help="on generated families, stop a peer at this multiple of our time",
    )
    add("--shrink", type=int, default=1, help="divide the sizes of the generated families by this")
    add(
        "--perfect-peer",
        type=shlex.split,
        help="a command that takes a time limit in seconds, reads `u v weight` lines, and prints the weight "
        "of the cheapest perfect matching and its seconds; at the limit, it ends itself by SIGALRM",
    )
    add("--baseline", type=Path, help="another build of the command, for the baseline tables")
    add(
        "--most-edges",
        type=int,
        default=10**9,
        help="skip graphs with more edges, and point sets with more points",
    )
    add(
        "--binaries", type=Path, help="use the command and the examples in this folder, and do not build them"
    )
    given = parser.parse_args()
    if not given.binaries:
        tools.build()
    given.inputs.mkdir(parents=True, exist_ok=True)
    binaries = given.binaries or tools.RELEASE
    bench = Bench(given.folder, given.inputs.resolve(), binaries, binaries / "trifree")
    setup = Setup(bench, **{field.name: getattr(given, field.name) for field in fields(Setup)[1:]})
    for name in given.only:
        SECTIONS[name](setup)


if __name__ == "__main__":
    main()
