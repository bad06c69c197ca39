"""A trip's routes, taken apart from what was asked for."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from tripplanner.planning.itinerary import Itinerary, Stop
from tripplanner.planning.trip import Trip


def routes(trip: Trip) -> list[Itinerary | None]:
    return [day.itinerary for day in trip.days]


def visits(trip: Trip) -> dict[str, tuple[int, Stop]]:
    days = ((index, route) for index, route in enumerate(routes(trip)) if route)
    return {stop.sight.id: (index, stop) for index, route in days for stop in route.visits}


def is_planned(trip: Trip) -> bool:
    return len(trip.itineraries) == len(trip.days)


def with_routes(trip: Trip, new: Sequence[Itinerary | None]) -> Trip:
    """A day that is over keeps its own."""
    days = (
        day if index < trip.past_days else replace(day, itinerary=route)
        for index, (day, route) in enumerate(zip(trip.days, new, strict=True))
    )
    return replace(trip, days=tuple(days), upper_bound=None)


def unplanned(trip: Trip) -> Trip:
    return with_routes(trip, [None] * len(trip.days))


def wishes(trip: Trip) -> tuple[object, ...]:
    """What the form and the cards ask for. It equals another trip's if they ask the same."""
    return [day.request for day in trip.days], trip.must, trip.past_days


def drawn(trip: Trip) -> list[Itinerary | None]:
    """Without what is proved of them."""
    return [route and replace(route, upper_bound=None) for route in routes(trip)]


def with_kept(trip: Trip, kept: Iterable[str], otherwise: int) -> Trip:
    """A stop is kept on the day that has it, or else on day `otherwise`."""
    homes = {key: index for index, day in enumerate(trip.days) for key in day.kept}
    by_day: list[list[str]] = [[] for _ in trip.days]
    for key in kept:
        home = trip.day_of(key)
        by_day[homes.get(key, otherwise) if home is None else home].append(key)
    days = (replace(day, kept=tuple(keys)) for day, keys in zip(trip.days, by_day, strict=True))
    return replace(trip, days=tuple(days))
