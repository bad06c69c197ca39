"""The limit on a day's walking."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.travel import Mode
from tripplanner.errors import NoPlanError
from tripplanner.job import Job
from tripplanner.planning.day import Day
from tripplanner.planning.forms import stroll_km
from tripplanner.planning.ridden import ridden_leg
from tripplanner.text import tr

_TOLERANCE_KM = 1e-6


def km_left(day: Day) -> float | None:
    """None if there is no limit."""
    most = day.request.max_walk_km
    return None if most is None else max(0.0, most - day.request.earlier.walk_km)


def allows(day: Day, visits: Sequence[int], minutes: float) -> bool:
    """Whether that long on foot, and the strolls of those visits, keep to the limit."""
    if (left := km_left(day)) is None:
        return True
    strolls = sum(stroll_km(day.sights[i]) for i in visits)
    return minutes * day.request.travel.walk_kmh / 60 + strolls <= left + _TOLERANCE_KM


def km_between(
    day: Day, sights: Sequence[int], job: Job, minutes: NDArray[np.float64] | None = None
) -> NDArray[np.float64]:
    """On foot, between the origin, the destination and the sights, with the stroll on arrival.

    With rides it is the least that can be, unless the `minutes` on foot are given.
    """
    destination, places = day.request.destination, day.places(sights)
    if minutes is None:
        minutes = day.router.minutes_on_foot(places, job)
        minutes = day.rides.least_on_foot(places, minutes, job) if day.rides else minutes
    km = _km(day, minutes)
    km[np.isinf(km)] = 0.0  # Time rules these out.
    km[:, 2:] += [stroll_km(day.sights[i]) for i in sights]
    np.fill_diagonal(km, 0.0)
    if destination is None:
        km[:, 1] = 0.0
    return km


def km_alone(day: Day) -> NDArray[np.float64]:
    """For each sight, the least that a day with it walks."""
    strolls: NDArray[np.float64] = np.array([stroll_km(sight) for sight in day.sights])
    if day.transit or day.request.travel.on_streets.mode is not Mode.WALK:
        return strolls  # The rest depends on the rides, or on which stops share a parking spot.
    return strolls + _km(day, day.from_origin + day.to_destination)


def check_direct_way(day: Day, job: Job) -> None:
    if (left := km_left(day)) is None:
        return
    minutes = day.router.minutes_on_foot(day.places([]), job)
    if ridden := ridden_leg(day, None, None, 0.0, minutes[0, 1]):
        minutes[0, 1] = ridden.walked_minutes
    if (km := km_between(day, [], job, minutes)[0, 1]) > left + _TOLERANCE_KM:
        message = tr(
            "Even the direct way has {km} km on foot, and the day may have {left} km. "
            "Allow more walking, or choose another way to travel."
        )
        raise NoPlanError(message.format(km=_rounded_up(km), left=f"{round(left, 2):g}"))


def too_far_text(day: Day) -> str:
    message = tr("It would take the day over your limit of {most:g} km on foot. Allow more.")
    return message.format(most=round(day.request.max_walk_km or 0.0, 2))


def must_sees_too_far(day: Day, fits: Callable[[Day], bool]) -> str | None:
    """If the limit on walking is what they break: how much they need."""
    request = day.request
    if request.max_walk_km is None or not fits(day.asking(max_walk_km=None)):
        return None
    low = math.floor(10 * request.max_walk_km)  # In steps of 100 m.
    high = math.ceil(10 * (request.earlier.walk_km + request.hours * request.travel.walk_kmh))
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if fits(day.asking(max_walk_km=middle / 10)) else (middle, high)
    message = tr(
        "With the must-sees the day has {km:g} km on foot, and your limit is {most:g} km. "
        "Allow that much, or drop a must-see."
    )
    return message.format(km=high / 10, most=round(request.max_walk_km, 2))


def _km(day: Day, minutes: NDArray[np.float64]) -> NDArray[np.float64]:
    """Never less than the true length: steps count double, as they take twice as long."""
    return minutes * (day.request.travel.walk_kmh / 60)


def _rounded_up(km: float) -> str:
    return f"{math.ceil(10 * km) / 10:g}"
