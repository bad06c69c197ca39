"""The team orienteering problem: a route for each of several days, over the same places."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from tripplanner.core.constraints import Group, Limit
from tripplanner.core.problem import TOLERANCE, Problem, Route, schedule


@dataclass(frozen=True, eq=False)
class TeamProblem:
    """Each day is a problem of its own, and no node is visited on two of them.

    The days share their nodes' numbers and scores. They may share their arrays too, and days that
    are the same object are alike. No day visits the start or the end of another.
    """

    days: tuple[Problem, ...]
    required: frozenset[int] = frozenset()
    """Each on whichever day."""
    limits: tuple[Limit, ...] = ()
    """On the visits of all days together, such as money."""
    groups: tuple[Group, ...] = ()
    """Over all days, such as the forms of one sight."""

    @property
    def ends(self) -> frozenset[int]:
        return frozenset(
            end for day in self.days for end in (day.start, day.end) if end is not None
        )


@dataclass(frozen=True)
class Routes:
    days: tuple[Route, ...]

    @property
    def score(self) -> float:
        return math.fsum(day.score for day in self.days)


def schedule_team(team: TeamProblem, visits: Sequence[Sequence[int]]) -> Routes | None:
    """The routes that make these visits, a list for each day; None if they break a rule."""
    every = [int(node) for day in visits for node in day]
    distinct = set(every) - team.ends
    if len(visits) != len(team.days) or len(distinct) != len(every):
        return None
    routes = [route for pair in zip(team.days, visits, strict=True) if (route := schedule(*pair))]
    if len(routes) < len(team.days) or not team.required <= distinct:
        return None
    if not all(group.allows(distinct) for group in team.groups):
        return None
    for limit in team.limits:
        days = zip(team.days, routes, strict=True)
        used = math.fsum(limit.used(day.start, route.visits, day.end) for day, route in days)
        if used > limit.most + TOLERANCE:
            return None
    return Routes(tuple(routes))
