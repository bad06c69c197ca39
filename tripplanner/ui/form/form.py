"""The parts of the form, kept in step with the document."""

from PySide6.QtCore import QObject

from tripplanner.ui.document import Document
from tripplanner.ui.form.ends import EndField, Places
from tripplanner.ui.form.options import AdvancedOptions, InterestOptions, MealOptions, TravelOptions
from tripplanner.ui.form.part import FormPart
from tripplanner.ui.form.times import Times


class Form(QObject):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        places = Places(document)
        self.origin = EndField(document, places, "origin")
        self.destination = EndField(document, places, "destination")
        self.times = Times(document)
        self.travel = TravelOptions(document)
        self.meal = MealOptions(document)
        self.interests = InterestOptions(document)
        self.advanced = AdvancedOptions(document)
        self.essentials: tuple[FormPart, ...] = (self.origin, self.destination, self.times)
        self.options: tuple[FormPart, ...] = (self.travel, self.meal, self.interests, self.advanced)
        self._parts = self.essentials + self.options
        labels = (self.origin.label, self.destination.label)
        for label in labels:
            label.setMinimumWidth(max(each.sizeHint().width() for each in labels))
        for part in self._parts:
            part.setEnabled(False)
            part.validity_changed.connect(self._report_validity)
        document.loaded.connect(self._show_loaded)
        document.request_changed.connect(self._show_request)

    def _show_loaded(self) -> None:
        for part in self._parts:
            part.banner.clear()
            part.setEnabled(self._document.city is not None)
        self._show_request()

    def _show_request(self) -> None:
        # A refused entry gives way too: the form never differs silently from what is planned.
        for part in self._parts:
            part.banner.clear()
        for part in self._parts:
            part.discard()

    def _report_validity(self) -> None:
        self._document.set_form_valid(all(part.valid for part in self._parts))
