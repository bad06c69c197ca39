"""The few sights on offer in one step of the search, so that a step is quick among thousands.

They are the stops just removed, sights near those, and draws from a shortlist of the best
sights anywhere.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.jit import inlined, subkernel
from tripplanner.core.search.chance import Dice, new_dice, uniform
from tripplanner.core.search.insertion import new_offers, quote
from tripplanner.core.search.instance import START, Instance, Nodes, Records
from tripplanner.core.search.tour import ABSENT, Tour, measure

_RECENT = 8
"""The head of the shortlist is kept for stops dropped since it was drawn up."""
_NEAR_EACH_REMOVED = 2
_DRAWS = 12

_STATE = np.dtype([*((n, "i8") for n in ("step", "offered", "listed", "dropped")), ("noise", "f8")])


class Market(NamedTuple):
    dice: Dice
    offers: Records
    """The first `state.offered` of them are on offer."""
    offered_in: NDArray[np.int64]
    """By node, the last step in which it was on offer."""
    shortlist: Nodes
    state: Records


def new_market(instance: Instance, generator: np.random.Generator) -> Market:
    count = len(instance.nodes)
    return Market(
        new_dice(generator),
        new_offers(instance, range(count)),
        np.zeros(count, np.int64),
        np.zeros(count + _RECENT, np.uint32),
        np.zeros(1, _STATE)[0],
    )


def draw_up_shortlist(instance: Instance, tour: Tour, market: Market) -> None:
    """Rank the sights that `tour` lacks by worth for their time, as if there were room."""
    untimed = instance._replace(timed=False)
    measure(untimed, tour, math.inf)
    offers = new_offers(instance, np.flatnonzero(tour.position == ABSENT))
    quote(untimed, tour, offers, len(offers))
    ranked = offers["node"][np.argsort(offers["cost"] / offers["weight"], kind="stable")]
    market.shortlist[:_RECENT] = ranked[0] if len(ranked) else START
    market.shortlist[_RECENT : _RECENT + len(ranked)] = ranked
    market.state["listed"] = _RECENT + len(ranked)


@subkernel
def open_market(instance: Instance, tour: Tour, market: Market) -> None:
    """Begin a step with fresh draws. Its noise ranges from none to enough to upset any ranking."""
    market.state.step += 1
    market.state.offered = 0
    market.state.noise = uniform(market.dice)
    for _ in range(_DRAWS):
        _offer(instance, tour, market, draw(market))


@subkernel
def draw(market: Market) -> int:
    """A sight from the shortlist: any may come up, but those near the top far more often."""
    sight: int = market.shortlist[int(uniform(market.dice) ** 3 * market.state.listed)]
    return sight


@subkernel
def offer_near(instance: Instance, tour: Tour, market: Market, node: int, count: int) -> None:
    """Offer `node` and its `count` nearest, unless they are in the tour."""
    _offer(instance, tour, market, node)
    for rank in range(min(count, instance.near.shape[1])):
        _offer(instance, tour, market, instance.near[node, rank])


@subkernel
def offer_removed(instance: Instance, tour: Tour, market: Market, before: Tour) -> None:
    for at in range(1, before.totals.last):
        if tour.position[before.order[at]] == ABSENT:
            offer_near(instance, tour, market, before.order[at], _NEAR_EACH_REMOVED)


@subkernel
def shortlist_dropped(tour: Tour, market: Market, before: Tour) -> None:
    for at in range(1, before.totals.last):
        if tour.position[before.order[at]] == ABSENT:
            market.state.dropped += 1
            market.shortlist[market.state.dropped % _RECENT] = before.order[at]


@inlined
def _offer(instance: Instance, tour: Tour, market: Market, node: int) -> None:
    state = market.state
    if tour.position[node] == ABSENT and market.offered_in[node] != state.step:
        market.offered_in[node] = state.step
        offer = market.offers[state.offered]
        offer.node = node
        offer.weight = instance.nodes[node].worth * (1 - state.noise * uniform(market.dice))
        state.offered += 1
