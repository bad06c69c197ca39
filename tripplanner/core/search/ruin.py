"""Ways to break a tour up, and to cut an overfull one back until it fits."""

import math

import numpy as np

from tripplanner.core.jit import lean_kernel, subkernel
from tripplanner.core.search.instance import Instance
from tripplanner.core.search.limits import Limits, added, tally
from tripplanner.core.search.random_numbers import RandomState, below, uniform
from tripplanner.core.search.tour import ABSENT, Tour, begin_time, close_up, insert, measure

_LONGEST_GRAFT = 300
"""Mending a longer stretch would hold up the search, and Cancel, for a large part of a second."""


@subkernel
def remove_strings(
    instance: Instance, tour: Tour, rng: RandomState, centre: int, strings: int, longest: int
) -> None:
    """Remove runs of consecutive stops that pass near `centre`, but none that has a rank."""
    last = tour.totals.last
    for rank in range(-1, instance.near.shape[1]):
        at = tour.position[centre if rank < 0 else instance.near[centre, rank]]
        if strings == 0:
            break
        if 0 < at < last:
            length = 1 + below(rng, longest)
            first = at - below(rng, length)
            for gone in range(max(first, 1), min(first + length, last)):
                if instance.nodes[tour.order[gone]].rank == 0:
                    tour.position[tour.order[gone]] = ABSENT
            strings -= 1
    close_up(tour)


@subkernel
def graft(tour: Tour, base: Tour, donor: Tour, rng: RandomState) -> bool:
    """Make `tour`, a copy of `base`, go the donor's way between two stops that they share."""
    last = donor.totals.last
    first = below(rng, last)
    while first < last and _same_leg(base, donor, first):
        first += 1
    if first == last:
        return False
    end = min(last, first + int(math.exp(uniform(rng) * math.log(min(last, _LONGEST_GRAFT)))) + 1)
    while base.position[donor.order[first]] == ABSENT:
        first -= 1
    while end < last and (
        base.position[donor.order[end]] == ABSENT or not _same_leg(base, donor, end)
    ):
        end += 1
    leaves, rejoins = base.position[donor.order[first]], base.position[donor.order[end]]
    source, step = (first, 1) if leaves < rejoins else (end, -1)
    leaves, rejoins = min(leaves, rejoins), max(leaves, rejoins)
    if rejoins - leaves > _LONGEST_GRAFT:
        return False
    size = 0
    for at in range(base.totals.last + 1):
        node = base.order[at]
        tour.position[node] = ABSENT
        if not leaves < at < rejoins and not first < donor.position[node] < end:
            tour.order[size] = node
            size += 1
        if at == leaves:
            for taken in range(1, end - first):
                tour.order[size] = donor.order[source + step * taken]
                size += 1
    for at in range(size):
        tour.position[tour.order[at]] = at
    tour.totals.last = size - 1
    return True


@subkernel
def _same_leg(base: Tour, donor: Tour, leg: int) -> bool:
    left, right = base.position[donor.order[leg]], base.position[donor.order[leg + 1]]
    return bool(abs(left - right) == 1 and min(left, right) != ABSENT)


@lean_kernel
def force(instance: Instance, tour: Tour, node: int) -> None:
    """Insert `node` where it does least harm, whether or not it fits."""
    travel, sight = instance.travel, instance.nodes[node]
    best, least = 0, math.inf
    for leg in range(tour.totals.last):
        left, right = tour.order[leg], tour.order[leg + 1]
        harm = travel[left, node] + travel[node, right] - travel[left, right]
        if instance.timed:
            begin = begin_time(instance, sight, tour.times[left].leave + travel[left, node])
            arrival = min(begin, sight.closes) + sight.visit + travel[node, right]
            harm += max(begin - sight.closes, 0.0) + max(arrival - tour.times[right].latest, 0.0)
        if harm < least:
            best, least = leg, harm
    insert(instance, tour, node, best)


@lean_kernel
def trim(instance: Instance, limits: Limits, tour: Tour, limit: float, spared: int) -> None:
    """Drop the stops that give least for their time until none is late; `spared` goes last.

    Limits are met first. They stretch as `limit` stretches the budget.
    """
    order, travel = tour.order, instance.travel
    if limits.active:
        _meet_limits(instance, limits, tour, limit / instance.budget, spared)
    late = measure(instance, tour, limit)
    while late and tour.totals.last > 1:
        worst, most = 1, -math.inf
        top = min(late, tour.totals.last - 1)
        left, node = order[top], order[top + 1]
        there = travel[left, node]
        for at in range(top, 0, -1):
            left, node, right = order[np.uint64(at - 1)], left, node
            sight, there, onward = instance.nodes[node], travel[left, node], there
            saved = there + onward - travel[left, right] + sight.visit
            waste = -1e300 if node == spared else saved / sight.worth
            if waste > most:
                worst, most = at, waste
            if instance.timed:
                arrival = tour.times[left].leave + there
                if tour.times[node].leave > arrival + sight.visit:
                    break  # Time saved before a wait is only spent waiting.
        tour.position[order[worst]] = ABSENT
        close_up(tour)
        if len(limits.on_arcs):  # The leg that is left may be charged more than the two before.
            _meet_limits(instance, limits, tour, limit / instance.budget, spared)
        late = measure(instance, tour, limit)


@subkernel
def _meet_limits(
    instance: Instance, limits: Limits, tour: Tour, stretch: float, spared: int
) -> None:
    """Drop the stops that give least for their part in an excess. The tour then needs `measure`."""
    order = tour.order
    while tour.totals.last > 1:
        exceeded = tally(limits, tour, stretch)
        if exceeded < 0:
            break
        worst, most = 1, -math.inf
        for at in range(1, tour.totals.last):
            node = order[at]
            saved = added(limits, exceeded, node, order[at - 1], order[at + 1])
            waste = min(saved, -limits.room[exceeded]) / instance.nodes[node].worth
            if node == spared:
                waste = min(waste, 1e-300)
            if waste > most:
                worst, most = at, waste
        tour.position[order[worst]] = ABSENT
        close_up(tour)
