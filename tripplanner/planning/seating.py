"""A day whose meal is a stay at one of some tables, and the best table for an order of visits."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from tripplanner.city.places import Place
from tripplanner.core import problem
from tripplanner.core.problem import Route, Window
from tripplanner.job import Job
from tripplanner.planning.day import Day
from tripplanner.planning.eateries import LAST_RESORT_MINUTES, Guide, Table
from tripplanner.planning.gates import overlap
from tripplanner.planning.itinerary import MealChoice
from tripplanner.planning.ridden import least_from_ends
from tripplanner.planning.schedule import Schedule, schedule
from tripplanner.planning.search import Search
from tripplanner.planning.waiting import needless_wait

_CHOICES = 5
_WEIGHT_OF_WAITING, _WEIGHT_OF_AN_ODD_HOUR = 0.5, 0.03
"""A minute of waiting, and one off the middle of the meal's range, in minutes of detour."""


@dataclass(frozen=True, eq=False, kw_only=True)
class SeatedDay(Day):
    """Its tables follow the sights of `plain`, as stops that earn nothing. Its clock runs on."""

    plain: Day
    served: dict[int, Table] = field(default_factory=dict)

    @cached_property
    def index(self) -> dict[str, int]:
        return self.plain.index  # A famous café is both a sight and a table.

    def windows(self, i: int) -> tuple[Window, ...]:
        if i not in self.served:
            return self.plain.windows(i)
        stays = self.gates.stays(i)
        minutes = self.sights[i].visit_minutes
        return overlap(self.served[i].windows, [(a, b - minutes) for a, b in stays])


@dataclass(frozen=True)
class Seating:
    """A schedule, with the day whose sights and tables it names."""

    day: Day
    plan: Schedule
    choices: tuple[MealChoice, ...] = ()

    @property
    def plain(self) -> Day:
        return self.day.plain if isinstance(self.day, SeatedDay) else self.day

    @property
    def visits(self) -> list[int]:
        return [i for i in self.plan.visits if i not in self.day.tables]

    @property
    def table(self) -> Table | None:
        if not isinstance(self.day, SeatedDay) or self.plan.meal_leg is None:
            return None
        return self.day.served[self.plan.visits[self.plan.meal_leg]]

    @property
    def score(self) -> float:
        return sum(self.day.sights[i].popularity for i in self.plan.visits)


def seated_at(day: Day, tables: Iterable[Table], job: Job) -> SeatedDay:
    request = day.request
    served = dict(enumerate({t.place.id: t for t in tables}.values(), len(day.sights)))
    stops = [table.place.as_stop(day.meal_minutes) for table in served.values()]
    ends = [request.origin, request.destination or request.origin]
    minutes = day.router.matrix([*ends, *stops], job)
    onward = minutes[2:, 1] if request.destination else np.zeros(len(stops))
    there, onward = least_from_ends(day, stops, minutes[0, 2:], onward, job)
    more: dict[str, Any] = {
        "sights": [*day.sights, *stops],
        "from_origin": np.append(day.from_origin, there),
        "to_destination": np.append(day.to_destination, onward),
        "tables": frozenset(served),
    }
    same = {each.name: getattr(day, each.name) for each in fields(Day)}
    return SeatedDay(**same | more, plain=day, served=served)


def natural_leg(day: Day, visits: Sequence[int], job: Job) -> int:
    """The leg on which a meal at no particular place falls; the middle one if it cannot."""
    places = stops_of(day, visits)
    minutes = day.router.matrix(places, job)
    plan = schedule(day, visits, [minutes[a, b] for a, b in pairwise(range(len(places)))])
    return len(visits) // 2 if plan is None or plan.meal_leg is None else plan.meal_leg


def best_seating(guide: Guide, found: Seating, job: Job, *, move: bool = True) -> Seating:
    """The same visits in the same order, with the meal where a guide would have it.

    Without `move` it keeps its place, or its lack of one. Either way it gains its choices.
    """
    day, visits, leg = found.plain, found.visits, found.plan.meal_leg or 0
    places, natural = stops_of(day, visits), natural_leg(day, visits, job)
    legs = {leg, natural - 1, natural, natural + 1} if move or found.table else {leg}
    near = [
        table
        for at in sorted(legs.intersection(range(len(visits) + 1)))
        for table in guide.between(places[at], places[at + 1], _CHOICES)
    ]
    held = [found.table] if found.table else []
    if not near and not held:
        return found
    seated = seated_at(day, [*near, *held], job)
    search = Search(seated, [*visits, *seated.served], job)
    allowed = [i for i, table in seated.served.items() if move or table in held]
    must_wait = needless_wait(found.day, found.plan) is not None
    for route in sorted(_routes(search, visits, allowed), key=lambda r: _cost(seated, search, r)):
        plan = search.schedule(route)
        if plan and (must_wait or needless_wait(seated, plan) is None):
            found = Seating(seated, plan)
            break
    return Seating(found.day, found.plan, _choices(seated, search, found))


def stops_of(day: Day, visits: Sequence[int]) -> list[Place]:
    """A day that ends anywhere ends at its last stop."""
    stops = [day.request.origin, *(day.sights[i] for i in visits)]
    return [*stops, day.request.destination or stops[-1]]


def _routes(search: Search, visits: Sequence[int], tables: Sequence[int]) -> Iterator[Route]:
    nodes, free = search.nodes(visits), replace(search.problem, first=None, last=None)
    for table in search.nodes(tables):
        for at in range(len(nodes) + 1):
            if route := problem.schedule(free, [*nodes[:at], table, *nodes[at:]]):
                yield route


def _cost(day: SeatedDay, search: Search, route: Route) -> tuple[bool, float]:
    slot = day.plain.meal
    assert slot is not None
    stops = zip(search.sights(route), route.begins, strict=True)
    table, begin = next((day.served[i], begin) for i, begin in stops if i in day.served)
    odd = abs(begin - (slot.earliest_begin + slot.latest_begin) / 2)
    minutes = route.travel + _WEIGHT_OF_WAITING * (route.finish - route.travel)
    minutes += table.drawback_minutes + _WEIGHT_OF_AN_ODD_HOUR * odd
    return table.drawback_minutes >= LAST_RESORT_MINUTES, minutes


def _choices(day: SeatedDay, search: Search, found: Seating) -> tuple[MealChoice, ...]:
    leg, travel = found.plan.meal_leg or 0, search.problem.travel
    a, b = [0, *search.nodes(found.visits), 1][leg : leg + 2]
    goes_on = b != 1 or search.problem.end is not None
    held = found.table.place.id if found.table else None
    ranked = []
    for node, (i, table) in zip(search.nodes([*day.served]), day.served.items(), strict=True):
        detour = float(travel[a, node] + (travel[node, b] - travel[a, b] if goes_on else 0.0))
        if np.isfinite(detour) and day.windows(i):
            choice = MealChoice(place=table.place, detour_minutes=round(max(0.0, detour), 2))
            ranked.append(((table.place.id != held, detour + table.drawback_minutes), choice))
    return tuple(choice for _, choice in sorted(ranked, key=lambda pair: pair[0])[:_CHOICES])
