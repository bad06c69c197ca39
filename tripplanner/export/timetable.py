"""A day as rows, so that the window, the command line and every export tell it alike."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from tripplanner.city.places import Place
from tripplanner.city.travel import Mode
from tripplanner.planning.itinerary import HoursStatus, Itinerary, Leg, MealBreak, Stop
from tripplanner.text import duration_text, tr, tr_later

_TRAVEL_TITLES = {
    Mode.WALK: tr_later("Walk {duration}"),
    Mode.BIKE: tr_later("Cycle {duration}"),
    Mode.DRIVE: tr_later("Drive {duration}"),
}
# Times are shown to the minute, so anything shorter would be a row of "0 min".
_LEAST_MINUTES = 0.5


class RowKind(StrEnum):
    DEPART = "depart"
    TRAVEL = "travel"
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
    """Of travel."""
    place: Place | None = None
    """Of every row but travel and the meal."""
    number: int | None = None
    """Of a visit."""


def rows(itinerary: Itinerary) -> list[Row]:
    """The day in order. One that ends anywhere has no arrival row."""
    day = [_moment(RowKind.DEPART, itinerary.origin, itinerary.depart)]
    for index, leg in enumerate(itinerary.legs):
        day += _leg_rows(leg, itinerary)
        if index < len(itinerary.visits):
            day += _visit_rows(itinerary.visits[index], itinerary.meal)
    if itinerary.meal is not None:
        day.insert(_meal_position(day, itinerary.meal), _meal_row(itinerary.meal))
    if itinerary.destination is not None:
        spare = tr("{duration} to spare").format(duration=spare_text(itinerary))
        day.append(_moment(RowKind.ARRIVE, itinerary.destination, itinerary.arrive, spare))
    return day


def spare_text(itinerary: Itinerary) -> str:
    return _span_text(itinerary.arrive, itinerary.deadline)


def hours_text(stop: Stop) -> str:
    """What is known of a sight's hours. Unknown hours never read as open."""
    if stop.hours_status is HoursStatus.KNOWN and stop.sight.opening_hours:
        return tr("Hours: {hours}").format(hours=stop.sight.opening_hours)
    if stop.hours_status is HoursStatus.ASSUMED and stop.assumed_hours:
        return tr("Hours unknown; assumed {hours}").format(hours=stop.assumed_hours)
    return tr("Hours unknown")


def _moment(kind: RowKind, place: Place, at: datetime, note: str = "") -> Row:
    return Row(kind=kind, begin=at, end=at, title=place.name, note=note, place=place)


def _leg_rows(leg: Leg, itinerary: Itinerary) -> list[Row]:
    mode = Mode.WALK if leg.on_foot else itinerary.mode
    title = tr(_TRAVEL_TITLES[mode])
    travel = [
        Row(
            kind=RowKind.TRAVEL,
            begin=begin,
            end=end,
            title=title.format(duration=_span_text(begin, end, least=1)),
            minutes=leg.minutes * share,
            length_m=leg.length_m * share,
            mode=mode,
        )
        for begin, end, share in _stretches(leg, itinerary.meal)
        if leg.minutes > 0
    ]
    passed = [_moment(RowKind.PASSED, stop.sight, stop.arrive) for stop in leg.passed]
    return sorted((*travel, *passed), key=lambda row: row.begin.timestamp())


def _stretches(leg: Leg, meal: MealBreak | None) -> list[tuple[datetime, datetime, float]]:
    """The leg on either side of a meal taken along it, each part with its share of the whole."""
    if meal is None or _minutes(leg.depart, meal.begin) < 0 or _minutes(meal.end, leg.arrive) < 0:
        return [(leg.depart, leg.arrive, 1.0)]
    before, after = _minutes(leg.depart, meal.begin), _minutes(meal.end, leg.arrive)
    if before < _LEAST_MINUTES:
        return [(meal.end, leg.arrive, 1.0)]
    if after < _LEAST_MINUTES:
        return [(leg.depart, meal.begin, 1.0)]
    share = before / (before + after)
    return [(leg.depart, meal.begin, share), (meal.end, leg.arrive, 1 - share)]


def _visit_rows(stop: Stop, meal: MealBreak | None) -> Iterator[Row]:
    if stop.wait_minutes >= _LEAST_MINUTES:
        for begin, end in _waits(stop, meal):
            minutes = _minutes(begin, end)
            if minutes >= _LEAST_MINUTES:
                yield _wait_row(stop, begin, end)
    note = hours_text(stop)
    yield Row(
        kind=RowKind.VISIT,
        begin=stop.begin,
        end=stop.leave,
        title=stop.sight.name,
        note=tr("Booked ticket. {hours}").format(hours=note) if stop.booked else note,
        minutes=_minutes(stop.begin, stop.leave),
        place=stop.sight,
        number=stop.number,
    )


def _waits(stop: Stop, meal: MealBreak | None) -> list[tuple[datetime, datetime]]:
    """The time at the door, less a meal that fills part of it."""
    if meal is None or min(_minutes(stop.arrive, meal.end), _minutes(meal.begin, stop.begin)) <= 0:
        return [(stop.arrive, stop.begin)]
    return [(stop.arrive, meal.begin), (meal.end, stop.begin)]


def _wait_row(stop: Stop, begin: datetime, end: datetime) -> Row:
    title = tr("Wait {duration} for your ticket") if stop.booked else tr("Wait {duration} to go in")
    return Row(
        kind=RowKind.WAIT,
        begin=begin,
        end=end,
        title=title.format(duration=_span_text(begin, end, least=1)),
        minutes=_minutes(begin, end),
        place=stop.sight,
    )


def _meal_row(meal: MealBreak) -> Row:
    minutes = _minutes(meal.begin, meal.end)
    return Row(
        kind=RowKind.MEAL, begin=meal.begin, end=meal.end, title=tr("Meal break"), minutes=minutes
    )


def _meal_position(day: list[Row], meal: MealBreak) -> int:
    later = (index for index, row in enumerate(day) if _minutes(meal.begin, row.begin) > 0)
    return next(later, len(day))


def _span_text(begin: datetime, end: datetime, least: int = 0) -> str:
    """The difference of the two times as a clock shows them, so that a timetable adds up."""
    return duration_text(max(end.timestamp() // 60 - begin.timestamp() // 60, least))


def _minutes(begin: datetime, end: datetime) -> float:
    # Subtracting two times of one zone would ignore a change of the clocks between them.
    return (end.timestamp() - begin.timestamp()) / 60
