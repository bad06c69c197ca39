"""The map, as the rest of the window sees it."""

from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest
from typing import Any

import shiboken6
from PySide6.QtCore import QEventLoop, QLocale, QPoint, QRect, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QDragEnterEvent, QDropEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QVBoxLayout, QWidget

from tripplanner.city.basemap import mercator, style
from tripplanner.city.geo import LatLon
from tripplanner.city.model import City
from tripplanner.city.places import Place, Sight
from tripplanner.export import map_scene
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr
from tripplanner.ui.map import handlers
from tripplanner.ui.map.bridge import Bridge, encode
from tripplanner.ui.map.gate import Gate
from tripplanner.ui.map.host import Host

_SIGHTS_PER_BATCH = 250
_LOCATE_TIMEOUT_MS = 30_000
_SCALE_UNITS = {
    QLocale.MeasurementSystem.ImperialUSSystem: "ft",
    QLocale.MeasurementSystem.ImperialUKSystem: "yd",
}


class MapView(QWidget):
    """Every method may be called at any time; what it sets outlives the web process."""

    ready = Signal()
    drawn = Signal()
    """The basemap covers the view: at first, and again after each move that needed more of it."""
    place_clicked = Signal(str)
    map_clicked = Signal(float, float)
    context_requested = Signal(float, float, str, QPoint)
    end_dragged = Signal(str, float, float)
    view_changed = Signal(float, float, float)
    tiles_failed = Signal()
    """The online tiles are off until `set_tiles` is called again."""
    file_dropped = Signal(str)
    _located = Signal(object)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._city: City | None = None
        self._sights: tuple[Sight, ...] = ()
        self._ends: tuple[Place | None, Place | None] = (None, None)
        self._itinerary: Itinerary | None = None
        self._days: Sequence[tuple[str, Itinerary | None]] = ()
        self._dark = False
        self._bridge = Bridge(self)
        # Queued, so that a menu or a dialog never runs inside the engine's own call.
        self._bridge.reported.connect(self._on_report, Qt.ConnectionType.QueuedConnection)
        self._gate = Gate(self)
        self._web = Host(self._bridge, self._gate, self)
        self._page = self._web.page()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._web)
        self.setFocusProxy(self._web)
        self.setAcceptDrops(True)
        self.set_dark(False)
        self.set_language(QLocale().bcp47Name())
        if (application := QApplication.instance()) is not None:
            application.aboutToQuit.connect(self.shutdown)

    def set_city(self, city: City | None) -> None:
        """Another city empties the map and shows the whole of itself; an updated one does not.

        None leaves plain ground, on which a route anywhere can be shown.
        """
        before, self._city = self._city, city
        if not (before and city and before.basemap is city.basemap):
            self._bridge.set("setCity", city and map_scene.corners(city.bounds))
        self._send_places()
        if before and city and before.key == city.key:
            return
        if before is not None:
            self.set_sights(())
            self.set_ends(None, None)
            self.set_itinerary(None)
            self.select(None)
        self.fit_route()

    def set_sights(
        self,
        sights: Iterable[Sight],
        *,
        must: Iterable[str] = (),
        skip: Iterable[str] = (),
        seen: Iterable[str] = (),
    ) -> None:
        before, self._sights = self._sights, tuple(sights)
        self._send_sights(before)
        marked = {"must": must, "skip": skip, "seen": seen}
        self._bridge.set("setMarks", [(each, mark) for mark in marked for each in marked[mark]])

    def set_ends(self, origin: Place | None, destination: Place | None) -> None:
        self._ends = origin, destination
        self._bridge.set("setEnds", *map_scene.ends(origin, destination, self._language))

    def set_itinerary(self, itinerary: Itinerary | None, *, fit: bool = False) -> None:
        self._itinerary = itinerary
        self._bridge.set("setRoute", itinerary and map_scene.route(itinerary, self._language))
        if fit:
            self.fit_route()

    def set_days(self, days: Sequence[tuple[str, Itinerary | None]], chosen: int) -> None:
        """Each day's name and route. All but the chosen one are drawn faintly."""
        before, self._days = self._days, days
        for index, (old, new) in enumerate(zip_longest(before, days, fillvalue=("", None))):
            if old != new:
                scene = new[1] and map_scene.other_day(new[1], new[0], self._language)
                self._bridge.set_part("setDay", index, scene)
        self._bridge.set("chooseDay", chosen)

    def select(self, place_id: str | None, *, pan: bool = True) -> None:
        """Highlight a place; `pan` moves the map only if the place is out of sight."""
        self._bridge.set("setSelected", place_id)
        if pan and place_id is not None:
            self._bridge.send(encode("reveal", place_id))

    def set_found(self, place: Place | None) -> None:
        self._bridge.set("setFound", map_scene.ends(place, None, self._language)[0])

    def fit_route(self) -> None:
        """Show the whole route or, without one, the whole city."""
        self._bridge.set_view("fit")

    def show_part(self, points: Sequence[LatLon]) -> None:
        self._bridge.send(encode("showPart", points))

    def set_view(self, lat: float, lon: float, zoom: float) -> None:
        self._bridge.set_view("setView", lat, lon, zoom)

    def set_insets(
        self, left: int, top: int, right: int, bottom: int, *, refit: bool = False
    ) -> None:
        """The pixels that other widgets cover; fitting and selecting keep clear of them.

        With `refit`, a route that is still kept in view is fitted to the room that is left.
        """
        self._bridge.set("setInsets", left, top, right, bottom, refit)

    def set_covered(self, *areas: QRect) -> None:
        """Where other widgets lie over the map; no name is written there."""
        self._bridge.set("setCovered", [area.getCoords() for area in areas])

    def set_dark(self, dark: bool) -> None:
        self._dark = dark
        if shiboken6.isValid(self._page):
            self._page.setBackgroundColor(QColor(style.GROUND.pick(dark)))
        self._bridge.set("setDark", dark)

    def set_language(self, code: str) -> None:
        """The language of place names; the map's own words are translated anew too."""
        self._language = code.replace("_", "-")
        locale = QLocale()
        unit = _SCALE_UNITS.get(locale.measurementSystem(), "m")
        texts = map_scene.texts(self._language, unit, lambda n: locale.toString(float(n), "g", 6))
        self._bridge.set("setTexts", texts)
        self.setAccessibleName(tr("Map"))
        self._send_places()
        self._send_sights()
        self.set_ends(*self._ends)
        self.set_itinerary(self._itinerary)

    def set_tiles(self, url: str | None) -> None:
        """Online tiles from an address with {z}, {x} and {y} in it; None for none."""
        usable = self._gate.open_for(url)
        self._bridge.set("setTiles", url if usable else None)
        if url and not usable:
            self._bridge.reported.emit("tilesFailed", [])

    def set_picking(self, picking: bool) -> None:
        self._bridge.set("setPicking", picking)

    def screen_point(self, target: str | LatLon) -> QPoint:
        """Where in the widget to click for a position, a place's id, "origin" or "destination".

        Runs the event loop until the page has answered. Raises `LookupError` if it cannot.
        """
        loop = QEventLoop()
        answers: list[list[float] | None] = []

        def hear(point: list[float] | None) -> None:
            answers.append(point)
            loop.quit()

        self._located.connect(hear)
        QTimer.singleShot(_LOCATE_TIMEOUT_MS, loop, loop.quit)
        if self._bridge.connected:
            self._bridge.send(encode("locate", target))
            loop.exec()
        self._located.disconnect(hear)
        if not answers or answers[0] is None:
            raise LookupError(target)
        return QPoint(*map(round, answers[0]))

    def shutdown(self) -> None:
        """End the page now: the engine warns about any that outlives the application."""
        self._bridge.connected = False
        if shiboken6.isValid(self._web):
            shiboken6.delete(self._web)

    def showEvent(self, event: QShowEvent) -> None:
        if event.spontaneous():  # Back from being minimised: the page has its size.
            return
        # At once, so that the page draws while the window paints itself for the first time.
        self._bridge.send(encode("expectSize", self.width(), self.height()))
        self._bridge.flush()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.acceptProposedAction()
            # A dialog opened during the drop would freeze the program that the file came from.
            self._bridge.reported.emit("fileDropped", paths[:1])

    def _send_places(self) -> None:
        places = self._city.places if self._city else ()
        self._bridge.set("setPlaces", map_scene.hotels_and_stations(places, self._language))

    def _send_sights(self, known: tuple[Sight, ...] = ()) -> None:
        """In batches, so that editing one sight of thousands sends few."""
        for first in range(0, max(len(known), len(self._sights)), _SIGHTS_PER_BATCH):
            span = slice(first, first + _SIGHTS_PER_BATCH)
            if self._sights[span] != known[span]:
                batch = map_scene.sights(self._sights[span], self._language)
                self._bridge.set_part("setSights", first // _SIGHTS_PER_BATCH, batch)

    def _on_report(self, name: str, values: list[Any]) -> None:
        by_name: dict[str, Callable[..., object]] = {
            "ready": self.ready.emit,
            "drawn": self.drawn.emit,
            "placeClicked": self.place_clicked.emit,
            "mapClicked": self.map_clicked.emit,
            "dragged": self.end_dragged.emit,
            "fileDropped": self.file_dropped.emit,
            "located": self._located.emit,
            "context": self._on_context,
            "viewChanged": self._on_view_changed,
            "tilesFailed": self._on_tiles_failed,
            "tileInDoubt": self._on_tile_in_doubt,
            "chunkWanted": self._on_chunk_wanted,
        }
        by_name[name](*values)

    def _on_context(self, lat: float, lon: float, place_id: str, x: float, y: float) -> None:
        position = self.mapToGlobal(QPoint(round(x), round(y)))
        self.context_requested.emit(lat, lon, place_id, position)

    def _on_view_changed(self, lat: float, lon: float, zoom: float) -> None:
        self._bridge.remember_view("setView", lat, lon, zoom)
        self.view_changed.emit(lat, lon, zoom)

    def _on_tiles_failed(self) -> None:
        self.set_tiles(None)
        self.tiles_failed.emit()

    def _on_tile_in_doubt(self, url: str) -> None:
        if self._gate.allows(url):
            handlers.probe_tile(self._bridge, url)

    def _on_chunk_wanted(self, request: int, box: mercator.Box, zoom: float) -> None:
        if self._city is None:
            self._bridge.send(encode("chunk", request, None))
        elif self._bridge.connected:
            basemap = self._city.basemap
            handlers.cut_chunk(self._bridge, request, basemap, box, zoom, dark=self._dark)
