"""The traveller's own order, and other days, as the command line and the library ask for them."""

from collections.abc import Iterator
from dataclasses import replace

from tripplanner.api.flags import Options
from tripplanner.api.places import PlaceFinder
from tripplanner.api.solver import Solver
from tripplanner.city.model import City
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.planning.alternatives import MAX_ALTERNATIVES
from tripplanner.planning.arrangement import Arrangement
from tripplanner.planning.trip import Trip


def arrangement_from(options: Options, finder: PlaceFinder) -> Arrangement:
    first, last = (finder.sight_id(options[n]) if n in options else None for n in ("first", "last"))
    order = tuple(map(finder.sight_id, options.get("order", ())))
    names = {sight.id: sight.label for sight in finder.sights}
    head = [first] if first and order[:1] != (first,) else []
    whole = [*head, *order, *([last] if last and order[-1:] != (last,) else [])]
    left_out = {finder.sight_id(place) for n in ("skip", "seen") for place in options.get(n, ())}
    for key in whole:
        if whole.count(key) > 1:
            raise BadInputError(f"{names[key]} has two places in the order. Give it only one.")
        if key in left_out:
            raise BadInputError(
                f"{names[key]} has a place in the order, but is also skipped or seen. "
                "Choose one of the two."
            )
    return Arrangement(order=order, first=first, last=last)


def with_alternatives(solver: Solver, city: City, trip: Trip, options: Options, job: Job) -> Trip:
    """Each day that is still to come gets its own, if the options ask for any."""
    if (count := options.get("alternatives")) is None:
        return trip
    days = list(trip.days)
    for at, day in enumerate(days):
        if day.itinerary and at >= trip.past_days:
            found = solver.alternatives(
                city, trip, at, None, job, count=min(count, MAX_ALTERNATIVES)
            )
            days[at] = replace(day, itinerary=replace(day.itinerary, alternatives=tuple(found)))
    return replace(trip, days=tuple(days))


def other_trips(trip: Trip) -> Iterator[Trip]:
    """For each alternative, the trip with that day in the place of the planned one."""
    for at, day in enumerate(trip.days):
        for other in (day.itinerary and day.itinerary.alternatives) or ():
            chosen = replace(day.request, arrangement=day.request.arrangement.choosing(other))
            changed = trip.with_day(at, request=chosen, itinerary=other)
            yield replace(
                changed, upper_bound=trip.upper_bound and max(trip.upper_bound, changed.score)
            )
