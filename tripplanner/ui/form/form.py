"""The parts of the form, kept in step with the document."""

from functools import cached_property
from typing import TypeVar

from PySide6.QtCore import QObject, QSignalBlocker, Signal

from tripplanner.ui.form.ends import EndField
from tripplanner.ui.form.limits import LimitOptions, StyleOptions
from tripplanner.ui.form.meal import MealOptions
from tripplanner.ui.form.options import AdvancedOptions, InterestOptions, TravelOptions
from tripplanner.ui.form.part import FormPart
from tripplanner.ui.form.places import Places
from tripplanner.ui.form.times import Times
from tripplanner.ui.state.document import Document

_Part = TypeVar("_Part", bound=FormPart)


class Form(QObject):
    """The options are made when they are first unfolded, which shortens every start."""

    timetables_wanted = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._parts: list[FormPart] = []
        self.places = places = Places(document)
        self.origin = self._add(EndField(document, places, "origin"))
        self.destination = self._add(EndField(document, places, "destination"))
        self.times = self._add(Times(document))
        labels = (self.origin.label, self.destination.label)
        for label in labels:
            label.setMinimumWidth(max(each.sizeHint().width() for each in labels))
        document.loaded.connect(self._show_loaded)
        document.day_changed.connect(self._show_day)
        document.request_changed.connect(self._follow)

    @cached_property
    def style(self) -> StyleOptions:
        return self._add(StyleOptions(self._document))

    @cached_property
    def travel(self) -> TravelOptions:
        travel = self._add(TravelOptions(self._document))
        travel.timetables_wanted.connect(self.timetables_wanted)
        return travel

    @cached_property
    def limits(self) -> LimitOptions:
        return self._add(LimitOptions(self._document))

    @cached_property
    def meal(self) -> MealOptions:
        return self._add(MealOptions(self._document))

    @cached_property
    def interests(self) -> InterestOptions:
        return self._add(InterestOptions(self._document))

    @cached_property
    def advanced(self) -> AdvancedOptions:
        return self._add(AdvancedOptions(self._document))

    @property
    def options(self) -> tuple[FormPart, ...]:
        return self.style, self.travel, self.meal, self.limits, self.interests, self.advanced

    def _add(self, part: _Part) -> _Part:
        self._parts.append(part)
        part.discard()
        part.validity_changed.connect(self._report_validity)
        return part

    def _show_loaded(self) -> None:
        for part in self._parts:
            # A part that is yet to be cleared must not make the new day's route outdated.
            with QSignalBlocker(part):
                part.discard()

    def _show_day(self) -> None:
        """What was refused, or said, was meant for the day that has been left."""
        for part in (self.origin, self.destination, self.times):
            part.discard()

    def _follow(self) -> None:
        for part in self._parts:
            part.follow()

    def _report_validity(self) -> None:
        self._document.set_form_valid(all(part.valid for part in self._parts))
