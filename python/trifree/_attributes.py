"""What the caller's graph holds beside its edges, kept for ``to_networkx()``."""

import pickle
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

Data: TypeAlias = Mapping[Any, Any]


@dataclass(frozen=True)
class Columns:
    """Attributes that are stored by name. A row is put together only when it is asked for."""

    by_name: Mapping[Hashable, Any]

    def __getitem__(self, row: int) -> Data:
        # An array's item() gives Python's own numbers.
        return {
            name: column[row] if isinstance(column, list) else column.item(row)
            for name, column in self.by_name.items()
        }


@dataclass(frozen=True)
class Attributes:
    """Those of the graph, of each vertex by its number, and of each edge by its row in the input."""

    graph: Data = field(default_factory=dict)
    vertices: Sequence[Data] | Columns = Columns({})
    edges: Sequence[Data] | Columns = Columns({})


NO_ATTRIBUTES = Attributes()


def pickles(value: object) -> bool:
    """What a result keeps beside its graph must not keep it from being pickled."""
    try:
        pickle.dumps(value)
    except Exception:
        return False
    return True
