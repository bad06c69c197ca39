"""Lists of lists, kept as one flat array and the index at which each list starts."""

import numpy as np
from numpy.typing import ArrayLike, NDArray


def starts_of(lengths: ArrayLike) -> NDArray[np.int32]:
    """Where each list starts, and then where the last one ends."""
    return np.concatenate(([0], np.cumsum(lengths))).astype(np.int32)


def ranges(starts: NDArray[np.int32], chosen: NDArray[np.intp]) -> NDArray[np.intp]:
    """The flat indices of the chosen lists' items, one list after another."""
    firsts = starts[chosen]
    lengths = starts[chosen + 1] - firsts
    shifts = np.repeat(firsts - starts_of(lengths)[:-1], lengths)
    return np.arange(len(shifts)) + shifts
