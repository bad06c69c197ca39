"""Days that walk and ride: the gain over walking, how soon they come, and how much is proved."""

import argparse
import random
import time
from dataclasses import replace
from datetime import date, datetime, timedelta
from statistics import mean, median
from typing import NamedTuple

from benchmarks.common import publish, reference, table
from benchmarks.days import random_days
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.city.transit.feed import LazyFeed
from tripplanner.city.travel import Mode, TravelProfile
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.planner import Planner
from tripplanner.planning.request import Meal, PlanRequest
from tripplanner.planning.style import Style
from tripplanner.sources.gtfs import read_gtfs
from tripplanner.storage.cities import CityStore

CITIES = {
    "monaco": ("monaco", date(2026, 1, 14)),
    "helsinki-wide": ("helsinki-hsl", date(2022, 2, 22)),
    "manhattan-lower": ("nyc-subway", date(2025, 1, 8)),
    "porto": ("porto-stcp", date(2024, 5, 15)),
    "porto-alegre": ("poa-eptc", date(2019, 5, 15)),
    "sao-paulo": ("saopaulo", date(2020, 3, 4)),
    "oslo": (None, date(2026, 6, 3)),
    "aachen": (None, date(2026, 6, 3)),
}
"""Each map with its feed, if it has one, and a day that this covers."""
_HOURS = (4, 8)
_PROOF_SECONDS = 5.0
_HEADER = (
    *("City", "Timetable", "Gain, 4 h / 8 h", "Least gain", "On foot", "Rides"),
    *("First route, mean / worst", "Final, mean / worst", "Proved, median / least", "First ever"),
)


class Trial(NamedTuple):
    hours: float
    gain: float
    on_foot: float
    """As a share of the walking day's distance."""
    rides: int
    first_s: float
    final_s: float
    proved: float


def city_with_feed(name: str) -> City:
    city = CityStore().open(reference("data", "osm", f"{name}.osm.pbf"))
    if (key := CITIES[name][0]) is None:
        return city
    feed = read_gtfs(reference("data", "gtfs", f"{key}.zip"), city.bounds)[0]
    return replace(city, feeds=(LazyFeed(key, lambda: feed),))


def days_in(name: str, city: City, count: int) -> list[PlanRequest]:
    """As the window would ask for them."""
    start = datetime.combine(CITIES[name][1], datetime.min.time(), city.zone) + timedelta(hours=9)
    travel, meal = TravelProfile(Mode.TRANSIT), Meal(optional=True)
    return [
        replace(request, start=start, style=Style.BALANCED, travel=travel, meal=meal)
        for hours in _HOURS
        for request in random_days(city, hours, count)
    ]


def _timed(
    planner: Planner, request: PlanRequest, edits: Edits, previous: Itinerary | None
) -> tuple[Itinerary, float, float]:
    began, shown = time.perf_counter(), []
    found = planner.plan(
        request, edits, previous=previous, on_improved=lambda _: shown.append(time.perf_counter())
    )
    return found, shown[0] - began, time.perf_counter() - began


def _row(name: str, count: int) -> tuple[object, ...]:
    city, rng, trials = city_with_feed(name), random.Random(0), []
    requests, planner, walker = days_in(name, city, count), Planner(city), Planner(city)
    walker.plan(requests[0])  # Compiles.
    day, first_ever_s, _ = _timed(planner, requests[0], Edits(), None)
    for number, request in enumerate(requests):
        # Each is an edit of the last: other ends, another popularity, and a later start.
        request = replace(request, start=request.start + timedelta(minutes=25 * (number % count)))
        edited = rng.choice(city.sights[10:200])
        edits = Edits().with_change(edited.id, popularity=city.sights[5].popularity)
        walked = walker.plan(replace(request, travel=TravelProfile()), edits, previous=day)
        day, first_s, final_s = _timed(planner, request, edits, day)
        proof = planner.prove(request, edits, day, seconds=_PROOF_SECONDS)
        assert proof.upper_bound is not None
        assert proof.upper_bound >= walked.score - 1e-6
        rides = sum(part.ride is not None for leg in day.legs for part in leg.segments)
        figures = day.score / walked.score - 1, day.walk_m / walked.walk_m, rides, first_s, final_s
        trials.append(Trial(request.hours, *figures, proof.score / proof.upper_bound))
    _, gain, on_foot, rides, first, final, proved = zip(*trials, strict=True)
    gains = (mean(trial.gain for trial in trials if trial.hours == hours) for hours in _HOURS)
    row = (
        *(name, "feed" if city.feeds else "map", " / ".join(f"{each:.1%}" for each in gains)),
        *(f"{round(min(gain), 6) + 0:.1%}", f"{mean(on_foot):.0%}", f"{mean(rides):.1f}"),
        *(f"{mean(times):.2f} / {max(times):.2f} s" for times in (first, final)),
        *(f"{median(proved):.1%} / {min(proved):.1%}", f"{first_ever_s:.1f} s"),
    )
    print(*row, sep=" | ", flush=True)
    return row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cities", nargs="*", default=CITIES)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--pairs", type=int, default=4, help="of ends, for each length of day")
    args = parser.parse_args()
    rows = [_row(name, args.pairs) for name in args.cities]
    publish("riding", table(_HEADER, rows), write=args.write)


if __name__ == "__main__":
    main()
