"""Finding houses, streets and quarters."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from tripplanner.city.addresses.book import AddressBook, Column
from tripplanner.city.lookup import along_street
from tripplanner.city.lookup.address_hits import Wording, with_town
from tripplanner.city.lookup.address_text import Reading, read_around, readings
from tripplanner.city.lookup.folding import fold
from tripplanner.city.lookup.hits import Hit
from tripplanner.city.lookup.house_numbers import Number
from tripplanner.city.lookup.localities import Localities, Locality, town_key
from tripplanner.city.lookup.name_table import Match, NameTable
from tripplanner.city.lookup.street_words import plain, street_key, tokens
from tripplanner.city.places import Place

_MOST_WORDS = 60
_MOST_STREETS = 6
_MOST_READINGS = 8
_MOST_NAMESAKES = 12
_SHORTEST_TYPO = 6


class Found(NamedTuple):
    hits: list[Hit]
    """The likeliest first."""
    is_clear: bool = False
    """Whether the text surely names these, and nothing else."""
    is_house: bool = False
    is_whole_name: bool = False
    is_street: bool = False
    """Whether it has a number, or a word such as "Street"."""
    is_own_town: bool = False

    @property
    def is_exact(self) -> bool:
        return self.is_clear and not any(hit.guess for hit in self.hits)


class AddressIndex:
    def __init__(self, book: AddressBook, town: str) -> None:
        self._book, self._localities = book, Localities(book, town)
        self._wording = Wording(book.country)
        self._keys: dict[str, dict[str, list[int]]] = defaultdict(dict)
        named = []
        for row, street in enumerate(book.streets):
            names = set(";".join((street.name, *street.names.values())).split(";"))
            names |= {name.replace("'", "").replace("’", "") for name in names}
            for key in {street_key([word.text for word in tokens(name)]) for name in names}:
                self._keys[key.core].setdefault(key.type, []).append(row)
            named.append(Place(id="", name=street.name, kind="", lat=0, lon=0, names=street.names))
        self._names = NameTable(named)
        # A list of suggestions first asks what Enter would do, which asks the same.
        self.find, self.begun = lru_cache(2)(self._find), lru_cache(2)(self._begun)

    def _find(self, text: str) -> Found:
        """What the text names in full."""
        words = tokens(text)[:_MOST_WORDS]
        ways = [
            (reading, self._localities.read([*reading.before, *reading.after]))
            for reading in readings(words, self._keys, self._localities.postcodes)[:_MOST_READINGS]
        ]
        if not ways:
            return Found([])
        # A town's name is in the index too, but leaves the street's unexplained.
        reading, locality = min(
            ways, key=lambda way: (len(way[1].unknown), not self._is_street(way[0]))
        )
        streets = self._as_written(reading)
        hits, is_there = self._hits(streets, reading.number, locality, _MOST_NAMESAKES)
        is_house = reading.number is not None and self._is_street(reading)
        is_clear = is_there and self._is_clear(reading, locality, is_house)
        is_street = is_house or bool(street_key(reading.name).type)
        is_own_town = not is_street and town_key(" ".join(reading.name)) == self._localities.own
        return Found(hits, is_clear, is_house, reading.typed == "same", is_street, is_own_town)

    def _begun(self, text: str, *, typos: bool) -> list[Hit]:
        """What a text may be the start of or, with `typos`, a misspelling of."""
        words = tokens(text)[:_MOST_WORDS]
        start = next((at for at, word in enumerate(words) if not word.is_number), None)
        if start is None:
            return []
        ends = (
            at
            for at, word in enumerate(words[start:], start)
            if word.is_number or word.part != words[start].part
        )
        end = next(ends, len(words))
        reading = read_around(words, start, end, (), self._localities.postcodes)
        typed = [word for word in fold(text).split() if plain(word) in reading.name]
        query = " ".join(typed or reading.name)
        grades = self._names.matches(query)
        count = min(np.count_nonzero(grades < Match.INSIDE), _MOST_STREETS)
        rows = np.argsort(np.maximum(grades, Match.BEGINNINGS), kind="stable")[:count].tolist()
        if not rows and typos and len(query) >= _SHORTEST_TYPO:
            rows = self._names.similar(query, _MOST_STREETS // 2)
        locality = self._localities.read(reading.after)
        most = max(_MOST_NAMESAKES // max(len(rows), 1), 2)
        each = (self._hits([row], reading.number, locality, most)[0] for row in rows)
        return [hit for hits in each for hit in hits]

    def is_only_locality(self, text: str) -> bool:
        """Whether it names no more than this map's towns, postcodes and country."""
        locality = self._localities.read(tokens(text)[:_MOST_WORDS])
        return not (locality.unknown or locality.is_foreign)

    def _is_street(self, reading: Reading) -> bool:
        return any(self._book.streets[row].kind == "street" for row in reading.streets)

    def _is_clear(self, reading: Reading, locality: Locality, is_house: bool) -> bool:
        unknown = {word.text for word in locality.unknown}
        if reading.typed == "other" or locality.is_foreign or unknown & set(reading.touching):
            return False
        if not is_house:
            rest = (*reading.before, *reading.after)
            if any(word.is_number and word.text not in locality.postcodes for word in rest):
                return False
            has_type = reading.typed == "same" and bool(street_key(reading.name).type)
            if not has_type:
                return not unknown and reading.number is None
        # A word before the street may be the flat's name. One after it may be another town.
        stray = [word for word in locality.unknown if word in reading.after]
        return not stray or bool(locality.towns or locality.postcodes)

    def _as_written(self, reading: Reading) -> list[int]:
        """Of the streets that reduce alike, those that the reading can mean."""
        streets = self._book.streets
        rows = list(dict.fromkeys(reading.streets))
        if reading.number is not None:
            rows = [row for row in rows if streets[row].kind == "street"] or rows
        own = [r for r in rows if _key(streets[r].name) == street_key(reading.name)]
        return (own or rows)[: 2 * _MOST_STREETS]

    def _hits(
        self, rows: Sequence[int], number: Number | None, locality: Locality, most: int
    ) -> tuple[list[Hit], bool]:
        """One for each place that it may be, and whether they lie in the locality."""
        book = self._book
        spots, is_there = self._localities.narrowed(book.rows(rows), locality)
        gaps = along_street.gaps(book, spots, number)
        found: list[tuple[Hit, str]] = []
        if number and gaps.min() <= 0:
            exact = spots[np.argsort(gaps, kind="stable")[: np.count_nonzero(gaps <= 0)]]
            coded = exact[self._localities.has_postcode(exact, locality)]
            for row in islice(along_street.apart(coded if len(coded) else exact), most):
                street, spot = book.streets[row[Column.STREET]], book.spot(row)
                found.append((self._wording.house(street, spot, number), spot.town))
        else:
            for stretch in along_street.stretches(spots)[:most]:
                nearest = along_street.nearest(spots[stretch], gaps[stretch])
                street, near = book.streets[nearest[0, Column.STREET]], [*map(book.spot, nearest)]
                found.append((self._wording.near(street, near, number), near[0].town))
        has_namesakes = len({town for _, town in found}) > 1
        return [with_town(hit, town) if has_namesakes else hit for hit, town in found], is_there


@lru_cache(2)
def index_of(book: AddressBook, town: str) -> AddressIndex:
    """Kept, since a search is made anew whenever the user's own places change."""
    return AddressIndex(book, town)


def _key(name: str) -> tuple[str, str]:
    return street_key([word.text for word in tokens(name)])
