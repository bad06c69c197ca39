import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.bound.cases import small_problem
from tests.core.problems import every_route, with_constraints
from tripplanner.core.bound import team_upper_bound
from tripplanner.core.team import TeamProblem, schedule_team

SEEDS = st.integers(0, 10**6)


def small_team(seed, size=6):
    """Days that are alike, that differ in one respect, or that share nothing but their scores."""
    rng = np.random.default_rng([seed, 2])
    drawn = (small_problem(int(other), most=size) for other in rng.integers(10**9, size=1000))
    full = (problem for problem in drawn if len(problem.score) == size)
    first = next(full)
    first = replace(first, end=rng.choice([None, first.start, first.end]), required=frozenset())
    days = [first]
    for other in itertools.islice(full, rng.choice([0, 1, 1, 1, 2, 2])):
        names = [n for n in ("travel", "visit", "budget", "windows") if rng.random() < 0.4]
        names += ["start", "end", "required"] if rng.random() < 0.2 else []
        days.append(replace(first, **{n: getattr(other, n) for n in names}) if names else first)
    if rng.random() < 0.5:
        days = [with_constraints(day, seed + rng.integers(2), metric=False) for day in days]
    team = TeamProblem(tuple(days))
    sights = rng.permutation(sorted(set(range(size)) - team.ends)).tolist()
    if rng.random() < 0.25 and (order := tuple(sights[: rng.integers(1, 3)])):
        head, tail = (node if rng.random() < 0.4 else None for node in (order[0], order[-1]))
        team = TeamProblem((*days[:-1], replace(days[-1], order=order, first=head, last=tail)))
    if rng.random() < 0.4:
        rules = with_constraints(first, seed + 2, metric=False)
        groups = tuple(replace(group, nodes=group.nodes - team.ends) for group in rules.groups)
        required = frozenset(n for n in range(size) if n not in team.ends and rng.random() < 0.15)
        team = TeamProblem(team.days, required, rules.limits, groups)
    return team


def best_routes(team):
    """By trying every route of each day with every route of the others."""
    trips = [()]
    for day in team.days:
        own = [visits for visits, _, _ in every_route(day) if team.ends.isdisjoint(visits)]
        trips = [(*trip, new) for trip in trips for new in own if not set(new) & set(sum(trip, ()))]
    feasible = filter(None, (schedule_team(team, trip) for trip in trips))
    return max(feasible, key=lambda routes: routes.score, default=None)


@settings(max_examples=60)
@given(SEEDS, st.booleans())
def test_every_bound_is_true_and_the_last_is_the_optimum(seed, known):
    team = small_team(seed, size=5)
    best, reports = best_routes(team), []
    given = best if known else None
    result = team_upper_bound(team, given, seconds=math.inf, on_improved=reports.append)
    values = [round(report.value, 9) for report in reports]
    assert values == sorted(values, reverse=True)
    assert reports[-1].value == result.value == pytest.approx(best.score if best else 0, abs=1e-9)
    if best and not known:
        assert schedule_team(team, [day.visits for day in result.route.days]) == result.route
        assert result.route.score == result.value


@settings(max_examples=60)
@given(SEEDS, st.integers(0, 300))
def test_the_bound_is_true_whenever_it_is_stopped(seed, work):
    team = small_team(seed)
    best = best_routes(team)
    result = team_upper_bound(team, seconds=work, clock=itertools.count().__next__)
    assert (best.score if best else 0) - 1e-9 <= result.value < math.inf
