"""Text that several exports share. Files travel, so it does not follow this computer's locale."""

import re

from tripplanner.export.timetable import Row, RowKind
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr

# XML 1.0 has no way to write these, not even escaped.
_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")


def one_line(text: str) -> str:
    """`text` with a space in place of line breaks and control characters."""
    return _UNWRITABLE.sub(" ", text).strip()


def day_title(itinerary: Itinerary) -> str:
    title = tr("{city}, {date}")
    return one_line(title.format(city=itinerary.city_name, date=itinerary.depart.date()))


def attribution() -> str:
    return tr("Map data © OpenStreetMap contributors, ODbL")


def time_span(row: Row) -> str:
    begin, end = f"{row.begin:%H:%M}", f"{row.end:%H:%M}"
    return begin if begin == end else f"{begin}–{end}"


def numbered_title(row: Row) -> str:
    return one_line(f"{row.number}. {row.title}" if row.kind is RowKind.VISIT else row.title)


def metric_distance(metres: float) -> str:
    if metres < 995:
        return tr("{number} m").format(number=max(round(metres / 10), 1) * 10 if metres else 0)
    return tr("{number} km").format(number=f"{metres / 1000:.1f}")
