"""The loops of the proof that arrays cannot express: minimum cuts, pricing, shortest ways."""

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.bound.network import START, Floats, Indices, Mask
from tripplanner.core.jit import kernel, lean_kernel, subkernel


@kernel
def cut_off_from_start(
    first: Indices, neighbour: Indices, capacity: Floats, node: int, demand: float, side: Mask
) -> bool:
    """Whether less than `demand` can flow from `node` to the start; if so `side` is the cut.

    `neighbour[first[i]:first[i + 1]]` are the nodes joined to i; `capacity` is a full matrix.
    """
    size = len(side)
    residual = capacity.copy()
    parent, queue = np.empty(size, np.int64), np.empty(size, np.int64)
    while demand > 0:
        for other in range(size):
            side[other] = other == node
        queue[0], done, queued = node, 0, 1
        while done < queued and not side[START]:
            here = queue[done]
            done += 1
            for other in neighbour[first[here] : first[here + 1]]:
                if not side[other] and residual[here, other] > 1e-7:
                    side[other], parent[other], queue[queued] = True, here, other
                    queued += 1
        if not side[START]:
            return True
        flow, here = demand, START
        while here != node:
            flow, here = min(flow, residual[parent[here], here]), parent[here]
        here = START
        while here != node:
            residual[parent[here], here] -= flow
            residual[here, parent[here]] += flow
            here = parent[here]
        demand -= flow
    return False


def overlap(length: Floats, first: Floats, last: Floats, opens: Floats, closes: Floats) -> Floats:
    """The least part of an activity, begun between `first` and `last`, that falls in a period."""
    inside = np.minimum(np.minimum(length, closes - opens), first + length - opens)
    return np.maximum(np.minimum(inside, closes - last), 0.0)


_overlap = subkernel(overlap)


@subkernel
def _cut_price(
    tail: int, head: int, cost: float, ranks: NDArray[np.int16], prices: Floats,
    times: Floats, periods: Floats,
) -> float:  # fmt: skip
    """What the cuts charge for an arc; `Cut` describes the coefficients."""
    total, span = 0.0, cost + times[tail, 3] + times[head, 3]
    for cut in range(len(prices)):
        if 0 < ranks[tail, cut] <= ranks[head, cut]:
            total += prices[cut, 0] * (span if prices[cut, 1] else 1.0)
    visit, first, last = times[tail, 0], times[tail, 1], times[tail, 2]
    last_in_time = min(last, times[head, 2] - visit - cost)
    for cut in range(len(periods)):
        opens, closes, price = periods[cut, 0], periods[cut, 1], periods[cut, 2]
        both = _overlap(visit + cost, first, last_in_time, opens, closes)
        total += price * (both - _overlap(visit, first, last, opens, closes))
    return total


@subkernel
def _keep_if_better(
    best: Floats, partner: Indices, node: int, slot: int, other: int, profit: float, ranked: bool
) -> None:
    if profit > best[node, slot]:
        if ranked and profit > best[node, 0]:
            best[node, 1], partner[node, 1] = best[node, 0], partner[node, 0]
            slot = 0
        best[node, slot], partner[node, slot] = profit, other


@lean_kernel
def find_best_arcs(
    cost: NDArray[np.float32], directed: bool, tails: Indices, heads: Indices, reward: Floats,
    outside: Floats, time_price: float, ranks: NDArray[np.int16], prices: Floats, times: Floats,
    periods: Floats, tables: NDArray[np.float32], of_tables: Floats, best: Floats, partner: Indices,
) -> None:  # fmt: skip
    """Update each node's most profitable arc out and arc in or, undirected, its best two edges.

    The ends of an arc share its profit equally, unless just one is `outside`: that one takes all.
    """
    slot = 0 if directed else 1
    for tail in tails:
        for head in heads:
            length = np.float64(cost[tail, head])
            profit = reward[tail, 0] + reward[head, 1] - time_price * length
            for table in range(len(tables)):
                profit -= of_tables[table] * np.float64(tables[table, tail, head])
            of_tail = (1 + outside[tail] - outside[head]) / 2
            of_head = 1 - of_tail
            # Cuts only lower the profit, so most arcs are dismissed without them.
            promising = of_tail * profit > best[tail, slot] or of_head * profit > best[head, 1]
            if promising and length < np.inf:
                profit -= _cut_price(tail, head, length, ranks, prices, times, periods)
                _keep_if_better(best, partner, tail, slot, head, of_tail * profit, not directed)
                _keep_if_better(best, partner, head, 1, tail, of_head * profit, not directed)


@lean_kernel
def shorten_ways(
    table: NDArray[np.float32], vias: Indices, tolls: NDArray[np.float32],
    ways: NDArray[np.float32], tried: NDArray[np.float32],
) -> bool:  # fmt: skip
    """One round of Bellman and Ford's search for each row of `ways`; whether it had work to do.

    It goes on from each of `vias` to which the way is now shorter than the one last `tried`.
    """
    worked = False
    for via in vias:
        onward = table[via]
        for source in range(len(ways)):
            row = ways[source]
            if row[via] < tried[source, via]:
                tried[source, via], worked = row[via], True
                so_far, is_short_cut = row[via] + tolls[via], False
                for head in range(len(row)):  # Short cuts are rare, and only looking is quick.
                    is_short_cut |= so_far + onward[head] < row[head]
                for head in range(len(row) if is_short_cut else 0):
                    row[head] = np.minimum(row[head], so_far + onward[head])
    return worked
