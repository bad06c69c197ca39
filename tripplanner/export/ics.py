"""iCalendar: events for leaving, each visit and ride, the meal, the last leg and the train."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from icalendar import Alarm, Calendar, Event
from icalendar.prop import vInline

from tripplanner import __version__
from tripplanner.city.places import Place
from tripplanner.export.days import Days, each_day
from tripplanner.export.ride_words import line_text
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.export.wording import (
    day_facts,
    deadline_text,
    full_name,
    names,
    numbered_title,
    row_title,
    time_span,
)
from tripplanner.plain import decimal_text, one_line
from tripplanner.planning.itinerary import Itinerary
from tripplanner.storage.revision import next_revision
from tripplanner.text import tr

_REMINDER = timedelta(minutes=-10)
_EVENT_KINDS = (RowKind.DEPART, RowKind.VISIT, RowKind.MEAL, RowKind.ARRIVE)


@dataclass(frozen=True, kw_only=True)
class _Entry:
    identity: tuple[str, str | None]
    """With the city and the date, the event's id: importing a revised plan moves the event."""
    title: str
    begin: datetime
    end: datetime
    lines: list[str]
    place: Place | None
    reminds: bool = False


def render(itinerary: Days, *, now: datetime | None = None) -> bytes:
    """Times are in UTC, which every calendar reads and no change of the clocks makes ambiguous."""
    calendar = Calendar()
    calendar.add("prodid", f"-//Trip Planner//Trip Planner {__version__}//EN")
    calendar.add("version", "2.0")
    stamp = (now or datetime.now(UTC)).astimezone(UTC)
    # A calendar replaces an event only by one of a higher sequence, and which of the earlier
    # exports it holds cannot be known. So each export is a revision of every event.
    sequence = next_revision(stamp)
    for event in _events(each_day(itinerary)):
        event.add("dtstamp", stamp)
        event.add("last-modified", stamp)
        event.add("sequence", sequence)
        calendar.add_component(event)
    content: bytes = calendar.to_ical()
    return content


def _events(days: Sequence[Itinerary]) -> Iterator[Event]:
    """A day that ends at the hotel, with more to follow, has no deadline to keep."""
    for number, day in enumerate(days, 1):
        entries = list(_entries(day))
        if number < len(days) and day.round_trip:
            entries = [replace(e, reminds=False) for e in entries if e.identity[0] != "deadline"]
        # Two outings on one date must not share their events' ids.
        twins = sum(other.depart.date() == day.depart.date() for other in days[: number - 1])
        yield from (_event(entry, day, twins) for entry in entries)


def _entries(itinerary: Itinerary) -> Iterator[_Entry]:
    on_the_way: list[Row] = []
    for row in rows(itinerary):
        if row.kind in _EVENT_KINDS:
            if row.kind is not RowKind.ARRIVE and any(r.kind is RowKind.RIDE for r in on_the_way):
                yield _journey(row, on_the_way, itinerary)
                on_the_way = []
            yield _entry(row, on_the_way, itinerary)
            on_the_way = []
        else:
            on_the_way.append(row)
    if itinerary.destination is not None:
        yield _Entry(
            identity=("deadline", None),
            title=f"{deadline_text(itinerary)} · {full_name(itinerary.destination)}",
            begin=itinerary.deadline,
            end=itinerary.deadline,
            lines=[_local_time(f"{itinerary.deadline:%H:%M}", itinerary)],
            place=itinerary.destination,
        )


def _entry(row: Row, on_the_way: list[Row], itinerary: Itinerary) -> _Entry:
    """A row's event, which also tells the rows that lead up to it."""
    title, facts = numbered_title(row), [row.note]
    is_meal = row.kind is RowKind.MEAL  # At another place, it is still the same event.
    if row.kind is RowKind.DEPART:
        title, facts = tr("Leave {name}").format(name=title), day_facts(itinerary)
    elif row.kind is RowKind.ARRIVE:
        title, facts = tr("Go to {name}").format(name=title), [deadline_text(itinerary), row.note]
        row = replace(row, begin=on_the_way[0].begin if on_the_way else row.begin)
    return _Entry(
        identity=(row.kind.value, row.place.id if row.place and not is_meal else None),
        title=title,
        begin=row.begin,
        end=row.end,
        lines=[_local_time(time_span(row), itinerary), *facts, *map(_step, on_the_way)],
        place=row.place,
        reminds=row.kind is RowKind.ARRIVE,
    )


def _journey(to: Row, on_the_way: list[Row], itinerary: Itinerary) -> _Entry:
    """A leg with a ride has an event of its own, as its vehicle does not wait."""
    rides = [row.segment.ride for row in on_the_way if row.segment and row.kind is RowKind.RIDE]
    lines = tr(", ").join(line_text(ride.line) for ride in rides if ride)
    way = [row for row in on_the_way if row.kind in (RowKind.TRAVEL, RowKind.RIDE)]
    whole = replace(way[0], end=way[-1].end)
    return _Entry(
        identity=(RowKind.RIDE.value, to.place.id if to.place else None),
        title=tr("{lines} to {name}").format(lines=lines, name=row_title(to)),
        begin=whole.begin,
        end=whole.end,
        lines=[_local_time(time_span(whole), itinerary), *map(_step, on_the_way)],
        place=None,
    )


def _local_time(time: str, itinerary: Itinerary) -> str:
    return tr("{time}, local time in {city}").format(time=time, city=itinerary.city_name)


def _step(row: Row) -> str:
    if row.kind is RowKind.RIDE:
        return f"{row.title} · {row.note}"
    if row.kind is RowKind.FALLBACK:
        return row.title
    pattern = tr("Pass {name}") if row.kind is RowKind.PASSED else "{name}"
    return f"{row.begin:%H:%M} {pattern.format(name=row_title(row))}"


def _event(entry: _Entry, itinerary: Itinerary, twins: int) -> Event:
    event = Event()
    outing = (twins,) if twins else ()
    identity = (itinerary.city_name, itinerary.depart.date(), *entry.identity, *outing)
    event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, ascii(identity))))
    event.add("summary", entry.title)
    event.add("dtstart", entry.begin.astimezone(UTC))
    if entry.end.timestamp() > entry.begin.timestamp():
        event.add("dtend", entry.end.astimezone(UTC))
    event.add("description", "\n".join(one_line(line) for line in entry.lines if line))
    if (place := entry.place) is not None:
        # The local name alone, since a calendar looks its location up on a map.
        name, local = names(place)
        event.add("location", one_line(f"{local or name}, {itinerary.city_name}"))
        # The library would write 5e-05, which is no FLOAT of RFC 5545.
        event["geo"] = vInline(";".join(decimal_text(round(part, 6)) for part in place.latlon))
    if entry.reminds:
        event.add_component(_reminder(f"{entry.title} · {deadline_text(itinerary)}"))
    return event


def _reminder(text: str) -> Alarm:
    alarm = Alarm()
    alarm.add("action", "DISPLAY")
    alarm.add("description", text)
    alarm.add("trigger", _REMINDER)
    return alarm
