"""Moving, holding and dropping stops. A move is tried first, and made only if it can work."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal

from tripplanner.api.solver import Solver
from tripplanner.city.model import City
from tripplanner.errors import NoPlanError
from tripplanner.job import Job
from tripplanner.planning.arrangement import Arrangement
from tripplanner.planning.arranging import moves
from tripplanner.planning.trip import Trip
from tripplanner.text import tr
from tripplanner.ui.controllers.errand import Errand
from tripplanner.ui.controllers.planning import Phase, Planning
from tripplanner.ui.sights import editing
from tripplanner.ui.state import day_commands
from tripplanner.ui.state.document import Document
from tripplanner.ui.state.history import take_back


@dataclass(frozen=True)
class _Move:
    sight_id: str
    day: int
    """Where it goes."""
    place: int | None = None
    """Among that day's visits, from 0. None for wherever it suits, on another day."""


class Arranging(QObject):
    refused = Signal(str)
    """Why nothing has changed; empty once that no longer matters."""

    def __init__(self, document: Document, planning: Planning, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._planning = document, planning
        self._trying: _Move | None = None
        self._unplanned: tuple[_Move, int] | None = None
        """A move that has been made but has no route yet, and its index in the undo stack."""
        planning.changed.connect(self._take_back_if_failed, Qt.ConnectionType.QueuedConnection)
        for signal in (document.loaded, document.outdated, document.day_changed):
            signal.connect(partial(self.refused.emit, ""))

    @property
    def asked(self) -> Arrangement:
        """Of the chosen day."""
        request = self._document.request
        return request.arrangement if request else Arrangement()

    @property
    def open_days(self) -> range:
        """Those that can be changed."""
        trip = self._document.on_screen
        return range(trip.past_days, len(trip.days)) if trip and self._document.city else range(0)

    @property
    def stops(self) -> list[str]:
        """Ids of the chosen day's visits, in order; none if it cannot be changed."""
        document = self._document
        if document.shown is None or document.day_index not in self.open_days:
            return []
        return [stop.sight.id for stop in document.shown.visits]

    def move(self, sight_id: str, place: int) -> None:
        if sight_id in self.stops and 0 <= place < len(self.stops):
            self._try(_Move(sight_id, self._document.day_index, place))

    def step(self, sight_id: str, by: int) -> None:
        """Steps that come faster than they are planned add up."""
        if sight_id not in self.stops:
            return
        place = self.stops.index(sight_id)
        made = self._unplanned[0] if self._unplanned and self._document.stale else None
        for move in (made, self._trying):
            if move and move.sight_id == sight_id and move.place is not None:
                place = move.place
        self.move(sight_id, place + by)

    def move_to_day(self, sight_id: str, day: int) -> None:
        document = self._document
        if sight_id in self.stops and day != document.day_index and 0 <= day < document.day_count:
            self._try(_Move(sight_id, day))

    def hold_place(self, sight_id: str) -> None:
        """Or let go of it, if it is held."""
        if sight_id in self.asked.order:
            self._release(tr("Release a stop"), self.asked.unplacing(sight_id))
        else:
            self._hold(sight_id, moves.placed)

    def hold_time(self, sight_id: str) -> None:
        """Or let go of it, if it is held."""
        if self.asked.time_of(sight_id):
            self._release(tr("Release a stop"), self.asked.untiming([sight_id]))
        else:
            self._hold(sight_id, moves.timed)

    def release(self, sight_id: str) -> None:
        self._release(tr("Release a stop"), self.asked.releasing({sight_id}))

    def can_release(self) -> bool:
        return bool(self.asked) and self._document.day_index in self.open_days

    def release_all(self) -> None:
        self._release(tr("Release the day"), Arrangement())

    def release_all_days(self) -> None:
        if (trip := self._document.on_screen) is not None:
            for day in self.open_days:
                trip = moves.arranged(trip, day, Arrangement())
            self._document.change_trip(tr("Release all holds"), trip)

    def drop(self, sight_id: str) -> None:
        editing.choose(self._document, sight_id, editing.Choice.SKIP)

    def _release(self, text: str, rest: Arrangement) -> None:
        document = self._document
        if document.on_screen is not None:
            document.change_trip(text, moves.arranged(document.on_screen, document.day_index, rest))

    def _hold(self, sight_id: str, held: Callable[[Trip, str], Trip]) -> None:
        """The route meets it already, so it stays to the minute."""

        def hold(trip: Trip) -> None:
            if (day := trip.day_of(sight_id)) is not None:
                changed = moves.as_it_stands(held(trip, sight_id), day)
                self._document.change_trip(tr("Hold a stop"), changed, planned=True)
                self._planning.prove()

        self._planning.run(Errand(lambda _solver, _city, trip, _job: trip, hold, urgent=True))

    def _try(self, move: _Move) -> None:
        def end(reason: str | None) -> None:
            self._trying = None
            if reason:
                self._refuse(move, reason)

        self.refused.emit("")
        errand = Errand(partial(_tried, move), partial(self._make, move), end, urgent=True)
        self._planning.run(errand)
        self._trying = move  # Only now, as the one that it overtakes has just ended.

    def _make(self, move: _Move, trip: Trip | None) -> None:
        document, self._trying = self._document, None
        if trip is not None:
            document.change_trip(tr("Move a stop"), trip, day=move.day)
            self._unplanned = (move, document.undo_stack.index() - 1) if document.stale else None
            document.select(move.sight_id)

    def _take_back_if_failed(self) -> None:
        """What the days share, such as the money, shows only when all are planned."""
        if self._unplanned is None or self._planning.phase is Phase.PLANNING:
            return
        (move, index), self._unplanned = self._unplanned, None
        if (reason := self._planning.error) and self._document.undo_stack.index() == index + 1:
            take_back(self._document.undo_stack)
            self._refuse(move, reason)

    def _refuse(self, move: _Move, reason: str) -> None:
        if sight := self._document.sights.get(move.sight_id):
            message, day = tr("{name} stays where it is. {reason}"), ""
            if move.place is None and move.day < self._document.day_count:
                message = tr("{name} cannot move to {day}. {reason}")
                day = day_commands.name(self._document, move.day)
            self.refused.emit(message.format(name=sight.label, day=day, reason=reason))


def _tried(move: _Move, solver: Solver, city: City, trip: Trip, job: Job) -> Trip | None:
    """The trip to plan; None if the stop has left its day since. Raises if it cannot work."""
    home = trip.day_of(move.sight_id)
    if home is None or (home == move.day) == (move.place is None):
        return None
    if move.place is None:
        ways = moves.on_day(trip, move.sight_id, move.day)
    else:
        ways = [moves.placed(trip, move.sight_id, move.place)]
    for way in ways:
        if (reason := solver.refusal(city, way, move.day, move.sight_id, job)) is None:
            return way
    raise NoPlanError(reason)
