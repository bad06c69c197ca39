"""What the window shows and the user changes. Widgets talk to this, not to each other."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.city.places import Sight
from tripplanner.city.transit.feed import LazyFeed
from tripplanner.city.travel import Mode
from tripplanner.planning.carrying import with_request
from tripplanner.planning.itinerary import Itinerary, Stop
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.text import tr
from tripplanner.ui.state import routes
from tripplanner.ui.state.history import Change, Replacement, Snapshot

_UNDO_LIMIT = 200


class Document(QObject):
    """A city, a trip and its routes. `request`, `shown` and `stops` are the chosen day's.

    Choosing another day signals a change of the request and of the route, after `day_changed`.
    """

    loaded = Signal()
    """Everything was replaced: another city, or an opened trip."""
    day_changed = Signal()
    """Another day was chosen, or one was added or removed."""
    request_changed = Signal()
    """Of any day, or of the trip as a whole."""
    edits_changed = Signal()
    feeds_changed = Signal()
    outdated = Signal()
    """The user changed something, so the route no longer holds."""
    itinerary_changed = Signal()
    """Anything about it, if only what is proved of it."""
    route_changed = Signal()
    """The stops, times or path of any day."""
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
        self.on_screen: Trip | None = None
        """Its routes stay, marked as `stale`, until the first of a new plan arrive."""
        self.day_index = 0
        self.edits = Edits()
        self.sights: dict[str, Sight] = {}
        """By id, as edited."""
        self.stale = False
        self.settled = False
        """Whether the search for the routes on screen has ended."""
        self.compared_with: Trip | None = None
        """What was on screen before the last change."""
        self.replaced_a_day = False
        """Whether the last thing done was to open this day in the place of another."""
        self.stops: dict[str, Stop] = {}
        """Those of `shown`, by sight id."""
        self.visits: dict[str, tuple[int, Stop]] = {}
        """Those of all days by sight id, each with the index of its day."""
        self.form_valid = True
        self.selected: str | None = None
        self.undo_stack.indexChanged.connect(self.history_changed)

    @property
    def day_count(self) -> int:
        return len(self.on_screen.days) if self.on_screen else 0

    @property
    def request(self) -> PlanRequest | None:
        return self.on_screen.days[self.day_index].request if self.on_screen else None

    @property
    def kept(self) -> tuple[str, ...]:
        """Of all days; see `TripDay.kept`."""
        days = self.on_screen.days if self.on_screen else ()
        return tuple(key for day in days for key in day.kept)

    @property
    def shown(self) -> Itinerary | None:
        return self.on_screen.days[self.day_index].itinerary if self.on_screen else None

    @property
    def itinerary(self) -> Itinerary | None:
        """The route, provided that it answers the present request."""
        return None if self.stale else self.shown

    @property
    def planned(self) -> Trip | None:
        """The trip, provided that every day has a route that answers it."""
        trip = self.on_screen
        return trip if trip and not self.stale and routes.is_planned(trip) else None

    def trip(self) -> Trip | None:
        """Without any route that is out of date."""
        trip = self.on_screen
        return routes.unplanned(trip) if trip and self.stale else trip

    def load(self, trip: Trip, city: City | None, day: int | None = None) -> None:
        self.select(None)
        self.compared_with, self.replaced_a_day = None, False
        self.undo_stack.clear()
        self.city_key = city.key if city else trip.city_key
        self.city_name = city.name if city else trip.city_name
        self.city, self.form_valid = city, True
        self.day_index = trip.past_days if day is None else day
        self._set_edits(trip.edits)
        self._show(replace(trip, city_key=self.city_key, city_name=self.city_name))
        self.stale, self.settled = False, routes.is_planned(trip)
        self.loaded.emit()

    def choose_day(self, index: int) -> None:
        if self.on_screen and index != self.day_index and 0 <= index < self.day_count:
            self.day_index = index
            self._show(self.on_screen)
            self.day_changed.emit()
            for signal in (self.request_changed, self.route_changed, self.itinerary_changed):
                signal.emit()

    def note_replacement(self, text: str, go_back: Callable[[], object], *, other: bool) -> None:
        """Undo returns to what this took the place of: some `other` day, or this one's route."""
        self.replaced_a_day = other
        self.undo_stack.push(Replacement(text, go_back))

    def checkpoint(self, text: str) -> None:
        """Let Undo return to the route on screen, which is about to be planned again."""
        if self.settled and self.city is not None:
            self.compared_with, self.replaced_a_day = self.on_screen, False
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
        """The chosen day's `request` carries to the other days as `with_request` says."""
        if (trip := self.on_screen) is None:
            return
        if request is not None:
            trip = with_request(trip, self.day_index, request)
        if kept is not None:
            trip = routes.with_kept(trip, kept, self.day_index)
        self.change_trip(text, replace(trip, edits=edits or self.edits), merge_key=merge_key)

    def change_trip(
        self,
        text: str,
        trip: Trip,
        *,
        day: int | None = None,
        merge_key: str = "",
        planned: bool = False,
    ) -> None:
        """One step that can be undone, to a changed `on_screen`. `text` names it in the menu.

        If it is `planned`, its routes answer it already.
        """
        before = self.on_screen
        if self.city and before and (planned or routes.unplanned(trip) != routes.unplanned(before)):
            after = Snapshot(self.city, trip, self.day_index if day is None else day, planned)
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
        if self.city is not None:
            after = self.snapshot()._replace(city=city, settled=False)
            self.undo_stack.push(Change(tr("Refine popularity"), self, after))

    def set_feeds(self, feeds: tuple[LazyFeed, ...]) -> None:
        """The city's timetables, as now stored. Undo could not restore others, so it is cleared."""
        if self.city is None or [f.key for f in feeds] == [f.key for f in self.city.feeds]:
            return
        self.compared_with, self.replaced_a_day = None, False
        self.undo_stack.clear()
        self.city = replace(self.city, feeds=feeds)
        self.feeds_changed.emit()
        if self.request and self.request.travel.mode is Mode.TRANSIT:
            self._outdate()

    def set_plan(self, planned: Trip | None, *, settled: bool = True) -> None:
        """Show the answer to the trip on screen; None if there is none."""
        if (before := self.on_screen) is None:
            return
        self._show(planned or routes.unplanned(before))
        self.stale, self.settled = False, settled and planned is not None
        if self.on_screen and routes.drawn(self.on_screen) != routes.drawn(before):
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
        assert self.city and self.on_screen, "nothing can be changed without a city"
        return Snapshot(self.city, self.on_screen, self.day_index, self.settled)

    def restore(self, snapshot: Snapshot) -> None:
        """For the undo stack; anything else calls `change`."""
        city, before, day, _ = self.snapshot()
        self.compared_with, self.replaced_a_day = before, False
        trip = snapshot.trip
        same_days = len(trip.days) == len(before.days)
        self.city, self.day_index, self.stale = snapshot.city, snapshot.day, True
        self._show(routes.with_routes(trip, routes.routes(before)) if same_days else trip)
        if trip.edits != self.edits or self.city is not city:
            selected_sight = self.selected in self.sights
            self._set_edits(trip.edits)
            if selected_sight and self.selected not in self.sights:
                self.select(None)
            self.edits_changed.emit()
        if other_day := not same_days or day != self.day_index:
            self.day_changed.emit()
        if other_day or routes.wishes(trip) != routes.wishes(before):
            self.request_changed.emit()
        self._outdate()
        if other_day or trip.past_days != before.past_days:
            self.route_changed.emit()
            self.itinerary_changed.emit()
        if snapshot.settled and self.form_valid:
            self.set_plan(trip)
            self.route_restored.emit()

    def _outdate(self) -> None:
        self.stale, self.settled = True, False
        self.outdated.emit()

    def _set_edits(self, edits: Edits) -> None:
        self.edits = edits
        self.sights = {s.id: s for s in edits.apply(self.city.sights)} if self.city else {}

    def _show(self, trip: Trip) -> None:
        self.on_screen = trip
        stops = sorted(self.shown.stops, key=lambda stop: stop.visited) if self.shown else []
        self.stops = {stop.sight.id: stop for stop in stops}
        self.visits = routes.visits(trip)
