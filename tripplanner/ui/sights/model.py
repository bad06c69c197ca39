"""Every sight of the city as a table. It sorts and filters itself: Qt's proxy would call into
Python for each comparison, which takes seconds with thousands of sights."""

import math
from enum import IntEnum
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from tripplanner.city.facts import Ranking
from tripplanner.city.kinds import kind_label
from tripplanner.city.lookup.folding import fold
from tripplanner.city.places import Sight
from tripplanner.errors import BadInputError
from tripplanner.export.form_words import titled
from tripplanner.text import duration_text, tr, tr_later
from tripplanner.ui.appearance import formatting, theme
from tripplanner.ui.appearance.translation import local_name
from tripplanner.ui.sights import editing
from tripplanner.ui.sights.editing import Choice
from tripplanner.ui.state import day_commands
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_tooltip

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()


class Column(IntEnum):
    NAME = 0
    KIND = 1
    POPULARITY = 2
    VISIT = 3
    CHOICE = 4
    ROUTE = 5
    HOURS = 6


_HEADERS = (
    tr_later("Name"),
    tr_later("Kind"),
    tr_later("Popularity"),
    tr_later("Visit"),
    tr_later("Include"),
    tr_later("In this day"),
    tr_later("Opening hours"),
)
_FIELDS: dict[int, str] = {
    Column.POPULARITY: "popularity",
    Column.VISIT: "visit_minutes",
    Column.HOURS: "opening_hours",
}
SCOPES = {
    "all": tr_later("All sights"),
    "route": tr_later("In this day"),
    "changed": tr_later("Changed by me"),
    "own": tr_later("My places"),
}
# Looking an enum up on Qt is slow, and a view asks for every role of every cell.
_DISPLAY, _EDIT = int(Qt.ItemDataRole.DisplayRole), int(Qt.ItemDataRole.EditRole)
_TOOLTIP, _COLOUR = int(Qt.ItemDataRole.ToolTipRole), int(Qt.ItemDataRole.ForegroundRole)
_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable


class SightsModel(QAbstractTableModel):
    refused = Signal(str)
    """Why an edit was not taken; empty once one is."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.ids: list[str] = []
        """The rows. An edit leaves them in place, so that nothing jumps under the pointer."""
        self._document = document
        self._known: set[str] = set()
        self._words: list[str] = []
        self._scope = "all"
        self._order = (Column.POPULARITY, True)
        self._searchable: dict[tuple[str, str], str] = {}
        document.loaded.connect(self._show_loaded)
        for signal in (
            document.edits_changed,
            document.request_changed,
            document.route_changed,
        ):
            signal.connect(self._update)
        self._rebuild()

    def set_filter(self, text: str, scope: str) -> None:
        self._words, self._scope = fold(text).split(), scope
        self._rebuild()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = (Column(column), order == Qt.SortOrder.DescendingOrder)
        self._rebuild()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.ids)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(_HEADERS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        named = role == _DISPLAY and orientation == Qt.Orientation.Horizontal
        if named and section == Column.ROUTE:
            return self.route_heading()
        return tr(_HEADERS[section]) if named else None

    def route_heading(self) -> str:
        return tr("In this trip") if self._document.day_count > 1 else tr("In this day")

    def flags(self, index: _Index) -> Qt.ItemFlag:
        column = index.column()
        if column == Column.NAME:
            return _EDITABLE if editing.is_own(self._document, self.ids[index.row()]) else _FIXED
        return _EDITABLE if column in _FIELDS or column == Column.CHOICE else _FIXED

    def data(self, index: _Index, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _EDIT, _TOOLTIP, _COLOUR):
            return None
        sight, column = self._document.sights.get(self.ids[index.row()]), index.column()
        if sight is None:
            return None
        if role == _COLOUR:
            return QColor(theme.colours().accent) if self._is_edited(sight, column) else None
        if role == _EDIT and column in _FIELDS:
            return getattr(sight, _FIELDS[column]) or ("" if column == Column.HOURS else 0.0)
        if role == _EDIT and column == Column.CHOICE:
            return self._choice(sight).value
        if role == _TOOLTIP and column == Column.POPULARITY:
            return Ranking(self._document.sights.values()).text(sight)
        text = self._text(sight, column)
        return plain_tooltip(text) if role == _TOOLTIP else text

    def setData(self, index: _Index, value: Any, role: int = _EDIT) -> bool:
        unchanged = value == self.data(index, _EDIT)
        return unchanged or self.change(self.ids[index.row()], index.column(), value)

    def change(self, sight_id: str, column: int, value: Any) -> bool:
        try:
            if column == Column.NAME:
                editing.rename(self._document, sight_id, value)
            elif column == Column.CHOICE:
                editing.choose(self._document, sight_id, Choice(value))
            else:
                editing.set_field(self._document, sight_id, _FIELDS[column], value)
        except BadInputError as error:
            self.refused.emit(str(error))
            return False
        self.refused.emit("")
        return True

    def _text(self, sight: Sight, column: int) -> str:
        match column:
            case Column.NAME:
                return " · ".join(filter(None, (sight.label, local_name(sight))))
            case Column.KIND:
                return kind_label(sight.kind)
            case Column.POPULARITY:
                return formatting.number_text(sight.popularity, 1)
            case Column.VISIT:
                return duration_text(sight.visit_minutes)
            case Column.CHOICE:
                return tr(editing.CHOICE_LABELS[self._choice(sight)])
            case Column.ROUTE:
                return self._visit_text(sight)
        return sight.opening_hours or tr("Unknown")

    def _visit_text(self, sight: Sight) -> str:
        document = self._document
        if sight.id not in document.visits:
            return tr("Passed") if sight.id in document.stops else ""
        day, stop = document.visits[sight.id]
        text = titled(tr("Stop {number}").format(number=stop.number), stop.form)
        return text if document.day_count == 1 else f"{day_commands.name(document, day)} · {text}"

    def _sort_key(self, sight: Sight) -> Any:
        column = self._order[0]
        if column in (Column.POPULARITY, Column.VISIT):
            return getattr(sight, _FIELDS[column])
        if column is Column.CHOICE:
            return list(Choice).index(self._choice(sight))
        if column is Column.ROUTE:
            day, stop = self._document.visits.get(sight.id, (math.inf, None))
            return day, stop.number if stop else sight.id not in self._document.stops
        return fold(self._text(sight, column))

    def _choice(self, sight: Sight) -> Choice:
        return editing.choice_in(self._document, sight.id)

    def _is_edited(self, sight: Sight, column: int) -> bool:
        if column == Column.CHOICE:
            return self._choice(sight) is not Choice.OPEN
        edit = self._document.edits.changes.get(sight.id)
        return edit is not None and _FIELDS.get(column) in edit.fields

    def _matches(self, sight: Sight) -> bool:
        match self._scope:
            case "route" if not (
                sight.id in self._document.stops or sight.id in self._document.visits
            ):
                return False
            case "changed" if not editing.is_changed(self._document, sight.id):
                return False
            case "own" if sight.kind != "own":
                return False
        key = (sight.id, sight.name)
        if self._words and key not in self._searchable:
            names = (sight.name, kind_label(sight.kind), *sight.names.values())
            self._searchable[key] = fold(" ".join(names))
        return all(word in self._searchable[key] for word in self._words)

    def _show_loaded(self) -> None:
        self._searchable.clear()
        self._rebuild()

    def _update(self) -> None:
        sights = self._document.sights
        if sights.keys() != self._known or (
            self._scope != "all"
            and {i for i, s in sights.items() if self._matches(s)} != {*self.ids}
        ):
            self._rebuild()
        elif self.ids:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.ids) - 1, Column.HOURS))

    def _rebuild(self) -> None:
        sights = filter(self._matches, self._document.sights.values())
        self.beginResetModel()
        self.ids = [s.id for s in sorted(sights, key=self._sort_key, reverse=self._order[1])]
        self._known = set(self._document.sights)
        self.endResetModel()
