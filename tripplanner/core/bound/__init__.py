"""A proved upper bound on the score of any route, by branch, cut and price."""

import functools
import math
import time
from collections.abc import Callable

import numpy as np

from tripplanner.core.bound.incumbent import Bound, Incumbent, Standing
from tripplanner.core.bound.stopwatch import Stopwatch
from tripplanner.core.problem import Problem, Route
from tripplanner.core.team import Routes, TeamProblem
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.text import tr

__all__ = ["Bound", "team_upper_bound", "upper_bound", "warm_up"]


def upper_bound(
    problem: Problem,
    route: Route | None = None,
    *,
    seconds: float = 5.0,
    on_improved: Callable[[Bound[Route]], None] | None = None,
    job: Job | None = None,
    clock: Callable[[], float] = time.perf_counter,
) -> Bound[Route]:
    """Tighten a bound until the best route is proved optimal or `seconds` have passed.

    `route` is the best route known; the better it is, the sooner the proof ends. Every bound
    given to `on_improved` is true, so a caller that cancels may keep the last one. A problem
    proved to have no route has the bound 0. Compilation does not count against `seconds`.
    """
    from tripplanner.core.bound.proof import prove  # numba and HiGHS are slow to load.

    stopwatch = _started(seconds, job or Job(), clock)
    incumbent = Incumbent(problem, route, on_improved)
    prove(problem, incumbent, stopwatch)
    return incumbent.bound


def team_upper_bound(
    team: TeamProblem,
    routes: Routes | None = None,
    *,
    seconds: float = 5.0,
    on_improved: Callable[[Bound[Routes]], None] | None = None,
    job: Job | None = None,
    clock: Callable[[], float] = time.perf_counter,
) -> Bound[Routes]:
    """As `upper_bound`, on the score of all days together. The bound's `route` is a `Routes`."""
    from tripplanner.core.bound.chain import Chain
    from tripplanner.core.bound.proof import prove, prove_chain

    stopwatch = _started(seconds, job or Job(), clock)
    chain = Chain(team)
    incumbent = Standing(chain.score, chain.routes, chain.visits, routes, on_improved)
    if len(team.days) == 1:
        prove(chain.only_day(), incumbent, stopwatch)
    else:
        prove_chain(chain, incumbent, stopwatch)
    return incumbent.bound


def _started(seconds: float, job: Job, clock: Callable[[], float]) -> Stopwatch:
    if not seconds >= 0:
        message = tr("The time for the bound must be zero seconds or more, not {value}.")
        raise BadInputError(message.format(value=seconds))
    job.check()
    warm_up()
    return Stopwatch(seconds, job, clock)


@functools.cache
def warm_up() -> None:
    """Compile the kernels or load them from the cache, by a small proof that needs them all."""
    from tripplanner.core.bound.kernels import shorten_ways
    from tripplanner.core.bound.proof import prove

    line = np.array([0.0, 10.0, 11.0, 12.0])
    problem = Problem(np.abs(line - line[:, None]), np.ones(4), np.zeros(4), 23.0, 0, 0)
    unhurried = Stopwatch(math.inf, Job(), time.perf_counter)
    prove(problem, Incumbent(problem, None, None), unhurried)
    square = np.zeros((1, 1), dtype=np.float32)
    shorten_ways(square, np.zeros(0, dtype=np.int64), square[0], square, square)
