"""What is known so far: the best route, and the least bound proved."""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.problem import Problem, Route, schedule
from tripplanner.core.team import Routes

Found = TypeVar("Found", Route, Routes)

_PRECISION = 1e-9
"""Scores closer than this share of their size count as equal."""
_DIGITS = 4


@dataclass(frozen=True)
class Bound(Generic[Found]):
    value: float
    """No route scores more. Equal to the best route's score exactly when that is proved optimal."""
    route: Found | None
    """A better route than the one given, if the proof came across one."""


def score_unit(scores: NDArray[np.float64]) -> float:
    """The largest short decimal of which all scores are multiples, or 0 if there is none."""
    for digits in range(_DIGITS + 1):
        scaled = scores * 10.0**digits
        whole = np.round(scaled)
        if np.all(whole < 2**53) and np.all(np.abs(scaled - whole) <= 1e-12 * whole):
            return float(np.gcd.reduce(whole.astype(np.int64))) / 10.0**digits
    return 0.0


class Standing(Generic[Found]):
    """`judge` makes a route of a list of visits, if they are feasible; `visits` undoes that."""

    def __init__(
        self,
        score: NDArray[np.float64],
        judge: Callable[[Sequence[int]], Found | None],
        visits: Callable[[Found], Sequence[int]],
        route: Found | None,
        on_improved: Callable[[Bound[Found]], None] | None,
    ) -> None:
        self._score = score
        self._judge: Callable[[Sequence[int]], Found | None] = judge
        self._visits: Callable[[Found], Sequence[int]] = visits
        self._given: Found | None = route
        self._on_improved: Callable[[Bound[Found]], None] | None = on_improved
        self._unit = score_unit(score)
        self._ceiling = math.inf
        self.best: Found | None = route

    @property
    def visits(self) -> Sequence[int]:
        return self._visits(self.best) if self.best else ()

    @property
    def cutoff(self) -> float:
        """A set of routes whose bound is below this holds none that is better than the best."""
        if self.best is None:
            return -_PRECISION
        error = _PRECISION * self.best.score + math.ulp(0)
        return self.best.score + max(self._unit * (1 - _PRECISION) - error, error)

    @property
    def proved(self) -> bool:
        return self._ceiling < self.cutoff

    @property
    def bound(self) -> Bound[Found]:
        score = self.best.score if self.best else 0.0
        value = score if self.proved else max(score, self._in_whole_units(self._ceiling))
        return Bound(value, None if self.best is self._given else self.best)

    def lower(self, ceiling: float) -> None:
        """Record that every route better than the best scores at most `ceiling`."""
        if ceiling < self._ceiling:
            before, self._ceiling = self.bound.value, ceiling
            if self._on_improved and self.bound.value < before:
                self._on_improved(self.bound)

    def offer(self, visits: Sequence[int]) -> None:
        """Keep the route that makes these visits, if it is feasible and the best yet."""
        if self._score[list(visits)].sum() < self.cutoff:
            return
        if route := self._judge(visits):
            self.best = route
            if self._on_improved:
                self._on_improved(self.bound)

    def _in_whole_units(self, ceiling: float) -> float:
        if not self._unit or math.isinf(ceiling):
            return ceiling
        return round(math.floor(ceiling * (1 + 4 * _PRECISION) / self._unit) * self._unit, _DIGITS)


class Incumbent(Standing[Route]):
    """Of a single day."""

    def __init__(
        self,
        problem: Problem,
        route: Route | None,
        on_improved: Callable[[Bound[Route]], None] | None,
    ) -> None:
        score = problem.score.copy()
        score[[node for node in (problem.start, problem.end) if node is not None]] = 0
        judge = functools.partial(schedule, problem)
        super().__init__(score, judge, lambda best: best.visits, route, on_improved)


AnyStanding = Standing[Route] | Standing[Routes]
