"""The points of a day, named so that an app with only one kind of marker still tells them apart."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from tripplanner.export.days import of_day
from tripplanner.export.ride_words import ride_words
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.export.wording import day_facts, deadline_text, numbered_title, time_span
from tripplanner.plain import one_line
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary, Segment
from tripplanner.text import tr, tr_later

# Each role, with its name and its description.
_ROLES = {
    RowKind.DEPART: ("start", tr_later("Start: {name}"), tr_later("Leave at {time}.")),
    RowKind.VISIT: ("visited", "{name}", tr_later("Visit {time}. {note}")),
    RowKind.PASSED: (
        "passed",
        tr_later("{name} (passed)"),
        tr_later("Passed on the way at {time}, without a visit."),
    ),
    RowKind.MEAL: ("meal", "{name}", tr_later("Eat {time}. {note}")),
    RowKind.ARRIVE: ("end", tr_later("End: {name}"), tr_later("Arrive at {time}, with {note}.")),
}


@dataclass(frozen=True, kw_only=True)
class Waypoint:
    role: str
    """One of those in `_ROLES`, or "board" or "alight". Files keep it: never translated."""
    place_id: str
    name: str
    description: str
    lat: float
    lon: float
    at: datetime | None
    """None at the stops of an estimated ride."""


def waypoints(itinerary: Itinerary) -> list[Waypoint]:
    day, points = rows(itinerary), list[Waypoint]()
    fallbacks = {row.segment: row.title for row in day if row.kind is RowKind.FALLBACK}
    for row in day:
        if row.kind is RowKind.RIDE and row.segment:
            points += _stops(row.segment, fallbacks.get(row.segment, ""))
        elif point := _waypoint(row, itinerary):
            points.append(point)
    return points


def waypoints_by_day(days: Sequence[Itinerary]) -> list[list[Waypoint]]:
    """A sight has one point in the whole trip: its visit, or else where it is first passed."""
    told = {one_line(stop.sight.id) for day in days for stop in day.visits}
    found = []
    for day in days:
        points = [p for p in waypoints(day) if p.role != "passed" or p.place_id not in told]
        told.update(point.place_id for point in points if point.role == "passed")
        found.append(points)
    return found if len(days) > 1 else [waypoints(days[0])]


def with_day(point: Waypoint, number: int, days: Sequence[Itinerary]) -> Waypoint:
    """For a file that keeps all days' points in one list."""
    return replace(point, name=of_day(point.name, number, days))


def _stops(segment: Segment, fallback: str) -> Iterator[Waypoint]:
    ride, words = segment.ride, ride_words(segment)
    assert ride is not None
    for role, name, stop, call, at in (
        ("board", tr("Board {line}: {stop}"), ride.from_stop, words.on, segment.depart),
        ("alight", tr("Get off {line}: {stop}"), ride.to_stop, words.off, segment.arrive),
    ):
        yield Waypoint(
            role=role,
            place_id=one_line(stop.id),
            name=name.format(line=words.line, stop=call.stop),
            description=f"{words.text}\n{fallback if role == 'board' else ''}".strip(),
            lat=float(stop.lat),
            lon=float(stop.lon),
            at=None if ride.estimated else at,
        )


def _waypoint(row: Row, itinerary: Itinerary) -> Waypoint | None:
    if row.kind not in _ROLES or row.place is None:
        return None
    role, name, description = _ROLES[row.kind]
    if row.form is VisitForm.OUTSIDE:
        description = tr_later("Look {time}. {note}")
    lines = [one_line(tr(description).format(time=time_span(row), note=row.note))]
    # Many apps show no description of the file as a whole.
    if row.kind is RowKind.DEPART:
        lines += day_facts(itinerary)
    elif row.kind is RowKind.ARRIVE:
        lines.append(deadline_text(itinerary))
    return Waypoint(
        role=role,
        place_id=one_line(row.place.id),
        name=tr(name).format(name=numbered_title(row)),
        description="\n".join(lines),
        lat=float(row.place.lat),
        lon=float(row.place.lon),
        at=row.begin,
    )
