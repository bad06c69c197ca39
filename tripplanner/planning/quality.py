"""What has been proved about a route, in words."""

import math

from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.trip import Trip
from tripplanner.text import tr


def quality_text(itinerary: Itinerary) -> str | None:
    """None until there is a bound. Rounds down, so it never claims more than is proved."""
    bound, score = itinerary.upper_bound, itinerary.score
    if bound is None:
        return None
    if bound <= score * (1 + 1e-9):
        return tr("Best possible route")
    percent = math.floor(100 * score / bound)
    return tr("At least {percent}% of the best possible").format(percent=percent)


def trip_quality_text(trip: Trip) -> str | None:
    """As `quality_text`, of all days together."""
    if len(trip.days) == 1:
        return quality_text(trip.itinerary) if trip.itinerary else None
    return days_quality_text(trip.score, trip.upper_bound)


def days_quality_text(score: float, bound: float | None) -> str | None:
    if bound is None:
        return None
    if bound <= score * (1 + 1e-9):
        return tr("Best possible trip")
    percent = math.floor(100 * score / bound)
    return tr("At least {percent}% of the best possible").format(percent=percent)
