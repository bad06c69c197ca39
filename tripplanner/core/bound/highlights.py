"""A network of the best sights alone, whose bound holds for the routes over all of them.

No lesser sight scores more than a certain rate for the time of its visit. So a route may be taken
to earn that rate whenever it is not at a highlight or on its way to one. A way between two
highlights may lead through lesser sights, and then counts the time that they fail to pay for.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.bound.charges import Charges
from tripplanner.core.bound.kernels import shorten_ways
from tripplanner.core.bound.network import END, START, Floats, Indices, Network
from tripplanner.core.bound.stopwatch import Stopwatch

_SOURCES_AT_ONCE = 16
"""Their rows stay in the processor's cache while the whole table goes by."""


def choose_highlights(network: Network, count: int) -> tuple[Indices, float]:
    """All that is required, and up to `count` nodes more; and the best rate among the others."""
    needed = network.required.copy()
    for members, required in network.charges.groups:
        needed[members] |= required
    rate = np.where(network.score > 0, np.inf, 0.0)
    np.divide(network.score, network.visit, out=rate, where=network.visit > 1e-12)
    others = np.sort(rate[~needed])[::-1]
    least = float(others[count]) if count < len(others) else 0.0
    return np.flatnonzero(needed | (rate > least)), least


def among_highlights(network: Network, keep: Indices, rate: float, stopwatch: Stopwatch) -> Network:
    """`network` is directed, and the others are as `choose_highlights` gives them."""
    lesser = np.setdiff1d(np.arange(len(network)), keep)
    unpaid = np.maximum(network.visit - network.score / (rate or 1.0), 0)
    longest = network.latest - (network.earliest + network.visit)[keep, None]
    cost = _least_ways(network.cost, keep, lesser, unpaid, longest, stopwatch)
    cost[END, :] = cost[:, START] = np.inf
    np.fill_diagonal(cost, np.inf)
    charges = _charges(network.charges, keep, lesser, stopwatch)
    for members, _ in charges.groups:
        cost[np.ix_(members, members)] = np.inf
    by_node = ("nodes", "score", "visit", "earliest", "latest", "required")
    kept = {name: getattr(network, name)[keep] for name in by_node}
    if network.room is not None:
        kept["room"] = network.room[keep]
    return replace(network, cost=cost, charges=charges, spare_rate=rate * (1 + 1e-12), **kept)


def _charges(charges: Charges, keep: Indices, lesser: Indices, stopwatch: Stopwatch) -> Charges:
    size = len(charges.site)
    on_arcs = np.empty((len(charges.on_arcs), len(keep), len(keep)), dtype=np.float32)
    for table, whole in zip(on_arcs, charges.on_arcs, strict=True):
        ways = _least_ways(
            whole, keep, lesser, np.zeros(size), np.ones((len(keep), size)), stopwatch
        )
        table[:] = np.minimum(ways, 2)
    place = np.full(size, -1)
    place[keep] = np.arange(len(keep))
    groups = [(place[members][place[members] >= 0], need) for members, need in charges.groups]
    groups = [(members, need) for members, need in groups if need or len(members) > 1]
    _, first, site = np.unique(charges.site[keep], return_index=True, return_inverse=True)
    return Charges(charges.most, charges.on_nodes[:, keep], on_arcs, groups, first[site])


def _least_ways(
    table: NDArray[np.float32],
    keep: Indices,
    lesser: Indices,
    tolls: Floats,
    longest: Floats,
    stopwatch: Stopwatch,
) -> NDArray[np.float32]:
    """Between the kept nodes, by way of any lesser ones; infinite if over `longest`."""
    error = 2.0**-22 * len(table)  # Of a sum in single precision along a way through every node.
    too_long = (np.maximum(longest, 0) * (1 + 2 * error) + 1e-9).astype(np.float32)
    ways, single = np.minimum(table[keep], too_long), tolls.astype(np.float32)
    for first in range(0, len(keep), _SOURCES_AT_ONCE):
        rows = slice(first, first + _SOURCES_AT_ONCE)
        tried = too_long[rows].copy()
        stopwatch.check()
        while shorten_ways(table, lesser, single, ways[rows], tried):
            stopwatch.check()
    least = np.where(ways < too_long, ways * np.float32(1 - error), np.inf)[:, keep]
    return np.ascontiguousarray(least, dtype=np.float32)
