"""Every name of every place, folded, in arrays that can be searched between two keystrokes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.kinds import HOTEL_KINDS, STATION_KINDS, kind_label
from tripplanner.city.lookup.folding import fold
from tripplanner.city.places import Place

# How these letters are written where they cannot be typed: Muenchen, Aalesund.
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_ENDS = frozenset((*HOTEL_KINDS, *STATION_KINDS))
_HOTEL_WORD = re.compile(r"^hos?tel\w* | hos?tel\w*$")
_LEAST_SIMILARITY = 75
_TYPO_CANDIDATES = 200
_LONGEST_QUERY = 300


class Match(IntEnum):
    """How well a text fits a name, the best first."""

    NAME = 0
    """It is the local name or a translation."""
    ALIAS = 1
    """It is a former, short or official name."""
    WORDS = 2
    """Each of its words is a word of the name."""
    BEGUN = 3
    """Likewise, but for its last word, which is no number and begins one."""
    BEGINNINGS = 4
    """Each of its words begins a word of the name."""
    INSIDE = 5
    NONE = 6


class NameTable:
    """The names lie end to end in one array of UTF-8, each as "\\n name \\n"."""

    def __init__(self, places: Sequence[Place]) -> None:
        rows = [
            (f" {name} ", owner, exact)
            for owner, place in enumerate(places)
            for name, exact in _folded_names(place).items()
        ]
        self._count = len(places)
        self._texts = [row[0] for row in rows]
        self._owners = np.array([row[1] for row in rows], dtype=np.intp)
        self._exact = np.array([row[2] for row in rows], dtype=np.int8)
        lines = [_utf8(f"\n{text}\n") for text in self._texts]
        self._bytes = np.frombuffer(b"".join(lines), dtype=np.uint8)
        self._row_of = np.repeat(np.arange(len(lines), dtype=np.int32), [*map(len, lines)])
        # One keystroke asks the same several times, and the next repeats most of its pieces.
        self._grades = lru_cache(4)(self._graded)
        self._rows_with = lru_cache(128)(self._scan)

    def matches(self, query: str) -> NDArray[np.int8]:
        """For each place, its best `Match` with a folded query."""
        return self._grades(query).copy()

    def _graded(self, query: str) -> NDArray[np.int8]:
        query = query[:_LONGEST_QUERY]
        words = query.split()
        whole = [f" {word} " for word in words]
        # Chinese, Japanese and Thai leave no spaces, so a word may begin anywhere.
        begun = [word if _unspaced(word) else f" {word}" for word in words]
        typed_so_far = [
            start if _unspaced(word) or (word == words[-1] and not word[-1].isdigit()) else done
            for word, start, done in zip(words, begun, whole, strict=True)
        ]
        grades = np.full(len(self._texts), Match.NONE, dtype=np.int8)
        for grade, pieces in (
            (Match.INSIDE, set(words)),
            (Match.BEGINNINGS, set(begun)),
            (Match.BEGUN, set(typed_so_far)),
            (Match.WORDS, set(whole)),
        ):
            grades[self._tally(pieces) == len(pieces)] = grade
        exact = self._rows_with(f"\n {query} \n")
        grades[exact] = self._exact[exact]
        best = np.full(self._count, Match.NONE, dtype=np.int8)
        np.minimum.at(best, self._owners, grades)
        return best

    def similar(self, query: str, limit: int) -> list[int]:
        """The places with a name, or part of one, that a folded query may be a typo of."""
        from rapidfuzz import fuzz

        padded = f" {query[:_LONGEST_QUERY]} "
        shared = self._tally({padded[start : start + 3] for start in range(len(padded) - 2)})
        scored = []
        for row in np.argsort(-shared, kind="stable")[:_TYPO_CANDIDATES].tolist():
            text = self._texts[row]
            whole = fuzz.ratio(padded, text)
            # A name shorter than the query is part of too many things.
            score = fuzz.partial_ratio(padded, text) if len(text) > len(padded) else whole
            if score >= _LEAST_SIMILARITY:
                scored.append((-score - whole / 4, int(self._owners[row])))
        return list(dict.fromkeys(owner for _, owner in sorted(scored)))[:limit]

    def _tally(self, pieces: Iterable[str]) -> NDArray[np.int16]:
        """For each name, how many of the pieces it holds."""
        tally = np.zeros(len(self._texts), dtype=np.int16)
        for piece in pieces:
            tally[self._rows_with(piece)] += 1  # A repeated index adds once.
        return tally

    def _scan(self, piece: str) -> NDArray[np.int32]:
        wanted = _utf8(piece)
        # Begin with a byte that is rarer than a space or the lead byte of a whole alphabet.
        anchor = len(wanted.rstrip()) - 1
        last_start = max(len(self._bytes) - len(wanted) + 1, 0)
        starts = np.flatnonzero(self._bytes[anchor : anchor + last_start] == wanted[anchor])
        for offset, byte in enumerate(wanted):
            starts = starts[self._bytes[starts + offset] == byte]
        return self._row_of[starts]


def _utf8(text: str) -> bytes:
    # A command line in the wrong encoding reaches us with lone surrogates.
    return text.encode(errors="surrogatepass")


def _unspaced(word: str) -> bool:
    return word[0] >= "\u2e80" or "\u0e00" <= word[0] <= "\u0eff"


def _folded_names(place: Place) -> dict[str, Match]:
    """Each spelling, and what it means to match it exactly."""
    own = fold(place.name)
    folded = {own: Match.NAME}
    for name, exact in _other_names(place):
        name = fold(name)
        folded[name] = min(exact, folded.get(name, exact))
    # People add the word that a name lacks, as in "Oslo S station", and drop the one it has.
    if place.kind in _ENDS:
        folded.setdefault(_HOTEL_WORD.sub("", own), Match.ALIAS)
        folded.setdefault(f"{own} {fold(kind_label(place.kind))}", Match.WORDS)
    if place.kind in STATION_KINDS[:2]:
        folded.setdefault(f"{own} train station", Match.WORDS)
    folded.pop("", None)
    return folded


def _other_names(place: Place) -> Iterator[tuple[str, Match]]:
    lower = place.name.lower()
    if not lower.isascii() and (spelled := lower.translate(_SPELLED_OUT)) != lower:
        yield spelled, Match.NAME
    for key, value in place.names.items():
        if value != place.name:
            exact = Match.ALIAS if "_name" in key else Match.NAME
            yield from ((name, exact) for name in value.split(";"))
