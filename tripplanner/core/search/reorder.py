"""Local search on the order of a tour: 2-opt and 3-opt, exact for one-way costs and windows."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.jit import inlined, lean_kernel, subkernel
from tripplanner.core.search.instance import Instance, Nodes
from tripplanner.core.search.tour import ABSENT, Tour, begin_time, retime

NOISE = 1e-11
"""Differences below this share of a sum come from floating point."""
_BREADTH = 5


class Agenda(NamedTuple):
    """The nodes whose legs have changed, which is where a shorter order may be found."""

    stack: Nodes
    listed: NDArray[np.bool_]
    size: NDArray[np.int64]
    spare: Nodes


def new_agenda(instance: Instance) -> Agenda:
    count = len(instance.nodes)
    stack, spare = np.zeros(count, np.uint32), np.zeros(count, np.uint32)
    return Agenda(stack, np.zeros(count, np.bool_), np.zeros(1, np.int64), spare)


@subkernel
def shorten(instance: Instance, tour: Tour, before: Tour, agenda: Agenda) -> None:
    """Improve the order around every leg that `before` does not have."""
    for at in range(tour.totals.last):
        left, right = tour.order[at], tour.order[at + 1]
        old_left, old_right = before.position[left], before.position[right]
        if abs(old_left - old_right) != 1 or min(old_left, old_right) == ABSENT:
            _note_leg(tour, agenda, at)
    while agenda.size[0] > 0:
        node = _take(agenda)
        for side in range(-1, 2, 2):
            if _improve_leg(instance, tour, agenda, tour.position[node], side):
                break


@lean_kernel
def polish(instance: Instance, tour: Tour, agenda: Agenda, span: int) -> None:
    """Try every reversal, and every move of up to three stops, within `span` positions."""
    improved = True
    while improved:
        improved = False
        for i in range(tour.totals.last - 2):
            for k in range(i + 2, min(i + span, tour.totals.last)):
                improved |= _rearrange(instance, tour, agenda, i, k, i + 2, i + 1, i + 1)
                for j in range(i + 1, k):
                    if min(j - i, k - j) <= 3:
                        improved |= _reconnect(instance, tour, agenda, i, j, k)
    while agenda.size[0] > 0:
        _take(agenda)


@subkernel
def _improve_leg(instance: Instance, tour: Tour, agenda: Agenda, at: int, side: int) -> bool:
    """Cut the leg on one side of a stop and join the stop to a nearer one, if a move allows it.

    Gains are estimated as if costs were symmetric; `_rearrange` has the last word.
    """
    order, travel, last = tour.order, instance.travel, tour.totals.last
    if not 0 <= at + side <= last:
        return False
    node, loose, cut, tried = order[at], order[at + side], min(at, at + side), 0
    for rank in range(instance.near.shape[1]):
        other = instance.near[node, rank]
        gain, other_at = travel[node, loose] - travel[node, other], tour.position[other]
        if gain <= 0 or tried == _BREADTH:
            break
        if other_at == ABSENT or abs(other_at - at) == 1:
            continue
        tried += 1
        for turn in range(1, -2, -2):
            freed_at = other_at + turn * side
            if not 0 <= freed_at <= last:
                continue
            freed = order[freed_at]
            i, j = min(cut, other_at, freed_at), max(cut, min(other_at, freed_at))
            opened = gain + travel[other, freed]
            closes_shorter = turn == 1 and opened > travel[freed, loose]
            if closes_shorter and _rearrange(instance, tour, agenda, i, j, i + 2, i + 1, i + 1):
                return True
            if _third_cut(instance, tour, agenda, i, j, freed, loose, opened, side, turn):
                return True
    return False


@inlined
def _third_cut(
    instance: Instance,
    tour: Tour,
    agenda: Agenda,
    i: int,
    j: int,
    freed: int,
    loose: int,
    gain: float,
    side: int,
    turn: int,
) -> bool:
    """With legs i and j cut, join `freed` to a near stop, and that stop's partner to `loose`."""
    travel, tried = instance.travel, 0
    freed_inside = i < tour.position[freed] <= j
    for rank in range(instance.near.shape[1]):
        other = instance.near[freed, rank]
        left, at = gain - travel[freed, other], tour.position[other]
        if left <= 0 or tried == _BREADTH:
            break
        if at == ABSENT:
            continue
        tried += 1
        same_part = (i < at <= j) == freed_inside
        for step in range(-1, 2, 2):
            # Any other choice would leave a closed loop beside the tour.
            whole = step == (-side if same_part else side) if turn == 1 else not same_part
            k = min(at, at + step)
            if not (whole and 0 <= k < tour.totals.last and i != k != j):
                continue
            partner = tour.order[at + step]
            if left + travel[other, partner] > travel[partner, loose] and _reconnect(
                instance, tour, agenda, min(i, k), max(i, min(j, k)), max(j, k)
            ):
                return True
    return False


@subkernel
def _reconnect(instance: Instance, tour: Tour, agenda: Agenda, i: int, j: int, k: int) -> bool:
    """Cut legs i < j < k, and try the four ways to join the pieces that change all three."""
    order, travel = tour.order, instance.travel
    old = travel[order[i], order[i + 1]] + travel[order[j], order[j + 1]]
    old += travel[order[k], order[k + 1]]
    for way in range(4):
        if way == 0:
            a, b, c, d = j + 1, k, i + 1, j
        elif way == 1:
            a, b, c, d = j + 1, k, j, i + 1
        elif way == 2:
            a, b, c, d = k, j + 1, i + 1, j
        else:
            a, b, c, d = j, i + 1, k, j + 1
        new = travel[order[i], order[a]] + travel[order[b], order[c]]
        new += travel[order[d], order[k + 1]]
        if new < old and _rearrange(instance, tour, agenda, i, a, b, c, d):
            return True
    return False


@subkernel
def _rearrange(
    instance: Instance, tour: Tour, agenda: Agenda, after: int, a: int, b: int, c: int, d: int
) -> bool:
    """Follow position `after` with the stops from a to b, then c to d, if shorter and on time."""
    order, travel = tour.order, instance.travel
    first_piece, last = abs(b - a) + 1, max(a, b, c, d)
    here, clock, old, new = order[after], tour.times[order[after]].leave, 0.0, 0.0
    source, step, passed = a, 1 if b > a else -1, 0
    for at in range(after + 1, last + 1):
        if at == after + 1 + first_piece:
            source, step = c, 1 if d > c else -1
        node = agenda.spare[at] = order[source]
        old += travel[order[at - 1], order[at]]
        new += travel[here, node]
        sight = instance.nodes[node]
        if 0 < sight.rank < passed:
            return False
        passed = max(passed, sight.rank)
        if instance.timed:
            clock = begin_time(instance, sight, clock + travel[here, node])
            if clock > sight.closes:
                return False
            clock += sight.visit
        here, source = node, source + step
    onward = travel[here, order[last + 1]]
    saved = old + travel[order[last], order[last + 1]] - (new + onward)
    late = instance.timed and clock + onward > tour.times[order[last + 1]].latest
    if late or saved <= NOISE * (new + onward):
        return False
    for at in range(after + 1, last + 1):
        order[at], tour.position[agenda.spare[at]] = agenda.spare[at], at
    tour.totals.travel -= saved
    tour.totals.busy -= saved
    if instance.timed:
        retime(instance, tour, after + 1, last)
    for leg in (after, after + first_piece, last):
        _note_leg(tour, agenda, leg)
    return True


@subkernel
def _note_leg(tour: Tour, agenda: Agenda, leg: int) -> None:
    for at in range(leg, leg + 2):
        node = tour.order[at]
        if not agenda.listed[node]:
            agenda.listed[node] = True
            agenda.stack[agenda.size[0]] = node
            agenda.size[0] += 1


@subkernel
def _take(agenda: Agenda) -> int:
    agenda.size[0] -= 1
    node: int = agenda.stack[agenda.size[0]]
    agenda.listed[node] = False
    return node
