"""One quiet line under the timetable: what the last change did to the day, with Undo."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent
from PySide6.QtWidgets import QWidget

from tripplanner.planning.arranging.telling import led_by, own_doing
from tripplanner.planning.changes import RouteChange, route_change
from tripplanner.planning.trip_changes import TripChange, trip_change
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.controllers.planning import Phase, Planning
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import Banner, plain_label, plain_tooltip
from tripplanner.ui.widgets.controls import button, column, group, row, rule

_MOST_NAMES = 3


class ChangeLine(QWidget):
    def __init__(self, document: Document, planning: Planning) -> None:
        super().__init__()
        self._document, self._planning = document, planning
        self._explained = False
        self._told = ""
        self.label = plain_label(role="muted", wrap=True)
        self.undo = button(tr("Undo"), self._take_back)
        """It reads Redo once something has been undone."""
        line = row(self.label, self.undo)
        line.setStretch(0, 1)
        line.setContentsMargins(17, 6, 14, 6)
        self._line = group(line)
        self.refusal = Banner()
        self._refusal_box = group(column(self.refusal))
        self._refusal_box.setContentsMargins(14, 6, 14, 6)
        self._refusal_box.hide()
        self.setLayout(column(rule(), self._line, self._refusal_box, spacing=0))
        self.hide()
        document.outdated.connect(self._allow_explanation)
        for signal in (document.loaded, document.itinerary_changed, document.history_changed):
            signal.connect(self._refresh)
        planning.changed.connect(self._fill_the_wait)
        # Queued, since it asks for more work of the planning that has only just ended.
        document.itinerary_changed.connect(self._explain_unfit, Qt.ConnectionType.QueuedConnection)

    def show_refusal(self, text: str) -> None:
        """Why a change was not made, in the line's place. An empty text takes it away."""
        if text:
            self.refusal.show_error(text, (tr("OK"), lambda: self.show_refusal("")))
        elif self.refusal.text():
            self.refusal.clear()
        else:
            return
        self._refusal_box.setVisible(bool(text))
        self._line.setHidden(bool(text))
        self._refresh()

    def _change(self) -> RouteChange | TripChange | None:
        document = self._document
        before, after = document.compared_with, document.planned
        if before is None or after is None or not before.itineraries or not document.settled:
            return None
        if len(before.days) == len(after.days) == 1:
            old, new = before.itineraries[0], after.itineraries[0]
            return route_change(old, new, kept=document.kept, seen=after.request.seen)
        return trip_change(before, after, formatting.day_text)

    def _own_doing(self) -> str:
        before, after = self._document.compared_with, self._document.planned
        return own_doing(before, after, formatting.time_text) if before and after else ""

    def _refresh(self) -> None:
        document, stack, change = self._document, self._document.undo_stack, self._change()
        if document.replaced_a_day:
            text = whole = tr("Your previous day is kept under File ▸ Recent days.")
        elif change is not None:
            lead = self._own_doing()
            text, whole = (led_by(lead, change, most) for most in (_MOST_NAMES, None))
        else:
            # The line keeps its place while the next route is planned.
            text = whole = ""
        if text and text != self._told:
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self, text))
        self._told = text
        self._fill_the_wait()
        self.label.setToolTip(plain_tooltip(whole))
        if stack.canRedo():
            word, tip = tr("Redo"), tr("Redo: {change}").format(change=stack.redoText())
        else:
            word, tip = tr("Undo"), tr("Undo: {change}").format(change=stack.undoText())
        self.undo.setText(word)
        self.undo.setToolTip(plain_tooltip(tip))
        self.undo.setEnabled(stack.canUndo() or stack.canRedo())
        trips = (document.compared_with, document.on_screen)
        said = bool(text or self.refusal.text())
        self.setVisible(said or all(trip and trip.itineraries for trip in trips))

    def _fill_the_wait(self) -> None:
        waiting = self._planning.phase is Phase.PLANNING
        self.label.setText(self._told or (tr("Working out what changes…") if waiting else ""))

    def _take_back(self) -> None:
        stack = self._document.undo_stack
        if stack.canRedo():
            stack.redo()
        else:
            stack.undo()

    def _allow_explanation(self) -> None:
        self._explained = False

    def _explain_unfit(self) -> None:
        """The card of a stop that no longer fits says why, unasked."""
        change, selected = self._change(), self._document.selected
        unfit = [sight.id for sight in change.unfit] if change else []
        if selected is not None and selected in unfit and not self._explained:
            self._explained = True
            self._planning.explain(selected)
