"""A day's arrangement, as rules of its orienteering problem."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.problem import Problem, Window, schedule
from tripplanner.planning.arranging.pacing import as_arranged, pace
from tripplanner.planning.day import Day
from tripplanner.planning.gates import overlap

Nodes = Mapping[int, int]
"""By a sight's index in the day, its node."""

_PLAY_MINUTES = 15.0
"""How far a stop that divides the day may move either way, within one problem."""
_SHIFTS = (0.0, -2 * _PLAY_MINUTES, 2 * _PLAY_MINUTES)
_SLIGHTLY = 1e-3
_NEAR_AN_END_MINUTES = 90.0
"""A meal within this of the first or the last visit may lie beyond it."""


def order_fields(day: Day, nodes: Nodes, *, least: bool) -> dict[str, Any]:
    """Those of `Problem`. A meal may lie beyond the first or last visit; a bound allows that."""
    asked = day.request.arrangement
    by_id = {day.sights[i].id: nodes[i] for i in day.order}
    if least and day.tables:
        return {"order": tuple(by_id.values())}
    first, last = (by_id.get(key or "") for key in (asked.first, asked.last))
    return {"order": tuple(by_id.values()), "first": first, "last": last}


def before_rests(day: Day, i: int, windows: Sequence[Window], *, least: bool) -> Sequence[Window]:
    """The solvers' clock leaves out rests, so on it a held time comes sooner."""
    hold = day.request.arrangement.held.get(day.sights[i].id)
    if hold is None or i in day.tables or day.held_time(i) is None:
        return windows
    sooner = min(hold.rests_before, day.rests) * day.minutes_per_rest
    return [(a - sooner, b if least else b - sooner) for a, b in windows]


def loyalty(day: Day, nodes: Nodes, score: NDArray[np.float64]) -> NDArray[np.float64]:
    """What the stops of a chosen day earn on top, so that nothing else is worth one's place."""
    bonus, asked = np.zeros(len(score)), day.request.arrangement
    if asked.chosen:
        forms = {visit.id: visit.form for visit in asked.around}
        for i, node in nodes.items():
            if (form := forms.get(day.sights[i].id)) and i not in day.tables:
                bonus[node] = score.max() * (3 if day.form(i) is form else 1.5)
    return bonus


def on_their_sides(day: Day, sights: Sequence[int]) -> list[int]:
    """Without those that have passed a stop held at its place, unless they must be visited."""
    visits = [day.sights[i].id for i in sights if i not in day.tables]
    astray = day.request.arrangement.astray(visits)
    return [i for i in sights if day.sights[i].id not in astray or i in {*day.must, *day.tables}]


def variants(day: Day, nodes: Nodes, problem: Problem, initial: Sequence[int]) -> list[Problem]:
    """Problems to choose among. Each route of each keeps every stop on its side of the held ones.

    The solvers know no order among visits that may be left out. So a held stop is tied to about a
    time, and the others get windows before and after it. Empty if `problem` will do as it is.
    """
    if not day.order:
        return []
    ends = [problem, *_with_meal_beyond(day, nodes, problem)]
    rank = {visit.id: at for at, visit in enumerate(day.request.arrangement.around)}
    ranks = {nodes[i]: rank.get(day.sights[i].id, -1) for i in nodes if i not in day.tables}
    ranks = {node: at for node, at in ranks.items() if at >= 0}
    pivots = [nodes[i] for i in day.order if day.sights[i].id in day.request.arrangement.pivots]
    if not pivots or ranks.keys() <= set(problem.order):
        return ends if len(ends) > 1 else []
    found = []
    for times in _times(day, nodes, problem, initial):
        for divided in ends:
            for pivot in pivots:
                before = [node for node, at in ranks.items() if at < ranks[pivot]]
                after = [node for node, at in ranks.items() if at > ranks[pivot]]
                divided = _divided(divided, pivot, times[pivot], before, after)
            found.append(divided)
    return found


def _times(
    day: Day, nodes: Nodes, problem: Problem, initial: Sequence[int]
) -> Iterator[dict[int, float]]:
    """When visits might begin: as they last did, as they were arranged, or stretched to fit."""

    def minutes(a: int | None, b: int | None) -> float:
        if b is None and problem.end is None:
            return 0.0
        return float(problem.travel[0 if a is None else nodes[a], 1 if b is None else nodes[b]])

    *steps, end = pace(day, [i for i in as_arranged(day) if i in nodes], minutes)
    begins = {step.sight: step.begin - step.fed * day.meal_minutes for step in steps}
    times = {nodes[i]: begin for i, begin in begins.items() if i is not None and i in nodes}
    stretch = problem.budget / max(end.arrive - day.meal_minutes, 1.0)
    stretched = {node: at * stretch for node, at in times.items()}
    known = [i for i in initial if i in nodes]
    route = schedule(problem, [nodes[i] for i in known])
    if route and on_their_sides(day, known) == known:
        times = dict(zip(route.visits, route.begins, strict=True))
    yield from ({node: at + shift for node, at in times.items()} for shift in _SHIFTS)
    if any(abs(times.get(node, at) - at) > 3 * _PLAY_MINUTES for node, at in stretched.items()):
        yield stretched


def _with_meal_beyond(day: Day, nodes: Nodes, problem: Problem) -> Iterator[Problem]:
    """The first and the last visit are those of sights: a table may come before or after."""
    tables = [nodes[i] for i in day.tables if _windows(problem, nodes[i])]
    others = [node for i, node in nodes.items() if i not in day.tables]
    travel, visit = problem.travel, problem.visit
    if tables and (first := problem.first) is not None:
        seated = {t: max(travel[0, t], _windows(problem, t)[0][0]) for t in tables}
        if min(seated.values()) <= _NEAR_AN_END_MINUTES:
            at = min(begin + visit[t] + travel[t, first] for t, begin in seated.items())
            rest = [node for node in others if node != first]
            yield _divided(replace(problem, first=None), first, at + _PLAY_MINUTES, (), rest)
    if tables and (last := problem.last) is not None:
        home = {t: 0.0 if problem.end is None else travel[t, 1] for t in tables}
        latest = {t: problem.budget - home[t] - visit[t] for t in tables}
        seated = {t: min(latest[t], _windows(problem, t)[-1][1]) for t in tables}
        if any(latest[t] - seated[t] <= _NEAR_AN_END_MINUTES for t in tables):
            at = max(begin - travel[last, t] - visit[last] for t, begin in seated.items())
            rest = [node for node in others if node != last]
            yield _divided(replace(problem, last=None), last, at - _PLAY_MINUTES, rest, ())


def _divided(
    problem: Problem, pivot: int, at: float, before: Iterable[int], after: Iterable[int]
) -> Problem:
    """With the pivot as near that time as its windows allow."""
    own, visit = _windows(problem, pivot), problem.visit
    at = min((min(max(at, a), b) for a, b in own), key=lambda near: abs(near - at), default=at)
    windows = list(problem.windows or [None] * len(visit))
    windows[pivot] = own = overlap(own, [(at - _PLAY_MINUTES, at + _PLAY_MINUTES)])
    if own:
        for node in before:
            until = own[0][0] + visit[pivot] - _SLIGHTLY
            windows[node] = overlap(_windows(problem, node), [(0.0, until)])
        for node in after:
            since = own[-1][1] - visit[node] + _SLIGHTLY
            windows[node] = overlap(_windows(problem, node), [(since, problem.budget)])
    return replace(problem, windows=windows)


def _windows(problem: Problem, node: int) -> Sequence[Window]:
    found = problem.windows[node] if problem.windows else None
    return [(0.0, problem.budget)] if found is None else found
