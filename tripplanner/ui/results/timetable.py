"""The day, row by row. Its selection is the document's."""

from typing import Any

from PySide6.QtCore import (
    QAbstractListModel,
    QItemSelection,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    Qt,
    Signal,
)
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QListView

from tripplanner.export.timetable import RowKind
from tripplanner.text import tr
from tripplanner.ui.results.lines import Line, folded, lines, with_holds
from tripplanner.ui.results.meal_menu import show_meal_menu
from tripplanner.ui.results.timeline import MENU_WIDTH, Timeline
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_tooltip

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()


class _Model(QAbstractListModel):
    """`Timeline` draws the rows; this gives them to screen readers and tooltips."""

    def __init__(self, timeline: Timeline) -> None:
        super().__init__(timeline)
        self._timeline = timeline

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._timeline.lines)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        line = self._timeline.lines[index.row()]
        if role == Qt.ItemDataRole.ToolTipRole:
            return plain_tooltip(line.spoken)
        if role == Qt.ItemDataRole.AccessibleTextRole:
            return line.spoken
        return line.title if role == Qt.ItemDataRole.DisplayRole else None

    def replace(self, new: list[Line]) -> None:
        self.beginResetModel()
        self._timeline.lines = new
        self.endResetModel()


class Timetable(QListView):
    menu_requested = Signal(object, QPoint)
    """A place, and where on the screen."""
    card_requested = Signal()
    ride_opened = Signal(object)
    """With its path."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("timetable")
        self.setAccessibleName(tr("Timetable"))
        self.setMouseTracking(True)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(16)
        self._document = document
        self._following = False
        self._every: list[Line] = []
        self._opened: set[str] = set()
        self._timeline = Timeline(self)
        self._model = _Model(self._timeline)
        self.setItemDelegate(self._timeline)
        self.setModel(self._model)
        self.selectionModel().selectionChanged.connect(self._select_in_document)
        self.clicked.connect(self._open)
        document.loaded.connect(self._show_loaded)
        document.day_changed.connect(self._show_loaded)
        document.route_changed.connect(self._show_itinerary)
        document.request_changed.connect(self._show_itinerary)
        document.selection_changed.connect(self._follow_selection)

    @property
    def lines(self) -> list[Line]:
        return self._timeline.lines

    def index_of(self, place_id: str | None) -> QModelIndex:
        found = (n for n, line in enumerate(self.lines) if line.place and line.place.id == place_id)
        return self._model.index(max(found, key=lambda n: self.lines[n].major, default=-1))

    def visit_at(self, index: QModelIndex) -> str | None:
        """The id of the sight, if that row is a visit."""
        line = self.lines[index.row()] if index.isValid() else None
        return line.place.id if line and line.number and line.place else None

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The selected row stays in sight when a note or the line below takes some of the room."""
        super().resizeEvent(event)
        for index in self.selectedIndexes():
            if event.size().height() <= self.visualRect(index).bottom() <= event.oldSize().height():
                self.scrollTo(index)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        point = event.position().toPoint()
        index, at_the_end = self.indexAt(point), point.x() > self.viewport().width() - MENU_WIDTH
        if event.button() == Qt.MouseButton.LeftButton and at_the_end and self.visit_at(index):
            self.menu_requested.emit(
                self.lines[index.row()].place, event.globalPosition().toPoint()
            )

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        index = self.currentIndex()
        if self._is_meal(index):
            self._open(index)
        elif index.isValid() and (place := self.lines[index.row()].place) is not None:
            by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
            row_centre = self.viewport().mapToGlobal(self.visualRect(index).center())
            self.menu_requested.emit(place, event.globalPos() if by_mouse else row_centre)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index, key = self.currentIndex(), Qt.Key
        if event.key() not in (key.Key_Return, key.Key_Enter, key.Key_Space) or not index.isValid():
            super().keyPressEvent(event)
        elif (place := self.lines[index.row()].place) is not None:
            self._document.select(place.id)
            self.card_requested.emit()
        else:
            self._open(index)

    def _is_meal(self, index: QModelIndex) -> bool:
        return index.isValid() and self.lines[index.row()].kind is RowKind.MEAL

    def _open(self, index: QModelIndex) -> None:
        """The meal's menu, a ride on the map, or a run of passed sights."""
        number = index.row()
        if self._is_meal(index):
            below = self.visualRect(index).bottomLeft() + QPoint(8, 0)
            show_meal_menu(self._document, self, self.viewport().mapToGlobal(below))
        elif path := self.lines[number].path:
            self.ride_opened.emit(path)
        elif ids := self.lines[number].folds:
            self._opened = self._opened - ids if self._opened & ids else self._opened | ids
            self._show_lines()
            self.setCurrentIndex(self._model.index(number))

    def _show_loaded(self) -> None:
        self._opened.clear()
        self._show_itinerary()
        self.scrollToTop()

    def _show_itinerary(self) -> None:
        shown, request = self._document.shown, self._document.request
        every = with_holds(lines(shown), request.arrangement) if shown and request else []
        if every != self._every:
            self._every, on_meal = every, self._is_meal(self.currentIndex())
            self._show_lines()
            self._follow_selection()
            rows = map(self._model.index, range(len(self.lines)))
            if on_meal and (meal := next(filter(self._is_meal, rows), None)):
                self.setCurrentIndex(meal)  # The keyboard stays where the place was chosen.

    def _show_lines(self) -> None:
        scrolled = self.verticalScrollBar().value()
        self._model.replace(folded(self._every, self._opened))
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def _follow_selection(self) -> None:
        if self._following:
            return
        self._following = True
        selected = self._document.selected
        if selected in self._document.stops and not self.index_of(selected).isValid():
            self._opened.add(selected)
            self._show_lines()
        if (index := self.index_of(selected)).isValid():
            self.setCurrentIndex(index)
            self.scrollTo(index)
        else:
            self.clearSelection()
        self._following = False

    def _select_in_document(self, selected: QItemSelection) -> None:
        if self._following or selected.isEmpty():
            return
        # A row of travel leaves the card as it is, so the arrow keys do not make it blink.
        if (place := self.lines[selected.indexes()[0].row()].place) is not None:
            self._following = True
            self._document.select(place.id)
            self._following = False
