"""Pickles of released versions load whole. ``released/write.py`` tells what is in them."""

import json
import pickle
from pathlib import Path

import pytest

import trifree

RESULTS, OTHERS = pickle.loads((Path(__file__).parent / "released/0.1.0.pickle").read_bytes())


@pytest.mark.parametrize(("loaded", "attributes", "text", "constraints"), RESULTS)
def test_results(loaded, attributes, text, constraints):
    for result in (loaded, pickle.loads(pickle.dumps(loaded))):
        assert {name: getattr(result, name) for name in attributes} == attributes
        assert json.loads(result.to_json()) == json.loads(text)
        assert result.to_svg().startswith("<svg")
        if result.proved:
            assert trifree.verify(result._graph, result, **constraints)
            assert trifree.verify(result._graph, text, **constraints)
        else:
            with pytest.raises(trifree.VerificationError, match="not proved"):
                trifree.verify(result._graph, result)


def test_graphs_parts_and_errors():
    graph, parts, error = OTHERS
    assert graph.vertices == list("abcd") and trifree.solve(graph).size == 3
    assert parts == [trifree.Part([0, 1, 2], [0, 1, 2], False)]
    assert isinstance(error, trifree.NoSolutionError) and error.args == ("no cover",)
