"""Generated inputs for the weighted benchmark: ties, hubs, and weights that come from the vertices."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from itertools import combinations

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.spatial import ConvexHull, Delaunay, KDTree

Integers = NDArray[np.int64]
# Each takes the number of vertices. A shape gives rows `u v`, and a family gives rows `u v weight`.
Shape = Callable[[int, Generator], Integers]
Family = Callable[[int, Generator], Integers]
NEIGHBOURS = 10
LARGE = 10**6


def simple(edges: Integers) -> Integers:
    """Each edge once, in ascending order, and no loop."""
    low, high = edges.min(axis=1).astype(np.int64), edges.max(axis=1)
    count = high.max() + 1
    return np.column_stack(np.divmod(np.unique((low * count + high)[low != high]), count))


def sides(cliques: Integers) -> Integers:
    return np.vstack([cliques[:, pair] for pair in combinations(range(cliques.shape[1]), 2)])


def blades(n: int, _: Generator) -> Integers:
    """Triangles that share vertex 0."""
    first = np.arange(1, n - 1, 2)
    return sides(np.column_stack([0 * first, first, first + 1]))


def cliques(n: int, rng: Generator) -> Integers:
    """n / 2 random cliques of 3 to 6 vertices."""
    return np.vstack([sides(rng.integers(n, size=(n // 8, size))) for size in range(3, 7)])


def planted(n: int, rng: Generator) -> Integers:
    """A random graph of mean degree 10 around a perfect matching."""
    return np.vstack([rng.permutation(n).reshape(-1, 2), rng.integers(n, size=(9 * n // 2, 2))])


def bipartite(n: int, rng: Generator) -> Integers:
    """A random bipartite graph of mean degree 6."""
    return np.column_stack([rng.integers(n // 2, size=3 * n), rng.integers(n // 2, n, size=3 * n)])


def mesh(n: int, _: Generator) -> Integers:
    """A triangulated grid."""
    side = math.isqrt(n)
    cells = np.arange(side * side).reshape(side, side)[:-1, :-1].ravel()
    return np.vstack([np.column_stack([cells, cells + step]) for step in (1, side, side + 1)])


def complete(n: int, _: Generator) -> Integers:
    return np.column_stack(np.triu_indices(n, 1))


def rated(shape: Shape, least: int, most: int, n: int, rng: Generator) -> Integers:
    edges = simple(shape(n, rng))
    return np.column_stack([edges, rng.integers(least, most + 1, len(edges))])


def by_ends(shape: Shape, combine: np.ufunc, n: int, rng: Generator, most: int = 1000) -> Integers:
    """Each vertex has a value, and an edge combines those of its ends."""
    edges, values = simple(shape(n, rng)), rng.integers(1, most + 1, n)
    return np.column_stack([edges, combine(*values[edges.T])])


def windmill(n: int, rng: Generator) -> Integers:
    edges = simple(blades(n, rng))
    return np.column_stack([edges, np.where(edges[:, 0] == 0, 2, 3)])


def by_length(is_delaunay: bool, spacing: int, n: int, rng: Generator) -> Integers:
    """Random points about `spacing` apart, joined by a triangulation or to their nearest neighbours."""
    points = rng.random((n, 2)) * math.sqrt(n) * spacing
    if is_delaunay:
        edges = simple(sides(Delaunay(points).simplices))
    else:
        nearest = KDTree(points).query(points, NEIGHBOURS + 1)[1]
        edges = simple(np.column_stack([np.arange(n).repeat(NEIGHBOURS + 1), nearest.ravel()]))
    lengths = np.hypot(*(points[edges[:, 0]] - points[edges[:, 1]]).T)
    return np.column_stack([edges, np.ceil(lengths).astype(np.int64)])


def max_cut(most: int, n: int, rng: Generator) -> Integers:
    """The gadget for the maximum cut of a random planar triangulation.

    A cut leaves one or three sides of each face uncut. So a face becomes a triangle of weight 0 with a vertex
    for each side, and the cheapest perfect matching holds the uncut edges.
    """
    points = rng.normal(size=(n // 6 + 2, 3))
    beside = ConvexHull(points / np.linalg.norm(points, axis=1, keepdims=True)).neighbors
    ports, others = np.arange(beside.size), beside.ravel()
    facing = 3 * others + (beside[others] == (ports // 3)[:, None]).argmax(axis=1)
    edges = simple(np.vstack([sides(ports.reshape(-1, 3)), np.column_stack([ports, facing])]))
    weights = rng.integers(1, most + 1, len(edges)) * (edges[:, 0] // 3 != edges[:, 1] // 3)
    return np.column_stack([edges, weights])


# For the heaviest matching and 2-matching.
SPARSE: dict[str, Family] = {
    "windmill": windmill,
    "rated_windmill": partial(rated, blades, 1, 5),
    "cliques_01": partial(rated, cliques, 0, 1),
    "cliques_sum": partial(by_ends, cliques, np.add),
    "rated_random": partial(rated, planted, 1, 3),
}
DENSE: dict[str, Family] = {
    "dense_max": partial(by_ends, complete, np.maximum),
    "dense_product": partial(by_ends, complete, np.multiply),
}
FURTHER: dict[str, Family] = {
    "windmill_sum": partial(by_ends, blades, np.add, most=LARGE),
    "random_sum": partial(by_ends, planted, np.add, most=LARGE),
    "random_max": partial(by_ends, planted, np.maximum, most=LARGE),
    "cliques_max": partial(by_ends, cliques, np.maximum),
    "bipartite_sum": partial(by_ends, bipartite, np.add),
    "mesh_max": partial(by_ends, mesh, np.maximum),
}
# For the cheapest perfect matching.
PERFECT: dict[str, Family] = {
    "delaunay_large": partial(by_length, True, 1000),
    "delaunay_small": partial(by_length, True, 2),
    "geometric_large": partial(by_length, False, 1000),
    "geometric_small": partial(by_length, False, 2),
    **{f"random_{most}": partial(rated, planted, 1, most) for most in (2, 3, 10, LARGE)},
    "max_cut_large": partial(max_cut, LARGE),
    "max_cut_small": partial(max_cut, 10),
}
# For 2-factors of a complete graph: rows `x y`.
POINTS: dict[str, Family] = {
    "line": lambda n, rng: np.column_stack([rng.integers(LARGE, size=n), np.zeros(n, np.int64)]),
    "lattice": lambda n, _: 100 * np.column_stack(np.divmod(np.arange(n), math.isqrt(n))),
    "ruler": lambda n, _: np.column_stack([10 * np.arange(n), np.zeros(n, np.int64)]),
}


def tsplib_text(points: Integers) -> str:
    head = f"TYPE: TSP\nDIMENSION: {len(points)}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    return head + "".join(f"{i} {x} {y}\n" for i, (x, y) in enumerate(points.tolist(), 1)) + "EOF\n"


def text(family: str, n: int) -> str:
    """The file of one instance: a list of weighted edges, or points in TSPLIB's format."""
    rows = (SPARSE | DENSE | FURTHER | PERFECT | POINTS)[family](n, np.random.default_rng(1))
    if family in POINTS:
        return tsplib_text(rows)
    return "".join(f"{u} {v} {weight}\n" for u, v, weight in rows.tolist())
