"""The heuristic that PSScaling was published against: grow a route from the shortest path.

The route starts as the shortest path from start to end. The node with the most popularity for the
time it adds goes in where it adds least, until none fits. Nodes on the way add only their visit,
and others a detour. It is compiled and incremental, so that its times compare fairly.
"""

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.jit import kernel
from tripplanner.core.problem import Problem, Route, schedule

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


def grow_from_shortest_path(problem: Problem) -> Route:
    """For problems with a fixed end apart from the start, and no windows or required visits."""
    assert problem.end is not None
    following = _grow(
        problem.travel, problem.score, problem.visit, problem.budget, problem.start, problem.end
    )
    visits = [following[problem.start]]
    while visits[-1] != problem.end:
        visits.append(following[visits[-1]])
    route = schedule(problem, visits[:-1])
    assert route is not None
    return route


@kernel
def _grow(
    travel: Floats, score: Floats, visit: Floats, budget: float, start: int, end: int
) -> Indices:
    """Each node's successor on the route, or -1."""
    following, after = np.full(len(score), -1), np.full(len(score), start)
    following[start], following[end] = end, end
    spare = budget - travel[start, end]
    detour = travel[start] + travel[:, end] - travel[start, end]
    while True:
        chosen = _most_rewarding(score, visit, detour, following, spare)
        if chosen < 0:
            return following
        spare -= visit[chosen] + detour[chosen]
        before = after[chosen]
        following[chosen], following[before] = following[before], chosen
        for node in range(len(score)):
            if following[node] >= 0 or visit[node] > spare:
                continue
            # Only a node whose best leg was just replaced needs the whole route searched again.
            here, stop = before, following[chosen]
            if after[node] == before:
                here, stop, detour[node] = start, end, np.inf
            while here != stop:
                onward = following[here]
                added = travel[here, node] + travel[node, onward] - travel[here, onward]
                if added < detour[node]:
                    detour[node], after[node] = added, here
                here = onward


@kernel
def _most_rewarding(
    score: Floats, visit: Floats, detour: Floats, following: Indices, spare: float
) -> int:
    chosen, best = -1, 0.0
    for node in range(len(score)):
        added = max(visit[node] + detour[node], 1e-12)
        if following[node] < 0 and added <= spare and score[node] > best * added:
            chosen, best = node, score[node] / added
    return chosen
