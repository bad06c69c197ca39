"""The stops that a traveller can walk to, and how long those walks take."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from tripplanner.city.geo import Projection, distance_m
from tripplanner.city.model import City
from tripplanner.city.places import Place
from tripplanner.city.streets.arrays import Floats
from tripplanner.city.streets.doors import PlaceKey, place_key
from tripplanner.city.streets.router import Router
from tripplanner.city.transit.feed import Feed
from tripplanner.city.transit.ride import TransitStop, VehicleKind
from tripplanner.city.travel import TravelProfile
from tripplanner.core.transit.network import Changes
from tripplanner.job import Job

Seconds = NDArray[np.float32]
"""Whole ones; infinite where there is no way."""

MOST_STOPS = 2500
"""The walks between them are held as a table. A larger city keeps those nearest its places."""

_EDGE_M = 100.0
_PLATFORM_S = 90
"""Between the street and the platform of a metro or a train."""
_HAVE_PLATFORMS = (VehicleKind.METRO, VehicleKind.RAIL)
_LONGEST_CHANGE_S = 8 * 60
_CHANGE_SLACK_S = 60
"""For the first vehicle to be late. The slack at boarding comes on top."""
_IN_A_STATION_S, _CORRIDORS_PER_BEELINE = 60, 1.3
_SPARE_ROWS = 2000


class Stops:
    """Of all feeds together, as one street router finds them."""

    def __init__(
        self, city: City, feeds: Sequence[Feed], router: Router, travel: TravelProfile, job: Job
    ) -> None:
        self.router, self._feeds, self._travel = router, feeds, travel
        found = _most_useful(city, list(self._usable(city, job)))
        self.stops = [feeds[feed].stops[stop] for feed, stop in found]
        self.places = [_as_place(stop) for stop in self.stops]
        self.numbers = [np.full(len(feed.stops), -1, dtype=np.int32) for feed in feeds]
        """By feed and its stop, the number here; -1 for one that cannot be used."""
        stations = defaultdict[tuple[int, str], list[int]](list)
        for number, (feed, stop) in enumerate(found):
            self.numbers[feed][stop] = number
            if station := self.stops[number].station:
                stations[feed, station].append(number)
        self._platform_s = self._ways_to_platforms()
        self._rows: tuple[dict[PlaceKey, Seconds], ...] = {}, {}
        self._doors = router.doors(self.places, job)
        self.between: Seconds = self._seconds(self._doors, self._doors, job)
        self.between += self._platform_s[:, None] + self._platform_s
        np.fill_diagonal(self.between, 0)
        self.changes = self._changes(list(stations.values()))

    @cached_property
    def between_backwards(self) -> Seconds:
        return np.ascontiguousarray(self.between.T)

    def access(self, places: Sequence[Place], job: Job) -> Seconds:
        """From each place to each stop."""
        return self._table(places, job, leaving=True)

    def egress(self, places: Sequence[Place], job: Job) -> Seconds:
        """For each place, from each stop."""
        return self._table(places, job, leaving=False)

    def _table(self, places: Sequence[Place], job: Job, *, leaving: bool) -> Seconds:
        rows, keys = self._rows[leaving], [place_key(place) for place in places]
        if len(rows) > 2 * len(keys) + _SPARE_ROWS and len(keys) > 2:
            for key in rows.keys() - keys:
                del rows[key]
        if new := {key: place for key, place in zip(keys, places, strict=True) if key not in rows}:
            some, stops = self.router.doors(list(new.values()), job), self._doors
            table = (
                self._seconds(some, stops, job) if leaving else self._seconds(stops, some, job).T
            )
            rows.update(zip(new, table + self._platform_s, strict=True))
        return np.array([rows[key] for key in keys], np.float32).reshape(len(keys), len(self.stops))

    def _seconds(self, sources: Floats, targets: Floats, job: Job) -> Seconds:
        return np.ceil(60 * self.router.table(sources, targets, job)).astype(np.float32, order="C")

    def _usable(self, city: City, job: Job) -> Iterator[tuple[int, int, TransitStop]]:
        area, router = city.bounds.grown(_EDGE_M), self.router
        for number, feed in enumerate(self._feeds):
            for index in sorted({i for pattern in feed.patterns for i in pattern.stops.tolist()}):
                job.check()
                stop = feed.stops[index]
                if area.contains(*stop.latlon) and not (stop.has_steps and self._travel.step_free):
                    place = _as_place(stop)
                    if router.is_beside_street(place) and not router.is_gated(place):
                        yield number, index, stop

    def _ways_to_platforms(self) -> Seconds:
        seconds = np.zeros(len(self.stops) + 1, dtype=np.float32)
        for feed, numbers in zip(self._feeds, self.numbers, strict=True):
            for pattern in feed.patterns:
                if feed.lines[pattern.line].kind in _HAVE_PLATFORMS:
                    seconds[numbers[pattern.stops]] = _PLATFORM_S
        return seconds[:-1]

    def _changes(self, stations: list[list[int]]) -> Changes:
        """Also shortens the walks `between` stops that a station or a feed's rule joins."""
        rules = {
            (a, b): rule.least_s
            for feed, numbers in zip(self._feeds, self.numbers, strict=True)
            for rule in feed.transfers
            if min(a := int(numbers[rule.from_stop]), b := int(numbers[rule.to_stop])) >= 0
        }
        joined = {pair for members in stations for pair in product(members, repeat=2)}
        joined |= {pair for pair, least in rules.items() if least}
        for a, b in () if self._travel.step_free else joined:
            metres = _CORRIDORS_PER_BEELINE * distance_m(self.stops[a].latlon, self.stops[b].latlon)
            indoors = _IN_A_STATION_S + np.ceil(3.6 * metres / self._travel.walk_kmh)
            self.between[a, b] = min(self.between[a, b], indoors)
        seconds = np.where(self.between <= _LONGEST_CHANGE_S, self.between, np.inf)
        for (a, b), least in rules.items():
            seconds[a, b] = np.inf if least is None else max(self.between[a, b], least)
        source, target = np.nonzero(np.isfinite(seconds))
        walked = self.between[source, target]
        columns = source, target, seconds[source, target] + _CHANGE_SLACK_S, walked
        return Changes._make(column.astype(np.int32) for column in columns)


def _as_place(stop: TransitStop) -> Place:
    return Place(id=f"stop/{stop.id}", name=stop.name, kind="station", lat=stop.lat, lon=stop.lon)


def _most_useful(city: City, found: list[tuple[int, int, TransitStop]]) -> list[tuple[int, int]]:
    if len(found) > MOST_STOPS:
        to_metres = Projection(*city.bounds.centre).to_metres
        places = KDTree(to_metres([place.latlon for place in (*city.sights, *city.places)]))
        away_m, _ = places.query(to_metres([stop.latlon for *_, stop in found]))
        found = [found[i] for i in np.sort(np.argsort(away_m, kind="stable")[:MOST_STOPS])]
    return [(feed, stop) for feed, stop, _ in found]
