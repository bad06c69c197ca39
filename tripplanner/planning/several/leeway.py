"""What gives way, step by step, to must-sees that have no day yet."""

from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum

from tripplanner.core.constraints import Limit
from tripplanner.planning import limits
from tripplanner.planning.day import Day
from tripplanner.planning.several.stay import Stay


class Leeway(IntEnum):
    """Each takes in those before it. They follow what gives way on a single day."""

    NONE = 0
    STYLE = 1
    """The limits on stops and variety grow."""
    RESTS = 2
    GUESSED_HOURS = 3
    OPTIONAL_MEAL = 4
    SHORT_VISITS = 5
    LUCKY_RIDES = 6
    """Rides take their least times."""


def lenient_days(stay: Stay, leeway: Leeway) -> list[Day]:
    """A must-see that fits no day as it is may be visited when it is not known to be closed."""
    insisted = frozenset(
        i
        for i in stay.loose
        if leeway >= Leeway.GUESSED_HOURS
        or not any(day.fits_alone(day.as_asked(i)) for day in stay.days)
    )
    if leeway < Leeway.RESTS and not insisted:
        return list(stay.days)
    return [_lenient(day, insisted, leeway) for day in stay.days]


def ways_to_see(day: Day, i: int, leeway: Leeway) -> list[int]:
    """The forms of a must-see that the day could take."""
    if day.sights[i].id in day.request.skip:
        return []
    forms = {day.as_asked(i)}
    if leeway >= Leeway.SHORT_VISITS and i in forms:
        forms = day.ways_in(i)
    return [j for j in sorted(forms) if day.fits_alone(j)]


def grown(day_limits: tuple[Limit, ...], musts: list[int]) -> Iterator[Limit]:
    """With room for all of those nodes in the limits of a style."""
    for limit in day_limits:
        if limit.name in (limits.STOPS, limits.VARIETY) and limit.on_nodes is not None:
            yield replace(limit, most=max(limit.most, float(limit.on_nodes[musts].sum())))
        else:
            yield limit


def _lenient(day: Day, insisted: frozenset[int], leeway: Leeway) -> Day:
    meal = day.request.meal
    unfed = leeway >= Leeway.OPTIONAL_MEAL and meal is not None and meal.optional
    forms = {j for i in insisted for j in (*day.ways_in(i), day.as_asked(i))}
    return replace(
        day,
        rests=0 if leeway >= Leeway.RESTS else day.rests,
        meal_gave_way=day.meal_gave_way or unfed,
        insisted=day.insisted | forms,
        insisted_hours="24/7" if forms else day.insisted_hours,
    )
