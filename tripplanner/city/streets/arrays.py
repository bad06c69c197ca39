"""Array types, and the indexing that lists of varying length need."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Mask = NDArray[np.bool_]


def spread(starts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """Every index of the ranges given by start and count, and the range that each is from."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(owners)) + (starts - np.cumsum(counts) + counts)[owners], owners


def run_starts(values: Ints) -> Mask:
    """Whether each value differs from the one before it."""
    starts = np.ones(len(values), dtype=bool)
    starts[1:] = values[1:] != values[:-1]
    return starts
