"""The timetable with its notes, or in its place the reason why there is none."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QGraphicsOpacityEffect, QWidget

from tripplanner.planning.carrying import not_under_way
from tripplanner.text import tr
from tripplanner.ui.controllers.planning import Phase, Planning
from tripplanner.ui.results.summary import Summary
from tripplanner.ui.results.timetable import Timetable
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import Banner, plain_label
from tripplanner.ui.widgets.banner import Remedy
from tripplanner.ui.widgets.controls import column, group

# The first route of a new plan usually comes sooner, and then nothing blinks.
_FADE_AFTER_MS = 250


class DayView(QWidget):
    """`summary` and `message` are laid out by the panel, to stay in sight beside the options."""

    release_wanted = Signal()

    def __init__(self, document: Document, planning: Planning) -> None:
        super().__init__()
        self._document, self._planning = document, planning
        self.summary = Summary()
        self.message = Banner()
        self.timetable = Timetable(document)
        self.notes = Banner()
        self._notes_box = group(column(self.notes))
        self._notes_box.setContentsMargins(14, 0, 14, 6)
        self._placeholder = plain_label(role="muted", wrap=True)
        self._placeholder.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._placeholder.setMargin(32)
        layout = column(self._notes_box, spacing=0)
        layout.setContentsMargins(0, 6, 0, 0)
        layout.addWidget(self.timetable, 1)
        layout.addWidget(self._placeholder, 1)
        self.setLayout(layout)
        self._fade = QTimer(self, singleShot=True, interval=_FADE_AFTER_MS)
        self._fade.timeout.connect(self._fade_if_stale)
        document.outdated.connect(self._fade.start)
        for signal in (document.loaded, document.itinerary_changed, planning.changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        document = self._document
        shown = document.shown
        self.summary.show_itinerary(shown)
        self.timetable.setVisible(shown is not None)
        self._placeholder.setVisible(shown is None)
        self._placeholder.setText(self._absence())
        notes = self._notes()
        self._notes_box.setVisible(bool(notes))
        self.notes.show_note(
            "\n".join(notes), self._forget_seen_remedy() or self._unchoose_remedy()
        )
        if not self._planning.error:
            self.message.clear()
        elif self._has_holds():  # With no rows, they could not be released there.
            undo = [(tr("Undo"), document.undo_stack.undo)] * document.undo_stack.canUndo()
            release = (tr("Release all holds"), self.release_wanted.emit)
            self.message.show_question(self._planning.error, [release, *undo])
        elif document.undo_stack.canUndo():
            self.message.show_error(self._planning.error, (tr("Undo"), document.undo_stack.undo))
        else:
            self.message.show_error(self._planning.error)
        if not document.stale:
            self._fade_if_stale()

    def _has_holds(self) -> bool:
        trip = self._document.on_screen
        days = trip.days[trip.past_days :] if trip else ()
        return any(day.request.arrangement.held for day in days)

    def _notes(self) -> list[str]:
        shown, request = self._document.shown, self._document.request
        if shown is None or request is None:
            return []
        notes = list(shown.notes)
        if self._is_over():
            notes.append(tr("This day is behind you, and stays as it was."))
        elif request.seen and (request.before_replan or self._document.day_count == 1):
            seen = tr("The rest of the day. Sights already seen: {count}.")
            notes.append(seen.format(count=len(request.seen)))
        if request.arrangement.chosen and not self._is_over():
            notes.append(tr("You chose this day, so its stops stay while they fit."))
        return notes

    def _unchoose_remedy(self) -> Remedy | None:
        document, request = self._document, self._document.request
        if document.city is None or request is None or not request.arrangement.chosen:
            return None
        rest = request.arrangement.unchoosing()
        return tr("Release"), lambda: document.change_request(
            tr("Release the day"), arrangement=rest
        )

    def _forget_seen_remedy(self) -> Remedy | None:
        document, trip, request = self._document, self._document.on_screen, self._document.request
        if trip is None or request is None or document.city is None:
            return None
        if not self._is_over() and not (request.seen and document.day_index == trip.past_days):
            return None
        text = tr("Plan it again") if self._is_over() else tr("Include them")
        return text, lambda: document.change_trip(text, not_under_way(trip, document.day_index))

    def _is_over(self) -> bool:
        trip = self._document.on_screen
        return trip is not None and self._document.day_index < trip.past_days

    def _absence(self) -> str:
        if self._document.request is None:
            return tr("Your day will appear here.")
        if self._planning.phase is Phase.PLANNING:
            return (
                tr("Planning your trip…")
                if self._document.day_count > 1
                else tr("Planning your day…")
            )
        if not self._document.form_valid:
            return tr("No route until the marked field is corrected.")
        return tr("No route.") if self._planning.error else tr("Press Plan to see your day.")

    def _fade_if_stale(self) -> None:
        for widget in (self.summary, self.timetable):
            effect = widget.graphicsEffect()
            if effect is None and self._document.stale:
                effect = QGraphicsOpacityEffect(widget, opacity=0.35)
                widget.setGraphicsEffect(effect)
            if effect is not None:
                effect.setEnabled(self._document.stale)
