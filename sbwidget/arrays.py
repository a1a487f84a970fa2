"""Array types and small helpers shared by the whole package."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]
Signs = NDArray[np.int8]
Bools = NDArray[np.bool_]

_Array = TypeVar("_Array", bound=NDArray[Any])


def frozen(array: _Array) -> _Array:
    """Make an array read-only, in place, so that it can be shared."""
    array.flags.writeable = False
    return array


def concatenated_ranges(starts: Ints, lengths: Ints) -> Ints:
    """Join ``range(start, start + length)`` for each pair, without a Python loop."""
    ends = np.cumsum(lengths, dtype=np.int64)
    total = int(ends[-1]) if len(ends) else 0
    return np.arange(total) + np.repeat(starts - (ends - lengths), lengths)
