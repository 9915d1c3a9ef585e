"""An instance has one optimum in whatever form it comes, and a frame means what its CSV file means."""

import random
import warnings

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from forms import FILES, OBJECTS, Instance

import trifree

#: Together they have zeros or none, infinities or none, and each kind of diagonal.
INSTANCES = [(instance, instance.optimum()) for instance in map(Instance.random, range(16))]


def outcome(function, *arguments, **keywords):
    """The result or the refusal, and the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = function(*arguments, **keywords)
        except ValueError as refusal:
            result = refusal
    return result, " ".join(str(warning.message) for warning in caught)


def check(name, source, instance, optimum):
    has_zeros = (instance.matrix == 0).sum() > (instance.matrix.diagonal() == 0).sum()
    keywords = {"zeros": True} if name.startswith("dense") and has_zeros else {}
    if keywords:
        unasked, doubts = outcome(trifree.factor, source)
        assert "zeros=True" in doubts + str(unasked)
    result, _ = outcome(trifree.factor, source, **keywords)
    assert not isinstance(result, ValueError), result
    assert result.proved and abs(float(result.exact_weight - optimum)) < 1e-9
    assert outcome(trifree.verify, source, result.to_json(), **keywords)[0] is True


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_optimum(name, tmp_path):
    for instance, optimum in INSTANCES:
        if isinstance(text := FILES[name](instance, tmp_path / name), str):
            (tmp_path / name).write_text(text, encoding="utf-8")
        check(name, tmp_path / name, instance, optimum)


@pytest.mark.parametrize("name", OBJECTS)
def test_every_object_gives_the_optimum(name):
    for instance, optimum in INSTANCES:
        check(name, OBJECTS[name](instance), instance, optimum)


HEADINGS = (
    "source target from to user group sender receiver id name x y lat lon weight cost km year node1 node2"
)


def random_frame(generator):
    height = generator.choice([4, 5, 9, 30, 450])
    kinds = [
        lambda: range(height),
        lambda: [generator.randrange(height) for _ in range(height)],
        lambda: [generator.randrange(10**4) for _ in range(height)],
        lambda: [f"n{generator.randrange(height)}" for _ in range(height)],
        lambda: [f"p{row}" for row in range(height)],
        lambda: [generator.randrange(1, 8000, 2) / 100 for _ in range(height)],
    ]
    headings = generator.sample(HEADINGS.split(), generator.randint(2, 5))
    if generator.random() < 0.3:
        headings = list(
            dict.fromkeys(headings[:1] + generator.choice([["x", "y"], ["lat", "lon"], ["from", "to"]]))
        )
    return pd.DataFrame({heading: generator.choice(kinds)() for heading in headings})


def described(graph, weighted):
    if isinstance(graph, ValueError) or (weighted and not graph._numbered.weights):
        return "refused"
    name = lambda v: str(int(v) if isinstance(v, float) and v.is_integer() else v).removesuffix(".0")  # noqa: E731
    if graph.format == "points":
        return sorted(map(name, graph.vertices)), graph._numbered.weights
    edges = graph.to_networkx().edges(data="weight") if graph._numbered.weights else graph.edges
    edges = sorted(sorted(map(name, edge[:2])) for edge in edges)
    return sorted(map(name, graph.vertices)), edges, graph._numbered.weights and trifree.solve(graph).weight


@pytest.mark.parametrize("weighted", [None, True])
def test_a_frame_and_its_file_agree(weighted, tmp_path):
    generator, formats = random.Random(1), set()
    for _ in range(150):
        frame = random_frame(generator)
        frame.to_csv(tmp_path / "frame.csv", index=False)
        ours, _ = outcome(trifree.read_graph, frame, weighted=weighted)
        theirs, _ = outcome(trifree.read_graph, tmp_path / "frame.csv", weighted=weighted)
        if "headed by line 1" not in getattr(theirs, "layout", ""):
            # That the first line is the header is all that the frame knows better.
            theirs, _ = outcome(trifree.read_graph, tmp_path / "frame.csv", weighted=weighted, header=True)
        assert described(ours, weighted) == described(theirs, weighted), frame
        formats.add(getattr(ours, "format", "refused"))
    assert formats >= ({"edgelist", "points", "refused"} if weighted else {"edgelist", "refused"})


@pytest.mark.parametrize(
    ("source", "target", "order"),
    [
        ([5, 6, 7], [6.0, 7.0, 5.0], 3),
        ([5, 6, 7], [6.0, 7.5, 5.0], 4),
        (["5", "6", "7"], ["6.0", "7.0", "5.0"], 3),
        (["a", 5, 6], [5.0, 6.0, 7.0], 4),
        (["a", "5", "6"], [5.0, 6.0, 7.0], 4),
        ([1, 2, 3], ["2", "3", "a"], 4),
        (["a", "5.0", "007"], ["5", "7", "b"], 6),
    ],
)
def test_a_frame_and_its_file_merge_the_same_spellings(source, target, order, tmp_path):
    frame = pd.DataFrame({"source": source, "target": target})
    frame.to_csv(tmp_path / "frame.csv", index=False)
    for form in (frame, tmp_path / "frame.csv"):
        assert len(outcome(trifree.read_graph, form)[0].vertices) == order


@pytest.mark.parametrize("metric", ["euclidean", "sqeuclidean", "cityblock", "chebyshev", "cosine"])
@pytest.mark.filterwarnings("error")
def test_points_are_as_their_distances(metric):
    from scipy.spatial.distance import cdist

    points = np.random.default_rng(1).normal(size=(30, 5))
    expected = trifree.factor(cdist(points, points, metric)).weight
    frame = pd.DataFrame(points, index=[f"p{k}" for k in range(30)], columns=list("abcde"))
    for source in (points, points.tolist(), frame):
        result = trifree.factor(source, metric=metric)
        assert result.weight == pytest.approx(expected, rel=1e-9) and trifree.verify(
            source, result, metric=metric
        )
    assert {v for edge in result.edges for v in edge} == set(frame.index)


@pytest.mark.parametrize("far", [1e6, 1e15])
@pytest.mark.filterwarnings("error")
def test_a_far_cluster_does_not_set_the_scale(far):
    near = np.array([[0, 0], [3, 4], [30, 0], [30, 1]]) * 1e-9
    points = np.vstack([near, *(near * [0, 1] + [far * k, 0] for k in range(1, 4))])
    assert trifree.factor(points, format="points", capacity=1).weight == pytest.approx(
        6e-9 + 3 * 3e-9, rel=1e-9
    )
    assert trifree.factor(points[1:-1], format="points", capacity=1).weight == pytest.approx(3 * far)
    assert trifree.solve(points, format="points", weighted=True, capacity=1).weight == pytest.approx(16 * far)


@pytest.mark.parametrize("keywords", [{}, {"weighted": True}, {"weighted": True, "zeros": True}])
@pytest.mark.parametrize("skew", [0, 1])
def test_a_large_square_array_agrees_with_its_file(skew, keywords, tmp_path):
    """Only its corner is surveyed, and only one triangle is read if the other is the same."""
    half = np.random.default_rng(1).integers(3, size=(130, 130))
    matrix = half + half.T
    matrix[-2, -1] += 5 * skew
    np.savetxt(tmp_path / "matrix.txt", matrix, "%d")
    ours, doubts = outcome(trifree.read_graph, matrix, **keywords)
    theirs, expected = outcome(trifree.read_graph, tmp_path / "matrix.txt", format="matrix", **keywords)
    assert ("symmetric" in doubts) == ("symmetric" in expected)
    assert {frozenset(map(str, edge)) for edge in ours.edges} == set(map(frozenset, theirs.edges))
    assert trifree.solve(ours).weight == trifree.solve(theirs).weight


@pytest.mark.parametrize("seed", range(60))
def test_integers_mean_what_the_same_floats_mean(seed):
    """Plain integers take a shorter way through the reader than floats do."""
    generator = np.random.default_rng(seed)
    matrix = generator.integers(1, 9, (6, 6)) * generator.choice([-1, 1, 1, 1, seed % 3], (6, 6))
    matrix = [np.triu(matrix), np.tril(matrix), *3 * [np.triu(matrix) + np.triu(matrix, 1).T]][seed % 5]
    matrix[4, 1] += seed % 4 == 0
    rows = [(u, v, matrix[u, v]) for u in range(6) for v in range(6)]
    forms = [(np.array(rows), "edgelist"), (matrix, "matrix"), (scipy.sparse.csr_array(matrix), None)]

    def weights(source, format):
        graph, doubts = outcome(trifree.read_graph, source, weighted=True, format=format)
        answers = [outcome(trifree.factor, graph, maximize=m, capacity=1)[0] for m in (False, True)]
        return sorted(map(sorted, graph.edges)), [getattr(one, "weight", None) for one in answers], doubts

    for source, format in forms:
        whole, decimal = (weights(source.astype(kind), format) for kind in (int, float))
        assert whole == decimal


def test_an_attribute_with_units_is_not_passed_over_in_silence():
    _, doubts = outcome(trifree.factor, [("a", "b", {"km": "85 km"})], capacity=1)
    assert "85 km" in doubts


def test_an_arrow_table_keeps_the_labels_of_its_frame():
    pyarrow = pytest.importorskip("pyarrow")
    costs = pd.DataFrame(np.arange(16).reshape(4, 4) ** 2 + 0.5, list("wxyz"), list("abcd"))
    direct, converted = (outcome(trifree.factor, c, capacity=1)[0] for c in (costs, pyarrow.table(costs)))
    assert converted.edges == direct.edges and converted.weight == 272
