"""Days to open and keep: in a trip's file, among the recent ones, or new."""

import contextlib
import hashlib
import os
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from tripplanner.city.model import City
from tripplanner.errors import BadInputError, StorageError
from tripplanner.planning.example import arrival_request, example_request
from tripplanner.planning.request import Meal, PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.storage import session
from tripplanner.storage.day_queue import DayQueue
from tripplanner.storage.session import DayHeading, StoredDay, TripFile
from tripplanner.storage.trips import SUFFIX, load_trip, save_trip
from tripplanner.text import tr

__all__ = [
    "SUFFIX",
    "DayHeading",
    "RecentDays",
    "StoredDay",
    "TripFile",
    "new_day",
    "open_file",
    "other_days",
    "planned_trip",
    "recent_day",
    "save_file",
    "trip_file",
]

# All other fields say more of the traveller than of the city, and go along to the next one.
_OF_ONE_DAY = ("origin", "destination", "start", "hours", "must", "skip", "seen", "arrangement")


def new_day(
    city: City, now: datetime, last: PlanRequest | None, *, arriving: bool = False
) -> StoredDay:
    """An example, with the habits of the `last` request, and lunch unless that was declined.

    One who is `arriving` starts at the main station.
    """
    request = (arrival_request if arriving else example_request)(city, now)
    if last is not None:
        request = replace(last, **{name: getattr(request, name) for name in _OF_ONE_DAY})
    # Where to eat belongs to one day; how long and when are habits.
    meal = replace(request.meal or Meal(optional=True), place=None, anywhere=False)
    request = replace(request, meal=None if request.meal_declined else meal)
    return StoredDay(Trip(city.key, city.name, request))


def trip_file(path: Path) -> TripFile:
    """As it is now. One that cannot be read has no digest."""
    digest = ""
    with contextlib.suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as stream:
                digest = hashlib.file_digest(stream, "sha256").hexdigest()
    return TripFile(os.path.abspath(path), digest)


def open_file(path: Path) -> StoredDay:
    return StoredDay(load_trip(path), file=trip_file(path))


def planned_trip(path: Path) -> Trip:
    """From a file that must hold a route."""
    trip = load_trip(path)
    if any(day.itinerary is None for day in trip.days):
        raise BadInputError(f"{path} was saved without a route. Open it in the window and plan.")
    return trip


def save_file(path: Path, trip: Trip) -> TripFile:
    save_trip(path, trip)
    return trip_file(path)


def other_days(shown: StoredDay | None) -> list[DayHeading]:
    """The recent days, the latest first."""
    heading = DayHeading.of(shown) if shown else None
    return [day for day in session.list_days() if not (heading and day.same_day(heading))]


def recent_day(heading: DayHeading) -> StoredDay:
    if (day := session.find_day(heading)) is None:
        raise StorageError(tr("That day can no longer be read. Choose another."))
    return day


class RecentDays(DayQueue):
    """As one window adds to them."""

    _seen_ns = 0

    def stored_since_asked(self) -> bool:
        """Whether any window has stored a day since the last call."""
        seen_ns, self._seen_ns = self._seen_ns, session.last_stored_ns()
        return seen_ns != self._seen_ns
