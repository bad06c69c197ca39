"""The entries of a list under review, in groups by what became of them, each with a tick."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from tripplanner.city.kinds import kind_label
from tripplanner.sources.lists.review import Choice, Entry, Outcome
from tripplanner.text import tr, tr_later
from tripplanner.ui.appearance import theme

_TITLES = {
    Outcome.GUESS: tr_later("Guesses to check ({count})"),
    Outcome.UNKNOWN: tr_later("Not found ({count})"),
    None: tr_later("Not understood ({count})"),
    Outcome.SIGHT: tr_later("Matched to sights ({count})"),
    Outcome.NEW: tr_later("Added as your own places ({count})"),
    Outcome.ELSEWHERE: tr_later("Outside this map ({count})"),
}
"""None stands for the rows with a bad value."""
_INDEX = Qt.ItemDataRole.UserRole
_ON, _OFF = Qt.CheckState.Checked, Qt.CheckState.Unchecked
# A longer group of what was not found would hide what was.
_MOST_UNFOLDED = 12


def choice_text(choice: Choice) -> str:
    name, kind = choice.place.label, kind_label(choice.kind)
    if choice.detail:
        return tr("Your own place at {address}").format(address=choice.detail)
    return name if choice.kind in ("own", "point") else f"{name} · {kind}"


class ListRows(QTreeWidget):
    ticked = Signal(int, bool)
    """An entry's index, and whether it now has its tick."""
    chosen = Signal(int)
    """The index of the entry that is selected; -1 for none."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("listed")
        self.setAccessibleName(tr("Places on the list"))
        self.setHeaderLabels([tr("On your list"), tr("On the map")])
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.header().setSectionsMovable(False)
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        self.setIndentation(18)
        self.rows: dict[int, QTreeWidgetItem] = {}
        self._groups: dict[Outcome | None, QTreeWidgetItem] = {}
        self.itemChanged.connect(self._report_tick)
        self.currentItemChanged.connect(lambda item, _: self.chosen.emit(_index_of(item)))

    def show_entries(self, entries: Sequence[Entry], shown: Sequence[int]) -> None:
        with QSignalBlocker(self):
            self.clear()
            self.rows, self._groups = {}, {}
            for outcome, title in _TITLES.items():
                if members := [index for index in shown if _group_of(entries[index]) is outcome]:
                    group = self._group(tr(title).format(count=len(members)), entries, members)
                    self._groups[outcome] = group
                    is_aside = outcome is Outcome.ELSEWHERE or (
                        outcome in (Outcome.UNKNOWN, None) and len(members) > _MOST_UNFOLDED
                    )
                    group.setExpanded(not is_aside or len(members) == len(shown))
        unfolded = (row for row in self.rows.values() if (up := row.parent()) and up.isExpanded())
        if first := next(unfolded, None):
            self.setCurrentItem(first)
        else:
            self.chosen.emit(-1)

    def regroup(self, entries: Sequence[Entry], shown: Sequence[int], selected: int) -> None:
        """After a correction. The groups that were open stay open."""
        unfolded = {outcome for outcome, group in self._groups.items() if group.isExpanded()}
        self.show_entries(entries, shown)
        for outcome in unfolded & self._groups.keys():
            self._groups[outcome].setExpanded(True)
        self.setCurrentItem(self.rows[selected])

    def show_entry(self, index: int, entry: Entry) -> None:
        with QSignalBlocker(self):
            _fill(self.rows[index], entry)
        self.viewport().update()

    def _group(self, title: str, entries: Sequence[Entry], members: list[int]) -> QTreeWidgetItem:
        group, font = QTreeWidgetItem([title]), self.font()
        font.setBold(True)
        group.setFont(0, font)
        group.setSizeHint(0, size := QSize(0, self.fontMetrics().height() + 12))
        for index in members:
            row = self.rows[index] = QTreeWidgetItem(group)
            row.setData(0, _INDEX, index)
            row.setSizeHint(0, size)
            _fill(row, entries[index])
        self.addTopLevelItem(group)
        group.setFirstColumnSpanned(True)
        return group

    def _report_tick(self, item: QTreeWidgetItem) -> None:
        if (index := _index_of(item)) >= 0:
            self.ticked.emit(index, item.checkState(0) == _ON)


def _group_of(entry: Entry) -> Outcome | None:
    return None if entry.is_faulty and entry.outcome is Outcome.UNKNOWN else entry.outcome


def _index_of(item: QTreeWidgetItem | None) -> int:
    index = item.data(0, _INDEX) if item else None
    return -1 if index is None else int(index)


def _fill(row: QTreeWidgetItem, entry: Entry) -> None:
    colours = theme.colours()
    row.setText(0, entry.text or entry.where)
    if entry.choice:
        row.setCheckState(0, _ON if entry.ticked else _OFF)
        row.setText(1, choice_text(entry.choice))
    else:
        offer = (
            tr("Perhaps {name}?").format(name=entry.others[0].place.label) if entry.others else ""
        )
        row.setText(1, offer or "–")
    is_guess = entry.ticked and entry.remark
    colour = colours.warning if is_guess else colours.text if entry.ticked else colours.muted
    row.setForeground(1, QColor(colour))
