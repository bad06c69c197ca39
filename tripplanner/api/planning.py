"""A whole run of the planner, for a caller who waits for its end."""

from dataclasses import replace

from tripplanner.api.arranging import with_alternatives
from tripplanner.api.flags import Options
from tripplanner.api.places import PlaceFinder
from tripplanner.api.report import Answers
from tripplanner.api.solver import Inputs, Solver
from tripplanner.city.model import City
from tripplanner.job import Job
from tripplanner.planning.trip import Trip


def plan_whole_trip(
    solver: Solver, city: City, trip: Trip, options: Options, job: Job
) -> tuple[Trip, Answers]:
    """As `plan_first_day`, of all days that are not over."""
    if len(trip.days) == 1:
        return plan_first_day(solver, city, trip, options, job)
    finder = PlaceFinder(city, trip.edits)
    asked = set(map(finder.sight_id, options.get("why_not", ())))
    trip = solver.plan_and_prove_days(city, trip, options.get("proof_seconds"), job)
    answers = {
        sight.id: {"name": sight.name, **vars(solver.explain_days(city, trip, sight.id, job))}
        for sight in finder.sights
        if sight.id in asked
    }
    trip = with_alternatives(solver, city, trip, options, job)
    return replace(trip, city_key=city.key, city_name=city.name), answers


def plan_first_day(
    solver: Solver, city: City, trip: Trip, options: Options, job: Job
) -> tuple[Trip, Answers]:
    """Plan, prove and explain, as `ProofOptions` ask. The rest of the trip stays as it is."""
    inputs = Inputs(city, trip.request, trip.edits, trip.kept)
    finder = PlaceFinder(city, trip.edits)
    asked = set(map(finder.sight_id, options.get("why_not", ())))
    itinerary = solver.plan_and_prove(inputs, options.get("proof_seconds"), job)
    answers = {
        sight.id: {"name": sight.name, **vars(solver.explain(inputs, itinerary, sight.id, job))}
        for sight in finder.sights
        if sight.id in asked
    }
    planned = with_alternatives(solver, city, trip.with_day(0, itinerary=itinerary), options, job)
    return replace(planned, city_key=city.key, city_name=city.name), answers
