"""An order for the required visits, found exactly by dynamic programming over subsets."""

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.search.instance import END, START, Floats, Instance

MOST_EXACT = 14
"""Time and memory double with each further required visit."""


def quickest_order(instance: Instance, required: list[int]) -> list[int] | None:
    """The order that reaches the end soonest, or None if none is on time.

    Waiting is allowed, so of two ways through the same visits to the same last one, the
    earlier is never worse.
    """
    if not required:
        return []
    count = len(required)
    legs = instance.travel[np.ix_(required, required)]
    subsets = np.arange(1 << count)
    sizes = np.bitwise_count(subsets)
    leave = np.full((len(subsets), count), np.inf)
    rank = instance.nodes["rank"][required]
    # By visit, the subset that the problem's order puts before it.
    earlier = ((rank > 0) & (rank < rank[:, None])) @ (1 << np.arange(count))
    for last, node in enumerate(required):
        if not earlier[last]:
            leave[1 << last, last] = _leave(instance, node, instance.travel[START, [node]])[0]
    for size in range(1, count):
        layer: NDArray[np.int64] = subsets[sizes == size]
        for last, node in enumerate(required):
            before = layer[layer & (1 << last | earlier[last]) == earlier[last]]
            arrival = (leave[before] + legs[:, last]).min(axis=1)
            leave[before | (1 << last), last] = _leave(instance, node, arrival)

    onward, subset, order = instance.travel[required, END], len(subsets) - 1, []
    if (leave[subset] + onward).min() > instance.budget:
        return None
    while subset:
        last = int((leave[subset] + onward).argmin())
        order.append(required[last])
        onward, subset = legs[:, last], subset ^ (1 << last)
    return order[::-1]


def _leave(instance: Instance, node: int, arrival: Floats) -> Floats:
    sight = instance.nodes[node]
    begin = np.maximum(arrival, sight["opens"])
    for shuts, reopens in instance.gaps[sight["first_gap"] : sight["end_gap"]]:
        begin[(shuts < begin) & (begin < reopens)] = reopens
    return np.where(begin <= sight["closes"], begin + sight["visit"], np.inf)
