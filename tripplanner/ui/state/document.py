"""What the window shows and the user changes. Widgets talk to this, not to each other."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from tripplanner.api.solver import Inputs
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.city.places import Sight
from tripplanner.city.transit.feed import LazyFeed
from tripplanner.city.travel import Mode
from tripplanner.planning.itinerary import Itinerary, Stop
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.text import tr
from tripplanner.ui.state.history import Change, Replacement, Snapshot

_UNDO_LIMIT = 200


class Document(QObject):
    """A city, a request, the edits to its sights, and the route planned from them."""

    loaded = Signal()
    """Everything was replaced: another city, or an opened trip."""
    request_changed = Signal()
    edits_changed = Signal()
    feeds_changed = Signal()
    outdated = Signal()
    """The user changed something, so the route no longer holds."""
    itinerary_changed = Signal()
    """Anything about it, if only what is proved of it."""
    route_changed = Signal()
    """Its stops, times or path."""
    route_restored = Signal()
    """Undo or redo has brought back a finished route, which needs no planning."""
    history_changed = Signal()
    """`compared_with`, `replaced_a_day`, or what can be undone."""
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
        self.kept: tuple[str, ...] = ()
        """See `Trip.kept`."""
        self.sights: dict[str, Sight] = {}
        """By id, as edited."""
        self.shown: Itinerary | None = None
        """The route on screen. It stays, marked, until the first route of a new plan arrives."""
        self.stale = False
        self.settled = False
        """Whether the search for `shown` has ended."""
        self.compared_with: Itinerary | None = None
        """The route that was on screen before the last change."""
        self.replaced_a_day = False
        """Whether the last thing done was to open this day in the place of another."""
        self.stops: dict[str, Stop] = {}
        """Those of `shown`, by sight id."""
        self.form_valid = True
        self.selected: str | None = None
        self._loaded: Trip | None = None
        """It holds what the window does not show, such as the days after the first."""
        self.undo_stack.indexChanged.connect(self.history_changed)

    @property
    def itinerary(self) -> Itinerary | None:
        """The route, provided that it answers the present request."""
        return None if self.stale else self.shown

    def trip(self) -> Trip | None:
        if self._loaded is None or self.request is None:
            return None
        trip = self._loaded.with_day(
            0, request=self.request, itinerary=self.itinerary, kept=self.kept
        )
        return replace(trip, city_key=self.city_key, city_name=self.city_name, edits=self.edits)

    def inputs(self) -> Inputs | None:
        if self.city is None or self.request is None:
            return None
        return Inputs(self.city, self.request, self.edits, self.kept)

    def load(self, trip: Trip, city: City | None) -> None:
        self.select(None)
        self.compared_with, self.replaced_a_day = None, False
        self.undo_stack.clear()
        self.city_key = city.key if city else trip.city_key
        self.city_name = city.name if city else trip.city_name
        self.city, self.request, self.form_valid = city, trip.request, True
        self._loaded, self.kept = trip, trip.kept
        self._set_edits(trip.edits)
        self._set_shown(trip.itinerary, settled=True)
        self.loaded.emit()

    def note_replacement(self, text: str, go_back: Callable[[], object], *, other: bool) -> None:
        """Undo returns to what this took the place of: some `other` day, or this one's route."""
        self.replaced_a_day = other
        self.undo_stack.push(Replacement(text, go_back))

    def checkpoint(self, text: str) -> None:
        """Let Undo return to the route on screen, which is about to be planned again."""
        if self.settled and self.inputs() is not None:
            self.compared_with, self.replaced_a_day = self.shown, False
            self.undo_stack.push(Change(text, self, None))

    def change(
        self,
        text: str,
        *,
        request: PlanRequest | None = None,
        edits: Edits | None = None,
        kept: tuple[str, ...] | None = None,
        merge_key: str = "",
    ) -> None:
        """One step that can be undone; `text` names it in the Edit menu."""
        if (before := self.inputs()) is None:
            return
        request = request or before.request
        if kept is None:
            kept = self.kept if request.start.date() == before.request.start.date() else ()
        after = Inputs(before.city, request, edits or self.edits, kept)
        if not after.same_choices(before):
            self.undo_stack.push(Change(text, self, after, merge_key))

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
        if (before := self.inputs()) is not None:
            self.undo_stack.push(Change(tr("Refine popularity"), self, before._replace(city=city)))

    def set_feeds(self, feeds: tuple[LazyFeed, ...]) -> None:
        """The city's timetables, as now stored. Undo could not restore others, so it is cleared."""
        inputs = self.inputs()
        if inputs is None or [f.key for f in feeds] == [f.key for f in inputs.city.feeds]:
            return
        self.compared_with, self.replaced_a_day = None, False
        self.undo_stack.clear()
        self.city = replace(inputs.city, feeds=feeds)
        self.feeds_changed.emit()
        if inputs.request.travel.mode is Mode.TRANSIT:
            self._outdate()

    def set_itinerary(self, itinerary: Itinerary | None, *, settled: bool = True) -> None:
        before = _route(self.shown)
        self._set_shown(itinerary, settled=settled)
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

    def snapshot(self) -> Snapshot:
        inputs = self.inputs()
        assert inputs is not None, "nothing can be changed without a city"
        return Snapshot(inputs, self.shown, self.settled)

    def restore(self, snapshot: Snapshot) -> None:
        """For the undo stack; anything else calls `change`."""
        self.compared_with, self.replaced_a_day = self.shown, False
        self._apply(snapshot.inputs)
        if snapshot.settled and self.form_valid:
            self.set_itinerary(snapshot.shown)
            self.route_restored.emit()

    def _apply(self, inputs: Inputs) -> None:
        new_request = inputs.request != self.request
        new_edits = inputs.edits != self.edits or inputs.city is not self.city
        self.city, self.request, self.kept = inputs.city, inputs.request, inputs.kept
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
        self.stale, self.settled = True, False
        self.outdated.emit()

    def _set_edits(self, edits: Edits) -> None:
        self.edits = edits
        self.sights = {s.id: s for s in edits.apply(self.city.sights)} if self.city else {}

    def _set_shown(self, itinerary: Itinerary | None, *, settled: bool) -> None:
        self.shown, self.stale = itinerary, False
        self.settled = settled and itinerary is not None
        stops = sorted(itinerary.stops, key=lambda stop: stop.visited) if itinerary else []
        self.stops = {stop.sight.id: stop for stop in stops}


def _route(itinerary: Itinerary | None) -> Itinerary | None:
    return itinerary and replace(itinerary, upper_bound=None)
