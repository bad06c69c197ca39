"""A day as rows, so that the window, the command line and every export tell it alike."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from tripplanner.city.fees import fee_text
from tripplanner.export.form_words import form_text
from tripplanner.export.hours_words import hours_text
from tripplanner.export.leg_rows import leg_rows
from tripplanner.export.meal_text import meal_note, meal_title
from tripplanner.export.ride_rows import with_fallback
from tripplanner.export.row import (
    LEAST_MINUTES,
    Row,
    RowKind,
    around_meal,
    moment_row,
    real_minutes,
    span_text,
    wait_row,
)
from tripplanner.planning.itinerary import Itinerary, MealBreak, Stop
from tripplanner.text import tr

__all__ = ["Row", "RowKind", "hours_text", "rows", "spare_text"]


def rows(itinerary: Itinerary) -> list[Row]:
    """The day in order. One that ends anywhere has no arrival row; a meal may follow it."""
    day = [moment_row(RowKind.DEPART, itinerary.origin, itinerary.depart)]
    for index, leg in enumerate(itinerary.legs):
        day += leg_rows(leg, itinerary)
        if index < len(itinerary.visits):
            day += _visit_rows(itinerary.visits[index], itinerary)
    if itinerary.destination is not None:
        eats_there = _free_from(itinerary) is not itinerary.arrive
        note = tr("{duration} to spare after the meal") if eats_there else tr("{duration} to spare")
        spare = note.format(duration=spare_text(itinerary))
        day.append(moment_row(RowKind.ARRIVE, itinerary.destination, itinerary.arrive, spare))
    if itinerary.meal is not None:
        at = _meal_position(day, itinerary.meal)
        day[at:at] = _meal_rows(itinerary.meal, itinerary)
    return with_fallback(day, itinerary)


def spare_text(itinerary: Itinerary) -> str:
    return span_text(_free_from(itinerary), itinerary.deadline)


def _free_from(itinerary: Itinerary) -> datetime:
    """The arrival, or the end of a meal at the destination."""
    meal, arrive = itinerary.meal, itinerary.arrive
    return meal.end if meal is not None and real_minutes(arrive, meal.end) > 0 else arrive


def _visit_rows(stop: Stop, itinerary: Itinerary) -> Iterator[Row]:
    if stop.wait_minutes >= LEAST_MINUTES:
        title = tr("Wait {duration}") if stop.outside else tr("Wait {duration} to go in")
        title = tr("Wait {duration} for your ticket") if stop.booked else title
        for begin, end in around_meal(stop.arrive, stop.begin, itinerary.meal):
            if real_minutes(begin, end) >= LEAST_MINUTES:
                yield wait_row(title, begin, end, stop.sight)
    facts = (
        form_text(stop),
        tr("Booked ticket") if stop.booked else "",
        fee_text(stop.sight) if itinerary.money is not None and not stop.outside else "",
        hours_text(stop) if stop.hours_worth_telling else "",
    )
    yield Row(
        kind=RowKind.VISIT,
        begin=stop.begin,
        end=stop.leave,
        title=stop.sight.name,
        note=tr(". ").join(filter(None, facts)),
        minutes=real_minutes(stop.begin, stop.leave),
        place=stop.sight,
        number=stop.number,
        form=stop.form,
    )
    if stop.rest_minutes:
        rested = stop.leave.astimezone(UTC) + timedelta(minutes=stop.rest_minutes)
        yield wait_row(tr("Rest {duration}"), stop.leave, rested.astimezone(stop.leave.tzinfo))


def _meal_rows(meal: MealBreak, itinerary: Itinerary) -> Iterator[Row]:
    there = itinerary.way_to_meal
    if there and real_minutes(there.arrive, meal.begin) >= LEAST_MINUTES:
        yield wait_row(tr("{duration} free before the meal"), there.arrive, meal.begin)
    yield Row(
        kind=RowKind.MEAL,
        begin=meal.begin,
        end=meal.end,
        title=meal_title(meal.place.name if meal.place else None),
        note=meal_note(meal),
        minutes=real_minutes(meal.begin, meal.end),
        place=meal.place,
    )


def _meal_position(day: list[Row], meal: MealBreak) -> int:
    later = (index for index, row in enumerate(day) if real_minutes(meal.begin, row.begin) > 0)
    return next(later, len(day))
