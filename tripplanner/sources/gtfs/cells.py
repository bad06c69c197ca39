"""The values in a feed's cells."""

import functools
import math
import re
from collections.abc import Callable
from datetime import date
from itertools import product

import numpy as np
from numpy.typing import NDArray

BLANK, BAD = -1, -2
DAY_S = 24 * 3600

_TIME = re.compile(r"(\d{1,3}):([0-5]?\d)(?::([0-5]?\d|60)(?:\.\d+)?)?(?:\s*([AP])M)?", re.I)
_DATE = re.compile(r"(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)")
_WHOLE = re.compile(r"\d{1,10}(?=(?:[.,]0*)?$)")
_SECONDS = {f":{second:02}": second for second in range(60)}
_MOST_REMEMBERED = 500_000


def seconds(text: str) -> int:
    if (minute_s := _minutes().get(text[:-3])) is not None and text[-3:] in _SECONDS:
        return minute_s + _SECONDS[text[-3:]]  # The usual form, at a fifth of the cost.
    if not (found := _TIME.fullmatch(text)):
        return BAD if text else BLANK
    hours = int(found[1])
    if found[4]:
        hours = hours % 12 + 12 * (found[4] in "Pp")
    return hours * 3600 + int(found[2]) * 60 + int(found[3] or 0)


@functools.cache
def _minutes() -> dict[str, int]:
    clock = product(range(30), range(60), (1, 2))
    return {f"{h:0{width}}:{m:02}": h * 3600 + m * 60 for h, m, width in clock}


def whole(text: str) -> int:
    if not (found := _WHOLE.match(text)):
        return BAD if text else BLANK
    return int(found[0]) if int(found[0]) < 2**31 else BAD


def ordinal(text: str) -> int:
    found = _DATE.fullmatch(text)
    try:
        return date(*map(int, found.groups())).toordinal() if found else BAD
    except ValueError:
        return BAD


def positions(lats: list[str], lons: list[str]) -> NDArray[np.float64]:
    """Rows of lat, lon; NaN where they cannot be read, or are the 0, 0 that stands for none."""
    try:
        latlon = np.array([list(map(float, lats)), list(map(float, lons))]).T
    except ValueError:
        latlon = np.array([list(map(_degrees, lats)), list(map(_degrees, lons))]).T
    latlon[~((np.abs(latlon) <= (90, 180)).all(axis=1) & latlon.any(axis=1))] = np.nan
    return latlon


def _degrees(text: str) -> float:
    try:
        return float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        return math.nan


class Column(dict[str, int]):
    """Turns cells into numbers, reading each text only once."""

    def __init__(self, read: Callable[[str], int]) -> None:
        self._read = read

    def __missing__(self, text: str) -> int:
        self[text] = number = self._read(text.strip())
        return number

    def __call__(self, cells: list[str]) -> NDArray[np.int32]:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        if cells and cells[0] == cells[-1] and cells.count(cells[0]) == len(cells):
            return np.full(len(cells), self[cells[0]], np.int32)
        return np.fromiter(map(self.__getitem__, cells), np.int32, len(cells))


class Numbering(dict[str, int]):
    """Gives each new text the next number."""

    def __missing__(self, text: str) -> int:
        self[text] = number = len(self)
        return number
