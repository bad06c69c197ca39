"""What the days' own limits say about the visits of a whole trip.

Take one limit from each of some days. A visit uses at least the least that it is charged on any day
when it can be made, and those days together allow no more than the sum. So if the museums are shut
on Monday, the trip holds only as many as the other days do.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from tripplanner.core.bound.network import END, Floats, Mask, Network, slack
from tripplanner.core.bound.stopwatch import Stopwatch
from tripplanner.core.constraints import Group
from tripplanner.core.problem import Problem, allowance
from tripplanner.core.team import TeamProblem

Row = tuple[Floats, float]
"""The charge on each visit, and the most that they may add up to."""

_MOST_DAY_SETS = 12


def pooled_limits(
    team: TeamProblem,
    networks: Sequence[Network],
    is_open: Mask,
    groups: Sequence[Group],
    stopwatch: Stopwatch,
) -> list[Row]:
    """`is_open` is by day and node. `groups` already hold over the trip, and need no row."""
    known = {group.nodes for group in groups}
    by_day = [list(_rows_of(day, row, known)) for day, row in zip(team.days, is_open, strict=True)]
    times = [_time_row(day, network) for day, network in zip(team.days, networks, strict=True)]
    found: dict[bytes, Row] = {}
    families: list[Sequence[Row | None]] = [times, *_families(by_day, stopwatch)]
    for family in families:
        stopwatch.check()
        for weight, most in _pooled(family, is_open, team.days[0].score):
            if weight.sum() > most and most < found.get(weight.tobytes(), (weight, math.inf))[1]:
                found[weight.tobytes()] = weight, most
    return list(found.values())


def _rows_of(day: Problem, is_open: Mask, known: set[frozenset[int]]) -> Iterator[Row]:
    for limit in day.limits:
        if limit.on_nodes is not None and limit.most < math.inf:
            weight, most = np.where(is_open, limit.on_nodes, 0), allowance(limit)
            yield weight, math.floor(most) if np.all(weight == weight.round()) else most
    within = {node: nodes for nodes in known for node in nodes}
    for group in day.groups:
        if group.nodes and not group.nodes <= within.get(min(group.nodes), frozenset()):
            weight = np.zeros(len(is_open))
            weight[list(group.nodes)] = 1
            yield weight * is_open, 1.0


def _time_row(day: Problem, network: Network) -> Row:
    """A visit takes its own time, and half of the quickest ways there and away."""
    horizon = day.budget + slack(day)
    ways = (network.cost.min(0).astype(np.float64) + network.cost.min(1)) / 2
    weight = np.zeros(len(day.score))
    weight[network.nodes[END + 1 :]] = np.minimum(network.visit + ways, 2)[END + 1 :] * horizon
    return weight, horizon


def _families(by_day: list[list[Row]], stopwatch: Stopwatch) -> Iterator[list[Row | None]]:
    """Each row with the one most like it on each day. Any choice would be true."""
    shapes = [np.array([w / (np.linalg.norm(w) or 1) for w, _ in rows]) for rows in by_day]
    taken: set[tuple[int, int]] = set()
    for day, own in enumerate(shapes):
        for number in (n for n in range(len(own)) if (day, n) not in taken):
            stopwatch.check()
            likeness = [other @ own[number] if len(other) else np.zeros(1) for other in shapes]
            chosen = {d: int(like.argmax()) for d, like in enumerate(likeness) if like.max() > 0}
            chosen[day] = number
            taken.update(chosen.items())
            yield [rows[chosen[d]] if d in chosen else None for d, rows in enumerate(by_day)]


def _pooled(family: Sequence[Row | None], is_open: Mask, score: Floats) -> Iterator[Row]:
    """For all days, and for the sets of days to which the most score is confined."""
    weights = np.array([row[0] if row else np.zeros(len(score)) for row in family])
    mosts = np.array([row[1] if row else 0.0 for row in family])
    least = np.where(is_open, weights, np.inf).min(0)
    charged = np.flatnonzero((least > 0) & (least < np.inf))
    confined = Counter[tuple[bool, ...]]()
    for days, node in zip(is_open[:, charged].T.tolist(), charged.tolist(), strict=True):
        confined[tuple(days)] += score[node]
    sets = [np.array(days) for days, _ in confined.most_common(_MOST_DAY_SETS)]
    for days in (is_open[:, charged].any(1), *sets):
        inside = charged[~is_open[~days][:, charged].any(0)]
        weight = np.zeros(len(score))
        weight[inside] = least[inside]
        yield weight, math.fsum(mosts[days])
