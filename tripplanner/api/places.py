"""Finding the place, or the sight, that a user names."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from tripplanner.city.edits import Edits
from tripplanner.city.geo import distance_m
from tripplanner.city.model import City
from tripplanner.city.places import Eatery, Place, Sight
from tripplanner.errors import BadInputError
from tripplanner.planning.itinerary import Stop

if TYPE_CHECKING:
    from tripplanner.city.lookup.place_index import PlaceIndex, Preference
    from tripplanner.city.lookup.search import Search

PlaceLike = str | Place | Stop | tuple[float, float]
"""A name, an address, a link, an id, coordinates, a (lat, lon) pair, a place, or a trip's stop."""

_SIGHT_REACH_M = 100
_LONGEST_NAME = 80


def read_place(value: Any) -> str | Place:
    from tripplanner.api import values

    if isinstance(value, Stop):
        return value.sight
    if isinstance(value, str | Place):
        return value
    wanted = "a place: a name, an id such as node/123, or a (lat, lon) pair"
    lat, lon = values.pair(value, wanted)
    with contextlib.suppress(OverflowError):
        if values.is_number(lat) and values.is_number(lon):
            return f"{float(lat)},{float(lon)}"
    raise values.refusal(value, wanted)


class PlaceFinder:
    """Among a city's hotels, stations, sights and addresses, and the user's own places."""

    def __init__(
        self, city: City, edits: Edits, warn: Callable[[str], object] = lambda _: None
    ) -> None:
        """`warn` is told of a place that is only a guess."""
        self._city, self._warn = city, warn
        self.sights = edits.apply(city.sights)

    def place(self, value: PlaceLike, prefer: Preference = None) -> Place:
        given = read_place(value)
        if isinstance(given, Place):
            return given
        hit = self._all.resolve(given, prefer=prefer)
        if hit.guess:
            self._warn(hit.guess)
        return hit.place

    def sight_id(self, value: PlaceLike) -> str:
        """A position stands for the sight beside it."""
        given = read_place(value)
        place = given if isinstance(given, Place) else self._only_sights.resolve(given).place
        if place.kind != "point":
            if all(sight.id != place.id for sight in self.sights):
                raise BadInputError(f"{place.name} is not a sight of {self._city.name}.")
            return place.id
        metres, nearest = min((distance_m(s.latlon, place.latlon), s.id) for s in self.sights)
        if metres > _SIGHT_REACH_M:
            raise BadInputError(
                f"There is no sight within {_SIGHT_REACH_M} m of {place.name}. Name a sight, "
                "or add the place with “tripplanner edit --add”."
            )
        return nearest

    def eatery(self, value: PlaceLike) -> Eatery:
        """A position stands for the restaurant or café beside it."""
        from tripplanner.city.lookup.search import Search

        city, given = self._city, read_place(value)
        if not city.eateries:
            raise BadInputError(
                f"The map of {city.name} has no restaurants or cafés. Leave the place out."
            )
        if isinstance(given, str):
            given = Search(city.eateries, city.bounds).resolve(given).place
        place = min(
            city.eateries, key=lambda p: (p.id != given.id, distance_m(p.latlon, given.latlon))
        )
        beside = given.kind == "point" and distance_m(place.latlon, given.latlon) <= _SIGHT_REACH_M
        if place.id != given.id and not beside:
            raise BadInputError(
                f"There is no restaurant or café at {given.name}. The nearest is {place.name} "
                f"({place.id})."
            )
        return place

    @cached_property
    def _all(self) -> Search:
        return city_search(self._city, self.sights)

    @cached_property
    def _only_sights(self) -> Search:
        from tripplanner.city.lookup.search import Search

        return Search(self.sights, self._city.bounds)


def city_search(city: City, sights: Sequence[Sight]) -> Search:
    """The one search: the city's hotels, stations, addresses and restaurants, and `sights`."""
    from tripplanner.city.lookup.search import Search

    places = (*city.places, *sights)
    return Search(places, city.bounds, city.name, city.addresses, city.eateries)


def named(place: Place, name: str) -> Place:
    """The place under the traveller's own name for it, in every language."""
    name = " ".join(name.split())[:_LONGEST_NAME]
    return replace(place, name=name, names={}) if name else place


def place_index(city: City, sights: Sequence[Sight]) -> PlaceIndex:
    """Of wherever a day may begin or end: the city's hotels and stations, and `sights`."""
    from tripplanner.city.lookup.place_index import PlaceIndex

    return PlaceIndex((*city.places, *sights), city.bounds, city.name)
