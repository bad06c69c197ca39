"""What the legs of a route really take on a day with rides, even if the route does not fit."""

import math
from collections.abc import Iterator, Sequence

from tripplanner.planning.day import Day
from tripplanner.planning.forms import stroll_km
from tripplanner.planning.ridden import ridden_leg
from tripplanner.planning.schedule import LegTimes, schedule
from tripplanner.planning.transit.retiming import Measured


def measured(day: Day, visits: Sequence[int], street_minutes: Sequence[float]) -> Measured:
    """A last leg takes as long as its fallback needs."""
    plan = schedule(day, visits, street_minutes)
    legs = plan.legs if plan else list(_regardless(day, visits, street_minutes))
    minutes = [leg.ridden.due - leg.depart if leg.ridden else leg.street_minutes for leg in legs]
    strolls = [*(stroll_km(day.sights[i]) for i in visits), 0.0]
    walked = (leg.walked_minutes * day.request.travel.walk_kmh / 60 for leg in legs)
    km = [
        stroll + (way if math.isfinite(way) else 0)
        for way, stroll in zip(walked, strolls, strict=True)
    ]
    return Measured(minutes, km, plan is not None)


def _regardless(day: Day, visits: Sequence[int], travel: Sequence[float]) -> Iterator[LegTimes]:
    """Of closing times, gates and the deadline. A meal at no place is taken at its first chance."""
    clock, meal, stops = 0.0, day.meal, (None, *visits, None)
    for leg, minutes in enumerate(travel):
        if meal and clock >= meal.earliest_begin:
            clock, meal = clock + meal.minutes, None
        ridden = ridden_leg(day, stops[leg], stops[leg + 1], clock, minutes)
        arrive = ridden.arrive if ridden else clock + minutes
        yield LegTimes(clock, arrive, arrive, ridden=ridden)
        if (i := stops[leg + 1]) is not None:
            clock = arrive if math.isfinite(arrive) else clock
            clock = next((max(clock, a) for a, b in day.windows(i) if clock <= b), clock)
            clock += day.sights[i].visit_minutes
