import math
import time
from dataclasses import replace

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.bound.cases import optimum, small_problem
from tests.core.problems import every_route, with_constraints
from tripplanner.core.bound.certificate import Branch, Prices, certify
from tripplanner.core.bound.conflicts import Conflicts
from tripplanner.core.bound.connectivity import connectivity_cuts
from tripplanner.core.bound.cuts import Flow, coefficients
from tripplanner.core.bound.day_length import day_length_cuts
from tripplanner.core.bound.limits import LimitRows
from tripplanner.core.bound.network import END, START, build_networks
from tripplanner.core.bound.stopwatch import Stopwatch
from tripplanner.core.bound.windows import path_cuts, period_cuts
from tripplanner.job import Job

UNHURRIED = Stopwatch(math.inf, Job(), time.perf_counter)


def optimal_paths(seed):
    """Each form of a generated problem, with the optimal route in its numbering."""
    problem = small_problem(seed, most=8)
    best = optimum(problem)
    if seed % 2:
        problem = with_constraints(problem, seed, metric=False)
        best = max(((score, visits) for visits, score, _ in every_route(problem)), default=None)
    if best:
        networks = build_networks(problem, UNHURRIED)
        assert networks
        for network in networks:
            path = np.array([START, *(list(network.nodes).index(v) for v in best[1]), END])
            ends = np.array([path[:-1], path[1:]])
            yield network, best[0], path, ends if network.directed else np.sort(ends, axis=0)


def cuts_of_a_random_flow(network, rng):
    tails, heads = np.nonzero(np.isfinite(network.cost))
    amounts = rng.choice([0, 0, 0, 0.3, 1], len(tails))
    visited = np.where(np.arange(len(network)) > END, rng.uniform(0.3, 1, len(network)), 1)
    flow = Flow(visited, tails, heads, amounts)
    cuts = connectivity_cuts(network, flow, UNHURRIED) + LimitRows(network).broken_by(flow)
    cuts += day_length_cuts(network, replace(flow, amounts=amounts * rng.random(len(tails)) ** 4))
    if network.directed:
        cuts += period_cuts(network, flow) + path_cuts(network, flow)
    if network.directed and len(network.days) == 1:
        cuts += Conflicts(network, UNHURRIED).cuts(flow)
    return cuts


@settings(max_examples=200)
@given(st.integers(0, 10**6))
def test_no_cut_removes_the_best_route(seed):
    for network, _, path, (tails, heads) in optimal_paths(seed):
        assert np.isfinite(network.cost[tails, heads]).all()
        cuts = cuts_of_a_random_flow(network, np.random.default_rng(seed))
        used = coefficients(network, cuts, np.append(tails, path), np.append(heads, path)).sum(1)
        assert np.all(used <= [cut.limit for cut in cuts])


@settings(max_examples=200)
@given(st.integers(0, 10**6))
def test_any_prices_give_a_true_bound_on_any_branch(seed):
    rng = np.random.default_rng(seed)
    for network, best, path, arcs in optimal_paths(seed):
        cuts, size = cuts_of_a_random_flow(network, rng), len(network)
        degree = rng.normal(0, 0.3, (size, 2))
        degree[rng.random(size) < 0.3] = np.nan
        if not network.directed:
            degree[:, 1] = degree[:, 0]
        prices = Prices(degree, rng.random(), cuts, 0.1 * rng.random(len(cuts)))
        taken = {(int(tail), int(head)): True for tail, head in arcs.T if rng.random() < 0.3}
        forced = network.required | np.isin(np.arange(size), list(taken))
        banned = ~np.isin(np.arange(size), path) & (rng.random(size) < 0.8)
        assert (
            certify(network, Branch(forced, banned, taken), prices, UNHURRIED).value >= best - 1e-9
        )
