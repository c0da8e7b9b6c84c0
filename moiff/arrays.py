"""Names for the kinds of array that the package passes around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]


def frozen(values: Any) -> Floats:
    """A read-only copy, for arrays that runs and threads share."""
    array = np.array(values, dtype=float, order="C")
    array.flags.writeable = False
    return array
