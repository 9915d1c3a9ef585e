"""How to read a graph: the caller's keywords, and what the reading has to tell."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

#: The name or position of the weights, or a function of an edge's two ends and its attributes.
Weight: TypeAlias = Hashable | Callable[[Any, Any, Any], Any]
#: Whether the weights are read. A factor reads them if there are any.
Need: TypeAlias = Literal["no", "if present", "yes"]

#: Where the weights are unless the caller says, as in the command.
WEIGHT_NAMES = ("weight", "value", "cost", "length", "distance")


class Keywords(TypedDict, total=False):
    """What overrules the guesses about a graph. Each acts as the command's flag of that name."""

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


class Reading:
    """The keywords of one call. Those that no reader takes have no effect, and the caller is told."""

    def __init__(
        self,
        keywords: Keywords,
        weight: Weight | None = None,
        weighted: bool | None = None,
        need: Need = "no",
    ) -> None:
        """``need`` holds unless ``weight`` or ``weighted`` say otherwise."""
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
        """Weights count if there are any. ``...`` says nothing, and as in networkx ``None`` refuses them."""
        if weight is None and weighted is None:
            return cls(keywords, weighted=False)
        return cls(keywords, None if weight is ... else weight, weighted, "if present")

    def take(self, name: str) -> Any:
        """The value of a keyword, or ``None``."""
        return self.unused.pop(name, None)

    def take_format(self, what: str, *formats: str) -> str | None:
        """The keyword ``format``, which for ``what`` must be one of ``formats``."""
        chosen: str | None = self.take("format")
        if chosen is not None and chosen not in formats:
            raise ValueError(f"format: {what} can be {' or '.join(map(repr, formats))}, not {chosen!r}")
        return chosen

    def weight_among(self, names: Sequence[Hashable]) -> Hashable | None:
        """Which of an edge's attributes or columns is its weight, if one is needed and can be told."""
        if self.need == "no":
            return None
        if self.weight is not None:
            if self.weight not in names:
                there = f"there are {', '.join(map(repr, names))}" if names else "there are no attributes"
                raise ValueError(f"weight: no edge has {self.weight!r}; {there}")
            return self.weight
        found = [name for usual in WEIGHT_NAMES for name in names if str(name).lower() == usual]
        if found and found[0] != "weight":
            self.notices.append(f"took the weights from {found[0]!r} (weight= names others)")
        return found[0] if found else None

    def wants_values(self, what: str) -> bool:
        """Whether to take weights that have no name, such as those of a matrix."""
        if self.weight not in (None, "weight"):
            raise ValueError(
                f"weight={self.weight!r} names nothing in {what}; weighted=True takes its values"
            )
        return self.need != "no"
