"""A route under construction, and the kernels that keep its sums and times right."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.jit import inlined, lean_kernel, subkernel
from tripplanner.core.search.instance import END, START, Instance, Nodes, Records

ABSENT = -1

TIMES = np.dtype([("leave", "f8"), ("latest", "f8")])
TOTALS = np.dtype([("last", "i8"), *((n, "f8") for n in ("worth", "travel", "busy", "limit"))])


class Tour(NamedTuple):
    order: Nodes
    """The start, the visits, and the end at position `totals.last`."""
    position: NDArray[np.int32]
    """Where each node is in `order`, or ABSENT."""
    times: Records
    """By node, on timed instances: the earliest `leave`, and the `latest` arrival that keeps
    the rest of the tour on time. With them an insertion is checked in constant time."""
    totals: Records
    """`busy` is travel and visits, without waiting. `limit` is the budget now in force."""


def new_tour(instance: Instance, visits: Sequence[int] = ()) -> Tour:
    count, stops = len(instance.nodes), [START, *visits, END]
    order, position = np.zeros(count, np.uint32), np.full(count, ABSENT, np.int32)
    order[: len(stops)] = stops
    position[stops] = np.arange(len(stops))
    tour = Tour(order, position, np.zeros(count, TIMES), np.zeros(1, TOTALS)[0])
    tour.totals["last"] = len(stops) - 1
    measure(instance, tour, instance.budget)
    return tour


def clone(tour: Tour) -> Tour:
    return Tour._make(part.copy() for part in tour)


def visits_of(tour: Tour) -> list[int]:
    visits: list[int] = tour.order[1 : tour.totals["last"]].tolist()
    return visits


@lean_kernel
def measure(instance: Instance, tour: Tour, limit: float) -> int:
    """Work out sums and times afresh. Returns the first position that is late, or 0."""
    worth = travel = visit = 0.0
    right = tour.order[0]
    for at in range(1, tour.totals.last + 1):
        node, right = right, tour.order[np.uint64(at)]
        travel += instance.travel[node, right]
        worth += instance.nodes[node].worth
        visit += instance.nodes[node].visit
    totals = tour.totals
    totals.worth, totals.travel, totals.busy, totals.limit = worth, travel, travel + visit, limit
    if not instance.timed:
        return totals.last if totals.busy > limit else 0
    tour.times[END].latest = limit
    return retime(instance, tour, 1, totals.last - 1)


@subkernel
def retime(instance: Instance, tour: Tour, first: int, last: int) -> int:
    """Bring times up to date after a change from `first` to `last`; returns as `measure`."""
    order, times = tour.order, tour.times
    latest = times[order[last + 1]].latest
    for at in range(last, 0, -1):
        node = instance.nodes[order[at]]
        latest = min(latest - instance.travel[order[at], order[at + 1]] - node.visit, node.closes)
        for gap in range(node.first_gap, node.end_gap):
            if instance.gaps[gap, 0] < latest < instance.gaps[gap, 1]:
                latest = instance.gaps[gap, 0]
        times[order[at]].latest = latest
    late, clock = 0, times[order[first - 1]].leave
    for at in range(first, tour.totals.last + 1):
        node = instance.nodes[order[at]]
        clock = begin_time(instance, node, clock + instance.travel[order[at - 1], order[at]])
        if late == 0 and clock > node.closes:
            late = at
        clock += node.visit
        times[order[at]].leave = clock
    return tour.totals.last if late == 0 and clock > tour.totals.limit else late


@inlined
def begin_time(instance: Instance, node: Records, arrival: float) -> float:
    """When the visit begins after any waiting. It is too late if that is past `closes`."""
    begin: float = max(arrival, node.opens)
    for gap in range(node.first_gap, node.end_gap):
        if instance.gaps[gap, 0] < begin < instance.gaps[gap, 1]:
            begin = instance.gaps[gap, 1]
    return begin


@subkernel
def insert(instance: Instance, tour: Tour, node: int, after: int) -> None:
    """Put `node` behind position `after`."""
    order, totals, travel = tour.order, tour.totals, instance.travel
    left, right = order[after], order[after + 1]
    detour = travel[left, node] + travel[node, right] - travel[left, right]
    for at in range(totals.last, after, -1):
        moved = order[np.uint64(at)]
        order[np.uint64(at + 1)] = moved
        tour.position[moved] = at + 1
    order[after + 1], tour.position[node] = node, after + 1
    totals.last += 1
    totals.travel += detour
    totals.busy += detour + instance.nodes[node].visit
    totals.worth += instance.nodes[node].worth
    if instance.timed:
        retime(instance, tour, after + 1, after + 1)


@subkernel
def close_up(tour: Tour) -> None:
    """Take out the nodes whose position was set to ABSENT. The tour then needs `measure`."""
    kept = 0
    for at in range(1, tour.totals.last + 1):
        node = tour.order[np.uint64(at)]
        if tour.position[node] != ABSENT:
            kept += 1
            tour.order[np.uint64(kept)], tour.position[node] = node, kept
    tour.totals.last = kept


@lean_kernel
def in_order(instance: Instance, tour: Tour) -> bool:
    """Whether the stops that have a rank follow it."""
    passed = 0
    for at in range(1, tour.totals.last):
        rank = instance.nodes[tour.order[at]].rank
        if 0 < rank < passed:
            return False
        passed = max(passed, rank)
    return True


@subkernel
def copy_tour(source: Tour, target: Tour) -> None:
    """Copy all but the times, which `measure` restores."""
    # Taken out of their tuples, the arrays are copied many entries at a time.
    old_order, order = source.order, target.order
    for at in range(source.totals.last + 1):
        order[at] = old_order[at]
    old_position, position = source.position, target.position
    for node in range(len(position)):
        position[node] = old_position[node]
    old, new = source.totals, target.totals
    new.last, new.worth, new.travel, new.busy = old.last, old.worth, old.travel, old.busy
