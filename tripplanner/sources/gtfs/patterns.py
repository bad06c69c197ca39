"""Trips gathered into patterns, and cut to the city."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.transit.feed import Pattern
from tripplanner.job import Job
from tripplanner.sources.gtfs.calls import Calls, trip_starts
from tripplanner.sources.gtfs.frequencies import Period
from tripplanner.sources.gtfs.shapes import Course, course
from tripplanner.sources.gtfs.stops import Stops
from tripplanner.sources.gtfs.trips import Trip
from tripplanner.text import tr

_REPORT_EVERY = 20

_Times = NDArray[np.int32]


@dataclass(frozen=True, kw_only=True)
class PatternMaker:
    stops: Stops
    trips: list[Trip]
    calls: Calls
    services: dict[str, int]
    periods: dict[str, list[Period]]
    shapes: dict[str, NDArray[np.float64]]
    _courses: dict[tuple[str, bytes], Course] = field(default_factory=dict)

    def patterns(self, job: Job) -> Iterator[tuple[str, Pattern]]:
        """Each with its route's id. Stops are numbered as in `stops`, and the line not yet."""
        groups = self._groups(job)
        for done, (starts, length) in enumerate(groups):
            if done % _REPORT_EVERY == 0:
                job.report(tr("Laying out the lines"), done / len(groups))
            if pattern := self._pattern(np.add.outer(starts, np.arange(length))):
                yield self.trips[self.calls.trip[starts[0]]].route, pattern

    def _groups(self, job: Job) -> list[tuple[list[int], int]]:
        """Of trips that are alike: the rows at which they start, and their number of calls."""
        calls = self.calls
        timed = calls.depart_s >= 0
        columns = calls.stop, calls.place, calls.boards, calls.alights, calls.sign, timed
        groups: dict[tuple[str, str, str, bytes, int], list[int]] = defaultdict(list)
        for start, end in pairwise([*trip_starts(calls.trip).tolist(), len(calls.trip)]):
            job.check()
            trip = self.trips[calls.trip[start]]
            if self.periods.get(trip.id) != []:
                alike = b"".join([column[start:end].tobytes() for column in columns])
                groups[trip.route, trip.shape, trip.headsign, alike, end - start].append(start)
        return [(starts, key[-1]) for key, starts in groups.items()]

    def _pattern(self, rows: NDArray[np.intp]) -> Pattern | None:
        """`rows` of `calls`, by trip and call. None if it takes nobody anywhere in the city."""
        calls, stops = self.calls, self.calls.stop[rows[0]]
        kept = np.flatnonzero(self.stops.inside[stops])
        first = rows[0, kept]
        boards, alights = calls.boards[first], calls.alights[first]
        if not (np.logical_or.accumulate(boards)[:-1] & alights[1:]).any():
            return None
        numbers = calls.trip[rows[:, 0]]
        trip = self.trips[numbers[0]]
        way = self._course(trip.shape, stops)
        arrive_s, depart_s = _filled(calls.arrive_s[rows], calls.depart_s[rows], way)
        runs = np.array([(row, *run) for row, n in enumerate(numbers) for run in self._runs(n)])
        of_row, shift_s, headway_s, lasts_s = runs.astype(np.int32).T
        arrive_s, depart_s = (
            np.maximum(times[:, kept][of_row] + shift_s[:, None], 0)
            for times in (arrive_s, depart_s)
        )
        trips = [self.trips[number] for number in numbers[of_row].tolist()]
        headsign = trip.headsign or self.stops.stop(stops[-1]).name
        shape_rows = way.rows[kept]
        return Pattern(
            line=-1,
            stops=stops[kept],
            calls=calls.place[first],
            boards=boards,
            alights=alights,
            timed=calls.depart_s[first] >= 0,
            headsigns=tuple(calls.signs[sign] or headsign for sign in calls.sign[first].tolist()),
            shape_rows=shape_rows - shape_rows[0],
            shape=way.latlon[shape_rows[0] : shape_rows[-1] + 1].copy(),
            trip_ids=tuple(trip.id for trip in trips),
            services=np.array([self.services[trip.service] for trip in trips], np.int32),
            has_steps=np.array([trip.has_steps for trip in trips]),
            headway_s=headway_s.copy(),
            until_s=np.where(headway_s > 0, depart_s[:, 0] + lasts_s, 0).astype(np.int32),
            arrive_s=arrive_s,
            depart_s=depart_s,
        )

    def _runs(self, number: int) -> Iterator[tuple[int, int, int]]:
        """How much later than written the trip runs, at what headway, and for how long."""
        periods, origin_s = self.periods.get(self.trips[number].id), self.calls.origin_s[number]
        if periods is None:
            yield 0, 0, 0
        for period in periods or ():
            if period.exact:
                yield from ((start_s - origin_s, 0, 0) for start_s in period.departures_s)
            else:
                yield period.start_s - origin_s, period.headway_s, period.end_s - period.start_s

    def _course(self, shape: str, stops: NDArray[np.int32]) -> Course:
        key = shape, stops.tobytes()
        if key not in self._courses:
            self._courses[key] = course(self.stops.latlon[stops], self.shapes.get(shape))
        return self._courses[key]


def _filled(arrive_s: _Times, depart_s: _Times, way: Course) -> tuple[_Times, _Times]:
    """With each blank time worked out from the distance between the timed calls around it."""
    timed, blank = np.flatnonzero(depart_s[0] >= 0), np.flatnonzero(depart_s[0] < 0)
    if len(blank):
        following = np.searchsorted(timed, blank)
        before, after, along_m = timed[following - 1], timed[following], way.along_m
        share = (along_m[blank] - along_m[before]) / np.maximum(along_m[after] - along_m[before], 1)
        between_s = depart_s[:, before] + share * (arrive_s[:, after] - depart_s[:, before])
        arrive_s[:, blank] = depart_s[:, blank] = between_s.round()
    return arrive_s, depart_s
