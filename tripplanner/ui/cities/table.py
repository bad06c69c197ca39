"""The plain table that lists cities and towns."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from tripplanner.ui.widgets import plain_label, plain_tooltip
from tripplanner.ui.widgets.controls import column

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class RowTable(QTableWidget):
    """A name, a second wide column and then narrow ones, the last of which holds a figure."""

    def __init__(self, name: str, headings: Sequence[str]) -> None:
        super().__init__(0, len(headings))
        self.setAccessibleName(name)
        self.setHorizontalHeaderLabels(headings)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setStyleSheet(
            "QTableView { outline: none; } QTableView:focus { border-color: palette(link); }"
        )
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(round(self.fontMetrics().height() * 1.8))
        self._arrange_columns()
        self.note = plain_label(role="muted", wrap=True)
        """Stands in for the rows while there are none."""
        self.note.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.viewport().setLayout(column(self.note, margin=24))

    def show_rows(self, rows: Sequence[Sequence[str]], selected: int = 0, note: str = "") -> None:
        self.setRowCount(0)
        self.setRowCount(len(rows))
        for line, texts in enumerate(rows):
            for place, text in enumerate(texts):
                self.setItem(line, place, self._cell(text, place))
        self.selectRow(selected)
        self.note.setText(note)
        self.note.setVisible(not rows)

    def selected_row(self) -> int | None:
        return next((index.row() for index in self.selectionModel().selectedRows()), None)

    def _arrange_columns(self) -> None:
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        header.setDefaultAlignment(_LEFT)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setMinimumSectionSize(self.fontMetrics().averageCharWidth() * 14)
        for place in 0, 1:
            header.setSectionResizeMode(place, QHeaderView.ResizeMode.Stretch)
        if last := self.horizontalHeaderItem(self.columnCount() - 1):
            last.setTextAlignment(_RIGHT)

    def _cell(self, text: str, place: int) -> QTableWidgetItem:
        item = QTableWidgetItem(text)
        item.setTextAlignment(_RIGHT if place == self.columnCount() - 1 else _LEFT)
        if place <= 1:
            item.setToolTip(plain_tooltip(text))
        font = item.font()
        font.setBold(place == 0)
        item.setFont(font)
        return item
