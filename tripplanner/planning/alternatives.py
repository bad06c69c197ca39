"""Other good days, each clearly unlike the plan and the others."""

from collections.abc import Callable, Iterator, Set
from dataclasses import replace

from tripplanner.errors import NoPlanError
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.request import PlanRequest, Unlike
from tripplanner.text import tr, tr_later

MAX_ALTERNATIVES = 3
LEAST_SHARE = 0.7
"""Of the plan's score. A day with less is not offered."""
NO_OTHER_DAY = tr_later("There is no other good day that is clearly different from this one.")

_TRIES = 3


def alternatives(
    request: PlanRequest, itinerary: Itinerary, count: int, plan: Callable[[PlanRequest], Itinerary]
) -> Iterator[Itinerary]:
    """Each as soon as it is found. They keep to the request, so its bound holds for them too."""
    request = replace(request, arrangement=replace(request.arrangement, chosen=False))
    days = [itinerary]
    while len(days) <= count and (found := _another(request, days, plan)):
        days.append(found)
        bound = itinerary.upper_bound
        yield replace(found, upper_bound=None if bound is None else max(bound, found.score))


def none_text(request: PlanRequest, itinerary: Itinerary) -> str:
    if len(_fixed(request) & _ids(itinerary)) > _most_shared(len(itinerary.visits)):
        return tr("There is no clearly different day, as most stops are must-sees or held.")
    return tr(NO_OTHER_DAY)


def differ(a: Itinerary, b: Itinerary) -> bool:
    """Whether each has at least a third of its stops to itself, in whatever form."""
    fewest = min(len(a.visits), len(b.visits))
    return fewest > 0 and len(_ids(a) & _ids(b)) <= _most_shared(fewest)


def _another(
    request: PlanRequest, days: list[Itinerary], plan: Callable[[PlanRequest], Itinerary]
) -> Itinerary | None:
    """A day with fewer stops may share fewer, which is known only once it is found."""
    stops = max(len(day.visits) for day in days)
    for _ in range(_TRIES if stops else 0):
        unlike = [Unlike(_ids(day), _most_shared(min(stops, len(day.visits)))) for day in days]
        if any(len(each.sights & _fixed(request)) > each.most for each in unlike):
            return None
        try:
            found = plan(replace(request, unlike=tuple(unlike)))
        except NoPlanError:
            return None
        if found.score < LEAST_SHARE * days[0].score or not found.visits:
            return None
        if all(differ(found, day) for day in days):
            return found
        stops = len(found.visits)
    return None


def _most_shared(stops: int) -> int:
    return 2 * stops // 3


def _ids(day: Itinerary) -> frozenset[str]:
    return frozenset(stop.sight.id for stop in day.visits)


def _fixed(request: PlanRequest) -> Set[str]:
    return set(request.required)
