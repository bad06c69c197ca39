"""Dragging a stop to another place in the timetable, or onto another day's tab."""

from typing import NamedTuple

from PySide6.QtCore import QElapsedTimer, QEvent, QObject, QPoint, QRect, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QFrame, QTabBar, QWidget

from tripplanner.ui.arranging.commands import Arranging
from tripplanner.ui.results.timetable import Timetable
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label

_EDGE_PX, _SCROLL_PX_PER_MS, _SCROLL_MS = 26, 0.4, 25
_NAME_WIDTH = 240
_BESIDE_POINTER = QPoint(14, 12)


class _Target(NamedTuple):
    mark: QRect
    """In the window."""
    day: int | None = None
    place: int | None = None


class Dragging(QObject):
    """It never leaves the window, so it follows the mouse itself, alike on every platform."""

    def __init__(
        self, timetable: Timetable, tabs: QTabBar, document: Document, arranging: Arranging
    ) -> None:
        super().__init__(timetable)
        self._timetable, self._tabs = timetable, tabs
        self._document, self._arranging = document, arranging
        self._sight_id: str | None = None
        """Of the stop on which the button went down."""
        self._pressed = self._pointer = QPoint()
        self._given_up = False
        self._floating: tuple[QWidget, QWidget] | None = None
        """During a drag: the mark of where the stop would land, and its name."""
        self._scrolling = QTimer(self, interval=_SCROLL_MS)
        self._scrolling.timeout.connect(self._scroll_at_the_edge)
        self._since_scrolled = QElapsedTimer()
        self._rows = timetable.viewport()
        for widget in (timetable, self._rows):
            widget.installEventFilter(self)
        for signal in (document.loaded, document.day_changed):
            signal.connect(self._give_up)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if isinstance(event, QMouseEvent):
            return watched is self._rows and self._follow(event)
        if self._floating is None:
            return False
        escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        if kind == QEvent.Type.WindowDeactivate or (escape and kind == QEvent.Type.KeyPress):
            self._give_up()
        return escape

    def _follow(self, event: QMouseEvent) -> bool:
        """Whether the event belongs to a drag, and so must not reach the rows."""
        kind, left = event.type(), Qt.MouseButton.LeftButton
        self._pointer = event.position().toPoint()
        if kind in (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick):
            if self._floating:  # Another button.
                self._give_up()
                return True
            found = self._timetable.visit_at(self._timetable.indexAt(self._pointer))
            can_move = event.button() == left and found in self._arranging.stops
            self._sight_id, self._pressed = found if can_move else None, self._pointer
            self._given_up = False
            return False
        if kind == QEvent.Type.MouseButtonRelease:
            was_dragged = self._floating is not None or self._given_up
            self._let_go()
            return was_dragged
        if self._sight_id is None or not event.buttons() & left:
            return self._given_up and bool(event.buttons() & left)
        if self._floating or self._is_far_enough():
            self._show()
        return True

    def _is_far_enough(self) -> bool:
        return (self._pointer - self._pressed).manhattanLength() >= QApplication.startDragDistance()

    def _let_go(self) -> None:
        sight_id, target = self._sight_id, self._target() if self._floating else None
        self._end()
        self._given_up = False
        if sight_id and target and target.day is not None:
            self._arranging.move_to_day(sight_id, target.day)
        elif sight_id and target and target.place is not None:
            self._arranging.move(sight_id, target.place)

    def _give_up(self) -> None:
        self._given_up = self._floating is not None
        self._end()

    def _end(self) -> None:
        for widget in self._floating or ():
            widget.hide()
            widget.deleteLater()
        self._sight_id = self._floating = None
        self._scrolling.stop()
        self._rows.unsetCursor()

    def _show(self) -> None:
        if self._floating is None:
            self._floating = self._lift()
            self._rows.setCursor(Qt.CursorShape.ClosedHandCursor)
            self._scrolling.start()
            self._since_scrolled.start()
        mark, name = self._floating
        name.move(self._rows.mapTo(self._rows.window(), self._pointer) + _BESIDE_POINTER)
        if target := self._target():
            mark.setGeometry(target.mark)
        mark.setVisible(target is not None)

    def _lift(self) -> tuple[QWidget, QWidget]:
        sight = self._document.sights.get(self._sight_id or "")
        mark, name = QFrame(), plain_label()
        mark.setObjectName("landing")
        name.setObjectName("dragged")
        label = sight.label if sight else ""
        name.setText(name.fontMetrics().elidedText(label, Qt.TextElideMode.ElideRight, _NAME_WIDTH))
        for widget in (mark, name):
            widget.setParent(self._rows.window())
            widget.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
            widget.adjustSize()
            widget.show()
        return mark, name

    def _target(self) -> _Target | None:
        """None where letting go would change nothing."""
        if self._sight_id not in self._arranging.stops:
            return None
        if self._rows.rect().adjusted(0, -_EDGE_PX, 0, _EDGE_PX).contains(self._pointer):
            return self._place()
        tabs = self._tabs
        day = tabs.tabAt(tabs.mapFromGlobal(self._rows.mapToGlobal(self._pointer)))
        if day == self._document.day_index or day not in self._arranging.open_days:
            return None
        return _Target(_in_window(tabs, tabs.tabRect(day)), day=day)

    def _place(self) -> _Target | None:
        """Before the first stop whose middle is below the pointer."""
        timetable, stops, y = self._timetable, self._arranging.stops, self._pointer.y()
        areas = [timetable.visualRect(timetable.index_of(key)) for key in stops]
        gap, own = sum(area.center().y() < y for area in areas), stops.index(self._sight_id or "")
        if gap in (own, own + 1):
            return None
        edges = [area.bottom() for area in areas[:gap][-1:]] + [a.top() for a in areas[gap:][:1]]
        edge = min(max(min(edges, key=lambda at: abs(at - y)), 1), self._rows.height() - 2)
        line = QRect(10, edge - 1, self._rows.width() - 16, 4)
        return _Target(_in_window(self._rows, line), place=gap - (gap > own))

    def _scroll_at_the_edge(self) -> None:
        """Not while the pointer is far above the rows, on its way to a tab."""
        y, bar = self._pointer.y(), self._timetable.verticalScrollBar()
        way = (y > self._rows.height() - _EDGE_PX) - (abs(y) < _EDGE_PX)
        bar.setValue(bar.value() + way * round(self._since_scrolled.restart() * _SCROLL_PX_PER_MS))
        self._show()


def _in_window(widget: QWidget, area: QRect) -> QRect:
    return area.translated(widget.mapTo(widget.window(), QPoint()))
