import math
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.problems import city, every_route, on_line, on_plane, problems
from tripplanner.core.problem import Problem, schedule
from tripplanner.core.search import psscaling
from tripplanner.core.solve import solve


def first_route(problem, epsilon=0.5):
    return solve(problem, algorithm="psscaling", epsilon=epsilon, iterations=0)


def knapsack(scores, costs, budget):
    """Sights along a one-way street, and their optimum by the textbook recurrence."""
    count = len(scores) + 2
    travel = np.where(np.tri(count, k=-1), math.inf, 0.0)
    most = np.zeros(budget + 1)
    for score, cost in zip(scores, costs, strict=True):
        most[cost:] = np.maximum(most[cost:], most[:-cost] + score)
    return Problem(travel, [0, *scores, 0], [0, *costs, 0], budget, 0, count - 1), most[-1]


@settings(max_examples=300)
@given(problems())
def test_routes_are_feasible_and_so_never_above_the_optimum(problem):
    scores = {visits: score for visits, score, _ in every_route(problem)}
    if scores:
        route = first_route(problem)
        assert route.score == pytest.approx(scores[route.visits])


@settings(max_examples=400)
@given(problems(acyclic=True, most_nodes=12), st.sampled_from([0.001, 0.05, 0.2, 0.5, 0.9]))
def test_the_guarantee_holds_on_acyclic_graphs(problem, epsilon):
    if scores := [score for _, score, _ in every_route(problem)]:
        assert first_route(problem, epsilon).score >= (1 - epsilon) * max(scores) - 1e-9


@pytest.mark.parametrize("seed", range(3))
def test_the_guarantee_holds_where_greed_fails(seed):
    costs = np.random.default_rng(seed).integers(200, 330, 150)
    problem, optimum = knapsack(costs + 60.0, costs, 1190)
    assert first_route(problem, 0.01).score >= 0.99 * optimum


def test_a_large_graph_with_cycles_still_gets_more_than_the_greedy_route(monkeypatch):
    random = np.random.default_rng(1)
    problem = on_plane(random.uniform(0, 100, (900, 2)), random.random(900), np.zeros(900), 250)
    route = first_route(problem)
    monkeypatch.setattr(psscaling, "LABEL_MEMORY_BYTES", 0)
    assert route.score > 1.05 * first_route(problem).score


def test_a_sight_counts_once():
    problem = on_line([0, 0, 1, 2, 49], 100, score=[0, 0, 9, 9, 1], visit=[0, 0, 1, 1, 1])
    assert first_route(problem, 0.01).score == 18


def test_sights_that_round_to_nothing_are_still_visited():
    score, visit = [0, 0, 1e6, 1e-3, 2e-3, 5e5], [0, 0, 5, 1, 1, 5]
    assert first_route(on_line([0, 4, 2, 1, 3, 2], 11, score=score, visit=visit)).visits == (
        3,
        2,
        4,
    )


def test_refinement_finds_the_route_that_dominance_hides_on_a_graph_with_cycles():
    points = [(5, 9), (7, 0), (6, 4), (1, 6), (5, 3)]
    problem = on_plane(points, [0, 0, 7, 7, 7], [0, 0, 1, 1, 1], 25, norm=1)
    assert solve(problem, iterations=100).score == 21


@pytest.mark.parametrize("acyclic", [True, False])
def test_delta_coarsens_to_keep_labels_within_their_memory(monkeypatch, acyclic):
    costs = np.arange(100, 300)
    problem = knapsack(np.sqrt(costs), costs, 3000)[0] if acyclic else city(200, 400)
    usual = first_route(problem)
    monkeypatch.setattr(psscaling, "LABEL_MEMORY_BYTES", 4 * 2**20)
    tracemalloc.start()
    route = first_route(problem, 1e-12)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5 * 2**20
    assert route == schedule(problem, route.visits)
    assert route.score >= 0.95 * usual.score
