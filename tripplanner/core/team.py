"""The team orienteering problem: a route for each of several days, over the same places."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tripplanner.core.constraints import Group, Limit
from tripplanner.core.problem import TOLERANCE, Problem, Route, check_rules, schedule
from tripplanner.errors import BadInputError
from tripplanner.text import tr

EVENNESS = 3.0
"""What uneven days weigh against travel; see `strain`."""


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

    def __post_init__(self) -> None:
        if not self.days or not all(np.array_equal(d.score, self.days[0].score) for d in self.days):
            raise BadInputError(tr("There must be at least one day, and the same scores on each."))
        # What holds over all days must make sense on each.
        for day in {(day.start, day.end): day for day in self.days}.values():
            check_rules(day, self.required, self.limits, self.groups)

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


def spare_time(day: Problem) -> float:
    """What the direct way from start to end leaves of the budget; never quite nothing."""
    direct = 0.0 if day.end is None else day.travel.item(day.start, day.end)
    return max(day.budget - direct, TOLERANCE)


def strain(team: TeamProblem, routes: Routes) -> float:
    """Of routes with equal scores, those with less strain are better: less travel, evener days.

    A day's fullness is the share of its spare time that visits take. Its distance from that of
    the whole trip is squared, so a thin day counts for much and a slight difference for nothing.
    """
    spare = np.array([spare_time(day) for day in team.days])
    days = zip(team.days, routes.days, strict=True)
    visiting = np.array([day.visit[list(route.visits)].sum() for day, route in days])
    uneven = spare @ (visiting / spare - visiting.sum() / spare.sum()) ** 2
    return math.fsum(route.travel for route in routes.days) + EVENNESS * float(uneven)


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
