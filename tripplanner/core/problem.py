"""The orienteering problem as the solvers take it, and the route they give back."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.constraints import Group, Limit
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.text import tr

TOLERANCE = 1e-9
"""How late still counts as on time, so that an exact fit survives floating-point sums."""

Window = tuple[float, float]
"""(opens, latest start), in the units of the budget, counted from departure."""


class InfeasibleError(NoPlanError):
    """There is no direct way within the budget, or the required nodes do not all fit."""


@dataclass(frozen=True, eq=False)
class Problem:
    """Leave `start` at time 0, visit the best-scoring set of nodes, and reach `end` by `budget`.

    `start` and `end` are never visited: their score, visit cost and windows are ignored.
    They may be the same node. With `end` None the route stops after its last visit.
    """

    travel: NDArray[np.float64]
    """Least cost from row to column; may be asymmetric, and infinite where there is no way."""
    score: NDArray[np.float64]
    visit: NDArray[np.float64]
    budget: float
    start: int
    end: int | None
    windows: Sequence[Sequence[Window] | None] | None = None
    """When each visit may begin: None for any time, empty for never. Waiting is allowed."""
    required: frozenset[int] = frozenset()
    limits: tuple[Limit, ...] = ()
    groups: tuple[Group, ...] = ()
    order: tuple[int, ...] = ()
    """Visits that are made in this order, with any others between. They join `required`."""
    first: int | None = None
    """The very first visit. It joins `order`, at its head."""
    last: int | None = None
    """The very last visit. It joins `order`, at its tail."""

    def __post_init__(self) -> None:
        for name in ("travel", "score", "visit"):
            object.__setattr__(self, name, np.asarray(getattr(self, name), dtype=np.float64))
        object.__setattr__(self, "order", _whole_order(self))
        object.__setattr__(self, "required", frozenset(self.required).union(self.order))
        _check_sizes(self)
        _check_amounts(self)
        check_rules(self, self.required, self.limits, self.groups)


@dataclass(frozen=True)
class Route:
    visits: tuple[int, ...]
    """The visited nodes in order, without the start and the end."""
    begins: tuple[float, ...]
    """The earliest time at which each visit can begin."""
    score: float
    travel: float
    """The cost of travel alone, without visits and waiting."""
    finish: float


def schedule(problem: Problem, visits: Sequence[int]) -> Route | None:
    """The route that makes these visits, each as early as it can; None if it breaks a rule."""
    order = tuple(map(int, visits))
    distinct = set(order) - {problem.start, problem.end}
    if len(distinct) != len(order) or not problem.required <= distinct:
        return None
    if not all(0 <= node < len(problem.score) for node in order):
        return None
    if not all(group.allows(distinct) for group in problem.groups):
        return None
    if problem.order and not _keeps_order(problem, order):
        return None
    for limit in problem.limits:
        if limit.used(problem.start, order, problem.end) > limit.most + TOLERANCE:
            return None
    here, clock, travel = problem.start, 0.0, 0.0
    begins = []
    for node in order:
        leg = problem.travel.item(here, node)
        windows = None if problem.windows is None else problem.windows[node]
        begins.append(_earliest_begin(windows, clock + leg))
        here, clock, travel = node, begins[-1] + problem.visit.item(node), travel + leg
    last_leg = 0.0 if problem.end is None else problem.travel.item(here, problem.end)
    if clock + last_leg > problem.budget + TOLERANCE:
        return None
    score = math.fsum(problem.score[list(order)])
    return Route(order, tuple(begins), score, travel + last_leg, clock + last_leg)


def allowance(limit: Limit) -> float:
    """The limit, and so much more that rounding excludes no route that `schedule` accepts."""
    return limit.most * (1 + 1e-12) + 2 * TOLERANCE


def affordable(problem: Problem) -> NDArray[np.bool_]:
    """By node, whether its own charges are within every limit."""
    within = np.ones(len(problem.score), dtype=bool)
    for limit in problem.limits:
        if limit.on_nodes is not None:
            within &= limit.on_nodes <= allowance(limit)
    return within


def _keeps_order(problem: Problem, visits: tuple[int, ...]) -> bool:
    ends_kept = problem.first in (None, visits[0]) and problem.last in (None, visits[-1])
    return ends_kept and tuple(filter(set(problem.order).__contains__, visits)) == problem.order


def _whole_order(problem: Problem) -> tuple[int, ...]:
    order = tuple(map(int, problem.order))
    if problem.first is not None and order[:1] != (problem.first,):
        order = (int(problem.first), *order)
    if problem.last is not None and order[-1:] != (problem.last,):
        order = (*order, int(problem.last))
    if len(set(order)) < len(order):
        raise BadInputError(tr("A visit can have only one place in the order of a route."))
    return order


def _earliest_begin(windows: Sequence[Window] | None, arrival: float) -> float:
    if windows is None:
        return arrival
    begins = (
        max(arrival, float(opens))
        for opens, latest in windows
        if max(arrival, opens) <= latest + TOLERANCE
    )
    return min(begins, default=math.inf)


def _check_sizes(problem: Problem) -> None:
    count = problem.score.size
    shapes = (problem.score.shape, problem.visit.shape, problem.travel.shape)
    if shapes != ((count,), (count,), (count, count)) or (
        problem.windows is not None and len(problem.windows) != count
    ):
        message = tr(
            "There are {count} scores. Give as many visit costs and windows, "
            "and travel costs for as many places."
        )
        raise BadInputError(message.format(count=count))


def _check_amounts(problem: Problem) -> None:
    if not 0 <= problem.budget < math.inf:
        raise BadInputError(tr("The budget must be a finite number, zero or more."))
    for amounts in (problem.score, problem.visit):
        if not (amounts.min(initial=0) >= 0 and np.isfinite(amounts.sum())):
            raise BadInputError(tr("Scores and visit costs must be finite numbers, zero or more."))
    if not problem.travel.min(initial=0) >= 0:  # NaN fails this too.
        raise BadInputError(tr("Travel costs must be numbers, zero or more."))
    for windows in () if problem.windows is None else problem.windows:
        if windows is not None and any(math.isnan(edge) for pair in windows for edge in pair):
            raise BadInputError(tr("A time window must be a pair of numbers."))


def check_rules(
    problem: Problem, required: frozenset[int], limits: Sequence[Limit], groups: Sequence[Group]
) -> None:
    """Refuse rules that name nodes which `problem` lacks, or cannot visit."""
    ends = {problem.start} if problem.end is None else {problem.start, problem.end}
    grouped = [group.nodes for group in groups]
    for node in ends.union(required, *grouped):
        if not 0 <= node < len(problem.score):
            message = tr("There is no node {node}: the {count} nodes are numbered from 0.")
            raise BadInputError(message.format(node=node, count=len(problem.score)))
    if not all(map(ends.isdisjoint, grouped)):
        raise BadInputError(tr("The start and the end cannot be in a group of visits."))
    if not ends.isdisjoint(required):
        raise BadInputError(tr("The start and the end cannot be required visits."))
    for limit in limits:
        limit.check_size(len(problem.score))
