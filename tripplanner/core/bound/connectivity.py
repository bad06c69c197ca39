"""Cuts that keep a fractional route in one piece."""

from collections.abc import Iterator

import numpy as np

from tripplanner.core.bound.cuts import Cut, Flow
from tripplanner.core.bound.kernels import cut_off_from_start
from tripplanner.core.bound.network import END, START, Floats, Indices, Mask, Network
from tripplanner.core.bound.stopwatch import Stopwatch

_VIOLATION = 0.02


def connectivity_cuts(network: Network, flow: Flow, stopwatch: Stopwatch) -> list[Cut]:
    """A route has no cycles: within a set of nodes it takes fewer arcs than it visits nodes.

    The nodes of one site count as one, since at most one of them is visited.
    """
    site = network.charges.site
    visited = np.bincount(site, flow.visited, len(site)).astype(np.float64)
    support = np.flatnonzero((visited > 0) | (np.arange(len(network)) <= END))
    visited = visited[support]
    place = nearest_place(network, support)[site]
    capacity = np.zeros((len(support), len(support)))
    np.add.at(capacity, (place[flow.tails], place[flow.heads]), flow.amounts)
    capacity += capacity.T
    cuts = []
    for pair in support[np.argwhere(capacity > visited[:, None] + _VIOLATION)]:
        key = site == pair[1]
        cuts.append(_no_cycle_in(key | (site == pair[0]), key))
    # Closing the route into a tour makes every cut that separates a visit carry two arcs.
    capacity[START, END] += 1
    capacity[END, START] += 1
    for side in _weak_sides(capacity, visited, stopwatch):
        key = site == support[np.where(side, visited, -1).argmax()]
        if 2 * side.sum() <= len(support):
            cuts.append(_no_cycle_in(side[place], key))
        elif side[END]:
            cuts.append(_no_cycle_in(~side[place], site == START))
        else:
            cuts.append(_must_leave(~side[place], key))
    return cuts


def nearest_place(network: Network, support: Indices) -> Indices:
    """For each node, the position in `support` of the node nearest to it.

    Unvisited nodes take their neighbour's side in a cut, lest the next flow slip through them.
    """
    distance = np.minimum(network.cost[support], network.cost[:, support].T)
    distance[END, distance[END] == 0] = np.inf  # A free end is near to nothing.
    place: Indices = distance.argmin(0)
    place[support] = np.arange(len(support))
    return place


def _weak_sides(capacity: Floats, visited: Floats, stopwatch: Stopwatch) -> Iterator[Mask]:
    rows, neighbour = np.nonzero(capacity)
    first = np.searchsorted(rows, np.arange(len(visited) + 1))
    neighbour = np.ascontiguousarray(neighbour)
    covered = np.arange(len(visited)) == START
    for node in np.argsort(-visited, kind="stable").tolist():
        if covered[node]:
            continue
        stopwatch.check()
        side = np.empty(len(visited), dtype=bool)
        demand = 2 * (visited[node] - _VIOLATION)
        if cut_off_from_start(first, neighbour, capacity, node, demand, side):
            covered |= side
            yield side


def _no_cycle_in(inside: Mask, key: Mask) -> Cut:
    weight = -inside.astype(np.int8)
    weight[key] = 0
    return Cut(inside.astype(np.int16), weight, 0.0)


def _must_leave(inside: Mask, key: Mask) -> Cut:
    """`inside` holds both ends, so visiting `key` outside breaks the route there in two."""
    weight = -inside.astype(np.int8)
    weight[key] = 1
    return Cut(inside.astype(np.int16), weight, -1.0)
