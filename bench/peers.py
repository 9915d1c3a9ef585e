"""Timing trifree beside LEMON and HiGHS on one graph."""

from __future__ import annotations

import statistics
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from tools import GRAPHS, LEMON, ROOT, Answer, check_seconds, output_of, run, solve

LEMON_MODES = [(start, scan) for start in ("greedy", "default") for scan in ("sparse", "dense")]
LEMON_LIMIT = 15.0
HIGHS_LIMIT = 40.0


@dataclass(frozen=True)
class LemonRun:
    mode: tuple[str, str]
    size: int
    seconds: float
    gadget_seconds: float


@dataclass(frozen=True)
class Comparison:
    """Medians, in seconds. LEMON's are None if every mode ran out of time."""

    answer: Answer
    trifree: float
    check: float
    lemon: float | None
    lemon_search: float | None
    lemon_mode: str


def export(graph: Path, scratch: Path) -> Path:
    """The graph in the plain form that the peers read."""
    run([GRAPHS, "export", graph], scratch / "exported.txt")
    return scratch / "exported.txt"


def run_lemon(exported: Path, mode: tuple[str, str], limit: float | None) -> LemonRun | None:
    try:
        # The two spare seconds are for reading the graph.
        size, seconds, gadget = output_of([LEMON, *mode], exported, limit and limit + 2).split()
    except subprocess.TimeoutExpired:
        return None
    return LemonRun(mode, int(size), float(seconds), float(gadget))


def best_lemon_run(exported: Path) -> LemonRun | None:
    """Try every mode, and stop each once it is slower than the best so far. Quick ones get three tries."""
    best: LemonRun | None = None
    for _ in range(3):
        for mode in LEMON_MODES:
            result = run_lemon(exported, mode, best.seconds if best else LEMON_LIMIT)
            if result and (best is None or result.seconds < best.seconds):
                best = result
        if best is None or best.seconds > 0.1:
            break
    return best


def compare_with_lemon(graph: Path, exported: Path, runs: int) -> Comparison:
    """Run trifree and LEMON's best mode in turn, each time in a new process."""
    best = best_lemon_run(exported)
    answers: list[Answer] = []
    rivals = [best] if best and best.seconds > 2 else []
    is_quick = best is not None and not rivals
    for _ in range(runs):
        answers.append(solve(graph))
        if best and is_quick and (again := run_lemon(exported, best.mode, None)):
            rivals.append(again)
    if best and best.size < answers[0].size:
        sys.exit(f"{graph}: LEMON finds fewer edges with triangles than trifree without")
    return Comparison(
        answer=answers[0],
        trifree=statistics.median(answer.solve_seconds for answer in answers),
        check=check_seconds(graph, runs),
        lemon=statistics.median(rival.seconds for rival in rivals) if best else None,
        lemon_search=statistics.median(rival.seconds - rival.gadget_seconds for rival in rivals)
        if best
        else None,
        lemon_mode=" ".join(best.mode) if best else "none",
    )


def run_highs(exported: Path, mode: str, optimum: int) -> float | None:
    command = [sys.executable, str(ROOT / "bench" / "highs.py"), mode, str(HIGHS_LIMIT)]
    try:
        result = output_of(command, exported, HIGHS_LIMIT + 3).split()
    except subprocess.TimeoutExpired:
        return None
    if not result:
        return None
    if int(result[0]) != optimum:
        sys.exit(f"HiGHS finds {result[0]} edges where trifree proves {optimum}")
    return float(result[1])


def best_highs_seconds(exported: Path, optimum: int) -> float | None:
    """The better of the two programs, which run side by side; None if both time out."""
    with ThreadPoolExecutor(2) as pool:
        times = pool.map(lambda mode: run_highs(exported, mode, optimum), ("upfront", "lazy"))
    return min((seconds for seconds in times if seconds is not None), default=None)
