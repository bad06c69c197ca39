"""A field for a town's name, over the towns that it may mean. One click takes one."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QLineEdit, QWidget

from tripplanner.api.destinations import Destination, Destinations
from tripplanner.errors import BadInputError, TripPlannerError
from tripplanner.text import tr
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.cities.table import RowTable
from tripplanner.ui.jobs.worker import Task, run_in_background
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import button, column, row

_ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class TownSearch(QWidget):
    chosen = Signal(object)
    """A `Destination`."""
    lookup_wanted = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._source: Destinations | None = None
        self._loading: Task | None = None
        self._shown: Sequence[Destination] = ()
        self._entered_early = False
        self.field = QLineEdit(placeholderText=tr("A town, such as Porto or 京都"))
        self.field.setAccessibleName(tr("Where are you going?"))
        self.field.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.field.installEventFilter(self)
        self.towns = RowTable(tr("Matching towns"), (tr("Town"), tr("Country")))
        self._dress_towns()
        self.note = plain_label(role="muted", wrap=True)
        self.lookup_button = button(
            tr("Look it up online"), lambda: self.lookup_wanted.emit(self.field.text()), look="link"
        )
        self.setLayout(column(self.field, self.towns, self.note, row(self.lookup_button, None)))
        self.field.textChanged.connect(self._typed)
        self.towns.cellClicked.connect(lambda line: self.chosen.emit(self._shown[line]))
        self._show([], "")

    def selected(self) -> Destination | None:
        line = self.towns.selected_row()
        return None if line is None else self._shown[line]

    def reset(self) -> None:
        """Cities may have been added or deleted since it was last used."""
        self._source = None
        self.field.clear()

    def show_found(self, found: Destination) -> None:
        """In place of the list's towns, until the text is changed."""
        self._show([found], f"{found.detail}\n{found.credit}".strip())

    def show_failure(self, error: TripPlannerError) -> None:
        self._show(self._shown, str(error), may_look_up=not isinstance(error, BadInputError))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self._load()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
                return QApplication.sendEvent(self.towns, event)
            if event.key() in _ENTER_KEYS:
                self._enter()
                return True  # It must not go on to press whatever has the keyboard by now.
        return False

    def _dress_towns(self) -> None:
        towns = self.towns
        towns.horizontalHeader().hide()
        towns.horizontalHeader().setMinimumSectionSize(0)
        towns.horizontalHeader().setMaximumSectionSize(190)
        towns.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        towns.setStyleSheet("QTableView { border: none; outline: none; }")
        towns.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The arrow keys reach it.
        towns.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        towns.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        towns.setMouseTracking(True)
        towns.cellEntered.connect(lambda line: towns.selectRow(line))

    def _load(self) -> None:
        if self._source is None and not (self._loading and self._loading.running):
            self._loading = run_in_background(
                Destinations.load, on_result=self._loaded, on_error=self.show_failure, owner=self
            )

    def _loaded(self, source: Destinations) -> None:
        self._source = source
        self._suggest()
        if self._entered_early:
            self._entered_early = False
            self._enter()

    def _typed(self) -> None:
        self._entered_early = False
        self._suggest()

    def _enter(self) -> None:
        if (found := self.selected()) is not None:
            self.chosen.emit(found)
        elif self._source is None:
            self._entered_early = True
        elif self.lookup_button.isVisible():
            self.lookup_button.setFocus()  # Nothing typed is sent without a press of it.

    def _suggest(self) -> None:
        text = self.field.text().strip()
        if not text:
            self._show([], "")
        elif self._source is None:
            self._load()
            self._show([], tr("Loading the list of towns…"))
        else:
            try:
                found = self._source.suggest(text)
            except BadInputError as error:
                self._show([], str(error))
            else:
                none = tr("No town of that name is in the list. It may be a village or an island.")
                self._show(found, "" if found else none, may_look_up=all(d.named for d in found))

    def _show(self, found: Sequence[Destination], note: str, *, may_look_up: bool = False) -> None:
        self._shown = found
        self.towns.show_rows([(each.name, "" if each.credit else each.detail) for each in found])
        self.towns.setFixedHeight(self.towns.verticalHeader().length())
        self.towns.setVisible(bool(found))
        self.note.setText(note)
        self.note.setVisible(bool(note))
        self.lookup_button.setText(
            tr("Not among them? Look it up online") if found else tr("Look it up online")
        )
        self.lookup_button.setVisible(may_look_up)
