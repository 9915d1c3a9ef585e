"""Count the optima of a graph6 collection on a Dask cluster, one task for each shard.

    for k in 0 1 2 3; do geng -c 9 $k/4 > shard$k.g6; done
    python examples/dask_sweep.py shard*.g6 [--scheduler tcp://HOST:8786]

Every worker needs trifree, and must see the shards under the same paths.
"""

import argparse
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from distributed import Client

import trifree


def count_optima(shard: Path) -> Counter[tuple[int, int]]:
    """How many graphs of the shard have each number of vertices and each optimum."""
    counts: Counter[tuple[int, int]] = Counter()
    for graph in trifree.read_graphs(shard, format="graph6"):
        solution = trifree.solve(graph, threads=1)
        if not solution.proved:
            raise RuntimeError(f"no proof for {graph.edges} in {shard}")
        counts[len(graph.vertices), solution.size] += 1
    return counts


def sweep(client: Client, shards: Iterable[Path]) -> Counter[tuple[int, int]]:
    """Only paths travel to the workers, and only counts come back."""
    tasks = client.map(count_optima, [shard.resolve() for shard in shards], pure=False)
    return sum(client.gather(tasks), Counter())


def main() -> None:
    parser = argparse.ArgumentParser(description="Count the optima of graph6 shards on a Dask cluster.")
    parser.add_argument("shards", nargs="+", type=Path)
    parser.add_argument("--scheduler", help="the cluster's address; without it, local workers are started")
    parser.add_argument("--workers", type=int, default=2, help="how many local workers (default: 2)")
    arguments = parser.parse_args()
    if arguments.scheduler:
        client = Client(arguments.scheduler)
    else:
        client = Client(n_workers=arguments.workers, threads_per_worker=1, dashboard_address="127.0.0.1:0")
    with client:
        counts = sweep(client, arguments.shards)
    print("vertices optimum graphs")
    for (vertices, optimum), graphs in sorted(counts.items()):
        print(vertices, optimum, graphs)


if __name__ == "__main__":
    main()
