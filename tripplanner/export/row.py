"""One row of a timetable, and the times on it."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from tripplanner.city.places import Place
from tripplanner.city.travel import Mode
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import MealBreak, Segment
from tripplanner.text import duration_text

# Times are shown to the minute, so anything shorter would be a row of "0 min".
LEAST_MINUTES = 0.5


class RowKind(StrEnum):
    DEPART = "depart"
    TRAVEL = "travel"
    RIDE = "ride"
    """It begins on reaching the stop. The times to show are those of `ride_words`."""
    FALLBACK = "fallback"
    PASSED = "passed"
    WAIT = "wait"
    VISIT = "visit"
    MEAL = "meal"
    ARRIVE = "arrive"


@dataclass(frozen=True, kw_only=True)
class Row:
    kind: RowKind
    begin: datetime
    end: datetime
    """Equal to `begin` for departure, arrival and a passed sight."""
    title: str
    """The place's name, or a phrase such as "Walk 12 min". Plain text."""
    note: str = ""
    """A second line: a visit's hours and booking, or the time to spare on arrival."""
    minutes: float = 0.0
    length_m: float = 0.0
    """Of travel. It is left out of the texts, since its unit depends on the reader."""
    mode: Mode = Mode.WALK
    """Of travel; of a wait, what is being parked."""
    place: Place | None = None
    """Of every row but a meal at no place and those along a leg, such as travel or a rest."""
    number: int | None = None
    """Of a visit."""
    form: VisitForm = VisitForm.FULL
    segment: Segment | None = None
    """Of a ride; of a fallback, the ride that might be missed."""


def moment_row(kind: RowKind, place: Place, at: datetime, note: str = "") -> Row:
    return Row(kind=kind, begin=at, end=at, title=place.name, note=note, place=place)


def wait_row(title: str, begin: datetime, end: datetime, place: Place | None = None) -> Row:
    return Row(
        kind=RowKind.WAIT,
        begin=begin,
        end=end,
        title=title.format(duration=span_text(begin, end, least=1)),
        minutes=real_minutes(begin, end),
        place=place,
    )


def around_meal(
    begin: datetime, end: datetime, meal: MealBreak | None
) -> list[tuple[datetime, datetime]]:
    """A wait, less a meal that fills part of it."""
    if meal is None or min(real_minutes(begin, meal.end), real_minutes(meal.begin, end)) <= 0:
        return [(begin, end)]
    return [(begin, meal.begin), (meal.end, end)]


def span_text(begin: datetime, end: datetime, least: int = 0) -> str:
    """The difference of the two times as a clock shows them, so that a timetable adds up."""
    return duration_text(max(end.timestamp() // 60 - begin.timestamp() // 60, least))


def real_minutes(begin: datetime, end: datetime) -> float:
    # Subtracting two times of one zone would ignore a change of the clocks between them.
    return (end.timestamp() - begin.timestamp()) / 60
