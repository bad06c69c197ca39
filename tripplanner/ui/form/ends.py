"""Where the day starts and ends."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Literal

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from tripplanner.city.kinds import HOTEL_KINDS
from tripplanner.city.lookup.hits import Hit
from tripplanner.city.places import Place
from tripplanner.errors import BadInputError
from tripplanner.planning.carrying import with_request
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.text import tr
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.form.naming import NameLine
from tripplanner.ui.form.part import FormPart
from tripplanner.ui.form.place_box import PlaceBox, Suggestion
from tripplanner.ui.form.places import Places, suggestion_of
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label, plain_tooltip
from tripplanner.ui.widgets.controls import column, row

End = Literal["origin", "destination"]


def end_fields(request: PlanRequest, end: str, place: Place | None) -> dict[str, Any]:
    """The request's fields with one end moved."""
    if end == "destination":
        return {"destination": place}
    return {"origin": place} | ({"destination": place} if returns(request) else {})


def end_change_text(end: str) -> str:
    return tr("Change the start") if end == "origin" else tr("Change the end")


def returns(request: PlanRequest) -> bool:
    return request.destination is not None and request.destination.id == request.origin.id


class EndField(FormPart):
    """From, or To."""

    pick_requested = Signal(str)
    chosen = Signal()

    def __init__(self, document: Document, places: Places, end: End) -> None:
        super().__init__(document)
        self._places, self._end = places, end
        self.shows = (end,)
        starts = end == "origin"
        self.box = PlaceBox(tr("From") if starts else tr("To"), self._suggest)
        self.box.setPlaceholderText(
            tr("Hotel, address or map link") if starts else tr("Station, address or map link")
        )
        self._symbol = self.box.addAction(
            icon(self._prefer), QLineEdit.ActionPosition.LeadingPosition
        )
        self._symbol.setText(tr("Search"))
        pick = self.box.addAction(icon("target"), QLineEdit.ActionPosition.TrailingPosition)
        pick.setText(tr("Pick on the map"))
        pick.triggered.connect(lambda: self.pick_requested.emit(end))
        self.name = NameLine(document)
        self.name.closed.connect(self.box.show)
        self.name.done.connect(self.box.setFocus)
        self.naming = self.box.addAction(icon("edit"), QLineEdit.ActionPosition.TrailingPosition)
        self.naming.setText(tr("Name this place"))
        self.naming.setVisible(False)
        self.naming.triggered.connect(self._ask_name)
        self.marked = (self.box,)
        self.box.focused.connect(places.prepare)
        self.box.picked.connect(self._picked)
        self.box.entered.connect(self._entered)
        self.label = plain_label(self.box.accessibleName(), role="muted")
        self.label.setBuddy(self.box)
        self.setLayout(column(row(self.label, self.box, self.name, spacing=8), self.banner))
        document.outdated.connect(lambda: self.banner.clear() if self.valid else None)

    @property
    def _prefer(self) -> Literal["hotel", "station"]:
        is_last = self.document.day_index >= self.document.day_count - 1
        return "station" if self._end == "destination" and is_last else "hotel"

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_F2 and self.naming.isVisible() and self.box.hasFocus():
            self._ask_name()
        else:
            super().keyPressEvent(event)

    def show_request(self, request: PlanRequest) -> None:
        place = getattr(request, self._end)
        special = self._end == "destination" and (place is None or returns(request))
        shown = _other_endings(request)[place is None] if special else suggestion_of(Hit(place))
        self.box.show_text(shown.title)
        self.box.setToolTip(plain_tooltip(f"{shown.title}\n{shown.detail}"))
        self._symbol.setIcon(icon(shown.icon_name))
        self.naming.setVisible(not special and place.kind == "point")

    def _suggest(self, text: str) -> list[Suggestion]:
        places, endings = self._places.suggest(text, self._prefer), []
        if self._end == "destination":
            typed = text.casefold()
            endings = [
                e for e in _other_endings(self.request) if e.title.casefold().startswith(typed)
            ]
        # A letter or two is more likely the start of a name.
        endings_first = not 0 < len(text) < 3
        if text and endings and (endings_first or not places):
            endings[0] = replace(endings[0], sure=True)
        return endings + places if endings_first else places + endings

    def _ask_name(self) -> None:
        self.discard()
        self.name.ask(getattr(self.request, self._end))
        self.box.hide()

    def _picked(self, suggestion: Suggestion) -> None:
        before = self.document.on_screen
        self.commit(end_change_text(self._end), lambda: self._fields(suggestion.place), merge=False)
        if before is not None and self.valid:
            self.tell(suggestion.guess)
            self._tell_of_other_days(before, suggestion.guess)

    def _tell_of_other_days(self, before: Trip, guess: str) -> None:
        document, index, request = self.document, self.document.day_index, self.request
        assert document.on_screen is not None
        pairs = zip(before.days, document.on_screen.days, strict=True)
        changed = [at for at, (old, new) in enumerate(pairs) if old.request != new.request]
        if len(changed) < 2:
            return

        def only_onwards() -> None:
            document.undo_stack.undo()
            trip = with_request(before, index, request, onwards=True)
            document.change_trip(end_change_text(self._end), trip)

        text = tr("Changed for {count} days.").format(count=len(changed))
        text = f"{guess} {text}".strip()
        earlier = changed[0] < index
        self.banner.show_note(
            text, (tr("Only from this day on"), only_onwards) if earlier else None
        )

    def _entered(self, text: str) -> None:
        if not text:
            self.discard()
            return
        try:
            found = self._places.resolve(text, self._prefer)
        except BadInputError as error:
            message, remedy = self._places.explain(error)
            self.refuse(BadInputError(message))
            self.banner.show_error(message, remedy)
        else:
            self._picked(found)

    def _fields(self, place: Place | None) -> dict[str, Any]:
        self.chosen.emit()
        return end_fields(self.request, self._end, place)


def _other_endings(request: PlanRequest) -> list[Suggestion]:
    origin = request.origin
    back = tr("Return to the hotel") if origin.kind in HOTEL_KINDS else tr("Return to the start")
    return [
        Suggestion(back, origin.label, "return", origin),
        Suggestion(tr("End anywhere"), tr("Finish at the last sight"), "flag", None),
    ]
