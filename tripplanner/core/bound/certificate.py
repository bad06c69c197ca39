"""A bound from any prices on the constraints: the step that makes the result a proof.

By weak duality it holds for all nodes and arcs whatever the prices are. So it does not matter
which of them the linear program held, or how accurately that was solved.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from tripplanner.core.bound.cuts import Arc, Cut, coefficients
from tripplanner.core.bound.kernels import find_best_arcs
from tripplanner.core.bound.network import END, START, Floats, Indices, Mask, Network, batches
from tripplanner.core.bound.stopwatch import Stopwatch

_ROUNDING = 1e-14
"""The allowance for rounding in the sums, as a share of the size of their terms."""


@dataclass(frozen=True, eq=False)
class Branch:
    """The routes that visit all of `forced` and none of `banned`, and take or avoid `arcs`."""

    forced: Mask
    banned: Mask
    arcs: Mapping[Arc, bool] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Prices:
    degree: Floats
    """For each node, on leaving and on entering it; NaN for a node outside the linear program."""
    time: float
    cuts: Sequence[Cut]
    of_cuts: Floats
    """Positive. A negative price here or on time would prove nothing."""


@dataclass(frozen=True, eq=False)
class Certificate:
    value: float
    gain: Floats
    """What a visit adds to `value`; where negative, what forcing the visit would take off."""
    partner: Indices
    """The other ends of the two arcs that the gain assumes, or -1."""
    profit: Floats
    """The node's shares of the reduced costs of those arcs."""


def certify(network: Network, branch: Branch, prices: Prices, stopwatch: Stopwatch) -> Certificate:
    """Let each node choose alone whether to be visited, given its share of its best two arcs."""
    prices = replace(prices, time=max(prices.time, network.spare_rate or 0.0))
    profit = network.score - prices.time * network.visit
    value = prices.time
    if prices.cuts:
        profit -= prices.of_cuts @ np.array([cut.weight for cut in prices.cuts])
        value += float(prices.of_cuts @ [cut.limit for cut in prices.cuts])
    reward = _rewards(prices.degree, profit)
    unused = ([START, END], [1, 0] if network.directed else [1, 1])
    paid = reward.copy()
    paid[unused] = 0
    best, partner = _best_arcs(network, branch, prices, reward, stopwatch)
    for arc in (arc for arc, taken in branch.arcs.items() if taken):
        _pin(network, arc, _profit(network, arc, prices, reward) / 2, best, partner)
    best[unused], partner[unused] = 0, -1
    gain = profit - paid.sum(1) + best.sum(1)
    gain[branch.banned] = -np.inf
    value += np.where(branch.forced, gain, np.maximum(gain, 0)).sum()
    value += _ROUNDING * (prices.time + np.abs(reward).sum() + len(network) * prices.of_cuts.sum())
    return Certificate(float(value), gain, partner, best)


def _rewards(degree: Floats, profit: Floats) -> Floats:
    """What an arc earns for leaving and for entering each node.

    A node with no prices yet passes its whole profit on to its arcs. Adding an amount to all
    prices on leaving and taking it off all on entering changes nothing, so it follows suit.
    """
    tilts = (degree[:, 1] - degree[:, 0])[END + 1 :]
    tilts = tilts[~np.isnan(tilts)]
    tilt = np.median(tilts) if len(tilts) else 0.0
    return np.where(np.isnan(degree), (profit[:, None] + [tilt, -tilt]) / 2, -degree)


def _best_arcs(
    network: Network, branch: Branch, prices: Prices, reward: Floats, stopwatch: Stopwatch
) -> tuple[Floats, Indices]:
    """The best of the arcs on which the branch has not decided."""
    priced = list(zip(prices.cuts, prices.of_cuts, strict=True))
    by_rank = [(price, cut.timed) for cut, price in priced if not cut.period]
    of_sets = np.array(by_rank, dtype=np.float64).reshape(-1, 2)
    ranks = np.array([cut.rank for cut, _ in priced if not cut.period], dtype=np.int16)
    of_tables = np.zeros(len(network.charges.on_arcs))
    for cut, price in priced:
        if cut.arc_table is not None:
            of_tables[cut.arc_table] += price
    ranks = ranks.reshape(-1, len(network)).T.copy()
    periods = np.array([(*cut.period, price) for cut, price in priced if cut.period]).reshape(-1, 3)
    room = np.zeros(len(network)) if network.room is None else network.room
    times = np.column_stack([network.visit, network.earliest, network.latest, room])
    best, partner = np.full((len(network), 2), -np.inf), np.full((len(network), 2), -1)
    nodes, outside = np.flatnonzero(~branch.banned), 1.0 * np.isnan(prices.degree[:, 0])
    decided = {arc: network.cost[arc] for arc in branch.arcs}
    try:
        for arc in decided:
            network.cost[arc] = np.inf
        for rows in batches(len(nodes), len(nodes)):
            stopwatch.check()
            find_best_arcs(
                network.cost, network.directed, nodes[rows], nodes, reward, outside,
                prices.time, ranks, of_sets, times, periods, network.charges.on_arcs, of_tables,
                best, partner,
            )  # fmt: skip
    finally:
        for arc, cost in decided.items():
            network.cost[arc] = cost
    return best, partner


def _profit(network: Network, arc: Arc, prices: Prices, reward: Floats) -> float:
    tail, head = arc
    column = coefficients(network, prices.cuts, np.array([tail]), np.array([head]))[:, 0]
    charge = prices.time * float(network.cost[arc]) + prices.of_cuts @ column
    return float(reward[tail, 0] + reward[head, 1] - charge)


def _pin(network: Network, arc: Arc, profit: float, best: Floats, partner: Indices) -> None:
    """Give an arc that must be taken a place at both of its ends."""
    for slot, node in enumerate(arc):
        if not network.directed:
            best[node, 1], partner[node, 1], slot = best[node, 0], partner[node, 0], 0
        best[node, slot], partner[node, slot] = profit, -1
