from collections.abc import Hashable, Sequence
from typing import TypeAlias, final

from trifree._files import Overrides
from trifree._problem import Numbered, Task

Labels: TypeAlias = Sequence[Hashable]

VERSION: str

@final
class Outcome:
    kind: str
    value: int
    proved: bool
    lower_bound: int | None
    restarts: int
    solve_seconds: float
    edges: bytes
    matching: bytes
    certificate: tuple[list[int], list[int], bytes] | None
    bridges: bytes | None
    tour: list[int]
    trail: list[int] | None
    def __new__(cls, json: bytes, vertex_count: int) -> Outcome: ...
    def pieces(self, cycles: bool) -> list[list[int]]: ...
    def json(self, names: list[str] | None) -> bytes: ...
    def draw(self, labels: Labels, problem: Numbered, names: list[str], around: int | None) -> str: ...

@final
class Reader:
    def __new__(cls, path: str, overrides: Overrides) -> Reader: ...
    holds_several: bool
    def read(self) -> tuple[list[str], bytes, str | None] | None: ...

def run_command(arguments: list[str]) -> int: ...
def number_integers(ends: memoryview) -> tuple[int, bytes | None, bytes]: ...
def simple_edges(labels: Labels, problem: Numbered) -> bytes: ...
def run(labels: Labels, problem: Numbered, task: Task, /) -> Outcome: ...
def infeasibility(labels: Labels, problem: Numbered, edges: bytes) -> str | None: ...
def decompose(
    labels: Labels, problem: Numbered, first: bytes, second: bytes
) -> list[tuple[list[int], list[int], bool]]: ...
def verify(labels: Labels, problem: Numbered, names: list[str], answer: bytes) -> None: ...
