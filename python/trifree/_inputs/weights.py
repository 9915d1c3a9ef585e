"""From the caller's numbers to whole ones with a common number of decimal places."""

import reprlib
from array import array
from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

from trifree import _native
from trifree._problem import Weights
from trifree._reading import Reading

#: More digits than a weight keeps, so that a fraction without end counts as rounded.
_DIVISION = Context(prec=30)


def exact_weights(values: Any, edge_name: Callable[[int], str], reading: Reading) -> Weights:
    """``values`` is a list or a NumPy array. A float stands for the shortest decimal that gives it."""
    kind = "" if isinstance(values, list) else values.dtype.kind + str(values.dtype.itemsize)
    if kind[:1] in ("b", "i") or kind in ("u1", "u2", "u4"):
        return Weights(values.astype("=i8").tobytes())
    if kind == "f8":
        numbers = values.astype("=f8").tobytes()
    elif kind:
        # The shortest decimal of a narrow float is not that of its double.
        numbers = values.astype(str).tolist()
    elif (types := set(map(type, values))) <= {int} and max(map(abs, values), default=0).bit_length() < 64:
        return Weights(array("q", values).tobytes())
    else:
        numbers = array("d", values).tobytes() if types == {float} else list(map(_text, values))
    scaled = _native.scale(numbers)
    if isinstance(scaled, int):
        value = values[scaled] if isinstance(values, list) else values.item(scaled)
        fault = f"has the weight {reprlib.repr(value)}, which is no finite number that fits 64 bits"
        raise ValueError(f"the edge {edge_name(scaled)} {'has no weight' if value is None else fault}")
    whole, places, rounding = scaled
    reading.notices += [rounding] if rounding else []
    return Weights(whole, places)


def _text(value: Any) -> str:
    if isinstance(value, Fraction):
        return str(_DIVISION.divide(Decimal(value.numerator), value.denominator))
    text = str(value).strip()
    return {"True": "1", "False": "0"}.get(text, text)
