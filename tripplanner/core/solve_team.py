"""Solve a team orienteering problem: a route for each of several days, planned together."""

import math
import time
from collections.abc import Callable
from functools import partial

from tripplanner.core.problem import Problem, Route
from tripplanner.core.search.days.day_by_day import Visits, day_among, demands_day_by_day, only_day
from tripplanner.core.search.days.refine import TeamRefinement
from tripplanner.core.search.pacing import Results, Timer, check_options, refine
from tripplanner.core.search.skeleton import no_room_for_required
from tripplanner.core.solve import solve, warm_up
from tripplanner.core.team import Routes, TeamProblem, schedule_team, strain
from tripplanner.job import Job

_FIRST_STEPS = 500
"""The first plan has had so many, which take about 10 ms."""
_SEARCH_STEPS = 30_000


def solve_team(
    team: TeamProblem,
    *,
    algorithm: str = "best",
    epsilon: float = 0.5,
    seconds: float = 1.0,
    iterations: int | None = None,
    seed: int = 0,
    initial: Visits | None = None,
    on_improved: Callable[[Routes], None] | None = None,
    job: Job | None = None,
    clock: Callable[[], float] = time.perf_counter,
) -> Routes:
    """The best routes found in `seconds`, not counting compilation; otherwise as `solve`.

    `psscaling` plans day by day, and needs only `warm_up("psscaling")`. `best` needs
    `warm_up("team")`; of plans with equal scores it gives the one with least `strain`.
    `initial` holds an earlier list of visits for each day.
    """
    check_options(algorithm, epsilon, seconds, iterations)
    job = job or Job()
    solve_day = partial(solve, epsilon=epsilon, seed=seed, job=job, clock=clock)
    if len(team.days) == 1:

        def pass_on(better: Route) -> None:
            if on_improved is not None:
                on_improved(Routes((better,)))

        route = solve_day(
            only_day(team),
            algorithm=algorithm,
            seconds=seconds,
            iterations=iterations,
            initial=None if initial is None else next(iter(initial), None),
            on_improved=pass_on,
        )
        return Routes((route,))
    timer = Timer(clock, math.inf if iterations is not None else seconds, job, warm_up)
    scaled = partial(solve_day, algorithm="psscaling", iterations=0)
    results = Results(partial(schedule_team, team), partial(strain, team), on_improved)
    if algorithm == "psscaling":
        results.offer(_day_by_day(team, scaled, timer))
    else:
        search = _started(team, seed, initial, scaled, timer)
        results.offer(search.best)
        results.report()
        refine(search, lambda: search.best, results, timer, iterations)
    results.report()
    return results.best


def _day_by_day(team: TeamProblem, solve_day: Callable[[Problem], Route], timer: Timer) -> Visits:
    visits = list(demands_day_by_day(team, solve_day))
    if not schedule_team(team, visits):
        visits = list(_started(team, 0, visits, solve_day, timer).best)
    for index in range(len(visits)):
        visits[index] = solve_day(day_among(team, visits, index)).visits
    return visits


def _started(
    team: TeamProblem,
    seed: int,
    initial: Visits | None,
    solve_day: Callable[[Problem], Route],
    timer: Timer,
) -> TeamRefinement:
    """A search whose best plan keeps to every rule."""
    timer.warm_up("team")
    search = TeamRefinement(team, seed)
    if initial is not None:
        search.adopt(initial)
    search.adopt()
    search.advance(0.0, _FIRST_STEPS)
    if not schedule_team(team, search.best):
        # The search for one day orders its required visits exactly, or says why it cannot.
        search.adopt(demands_day_by_day(team, solve_day))
    while not schedule_team(team, search.best):
        if search.steps >= _SEARCH_STEPS:
            raise no_room_for_required()
        timer.used()
        search.advance(search.steps / _SEARCH_STEPS)
    search.restart()
    return search
