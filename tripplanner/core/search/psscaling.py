"""PSScaling: a label search over scaled scores, on the complete graph of least travel costs.

On that graph a passed node lies on a shortest path by construction, so every label is a visit.
A node keeps one label for each scaled score, which makes the labels a table: a row for each
scaled score, a column for each node. Required visits are made in a given order, and each one
begins a new stage, that is, a further block of rows.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.jit import lean_kernel, subkernel
from tripplanner.core.search.insertion import fill_with, new_offers, quote
from tripplanner.core.search.instance import (
    FIRST_SIGHT,
    START,
    Floats,
    Instance,
    Nodes,
    Records,
    row_blocks,
)
from tripplanner.core.search.tour import Tour, begin_time, clone, new_tour

LABEL_MEMORY_BYTES = 128 * 2**20
"""The most that labels take. Where ε asks for more, δ coarsens."""

_LINK = np.dtype([("parent", "i8"), ("score", "f8")])
_LABEL_BYTES = 8 + _LINK.itemsize
_EXTENSIONS_PER_SLICE = 2_000_000
_FEWEST_SLICES = 4
"""An ordinary search ends within these, and is let finish however little time there is."""
_NO_LABEL, _ROOT = 0, -1


@dataclass(frozen=True)
class Effort:
    epsilon: float
    seconds: float
    """What the whole search may take; 0 if it is not timed."""

    @property
    def extensions(self) -> float:
        """About how many are tried on a graph with cycles, where no effort buys a guarantee.

        They take some 25 ms, and a tenth of any time beyond a second. A finer ε is given more.
        Going by a count and not by the clock keeps the route the same on every machine.
        """
        usual = 4e6 + 16e6 * max(self.seconds - 1, 0)
        return min(usual * max(0.5 / self.epsilon, 1), 60e6)


class _Labels(NamedTuple):
    cost: Floats
    """By row and node, the least cost of a label with at least that scaled score."""
    links: Records
    """By row * nodes + node: the true `score`, and the `parent`'s index + 1 if a label is here."""
    scaled: NDArray[np.int64]
    anchors: Nodes
    """Where each stage ends: the required visits, then the end."""
    deadlines: Floats
    """The latest arrival at each anchor."""
    stage_rows: int
    width: int
    """How many labels of a row are extended, the cheapest first."""
    visited_by: NDArray[np.int64]
    """By node, the last label that was found to have visited it."""
    keys: Floats


def psscaling(
    instance: Instance, skeleton: Tour, effort: Effort, should_stop: Callable[[], bool]
) -> Tour:
    """The best tour found that makes the visits of `skeleton` in their order."""
    sights = range(FIRST_SIGHT, len(instance.nodes))
    greedy = clone(skeleton)
    fill_with(instance, greedy, sights)
    offers = new_offers(instance, sights)
    offers = offers[: quote(instance, skeleton, offers, len(offers))]
    if len(offers) == 0 or greedy.totals["last"] == len(instance.nodes) - 1:
        return greedy
    known = max(greedy.totals["worth"] - skeleton.totals["worth"], offers["weight"].max())
    labels = _empty_labels(instance, skeleton, offers["node"], effort, known)
    tour = new_tour(instance, _search(instance, labels, should_stop))
    fill_with(instance, tour, sights)  # The way in for sights whose score rounds to 0.
    return max(tour, greedy, key=lambda t: (t.totals["worth"], -t.totals["travel"]))


def _empty_labels(
    instance: Instance, skeleton: Tour, sights: Nodes, effort: Effort, known_score: float
) -> _Labels:
    count, stages = len(instance.nodes), int(skeleton.totals["last"])
    most_visits, most_score = _knapsack_bounds(instance, sights)
    acyclic = _is_acyclic(instance)
    cells = LABEL_MEMORY_BYTES // _LABEL_BYTES
    most_rows = max(2, (cells if acyclic else cells // 4) // (count * stages))
    # Rounding loses less than δ at each visit, so less than ε * known_score in all.
    delta = max(effort.epsilon * known_score / most_visits, most_score / (most_rows - 1))
    stage_rows = min(most_rows, int(most_score / delta) + 2)
    scaled = np.zeros(count, np.int64)
    scaled[sights] = instance.nodes["worth"][sights] / delta
    width = count if acyclic else effort.extensions * delta / (count * stages * known_score)
    anchors = skeleton.order[1 : stages + 1].copy()
    return _Labels(
        cost=np.full((stages * stage_rows, count), np.inf),
        links=np.zeros(stages * stage_rows * count, _LINK),
        scaled=scaled,
        anchors=anchors,
        deadlines=_deadlines(instance, anchors),
        stage_rows=stage_rows,
        width=math.ceil(min(width, count)),
        visited_by=np.full(count, -1, np.int64),
        keys=np.empty(count),
    )


def _deadlines(instance: Instance, anchors: Nodes) -> Floats:
    times = new_tour(instance._replace(timed=True), anchors[:-1].tolist()).times
    return np.array(times["latest"][anchors])


def _knapsack_bounds(instance: Instance, sights: Nodes) -> tuple[int, float]:
    """Bounds on the visits and the score of a route, if each sight cost only its cheapest leg."""
    cheapest_leg = np.minimum(instance.travel[START], instance.travel[FIRST_SIGHT:].min(axis=0))
    costs = (cheapest_leg + instance.nodes["visit"])[sights]
    scores = instance.nodes["worth"][sights]
    visits = int(np.searchsorted(np.sort(costs).cumsum(), instance.budget, side="right"))
    by_ratio = np.argsort(costs / scores)
    whole = np.searchsorted(costs[by_ratio].cumsum(), instance.budget, side="right")
    return max(visits, 1), float(scores[by_ratio[: whole + 1]].sum())


def _is_acyclic(instance: Instance) -> bool:
    # The costs are least costs, so any cycle shows as two sights that reach each other.
    travel = instance.travel[FIRST_SIGHT:, FIRST_SIGHT:]
    return not any(
        (np.maximum(travel[rows], travel[:, rows].T) <= instance.budget).any()
        for rows in row_blocks(len(travel), len(travel))
    )


def _search(instance: Instance, labels: _Labels, should_stop: Callable[[], bool]) -> list[int]:
    """The visits of the label with the highest true score, and any required ones it lacks."""
    labels.cost[0, START], labels.links["parent"][START] = 0.0, _ROOT
    row, best, slices = 0, START, 0
    while row < len(labels.cost):
        row, best = _extend_rows(instance, labels, row, best)
        slices += 1
        if should_stop() and slices >= _FEWEST_SLICES:
            break
    count = len(instance.nodes)
    still_required = labels.anchors[best // count // labels.stage_rows : -1].tolist()
    visits = []
    while best != START:
        visits.append(best % count)
        best = int(labels.links["parent"][best]) - 1
    return [*reversed(visits), *still_required]


@lean_kernel
def _extend_rows(instance: Instance, labels: _Labels, row: int, best: int) -> tuple[int, int]:
    """Extend labels from `row` on, for one slice of time. Returns the next row and the best label.

    Rows are taken in rising order, so a label is final when it is extended, and extended once.
    """
    count, keys, extensions = len(labels.keys), labels.keys, 0
    while row < len(labels.cost) and extensions < _EXTENSIONS_PER_SLICE:
        waiting = 0
        for node in range(count):
            keys[node] = math.inf
            if labels.links[row * count + node].parent != _NO_LABEL:
                keys[node] = labels.cost[row, node]
                waiting += 1
        for _ in range(min(waiting, labels.width)):
            cheapest, least = 0, math.inf
            for node in range(count):
                if keys[node] < least:
                    cheapest, least = node, keys[node]
            keys[cheapest] = math.inf
            _extend(instance, labels, row, cheapest)
            extensions += count
            if labels.links[row * count + cheapest].score > labels.links[best].score:
                best = row * count + cheapest
        row += 1
    return row, best


@subkernel
def _extend(instance: Instance, labels: _Labels, row: int, here: int) -> None:
    count, stage = len(labels.keys), row // labels.stage_rows
    label, cost, next_stage = row * count + here, labels.cost[row, here], stage + 1
    anchor, deadline = labels.anchors[stage], labels.deadlines[stage]
    score, end_row = labels.links[label].score, next_stage * labels.stage_rows
    ancestor = label
    while ancestor > START:  # The chain of parents is the visited set: a sight counts once.
        labels.visited_by[ancestor % count] = label
        ancestor = labels.links[ancestor].parent - 1
    for node in range(FIRST_SIGHT, count):
        new_row, sight = row + labels.scaled[node], instance.nodes[node]
        if not row < new_row < end_row:
            continue
        begin = begin_time(instance, sight, cost + instance.travel[here, node])
        leave = begin + sight.visit
        if leave >= labels.cost[new_row, node] or labels.visited_by[node] == label:
            continue
        if begin <= sight.closes and leave + instance.travel[node, anchor] <= deadline:
            _keep(labels, new_row, node, leave, score + sight.worth, label, row + 1)
    if next_stage < len(labels.anchors):
        sight, new_row = instance.nodes[anchor], row + labels.stage_rows
        leave = begin_time(instance, sight, cost + instance.travel[here, anchor]) + sight.visit
        if leave < labels.cost[new_row, anchor]:
            _keep(labels, new_row, anchor, leave, score, label, end_row)


@subkernel
def _keep(
    labels: _Labels, row: int, node: int, cost: float, score: float, parent: int, first_row: int
) -> None:
    """Store a label, and delete those from `first_row` up that it dominates."""
    count, lower = len(labels.keys), row
    while lower >= first_row and labels.cost[lower, node] >= cost:
        labels.cost[lower, node] = cost
        labels.links[lower * count + node].parent = _NO_LABEL
        lower -= 1
    link = labels.links[row * count + node]
    link.parent, link.score = parent + 1, score
