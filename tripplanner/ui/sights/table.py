"""The table of all sights, with its filter."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.sights.card_fields import popularity_box, visit_box
from tripplanner.ui.sights.editing import CHOICE_LABELS
from tripplanner.ui.sights.model import SCOPES, Column, SightsModel
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import Banner, ElidedLabel
from tripplanner.ui.widgets.controls import column, icon_button, row
from tripplanner.ui.widgets.typed_field import TypedField, show_problem

_Index = QModelIndex | QPersistentModelIndex
_WIDTHS_IN_LINES = (13.5, 6.8, 6.4, 5.4, 5.4, 5.2)


class _Editors(QStyledItemDelegate):
    def __init__(self, view: QTableView, banner: Banner) -> None:
        super().__init__(view)
        self._banner = banner

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> QWidget:
        editor: QWidget
        if index.column() == Column.CHOICE:
            editor = choices = QComboBox()
            for choice, label in CHOICE_LABELS.items():
                choices.addItem(tr(label), choice.value)
            choices.activated.connect(lambda: self.commitData.emit(choices))
        else:
            boxes = {Column.POPULARITY: popularity_box, Column.VISIT: visit_box}
            editor = boxes.get(Column(index.column()), QLineEdit)()
        if isinstance(editor, TypedField):
            editor.commits_on_leaving = False  # The table tells Esc from leaving by a click.
        editor.setAccessibleName(
            index.model().headerData(index.column(), Qt.Orientation.Horizontal)
        )
        editor.setParent(parent)
        return editor

    def setEditorData(self, editor: QWidget, index: _Index) -> None:
        if editor.property("filled"):
            return  # Qt asks again with each new route, which would wipe what is being typed.
        editor.setProperty("filled", True)
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findData(index.data(Qt.ItemDataRole.EditRole)))
        elif isinstance(editor, TypedField):
            editor.show_value(index.data(Qt.ItemDataRole.EditRole))
            editor.selectAll()
        else:
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: _Index) -> None:
        if isinstance(editor, QComboBox):
            model.setData(index, editor.currentData())
        elif not isinstance(editor, TypedField):
            super().setModelData(editor, model, index)
        elif editor.commit():
            self._banner.clear()
            model.setData(index, editor.value())
        elif editor.problem is not None and isinstance(model, SightsModel):
            take = partial(model.change, model.ids[index.row()], index.column())
            show_problem(self._banner, editor.problem, take)


class SightsTable(QWidget):
    def __init__(self, document: Document, close: Callable[[], object]) -> None:
        super().__init__()
        self._document = document
        self.model = SightsModel(document)
        self.filter = QLineEdit()
        self.filter.setAccessibleName(tr("Find a sight"))
        self.filter.setPlaceholderText(tr("Find by name or kind"))
        self.filter.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.filter.setFixedWidth(240)
        self.scope = QComboBox()
        self.scope.setAccessibleName(tr("Which sights to list"))
        self.scope.setMinimumWidth(140)
        for key, label in SCOPES.items():
            self.scope.addItem(tr(label), key)
        self.count = ElidedLabel(role="caption")
        self.banner = Banner()
        self.view = self._make_view()
        tools = row(self.filter, self.scope, spacing=8)
        tools.addWidget(self.count, 1)
        tools.addWidget(icon_button("close", tr("Close the table"), close))
        self.setLayout(column(column(tools, self.banner, margin=8), self.view, spacing=0))
        self.filter.textChanged.connect(self._apply_filter)
        self.filter.returnPressed.connect(self._go_to_first)
        self.scope.currentIndexChanged.connect(self._apply_filter)
        self.model.refused.connect(
            lambda why: self.banner.show_error(why) if why else self.banner.clear()
        )
        self.model.modelReset.connect(self._show_rows)
        self.view.selectionModel().selectionChanged.connect(self._select_in_document)
        document.selection_changed.connect(self._follow_selection)
        for signal in (document.loaded, document.day_changed):
            signal.connect(self._show_day_count)
        self._show_rows()
        self._show_day_count()

    def _show_day_count(self) -> None:
        heading, index = self.model.route_heading(), self.scope.findData("route")
        if heading != self.scope.itemText(index):
            self.scope.setItemText(index, heading)
            lines = _WIDTHS_IN_LINES[Column.ROUTE] * (1.9 if self._document.day_count > 1 else 1)
            self.view.setColumnWidth(Column.ROUTE, round(lines * self.fontMetrics().height()))

    def _make_view(self) -> QTableView:
        view, line = QTableView(), self.fontMetrics().height()
        view.setObjectName("sights")
        view.setAccessibleName(tr("All sights"))
        view.setModel(self.model)
        view.setItemDelegate(_Editors(view, self.banner))
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        view.setEditTriggers(view.editTriggers() | QTableView.EditTrigger.SelectedClicked)
        view.setTabKeyNavigation(False)
        view.setShowGrid(False)
        view.setWordWrap(False)
        view.verticalHeader().hide()
        view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        view.verticalHeader().setDefaultSectionSize(line + 9)
        header = view.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setStretchLastSection(True)
        for section, width in enumerate(_WIDTHS_IN_LINES):
            header.resizeSection(section, round(width * line))
        header.setSortIndicator(Column.POPULARITY, Qt.SortOrder.DescendingOrder)
        view.setSortingEnabled(True)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        sort = view.addAction(tr("Sort by this column"), "Ctrl+Shift+O", self._sort_by_current)
        sort.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        return view

    def _sort_by_current(self) -> None:
        header, section = self.view.horizontalHeader(), max(self.view.currentIndex().column(), 0)
        rising, falling = Qt.SortOrder.AscendingOrder, Qt.SortOrder.DescendingOrder
        again = (header.sortIndicatorSection(), header.sortIndicatorOrder()) == (section, rising)
        self.view.sortByColumn(section, falling if again else rising)
        self.view.setCurrentIndex(self.model.index(0, section))

    def _apply_filter(self) -> None:
        self.model.set_filter(self.filter.text(), self.scope.currentData())

    def _go_to_first(self) -> None:
        self.view.setCurrentIndex(self.model.index(0, 0))
        self.view.setFocus()

    def _show_rows(self) -> None:
        shown, total = map(
            formatting.number_text, (len(self.model.ids), len(self._document.sights))
        )
        text = tr("{shown} of {total}. Double-click a value to change it.")
        none = tr("No sight matches.")
        self.count.setText(text.format(shown=shown, total=total) if self.model.ids else none)
        self._follow_selection()

    def _follow_selection(self) -> None:
        selected = self._document.selected
        if selected is None or selected not in self.model.ids:
            self.view.clearSelection()
        elif not self.view.selectionModel().isRowSelected(line := self.model.ids.index(selected)):
            section = max(self.view.currentIndex().column(), 0)
            self.view.setCurrentIndex(self.model.index(line, section))

    def _select_in_document(self) -> None:
        if rows := self.view.selectionModel().selectedRows():
            self._document.select(self.model.ids[rows[0].row()])
