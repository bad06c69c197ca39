"""Simulated annealing over ruin-and-recreate steps."""

import math
from typing import NamedTuple

from tripplanner.core.jit import lean_kernel, merged
from tripplanner.core.search.candidates import (
    Candidates,
    begin_step,
    draw,
    offer_near,
    offer_removed,
    shortlist_dropped,
)
from tripplanner.core.search.insertion import fill
from tripplanner.core.search.instance import START, Instance
from tripplanner.core.search.limits import Limits
from tripplanner.core.search.random_numbers import below, uniform
from tripplanner.core.search.reorder import NOISE, Agenda, shorten
from tripplanner.core.search.ruin import force, graft, remove_strings, trim
from tripplanner.core.search.tour import ABSENT, Tour, copy_tour, in_order, measure

# The share of steps that take each turn.
_GRAFT = 0.1
_FORCE = 0.35
_SECOND_SITE = 0.3
_LONG_STRING = 0.04
_OVERFILL = 0.5
_REORDER_TIMED = 0.05  # Windows refuse most reorderings, and finding that out is slow.
_REORDER_CHARGED = 0.7  # Under a limit on arcs, the quickest order may not be the one that fits.

_STRING_STOPS, _LONG_STRING_STOPS = 6, 50
_OVERFILL_STOPS = 4
_MOST_THRIFT = 3.0
_MOST_NEAR_SITE = 16
_DRAWS = 12
_SCORE_NOISE = 1e-14


class Workspace(NamedTuple):
    """What a search keeps from one call of `anneal` to the next."""

    best: Tour
    trial: Tour
    candidates: Candidates
    agenda: Agenda
    limits: Limits


Workshop = Workspace  # Its released name.


@lean_kernel
def anneal(
    instance: Instance,
    tour: Tour,
    donor: Tour,
    space: Workspace,
    steps: int,
    temperature: float,
    price: float,
) -> None:
    """Walk `tour` through `steps` changes, and keep the best one met in `space.best`.

    A change is judged by worth less `price` for each unit of time in use, since time that is
    set free buys score in a later step.
    """
    trial, candidates = space.trial, space.candidates
    for _ in range(steps):
        luck = -temperature * math.log(1 - uniform(candidates.rng))
        threshold = tour.totals.worth - price * tour.totals.busy - luck
        copy_tour(tour, trial)
        begin_step(instance, trial, candidates, _DRAWS)
        forced = START
        if not (uniform(candidates.rng) < _GRAFT and graft(trial, tour, donor, candidates.rng)):
            forced = _ruin(instance, trial, candidates)
        if not _recreate(instance, tour, space, forced, threshold, price):
            continue
        is_best = beats(trial, space.best)
        accepted = trial.totals.worth - price * trial.totals.busy >= threshold
        if not ((is_best or accepted) and in_order(instance, trial)):
            continue
        if is_best:
            copy_tour(trial, space.best)
        if accepted:
            shortlist_dropped(trial, candidates, tour)
            copy_tour(trial, tour)


@lean_kernel
def beats(tour: Tour, other: Tour) -> bool:
    """A higher score, or the same score with less travel."""
    lead = tour.totals.worth - other.totals.worth
    if abs(lead) > _SCORE_NOISE * other.totals.worth:
        return bool(lead > 0)
    return bool(tour.totals.travel < other.totals.travel * (1 - NOISE))


@merged
def _ruin(instance: Instance, tour: Tour, candidates: Candidates) -> int:
    """Clear stops at one or two sites. Returns a sight to force in, or START for none."""
    rng, forced = candidates.rng, START
    site, strings = tour.order[below(rng, tour.totals.last + 1)], 1 + below(rng, 2)
    if uniform(rng) < _FORCE:
        site = draw(candidates)
        if tour.position[site] == ABSENT:
            forced, strings = site, strings - 1
    for _ in range(2 if uniform(rng) < _SECOND_SITE else 1):
        longest = min(tour.totals.last // 2 + 1, _STRING_STOPS)
        if uniform(rng) < _LONG_STRING:
            longest = min(tour.totals.last, _LONG_STRING_STOPS)
        remove_strings(instance, tour, rng, site, strings, longest)
        offer_near(instance, tour, candidates, site, 1 + below(rng, _MOST_NEAR_SITE))
        site, strings = tour.order[below(rng, tour.totals.last + 1)], 1
    return forced


@merged
def _recreate(
    instance: Instance, before: Tour, space: Workspace, forced: int, threshold: float, price: float
) -> bool:
    """Fill the trial, often past the budget, then shorten and trim it. False if it is no use.

    Overfilling lets a cluster in that no single sight of it would pay the way to, and lets
    time move from one end of the tour to the other.
    """
    tour, candidates, budget = space.trial, space.candidates, instance.budget
    rng, totals, limit, limits = candidates.rng, tour.totals, budget, space.limits
    stop_cost = before.totals.busy / before.totals.last + NOISE * budget
    if uniform(rng) < _OVERFILL:
        limit += _OVERFILL_STOPS * stop_cost * uniform(rng)
    if forced != START:
        measure(instance, tour, limit)
        busy = totals.busy
        force(instance, tour, forced)
        if limit > budget:
            limit += max(totals.busy - busy, 0.0)
    if limits.active or (measure(instance, tour, limit) and instance.timed):
        trim(instance, limits, tour, limit, forced)
    offer_removed(instance, tour, candidates, before)
    overhead = stop_cost * (uniform(rng) ** 2 + 1e-3)
    thrift = _MOST_THRIFT * uniform(rng) ** 2 if limits.active else 0.0
    fill(instance, limits, tour, candidates.offers, candidates.state.offered, overhead, thrift)
    filled = totals.busy
    reorder_share = _REORDER_TIMED if instance.timed else _REORDER_CHARGED
    if not (instance.timed or len(limits.on_arcs)) or uniform(rng) < reorder_share:
        shorten(instance, tour, before, space.agenda)
    trim(instance, limits, tour, budget, forced)
    if totals.busy >= filled - NOISE * budget:
        return True
    if totals.worth + price * (budget - 2 * totals.busy) < threshold:
        return False  # Even at twice its price, the time set free would not be enough.
    offer_removed(instance, tour, candidates, before)
    fill(instance, limits, tour, candidates.offers, candidates.state.offered, overhead, thrift)
    return measure(instance, tour, budget) == 0
