"""Switching between stored cities, and the way to the Cities dialog."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from tripplanner.api.cities import BUNDLED_KEY, Cities, CityInfo
from tripplanner.errors import TripPlannerError
from tripplanner.text import tr
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.state.document import Document

if TYPE_CHECKING:
    from tripplanner.ui.cities.dialog import CitiesDialog


class CitiesMenu(QMenu):
    timetables_wanted = Signal()
    new_city_wanted = Signal()

    def __init__(
        self,
        window: QWidget,
        document: Document,
        store: Cities,
        open_city: Callable[[str], None],
    ) -> None:
        super().__init__(window)
        self.setAccessibleName(tr("Cities"))
        self._window, self._document = window, document
        self._store, self._open_city = store, open_city
        self._stored: CityInfo | None = None
        self._dialog: CitiesDialog | None = None
        self.aboutToShow.connect(self._fill)

    def show_dialog(self) -> CitiesDialog:
        from tripplanner.ui.cities.dialog import CitiesDialog

        if self._dialog is None:
            self._dialog = CitiesDialog(self._store, self._window)
            self._dialog.open_requested.connect(self._open_city)
            self._dialog.cities_changed.connect(self._follow_changes)
        self._stored = self.current_info()
        self._dialog.open()
        return self._dialog

    def add_file(self, path: Path) -> None:
        self.show_dialog().add_file(path)

    def update_current(self) -> None:
        """Update the city on screen, and return to its day."""
        if (info := self.current_info()) is not None:
            self.show_dialog().update_city(info)

    def has_own(self) -> bool:
        return any(info.key != BUNDLED_KEY for info in self._infos())

    def _infos(self) -> list[CityInfo]:
        """The cities that can be opened. The dialog says what is wrong with the others."""
        try:
            return [info for info in self._store.list() if info.problem is None]
        except TripPlannerError:
            return []

    def current_info(self) -> CityInfo | None:
        return next((info for info in self._infos() if info.key == self._document.city_key), None)

    def _follow_changes(self) -> None:
        """Open the city anew if it was updated; leave it if it was deleted."""
        before, now = self._stored, self.current_info()
        self._stored = now
        if before is not None and now is None:
            self._open_city(BUNDLED_KEY)
        elif before and now and (now.digest, now.version) != (before.digest, before.version):
            self._open_city(now.key)

    def _fill(self) -> None:
        self.clear()
        for info in self._infos():
            action = self.addAction(info.name.replace("&", "&&"))
            current = self._document.city is not None and info.key == self._document.city_key
            action.setCheckable(current)
            action.setChecked(current)
            if not current:
                action.triggered.connect(lambda _=False, key=info.key: self._open_city(key))
        self.addSeparator()
        self.addAction(icon("search"), tr("Go to another town…"), self.new_city_wanted.emit)
        self.addAction(icon("add"), tr("Add or manage cities…"), self.show_dialog)
        if self._document.city is not None:
            text = tr("Public transport &timetables…")
            self.addAction(icon("transit"), text, self.timetables_wanted.emit)
