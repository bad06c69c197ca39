"""The commands on a timetable's row, for its menu, its keys and the menu bar."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.arranging.commands import Arranging
from tripplanner.ui.results.timetable import Timetable
from tripplanner.ui.state import day_commands
from tripplanner.ui.state.document import Document


class StopActions(QObject):
    """They act on the row that has the keyboard, and their keys work only in the timetable."""

    def __init__(self, timetable: Timetable, document: Document, arranging: Arranging) -> None:
        super().__init__(timetable)
        self._timetable, self._document, self._arranging = timetable, document, arranging
        self.all: list[QAction] = []
        step, turn = arranging.step, self._turn
        self._earlier = self._add(tr("Move earlier"), partial(step, by=-1), "Alt+Up")
        self._later = self._add(tr("Move later"), partial(step, by=1), "Alt+Down")
        self._back = self._add(tr("Move to the previous day"), partial(turn, -1), "Alt+PgUp")
        self._on = self._add(tr("Move to the next day"), partial(turn, 1), "Alt+PgDown")
        self._place = self._add(tr("Hold at this place in the order"), arranging.hold_place, "H")
        self._time = self._add(tr("Hold at this time"), arranging.hold_time, "T")
        self._release = self._add(tr("Release the hold"), arranging.release, "R")
        self._drop = self._add(tr("Drop this stop"), arranging.drop, "Del", "Backspace")
        for action in (self._place, self._time):
            action.setCheckable(True)
        timetable.selectionModel().currentChanged.connect(self._refresh)
        for signal in (document.loaded, document.request_changed, document.itinerary_changed):
            signal.connect(self._refresh)
        self._refresh()

    def fill(self, menu: QMenu, sight_id: str) -> bool:
        """Add those that apply to a row's menu. False if it is no stop that can be changed."""
        if sight_id != self._sight_id():
            return False
        self._refresh()
        document = self._document
        menu.addActions([self._earlier, self._later])
        if others := [day for day in self._arranging.open_days if day != document.day_index]:
            days = menu.addMenu(tr("Move to another day"))
            for day in others:
                move = partial(self._arranging.move_to_day, sight_id, day)
                days.addAction(day_commands.name(document, day), move)
        menu.addSeparator()
        menu.addActions([a for a in (self._place, self._time, self._release) if a.isEnabled()])
        menu.addAction(self._drop)
        menu.addSeparator()
        return True

    def _add(self, text: str, command: Callable[[str], None], *keys: str) -> QAction:
        def run() -> None:
            if sight_id := self._sight_id():
                command(sight_id)
            self._refresh()

        action = QAction(text, self)
        action.setIconText(text)
        action.setShortcuts([QKeySequence(each) for each in keys])
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.setShortcutVisibleInContextMenu(True)
        action.setMenuRole(QAction.MenuRole.NoRole)
        action.setAutoRepeat(False)
        action.triggered.connect(lambda: run())
        self._timetable.addAction(action)
        self.all.append(action)
        return action

    def _turn(self, by: int, sight_id: str) -> None:
        self._arranging.move_to_day(sight_id, self._document.day_index + by)

    def _sight_id(self) -> str | None:
        sight_id = self._timetable.visit_at(self._timetable.currentIndex())
        return sight_id if sight_id in self._arranging.stops else None

    def _refresh(self) -> None:
        document, arranging, sight_id = self._document, self._arranging, self._sight_id()
        for action in self.all:
            action.setEnabled(sight_id is not None)
        self._time.setText(tr("Hold at this time"))
        if sight_id is None:
            return
        asked, stop, day = arranging.asked, document.stops[sight_id], document.day_index
        # While a move is being planned, the rows do not show where the stop is.
        self._earlier.setEnabled(sight_id != arranging.stops[0] or document.stale)
        self._later.setEnabled(sight_id != arranging.stops[-1] or document.stale)
        self._back.setEnabled(day - 1 in arranging.open_days)
        self._on.setEnabled(day + 1 in arranging.open_days)
        self._place.setChecked(sight_id in asked.order)
        self._time.setChecked(asked.time_of(sight_id) is not None)
        self._time.setEnabled(not stop.booked)
        self._time.setText(tr("Hold at {time}").format(time=formatting.time_text(stop.begin)))
        self._release.setEnabled(sight_id in asked.held)
