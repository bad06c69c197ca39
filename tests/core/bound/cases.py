"""Generated problems, and their optimum by a search that shares no code with the solvers."""

import math

import numpy as np

from tripplanner.core.problem import Problem


def small_problem(seed, most=9):
    """Any mix of asymmetry, missing ways, broken triangles, zero costs, windows and musts."""
    rng = np.random.default_rng(seed)
    size = int(rng.integers(2, most + 1))
    points = rng.integers(0, 8, (size, 2))
    travel = np.abs(points[:, None] - points).sum(2).astype(float)
    if rng.random() < 0.4:
        noise = rng.choice([0.1, 0.9, 1, 1, 1.1, 2, math.inf], (size, size))
        noise = np.minimum(noise, noise.T) if rng.random() < 0.4 else noise
        travel = (travel + 1) * noise
        np.fill_diagonal(travel, 0)
    score = [rng.integers(0, 9, size) / 10, rng.random(size), np.full(size, 5.0)][rng.integers(3)]
    budget = float(rng.integers(0, 45))
    start = int(rng.integers(size))
    end = [None, start, int(rng.integers(size))][rng.integers(3)]
    windows = [_windows(rng, budget) for _ in range(size)] if rng.random() < 0.5 else None
    sights = [node for node in range(size) if node not in (start, end)]
    required = frozenset(node for node in sights if rng.random() < 0.08)
    visit = rng.integers(0, 5, size).astype(float)
    return Problem(travel, score, visit, budget, start, end, windows, required)


def _windows(rng, budget):
    if rng.random() < 0.25:
        return None
    count = rng.choice([0, 1, 1, 1, 1, 2, 2, 3])
    edges = np.sort(rng.integers(-2, budget + 3, 2 * count)).astype(float).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def optimum(problem):
    """(score, visits) of the best route, or None: the earliest time for each set and last stop."""
    sights = set(range(len(problem.score))) - {problem.start, problem.end}
    layer, best = {(frozenset(), problem.start): (0.0, ())}, None
    while layer:
        following = {}
        for (seen, here), (clock, visits) in layer.items():
            last_leg = 0 if problem.end is None else problem.travel[here, problem.end]
            score = sum(problem.score[node] for node in seen)
            if clock + last_leg <= problem.budget + 1e-9 and problem.required <= seen:
                best = max(best or (-1, ()), (score, visits))
            for node in sights - seen:
                leave = _begin(problem, node, clock + problem.travel[here, node])
                leave += problem.visit[node]
                key = (seen | {node}, node)
                if leave < following.get(key, (problem.budget + 1e-9,))[0]:
                    following[key] = (leave, (*visits, node))
        layer = following
    return best


def _begin(problem, node, arrival):
    if problem.windows is None or problem.windows[node] is None:
        return arrival
    usable = [max(arrival, a) for a, b in problem.windows[node] if arrival <= b + 1e-9]
    return min(usable, default=math.inf)


def city_problem(seed, size, hours, *, opening_hours=False):
    """Clustered sights with heavy-tailed scores; the greater ones take longer and have doors."""
    rng = np.random.default_rng(seed)
    centres = rng.normal(0, 15, (8, 2))
    points = centres[rng.integers(8, size=size)] + rng.normal(0, 7, (size, 2))
    travel = np.hypot(*(axis[:, None] - axis for axis in points.T))
    score = np.minimum(1 + 2 * rng.pareto(1.2, size), 100).round(1)
    visit = np.clip(score * rng.lognormal(0.5, 0.6, size), 3, 120).round()
    windows = None
    if opening_hours:
        opens, closes = rng.choice([0, 60, 120], size), rng.choice([300, 360, 420, 480], size)
        windows = [
            [(float(first), float(last - length))] if length > 15 else None
            for first, last, length in zip(opens, closes, visit, strict=True)
        ]
    return Problem(travel, score, visit, hours * 60.0, 0, 1, windows)
