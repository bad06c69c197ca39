"""PyVRP on an orienteering instance: a vehicle for each route, and optional clients with prizes.

It minimises travel plus the prizes that it misses. Prizes are therefore made so large that travel
only settles ties, as it does in the orienteering problem.
"""

import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyvrp
from numpy.typing import ArrayLike, NDArray
from pyvrp.exceptions import PenaltyBoundWarning

from benchmarks.instances.instance import Instance
from benchmarks.judge import FalseAnswerError, judged_score

_LEAST_BUDGET_TICKS = 10**6
_TUNED_PRIZE_PER_TIME = 100


@dataclass(frozen=True)
class Settings:
    prize_per_time: float
    """Roughly what a unit of time earns on a good route, where it costs 1 as travel."""
    params: pyvrp.SolveParams


class _PenaltiesFromThePrize(pyvrp.PenaltyParams):
    """PyVRP's own start midway to the highest, and take many seconds to come down."""

    def midpoint_penalties(self, data: pyvrp.ProblemData) -> tuple[list[float], float, float]:
        return [], _TUNED_PRIZE_PER_TIME, _TUNED_PRIZE_PER_TIME


# These prizes suit the default penalty of 50,000 better than the tuned run's would.
DEFAULTS = Settings(10_000, pyvrp.SolveParams())
TUNED = Settings(
    _TUNED_PRIZE_PER_TIME,
    pyvrp.SolveParams(
        ils=pyvrp.IteratedLocalSearchParams(history_length=50),
        penalty=_PenaltiesFromThePrize(
            solutions_between_updates=10, min_penalty=1, max_penalty=1e6
        ),
        neighbourhood=pyvrp.search.NeighbourhoodParams(num_neighbours=20),
    ),
)


def find_route(instance: Instance, settings: Settings, seconds: float, **options: Any) -> list[int]:
    return find_routes(instance, settings, seconds, **options)[0]


def find_routes(
    instance: Instance,
    settings: Settings,
    seconds: float,
    *,
    seed: int = 0,
    clock: Callable[[], float] = time.perf_counter,
) -> list[list[int]]:
    """Each with the start and the end. Translating the instance is not counted in `seconds`."""
    clients = np.flatnonzero(instance.score > 0).tolist()
    data = _problem_data(instance, clients, settings.prize_per_time)
    deadline = clock() + seconds
    with warnings.catch_warnings(action="ignore", category=PenaltyBoundWarning):
        result = pyvrp.solve(
            data, lambda _: clock() >= deadline, seed, collect_stats=False, params=settings.params
        )
    routes = [
        [instance.start, *(clients[call.idx] for call in calls if call.is_client()), instance.end]
        for calls in result.best.routes() or [[]]
    ]
    return routes if result.is_feasible() else [_shortened(instance, route) for route in routes]


def _shortened(instance: Instance, route: list[int]) -> list[int]:
    """Without its least valuable visits: it is fairer than no score for a route that runs late."""
    for node in sorted(route[1:-1], key=lambda node: instance.score[node]):
        try:
            judged_score(instance, route)
            break
        except FalseAnswerError:
            route = [other for other in route if other != node]
    return route


def _problem_data(
    instance: Instance, clients: list[int], prize_per_time: float
) -> pyvrp.ProblemData:
    ticks_per_unit = 10 ** max(2, int(np.ceil(np.log10(_LEAST_BUDGET_TICKS / instance.budget))))

    def ticks(times: ArrayLike) -> NDArray[np.int64]:
        """Rounded up, so that a route that fits in whole ticks really fits."""
        return np.ceil(np.round(np.multiply(times, ticks_per_unit), 5)).astype(np.int64)

    count, budget = len(instance.score), int(-ticks(-instance.budget))
    always = np.tile([0, instance.budget], (count, 1))
    opens, closes = (always if instance.windows is None else instance.windows).T
    opens, closes, visit = ticks(opens), -ticks(-closes), ticks(instance.visit)
    prizes = np.rint(
        instance.score * prize_per_time * budget * instance.routes / _rough_score(instance)
    ).astype(int)
    ends = sorted({instance.start, instance.end})
    vehicle = pyvrp.VehicleType(
        instance.routes,
        start_depot=ends.index(instance.start),
        end_depot=ends.index(instance.end),
        tw_late=budget,
    )
    travel = ticks(instance.travel)
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in range(count)],  # Only plots use the position.
        clients=[
            pyvrp.Client(
                location=node,
                required=False,
                prize=prizes[node],
                service_duration=visit[node],
                tw_early=opens[node],
                tw_late=closes[node],
            )
            for node in clients
        ],
        depots=[pyvrp.Depot(location=node) for node in ends],
        vehicle_types=[vehicle],
        distance_matrices=[travel],
        duration_matrices=[travel],
    )


def _rough_score(instance: Instance) -> float:
    """What fits, best value first, if each node costs its visit and a step to a near neighbour."""
    nearest = np.sort(instance.travel, axis=1)[:, 1:4].mean(axis=1)
    cost = instance.visit + nearest + 1e-9
    order = np.argsort(-instance.score / cost)
    spent, earned = np.cumsum(cost[order]), np.cumsum(instance.score[order])
    return float(np.interp(instance.routes * instance.budget, spent, earned))
