"""The trip's file: saving to it, and asking before its changes are dropped."""

from pathlib import Path

from PySide6.QtCore import QObject, QStandardPaths, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from tripplanner.errors import StorageError
from tripplanner.storage.trips import SUFFIX, Trip, save_trip
from tripplanner.text import tr
from tripplanner.ui.dialogs.prompts import ask
from tripplanner.ui.document import Document
from tripplanner.ui.exporting.save_dialog import ask_where_to_save
from tripplanner.ui.preferences import Preferences
from tripplanner.ui.widgets.notice import Notice


class Saving(QObject):
    changed = Signal()
    """The file, or whether it is up to date."""

    def __init__(
        self, window: QWidget, document: Document, preferences: Preferences, notice: Notice
    ) -> None:
        super().__init__(window)
        self.path: Path | None = None
        self._window, self._document = window, document
        self._preferences, self._notice = preferences, notice
        self._saved: Trip | None = None
        document.loaded.connect(self._forget_file)
        document.outdated.connect(self.changed)

    @property
    def modified(self) -> bool:
        """Edits to sights are stored anyway, so without a file only the request counts."""
        saved, document = self._saved, self._document
        if saved is None:
            return False
        other_edits = self.path is not None and saved.edits != document.edits
        return other_edits or saved.request != document.request

    def folder(self) -> Path:
        if recent := self._preferences.values.recent_files:
            return Path(recent[0]).parent
        documents = QStandardPaths.StandardLocation.DocumentsLocation
        folder = Path(QStandardPaths.writableLocation(documents))
        return folder if folder.is_dir() else Path.home()

    def adopt(self, path: Path) -> None:
        """The document is now what `path` holds."""
        self.path, self._saved = path, self._document.trip()
        self._preferences.remember_file(path)
        self.changed.emit()

    def save(self) -> bool:
        return self._write(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        trip = self._document.trip()
        if trip is None:
            return False
        stem = self.path.stem if self.path else f"{trip.city_name} {trip.request.start.date()}"
        path = ask_where_to_save(self._window, tr("Trip"), stem, SUFFIX)
        return path is not None and self._write(path)

    def may_drop(self) -> bool:
        """Offer to save changes; False if the user would rather stay."""
        if not self.modified:
            return True
        buttons = QMessageBox.StandardButton
        name = self.path.name if self.path else self._document.city_name
        question = tr("Save the changes to “{name}” first?").format(name=name)
        answer = ask(self._window, question, buttons.Save | buttons.Discard | buttons.Cancel)
        return self.save() if answer == buttons.Save else answer == buttons.Discard

    def _write(self, path: Path) -> bool:
        trip = self._document.trip()
        if trip is None:
            return False
        try:
            save_trip(path, trip)
        except StorageError as error:
            self._notice.show_error(error, (tr("Save as…"), self.save_as))
            return False
        self._notice.show_briefly(tr("Saved {name}").format(name=path.name))
        self.adopt(path)
        return True

    def _forget_file(self) -> None:
        self.path, self._saved = None, self._document.trip()
        self.changed.emit()
