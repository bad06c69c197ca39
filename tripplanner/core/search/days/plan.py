"""A tour for each day, and the kernels that keep their sums and times right.

A plan may be late. A visit that cannot begin in time is taken to begin at its last moment, and
the time so borrowed is summed, so that one delay counts once however many stops follow it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.by_reference import by_reference
from tripplanner.core.jit import inlined, lean_kernel, merged, subkernel
from tripplanner.core.search.days.trip import Trip, day_view
from tripplanner.core.search.instance import Floats, Nodes, Records
from tripplanner.core.search.tour import ABSENT, TIMES, TOTALS, Tour, begin_time, close_up
from tripplanner.core.team import EVENNESS

_LATE = np.dtype([("before", "f8"), ("after", "f8")])
_DAY = np.dtype([("late", "f8"), ("changed", "?"), ("stale", "?")], align=True)


class Plan(NamedTuple):
    order: Nodes
    position: NDArray[np.int32]
    totals: Records
    """These three are a `Tour`'s, by day."""
    days: Records
    """How `late` it is; whether it has `changed` in this step, and since it was measured."""
    day_of: NDArray[np.int32]
    """By node; or ABSENT."""
    times: Records
    late: Records
    """By node, on timed trips: the lateness up to and with it, and that which follows anyway."""
    room: Floats
    """What is left of each limit, and then what each meter reads."""


def new_plan(trip: Trip) -> Plan:
    """Days without visits. They need `settle`."""
    days, count = trip.bills.shape
    order, position = np.zeros((days, count), np.uint32), np.full((days, count), ABSENT, np.int32)
    day_of, ends = np.full(count, ABSENT, np.int32), np.arange(2 * days)
    order[ends // 2, ends % 2], position[ends // 2, ends], day_of[ends] = ends, ends % 2, ends // 2
    totals, room = np.zeros(days, TOTALS), np.concatenate([trip.most, np.zeros(len(trip.meters))])
    totals["last"], totals["limit"] = 1, trip.days["budget"]
    times, late = np.zeros(count, TIMES), np.zeros(count, _LATE)
    return Plan(order, position, totals, np.ones(days, _DAY), day_of, times, late, room)


def clone(plan: Plan) -> Plan:
    return Plan._make(part.copy() for part in plan)


def visits_of(plan: Plan) -> list[list[int]]:
    return [row[1:last].tolist() for row, last in zip(plan.order, plan.totals["last"], strict=True)]


@merged
def tour_of(plan: Plan, day: int) -> Tour:
    return Tour(plan.order[day], plan.position[day], plan.times, plan.totals[day])


@inlined
def has_room(trip: Trip, plan: Plan, day: int, node: int) -> bool:
    """Whether the day can make this visit, and the limits on nodes allow it."""
    bill = trip.bills[day, node]
    for index in range(bill.first_charge, bill.end_charge):
        if trip.charges[index].amount > plan.room[trip.charges[index].limit]:
            return False
    return bool(trip.nodes[day, node].worth > 0)


@inlined
def _charge(trip: Trip, plan: Plan, day: int, node: int, sign: float) -> None:
    bill = trip.bills[day, node]
    for index in range(bill.first_charge, bill.end_charge):
        plan.room[trip.charges[index].limit] -= sign * trip.charges[index].amount
    plan.days[day].changed = plan.days[day].stale = True


@subkernel
def put(trip: Trip, plan: Plan, node: int, left: int) -> None:
    """Put `node` behind the stop `left`. The plan then needs `settle`."""
    day = plan.day_of[left]
    order, position, totals = plan.order[day], plan.position[day], plan.totals[day]
    after = position[left]
    for at in range(totals.last, after, -1):
        moved = order[at]
        order[at + 1], position[moved] = moved, at + 1
    order[after + 1], position[node], plan.day_of[node] = node, after + 1, day
    totals.last += 1
    _charge(trip, plan, day, node, 1.0)


@subkernel
def take_out(trip: Trip, plan: Plan, node: int) -> None:
    """Positions stay as they are until `settle`, which must come before the next `put`."""
    day = plan.day_of[node]
    if day != ABSENT:
        plan.position[day, node] = plan.day_of[node] = ABSENT
        _charge(trip, plan, day, node, -1.0)


@subkernel
def settle(trip: Trip, plan: Plan) -> None:
    """Close up each stale day, and work out its sums and times afresh."""
    for day in range(len(plan.days)):
        if plan.days[day].stale:
            close_up(tour_of(plan, day))
            measure(trip, plan, day)


@subkernel
def measure(trip: Trip, plan: Plan, day: int) -> None:
    order, totals, times = plan.order[day], plan.totals[day], plan.times
    instance = day_view(trip, day, day, trip.timed)
    timed, lates = trip.timed, plan.late
    worth = travel = visit = clock = late = 0.0
    left = order[0]
    for at in range(1, totals.last + 1):
        node = order[at]
        sight, leg = instance.nodes[node], instance.travel[left, node]
        worth, travel, visit = worth + sight.worth, travel + leg, visit + sight.visit
        clock += leg
        if timed:
            begin = begin_time(instance, sight, clock)
            clock = min(begin, sight.closes)
            late += begin - clock
            lates[node].before = late
        clock += sight.visit
        times[node].leave, left = clock, node
    totals.worth, totals.travel, totals.busy = worth, travel, travel + visit
    plan.days[day].late = late if trip.timed else max(totals.busy - instance.budget, 0.0)
    plan.days[day].stale = False
    latest, late, right = instance.budget, 0.0, left
    times[right].latest = latest
    for at in range(totals.last - 1 if trip.timed else 0, 0, -1):
        node = order[at]
        sight = instance.nodes[node]
        latest = min(latest - instance.travel[node, right] - sight.visit, sight.closes)
        for gap in range(sight.first_gap, sight.end_gap):
            if trip.gaps[gap, 0] < latest < trip.gaps[gap, 1]:
                latest = trip.gaps[gap, 0]
        late, latest = late + max(sight.opens - latest, 0.0), max(latest, sight.opens)
        times[node].latest, lates[node].after, right = latest, late, node
    for index in range(len(trip.meters)):
        meter, used = trip.meters[index], 0.0
        if meter.day == day:
            for at in range(totals.last):
                used += trip.layers[meter.layer, order[at], order[at + 1]]
            plan.room[meter.limit] += plan.room[len(trip.most) + index] - used
            plan.room[len(trip.most) + index] = used


@subkernel
def metered(trip: Trip, plan: Plan, node: int, left: int, right: int, sign: float) -> float:
    """The lateness that limits on arcs add for a visit between two stops, or for its removal."""
    added = 0.0
    for index in range(len(trip.meters)):
        meter = trip.meters[index]
        if meter.day == plan.day_of[left]:
            arcs, room = trip.layers[meter.layer], plan.room[meter.limit]
            detour = sign * (arcs[left, node] + arcs[node, right] - arcs[left, right])
            added += meter.scale * (max(detour - room, 0.0) - max(-room, 0.0))
    return added


@inlined
def lateness(trip: Trip, plan: Plan) -> float:
    late, counted = 0.0, -1
    for day in range(len(plan.days)):
        late += plan.days[day].late
    for index in range(len(trip.meters)):
        meter = trip.meters[index]
        if meter.limit != counted:
            late, counted = late + meter.scale * max(-plan.room[meter.limit], 0.0), meter.limit
    return late


@subkernel
def strain_of(trip: Trip, plan: Plan) -> float:
    """As `team.strain`."""
    travel = squares = visiting = spare = 0.0
    for day in range(len(plan.days)):
        totals, own = plan.totals[day], trip.days[day].spare
        visit = totals.busy - totals.travel
        travel, visiting, spare = travel + totals.travel, visiting + visit, spare + own
        squares += visit * visit / own
    return travel + EVENNESS * (squares - visiting * visiting / spare)


@subkernel
def copy_days(source: Plan, target: Plan, changes: Records, every: bool) -> None:
    """Copy the days that have changed according to `changes`, or every day."""
    for day in range(len(changes)):
        if every or changes[day].changed:
            order, position, day_of = target.order[day], target.position[day], target.day_of
            for at in range(1, target.totals[day].last):
                position[order[at]] = day_of[order[at]] = ABSENT
    for day in range(len(changes)):
        if every or changes[day].changed:
            old, new = source.totals[day], target.totals[day]
            new.last, new.worth, new.travel, new.busy = old.last, old.worth, old.travel, old.busy
            target.days[day].late = source.days[day].late
            old_order, old_times, old_late = source.order[day], source.times, source.late
            order, position, day_of = target.order[day], target.position[day], target.day_of
            times, late = target.times, target.late
            for at in range(old.last + 1):
                node = order[at] = old_order[at]
                position[node], day_of[node] = at, day
                times[node], late[node] = old_times[node], old_late[node]
    old_room, room = source.room, target.room
    for index in range(len(room)):
        room[index] = old_room[index]


@lean_kernel
def extend(whole_trip: Trip, whole_plan: Plan, day: int, nodes: Nodes) -> None:
    """End a day with those of `nodes` that are free and allowed, however late that makes it."""
    trip, plan = by_reference(whole_trip), by_reference(whole_plan)
    for index in range(len(nodes)):
        node = nodes[index]
        if plan.day_of[node] == ABSENT and has_room(trip, plan, day, node):
            put(trip, plan, node, plan.order[day, plan.totals[day].last - 1])
    settle(trip, plan)
