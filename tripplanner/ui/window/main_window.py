"""The main window. It makes the parts and joins them; each does its own work."""

from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QMainWindow, QMessageBox, QSplitter

from tripplanner.api.days import SUFFIX
from tripplanner.api.edits import is_list_file
from tripplanner.api.feeds import is_feed_file
from tripplanner.errors import StorageError
from tripplanner.sources.osm.sniff import is_map_file
from tripplanner.text import tr
from tripplanner.ui.appearance import theme
from tripplanner.ui.controllers.autosave import Autosave
from tripplanner.ui.controllers.opening import Clock, Opener
from tripplanner.ui.controllers.planning import Planning
from tripplanner.ui.controllers.saving import Saving
from tripplanner.ui.controllers.timetables import Timetables
from tripplanner.ui.dialogs.prompts import ask, ask_open_path
from tripplanner.ui.jobs import worker
from tripplanner.ui.jobs.activity import Activity
from tripplanner.ui.map.view import MapView
from tripplanner.ui.sights.drawer import TableDrawer
from tripplanner.ui.sights.lists import SightLists
from tripplanner.ui.state import day_commands
from tripplanner.ui.state.document import Document
from tripplanner.ui.state.preferences import Preferences
from tripplanner.ui.window.cities_menu import CitiesMenu
from tripplanner.ui.window.field_keys import FieldKeys
from tripplanner.ui.window.hand import Hand
from tripplanner.ui.window.map_pane import MapPane
from tripplanner.ui.window.map_search import MapSearch
from tripplanner.ui.window.map_update import MapUpdate
from tripplanner.ui.window.menus import Menus
from tripplanner.ui.window.panel import Panel
from tripplanner.ui.window.parts import Parts
from tripplanner.ui.window.picking import Picking
from tripplanner.ui.window.welcome import Welcome

_FIRST_SIZE = QSize(1360, 860)
# If the map cannot be drawn, the day is planned all the same.
_MAP_PATIENCE_MS = 4000
_STOP_SECONDS = 1.0
_LEAST_MAP_WIDTH = 420


def _now() -> datetime:
    return datetime.now(UTC)


class MainWindow(QMainWindow):
    closed = Signal()

    def __init__(self, view: MapView, preferences: Preferences, *, clock: Clock = _now) -> None:
        super().__init__()
        self.preferences, self._clock = preferences, clock
        self.document = document = Document(self)
        self.planning = Planning(document, self)
        self.panel = Panel(document, self.planning)
        self.map = MapPane(view, document, self.planning, preferences)
        self.drawer = TableDrawer(self.map, document)
        self.picking = Picking(self.map, document)
        self.hand = Hand(self.panel, view, document, self.planning)
        self.search = MapSearch(self.map, document, self.panel.form.places)
        self.search.used.connect(self.picking.use)
        notice = self.map.notice
        self.activity = Activity(self.map.progress, notice)
        self.saving = Saving(self, document, preferences, notice)
        self.autosave = Autosave(document, self.saving, self)
        self.opening = Opener(document, self.autosave, self.saving, self.activity, notice, clock)
        self.lists = SightLists(self, document, preferences, self.activity, notice)
        self.cities = CitiesMenu(self, document, self.opening.store, self.open_city)
        self.timetables = Timetables(self, document, notice)
        self.welcome = Welcome(self.map, document, preferences, self.opening, self.cities)
        self.map_update = MapUpdate(document, self.cities, notice)
        parts = self._parts()
        self.menus = Menus(self, parts)
        self._lay_out()
        self._join()
        FieldKeys(self, parts)
        self._show_title()
        self._show_theme()  # Last: under a style sheet, each move into a layout styles all anew.

    def start(self, file: Path | None = None) -> None:
        """Open a trip; or return to where the user was, and open any other file from there."""
        if file is not None and not _is_other_than_trip(file):
            self.opening.open_trip(file)
            return
        self.opening.restore()
        if file is not None:
            once = Qt.ConnectionType.SingleShotConnection
            self.document.loaded.connect(lambda: self._open_soon(str(file)), once)

    def choose_file(self) -> None:
        maps = "*.osm.pbf *.pbf *.osm *.osm.gz *.osm.bz2"
        kinds = {tr("Trips and maps"): f"*{SUFFIX} {maps}", tr("All files"): "*"}
        if path := ask_open_path(self, tr("Open"), self.saving.folder(), kinds):
            self.open_file(path)

    def open_file(self, path: Path) -> None:
        """A trip, a map, a timetable, or a list of sights."""
        if is_map_file(path) and self.welcome.is_open:
            self.welcome.take_file(path)
        elif is_map_file(path):
            self.cities.add_file(path)
        elif is_list_file(path):
            self.lists.import_file(path)
        elif is_feed_file(path):
            self.timetables.add_file(path)
        elif self.saving.may_drop():
            if not path.exists():
                self.preferences.forget_file(path)
            self.opening.open_trip(path)

    def open_city(self, key: str) -> None:
        self.opening.open_city(key)

    def leave_now(self) -> None:
        if self.document.city is not None:
            with day_commands.on_today(self.document, self._clock()):
                self.panel.form.times.leave_now(self._clock())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.picking.escape()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self._open_soon(next(u.toLocalFile() for u in event.mimeData().urls() if u.isLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close():
            event.ignore()
            return
        geometry = bytes(self.saveGeometry().toBase64().data()).decode()
        self.hide()
        self.planning.cancel()
        self.autosave.stop()
        self.map.articles.stop()
        worker.shutdown(_STOP_SECONDS)
        view = self.map.last_view or self.preferences.values.map_view
        self.preferences.update(window_geometry=geometry, map_view=view)
        self.map.view.shutdown()
        self.closed.emit()

    def _may_close(self) -> bool:
        if (typing := self.focusWidget()) is not None:
            typing.clearFocus()
        if not self.saving.may_drop():
            return False
        try:
            self.autosave.store_edits()
            self.autosave.store_days()
        except StorageError as error:
            question = tr("Your latest changes are not stored. {reason} Close anyway?")
            buttons = QMessageBox.StandardButton
            answer = ask(self, question.format(reason=error), buttons.Discard | buttons.Cancel)
            return answer == buttons.Discard
        return True

    def _parts(self) -> Parts:
        return Parts(
            document=self.document,
            preferences=self.preferences,
            planning=self.planning,
            panel=self.panel,
            map=self.map,
            drawer=self.drawer,
            picking=self.picking,
            hand=self.hand,
            saving=self.saving,
            autosave=self.autosave,
            opening=self.opening,
            lists=self.lists,
            cities=self.cities,
            timetables=self.timetables,
            choose_file=self.choose_file,
            open_file=self.open_file,
            leave_now=self.leave_now,
            search_map=self.search.focus,
        )

    def _lay_out(self) -> None:
        menus = self.menus
        self.panel.add_tools([menus.undo, menus.redo, menus.table], menus.phone)
        self.panel.city.setMenu(self.cities)
        sides = QSplitter(childrenCollapsible=False, handleWidth=1)
        sides.addWidget(self.panel)
        sides.addWidget(self.panel.options)
        sides.addWidget(self.hand.other_days)
        sides.addWidget(self.drawer)
        sides.setStretchFactor(3, 1)
        sides.setSizes([self.panel.minimumWidth(), 0, 0, _FIRST_SIZE.width()])
        self.setCentralWidget(sides)
        self.setAcceptDrops(True)
        self.setFocus()  # No field is singled out until the user presses Tab.
        stored = QByteArray.fromBase64(self.preferences.values.window_geometry.encode())
        if not self.restoreGeometry(stored):
            title_bar = QSize(0, 40)
            self.resize(_FIRST_SIZE.boundedTo(self.screen().availableSize() - title_bar))

    def _join(self) -> None:
        notice, form = self.map.notice, self.panel.form
        for field in (form.origin, form.destination):
            field.pick_requested.connect(self.picking.start)
            field.chosen.connect(self.map.fit_next_route)
        self.panel.options.unfolded.connect(self._make_room_for_options)
        self.document.selection_changed.connect(self._make_room_for_card)
        self.panel.controls.plan_pressed.connect(self.map.fit_next_route)
        row_menu = partial(self.picking.show_menu, arranging=self.hand.actions.fill)
        self.panel.day.timetable.menu_requested.connect(row_menu)
        self.panel.day.timetable.card_requested.connect(self.map.focus_card)
        self.panel.day.timetable.ride_opened.connect(self.map.view.show_part)
        self.map.view.file_dropped.connect(self._open_soon)
        self.map.view.drawn.connect(self.planning.release)
        QTimer.singleShot(_MAP_PATIENCE_MS, self, self.planning.release)
        self.opening.restored.connect(self.map.restore_view)
        self.opening.file_opened.connect(self.preferences.remember_file)
        self.opening.notes.plan_wanted.connect(self.planning.plan_again)
        self.opening.notes.cities_wanted.connect(self.cities.show_dialog)
        form.places.update_wanted.connect(self.cities.update_current)
        form.places.update_brings_houses = self.map_update.brings_houses
        form.timetables_wanted.connect(self.timetables.show_dialog)
        self.cities.timetables_wanted.connect(self.timetables.show_dialog)
        self.welcome.room_wanted.connect(self.panel.hide_options)
        self.map_update.plan_wanted.connect(
            self.planning.plan_again, Qt.ConnectionType.QueuedConnection
        )
        self.saving.changed.connect(self._show_title)
        for source in (self.autosave, self.preferences):
            source.failed.connect(notice.show_error)
        self.preferences.changed.connect(self._show_theme)
        QGuiApplication.styleHints().colorSchemeChanged.connect(
            self._show_theme, Qt.ConnectionType.QueuedConnection
        )

    def _is_crowded(self) -> bool:
        """Whether options and a card together would leave too little of the route in sight."""
        both = self.panel.options.isVisible() and self.document.selected in self.document.sights
        beside = self.panel.width() + self.panel.options.width()
        return both and self.width() - beside - self.map.card.width() < _LEAST_MAP_WIDTH

    def _make_room_for_options(self) -> None:
        if self._is_crowded():
            self.document.select(None)
        self.map.view.fit_route()

    def _make_room_for_card(self) -> None:
        if self._is_crowded():
            self.panel.hide_options()

    def _open_soon(self, file: str) -> None:
        # A dialog opened during a drop would hold up the program that the file came from.
        QTimer.singleShot(0, self, lambda: self.open_file(Path(file)))

    def _show_theme(self) -> None:
        theme.apply(self.preferences.values.theme)
        self.map.show_preferences()
        self.menus.refresh()

    def _show_title(self) -> None:
        path, city = self.saving.path, self.document.city_name
        self.panel.show_city_name(city or tr("City"))
        self.setWindowTitle(f"{path.stem}[*]" if path else city)
        self.setWindowModified(self.saving.modified)


def _is_other_than_trip(file: Path) -> bool:
    return is_map_file(file) or is_feed_file(file) or is_list_file(file)
