"""Trips of several days on real cities: how soon, how good, and how much is proved."""

import argparse
import random
import time
from dataclasses import replace
from datetime import timedelta
from statistics import mean, median
from typing import NamedTuple

from benchmarks.common import publish, reference, table
from benchmarks.days import random_days
from tripplanner.api.solver import Inputs, Solver
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.job import Job
from tripplanner.planning.request import Meal, PlanRequest, SearchOptions
from tripplanner.planning.style import Style
from tripplanner.planning.trip import Trip
from tripplanner.storage.cities import CityStore

_HOURS = 8
_SERIES = (
    ("oslo", 3, Style.BALANCED),
    ("oslo", 3, Style.PACKED),
    ("oslo", 7, Style.BALANCED),
    ("porto", 3, Style.BALANCED),
    ("aachen", 3, Style.BALANCED),
)
_HEADER = (
    *("City", "Days", "Style", "First plan, mean / worst", "Final plan, mean / worst"),
    *("Below the long run, mean / worst", "Above day by day, mean / best"),
    *("Last day's visits against the others'", "Proved, median / least"),
)


class Trial(NamedTuple):
    first_s: float
    final_s: float
    gap: float
    gain: float
    last_day: float
    proved: float


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--trips", type=int, default=7, help="for each row; they begin a day apart")
    parser.add_argument("--long-seconds", type=float, default=60.0)
    parser.add_argument("--rows", type=int, nargs="+", default=range(len(_SERIES)), help="from 0")
    args = parser.parse_args()
    rows = [_row(*_SERIES[at], args.trips, 0 if at else args.long_seconds) for at in args.rows]
    publish("several_days", table(_HEADER, rows), write=args.write)


def _row(name: str, days: int, style: Style, count: int, long_s: float) -> tuple[object, ...]:
    city = CityStore().open(reference("data", "osm", f"{name}.osm.pbf"))
    solver, rng, trials = Solver(), random.Random(0), []
    for number, request in enumerate(random_days(city, _HOURS, count)):
        start = request.start + timedelta(number + 3)
        trip = _trip(city, replace(request, start=start, style=style), days)
        edited = rng.choice(city.sights[20:200])
        edits = Edits().with_change(edited.id, popularity=city.sights[0].popularity)
        trials.append(_trial(solver, city, trip, edits, long_s))
    first, final, gap, gain, last_day, proved = zip(*trials, strict=True)
    return (
        *(name.title(), days, style),
        f"{mean(first):.2f} / {max(first):.2f} s",
        f"{mean(final):.2f} / {max(final):.2f} s",
        f"{mean(gap):.2%} / {max(gap):.2%}" if long_s else "",
        f"{mean(gain):.1%} / {max(gain):.1%}",
        f"{mean(last_day):.0%}",
        f"{median(proved):.1%} / {min(proved):.1%}",
    )


def _trip(city: City, request: PlanRequest, days: int) -> Trip:
    trip = Trip(city.key, city.name, replace(request, meal=Meal(optional=True)))
    for _ in range(days - 1):
        trip = trip.with_next_day()
    return trip


def _trial(solver: Solver, city: City, trip: Trip, edits: Edits, long_s: float) -> Trial:
    """Planned from nothing, after one plan without the edit has measured the streets."""
    job, shown = Job(), list[float]()
    solver.plan_days(city, _with_seconds(trip, 0.1), None, job)
    trip = replace(trip, edits=edits)
    began = time.perf_counter()
    found = solver.plan_days(city, trip, lambda _: shown.append(time.perf_counter()), job)
    final_s = time.perf_counter() - began
    proof = solver.prove_days(city, found, None, job)
    assert proof.bound is not None
    best = proof.score
    if proof.bound > best and long_s:  # No run of any length beats a proved optimum.
        best = max(best, solver.plan_days(city, _with_seconds(trip, long_s), None, job).score)
    *others, last = (
        sum(stop.sight.visit_minutes for stop in day.visits) for day in found.itineraries
    )
    return Trial(
        shown[0] - began,
        final_s,
        1 - found.score / best,
        found.score / _day_by_day(solver, city, trip) - 1,
        last / mean(others),
        proof.score / proof.bound,
    )


def _with_seconds(trip: Trip, seconds: float) -> Trip:
    return trip.with_wishes(search=SearchOptions(seconds=seconds / len(trip.days), seed=1))


def _day_by_day(solver: Solver, city: City, trip: Trip) -> float:
    """The score of the best first day, then of the best second one from what is left, and so on."""
    seen, score = frozenset[str](), 0.0
    for day in trip.days:
        inputs = Inputs(city, replace(day.request, seen=seen), trip.edits)
        found = solver.plan(inputs, None, None, Job())
        seen, score = seen.union(stop.sight.id for stop in found.visits), score + found.score
    return score


if __name__ == "__main__":
    main()
