"""Cuts that keep a chain of days from spending more than a day between two nights."""

import numpy as np

from tripplanner.core.bound.connectivity import nearest_place
from tripplanner.core.bound.cuts import Cut, Flow
from tripplanner.core.bound.kernels import cut_off_from_start
from tripplanner.core.bound.network import START, Floats, Mask, Network

_VIOLATION = 0.005
"""As a share of the longest stretch."""


def day_length_cuts(network: Network, flow: Flow) -> list[Cut]:
    """The time spent within a set of sights must fit into the stretches that pass through it.

    Let each sight send its time to the nights, along arcs that carry at most the room of the
    sight that they leave. What cannot be sent lies in such a set.
    """
    if network.room is None:
        return []
    is_night = np.isinf(network.room)
    room = np.where(is_night, 0, network.room)
    support = np.flatnonzero((flow.visited > 0) | is_night)
    place = np.where(is_night, START, np.searchsorted(support, np.arange(len(network))))
    source = len(support)
    capacity = np.zeros((source + 1, source + 1))
    half_way = flow.amounts * network.cost[flow.tails, flow.heads] / 2
    capacity[source, :source] = (flow.visited * network.visit)[support]
    for here, there in ((flow.tails, flow.heads), (flow.heads, flow.tails)):
        np.add.at(capacity, (place[here], place[there]), flow.amounts * room[here] + half_way)
        np.add.at(capacity[source], place[here], half_way)
    capacity[source, START] = 0
    least = _VIOLATION * 2 * room.max()
    rows, neighbour = np.nonzero(capacity + capacity.T)
    first = np.searchsorted(rows, np.arange(source + 2))
    side = np.empty(source + 1, dtype=bool)
    demand = capacity[source].sum() - least
    if not cut_off_from_start(first, neighbour.copy(), capacity, source, demand, side):
        return []
    return [_fits(network, room, side[nearest_place(network, support)] & ~is_night)]


def _fits(network: Network, room: Floats, inside: Mask) -> Cut:
    """A visit is the end of a stretch twice, less once for each of its arcs within the set."""
    weight = np.where(inside, network.visit - 2 * room, 0)
    return Cut(inside.astype(np.int16), weight, 1e-9, timed=True)
