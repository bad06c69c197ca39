"""Stores edits and the day as they change, so that a crash loses neither."""

import os
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from tripplanner.api.days import RecentDays, StoredDay, TripFile
from tripplanner.api.edits import StoredEdits
from tripplanner.city.edits import Edits
from tripplanner.errors import StorageError
from tripplanner.planning.trip import Trip
from tripplanner.ui.controllers.saving import Saving
from tripplanner.ui.jobs.worker import Task, run_in_background
from tripplanner.ui.state.document import Document

# A route improves several times a second, and can be planned again if it is lost.
_ROUTE_DELAY_MS = 400
_WATCH_MS = 1000


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, saving: Saving, parent: QObject) -> None:
        super().__init__(parent)
        self.map_digest = ""
        """Of the city on screen."""
        self._document, self._saving = document, saving
        self._stored = Edits()
        self._edits, self._queue = StoredEdits(), RecentDays()
        self._day_id = ""
        self._last: StoredDay | None = None
        self._task: Task | None = None
        self._failing = False
        self._at_once = QTimer(self, singleShot=True, interval=0)
        self._soon = QTimer(self, singleShot=True, interval=_ROUTE_DELAY_MS)
        for timer in (self._at_once, self._soon):
            timer.timeout.connect(self.keep_day)
        self._watch = QTimer(self, interval=_WATCH_MS)
        self._watch.timeout.connect(self._watch_other_windows)
        self._watch.start()
        document.loaded.connect(self._start_from_loaded)
        document.edits_changed.connect(self._store_edits)
        document.request_changed.connect(self._keep_whole_day)
        document.itinerary_changed.connect(self._schedule)
        saving.changed.connect(self._at_once.start)
        saving.discarded.connect(self._revert)

    def edits_of(self, city_key: str) -> Edits:
        """Those stored, and any that could not be."""
        return self._edits.of(city_key)

    def last_day(self, city_key: str | None) -> StoredDay | None:
        """In that city, or in any. It reads and writes, so it is not for the window's thread."""
        return self._queue.last_day(city_key)

    def day(self) -> StoredDay | None:
        """The one on screen."""
        trip = self._document.trip()
        if trip is None:
            return None
        return StoredDay(trip, self._day_id, self._saving.file(), self.map_digest)

    def keep_day(self) -> None:
        """Store the day on screen in the background. An idle window never overrules a busy one."""
        if self._queue_day():
            self._write()

    def keep(self, day: StoredDay) -> None:
        """Make a day that is not on screen its city's last."""
        self._queue.put(replace(day, id=_new_id()))
        self._write()

    def store_edits(self) -> None:
        """Raises `StorageError`; the edits then wait for the next try."""
        self._edits.store()

    def store_days(self) -> None:
        """Now. Raises `StorageError`; the days then wait for the next try."""
        self._queue_day()
        self._queue.store()

    def stop(self) -> None:
        for timer in (self._at_once, self._soon, self._watch):
            timer.stop()

    def _start_from_loaded(self) -> None:
        # Only what changes from here on is stored, so an old trip never overwrites newer edits.
        self._stored = self._document.edits
        self._day_id, self._last = _new_id(), None

    def _store_edits(self) -> None:
        before, self._stored = self._stored, self._document.edits
        try:
            self._edits.change(self._document.city_key, before, self._stored)
        except StorageError as error:
            self.failed.emit(str(error))

    def _keep_whole_day(self) -> None:
        """The rest of a day, planned from a stop, is stored beside the whole and not over it."""
        trip = self._document.on_screen
        if self._last and trip and _seen(trip) > _seen(self._last.trip):
            self._day_id = _new_id()

    def _revert(self, saved: Trip, file: TripFile) -> None:
        self._last = self.day()
        self._queue.put(StoredDay(saved, self._day_id, file, self.map_digest))
        self._write()

    def _watch_other_windows(self) -> None:
        """One of them may have made another day out of the one that this still shows."""
        if self._last is not None and self._queue.stored_since_asked():
            self._write()

    def _schedule(self) -> None:
        if not self._soon.isActive():
            self._soon.start()

    def _queue_day(self) -> bool:
        day = self.day()
        if day is None or day == self._last:
            return False
        self._last = day
        self._queue.put(day)
        return True

    def _write(self) -> None:
        if self._task is None or not self._task.running:
            self._task = run_in_background(
                lambda _: self._queue.store(),
                on_result=lambda _: self._written(""),
                on_error=lambda error: self._written(str(error)),
                owner=self,
                must_finish=True,
            )

    def _written(self, problem: str) -> None:
        if problem and not self._failing:
            self.failed.emit(problem)
        self._failing = bool(problem)
        if not problem and self._queue.waiting():
            self._write()


def _seen(trip: Trip) -> set[str]:
    over = (day.itinerary for day in trip.days[: trip.past_days] if day.itinerary)
    visited = {stop.sight.id for itinerary in over for stop in itinerary.visits}
    return visited.union(*(day.request.seen for day in trip.days))


def _new_id() -> str:
    return os.urandom(8).hex()
