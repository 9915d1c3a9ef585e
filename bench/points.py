"""Print what points from an array cost: the time beside a TSPLIB file, and the memory in five dimensions.

Each run is a process of its own that calls `trifree.factor` on one thread, so the package must be installed.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy
from numpy.typing import NDArray

import trifree

#: Whole coordinates below this, so that the file and the array hold the same points.
SIDE = 10**6
MAX_RATIO = 1.5
MAX_MEBIBYTES = 200


def plane(count: int, seed: int) -> NDArray[numpy.int64]:
    return numpy.random.default_rng(seed).integers(SIDE, size=(count, 2))


def run_here(path: Path) -> None:
    """Solve one input, and print the measurements as JSON. The time includes reading."""
    points = numpy.load(path) if path.suffix == ".npy" else None
    started, cpu = time.perf_counter(), time.process_time()
    result = (
        trifree.factor(path, threads=1)
        if points is None
        else trifree.factor(points, format="points", threads=1)
    )
    times = {"seconds": time.perf_counter() - started, "cpu": time.process_time() - cpu}
    # The peak that `getrusage` gives would include that of the parent process.
    mebibytes = int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    print(json.dumps(times | {"mebibytes": mebibytes, "proved": result.proved}))


def measure(path: Path) -> dict[str, float]:
    command = [sys.executable, "-W", "ignore", __file__, "--run", str(path)]
    found: dict[str, float] = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return found


def verdict(run: dict[str, float]) -> str:
    return "proved" if run["proved"] else "a gap"


def time_table(folder: Path, count: int, seeds: int, clock: str) -> None:
    from weighted_families import tsplib_text  # It loads SciPy, which a measured process must not.

    print(
        f"The cheapest 2-factor of {count:,} random points of the plane (target: a ratio of {MAX_RATIO}).\n"
    )
    print("| seed | `.tsp` file, s | array, s | ratio | file | array |\n|--:|--:|--:|--:|---|---|")
    ratios = []
    for seed in range(1, seeds + 1):
        (folder / "points.tsp").write_text(tsplib_text(plane(count, seed)))
        numpy.save(folder / "points.npy", plane(count, seed).astype(float))
        file, array = measure(folder / "points.tsp"), measure(folder / "points.npy")
        ratios.append(array[clock] / file[clock])
        times = f"{file[clock]:.2f} | {array[clock]:.2f} | {ratios[-1]:.2f}"
        print(f"| {seed} | {times} | {verdict(file)} | {verdict(array)} |")
    print(f"| median | | | {statistics.median(ratios):.2f} | | |\n")


def memory_table(folder: Path, count: int, clock: str) -> None:
    print(f"The same for {count:,} points in five dimensions (target: proved in {MAX_MEBIBYTES} MiB).\n")
    print("| points | s | peak of the process, MiB | result |\n|---|--:|--:|---|")
    random = numpy.random.default_rng(1)
    for name, points in [("uniform", random.random((count, 5))), ("normal", random.normal(size=(count, 5)))]:
        numpy.save(folder / "points.npy", points)
        run = measure(folder / "points.npy")
        print(f"| {name} | {run[clock]:.2f} | {run['mebibytes']:.0f} | {verdict(run)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["time", "memory"])
    parser.add_argument("--plane", type=int, default=100_000, help="how many points of the plane")
    parser.add_argument("--space", type=int, default=20_000, help="how many points in five dimensions")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument(
        "--clock", choices=["seconds", "cpu"], default="seconds", help="cpu suits a busy machine"
    )
    parser.add_argument("--run", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.run:
        return run_here(arguments.run)
    with tempfile.TemporaryDirectory() as folder:
        if arguments.only != "memory":
            time_table(Path(folder), arguments.plane, arguments.seeds, arguments.clock)
        if arguments.only != "time":
            memory_table(Path(folder), arguments.space, arguments.clock)


if __name__ == "__main__":
    main()
