"""Times between places whatever the time of day: typical ones to search on, least ones to prove."""

from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.streets.caches import Recent
from tripplanner.core.transit.network import NEVER, Service
from tripplanner.core.transit.router import Taste
from tripplanner.core.transit.sweeps import Costs, Edges, least_by_riding, min_plus, relax
from tripplanner.job import Job
from tripplanner.planning.transit.stops import Seconds, Stops

_WAIT_SHARE = 0.55
"""Of the mean gap between vehicles; over a half, as those of several lines come unevenly."""
_LONGEST_WAIT_S = 25 * 60
"""A rare service is worth trying: the day may happen to meet it."""
_LEAST_TRIPS = 1e-9
_NEAREST_STOPS = 32
_SOURCES_AT_ONCE = 128
_TYPICAL_RIDES = 2
_MOST_ENDS = 32


class Estimates:
    """For the services of one timetable, between two of its times. All in seconds."""

    def __init__(self, stops: Stops, services: Sequence[Service], span: tuple[int, int]) -> None:
        self._stops, self._span = stops, span
        self._of_ends: Recent[Seconds] = Recent(_MOST_ENDS)
        rides = [_direct_rides(service, span) for service in services]
        self._rides = np.hstack([np.empty((6, 0)), *(part for part in rides if part is not None)])

    @property
    def anything_runs(self) -> bool:
        return self._rides.size > 0

    def typical(self, access: Seconds, egress: Seconds, taste: Taste, job: Job) -> Costs:
        """Of the best way with a ride, from each row of `access` to each of `egress`."""
        weight, changes, count = 1 + taste.walk_weight, self._stops.changes, len(self._stops.stops)
        change_s = changes.seconds + taste.walk_weight * changes.walked_s + taste.change_s
        changing = Edges.of(changes.source, changes.target, change_s, changes.walked_s)
        nearest = np.argsort(egress, axis=1)[:, :_NEAREST_STOPS]
        place, stop = np.arange(len(egress)).repeat(nearest.shape[1]), nearest.ravel()
        leaving = Edges.of(stop, place, weight * egress[place, stop], egress[place, stop])
        found = Costs.none(len(access), len(egress))
        for first in range(0, len(access), _SOURCES_AT_ONCE):
            job.check()
            rows = slice(first, first + _SOURCES_AT_ONCE)
            walked = np.ascontiguousarray(access[rows].T)
            ready, sources = Costs(np.float32(weight) * walked, walked), walked.shape[1]
            arrived, there = Costs.none(count, sources), Costs.none(len(egress), sources)
            for ride in range(_TYPICAL_RIDES):
                if ride:
                    relax(arrived, changing, ready)
                relax(ready, self._typical_rides, arrived)
            relax(arrived, leaving, there)
            found.cost[rows], found.walked[rows] = there.cost.T, there.walked.T
        return found

    def least(self, access: Seconds, egress: Seconds, job: Job) -> Seconds:
        """No way with a ride is quicker, nor is one that calls at some other place in between."""
        if len(access) == 1:
            by_stop = self._of_one(access, leaving=True) + egress
            return np.asarray(by_stop.min(axis=1, initial=np.inf))[None]
        if len(egress) == 1:
            by_stop = self._of_one(egress, leaving=False) + access
            return np.asarray(by_stop.min(axis=1, initial=np.inf))[:, None]
        found, onward = np.empty((len(access), len(egress)), np.float32), egress.T.copy()
        rides = self._least_rides(forwards=True)
        for first in range(0, len(access), _SOURCES_AT_ONCE):
            job.check()
            rows = slice(first, first + _SOURCES_AT_ONCE)
            arrived = least_by_riding(access[rows], rides, self._stops.between)
            found[rows] = min_plus(arrived, onward)
        return found

    def _of_one(self, walks: Seconds, *, leaving: bool) -> Seconds:
        """By riding, from an end of the day to each stop, or back."""

        def find() -> Seconds:
            between = self._stops.between if leaving else self._stops.between_backwards
            return least_by_riding(walks, self._least_rides(forwards=leaving), between)

        return self._of_ends.get((walks.tobytes(), leaving), find)

    def _least_rides(self, *, forwards: bool) -> Seconds:
        """Made anew each time: that is quick, and the table may be large."""
        source, target = self._rides[:2].astype(np.intp)[:: 1 if forwards else -1]
        table = np.full_like(self._stops.between, np.inf)
        np.minimum.at(
            table.ravel(), source * len(table) + target, self._rides[2].astype(np.float32)
        )
        return table

    @cached_property
    def _typical_rides(self) -> Edges:
        """Whichever vehicle comes first is taken, so lines between the same stops share a wait."""
        source, target, _, usual, trips, wait = self._rides
        count = len(self._stops.stops)
        pairs, pair = np.unique((source * count + target).astype(np.int64), return_inverse=True)
        total = np.maximum(np.bincount(pair, trips, len(pairs)), _LEAST_TRIPS)
        gap = (self._span[1] - self._span[0]) / total
        cost = np.bincount(pair, trips * usual, len(pairs)) / total
        cost = np.where(total < 1, np.inf, cost + np.minimum(_WAIT_SHARE * gap, _LONGEST_WAIT_S))
        np.minimum.at(cost, pair[wait > 0], (usual + wait)[wait > 0])
        source, target = np.divmod(pairs, max(count, 1))
        return Edges.of(source, target, cost, np.zeros(len(cost), np.float32))


def _direct_rides(service: Service, span: tuple[int, int]) -> NDArray[np.float64] | None:
    """A column for each ride: its two stops, its least and usual time with the slack, and either
    how many trips make it or, for those with a headway, the rest of the wait."""
    first, last = service.depart_s[:, 0], service.depart_s[:, -1] + service.span_s
    running = (first <= span[1]) & (last >= span[0])
    if not running.any():
        return None
    on, off = _pairs(len(service.stops))
    allowed = (service.slack_s[on] < NEVER) & service.alights[off]
    on, off = on[allowed], off[allowed]
    runs = service.arrive_s[running][:, off] - service.depart_s[running][:, on]
    slack, waits = service.slack_s[on], service.wait_s[running]
    least, usual = runs.min(axis=0) + np.maximum(slack, waits.min()), runs.mean(axis=0) + slack
    wait = np.maximum(waits.mean() - slack, 1) if waits[0] else np.zeros(len(on))
    trips = np.full(len(on), 0 if waits[0] else len(waits))
    return np.array([service.stops[on], service.stops[off], least, usual, trips, wait])


@cache
def _pairs(calls: int) -> tuple[NDArray[np.intp], ...]:
    return np.triu_indices(calls, 1)
