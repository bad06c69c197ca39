"""Fields and buttons, each with the name that a screen reader speaks."""

from collections.abc import Callable, Iterable
from datetime import time
from typing import TypeVar

from PySide6.QtCore import QLocale, QSize, Qt, QTime, Signal
from PySide6.QtGui import QAction, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QBoxLayout,
    QButtonGroup,
    QDoubleSpinBox,
    QFrame,
    QHBoxLayout,
    QLayout,
    QPushButton,
    QSlider,
    QTimeEdit,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from tripplanner.ui import formatting
from tripplanner.ui.icons import TOOL_SIZE, icon

_Box = TypeVar("_Box", bound=QBoxLayout)
_Item = QWidget | QLayout | None


class NumberBox(QDoubleSpinBox):
    """Shows no trailing zeros, and reports a number once it is typed, not digit by digit."""

    def __init__(
        self, name: str, least: float, most: float, step: float, decimals: int = 0, unit: str = ""
    ) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setDecimals(decimals)
        self.setRange(least, most)
        self.setSingleStep(step)
        self.setSuffix(f" {unit}" if unit else "")
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def show_value(self, value: float) -> None:
        """Without a signal, and without disturbing what is being typed."""
        if round(value, self.decimals()) != self.value():
            self.blockSignals(True)
            self.setValue(value)
            self.blockSignals(False)

    def textFromValue(self, value: float) -> str:
        locale = self.locale()
        locale.setNumberOptions(QLocale.NumberOption.OmitGroupSeparator)
        return locale.toString(round(value, self.decimals()), "g", 12)

    def wheelEvent(self, event: QWheelEvent) -> None:
        _wheel_if_focused(self, event, super().wheelEvent)


class TimeBox(QTimeEdit):
    """A time of day on the city's clock."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setDisplayFormat(formatting.time_format())
        self.setButtonSymbols(QAbstractSpinBox.ButtonSymbols.NoButtons)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setKeyboardTracking(False)
        self.setWrapping(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def value(self) -> time:
        return time(self.time().hour(), self.time().minute())

    def show_value(self, value: time) -> None:
        if (shown := QTime(value.hour, value.minute)) != self.time():
            self.blockSignals(True)
            self.setTime(shown)
            self.blockSignals(False)

    def sizeHint(self) -> QSize:
        widest = self.fontMetrics().horizontalAdvance(formatting.time_text(time(10)))
        return QSize(widest + 20, super().sizeHint().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def wheelEvent(self, event: QWheelEvent) -> None:
        _wheel_if_focused(self, event, super().wheelEvent)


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
        _wheel_if_focused(self, event, super().wheelEvent)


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
    """`look` is "primary" or "quiet"."""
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


def _wheel_if_focused(
    widget: QWidget, event: QWheelEvent, handle: Callable[[QWheelEvent], None]
) -> None:
    # Scrolling a panel must not change the values that pass under the pointer.
    if widget.hasFocus():
        handle(event)
    else:
        event.ignore()
