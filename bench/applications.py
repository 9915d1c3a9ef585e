"""Print the tables of docs/applications.md for a folder of graphs.

Needs cargo, and for the peers `pip install networkx elkai`. Files that hold no single graph are skipped.
"""

import argparse
import json
import multiprocessing
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from tools import ROOT, print_table

# Beyond these sizes a peer needs minutes, or a distance matrix that does not fit.
NETWORKX_VERTICES = 5_000
LKH_VERTICES = 5_000
# Below this size the fixed budget of local search, not the graph, decides the time.
TIMED_VERTICES = 100_000

Edges = list[tuple[int, int]]
Peer = Callable[[Any, int, Edges], int | None]


@dataclass
class Row:
    """What was measured on one graph."""

    name: str
    own: dict[str, float]
    networkx_dfs: str
    networkx_mst: str
    lkh: str


def augment_tree(networkx: Any, graph: Any, tree: Any) -> int | None:
    """Return the size of `tree` once networkx has made it 2-edge-connected, or None if it cannot."""
    spare = [edge for edge in graph.edges if not tree.has_edge(*edge)]
    try:
        tree.add_edges_from(list(networkx.k_edge_augmentation(tree, 2, avail=spare)))
    except networkx.NetworkXException:
        return None
    return int(tree.number_of_edges()) if networkx.is_k_edge_connected(tree, 2) else None


def networkx_on_dfs_tree(networkx: Any, _n: int, edges: Edges) -> int | None:
    """Augment a depth-first tree."""
    graph = networkx.Graph(edges)
    return augment_tree(networkx, graph, networkx.Graph(list(networkx.dfs_edges(graph))))


def networkx_on_spanning_tree(networkx: Any, _n: int, edges: Edges) -> int | None:
    """Augment the tree of `minimum_spanning_tree`."""
    graph = networkx.Graph(edges)
    return augment_tree(networkx, graph, networkx.minimum_spanning_tree(graph))


def lkh_tour(elkai: Any, n: int, edges: Edges) -> int | None:
    """Return the cost of one run of LKH on the full matrix."""
    matrix = [[0 if u == v else 2 for v in range(n)] for u in range(n)]
    for u, v in edges:
        matrix[u][v] = matrix[v][u] = 1
    order = elkai.DistanceMatrix(matrix).solve_tsp(runs=1)[:n]
    if sorted(order) != list(range(n)):
        return None
    return sum(matrix[order[k - 1]][order[k]] for k in range(n))


def report(peer: Peer, package: str, path: Path, pipe: Connection) -> None:
    """Run `peer` in this process and send back its table cell."""
    module = import_module(package)
    n, *ends = map(int, path.read_text().split())
    started = time.perf_counter()
    value = peer(module, n, list(zip(ends[::2], ends[1::2], strict=True)))
    pipe.send("fails" if value is None else f"{value} ({time.perf_counter() - started:.2f} s)")


def run_peer(peer: Peer, package: str, path: Path, limit: float) -> str:
    """Run `peer` in a process of its own, since neither package takes a time limit."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=report, args=(peer, package, path, sender))
    process.start()
    sender.close()
    try:
        return str(receiver.recv()) if receiver.poll(limit) else f"over {limit:g} s"
    except EOFError:
        return "fails"
    finally:
        process.kill()
        process.join()


def build() -> str:
    """Build the Rust half and return its path."""
    command = "cargo build -q --release -p trifree-bench --example applications --message-format json"
    output = subprocess.run(command.split(), cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout
    messages = [json.loads(line) for line in output.splitlines()]
    return next(str(message["executable"]) for message in messages if message.get("executable"))


def measure(program: str, path: Path, limit: float) -> Row | None:
    """Measure trifree on one file, and the peers if `limit` is positive."""
    with tempfile.TemporaryDirectory() as folder:
        result = subprocess.run([program, path, folder], check=False, capture_output=True, text=True)
        if result.returncode != 0:
            print(f"skipped {path.name}: {result.stderr.strip()}", file=sys.stderr)
            return None
        row = Row(path.name, json.loads(result.stdout), "", "", "")
        core, whole = Path(folder, "core.txt"), Path(folder, "whole.txt")
        if limit > 0 and row.own["core_vertices"] <= NETWORKX_VERTICES:
            row.networkx_dfs = run_peer(networkx_on_dfs_tree, "networkx", core, limit)
            row.networkx_mst = run_peer(networkx_on_spanning_tree, "networkx", core, limit)
        if limit > 0 and row.own["vertices"] <= LKH_VERTICES:
            row.lkh = run_peer(lkh_tour, "elkai", whole, limit)
        return row


def print_quality(rows: list[Row], key: str, size: str, peers: dict[str, Callable[[Row], str]]) -> None:
    """Print the table of backbones or of tours, with the geometric means of the ratios."""

    def ratio(row: Row, value: str) -> float:
        return row.own[value] / row.own[f"{key}_bound"]

    def line(row: Row) -> list[object]:
        found = f"{row.own[key]} ({row.own[f'{key}_seconds']:.3f} s)"
        ratios = [f"{ratio(row, value):.4f}" for value in (key, f"{key}_plain")]
        cells = [cell(row) for cell in peers.values()]
        return [row.name, row.own[size], row.own[f"{key}_bound"], found, *ratios, *cells]

    means = [statistics.geometric_mean(ratio(row, value) for row in rows) for value in (key, f"{key}_plain")]
    last = ["geometric mean", "", "", "", *(f"**{mean:.4f}**" for mean in means), *("" for _ in peers)]
    header = ["graph", "n", "bound", key, "ratio", "at effort 0", *peers]
    print_table(f"{key.capitalize()}s", header, [*map(line, rows), last])


def print_times(rows: list[Row]) -> None:
    """Print each application's time on the largest component, as a multiple of `solve`'s."""

    def line(row: Row) -> list[object]:
        solve = row.own["solve_seconds"]
        times = [row.own[f"{key}_seconds"] for key in ("cover", "backbone", "core_tour")]
        cells = [f"{seconds:.3f} s ({seconds / solve:.1f}x)" for seconds in times]
        return [row.name, row.own["core_vertices"], f"{solve:.3f} s", *cells]

    large = (row for row in rows if row.own["core_vertices"] >= TIMED_VERTICES)
    print_table("Times", ["graph", "n", "solve", "cover", "backbone", "tour"], map(line, large))


def main() -> None:
    """Measure the graphs that the command line names."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="folders of graphs, or graph files")
    parser.add_argument("--peer-seconds", type=float, default=10, help="limit for a peer's run; 0 skips them")
    arguments = parser.parse_args()
    if arguments.peer_seconds > 0:
        for package in ("networkx", "elkai"):
            import_module(package)
    program = build()
    files = [file for path in arguments.paths for file in (path.iterdir() if path.is_dir() else [path])]
    measured = (measure(program, file, arguments.peer_seconds) for file in files if file.suffix != ".tsv")
    rows = sorted((row for row in measured if row), key=lambda row: (row.own["vertices"], row.name))
    if not rows:
        sys.exit("no graph could be measured")
    trees: dict[str, Callable[[Row], str]] = {
        "networkx, depth-first tree": lambda row: row.networkx_dfs,
        "networkx, spanning tree": lambda row: row.networkx_mst,
    }
    print_quality(rows, "backbone", "core_vertices", trees)
    print_quality(rows, "tour", "vertices", {"LKH": lambda row: row.lkh})
    print_times(rows)


if __name__ == "__main__":
    main()
