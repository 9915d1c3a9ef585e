"""The plot of time against size."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from peers import Comparison


def draw(results: Sequence[Comparison], path: Path) -> None:
    """One point for each graph and solver."""
    series: list[tuple[str, str, str, list[float | None]]] = [
        ("LEMON, triangles allowed", "s", "#e69f00", [result.lemon for result in results]),
        ("trifree, with its proof", "o", "#0072b2", [result.trifree for result in results]),
    ]
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    for label, marker, colour, times in series:
        points = [
            (result.answer.edges, seconds) for result, seconds in zip(results, times, strict=True) if seconds
        ]
        axes.scatter(
            [x for x, _ in points], [y for _, y in points], label=label, marker=marker, color=colour, s=24
        )
    axes.set(xscale="log", yscale="log", xlabel="edges", ylabel="seconds on one thread")
    axes.grid(color="#e5e5e5")
    axes.set_axisbelow(True)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "trifree"}):
        figure.savefig(path, metadata={"Date": None})
