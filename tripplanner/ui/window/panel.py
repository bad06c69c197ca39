"""The left side of the window: the form above, the day below."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from tripplanner.text import tr
from tripplanner.ui.controllers.planning import Planning
from tripplanner.ui.exporting.phone_button import PhoneButton
from tripplanner.ui.form.form import Form
from tripplanner.ui.results.change_line import ChangeLine
from tripplanner.ui.results.day_tabs import DayTabs
from tripplanner.ui.results.day_view import DayView
from tripplanner.ui.results.status import PlanControls
from tripplanner.ui.results.trip_line import TripLine
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_tooltip
from tripplanner.ui.widgets.controls import action_button, button, column, row, rule
from tripplanner.ui.window.options_pane import OptionsPane

_MARGIN = 14
_WIDTH = 400
_CITY_NAME_WIDTH = 150


class Panel(QWidget):
    def __init__(self, document: Document, planning: Planning) -> None:
        super().__init__()
        self.city = QPushButton(tr("City"))
        self.city.setObjectName("city")
        self.city.setProperty("quiet", True)
        self.city.setAccessibleName(tr("City"))
        self.tabs = DayTabs(document)
        self.form = Form(document, self)
        self.controls = PlanControls(document, planning, self)
        self.day = DayView(document, planning)
        self.change = ChangeLine(document, planning)
        self.trip_line = TripLine(document)
        self.options_button = button(tr("Options"), self._fold, look="quiet", icon_name="options")
        self.options_button.setCheckable(True)
        self.options = OptionsPane(self.form, document, self.hide_options)
        """The window places it, beside the panel."""
        self._header = row(self.city, None, spacing=2)
        form = self.form
        top = column(
            self._header,
            self.tabs,
            form.origin,
            form.destination,
            form.times,
            self._plan_row(),
            spacing=5,
        )
        top.setContentsMargins(_MARGIN, 8, _MARGIN, 2)
        figures = column(self.day.summary, self.day.message)
        figures.setContentsMargins(_MARGIN, 6, _MARGIN, 8)
        layout = column(top, self.controls.progress, rule(), figures, rule(), spacing=0)
        layout.addWidget(self.day, 1)
        layout.addWidget(self.change)
        layout.addWidget(self.trip_line)
        self.setLayout(layout)
        self.setMinimumWidth(max(_WIDTH, self.form.times.minimumSizeHint().width() + 2 * _MARGIN))
        self.controls.plan_pressed.connect(self.hide_options)

    def add_tools(self, actions: Sequence[QAction], phone: QAction) -> None:
        previous: QWidget = self.city
        for tool in (*map(action_button, actions), PhoneButton(phone)):
            self._header.addWidget(tool)
            self.setTabOrder(previous, tool)
            previous = tool

    def show_city_name(self, name: str) -> None:
        metrics = self.city.fontMetrics()
        fitting = metrics.elidedText(name, Qt.TextElideMode.ElideRight, _CITY_NAME_WIDTH)
        self.city.setText(fitting.replace("&", "&&"))
        self.city.setToolTip(plain_tooltip(name))
        self.city.setAccessibleName(tr("City: {name}").format(name=name))

    def show_timetable(self) -> None:
        self.day.timetable.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def hide_options(self) -> None:
        if self.options_button.isChecked():
            self.options_button.click()

    def _plan_row(self) -> QHBoxLayout:
        self.controls.status.setAlignment(
            Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        )
        layout = row(self.options_button, spacing=4)
        layout.addWidget(self.controls.status, 1)
        layout.addWidget(self.controls.stop_proof)
        layout.addSpacing(4)
        layout.addWidget(self.controls.button)
        return layout

    def _fold(self) -> None:
        unfolded = self.options_button.isChecked()
        self.options_button.setText(tr("Hide options") if unfolded else tr("Options"))
        if unfolded:
            self.options.unfold(after=self.controls.button)
        else:
            if self.options.isAncestorOf(self.window().focusWidget()):
                self.options_button.setFocus()
            self.options.fold()
