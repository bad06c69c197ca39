"""What runs between two moments, of all feeds together and on one clock."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import LatLon
from tripplanner.city.transit.feed import MAP_WAIT_SHARE, Feed, Pattern
from tripplanner.city.transit.ride import Ride, Timing, VehicleKind
from tripplanner.core.transit.network import NEVER, Ints, Service, without_overtaking
from tripplanner.core.transit.router import Hop

SLACK_S = 120
"""At the stop this long before the vehicle leaves."""
_FERRY_SLACK_S = 300
_INTERPOLATED_SLACK_S = 120
"""More, where the feed gives no time for the stop."""
_LONGEST_TRIP_DAYS = 2
_HALF_A_DAY_S = 12 * 3600


class Source(NamedTuple):
    feed: Feed
    pattern: Pattern
    calls: NDArray[np.intp]
    """Those of the pattern that the service makes."""
    stand_ins: Sequence[date | None]
    """By service day."""


class Told(NamedTuple):
    ride: Ride
    path: tuple[LatLon, ...]
    feed: Feed
    stand_in: date | None


class Timetable:
    """Times are seconds from the beginning of `span`, whose ends are Unix times.

    `numbers` gives, by feed and its stop, the router's number for it, or -1 to pass it by.
    """

    def __init__(
        self,
        feeds: Sequence[Feed],
        numbers: Sequence[Ints],
        span: tuple[int, int],
        *,
        step_free: bool = False,
        slack: bool = True,
    ) -> None:
        self.span, self._step_free, self._slack = span, step_free, slack
        self.from_map = all(feed.from_map for feed in feeds)
        self.services: list[Service] = []
        self._sources: list[Source] = []
        self._trips: list[Ints] = []
        """By service and trip: its source, its row in that pattern, and its service day."""
        alike = defaultdict[Hashable, list[tuple[Service, Ints]]](list)
        for feed, stops in zip(feeds, numbers, strict=True):
            for service, trips in self._of_feed(feed, stops):
                key = tuple(column.tobytes() for column in service[:3])
                if service.wait_s[0]:
                    key += ((service.arrive_s[0] - service.depart_s[0, 0]).tobytes(),)
                    key += (self._sources[trips[0, 0]].pattern.other_lines,)
                alike[key].append((service, trips))
        for parts in alike.values():
            self._merge(parts)

    def tell(self, hop: Hop) -> Told:
        source, row, day = self._trips[hop.service][hop.trip].tolist()
        feed, pattern, calls, stand_ins = self._sources[source]
        on, off = calls[[hop.board, hop.alight]].tolist()
        timings = {
            Timing.MAP: feed.from_map,
            Timing.FREQUENCY: pattern.headway_s[row],
            Timing.OTHER_WEEK: stand_ins[day],
            Timing.INTERPOLATED: not pattern.timed[[on, off]].all(),
        }
        ride = Ride(
            line=feed.lines[pattern.line],
            headsign=pattern.headsigns[on],
            from_stop=feed.stops[pattern.stops[on]],
            to_stop=feed.stops[pattern.stops[off]],
            stops=int(pattern.calls[off] - pattern.calls[on]),
            trip_id=None if feed.from_map else pattern.trip_ids[row],
            timing=next((key for key, holds in timings.items() if holds), Timing.SCHEDULED),
            every_minutes=round(int(pattern.headway_s[row]) / 60, 1) or None,
            other_lines=tuple(feed.lines[line].name for line in pattern.other_lines),
            feed_name=feed.name,
        )
        shape = pattern.shape[pattern.shape_rows[on] : pattern.shape_rows[off] + 1]
        points = ((lat, lon) for lat, lon in shape.round(7).tolist())
        path = ride.from_stop.latlon, *points, ride.to_stop.latlon
        return Told(ride, path, feed, stand_ins[day])

    def _of_feed(self, feed: Feed, numbers: Ints) -> Iterator[tuple[Service, Ints]]:
        zone = ZoneInfo(feed.timezone)
        first, last = (datetime.fromtimestamp(moment, zone).date() for moment in self.span)
        # On the eve of the clocks going forward, a service day begins before midnight.
        days = [first + timedelta(n) for n in range(-_LONGEST_TRIP_DAYS, (last - first).days + 2)]
        noons = np.array([datetime.combine(day, time(12), zone).timestamp() for day in days])
        zeros = (noons - _HALF_A_DAY_S - self.span[0]).astype(np.int32)
        running, stand_ins = zip(*map(feed.calendar.on, days), strict=True)
        runs, length = np.array(running), self.span[1] - self.span[0]
        for pattern in feed.patterns:
            on = runs[:, pattern.services]
            calls = np.flatnonzero(numbers[pattern.stops] >= 0)
            if len(calls) < 2 or not on.any():
                continue
            begins = pattern.depart_s[:, 0]
            spans = np.where(pattern.headway_s > 0, pattern.until_s - begins, 0)
            on &= zeros[:, None] + begins <= length
            on &= zeros[:, None] + pattern.arrive_s[:, -1] + spans >= 0
            day, row = np.nonzero(on & ~pattern.has_steps if self._step_free else on)
            share = MAP_WAIT_SHARE if feed.from_map else 1.0
            service = Service(
                numbers[pattern.stops[calls]],
                self._slack_s(feed, pattern)[calls],
                pattern.alights[calls],
                pattern.arrive_s[row][:, calls] + zeros[day, None],
                pattern.depart_s[row][:, calls] + zeros[day, None],
                np.ceil(share * pattern.headway_s[row]).astype(np.int32),
                spans[row],
            )
            trips = np.column_stack([np.full(len(row), len(self._sources)), row, day])
            self._sources.append(Source(feed, pattern, calls, stand_ins))
            for some in _by_speed(service):
                yield _taken(service, some), trips[some]

    def _slack_s(self, feed: Feed, pattern: Pattern) -> Ints:
        afloat = feed.lines[pattern.line].kind is VehicleKind.FERRY
        guessed = ~pattern.timed & (not feed.from_map)
        seconds = (_FERRY_SLACK_S if afloat else SLACK_S) + _INTERPOLATED_SLACK_S * guessed
        return np.where(pattern.boards, seconds * self._slack, NEVER).astype(np.int32)

    def _merge(self, parts: list[tuple[Service, Ints]]) -> None:
        services, origins = zip(*parts, strict=True)
        by_trip = map(np.concatenate, zip(*(service[3:] for service in services), strict=True))
        whole, trips = Service(*services[0][:3], *by_trip), np.concatenate(origins)
        for some in without_overtaking(whole.arrive_s, whole.depart_s):
            self.services.append(_taken(whole, some))
            self._trips.append(trips[some])


def _by_speed(service: Service) -> list[NDArray[np.intp]]:
    """The trips at fixed times, and those with a headway in groups that are equally quick."""
    groups = defaultdict[bytes, list[int]](list)
    for trip in np.flatnonzero(service.wait_s).tolist():
        groups[(service.arrive_s[trip] - service.depart_s[trip, 0]).tobytes()].append(trip)
    found = [np.flatnonzero(service.wait_s == 0), *map(np.array, groups.values())]
    return [trips for trips in found if len(trips)]


def _taken(service: Service, trips: NDArray[np.intp]) -> Service:
    return Service(*service[:3], *(column[trips] for column in service[3:]))
