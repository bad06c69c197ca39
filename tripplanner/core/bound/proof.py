"""The course of a proof: a rough bound at once, then a search tree for each form of the problem."""

import contextlib
import math
from collections.abc import Iterator

import numpy as np

from tripplanner.core.bound.chain import Chain
from tripplanner.core.bound.highlights import among_highlights, choose_highlights
from tripplanner.core.bound.incumbent import AnyStanding
from tripplanner.core.bound.network import (
    Floats,
    Network,
    directed_network,
    forms,
    slack,
    undirected,
)
from tripplanner.core.bound.stopwatch import OutOfTimeError, Stopwatch
from tripplanner.core.bound.tree import Tree
from tripplanner.core.problem import Problem, allowance

_FAVOUR, _TURN = 4, 0.5
"""One tree works this many times as long as the other: up to this share of the time the undirected
one, which proves sooner if it can at all, and then the directed one."""
_HOPELESS_LAG = 1.3
_MANY_NODES = 1500
"""A larger network is first bounded by its highlights."""
_FEWEST_HIGHLIGHTS, _HIGHLIGHTS_PER_VISIT, _HIGHLIGHTS_GROWTH = 100, 4, 3


def prove(problem: Problem, incumbent: AnyStanding, stopwatch: Stopwatch) -> None:
    """Lower the incumbent's bound until it meets the best score or the time is up."""
    incumbent.lower(_knapsack_bound(problem))
    with contextlib.suppress(OutOfTimeError):
        for network in _widening(directed_network(problem, stopwatch), incumbent, stopwatch):
            _race(forms(problem, network, stopwatch), incumbent, stopwatch)


def prove_chain(chain: Chain, incumbent: AnyStanding, stopwatch: Stopwatch) -> None:
    """The same for several days."""
    score, knapsacks = chain.rough()
    incumbent.lower(min(_best_load(score, sizes, most) for sizes, most in knapsacks))
    with contextlib.suppress(OutOfTimeError):
        for network in _widening(chain.network(stopwatch), incumbent, stopwatch):
            _race([undirected(network, stopwatch), network], incumbent, stopwatch)


def _widening(
    network: Network | None, incumbent: AnyStanding, stopwatch: Stopwatch
) -> Iterator[Network]:
    """Ever more of a large network's highlights and at last the whole, until the proof is done."""
    if network is None:
        incumbent.lower(-math.inf)
        return
    count = max(_FEWEST_HIGHLIGHTS, _HIGHLIGHTS_PER_VISIT * len(incumbent.visits))
    while len(network) > max(_MANY_NODES, _HIGHLIGHTS_GROWTH * count) and not incumbent.proved:
        keep, rate = choose_highlights(network, count)
        # Where scores are much alike, spare time alone would earn as much as the best route.
        if rate < (incumbent.best.score if incumbent.best else incumbent.bound.value):
            yield among_highlights(network, keep, rate, stopwatch)
        count *= _HIGHLIGHTS_GROWTH
    if not incumbent.proved:
        yield network


def _knapsack_bound(problem: Problem) -> float:
    """The best score for the time, or for one limit, if travel were free and visits divisible."""
    ends = [node for node in (problem.start, problem.end) if node is not None]
    knapsacks = [(problem.visit, problem.budget + slack(problem))]
    for limit in problem.limits:
        if limit.on_nodes is not None and limit.most < math.inf:
            knapsacks.append((limit.on_nodes, allowance(limit)))
    score = np.delete(problem.score, ends)
    return min(_best_load(score, np.delete(sizes, ends), most) for sizes, most in knapsacks)


def _best_load(score: Floats, size: Floats, most: float) -> float:
    score, share = score[size <= most], size[size <= most] / most
    rate = np.divide(score, share, out=np.zeros(len(score)), where=share > 1e-12)
    order = np.argsort(-rate)
    spilling = order[np.cumsum(share[order]) > 1]
    price = rate[spilling[0]] if len(spilling) else 0.0
    return float(price + np.maximum(score - price * share, 0).sum())


def _race(networks: list[Network], incumbent: AnyStanding, stopwatch: Stopwatch) -> None:
    """Each tree bounds the whole problem, and which will do better is not known beforehand."""
    trees = [Tree(network, incumbent, stopwatch) for network in networks]
    spent = dict.fromkeys(trees, 0.0)
    while spent and not incumbent.proved:
        favourite = trees[0] if stopwatch.share_used < _TURN else trees[-1]
        tree = min(spent, key=spent.__getitem__)
        started = stopwatch.now()
        tree.grow()
        spent[tree] += (stopwatch.now() - started) / (_FAVOUR if tree is favourite else 1)
        if tree.exhausted or (tree is not trees[-1] and _outdone(tree, trees[-1], incumbent)):
            del spent[tree]


def _outdone(blind: Tree, directed: Tree, incumbent: AnyStanding) -> bool:
    """Whether the windows have turned out to matter, which the undirected tree cannot see."""
    gap, rival_gap = (tree.bound - incumbent.cutoff for tree in (blind, directed))
    return blind.met_infeasible_route or gap > _HOPELESS_LAG * rival_gap
