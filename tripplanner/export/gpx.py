"""GPX 1.1: numbered waypoints with one track of one segment, or with a route instead.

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
from tripplanner.export._waypoints import Waypoint, waypoints
from tripplanner.export.ride_words import has_times
from tripplanner.export.timetable import RowKind, rows
from tripplanner.export.wording import credit_lines, day_facts, day_title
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


def render(itinerary: Itinerary, *, as_route: bool = False) -> bytes:
    gpx = GPX()
    gpx.creator = f"Trip Planner {__version__}"
    gpx.name = day_title(itinerary)
    facts = "\n".join(day_facts(itinerary))
    gpx.description = "\n".join((facts, *credit_lines(itinerary)))
    points = waypoints(itinerary)
    gpx.waypoints = [_point(GPXWaypoint, point) for point in points]
    if as_route:
        route = GPXRoute(name=gpx.name, description=facts)
        # A device finds its own way between route points, and would detour to a passed sight.
        route.points = [_point(GPXRoutePoint, point) for point in points if point.role != "passed"]
        gpx.routes.append(route)
    else:
        track = GPXTrack(name=gpx.name, description=facts)
        track.segments.append(GPXTrackSegment(_track_points(itinerary)))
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
