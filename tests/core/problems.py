"""Generated problems, and a brute force that shares no code with the solvers."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
from hypothesis import strategies as st

from tripplanner.core.constraints import Group, Limit
from tripplanner.core.problem import Problem


def closure(costs):
    least = np.array(costs, dtype=float)
    np.fill_diagonal(least, 0)
    for via in range(len(least)):
        least = np.minimum(least, least[:, [via]] + least[[via]])
    return least


def on_plane(points, score, visit, budget, start=0, end=1, *, norm=2, **options):
    points = np.array(points, dtype=float)
    travel = np.linalg.norm(points[:, None] - points, ord=norm, axis=2)
    return Problem(travel, score, visit, budget, start, end, **options)


def on_line(places, budget, *, score=None, visit=None, **options):
    count = len(places)
    points = [(x, 0) for x in places]
    return on_plane(points, score or [1] * count, visit or [0] * count, budget, **options)


def city(count, budget, seed=0, *, hours=True):
    """Heavy-tailed scores, slopes that make travel asymmetric, and split opening hours."""
    random = np.random.default_rng(seed)
    points = random.normal(0, 12, (count, 2))
    height = np.sin(points[:, 0] / 5)
    travel = np.hypot(*(axis[:, None] - axis for axis in points.T))
    travel += np.maximum(height - height[:, None], 0)
    score = np.minimum(1 + 2 * random.pareto(1.3, count), 100)
    visit = np.clip(3 * score**0.7 * random.lognormal(0, 0.5, count), 3, 120)
    windows = [
        [(t, t + 60) for t in random.uniform(-30, budget, 2)] if hours and node % 3 == 2 else None
        for node in range(count)
    ]
    return Problem(travel, score, visit, budget, 0, 1, windows)


@st.composite
def problems(draw, *, acyclic=False, metric=True, most_nodes=8):
    """Small problems with whole costs, so zeros, ties and exact fits are common."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    count = int(random.integers(2, most_nodes + 1))
    travel = random.integers(0, draw(st.sampled_from([12, 3])), (count, count)).astype(float)
    travel[random.random((count, count)) < 0.15] = math.inf
    end = draw(st.sampled_from([count - 1, None] if acyclic else [count - 1, 0, None]))
    if acyclic:
        travel[np.tril_indices(count)] = math.inf
    elif draw(st.booleans()):
        travel = np.minimum(travel, travel.T)
    np.fill_diagonal(travel, 0)
    score = random.pareto(1.0, count) if draw(st.booleans()) else random.integers(0, 9, count)
    budget = int(random.integers(0, 35))
    windows = None
    if draw(st.booleans()):
        windows = [
            [(t, t + random.integers(0, 8)) for t in random.integers(-3, 30, spans)]
            if spans >= 0
            else None
            for spans in random.integers(-2, 4, count)
        ]
    share = draw(st.sampled_from([0, 0.3])) if metric else 0
    required = frozenset(n for n in range(1, count) if n != end and random.random() < share)
    visit = random.integers(0, 6, count)
    travel = closure(travel) if metric else travel
    return Problem(travel, score, visit, budget, 0, end, windows, required)


def with_constraints(problem, seed, *, metric=True):
    """Any mix of limits on nodes, on arcs and on both, and of groups, which may overlap."""
    random, count = np.random.default_rng([seed, 1]), len(problem.score)
    limits, groups = [], []
    if random.random() < 0.5:
        limits.append(Limit("stops", random.integers(0, 5), np.ones(count)))
    if random.random() < 0.4:
        limits.append(Limit("kind", random.choice([1, 1.5, 2]), random.integers(0, 2, count)))
    if random.random() < 0.4:
        fees = random.choice([0, 0, 0.1, 0.2, 0.3, 0.7, math.inf], count)
        limits.append(Limit("money", random.choice([0, 0.3, 0.6, 1, math.inf]), fees))
    while random.random() < 0.35:
        arcs = random.choice([0, 1, 2, 3, 5, 8, math.inf], (count, count))
        on_nodes = random.integers(0, 3, count) if random.random() < 0.3 else None
        arcs = closure(arcs) if metric else arcs
        limits.append(Limit("walking", random.integers(0, 14), on_nodes, arcs))
    sights = sorted(set(range(count)) - {problem.start, problem.end})
    while random.random() < 0.55:
        members = frozenset(random.permutation(sights)[: random.integers(1, 5)].tolist())
        groups.append(Group(members, bool(random.random() < 0.3)))
    return replace(problem, limits=tuple(limits), groups=tuple(groups))


def with_order(problem, seed):
    """Up to three visits in a given order, perhaps with a very first and a very last."""
    random = np.random.default_rng([seed, 2])
    sights = sorted(set(range(len(problem.score))) - {problem.start, problem.end})
    order = tuple(random.permutation(sights)[: random.integers(0, 4)].tolist())
    first, last = (order[at] if order and random.random() < 0.35 else None for at in (0, -1))
    return replace(problem, order=order, first=first, last=last)


def keeps_constraints(problem, visits):
    places = [visits.index(node) if node in visits else math.nan for node in problem.order]
    if not all(a < b for a, b in pairwise([-1, *places])):
        return False
    if (problem.first is not None and places[0] > 0) or (
        problem.last is not None and places[-1] < len(visits) - 1
    ):
        return False
    stops = [problem.start, *visits] + ([] if problem.end is None else [problem.end])
    for limit in problem.limits:
        used = 0 if limit.on_nodes is None else sum(limit.on_nodes[node] for node in visits)
        used += 0 if limit.on_arcs is None else sum(limit.on_arcs[arc] for arc in pairwise(stops))
        if used > limit.most + 1e-9:
            return False
    counts = ((len(group.nodes.intersection(visits)), group.required) for group in problem.groups)
    return all(count == 1 or (count == 0 and not required) for count, required in counts)


def every_route(problem):
    """Yields (visits, score, travel) for each feasible route."""

    def extend(visits, clock, travel):
        here = visits[-1] if visits else problem.start
        home = 0 if problem.end is None else problem.travel[here, problem.end]
        whole = problem.required <= set(visits) and keeps_constraints(problem, visits)
        if clock + home <= problem.budget and whole:
            yield visits, sum(problem.score[node] for node in visits), travel + home
        for node in set(range(len(problem.score))) - {problem.start, problem.end, *visits}:
            leg = problem.travel[here, node]
            windows = problem.windows and problem.windows[node]
            windows = [(0, math.inf)] if windows is None else windows
            begins = [max(a, clock + leg) for a, b in windows if max(a, clock + leg) <= b]
            if begins and (leave := min(begins) + problem.visit[node]) <= problem.budget:
                yield from extend((*visits, node), leave, travel + leg)

    return extend((), 0, 0)
