"""The keywords that say how to read a graph, and the notices that reading it produces."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, Literal, Self, TypeAlias, TypedDict

from trifree._problem import Objective

#: The name or position of the weights, or a function of an edge's two ends and its attributes.
Weight: TypeAlias = Hashable | Callable[[Any, Any, Any], Any]
#: Whether the weights are read. A factor reads them if there are any.
Need: TypeAlias = Literal["no", "if present", "yes"]


class Keywords(TypedDict, total=False):
    """The keywords that say how to read a graph. Each acts as the command's flag of that name."""

    format: str | None
    columns: str | Sequence[Hashable] | None
    zeros: bool | None
    header: bool | None
    delimiter: str | None
    encoding: str | None
    labels: bool
    decimal: str | None
    comments: bool | None
    missing: str | None
    merge_names: bool | None
    metric: str | None


class Reading:
    """The keywords of one call. Readers remove those that they use, and any left over get a warning."""

    #: What the weights are for, if that is known. It settles which infinity stands for no edge.
    objective: Objective | None = None
    #: Whether to warn if the graph has weights that are ignored, and whether it had any.
    minds_weights = has_ignored_weights = False

    def __init__(
        self,
        keywords: Keywords,
        weight: Weight | None = None,
        weighted: bool | None = None,
        need: Need = "no",
    ) -> None:
        """``need`` is the default for reading weights, which ``weight`` and ``weighted`` override."""
        if unknown := keywords.keys() - Keywords.__annotations__:
            raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
        self.unused: dict[str, Any] = {name: value for name, value in keywords.items() if value is not None}
        self.notices: list[str] = []
        if isinstance(weight, bool):
            weight, weighted = None, weight
        #: Whether the caller has said that weights do not count.
        self.refuses_weights = weighted is not None and not weighted
        if weight is not None and self.refuses_weights:
            raise ValueError(f"weight={weight!r} contradicts weighted=False")
        self.weight: Weight | None = weight
        self.need: Need = "yes" if weight is not None or weighted else "no" if self.refuses_weights else need

    @classmethod
    def unless_refused(cls, keywords: Keywords, weight: Weight | None, weighted: bool | None) -> "Reading":
        """Read weights if there are any, unless ``weight`` is ``None``. ``...`` means it was not given."""
        if weight is None and weighted is None:
            return cls(keywords, weighted=False)
        return cls(keywords, None if weight is ... else weight, weighted, "if present")

    def take(self, name: str) -> Any:
        """Mark a keyword as used, and return its value, or ``None`` if it was not given."""
        return self.unused.pop(name, None)

    def take_format(self, what: str, *formats: str) -> str | None:
        """The keyword ``format``, which for ``what`` must be one of ``formats``."""
        chosen: str | None = self.take("format")
        if chosen is not None and chosen not in formats:
            raise ValueError(f"format: {what} can be {' or '.join(map(repr, formats))}, not {chosen!r}")
        return chosen

    def toward(self, objective: Objective | None) -> Self:
        """Record the ``objective`` that the weights are read for, and return this reading."""
        self.objective = None if self.need == "no" else objective
        return self

    def overrides(self, *names: str) -> dict[str, Any]:
        """Take these keywords for the native module."""
        given = {name: self.unused.pop(name) for name in names if name in self.unused}
        return given | {"need": self.need, "objective": self.objective}

    @property
    def is_open(self) -> bool:
        """Whether the caller has left it to the reader what a table holds."""
        return self.unused.keys().isdisjoint(("format", "columns", "metric"))

    @property
    def asks_for_points(self) -> bool:
        """Whether the caller has said that the rows are points."""
        return self.unused.get("format") == "points" or "metric" in self.unused

    @property
    def needs_values(self) -> bool:
        """Whether the edges' values must be read, either as weights or to drop the edges of value 0."""
        return self.need != "no" or self.unused.get("zeros") is False

    def guessed_weights(self, name: Hashable) -> Hashable:
        """Add a notice that names the weights, unless the caller chose them or they are called "weight"."""
        if self.weight is None and self.need != "no" and str(name).lower() != "weight":
            self.notices.append(f"took the weights from {name!r} (weight= names others)")
        return name

    def refuse_named_weight(self, what: str) -> None:
        """Refuse ``weight=`` for an input such as a matrix, whose values have no name."""
        if self.weight not in (None, "weight"):
            raise ValueError(
                f"weight={self.weight!r} names nothing in {what}; weighted=True takes its values"
            )
