"""The parts of a sight's card that concern the route."""

from datetime import datetime, timedelta

from PySide6.QtGui import QHideEvent

from tripplanner.city.places import Sight
from tripplanner.errors import BadInputError
from tripplanner.export.form_words import form_text
from tripplanner.planning.carrying import not_under_way
from tripplanner.planning.clock import localize, minutes_between
from tripplanner.planning.forms import VisitForm, WhyOutside
from tripplanner.planning.itinerary import Stop
from tripplanner.planning.replan import trip_from_stop
from tripplanner.planning.request import PlanRequest
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.controllers.planning import Planning
from tripplanner.ui.sights.card_fields import CardPart
from tripplanner.ui.state import day_commands
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import Banner, plain_label
from tripplanner.ui.widgets.clock_fields import TimeBox
from tripplanner.ui.widgets.controls import button, column, row
from tripplanner.ui.widgets.typed_field import problem_banner


class RouteStatus(CardPart):
    """Where the sight comes in the trip, or why it does not."""

    def __init__(self, document: Document, planning: Planning) -> None:
        super().__init__(document)
        self._planning = planning
        self.status = plain_label(role="accent", wrap=True)
        self.why_not = button(tr("Why not this one?"), self.ask)
        self.form = plain_label(wrap=True)
        self.answer = Banner()
        self.show_day = button(tr("Show that day"), self._go_to_its_day)
        line = row(self.status, self.show_day, self.why_not)
        line.setStretch(0, 1)
        self.status.setMinimumHeight(self.why_not.sizeHint().height())
        self.setLayout(column(line, self.form, self.answer))
        planning.explained.connect(self._show_answer)
        for signal in (document.outdated, document.selection_changed):
            signal.connect(self.answer.clear)

    def show_sight(self, sight: Sight, request: PlanRequest) -> None:
        document = self.document
        day, visit = document.visits.get(sight.id, (document.day_index, None))
        planned, elsewhere = document.shown is not None, day != document.day_index
        question = "" if elsewhere else _question(visit)
        self.setVisible(planned)
        self.status.setText(self._status(visit or document.stops.get(sight.id), day))
        self.show_day.setVisible(elsewhere)
        self.form.setText(form_text(visit) if visit else "")
        self.form.setVisible(bool(self.form.text()))
        self.why_not.setText(question or self.why_not.text())
        self.why_not.setVisible(bool(question))
        if not question or not planned:
            self.answer.clear()

    def ask(self) -> None:
        self.answer.show_note(tr("Working it out…"))
        self._planning.explain(self.sight_id)

    def _status(self, stop: Stop | None, day: int) -> str:
        if self.document.day_count == 1:
            return _status(stop)
        if stop is None:
            return tr("Not in this trip")
        name = day_commands.name(self.document, day)
        return f"{name}\n{_status(stop)}"

    def _go_to_its_day(self) -> None:
        if self.sight_id in self.document.visits:
            self.document.choose_day(self.document.visits[self.sight_id][0])

    def _show_answer(self, sight_id: str, text: str) -> None:
        if sight_id == self.sight_id:
            self.answer.show_note(text)


class ReplanFields(CardPart):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._leave: datetime | None = None
        self._typed_for: str | None = None
        self.at = TimeBox(tr("Time of leaving this stop"), self.is_in_the_day)
        self.button = button(tr("Re-plan from here"), self._replan)
        self.button.setToolTip(tr("Plan the rest of the day, leaving out what you have seen."))
        self.banner = Banner()
        line = row(self.button, None, plain_label(tr("leaving at"), role="muted"), self.at)
        self.setLayout(column(line, problem_banner(self.at), self.banner))
        self.at.valueChanged.connect(self._keep_typed)

    def show_sight(self, sight: Sight, request: PlanRequest) -> None:
        document = self.document
        day, _ = document.visits.get(sight.id, (document.day_index, None))
        stop = document.stops.get(sight.id) if day == document.day_index else None
        self.setVisible(stop is not None)
        # A better route may arrive between typing a time and pressing the button.
        if stop is not None and self._typed_for != sight.id and stop.leave != self._leave:
            self._leave, self._typed_for = stop.leave, None
            self.at.show_value(stop.leave.time())
            self.banner.clear()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._leave = self._typed_for = None

    def _keep_typed(self) -> None:
        self._typed_for = self.sight_id
        self.banner.clear()

    def _replan(self) -> None:
        trip, index, planned = self.document.planned, self.document.day_index, self._leave
        if trip is None or planned is None or planned.tzinfo is None:
            return
        if not self.at.commit():
            return
        # Around midnight, the time meant is the one nearest to the planned time.
        days = (planned.date() + timedelta(days) for days in (-1, 0, 1))
        moments = [localize(datetime.combine(day, self.at.value()), planned.tzinfo) for day in days]
        at = min(moments, key=lambda moment: abs(minutes_between(planned, moment)))
        try:
            rest = trip_from_stop(not_under_way(trip, index + 1), index, self.sight_id, at)
        except BadInputError as error:
            self.banner.show_error(error)
        else:
            self.document.change_trip(tr("Re-plan from here"), rest)
            self.document.select(None)


def _question(visit: Stop | None) -> str:
    """Empty where the traveller gets all that they asked for."""
    if visit is None:
        return tr("Why not this one?")
    if visit.form is VisitForm.SHORT:
        return tr("Why not all of it?")
    return (
        tr("Why not go in?") if visit.outside and visit.why_outside is not WhyOutside.CHOSEN else ""
    )


def _status(stop: Stop | None) -> str:
    if stop is None:
        return tr("Not in this day")
    begin, end = formatting.time_text(stop.begin), formatting.time_text(stop.leave)
    if stop.visited:
        return tr("Stop {number}, {begin}–{end}").format(number=stop.number, begin=begin, end=end)
    return tr("Passed at {time}").format(time=begin)
