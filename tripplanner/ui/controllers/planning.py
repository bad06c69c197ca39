"""Keeps the route in step with the document: plans, then proves, and drops what is stale."""

from collections.abc import Callable
from enum import Enum, auto
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal, Slot

from tripplanner.api.compiling import compiler
from tripplanner.api.solver import Solver
from tripplanner.errors import TripPlannerError
from tripplanner.job import Job
from tripplanner.planning.trip import Trip
from tripplanner.text import tr
from tripplanner.ui.controllers.errand import Errand
from tripplanner.ui.jobs.worker import Task, run_in_background
from tripplanner.ui.state import routes
from tripplanner.ui.state.document import Document

T = TypeVar("T")


class Phase(Enum):
    IDLE = auto()
    PLANNING = auto()
    PROVING = auto()
    EXPLAINING = auto()
    ON_ERRAND = auto()


class Planning(QObject):
    """One job at a time: starting another cancels the last, whose results are never shown."""

    changed = Signal()
    """The phase, the progress or the error."""
    explained = Signal(str, str)
    """A sight's id, and why it is not visited."""
    _improved = Signal(int, object)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.phase = Phase.IDLE
        self.stage = ""
        self.fraction: float | None = None
        self.error = ""
        self._document = document
        self._solver = Solver(compiler)
        self._task: Task | None = None
        self._turn = 0
        self._previous: Trip | None = None
        """The last that had routes. The search starts from them."""
        self._proof_due = False
        self._question: str | None = None
        self._errand: Errand[Any] | None = None
        self._held = True
        # One plan for all the changes of one event.
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self.plan)
        self._improved.connect(self._show_improved, Qt.ConnectionType.QueuedConnection)
        document.loaded.connect(self._start_afresh)
        document.outdated.connect(self._plan_soon)
        document.route_restored.connect(self.cancel)

    def release(self) -> None:
        """Allow work to begin. Until then the map, which users see first, has the processor."""
        if self._held:
            self._held = False
            if self.phase is Phase.PLANNING:
                self.plan()
            else:
                self._warm_up()

    def plan(self) -> None:
        self._stop()
        city, trip = self._document.city, self._document.on_screen
        if city is None or trip is None or not self._document.form_valid:
            self.cancel()
            return
        self._remember_routes()
        self._enter(Phase.PLANNING, tr("Planning…"))
        if not self._held:
            if self._previous is not None and len(self._previous.days) == len(trip.days):
                trip = routes.with_routes(trip, routes.routes(self._previous))
            show = self._listener()
            self._run(lambda job: self._solver.plan_days(city, trip, show, job), self._planned)

    def plan_again(self) -> None:
        """At the user's word. The route that it replaces may be a saved one, so Undo keeps it."""
        self._drop_errand()
        self._document.checkpoint(tr("Plan again"))
        self.plan()

    def cancel(self) -> None:
        """Stop, keeping the best route so far if it answers the present request."""
        self._stop()
        self._proof_due, self._question = False, None
        self._drop_errand()
        if self._document.stale:
            self._remember_routes()
            self._document.set_plan(None)
        elif self._document.planned is not None and not self._document.settled:
            self._document.set_plan(self._document.planned)
        self._enter(Phase.IDLE)

    def explain(self, sight_id: str) -> None:
        """Answer through `explained`, ahead of the proof but after a plan under way."""
        self._question = sight_id
        if self.phase not in (Phase.PLANNING, Phase.ON_ERRAND):
            self._go_on()

    def run(self, errand: Errand[Any]) -> None:
        """In the place of any other. A change to the document calls it off."""
        self._drop_errand()
        self._errand = errand
        if self.phase is not Phase.PLANNING:
            self._go_on()
        else:
            self._stop_for_errand()

    def call_off(self, errand: Errand[Any]) -> None:
        if errand is self._errand:
            self._drop_errand()
            if self.phase is Phase.ON_ERRAND:
                self._go_on()

    def prove(self) -> None:
        """Of a route that came into the document without a search."""
        self._proof_due = True
        self._go_on()

    def _stop_for_errand(self) -> None:
        if self._errand and self._errand.urgent and (trip := self._document.planned):
            self._planned(trip)

    def _drop_errand(self, reason: str | None = None) -> None:
        errand, self._errand = self._errand, None
        if errand is not None:
            errand.otherwise(reason)

    def _errand_done(self, result: object) -> None:
        errand, self._errand = self._errand, None
        assert errand is not None
        errand.on_result(result)
        if self.phase is Phase.ON_ERRAND:
            self._go_on()

    def _start_afresh(self) -> None:
        self._previous = None
        self.cancel()
        if self._document.planned is None:
            self.plan()
        elif not self._held:
            self._warm_up()

    def _remember_routes(self) -> None:
        if (trip := self._document.on_screen) is not None and trip.days[trip.past_days].itinerary:
            self._previous = trip

    def _plan_soon(self) -> None:
        self._stop()
        self._question = None
        self._drop_errand()
        self._enter(Phase.PLANNING, tr("Planning…"))
        self._soon.start()

    def _warm_up(self) -> None:
        """So that the first edit of an opened trip is as quick as any other."""
        if (city := self._document.city) is not None:
            self._task = run_in_background(
                lambda job: self._solver.warm_up(city, job),
                on_result=lambda _: None,
                on_error=lambda _: None,  # The first plan meets the same error, and shows it.
                owner=self,
            )

    def _planned(self, trip: Trip) -> None:
        self._proof_due = True
        self._document.set_plan(trip)
        self._go_on()

    def _proved(self, trip: Trip) -> None:
        self._proof_due = False
        self._document.set_plan(trip)
        self._go_on()

    def _answered(self, text: str) -> None:
        sight_id, self._question = self._question, None
        self.explained.emit(sight_id, text)
        self._go_on()

    def _go_on(self) -> None:
        self._stop()
        city, trip = self._document.city, self._document.planned
        question = self._question
        if city is None or trip is None:
            self._drop_errand()
            self._enter(Phase.IDLE)
        elif errand := self._errand:
            self._enter(Phase.ON_ERRAND)
            self._run(lambda job: errand.work(self._solver, city, trip, job), self._errand_done)
        elif question is not None:
            self._enter(Phase.EXPLAINING)
            self._run(
                lambda j: self._solver.explain_days(city, trip, question, j).text, self._answered
            )
        elif self._proof_due:
            self._enter(Phase.PROVING, tr("Checking how good the route is…"))
            show = self._listener()
            self._run(lambda job: self._solver.prove_days(city, trip, show, job), self._proved)
        else:
            self._enter(Phase.IDLE)

    def _failed(self, error: TripPlannerError) -> None:
        if self.phase is Phase.EXPLAINING:
            self._answered(str(error))
        elif self.phase is Phase.ON_ERRAND:
            self._drop_errand(str(error))
            self._go_on()
        elif self.phase is Phase.PROVING:
            self.cancel()  # The route stands; only the claim about it is missing.
        else:
            self._stop()
            self._drop_errand()
            self._document.set_plan(None)
            self._enter(Phase.IDLE, error=str(error))

    def _run(self, work: Callable[[Job], T], on_result: Callable[[T], None]) -> None:
        self._task = run_in_background(
            work, on_result=on_result, on_error=self._failed, on_progress=self._report, owner=self
        )

    def _stop(self) -> None:
        self._soon.stop()
        self._turn += 1
        if self._task is not None:
            self._task.cancel()
            self._task = None

    def _listener(self) -> Callable[[Trip], None]:
        turn = self._turn
        return lambda trip: self._improved.emit(turn, trip)

    @Slot(int, object)
    def _show_improved(self, turn: int, trip: Trip) -> None:
        if turn == self._turn:
            self._document.set_plan(trip, settled=self.phase is not Phase.PLANNING)
            if self.phase is Phase.PLANNING:
                self._stop_for_errand()

    def _report(self, stage: str, fraction: float | None) -> None:
        if self.phase is Phase.PLANNING:
            self.stage, self.fraction = stage, fraction
            self.changed.emit()

    def _enter(self, phase: Phase, stage: str = "", *, error: str = "") -> None:
        self.phase, self.stage, self.fraction, self.error = phase, stage, None, error
        self.changed.emit()
