from collections.abc import Callable, Hashable, Sequence
from typing import ClassVar, TypeAlias, final

from trifree._export import Files
from trifree._inputs.cells import Block
from trifree._problem import Numbered, Objective, Task, View

Labels: TypeAlias = Sequence[Hashable]
Overrides: TypeAlias = dict[str, object]
Report: TypeAlias = Callable[[int | None, str | None, str | None], object]

MAX_DRAWN: int
VERSION: str

@final
class Outcome:
    kind: str
    value: int
    proved: bool
    optimal: bool
    hamiltonian: bool | None
    lower_bound: int | None
    weighing: tuple[str, str | None] | None
    verdict: str | None
    no_factor: bool
    prices: tuple[int, int, list[int]] | None
    restarts: int
    search_counts: list[tuple[str, int]]
    solve_seconds: float
    edges: bytes
    matching: bytes
    certificate: tuple[list[int], list[int], bytes] | None
    bridges: bytes | None
    tour: list[int]
    trail: list[int] | None
    inessential: list[int]
    def __new__(cls, json: bytes, vertex_count: int) -> Outcome: ...
    def short_at(self, labels: Labels, problem: Numbered, v: int) -> Outcome | None: ...
    def obstacle(self, problem: Numbered) -> str: ...
    def left_out(self, problem: Numbered) -> list[int]: ...
    def pieces(self, cycles: bool) -> list[list[int]]: ...
    def json(self, names: list[str] | None) -> bytes: ...
    def path_cover(self, labels: Labels, problem: Numbered) -> list[list[int]]: ...

@final
class Reach:
    def __new__(cls, labels: Labels, problem: Numbered, matching: bytes, start: int) -> Reach: ...
    def vertices(self) -> list[int]: ...
    def trail(self, labels: Labels, v: int) -> list[int] | None: ...

@final
class Stored:
    needs_weights: bool
    objective: Objective | None
    def __new__(cls, json: bytes) -> Stored: ...
    def matching(self) -> tuple[list[str], bytes]: ...
    def verify(self, labels: Labels, problem: Numbered, names: list[str], all_pairs: bool) -> str | None: ...

@final
class Parsed:
    names: list[str]
    edges: bytes
    weights: tuple[bytes, int, bool, str | None, bytes | None, bytes | None, int] | None
    doubts: list[str]
    has_ignored_weights: bool
    vertex_count: int
    format: str
    layout: str | None
    reasons: list[str]
    notice: str | None

@final
class Table:
    FIRST_ROWS: ClassVar[int]
    format: str
    ends: tuple[int, int] | None
    weights: int | None
    names: int | None
    reasons: list[str]
    doubts: list[str]
    def __new__(
        cls, headings: list[str] | None, first_rows: list[Block], height: int, overrides: Overrides
    ) -> Table: ...
    def read(self, blocks: list[Block]) -> Parsed: ...

@final
class Reader:
    def __new__(cls, path: str, overrides: Overrides) -> Reader: ...
    holds_several: bool
    def read(self) -> Parsed | None: ...

def run_command(arguments: list[str]) -> int: ...
def number_integers(ends: memoryview) -> tuple[int, bytes | None, bytes]: ...
def simple_edges(labels: Labels, problem: Numbered) -> bytes: ...
def run(labels: Labels, problem: Numbered, task: Task, report: Report | None = None, /) -> Outcome: ...
def weigh(labels: Labels, problem: Numbered, edges: bytes) -> tuple[str | None, str]: ...
def weigh_beside(
    labels: Labels, problem: Numbered, best: Outcome, edges: bytes
) -> tuple[str, bool] | None: ...
def edge_weights(labels: Labels, problem: Numbered, edges: bytes) -> list[str | None]: ...
def read_sparse(order: int, places: bytes, values: Block, overrides: Overrides) -> Parsed: ...
def read_values(
    vertex_count: int,
    edges: bytes,
    values: Block,
    overrides: Overrides,
    blame: Callable[[int | None, str], str],
) -> tuple[Parsed, list[int]]: ...
def weight_attribute(attributes: list[tuple[str, str]]) -> tuple[str | None, list[str]]: ...
def names_the_ends(keys: list[str]) -> bool: ...
def read_walks(path: str, names: list[str]) -> tuple[bytes, bool] | None: ...
def conflicts(edges: bytes, values: bytes) -> int: ...
def decompose(
    labels: Labels, problem: Numbered, first: bytes, second: bytes
) -> list[tuple[list[int], list[int], bool]]: ...
def locate(problem: Numbered, edges: bytes) -> tuple[bytes, list[int | None]]: ...
def draw(labels: Labels, problem: Numbered, names: list[str], outcome: Outcome, view: View) -> str: ...
def explain(
    labels: Labels, problem: Numbered, names: list[str], start: bytes | None, title: str | None
) -> tuple[str, int]: ...
def export(
    labels: Labels,
    problem: Numbered,
    names: list[str],
    files: Files,
    answer: Stored | None,
    keeps_objective: bool,
) -> tuple[str | None, int | None]: ...
def holds_answer(path: str) -> bool: ...
