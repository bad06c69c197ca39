"""Solving a bare orienteering instance, as published for comparing solvers."""

import time
from pathlib import Path
from typing import Any

from tripplanner.errors import NoPlanError
from tripplanner.job import Job
from tripplanner.text import tr


def solve_instance(
    path: Path, *, algorithm: str, bound_seconds: float | None, job: Job, **search: Any
) -> dict[str, object]:
    """The line that `tripplanner solve` prints. `search` goes to `solve_team`."""
    from tripplanner.core.bound import team_upper_bound
    from tripplanner.core.solve import warm_up
    from tripplanner.core.solve_team import solve_team
    from tripplanner.core.team import TeamProblem
    from tripplanner.sources.instances import read_instance

    instance = read_instance(path)
    problem = instance.problem
    team = TeamProblem((problem,) * (instance.routes or 1))
    warm_up("team" if algorithm == "best" and len(team.days) > 1 else algorithm, job)
    started = time.perf_counter()
    try:
        routes = solve_team(team, algorithm=algorithm, job=job, **search)
    except NoPlanError as error:
        raise NoPlanError(tr("{path}: {reason}").format(path=path, reason=error)) from error
    taken = time.perf_counter() - started
    ceiling = None
    if bound_seconds is not None:
        # A better route met in the proof is left out: it was not found within the search's time.
        ceiling = team_upper_bound(team, routes, seconds=bound_seconds, job=job).value
    paths = [[problem.start, *route.visits, problem.end] for route in routes.days]
    return {
        "name": instance.name,
        **({"route": paths[0]} if instance.routes is None else {"routes": paths}),
        "score": routes.score,
        "upper_bound": ceiling,
        "seconds": round(taken, 3),
    }
