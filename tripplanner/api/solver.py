"""Plan, prove and explain a day. Each takes seconds, so the window calls them on a thread."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from tripplanner.api.compiling import PROOF, TEAM, TRANSIT, Compiler
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.city.travel import Mode
from tripplanner.job import Job
from tripplanner.planning import keeping
from tripplanner.planning.alternatives import MAX_ALTERNATIVES, alternatives
from tripplanner.planning.day_alone import day_alone
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.quality import quality_text
from tripplanner.planning.request import Algorithm, PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.text import tr

if TYPE_CHECKING:
    from tripplanner.planning.planner import Planner
    from tripplanner.planning.several.planner import TripPlanner
    from tripplanner.planning.why_not import Explanation

BRIEF_PROOF_SECONDS = 2.0
"""For a caller who sees no route until the proof is over."""

_Listener = Callable[[Itinerary], None]
_TripListener = Callable[[Trip], None]


class Inputs(NamedTuple):
    """All that a route is planned from."""

    city: City
    request: PlanRequest
    edits: Edits
    kept: tuple[str, ...] = ()

    @classmethod
    def of(cls, city: City, trip: Trip) -> Inputs:
        """Of a trip of one day."""
        return cls(city, keeping.requiring(trip.request, trip.must), trip.edits, trip.kept)

    def same_choices(self, other: Inputs) -> bool:
        return self[1:] == other[1:]


class Solver:
    """Keeps the last city's travel times. Without a `compiler`, kernels compile where they run."""

    def __init__(self, compiler: Compiler | None = None) -> None:
        self._compiler = compiler
        self._lock = threading.Lock()
        self._planner: tuple[City, Planner] | None = None

    def warm_up(self, city: City, job: Job) -> None:
        self._planner_for(city, job)
        for algorithm in (Algorithm.PSSCALING, Algorithm.BEST):
            job.check()
            self._is_ready(algorithm)

    def plan(
        self, inputs: Inputs, previous: Itinerary | None, show: _Listener | None, job: Job
    ) -> Itinerary:
        """`show` gets the first route at once, then better ones.

        Of days that are nearly as good, it takes the one closest to `previous`.
        """
        city, request, edits, kept = inputs
        shown = previous
        setting_up = tr("Setting up for the first time…")
        if not self._is_ready(Algorithm.PSSCALING):
            job.report(setting_up)
        planner = self._planner_for(city, job)  # Its imports overlap with the compilation.
        self._wait(Algorithm.PSSCALING, setting_up, job)
        self._wait_for_rides(request, job)

        def quickly(asked: PlanRequest) -> Itinerary:
            quick = replace(asked.search, algorithm=Algorithm.PSSCALING)
            return planner.plan(replace(asked, search=quick), edits, job=job)

        def fully(asked: PlanRequest) -> Itinerary:
            return planner.plan(
                asked, edits, previous=previous, shown=shown, on_improved=show, job=job
            )

        if show is not None and not self._is_ready(request.search.algorithm):
            previous = keeping.plan_keeping(request, kept, quickly, quickly)
            show(previous)
            self._wait(Algorithm.BEST, tr("Setting up a finer search…"), job)
        return keeping.plan_keeping(request, kept, fully, quickly)

    def prove(
        self,
        inputs: Inputs,
        itinerary: Itinerary,
        show: _Listener | None,
        job: Job,
        *,
        seconds: float = 5.0,
        max_sights: int | None = None,
    ) -> Itinerary:
        """With an upper bound, unless over `max_sights` (or the planner's limit) are in reach."""
        self._wait(PROOF, tr("Setting up for the first time…"), job)
        self._wait_for_rides(inputs.request, job)
        planner = self._planner_for(inputs.city, job)
        claim = None

        def show_if_news(bounded: Itinerary) -> None:
            # The bound creeps down many times a second; the whole percent seldom moves.
            nonlocal claim
            if show is not None and quality_text(bounded) != claim:
                claim = quality_text(bounded)
                show(bounded)

        _, request, edits, kept = inputs
        limit = {} if max_sights is None else {"max_sights": max_sights}
        proved = planner.prove(
            request,
            edits,
            itinerary,
            seconds=seconds,
            kept=kept,
            on_screen=show is not None,
            on_improved=show_if_news,
            job=job,
            **limit,
        )
        return keeping.after_proof(itinerary, proved, kept)

    def plan_and_prove(self, inputs: Inputs, proof_seconds: float | None, job: Job) -> Itinerary:
        """Both in one wait. By default the proof is brief, and left out where it would be weak."""
        from tripplanner.planning.search import SHORTLIST

        itinerary = self.plan(inputs, None, None, job)
        if proof_seconds is None:
            return self.prove(
                inputs, itinerary, None, job, seconds=BRIEF_PROOF_SECONDS, max_sights=SHORTLIST
            )
        if proof_seconds > 0:
            return self.prove(inputs, itinerary, None, job, seconds=proof_seconds)
        return itinerary

    def explain(self, inputs: Inputs, itinerary: Itinerary, sight_id: str, job: Job) -> Explanation:
        self._wait(inputs.request.search.algorithm, tr("Setting up for the first time…"), job)
        self._wait_for_rides(inputs.request, job)
        planner = self._planner_for(inputs.city, job)
        request = keeping.requiring(inputs.request, keeping.kept_in(itinerary, inputs.kept))
        return planner.why_not(request, inputs.edits, itinerary, sight_id, job=job)

    def why_not(self, inputs: Inputs, itinerary: Itinerary, sight_id: str, job: Job) -> str:
        return self.explain(inputs, itinerary, sight_id, job).text

    def plan_days(self, city: City, trip: Trip, show: _TripListener | None, job: Job) -> Trip:
        """All days together, starting from the itineraries that the trip has; see `plan`."""
        if len(trip.days) == 1:
            found = self.plan(Inputs.of(city, trip), trip.itinerary, _of_one_day(trip, show), job)
            return trip.with_day(0, itinerary=found)
        planner = self._several(city, trip, Algorithm.PSSCALING, job)
        if trip.must or trip.request.search.algorithm is Algorithm.BEST:
            if show is not None and not trip.must and not self._is_ready(TEAM):
                show(planner.plan_quickly(trip, job=job))
            self._wait(TEAM, tr("Setting up a finer search…"), job)
        return planner.plan(trip, on_improved=show, job=job)

    def prove_days(
        self,
        city: City,
        trip: Trip,
        show: _TripListener | None,
        job: Job,
        *,
        seconds: float = 5.0,
        max_sights: int | None = None,
    ) -> Trip:
        """A planned trip with its `bound`; see `prove`."""
        if len(trip.days) == 1:
            assert trip.itinerary is not None
            inputs, one = Inputs.of(city, trip), _of_one_day(trip, show)
            found = self.prove(
                inputs, trip.itinerary, one, job, seconds=seconds, max_sights=max_sights
            )
            return trip.with_day(0, itinerary=found)
        planner = self._several(city, trip, PROOF, job)
        return planner.prove(
            trip, seconds=seconds, max_sights=max_sights, on_improved=show, job=job
        )

    def plan_and_prove_days(
        self, city: City, trip: Trip, proof_seconds: float | None, job: Job
    ) -> Trip:
        """As `plan_and_prove`."""
        from tripplanner.planning.search import SHORTLIST

        trip = self.plan_days(city, trip, None, job)
        if proof_seconds == 0:
            return trip
        most = SHORTLIST if proof_seconds is None else None
        seconds = proof_seconds or BRIEF_PROOF_SECONDS
        return self.prove_days(city, trip, None, job, seconds=seconds, max_sights=most)

    def explain_days(self, city: City, trip: Trip, sight_id: str, job: Job) -> Explanation:
        """Why a planned trip leaves a sight out, or on which day it is."""
        if len(trip.days) == 1:
            assert trip.itinerary is not None
            return self.explain(Inputs.of(city, trip), trip.itinerary, sight_id, job)
        return self._several(city, trip, TEAM, job).why_not(trip, sight_id, job=job)

    def alternatives(
        self,
        city: City,
        trip: Trip,
        index: int,
        show: _Listener | None,
        job: Job,
        *,
        count: int = MAX_ALTERNATIVES,
    ) -> list[Itinerary]:
        """Other days in the place of a planned one. `show` gets each as it is found."""
        request, itinerary, found = day_alone(trip, index), trip.days[index].itinerary, []
        assert itinerary is not None

        def plan(asked: PlanRequest) -> Itinerary:
            return self.plan(Inputs(city, asked, trip.edits), None, None, job)

        for other in alternatives(request, itinerary, count, plan):
            found.append(replace(other, money=itinerary.money))
            if show is not None:
                show(found[-1])
        return found

    def refusal(self, city: City, trip: Trip, index: int, sight_id: str, job: Job) -> str | None:
        """Why a day cannot go as it has just been arranged, by moving or holding that stop."""
        request = trip.days[index].request
        self._wait(Algorithm.BEST, tr("Setting up for the first time…"), job)
        self._wait_for_rides(request, job)
        return self._planner_for(city, job).refusal(request, trip.edits, sight_id, job)

    def _several(self, city: City, trip: Trip, stage: str, job: Job) -> TripPlanner:
        from tripplanner.planning.several.planner import TripPlanner

        planner = self._planner_for(city, job)
        self._wait(stage, tr("Setting up for the first time…"), job)
        for day in trip.days:
            self._wait_for_rides(day.request, job)
        return TripPlanner(city, planner)

    def _is_ready(self, stage: str) -> bool:
        return self._compiler is None or self._compiler.load(stage)

    def _wait(self, stage: str, message: str, job: Job) -> None:
        if self._compiler is not None:
            self._compiler.wait(stage, message, job)

    def _wait_for_rides(self, request: PlanRequest, job: Job) -> None:
        if request.travel.mode is Mode.TRANSIT:
            self._wait(TRANSIT, tr("Setting up for the first time…"), job)

    def _planner_for(self, city: City, job: Job) -> Planner:
        from tripplanner.planning.planner import Planner  # It loads numba and SciPy.

        with self._lock:
            job.check()  # A cancelled job must not bring back the last city's planner.
            if self._planner is None or self._planner[0] is not city:
                self._planner = city, Planner(city)
            return self._planner[1]


def _of_one_day(trip: Trip, show: _TripListener | None) -> _Listener | None:
    return (lambda itinerary: show(trip.with_day(0, itinerary=itinerary))) if show else None
