import itertools
import math

import numpy as np
import pytest
from hypothesis import given

from tests.core.problems import every_route, on_line, problems
from tripplanner.core.problem import Problem, Route, schedule
from tripplanner.errors import BadInputError


@given(problems(most_nodes=6))
def test_schedule_accepts_exactly_the_feasible_orders(problem):
    feasible = {visits: (score, travel) for visits, score, travel in every_route(problem)}
    for length in range(4):
        for visits in itertools.product(range(len(problem.score)), repeat=length):
            route = schedule(problem, visits)
            assert (route is not None) == (visits in feasible)
            if route:
                assert (route.score, route.travel) == pytest.approx(feasible[visits])


def test_a_visit_waits_for_the_next_window():
    windows = [None, None, [(20, 30), (0, 1), (7, 8)]]
    problem = on_line([0, 10, 4], 15, visit=[9, 9, 2], windows=windows)
    assert schedule(problem, [2]) == Route((2,), (7.0,), score=1.0, travel=10.0, finish=15.0)


def test_a_node_that_does_not_exist_is_infeasible():
    problem = on_line([0, 1, 2], 10)
    assert schedule(problem, [-1]) is None
    assert schedule(problem, [3]) is None


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"travel": np.zeros((3, 2))}, "3 scores"),
        ({"visit": [0, 0]}, "3 scores"),
        ({"windows": [None]}, "3 scores"),
        ({"travel": np.full((3, 3), math.nan)}, "Travel"),
        ({"travel": -np.ones((3, 3))}, "Travel"),
        ({"score": [0, 0, -1]}, "Scores"),
        ({"visit": [0, 0, math.inf]}, "visit costs"),
        ({"budget": math.nan}, "budget"),
        ({"budget": -1}, "budget"),
        ({"end": 3}, "no node 3"),
        ({"required": frozenset({-1})}, "no node -1"),
        ({"required": frozenset({0})}, "cannot be required"),
        ({"windows": [None, None, [(0, math.nan)]]}, "window"),
    ],
)
def test_unusable_values_are_named(change, complaint):
    fields = {"travel": np.ones((3, 3)), "score": [1] * 3, "visit": [1] * 3, "budget": 5}
    with pytest.raises(BadInputError, match=complaint):
        Problem(**(fields | {"start": 0, "end": 1} | change))
