import math
import time
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.bound.cases import city_problem, small_problem
from tests.core.bound.test_team_bound import best_routes, small_team
from tests.core.problems import every_route, with_constraints
from tripplanner.core.bound import proof, team_upper_bound, upper_bound
from tripplanner.core.bound.highlights import among_highlights, choose_highlights
from tripplanner.core.bound.incumbent import Incumbent
from tripplanner.core.bound.network import END, START, directed_network
from tripplanner.core.bound.stopwatch import Stopwatch
from tripplanner.core.bound.tree import Tree
from tripplanner.core.solve import solve
from tripplanner.job import Job

UNHURRIED = Stopwatch(math.inf, Job(), time.perf_counter)
SEEDS = st.integers(0, 10**6)


def drawn(seed):
    problem = small_problem(seed, most=7)
    problem = replace(problem, visit=problem.visit + (seed % 3 > 0))
    return with_constraints(problem, seed, metric=False) if seed % 2 else problem


@settings(max_examples=150)
@given(SEEDS, st.integers(0, 3))
def test_every_route_passes_its_highlights_in_time_and_is_worth_no_less(seed, count):
    problem = drawn(seed)
    whole = directed_network(problem, UNHURRIED)
    keep, rate = choose_highlights(whole, count) if whole else (None, math.inf)
    if rate == math.inf:
        return
    network = among_highlights(whole, keep, rate, UNHURRIED)
    place = {node: at for at, node in enumerate(network.nodes.tolist()) if at > END}
    for visits, score, _ in every_route(problem):
        path = [START, *(place[node] for node in visits if node in place), END]
        spare = 1 - network.visit[path].sum() - network.cost[path[:-1], path[1:]].sum(dtype=float)
        assert spare >= 0
        assert network.score[path].sum() + network.spare_rate * spare >= score - 1e-9
        assert np.all(network.charges.on_arcs[:, path[:-1], path[1:]].sum(1, dtype=float) <= 1)


@settings(max_examples=40)
@given(SEEDS, st.booleans())
def test_widening_keeps_every_bound_true_and_ends_at_the_optimum(seed, several_days):
    reports = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(proof, "_MANY_NODES", 0)
        patch.setattr(proof, "_FEWEST_HIGHLIGHTS", 1)
        if several_days:
            team = small_team(seed, size=4)
            best = getattr(best_routes(team), "score", 0)
            team_upper_bound(team, seconds=math.inf, on_improved=reports.append)
        else:
            best = max((score for _, score, _ in every_route(drawn(seed))), default=0)
            upper_bound(drawn(seed), seconds=math.inf, on_improved=reports.append)
    assert min(report.value for report in reports) == pytest.approx(best, abs=1e-9)


def test_a_tenth_of_a_citys_sights_bound_the_routes_over_all_of_them():
    problem = city_problem(6, 400, 4)
    route, whole = solve(problem, iterations=2000), directed_network(problem, UNHURRIED)
    incumbent = Incumbent(problem, route, None)
    network = among_highlights(whole, *choose_highlights(whole, 40), UNHURRIED)
    Tree(network, incumbent, UNHURRIED).grow()
    assert route.score <= incumbent.bound.value < 1.3 * route.score
