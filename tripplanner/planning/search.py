"""Turning a day into an orienteering problem, and the solver's routes back into schedules."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from tripplanner.core.problem import InfeasibleError, Problem, Route, Window
from tripplanner.core.solve import solve
from tripplanner.job import Job
from tripplanner.planning.arranging import rules
from tripplanner.planning.day import Day
from tripplanner.planning.limits import ENDS, candidates, groups, limits, most_stops
from tripplanner.planning.measuring import measured
from tripplanner.planning.request import Algorithm, SearchOptions
from tripplanner.planning.schedule import Schedule
from tripplanner.planning.transit.retiming import Measured, Retiming
from tripplanner.planning.waiting import LONGEST_WAIT_MINUTES, needless_wait, with_least_waiting

SHORTLIST = 1000
"""The most sights searched at once; a day holds some tens. The bound still covers them all."""

_STROLL_MINUTES = 5.0
_PIVOT_STEP_MINUTES = 10.0
_MOST_WAIT_SEARCHES = 4
_COUNTING_STEPS = 5000


def shortlist(day: Day, keep: Sequence[int] = ()) -> list[int]:
    """The candidates, or where there are too many, those that give the most for their time."""
    every = candidates(day)
    if len(every) <= SHORTLIST:
        return every
    kept = {*day.must, *keep}
    room = max(day.budget - day.direct_minutes, 1.0)
    # Where stops are limited, even the shortest visit uses up one stop's share of the day.
    stops = most_stops(day)
    least_minutes = room / stops if stops else 0.0

    def promise(i: int) -> tuple[bool, float]:
        sight = day.sights[i]
        detour = day.from_origin[i] + day.to_destination[i] - day.direct_minutes
        # The way out to a far sight is time that no visit gets.
        rate = sight.popularity / max(sight.visit_minutes + _STROLL_MINUTES, least_minutes)
        return i in kept, rate * (1 - detour / room)

    chosen = set(sorted(every, key=promise, reverse=True)[: max(SHORTLIST, len(kept))])
    return [i for i in every if i in chosen]


class Search:
    """The orienteering problem over some of a day's sights."""

    def __init__(self, day: Day, sights: Sequence[int], job: Job, *, least: bool = False) -> None:
        """Rides count with their typical times, or for a bound with their `least`."""
        self._day, self._sights, self._job = day, list(sights), job
        self._node = {sight: node for node, sight in enumerate(sights, ENDS)}
        request, places = day.request, [day.sights[i] for i in sights]
        nodes, on_foot = day.places(sights), None
        self._streets = travel = day.router.matrix(nodes, job)
        if day.rides and least:
            travel = day.rides.least(nodes, nodes, travel, job)
        elif day.rides:
            travel, on_foot = day.rides.typical(nodes, travel, job)
        self.problem = Problem(
            travel=travel,
            score=np.array([0.0] * ENDS + [place.popularity for place in places]),
            visit=np.array([0.0] * ENDS + [place.visit_minutes for place in places]),
            budget=max(0.0, day.budget - day.meal_minutes - day.rest_minutes),
            start=0,
            end=1 if request.destination else None,
            windows=self._windows(None, least=least),
            required=frozenset(self._node[i] for i in day.must),
            limits=limits(day, sights, job, on_foot),
            groups=groups(day, sights),
            **rules.order_fields(day, self._node, least=least),
        )
        self._bonus = rules.loyalty(day, self._node, self.problem.score)

    def favouring(self, bonus: Mapping[int, float]) -> "Search":
        """From now on `run` takes these sights to be worth so much more."""
        for i in bonus.keys() & self._node.keys():
            self._bonus[self._node[i]] += bonus[i]
        return self

    def requiring_all(self, order: Sequence[int]) -> "Search":
        """From now on every sight is visited, and some in this order."""
        every = frozenset(node for i, node in self._node.items() if i not in self._day.tables)
        problem = replace(self.problem, first=None, last=None) if self._day.tables else self.problem
        self.problem = replace(problem, required=every, order=tuple(self.nodes(order)))
        return self

    def run(
        self,
        options: SearchOptions,
        initial: Sequence[int] = (),
        on_improved: Callable[[Schedule], None] | None = None,
    ) -> Schedule | None:
        """The best schedule found; None if the must-sees cannot all be placed."""
        best: Schedule | None = None
        best_score = -1.0

        def offer(route: Route) -> None:
            nonlocal best, best_score
            sights = rules.on_their_sides(self._day, self.sights(route))
            found = self._without_needless_waits(sights)
            score = worth[self.nodes(found.visits)].sum() if found else -1.0
            if found and score >= best_score - 1e-9:
                best, best_score = found, score
                if on_improved:
                    on_improved(found)

        worth = self.problem.score + self._bonus
        problem = replace(self.problem, score=worth) if self._bonus.any() else self.problem
        if variants := rules.variants(self._day, self._node, problem, initial):
            options = replace(options, seconds=options.seconds / 2)
            trial = replace(options, seconds=options.seconds / len(variants))
            tried = [(self._solve(v, trial, self.nodes(initial), offer), v) for v in variants]
            if solved := [(first, v) for first, v in tried if first]:
                first, problem = max(solved, key=lambda pair: pair[0].score)
                initial = self.sights(first)
        route = self._solve(problem, options, self.nodes(initial), offer)
        if route and not self.schedule(route) and (pinned := self._with_meal_pinned(options)):
            problem = replace(pinned, score=worth)
            route = self._solve(problem, options, route.visits, offer)
        if route is None:
            return best
        if not self.schedule(route) and (shorter := self._cut_to_fit(problem, route)):
            offer(shorter)
        brief = replace(options, seconds=options.seconds / 4)
        around = self._around_wait(problem, route)
        for _ in range(_MOST_WAIT_SEARCHES):
            if around and (other := self._solve(around[0], brief, route.visits, offer)):
                around += self._around_wait(around[0], other)
            del around[:1]
        return best or self.schedule(route)  # The must-sees together may need a long wait.

    def most_that_fit(self) -> list[int]:
        """As many of the sights as one route was found to hold, the more popular preferred."""
        score = self.problem.score
        alike = (np.arange(len(score)) >= ENDS) + score / (2 * score.sum() + 1)
        counting = replace(self.problem, score=alike, required=frozenset())
        route = self._solve(counting, SearchOptions(iterations=_COUNTING_STEPS))
        return self.sights(route) if route else []

    def nodes(self, sights: Sequence[int]) -> list[int]:
        return [self._node[i] for i in sights if i in self._node]

    def sights(self, route: Route) -> list[int]:
        return [self._sights[node - ENDS] for node in route.visits]

    def schedule(self, route: Route) -> Schedule | None:
        return self._timed(self.sights(route))

    def _timed(self, sights: Sequence[int]) -> Schedule | None:
        return with_least_waiting(self._day, sights, self._street_minutes(sights))

    def _street_minutes(self, sights: Sequence[int]) -> list[float]:
        stops = (0, *self.nodes(sights), 1)
        travel = [float(self._streets[a, b]) for a, b in pairwise(stops)]
        if self.problem.end is None:
            travel[-1] = 0.0
        return travel

    def _without_needless_waits(self, sights: list[int]) -> Schedule | None:
        """Drops each visit that is waited long for; None if one of them is a must-see."""
        while (plan := self._timed(sights)) and (leg := needless_wait(self._day, plan)) is not None:
            if sights.pop(leg) in self._day.must:
                return None
        return plan

    def _cut_to_fit(self, problem: Problem, route: Route) -> Route | None:
        """Drops the least popular visits from a route that gates or the meal make impossible."""
        visits = list(route.visits)
        while spare := sorted(set(visits) - problem.required, key=problem.score.__getitem__):
            for node in spare:
                shorter = replace(route, visits=tuple(other for other in visits if other != node))
                if self.schedule(shorter):
                    return shorter
            visits.remove(spare[0])
        return None

    def _around_wait(self, problem: Problem, route: Route) -> list[Problem]:
        """If the route waits long: a day that ends before the wait, and one that leads into it."""
        plan = self.schedule(route)
        leg = needless_wait(self._day, plan) if plan else None
        if plan is None or leg is None or problem.windows is None:
            return []
        times = plan.legs[leg]
        eaten = self._day.meal_minutes if plan.meal_leg is not None and plan.meal_leg <= leg else 0
        tired = times.begin - eaten - times.wait + LONGEST_WAIT_MINUTES
        set_off = plan.depart + times.wait
        before: list[Sequence[Window] | None] = [None] * ENDS
        after = list(before)
        for node in range(ENDS, len(problem.score)):
            windows = problem.windows[node]
            windows = [(0.0, problem.budget)] if windows is None else windows
            kept = [window for window in windows if window[0] <= tired]
            before.append(kept or (windows if node in problem.required else []))
            soonest = set_off + float(problem.travel[0, node])
            after.append([(max(a, soonest), b) for a, b in windows if soonest <= b])
        return [replace(problem, windows=before), replace(problem, windows=after)]

    def _solve(
        self,
        problem: Problem,
        options: SearchOptions,
        initial: Sequence[int] = (),
        on_improved: Callable[[Route], None] | None = None,
    ) -> Route | None:
        if self._day.rides is None:
            return self._solve_as_is(problem, options, initial, on_improved)

        def sights(nodes: Sequence[int]) -> list[int]:
            return [self._sights[node - ENDS] for node in nodes if node >= ENDS]

        def measure(nodes: Sequence[int]) -> Measured:
            return measured(self._day, sights(nodes), self._street_minutes(sights(nodes)))

        def least(nodes: Sequence[int]) -> Problem:
            return Search(self._day, sights(nodes), self._job, least=True).problem

        return Retiming(problem, self._solve_as_is, measure, least, on_improved).run(
            options, initial
        )

    def _solve_as_is(
        self,
        problem: Problem,
        options: SearchOptions,
        initial: Sequence[int],
        on_improved: Callable[[Route], None] | None,
    ) -> Route | None:
        try:
            return solve(
                problem,
                algorithm=options.algorithm.value,
                epsilon=options.epsilon,
                seconds=options.seconds,
                iterations=options.iterations,
                seed=options.seed,
                initial=initial or None,
                on_improved=on_improved,
                job=self._job,
            )
        except InfeasibleError:
            return None

    def _with_meal_pinned(self, options: SearchOptions) -> Problem | None:
        """The problem with the meal tied to its most promising time; see `MealSlot.windows`."""
        slot = self._day.meal
        if slot is None:
            return None
        first, last = slot.earliest_begin, slot.latest_begin
        count = min(12, int((last - first) / _PIVOT_STEP_MINUTES) + 2)
        tickets = (self._day.ticket(i) for i in self._day.must)
        pivots = {*np.linspace(first, last, count).tolist(), *filter(None, tickets)}
        quick = replace(options, algorithm=Algorithm.PSSCALING)
        trials = []
        for pivot in sorted(p for p in pivots if first <= p <= last):
            problem = replace(self.problem, windows=self._windows(pivot))
            route = self._solve(problem, quick)
            if route and self.schedule(route):
                trials.append((route.score, problem))
        return max(trials, key=lambda trial: trial[0])[1] if trials else None

    def _windows(
        self, pivot: float | None, *, least: bool = False
    ) -> list[Sequence[Window] | None]:
        day = self._day
        found: list[Sequence[Window] | None] = [None] * ENDS
        for i in self._sights:
            windows = rules.before_rests(day, i, day.windows(i), least=least)
            visit = day.sights[i].visit_minutes
            if day.meal:
                windows = day.meal.windows(windows, visit, pivot)
            last = day.budget - day.meal_minutes - visit
            always = len(windows) == 1 and windows[0][0] <= 0 and windows[0][1] >= last
            found.append(None if always else windows)
        return found
