"""Cuts that follow from time windows, in a directed network."""

import numpy as np

from tripplanner.core.bound.cuts import Cut, Flow, time_taken
from tripplanner.core.bound.kernels import overlap
from tripplanner.core.bound.network import Floats, Network

_PERIOD_ENDS = 12
_PERIODS_PER_ROUND = 3
_MOST_MISSING = 0.8
"""A path is cut only if its arcs lack less than this much flow in all."""


def period_cuts(network: Network, flow: Flow) -> list[Cut]:
    """What must happen within a period has to fit in it, such as all that closes by 18:00."""
    support = np.flatnonzero(flow.visited > 0)
    visit, earliest, latest = (
        values[support] for values in (network.visit, network.earliest, network.latest)
    )
    load = flow.visited[support] * (visit + 1e-9)
    grid = np.meshgrid(
        _common(earliest, load, 0.0), _common(latest + visit, load, max(network.days))
    )
    opens, closes = (ends[grid[0] < grid[1]][:, None] for ends in grid)
    used = overlap(visit, earliest, latest, opens, closes) @ flow.visited[support]
    used += time_taken(network, flow.tails, flow.heads, opens, closes) @ flow.amounts
    excess = used - _time_within(network, opens, closes)
    worst = np.argsort(-excess)[:_PERIODS_PER_ROUND]
    return [_period_cut(network, opens[row], closes[row]) for row in worst if excess[row] > 1e-4]


def _time_within(network: Network, opens: Floats, closes: Floats) -> Floats:
    within: Floats = np.maximum(np.minimum(closes, network.days) - opens, 0).sum(-1)
    return within


def _common(moments: Floats, load: Floats, always: float) -> Floats:
    """The moments that matter to the most visiting time."""
    values, group = np.unique(moments.round(9), return_inverse=True)
    return np.union1d(values[np.argsort(-np.bincount(group, load))[:_PERIOD_ENDS]], [always])


def _period_cut(network: Network, opens: Floats, closes: Floats) -> Cut:
    weight = overlap(network.visit, network.earliest, network.latest, opens, closes)
    period = opens.item(), closes.item()
    # The margin spares HiGHS programs that are feasible only to within its tolerance.
    limit = float(_time_within(network, opens, closes)) + 1e-5
    return Cut(np.zeros(len(network), dtype=np.int16), weight, limit, period)


def path_cuts(network: Network, flow: Flow) -> list[Cut]:
    """Forbid the stretches of the flow that come too late however early they are begun."""
    onward = {tail: (head, amount) for (tail, head), amount in flow.arcs() if amount > 0.5}
    paths = sorted(filter(None, (_late_path(network, onward, node) for node in onward)), key=len)
    shortest = {path[-1]: path for path in reversed(paths)}
    return [_path_cut(network, path) for path in shortest.values()]


def _late_path(network: Network, onward: dict[int, tuple[int, float]], node: int) -> list[int]:
    path, clock, missing = [node], network.earliest.item(node), 0.0
    while node in onward:
        head, amount = onward[node]
        missing += 1 - amount
        if missing > _MOST_MISSING or head in path:
            break
        arrival = clock + network.visit.item(node) + network.cost.item(node, head)
        node, clock = head, max(arrival, network.earliest.item(head))
        path.append(node)
        if clock > network.latest.item(node):
            return path
        if network.room is not None and network.room[node] == np.inf:
            break  # The clock starts afresh after a night.
    return []


def _path_cut(network: Network, path: list[int]) -> Cut:
    """Only the path itself has as many arcs that run forwards among its nodes."""
    rank = np.zeros(len(network), dtype=np.int16)
    rank[path] = np.arange(1, len(path) + 1)
    return Cut(rank, np.zeros(len(network), dtype=np.int8), len(path) - 2.0)
