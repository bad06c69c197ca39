"""The search over several days."""

import math
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.problems import (
    city,
    closure,
    every_route,
    on_line,
    on_plane,
    problems,
    with_constraints,
    with_order,
)
from tripplanner.core.constraints import Group, Limit
from tripplanner.core.problem import InfeasibleError
from tripplanner.core.search.days.day_by_day import day_among
from tripplanner.core.solve import solve
from tripplanner.core.solve_team import solve_team
from tripplanner.core.team import TeamProblem, schedule_team, strain
from tripplanner.errors import BadInputError, CancelledError
from tripplanner.job import Job

both = pytest.mark.parametrize("algorithm", ["psscaling", "best"])


def visits_of(routes):
    return tuple(day.visits for day in routes.days)


def trip_like(problem, seed):
    """Two or three days, which may differ in everything but their scores."""
    random, count = np.random.default_rng([seed, 3]), len(problem.score)
    plain, days = replace(problem, required=frozenset(), budget=problem.budget / 2 + 6), []
    for index in range(random.integers(2, 4)):
        day = plain
        if random.random() < 0.5:
            travel = closure(random.integers(0, 9, (count, count)))
            day = replace(day, travel=travel, visit=random.integers(0, 6, count))
        if random.random() < 0.3:
            start, end = random.choice([0, 0, 1]), random.choice([0, count - 1, None])
            day = replace(day, start=int(start), end=end, windows=None, budget=day.budget + 5)
        if random.random() < 0.3:
            day = with_constraints(day, seed + index)
        days.append(with_order(day, seed + index) if random.random() < 0.15 else day)
    rules = with_constraints(problem, seed + 9) if random.random() < 0.6 else problem
    ends = TeamProblem(tuple(days)).ends
    groups = tuple(replace(group, nodes=group.nodes - ends) for group in rules.groups)
    return TeamProblem(tuple(days), problem.required - ends, rules.limits, groups)


def every_plan(team):
    """By its visits, the score of each feasible plan."""

    def used(limit, day, visits):
        stops = [day.start, *visits] + ([] if day.end is None else [day.end])
        total = 0 if limit.on_nodes is None else sum(limit.on_nodes[node] for node in visits)
        return total + sum(
            limit.on_arcs[arc] for arc in pairwise(stops) if limit.on_arcs is not None
        )

    ends, plans = team.ends, [((), frozenset())]
    for day in team.days:
        routes = [visits for visits, _, _ in every_route(day) if ends.isdisjoint(visits)]
        pairs = product(plans, routes)
        plans = [
            ((*plan, new), seen.union(new)) for (plan, seen), new in pairs if seen.isdisjoint(new)
        ]
    return {
        plan: sum(team.days[0].score[node] for node in seen)
        for plan, seen in plans
        if team.required <= seen
        and all(group.required <= len(group.nodes & seen) <= 1 for group in team.groups)
        and all(
            sum(used(limit, *pair) for pair in zip(team.days, plan, strict=True))
            <= limit.most + 1e-9
            for limit in team.limits
        )
    }


@settings(max_examples=150)
@given(problems(most_nodes=7), st.integers(0, 10**6))
def test_the_plan_is_the_optimum_and_every_answer_is_feasible(problem, seed):
    team = trip_like(problem, seed)
    if not (scores := every_plan(team)):
        with pytest.raises(InfeasibleError):
            solve_team(team, iterations=0)
        return
    found, earlier = [], [range(-1, 9), [], [2, 2]][: seed % 4]
    routes = solve_team(team, iterations=2000, initial=earlier, on_improved=found.append)
    assert found[-1] is routes
    assert routes.score == pytest.approx(max(scores.values()))
    found.append(solve_team(team, algorithm="psscaling"))
    assert all(visits_of(answer) in scores for answer in found)


@both
def test_a_museum_goes_to_the_day_when_it_is_open_and_money_is_for_the_whole_trip(algorithm):
    day = on_line([0] * 6, 10, score=[0, 0, 9, 8, 7, 1], visit=[10] * 6)
    monday = replace(day, windows=[None, None, [], None, None, None])
    money = Limit("money", 5, np.array([0, 0, 5, 0, 5, 0]))
    team = TeamProblem((day, monday, monday), frozenset({2}), (money,))
    routes = solve_team(team, algorithm=algorithm, iterations=1000)
    assert (routes.days[0].visits, routes.score) == ((2,), 18)


def test_planning_together_beats_planning_day_by_day():
    days = tuple(city(120, 200) for _ in range(3))
    team, visits = TeamProblem(days), [[], [], []]
    for index in range(3):
        visits[index] = solve(day_among(team, visits, index), iterations=2000).visits
    assert solve_team(team, iterations=10_000).score > schedule_team(team, visits).score


def test_days_become_neighbourhoods_where_only_stops_are_scarce():
    centres = np.repeat([(30, 0), (-15, 26), (-15, -26)], 5, axis=0)
    points = [(0, 0), *centres + np.random.default_rng(0).normal(0, 2, (15, 2))]
    day = on_plane(points, np.arange(16) % 5 + 1, np.full(16, 10), 600, end=0)
    day = replace(day, limits=(Limit("stops", 4, np.ones(16)),))
    routes = solve_team(TeamProblem((day,) * 3), iterations=20_000)
    assert [len({(node - 1) // 5 for node in visits}) for visits in visits_of(routes)] == [1, 1, 1]


def test_few_sights_are_spread_over_the_days_by_their_budgets():
    day = on_line([0, 0, *np.linspace(5, 6, 10)], 480, visit=[40] * 12)
    team = TeamProblem((day, day, replace(day, budget=240)))
    routes = solve_team(team, seconds=60)
    assert [len(visits) for visits in visits_of(routes)] == [4, 4, 2]
    assert strain(team, routes) < strain(team, solve_team(team, algorithm="psscaling"))


@both
def test_each_of_fourteen_days_has_its_own_meal_and_keeps_its_order(algorithm):
    meal = Group(frozenset(range(100, 130)), required=True)
    day = replace(city(130, 150, hours=False), groups=(meal,))
    days = (*[day] * 13, replace(day, budget=400, order=(9, 4, 7), first=9, last=7))
    routes = solve_team(TeamProblem(days), algorithm=algorithm, iterations=1000)
    assert [len(meal.nodes & set(visits)) for visits in visits_of(routes)] == [1] * 14
    last = routes.days[-1].visits
    assert (last[0], last[-1], 4 in last) == (9, 7, True)


def test_a_seed_fixes_the_plan_and_an_earlier_plan_is_never_lost():
    team = TeamProblem((city(150, 150),) * 3)
    routes = solve_team(team, iterations=4000, seed=5)
    assert routes == solve_team(team, iterations=4000, seed=5)
    assert solve_team(team, iterations=0, initial=visits_of(routes)).score >= routes.score


def test_the_search_heeds_the_clock_and_cancel():
    team, ticks, job = TeamProblem((city(150, 150),) * 2), iter(range(30)), Job()
    assert solve_team(team, seconds=10, clock=lambda: next(ticks)).score > 0
    with pytest.raises(CancelledError):
        solve_team(team, seconds=1e6, job=job, on_improved=lambda _: job.cancel())


def test_days_must_share_their_nodes():
    day = on_line([0, 0, 1], 5)
    for days in ((), (day, on_line([0, 0], 5)), (day, replace(day, score=[0, 0, math.pi]))):
        with pytest.raises(BadInputError):
            TeamProblem(days)
    with pytest.raises(BadInputError, match="no node 7"):
        TeamProblem((day, day), frozenset({7}))
