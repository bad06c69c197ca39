"""Finding places by name, id or position."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import Bounds, distance_m
from tripplanner.city.kinds import HOTEL_KINDS, STATION_KINDS, VIEWPOINT_NEAR
from tripplanner.city.lookup.addresses import only_mentions
from tripplanner.city.lookup.coordinates import parse_position
from tripplanner.city.lookup.folding import fold
from tripplanner.city.lookup.name_table import Match, NameTable
from tripplanner.city.lookup.not_found import several_places, unknown_place
from tripplanner.city.lookup.stations import RAILWAY_KINDS, Stations
from tripplanner.city.places import Place, Sight
from tripplanner.errors import BadInputError
from tripplanner.text import tr

__all__ = ["PlaceIndex", "Preference", "fold"]

Preference = Literal["hotel", "station"] | None

_FEEDER_KINDS = ("metro", "bus_station")
_SIGHT = "sight"
# Stops are named after the sights beside them, so unless a stop is wanted, the sight is meant.
_ORDERS: dict[Preference, tuple[str, ...]] = {
    None: (*RAILWAY_KINDS, _SIGHT, *HOTEL_KINDS, *STATION_KINDS[2:]),
    "hotel": (*HOTEL_KINDS, *RAILWAY_KINDS, _SIGHT, *STATION_KINDS[2:]),
    "station": (*STATION_KINDS, _SIGHT, *HOTEL_KINDS),
}
_ID = re.compile(r"(?:https?://(?:www\.)?(?:openstreetmap|osm)\.org/)?((?:node|way|relation)/\d+)")
_SAME_SPOT_M = 400.0
_MOST_SIMILAR = 5
_MOST_STATIONS = 8
_MOST_LOOSE = 100
_SHORTEST_TYPO = 4


class PlaceIndex:
    """Names are indexed when first searched. Within a kind, pass the most important first."""

    def __init__(self, places: Iterable[Place], bounds: Bounds, town: str = "") -> None:
        self._places = tuple(places)
        self._bounds, self._town = bounds, town
        self._rankings: dict[Preference, NDArray[np.intp]] = {}
        self._choose = lru_cache(4)(self._weigh)

    def warm_up(self) -> None:
        """Index the names now, in any thread, so that the first keystroke need not."""
        self._names.similar("warm", 1)
        for prefer in _ORDERS:
            self._ranking(prefer)

    def suggest(self, text: str, *, prefer: Preference = None, limit: int = 10) -> list[Place]:
        """What someone who has typed this much may mean, the likeliest first."""
        try:
            if place := self._by_id_or_position(text, prefer):
                return [place][:limit]
        except BadInputError:
            return []
        ranking = self._ranking(prefer)
        if not (query := fold(text)):
            return self._distinct(ranking, limit)
        grades = self._names.matches(query)[ranking]
        # A word that happens to be complete says little while more is being typed.
        grades[(grades == Match.WORDS) | (grades == Match.BEGUN)] = Match.BEGINNINGS
        found = np.argsort(grades, kind="stable")[: np.count_nonzero(grades < Match.NONE)]
        fitting = self._distinct(ranking[found], limit) or self._similar(query, limit)
        meant = self._choose(query, prefer)[0]
        asked = self._stations.asked(query, town_is_enough=prefer == "station")
        stations = asked.stations[:_MOST_STATIONS] if asked else []
        return _once_each(filter(None, (meant, *stations, *fitting)), limit)

    def meant(self, text: str, *, prefer: Preference = None) -> Place | None:
        """What `resolve` gives; None where it would refuse."""
        try:
            return self._by_id_or_position(text, prefer) or self._choose(fold(text), prefer)[0]
        except BadInputError:
            return None

    def resolve(self, text: str, *, prefer: Preference = None) -> Place:
        """The one place that a name, an id or "lat,lon" stands for."""
        if not text.strip():
            raise BadInputError(tr("Give a place: a name, an id such as node/123, or lat,lon."))
        if place := self._by_id_or_position(text, prefer):
            return place
        query = fold(text)
        place, rivals, loose = self._choose(query, prefer)
        if place is not None:
            return place
        if rivals:
            raise several_places(text, rivals)
        raise unknown_place(text, loose or self._similar(query, _MOST_SIMILAR))

    def is_name(self, text: str) -> bool:
        """Whether some place is called just that."""
        return bool((query := fold(text)) and (self._names.matches(query) <= Match.ALIAS).any())

    def _weigh(
        self, query: str, prefer: Preference
    ) -> tuple[Place | None, list[Place], list[Place]]:
        """The place meant, those that are called so, and those that only come near."""
        named, aliased, words, begun, *loose = self._by_match(query, prefer)
        exact = sorted(named + aliased, key=lambda place: _rank(place, prefer))
        if all(place.kind not in STATION_KINDS for place in exact):
            # Whoever types a town's name does not mean the hostel or the sign that bears it.
            asked = self._stations.asked(query, town_is_enough=prefer == "station")
            if asked and asked.stations and (prefer == "station" or not exact):
                return asked.meant, asked.stations, []
            if self._stations.is_town(query):
                return None, exact + words + begun, []
        if exact:
            place = _settled(exact, prefer) or _settled(named, prefer)
            return _railway_beside(exact, words) or place, exact, []
        # A day may begin or end anywhere in a street, and only a station stands for its street.
        near = words + begun
        if prefer and near and near[0].kind not in STATION_KINDS and only_mentions(near[0], query):
            return None, [], near
        words = [place for place in words if not place.name.startswith(VIEWPOINT_NEAR)] or words
        if words:
            # Hotels are named after sights: "Dom" need not mean the one "Hotel am Dom".
            vague = prefer == "hotel" and len(words) > 1 and words[0].kind in HOTEL_KINDS
            return None if vague else _settled(words, prefer), near, []
        return begun[0] if len(begun) == 1 else None, begun, loose[0] + loose[1]

    @cached_property
    def _names(self) -> NameTable:
        return NameTable(self._places)

    @cached_property
    def _stations(self) -> Stations:
        return Stations(self._places, self._town)

    def _ranking(self, prefer: Preference) -> NDArray[np.intp]:
        if prefer not in self._rankings:
            ranks = [_rank(place, prefer) for place in self._places]
            order = sorted(range(len(ranks)), key=ranks.__getitem__)
            self._rankings[prefer] = np.array(order, dtype=np.intp)
        return self._rankings[prefer]

    def _by_match(self, query: str, prefer: Preference) -> list[list[Place]]:
        """The places for each grade of match."""
        ranking = self._ranking(prefer)
        grades = self._names.matches(query)[ranking] if query else np.full(len(ranking), Match.NONE)
        return [
            self._distinct(ranking[grades == grade], None if grade <= Match.BEGUN else _MOST_LOOSE)
            for grade in range(Match.NONE)
        ]

    def _by_id_or_position(self, text: str, prefer: Preference) -> Place | None:
        if "/" not in text:
            return parse_position(text, self._bounds)
        osm_id = _ID.fullmatch(text.strip().lower().partition("#")[0])
        wanted = osm_id[1] if osm_id else text.strip()
        found = [place for place in self._places if place.id == wanted] or [
            place for place in self._places if wanted in place.merged_ids
        ]
        if osm_id and not found:
            message = tr("This map has no sight, hotel or station {id}. Give a name, or lat,lon.")
            raise BadInputError(message.format(id=wanted))
        return min(found, key=lambda place: _rank(place, prefer), default=None)

    def _similar(self, query: str, limit: int) -> list[Place]:
        if len(query) < _SHORTEST_TYPO:
            return []
        return self._distinct(self._names.similar(query, limit), limit)

    def _distinct(self, indices: Iterable[int | np.intp], limit: int | None) -> list[Place]:
        return _once_each((self._places[index] for index in indices), limit)


def _once_each(places: Iterable[Place], limit: int | None) -> list[Place]:
    """A station and its building may be one element, and so have one id."""
    by_id: dict[str, Place] = {}
    for place in places:
        if len(by_id) == limit:
            break
        by_id.setdefault(place.id, place)
    return list(by_id.values())


def _group(place: Place) -> str:
    return place.kind if place.kind in HOTEL_KINDS or place.kind in STATION_KINDS else _SIGHT


def _rank(place: Place, prefer: Preference) -> tuple[int, float]:
    popularity = place.popularity if isinstance(place, Sight) else 0.0
    return _ORDERS[prefer].index(_group(place)), -popularity


def _settled(ranked: Sequence[Place], prefer: Preference) -> Place | None:
    """The first candidate, if a traveller would not hesitate between it and any other."""
    if ranked and all(_clearly_before(ranked[0], other, prefer) for other in ranked[1:]):
        return ranked[0]
    return None


def _clearly_before(first: Place, other: Place, prefer: Preference) -> bool:
    if first.kind in HOTEL_KINDS and other.kind in HOTEL_KINDS:
        return False
    if _group(first) == _group(other):
        return False
    if first.kind in RAILWAY_KINDS and other.kind in RAILWAY_KINDS:
        return False
    if prefer == "hotel" and first.kind in HOTEL_KINDS:
        return True
    if first.kind in RAILWAY_KINDS and (prefer == "station" or other.kind in STATION_KINDS):
        return True
    return distance_m(first.latlon, other.latlon) <= _SAME_SPOT_M


def _railway_beside(exact: Sequence[Place], partial: Sequence[Place]) -> Place | None:
    """A stop takes the short name of the railway station that it serves, and the station is meant.

    So "São Bento" is the station "Porto - São Bento", not the metro under it.
    """
    if exact[0].kind not in _FEEDER_KINDS:
        return None
    beside = [
        place
        for place in partial
        if place.kind in RAILWAY_KINDS
        and all(distance_m(place.latlon, each.latlon) <= _SAME_SPOT_M for each in exact)
    ]
    return beside[0] if len(beside) == 1 else None
