"""The Plan button, and one line on what planning is doing or has proved."""

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication

from tripplanner.planning.keeping import kept_in
from tripplanner.planning.quality import trip_quality_text
from tripplanner.text import tr
from tripplanner.ui.controllers.planning import Phase, Planning
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label, plain_tooltip
from tripplanner.ui.widgets.controls import button, icon_button
from tripplanner.ui.widgets.progress import ProgressLine

# Longer than a usual plan: one that began by itself must not turn Plan into Cancel just as
# the user reaches for it.
_PATIENCE_MS = 1500


class PlanControls(QObject):
    plan_pressed = Signal()

    def __init__(self, document: Document, planning: Planning, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._planning = document, planning
        self._offers_cancel = False
        self.button = button(tr("Plan"), self._press, look="primary")
        self.button.setMinimumWidth(80)
        self.status = plain_label(role="caption", wrap=True)
        self.status.setFixedHeight(2 * self.status.fontMetrics().height())
        self.stop_proof = icon_button("close", tr("Stop checking"), planning.cancel)
        self.progress = ProgressLine()
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._offer_cancel)
        document.outdated.connect(self._offer_plan)
        for signal in (planning.changed, document.itinerary_changed):
            signal.connect(self._refresh)
        self._refresh()

    def plan(self) -> None:
        """Plan from what the form shows, a field that is still being typed in included."""
        if (typing := QApplication.focusWidget()) is not None:
            typing.clearFocus()
            typing.setFocus()
        if self._document.form_valid:
            self.plan_pressed.emit()
        self._planning.plan_again()
        self._offer_cancel()

    def _press(self) -> None:
        if self._offers_cancel:
            self._planning.cancel()
        else:
            self.plan()

    def _offer_plan(self) -> None:
        self._offers_cancel = False
        self._patience.stop()
        self._refresh()

    def _offer_cancel(self) -> None:
        self._offers_cancel = True
        self._refresh()

    def _refresh(self) -> None:
        planning, document = self._planning, self._document
        if planning.phase is Phase.PLANNING:
            self.progress.show_fraction(planning.fraction)
            if not self._patience.isActive():
                self._patience.start()
        else:
            self.progress.hide()
            self._patience.stop()
            self._offers_cancel = False
        self.button.setText(tr("Cancel") if self._offers_cancel else tr("Plan"))
        self.button.setEnabled(document.city is not None)
        self.stop_proof.setVisible(planning.phase is Phase.PROVING)
        trip = document.planned
        proved = trip_quality_text(trip) if trip else None
        text = planning.stage if planning.phase is Phase.PLANNING else proved or planning.stage
        self.status.setText(text)
        meaning = tr("Proved: measured by the total popularity of the sights visited.")
        if document.day_count > 1:
            meaning += "\n" + tr("It holds for all days together.")
        if trip and any(kept_in(day, document.kept) for day in trip.itineraries):
            meaning += "\n" + tr("The best possible route may leave out a stop that you changed.")
        self.status.setToolTip(plain_tooltip(f"{text}\n{meaning}" if text == proved else text))
