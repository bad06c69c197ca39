"""House numbers as maps hold them, and how near one is to the number that was asked for."""

import functools
import re
from collections.abc import Iterable
from typing import NamedTuple

from tripplanner.city.addresses.book import Spot
from tripplanner.city.geo import LatLon, distance_m
from tripplanner.city.lookup.street_words import compact_numbers, number_text, plain

SUFFIX = re.compile(r"[a-z]|bis|ter|quater")
_ONE = r"(\d{1,6})(?: ?-?(bis|ter|quater|[^\W\d_号])(?![^\W_]))?"
_ITEM = re.compile(rf"{_ONE}(?: ?([-–/]) ?(\d{{1,6}})(?!\d))?")
_FIRST = re.compile(r"(?:no?\.? ?|[甲乙丙#])?(?=\d)")
_LONGEST_RANGE = 200
# Across the street, numbers may run far apart.
_OTHER_SIDE = 10
# Over a longer way, the street may bend.
_FARTHEST_NEIGHBOURS_M = 500.0

_spelling = functools.lru_cache(1 << 14)(number_text)


class Number(NamedTuple):
    value: int
    letter: str = ""
    text: str = ""
    """All of it as typed, such as "7-9"."""


class _Span(NamedTuple):
    low: int
    high: int
    letter: str


def distance(mapped: str, wanted: Number) -> float | None:
    """Up to 0 if `mapped` is or holds the number, the lower the better; None if it is no number."""
    spans = _spans(mapped)
    if spans and _spelling(mapped) == wanted.text:
        return -1
    return min((_gap(span, wanted) for span in spans), default=None)


def between(houses: Iterable[Spot], wanted: Number) -> tuple[LatLon, int, int] | None:
    """Where the number would be between its neighbours on its side, and their numbers."""
    side = [
        (span.low, house)
        for house in houses
        for span in _spans(house.number)[:1]
        if span.low % 2 == wanted.value % 2
    ]
    below = max((each for each in side if each[0] <= wanted.value), default=None)
    above = min((each for each in side if each[0] >= wanted.value), default=None)
    if below is None or above is None or below[0] == above[0]:
        return None
    (low, first), (high, last) = below, above
    if distance_m(first.latlon, last.latlon) > _FARTHEST_NEIGHBOURS_M:
        return None
    share = (wanted.value - low) / (high - low)
    at = first.lat + share * (last.lat - first.lat), first.lon + share * (last.lon - first.lon)
    return at, low, high


def _gap(span: _Span, wanted: Number) -> float:
    value = wanted.value
    other_side = span.low % 2 == span.high % 2 != value % 2
    gap = max(span.low - value, value - span.high, 0) + _OTHER_SIDE * other_side
    if gap == 0 and span.letter != wanted.letter:
        return 0.5 if span.letter else 0.25
    return gap


@functools.lru_cache(1 << 14)
def _spans(mapped: str) -> tuple[_Span, ...]:
    """Of "12a", "7-9", "48/50" or "2;6;8". What follows a number, such as a floor, is left out."""
    spans = []
    for at, item in enumerate(re.split(r" ?[,;+&] ?", compact_numbers(mapped).lower())):
        start = _FIRST.match(item)
        found = start and (_ITEM.fullmatch if at else _ITEM.match)(item, start.end())
        if not found:
            continue
        low, letter, high = int(found[1]), plain(found[2] or ""), int(found[4] or 0)
        reaches = low < high <= low + _LONGEST_RANGE
        spans.append(_Span(low, high if reaches and found[3] != "/" else low, letter))
        if reaches and found[3] == "/":
            spans.append(_Span(high, high, ""))
    return tuple(spans)
