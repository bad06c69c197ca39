"""Adding, removing and going through the days of a trip."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime

from tripplanner.planning.carrying import with_added_day
from tripplanner.planning.trip import MAX_DAYS, Trip
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.state.document import Document


def can_add(document: Document) -> bool:
    return document.city is not None and document.day_count < MAX_DAYS


def can_remove(document: Document) -> bool:
    return document.city is not None and document.day_count > 1


def add(document: Document) -> None:
    """After the last, and show it."""
    if (trip := document.on_screen) is not None and can_add(document):
        document.change_trip(tr("Add a day"), with_added_day(trip), day=len(trip.days))


def remove(document: Document, index: int | None = None) -> None:
    """That day, or the chosen one."""
    if (trip := document.on_screen) is not None and can_remove(document):
        chosen = document.day_index
        index = chosen if index is None else index
        day = min(chosen - (index < chosen), len(trip.days) - 2)
        document.change_trip(tr("Remove a day"), trip.without_day(index), day=day)


def turn(document: Document, step: int) -> None:
    document.choose_day((document.day_index + step) % document.day_count)


def name(document: Document, index: int) -> str:
    assert document.on_screen is not None
    return formatting.day_text(document.on_screen.days[index].request.start.date())


def day_at(trip: Trip, now: datetime) -> int | None:
    """The index of the day that is under way, or is today's."""
    for index, request in enumerate(day.request for day in trip.days):
        today = now.astimezone(request.start.tzinfo).date()
        if request.start <= now <= request.deadline or request.start.date() == today:
            return index
    return None


@contextmanager
def on_today(document: Document, now: datetime) -> Iterator[None]:
    """Go to today, or else to the first day, for a change that leaves earlier days as they were."""
    trip = document.on_screen
    today = (day_at(trip, now) if trip else None) or 0
    document.choose_day(today)
    if trip is None or today <= trip.past_days or document.planned is None:
        yield
        return
    document.undo_stack.beginMacro(tr("Leave now"))
    try:
        document.change_trip("", replace(trip, past_days=today))
        yield
    finally:
        document.undo_stack.endMacro()
