import itertools
import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.bound.cases import city_problem, optimum, small_problem
from tests.reference import reference
from tripplanner.core import bound
from tripplanner.core.bound import kernels, program, upper_bound
from tripplanner.core.problem import Problem, schedule
from tripplanner.core.solve import solve
from tripplanner.errors import BadInputError, CancelledError
from tripplanner.job import Job

SEEDS = st.integers(0, 10**6)


def ticking():
    """A clock that gains a second at each look, so that a limit is an amount of work."""
    return itertools.count().__next__


@settings(max_examples=200)
@given(SEEDS, st.sampled_from(["none", "direct", "optimal"]))
def test_every_bound_is_true_and_the_last_is_the_optimum(seed, known):
    problem = small_problem(seed, most=8)
    best, visits = optimum(problem) or (0.0, ())
    route = None if known == "none" else schedule(problem, visits if known == "optimal" else ())
    reports = []
    result = upper_bound(problem, route, seconds=math.inf, on_improved=reports.append)
    values = [round(report.value, 9) for report in reports]
    assert values == sorted(values, reverse=True)
    assert reports[-1].value == result.value == pytest.approx(best, abs=1e-9)
    for found in (report.route for report in reports if report.route):
        assert schedule(problem, found.visits) == found
        assert route is None or found.score > route.score
    if optimum(problem):
        assert result.value == (result.route or route).score


@settings(max_examples=100)
@given(SEEDS, st.integers(0, 60))
def test_route_is_below_optimum_is_below_bound_whenever_it_is_stopped(seed, work):
    problem = small_problem(seed)
    best, _ = optimum(problem) or (0.0, ())
    result = upper_bound(problem, seconds=work, clock=ticking())
    assert best - 1e-9 <= result.value < math.inf
    assert result.route is None or result.route.score <= best + 1e-9


@settings(max_examples=30)
@given(SEEDS, st.sampled_from([1e-6, 1e9]), st.sampled_from([1e-9, 1e12]))
def test_the_size_of_the_units_does_not_matter(seed, time_unit, score_unit):
    plain = replace(small_problem(seed, most=7), windows=None)
    plain = replace(plain, budget=plain.budget + 0.03)  # No exact fit for rounding to spoil.
    times = {name: getattr(plain, name) * time_unit for name in ("travel", "visit", "budget")}
    problem = replace(plain, score=plain.score * score_unit, **times)
    best, _ = optimum(plain) or (0.0, ())
    assert upper_bound(problem, seconds=60).value / score_unit == pytest.approx(best)


def test_a_worthless_node_that_is_a_short_cut_is_not_left_out():
    travel = np.array([[0, 1, 50], [1, 0, 1], [1, 1, 0]], dtype=float)
    result = upper_bound(Problem(travel, np.array([0, 0, 7.0]), np.zeros(3), 3, 0, 0))
    assert (result.value, result.route.visits) == (7, (1, 2))


def test_the_best_day_among_many_sights_is_found_and_proved_from_nothing():
    problem = city_problem(1, 100, 4)
    result = upper_bound(problem, seconds=120)
    assert solve(problem, iterations=3000).score - 1e-9 <= result.route.score == result.value


def test_sights_that_close_early_share_the_morning():
    problem = city_problem(2, 60, 10)
    problem = replace(problem, windows=[[(0, 120 - visit)] for visit in problem.visit])
    morning = replace(problem, budget=120.0, end=None, windows=None)
    whole_day = upper_bound(problem, seconds=1000, clock=ticking())
    assert whole_day.value <= 1.1 * upper_bound(morning, seconds=60).value


@pytest.mark.parametrize(
    "folder", ["tsiligirides2", "chao66", "oplib_gen2", "optw_solomon100", "optw_cordeau"]
)
def test_the_bound_is_not_below_a_published_best(folder):
    from tripplanner.sources.instances import read_instance

    path = min(reference("orienteering", folder).glob("*.json"), key=lambda p: p.stat().st_size)
    result = upper_bound(read_instance(path).problem, seconds=600, clock=ticking())
    assert result.value >= json.loads(path.read_text(encoding="utf-8"))["best"]


def test_a_failing_lp_solver_weakens_the_bound_but_never_falsifies_it(monkeypatch):
    bound.warm_up()
    monkeypatch.setitem(program._OPTIONS, "simplex_iteration_limit", 2)
    problem = city_problem(3, 10, 2)
    best, _ = optimum(problem)
    assert best < upper_bound(problem, schedule(problem, ()), seconds=60).value < math.inf


@pytest.mark.parametrize("looks", [2, 10, 100])
def test_cancel_ends_the_proof_at_the_next_look_at_the_clock(looks):
    job, seen = Job(), []

    def clock():
        seen.append(job.cancelled)
        if len(seen) == looks:
            job.cancel()
        return 0.0

    with pytest.raises(CancelledError):
        upper_bound(city_problem(4, 300, 10, opening_hours=True), job=job, clock=clock)
    assert sum(seen) <= 2


def test_warming_up_leaves_nothing_to_compile():
    bound.warm_up()
    upper_bound(city_problem(5, 40, 10, opening_hours=True), seconds=500, clock=ticking())
    assert len(kernels.find_best_arcs.signatures) == 1
    assert len(kernels.cut_off_from_start.signatures) == 1


@pytest.mark.parametrize("seconds", [-1, math.nan])
def test_a_bad_time_limit_is_refused(seconds):
    with pytest.raises(BadInputError, match="zero seconds or more"):
        upper_bound(small_problem(0), seconds=seconds)
