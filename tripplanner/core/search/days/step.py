"""One step of the search: ruin a plan in one of several ways, and recreate it."""

import math
from typing import NamedTuple

import numpy as np

from tripplanner.core.jit import inlined, merged, subkernel
from tripplanner.core.search.candidates import (
    Candidates,
    begin_step,
    draw,
    offer_near,
    offer_removed,
)
from tripplanner.core.search.days.fill import fill, shed
from tripplanner.core.search.days.plan import Plan, measure, strain_of, tour_of
from tripplanner.core.search.days.ruin import any_stop, cross, force, graft, remove_strings
from tripplanner.core.search.days.trip import Trip, day_view
from tripplanner.core.search.instance import Records
from tripplanner.core.search.random_numbers import below, uniform
from tripplanner.core.search.reorder import Agenda, shorten
from tripplanner.core.search.tour import ABSENT, Tour
from tripplanner.core.team import EVENNESS

CLIMATE = np.dtype(
    [(name, "f8") for name in ("temperature", "price", "fine", "rate", "stop_cost")]
    + [(name, "f8") for name in ("worth", "strain")]
    + [(name, "i8") for name in ("tidy", "fresh", "grafts", "long", "improved")]
)
"""A plan is judged by its worth, less `price` for each unit of time in use and `fine` for each
unit of lateness; in a `tidy` search the price is on strain. `rate` is a typical stop's score for a
unit of time, and `stop_cost` its time. `worth` and `strain` are those of the best plan. A `fresh`
plan is not ruined, but filled from all sights. A `long` one has too many legs to try them all."""

# The share of steps that take each turn.
_GRAFT, _WHOLE_GRAFT = 0.05, 0.3
_CROSS = 0.15
_FORCE = 0.3
_SECOND_SITE = 0.2
_LONG_STRING = 0.02
_OVERFILL = 0.5
_BLIND = 0.6
_EVERYWHERE, _EVERY_LEG, _PERSISTENT = 0.45, 0.1, 0.5
_ON_TIME = 0.15
_REORDER_TIMED, _REORDER_TIDY = 0.01, 0.3  # Windows refuse most reorderings, and slowly.

_STRING_STOPS, _TIMED_STRING_STOPS, _LONG_STRING_STOPS = 7, 4, 50
_OVERFILL_STOPS = _CROSS_LATE_STOPS = 3
_DRAWS, _MOST_NEAR_SITE, _NEARBY_STOPS = 5, 16, 4
_FINE_SPREAD = (-0.8, 2.0)
"""A step inserts as if the fine were e to one of these powers times as high."""
_STRICT = 1e12
_HOPE = 0.7
"""Time set free is filled again only if, at this share of the rate, it could save the step."""


class Workspace(NamedTuple):
    """What a search keeps from one call of `anneal` to the next."""

    best: Plan
    trial: Plan
    candidates: Candidates
    agenda: Agenda
    climate: Records
    taste: Records
    forced: Records


@merged
def as_one(plan: Plan) -> Tour:
    """For `candidates`, which asks only whether a node is ABSENT."""
    return Tour(plan.order[0], plan.day_of, plan.times, plan.totals[0])


@inlined
def worth_of(plan: Plan) -> float:
    worth = 0.0
    for day in range(len(plan.days)):
        worth += plan.totals[day].worth
    return worth


@subkernel
def value_of(trip: Trip, plan: Plan, climate: Records) -> float:
    """Without the fine."""
    spent = strain_of(trip, plan) if climate.tidy else 0.0
    for day in range(0 if climate.tidy else len(plan.days)):
        spent += plan.totals[day].busy
    return float(worth_of(plan) - climate.price * spent)


@merged
def change(
    trip: Trip, trial: Plan, before: Plan, donor: Plan, space: Workspace, threshold: float
) -> None:
    """Change `trial`, a copy of `before`. It is left unfinished if it cannot reach `threshold`."""
    sights, forced = day_view(trip, 0, len(trial.days), False), 0
    for day in range(len(trial.days)):
        trial.days[day].changed = False
    begin_step(sights, as_one(trial), space.candidates, _DRAWS)
    _choose_taste(trip, space)
    if space.climate.fresh:
        for node in range(len(trial.day_of)):
            offer_near(sights, as_one(trial), space.candidates, node, 0)
    else:
        forced = _ruin(trip, trial, before, donor, space)
    _recreate(trip, trial, before, space, forced, threshold)


@subkernel
def _choose_taste(trip: Trip, space: Workspace) -> None:
    taste, climate, rng = space.taste, space.climate, space.candidates.rng
    fresh = climate.fresh != 0
    taste.overhead = climate.stop_cost * (uniform(rng) ** 2 + 1e-3)
    taste.thrift = climate.stop_cost * 2 * uniform(rng) ** 2
    power = _FINE_SPREAD[0] + (_FINE_SPREAD[1] - _FINE_SPREAD[0]) * uniform(rng)
    fine = _STRICT * climate.rate if fresh else climate.fine * math.exp(power)
    taste.steep, taste.patience, taste.leeway = fine / climate.rate, 1 / fine, 0.0
    if not fresh and uniform(rng) < _OVERFILL:
        taste.leeway = _OVERFILL_STOPS * climate.stop_cost * uniform(rng)
    taste.evenness = 2 * EVENNESS * uniform(rng) if climate.tidy else 0.0
    taste.everywhere = fresh or uniform(rng) < _EVERYWHERE
    taste.persistent = fresh or uniform(rng) < _PERSISTENT
    taste.blind = not fresh and uniform(rng) < _BLIND
    any_leg = fresh or trip.timed or len(trip.charges) > 0 or uniform(rng) < _EVERY_LEG
    taste.nearby = _NEARBY_STOPS if climate.long and not any_leg else 0


@merged
def _ruin(trip: Trip, trial: Plan, before: Plan, donor: Plan, space: Workspace) -> int:
    """Returns a sight that was forced in, or 0 for none."""
    candidates, climate = space.candidates, space.climate
    rng, sights = candidates.rng, day_view(trip, 0, len(trial.days), False)
    borrows = climate.grafts != 0 and uniform(rng) < _GRAFT
    if borrows and graft(trip, trial, before, donor, rng, uniform(rng) < _WHOLE_GRAFT):
        return 0
    site, forced, strings = ABSENT, 0, below(rng, 2)
    if uniform(rng) < _CROSS:
        site = cross(trip, trial, before, rng, _CROSS_LATE_STOPS * climate.stop_cost)
    if site == ABSENT:
        site = draw(candidates) if uniform(rng) < _FORCE else any_stop(trial, rng)
        if trial.day_of[site] == ABSENT:
            forced = site
        else:
            strings += 1
    for _ in range(2 if uniform(rng) < _SECOND_SITE else 1):
        longest = _TIMED_STRING_STOPS if trip.timed else _STRING_STOPS
        if uniform(rng) < _LONG_STRING:
            longest = _LONG_STRING_STOPS
        remove_strings(trip, trial, rng, site, strings, longest, uniform(rng) < 0.5)
        offer_near(sights, as_one(trial), candidates, site, 1 + below(rng, _MOST_NEAR_SITE))
        site, strings = any_stop(trial, rng), 1
    if forced:
        space.forced.node = forced
        force(trip, trial, space.forced, space.taste, rng)
    return forced


@merged
def _recreate(
    trip: Trip, trial: Plan, before: Plan, space: Workspace, forced: int, threshold: float
) -> None:
    """Fill the trial, shorten its days, shed what makes them late, and fill what that frees."""
    candidates, climate, taste = space.candidates, space.climate, space.taste
    rng, sights = candidates.rng, day_view(trip, 0, len(trial.days), False)
    fine = _STRICT * climate.rate if climate.fresh or uniform(rng) < _ON_TIME else climate.fine
    reorders = not trip.timed or uniform(rng) < (_REORDER_TIDY if climate.tidy else _REORDER_TIMED)
    for turn in range(2):
        for day in range(len(trial.days)):
            if trial.days[day].changed:
                offer_removed(sights, as_one(trial), candidates, tour_of(before, day))
        fill(trip, trial, candidates.offers, candidates.state.offered, taste)
        if turn == 1:
            break
        shortened = reorders and _shorten(trip, trial, before, space.agenda)
        if not (shed(trip, trial, fine, climate.price, forced) or shortened):
            break
        spare = 0.0
        for day in range(len(trial.days)):
            if trial.days[day].changed:
                spare += max(trip.days[day].budget - trial.totals[day].busy, 0.0)
        if value_of(trip, trial, climate) + _HOPE * climate.rate * spare < threshold:
            break
        taste.steep, taste.patience, taste.leeway = fine / climate.rate, 1 / fine, 0.0


@merged
def _shorten(trip: Trip, trial: Plan, before: Plan, agenda: Agenda) -> bool:
    shortened = False
    for day in range(len(trial.days)):
        if trial.days[day].changed:
            instance, busy = day_view(trip, day, day, trip.timed), trial.totals[day].busy
            shorten(instance, tour_of(trial, day), tour_of(before, day), agenda)
            if trial.totals[day].busy != busy:
                measure(trip, trial, day)
                shortened = True
    return shortened
