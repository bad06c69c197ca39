"""GPX 1.1: numbered waypoints and for each day one track of one segment, or a route instead.

Never both, and never a segment for each leg: phone apps misdraw the one and cut the other short.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from itertools import accumulate, pairwise
from typing import TypeVar

from gpxpy.gpx import (
    GPX,
    GPXRoute,
    GPXRoutePoint,
    GPXTrack,
    GPXTrackPoint,
    GPXTrackSegment,
    GPXWaypoint,
)

from tripplanner import __version__
from tripplanner.city.geo import LatLon, distance_m
from tripplanner.export._waypoints import Waypoint, waypoints_by_day, with_day
from tripplanner.export.days import Days, day_titles, each_day, trip_credits, trip_facts, trip_title
from tripplanner.export.ride_words import has_times
from tripplanner.export.timetable import RowKind, rows
from tripplanner.export.wording import day_facts
from tripplanner.planning.itinerary import Itinerary, MealBreak, Segment

_Point = TypeVar("_Point", GPXWaypoint, GPXRoutePoint)

# Garmin's names, which most other apps understand too.
_SYMBOLS = {
    "start": "Flag, Green",
    "visited": "Pin, Blue",
    "passed": "Waypoint",
    "meal": "Restaurant",
    "end": "Flag, Red",
    "board": "Ground Transportation",
    "alight": "Ground Transportation",
}


def render(itinerary: Days, *, as_route: bool = False) -> bytes:
    days, gpx = each_day(itinerary), GPX()
    gpx.creator = f"Trip Planner {__version__}"
    gpx.name = trip_title(days)
    facts = day_facts(days[0]) if len(days) == 1 else trip_facts(days)
    gpx.description = "\n".join((*facts, *trip_credits(days)))
    each = zip(days, day_titles(days), waypoints_by_day(days), strict=True)
    for number, (day, name, points) in enumerate(each, 1):
        gpx.waypoints += [_point(GPXWaypoint, with_day(point, number, days)) for point in points]
        about = "\n".join(day_facts(day))
        if as_route:
            route = GPXRoute(name=name, description=about)
            # A device finds its own way between route points, and would detour to a passed sight.
            route.points = [_point(GPXRoutePoint, p) for p in points if p.role != "passed"]
            gpx.routes.append(route)
        else:
            track = GPXTrack(name=name, description=about)
            track.segments.append(GPXTrackSegment(_track_points(day)))
            gpx.tracks.append(track)
    return (gpx.to_xml(version="1.1") + "\n").encode("utf-8")


def _point(kind: type[_Point], waypoint: Waypoint) -> _Point:
    point = kind(
        round(waypoint.lat, 7),
        round(waypoint.lon, 7),
        time=waypoint.at and waypoint.at.astimezone(UTC),
        name=waypoint.name,
        description=waypoint.description,
        symbol=_SYMBOLS[waypoint.role],
        type=waypoint.role,
    )
    point.source = waypoint.place_id
    return point


def _track_points(itinerary: Itinerary) -> list[GPXTrackPoint]:
    segments = _without_guessed_waits(itinerary)
    timed = [point for segment in segments for point in _timed_path(segment, itinerary.meal)]
    timed = timed or [(itinerary.origin.latlon, itinerary.depart.timestamp())]
    distinct = [timed[0], *(b for a, b in pairwise(timed) if a[0] != b[0])]
    return [
        GPXTrackPoint(round(lat, 7), round(lon, 7), time=datetime.fromtimestamp(round(at), UTC))
        for (lat, lon), at in distinct
    ]


def _without_guessed_waits(itinerary: Itinerary) -> Iterator[Segment]:
    """A ride without a timetable is spread over its wait, so that no point tells a departure."""
    at_stop = {row.segment: row.begin for row in rows(itinerary) if row.kind is RowKind.RIDE}
    for segment in (segment for leg in itinerary.legs for segment in leg.segments):
        if segment.ride and not has_times(segment.ride):
            yield replace(segment, depart=at_stop.get(segment, segment.depart))
        else:
            yield segment


def _timed_path(segment: Segment, meal: MealBreak | None) -> Iterator[tuple[LatLon, float]]:
    """Each point with its POSIX time at an even pace, but for a meal along the way."""
    path, depart = segment.path, segment.depart.timestamp()
    arrive = max(segment.arrive.timestamp() - segment.parking_minutes * 60, depart)
    pause_at, pause = arrive, 0.0
    if meal is not None and depart <= meal.begin.timestamp() < meal.end.timestamp() <= arrive:
        pause_at, pause = meal.begin.timestamp(), meal.end.timestamp() - meal.begin.timestamp()
    along_m = list(accumulate((distance_m(a, b) for a, b in pairwise(path)), initial=0.0))
    for point, metres in zip(path, along_m, strict=False):
        at = depart + (arrive - depart - pause) * metres / (along_m[-1] or 1)
        yield point, at + pause if at > pause_at else at
