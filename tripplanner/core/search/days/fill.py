"""Filling the days with the sights on offer, and shedding stops from those that are late."""

import math

import numpy as np

from tripplanner.core.by_reference import by_reference
from tripplanner.core.jit import inlined, lean_kernel, merged, subkernel
from tripplanner.core.search.days.plan import (
    Plan,
    has_room,
    lateness,
    measure,
    metered,
    put,
    settle,
    take_out,
)
from tripplanner.core.search.days.trip import Trip, day_view
from tripplanner.core.search.insertion import withdraw
from tripplanner.core.search.instance import Records
from tripplanner.core.search.tour import ABSENT, begin_time

TASTE = np.dtype(
    [(name, "f8") for name in ("overhead", "thrift", "patience", "steep", "leeway", "evenness")]
    + [(name, "i8") for name in ("blind", "nearby", "everywhere", "persistent")]
)
"""How one step inserts.

An offer's appeal is its weight / (cost + `overhead`). The cost is the time that it adds, `thrift`
times its toll, `steep` times the lateness that it adds, and `evenness` times its visit and the
day's fullness. It is refused if that lateness is more than `patience` times its worth. Without
windows, a day is not late within `leeway`. A `blind` step goes by weight alone. Only the days
that have changed are tried, unless `everywhere`; and if `nearby` is not 0, only the legs at so
many of the nearest stops. A `persistent` step looks again for an offer whose leg got dearer.
"""


@subkernel
def fill(trip: Trip, plan: Plan, offers: Records, count: int, taste: Records) -> None:
    """Insert from the first `count` offers, the most appealing first, until all are refused."""
    for index in range(count - 1, -1, -1):
        offer = offers[index]
        offer.cost = 0.0 if plan.day_of[offer.node] == ABSENT else math.inf
        if offer.cost == 0 and not taste.blind:
            find_leg(trip, plan, offer, taste, False)
        if offer.cost == math.inf:
            count = withdraw(offers, index, count)
    while count > 0:
        choice, top, overhead = 0, -1.0, taste.overhead
        for index in range(count):
            appeal = offers[index].weight / (max(offers[index].cost, 0.0) + overhead)
            if appeal > top:
                choice, top = index, appeal
        offer = offers[choice]
        node, promised = offer.node, offer.cost
        offer.cost = math.inf
        if not taste.blind:
            day = plan.day_of[offer.after]
            at = plan.position[day, offer.after]
            _try_legs(trip, plan, offer, day, at, at + 1, taste, False)
        if taste.blind or (offer.cost > promised and taste.persistent):
            find_leg(trip, plan, offer, taste, False)
        if offer.cost == math.inf:
            count = withdraw(offers, choice, count)
        elif taste.blind or offer.cost <= promised:
            day = _insert(trip, plan, node, offer.after)
            count, at = withdraw(offers, choice, count), plan.position[day, node]
            for index in range(0 if taste.blind else count):
                _try_legs(trip, plan, offers[index], day, at - 1, at + 1, taste, False)
    settle(trip, plan)


@merged
def _insert(trip: Trip, plan: Plan, node: int, left: int) -> int:
    day: int = plan.day_of[left]
    right = plan.order[day, plan.position[day, left] + 1]
    put(trip, plan, node, left)
    if trip.timed or len(trip.meters):
        measure(trip, plan, day)
    else:
        travel, totals = trip.layers[trip.days[day].layer], plan.totals[day]
        detour = travel[left, node] + travel[node, right] - travel[left, right]
        totals.travel += detour
        totals.busy += detour + trip.nodes[day, node].visit
    return day


@subkernel
def find_leg(trip: Trip, plan: Plan, offer: Records, taste: Records, anyhow: bool) -> None:
    """Quote an offer's best leg; if `anyhow`, on any day, whatever its fine and the limits."""
    offer.cost, found, everywhere = math.inf, 0, anyhow or taste.everywhere != 0
    near, day_of = trip.near[offer.node], plan.day_of
    for rank in range(len(near) if taste.nearby else 0):
        day = day_of[near[rank]]
        if day != ABSENT:
            if everywhere or plan.days[day].changed:
                at, last = plan.position[day, near[rank]], plan.totals[day].last
                _try_legs(trip, plan, offer, day, max(at - 1, 0), min(at + 1, last), taste, anyhow)
            found += 1
            if found == taste.nearby:
                break
    for day in range(0 if found else len(plan.days)):
        if everywhere or plan.days[day].changed:
            _try_legs(trip, plan, offer, day, 0, plan.totals[day].last, taste, anyhow)


@inlined
def _try_legs(
    trip: Trip,
    plan: Plan,
    offer: Records,
    day: int,
    first: int,
    end: int,
    taste: Records,
    anyhow: bool,
) -> None:
    node, row = offer.node, np.uint64(day)  # Unsigned: no check for a negative index.
    sight, order, times = trip.nodes[row, node], plan.order[row], plan.times
    travel = trip.layers[trip.days[row].layer]
    fixed, charged = sight.visit, len(trip.most) > 0
    if sight.worth == 0 or (charged and not (anyhow or has_room(trip, plan, day, node))):
        return
    if charged:
        fixed += taste.thrift * trip.bills[row, node].toll
    if taste.evenness > 0:
        fullness = (plan.totals[row].busy - plan.totals[row].travel) / trip.days[row].spare
        fixed += taste.evenness * sight.visit * fullness
    if sight.worth < trip.nodes[len(plan.days), node].worth:
        fixed += trip.days[row].budget  # Another day needs it.
    most_late = math.inf if anyhow else sight.worth * taste.patience
    timed, symmetric, least = trip.timed, trip.symmetric, offer.cost - fixed
    if timed:  # Only the legs around its windows.
        soonest = sight.opens + sight.visit - most_late
        while first < end and times[order[np.uint64(first + 1)]].latest < soonest:
            first += 1
    right = order[np.uint64(first)]
    for at in range(first + 1, end + 1):
        left, right = right, order[np.uint64(at)]
        if timed and times[left].leave > sight.closes + most_late:
            break
        there = travel[node, left] if symmetric else travel[left, node]
        detour = there + travel[node, right] - travel[left, right]
        if detour >= least:
            continue
        if timed:
            begin = begin_time(day_view(trip, day, day, True), sight, times[left].leave + there)
            leave = min(begin, sight.closes) + sight.visit
            late = max(begin - sight.closes, 0.0) - plan.days[row].late
            late += _late_by_way_of(plan, left, leave + travel[node, right], right)
        else:
            room = max(trip.days[row].budget + taste.leeway - plan.totals[row].busy, 0.0)
            late = detour + sight.visit - room
        late = max(late, 0.0)
        if len(trip.meters):
            late += max(metered(trip, plan, node, left, right, 1.0), 0.0)
        cost = detour + taste.steep * late
        if late <= most_late and cost < least:
            least, offer.cost, offer.after = cost, cost + fixed, left


@inlined
def _late_by_way_of(plan: Plan, left: int, arrival: float, right: int) -> float:
    """A day's lateness if, after `left`, it comes to `right` at this time."""
    late: float = plan.late[left].before + plan.late[right].after
    return late + max(arrival - plan.times[right].latest, 0.0)


@subkernel
def shed(trip: Trip, plan: Plan, fine: float, price: float, spared: int) -> bool:
    """Drop stops while one is worth less than the lateness and time that it causes."""
    dropped = False
    while lateness(trip, plan) > 0:
        worst, most = 0, 1.0
        for day in range(len(plan.days)):
            late, order = plan.days[day].late, plan.order[day]
            instance = day_view(trip, day, day, trip.timed)
            travel = instance.travel
            for at in range(1, plan.totals[day].last if late > 0 or len(trip.meters) else 0):
                left, node, right = order[at - 1], order[at], order[at + 1]
                sight, direct = instance.nodes[node], travel[left, right]
                saved = travel[left, node] + travel[node, right] - direct + sight.visit
                relief = min(saved, late)
                if trip.timed:
                    arrival = plan.times[left].leave + direct
                    relief = late - _late_by_way_of(plan, left, arrival, right)
                if len(trip.meters):
                    relief -= metered(trip, plan, node, left, right, -1.0)
                gain = fine * relief + price * saved
                if gain > most * sight.worth and relief > 0 and node != spared and not sight.rank:
                    worst, most = node, gain / sight.worth
        if worst == 0:
            break
        take_out(trip, plan, worst)
        settle(trip, plan)
        dropped = True
    return dropped


@lean_kernel
def quote_all(whole_trip: Trip, whole_plan: Plan, offers: Records, taste: Records) -> None:
    trip, plan = by_reference(whole_trip), by_reference(whole_plan)
    for index in range(len(offers)):
        find_leg(trip, plan, offers[index], taste, True)
