"""A tab for each day of a trip that has several. All of them are always in sight."""

from datetime import date
from functools import partial

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QContextMenuEvent, QFont, QFontMetrics, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QMenu, QSizePolicy, QTabBar, QWidget

from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.state import day_commands
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_tooltip
from tripplanner.ui.widgets.controls import icon_button, row

_PADDING = 12


class DayBar(QTabBar):
    """A tab's index is that of its day. Its name is as full as there is room for."""

    def __init__(self, document: Document) -> None:
        super().__init__(usesScrollButtons=False, elideMode=Qt.TextElideMode.ElideNone)
        self.setObjectName("days")
        self.setAccessibleName(tr("Days"))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._document = document
        self._dates: list[date] = []
        self.currentChanged.connect(self._choose)

    def show_days(self, dates: list[date], chosen: int) -> None:
        with QSignalBlocker(self):
            if dates != self._dates:
                self._dates = dates
                while self.count() > len(dates):
                    self.removeTab(self.count() - 1)
                while self.count() < len(dates):
                    self.addTab("")
                self._name_tabs()
            self.setCurrentIndex(chosen)

    def tabSizeHint(self, index: int) -> QSize:
        count, lines = max(self.count(), 1), self.tabText(index).count("\n") + 1
        left, right = (self.width() * edge // count for edge in (index, index + 1))
        return QSize(right - left, lines * self.fontMetrics().height() + _PADDING // lines + 2)

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self.tabSizeHint(index)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._name_tabs()
        super().resizeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        ends: dict[int, int] = {Qt.Key.Key_Home: 0, Qt.Key.Key_End: self.count() - 1}
        if event.key() in ends:
            self.setCurrentIndex(ends[event.key()])
        elif event.key() == Qt.Key.Key_Delete:
            day_commands.remove(self._document)
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        document, by_mouse = self._document, event.reason() == QContextMenuEvent.Reason.Mouse
        index = self.tabAt(event.pos()) if by_mouse else self.currentIndex()
        if index < 0:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        add = menu.addAction(tr("Add a day"), partial(day_commands.add, document))
        add.setEnabled(day_commands.can_add(document))
        text = tr("Remove {day}").format(day=formatting.day_text(self._dates[index]))
        remove = menu.addAction(text, partial(day_commands.remove, document, index))
        remove.setEnabled(day_commands.can_remove(document))
        menu.popup(self.mapToGlobal(self.tabRect(index).bottomLeft()))

    def _choose(self, index: int) -> None:
        # A click leaves the keyboard in its field, and what is typed there is for the day left.
        if (typing := self.window().focusWidget()) is not None and typing is not self:
            typing.clearFocus()
            typing.setFocus()
        self._document.choose_day(index)

    def _name_tabs(self) -> None:
        dates, room = self._dates, self.width() // max(self.count(), 1)
        bold = QFont(self.window().font())
        bold.setBold(True)
        width = QFontMetrics(bold).horizontalAdvance
        names = [formatting.day_text(day) for day in dates]
        dense = any(width(name) + _PADDING > room for name in names)
        if dense:
            weekdays = [formatting.weekday_text(day) for day in dates]
            if any(width(name) * 0.9 > room for name in weekdays):
                weekdays = _shortened(weekdays)
            names = [f"{name}\n{day.day}" for name, day in zip(weekdays, dates, strict=True)]
        if dense != self.property("dense"):
            self.setProperty("dense", dense)
            self.style().polish(self)
        for index, (name, day) in enumerate(zip(names, dates, strict=True)):
            whole = tr("Day {number}: {date}").format(
                number=index + 1, date=formatting.date_text(day, long=True)
            )
            self.setTabText(index, name)
            self.setTabToolTip(index, plain_tooltip(whole))
            self.setAccessibleTabName(index, whole)


def _shortened(weekdays: list[str]) -> list[str]:
    """Two letters; or the last of two, as Chinese names of weekdays all begin alike."""
    return [name[:2] if len(name) > 2 or name.isascii() else name[-1] for name in weekdays]


class DayTabs(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.bar = DayBar(document)
        self.remove = icon_button(
            "remove", tr("Remove this day"), partial(day_commands.remove, document)
        )
        layout = row(self.bar, self.remove, spacing=2)
        layout.setContentsMargins(0, 0, 0, 3)
        self.setLayout(layout)
        self.hide()
        document.loaded.connect(self._refresh)
        document.request_changed.connect(self._refresh)

    def _refresh(self) -> None:
        document = self._document
        days = document.on_screen.days if document.on_screen else ()
        self.bar.show_days([day.request.start.date() for day in days], document.day_index)
        self.remove.setEnabled(day_commands.can_remove(document))
        self.setVisible(len(days) > 1)
