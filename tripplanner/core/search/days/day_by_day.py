"""Several days planned one after another, each by the search for one day."""

import math
from collections.abc import Callable, Sequence, Set
from dataclasses import replace

import numpy as np

from tripplanner.core.constraints import Group, Limit
from tripplanner.core.problem import InfeasibleError, Problem, Route
from tripplanner.core.team import TeamProblem

Visits = Sequence[Sequence[int]]
"""A list for each day."""


def team_demands(team: TeamProblem) -> list[frozenset[int]]:
    """The sets of nodes of which one must be visited, on whichever day."""
    singles = [frozenset([node]) for node in sorted(team.required)]
    return singles + [group.nodes for group in team.groups if group.required]


def demands_day_by_day(team: TeamProblem, solve_day: Callable[[Problem], Route]) -> Visits:
    """Each day's own required visits, and as many of the trip's as fit. These may break a rule.

    Raises `InfeasibleError` if a day has no route even by itself.
    """
    score = np.zeros(len(team.days[0].score))
    for nodes in team_demands(team):
        score[list(nodes)] += 1
    visits = [day.order + tuple(sorted(day.required - set(day.order))) for day in team.days]
    for index, day in enumerate(team.days):
        try:
            visits[index] = solve_day(replace(day_among(team, visits, index), score=score)).visits
        except InfeasibleError:
            visits[index] = solve_day(replace(day, score=0 * score)).visits
    return visits


def only_day(team: TeamProblem) -> Problem:
    """A trip of one day as that day's problem."""
    (day,) = team.days
    limits, groups = (*day.limits, *team.limits), (*day.groups, *team.groups)
    return replace(day, required=day.required | team.required, limits=limits, groups=groups)


def day_among(team: TeamProblem, visits: Visits, index: int) -> Problem:
    """One day's problem while the others keep their `visits`. It keeps its share of the demands."""
    day, own = team.days[index], set(visits[index])
    others = [(team.days[at], made) for at, made in enumerate(visits) if at != index]
    taken = {node for _, made in others for node in made}
    barred, groups = taken | team.ends, list(day.groups)
    for group in team.groups:
        if group.nodes & taken:
            barred |= group.nodes
        else:
            groups.append(Group(group.nodes, group.required and bool(group.nodes & own)))
    limits = [_what_is_left(limit, others) for limit in team.limits]
    return replace(
        _without(day, barred),
        required=day.required | (team.required & own),
        limits=(*day.limits, *limits),
        groups=tuple(groups),
    )


def _what_is_left(limit: Limit, days: Sequence[tuple[Problem, Sequence[int]]]) -> Limit:
    used = math.fsum(limit.used(day.start, visits, day.end) for day, visits in days)
    return replace(limit, most=limit.most - used if used < limit.most else 0.0)


def _without(day: Problem, barred: Set[int]) -> Problem:
    windows = day.windows or [None] * len(day.score)
    return replace(day, windows=[[] if n in barred else kept for n, kept in enumerate(windows)])
