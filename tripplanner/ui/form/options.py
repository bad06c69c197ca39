"""What most days leave as it is: the way of travelling, a meal, interests and the search."""

import bisect
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLabel, QWidget

from tripplanner.city.places import Interest
from tripplanner.city.travel import MAX_WALK_KMH, MIN_WALK_KMH, Mode, TravelProfile
from tripplanner.planning.request import Algorithm, PlanRequest
from tripplanner.text import tr, tr_later
from tripplanner.typed.durations import Unit
from tripplanner.ui.appearance import formatting
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.form.part import FormPart
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import (
    DurationBox,
    NumberBox,
    Segments,
    Slider,
    button,
    column,
    group,
    row,
)

MODE_LABELS = {
    Mode.WALK: tr_later("Walk"),
    Mode.TRANSIT: tr_later("Walk and ride"),
    Mode.BIKE: tr_later("Bike"),
    Mode.DRIVE: tr_later("Car"),
}
_INTEREST_LABELS = {
    Interest.MUSEUMS: tr_later("Museums"),
    Interest.HISTORY: tr_later("History"),
    Interest.RELIGION: tr_later("Religion"),
    Interest.PARKS: tr_later("Parks"),
    Interest.VIEWS: tr_later("Views"),
    Interest.ART: tr_later("Art"),
}
_INTEREST_LEVELS = {
    0.0: tr_later("None"),
    0.5: tr_later("Less"),
    1.0: tr_later("Normal"),
    2.0: tr_later("More"),
    4.0: tr_later("Most"),
}
_FACTORS = tuple(_INTEREST_LEVELS)
_FIELD_WIDTH = 104


class TravelOptions(FormPart):
    shows = ("travel", "buffer_minutes", "respect_hours")
    timetables_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.mode = Segments(tr("Getting around"), {m: tr(t) for m, t in MODE_LABELS.items()})
        for mode, each in self.mode.buttons.items():
            each.setIcon(icon(mode))
            each.setMinimumWidth(each.sizeHint().width() * 8 // 7)  # The chosen one is bold.
        self._km_per_unit = formatting.METRES_PER_MILE / 1000 if formatting.uses_miles() else 1.0
        least, most = MIN_WALK_KMH / self._km_per_unit, MAX_WALK_KMH / self._km_per_unit
        unit = tr("mph") if formatting.uses_miles() else tr("km/h")
        self.pace = NumberBox(tr("Walking pace"), least, most, 0.5, decimals=1, unit=unit)
        self.buffer = DurationBox(tr("Buffer before the train"), 0, 24 * 60, 5, Unit.MINUTES)
        self.watch(self.pace, self.buffer)
        self.hours = QCheckBox(tr("Keep to opening hours"))
        self.step_free = QCheckBox(tr("Avoid steps"))
        self.step_free.setToolTip(
            tr("For a wheelchair or a pram. Also leaves out sights mapped as not accessible.")
        )
        self.add_timetable = button(
            tr("Add a timetable…"), self.timetables_wanted.emit, look="link"
        )
        guess = plain_label(tr("Rides are estimated from the map."), role="caption")
        self._no_timetable = group(row(guess, None, self.add_timetable))
        document.feeds_changed.connect(self.follow)
        fields = map(labelled, (self.pace, self.buffer))
        self.setLayout(
            column(
                self.mode,
                self._no_timetable,
                *fields,
                row(self.hours, None, self.step_free),
                self.banner,
            )
        )
        self.step_free.clicked.connect(lambda on: self._change_travel(step_free=on))
        self.mode.chosen.connect(lambda mode: self._change_travel(mode=mode))
        self.pace.valueChanged.connect(self._change_pace)
        self.buffer.valueChanged.connect(
            lambda value: self.commit(tr("Change the buffer"), lambda: {"buffer_minutes": value})
        )
        self.hours.clicked.connect(
            lambda on: self.commit(tr("Keep to opening hours"), lambda: {"respect_hours": on})
        )
        self._travel = TravelProfile()

    def show_request(self, request: PlanRequest) -> None:
        self._travel = request.travel
        self.mode.show_value(request.travel.mode)
        city, rides = self.document.city, request.travel.mode is Mode.TRANSIT
        self._no_timetable.setVisible(rides and city is not None and not city.feeds)
        self.pace.show_value(request.travel.walk_kmh / self._km_per_unit)
        self.buffer.show_value(request.buffer_minutes)
        self.step_free.setChecked(request.travel.step_free)
        self.hours.setChecked(request.respect_hours)

    def _change_pace(self, pace: float) -> None:
        self._change_travel(walk_kmh=min(max(pace * self._km_per_unit, MIN_WALK_KMH), MAX_WALK_KMH))

    def _change_travel(self, **fields: Any) -> None:
        text = tr("Change the way of travelling")
        self.commit(text, lambda: {"travel": replace(self._travel, **fields)})


class InterestOptions(FormPart):
    shows = ("interests",)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.sliders: dict[Interest, Slider] = {}
        self._levels: dict[Interest, QLabel] = {}
        grid = QGridLayout()
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(2)
        widest = max(self.fontMetrics().horizontalAdvance(tr(t)) for t in _INTEREST_LEVELS.values())
        grid.setColumnMinimumWidth(2, widest + 4)
        for line, (interest, label) in enumerate(_INTEREST_LABELS.items()):
            slider = self.sliders[interest] = Slider(tr(label), len(_FACTORS) - 1)
            level = self._levels[interest] = plain_label(role="muted")
            for place, widget in enumerate((plain_label(tr(label)), slider, level)):
                grid.addWidget(widget, line, place)
            slider.sliderMoved.connect(lambda step, key=interest: self._show_level(key, step))
            slider.valueChanged.connect(lambda step, key=interest: self._change(key, step))
        self.setLayout(column(plain_label(tr("Interests"), role="strong"), grid, self.banner))

    def show_request(self, request: PlanRequest) -> None:
        for interest, slider in self.sliders.items():
            step = bisect.bisect(_FACTORS, request.interests.get(interest, 1.0)) - 1
            slider.show_value(step)
            self._show_level(interest, step)

    def _show_level(self, interest: Interest, step: int) -> None:
        self._levels[interest].setText(tr(_INTEREST_LEVELS[_FACTORS[step]]))

    def _change(self, interest: Interest, step: int) -> None:
        factors = {**self.request.interests, interest: _FACTORS[step]}
        interests = {key: factor for key, factor in factors.items() if factor != 1}
        self.commit(tr("Change the interests"), lambda: {"interests": interests})


class AdvancedOptions(FormPart):
    shows = ("search",)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.algorithm = QComboBox()
        self.algorithm.setAccessibleName(tr("Algorithm"))
        self.algorithm.addItem(tr("Best"), Algorithm.BEST.value)
        self.algorithm.addItem(tr("PSScaling"), Algorithm.PSSCALING.value)
        self.algorithm.setToolTip(tr("Best starts from PSScaling’s route and improves it."))
        self.epsilon = NumberBox(tr("Rounding, ε"), 0.01, 0.99, 0.05, decimals=2)
        self.epsilon.setToolTip(tr("A smaller ε rounds popularity less, and takes longer."))
        self.seconds = DurationBox(tr("Search time"), 0.1, 600, 0.5, Unit.SECONDS)
        self.watch(self.epsilon, self.seconds)
        fields = group(column(*map(labelled, (self.algorithm, self.epsilon, self.seconds))))
        fields.hide()

        def fold() -> None:
            fields.setVisible(fields.isHidden())
            self.toggle.setIcon(icon("right" if fields.isHidden() else "down"))

        self.toggle = button(tr("Advanced"), fold, look="quiet", icon_name="right")
        self.setLayout(column(row(self.toggle, None), fields, self.banner))
        self.algorithm.activated.connect(
            lambda: self._change(algorithm=self.algorithm.currentData())
        )
        self.epsilon.valueChanged.connect(lambda value: self._change(epsilon=value))
        self.seconds.valueChanged.connect(
            lambda value: self._change(seconds=value, iterations=None)
        )

    def show_request(self, request: PlanRequest) -> None:
        self.algorithm.setCurrentIndex(self.algorithm.findData(request.search.algorithm.value))
        self.epsilon.show_value(request.search.epsilon)
        self.seconds.show_value(request.search.seconds)

    def _change(self, **fields: Any) -> None:
        search = self.request.search
        self.commit(tr("Change the search"), lambda: {"search": replace(search, **fields)})


def labelled(field: QWidget, label: QLabel | None = None) -> QGridLayout:
    field.setFixedWidth(_FIELD_WIDTH)
    layout = QGridLayout()
    layout.addWidget(label or plain_label(field.accessibleName()), 0, 0)
    layout.addWidget(field, 0, 1)
    return layout
