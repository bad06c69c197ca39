"""The parts of a sight's card that edit it."""

from datetime import time

from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from tripplanner.city.edits import MAX_POPULARITY, MAX_VISIT_MINUTES
from tripplanner.city.facts import Ranking
from tripplanner.city.places import Sight
from tripplanner.city.sights import popularity
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import MAX_DAYS
from tripplanner.text import tr
from tripplanner.typed.durations import Unit
from tripplanner.ui.appearance import formatting
from tripplanner.ui.sights import editing
from tripplanner.ui.sights.card_reading import Excerpt
from tripplanner.ui.sights.editing import Choice
from tripplanner.ui.state import day_commands
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label, plain_tooltip
from tripplanner.ui.widgets.checked_line import CheckedLine
from tripplanner.ui.widgets.clock_fields import TimeBox
from tripplanner.ui.widgets.controls import (
    DurationBox,
    NumberBox,
    Segments,
    Slider,
    column,
    group,
    row,
)
from tripplanner.ui.widgets.typed_field import TypedField, problem_banner

_SLIDER_STEPS = 50
# Popularity is heavy-tailed: on a straight scale most sights would sit at the very left.
_SLIDER_CURVE = 3
FIELD_WIDTH = 92


def popularity_box() -> NumberBox:
    return NumberBox(tr("Popularity"), 0, MAX_POPULARITY, 5, decimals=1)


def visit_box() -> NumberBox:
    return DurationBox(tr("Visit length"), 0, MAX_VISIT_MINUTES, 5, Unit.MINUTES)


class CardPart(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._sight_id = ""

    @property
    def sight_id(self) -> str:
        return self._sight_id

    @sight_id.setter
    def sight_id(self, sight_id: str) -> None:
        if sight_id != self._sight_id:
            for field in self.findChildren(QWidget):
                if isinstance(field, TypedField | CheckedLine):
                    field.abandon()
        self._sight_id = sight_id

    def show_sight(self, sight: Sight, request: PlanRequest) -> None:
        """`request` is that of the sight's day."""
        raise NotImplementedError

    def is_in_the_day(self, at: time) -> bool:
        trip, day = self.document.on_screen, editing.day_for(self.document, self.sight_id)
        return trip is not None and trip.days[day].request.includes(at)


class WeightFields(CardPart):
    """Popularity, why it is so, and the length of a visit."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.slider = Slider(tr("Popularity"), _SLIDER_STEPS)
        self.popularity = popularity_box()
        self.reason = Excerpt("caption")
        self._reason_lines: int | None = None
        self._because = ""
        self._ranked: tuple[object, Ranking] = None, Ranking(())
        self.visit = visit_box()
        for box in (self.popularity, self.visit):
            box.setFixedWidth(FIELD_WIDTH)
        self.setLayout(
            column(
                row(plain_label(tr("Popularity")), self.slider, self.popularity, spacing=10),
                problem_banner(self.popularity),
                self.reason,
                row(plain_label(tr("Visit length")), None, self.visit),
                problem_banner(self.visit),
            )
        )
        self.slider.sliderMoved.connect(self._preview)
        self.slider.valueChanged.connect(lambda step: self._set("popularity", self._at(step)))
        self.popularity.valueChanged.connect(lambda value: self._set("popularity", value))
        self.visit.valueChanged.connect(lambda value: self._set("visit_minutes", value))

    def show_sight(self, sight: Sight, request: PlanRequest) -> None:
        self.popularity.show_value(sight.popularity)
        if self._at(self.slider.value()) != sight.popularity:
            share = (sight.popularity / self._top()) ** (1 / _SLIDER_CURVE)
            self.slider.show_value(round(share * _SLIDER_STEPS))
        self.visit.show_value(sight.visit_minutes)
        unedited = self.document.unedited(sight.id) or sight
        reason = popularity.explain(unedited)
        if unedited.popularity != sight.popularity and not editing.is_own(self.document, sight.id):
            estimate = formatting.number_text(unedited.popularity, 1)
            text = tr("Set by you; the estimate was {estimate}. {reason}")
            if sight.note is not None:
                text = tr("On your list; the estimate was {estimate}. {reason}")
            reason = text.format(estimate=estimate, reason=reason)
        self._because = reason
        self._show_reason(sight)

    def rank_text(self, sight: Sight, popularity: float | None = None) -> str:
        if self._ranked[0] is not (sights := self.document.sights):
            self._ranked = sights, Ranking(sights.values())
        return self._ranked[1].text(sight, popularity)

    def set_brief(self, brief: bool) -> None:
        """One line for the rank and its reason, with the rest as a tip."""
        if brief != bool(self._reason_lines):
            self._reason_lines = 1 if brief else None
            self.reason.show_text(self.reason.whole, self._reason_lines)

    def _show_reason(self, sight: Sight, popularity: float | None = None) -> None:
        text = f"{self.rank_text(sight, popularity)} · {self._because}"
        self.reason.show_text(text, self._reason_lines)
        self.reason.setToolTip(plain_tooltip(text))

    def _preview(self, step: int) -> None:
        self.popularity.show_value(self._at(step))
        self._show_reason(self.document.sights[self.sight_id], self._at(step))

    def _top(self) -> float:
        """Enough to put any sight ahead of the city's best."""
        city = self.document.city
        return max(100.0, 2 * city.sights[0].popularity if city and city.sights else 0.0)

    def _at(self, step: int) -> float:
        value = self._top() * (step / _SLIDER_STEPS) ** _SLIDER_CURVE
        return float(round(value, 1 if value < 10 else 0))

    def _set(self, field: str, value: float) -> None:
        editing.set_field(self.document, self.sight_id, field, value)


class ChoiceFields(CardPart):
    """Must see, skip, and a booked ticket."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        labels = {choice.value: tr(label) for choice, label in editing.CHOICE_LABELS.items()}
        self.choice = Segments(tr("Include in the day"), labels)
        self.booked = QCheckBox(tr("I have a ticket for"))
        self.ticket = TimeBox(tr("Time on the ticket"), self.is_in_the_day)
        self._booking = group(row(self.booked, None, self.ticket))
        self.day = QComboBox()
        self.day.setAccessibleName(tr("On which day"))
        self.day.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.day.setMaxVisibleItems(MAX_DAYS + 1)
        self._dating = group(row(plain_label(tr("On which day")), None, self.day))
        self.setLayout(
            column(self.choice, self._dating, self._booking, problem_banner(self.ticket))
        )
        self.day.activated.connect(
            lambda: editing.fix_day(document, self.sight_id, self.day.currentData())
        )
        self.choice.chosen.connect(self._choose)
        self.booked.clicked.connect(self._book)
        self.ticket.valueChanged.connect(self._book)

    def show_sight(self, sight: Sight, request: PlanRequest) -> None:
        choice, ticket = editing.choice_in(self.document, sight.id), request.must.get(sight.id)
        self._dating.setVisible(choice is Choice.MUST and self.document.day_count > 1)
        self._show_days()
        self.choice.show_value(choice)
        self._booking.setVisible(choice is Choice.MUST)
        self.booked.setChecked(ticket is not None)
        self.ticket.setEnabled(ticket is not None)
        if ticket is None:
            self.ticket.revert()
        self.ticket.show_value(self._likely_time(request) if ticket is None else ticket)

    def _show_days(self) -> None:
        document, fixed = self.document, editing.fixed_day(self.document, self.sight_id)
        past = document.on_screen.past_days if document.on_screen else 0
        days = [day for day in range(document.day_count) if day >= past or day == fixed]
        names = [tr("Any day"), *(day_commands.name(document, day) for day in days)]
        if names != [self.day.itemText(index) for index in range(self.day.count())]:
            self.day.clear()
            self.day.addItems(names)
        for index, day in enumerate(days, 1):
            self.day.setItemData(index, day)
        self.day.setCurrentIndex(0 if fixed is None else days.index(fixed) + 1)

    def _likely_time(self, request: PlanRequest) -> time:
        document, key = self.document, self.sight_id
        stop = document.visits[key][1] if key in document.visits else document.stops.get(key)
        return request.after(60).time() if stop is None else stop.begin.time()

    def _choose(self, key: str) -> None:
        if key != editing.choice_in(self.document, self.sight_id):
            editing.choose(self.document, self.sight_id, Choice(key))

    def _book(self) -> None:
        ticket = self.ticket.value() if self.booked.isChecked() else None
        editing.choose(self.document, self.sight_id, Choice.MUST, ticket)
