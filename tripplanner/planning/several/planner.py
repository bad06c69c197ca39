"""Plans, proves and explains a trip of several days."""

import contextlib
from dataclasses import replace
from functools import partial

from tripplanner.city.model import City
from tripplanner.city.travel import Mode
from tripplanner.core.transit.router import Taste
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.job import Job
from tripplanner.planning import keeping
from tripplanner.planning.closeness import replaces_trip
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.planner import MAX_PROOF_SIGHTS, Planner
from tripplanner.planning.request import Algorithm, PlanRequest, SearchOptions
from tripplanner.planning.several.searching import Listener, best_trip
from tripplanner.planning.several.stay import Stay, staying
from tripplanner.planning.several.why_not import explain
from tripplanner.planning.transit.choosing import best_of_ways, tastes
from tripplanner.planning.trip import Trip
from tripplanner.planning.why_not import TripExplanation
from tripplanner.text import tr


class TripPlanner:
    """It keeps nothing of its own: travel times stay with the `planner` of single days."""

    def __init__(self, city: City, planner: Planner) -> None:
        self._city, self._planner = city, planner

    def plan(self, trip: Trip, *, on_improved: Listener | None = None, job: Job) -> Trip:
        """The best trip found, starting from the itineraries that it has.

        The search has the time of all the days' requests together.
        """
        held = self._keeping(trip, job)

        def show(found: Trip) -> None:
            if on_improved:
                on_improved(_planned_as(trip, found))

        listener = show if on_improved else None
        try:
            return _planned_as(trip, self._plan(held, listener, job))
        except NoPlanError:
            if held is trip:
                raise
        return self._plan(trip, listener, job)  # A kept stop never prevents a plan.

    def plan_quickly(self, trip: Trip, *, job: Job) -> Trip:
        """By PSScaling, day by day."""
        quick = replace(_lead(trip).search, algorithm=Algorithm.PSSCALING)
        return _planned_as(trip, self.plan(trip.with_wishes(search=quick), job=job))

    def prove(
        self,
        trip: Trip,
        *,
        seconds: float = 5.0,
        max_sights: int | None = None,
        on_improved: Listener | None = None,
        job: Job,
    ) -> Trip:
        """A planned trip with its bound, unless more than `max_sights` are in reach.

        The bound is over all trips, whichever stops they keep.
        """
        from tripplanner.planning.several.proving import proved  # HiGHS is slow to load.

        most = MAX_PROOF_SIGHTS if max_sights is None else max_sights
        held = _holding_what_it_kept(trip)
        # A kept stop counts as a must-see for any day only if a limit gave way to it.
        for asked in (trip,) if held is trip else (trip, held):
            with self._stay(asked, _first_taste(trip), job) as stay:
                found = proved(stay, trip, seconds, most, on_improved, job)
            if found.upper_bound is not None:
                break
        if _kept(found) != _kept(trip):
            return replace(trip, upper_bound=found.upper_bound)
        return replace(_planned_as(trip, found), upper_bound=found.upper_bound)

    def why_not(self, trip: Trip, sight_id: str, *, job: Job) -> TripExplanation:
        def plan(other: Trip) -> Trip:
            best = replace(_lead(trip).search, algorithm=Algorithm.BEST)
            return self._plan(other.with_wishes(search=best), None, job)

        with self._stay(_holding_what_it_kept(trip), _first_taste(trip), job) as stay:
            if (i := stay.days[0].index.get(sight_id)) is None:
                message = tr("{name} is not a sight of this city. Choose one that is.")
                raise BadInputError(message.format(name=sight_id))
            return explain(stay, trip, i, plan, job)

    def _plan(self, trip: Trip, on_improved: Listener | None, job: Job) -> Trip:
        def plan(
            taste: Taste | None, how: SearchOptions, earlier: Trip | None, show: Listener | None
        ) -> Trip:
            with self._stay(trip, taste, job) as stay:
                return best_trip(stay, how, stay.shares_of(earlier), job, show)

        if (lead := _lead(trip)).travel.mode is Mode.TRANSIT:
            if on_improved and not self._planner.knows_the_stops(lead, trip.edits, job):
                with contextlib.suppress(NoPlanError):  # A trip on foot comes sooner.
                    on_improved(plan(None, replace(lead.search, iterations=0), trip, None))
            return best_of_ways(plan, lead, trip, on_improved, partial(replaces_trip, shown=trip))
        return plan(None, lead.search, trip, on_improved)

    def _stay(
        self, trip: Trip, taste: Taste | None, job: Job
    ) -> contextlib.AbstractContextManager[Stay]:
        return staying(self._planner, trip, trip.edits.apply(self._city.sights), taste, job)

    def _keeping(self, trip: Trip, job: Job) -> Trip:
        """With each day's kept stops as its must-sees, as far as they fit it."""
        fitting: list[PlanRequest] = []

        def probe(asked: PlanRequest) -> Itinerary:
            quick = replace(asked.search, algorithm=Algorithm.PSSCALING)
            return self._planner.plan(replace(asked, search=quick), trip.edits, job=job)

        def settle(asked: PlanRequest) -> Itinerary:
            found = probe(asked)
            fitting.append(asked)
            return found

        for at in range(trip.past_days, len(trip.days)):
            elsewhere = {key for day in trip.days for key in day.request.required}
            if kept := [key for key in trip.days[at].kept if key not in elsewhere]:
                with contextlib.suppress(NoPlanError):  # The plan itself says so, with the day.
                    keeping.plan_keeping(trip.days[at].request, kept, settle, probe)
                    trip = trip.with_day(at, request=fitting[-1])
        return trip


def _lead(trip: Trip) -> PlanRequest:
    """The request whose options for the search hold for all; one with rides, if there is any."""
    requests = [day.request for day in trip.days[trip.past_days :]]
    return next((each for each in requests if each.travel.mode is Mode.TRANSIT), requests[0])


def _first_taste(trip: Trip) -> Taste:
    return tastes(_lead(trip))[0]


def _planned_as(trip: Trip, other: Trip) -> Trip:
    """With the other's itineraries."""
    days = zip(trip.days, other.days, strict=True)
    planned = tuple(replace(day, itinerary=found.itinerary) for day, found in days)
    return replace(trip, days=planned, upper_bound=None)


def _kept(trip: Trip) -> list[set[str]]:
    days = trip.days
    return [set(keeping.kept_in(day.itinerary, day.kept) if day.itinerary else ()) for day in days]


def _holding_what_it_kept(trip: Trip) -> Trip:
    for at, kept in enumerate(_kept(trip)):
        if kept and at >= trip.past_days:
            trip = trip.with_day(at, request=keeping.requiring(trip.days[at].request, sorted(kept)))
    return trip
