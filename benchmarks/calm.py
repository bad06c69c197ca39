"""What small, irrelevant edits do to the day on screen, with and without calm re-planning."""

import argparse
import random
from collections.abc import Iterator
from dataclasses import replace
from statistics import mean
from typing import NamedTuple

from benchmarks.common import publish, reference, table
from benchmarks.days import random_days
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.planning.changes import route_change
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.planner import Planner
from tripplanner.planning.request import Meal, PlanRequest
from tripplanner.planning.style import Style
from tripplanner.storage.cities import CityStore

_HEADER = (
    *("Style", "Re-planning", "Stops in or out, mean", "Another order", "Another restaurant"),
    *("Nothing changed", "Changes while searching, mean", "Score given up, mean / most"),
)


class Trial(NamedTuple):
    stops: int
    reordered: bool
    moved_meal: bool
    redraws: int
    given_up: float


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--pairs", type=int, default=8, help="of hotel and station, in each city")
    args = parser.parse_args()
    files = [reference("data", "osm", f"{name}.osm.pbf") for name in ("oslo", "aachen")]
    cities, rows = [CityStore().open(file) for file in files], []
    for style in (Style.BALANCED, Style.PACKED):
        both = [pair for city in cities for pair in _trials(city, style, args.pairs)]
        for name, trials in zip(
            ("For the best score", "Calm"), zip(*both, strict=True), strict=True
        ):
            rows.append((style.title(), name, *_figures(trials)))
    publish("calm", table(_HEADER, rows), write=args.write)


def _trials(city: City, style: Style, pairs: int) -> Iterator[tuple[Trial, Trial]]:
    planner, rng = Planner(city), random.Random(0)
    for request in random_days(city, 8, pairs):
        asked = replace(request, style=style, meal=Meal(optional=True))
        before = planner.plan(asked)
        for edited, edits in _small_edits(city, asked, before, rng):
            plain: list[Itinerary] = []
            calm: list[Itinerary] = []
            plain.append(planner.plan(edited, edits, previous=before, on_improved=plain.append))
            calm.append(planner.plan(edited, edits, shown=before, on_improved=calm.append))
            best = max(plain[-1].score, calm[-1].score)
            yield _trial(before, plain, best), _trial(before, calm, best)


def _small_edits(
    city: City, request: PlanRequest, day: Itinerary, rng: random.Random
) -> Iterator[tuple[PlanRequest, Edits]]:
    visited = {stop.sight.id for stop in day.visits}
    skipped, changed = rng.sample([s for s in city.sights[:100] if s.id not in visited], 2)
    yield replace(request, skip=frozenset({skipped.id})), Edits()
    yield request, Edits().with_change(changed.id, popularity=changed.popularity * 1.1)
    yield replace(request, buffer_minutes=request.buffer_minutes - 5), Edits()
    yield replace(request, start=request.after(5)), Edits()
    yield (
        replace(request, travel=replace(request.travel, walk_kmh=request.travel.walk_kmh + 0.1)),
        Edits(),
    )


def _trial(before: Itinerary, shown: list[Itinerary], best: float) -> Trial:
    change = route_change(before, shown[-1])
    steps = map(route_change, [before, *shown], shown)
    redraws = sum(bool(s.added or s.dropped or s.reordered or s.meal) for s in steps)
    stops = len(change.added) + len(change.dropped)
    return Trial(stops, change.reordered, bool(change.meal), redraws, 1 - shown[-1].score / best)


def _figures(trials: tuple[Trial, ...]) -> tuple[str, ...]:
    stops, reordered, moved_meal, redraws, given_up = zip(*trials, strict=True)
    return (
        f"{mean(stops):.2f}",
        f"{mean(reordered):.0%}",
        f"{mean(moved_meal):.0%}",
        f"{sum(not any(trial[:3]) for trial in trials)} of {len(trials)}",
        f"{mean(redraws):.2f}",
        f"{mean(given_up):.2%} / {max(given_up):.2%}",
    )


if __name__ == "__main__":
    main()
