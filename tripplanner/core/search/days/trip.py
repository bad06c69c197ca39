"""A team problem as the kernels take it. Day d starts at node 2d and ends at node 2d + 1."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.constraints import Group, Limit
from tripplanner.core.jit import inlined
from tripplanner.core.problem import TOLERANCE, Problem
from tripplanner.core.search.days.day_by_day import team_demands
from tripplanner.core.search.instance import (
    NODE,
    Floats,
    Instance,
    Nodes,
    Records,
    demands,
    ranks,
    set_windows,
    usable_sights,
    with_neighbours,
)
from tripplanner.core.team import TeamProblem, spare_time

Origins = NDArray[np.int64]

_DAY = np.dtype([("layer", "u8"), ("budget", "f8"), ("spare", "f8"), ("round_trip", "i8")])
_BILL = np.dtype([("first_charge", "u4"), ("end_charge", "u4"), ("toll", "f8")])
_CHARGE = np.dtype([("limit", "i8"), ("amount", "f8")])
_METER = np.dtype([("day", "i8"), ("layer", "i8"), ("limit", "i8"), ("scale", "f8")])


class Trip(NamedTuple):
    layers: Floats
    """Matrices of travel costs and of charges on arcs. Days share those that are equal."""
    days: Records
    nodes: Records
    """By day and node, as in `Instance`; `worth` is 0 on a day that cannot make the visit.
    One more row holds each node's highest worth."""
    gaps: Floats
    near: Nodes
    bills: Records
    """By day and node, where its charges are, and its `toll`: their weight in typical stops."""
    charges: Records
    meters: Records
    """One for each day and limit on arcs. An excess counts as lateness, `scale` times its size."""
    most: Floats
    """The limits on arcs, then those on nodes, and the groups."""
    timed: bool
    symmetric: bool


@inlined
def day_view(trip: Trip, day: int, row: int, timed: bool) -> Instance:
    """One day as the kernels for a single tour take it, with that row of `nodes`."""
    travel = trip.layers[trip.days[day].layer]
    return Instance(travel, trip.nodes[row], trip.gaps, trip.near, trip.days[day].budget, timed)


def prepare_trip(team: TeamProblem) -> Trip:
    count, usable = len(team.days), _usable_by_day(team)
    ends = [(day.start, day.start if day.end is None else day.end) for day in team.days]
    origins = np.concatenate([np.ravel(ends), np.flatnonzero(usable.any(axis=0))])
    nodes, gaps = _nodes(team, origins, usable)
    budgets = [day.budget + TOLERANCE / 2 for day in team.days]
    layers, days = _Layers(team, origins), np.zeros(count, _DAY)
    for index, day in enumerate(team.days):
        layer = layers.add(index, day.travel, 4 * max(budgets) + 1)
        days[index] = (layer, budgets[index], spare_time(day), day.start == day.end)
        nodes["closes"][index, 2 * index + 1] = budgets[index]
    symmetric = all(np.array_equal(layer, layer.T) for layer in layers.found)
    first_day = Instance(layers.found[0], nodes[0], gaps, np.zeros(0, np.uint32), 0, False)
    near = with_neighbours(first_day).near
    scopes = [((at,), day) for at, day in enumerate(team.days)] + [(tuple(range(count)), team)]
    limits = [(scope, limit) for scope, rules in scopes for limit in rules.limits]
    most: list[float] = []
    meters = []
    for scope, limit in limits:
        if limit.on_arcs is not None and limit.most < np.inf:
            scale = sum(budgets[at] for at in scope) / (limit.most or 1.0)
            for at in scope:
                layer = layers.add(at, limit.on_arcs, 4 * limit.most + 1, limit.on_nodes)
                meters.append((at, layer, len(most), scale))
            most.append(limit.most)
    groups = [(scope, group) for scope, rules in scopes for group in rules.groups]
    bills, charges = _bills(nodes, limits, groups, most)
    sights = nodes[:count, 2 * count :]
    early = sights["closes"] < np.array([day.budget for day in team.days])[:, None]
    timed = len(gaps) > 0 or ((sights["worth"] > 0) & (early | (sights["opens"] > 0))).any()
    return Trip(
        *(np.array(layers.found), days, nodes, gaps, near, bills, charges),
        *(np.array(meters, _METER), np.array(most) + TOLERANCE / 2, bool(timed), symmetric),
    )


def _usable_by_day(team: TeamProblem) -> NDArray[np.bool_]:
    score = team.days[0].score + _team_demands(team)
    reached = {day: usable_sights(replace(day, score=score)) for day in dict.fromkeys(team.days)}
    usable = np.zeros((len(team.days), len(score)), np.bool_)
    for row, day in zip(usable, team.days, strict=True):
        row[reached[day]] = True
        row[[node for other in team.days for node in other.required - day.required]] = False
    usable[:, list(team.ends)] = False
    return usable


def _team_demands(team: TeamProblem) -> Floats:
    met = np.zeros(len(team.days[0].score))
    for nodes in team_demands(team):
        met[list(nodes)] += 1
    return met


def _nodes(
    team: TeamProblem, origins: Origins, usable: NDArray[np.bool_]
) -> tuple[Records, Floats]:
    count, first = len(team.days), 2 * len(team.days)
    nodes, gaps = np.zeros((count + 1, len(origins)), NODE), np.zeros((0, 2))
    nodes["origin"], nodes["closes"] = origins, np.inf
    sights = origins[first:]
    nodes["score"][:, first:] = score = team.days[0].score[sights]
    bonus, shared = 2 * score.sum() or 1.0, _team_demands(team)
    for row, day, allowed in zip(nodes, team.days, usable, strict=False):
        row["visit"][first:], row["rank"][first:] = day.visit[sights], ranks(day)[sights]
        row["worth"][first:] = (score + bonus * (shared + demands(day))[sights]) * allowed[sights]
        own = set_windows(row[first - 2 :], day)
        row["first_gap"] += len(gaps)
        row["end_gap"] += len(gaps)
        gaps = np.concatenate([gaps, own])
    nodes["worth"][count] = nodes["worth"].max(axis=0)
    return nodes, gaps


class _Layers:
    """Matrices in the trip's numbering: finite, and each kept once."""

    def __init__(self, team: TeamProblem, origins: Origins) -> None:
        self._days, self._origins = team.days, origins
        self.found: list[Floats] = []
        self._sources: dict[tuple[int, float, int], int] = {}
        self._taken: set[tuple[int, int]] = set()

    def add(self, index: int, costs: Floats, far: float, on_nodes: Floats | None = None) -> int:
        """Returns the layer that holds `costs` for one day. A visit's charge is on its way in."""
        day, origins, first = self._days[index], self._origins, 2 * len(self._days)
        entry = np.zeros(len(origins))
        if on_nodes is not None:
            entry[first:] = on_nodes[origins[first:]]
        key = (id(costs), far, id(on_nodes))
        if key not in self._sources or (index, self._sources[key]) in self._taken:
            matrix = np.minimum(costs[origins].take(origins, axis=1) + entry, far)
            np.fill_diagonal(matrix, far)
            self._sources[key] = self._keep(matrix, index)
        layer = self._sources[key]
        self._taken.add((index, layer))
        outward = np.minimum(costs[day.start, origins] + entry, far)
        homeward = np.minimum(0 * entry if day.end is None else costs[origins, day.end], far)
        outward[2 * index + 1] = homeward[2 * index]
        if costs is day.travel:
            _pin(day, origins[first:], outward[first:], homeward[first:], far)
        # No route leaves an end or enters a start. Mirrored, those cells serve neighbour lists.
        matrix = self.found[layer]
        for node, line in ((2 * index, outward), (2 * index + 1, homeward)):
            matrix[node, :] = matrix[:, node] = line
            matrix[node, node] = far
        return layer

    def _keep(self, matrix: Floats, index: int) -> int:
        sights = (slice(2 * len(self._days), None),) * 2
        for layer, other in enumerate(self.found):
            if (index, layer) not in self._taken and np.array_equal(other[sights], matrix[sights]):
                return layer
        self.found.append(matrix)
        return len(self.found) - 1


def _pin(day: Problem, sights: Origins, outward: Floats, homeward: Floats, far: float) -> None:
    for only, line in ((day.first, outward), (day.last, homeward)):
        if only is not None:
            line[sights != only] = far


def _bills(
    nodes: Records,
    limits: Sequence[tuple[tuple[int, ...], Limit]],
    groups: Sequence[tuple[tuple[int, ...], Group]],
    most: list[float],
) -> tuple[Records, Records]:
    """Adds to `most` each limit on nodes, and each group, that could be broken."""
    days, count = len(nodes) - 1, nodes.shape[1]
    origins, bills = nodes["origin"][0, 2 * days :], np.zeros((days, count), _BILL)
    rows: list[tuple[int, int, float]] = []
    for scope, limit in limits:
        if limit.on_arcs is None and limit.on_nodes is not None:
            amounts = np.minimum(limit.on_nodes[origins], 4 * limit.most + 1)
            if amounts.sum() > limit.most:
                charged = np.flatnonzero(amounts)
                tolls = amounts / amounts[charged].mean()
                bills["toll"][scope, 2 * days :] += tolls
                pairs = list(
                    zip((charged + 2 * days).tolist(), amounts[charged].tolist(), strict=True)
                )
                rows += [(at * count + n, len(most), cost) for at in scope for n, cost in pairs]
                most.append(limit.most)
    numbers = {origin: node for node, origin in enumerate(origins.tolist(), 2 * days)}
    for scope, group in groups:
        if len(members := [numbers[node] for node in group.nodes if node in numbers]) > 1:
            rows += [(at * count + node, len(most), 1.0) for at in scope for node in members]
            most.append(1.0)
    table = np.array(rows, [("cell", "i8"), *_CHARGE.descr])
    table = table[np.argsort(table["cell"], kind="stable")]
    firsts = np.searchsorted(table["cell"], np.arange(bills.size + 1))
    bills["first_charge"] = firsts[:-1].reshape(bills.shape)
    bills["end_charge"] = firsts[1:].reshape(bills.shape)
    return bills, table[["limit", "amount"]].astype(_CHARGE)
