"""Putting a day's rests between its visits. The search has kept their time free."""

from tripplanner.planning.day import Day
from tripplanner.planning.schedule import Schedule, schedule

_LEAST_MINUTES_APART = 45.0
"""From setting off, from the meal, and from another rest."""


def with_rests(day: Day, plan: Schedule) -> Schedule:
    """Evenly spread. One that would make the traveller miss a door stays time to spare."""
    travel = [leg.street_minutes for leg in plan.legs]
    for ideal in _ideal_times(day, plan):
        ends = {leg: _end_of_visit(day, plan, leg - 1) for leg in range(1, len(plan.visits))}
        for leg in sorted(ends, key=lambda leg: abs(ends[leg] - ideal)):
            found = schedule(day, plan.visits, travel, plan.depart, plan.rests | {leg})
            if leg not in plan.rests and found and _is_earned(day, found, leg):
                plan = found
                break
    return plan


def _ideal_times(day: Day, plan: Schedule) -> list[float]:
    eats = plan.meal_leg is not None
    parts = day.rests + eats + 1
    length = plan.finish + day.rest_minutes - plan.depart
    times = [plan.depart + length * part / parts for part in range(1, parts)]
    if eats:
        times.remove(min(times, key=lambda time: abs(time - plan.meal_begin)))
    return times


def _is_earned(day: Day, plan: Schedule, leg: int) -> bool:
    others = [(plan.depart, plan.depart), *(_rest(day, plan, at) for at in plan.rests - {leg})]
    if plan.meal_leg is not None and (meal := day.request.meal):
        others.append((plan.meal_begin, plan.meal_begin + meal.minutes))
    begin, end = _rest(day, plan, leg)
    return all(max(begin - b, a - end) >= _LEAST_MINUTES_APART for a, b in others)


def _rest(day: Day, plan: Schedule, leg: int) -> tuple[float, float]:
    begin = _end_of_visit(day, plan, leg - 1)
    return begin, begin + day.minutes_per_rest


def _end_of_visit(day: Day, plan: Schedule, number: int) -> float:
    return plan.legs[number].begin + day.sights[plan.visits[number]].visit_minutes
