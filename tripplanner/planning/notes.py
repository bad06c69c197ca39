"""What the traveller should know of a planned day."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime

from tripplanner.city.hours import (
    Period,
    holidays,
    hours_matter,
    in_daylight,
    names_holidays,
    periods,
    silent_on_holiday,
)
from tripplanner.city.places import Sight
from tripplanner.city.travel import Mode
from tripplanner.planning.day import Day
from tripplanner.planning.itinerary import Leg, Stop
from tripplanner.text import tr, tr_later

_MOST_NAMES = 4
_IN_THE_OPEN = ("nature", "beach", "viewpoint", "ruins")
_LONG_WALK_M = 2000
_HOLIDAY_TEXTS = {
    holidays.Reach.ALL: tr_later(
        "{holiday} is a public holiday, and no holiday hours are known for {names}. "
        "Check before you go."
    ),
    holidays.Reach.SOME_HERE: tr_later(
        "{holiday} is a holiday for some here, and no holiday hours are known for {names}. "
        "Check before you go."
    ),
    holidays.Reach.SOME_REGIONS: tr_later(
        "{holiday} is a public holiday in parts of this country, perhaps here too. "
        "Check the hours of {names} before you go."
    ),
}


def notes(
    day: Day, visits: Sequence[Stop], depart: datetime | None = None, meal: Stop | None = None
) -> Iterator[str]:
    request = day.request
    if not visits:
        yield nothing_in_reach_text()
    if depart is not None and depart > request.start:
        message = tr("Leave at {time:%H:%M}: any earlier, you would only wait for a door to open.")
        yield message.format(time=depart)
    if any(key not in day.index for key in request.must):
        yield tr("A must-see is left out because it is no longer on this map.")
    yield from (
        gap.text for gap in day.city.street_gaps if gap.mode is request.travel.on_streets.mode
    )
    if not request.respect_hours:
        yield tr("Opening hours are ignored, so some doors may be locked.")
        return
    unbooked = [stop for stop in visits if not stop.booked]
    entered = [stop for stop in unbooked if not stop.outside]
    if gambles := [stop.sight for stop in entered if _is_gamble(day, stop)]:
        message = tr(
            "Planned as you asked, but the door may be shut at that time: {names}. "
            "Check the hours before you go."
        )
        yield message.format(names=names_text(gambles))
    if unlit := [stop.sight for stop in unbooked if _is_in_the_dark(day, stop)]:
        yield tr("Planned as you asked, but in the dark: {names}.").format(names=names_text(unlit))
    yield from _holiday_notes(day, [*entered, meal] if meal else entered)


def nothing_in_reach_text() -> str:
    return tr("No sight is both open and within reach. Allow more time, or try other hours.")


def dark_walk_notes(day: Day, visits: Sequence[Stop], legs: Sequence[Leg]) -> Iterator[str]:
    """Of long walks to or from places in the open, whose paths are seldom lit."""
    found = []
    for number, stop in enumerate(visits):
        if stop.sight.kind not in _IN_THE_OPEN:
            continue
        light = periods("dawn-dusk", day.span, day.city.zone, stop.sight.latlon)
        for walk in (part for leg in legs[number : number + 2] for part in leg.segments):
            begin, end = walk.depart.timestamp(), walk.arrive.timestamp()
            lit = light and any(a <= begin and end <= b for a, b in light.open)
            if walk.mode is Mode.WALK and walk.length_m > _LONG_WALK_M and not lit:
                found.append(stop.sight)
                break
    if found:
        message = tr("A long walk to or from {names} is in the dark, and may be unlit.")
        yield message.format(names=names_text(found))


def names_text(sights: Sequence[Sight]) -> str:
    if len(sights) <= _MOST_NAMES:
        return tr(", ").join(sight.label for sight in sights)
    named = _MOST_NAMES - 1
    return tr("{names} and {count} more").format(
        names=names_text(sights[:named]), count=len(sights) - named
    )


def _index(day: Day, stop: Stop) -> int:
    return day.in_form(day.index[stop.sight.id], stop.form)


def _is_gamble(day: Day, stop: Stop) -> bool:
    return not _lies_in(stop, day.advised_opening(_index(day, stop)).periods)


def _is_in_the_dark(day: Day, stop: Stop) -> bool:
    if not day.needs_daylight(_index(day, stop)) or _is_gamble(day, stop):
        return False
    return not _lies_in(stop, in_daylight((day.span,), stop.sight, day.span, day.city.zone))


def _lies_in(stop: Stop, found: Sequence[Period]) -> bool:
    begin, leave = stop.begin.timestamp() + 1, stop.leave.timestamp() - 1
    return any(opens <= begin and leave <= closes for opens, closes in found)


def _holiday_notes(day: Day, visits: Sequence[Stop]) -> Iterator[str]:
    country = holidays.country_of(day.city.timezone)
    at_risk: dict[holidays.Holiday, list[Sight]] = {}
    unknown = False
    for stop in visits:
        sight, when = stop.sight, stop.begin.date()
        region = sight.region or country
        unknown |= hours_matter(sight) and not holidays.has_calendar(region, when.year)
        holiday = holidays.holiday_on(when, region)
        if holiday and _may_shut(sight, when, holiday):
            at_risk.setdefault(holiday, []).append(sight)
    for holiday, sights in at_risk.items():
        text = tr(_HOLIDAY_TEXTS[holiday.reach])
        yield text.format(holiday=holiday.name, names=names_text(sights))
    if unknown:
        yield tr("Public holidays are not known for this country. Check before you go.")


def _may_shut(sight: Sight, when: date, holiday: holidays.Holiday) -> bool:
    if silent_on_holiday(sight, when):
        return True
    # It was planned by its hours for an ordinary day, and it has others for holidays.
    return holiday.reach is holidays.Reach.SOME_REGIONS and names_holidays(sight)
