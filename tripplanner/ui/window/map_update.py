"""Offers to update a city that an earlier version stored, at the moment when that would help."""

from PySide6.QtCore import QObject, Signal

from tripplanner.city.travel import Mode
from tripplanner.text import tr
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets.notice import Notice
from tripplanner.ui.window.cities_menu import CitiesMenu


class MapUpdate(QObject):
    """Such a city has every tag, but no routes, and no relations that give houses their street."""

    plan_wanted = Signal()

    def __init__(self, document: Document, cities: CitiesMenu, notice: Notice) -> None:
        super().__init__(document)
        self._document, self._cities, self._notice = document, cities, notice
        self._riding_in: str | None = None
        """The key of the city, while its day rides without a timetable."""
        self._lacking = False
        self._text = ""
        document.loaded.connect(self._follow_city)
        document.request_changed.connect(self._follow)
        document.feeds_changed.connect(self._follow)

    def brings_houses(self) -> bool:
        """Whether an update may find addresses that the city on screen does not."""
        city, info = self._document.city, self._cities.current_info()
        book = city.addresses if city else None
        return bool(info and info.is_outdated and book and book.has_streetless_houses)

    def _follow_city(self) -> None:
        before, lacked, self._riding_in = self._riding_in, self._lacking, None
        self._follow()
        if lacked and not self._lacking and before == self._riding_in:
            self.plan_wanted.emit()

    def _follow(self) -> None:
        city, request = self._document.city, self._document.request
        rides = request is not None and request.travel.mode is Mode.TRANSIT
        key = city.key if city is not None and rides and not city.feeds else None
        if key == self._riding_in and key is not None:
            return
        info = self._cities.current_info() if key else None
        self._riding_in, self._lacking = key, info is not None and info.is_outdated
        if info is not None and self._lacking:
            message = tr("{name} was stored without its bus, tram and train routes.")
            self._text = message.format(name=info.name)
            self._notice.show_note(self._text, (tr("Update the map"), self._cities.update_current))
        elif self._text and self._notice.text() == self._text:
            self._notice.clear()
