"""Fractional routes, and inequalities that every real route obeys."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.bound.kernels import overlap
from tripplanner.core.bound.network import Floats, Indices, Network

Arc = tuple[int, int]

WHOLE = 1e-6
"""An amount this close to 0 or 1 is not fractional."""


@dataclass(frozen=True, eq=False)
class Cut:
    """The sum over the arcs taken and the nodes visited is at most `limit`."""

    rank: NDArray[np.int16]
    """An arc counts 1 if 0 < rank[tail] <= rank[head]."""
    weight: NDArray[np.float64] | NDArray[np.int8]
    """What a visit to each node counts."""
    limit: float
    period: tuple[float, float] | None = None
    """If set, an arc counts the time that it must take up within this period."""
    arc_table: int | None = None
    """If set, an arc counts what this table of the network's charges says."""
    timed: bool = False
    """If set, an arc that counts by `rank` counts its cost and the room of both its ends."""


@dataclass(frozen=True, eq=False)
class Flow:
    """A fractional route: how much each node is visited, and the arcs that carry anything."""

    visited: Floats
    tails: Indices
    heads: Indices
    amounts: Floats

    @property
    def whole(self) -> bool:
        return bool(self.amounts.min() > 1 - WHOLE)

    def spare_score(self, network: Network) -> float:
        """What the sights that the network leaves out might add."""
        used = self.visited @ network.visit + self.amounts @ network.cost[self.tails, self.heads]
        return (network.spare_rate or 0.0) * max(1 - float(used), 0.0)

    def arcs(self) -> Iterator[tuple[Arc, float]]:
        ends = zip(self.tails.tolist(), self.heads.tolist(), strict=True)
        return zip(ends, self.amounts.tolist(), strict=True)


def coefficients(network: Network, cuts: Sequence[Cut], tails: Indices, heads: Indices) -> Floats:
    """One row for each cut. A column whose tail is its head stands for the visit to that node."""
    table = np.zeros((len(cuts), len(tails)))
    if not cuts:
        return table
    is_visit = tails == heads
    ranks = np.array([cut.rank for cut in cuts])
    of_tail = ranks[:, tails]
    table[:] = (of_tail > 0) & (of_tail <= ranks[:, heads])
    for row, cut in enumerate(cuts):
        if cut.period:
            opens, closes = np.array(cut.period)
            arcs = time_taken(network, tails[~is_visit], heads[~is_visit], opens, closes)
            table[row, ~is_visit] = arcs
        elif cut.arc_table is not None:
            table[row] = network.charges.on_arcs[cut.arc_table, tails, heads]
        elif cut.timed and network.room is not None:
            span = network.cost[tails, heads] + network.room[tails] + network.room[heads]
            table[row] = np.where(table[row], span, 0)
    visited = tails[is_visit]
    if len(visited):
        table[:, is_visit] = [cut.weight[visited] for cut in cuts]
    return table


def time_taken(
    network: Network, tails: Indices, heads: Indices, opens: Floats, closes: Floats
) -> Floats:
    """What an arc adds to its tail's visit in a period, when one leaves as the visit ends."""
    visit, first, last = network.visit[tails], network.earliest[tails], network.latest[tails]
    length = visit + network.cost[tails, heads]
    both = overlap(length, first, np.minimum(last, network.latest[heads] - length), opens, closes)
    return both - overlap(visit, first, last, opens, closes)
