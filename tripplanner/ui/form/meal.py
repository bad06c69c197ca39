"""The meal break."""

import contextlib
from dataclasses import replace
from datetime import time

from PySide6.QtWidgets import QCheckBox

from tripplanner.errors import BadInputError
from tripplanner.planning.request import Meal, PlanRequest
from tripplanner.text import tr
from tripplanner.typed.durations import Unit
from tripplanner.typed.reading import AmbiguousError
from tripplanner.ui.appearance import formatting
from tripplanner.ui.form.options import labelled
from tripplanner.ui.form.part import FormPart
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.clock_fields import TimeBox
from tripplanner.ui.widgets.controls import DurationBox, column, group, row

_USUAL_RANGE_HOURS = 8


class MealOptions(FormPart):
    shows = ("meal",)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.wanted = QCheckBox(tr("Stop for a meal"))
        self.minutes = DurationBox(tr("Length of the meal"), 5, 12 * 60, 15, Unit.MINUTES)
        self.earliest = TimeBox(tr("Earliest start of the meal"), self._is_likely_start)
        self.latest = TimeBox(tr("Latest end of the meal"), self._is_likely_end)
        between = row(
            plain_label(tr("Between")), None, self.earliest, plain_label("–"), self.latest
        )
        self._details = group(column(labelled(self.minutes), between))
        self._details.setContentsMargins(25, 0, 0, 0)
        self.setLayout(column(self.wanted, self._details, self.banner))
        self._meal = Meal()
        """The last that was taken."""
        self.marked = (self.earliest, self.latest)
        self.watch(self.minutes, self.earliest, self.latest)
        self.wanted.clicked.connect(lambda on: self._take(self._meal if on else None))
        for field in (self.minutes, self.earliest, self.latest):
            field.valueChanged.connect(self._change)

    def show_request(self, request: PlanRequest) -> None:
        due = self._meals_due()
        self.wanted.setChecked(bool(due))
        self._details.setVisible(bool(due))
        self._meal = request.meal or next(iter(due), self._meal)
        self.minutes.show_value(self._meal.minutes)
        self.earliest.show_value(self._meal.earliest)
        self.latest.show_value(self._meal.latest)

    def _meals_due(self) -> list[Meal]:
        days = self.document.on_screen.days if self.document.on_screen else ()
        return [meal for day in days if (meal := day.request.meal_due)]

    def _is_likely_start(self, at: time) -> bool:
        return self.request.includes(at)

    def _is_likely_end(self, at: time) -> bool:
        return (at.hour - self.earliest.value().hour) % 24 <= _USUAL_RANGE_HOURS

    def _change(self) -> None:
        try:
            meal = replace(
                self._meal,
                minutes=self.minutes.value(),
                earliest=self.earliest.value(),
                latest=self.latest.value(),
            )
        except BadInputError as error:
            self.refuse(error)
            return
        same_range = (meal.earliest, meal.latest) == (self._meal.earliest, self._meal.latest)
        if meal.doubtful and not same_range:
            self.refuse(_overnight_question(meal), self._take)
        else:
            self._take(meal)

    def _take(self, meal: Meal | None) -> None:
        # A day that begins after lunch does not get one because the others have it.
        optional = bool(self._meals_due()) and self.request.meal_due is None
        fields = {"meal": meal and replace(meal, optional=optional), "meal_declined": meal is None}
        self.commit(tr("Change the meal break"), lambda: fields)


def _overnight_question(meal: Meal) -> AmbiguousError:
    earliest, latest = map(formatting.time_text, (meal.earliest, meal.latest))
    answers = {tr("Yes, overnight"): meal}
    with contextlib.suppress(BadInputError):  # The other way round, the meal may not fit.
        swapped = replace(meal, earliest=meal.latest, latest=meal.earliest)
        answers = {f"{latest}–{earliest}": swapped, **answers}
    message = tr("Do you mean a meal between {earliest} and {latest} on the next day?")
    return AmbiguousError(message.format(earliest=earliest, latest=latest), answers)
