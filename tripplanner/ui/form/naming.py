"""Giving an address or a spot on the map a name of one's own."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit

from tripplanner.api.places import named
from tripplanner.city.places import Place
from tripplanner.text import tr
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets.typed_field import STILL_TYPING


class NameLine(QLineEdit):
    """Shown only while a name is being typed."""

    closed = Signal()
    done = Signal()
    """It was closed by a key, so the keyboard needs somewhere to go."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._place: Place | None = None
        self.setAccessibleName(tr("Name this place"))
        self.setPlaceholderText(tr("A name, such as Our flat"))
        self.hide()

    def ask(self, place: Place) -> None:
        self._place = place
        self.clear()
        self.show()
        self.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.clear()
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
            return
        self._finish()
        self.done.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in STILL_TYPING:
            self._finish()

    def _finish(self) -> None:
        place, self._place = self._place, None
        if place is not None:
            self.closed.emit()
            self.hide()
            _rename(self._document, named(place, self.text()))


def _rename(document: Document, place: Place) -> None:
    """On every day that starts or ends there."""
    if (trip := document.on_screen) is None:
        return
    for at, day in enumerate(trip.days):
        request = day.request
        if request.origin.id == place.id:
            request = replace(request, origin=place)
        if request.destination and request.destination.id == place.id:
            request = replace(request, destination=place)
        trip = trip.with_day(at, request=request)
    document.change_trip(tr("Rename the place"), trip)
