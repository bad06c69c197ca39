"""Solve an orienteering problem: PSScaling gives a route at once, and refinement improves it."""

import functools
import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from tripplanner.core.problem import InfeasibleError, Problem, Route, schedule
from tripplanner.core.search.insertion import fill_with
from tripplanner.core.search.instance import Instance, prepare, sights_of
from tripplanner.core.search.psscaling import psscaling
from tripplanner.core.search.refine import Refinement
from tripplanner.core.search.required import MOST_EXACT, quickest_order
from tripplanner.core.search.tour import Tour, new_tour, visits_of
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.text import tr

ALGORITHMS = ("best", "psscaling")


def solve(
    problem: Problem,
    *,
    algorithm: str = "best",
    epsilon: float = 0.5,
    seconds: float = 1.0,
    iterations: int | None = None,
    seed: int = 0,
    initial: Sequence[int] | None = None,
    on_improved: Callable[[Route], None] | None = None,
    job: Job | None = None,
    clock: Callable[[], float] = time.perf_counter,
) -> Route:
    job = job or Job()
    started = clock()
    if schedule(replace(problem, required=frozenset()), ()) is None:
        raise InfeasibleError(tr("Even the direct way from start to end exceeds the budget."))
    instance = prepare(problem)
    order = quickest_order(instance, sights_of(instance, sorted(problem.required)))
    if order is None:
        raise InfeasibleError(tr("The required visits do not all fit within the budget."))
    tour = psscaling(instance, new_tour(instance, order), epsilon, lambda: False)
    route = _route(problem, instance, tour)
    if on_improved:
        on_improved(route)
    if algorithm == "psscaling" or len(instance.nodes) == 2:
        return route
    search = Refinement(instance, tour, seed)
    if initial:
        search.adopt(new_tour(instance, sights_of(instance, initial)))
    while (progress := search.steps / iterations if iterations else (clock() - started) / seconds) < 1:
        job.check()
        search.advance(progress, 1000)
    solve.steps = search.steps
    route = _route(problem, instance, search.best)
    if on_improved:
        on_improved(route)
    return route


def _route(problem: Problem, instance: Instance, tour: Tour) -> Route:
    return schedule(problem, instance.nodes["origin"][visits_of(tour)].tolist())


def warm_up(algorithm: str = "best", job: Job | None = None) -> None:
    problem = Problem(np.ones((6, 6)), np.ones(6), np.ones(6), 6.0, 0, 1)
    solve(problem, algorithm=algorithm, iterations=1000, job=job)
