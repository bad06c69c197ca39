"""Solve an orienteering problem: PSScaling gives a route at once, and refinement improves it."""

import math
import time
from collections.abc import Callable, Sequence

import numpy as np

from tripplanner.core.problem import Problem, Route, schedule
from tripplanner.core.search.instance import END, START, Instance, prepare, sights_of
from tripplanner.core.search.limits import Limits, prepare_limits
from tripplanner.core.search.psscaling import Effort, psscaling, search_once
from tripplanner.core.search.refine import Refinement
from tripplanner.core.search.skeleton import no_room_for_required, required_tour, with_best_members
from tripplanner.core.search.tour import Tour, new_tour, visits_of
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.text import tr

_REPORT_SECONDS = 0.1
"""Improvements are passed on no more often than this, as each one is drawn."""
_LONGEST_SLICE_SECONDS = 0.03
"""The search stops a slice early, to end in time. A longer slice was a pause, not work."""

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
    _check_options(algorithm, epsilon, seconds, iterations)
    job = job or Job()
    timer = _Timer(clock, math.inf if iterations is not None else seconds, job)
    timer.warm_up("psscaling")
    instance = prepare(problem)
    limits = prepare_limits(problem, instance)
    skeleton = required_tour(problem, instance, limits, lambda: timer.warm_up("best"))
    skeleton = with_best_members(problem, instance, limits, skeleton)
    effort = Effort(epsilon, seconds if iterations is None else 0.0)
    tour = psscaling(instance, limits, skeleton, effort, timer.is_up)
    results = _Results(problem, instance, skeleton, on_improved)
    results.offer(tour)
    results.report()
    if algorithm == "best" and len(instance.nodes) > 2:
        timer.warm_up("best")
        refinement = Refinement(instance, limits, tour, seed)
        if initial is not None and len(initial) > 0:
            refinement.resume(
                sights_of(instance, initial), sights_of(instance, [*problem.required])
            )
        _refine(refinement, results, timer, iterations)
    return results.route


def warm_up(algorithm: str = "best", job: Job | None = None) -> None:
    """Compile the kernels that `algorithm` uses, or load them from the cache.

    "team" stands for `best` over several days.
    """
    job = job or Job()
    for stage in ("psscaling",) if algorithm == "psscaling" else ("psscaling", "best"):
        if stage in _loaded:
            continue
        first = stage == "psscaling"
        job.report(tr("Preparing the route search…") if first else tr("Preparing the fine search…"))
        instance, limits = _exercise()
        tour = psscaling(instance, limits, new_tour(instance), Effort(0.5, 0.0), lambda: False)
        if not first:
            refinement = Refinement(instance, limits, tour, 0)
            refinement.resume([], visits_of(tour))
            refinement.advance(0.0, 1)
        _loaded.add(stage)
    job.check()


def warm_up_labels() -> None:
    """The part of `warm_up("psscaling")` that comes last, for another process to do meanwhile."""
    search_once(*_exercise())


def _exercise() -> tuple[Instance, Limits]:
    """A problem on which neither algorithm can take a short cut past any of its kernels."""
    problem = Problem(np.ones((6, 6)), np.ones(6), np.ones(6), 6.0, START, END)
    instance = prepare(problem)
    return instance, prepare_limits(problem, instance)


class _Timer:
    """The time that a search has used, less compilation. Each look at it heeds Cancel."""

    def __init__(self, clock: Callable[[], float], seconds: float, job: Job) -> None:
        self.seconds = seconds
        self._clock, self._job, self._started = clock, job, clock()

    def used(self) -> float:
        self._job.check()
        return self._clock() - self._started

    def is_up(self) -> bool:
        return self.used() >= self.seconds

    def warm_up(self, algorithm: str) -> None:
        before = self._clock()
        warm_up(algorithm, self._job)
        self._started += self._clock() - before


class _Results:
    """The best route so far, each checked against the problem itself before it is believed."""

    def __init__(
        self,
        problem: Problem,
        instance: Instance,
        skeleton: Tour,
        listener: Callable[[Route], None] | None,
    ) -> None:
        self._problem, self._origins, self._listener = problem, instance.nodes["origin"], listener
        route = self._schedule(skeleton)
        if route is None:
            raise no_room_for_required()
        self.route = route
        self._reported: Route | None = None

    def offer(self, tour: Tour) -> None:
        route, held = self._schedule(tour), self.route
        if route is None:
            return
        tied = math.isclose(route.score, held.score, rel_tol=1e-14)
        if route.travel < held.travel if tied else route.score > held.score:
            self.route = route

    def report(self) -> None:
        if self._listener is not None and self.route is not self._reported:
            self._reported = self.route
            self._listener(self.route)

    def _schedule(self, tour: Tour) -> Route | None:
        return schedule(self._problem, self._origins[visits_of(tour)].tolist())


def _refine(search: Refinement, results: _Results, timer: _Timer, steps: int | None) -> None:
    began = used = timer.used()
    report_at = slice_seconds = 0.0
    results.offer(search.best)
    while used + slice_seconds < timer.seconds and search.steps != steps and not search.finished:
        if used >= report_at:
            results.report()
            report_at = used + _REPORT_SECONDS
        if steps is None:
            improved = search.advance((used - began) / (timer.seconds - began))
        else:
            improved = search.advance(search.steps / steps, steps - search.steps)
        if improved:
            results.offer(search.best)
        slice_began, used = used, timer.used()
        slice_seconds = min(used - slice_began, _LONGEST_SLICE_SECONDS)
    results.report()


def _check_options(algorithm: str, epsilon: float, seconds: float, iterations: int | None) -> None:
    if algorithm not in ("best", "psscaling"):
        message = tr("There is no algorithm “{name}”. Choose best or psscaling.")
        raise BadInputError(message.format(name=algorithm))
    if not 0 < epsilon < 1:
        raise BadInputError(tr("ε must lie between 0 and 1, such as 0.5."))
    if not 0 <= seconds < math.inf:
        raise BadInputError(tr("The time for the search must be a number of seconds, 0 or more."))
    if iterations is not None and not (iterations >= 0 and float(iterations).is_integer()):
        raise BadInputError(tr("The number of iterations must be a whole number, 0 or more."))
