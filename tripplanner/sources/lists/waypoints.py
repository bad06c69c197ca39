"""Places to see, from the waypoints of a GPX file."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from tripplanner.city.edits import OWN_POPULARITY, Edits, SightEdit, own_place
from tripplanner.city.geo import Bounds
from tripplanner.city.places import Sight
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.sources.lists.csv_cells import read_degrees, rounding_m
from tripplanner.sources.lists.gpx_points import Point, read_points
from tripplanner.sources.lists.imported import Imported, SightFinder, at_line, check_on_map
from tripplanner.sources.lists.nearby import Nearby
from tripplanner.text import tr


def read_waypoints(
    path: Path | str, sights: Iterable[Sight], bounds: Bounds, *, job: Job | None = None
) -> Imported:
    """Each waypoint becomes a place of one's own, unless it is a known sight.

    It is there because the user wants to see it, so a known sight is raised to the popularity that
    a new place would get. Sights in a day that this program exported are left as they are.
    """
    finder, job = SightFinder(sights), job or Job()
    nearby = Nearby(finder.by_id.values(), bounds, by_spot=True)
    points, turns = read_points(Path(path))
    problems, notes, matched, changes, own = [], [], {}, {}, {}
    if turns and points:
        notes.append(tr("Points that only mark the way are left out: {count}.").format(count=turns))
    elif turns:
        message = tr(
            "The file names no places: its points only mark the way. "
            "Name those where you want to stop, or add waypoints."
        )
        problems.append(message)
    for point in points:
        job.check()
        if point.role in ("start", "end", "board", "alight"):
            continue
        try:
            sight, note = _sight(point, finder, nearby, bounds)
        except BadInputError as error:
            problems.append(at_line(point.line, error))
            continue
        if sight.kind == "own" and not note:
            note = nearby.doubt(sight.name, sight.latlon)
        if note:
            notes.append(at_line(point.line, note))
        if sight.id not in finder.by_id:
            own[sight.id] = sight
            continue
        matched[sight.id] = sight
        if not point.role and sight.kind != "own" and sight.popularity < OWN_POPULARITY:
            changes[sight.id] = SightEdit(popularity=OWN_POPULARITY)
    edits = Edits(changes, tuple(own.values()))
    return Imported(edits, tuple(problems), tuple(matched), tuple(notes))


def _sight(point: Point, finder: SightFinder, nearby: Nearby, bounds: Bounds) -> tuple[Sight, str]:
    """With a note, if it is a guess."""
    if point.role and point.source in finder.by_id:
        return finder.by_id[point.source], ""
    if not point.lat or not point.lon:
        message = tr("“{name}” has no position. Give it both lat and lon.")
        raise BadInputError(message.format(name=point.name[:80]))
    position = read_degrees(point.lat), read_degrees(point.lon)
    if namesake := finder.named_near(point.name, position):
        return namesake, ""
    check_on_map(point.name or tr("Waypoint"), position, bounds)
    place = own_place(point.name, *position)
    if point.role and point.source.startswith("own/"):
        return replace(place, id=point.source), ""
    found = nearby.find(point.name, position, rounding_m(point.lat, point.lon))
    return found.sight or place, found.note
