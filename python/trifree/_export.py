"""The integer program for other solvers, and proofs for VeriPB."""

import os
from collections.abc import Mapping
from pathlib import Path
from types import EllipsisType
from typing import Any, NamedTuple, Unpack

from trifree import _native
from trifree._arguments import (
    Capacities,
    Constraints,
    MatchingLike,
    Triangles,
    sized_objective,
)
from trifree._errors import warn
from trifree._files import FilePath
from trifree._inputs import GraphLike
from trifree._problem import FULL_CAPACITY
from trifree._reading import Keywords, Reading, Weight
from trifree._results import Result
from trifree._verify import with_answer


class Files(NamedTuple):
    """What to write, as the native module takes it."""

    model: Path
    proof: Path | None
    needed_triangles: bool

    def checked(self, has_answer: bool, *inputs: object) -> "Files":
        """Refuse wrong arguments, before a large graph is read."""
        if self.model.suffix.lower() not in (".opb", ".lp"):
            raise ValueError(f"{self.model}: the model's name must end in .opb or .lp")
        if has_answer != (self.proof is not None):
            raise ValueError("answer= and proof= need each other")
        if self.needed_triangles and not has_answer:
            raise ValueError("needed_triangles=True needs answer= and proof=")
        if has_answer and self.model.suffix.lower() != ".opb":
            raise ValueError("VeriPB reads only OPB, so with proof= the model's name must end in .opb")
        taken = {
            os.path.realpath(path)
            for path in inputs
            if isinstance(path, str | os.PathLike) and os.path.isfile(path)
        }
        for path in filter(None, [self.model, self.proof]):
            if os.path.realpath(path) in taken:
                raise ValueError(f"{path} is another file of this call; choose another name")
            taken.add(os.path.realpath(path))
        return self


def export(
    graph: GraphLike,
    path: FilePath,
    *,
    answer: Result | Mapping[str, Any] | bytes | FilePath | None = None,
    proof: FilePath | None = None,
    needed_triangles: bool = False,
    weight: Weight | None | EllipsisType = ...,
    weighted: bool | None = None,
    factor: bool = False,
    maximize: bool = False,
    max_cardinality: bool = False,
    minimize: bool = False,
    forbid: Triangles | None = None,
    capacities: Capacities | None = None,
    capacity: int = FULL_CAPACITY,
    allow_triangles: bool = False,
    include: MatchingLike | None = None,
    exclude: MatchingLike | None = None,
    **reading: Unpack[Keywords],
) -> str | None:
    """Write the integer program for another solver, and with an answer a proof for the checker VeriPB.

    The problem is that of :func:`solve`, or with ``factor`` that of :func:`factor`. An ``answer`` determines
    the objective, but you must repeat its constraints, as for :func:`verify`. If writing fails, no partial
    file is left.

    :param path: The model's file, which ends in ``.lp`` or ``.opb``. OPB minimises, so a maximum is negated.
    :param answer: A matching or a 2-factor with its proof, as for :func:`verify`. The bounds of covers,
        backbones and tours, which may come from blocks, are out of scope.
    :param proof: The file for the proof of ``answer``.
    :param needed_triangles: List only the triangles that the proof needs. VeriPB still checks the bound in
        full, but not that the answer avoids the other triangles.
    :returns: With a proof, the last line that ``veripb MODEL PROOF`` should print.
    :raises VerificationError: If the answer is false, or is of another problem.
    :raises ValueError: If the model would have more than 10 million rows.

    >>> from tempfile import TemporaryDirectory
    >>> from trifree import solve
    >>> kite = [(1, 2), (2, 3), (3, 1), (3, 4)]
    >>> with TemporaryDirectory() as folder:
    ...     export(kite, f"{folder}/kite.opb", answer=solve(kite), proof=f"{folder}/kite.pbp")
    's VERIFIED BOUNDS -3 <= obj <= -3'
    """
    files = Files(Path(path), None if proof is None else Path(proof), needed_triangles)
    files.checked(answer is not None, graph, answer)
    sized = sized_objective(
        factor=factor, maximize=maximize, max_cardinality=max_cardinality, minimize=minimize
    )
    constraints = Constraints(forbid, capacities, capacity, allow_triangles, include, exclude)
    if answer is None:
        stored, named_weight = None, None if weight is ... else weight
        how = (
            Reading.unless_refused(reading, weight, weighted)
            if sized
            else Reading(reading, named_weight, weighted)
        )
        named, problem = constraints.read(graph, how, sized)
    else:
        named, problem, stored = with_answer(graph, answer, weight, weighted, constraints, reading)
        problem = problem._replace(objective=sized) if sized else problem
    verdict, places = _native.export(named._labels, problem, named._texts, files, stored, sized is not None)
    if places is not None:
        warn(f"the model's weights are rounded to {places} decimal places")
    return verdict
