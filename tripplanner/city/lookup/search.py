"""The one search: names, addresses, coordinates, plus codes and links."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from tripplanner.city.addresses.book import AddressBook
from tripplanner.city.geo import Bounds, distance_m
from tripplanner.city.kinds import STATION_KINDS, kind_label
from tripplanner.city.lookup.addresses import has_house_number
from tripplanner.city.lookup.coordinates import parse_position, point_within
from tripplanner.city.lookup.folding import fold
from tripplanner.city.lookup.hits import Hit
from tripplanner.city.lookup.links import Link, read_link
from tripplanner.city.lookup.not_found import (
    NotFoundError,
    no_addresses,
    several_places,
    unknown_place,
)
from tripplanner.city.lookup.place_index import PlaceIndex, Preference
from tripplanner.city.places import Place, point_at
from tripplanner.errors import BadInputError
from tripplanner.text import tr

if TYPE_CHECKING:
    from tripplanner.city.lookup.address_index import AddressIndex

_SAME_PLACE_M = 250.0
_NAMES_BEFORE_STREETS = 5
_MOST_SIMILAR = 5
_LONGEST_TEXT = 4000
_NO_BOOK = AddressBook.of([], "")
_FIRST_PART = re.compile(r"[,\n]")


class Search:
    """Names and addresses are each indexed when first searched."""

    def __init__(
        self,
        places: Iterable[Place],
        bounds: Bounds,
        town: str = "",
        addresses: AddressBook | None = None,
        eateries: Iterable[Place] = (),
    ) -> None:
        self._names, self._eateries = PlaceIndex(places, bounds, town), PlaceIndex(eateries, bounds)
        self._bounds, self._town, self._book = bounds, town, addresses

    def warm_up(self) -> None:
        """Index everything now, in any thread, so that the first keystroke need not."""
        self._names.warm_up()
        self._eateries.warm_up()
        self._addresses.begun("warming", typos=True)

    def resolve(self, text: str, *, prefer: Preference = None) -> Hit:
        """The one place that the text clearly means. Raises `BadInputError` with the reason."""
        text = text[:_LONGEST_TEXT]
        if (link := read_link(text)) is not None:
            return self._linked(link, prefer)
        if point := parse_position(text, self._bounds):
            return Hit(point)
        try:
            place = self._names.resolve(text, prefer=prefer)
        except NotFoundError as error:
            return self._otherwise(text, prefer, error)
        if place.kind in STATION_KINDS or place.id == text.strip() or self._names.is_name(text):
            return Hit(place)
        # The text is only some words of that name, as a street is of the hotel in it.
        found = self._addresses.find(text)
        is_street = found.is_clear and found.is_street and len(found.hits) == 1
        return found.hits[0] if is_street and place.kind != "own" else Hit(place)

    def suggest(
        self, text: str, *, prefer: Preference = None, limit: int = 10
    ) -> tuple[list[Hit], bool]:
        """What this much text may mean, the likeliest first, and whether the first is clear."""
        text, meant = text[:_LONGEST_TEXT], []
        try:
            meant = [self.resolve(text, prefer=prefer)] if text.strip() else []
        except NotFoundError:
            pass
        except BadInputError:
            return [], False
        if meant and (read_link(text) or parse_position(text, self._bounds)):
            return meant[:limit], True
        places = [Hit(place) for place in self._names.suggest(text, prefer=prefer, limit=limit)]
        if not text.strip():
            return places, False
        found = self._addresses.find(text)
        is_settled = found.is_clear and found.is_house
        begun = [] if is_settled else self._addresses.begun(text, typos=not found.hits)
        if found.is_house:
            # Beside a house, a name that is merely spelt like it is noise.
            hits = [*found.hits, *begun, *([] if found.is_clear else places)]
        else:
            first = _NAMES_BEFORE_STREETS if places and _holds(places[0].place, text) else 0
            known = self._eateries.suggest(text, limit=_MOST_SIMILAR)
            eateries = [_eatery(place) for place in known if _holds(place, text)]
            hits = [*places[:first], *found.hits, *begun, *eateries, *places[first:]]
        distinct: dict[str, Hit] = {}
        for hit in (*meant, *hits):
            distinct.setdefault(hit.place.id, hit)
        return list(distinct.values())[:limit], bool(meant)

    @cached_property
    def _addresses(self) -> "AddressIndex":
        from tripplanner.city.lookup.address_index import index_of

        return index_of(self._book or _NO_BOOK, self._town)

    def _otherwise(self, text: str, prefer: Preference, refusal: NotFoundError) -> Hit:
        """For a text that is no one place's name."""
        found = self._addresses.find(text)
        name, *rest = _FIRST_PART.split(text.strip(), maxsplit=1)
        if rest and (place := self._names.meant(name, prefer=prefer)):
            # As a booking gives it: the hotel, then its address or its town.
            is_there = any(_is_beside(place, hit.place) for hit in found.hits)
            is_named = self._names.is_name(name) and self._addresses.find(name).hits == []
            if found.is_house and is_named and (is_there or not found.is_exact):
                return Hit(place)
            if not found.is_house and self._addresses.is_only_locality(rest[0]):
                return self.resolve(name, prefer=prefer)
        if not found.is_clear and not refusal.is_ambiguous and self._eateries.is_name(text):
            return _eatery(self._eateries.resolve(text))
        has_rivals = refusal.is_ambiguous and (self._names.is_name(text) or not found.is_whole_name)
        # With no numbers at all, the user should hear that, and may then choose the street.
        is_blind = found.is_house and not (self._book and self._book.has_houses)
        is_clear = found.is_clear and not found.is_own_town and not is_blind
        if is_clear and (found.is_house or not has_rivals):
            if len(found.hits) == 1:
                return found.hits[0]
            raise several_places(text, [hit.place for hit in found.hits])
        if refusal.is_ambiguous:
            raise refusal
        near = [hit.place for hit in found.hits or self._addresses.begun(text, typos=True)]
        others = refusal.candidates
        similar = [*near, *others] if found.is_house or not others else [*others, *near]
        similar = similar[: max(_MOST_SIMILAR, len(others))]
        if self._book and not self._book.has_houses and (is_blind or has_house_number(text)):
            raise no_addresses(self._town, similar)
        raise unknown_place(text, similar)

    def _linked(self, link: Link, prefer: Preference) -> Hit:
        """The pin; else what the link asks for; else the middle of its view, as a guess."""
        if link.pin is not None:
            label = next((t for t in link.texts if "°" not in t and "/" not in t), "")
            label = _FIRST_PART.split(label)[0].strip() if not re.search(r"\d", label) else label
            shown = label or "{:.5f}, {:.5f}".format(*link.pin)
            point = point_within(link.pin, self._bounds, shown, label or None)
            known = self._names.suggest(label, prefer=prefer) if label else []
            same = (place for place in known if _is_beside(place, point) and _holds(place, label))
            return Hit(next(same, point))
        refusal = None
        for text in link.texts:
            try:
                if read_link(text) is None:
                    return self.resolve(text, prefer=prefer)
            except BadInputError as error:
                refusal = refusal or error
        if link.view is None:
            raise refusal or unknown_place(link.texts[0], [])
        point = point_within(link.view, self._bounds, "{:.5f}, {:.5f}".format(*link.view))
        guess = tr("The link has no pin. This is a guess: the middle of the map that it shows.")
        return Hit(point, tr("A guess: the middle of the link’s map"), guess)


def _eatery(place: Place) -> Hit:
    """As a point: a day that starts at a café has no meal there."""
    return Hit(point_at(*place.latlon, place.label), kind_label(place.kind))


def _is_beside(place: Place, other: Place) -> bool:
    return distance_m(place.latlon, other.latlon) <= _SAME_PLACE_M


def _holds(place: Place, text: str) -> bool:
    """Whether each word of the text is in its names, so that it was not found as a typo."""
    names = fold(" ".join((place.name, *place.names.values())))
    return all(word in names for word in fold(text).split())
