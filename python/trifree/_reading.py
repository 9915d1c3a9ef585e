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


class WeightKeywords(Keywords, total=False):
    """The same, where weights can count."""

    weight: Weight | None
    weighted: bool | None


class Reading:
    """The keywords of one call. Those that no reader takes have no effect, and the caller is told."""

    def __init__(self, keywords: WeightKeywords | Keywords, need: Need | None = None) -> None:
        """``need`` holds unless the keywords say otherwise. Without it they may not speak of weights."""
        known = (Keywords if need is None else WeightKeywords).__annotations__
        if unknown := keywords.keys() - known:
            raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
        self.unused: dict[str, Any] = {name: value for name, value in keywords.items() if value is not None}
        self.notices: list[str] = []
        weight, weighted = self.take("weight"), self.take("weighted")
        if isinstance(weight, bool):
            weight, weighted = None, weight
        if weight is not None and weighted is not None and not weighted:
            raise ValueError(f"weight={weight!r} contradicts weighted=False")
        self.weight: Weight | None = weight
        self.need: Need = need or "no"
        if weight is not None or weighted:
            self.need = "yes"
        # As in networkx, weight=None is a way to ask for no weights.
        elif weighted is not None or "weight" in keywords:
            self.need = "no"
        #: Whether the caller has said anything about weights.
        self.is_explicit = weighted is not None or "weight" in keywords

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
