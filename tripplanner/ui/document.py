"""What the window shows and the user changes. Widgets talk to this, not to each other."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.city.places import Sight
from tripplanner.planning.itinerary import Itinerary, Stop
from tripplanner.planning.request import PlanRequest
from tripplanner.storage.trips import Trip

_UNDO_LIMIT = 200
_MERGE_SECONDS = 1.0


class _Inputs(NamedTuple):
    request: PlanRequest
    edits: Edits


class _Change(QUndoCommand):
    def __init__(
        self, text: str, before: _Inputs, after: _Inputs, key: str, apply: Callable[[_Inputs], None]
    ) -> None:
        super().__init__(text)
        self._before, self._after, self._key, self._apply = before, after, key, apply
        self._made_at = time.monotonic()

    def id(self) -> int:
        return 1 if self._key else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        """Quick steps of one control are undone together."""
        assert isinstance(other, _Change)
        if other._key != self._key or other._made_at - self._made_at > _MERGE_SECONDS:
            return False
        self._after, self._made_at = other._after, other._made_at
        self.setObsolete(self._after == self._before)
        return True

    def redo(self) -> None:
        self._apply(self._after)

    def undo(self) -> None:
        self._apply(self._before)


class Document(QObject):
    """A city, a request, the edits to its sights, and the route planned from them."""

    loaded = Signal()
    """Everything was replaced: another city, or an opened trip."""
    request_changed = Signal()
    edits_changed = Signal()
    outdated = Signal()
    """The user changed something, so the route no longer holds."""
    itinerary_changed = Signal()
    """Anything about it, if only what is proved of it."""
    route_changed = Signal()
    """Its stops, times or path."""
    selection_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(_UNDO_LIMIT)
        self.city: City | None = None
        """None before the first city, and for a trip whose city is not on this computer."""
        self.city_key = self.city_name = ""
        self.request: PlanRequest | None = None
        self.edits = Edits()
        self.sights: dict[str, Sight] = {}
        """By id, as edited."""
        self.shown: Itinerary | None = None
        """The route on screen. It stays, marked, until the first route of a new plan arrives."""
        self.stale = False
        self.stops: dict[str, Stop] = {}
        """Those of `shown`, by sight id."""
        self.form_valid = True
        self.selected: str | None = None

    @property
    def itinerary(self) -> Itinerary | None:
        """The route, provided that it answers the present request."""
        return None if self.stale else self.shown

    def trip(self) -> Trip | None:
        if self.request is None:
            return None
        return Trip(self.city_key, self.city_name, self.request, self.edits, self.itinerary)

    def load(self, trip: Trip, city: City | None) -> None:
        self.select(None)
        self.undo_stack.clear()
        self.city_key = city.key if city else trip.city_key
        self.city_name = city.name if city else trip.city_name
        self.city, self.request, self.form_valid = city, trip.request, True
        self._set_edits(trip.edits)
        self._set_shown(trip.itinerary)
        self.loaded.emit()

    def change(
        self,
        text: str,
        *,
        request: PlanRequest | None = None,
        edits: Edits | None = None,
        merge_key: str = "",
    ) -> None:
        """One step that can be undone; `text` names it in the Edit menu."""
        if self.request is None or self.city is None:
            return
        before = _Inputs(self.request, self.edits)
        after = _Inputs(request or self.request, edits or self.edits)
        if after != before:
            self.undo_stack.push(_Change(text, before, after, merge_key, self._apply))

    def change_request(self, text: str, *, merge_key: str = "", **fields: Any) -> None:
        """Raises `BadInputError`, and changes nothing, if a value is out of range."""
        if self.request is not None:
            self.change(text, request=replace(self.request, **fields), merge_key=merge_key)

    def set_form_valid(self, valid: bool) -> None:
        """While the form holds something that `request` cannot, there is no route to show."""
        if valid != self.form_valid:
            self.form_valid = valid
            self._outdate()

    def replace_city(self, city: City) -> None:
        """The same city with other popularities."""
        self.city = city
        self._set_edits(self.edits)
        self.edits_changed.emit()
        self._outdate()

    def set_itinerary(self, itinerary: Itinerary | None) -> None:
        before = _route(self.shown)
        self._set_shown(itinerary)
        if _route(itinerary) != before:
            self.route_changed.emit()
        self.itinerary_changed.emit()

    def select(self, place_id: str | None) -> None:
        if place_id != self.selected:
            self.selected = place_id
            self.selection_changed.emit()

    def unedited(self, sight_id: str) -> Sight | None:
        mapped = self.city.sights if self.city else ()
        return next((s for s in (*self.edits.own, *mapped) if s.id == sight_id), None)

    def _apply(self, inputs: _Inputs) -> None:
        new_request, new_edits = inputs.request != self.request, inputs.edits != self.edits
        self.request = inputs.request
        if new_edits:
            selected_sight = self.selected in self.sights
            self._set_edits(inputs.edits)
            if selected_sight and self.selected not in self.sights:
                self.select(None)
            self.edits_changed.emit()
        if new_request:
            self.request_changed.emit()
        self._outdate()

    def _outdate(self) -> None:
        self.stale = True
        self.outdated.emit()

    def _set_edits(self, edits: Edits) -> None:
        self.edits = edits
        self.sights = {s.id: s for s in edits.apply(self.city.sights)} if self.city else {}

    def _set_shown(self, itinerary: Itinerary | None) -> None:
        self.shown, self.stale = itinerary, False
        stops = sorted(itinerary.stops, key=lambda stop: stop.visited) if itinerary else []
        self.stops = {stop.sight.id: stop for stop in stops}


def _route(itinerary: Itinerary | None) -> Itinerary | None:
    return itinerary and replace(itinerary, upper_bound=None)
