"""What a list would change, shown before it does."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QWidget

from tripplanner.sources.lists.imported import Imported
from tripplanner.sources.lists.review import Choice, Entry, Outcome, Review
from tripplanner.text import tr
from tripplanner.ui.sights.list_correction import Correction
from tripplanner.ui.sights.list_rows import ListRows
from tripplanner.ui.widgets import ElidedLabel, plain_label
from tripplanner.ui.widgets.controls import column, row

_SIZE = QSize(900, 620)
_MOST_NOTES = 2


class ListDialog(QDialog):
    """It deletes itself when closed."""

    def __init__(
        self, parent: QWidget, name: str, review: Review, offers: Callable[[str, str], list[Choice]]
    ) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Import a list"))
        self._review, self._entries, self._current = review, list(review.entries), -1
        self._shown: list[int] = []
        self.rows, self.correction = ListRows(), Correction(offers)
        self.part = QComboBox()
        self.part.setAccessibleName(tr("Which list"))
        self.part.setMaximumWidth(self.correction.width())
        self.part.addItems([tr("All lists in the file"), *(p or name for p in review.parts)])
        self.first = QCheckBox(tr("&Plan these places first"))
        self.first.setChecked("popularity" not in review.columns)
        self.effect = plain_label("", role="muted", wrap=True)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.take = self.buttons.addButton("", QDialogButtonBox.ButtonRole.AcceptRole)
        self.take.setProperty("primary", True)
        self._lay_out(name)
        self.take.setDefault(True)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.rows.ticked.connect(self._tick)
        self.rows.chosen.connect(self._select)
        self.correction.corrected.connect(self._correct)
        self.part.currentIndexChanged.connect(self._show_part)
        self.first.toggled.connect(self._show_effect)
        self._show_part()
        self.rows.setFocus()

    def imported(self) -> Imported:
        """What is ticked among the entries that are shown."""
        entries = tuple(self._entries[index] for index in self._shown)
        return replace(self._review, entries=entries).imported(first=self.first.isChecked())

    def _lay_out(self, name: str) -> None:
        head = row(ElidedLabel(name, role="title"), self.part, spacing=16)
        head.setStretch(0, 1)
        notes = [
            plain_label(n, role="caption", wrap=True) for n in self._review.notes[:_MOST_NOTES]
        ]
        middle = row(self.rows, self.correction, spacing=16)
        foot = row(column(self.first, self.effect, spacing=2), self.buttons, spacing=24)
        foot.setStretch(0, 1)
        foot.setAlignment(self.buttons, Qt.AlignmentFlag.AlignBottom)
        layout = column(head, middle, *notes, foot, spacing=12, margin=20)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.part.setVisible(len(self._review.parts) > 1)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 80)))

    def _show_part(self) -> None:
        part = (None, *self._review.parts)[self.part.currentIndex()]
        self._shown = [i for i, entry in enumerate(self._entries) if part in (None, entry.part)]
        self.rows.show_entries(self._entries, self._shown)
        self._show_effect()

    def _select(self, index: int) -> None:
        self._current = index
        self.correction.show_entry(self._entries[index] if index >= 0 else None)

    def _tick(self, index: int, ticked: bool) -> None:
        """A place that is listed twice is unticked as one."""
        choice = self._entries[index].choice
        for other in self._shown:
            entry = self._entries[other]
            is_twin = (
                entry.choice == choice and not entry.remark and not self._entries[index].remark
            )
            if other == index or is_twin:
                self._change(other, replace(entry, ticked=ticked))
        self._show_effect()

    def _correct(self, choice: Choice) -> None:
        entry = self._entries[self._current]
        others = tuple(dict.fromkeys(filter(None, (*entry.others, entry.choice, choice))))
        outcome = Outcome.SIGHT if choice.place.id in self._review.known else Outcome.NEW
        self._entries[self._current] = replace(
            entry, outcome=outcome, choice=choice, ticked=True, remark="", others=others
        )
        self.rows.regroup(self._entries, self._shown, self._current)
        self._show_effect()
        self.rows.setFocus()

    def _change(self, index: int, entry: Entry) -> None:
        self._entries[index] = entry
        self.rows.show_entry(index, entry)

    def _show_effect(self) -> None:
        entries = (self._entries[index] for index in self._shown)
        count = len({entry.choice.place.id for entry in entries if entry.ticked and entry.choice})
        several = tr("Import {count} places").format(count=count)
        self.take.setText({0: tr("Import"), 1: tr("Import 1 place")}.get(count, several))
        self.take.setEnabled(count > 0)
        if self.first.isChecked():
            effect = tr(
                "They become more popular than any other sight. The plan takes as many as fit "
                "and are open, and fills the rest of the time as usual."
            )
        elif "popularity" in self._review.columns:
            effect = tr("Each place gets the popularity that the list gives it.")
        else:
            effect = tr("Sights keep their popularity. New places compete as well-liked sights do.")
        self.effect.setText(effect)
