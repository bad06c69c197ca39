"""Where the day starts and ends."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit

from tripplanner.api.places import place_index
from tripplanner.city.kinds import HOTEL_KINDS, kind_label
from tripplanner.city.lookup.not_found import NotFoundError
from tripplanner.city.places import Place
from tripplanner.errors import BadInputError
from tripplanner.planning.carrying import with_request
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.text import tr
from tripplanner.ui.appearance.icons import icon, place_symbol
from tripplanner.ui.appearance.translation import local_name
from tripplanner.ui.form.part import FormPart
from tripplanner.ui.form.place_box import PlaceBox, Suggestion
from tripplanner.ui.jobs.worker import run_in_background
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label, plain_tooltip
from tripplanner.ui.widgets.controls import column, row

if TYPE_CHECKING:
    from tripplanner.city.lookup.place_index import PlaceIndex

End = Literal["origin", "destination"]

_SUGGESTIONS = 30


def end_fields(request: PlanRequest, end: str, place: Place | None) -> dict[str, Any]:
    """The request's fields with one end moved."""
    if end == "destination":
        return {"destination": place}
    return {"origin": place} | ({"destination": place} if returns(request) else {})


def end_change_text(end: str) -> str:
    return tr("Change the start") if end == "origin" else tr("Change the end")


def returns(request: PlanRequest) -> bool:
    return request.destination is not None and request.destination.id == request.origin.id


class Places:
    """The city's search index, made when it is first needed."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._index: PlaceIndex | None = None
        self._own = document.edits.own
        document.loaded.connect(self._forget)

    def index(self) -> PlaceIndex:
        city, own = self._document.city, self._document.edits.own
        assert city is not None, "the form is disabled without a city"
        if self._index is None or own != self._own:
            self._index = place_index(city, (*city.sights, *own))
            self._own = own
        return self._index

    def prepare(self) -> None:
        """Index the names in the moment between a click and the first letter."""
        if self._index is None:
            index = self.index()
            run_in_background(
                lambda _: index.warm_up(), on_result=lambda _: None, on_error=lambda _: None
            )

    def _forget(self) -> None:
        self._index = None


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
            tr("Hotel, sight or coordinates") if starts else tr("Station, sight or coordinates")
        )
        self._symbol = self.box.addAction(
            icon(self._prefer), QLineEdit.ActionPosition.LeadingPosition
        )
        self._symbol.setText(tr("Search"))
        pick = self.box.addAction(icon("target"), QLineEdit.ActionPosition.TrailingPosition)
        pick.setText(tr("Pick on the map"))
        pick.triggered.connect(lambda: self.pick_requested.emit(end))
        self.marked = (self.box,)
        self.box.focused.connect(places.prepare)
        self.box.picked.connect(self._picked)
        self.box.entered.connect(self._entered)
        self.label = plain_label(self.box.accessibleName(), role="muted")
        self.label.setBuddy(self.box)
        self.setLayout(column(row(self.label, self.box, spacing=8), self.banner))
        document.outdated.connect(lambda: self.banner.clear() if self.valid else None)

    @property
    def _prefer(self) -> Literal["hotel", "station"]:
        is_last = self.document.day_index >= self.document.day_count - 1
        return "station" if self._end == "destination" and is_last else "hotel"

    def show_request(self, request: PlanRequest) -> None:
        place = getattr(request, self._end)
        special = self._end == "destination" and (place is None or returns(request))
        shown = _other_endings(request)[place is None] if special else _suggestion(place)
        self.box.show_text(shown.title)
        self.box.setToolTip(plain_tooltip(f"{shown.title}\n{shown.detail}"))
        self._symbol.setIcon(icon(shown.icon_name))

    def _suggest(self, text: str) -> list[Suggestion]:
        index, endings = self._places.index(), []
        found = index.suggest(text, prefer=self._prefer, limit=_SUGGESTIONS)
        if self._end == "destination":
            typed = text.casefold()
            endings = [
                e for e in _other_endings(self.request) if e.title.casefold().startswith(typed)
            ]
        places = [_suggestion(place) for place in found]
        # A letter or two is more likely the start of a name.
        endings_first = not 0 < len(text) < 3
        offered = endings + places if endings_first else places + endings
        is_ending = bool(text and endings) and (endings_first or not places)
        if is_ending or index.meant(text, prefer=self._prefer) is not None:
            offered[0] = replace(offered[0], sure=True)
        return offered

    def _picked(self, suggestion: Suggestion) -> None:
        before = self.document.on_screen
        self.commit(end_change_text(self._end), lambda: self._fields(suggestion.place), merge=False)
        if before is not None and self.valid:
            self._tell_of_other_days(before)

    def _tell_of_other_days(self, before: Trip) -> None:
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
        earlier = changed[0] < index
        self.banner.show_note(
            text, (tr("Only from this day on"), only_onwards) if earlier else None
        )

    def _entered(self, text: str) -> None:
        if not text:
            self.discard()
            return
        try:
            place = self._places.index().resolve(text, prefer=self._prefer)
        except NotFoundError as error:
            # The list under the field holds the candidates, and the map any other spot.
            self.refuse(BadInputError(f"{error.reason} {_way_out(error)}"))
        except BadInputError as error:
            self.refuse(error)
        else:
            self._picked(_suggestion(place))

    def _fields(self, place: Place | None) -> dict[str, Any]:
        self.chosen.emit()
        return end_fields(self.request, self._end, place)


def _way_out(error: NotFoundError) -> str:
    if error.candidates:
        return tr("Press ↓ to choose from the list, or pick the spot on the map.")
    return tr("Try part of the name, or pick the spot on the map.")


def _suggestion(place: Place) -> Suggestion:
    detail = " · ".join(filter(None, (kind_label(place.kind), local_name(place))))
    return Suggestion(place.label, detail, place_symbol(place), place)


def _other_endings(request: PlanRequest) -> list[Suggestion]:
    origin = request.origin
    back = tr("Return to the hotel") if origin.kind in HOTEL_KINDS else tr("Return to the start")
    return [
        Suggestion(back, origin.label, "return", origin),
        Suggestion(tr("End anywhere"), tr("Finish at the last sight"), "flag", None),
    ]
