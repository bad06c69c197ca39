"""Fields and buttons, each with the name that a screen reader speaks."""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QButtonGroup,
    QFrame,
    QHBoxLayout,
    QLayout,
    QPushButton,
    QSlider,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from tripplanner.text import tr
from tripplanner.typed.amounts import read_number
from tripplanner.typed.durations import Unit, read_duration
from tripplanner.typed.reading import refusal
from tripplanner.ui.appearance import formatting
from tripplanner.ui.appearance.icons import TOOL_SIZE, icon
from tripplanner.ui.widgets.typed_field import TypedField

_Box = TypeVar("_Box", bound=QBoxLayout)
_Item = QWidget | QLayout | None


class NumberBox(TypedField[float]):
    """`decimals` is how finely it shows a value that has more digits than anyone would type."""

    def __init__(
        self, name: str, least: float, most: float, step: float, decimals: int = 0, unit: str = ""
    ) -> None:
        self._step, self._decimals, self._unit = step, decimals, unit
        self._least, self._most = round(least, decimals), round(most, decimals)
        super().__init__(name, self._least)

    def read(self, text: str) -> float:
        value = self._amount(text)
        if not self._least <= value <= self._most:
            message = tr("{field} must be from {least} to {most}, not “{text}”.")
            least, most = self.text_of(self._least), self.text_of(self._most)
            raise refusal(message, text, field=self.accessibleName(), least=least, most=most)
        return value

    def text_of(self, value: float) -> str:
        typed = round(value, max(self._decimals + 1, 2))
        shown = typed if math.isclose(value, typed) else round(value, self._decimals)
        digits = f"{shown + 0.0:.12g}".replace(".", formatting.conventions().decimal_mark)
        return f"{digits} {self._unit}".strip()

    def stepped(self, steps: int) -> float:
        return min(max(round(self.value() + steps * self._step, 9), self._least), self._most)

    def wanted_width(self) -> int:
        return self.fontMetrics().horizontalAdvance(f"00.00 {self._unit}".strip()) + 28

    def _amount(self, text: str) -> float:
        return read_number(text, formatting.conventions(), unit=self._unit)


class DurationBox(NumberBox):
    """Minutes or seconds with their unit, or hours; each also takes "1:30" and "90 min"."""

    def __init__(self, name: str, least: float, most: float, step: float, unit: Unit) -> None:
        self._counts = unit
        looks = {Unit.HOURS: (2, ""), Unit.MINUTES: (0, tr("min")), Unit.SECONDS: (1, tr("s"))}
        super().__init__(name, least, most, step, *looks[unit])

    def _amount(self, text: str) -> float:
        return read_duration(text, self._counts, formatting.conventions())


class Slider(QSlider):
    """Reports a value when the handle is let go."""

    def __init__(self, name: str, steps: int) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setAccessibleName(name)
        self.setRange(0, steps)
        self.setPageStep(max(1, steps // 10))
        self.setTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def show_value(self, value: int) -> None:
        if not self.isSliderDown():
            self.blockSignals(True)
            self.setValue(value)
            self.blockSignals(False)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()  # The panel scrolls instead.


class Segments(QFrame):
    """A choice of one among a few, side by side."""

    chosen = Signal(str)

    def __init__(self, name: str, labels: dict[str, str]) -> None:
        super().__init__()
        self.setObjectName("segments")
        self.setAccessibleName(name)
        self.buttons = {key: QPushButton(label) for key, label in labels.items()}
        group = QButtonGroup(self)
        for each in self.buttons.values():
            each.setCheckable(True)
            group.addButton(each)
        group.buttonToggled.connect(lambda _, on: self.chosen.emit(self.value()) if on else None)
        self.setLayout(row(*self.buttons.values(), spacing=0, margin=2))

    def value(self) -> str:
        return next(key for key, each in self.buttons.items() if each.isChecked())

    def show_value(self, key: str) -> None:
        self.blockSignals(True)
        self.buttons[key].setChecked(True)
        self.blockSignals(False)


def button(
    text: str, clicked: Callable[[], object], *, look: str = "", icon_name: str = ""
) -> QPushButton:
    """`look` is "primary", "quiet" or "link"."""
    made = QPushButton(icon(icon_name), text) if icon_name else QPushButton(text)
    made.setAutoDefault(False)
    if look:
        made.setProperty(look, True)
    made.clicked.connect(lambda: clicked())
    return made


def icon_button(icon_name: str, name: str, clicked: Callable[[], object]) -> QToolButton:
    made = _tool_button(name)
    made.setIcon(icon(icon_name))
    made.setToolTip(name)
    made.clicked.connect(lambda: clicked())
    return made


def action_button(action: QAction) -> QToolButton:
    made = _tool_button(action.iconText())
    made.setDefaultAction(action)
    made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return made


def rule() -> QFrame:
    line = QFrame()
    line.setObjectName("rule")
    line.setFixedHeight(1)
    return line


def row(*items: _Item, spacing: int = 6, margin: int = 0) -> QHBoxLayout:
    """Side by side; None takes up the slack."""
    return _filled(QHBoxLayout(), items, spacing, margin)


def column(*items: _Item, spacing: int = 6, margin: int = 0) -> QVBoxLayout:
    return _filled(QVBoxLayout(), items, spacing, margin)


def group(layout: QLayout) -> QWidget:
    """A layout as a widget, so that it can be hidden or disabled as one."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def _tool_button(name: str) -> QToolButton:
    made = QToolButton()
    made.setAccessibleName(name)
    made.setIconSize(TOOL_SIZE)
    return made


def _filled(layout: _Box, items: Iterable[_Item], spacing: int, margin: int) -> _Box:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout
