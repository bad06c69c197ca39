"""The upper bound on a trip's score: that of its days' relaxed problems, all together."""

from collections.abc import Callable
from dataclasses import replace

from tripplanner.core.bound import Bound, team_upper_bound
from tripplanner.core.team import Routes
from tripplanner.job import Job
from tripplanner.planning import dining, limits
from tripplanner.planning.closeness import replaces_trip
from tripplanner.planning.request import Algorithm
from tripplanner.planning.several.finishing import as_trip, finished
from tripplanner.planning.several.leeway import Leeway
from tripplanner.planning.several.stay import Stay
from tripplanner.planning.several.team import TeamSearch
from tripplanner.planning.trip import Trip
from tripplanner.text import tr

_POLISH_SECONDS = 0.1


def proved(
    stay: Stay,
    trip: Trip,
    seconds: float,
    max_sights: int,
    on_improved: Callable[[Trip], None] | None,
    job: Job,
) -> Trip:
    """With its bound, or a better trip that was found on the way.

    Meals are at no particular place and rides take their least times. What gave way to a must-see
    on one day gives way on all. Past days count as they were.
    """
    in_reach = {(day.whole(i), day.form(i)) for day in stay.days for i in limits.candidates(day)}
    if len(in_reach) > max_sights:
        return trip
    job.report(tr("Checking how good the route is…"))
    for leeway in Leeway:
        search = TeamSearch(stay, limits.candidates, job, leeway=leeway, least=True)
        if routes := search.routes(stay.shares_of(trip)):
            break
    else:
        return trip  # It was planned for another request.
    past = sum(day.itinerary.score for day in trip.days[: trip.past_days] if day.itinerary)

    def show(bound: Bound[Routes]) -> None:
        if on_improved:
            on_improved(_with_bound(trip, past + bound.value))

    bound = team_upper_bound(search.problem, routes, seconds=seconds, on_improved=show, job=job)
    options = stay.days[0].request.search
    # What the proof finds depends on its speed, so it must not alter a repeatable trip.
    may_change = options.algorithm is Algorithm.BEST and options.iterations is None
    if may_change and bound.route and bound.route.score > routes.score + 1e-6:
        polish = replace(options, seconds=_POLISH_SECONDS)
        if seatings := finished(stay, search, search.shares(bound.route), polish, job):
            found = as_trip(stay, seatings)
            gains = replaces_trip(found, trip, trip if on_improved else None)
            if gains and _eats_as_well(found, trip):
                trip = found
    return _with_bound(trip, past + bound.value)


def _eats_as_well(new: Trip, old: Trip) -> bool:
    days = zip(new.itineraries, old.itineraries, old.days, strict=True)
    return all(dining.eats_as_well(now, before, day.request) for now, before, day in days)


def _with_bound(trip: Trip, value: float) -> Trip:
    # The two are sums of the same numbers in different orders.
    return replace(trip, upper_bound=trip.score if value <= trip.score + 1e-8 else value)
