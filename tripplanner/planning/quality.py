"""What has been proved about a route, in words."""

import math
from collections.abc import Sequence

from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.trip import Trip
from tripplanner.text import tr


def quality_text(itinerary: Itinerary) -> str | None:
    """None until there is a bound. Rounds down, so it never claims more than is proved."""
    bound, score = itinerary.upper_bound, itinerary.score
    if bound is None:
        return None
    if bound <= score * (1 + 1e-9):
        held = itinerary.arranged
        return tr("Best possible route as you arranged it") if held else tr("Best possible route")
    return _share_text(score, bound, arranged=itinerary.arranged)


def trip_quality_text(trip: Trip) -> str | None:
    """As `quality_text`, of all days together."""
    if len(trip.days) == 1:
        return quality_text(trip.itinerary) if trip.itinerary else None
    return days_quality_text(trip.score, trip.upper_bound, trip.itineraries)


def days_quality_text(
    score: float, bound: float | None, days: Sequence[Itinerary] = ()
) -> str | None:
    if bound is None:
        return None
    arranged = any(day.arranged for day in days)
    if bound <= score * (1 + 1e-9):
        return tr("Best possible trip as you arranged it") if arranged else tr("Best possible trip")
    return _share_text(score, bound, arranged=arranged)


def _share_text(score: float, bound: float, *, arranged: bool) -> str:
    message = (
        tr("At least {percent}% of the best possible as you arranged it")
        if arranged
        else tr("At least {percent}% of the best possible")
    )
    return message.format(percent=math.floor(100 * score / bound))
