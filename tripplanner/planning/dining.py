"""Searching for a day whose meal is at a place to eat.

The search visits exactly one of some tables near the best sights. The bound is that of a meal at
no particular place, which no table can beat, so it holds for every place on the map.
"""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from tripplanner.job import Job
from tripplanner.planning import must_sees
from tripplanner.planning.day import Day
from tripplanner.planning.eateries import LAST_RESORT_MINUTES, Guide, Table
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.request import Algorithm, PlanRequest, SearchOptions
from tripplanner.planning.schedule import Schedule
from tripplanner.planning.search import Search
from tripplanner.planning.seating import (
    SeatedDay,
    Seating,
    best_seating,
    natural_leg,
    seated_at,
    stops_of,
)

_BEST_SIGHTS = 24
"""Each brings the best table near it into the search, unless one is close already."""
_CLOSE_MINUTES, _FAR_MINUTES = 5.0, 20.0
_TABLES_BY_A_SURE_STOP = 2
_LEAST_SHARE = 0.75
"""Of the score with a meal anywhere. A table that leaves less is too far out of the way."""
_QUICK = SearchOptions(algorithm=Algorithm.PSSCALING)

Listener = Callable[[tuple[int, ...], Callable[[], Seating]], None]
"""Gets the stops of each better route, and what to call for its best seating if it is shown."""


def fitted(day: Day, job: Job) -> Day:
    """Ready to search. An optional meal gives way to must-sees, and rests give way to a table."""
    ready, meal = _for_must_sees(day, job), day.request.meal
    if meal is None or ready.meal is None:
        return ready
    tight = day.must or day.direct_minutes + day.meal_minutes > day.budget
    if meal.optional and tight and not must_sees.fits(ready, job):
        return _for_must_sees(replace(day, meal_gave_way=True), job)
    if meal.optional and ready.shortened:
        unfed = _for_must_sees(replace(day, meal_gave_way=True), job)
        if len(unfed.shortened) < len(ready.shortened):
            return unfed
    if not ready.rests or meal.anywhere or not (day.must or meal.place):
        return ready
    for tables in _offers(Guide(ready), ready, []):
        for rests in range(ready.rests, -1, -1):
            option = replace(ready, rests=rests) if rests < ready.rests else ready
            if _search(seated_at(option, tables, job), ready.must, job).run(_QUICK):
                return option
    return ready


def best_day(
    day: Day,
    sights: Sequence[int],
    options: SearchOptions,
    initial: Sequence[int],
    job: Job,
    on_improved: Listener | None = None,
    *,
    bonus: Mapping[int, float] | None = None,
) -> Seating | None:
    """None if the must-sees cannot all be placed. For `bonus`, see `Search.favouring`."""
    meal, began = day.request.meal, time.perf_counter()
    guide = Guide(day) if day.meal and day.city.eateries else None

    def run(on: Day, how: SearchOptions, *, move: bool, quietly: bool = False) -> Seating | None:
        def seat(plan: Schedule) -> Seating:
            found = Seating(on, plan)
            return best_seating(guide, found, job, move=move) if guide else found

        def show(plan: Schedule) -> None:
            if on_improved and not quietly:
                on_improved(plan.visits, partial(seat, plan))

        search = _search(on, sights, job).favouring(bonus or {})
        plan = search.run(how, _with_a_table(on, initial, job), show)
        return seat(plan) if plan else None

    if guide is None or meal is None or meal.anywhere:
        return run(day, options, move=False)
    if on_improved and meal.place is None and (first := _at_once(guide, day, sights, job)):
        on_improved(first.plan.visits, lambda: first)
    best = _best_sights(day, sights, initial)
    for tables in _offers(guide, day, best):
        seated, picked = seated_at(day, tables, job), tables == [guide.picked()]
        left = max(options.seconds / 2, options.seconds - (time.perf_counter() - began))
        if (found := run(seated, replace(options, seconds=left), move=not picked)) is None:
            continue
        ways = (guide.minutes_to_nearest(day.sights[i], tables) for i in best)
        if picked or max(ways, default=0.0) <= _FAR_MINUTES:
            return found
        # Where tables are few, they may have drawn the day away from its best sights.
        free = run(day, replace(options, seconds=options.seconds / 8), move=True, quietly=True)
        if free and found.score < free.score * (1 if free.table else _LEAST_SHARE):
            return free
        return found
    return run(day, options, move=True)


def bounding(
    day: Day, sights: Sequence[int], itinerary: Itinerary, visits: Sequence[int], job: Job
) -> tuple[Search, list[int]]:
    """The problem whose bound holds for the request, and the itinerary's nodes in it."""
    meal, wish = itinerary.meal, day.request.meal
    table = Guide(day).picked() if day.meal and wish and wish.place else None
    if table is None or meal is None or meal.place is None or meal.place.id != table.place.id:
        search = Search(day, sights, job, least=True)
        return search, search.nodes(visits)
    seated = seated_at(day, [table], job)
    search = Search(seated, [*sights, *seated.tables], job, least=True)
    at = sum(stop.begin.timestamp() < meal.begin.timestamp() for stop in itinerary.visits)
    return search, search.nodes([*visits[:at], *seated.tables, *visits[at:]])


def eats_as_well(new: Itinerary, old: Itinerary, request: PlanRequest) -> bool:
    """A higher score must not cost the meal its place, or the traveller their pick."""
    now, before = (day.meal.place if day.meal else None for day in (new, old))
    if before is None or now is None:
        return before is None
    pick = request.meal.place if request.meal else None
    return pick is None or before.id != pick.id or now.id == pick.id


def _for_must_sees(day: Day, job: Job) -> Day:
    return must_sees.resting(must_sees.shortening(day, job), job)


def _search(day: Day, sights: Sequence[int], job: Job) -> Search:
    return Search(day, [*sights, *sorted(day.tables)], job)


def _at_once(guide: Guide, day: Day, sights: Sequence[int], job: Job) -> Seating | None:
    """A first route, which does not wait for the ways between every sight and every table."""
    plan = Search(day, sights, job).run(_QUICK)
    if plan is None or plan.meal_leg is None:
        return None
    a, b = stops_of(day, plan.visits)[plan.meal_leg : plan.meal_leg + 2]
    tables = guide.between(a, b, 1)
    if not tables:
        return None
    seated = seated_at(day, tables, job)
    plan = _search(seated, plan.visits, job).run(_QUICK)
    return Seating(seated, plan) if plan else None


def _best_sights(day: Day, sights: Sequence[int], initial: Sequence[int]) -> list[int]:
    ranked = sorted(sights, key=lambda i: -day.sights[i].popularity)
    return [*initial, *list(dict.fromkeys(map(day.whole, ranked)))[:_BEST_SIGHTS]]


def _offers(guide: Guide, day: Day, best: Sequence[int]) -> Iterator[list[Table]]:
    """The tables to search among, and those to fall back on."""
    if (picked := guide.picked()) and picked.windows:
        yield [picked]
    request = day.request
    ends = request.origin, request.destination or request.origin
    sure = [*ends, *(day.sights[i] for i in day.must)]
    pairs = dict.fromkeys([ends, *((place, place) for place in sure)])
    tables = [table for pair in pairs for table in guide.between(*pair, _TABLES_BY_A_SURE_STOP)]
    for sight in (day.sights[i] for i in best):
        if guide.minutes_to_nearest(sight, tables) > _CLOSE_MINUTES:
            tables += guide.between(sight, sight, 1)
    decent = [table for table in tables if table.drawback_minutes < LAST_RESORT_MINUTES]
    if decent:
        yield decent
    if len(tables) > len(decent):
        yield tables


def _with_a_table(day: Day, visits: Sequence[int], job: Job) -> list[int]:
    """An earlier order of visits, with the table that is least out of its way at meal time."""
    if not isinstance(day, SeatedDay) or not visits:
        return list(visits)
    at, tables = natural_leg(day.plain, visits, job), sorted(day.tables)
    around = visits[max(at - 1, 0)], visits[min(at, len(visits) - 1)]
    minutes = day.router.matrix([day.sights[i] for i in (*around, *tables)], job)
    return [*visits[:at], tables[int((minutes[0, 2:] + minutes[2:, 1]).argmin())], *visits[at:]]
