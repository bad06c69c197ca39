"""iCalendar: an event for setting out, for each visit, for the meal and for the last leg."""

import uuid
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from icalendar import Alarm, Calendar, Event

from tripplanner import __version__
from tripplanner.export._wording import numbered_title, one_line, time_span
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr

_REMINDER = timedelta(minutes=-10)


def render(itinerary: Itinerary, *, now: datetime | None = None) -> bytes:
    """Times are in UTC, which every calendar reads and no change of the clocks makes ambiguous."""
    calendar = Calendar()
    calendar.add("prodid", f"-//Trip Planner//Trip Planner {__version__}//EN")
    calendar.add("version", "2.0")
    for row, on_the_way in _entries(itinerary):
        event = _event(row, on_the_way, itinerary)
        event.add("dtstamp", (now or datetime.now(UTC)).astimezone(UTC))
        calendar.add_component(event)
    content: bytes = calendar.to_ical()
    return content


def _entries(itinerary: Itinerary) -> Iterator[tuple[Row, list[Row]]]:
    """Each event, with the rows that lead up to it."""
    on_the_way: list[Row] = []
    for row in rows(itinerary):
        if row.kind in (RowKind.TRAVEL, RowKind.PASSED, RowKind.WAIT):
            on_the_way.append(row)
            continue
        if row.kind is RowKind.DEPART:
            row = replace(row, title=tr("Leave {name}").format(name=row.title))
        elif row.kind is RowKind.ARRIVE:
            set_off = on_the_way[0].begin if on_the_way else row.begin
            row = replace(row, title=tr("Go to {name}").format(name=row.title), begin=set_off)
        yield row, on_the_way
        on_the_way = []


def _event(row: Row, on_the_way: list[Row], itinerary: Itinerary) -> Event:
    event = Event()
    # The same sight on the same day keeps its id, so importing a revised plan moves its event.
    identity = (
        itinerary.city_name,
        itinerary.depart.date(),
        row.kind.value,
        row.place and row.place.id,
    )
    event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, ascii(identity))))
    event.add("summary", numbered_title(row))
    event.add("dtstart", row.begin.astimezone(UTC))
    if row.end.timestamp() > row.begin.timestamp():
        event.add("dtend", row.end.astimezone(UTC))
    event.add("description", _description(row, on_the_way, itinerary.city_name))
    if row.place is not None:
        event.add("location", one_line(f"{row.place.name}, {itinerary.city_name}"))
        event.add("geo", (round(row.place.lat, 6), round(row.place.lon, 6)))
    if row.kind is RowKind.ARRIVE:
        event.add_component(_reminder(numbered_title(row)))
    return event


def _description(row: Row, on_the_way: list[Row], city_name: str) -> str:
    lines = [
        tr("{time}, local time in {city}").format(time=time_span(row), city=city_name),
        row.note,
    ]
    for step in on_the_way:
        passed = tr("Pass {name}").format(name=step.title)
        lines.append(f"{step.begin:%H:%M} {passed if step.kind is RowKind.PASSED else step.title}")
    return "\n".join(one_line(line) for line in lines if line)


def _reminder(text: str) -> Alarm:
    alarm = Alarm()
    alarm.add("action", "DISPLAY")
    alarm.add("description", text)
    alarm.add("trigger", _REMINDER)
    return alarm
