"""A problem as the kernels take it: plain arrays, holding only nodes that a route could use."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.problem import TOLERANCE, Problem, Window, affordable

START, END, FIRST_SIGHT = 0, 1, 2

Floats = NDArray[np.float64]
Nodes = NDArray[np.uint32]
"""Unsigned, which spares kernels a check for a negative index at each look-up."""
Records = Any
"""A structured array or one of its rows. Kernels read the fields as attributes."""

NODE = np.dtype(
    [(name, "f8") for name in ("worth", "visit", "opens", "closes", "score")]
    + [("first_gap", "u4"), ("end_gap", "u4"), ("origin", "i8"), ("rank", "i8")]
)
NEIGHBOURS = 64
_BLOCK_CELLS = 250_000


class Instance(NamedTuple):
    travel: Floats
    """Finite: where there is no way, and on the diagonal, it is far beyond the budget."""
    nodes: Records
    """`worth` is the score, raised above all the scores together for each demand that it meets.
    A visit begins between `opens` and `closes`, outside its gaps. `origin` is the problem's node.
    `rank` is its place in the problem's order, from 1, or else 0.
    """
    gaps: Floats
    """Rows of (from, to): the times between two windows of one node."""
    near: Nodes
    """Each node's nearest others, nearest first. It has no columns until `with_neighbours`."""
    budget: float
    timed: bool
    """Whether any window can matter."""


def prepare(problem: Problem) -> Instance:
    """The start, the end, and then the sights: required, or wanted and within reach."""
    budget = float(problem.budget) + TOLERANCE
    sights = usable_sights(problem)
    end = problem.start if problem.end is None else problem.end
    origins = np.array([problem.start, end, *sights], dtype=np.int64)
    nodes = np.zeros(len(origins), NODE)
    nodes["origin"], nodes["closes"] = origins, np.inf
    nodes["visit"][FIRST_SIGHT:] = problem.visit[sights]
    nodes["score"][FIRST_SIGHT:] = nodes["worth"][FIRST_SIGHT:] = problem.score[sights]
    bonus = 2 * nodes["worth"].sum() or 1.0
    nodes["worth"] += bonus * demands(problem)[origins]
    nodes["rank"] = ranks(problem)[origins]
    gaps = set_windows(nodes, problem)
    timed = len(gaps) > 0 or nodes["opens"].any() or (nodes["closes"] < problem.budget).any()
    no_neighbours = np.zeros((len(nodes), 0), np.uint32)
    travel = _travel_between(problem, origins)
    return Instance(travel, nodes, gaps, no_neighbours, budget, bool(timed))


def demands(problem: Problem) -> Floats:
    """By node, how many demands a visit meets: for the node itself, and for one of a group."""
    met = np.zeros(len(problem.score))
    for nodes in (problem.required, *(group.nodes for group in problem.groups if group.required)):
        met[list(nodes)] += 1
    return met


def ranks(problem: Problem) -> NDArray[np.int64]:
    """By node, its place in the problem's order, from 1, or else 0."""
    places = np.zeros(len(problem.score), np.int64)
    places[list(problem.order)] = np.arange(len(problem.order)) + 1
    return places


def ordered_sights(instance: Instance) -> list[int]:
    rank = instance.nodes["rank"]
    sights: list[int] = np.argsort(rank)[np.count_nonzero(rank == 0) :].tolist()
    return sights


def with_neighbours(instance: Instance) -> Instance:
    count = len(instance.nodes)
    width = min(NEIGHBOURS, count - 1)
    near = np.empty((count, width), np.uint32)
    for rows in row_blocks(count, count):
        block = instance.travel[rows]
        nearest = np.argpartition(block, width - 1, axis=1)[:, :width]
        by_cost = np.lexsort((nearest, np.take_along_axis(block, nearest, axis=1)))
        near[rows] = np.take_along_axis(nearest, by_cost, axis=1)
    return instance._replace(near=near)


def sights_of(instance: Instance, origins: Sequence[int]) -> list[int]:
    """The instance's numbers for nodes of the problem, once each, leaving out any it lacks."""
    numbers = {origin: node for node, origin in enumerate(instance.nodes["origin"].tolist())}
    found = (numbers.get(origin, START) for origin in dict.fromkeys(origins))
    return [node for node in found if node >= FIRST_SIGHT]


def origins_of(instance: Instance, sights: list[int]) -> list[int]:
    origins: list[int] = instance.nodes["origin"][sights].tolist()
    return origins


def row_blocks(rows: int, columns: int) -> Iterator[slice]:
    """Pieces of a matrix so small that working on one needs little memory and time."""
    height = max(1, _BLOCK_CELLS // columns)
    return (slice(first, first + height) for first in range(0, rows, height))


def usable_sights(problem: Problem) -> list[int]:
    budget = problem.budget + 2 * TOLERANCE
    arrival = problem.travel[problem.start]
    rest = np.zeros_like(arrival) if problem.end is None else problem.travel[:, problem.end]
    if (arrival + problem.visit + rest > budget).any():
        arrival = _with_shortcuts(arrival, problem.travel, problem.visit, budget)
        rest = _with_shortcuts(rest, problem.travel.T, problem.visit, budget)
    latest = budget - rest - problem.visit
    wanted = (problem.score + demands(problem) > 0) & affordable(problem)
    useful = set(np.flatnonzero(wanted & (arrival <= latest)).tolist())
    if (windows := problem.windows) is not None:
        useful = {node for node in useful if _meets(windows[node], arrival[node], latest[node])}
    ends = (problem.start, problem.end)
    return sorted(node for node in useful | problem.required if node not in ends)


def _with_shortcuts(direct: Floats, travel: Floats, visit: Floats, budget: float) -> Floats:
    """Least costs from one node, where rounding can make a way through other visits cheaper."""
    least = direct.copy()
    changed = np.flatnonzero(least + visit <= budget)
    while len(changed):
        before = least.copy()
        for rows in row_blocks(len(changed), len(least)):
            via = changed[rows]
            onward = travel[via] + (least + visit)[via, None]
            np.minimum(least, onward.min(axis=0), out=least)
        changed = np.flatnonzero((least < before - TOLERANCE) & (least + visit <= budget))
    return least


def _meets(windows: Sequence[Window] | None, earliest: float, latest: float) -> bool:
    return windows is None or any(
        max(opens, earliest) <= min(closes + 2 * TOLERANCE, latest) for opens, closes in windows
    )


def set_windows(nodes: Records, problem: Problem) -> Floats:
    """Fill in the nodes' opening times, and return the gaps that they refer to."""
    gaps: list[Window] = []
    hours = nodes[["opens", "closes", "first_gap", "end_gap"]]
    for node, origin in enumerate(nodes["origin"][FIRST_SIGHT:].tolist(), FIRST_SIGHT):
        if problem.windows is None or (windows := problem.windows[origin]) is None:
            continue
        spans = _merged(windows) or [(0.0, -math.inf)]
        hours[node] = (spans[0][0], spans[-1][1], len(gaps), len(gaps) + len(spans) - 1)
        gaps += [(earlier[1], later[0]) for earlier, later in pairwise(spans)]
    return np.array(gaps, dtype=np.float64).reshape(-1, 2)


def _merged(windows: Sequence[Window]) -> list[Window]:
    """The windows in order and apart, each with the tolerance added."""
    spans: list[Window] = []
    for opens, closes in sorted((max(a, 0.0), b + TOLERANCE) for a, b in windows):
        if spans and opens <= spans[-1][1]:
            spans[-1] = (spans[-1][0], max(spans[-1][1], closes))
        elif opens <= closes:
            spans.append((opens, closes))
    return spans


def _travel_between(problem: Problem, origins: NDArray[np.int64]) -> Floats:
    far = 4 * problem.budget + 1
    travel = np.empty((len(origins), len(origins)))
    for rows in row_blocks(len(origins), len(problem.score)):
        np.minimum(problem.travel[origins[rows]].take(origins, axis=1), far, out=travel[rows])
    if problem.end is None:
        travel[:, END] = 0.0
    # A first visit is the only way out of the start, and a last one the only way to the end.
    if problem.first is not None:
        travel[START, FIRST_SIGHT:][origins[FIRST_SIGHT:] != problem.first] = far
    if problem.last is not None:
        travel[FIRST_SIGHT:, END][origins[FIRST_SIGHT:] != problem.last] = far
    # No route leaves the end or enters the start. Mirrored, those cells serve neighbour lists.
    travel[END, :] = travel[:, END]
    travel[:, START] = travel[START, :]
    np.fill_diagonal(travel, far)
    return travel
