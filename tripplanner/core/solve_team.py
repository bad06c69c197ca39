"""Solve a team orienteering problem: a route for each of several days, planned together."""

import time
from collections.abc import Callable
from functools import partial

from tripplanner.core.search.day_by_day import Visits, day_among, demands_day_by_day, only_day
from tripplanner.core.search.skeleton import no_room_for_required
from tripplanner.core.solve import solve
from tripplanner.core.team import Routes, TeamProblem, schedule_team
from tripplanner.job import Job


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
    """The best routes found in `seconds`, not counting compilation; see `solve`.

    `psscaling` plans day by day, and needs only `warm_up("psscaling")`. `best` needs
    `warm_up("team")`. `initial` holds an earlier list of visits for each day.
    """
    solve_day = partial(
        solve, epsilon=epsilon, iterations=iterations, seed=seed, job=job, clock=clock
    )
    if len(team.days) == 1:
        route = solve_day(
            only_day(team),
            algorithm=algorithm,
            seconds=seconds,
            initial=initial[0] if initial else None,
            on_improved=on_improved and (lambda better: on_improved(Routes((better,)))),
        )
        return Routes((route,))
    visits = list(demands_day_by_day(team, partial(solve_day, iterations=2000)))
    routes = schedule_team(team, visits)
    if routes is None:
        raise no_room_for_required()
    for stage in dict.fromkeys(("psscaling", algorithm)):
        for index in range(len(visits)):
            earlier = initial[index] if initial and index < len(initial) else visits[index]
            visits[index] = solve_day(
                day_among(team, visits, index),
                algorithm=stage,
                seconds=seconds / len(visits),
                initial=earlier,
            ).visits
        found = schedule_team(team, visits)
        if found and found.score >= routes.score:
            routes = found
        if on_improved:
            on_improved(routes)
    return routes
