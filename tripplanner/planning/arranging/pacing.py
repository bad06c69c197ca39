"""About when an order of visits would reach each door, whether or not it is then open."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tripplanner.job import Job
from tripplanner.planning.day import TOLERANCE_MINUTES, Day
from tripplanner.planning.meal import MealSlot

Minutes = Callable[[int | None, int | None], float]
"""Of travel between two sights. None stands for the day's origin, or its destination."""


class Step(NamedTuple):
    sight: int | None
    """None for the destination."""
    arrive: float
    begin: float
    missed: bool
    fed: bool
    """Whether the meal lies before it."""


def pace(day: Day, sights: Sequence[int], minutes: Minutes, *, eat: bool = True) -> list[Step]:
    """The last step is the destination. A visit that is missed takes its time all the same."""
    meal, clock, fed, steps = _meal(day) if eat else None, 0.0, False, []
    for here, i in pairwise((None, *sights, None)):
        way, stay = minutes(here, i), 0.0 if i is None else day.sights[i].visit_minutes
        if meal and not fed and (i is None or clock + way + stay > meal.latest_begin):
            clock, fed = max(clock, meal.earliest_begin) + meal.minutes, True
        arrive = clock + way
        windows = ((0.0, day.budget),) if i is None else day.windows(i)
        chances = (max(arrive, a) for a, b in windows if arrive <= b + TOLERANCE_MINUTES)
        begin = next(chances, None)
        steps.append(Step(i, arrive, arrive if begin is None else begin, begin is None, fed))
        clock = steps[-1].begin + stay if math.isfinite(arrive) else clock
    return steps


def travel_among(day: Day, sights: Sequence[int], job: Job) -> Minutes:
    """Rides count with their typical times."""
    places, node = day.places(sights), {i: at for at, i in enumerate(sights, 2)}
    travel = day.router.matrix(places, job)
    if day.rides:
        travel, _ = day.rides.typical(places, travel, job)

    def minutes(a: int | None, b: int | None) -> float:
        if b is None and day.request.destination is None:
            return 0.0
        return float(travel[0 if a is None else node[a], 1 if b is None else node[b]])

    return minutes


def as_arranged(day: Day) -> list[int]:
    """The stops of `Arrangement.around` that can still be visited, each in its form."""
    asked = {day.whole(i): i for i in day.must}
    barred = day.request.skip | day.request.seen
    visits = (v for v in day.request.arrangement.around if v.id in day.index and v.id not in barred)
    found = (asked.get(day.index[v.id], day.in_form(day.index[v.id], v.form)) for v in visits)
    return [i for i in found if i in asked.values() or day.fits_alone(i)]


def late_for(day: Day, job: Job) -> Iterator[tuple[int, float]]:
    """Each stop held at its place that is shut on arrival, even if one before it gives way."""
    if not day.order or not (sights := as_arranged(day)):
        return
    minutes = travel_among(day, sights, job)
    for at, i in enumerate(sights):
        if i not in day.order or not (step := pace(day, sights, minutes)[at]).missed:
            continue
        spare = (j for j in sights[:at] if j not in day.must)
        fewer = ([k for k in sights[: at + 1] if k != j] for j in spare)
        if all(pace(day, some, minutes)[-2].missed for some in fewer):
            yield i, step.arrive


def _meal(day: Day) -> MealSlot | None:
    windows = [window for i in day.tables for window in day.windows(i)]
    if not windows:
        return day.meal
    opens, latest = zip(*windows, strict=True)
    return MealSlot(day.sights[min(day.tables)].visit_minutes, min(opens), max(latest))
