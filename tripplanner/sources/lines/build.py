"""A feed from the map's routes: how long each hop takes, and how often a vehicle comes."""

import re
from collections import defaultdict
from itertools import chain
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.osm import OsmData
from tripplanner.city.transit.calendar import Calendar
from tripplanner.city.transit.feed import Feed, Pattern
from tripplanner.city.transit.ride import Line, TransitStop, VehicleKind
from tripplanner.job import Job
from tripplanner.sources.lines.hours import Hours, Window
from tripplanner.sources.lines.routes import Route, mapped_routes
from tripplanner.sources.lines.runs import Run
from tripplanner.sources.lines.sharing import shared_stretches
from tripplanner.sources.lines.shuttles import bare_routes
from tripplanner.sources.lines.stops import Stops
from tripplanner.sources.lines.tags import has_times, line_of, seconds

_DURATION_MARGIN = 1.1
_CREDIBLE = (0.3, 2.5)
"""A mapped duration, as a share of the estimate. Beyond this it is of some other trip."""
_MANY_VARIANTS = 4
_LETTERED = re.compile(r"\d+ ?[A-Za-z]")
_LONGEST_USUAL_S = 3600
_LONGEST_CROSSING_M = 10_000


def estimate_lines(data: OsmData, timezone: str, job: Job | None = None) -> Feed | None:
    """None if the map has nothing to ride."""
    stops, hours, feed = Stops(data), Hours(ZoneInfo(timezone), data.bounds.centre), _Parts()
    for route in chain(mapped_routes(data, stops), bare_routes(data, stops)):
        if job is not None:
            job.check()
        if (
            route.runs
            and not _is_excursion(route)
            and (windows := hours.windows(route.tags, route.vehicle.hours, _usual_headway_s(route)))
        ):
            for run in route.runs:
                feed.add(route, run, windows)
    if not feed.patterns:
        return None
    lines = tuple(feed.lines)
    shared = (one for alike in feed.alike.values() for one in shared_stretches(alike, lines))
    return Feed(
        name="OpenStreetMap",
        timezone=timezone,
        stops=tuple(stop for _, stop in feed.stops.values()),
        lines=lines,
        patterns=(*feed.patterns.values(), *shared),
        calendar=Calendar.weekly(np.array(list(feed.services), dtype=np.bool_)),
        from_map=True,
    )


def _is_excursion(route: Route) -> bool:
    """A long voyage is seldom made every hour, or all year."""
    if route.vehicle.kind is not VehicleKind.FERRY or has_times(route.tags):
        return False
    return any(np.diff(run.along_m).max() > _LONGEST_CROSSING_M for run in route.runs)


def _usual_headway_s(route: Route) -> float:
    usual_s = 60 * route.vehicle.every_minutes
    # A line's vehicles are shared among its variants, and some variants are rare.
    shared = route.variants > _MANY_VARIANTS or _LETTERED.fullmatch(route.tags.get("ref", ""))
    is_rare = shared and route.vehicle.kind is VehicleKind.BUS
    return min(2 * usual_s, _LONGEST_USUAL_S) if is_rare else usual_s


def _times_s(route: Route, run: Run, calls: NDArray[np.int32]) -> NDArray[np.int32]:
    """From the first call."""
    vehicle = route.vehicle
    times_s = (run.along_m - run.along_m[0]) * 3.6 / vehicle.speed_kmh
    times_s += (calls - calls[0]) * vehicle.stop_s
    stated_s = seconds(route.tags.get("duration", ""))
    if stated_s and route.whole and _CREDIBLE[0] < stated_s / times_s[-1] < _CREDIBLE[1]:
        times_s *= _DURATION_MARGIN * stated_s / times_s[-1]
    return np.asarray(np.ceil(times_s), dtype=np.int32)


class _Parts:
    """Each numbered in the order in which it came."""

    def __init__(self) -> None:
        self.stops: dict[str, tuple[int, TransitStop]] = {}
        self.lines: dict[Line, int] = {}
        self.services: dict[tuple[bool, ...], int] = {}
        self.patterns: dict[object, Pattern] = {}
        """Variants that differ only beyond the map's edge are one."""
        self.alike = defaultdict[object, list[Pattern]](list)
        """The patterns that may share a wait, by their vehicle and hours."""

    def add(self, route: Route, run: Run, windows: tuple[Window, ...]) -> None:
        boards = [call.boards for call in run.calls[:-1]] + [False]
        alights = [False] + [call.alights for call in run.calls[1:]]
        if not any(boards) or not any(alights[boards.index(True) + 1 :]):
            return
        first, last = run.calls[0].stop.name, run.calls[-1].stop.name
        named = line_of(route.tags, route.vehicle.kind, (first, last))
        line = self.lines.setdefault(named, len(self.lines))
        stops = [self.stops.setdefault(c.stop.id, (len(self.stops), c.stop))[0] for c in run.calls]
        headsign = last if route.headsign is None else route.headsign
        key = (line, *stops, *boards, *alights, headsign, windows)
        if key in self.patterns:
            return
        calls = np.cumsum([1 + call.skipped for call in run.calls], dtype=np.int32) - 1
        _, begin_s, end_s, headway_s = zip(*windows, strict=True)
        times_s = np.array(begin_s, np.int32)[:, None] + _times_s(route, run, calls)
        services = [self.services.setdefault(w.weekdays, len(self.services)) for w in windows]
        self.patterns[key] = Pattern(
            line=line,
            stops=np.array(stops, np.int32),
            calls=calls,
            boards=np.array(boards),
            alights=np.array(alights),
            timed=np.ones(len(stops), np.bool_),
            headsigns=(headsign,) * len(stops),
            shape_rows=run.shape_rows,
            shape=run.shape,
            trip_ids=("",) * len(windows),
            services=np.array(services, np.int32),
            has_steps=np.full(len(windows), route.tags.get("wheelchair") == "no"),
            headway_s=np.array(headway_s, np.int32),
            until_s=np.array(end_s, np.int32),
            arrive_s=times_s,
            depart_s=times_s,
        )
        if named.kind is not VehicleKind.BUS:  # Too many bus lines on a map are rare or gone.
            self.alike[named.kind, windows].append(self.patterns[key])
