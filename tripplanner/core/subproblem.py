"""A problem over some of its nodes."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from tripplanner.core.constraints import Group
from tripplanner.core.problem import Problem


def restricted(problem: Problem, nodes: Sequence[int]) -> Problem:
    """With arrays of its own, numbered as in `nodes`. They hold its ends and required visits."""
    place, rows = {node: at for at, node in enumerate(nodes)}, np.array(nodes, dtype=np.intp)
    square = np.ix_(rows, rows)

    def kept(some: Iterable[int]) -> frozenset[int]:
        return frozenset(place[node] for node in some if node in place)

    groups = (Group(kept(group.nodes), group.required) for group in problem.groups)
    limits = (
        replace(
            limit,
            on_nodes=None if limit.on_nodes is None else limit.on_nodes[rows],
            on_arcs=None if limit.on_arcs is None else limit.on_arcs[square],
        )
        for limit in problem.limits
    )
    return Problem(
        travel=problem.travel[square],
        score=problem.score[rows],
        visit=problem.visit[rows],
        budget=problem.budget,
        start=place[problem.start],
        end=None if problem.end is None else place[problem.end],
        windows=problem.windows and [problem.windows[node] for node in nodes],
        required=frozenset(place[node] for node in problem.required),
        limits=tuple(limits),
        groups=tuple(group for group in groups if group.required or len(group.nodes) > 1),
        order=tuple(place[node] for node in problem.order),
        first=None if problem.first is None else place[problem.first],
        last=None if problem.last is None else place[problem.last],
    )
