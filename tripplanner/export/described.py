"""Trips from before sights kept their tags, made ready to be described."""

from collections.abc import Sequence
from dataclasses import replace

from tripplanner.city.model import City
from tripplanner.planning.itinerary import Itinerary, Stop


def described(days: Sequence[Itinerary], city: City | None) -> tuple[Itinerary, ...]:
    """With the city's tags for the sights of a trip that was saved without them."""
    tags = {sight.id: sight.tags for sight in city.sights} if city else {}

    def completed(stop: Stop) -> Stop:
        if stop.sight.tags or not tags.get(stop.sight.id):
            return stop
        return replace(stop, sight=replace(stop.sight, tags=tags[stop.sight.id]))

    return tuple(replace(day, visits=tuple(map(completed, day.visits))) for day in days)
