"""Joins the ways of arranging a day to the panel, the map and the menus."""

from PySide6.QtCore import QObject

from tripplanner.planning.itinerary import Itinerary
from tripplanner.ui.arranging.actions import StopActions
from tripplanner.ui.arranging.commands import Arranging
from tripplanner.ui.arranging.dragging import Dragging
from tripplanner.ui.arranging.other_days import OtherDays
from tripplanner.ui.controllers.planning import Planning
from tripplanner.ui.map.view import MapView
from tripplanner.ui.state.document import Document
from tripplanner.ui.window.panel import Panel


class Hand(QObject):
    def __init__(self, panel: Panel, view: MapView, document: Document, planning: Planning) -> None:
        super().__init__(panel)
        self._panel, self._view, self._document = panel, view, document
        timetable = panel.day.timetable
        self.commands = Arranging(document, planning, self)
        self.actions = StopActions(timetable, document, self.commands)
        self.other_days = OtherDays(document, planning)
        """The window places it, beside the panel."""
        Dragging(timetable, panel.tabs.bar, document, self.commands)
        self.commands.refused.connect(panel.change.show_refusal)
        panel.day.release_wanted.connect(self.commands.release_all_days)
        panel.trip_line.another.clicked.connect(self.other_days.toggle)
        panel.options.unfolded.connect(self.other_days.fold)
        panel.controls.plan_pressed.connect(self.other_days.fold)
        self.other_days.toggled.connect(self._make_room)
        self.other_days.previewed.connect(self._preview)
        for signal in (document.loaded, document.itinerary_changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self._panel.trip_line.another.setEnabled(self.other_days.can_open())

    def _make_room(self, opened: bool) -> None:
        if opened:
            self._panel.hide_options()
            self._document.select(None)
            self._view.fit_route()
        elif self.other_days.has_keyboard():
            self._panel.show_timetable()

    def _preview(self, day: Itinerary | None) -> None:
        self._view.set_itinerary(day or self._document.shown)
