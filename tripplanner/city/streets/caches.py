"""Bounded memories of what a router has worked out."""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.streets.arrays import Floats, Ints, Mask

_Value = TypeVar("_Value")
_SPARE_SLOTS = 256
_ROWS_AT_ONCE = 256


class Recent(Generic[_Value]):
    """The most recently used values."""

    def __init__(self, most: int) -> None:
        self.most = most
        self._values: OrderedDict[Hashable, _Value] = OrderedDict()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._values

    def get(self, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        if key not in self._values:
            self._values[key] = compute()
            while len(self._values) > self.most:
                self._values.popitem(last=False)
        self._values.move_to_end(key)
        return self._values[key]


class PairCache:
    """Values between pairs of keys, with room for a little more than the largest request."""

    def __init__(self) -> None:
        self._slots: OrderedDict[Hashable, int] = OrderedDict()
        self._values = np.empty((0, 0), dtype=np.float32)
        """NaN where not known."""

    def matrix(
        self, keys: Sequence[Hashable], compute: Callable[[Ints, Ints], Floats]
    ) -> NDArray[np.float64]:
        """`compute` gives the block for some rows and columns, as indices of `keys`."""
        new = np.array([key not in self._slots for key in keys], dtype=bool)
        slots = self._assign(keys)
        if new.any():
            self._fill(slots, np.flatnonzero(new), np.arange(len(keys)), compute)
            self._fill(slots, np.flatnonzero(~new), np.flatnonzero(new), compute)
        matrix = np.empty((len(keys), len(keys)))
        for start in range(0, len(keys), _ROWS_AT_ONCE):
            rows = slice(start, start + _ROWS_AT_ONCE)
            matrix[rows] = self._values[slots[rows]].take(slots, axis=1)
        # What is left are pairs of known keys that were never asked for together.
        while (unknown := np.isnan(matrix)).any():
            sources, targets = _dense_block(unknown)
            self._fill(slots, sources, targets, compute)
            matrix[np.ix_(sources, targets)] = self._values[np.ix_(slots[sources], slots[targets])]
        return matrix

    def _fill(
        self, slots: Ints, rows: Ints, columns: Ints, compute: Callable[[Ints, Ints], Floats]
    ) -> None:
        if len(rows):
            for slot, values in zip(slots[rows], compute(rows, columns), strict=True):
                self._values[slot][slots[columns]] = values

    def _assign(self, keys: Sequence[Hashable]) -> Ints:
        """A slot for each key, taken if need be from the keys that were used longest ago."""
        if len(keys) + _SPARE_SLOTS // 2 > (size := len(self._values)):
            grown = np.full((len(keys) + _SPARE_SLOTS,) * 2, np.nan, dtype=np.float32)
            grown[:size, :size] = self._values
            self._values = grown
        for key in keys:
            if key in self._slots:
                self._slots.move_to_end(key)
        for key in keys:
            if key in self._slots:
                continue
            slot = len(self._slots)
            if slot == len(self._values):
                slot = self._slots.popitem(last=False)[1]
                self._values[slot] = self._values[:, slot] = np.nan
            self._slots[key] = slot
        return np.array([self._slots[key] for key in keys], dtype=np.intp)


def _dense_block(unknown: Mask) -> tuple[Ints, Ints]:
    """The rows that lack most, and what they lack: a row and a column make two thin blocks."""
    lacking = unknown.sum(axis=1)
    rows = np.flatnonzero(4 * lacking >= lacking.max())
    return rows, np.flatnonzero(unknown[rows].any(axis=0))
