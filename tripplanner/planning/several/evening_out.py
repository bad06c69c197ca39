"""No thin day: where there is too little to fill them all, every day still gets its part."""

from collections.abc import Iterator

import numpy as np

from tripplanner.core.team import Routes, TeamProblem, schedule_team, spare_time

_THIN = 0.6
"""Of the trip's fullness, which is the share of its spare time that visits take."""


def evened_out(team: TeamProblem, routes: Routes) -> Routes:
    """The same visits, of which some move to thin days, by the least detours.

    The search weighs evenness against travel, which a small town's sights are too few to outweigh.
    """
    spare = np.array([spare_time(day) for day in team.days])
    while True:
        days = zip(team.days, routes.days, strict=True)
        visiting = np.array([day.visit[list(route.visits)].sum() for day, route in days])
        full = visiting / spare
        thin = [at for at in np.argsort(full) if full[at] < _THIN * visiting.sum() / spare.sum()]
        tries = (
            schedule_team(team, visits)
            for at in thin
            for _, visits in sorted(_moves(team, routes, int(at), visiting, spare))
        )
        if (moved := next(filter(None, tries), None)) is None:
            return routes
        routes = moved


def _moves(
    team: TeamProblem, routes: Routes, at: int, visiting: np.ndarray, spare: np.ndarray
) -> Iterator[tuple[float, list[tuple[int, ...]]]]:
    """Each with its detour. The day that gives a visit stays fuller than the thin one was."""
    day, own = team.days[at], routes.days[at].visits
    stops = [day.start, *own, day.end]
    for giver, route in enumerate(routes.days):
        for node in route.visits if giver != at else ():
            minutes = day.visit[node]
            left = (visiting[giver] - minutes) / spare[giver]
            if minutes <= 0 or left <= visiting[at] / spare[at] + 1e-9:
                continue
            for place in range(len(own) + 1):
                a, b = stops[place : place + 2]
                onward = 0.0 if b is None else day.travel[node, b] - day.travel[a, b]
                visits = [tuple(n for n in each.visits if n != node) for each in routes.days]
                visits[at] = (*own[:place], node, *own[place:])
                yield float(day.travel[a, node] + onward), visits
