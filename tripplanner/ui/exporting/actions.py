"""The Export menu, and "Send to phone"."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from tripplanner.api.exports import FORMATS, Format, export_day
from tripplanner.api.settings import remember, stored_settings
from tripplanner.errors import TripPlannerError
from tripplanner.export.measures import Measures
from tripplanner.job import Job
from tripplanner.text import tr, tr_later
from tripplanner.ui.exporting.measures_menu import MeasuresMenu
from tripplanner.ui.exporting.save_dialog import ask_where_to_save
from tripplanner.ui.jobs.worker import run_in_background

if TYPE_CHECKING:
    from tripplanner.city.model import City
    from tripplanner.export.days import Days

_GOOGLE_MAPS = "google-maps"
_FOR_PHONES = ("html", "gpx", _GOOGLE_MAPS)
# By key: the menu's text, what the format is for, and the shortcut.
_ENTRIES = {
    "gpx": (tr_later("&GPX track…"), tr_later("The exact route, for phone map apps"), "Ctrl+E"),
    "gpx-route": (tr_later("GPX &route…"), tr_later("The stops, for a navigation device"), ""),
    "kml": (tr_later("&KML map…"), tr_later("For Google Earth and Google My Maps"), ""),
    "ics": (tr_later("&Calendar…"), tr_later("An event for each visit"), ""),
    "html": (tr_later("&Web page…"), tr_later("One file that works offline on a phone"), ""),
    "pdf": (tr_later("Printable &PDF…"), tr_later("The map and the timetable"), "Ctrl+P"),
    _GOOGLE_MAPS: (tr_later("Google &Maps links…"), tr_later("With QR codes to scan"), ""),
}


class ExportActions(QObject):
    started = Signal(str)
    """With the path that is being written; `exported` or `failed` follows."""
    exported = Signal(str)
    failed = Signal(str)
    """With the message, which the user has been shown."""

    def __init__(
        self,
        parent: QWidget,
        current: Callable[[], tuple[Days | None, City | None]],
        chosen_day: Callable[[], int] = int,
    ) -> None:
        super().__init__(parent)
        self._window, self._current, self._chosen_day = parent, current, chosen_day
        self._exports = [self._action(key) for key in _ENTRIES]
        self.measures_menu = MeasuresMenu(parent)
        self.all_passed = QAction(tr("Include &all passed sights"), self)
        self.all_passed.setToolTip(tr("Otherwise only the notable few along the way are named"))
        self.all_passed.setCheckable(True)
        self.all_passed.setChecked(stored_settings().export_all_passed)
        self.all_passed.triggered.connect(lambda on: remember(export_all_passed=on))
        self.actions = [*self._exports, self.all_passed, self.measures_menu.menuAction()]

    def refresh(self) -> None:
        """Call when the day appears or goes away, and when the language changes."""
        has_day = self._current()[0] is not None
        for action in self._exports:
            self._translate(action)
            action.setEnabled(has_day)

    def send_to_phone(self) -> None:
        from tripplanner.ui.exporting.phone_dialog import PhoneDialog

        ways = {action.data(): action for action in self._exports if action.data() in _FOR_PHONES}
        others = [each for each in self.actions if each not in (*ways.values(), self.all_passed)]
        dialog = PhoneDialog(self._window, ways, self.all_passed, others)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.started.connect(dialog.show_saving)
        self.exported.connect(dialog.show_saved)
        self.failed.connect(dialog.banner.clear)
        dialog.open()

    @property
    def _front(self) -> QWidget:
        """What a further dialog must stand in front of."""
        return QApplication.activeModalWidget() or self._window

    def _action(self, key: str) -> QAction:
        action = QAction(self)
        action.setObjectName(f"export-{key}")
        action.setData(key)
        action.setShortcut(QKeySequence(_ENTRIES[key][2]))
        action.setEnabled(False)
        action.triggered.connect(lambda: self._start(key))
        self._translate(action)
        return action

    def _translate(self, action: QAction) -> None:
        text, purpose, _ = _ENTRIES[action.data()]
        action.setText(tr(text))
        action.setStatusTip(tr(purpose))
        action.setToolTip(tr(purpose))

    def _start(self, key: str) -> None:
        # Taken now: what is exported is what was on screen, even if planning improves on it.
        itinerary, city = self._current()
        if itinerary is None:
            return
        if key == _GOOGLE_MAPS:
            from tripplanner.ui.exporting.google_maps_dialog import GoogleMapsDialog

            dialog = GoogleMapsDialog(itinerary, self._front, self._chosen_day())
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.open()
        else:
            self._save(FORMATS[key], itinerary, city)

    def _save(self, kind: Format, itinerary: Days, city: City | None) -> None:
        from tripplanner.export.days import each_day

        first = each_day(itinerary)[0]
        stem = f"{first.city_name} {first.depart.date()}"
        if kind.key == "gpx-route":
            stem = tr("{name} route").format(name=stem)
        path = ask_where_to_save(self._front, tr(kind.label), stem, kind.suffix)
        if path is None:
            return
        self.started.emit(str(path))
        measures = self.measures_menu.measures()
        passed = "all" if self.all_passed.isChecked() else "notable"
        run_in_background(
            partial(_write, kind.key, path, itinerary, city, measures, passed),
            on_result=self.exported.emit,
            on_error=self._show_error,
            owner=self,
            must_finish=True,
        )

    def _show_error(self, error: TripPlannerError) -> None:
        box = QMessageBox(QMessageBox.Icon.Warning, tr("Export failed"), "", parent=self._front)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(str(error))
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()
        self.failed.emit(str(error))


def _write(
    key: str,
    path: Path,
    itinerary: Days,
    city: City | None,
    measures: Measures,
    passed: str,
    _job: Job,
) -> str:
    export_day(key, path, itinerary, city, measures, passed)
    return str(path)
