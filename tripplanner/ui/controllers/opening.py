"""Putting a day into the document: a city's last, a saved trip, a recent day or a new one."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from tripplanner.api import days
from tripplanner.api.cities import Cities, MapVersion, other_map_note
from tripplanner.api.days import DayHeading, StoredDay
from tripplanner.city.model import City
from tripplanner.job import Job
from tripplanner.planning.trip import Trip
from tripplanner.storage.notices import take_notices
from tripplanner.text import tr
from tripplanner.ui.controllers.autosave import Autosave
from tripplanner.ui.controllers.day_notes import DayNotes
from tripplanner.ui.controllers.saving import Saving
from tripplanner.ui.jobs.activity import Activity
from tripplanner.ui.state.day_commands import day_at
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets.notice import Notice

Clock = Callable[[], datetime]


class Opener(QObject):
    restored = Signal()
    """The last session is back."""
    file_opened = Signal(Path)

    def __init__(
        self,
        document: Document,
        autosave: Autosave,
        saving: Saving,
        activity: Activity,
        notice: Notice,
        clock: Clock,
    ) -> None:
        super().__init__(document)
        self.store = Cities()
        self.notes = DayNotes(document, notice, clock)
        self._document, self._autosave, self._saving = document, autosave, saving
        self._activity, self._notice, self._clock = activity, notice, clock

    def restore(self) -> None:
        """Return to where the user was; at the first launch, to an example day."""

        def work(job: Job) -> tuple[StoredDay | None, MapVersion]:
            day = self._autosave.last_day(None)
            return day, self._map_of(day.trip, job) if day else self.store.open_version(None, job)

        def show(found: tuple[StoredDay | None, MapVersion]) -> None:
            self._show_city(*found)
            if found[0] is not None:
                self.restored.emit()

        self._activity.run(tr("Opening the map…"), work, show, cancellable=False)

    def open_city(self, key: str, *, arriving: bool = False) -> None:
        """With its last day. For the city on screen, this loads its map anew.

        If it has none, one who is `arriving` gets a first day from the main station.
        """

        def show(found: tuple[StoredDay | None, MapVersion]) -> None:
            (last, on), current = found, self._autosave.day()
            if current is not None and self._belongs(current.trip, on.city):
                chosen = self._document.day_index
                self._show(current, on)
                self._document.choose_day(chosen)
            elif arriving and last is None and on.city is not None:
                habits = self._document.request
                self._show(days.new_day(on.city, self._clock(), habits, arriving=True), on)
                self.notes.welcome()
            else:
                self._show_city(last, on)

        self._autosave.keep_day()
        self._activity.run(
            tr("Opening the map…"),
            lambda job: (self._autosave.last_day(key), self.store.open_version(key, job)),
            show,
        )

    def open_trip(self, path: Path) -> None:
        self._replace(
            tr("Open {name}").format(name=path.name),
            lambda: days.open_file(path),
            lambda: self.file_opened.emit(path),
        )

    def open_day(self, heading: DayHeading) -> None:
        find = partial(days.recent_day, heading)
        self._replace(tr("Open a recent day"), find, self.notes.mention_past)

    def new_day(self) -> None:
        if (city := self._document.city) is not None:
            day = self._example(city)
            self._replace(tr("New day"), lambda: day, lambda: None)

    def _replace(self, text: str, find: Callable[[], StoredDay], then: Callable[[], None]) -> None:
        """Show another day in a step that can be undone."""

        def work(job: Job) -> tuple[StoredDay, MapVersion, StoredDay | None, StoredDay | None]:
            day, last_day = find(), self._autosave.last_day
            on = self._map_of(day.trip, job)
            return day, on, last_day(None), last_day(on.city.key if on.city else day.trip.city_key)

        def show(found: tuple[StoredDay, MapVersion, StoredDay | None, StoredDay | None]) -> None:
            day, on, latest, displaced = found
            before = self._autosave.day() or latest
            self._show(day, on)
            then()
            if before is not None and before.trip != self._document.trip():
                other = not DayHeading.of(before).same_day(DayHeading.of(day))
                go_back = partial(self._go_back, before, displaced)
                self._document.note_replacement(text, go_back, other=other)

        self._autosave.keep_day()
        self._activity.run(tr("Opening the trip…"), work, show, otherwise=self._restore_if_empty)

    def _go_back(self, day: StoredDay, displaced: StoredDay | None) -> None:
        """`displaced` was the last day of the city that is left, and becomes so again."""

        def show(on: MapVersion) -> None:
            self._show(day, on, displaced)

        self._activity.run(tr("Opening the trip…"), partial(self._map_of, day.trip), show)

    def _restore_if_empty(self) -> None:
        if self._document.request is None:
            self.restore()

    def _map_of(self, trip: Trip, job: Job) -> MapVersion:
        city = self._document.city
        if city is not None and city.key == trip.city_key:
            return MapVersion(city, self._autosave.map_digest)
        return self.store.open_for(trip, job)

    def _belongs(self, trip: Trip, city: City | None) -> bool:
        """Whether the day on screen is this city's, or has been waiting for such a map."""
        if city is None:
            return False
        waiting = self._document.city is None and city.bounds.contains(*trip.request.origin.latlon)
        return waiting or trip.city_key == city.key

    def _example(self, city: City) -> StoredDay:
        return days.new_day(city, self._clock(), self._document.request)

    def _show_city(self, last: StoredDay | None, on: MapVersion) -> None:
        if last is not None:
            self._show(last, on)
            self.notes.mention_past()
        elif on.city is not None:
            self._show(self._example(on.city), on)

    def _show(self, day: StoredDay, on: MapVersion, also_keep: StoredDay | None = None) -> None:
        autosave, trip = self._autosave, day.trip
        autosave.keep_day()
        if also_keep is not None and also_keep.trip.city_key != trip.city_key:
            autosave.keep(also_keep)
        if self._document.request is not None:
            self._notice.clear()
        edits = trip.edits.merged(autosave.edits_of(on.city.key if on.city else trip.city_key))
        self._document.load(replace(trip, edits=edits), on.city, day_at(trip, self._clock()))
        self._saving.resume(day.file)
        autosave.map_digest = on.digest
        autosave.keep_day()
        if problems := take_notices():
            self._notice.show_error("\n".join(problems))
        elif on.city is None:
            self.notes.mention_missing_map()
        elif trip.itinerary is not None and (note := other_map_note(trip, on.city)):
            self.notes.mention_other_map(note)
        elif trip.itinerary is not None and day.map_digest not in ("", on.digest):
            self.notes.mention_newer_map()
        elif trip.itinerary is not None and edits != trip.edits:
            self.notes.mention_later_edits()
