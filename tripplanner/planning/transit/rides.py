"""Whether a leg is walked or ridden, and by what, when it sets off at a given time."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.places import Place
from tripplanner.city.streets.doors import PlaceKey, place_key
from tripplanner.core.transit.network import NEVER, Ints
from tripplanner.core.transit.router import Journey, Taste, TransitRouter
from tripplanner.job import Job
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.transit.estimates import Estimates
from tripplanner.planning.transit.stops import Stops
from tripplanner.planning.transit.timetable import Timetable

Minutes = NDArray[np.float64]

LEAST_SAVING_S = 4 * 60
"""A ride that saves less is not worth the fare and the bother."""
_LEAST_SAVING_BY_MAP_S = 60
"""Times from the map are cautious by three minutes or more, which such a ride usually saves too."""
USUAL = Taste(walk_weight=0.2, change_s=5 * 60, most_rides=3)
SPARING = USUAL._replace(walk_weight=3.0)
"""For a day whose walking is limited. It also takes rides that are slower than the walk."""

_QUICKEST = Taste(most_rides=USUAL.most_rides)
_MOST_TRIES = 4
_MOST_REMEMBERED = 50_000


class Fallback(NamedTuple):
    """From the first stop of a journey, once its vehicle has left."""

    journey: Journey | None
    """None for a walk."""
    arrive_s: int


class RiddenLeg(NamedTuple):
    """Its times are minutes from the request's start; those of its journeys, the timetable's."""

    journey: Journey
    depart_s: int
    arrive: float
    due: float
    """The arrival, or on the last leg the fallback's less the buffer if that is later."""
    street_minutes: float
    """Of the walk that it replaces."""
    fallback: Fallback | None = None

    @property
    def walked_minutes(self) -> float:
        return self.journey.walked_s / 60


class Running(NamedTuple):
    """The public transport of some dates."""

    stops: Stops
    timetable: Timetable
    router: TransitRouter


class Rides:
    """For one request's hours."""

    def __init__(
        self, running: Running, estimates: Estimates, request: PlanRequest, taste: Taste
    ) -> None:
        self.stops, self.timetable, self._router = running
        self._estimates, self._taste = estimates, taste
        self.anything_runs = estimates.anything_runs
        self._saving_s = _LEAST_SAVING_BY_MAP_S if self.timetable.from_map else LEAST_SAVING_S
        self._start_s = int(request.start.timestamp()) - self.timetable.span[0]
        self._buffer = request.buffer_minutes
        self._budget = request.hours * 60 - request.buffer_minutes
        self._legs: dict[tuple[PlaceKey, PlaceKey, int, bool], RiddenLeg | None] = {}
        self._walks: dict[tuple[PlaceKey, bool], Ints] = {}

    def minutes(self, timetable_s: float) -> float:
        return (timetable_s - self._start_s) / 60

    def leg(
        self, source: Place, target: Place, depart: float, street_minutes: float, *, last: bool
    ) -> RiddenLeg | None:
        """None if it is better walked. The `last` one of a day has a fallback, or is late."""
        if street_minutes * 60 * (1 + self._taste.walk_weight) <= self._saving_s:
            return None
        depart_s = self._start_s + math.ceil(60 * depart - 1e-6)
        key = place_key(source), place_key(target), depart_s, last
        if key not in self._legs:
            if len(self._legs) > _MOST_REMEMBERED:
                self._legs.clear()
            find = self._last_leg if last else self._leg
            self._legs[key] = find(source, target, depart_s, street_minutes)
        return self._legs[key]

    def typical(
        self, places: Sequence[Place], street: Minutes, job: Job
    ) -> tuple[Minutes, Minutes]:
        """What the legs between the places usually take, and the part of that on foot."""
        stops, weight = self.stops, self._taste.walk_weight
        ends = stops.access(places, job), stops.egress(places, job)
        cost, walked = self._estimates.typical(*ends, self._taste, job)
        rides = cost + self._saving_s < (1 + weight) * 60 * street
        ridden = (cost - weight * np.where(rides, walked, 0)) / 60
        if self._taste is not SPARING:
            rides &= ridden + self._saving_s / 60 <= street
        return np.where(rides, ridden, street), np.where(rides, walked / 60, street)

    def least(
        self, sources: Sequence[Place], targets: Sequence[Place], street: Minutes, job: Job
    ) -> Minutes:
        ends = self.stops.access(sources, job), self.stops.egress(targets, job)
        ridden = self._estimates.least(*ends, job).astype(np.float64) / 60
        return np.minimum(street, ridden.reshape(street.shape))

    def least_on_foot(self, places: Sequence[Place], street: Minutes, job: Job) -> Minutes:
        ways = self.stops.access, self.stops.egress
        to_stop, from_stop = (way(places, job).min(axis=1, initial=np.inf) for way in ways)
        by_riding: Minutes = np.add.outer(to_stop, from_stop).astype(np.float64) / 60
        return np.minimum(street, by_riding)

    def walks_s(self, place: Place, *, leaving: bool) -> Ints:
        """By stop: to it from the place, or from it to the place."""
        if (key := (place_key(place), leaving)) not in self._walks:
            way = self.stops.access if leaving else self.stops.egress
            self._walks[key] = _whole(way([place], Job())[0])
        return self._walks[key]

    def _leg(
        self, source: Place, target: Place, depart_s: int, street: float, latest_s: int = NEVER - 1
    ) -> RiddenLeg | None:
        ends = self.walks_s(source, leaving=True), self.walks_s(target, leaving=False)
        if (found := self._worth_it(*ends, depart_s, 60 * street, latest_s)) is None:
            return None
        arrive = self.minutes(found.arrive_s)
        return RiddenLeg(found, depart_s, arrive, arrive, street)

    def _last_leg(
        self, source: Place, target: Place, depart_s: int, street: float
    ) -> RiddenLeg | None:
        """Where the best journey has no fallback in time, a quicker one may."""
        tried: list[RiddenLeg] = []
        while len(tried) < _MOST_TRIES and not (tried and tried[-1].due <= self._budget):
            latest_s = tried[-1].journey.arrive_s - 1 if tried else NEVER - 1
            if (leg := self._leg(source, target, depart_s, street, latest_s)) is None:
                break
            fallback = self._fallback(leg.journey, target)
            due = self.minutes(fallback.arrive_s) - self._buffer if fallback else math.inf
            tried.append(leg._replace(due=max(leg.arrive, due), fallback=fallback))
        best = min(tried, key=lambda leg: leg.due, default=None)
        on_foot = self.minutes(depart_s) + street
        return best if best and best.due <= max(self._budget, on_foot) else None

    def _fallback(self, journey: Journey, target: Place) -> Fallback | None:
        missed = journey.hops[0]
        egress, depart_s = self.walks_s(target, leaving=False), missed.depart_s + 1
        access, walk_s = _whole(self.stops.between[missed.from_stop]), egress[missed.from_stop]
        walk = Fallback(None, missed.depart_s + int(walk_s)) if walk_s < NEVER else None
        found = self._worth_it(access, egress, depart_s, walk_s if walk else math.inf, NEVER - 1)
        best = Fallback(found, found.arrive_s) if found else walk
        if best and self.minutes(best.arrive_s) > self._budget + self._buffer:
            found = self._router.journey(access, egress, depart_s, _QUICKEST, best.arrive_s - 1)
            options = (best, walk, found and Fallback(found, found.arrive_s))
            return min(filter(None, options), key=lambda option: option.arrive_s)
        return best

    def _worth_it(
        self, access: Ints, egress: Ints, depart_s: int, walk_s: float, latest_s: int
    ) -> Journey | None:
        taste, sooner = self._taste, depart_s - self._saving_s
        cost_s = int(min(NEVER, sooner + (1 + taste.walk_weight) * walk_s))
        if taste is not SPARING:
            latest_s = int(min(latest_s, sooner + walk_s))
        return self._router.journey(access, egress, depart_s, taste, latest_s, cost_s)


def _whole(seconds: NDArray[np.float32]) -> Ints:
    return np.minimum(seconds, NEVER).astype(np.int32)
