"""A search box that completes the names of places."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, QStringListModel, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import (
    QCompleter,
    QLineEdit,
    QListView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from tripplanner.city.places import Place
from tripplanner.ui.appearance import theme
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.widgets.painting import draw_line, small_font
from tripplanner.ui.widgets.typed_field import STILL_TYPING

_Index = QModelIndex | QPersistentModelIndex


@dataclass(frozen=True)
class Suggestion:
    title: str
    detail: str
    icon_name: str
    place: Place | None
    sure: bool = False
    """Whether the text clearly means it, so that Enter may take it unasked."""
    guess: str = ""
    is_area: bool = False


class PlaceBox(QLineEdit):
    picked = Signal(object)
    """A `Suggestion`."""
    entered = Signal(str)
    """Text that was typed and left with no suggestion taken; empty if the user gave up."""
    focused = Signal()
    enters_on_leaving = True

    def __init__(self, name: str, suggest: Callable[[str], Sequence[Suggestion]]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.suggestions: Sequence[Suggestion] = ()
        self._suggest = suggest
        self._titles = QStringListModel(self)
        self.popup = QListView()
        self.popup.setObjectName("suggestions")
        self.popup.setAccessibleName(name)
        self.popup.setMouseTracking(True)
        self._completer = QCompleter(self._titles, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setMaxVisibleItems(9)
        self._completer.setPopup(self.popup)
        self._completer.setWidget(self)
        self.popup.setItemDelegate(_SuggestionDelegate(self))
        self._completer.activated[QModelIndex].connect(self._take)  # type: ignore[index]
        self.textEdited.connect(self._offer)

    def show_text(self, text: str) -> None:
        self.setText(text)
        self.setCursorPosition(0)

    def ask_which(self) -> bool:
        """Open the list at its first row, which Enter then takes. False if nothing fits."""
        self._offer(self.text())
        if self.suggestions:
            self.popup.setCurrentIndex(self.popup.model().index(0, 0))
        return bool(self.suggestions)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, is_open = event.key(), self.popup.isVisible()
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish(take_suggestion=is_open)
            self.selectAll()
        elif key == Qt.Key.Key_Escape and not is_open and self.isModified():
            self.entered.emit("")
        elif key == Qt.Key.Key_Down and not is_open:
            self._offer(self.text() if self.isModified() else "")
        else:
            super().keyPressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        untouched = not self.isModified() and not self.hasSelectedText()
        if event.button() == Qt.MouseButton.LeftButton and untouched:
            self.selectAll()
            self._offer("")

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focused.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in STILL_TYPING and self.enters_on_leaving:
            self._finish(take_suggestion=self.popup.isVisible())
        super().focusOutEvent(event)

    def _offer(self, text: str) -> None:
        self.suggestions = self._suggest(text.strip())
        self._titles.setStringList([suggestion.title for suggestion in self.suggestions])
        if not self.suggestions:
            self.popup.hide()
            return
        self._completer.complete()
        sure = next((row for row, each in enumerate(self.suggestions) if each.sure), -1)
        self.popup.setCurrentIndex(self.popup.model().index(sure, 0))

    def _finish(self, *, take_suggestion: bool) -> None:
        current = self.popup.currentIndex()
        self.popup.hide()
        if take_suggestion and current.isValid():
            self._take(current)
        elif self.isModified():
            self.entered.emit(self.text().strip())

    def _take(self, index: QModelIndex) -> None:
        self.setModified(False)
        self.picked.emit(self.suggestions[index.row()])


class _SuggestionDelegate(QStyledItemDelegate):
    def __init__(self, box: PlaceBox) -> None:
        super().__init__(box.popup)
        self._box = box

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(0, 2 * option.fontMetrics.height() + 8)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        suggestion, colours, area = self._box.suggestions[index.row()], theme.colours(), option.rect
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(area, QColor(colours.accent_soft))
        elif option.state & QStyle.StateFlag.State_MouseOver:
            painter.fillRect(area, QColor(colours.field))
        icon(suggestion.icon_name).paint(painter, area.left() + 9, area.center().y() - 8, 18, 18)
        line = area.adjusted(36, 4, -8, -area.height() // 2)
        draw_line(painter, line, suggestion.title, option.font, colours.text)
        line.translate(0, line.height())
        draw_line(painter, line, suggestion.detail, small_font(option.font), colours.muted)
