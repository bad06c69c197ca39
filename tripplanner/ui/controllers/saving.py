"""The trip's file: saving to it, and asking before its changes are dropped."""

import contextlib
from pathlib import Path

from PySide6.QtCore import QObject, QStandardPaths, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from tripplanner.api.days import SUFFIX, TripFile, open_file, save_file, trip_file
from tripplanner.errors import StorageError
from tripplanner.planning.trip import Trip
from tripplanner.text import tr
from tripplanner.ui.dialogs.prompts import ask
from tripplanner.ui.exporting.save_dialog import ask_where_to_save
from tripplanner.ui.state.document import Document
from tripplanner.ui.state.preferences import Preferences
from tripplanner.ui.state.routes import wishes
from tripplanner.ui.widgets.notice import Notice


class Saving(QObject):
    changed = Signal()
    """The file, or whether it is up to date."""
    discarded = Signal(object, object)
    """The user gave up their changes: with the `Trip` that the file holds, and its `TripFile`."""

    def __init__(
        self, window: QWidget, document: Document, preferences: Preferences, notice: Notice
    ) -> None:
        super().__init__(window)
        self.path: Path | None = None
        self._window, self._document = window, document
        self._preferences, self._notice = preferences, notice
        self._saved: Trip | None = None
        """What the file holds; None if that is some earlier version of the day."""
        self._digest = ""
        document.loaded.connect(lambda: self.resume(None))
        document.outdated.connect(self.changed)

    @property
    def modified(self) -> bool:
        """Whether there is a file, and the day differs from it."""
        saved, now = self._saved, self._document.on_screen
        same = saved and now and (wishes(saved), saved.edits) == (wishes(now), now.edits)
        return self.path is not None and not same

    def file(self) -> TripFile | None:
        return TripFile(str(self.path), self._digest, self.modified) if self.path else None

    def folder(self) -> Path:
        if recent := self._preferences.values.recent_files:
            return Path(recent[0]).parent
        documents = QStandardPaths.StandardLocation.DocumentsLocation
        folder = Path(QStandardPaths.writableLocation(documents))
        return folder if folder.is_dir() else Path.home()

    def resume(self, file: TripFile | None) -> None:
        """The day in the document belongs to this file."""
        self.path, self._digest = (Path(file.path), file.digest) if file else (None, "")
        self._saved = None if file and file.modified else self._document.trip()
        self.changed.emit()

    def save(self) -> bool:
        if self.path is None:
            return self.save_as()
        return self._form_is_sound() and self._may_overwrite(self.path) and self._write(self.path)

    def save_as(self) -> bool:
        trip = self._document.trip()
        if trip is None or not self._form_is_sound():
            return False
        stem = self.path.stem if self.path else f"{trip.city_name} {trip.request.start.date()}"
        path = ask_where_to_save(self._window, tr("Trip"), stem, SUFFIX)
        return path is not None and self._write(path)

    def may_drop(self) -> bool:
        """Offer to save changes to the file; False if the user would rather stay."""
        if self.path is None or not self.modified:
            return True
        buttons = QMessageBox.StandardButton
        question = tr("Save the changes to “{name}” first?").format(name=self.path.name)
        answer = ask(self._window, question, buttons.Save | buttons.Discard | buttons.Cancel)
        if answer == buttons.Discard and (file := trip_file(self.path)).digest == self._digest:
            with contextlib.suppress(StorageError):
                self.discarded.emit(open_file(self.path).trip, file)
        return self.save() if answer == buttons.Save else answer == buttons.Discard

    def _form_is_sound(self) -> bool:
        if not self._document.form_valid:
            message = tr("Not saved: correct the entry marked in the form, or press Esc in it.")
            self._notice.show_error(message)
        return self._document.form_valid

    def _may_overwrite(self, path: Path) -> bool:
        """Another window may have saved another day there since."""
        if trip_file(path).digest in ("", self._digest):
            return True
        buttons = QMessageBox.StandardButton
        question = tr("“{name}” has been changed elsewhere. Replace it with this day?")
        answer = ask(self._window, question.format(name=path.name), buttons.Save | buttons.Cancel)
        return answer == buttons.Save

    def _write(self, path: Path) -> bool:
        trip = self._document.trip()
        if trip is None:
            return False
        try:
            file = save_file(path, trip)
        except StorageError as error:
            self._notice.show_error(error, (tr("Save as…"), self.save_as))
            return False
        self._notice.show_briefly(tr("Saved {name}").format(name=path.name))
        self._preferences.remember_file(path)
        self.resume(file)
        return True
