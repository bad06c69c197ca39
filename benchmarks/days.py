"""Seeded hotel-to-station requests on real cities."""

import random
from datetime import datetime

from tripplanner.city.kinds import HOTEL_KINDS, STATION_KINDS
from tripplanner.city.model import City
from tripplanner.city.streets.router import Router
from tripplanner.city.travel import TravelProfile
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.style import Style

_LONGEST_DIRECT_WALK_MINUTES = 120


def random_days(city: City, hours: float, count: int) -> list[PlanRequest]:
    """Different pairs, packed, on foot from 09:00 on a Wednesday in June."""
    router = Router(city.streets, TravelProfile())
    hotels = [place for place in city.places if place.kind in HOTEL_KINDS] or city.sights[:20]
    stations = [place for place in city.places if place.kind in STATION_KINDS] or hotels
    pairs = [
        (hotel, station)
        for station in stations
        for hotel, minutes in zip(hotels, router.minutes_to(station, hotels), strict=True)
        if minutes <= _LONGEST_DIRECT_WALK_MINUTES
    ]
    start = datetime(2026, 6, 3, 9, tzinfo=city.zone)
    return [
        PlanRequest(origin=hotel, destination=station, start=start, hours=hours, style=Style.PACKED)
        for hotel, station in random.Random(hours).sample(pairs, count)
    ]
