"""Visits in a given order, and a very first and a very last."""

import math
from dataclasses import replace
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.problems import city, every_route, on_line, problems, with_constraints, with_order
from tripplanner.core.bound import upper_bound
from tripplanner.core.problem import InfeasibleError, schedule
from tripplanner.core.solve import solve
from tripplanner.errors import BadInputError


@settings(max_examples=150)
@given(problems(), st.integers(0, 10**6), st.booleans())
def test_the_route_is_the_best_that_keeps_the_order_and_the_bound_holds(problem, seed, limited):
    problem = replace(problem, budget=problem.budget + 10)
    problem = with_order(with_constraints(problem, seed) if limited else problem, seed)
    scores = {visits: score for visits, score, _ in every_route(problem)}
    for visits in permutations(problem.required if len(problem.required) < 5 else ()):
        assert (schedule(problem, visits) is not None) == (visits in scores)
    if not scores:
        with pytest.raises(InfeasibleError):
            solve(problem, iterations=0)
        return
    routes, backwards = [], range(len(problem.score))[::-1]
    route = solve(problem, iterations=1000, initial=backwards, on_improved=routes.append)
    assert all(found.visits in scores for found in routes)
    assert route.score == pytest.approx(max(scores.values()))
    assert upper_bound(problem, routes[0], seconds=math.inf).value >= route.score - 1e-9


@pytest.mark.parametrize("algorithm", ["psscaling", "best"])
def test_a_long_zigzag_is_kept_and_filled_in(algorithm):
    order = tuple(range(3, 54, 3))
    problem = replace(city(150, 900, hours=False), order=order, first=3, last=51)
    route = solve(problem, algorithm=algorithm, iterations=2000)
    assert tuple(node for node in route.visits if node in order) == order
    assert (route.visits[0], route.visits[-1]) == (3, 51)
    assert len(route.visits) > len(order) + 10


def test_an_order_that_cannot_work_is_named_as_the_cause():
    problem = on_line([0, 10, 2, 8], 10, order=(2, 3))
    assert solve(problem, iterations=0).visits == (2, 3)
    with pytest.raises(InfeasibleError, match="in this order"):
        solve(replace(problem, order=(3, 2)), iterations=0)


def test_first_and_last_join_the_order_and_must_agree_with_it():
    problem = on_line([0] * 6, 1, order=(3, 4), first=2, last=4)
    assert (problem.order, problem.required) == ((2, 3, 4), {2, 3, 4})
    for wrong in ({"first": 3}, {"last": 3}, {"order": (3, 3)}, {"first": 0}, {"last": 9}):
        with pytest.raises(BadInputError):
            replace(problem, **wrong)
