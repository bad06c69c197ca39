"""Simulated annealing over ruin-and-recreate steps."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.jit import inlined, lean_kernel, subkernel
from tripplanner.core.search.chance import Dice, below, new_dice, uniform
from tripplanner.core.search.insertion import fill, new_offers
from tripplanner.core.search.instance import FIRST_SIGHT, START, Instance, Nodes, Records
from tripplanner.core.search.reorder import NOISE, Agenda, new_agenda, shorten
from tripplanner.core.search.ruin import force, graft, remove_strings, trim
from tripplanner.core.search.tour import ABSENT, Tour, copy_tour, measure, new_tour

K = dict(
    graft=0.1,
    force=0.35,
    strings=2.0,
    longest=6.0,
    long=0.04,
    second=0.3,
    local=8.0,
    each=2.0,
    wait=12.0,
    over=0.5,
    overs=4.0,
    noise=1.0,
    overhead=1.0,
    ls=0.05,
    hope=2.0,
)
_STATE = np.dtype(
    [("offered", "i8"), ("step", "i8"), ("noise", "f8"), ("dropped", "i8")]
    + [("k_" + k, "f8") for k in K]
)
RECENT = 8


class Workspace(NamedTuple):
    dice: Dice
    offers: Records
    offered_in: NDArray[np.int64]
    """By node, the last step in which it was on offer."""
    shortlist: Nodes
    state: Records


def new_workspace(instance: Instance, generator: np.random.Generator) -> Workspace:
    count = len(instance.nodes)
    state = np.zeros(1, _STATE)[0]
    for k, v in K.items():
        state["k_" + k] = v
    return Workspace(
        new_dice(generator),
        new_offers(instance, range(count)),
        np.zeros(count, np.int64),
        np.zeros(count + RECENT, np.uint32),
        state,
    )


@lean_kernel
def anneal(
    instance: Instance,
    tour: Tour,
    donor: Tour,
    best: Tour,
    trial: Tour,
    work: Workspace,
    agenda: Agenda,
    listed: int,
    steps: int,
    temperature: float,
    price: float,
) -> bool:
    dice, state, budget, improved = work.dice, work.state, instance.budget, False
    for _ in range(steps):
        state.step += 1
        state.offered = 0
        state.noise = state.k_noise * uniform(dice)
        stop_cost = tour.totals.busy / tour.totals.last + NOISE * budget
        threshold = (
            tour.totals.worth - price * tour.totals.busy + temperature * math.log(1 - uniform(dice))
        )
        copy_tour(tour, trial)
        spared = START
        if not (uniform(dice) < state.k_graft and graft(trial, tour, donor, dice)):
            spared = _ruin(instance, trial, work, listed)
        limit = budget
        if uniform(dice) < state.k_over:
            limit += state.k_overs * stop_cost * uniform(dice)
        if spared != START:
            measure(instance, trial, limit)
            before = trial.totals.busy
            force(instance, trial, spared)
            if limit > budget:
                limit += trial.totals.busy - before
        if instance.timed:
            trim(instance, trial, limit, spared)
        else:
            measure(instance, trial, limit)
        _offer_missing(instance, trial, tour, work)
        for _ in range(int(state.k_wait)):
            _offer(instance, trial, work, _draw(work, listed))
        overhead = stop_cost * (state.k_overhead * uniform(dice) ** 2 + 1e-3)
        fill(instance, trial, work.offers, state.offered, overhead)
        filled = trial.totals.busy
        if not instance.timed or uniform(dice) < state.k_ls:
            shorten(instance, trial, tour, agenda)
        trim(instance, trial, budget, spared)
        if trial.totals.busy < filled - NOISE * budget:
            if (
                trial.totals.worth
                - price * budget
                + state.k_hope * price * (budget - trial.totals.busy)
                < threshold
            ):
                continue
            _offer_missing(instance, trial, tour, work)
            fill(instance, trial, work.offers, state.offered, overhead)
            if measure(instance, trial, budget):
                continue
        if beats(trial, best):
            copy_tour(trial, best)
            improved = True
        if trial.totals.worth - price * trial.totals.busy >= threshold:
            for at in range(1, tour.totals.last):
                if trial.position[tour.order[at]] == ABSENT:
                    state.dropped += 1
                    work.shortlist[state.dropped % RECENT] = tour.order[at]
            copy_tour(trial, tour)
    return improved


@lean_kernel
def beats(tour: Tour, other: Tour) -> bool:
    """A higher score, or the same score with less travel."""
    lead = tour.totals.worth - other.totals.worth
    if abs(lead) > 1e-14 * other.totals.worth:
        return bool(lead > 0)
    return bool(tour.totals.travel < other.totals.travel * (1 - NOISE))


@subkernel
def _ruin(instance: Instance, tour: Tour, work: Workspace, listed: int) -> int:
    """Returns a node to force in, or START."""
    dice, state = work.dice, work.state
    centre, forced = np.int64(tour.order[below(dice, tour.totals.last + 1)]), START
    longest = min(int(state.k_longest), tour.totals.last // 2 + 1)
    strings = 1 + below(dice, int(state.k_strings))
    if uniform(dice) < state.k_force:
        centre = _draw(work, listed)
        if tour.position[centre] == ABSENT:
            forced, strings = centre, strings - 1
    for _ in range(2 if uniform(dice) < state.k_second else 1):
        if uniform(dice) < state.k_long:
            longest = min(tour.totals.last, 50)
        remove_strings(instance, tour, dice, centre, strings, longest)
        for rank in range(min(instance.near.shape[1], 1 + below(dice, 2 * int(state.k_local)))):
            _offer(instance, tour, work, instance.near[centre, rank])
        centre, strings = np.int64(tour.order[below(dice, tour.totals.last + 1)]), 1
    return forced


@subkernel
def _draw(work: Workspace, listed: int) -> int:
    return np.int64(work.shortlist[int(uniform(work.dice) ** 3 * listed)])


@subkernel
def _offer_missing(instance: Instance, trial: Tour, tour: Tour, work: Workspace) -> None:
    for at in range(1, tour.totals.last):
        node = tour.order[at]
        if trial.position[node] == ABSENT:
            _offer(instance, trial, work, node)
            for rank in range(min(int(work.state.k_each), instance.near.shape[1])):
                _offer(instance, trial, work, instance.near[node, rank])


@inlined
def _offer(instance: Instance, tour: Tour, work: Workspace, node: int) -> None:
    state = work.state
    if tour.position[node] == ABSENT and work.offered_in[node] != state.step:
        work.offered_in[node] = state.step
        offer = work.offers[state.offered]
        offer.node = node
        offer.weight = instance.nodes[node].worth * (1 - state.noise * uniform(work.dice))
        state.offered += 1
