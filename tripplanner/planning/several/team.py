"""Joining the days' orienteering problems into one team problem, and reading its routes."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence, Set
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.streets.doors import place_key
from tripplanner.core.constraints import Group, Limit
from tripplanner.core.problem import InfeasibleError, Problem, Window
from tripplanner.core.solve import solve
from tripplanner.core.solve_team import solve_team
from tripplanner.core.team import Routes, TeamProblem, schedule_team
from tripplanner.job import Job
from tripplanner.planning import keeping, limits, spending
from tripplanner.planning.day import Day
from tripplanner.planning.forms import OtherForm, VisitForm
from tripplanner.planning.request import SearchOptions
from tripplanner.planning.search import Search
from tripplanner.planning.several.evening_out import evened_out
from tripplanner.planning.several.leeway import Leeway, grown, lenient_days, ways_to_see
from tripplanner.planning.several.stay import Shares, Stay, stop_of

Floats = NDArray[np.float64]
Choose = Callable[[Day], Sequence[int]]
"""Gives the sights of a day that are searched, besides the must-sees."""


class TeamSearch:
    """The nodes are the days' ends, and then every sight in each form that some day could take."""

    def __init__(
        self,
        stay: Stay,
        choose: Choose,
        job: Job,
        *,
        leeway: Leeway = Leeway.NONE,
        barred: Set[tuple[int, int]] = frozenset(),
        least: bool = False,
    ) -> None:
        """`barred` pairs days with must-sees that they cannot have. For `least` see `Search`."""
        self._stay, self._job, self._leeway = stay, job, leeway
        self._days = lenient_days(stay, leeway)
        self._sights = [self._searched(at, choose, barred) for at in range(len(self._days))]
        ends = [_ends(day) for day in self._days]
        stops = [[stop_of(d, i) for i in s] for d, s in zip(self._days, self._sights, strict=True)]
        self._keys = list(dict.fromkeys(key for keys in (*ends, *stops) for key in keys))
        self._node = {key: node for node, key in enumerate(self._keys)}
        self._nodes = [
            np.array([self._node[key] for key in (*a, *b)])
            for a, b in zip(ends, stops, strict=True)
        ]
        self._tables: dict[Hashable, Floats] = {}
        self._score, self._visit = np.zeros((2, len(self._keys)))
        least = least or leeway >= Leeway.LUCKY_RIDES
        own = [self._own_problem(at, least) for at in range(len(self._days))]
        for nodes, problem in zip(self._nodes, own, strict=True):
            self._score[nodes], self._visit[nodes] = problem.score, problem.visit
        forms = defaultdict[int, set[int]](set)
        for key, node in self._node.items():
            if isinstance(key, OtherForm):
                forms[key.whole].add(node)
        self.homeless = [i for i in stay.loose if i not in forms]
        """The must-sees that no day could take. The problem leaves them out."""
        wanted = {i: forms[i] for i in stay.loose if i in forms}
        self.problem = TeamProblem(
            days=tuple(self._embedded(at, problem) for at, problem in enumerate(own)),
            required=frozenset(min(nodes) for nodes in wanted.values() if len(nodes) == 1),
            limits=tuple(self._of_money()),
            groups=tuple(Group(frozenset(f), i in wanted) for i, f in forms.items() if len(f) > 1),
        )

    def run(
        self,
        options: SearchOptions,
        initial: Shares = (),
        on_improved: Callable[[Shares], None] | None = None,
        problem: TeamProblem | None = None,
    ) -> Shares | None:
        """None if the must-sees cannot all be placed. Another `problem` has the same nodes."""
        try:
            found = solve_team(
                problem or self.problem,
                algorithm=options.algorithm.value,
                epsilon=options.epsilon,
                seconds=options.seconds,
                iterations=options.iterations,
                seed=options.seed,
                initial=self.nodes(initial) if any(initial) else None,
                on_improved=on_improved and (lambda routes: on_improved(self.shares(routes))),
                job=self._job,
            )
        except InfeasibleError:
            return None
        return self.shares(found)

    def even(self, shares: Shares) -> Shares:
        routes = self.routes(shares)
        return self.shares(evened_out(self.problem, routes)) if routes else shares

    def nodes(self, shares: Shares) -> list[list[int]]:
        return [[self._node[stop] for stop in share if stop in self._node] for share in shares]

    def shares(self, routes: Routes) -> Shares:
        return [self._stops(route.visits) for route in routes.days]

    def score(self, shares: Shares) -> float:
        return float(sum(self._score[nodes].sum() for nodes in self.nodes(shares)))

    def routes(self, shares: Shares) -> Routes | None:
        """None if the problem does not admit them."""
        known = all(stop in self._node for share in shares for stop in share)
        return schedule_team(self.problem, self.nodes(shares)) if known else None

    def near(self, at: int, share: Sequence[OtherForm], taken: Set[int], count: int) -> Shares:
        """Of the day's sights that are not `taken`: the best, and the best for their detour."""
        day, nodes = self.problem.days[at], self._nodes[at][limits.ENDS :]
        stops = self._stops(nodes.tolist())
        free = nodes[[stop.whole not in taken for stop in stops]] if stops else nodes
        way = np.array([day.start, *self.nodes([share])[0]])
        there = day.travel[np.ix_(way, free)].min(axis=0)
        rates = day.score[free] / (day.visit[free] + 2 * there + 1)
        best = (
            free[np.argsort(-worth, kind="stable")[:count]] for worth in (day.score[free], rates)
        )
        return [self._stops(some.tolist()) for some in best]

    def _stops(self, nodes: Sequence[int]) -> list[OtherForm]:
        return [key for node in nodes if isinstance(key := self._keys[node], OtherForm)]

    def _searched(self, at: int, choose: Choose, barred: Set[tuple[int, int]]) -> list[int]:
        stay, day = self._stay, self._days[at]
        spoken_for = {*stay.owned, *stay.loose}
        loose = (i for i in stay.loose if (at, i) not in barred)
        return [
            *day.must,
            *(j for i in loose for j in ways_to_see(day, i, self._leeway)),
            *(i for i in choose(day) if day.whole(i) not in spoken_for),
        ]

    def _own_problem(self, at: int, least: bool) -> Problem:
        day = self._days[at]
        if day.rides and not least:
            try:
                solve(Search(day, day.must, self._job).problem, algorithm="psscaling")
            except InfeasibleError:  # It does not usually fit, but does at just these times.
                least = True
        return Search(day, self._sights[at], self._job, least=least).problem

    def _embedded(self, at: int, own: Problem) -> Problem:
        """In the numbering of all days. Its money and its groups of forms are the trip's."""
        day, nodes = self._days[at], self._nodes[at]
        windows: list[Sequence[Window] | None] = [()] * len(self._keys)
        for node, when in zip(nodes.tolist(), own.windows or (), strict=True):
            windows[node] = when
        day_limits = own.limits
        if self._leeway >= Leeway.STYLE:
            musts = {*self._stay.loose, *self._stay.owned}
            stops = enumerate(self._sights[at], limits.ENDS)
            day_limits = tuple(grown(day_limits, [n for n, i in stops if day.whole(i) in musts]))
        alike = at if day.rides else _streets(day)
        return Problem(
            travel=self._table(("minutes", alike), nodes, own.travel, np.inf),
            score=self._score,
            visit=self._visit,
            budget=own.budget,
            start=int(nodes[own.start]),
            end=None if own.end is None else int(nodes[own.end]),
            windows=windows,
            required=frozenset(nodes[list(own.required)].tolist()),
            limits=tuple(
                self._limit(each, nodes, alike) for each in day_limits if each.name != limits.MONEY
            ),
            order=tuple(nodes[list(own.order)].tolist()),
            first=None if own.first is None else int(nodes[own.first]),
            last=None if own.last is None else int(nodes[own.last]),
        )

    def _limit(self, own: Limit, nodes: NDArray[np.intp], alike: Hashable) -> Limit:
        on_nodes = on_arcs = None
        if own.on_nodes is not None:
            on_nodes = np.zeros(len(self._keys))
            on_nodes[nodes] = own.on_nodes
        if own.on_arcs is not None:
            on_arcs = self._table((own.name, alike), nodes, own.on_arcs, 0.0)
        return replace(own, on_nodes=on_nodes, on_arcs=on_arcs)

    def _table(self, key: Hashable, nodes: NDArray[np.intp], own: Floats, other: float) -> Floats:
        """Days on the same streets share one, and each fills in its part."""
        if key not in self._tables:
            self._tables[key] = np.full((len(self._keys),) * 2, other)
            np.fill_diagonal(self._tables[key], 0.0)
        self._tables[key][np.ix_(nodes, nodes)] = own
        return self._tables[key]

    def _of_money(self) -> Iterator[Limit]:
        stay = self._stay
        if (left := stay.money_left) is None:
            return
        fees = np.zeros(len(self._keys))
        for day, sights, nodes in zip(self._days, self._sights, self._nodes, strict=True):
            asked = replace(day, request=keeping.requiring(day.request, stay.trip.must))
            fees[nodes[limits.ENDS :]] = [spending.charge(asked, i, left) for i in sights]
        if fees.sum() > left:
            yield Limit(limits.MONEY, left, fees)


def _ends(day: Day) -> tuple[Hashable, Hashable]:
    origin, destination = day.request.origin, day.request.destination
    return ("from", place_key(origin)), ("to", place_key(destination or origin), bool(destination))


def _streets(day: Day) -> Hashable:
    """Equal for days whose ways take the same times. A gate may move the spot of a look."""
    looks = (i for i, other in day.other_forms.items() if other.form is VisitForm.OUTSIDE)
    spots = ((day.whole(i), day.sights[i].latlon) for i in looks)
    return day.router, frozenset(spot for spot in spots if spot[1] != day.sights[spot[0]].latlon)
