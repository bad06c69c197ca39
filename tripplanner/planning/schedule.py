"""Real times for an order of visits, with the meal break put where it costs least."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

from tripplanner.planning import walking
from tripplanner.planning.day import TOLERANCE_MINUTES, Day
from tripplanner.planning.ridden import ridden_leg
from tripplanner.planning.segments import Pause
from tripplanner.planning.transit.rides import RiddenLeg


class _Where(IntEnum):
    """Where on a leg the meal is taken; the first is preferred."""

    BEFORE = 0
    AFTER = 1
    UNDER_WAY = 2


class LegTimes(NamedTuple):
    depart: float
    arrive: float
    begin: float
    """Of the visit that the leg leads to."""
    wait: float = 0.0
    """At its door and at the gates before it, less a meal taken there."""
    pauses: tuple[Pause, ...] = ()
    """Along the way: at gates, and for a meal."""
    ridden: RiddenLeg | None = None

    @property
    def street_minutes(self) -> float:
        if self.ridden:
            return self.ridden.street_minutes
        return self.arrive - self.depart - sum(pause.minutes for pause in self.pauses)

    @property
    def walked_minutes(self) -> float:
        """On a day that walks and rides."""
        return self.ridden.walked_minutes if self.ridden else self.street_minutes


@dataclass(frozen=True)
class Schedule:
    """In minutes from the request's start."""

    visits: tuple[int, ...]
    legs: tuple[LegTimes, ...]
    """One for each visit and one to the end, which has no length if the day ends anywhere."""
    finish: float
    meal_leg: int | None = None
    meal_begin: float = 0.0
    depart: float = 0.0
    rests: frozenset[int] = frozenset()
    """The legs that follow a rest."""


def schedule(
    day: Day,
    visits: Sequence[int],
    travel: Sequence[float],
    depart: float = 0.0,
    rests: frozenset[int] = frozenset(),
) -> Schedule | None:
    """None if the visits cannot be made in that order.

    `travel` has the minutes along the streets for each leg, which a ride may replace.
    """
    if day.tables:
        return _at_a_table(day, visits, _timed(day, visits, travel, depart, rests, None))
    if day.meal is None:
        return _timed(day, visits, travel, depart, rests, None)
    ideal = (day.meal.earliest_begin + day.meal.latest_begin) / 2

    def options(*places: _Where) -> Iterator[tuple[tuple[float, ...], Schedule]]:
        for where in places:
            for leg in range(len(travel)):
                if found := _timed(day, visits, travel, depart, rests, (leg, where)):
                    awkward = _is_on_a_bridge(day, visits, leg, where), where
                    yield (round(found.finish, 3), *awkward, abs(found.meal_begin - ideal)), found

    found = list(options(_Where.BEFORE, _Where.AFTER)) or list(options(_Where.UNDER_WAY))
    return min(found, key=lambda option: option[0])[1] if found else None


def _at_a_table(day: Day, visits: Sequence[int], plan: Schedule | None) -> Schedule | None:
    """The stay at the table is the meal. Time before meal time is not a wait at a door."""
    leg = next((leg for leg, i in enumerate(visits) if i in day.tables), None)
    if plan is None or leg is None:
        return None
    legs = (*plan.legs[:leg], plan.legs[leg]._replace(wait=0.0), *plan.legs[leg + 1 :])
    return replace(plan, legs=legs, meal_leg=leg, meal_begin=legs[leg].begin)


def _is_on_a_bridge(day: Day, visits: Sequence[int], leg: int, where: _Where) -> bool:
    at = leg - (where is _Where.BEFORE)
    return 0 <= at < len(visits) and day.sights[visits[at]].kind == "bridge"


def _timed(
    day: Day,
    visits: Sequence[int],
    travel: Sequence[float],
    set_off: float,
    rests: frozenset[int],
    meal_at: tuple[int, _Where] | None,
) -> Schedule | None:
    clock, meal_begin, legs, slot = set_off, 0.0, [], day.meal
    stops = (None, *visits, None)
    for leg, minutes in enumerate(travel):
        where = meal_at[1] if meal_at and meal_at[0] == leg else None
        depart, under_way = clock + (day.minutes_per_rest if leg in rests else 0.0), None
        if slot and where in (_Where.BEFORE, _Where.UNDER_WAY):
            meal_begin = max(depart, slot.earliest_begin)
            if where is _Where.BEFORE:
                depart = meal_begin + slot.minutes
            else:
                under_way = Pause(meal_begin - depart, slot.minutes)
        ends = stops[leg], stops[leg + 1]
        ridden = None if under_way or not day.transit else ridden_leg(day, *ends, depart, minutes)
        if ridden and ridden.due > day.budget + TOLERANCE_MINUTES:
            return None
        minutes = ridden.arrive - depart if ridden else minutes
        pauses = [] if ridden else day.gates.waits(*ends, depart, under_way)
        if pauses is None or math.isinf(minutes) or any(p.after_minutes >= minutes for p in pauses):
            return None
        arrive = ready = depart + minutes + sum(pause.minutes for pause in pauses)
        if slot and where is _Where.AFTER:
            meal_begin = max(arrive, slot.earliest_begin)
            ready = meal_begin + slot.minutes
        if slot and where is not None and meal_begin > slot.latest_begin + TOLERANCE_MINUTES:
            return None
        begin = _first_chance(day, visits[leg], ready) if leg < len(visits) else ready
        if begin is None:
            return None
        at_gates = arrive - depart - minutes - (under_way.minutes if under_way else 0.0)
        wait = begin - ready + at_gates if leg < len(visits) else 0.0
        legs.append(LegTimes(depart, arrive, begin, wait, tuple(pauses), ridden))
        clock = begin + (day.sights[visits[leg]].visit_minutes if leg < len(visits) else 0.0)
    if clock > day.budget + TOLERANCE_MINUTES:
        return None
    if day.transit and not walking.allows(day, visits, sum(leg.walked_minutes for leg in legs)):
        return None
    meal_leg = meal_at[0] if meal_at else None
    return Schedule(tuple(visits), tuple(legs), clock, meal_leg, meal_begin, set_off, rests)


def _first_chance(day: Day, sight: int, ready: float) -> float | None:
    windows = day.windows(sight)
    return next((max(ready, a) for a, b in windows if ready <= b + TOLERANCE_MINUTES), None)
