import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.bound.cases import small_problem
from tests.core.bound.test_certificate import UNHURRIED, cuts_of_a_random_flow
from tests.core.problems import every_route, with_constraints
from tripplanner.core.bound import team_upper_bound
from tripplanner.core.bound.certificate import Branch, Prices, certify
from tripplanner.core.bound.chain import Chain
from tripplanner.core.bound.cuts import coefficients
from tripplanner.core.bound.network import END, START, undirected
from tripplanner.core.constraints import Limit
from tripplanner.core.problem import Problem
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


def every_trip(team):
    """By trying every route of each day with every route of the others."""
    trips = [()]
    for day in team.days:
        own = [visits for visits, _, _ in every_route(day) if team.ends.isdisjoint(visits)]
        trips = [(*trip, new) for trip in trips for new in own if not set(new) & set(sum(trip, ()))]
    return filter(None, (schedule_team(team, trip) for trip in trips))


def best_routes(team):
    return max(every_trip(team), key=lambda routes: routes.score, default=None)


@settings(max_examples=80)
@given(SEEDS)
def test_no_cut_removes_a_trip_and_no_prices_undercut_it(seed):
    team, rng = small_team(seed, size=5), np.random.default_rng(seed)
    trips, chain = list(every_trip(team)), Chain(team)
    if len(team.days) == 1 or not trips:
        return
    directed = chain.network(UNHURRIED)
    place = {node: at for at, node in enumerate(directed.nodes.tolist())}
    for network in (directed, undirected(directed, UNHURRIED)):
        cuts = [cut for _ in range(3) for cut in cuts_of_a_random_flow(network, rng)]
        for trip in trips[:: 1 + len(trips) // 20]:
            path = np.array([START, *map(place.get, chain.visits(trip)), END])
            arcs = np.array([path[:-1], path[1:]])
            tails, heads = arcs if network.directed else np.sort(arcs, axis=0)
            assert network.visit[path].sum() + network.cost[tails, heads].sum(dtype=float) <= 1
            used = coefficients(network, cuts, np.append(tails, path), np.append(heads, path))
            assert np.all(used.sum(1) <= [cut.limit for cut in cuts])
        degree = np.repeat(rng.normal(0, 0.3, (len(network), 1)), 2, axis=1)
        prices = Prices(degree, rng.random(), cuts, rng.random(len(cuts)))
        branch = Branch(network.required, np.zeros(len(network), dtype=bool))
        value = certify(network, branch, prices, UNHURRIED).value
        assert value >= max(trip.score for trip in trips) - 1e-9


@settings(max_examples=50)
@given(SEEDS, st.booleans())
def test_every_bound_is_true_and_the_last_is_the_optimum(seed, known):
    team = small_team(seed, size=4)
    best, reports = best_routes(team), []
    given = best if known else None
    result = team_upper_bound(team, given, seconds=math.inf, on_improved=reports.append)
    values = [round(report.value, 9) for report in reports]
    assert values == sorted(values, reverse=True)
    assert reports[-1].value == result.value == pytest.approx(best.score if best else 0, abs=1e-9)
    if best and not known:
        assert schedule_team(team, [day.visits for day in result.route.days]) == result.route
        assert result.route.score == result.value


@settings(max_examples=40)
@given(SEEDS, st.integers(0, 300))
def test_the_bound_is_true_whenever_it_is_stopped(seed, work):
    team = small_team(seed)
    best = best_routes(team)
    result = team_upper_bound(team, seconds=work, clock=itertools.count().__next__)
    assert (best.score if best else 0) - 1e-9 <= result.value < math.inf


def early_bound(days):
    """After far too little work to have tried the routes one by one."""
    return team_upper_bound(TeamProblem(days), seconds=1000, clock=itertools.count().__next__).value


def test_museums_that_shut_on_one_day_cannot_use_its_allowance():
    score, kind = np.array([0.0] + [10] * 12), Limit("museums", 2, np.ones(13))
    day = Problem(np.ones((13, 13)), score, np.ones(13), 100, 0, 0, limits=(kind,))
    monday = replace(day, windows=[None, None] + [[]] * 11)
    assert early_bound((day, monday, day)) == 50


def test_a_far_quarter_costs_the_way_there_on_each_day_spent_in_it():
    travel = np.zeros((14, 14))
    travel[:2, 2:] = travel[2:, :2] = 30
    score, visit = np.array([0, 0] + [1.0] * 12), np.full(14, 10.0)
    assert early_bound((Problem(travel, score, visit, 100, 0, 0),) * 2) == 8
