"""A journey by public transport as its walks and rides, with their paths."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tripplanner.city.places import Place
from tripplanner.city.streets.lines import steps_m
from tripplanner.city.travel import Mode, Stage, StreetPath
from tripplanner.core.transit.router import Hop, Journey
from tripplanner.errors import NoPlanError
from tripplanner.planning.transit.rides import RiddenLeg, Rides

_ROUNDING_MINUTES = 1 / 60


class Walk(NamedTuple):
    depart: float
    path: StreetPath


Part = Walk | Hop


def parts(rides: Rides, leg: RiddenLeg, source: Place, target: Place) -> list[Part]:
    first = leg.journey.hops[0].from_stop
    seconds = rides.walks_s(source, leaving=True)[first]
    there = _walk(rides, source, rides.stops.places[first], leg.depart_s, seconds)
    return [there, *_from_first_stop(rides, leg.journey, target)]


def fallback_parts(rides: Rides, leg: RiddenLeg, target: Place) -> list[Part]:
    if leg.fallback is None:
        return []
    missed, journey = leg.journey.hops[0], leg.fallback.journey
    if journey is None:
        return [_last_walk(rides, missed.from_stop, target, missed.depart_s)]
    over = _change(rides, missed.from_stop, journey.hops[0].from_stop, missed.depart_s)
    return [*over, *_from_first_stop(rides, journey, target)]


def _from_first_stop(rides: Rides, journey: Journey, target: Place) -> Iterator[Part]:
    before = journey.hops[0]
    yield before
    for hop in journey.hops[1:]:
        yield from _change(rides, before.to_stop, hop.from_stop, before.arrive_s)
        yield (before := hop)
    yield _last_walk(rides, before.to_stop, target, before.arrive_s)


def _change(rides: Rides, a: int, b: int, depart_s: int) -> Iterator[Walk]:
    if seconds := rides.stops.between[a, b]:
        yield _walk(rides, rides.stops.places[a], rides.stops.places[b], depart_s, seconds)


def _last_walk(rides: Rides, stop: int, target: Place, depart_s: int) -> Walk:
    seconds = rides.walks_s(target, leaving=False)[stop]
    return _walk(rides, rides.stops.places[stop], target, depart_s, seconds)


def _walk(rides: Rides, a: Place, b: Place, depart_s: int, seconds: float) -> Walk:
    """Along the streets and any stairs to a platform, or straight through a station."""
    minutes = float(seconds) / 60
    try:
        path = rides.stops.router.path(a, b)
    except NoPlanError:
        path = None
    if path is None or path.minutes[-1] > minutes + _ROUNDING_MINUTES:
        latlon = np.array([a.latlon, b.latlon])
        path = StreetPath(latlon, np.array([0.0, minutes]), float(steps_m(latlon).sum()))
    took = path.minutes[-1]
    elapsed = (
        path.minutes * (minutes / took) if took else np.linspace(0, minutes, len(path.minutes))
    )
    stretched = replace(path, minutes=elapsed, stages=(Stage(Mode.WALK, 0.0, minutes),))
    return Walk(rides.minutes(depart_s), stretched)
