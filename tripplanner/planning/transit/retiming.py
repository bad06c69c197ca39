"""Searching a day whose travel times depend on when each leg sets off.

The solver works on typical times. Each route that it proposes is timed by the timetable, and the
true times of its legs replace the typical ones for the next, brief search among the sights that
matter. So a route that runs late is mended, and one that leaves time is filled.
"""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.problem import Problem, Route, schedule
from tripplanner.core.subproblem import restricted
from tripplanner.planning.request import Algorithm, SearchOptions

_FIRST_SHARE = 0.35
"""Of the time, for the search over all sights."""
_ROUND_SECONDS = 0.02
_COUNTED_ROUNDS, _RESCUE_ROUNDS = 6, 12
_POOL, _POOL_PER_VISIT = 40, 2
_HOPES, _ROUNDS_PER_HOPE = (0.0, 1.0, 0.5), 3
"""How far from the typical times towards the least: a route may meet its vehicles well."""


class Measured(NamedTuple):
    """By leg; for a route that cannot be made, as far as it can be told."""

    minutes: Sequence[float]
    walked_km: Sequence[float]
    possible: bool


Solve = Callable[
    [Problem, SearchOptions, Sequence[int], Callable[[Route], None] | None], Route | None
]


class Retiming:
    """The problem's start and end are nodes 0 and 1. A limit on its arcs is that on walking."""

    def __init__(
        self,
        problem: Problem,
        solve: Solve,
        measure: Callable[[Sequence[int]], Measured],
        least: Callable[[Sequence[int]], Problem],
        on_improved: Callable[[Route], None] | None,
    ) -> None:
        """`least` gives the problem over some nodes with the least times and walks."""
        self._problem, self._solve, self._measure = problem, solve, measure
        self._least, self._on_improved = least, on_improved
        self._learnt: dict[tuple[int, int], tuple[float, float]] = {}
        self._seen: set[int] = set()
        self._best: Route | None = None
        grouped = (node for group in problem.groups if group.required for node in group.nodes)
        self._needed = problem.required.union(grouped)

    def run(self, options: SearchOptions, initial: Sequence[int]) -> Route | None:
        ends_at = time.perf_counter() + options.seconds
        if initial:
            self._consider(initial, mend=False)
        first = replace(options, seconds=options.seconds * _FIRST_SHARE)
        self._solve(self._problem, first, initial, lambda route: self._consider(route.visits))
        if self._best is None:
            self._rescue(options)
        if self._best is None or len(self._problem.score) == len(self._problem.required) + 2:
            return self._best
        pool, turn, least = self._pool(self._best), 0, None
        brief = replace(options, seconds=_ROUND_SECONDS)
        if options.iterations is not None:
            brief = replace(options, iterations=options.iterations // _COUNTED_ROUNDS)
        counted = options.iterations is not None or options.algorithm is Algorithm.PSSCALING
        rounds = 2 if options.algorithm is Algorithm.PSSCALING else _COUNTED_ROUNDS
        while turn < rounds if counted else time.perf_counter() + _ROUND_SECONDS < ends_at:
            hope = _HOPES[turn // _ROUNDS_PER_HOPE % len(_HOPES)]
            if turn and not turn % _ROUNDS_PER_HOPE:
                self._learnt.clear()
                self._consider(self._best.visits)
            least = least or (self._least(pool) if hope else None)
            problem = self._as_learnt(pool, least, hope)
            self._round(problem, pool, replace(brief, seed=options.seed + turn))
            turn += 1
        return self._best

    def _round(self, problem: Problem, nodes: list[int], options: SearchOptions) -> bool:
        held = [nodes.index(node) for node in self._best.visits] if self._best else []
        if route := self._solve(problem, options, held, None):
            self._consider([nodes[node] for node in route.visits])
        return route is not None

    def _rescue(self, options: SearchOptions) -> None:
        """What is required does not usually fit, but it may at just these times."""
        nodes = [0, 1, *sorted(self._needed)]
        quick, least = replace(options, algorithm=Algorithm.PSSCALING), self._least(nodes)
        for _ in range(_RESCUE_ROUNDS):
            if not self._round(self._as_learnt(nodes, least, 1.0), nodes, quick) or self._best:
                return

    def _consider(self, visits: Sequence[int], *, mend: bool = True) -> None:
        """Keep it if it is the best so far, or can be made so by dropping its weakest visits."""
        self._seen.update(visits)
        score, visits = self._problem.score, list(visits)
        if self._keeps(visits, learn=True) or not mend:
            return
        while spare := sorted(set(visits) - self._needed, key=score.__getitem__):
            total = score[visits].sum()
            for node in spare:
                if self._best and total - score[node] <= self._best.score:
                    break
                if self._keeps([other for other in visits if other != node], learn=False):
                    return
            if self._best and total - score[spare[0]] <= self._best.score:
                return
            visits.remove(spare[0])

    def _keeps(self, visits: list[int], *, learn: bool) -> bool:
        """Whether it can be made."""
        measured, nodes = self._measure(visits), [0, 1, *visits]
        figures = zip(measured.minutes, measured.walked_km, strict=True)
        legs = dict(zip(pairwise([0, *visits, 1]), figures, strict=True))
        if learn:
            self._learnt |= legs
        if not measured.possible or not self._problem.required.issubset(visits):
            return False
        exact = _with_legs(restricted(self._problem, nodes), nodes, legs)
        if (route := schedule(exact, range(2, len(nodes)))) is None:
            return False
        best, route = self._best, replace(route, visits=tuple(visits))
        gain = route.score - best.score if best else 1.0
        if gain > 1e-9 or (best and gain > -1e-9 and route.travel < best.travel):
            self._best = route
            self._learnt |= legs
            if self._on_improved:
                self._on_improved(route)
        return True

    def _as_learnt(self, nodes: list[int], least: Problem | None, hope: float) -> Problem:
        problem = restricted(self._problem, nodes)
        if least and hope:
            tables = ([each.travel, *_charges_on_arcs(each)] for each in (problem, least))
            for usual, lowest in zip(*tables, strict=True):
                usual[:] = hope * lowest + ((1 - hope) * usual if hope < 1 else 0)
        return _with_legs(problem, nodes, self._learnt)

    def _pool(self, route: Route) -> list[int]:
        """What has been in a route, the best sights, and those that give most for a detour."""
        problem, stops = self._problem, np.array([0, *route.visits, 1])
        travel, count = problem.travel, _POOL + _POOL_PER_VISIT * len(route.visits)
        detours = (travel[stops[:-1]] + travel[:, stops[1:]].T).min(axis=0)
        rates = problem.score / (problem.visit + detours + 1)
        best = (
            np.argsort(-worth, kind="stable")[:count].tolist() for worth in (problem.score, rates)
        )
        return [0, 1, *sorted(self._seen.union(self._needed, *best) - {0, 1})]


def _with_legs(
    problem: Problem, nodes: list[int], legs: dict[tuple[int, int], tuple[float, float]]
) -> Problem:
    """In place; `nodes` are its nodes as `legs` knows them."""
    place = {node: at for at, node in enumerate(nodes)}
    for (a, b), (minutes, km) in legs.items():
        if a in place and b in place:
            problem.travel[place[a], place[b]] = minutes
            for charges in _charges_on_arcs(problem):
                charges[place[a], place[b]] = km
    return problem


def _charges_on_arcs(problem: Problem) -> list[NDArray[np.float64]]:
    return [limit.on_arcs for limit in problem.limits if limit.on_arcs is not None]
