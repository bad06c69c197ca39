"""Planning a day with rides and without, so that riding never makes it worse."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from tripplanner.core.transit.router import Taste
from tripplanner.errors import NoPlanError
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.request import PlanRequest, SearchOptions
from tripplanner.planning.transit.rides import SPARING, USUAL
from tripplanner.planning.trip import Trip

Planned = TypeVar("Planned", Itinerary, Trip)
Listener = Callable[[Planned], None]
Plan = Callable[[Taste | None, SearchOptions, Planned | None, Listener[Planned] | None], Planned]
"""With that taste in rides or on foot, from an earlier day."""

_RETIMING_SHARE = 0.1
_TIE = 1e-9


def tastes(request: PlanRequest) -> tuple[Taste, ...]:
    return (USUAL,) if request.max_walk_km is None else (SPARING, USUAL)


def best_of_ways(
    plan: Plan[Planned],
    request: PlanRequest,
    previous: Planned | None,
    on_improved: Listener[Planned] | None,
    beats: Callable[[Planned, Planned], bool] = lambda new, old: new.score > old.score + _TIE,
) -> Planned:
    """The search on foot is the very one that a day on foot gets, and takes as long."""
    search, best = request.search, None
    failures: list[NoPlanError] = []

    def show(found: Planned) -> None:
        if on_improved and (best is None or beats(found, best)):
            on_improved(found)

    def attempt(taste: Taste | None, share: float, earlier: Planned | None) -> Planned | None:
        how = replace(search, seconds=search.seconds * share)
        try:
            return plan(taste, how, earlier, show if on_improved and taste else None)
        except NoPlanError as error:
            failures.append(error)
            return None

    ways = tastes(request)
    for taste in ways:
        found = attempt(taste, 1 / len(ways), best or previous)
        if found and (best is None or not beats(best, found)):
            best = found
    walked = attempt(None, 1, previous)
    if walked and (best is None or beats(walked, best)):
        ridden = attempt(USUAL, _RETIMING_SHARE, walked)
        best = ridden if ridden and not beats(walked, ridden) else walked
    if best is None:
        raise failures[0]
    return best
