"""Solve an orienteering problem: PSScaling gives a route at once, and refinement improves it."""

import math
import time
from collections.abc import Callable, Sequence

import numpy as np

from tripplanner.core.problem import Problem, Route, schedule
from tripplanner.core.search.days.refine import TeamRefinement
from tripplanner.core.search.instance import END, START, Instance, origins_of, prepare, sights_of
from tripplanner.core.search.limits import Limits, prepare_limits
from tripplanner.core.search.pacing import Results, Timer, check_options, refine
from tripplanner.core.search.psscaling import Effort, psscaling, search_once
from tripplanner.core.search.refine import Refinement
from tripplanner.core.search.skeleton import required_tour, with_best_members
from tripplanner.core.search.tour import Tour, new_tour, visits_of
from tripplanner.core.team import TeamProblem
from tripplanner.job import Job
from tripplanner.text import tr

_STAGES = ("psscaling", "best", "team")
_EXERCISE = Problem(np.ones((6, 6)), np.ones(6), np.ones(6), 6.0, START, END)
"""No search can take a short cut past any of its kernels on this."""

_loaded: set[str] = set()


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
    """The best route found in `seconds`, not counting compilation.

    With `iterations` the clock is ignored, and `seed` fixes the route. `initial` is an earlier
    order of visits to start from; it is repaired if it no longer fits. `on_improved` gets
    PSScaling's route and then better ones, of which the last is the one returned.

    Raises `InfeasibleError` if there is no route, and `CancelledError` when `job` is cancelled.
    """
    check_options(algorithm, epsilon, seconds, iterations)
    job = job or Job()
    timer = Timer(clock, math.inf if iterations is not None else seconds, job, warm_up)
    timer.warm_up("psscaling")
    instance = prepare(problem)
    limits = prepare_limits(problem, instance)
    skeleton = required_tour(problem, instance, limits, lambda: timer.warm_up("best"))
    skeleton = with_best_members(problem, instance, limits, skeleton)
    effort = Effort(epsilon, seconds if iterations is None else 0.0)
    tour = psscaling(instance, limits, skeleton, effort, timer.is_up)
    results: Results[Tour, Route] = Results(
        lambda found: schedule(problem, origins_of(instance, visits_of(found))),
        lambda route: route.travel,
        on_improved,
    )
    results.offer(skeleton)
    results.offer(tour)
    results.report()
    if algorithm == "best" and len(instance.nodes) > 2:
        timer.warm_up("best")
        refinement = Refinement(instance, limits, tour, seed)
        if initial is not None and len(initial) > 0:
            refinement.resume(
                sights_of(instance, initial), sights_of(instance, [*problem.required])
            )
        refine(refinement, lambda: refinement.best, results, timer, iterations)
    return results.best


def warm_up(algorithm: str = "best", job: Job | None = None) -> None:
    """Compile the kernels that `algorithm` uses, or load them from the cache.

    "team" stands for `best` over several days.
    """
    job = job or Job()
    for stage in _STAGES[: _STAGES.index(algorithm) + 1 if algorithm in _STAGES else 2]:
        if stage in _loaded:
            continue
        first = stage == "psscaling"
        job.report(tr("Preparing the route search…") if first else tr("Preparing the fine search…"))
        _run_once(stage)
        _loaded.add(stage)
    job.check()


def warm_up_labels() -> None:
    """The part of `warm_up("psscaling")` that comes last, for another process to do meanwhile."""
    search_once(*_exercise())


def _run_once(stage: str) -> None:
    if stage == "team":
        search = TeamRefinement(TeamProblem((_EXERCISE, _EXERCISE)), 0)
        search.adopt()
        search.advance(0.0, 1)
        return
    instance, limits = _exercise()
    tour = psscaling(instance, limits, new_tour(instance), Effort(0.5, 0.0), lambda: False)
    if stage == "best":
        refinement = Refinement(instance, limits, tour, 0)
        refinement.resume([], visits_of(tour))
        refinement.advance(0.0, 1)


def _exercise() -> tuple[Instance, Limits]:
    instance = prepare(_EXERCISE)
    return instance, prepare_limits(_EXERCISE, instance)
