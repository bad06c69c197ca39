"""A day to show before the traveller has asked for anything."""

from dataclasses import replace
from datetime import datetime, time

import numpy as np

from tripplanner.city.geo import distance_m
from tripplanner.city.kinds import HOTEL_KINDS, STATION_KINDS
from tripplanner.city.model import City
from tripplanner.city.places import Place, point_at
from tripplanner.planning.clock import next_time
from tripplanner.planning.request import PlanRequest

_START, _HOURS = time(10), 6.0
_TOP_SIGHTS = 20
_IN_TOWN_M = 3000


def example_request(city: City, now: datetime) -> PlanRequest:
    """Six hours from a hotel among the main sights to the main station, from the next 10:00."""
    heart = _heart(city)
    station = next((place for place in city.places if place.kind in STATION_KINDS), None)
    hotels = [place for place in city.places if place.kind in HOTEL_KINDS]
    proper = [hotel for hotel in hotels if hotel.kind == "hotel"]

    def awkwardness(hotel: Place) -> float:
        # Beside the station, the two ends of the route would be hard to tell apart.
        crowding = max(0.0, 500 - distance_m(hotel.latlon, station.latlon)) if station else 0.0
        return distance_m(hotel.latlon, heart.latlon) + 2 * crowding

    origin = min(proper or hotels or city.sights[:1] or [heart], key=awkwardness)
    start = next_time(now.astimezone(city.zone), _START)
    return PlanRequest(origin=origin, destination=station or origin, start=start, hours=_HOURS)


def arrival_request(city: City, now: datetime) -> PlanRequest:
    """The same hours from the main station and back; the example in a town that has none."""
    heart = _heart(city).latlon
    stations = (p for p in city.places if p.kind in STATION_KINDS and p.kind != "airport")
    in_town = (place for place in stations if distance_m(place.latlon, heart) <= _IN_TOWN_M)
    request = example_request(city, now)
    start = next(in_town, request.origin)
    return replace(request, origin=start, destination=start)


def _heart(city: City) -> Place:
    top = [sight.latlon for sight in city.sights[:_TOP_SIGHTS]] or [city.bounds.centre]
    return point_at(*np.median(top, axis=0).tolist())
