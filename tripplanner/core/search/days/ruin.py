"""Ways to break a plan up: by removing stops, forcing one in, or moving stretches between days."""

import math

from tripplanner.core.jit import merged, subkernel
from tripplanner.core.search.days.fill import find_leg
from tripplanner.core.search.days.plan import Plan, has_room, put, settle, take_out
from tripplanner.core.search.days.trip import Trip
from tripplanner.core.search.instance import Records
from tripplanner.core.search.random_numbers import RandomState, below, uniform
from tripplanner.core.search.tour import ABSENT

_CROSSINGS_TRIED = 12
_CROSSING_BREADTH = 12


@subkernel
def any_stop(plan: Plan, rng: RandomState) -> int:
    day = below(rng, len(plan.days))
    stop: int = plan.order[day, below(rng, plan.totals[day].last + 1)]
    return stop


@subkernel
def remove_strings(
    trip: Trip, plan: Plan, rng: RandomState, centre: int, strings: int, longest: int, apart: bool
) -> None:
    """Remove runs of stops that pass near `centre`; if `apart`, each from another day."""
    for rank in range(-1, trip.near.shape[1]):
        if strings == 0:
            break
        node = centre if rank < 0 else trip.near[centre, rank]
        day = plan.day_of[node]
        if day == ABSENT or (apart and plan.days[day].stale):
            continue
        last = plan.totals[day].last
        length = 1 + below(rng, min(longest, last))
        first = plan.position[day, node] - below(rng, length)
        for at in range(max(first, 1), min(first + length, last)):
            if trip.nodes[day, plan.order[day, at]].rank == 0:
                take_out(trip, plan, plan.order[day, at])
        strings -= 1
    settle(trip, plan)


@merged
def force(trip: Trip, plan: Plan, offer: Records, taste: Records, rng: RandomState) -> None:
    """Insert where it does least harm, and drop weak stops until the limits on nodes hold."""
    find_leg(trip, plan, offer, taste, True)
    if offer.cost == math.inf:
        return
    put(trip, plan, offer.node, offer.after)
    bill = trip.bills[plan.day_of[offer.node], offer.node]
    for index in range(bill.end_charge - 1, bill.first_charge - 1, -1):  # Its groups first.
        limit = trip.charges[index].limit
        while plan.room[limit] < 0:
            take_out(trip, plan, _weakest(trip, plan, limit, offer.node, rng))
    settle(trip, plan)


@subkernel
def _weakest(trip: Trip, plan: Plan, limit: int, spared: int, rng: RandomState) -> int:
    """A stop that gives little for its part in an excess; `spared` if there is no other."""
    worst, most = spared, 0.0
    for day in range(len(plan.days)):
        for at in range(1, plan.totals[day].last):
            node = plan.order[day, at]
            bill, sight = trip.bills[day, node], trip.nodes[day, node]
            if node == spared or sight.rank or plan.day_of[node] == ABSENT:
                continue
            for index in range(bill.first_charge, bill.end_charge):
                if trip.charges[index].limit == limit:
                    part = min(trip.charges[index].amount, -plan.room[limit])
                    waste = part * (1 + uniform(rng)) / sight.worth
                    if waste > most:
                        worst, most = node, waste
    return worst


@subkernel
def _take_stretch(trip: Trip, plan: Plan, source: Plan, day: int, first: int, end: int) -> None:
    for at in range(first, end):
        take_out(trip, plan, source.order[day, at])


@subkernel
def _put_stretch(
    trip: Trip, plan: Plan, left: int, source: Plan, day: int, first: int, end: int, back: bool
) -> None:
    """Put the source's stops from `first` to before `end` behind `left`, perhaps backwards."""
    for at in range(first, end):
        node = source.order[day, first + end - 1 - at if back else at]
        if has_room(trip, plan, plan.day_of[left], node):
            put(trip, plan, node, left)
            left = node


@merged
def cross(trip: Trip, plan: Plan, base: Plan, rng: RandomState, most_late: float) -> int:
    """Let two days of `plan`, a copy of `base`, swap their tails where they come close (2-opt*).

    Returns a stop at the crossing, or ABSENT if each one tried would make a day too late.
    """
    for _ in range(_CROSSINGS_TRIED):
        one = any_stop(base, rng)
        other = trip.near[one, below(rng, min(_CROSSING_BREADTH, trip.near.shape[1]))]
        day, next_day = base.day_of[one], base.day_of[other]
        if next_day < 0 or next_day == day:
            continue
        at, last = base.position[day, one], base.totals[day].last
        next_at, next_last = base.position[next_day, other], base.totals[next_day].last
        if at == last or next_at == 0 or next_at == next_last:
            continue
        # A round trip may as well be walked backwards, which makes its head the tail.
        back = trip.days[next_day].round_trip != 0 and not trip.timed and uniform(rng) < 0.5
        since = base.times[other].leave
        if back:
            since = base.totals[next_day].busy - since
        if abs(base.times[one].leave - since) > most_late:
            continue
        first, end = (1, next_at + 1) if back else (next_at, next_last)
        _take_stretch(trip, plan, base, day, at + 1, last)
        _take_stretch(trip, plan, base, next_day, first, end)
        settle(trip, plan)
        _put_stretch(trip, plan, one, base, next_day, first, end, back)
        _put_stretch(trip, plan, base.order[next_day, first - 1], base, day, at + 1, last, back)
        settle(trip, plan)
        return int(one)
    return ABSENT


@merged
def graft(trip: Trip, plan: Plan, base: Plan, donor: Plan, rng: RandomState, whole: bool) -> bool:
    """Make a day of `plan`, a copy of `base`, go a donor's way: all day, or between two stops."""
    source = below(rng, len(donor.days))
    order, last = donor.order[source], donor.totals[source].last
    if last < 2:
        return False
    first = 1 + below(rng, last - 1)
    for _ in range(last - 2):  # On to a leg that the base lacks.
        day = base.day_of[order[first]]
        position = base.position[max(day, 0)]
        if day == ABSENT or abs(position[order[first]] - position[order[first + 1]]) != 1:
            break
        first = 1 + first % (last - 1)
    end = min(last, first + 1 + int(math.exp(uniform(rng) * math.log(last))))
    if whole:
        first, end = 0, last
    day, most = source, 0
    for other in range(len(base.days)):
        shared = 0
        for at in range(max(first, 1), min(end + 1, last)):
            shared += base.day_of[order[at]] == other
        if shared > most:
            day, most = other, shared
    while first > 0 and base.day_of[order[first]] != day:
        first -= 1
    while end < last and base.day_of[order[end]] != day:
        end += 1
    head, tail = 0, base.totals[day].last
    if trip.days[day].round_trip and not trip.timed and uniform(rng) < 0.5:
        head, tail = tail, head
    leaves = base.position[day, order[first]] if first > 0 else head
    rejoins = base.position[day, order[end]] if end < last else tail
    _take_stretch(trip, plan, base, day, min(leaves, rejoins) + 1, max(leaves, rejoins))
    _take_stretch(trip, plan, donor, source, first + 1, end)
    settle(trip, plan)
    left = base.order[day, min(leaves, rejoins)]
    _put_stretch(trip, plan, left, donor, source, first + 1, end, leaves > rejoins)
    settle(trip, plan)
    return True
