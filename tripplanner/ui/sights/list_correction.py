"""Beside a list under review: what became of one entry, and the means to say what it is."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QWidget

from tripplanner.sources.lists.review import Choice, Entry
from tripplanner.text import tr
from tripplanner.ui.sights.list_rows import choice_text
from tripplanner.ui.widgets import ElidedLabel, plain_label
from tripplanner.ui.widgets.controls import column

_WIDTH, _TYPING_PAUSE_MS, _LONGEST_NOTE = 270, 120, 140


class Correction(QWidget):
    corrected = Signal(object)
    """With the `Choice`."""

    def __init__(self, offers: Callable[[str, str], list[Choice]]) -> None:
        """`offers` takes what is typed, and the entry's name."""
        super().__init__()
        self._offers = offers
        self._entry: Entry | None = None
        self._choices: Sequence[Choice] = ()
        self.setFixedWidth(_WIDTH)
        self.name = ElidedLabel(role="strong")
        self.source = plain_label("", role="caption", wrap=True)
        self.remark = plain_label("", wrap=True)
        self.search = QLineEdit(placeholderText=tr("Another name, an address or a link"))
        self.search.setAccessibleName(tr("Find the right place"))
        self.choices = QListWidget()
        self.choices.setObjectName("choices")
        self.choices.setAccessibleName(tr("Places that it could be"))
        self.choices.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.choices.setWordWrap(True)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self._offer)
        self.search.textEdited.connect(lambda: self._pause.start())
        self.choices.itemClicked.connect(self._take)
        self.setLayout(column(self.name, self.source, self.remark, self.search, self.choices))

    def show_entry(self, entry: Entry | None) -> None:
        self._entry = entry
        self._pause.stop()
        self.search.clear()
        self.setEnabled(entry is not None)
        self.search.setEnabled(entry is not None and not entry.is_faulty)
        self.name.setText(entry.text if entry else "")
        about = (entry.part, entry.where, entry.note[:_LONGEST_NOTE]) if entry else ()
        self.source.setText(" · ".join(filter(None, about)))
        self.remark.setText(_told(entry) if entry else tr("Select a place to check or correct it."))
        self._offer()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter takes the offer, and must not reach the dialog, which it would close."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self._pause.isActive():
                self._pause.stop()
                self._offer()
            self._take()
        elif event.key() == Qt.Key.Key_Down and self.search.hasFocus():
            self.choices.setFocus()
        else:
            super().keyPressEvent(event)

    def _offer(self) -> None:
        entry, typed = self._entry, self.search.text().strip()
        if entry is None or typed:
            self._choices = self._offers(typed, entry.text) if entry else ()
        elif entry.choice and entry.choice not in entry.others:
            self._choices = (entry.choice, *entry.others)
        else:
            self._choices = entry.others
        self.choices.clear()
        self.choices.addItems([_offer_text(choice) for choice in self._choices])
        if typed and self._choices:
            self.choices.setCurrentRow(0)
        elif typed:
            self.choices.addItem(tr("Nothing on this map fits."))
            self.choices.item(0).setFlags(Qt.ItemFlag.NoItemFlags)
        elif entry and entry.choice:
            self.choices.setCurrentRow(self._choices.index(entry.choice))

    def _take(self) -> None:
        if 0 <= (row := self.choices.currentRow()) < len(self._choices):
            self.corrected.emit(self._choices[row])


def _offer_text(choice: Choice) -> str:
    if choice.detail:
        return f"{choice.detail}\n{tr('Not a sight: puts your place at this spot')}"
    is_own = choice.kind in ("own", "point")
    return (
        tr("{name}, a place of your own").format(name=choice.place.label)
        if is_own
        else choice_text(choice)
    )


def _told(entry: Entry) -> str:
    if entry.remark or entry.choice is None:
        return entry.remark
    place, values = entry.choice.place, entry.values
    if entry.choice.is_service:
        lines = [tr("A place to eat or sleep. It may become a stop, but is not put first.")]
    elif place.kind == "own":
        lines = [tr("The map has no such sight, so it becomes a place of your own.")]
    else:
        lines = [tr("A sight on the map, with its own opening hours and length of visit.")]
    for key, line in (
        ("popularity", tr("The list sets its popularity to {value:g}.")),
        ("visit_minutes", tr("The list sets its visit to {value:g} min.")),
        ("opening_hours", tr("The list sets its hours to {value}.")),
    ):
        lines += [line.format(value=values[key])] if key in values else []
    return " ".join(lines)
