"""Places to see, from the waypoints of a GPX file."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np
from rapidfuzz import fuzz

from tripplanner.city.edits import OWN_POPULARITY, Edits, SightEdit, own_place
from tripplanner.city.geo import Bounds, LatLon, Projection
from tripplanner.city.places import Sight
from tripplanner.city.search import fold
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.sources._gpx_points import Point, read_points
from tripplanner.sources.csv_cells import read_degrees
from tripplanner.sources.imported import Imported, SightFinder, at_line, check_on_map
from tripplanner.text import tr

# How near a point must be to a sight to be that sight: with a name much like it, with no real
# name, and with quite another. The café beside a statue is not the statue.
_SIMILAR_M, _NAMELESS_M, _RENAMED_M = 60.0, 15.0, 2.0
_SIMILAR_PERCENT = 85
_PLACEHOLDER = re.compile(r"(wp|wpt|waypoint|point|poi|rpt)? ?[\d ]*")


def read_waypoints(
    path: Path | str, sights: Iterable[Sight], bounds: Bounds, *, job: Job | None = None
) -> Imported:
    """Each waypoint becomes a place of one's own, unless it is a known sight.

    It is there because the user wants to see it, so a known sight is raised to the popularity that
    a new place would get. Sights in a day that this program exported are left as they are.
    """
    finder, job = SightFinder(sights), job or Job()
    spots = _Spots(finder, bounds)
    problems, matched, changes, own = [], {}, {}, {}
    for point in read_points(Path(path)):
        job.check()
        if point.role in ("start", "end"):
            continue
        try:
            sight = _sight(point, finder, spots, bounds)
        except BadInputError as error:
            problems.append(at_line(point.line, error))
            continue
        if sight.id not in finder.by_id:
            own[sight.id] = sight
            continue
        matched[sight.id] = sight
        if not point.role and sight.kind != "own" and sight.popularity < OWN_POPULARITY:
            changes[sight.id] = SightEdit(popularity=OWN_POPULARITY)
    return Imported(Edits(changes, tuple(own.values())), tuple(problems), tuple(matched))


class _Spots:
    """Where the mapped sights and their entrances are."""

    def __init__(self, finder: SightFinder, bounds: Bounds) -> None:
        mapped = [sight for sight in finder.by_id.values() if sight.kind != "own"]
        spots = [(sight, spot) for sight in mapped for spot in (sight.latlon, *sight.entrances)]
        self._sights = [sight for sight, _ in spots]
        self._projection = Projection(*bounds.centre)
        self._metres = self._projection.to_metres(np.reshape([spot for _, spot in spots], (-1, 2)))

    def at(self, position: LatLon, name: str) -> Sight | None:
        apart_m = np.hypot(*(self._metres - self._projection.to_metres(position)).T)
        near = np.flatnonzero(apart_m <= _SIMILAR_M)
        nearest_first = [(apart_m[i], self._sights[i]) for i in near[apart_m[near].argsort()]]
        reach_m = _NAMELESS_M if _PLACEHOLDER.fullmatch(fold(name)) else _RENAMED_M
        similar = (sight for _, sight in nearest_first if _is_called_much_like(sight, name))
        on_the_spot = (sight for metres, sight in nearest_first if metres <= reach_m)
        return next(chain(similar, on_the_spot), None)


def _is_called_much_like(sight: Sight, name: str) -> bool:
    return bool(name) and any(
        fuzz.token_sort_ratio(fold(name), fold(other)) >= _SIMILAR_PERCENT
        for other in (sight.name, *sight.names.values())
    )


def _sight(point: Point, finder: SightFinder, spots: _Spots, bounds: Bounds) -> Sight:
    if point.role and point.source in finder.by_id:
        return finder.by_id[point.source]
    if not point.lat or not point.lon:
        message = tr("“{name}” has no position. Give it both lat and lon.")
        raise BadInputError(message.format(name=point.name[:80]))
    position = read_degrees(point.lat), read_degrees(point.lon)
    if namesake := finder.named_near(point.name, position):
        return namesake
    check_on_map(point.name or tr("Waypoint"), position, bounds)
    place = own_place(point.name, *position)
    if point.role and point.source.startswith("own/"):
        return replace(place, id=point.source)
    return spots.at(position, point.name) or place
