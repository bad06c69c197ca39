"""Running a search against the clock, and passing its results on."""

import math
from collections.abc import Callable
from typing import Generic, Protocol, TypeVar

from tripplanner.core.problem import Route
from tripplanner.core.search.skeleton import no_room_for_required
from tripplanner.core.team import Routes
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.text import tr

_REPORT_SECONDS = 0.1
"""Improvements are passed on no more often than this, as each one is drawn."""
_LONGEST_SLICE_SECONDS = 0.03
"""The search stops a slice early, to end in time. A longer slice was a pause, not work."""

_Found = TypeVar("_Found")
_Answer = TypeVar("_Answer", Route, Routes)


class Search(Protocol):
    steps: int

    @property
    def finished(self) -> bool: ...

    def advance(self, progress: float, most_steps: float = math.inf) -> bool: ...


class Timer:
    """The time that a search has used, less compilation. Each look at it heeds Cancel."""

    def __init__(
        self,
        clock: Callable[[], float],
        seconds: float,
        job: Job,
        compile_stage: Callable[[str, Job], None],
    ) -> None:
        self.seconds, self._compile_stage = seconds, compile_stage
        self._clock, self._job, self._started = clock, job, clock()

    def used(self) -> float:
        self._job.check()
        return self._clock() - self._started

    def is_up(self) -> bool:
        return self.used() >= self.seconds

    def warm_up(self, stage: str) -> None:
        before = self._clock()
        self._compile_stage(stage, self._job)
        self._started += self._clock() - before


class Results(Generic[_Found, _Answer]):
    """The best answer so far, each checked against the problem itself before it is believed."""

    def __init__(
        self,
        check: Callable[[_Found], _Answer | None],
        tie_cost: Callable[[_Answer], float],
        listener: Callable[[_Answer], None] | None,
    ) -> None:
        self._check: Callable[[_Found], _Answer | None] = check
        self._tie_cost: Callable[[_Answer], float] = tie_cost
        self._listener: Callable[[_Answer], None] | None = listener
        self._best: _Answer | None = None
        self._reported: _Answer | None = None

    @property
    def best(self) -> _Answer:
        if self._best is None:
            raise no_room_for_required()
        return self._best

    def offer(self, found: _Found) -> None:
        answer, held = self._check(found), self._best
        if answer is None or held is None:
            self._best = held or answer
        elif math.isclose(answer.score, held.score, rel_tol=1e-14):
            self._best = min(held, answer, key=self._tie_cost)
        elif answer.score > held.score:
            self._best = answer

    def report(self) -> None:
        if self.best is not self._reported and self._listener is not None:
            self._reported = self.best
            self._listener(self.best)


def refine(
    search: Search,
    best: Callable[[], _Found],
    results: Results[_Found, _Answer],
    timer: Timer,
    steps: int | None,
) -> None:
    began = used = timer.used()
    report_at = slice_seconds = 0.0
    results.offer(best())
    while used + slice_seconds < timer.seconds and search.steps != steps and not search.finished:
        if used >= report_at:
            results.report()
            report_at = used + _REPORT_SECONDS
        if steps is None:
            improved = search.advance((used - began) / (timer.seconds - began))
        else:
            improved = search.advance(search.steps / steps, steps - search.steps)
        if improved:
            results.offer(best())
        slice_began, used = used, timer.used()
        slice_seconds = min(used - slice_began, _LONGEST_SLICE_SECONDS)
    results.report()


def check_options(algorithm: str, epsilon: float, seconds: float, iterations: int | None) -> None:
    if algorithm not in ("best", "psscaling"):
        message = tr("There is no algorithm “{name}”. Choose best or psscaling.")
        raise BadInputError(message.format(name=algorithm))
    if not 0 < epsilon < 1:
        raise BadInputError(tr("ε must lie between 0 and 1, such as 0.5."))
    if not 0 <= seconds < math.inf:
        raise BadInputError(tr("The time for the search must be a number of seconds, 0 or more."))
    if iterations is not None and not (iterations >= 0 and float(iterations).is_integer()):
        raise BadInputError(tr("The number of iterations must be a whole number, 0 or more."))
