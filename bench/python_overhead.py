"""Print what `trifree.solve` costs on a NumPy array, beside the solver's own time in the same call."""

import argparse
import statistics
import time
from collections.abc import Iterator

import numpy
from numpy.typing import NDArray

import trifree


def arrays(edge_count: int) -> Iterator[tuple[str, NDArray[numpy.int64]]]:
    """Graphs with shuffled numbering, under the kinds of names that users have."""
    random = numpy.random.default_rng(1)
    sparse = random.integers(edge_count // 3, size=(edge_count, 2))
    yield "random, mean degree 6", sparse
    yield "random, mean degree 40", random.integers(edge_count // 20, size=(edge_count, 2))

    side = int((edge_count / 3) ** 0.5) + 1
    grid = random.permutation(side * side).reshape(side, side)
    pairs = [(grid[:-1], grid[1:]), (grid[:, :-1], grid[:, 1:]), (grid[:-1, :-1], grid[1:, 1:])]
    yield (
        "triangulated grid",
        numpy.concatenate([numpy.column_stack((u.ravel(), v.ravel())) for u, v in pairs]),
    )
    yield "random, mean degree 6, 62-bit names", random.integers(2**62, size=edge_count // 3)[sparse]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=10**6)
    parser.add_argument("--runs", type=int, default=9)
    arguments = parser.parse_args()
    print("| graph | call, ms | solver, ms | ratio |\n|---|--:|--:|--:|")
    for name, edges in arrays(arguments.edges):
        calls, solves = [], []
        for _ in range(arguments.runs):
            started = time.perf_counter()
            solution = trifree.solve(edges, threads=1)
            calls.append(time.perf_counter() - started)
            solves.append(solution.solve_seconds)
            if not solution.proved:
                raise SystemExit(f"{name}: no proof")
        call, solve = statistics.median(calls), statistics.median(solves)
        print(f"| {name} | {call * 1e3:.1f} | {solve * 1e3:.1f} | {call / solve:.2f} |")


if __name__ == "__main__":
    main()
