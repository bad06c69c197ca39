"""Simulated annealing over ruin-and-recreate steps, on plans that may be late for a while."""

import math

from tripplanner.core.by_reference import by_reference
from tripplanner.core.jit import inlined, lean_kernel
from tripplanner.core.search.candidates import shortlist_dropped
from tripplanner.core.search.days.plan import Plan, copy_days, lateness, strain_of, tour_of
from tripplanner.core.search.days.step import Workspace, as_one, change, value_of, worth_of
from tripplanner.core.search.days.trip import Trip, day_view
from tripplanner.core.search.instance import Records
from tripplanner.core.search.random_numbers import uniform
from tripplanner.core.search.reorder import NOISE
from tripplanner.core.search.tour import in_order

_LATE_SHARE = 0.55
"""The fine rises while the plan is late and falls while it is not, to be late this often."""
_FINE_STEP = 0.01
_LEAST_FINE, MOST_FINE = 0.3, 1e3  # As multiples of the rate.
_SCORE_NOISE = 1e-14


@lean_kernel
def anneal(
    whole_trip: Trip, whole_plan: Plan, whole_donor: Plan, whole_space: Workspace, steps: int
) -> None:
    """Walk a plan through `steps` changes, and keep the best one on time in `space.best`."""
    trip, space = by_reference(whole_trip), by_reference(whole_space)
    plan, donor = by_reference(whole_plan), by_reference(whole_donor)
    trial, best, climate = by_reference(space.trial), by_reference(space.best), space.climate
    copy_days(plan, trial, trial.days, True)
    value, late = value_of(trip, plan, climate), lateness(trip, plan)
    for _ in range(steps):
        luck = -climate.temperature * math.log(1 - uniform(space.candidates.rng))
        threshold = -math.inf if climate.fresh else value - climate.fine * late - luck
        change(trip, trial, plan, donor, space, threshold)
        new_value, new_late = value_of(trip, trial, climate), lateness(trip, trial)
        accepted = new_value - climate.fine * new_late >= threshold
        is_best = new_late == 0 and _beats_best(trip, trial, climate)
        for day in range(len(trial.days) if accepted or is_best else 0):
            if not in_order(day_view(trip, day, day, False), tour_of(trial, day)):
                accepted = is_best = False
        if is_best:
            copy_days(trial, best, trial.days, True)
            climate.worth, climate.strain = worth_of(trial), strain_of(trip, trial)
            climate.improved = True
        if accepted:
            for day in range(len(trial.days)):
                if trial.days[day].changed:
                    shortlist_dropped(as_one(trial), space.candidates, tour_of(plan, day))
            copy_days(trial, plan, trial.days, False)
            value, late = new_value, new_late
        else:
            copy_days(plan, trial, trial.days, False)
        if not climate.tidy:
            fine = climate.fine * (1 + _FINE_STEP * ((late > 0) - _LATE_SHARE))
            climate.fine = min(max(fine, _LEAST_FINE * climate.rate), MOST_FINE * climate.rate)


@inlined
def _beats_best(trip: Trip, plan: Plan, climate: Records) -> bool:
    lead = worth_of(plan) - climate.worth
    if abs(lead) > _SCORE_NOISE * climate.worth:
        return bool(lead > 0)
    noise = NOISE * (climate.strain + climate.stop_cost)
    return bool(strain_of(trip, plan) < climate.strain - noise)
