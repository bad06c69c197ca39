"""Whether a point in a user's list is a sight that the map has, under a somewhat other name.

Taken for a new place, a museum would be visited with no hours. Taken for the museum, the café
beside it would be lost. What the names leave open stays a new place, and the user is told.
"""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Set
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from rapidfuzz import fuzz

from tripplanner.city.geo import Bounds, LatLon, Projection, distance_m
from tripplanner.city.lookup.folding import fold
from tripplanner.city.places import Sight
from tripplanner.sources.lists.imported import NAMESAKE_M
from tripplanner.sources.lists.namesakes import GENERAL, Namesakes, names_of, without_remark
from tripplanner.sources.lists.place_words import Words, sorts_of_kind, words_of
from tripplanner.sources.lists.turn_points import is_automatic_name
from tripplanner.text import tr

# How near a point must be to a sight: with a name like it, with only its sort in common, with no
# real name, and with quite another.
_SIMILAR_M, _SAME_SORT_M, _NAMELESS_M, _RENAMED_M = 60.0, 25.0, 15.0, 2.0
_SIMILAR_PERCENT, _SAME_WORD_PERCENT = 85, 82
# A word in the names of so many sights, such as the city's own name, tells none of them apart.
_COMMON_COUNT = 5
_OFFERED = 5


class _Likeness(IntEnum):
    NONE = 0
    DOUBTFUL = 1
    SAME = 2


class Found(NamedTuple):
    sight: Sight | None = None
    note: str = ""
    """What was guessed, or left open."""


class Nearby:
    def __init__(self, sights: Iterable[Sight], bounds: Bounds, *, by_spot: bool) -> None:
        """`by_spot`: a point right on a sight is that sight even if nothing in its name says so."""
        self._by_spot = by_spot
        self._sights = [sight for sight in sights if sight.kind != "own"]
        self._projection = Projection(*bounds.centre)

    def find(self, name: str, position: LatLon, rounding_m: float = 0.0) -> Found:
        """`rounding_m` is how far off the position may be for want of digits."""
        reach = list(self._around(position, NAMESAKE_M + rounding_m))
        namesakes = {sight.id for sight in self._called(name)}
        called = [sight for sight, _ in reach if sight.id in namesakes]
        found = self._beside(name, position)
        if len(called) == 1 and found.sight is not called[0]:
            note = tr("“{name}” is taken to be “{sight}”, which is {metres} m from that position.")
            return Found(called[0], _worded(note, name, called[0], position))
        if found.sight is not None:
            return found
        doubt = self.doubt(name, position) or found.note
        if not (doubt or words_of(name).services or is_automatic_name(name)):
            alike = (s for s, _ in reach if _similarity(name, s) >= _SAME_WORD_PERCENT)
            doubt = _doubt(name, alike, position)
        return Found(None, doubt)

    def doubt(self, name: str, position: LatLon) -> str:
        """What to tell of a place of one's own that has a sight's name; empty if it has not."""
        return _doubt(name, self._called(name), position)

    def beside(self, position: LatLon) -> list[Sight]:
        return [sight for sight, _ in self._around(position, _SIMILAR_M)]

    def around(self, name: str, position: LatLon) -> list[Sight]:
        """The sights that a doubtful point could be, the likeliest first."""
        near = [sight for sight, _ in self._around(position, NAMESAKE_M)]
        near.sort(key=lambda s: distance_m(s.latlon, position) - 2 * _similarity(name, s))
        return list({sight.id: sight for sight in (*self._called(name), *near)}.values())[:_OFFERED]

    def _called(self, name: str) -> list[Sight]:
        return [] if is_automatic_name(name) else self._namesakes.of(name)

    def _beside(self, name: str, position: LatLon) -> Found:
        near = list(self._around(position, _SIMILAR_M))
        if is_automatic_name(name):
            return Found(_on_the_spot(near, position, _NAMELESS_M) if self._by_spot else None)
        # The café beside a statue is not the statue, whatever it is called.
        services = words_of(name).services
        near = [(sight, metres) for sight, metres in near if services <= _words(sight).services]
        rated = [(self._likeness(name, sight, metres), sight) for sight, metres in near]
        likeness, best = max(
            rated,
            key=lambda pair: (pair[0], _similarity(name, pair[1]), pair[1].popularity),
            default=(_Likeness.NONE, None),
        )
        at = _on_the_spot(near, position, _RENAMED_M)
        if at and likeness is not _Likeness.SAME and (self._by_spot or (likeness and at is best)):
            likeness, best = _Likeness.SAME, at
        if not likeness and (door := _on_the_spot(near, position, _NAMELESS_M)):
            likeness, best = _Likeness.DOUBTFUL, door if door.opening_hours else None
        if best is None or likeness is _Likeness.NONE:
            return Found()
        if likeness is _Likeness.SAME:
            note = tr("“{name}” is taken to be “{sight}”, which is at that spot.")
            return Found(best, note.format(name=name[:80], sight=best.label))
        note = tr(
            "“{name}” is taken to be a place of your own. If it is “{sight}”, which is next to "
            "it, call it that, so that its opening hours apply."
        )
        return Found(None, note.format(name=name[:80], sight=best.label))

    @cached_property
    def _boxes(self) -> np.ndarray:
        """Each sight's least and greatest corner, in metres."""
        shapes = (
            self._projection.to_metres(
                [sight.latlon, *sight.entrances, *(at for ring in sight.outline for at in ring)]
            )
            for sight in self._sights
        )
        return np.reshape([(shape.min(axis=0), shape.max(axis=0)) for shape in shapes], (-1, 2, 2))

    @cached_property
    def _common(self) -> frozenset[str]:
        counts = Counter(word for sight in self._sights for word in _words(sight).proper)
        return frozenset(word for word, count in counts.items() if count >= _COMMON_COUNT)

    @cached_property
    def _namesakes(self) -> Namesakes:
        return Namesakes(self._sights, self._common)

    def _around(self, position: LatLon, reach_m: float) -> Iterator[tuple[Sight, float]]:
        at = self._projection.to_metres(position)
        outside = np.maximum(np.maximum(self._boxes[:, 0] - at, at - self._boxes[:, 1]), 0)
        apart_m = np.hypot(*outside.T)
        return ((self._sights[i], float(apart_m[i])) for i in np.flatnonzero(apart_m <= reach_m))

    def _likeness(self, name: str, sight: Sight, metres: float) -> _Likeness:
        sorts, its_sorts = words_of(name).sorts, _words(sight).sorts | sorts_of_kind(sight.kind)
        agrees = bool(sorts & its_sorts)
        shares = bool(_found(words_of(name).proper, _words(sight).proper) - self._common)
        if sorts and its_sorts and not agrees:
            return _Likeness.DOUBTFUL if shares else _Likeness.NONE
        if _similarity(name, sight) >= _SIMILAR_PERCENT or any(
            self._is_same(words_of(part).proper, words_of(other).proper, agrees, metres)
            for part in without_remark(name)
            for other in names_of(sight)
        ):
            return _Likeness.SAME
        if not (agrees and metres <= _SAME_SORT_M):
            return _Likeness.DOUBTFUL if shares else _Likeness.NONE
        # A name in a script that the map has none in cannot speak against it.
        comparable = _scripts(name) & _scripts("".join(names_of(sight)))
        return _Likeness.DOUBTFUL if comparable else _Likeness.SAME

    def _is_same(self, given: Set[str], its: Set[str], sorts_agree: bool, metres: float) -> bool:
        shared = _found(given, its)
        extra, missing = given - shared, its - _found(its, given)
        if not shared - self._common:  # Such as "Cathedral" or "Porto Cathedral".
            is_near = metres <= _SAME_SORT_M or not (extra or missing)
            return sorts_agree and extra <= GENERAL and is_near
        return not extra or (not missing and (sorts_agree or extra <= self._common))


def _doubt(name: str, sights: Iterable[Sight], position: LatLon) -> str:
    nearest = min(sights, key=lambda sight: distance_m(sight.latlon, position), default=None)
    note = tr(
        "“{name}” is taken to be a place of your own. If it is “{sight}”, {metres} m away, use "
        "that sight, at {position}, so that its opening hours apply."
    )
    return _worded(note, name, nearest, position) if nearest else ""


def _worded(note: str, name: str, sight: Sight, position: LatLon) -> str:
    metres, at = round(distance_m(sight.latlon, position)), f"{sight.lat:.5f}, {sight.lon:.5f}"
    return note.format(name=name[:80], sight=sight.label, metres=metres, position=at)


def _words(sight: Sight) -> Words:
    """Those of all its names."""
    each = [words_of(name) for name in names_of(sight)]
    return Words(
        proper=frozenset(word for words in each for word in words.proper),
        sorts=frozenset(sort for words in each for sort in words.sorts),
        services=frozenset(word for words in each for word in words.services),
    )


def _scripts(text: str) -> set[str]:
    return {unicodedata.name(char, "").partition(" ")[0] for char in text if char.isalpha()}


def _similarity(name: str, sight: Sight) -> float:
    given = fold(name)
    return max(fuzz.token_sort_ratio(given, other) for other in _folded_names(sight))


@lru_cache(maxsize=4096)
def _folded_names(sight: Sight) -> frozenset[str]:
    return frozenset(map(fold, names_of(sight)))


def _found(words: Set[str], others: Set[str]) -> set[str]:
    """The words that `others` has too, but for an ending or a slip."""
    return {
        word
        for word in words
        if any(fuzz.ratio(word, other) >= _SAME_WORD_PERCENT for other in others)
    }


def _on_the_spot(near: list[tuple[Sight, float]], position: LatLon, reach_m: float) -> Sight | None:
    """The sight whose middle or door is nearest, if that is within reach."""
    spots = [(sight, spot) for sight, _ in near for spot in (sight.latlon, *sight.entrances)]
    nearest = min(spots, key=lambda pair: distance_m(pair[1], position), default=None)
    return nearest[0] if nearest and distance_m(nearest[1], position) <= reach_m else None
