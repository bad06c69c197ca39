"""Every name of every place, folded, in arrays that can be searched between two keystrokes."""

from collections.abc import Iterator, Sequence
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.folding import fold
from tripplanner.city.kinds import HOTEL_KINDS, STATION_KINDS, kind_label
from tripplanner.city.places import Place

# How these letters are written where they cannot be typed: Muenchen, Aalesund.
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_ENDS = frozenset((*HOTEL_KINDS, *STATION_KINDS))
_LEAST_SIMILARITY = 75
_LONGEST_QUERY = 300


class Match(IntEnum):
    """How well a text fits a name, the best first."""

    NAME = 0
    """It is the local name or a translation."""
    ALIAS = 1
    """It is a former, short or official name."""
    WORDS = 2
    """Each of its words is a word of the name."""
    BEGINNINGS = 3
    """Each of its words begins a word of the name."""
    INSIDE = 4
    NONE = 5


class NameTable:
    def __init__(self, places: Sequence[Place]) -> None:
        rows = [
            (f" {name} ", owner, exact)
            for owner, place in enumerate(places)
            for name, exact in _folded_names(place).items()
        ]
        self._count = len(places)
        self._texts = np.array([row[0] for row in rows], dtype=np.dtypes.StringDType())
        self._owners = np.array([row[1] for row in rows], dtype=np.intp)
        self._exact = np.array([row[2] for row in rows], dtype=np.int8)

    def matches(self, query: str) -> NDArray[np.int8]:
        """For each place, its best `Match` with a folded query."""
        words = sorted(set(query[:_LONGEST_QUERY].split()), key=len, reverse=True)
        rows = np.flatnonzero(np.strings.find(self._texts, words[0]) >= 0)
        rows = self._having(rows, words[1:])
        grades = np.full(len(self._texts), Match.NONE, dtype=np.int8)
        grades[rows] = Match.INSIDE
        # Chinese, Japanese and Thai leave no spaces, so a word may begin anywhere.
        rows = self._having(rows, [word if _unspaced(word) else f" {word}" for word in words])
        grades[rows] = Match.BEGINNINGS
        rows = self._having(rows, [f" {word} " for word in words])
        grades[rows] = Match.WORDS
        rows = rows[self._texts[rows] == f" {query} "]
        grades[rows] = self._exact[rows]
        best = np.full(self._count, Match.NONE, dtype=np.int8)
        np.minimum.at(best, self._owners, grades)
        return best

    def similar(self, query: str, limit: int) -> list[int]:
        """The places with a name, or part of one, that a folded query may be a typo of."""
        from rapidfuzz import fuzz, process

        padded = f" {query[:_LONGEST_QUERY]} "
        lengths = np.strings.str_len(self._texts)
        # A short name is part of too many things.
        rows = np.flatnonzero(lengths >= 0.7 * len(padded))
        texts = self._texts[rows].tolist()
        found = process.extract(
            padded, texts, scorer=fuzz.partial_ratio, score_cutoff=_LEAST_SIMILARITY, limit=50
        )
        found.sort(key=lambda hit: -hit[1] - fuzz.ratio(padded, hit[0]) / 4)
        return list(dict.fromkeys(int(self._owners[rows[hit[2]]]) for hit in found))[:limit]

    def _having(self, rows: NDArray[np.intp], pieces: Sequence[str]) -> NDArray[np.intp]:
        for piece in pieces:
            rows = rows[np.strings.find(self._texts[rows], piece) >= 0]
        return rows


def _unspaced(word: str) -> bool:
    return word[0] >= "\u2e80" or "\u0e00" <= word[0] <= "\u0eff"


def _folded_names(place: Place) -> dict[str, Match]:
    """Each spelling, and what it means to match it exactly."""
    folded: dict[str, Match] = {}
    for name, exact in _names(place):
        if name := fold(name):
            folded[name] = min(exact, folded.get(name, exact))
    return folded


def _names(place: Place) -> Iterator[tuple[str, Match]]:
    yield place.name, Match.NAME
    if not place.name.isascii() and (spelled := place.name.lower().translate(_SPELLED_OUT)):
        yield spelled, Match.NAME
    for key, value in place.names.items():
        for name in value.split(";"):
            yield name, Match.ALIAS if "_name" in key else Match.NAME
    if place.kind in _ENDS:  # People add the word that the name lacks: "Oslo S station".
        yield f"{place.name} {kind_label(place.kind)}", Match.WORDS
