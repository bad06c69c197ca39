"""Stores edits as they are made, and the day soon after, so that a crash loses neither."""

from PySide6.QtCore import QObject, QTimer, Signal

from tripplanner.city.edits import Edits
from tripplanner.errors import StorageError
from tripplanner.storage.edits import EditStore
from tripplanner.storage.session import save_session
from tripplanner.ui.document import Document
from tripplanner.ui.worker import Task, run_in_background

_SESSION_DELAY_MS = 400


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._stored = Edits()
        self._unstored: dict[str, tuple[Edits, Edits]] = {}
        """By city: the edits as last stored, and as they are now."""
        self._session_task: Task | None = None
        self._session_failed = False
        self._soon = QTimer(self, singleShot=True, interval=_SESSION_DELAY_MS)
        self._soon.timeout.connect(self._store_session)
        document.loaded.connect(self._start_from_loaded)
        document.edits_changed.connect(self._store_edits)
        for signal in (document.loaded, document.outdated, document.itinerary_changed):
            signal.connect(self._schedule)

    def edits_of(self, city_key: str) -> Edits:
        """Those stored, and any that could not be."""
        stored = EditStore(city_key).load()
        pending = self._unstored.get(city_key)
        return stored.with_difference(*pending) if pending else stored

    def store_edits(self) -> None:
        """Raises `StorageError`; the edits then wait for the next try."""
        for key, (before, after) in list(self._unstored.items()):
            EditStore(key).commit(before, after)
            del self._unstored[key]

    def finish(self) -> None:
        """Store the day now. Background work must have stopped."""
        self._soon.stop()
        if (trip := self._document.trip()) is not None:
            save_session(trip)

    def _start_from_loaded(self) -> None:
        # Only what changes from here on is stored, so an old trip never overwrites newer edits.
        self._stored = self._document.edits

    def _store_edits(self) -> None:
        key, edits = self._document.city_key, self._document.edits
        before, after = self._unstored.get(key, (self._stored, self._stored))
        self._unstored[key] = before, after.with_difference(self._stored, edits)
        self._stored = edits
        try:
            self.store_edits()
        except StorageError as error:
            self.failed.emit(str(error))

    def _schedule(self) -> None:
        if not self._soon.isActive():
            self._soon.start()

    def _store_session(self) -> None:
        if self._session_task is not None and self._session_task.running:
            self._soon.start()  # Writes must land in order.
        elif (trip := self._document.trip()) is not None:
            self._session_task = run_in_background(
                lambda _: save_session(trip),
                on_result=lambda _: self._session_stored(""),
                on_error=lambda error: self._session_stored(str(error)),
                owner=self,
                must_finish=True,
            )

    def _session_stored(self, problem: str) -> None:
        if problem and not self._session_failed:
            self.failed.emit(problem)
        self._session_failed = bool(problem)
