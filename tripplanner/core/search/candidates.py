"""The few sights on offer in one step of the search, so that a step is quick among thousands.

They are the stops just removed, sights near those, and draws from a shortlist of the best
sights anywhere.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.jit import inlined, subkernel
from tripplanner.core.search.insertion import new_offers, quote
from tripplanner.core.search.instance import START, Instance, Nodes, Records
from tripplanner.core.search.limits import Limits
from tripplanner.core.search.random_numbers import RandomState, new_random_state, uniform
from tripplanner.core.search.tour import ABSENT, Tour, measure

_RECENT = 8
"""The head of the shortlist is kept for stops dropped since it was drawn up."""
_NEAR_EACH_REMOVED = 2

_STATE = np.dtype([*((n, "i8") for n in ("step", "offered", "listed", "dropped")), ("noise", "f8")])


class Candidates(NamedTuple):
    rng: RandomState
    offers: Records
    """The first `state.offered` of them are on offer."""
    offered_in: NDArray[np.int64]
    """By node, the last step in which it was on offer."""
    shortlist: Nodes
    state: Records


def new_candidates(instance: Instance, generator: np.random.Generator) -> Candidates:
    count = len(instance.nodes)
    return Candidates(
        new_random_state(generator),
        new_offers(instance, range(count)),
        np.zeros(count, np.int64),
        np.zeros(count + _RECENT, np.uint32),
        np.zeros(1, _STATE)[0],
    )


def draw_up_shortlist(
    instance: Instance, limits: Limits, tour: Tour, candidates: Candidates
) -> None:
    """Rank the sights that `tour` lacks by worth for their time and toll, as if there were room."""
    untimed = instance._replace(timed=False)
    measure(untimed, tour, math.inf)
    offers = new_offers(instance, np.flatnonzero(tour.position == ABSENT))
    quote(untimed, tour, offers, len(offers))
    if limits.active:
        offers["cost"] += limits.nodes["toll"][offers["node"]]
    ranked = offers["node"][np.argsort(offers["cost"] / offers["weight"], kind="stable")]
    set_shortlist(candidates, ranked)


def set_shortlist(candidates: Candidates, ranked: Nodes) -> None:
    candidates.shortlist[:_RECENT] = ranked[0] if len(ranked) else START
    candidates.shortlist[_RECENT : _RECENT + len(ranked)] = ranked
    candidates.state["listed"] = _RECENT + len(ranked)


@subkernel
def begin_step(instance: Instance, tour: Tour, candidates: Candidates, draws: int) -> None:
    """Begin a step with fresh draws. Its noise ranges from none to enough to upset any ranking."""
    candidates.state.step += 1
    candidates.state.offered = 0
    candidates.state.noise = uniform(candidates.rng)
    for _ in range(draws):
        _offer(instance, tour, candidates, draw(candidates))


@subkernel
def draw(candidates: Candidates) -> int:
    """A sight from the shortlist: any may come up, but those near the top far more often."""
    sight: int = candidates.shortlist[int(uniform(candidates.rng) ** 3 * candidates.state.listed)]
    return sight


@subkernel
def offer_near(
    instance: Instance, tour: Tour, candidates: Candidates, node: int, count: int
) -> None:
    """Offer `node` and its `count` nearest, unless they are in the tour."""
    _offer(instance, tour, candidates, node)
    for rank in range(min(count, instance.near.shape[1])):
        _offer(instance, tour, candidates, instance.near[node, rank])


@subkernel
def offer_removed(instance: Instance, tour: Tour, candidates: Candidates, before: Tour) -> None:
    for at in range(1, before.totals.last):
        if tour.position[before.order[at]] == ABSENT:
            offer_near(instance, tour, candidates, before.order[at], _NEAR_EACH_REMOVED)


@subkernel
def shortlist_dropped(tour: Tour, candidates: Candidates, before: Tour) -> None:
    for at in range(1, before.totals.last):
        if tour.position[before.order[at]] == ABSENT:
            candidates.state.dropped += 1
            candidates.shortlist[candidates.state.dropped % _RECENT] = before.order[at]


@inlined
def _offer(instance: Instance, tour: Tour, candidates: Candidates, node: int) -> None:
    state = candidates.state
    if tour.position[node] == ABSENT and candidates.offered_in[node] != state.step:
        candidates.offered_in[node] = state.step
        offer = candidates.offers[state.offered]
        offer.node = node
        offer.weight = instance.nodes[node].worth * (1 - state.noise * uniform(candidates.rng))
        state.offered += 1
