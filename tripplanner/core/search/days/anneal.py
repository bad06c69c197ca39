"""Simulated annealing over ruin-and-recreate steps, on plans that may be late for a while."""

import math
from typing import NamedTuple

import numpy as np

from tripplanner.core.by_reference import by_reference
from tripplanner.core.jit import inlined, lean_kernel, merged, subkernel
from tripplanner.core.search.candidates import (
    Candidates,
    begin_step,
    draw,
    offer_near,
    offer_removed,
    shortlist_dropped,
)
from tripplanner.core.search.days.fill import fill, shed
from tripplanner.core.search.days.plan import (
    Plan,
    copy_days,
    lateness,
    measure,
    strain_of,
    tour_of,
)
from tripplanner.core.search.days.ruin import any_stop, cross, force, graft, remove_strings
from tripplanner.core.search.days.trip import Trip, day_view
from tripplanner.core.search.instance import Records
from tripplanner.core.search.random_numbers import below, uniform
from tripplanner.core.search.reorder import NOISE, Agenda, shorten
from tripplanner.core.search.tour import ABSENT, Tour, in_order
from tripplanner.core.team import EVENNESS

TUNE = {
    "graft": 0.05,
    "whole": 0.3,
    "cross": 0.1,
    "force": 0.3,
    "second": 0.3,
    "long": 0.04,
    "string": 6,
    "strings": 3,
    "apart": 0.5,
    "overfill": 0.5,
    "leeway": 3,
    "blind": 0.3,
    "nearby": 5,
    "thorough": 0.1,
    "lo": -1.0,
    "hi": 1.0,
    "strict": 0.2,
    "ontime": 0.3,
    "adapt": 0.003,
    "reorder": 0.05,
    "reorder_u": 1.0,
    "site": 16,
    "steep": 1.0,
    "cross_late": 3.0,
    "refill": 1.0,
    "everywhere": 0.3,
    "persistent": 0.5,
    "draws": 6,
}
CLIMATE = np.dtype(
    [
        (name, "f8")
        for name in ("temperature", "price", "rate", "fine", "stop_cost", "worth", "strain")
    ]
    + [("tidy", "i8"), ("improved", "i8"), ("stops", "i8")]
    + [("t_" + k, "f8") for k in TUNE]
)
"""`rate` is a typical stop's score for a unit of time, and `stop_cost` its time. A plan is judged
by its worth, less `price` for each unit of time in use and `fine` for each unit of lateness. In a
`tidy` search the price is on strain. `worth` and `strain` are those of the best plan."""

_STRICT = 1e6
_SCORE_NOISE = 1e-14


class Workspace(NamedTuple):
    best: Plan
    trial: Plan
    candidates: Candidates
    agenda: Agenda
    climate: Records
    taste: Records
    forced: Records


@lean_kernel
def anneal(
    whole_trip: Trip,
    whole_plan: Plan,
    whole_donor: Plan,
    whole_space: Workspace,
    steps: int,
    grafts: bool,
    fresh: int,
) -> None:
    """Walk `plan` through `steps` changes, and keep the best one on time in `space.best`."""
    trip, plan, donor = (
        by_reference(whole_trip),
        by_reference(whole_plan),
        by_reference(whole_donor),
    )
    space = by_reference(whole_space)
    trial, best = by_reference(space.trial), by_reference(space.best)
    candidates, climate = space.candidates, space.climate
    rng, every = candidates.rng, day_view(trip, 0, len(plan.days), False)
    copy_days(plan, trial, trial.days, True)
    value, late = _value(trip, plan, climate), lateness(trip, plan)
    for step in range(steps):
        for day in range(len(trial.days)):
            trial.days[day].changed = False
        luck = -climate.temperature * math.log(1 - uniform(rng))
        threshold = value - climate.fine * late - luck
        begin_step(every, _as_one(trial), candidates, int(climate.t_draws))
        _choose_taste(trip, space, step == 0 and fresh > 0)
        forced = 0
        if step == 0 and fresh > 0:
            threshold = -math.inf
            for node in range(len(plan.day_of)):
                offer_near(every, _as_one(trial), candidates, node, 0)
        else:
            forced = _ruin(trip, trial, plan, donor, space, grafts)
        _recreate(trip, trial, plan, space, forced, threshold)
        new_value, new_late = _value(trip, trial, climate), lateness(trip, trial)
        accepted = new_value - climate.fine * new_late >= threshold
        is_best = new_late == 0 and _beats_best(trip, trial, climate)
        for day in range(len(trial.days) if accepted or is_best else 0):
            if not in_order(day_view(trip, day, day, False), tour_of(trial, day)):
                accepted = is_best = False
        if is_best:
            copy_days(trial, best, trial.days, True)
            climate.worth, climate.strain = _worth(trial), strain_of(trip, trial)
            climate.improved = True
        if accepted:
            for day in range(len(trial.days)):
                if trial.days[day].changed:
                    shortlist_dropped(_as_one(trial), candidates, tour_of(plan, day))
            copy_days(trial, plan, trial.days, False)
            value, late = new_value, new_late
        else:
            copy_days(plan, trial, trial.days, False)
        if not climate.tidy:
            change = climate.t_ontime if late > 0 else climate.t_ontime - 1
            fine = climate.fine * (1 + climate.t_adapt * change)
            climate.fine = min(max(fine, 0.3 * climate.rate), 1e3 * climate.rate)


@merged
def _as_one(plan: Plan) -> Tour:
    """For `candidates`, which asks only whether a node is ABSENT."""
    return Tour(plan.order[0], plan.day_of, plan.times, plan.totals[0])


@inlined
def _worth(plan: Plan) -> float:
    worth = 0.0
    for day in range(len(plan.days)):
        worth += plan.totals[day].worth
    return worth


@subkernel
def _value(trip: Trip, plan: Plan, climate: Records) -> float:
    spent = 0.0
    for day in range(len(plan.days)):
        spent += plan.totals[day].busy
    return float(_worth(plan) - climate.price * (strain_of(trip, plan) if climate.tidy else spent))


@inlined
def _beats_best(trip: Trip, plan: Plan, climate: Records) -> bool:
    lead = _worth(plan) - climate.worth
    if abs(lead) > _SCORE_NOISE * climate.worth:
        return bool(lead > 0)
    return bool(
        strain_of(trip, plan) < climate.strain - NOISE * (climate.strain + climate.stop_cost)
    )


@merged
def _choose_taste(trip: Trip, space: Workspace, plain: bool) -> None:
    taste, climate, rng = space.taste, space.climate, space.candidates.rng
    taste.overhead = climate.stop_cost * (uniform(rng) ** 2 + 1e-3)
    taste.thrift = climate.stop_cost * 2 * uniform(rng) ** 2
    fine = climate.fine * math.exp(climate.t_lo + (climate.t_hi - climate.t_lo) * uniform(rng))
    taste.leeway = 0.0
    if plain:
        fine = _STRICT * climate.rate
    elif uniform(rng) < climate.t_overfill:
        taste.leeway = climate.t_leeway * climate.stop_cost * uniform(rng)
    taste.steep, taste.patience = climate.t_steep * fine / climate.rate, 1 / fine
    taste.everywhere = plain or uniform(rng) < climate.t_everywhere
    taste.persistent = plain or uniform(rng) < climate.t_persistent
    taste.evenness = 2 * EVENNESS * uniform(rng) if climate.tidy else 0.0
    taste.blind = not plain and uniform(rng) < climate.t_blind
    long = not (trip.timed or plain) and climate.stops > 50 and len(trip.charges) == 0
    taste.nearby = int(climate.t_nearby) if long and uniform(rng) > climate.t_thorough else 0


@merged
def _ruin(trip: Trip, trial: Plan, plan: Plan, donor: Plan, space: Workspace, grafts: bool) -> int:
    """Returns a sight that was forced in, or 0 for none."""
    candidates, climate = space.candidates, space.climate
    rng, every = candidates.rng, day_view(trip, 0, len(plan.days), False)
    if (
        grafts
        and uniform(rng) < climate.t_graft
        and graft(trip, trial, plan, donor, rng, uniform(rng) < climate.t_whole)
    ):
        return 0
    site, forced = ABSENT, 0
    strings = 1 + below(rng, int(climate.t_strings))
    if len(plan.days) > 1 and uniform(rng) < climate.t_cross:
        site = cross(trip, trial, plan, rng, climate.t_cross_late * climate.stop_cost)
        if site != ABSENT:
            strings -= 1
    if site == ABSENT:
        site = any_stop(trial, rng)
        if uniform(rng) < climate.t_force:
            site = draw(candidates)
            if trial.day_of[site] == ABSENT:
                forced, strings = site, strings - 1
    for _ in range(2 if uniform(rng) < climate.t_second else 1):
        longest = 50 if uniform(rng) < climate.t_long else int(climate.t_string)
        remove_strings(trip, trial, rng, site, strings, longest, uniform(rng) < climate.t_apart)
        offer_near(every, _as_one(trial), candidates, site, 1 + below(rng, int(climate.t_site)))
        site, strings = any_stop(trial, rng), 1
    if forced:
        space.forced.node = forced
        force(trip, trial, space.forced, space.taste, rng)
    return forced


@merged
def _recreate(
    trip: Trip, plan: Plan, before: Plan, space: Workspace, forced: int, threshold: float
) -> None:
    """Fill the trial, shorten its days, shed what makes them late, and fill what that frees."""
    candidates, climate, taste = space.candidates, space.climate, space.taste
    rng, every = candidates.rng, day_view(trip, 0, len(plan.days), False)
    fine = climate.fine
    if threshold == -math.inf or uniform(rng) < climate.t_strict:
        fine = _STRICT * climate.rate
    reorder = uniform(rng) < (climate.t_reorder if trip.timed else climate.t_reorder_u)
    for turn in range(2):
        for day in range(len(plan.days)):
            if plan.days[day].changed:
                offer_removed(every, _as_one(plan), candidates, tour_of(before, day))
        fill(trip, plan, candidates.offers, candidates.state.offered, taste)
        freed = False
        for day in range(len(plan.days) if reorder and turn == 0 else 0):
            if plan.days[day].changed:
                busy, instance = plan.totals[day].busy, day_view(trip, day, day, trip.timed)
                shorten(instance, tour_of(plan, day), tour_of(before, day), space.agenda)
                if plan.totals[day].busy < busy:
                    measure(trip, plan, day)
                    freed = True
        if turn == 1 or not (shed(trip, plan, fine, climate.price, forced) or freed):
            break
        spare = 0.0
        for day in range(len(plan.days)):
            spare += (
                max(trip.days[day].budget - plan.totals[day].busy, 0.0) * plan.days[day].changed
            )
        hope = _value(trip, plan, climate) + climate.t_refill * climate.rate * spare
        if hope < threshold:
            break
        taste.patience, taste.leeway = 1 / fine, 0.0
        taste.steep = climate.t_steep * fine / climate.rate
