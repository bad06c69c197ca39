"""Putting a city or a saved trip into the document."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from tripplanner.city.model import City
from tripplanner.errors import TripPlannerError
from tripplanner.job import Job
from tripplanner.planning.example import example_request
from tripplanner.storage.cities import CityStore
from tripplanner.storage.notices import take_notices
from tripplanner.storage.session import load_session
from tripplanner.storage.trips import Trip, load_trip
from tripplanner.text import tr
from tripplanner.ui.activity import Activity
from tripplanner.ui.autosave import Autosave
from tripplanner.ui.document import Document
from tripplanner.ui.widgets.notice import Notice

Clock = Callable[[], datetime]

# What says more of the traveller than of the city goes along to the next one.
_HABITS = ("buffer_minutes", "travel", "meal", "interests", "respect_hours", "search")


class Opening(QObject):
    restored = Signal()
    """The last session is back."""
    file_opened = Signal(Path)
    plan_wanted = Signal()
    cities_wanted = Signal()

    def __init__(
        self,
        document: Document,
        autosave: Autosave,
        activity: Activity,
        notice: Notice,
        clock: Clock,
    ) -> None:
        super().__init__(document)
        self.store = CityStore()
        self._document, self._autosave = document, autosave
        self._activity, self._notice, self._clock = activity, notice, clock
        self._left: dict[str, Trip] = {}
        """The day in each city that was open earlier."""

    def restore(self) -> None:
        """Return to where the user was; at the first launch, to an example day."""

        def work(job: Job) -> tuple[Trip | None, City | None]:
            trip = load_session()
            return trip, self._city_of(trip, job) if trip else self.store.open(None, job)

        def show(found: tuple[Trip | None, City | None]) -> None:
            trip, city = found
            if trip is not None:
                self._show_trip(trip, city)
                self.restored.emit()
            elif city is not None:
                self._show_city(city)
                self._welcome()

        self._activity.run(tr("Opening the map…"), work, show, cancellable=False)

    def open_city(self, key: str) -> None:
        self._activity.run(
            tr("Opening the map…"), lambda j: self.store.open(key, j), self._show_city
        )

    def open_trip(self, path: Path) -> None:
        def work(job: Job) -> tuple[Trip, City | None]:
            trip = load_trip(path)
            return trip, self._city_of(trip, job)

        def show(found: tuple[Trip, City | None]) -> None:
            self._show_trip(*found)
            self.file_opened.emit(path)

        self._activity.run(tr("Opening the trip…"), work, show, otherwise=self._restore_if_empty)

    def _welcome(self) -> None:
        text = tr("This is an example day. Set your own hotel and times, or click any sight.")

        def withdraw() -> None:
            if self._notice.text() == text:
                self._notice.clear()

        if not self._notice.text():
            self._notice.show_note(text)
            self._document.selection_changed.connect(withdraw)
            self._document.outdated.connect(withdraw)

    def _restore_if_empty(self) -> None:
        if self._document.request is None:
            self.restore()

    def _city_of(self, trip: Trip, job: Job) -> City | None:
        city = self._document.city
        if city is not None and city.key == trip.city_key:
            return city
        try:
            stored = any(info.key == trip.city_key for info in self.store.list())
            return self.store.open(trip.city_key, job) if stored else None
        except TripPlannerError:
            return None  # The trip stands alone, and the Cities dialog says what is wrong.

    def _show_city(self, city: City) -> None:
        current = self._document.trip()
        if current is not None:
            self._left[current.city_key] = current
        orphan = current if self._document.city is None else None
        if orphan is not None and city.bounds.contains(*orphan.request.origin.latlon):
            self._show_trip(orphan, city)
            return
        if (earlier := self._left.get(city.key)) is not None:
            request = earlier.request
        else:
            habits = {name: getattr(current.request, name) for name in _HABITS} if current else {}
            request = replace(example_request(city, self._clock()), **habits)
        self._load(Trip(city.key, city.name, request, self._autosave.edits_of(city.key)), city)

    def _show_trip(self, trip: Trip, city: City | None) -> None:
        edits = trip.edits.merged(self._autosave.edits_of(city.key if city else trip.city_key))
        self._load(replace(trip, edits=edits), city)
        if city is None:
            message = tr(
                "The map of {city} is not on this computer. "
                "You can read and export this trip; to change it, add the city."
            )
            remedy = (tr("Cities…"), self.cities_wanted.emit)
            self._notice.show_note(message.format(city=trip.city_name), remedy)
        elif edits != trip.edits and trip.itinerary is not None:
            message = tr("This route is shown as saved, without your later edits to sights.")
            self._notice.show_note(message, (tr("Plan again"), self.plan_wanted.emit))

    def _load(self, trip: Trip, city: City | None) -> None:
        if self._document.request is not None:
            self._notice.clear()
        self._document.load(trip, city)
        if problems := take_notices():
            self._notice.show_error("\n".join(problems))
