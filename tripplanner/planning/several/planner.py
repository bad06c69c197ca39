"""Plans, proves and explains a trip of several days."""

from collections.abc import Callable
from dataclasses import replace

from tripplanner.job import Job
from tripplanner.planning import keeping
from tripplanner.planning.planner import Planner
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.planning.why_not import Reason, TripExplanation
from tripplanner.text import tr

Listener = Callable[[Trip], None]


class TripPlanner:
    def __init__(self, planner: Planner) -> None:
        self._planner = planner

    def plan(self, trip: Trip, *, on_improved: Listener | None = None, job: Job) -> Trip:
        previous = [day.itinerary for day in trip.days]
        for index in range(trip.past_days, len(trip.days)):
            trip = trip.with_day(index, itinerary=None)
        for index in range(trip.past_days, len(trip.days)):
            request = self._among(trip, index)
            found = self._planner.plan(request, trip.edits, previous=previous[index], job=job)
            trip = trip.with_day(index, itinerary=found)
        if on_improved:
            on_improved(trip)
        return trip

    def prove(
        self,
        trip: Trip,
        *,
        seconds: float = 5.0,
        max_sights: int | None = None,
        on_improved: Listener | None = None,
        job: Job,
    ) -> Trip:
        return trip

    def why_not(self, trip: Trip, sight_id: str, *, job: Job) -> TripExplanation:
        if (index := trip.day_of(sight_id)) is not None:
            text = tr("It is visited on day {number}.").format(number=index + 1)
            return TripExplanation(Reason.VISITED, text, day=index + 1)
        itinerary = trip.days[-1].itinerary
        assert itinerary is not None
        request = self._among(trip, len(trip.days) - 1)
        found = self._planner.why_not(request, trip.edits, itinerary, sight_id, job=job)
        return TripExplanation(**vars(found))

    def _among(self, trip: Trip, index: int) -> PlanRequest:
        others = [day for at, day in enumerate(trip.days) if at != index]
        taken = {stop.sight.id for day in others if day.itinerary for stop in day.itinerary.visits}
        taken.update(key for day in others for key in day.request.must)
        request = keeping.requiring(trip.days[index].request, trip.must)
        return replace(request, seen=request.seen | taken)
