"""Greedy insertion: fill a tour with the nodes that give most for the time and limits they use."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.jit import inlined, lean_kernel, subkernel
from tripplanner.core.search.instance import Instance, Records
from tripplanner.core.search.limits import Limits, has_room, spend, tally, toll_between
from tripplanner.core.search.tour import ABSENT, Tour, begin_time, insert

_OFFER = np.dtype([("node", "u4"), ("after", "u4"), ("cost", "f8"), ("weight", "f8")])
"""A node on offer: the stop it fits best behind, the time that adds, and how much it is wanted."""

_SHORT_TOUR = 40
"""Up to this length, trying every leg is as quick as finding the legs nearby."""
_NEAR_STOPS = 4


def new_offers(instance: Instance, nodes: Sequence[int] | NDArray[np.intp]) -> Records:
    offers = np.zeros(len(nodes), _OFFER)
    offers["node"] = nodes
    offers["weight"] = instance.nodes["worth"][offers["node"]]
    return offers


def fill_with(
    instance: Instance, limits: Limits, tour: Tour, nodes: Sequence[int] | NDArray[np.intp]
) -> None:
    """Insert as many of `nodes` as fit."""
    fill(
        instance, limits, tour, new_offers(instance, nodes), len(nodes), 1e-9 * instance.budget, 1.0
    )


@lean_kernel
def fill(
    instance: Instance,
    limits: Limits,
    tour: Tour,
    offers: Records,
    count: int,
    overhead: float,
    thrift: float,
) -> None:
    """Insert from the first `count` offers, by weight / (cost + overhead), until none fits.

    Under limits, the cost includes `thrift` times their price. They stretch as the budget does.
    Each offer remembers its best leg, so a step looks only at the two legs that are new.
    """
    if limits.active:
        tally(limits, tour, tour.totals.limit / instance.budget)
        count = _within_room(limits, offers, count)
    count = quote(instance, tour, offers, count)
    while count > 0:
        choice, top = 0, -1.0
        for index in range(count):
            cost = offers[index].cost
            if limits.active:
                toll = _toll(instance, limits, tour, offers[index])
                cost = offers[index].cost + thrift * toll
            appeal = offers[index].weight / (max(cost, 0.0) + overhead)
            if appeal > top:
                choice, top = index, appeal
        offer = offers[choice]
        if offer.cost == math.inf:
            return  # The limits on arcs allow none of them.
        node, left, promised = offer.node, offer.after, offer.cost
        right = tour.order[tour.position[left] + 1]
        if _cost_between(instance, tour, node, left, right, math.inf) > promised:
            # Its leg has been split, or is too tight by now.
            _find_leg(instance, tour, offer)
            if offer.cost > tour.totals.limit - tour.totals.busy:
                count = withdraw(offers, choice, count)
        elif promised > tour.totals.limit - tour.totals.busy:
            count = withdraw(offers, choice, count)
        else:
            insert(instance, tour, node, tour.position[left])
            count = withdraw(offers, choice, count)
            if limits.active:
                spend(limits, node, left, right)
                count = _within_room(limits, offers, count)
            count = _requote(instance, tour, offers, count, node)


@lean_kernel
def quote(instance: Instance, tour: Tour, offers: Records, count: int) -> int:
    """Find each offer's best leg. Those that fit move to the front; returns how many they are."""
    for index in range(count - 1, -1, -1):
        offer = offers[index]
        offer.cost = math.inf
        if tour.position[offer.node] == ABSENT:
            _find_leg(instance, tour, offer)
        if offer.cost > tour.totals.limit - tour.totals.busy:
            count = withdraw(offers, index, count)
    return count


@subkernel
def _within_room(limits: Limits, offers: Records, count: int) -> int:
    for index in range(count - 1, -1, -1):
        if not has_room(limits, offers[index].node):
            count = withdraw(offers, index, count)
    return count


@inlined
def _toll(instance: Instance, limits: Limits, tour: Tour, offer: Records) -> float:
    """The price of an offer. If a limit on arcs forbids its leg, it moves to the next best."""
    order, node = tour.order, offer.node
    if offer.cost == math.inf:
        return 0.0
    toll = toll_between(limits, node, offer.after, order[tour.position[offer.after] + 1])
    if toll < math.inf:
        return toll
    offer.cost, toll = math.inf, 0.0
    for at in range(tour.totals.last):
        there = toll_between(limits, node, order[at], order[at + 1])
        if there < math.inf:
            cost = _cost_between(instance, tour, node, order[at], order[at + 1], offer.cost)
            if cost < offer.cost:
                offer.cost, offer.after, toll = cost, order[at], there
    return toll


@subkernel
def _requote(instance: Instance, tour: Tour, offers: Records, count: int, new: int) -> int:
    left, right = tour.order[tour.position[new] - 1], tour.order[tour.position[new] + 1]
    room = tour.totals.limit - tour.totals.busy
    for index in range(count - 1, -1, -1):
        offer = offers[index]
        _consider(instance, tour, offer, left, new)
        _consider(instance, tour, offer, new, right)
        if offer.cost > room:
            count = withdraw(offers, index, count)
    return count


@subkernel
def _find_leg(instance: Instance, tour: Tour, offer: Records) -> None:
    order, last, node = tour.order, tour.totals.last, instance.nodes[offer.node]
    offer.cost = math.inf
    if node.visit > tour.totals.limit - tour.totals.busy:
        return
    found = 0
    if last > _SHORT_TOUR and not instance.timed:
        for rank in range(instance.near.shape[1]):
            at = tour.position[instance.near[offer.node, rank]]
            if at != ABSENT:
                for leg in range(max(at - 1, 0), min(at + 1, last)):
                    _consider(instance, tour, offer, order[leg], order[leg + 1])
                found += 1
                if found == _NEAR_STOPS:
                    break
    if found:
        return
    right = order[0]
    for at in range(1, last + 1):
        left, right = right, order[at]
        if instance.timed:
            leave = tour.times[left].leave
            if leave > node.closes:
                break
            if max(leave, node.opens) + node.visit > tour.times[right].latest:
                continue
        _consider(instance, tour, offer, left, right)


@inlined
def _consider(instance: Instance, tour: Tour, offer: Records, left: int, right: int) -> None:
    cost = _cost_between(instance, tour, offer.node, left, right, offer.cost)
    if cost < offer.cost:
        offer.cost, offer.after = cost, left


@inlined
def _cost_between(
    instance: Instance, tour: Tour, node: int, left: int, right: int, cutoff: float
) -> float:
    """The time that `node` adds between two stops; infinite from `cutoff` up, or if late."""
    sight = instance.nodes[node]
    there, onward = instance.travel[left, node], instance.travel[node, right]
    cost: float = there + onward - instance.travel[left, right] + sight.visit
    if cost >= cutoff:
        return math.inf
    if instance.timed:
        begin = begin_time(instance, sight, tour.times[left].leave + there)
        if begin > sight.closes or begin + sight.visit + onward > tour.times[right].latest:
            return math.inf
    return cost


@subkernel
def withdraw(offers: Records, index: int, count: int) -> int:
    """Move an offer behind those still open, where a later `fill` finds it again."""
    gone, kept = offers[index], offers[count - 1]
    gone.node, kept.node = kept.node, gone.node
    gone.weight, kept.weight = kept.weight, gone.weight
    gone.after, gone.cost = kept.after, kept.cost
    return count - 1
