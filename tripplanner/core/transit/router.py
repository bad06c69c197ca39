"""Journeys by the timetable, from some stops to some others."""

from typing import NamedTuple

import numpy as np

from tripplanner.core.transit import rounds
from tripplanner.core.transit.network import NEVER, Ints, Network

_LABELS_PER_STOP = 8


class Taste(NamedTuple):
    """What a journey costs besides its time. By default nothing: the earliest arrival is best."""

    walk_weight: float = 0.0
    """Seconds for each second on foot."""
    change_s: int = 0
    most_rides: int = 100


class Hop(NamedTuple):
    """One ride. Its trip and calls are numbered within its service."""

    service: int
    trip: int
    board: int
    alight: int
    from_stop: int
    to_stop: int
    depart_s: int
    arrive_s: int


class Journey(NamedTuple):
    hops: tuple[Hop, ...]
    arrive_s: int
    walked_s: int


class TransitRouter:
    """For one thread at a time. `access_s` and `egress_s` are by stop, `NEVER` for no way."""

    def __init__(self, net: Network) -> None:
        self._net, self._stop_count = net, len(net.first_service) - 1
        self._work = rounds.workspace(net, _LABELS_PER_STOP * self._stop_count + 1)
        self._query = np.zeros(1, rounds.QUERY)

    def journey(
        self,
        access_s: Ints,
        egress_s: Ints,
        depart_s: int,
        taste: Taste,
        latest_s: int = NEVER - 1,
        most_cost_s: int = NEVER,
    ) -> Journey | None:
        """The one of least cost, which is its time of arrival and what `taste` adds."""
        number = self._search(access_s, egress_s, depart_s, taste, latest_s, most_cost_s)
        if number == rounds.NONE:
            return None
        net, labels, hops = self._net, self._work.labels, []
        walked = int(labels[number]["walked"])
        while number != rounds.NONE:
            time, _, _, stop, parent, _, service, trip, shift, board, alight = labels[number].item()
            trips = net.first_trip[service + 1] - net.first_trip[service]
            leaves = int(net.depart_s[net.first_time[service] + board * trips + trip]) + shift
            from_stop, number = labels[parent].item()[3:5]
            hops.append(Hop(service, trip, board, alight, from_stop, stop, leaves, time))
        last_walk = int(egress_s[hops[0].to_stop])
        return Journey(tuple(hops[::-1]), hops[0].arrive_s + last_walk, walked + last_walk)

    def earliest_arrivals(self, access_s: Ints, depart_s: int, latest_s: int = NEVER - 1) -> Ints:
        """By stop, when a vehicle first sets one down there."""
        nowhere = np.full(self._stop_count, NEVER, dtype=np.int32)
        self._search(access_s, nowhere, depart_s, Taste(), latest_s, NEVER)
        work, arrived = self._work, slice(self._stop_count, None)
        times = work.labels["time"][work.bags[arrived, 0]]
        return np.where(work.sizes[arrived] > 0, times, nowhere)

    def _search(
        self, access_s: Ints, egress_s: Ints, depart: int, taste: Taste, latest: int, cost: int
    ) -> int:
        query = depart, latest, cost, taste.change_s, taste.most_rides, taste.walk_weight, 0, 0
        while True:
            self._query[0] = query
            found = rounds.search(self._net, self._work, access_s, egress_s, self._query)
            if found != rounds.FULL:
                return found
            self._work = rounds.workspace(self._net, 2 * len(self._work.labels))
