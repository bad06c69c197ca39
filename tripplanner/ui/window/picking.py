"""What clicks, drags and right-clicks on the map do."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QMenu

from tripplanner.city.kinds import HOTEL_KINDS
from tripplanner.city.places import Place, point_at
from tripplanner.text import tr, tr_later
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.form.ends import end_change_text, end_fields
from tripplanner.ui.sights import editing
from tripplanner.ui.state.document import Document
from tripplanner.ui.window.map_pane import MapPane

_HINTS = {
    "origin": tr_later("Click where your day starts."),
    "destination": tr_later("Click where your day ends."),
    "own": tr_later("Click the map where your place is."),
}


class Picking(QObject):
    def __init__(self, pane: MapPane, document: Document) -> None:
        super().__init__(pane)
        self.purpose: str | None = None
        """What the next click is for: "origin", "destination" or "own"."""
        self._pane, self._document = pane, document
        pane.view.place_clicked.connect(self._place_clicked)
        pane.view.map_clicked.connect(self._map_clicked)
        pane.view.context_requested.connect(self._context_requested)
        pane.view.end_dragged.connect(lambda end, lat, lon: self.use(end, point_at(lat, lon)))
        document.loaded.connect(self.stop)
        # Elsewhere the key reaches the window by itself, but the web view keeps it.
        escape = QShortcut("Esc", pane.view, self.escape)
        escape.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)

    def start(self, purpose: str) -> None:
        self.purpose = purpose
        self._pane.hint.show_waiting(tr(_HINTS[purpose]), self.stop)
        self._pane.view.set_picking(True)

    def stop(self) -> None:
        self.purpose = None
        self._pane.hint.clear()
        self._pane.view.set_picking(False)

    def escape(self) -> None:
        """Leave off picking, or else close the card."""
        if self.purpose is None:
            self._document.select(None)
        else:
            self.stop()

    def show_menu_at_centre(self) -> None:
        """The right-click menu, for those who steer the map by keyboard."""
        view = self._pane.view
        if self._pane.last_view is not None:
            lat, lon, _ = self._pane.last_view
            self.show_menu(point_at(lat, lon), view.mapToGlobal(view.rect().center()))

    def show_menu(
        self, place: Place, at: QPoint, arranging: Callable[[QMenu, str], bool] | None = None
    ) -> None:
        """`arranging` may add a stop's own commands, which include one to drop it."""
        document = self._document
        if document.city is None or document.request is None:
            return
        menu = QMenu(self._pane)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(place.label[:60].replace("&", "&&")).setEnabled(False)
        can_drop = arranging is not None and arranging(menu, place.id)
        menu.addAction(icon("hotel"), tr("Start here"), lambda: self.use("origin", place))
        menu.addAction(icon("station"), tr("End here"), lambda: self.use("destination", place))
        menu.addSeparator()
        if place.id not in document.sights:
            menu.addAction(icon("add"), tr("Add my own place here"), lambda: self.use("own", place))
        else:
            current = editing.choice_in(document, place.id)
            for choice, label in editing.CHOICE_LABELS.items():
                action = menu.addAction(
                    tr(label), partial(editing.choose, document, place.id, choice)
                )
                action.setEnabled(choice is not current)
                action.setVisible(not (can_drop and choice is editing.Choice.SKIP))
        menu.popup(at)

    def _place_clicked(self, place_id: str) -> None:
        place, request = self._find(place_id), self._document.request
        if place is None or request is None:
            self._document.select(place_id)
        elif self.purpose is not None:
            self.use(self.purpose, place)
        elif place_id in self._document.sights or place in (request.origin, request.destination):
            self._document.select(place_id)
        else:
            starts = place.kind in HOTEL_KINDS
            self.use("origin" if starts else "destination", place)
            message = (
                tr("The day now starts at {name}.") if starts else tr("The day now ends at {name}.")
            )
            self._pane.notice.show_briefly(message.format(name=place.label))

    def _map_clicked(self, lat: float, lon: float) -> None:
        if self.purpose is None:
            self._document.select(None)
        else:
            self.use(self.purpose, point_at(lat, lon))

    def _context_requested(self, lat: float, lon: float, place_id: str, at: QPoint) -> None:
        self.stop()
        self.show_menu(self._find(place_id) or point_at(lat, lon), at)

    def _find(self, place_id: str) -> Place | None:
        document, request = self._document, self._document.request
        if document.city is None or request is None:
            return None
        others = (request.origin, request.destination, *document.city.places)
        found = (place for place in others if place is not None and place.id == place_id)
        return document.sights.get(place_id) or next(found, None)

    def use(self, purpose: str, place: Place) -> None:
        self.stop()
        document, city, request = self._document, self._document.city, self._document.request
        if request is None:
            return
        if city is None or (place.kind == "point" and not city.bounds.contains(*place.latlon)):
            message = tr("That point is outside the map of {city}. Choose one inside it.")
            self._pane.notice.show_error(message.format(city=document.city_name))
            self._pane.view.set_ends(request.origin, request.destination)
        elif purpose == "own":
            editing.add_place(document, place.lat, place.lon)
            self._pane.focus_card()
        else:
            document.change_request(end_change_text(purpose), **end_fields(request, purpose, place))
