"""RAPTOR's kernels: one round for each ride, with labels of time and inconvenience.

A label's `extra` is what its walks and changes count beyond their time. A stop keeps a few labels,
none both later and worse than another, in two bags: for standing there ready to board, and for
having just left a vehicle. Where nothing counts extra, each bag holds the earliest label alone.
"""

from typing import Any, NamedTuple

import numpy as np

from tripplanner.core.jit import inlined, lean_kernel, subkernel
from tripplanner.core.transit.network import NEVER, Ints, Network

NONE, FULL = -1, -2

_BAG = 5
_TIMES = ("time", "extra", "walked")
_RIDE = ("service", "trip", "shift", "board", "alight")
LABEL = np.dtype([(name, "i4") for name in (*_TIMES, "stop", "parent", "beaten", *_RIDE)])
_ABOARD = np.dtype([(name, "i4") for name in ("order", "trip", "shift", "parent", "board")])
QUERY = np.dtype(
    [(name, "i8") for name in ("depart", "latest", "most_cost", "change_cost", "most_rides")]
    + [("walk_weight", "f8"), ("count", "i8"), ("best", "i8")]
)


class Workspace(NamedTuple):
    labels: Any
    bags: Ints
    """Those for boarding by stop, then those for having arrived."""
    sizes: Ints
    aboard: Any
    due: Ints
    """By service, the last round in which it is to be scanned."""


def workspace(net: Network, labels: int) -> Workspace:
    bags = 2 * (len(net.first_service) - 1)
    return Workspace(
        np.zeros(labels, LABEL),
        np.zeros((bags, _BAG), np.int32),
        np.zeros(bags, np.int32),
        np.zeros(_BAG, _ABOARD),
        np.zeros(len(net.first_call) - 1, np.int32),
    )


@lean_kernel
def search(net: Network, work: Workspace, access_s: Ints, egress_s: Ints, queries: Any) -> int:
    """The last label of the journey of least cost; `NONE`, or `FULL` if labels ran out."""
    query, labels, stops = queries[0], work.labels, len(access_s)
    query.count, query.best = 0, NONE
    for bag in range(len(work.sizes)):
        work.sizes[bag] = 0
    for service in range(len(work.due)):
        work.due[service] = 0
    for stop in range(stops):
        walk = access_s[stop]
        if walk < NEVER:
            extra = int(query.walk_weight * walk)
            _add(work, query, stop, stop, query.depart + walk, extra, walk, NONE)
    begin = 0
    for ride in range(1, query.most_rides + 1):
        end = query.count
        if begin == end:
            break
        for label in range(begin, end):
            stop = labels[label].stop
            for at in range(net.first_service[stop], net.first_service[stop + 1]):
                work.due[net.services[at]] = ride
        for service in range(len(work.due)):
            if work.due[service] == ride:
                _scan(net, work, query, service, begin, egress_s)
        begin = query.count
        for label in range(end, begin if ride < query.most_rides else end):
            if not labels[label].beaten:
                _change(net, work, query, label)
    return FULL if query.count == len(labels) else int(query.best)


@subkernel
def _scan(net: Network, work: Workspace, query: Any, service: int, new: int, egress: Ints) -> None:
    """Ride a service from the labels numbered `new` and up."""
    labels, stops, riders = work.labels, len(egress), 0
    first, trips = net.first_call[service], net.first_trip[service + 1] - net.first_trip[service]
    for call in range(net.first_call[service + 1] - first):
        stop, times = net.stops[first + call], net.first_time[service] + call * trips
        for rider in range(riders if net.alights[first + call] else 0):
            aboard = work.aboard[rider]
            before, time = labels[aboard.parent], net.arrive_s[times + aboard.trip] + aboard.shift
            extra = before.extra
            added = _add(work, query, stops + stop, stop, time, extra, before.walked, aboard.parent)
            if added == NONE:
                continue
            label = labels[added]
            label.service, label.trip, label.shift = service, aboard.trip, aboard.shift
            label.board, label.alight = aboard.board, call
            there = time + egress[stop]
            cost = there + extra + int(query.walk_weight * egress[stop])
            if there <= query.latest and cost < query.most_cost:
                query.most_cost, query.best = cost, added
        slack = net.slack_s[first + call]
        for slot in range(work.sizes[stop] if slack < NEVER else 0):
            ready = work.bags[stop, slot]
            if ready >= new:
                trip, shift = _next_trip(net, service, times, labels[ready].time, slack)
                if trip != NONE:
                    frequent = net.wait_s[net.first_trip[service]] > 0
                    order = net.depart_s[times + trip - call * trips] + shift if frequent else trip
                    riders = _board(work, riders, order, trip, shift, ready, call)


@inlined
def _next_trip(net: Network, service: int, times: int, there: int, slack: int) -> tuple[int, int]:
    """The trip, and how much later than its times it leaves."""
    first = net.first_trip[service]
    trips = net.first_trip[service + 1] - first
    if net.wait_s[first] == 0:
        low, high = 0, trips
        while low < high:
            middle = (low + high) // 2
            if net.depart_s[times + middle] < there + slack:
                low = middle + 1
            else:
                high = middle
        return (low if low < trips else NONE), 0
    found, shift, soonest = NONE, 0, NEVER
    for trip in range(trips):
        leaves = max(there + max(slack, net.wait_s[first + trip]), net.depart_s[times + trip])
        if leaves < soonest and leaves - net.depart_s[times + trip] < net.span_s[first + trip]:
            found, shift, soonest = trip, leaves - net.depart_s[times + trip], leaves
    return found, shift


@inlined
def _board(
    work: Workspace, riders: int, order: int, trip: int, shift: int, ready: int, call: int
) -> int:
    """How many riders there are with this one, less those that it beats."""
    extra, kept, last = work.labels[ready].extra, 0, 0
    for rider in range(riders):
        other = work.aboard[rider]
        if other.order <= order and work.labels[other.parent].extra <= extra:
            return riders
    for rider in range(riders):
        other = work.aboard[rider]
        if other.order < order or work.labels[other.parent].extra < extra:
            work.aboard[kept] = other
            last = kept if work.aboard[kept].order > work.aboard[last].order else last
            kept += 1
    if kept == _BAG and work.aboard[last].order < order:
        return kept
    new = work.aboard[last if kept == _BAG else kept]
    new.order, new.trip, new.shift, new.parent, new.board = order, trip, shift, ready, call
    return min(kept + 1, _BAG)


@subkernel
def _change(net: Network, work: Workspace, query: Any, arrived: int) -> None:
    label, changes = work.labels[arrived], net.changes
    for at in range(net.first_change[label.stop], net.first_change[label.stop + 1]):
        stop, walk, time = (
            changes.target[at],
            changes.walked_s[at],
            label.time + changes.seconds[at],
        )
        extra = label.extra + query.change_cost + int(query.walk_weight * walk)
        _add(work, query, stop, stop, time, extra, label.walked + walk, arrived)


@inlined
def _add(
    work: Workspace,
    query: Any,
    bag: int,
    stop: int,
    time: int,
    extra: int,
    walked: int,
    parent: int,
) -> int:
    """The new label's number; `NONE` if it is of no use. A full bag drops its costliest."""
    labels, held = work.labels, work.bags[bag]
    if time > query.latest or time + extra >= query.most_cost or query.count == len(labels):
        return NONE
    for slot in range(work.sizes[bag]):
        if labels[held[slot]].time <= time and labels[held[slot]].extra <= extra:
            return NONE
    kept, worst, worst_cost = 0, 0, 0
    for slot in range(work.sizes[bag]):
        other = labels[held[slot]]
        if time <= other.time and extra <= other.extra:
            other.beaten = 1
            continue
        held[kept] = held[slot]
        if other.time + other.extra > worst_cost:
            worst, worst_cost = kept, other.time + other.extra
        kept += 1
    if kept == _BAG and worst_cost <= time + extra:
        return NONE
    number: int = query.count
    held[worst if kept == _BAG else kept] = number
    work.sizes[bag], query.count = min(kept + 1, _BAG), number + 1
    new = labels[number]
    new.time, new.extra, new.walked, new.stop, new.parent = time, extra, walked, stop, parent
    new.beaten = 0
    return number
