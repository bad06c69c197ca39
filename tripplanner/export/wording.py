"""Text that several exports share. Files travel, so times and dates follow no locale."""

from tripplanner.city.kinds import RAIL_KINDS
from tripplanner.city.places import Place
from tripplanner.city.transit.ride import Timing
from tripplanner.export.form_words import titled
from tripplanner.export.meal_text import meal_title
from tripplanner.export.stretches import rides
from tripplanner.export.timetable import Row, RowKind
from tripplanner.plain import one_line
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import language, tr, tr_later

NAMED_KINDS = (RowKind.DEPART, RowKind.VISIT, RowKind.PASSED, RowKind.ARRIVE)
"""The rows whose title is the name of their place."""

_DEADLINES = dict.fromkeys(RAIL_KINDS, tr_later("Train at {time}")) | {
    "airport": tr_later("Flight at {time}"),
    "bus_station": tr_later("Bus at {time}"),
    "ferry_terminal": tr_later("Ferry at {time}"),
}


def name_language() -> str:
    """The window's language; on the command line, that of its text."""
    return language() or "en"


def names(place: Place) -> tuple[str, str]:
    """The name that the window shows, and the one on the street signs if that is another."""
    name = place.name_in(name_language())
    return one_line(name), one_line(place.local_name_beside(name))


def full_name(place: Place) -> str:
    name, local = names(place)
    return f"{name} ({local})" if local else name


def row_title(row: Row) -> str:
    if row.place and row.kind is RowKind.MEAL:
        return meal_title(full_name(row.place))
    return full_name(row.place) if row.place and row.kind in NAMED_KINDS else one_line(row.title)


def numbered_title(row: Row) -> str:
    title = titled(row_title(row), row.form)
    return f"{row.number}. {title}".strip() if row.kind is RowKind.VISIT else title


def day_title(itinerary: Itinerary) -> str:
    title = tr("{city}, {date}")
    return one_line(title.format(city=itinerary.city_name, date=itinerary.depart.date()))


def deadline_text(itinerary: Itinerary) -> str:
    """Such as "Train at 16:00"."""
    destination, deadline = itinerary.destination, itinerary.deadline
    if destination is None:
        pattern = tr("End by {time}")
    elif itinerary.round_trip or destination.id == itinerary.origin.id:
        pattern = tr("Back by {time}")
    else:
        pattern = tr(_DEADLINES.get(destination.kind, tr_later("Be there by {time}")))
    time = f"{deadline:%H:%M}"
    if deadline.date() != itinerary.depart.date():
        time = tr("{time} on {date}").format(time=time, date=deadline.date())
    return pattern.format(time=time)


def day_facts(itinerary: Itinerary) -> list[str]:
    """What to know before setting out: the train's time, and the day's notes and warnings."""
    return [deadline_text(itinerary), *map(one_line, itinerary.notes)]


def attribution() -> str:
    return tr("Map data © OpenStreetMap contributors, ODbL")


def credit_lines(itinerary: Itinerary) -> list[str]:
    """The map's source, and those of the timetables that the day uses."""
    parts = (*rides(itinerary), *itinerary.fallback)
    timed = (part.ride for part in parts if part.ride and part.ride.timing is not Timing.MAP)
    feeds = dict.fromkeys(filter(None, (one_line(ride.feed_name) for ride in timed)))
    timetables = tr("Timetables: {names}").format(names=tr(", ").join(feeds))
    return [attribution(), timetables] if feeds else [attribution()]


def time_span(row: Row) -> str:
    begin, end = f"{row.begin:%H:%M}", f"{row.end:%H:%M}"
    return begin if begin == end else f"{begin}–{end}"
