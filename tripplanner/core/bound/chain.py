"""Several days as one long route, which passes through a required node for each night.

The long route has the days' time, and their allowances, in sum. An arc costs what it does on the
day when it is cheapest. So whatever the days can do, it can, and a bound on it holds for them.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from tripplanner.core.bound.network import (
    END,
    START,
    Floats,
    Indices,
    Mask,
    Network,
    directed_network,
    slack,
)
from tripplanner.core.bound.pooling import pooled_limits
from tripplanner.core.bound.stopwatch import Stopwatch
from tripplanner.core.constraints import Group, Limit
from tripplanner.core.problem import Problem, allowance
from tripplanner.core.team import Routes, TeamProblem, schedule_team


class Chain:
    """Nodes keep their numbers. After them come the first start, the nights and the last end."""

    def __init__(self, team: TeamProblem) -> None:
        self._team = team
        self._first = len(team.days[0].score)
        self._size = self._first + len(team.days) + 1
        self.score = self._padded(team.days[0].score)
        self.score[list(team.ends)] = 0

    def visits(self, routes: Routes) -> list[int]:
        days = enumerate(routes.days, self._first)
        return [node for night, route in days for node in (night, *route.visits)][1:]

    def routes(self, visits: Sequence[int]) -> Routes | None:
        """The days between the nights of a long route, if they are feasible."""
        nights = [at for at, node in enumerate(visits) if node >= self._first]
        days = [visits[a + 1 : b] for a, b in pairwise([-1, *nights, len(visits)])]
        return schedule_team(self._team, days)

    def only_day(self) -> Problem:
        """A trip of one day needs no chain, and its proof can see the order of visits."""
        team, (day,) = self._team, self._team.days
        return replace(
            day,
            required=day.required | team.required,
            limits=day.limits + team.limits,
            groups=day.groups + team.groups,
        )

    def rough(self) -> tuple[Floats, list[tuple[Floats, float]]]:
        """The scores, and what the visits must fit in whatever the travel."""
        days = self._team.days
        sizes = [(np.min([day.visit for day in days], axis=0), _horizon(days))]
        sizes += [
            (limit.on_nodes, allowance(limit))
            for limit in self._team.limits
            if limit.on_nodes is not None and limit.most < math.inf
        ]
        return self.score[: self._first], sizes

    def network(self, stopwatch: Stopwatch) -> Network | None:
        """None if plainly the days have no routes."""
        team = self._team
        built = {day: directed_network(day, stopwatch) for day in dict.fromkeys(team.days)}
        networks = [network for day in team.days if (network := built[day]) is not None]
        required = team.required.union(*(day.required for day in team.days))
        if len(networks) < len(team.days) or required & team.ends:
            return None
        problem = self._problem(networks, required, stopwatch)
        whole = directed_network(problem, stopwatch)
        return self._by_day(whole, problem, networks) if whole else None

    def _by_day(self, whole: Network, problem: Problem, networks: Sequence[Network]) -> Network:
        """With times counted from the start of a day, whichever day that is."""
        lengths = np.array([_horizon([day]) for day in self._team.days])
        earliest = np.where(np.arange(self._size) < self._first, np.inf, 0)
        latest = np.where(earliest > 0, 0, lengths.max())
        room = np.where(earliest > 0, 0, np.inf)
        for length, day in zip(lengths, networks, strict=True):
            nodes = day.nodes[END + 1 :]
            first, last, visit = (
                np.array([day.earliest, day.latest, day.visit])[:, END + 1 :] * length
            )
            np.minimum.at(earliest, nodes, first)
            # The chain's visit, if it is shorter than the day's, lies in the middle of that.
            np.maximum.at(latest, nodes, last + (visit - problem.visit[nodes]) / 2)
            np.maximum.at(room, nodes, np.maximum(length / 2 - first, last + visit - length / 2))
        first, last, room = np.array([earliest, latest, room])[:, whole.nodes] / problem.budget
        days = tuple(lengths / problem.budget)
        return replace(whole, earliest=first, latest=last, room=room, days=days)

    def _problem(
        self, networks: Sequence[Network], required: frozenset[int], stopwatch: Stopwatch
    ) -> Problem:
        team, is_open = self._team, self._open_days(networks)
        visit = np.where(is_open, [day.visit for day in team.days], np.inf).min(0)
        visit[~is_open.any(0)] = 0
        travel = np.full((self._size, self._size), np.inf)
        for number, (day, network) in enumerate(zip(team.days, networks, strict=True)):
            stopwatch.check()
            own = np.append([START, END], np.flatnonzero(is_open[number, network.nodes[2:]]) + 2)
            # What a visit takes longer than on its shortest day is shared by its two arcs.
            extra = np.where(own > END, (day.visit - visit)[network.nodes[own]] / 2, 0)
            cost = network.cost[np.ix_(own, own)].astype(np.float64) * _horizon([day])
            if np.isfinite(cost[START, END]):
                cost[START, END] = _horizon([day])  # An empty day has no time to lend.
            self._lower(travel, number, network.nodes[own[2:]], cost + extra + extra[:, None])
        groups = self._groups(is_open)
        on_visits = pooled_limits(team, networks, is_open, groups, stopwatch)
        limits = [Limit("", most, self._padded(weight)) for weight, most in on_visits]
        limits += self._whole_limits(is_open, stopwatch)
        return Problem(
            travel, self.score, self._padded(visit), _horizon(team.days), self._first,
            self._size - 1, required=required.union(range(self._first + 1, self._size - 1)),
            limits=tuple(limits), groups=groups,
        )  # fmt: skip

    def _open_days(self, networks: Sequence[Network]) -> Mask:
        """By day and node, whether the visit can be made."""
        is_open = np.zeros((len(networks), self._first), dtype=bool)
        for row, network in zip(is_open, networks, strict=True):
            row[network.nodes[END + 1 :]] = True
        for number, day in enumerate(self._team.days):
            is_open[np.ix_(np.arange(len(networks)) != number, list(day.required))] = False
        is_open[:, list(self._team.ends)] = False
        return is_open

    def _groups(self, is_open: Mask) -> tuple[Group, ...]:
        """Those of the trip, and those of a day whose members have no other day."""
        own = is_open.sum(0) - is_open == 0
        days = zip(self._team.days, own, strict=True)
        alone = (g for day, only in days for g in day.groups if only[list(g.nodes)].all())
        return tuple(dict.fromkeys((*self._team.groups, *alone)))

    def _whole_limits(self, is_open: Mask, stopwatch: Stopwatch) -> list[Limit]:
        """Those of the trip, and those on legs that every day has under one name."""
        days = self._team.days
        shared = [([limit] * len(days), allowance(limit)) for limit in self._team.limits]
        on_legs = [{each.name: each for each in d.limits if each.on_arcs is not None} for d in days]
        for name in (name for name in on_legs[0] if all(name in own for own in on_legs)):
            each = [own[name] for own in on_legs]
            shared.append((each, math.fsum(map(allowance, each))))
        return [self._joined(each, most, is_open, stopwatch) for each, most in shared]

    def _joined(
        self, limits: Sequence[Limit], most: float, is_open: Mask, stopwatch: Stopwatch
    ) -> Limit:
        free = np.zeros(self._first)
        by_day = [free if limit.on_nodes is None else limit.on_nodes for limit in limits]
        joined = Limit("", most, self._padded(np.where(is_open, by_day, np.inf).min(0)))
        if limits[0].on_arcs is None:
            return joined
        table = np.full((self._size, self._size), np.inf)
        for number, (day, limit) in enumerate(zip(self._team.days, limits, strict=True)):
            stopwatch.check()
            assert limit.on_arcs is not None
            sights = np.flatnonzero(is_open[number])
            nodes = np.append([day.start, day.start if day.end is None else day.end], sights)
            charges = limit.on_arcs[np.ix_(nodes, nodes)]
            if day.end is None:
                charges[:, END] = 0
            self._lower(table, number, sights, charges)
        return replace(joined, on_arcs=table)

    def _lower(self, table: Floats, day: int, sights: Indices, own: Floats) -> None:
        """Take a day's own table, over its start, its end and `sights`, where that is less."""
        nodes = np.append([self._first + day, self._first + day + 1], sights)
        own[END, :] = own[:, START] = np.inf
        cells = np.ix_(nodes, nodes)
        table[cells] = np.minimum(table[cells], own)

    def _padded(self, values: Floats) -> Floats:
        return np.append(values, np.zeros(self._size - self._first))


def _horizon(days: Sequence[Problem]) -> float:
    return math.fsum(day.budget + slack(day) for day in days)
