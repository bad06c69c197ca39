"""Random days on every reference map: none may crash, arrive late or come to a shut door."""

import argparse
import functools
import random
import sys
import traceback
from collections import Counter
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from pathlib import Path

from benchmarks.common import publish, reference, table
from benchmarks.reference_hours import Question, ask
from tripplanner.city.hours import holidays
from tripplanner.city.model import City
from tripplanner.city.places import Interest
from tripplanner.city.travel import STREET_MODES, TravelProfile
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.planning.itinerary import Itinerary, Stop
from tripplanner.planning.planner import Planner
from tripplanner.planning.request import Meal, PlanRequest, SearchOptions
from tripplanner.planning.style import Style
from tripplanner.sources.builder import build_city
from tripplanner.sources.osm.file import read_osm

_YEAR = [date(2027, 1, 1) + timedelta(n) for n in range(365)]
_COLUMNS = ("Days", "Clocks change", "Holidays", "Refused", "Visits checked", "Meals checked")
_FAULTS = ("Tracebacks", "Late", "Shut doors")
_ROUNDING_SECONDS = 1.01


@functools.cache
def odd_days(city: City) -> tuple[list[date], list[date]]:
    """The days on either side of each change of the clocks, and the holidays."""
    noons = [datetime.combine(day, time(12), city.zone) for day in _YEAR]
    changes = [n.date() for a, b in pairwise(noons) if a.dst() != b.dst() for n in (a, b)]
    region = city.sights[0].region or holidays.country_of(city.timezone)
    return changes, [day for day in _YEAR if holidays.is_public(day, region)]


def random_request(rng: random.Random, city: City, travel: TravelProfile) -> PlanRequest:
    day = rng.choice(rng.choice([*[_YEAR] * 5, *odd_days(city)]) or _YEAR)
    hour = rng.choice([0, 7, 8, 9, 9, 10, 10, 11, 12, 14, 17, 21])
    hours = rng.choice([1.5, 3, 4.25, 6, 6, 8, 10, 16])
    wanted = rng.sample(city.sights[:40], 4)
    must = dict.fromkeys(sight.id for sight in wanted[: rng.choice([0, 0, 1, 2])])
    if rng.random() < 0.2:
        must[wanted[2].id] = time((hour + 1 + int(hours / 2)) % 24, rng.choice([0, 30]))
    meal_hour = rng.choice([12, 12, 18])
    meal = Meal(rng.choice([30, 60]), time(meal_hour), time(meal_hour + rng.choice([1, 2])))
    origin = rng.choice(city.places)
    return PlanRequest(
        origin=origin,
        destination=rng.choice([origin, None, *rng.sample(city.places, 4)]),
        start=datetime.combine(day, time(hour, rng.randrange(60)), city.zone),
        hours=hours,
        buffer_minutes=rng.choice([0, 15, 30]),
        travel=travel,
        must=must,
        skip=frozenset({wanted[3].id}),
        meal=meal if rng.random() < 0.6 else None,
        interests={rng.choice(list(Interest)): rng.choice([0, 1, 2.5])},
        search=SearchOptions(iterations=100, seed=rng.randrange(100)),
        style=list(Style)[day.toordinal() % len(Style)],
    )


def _is_late(request: PlanRequest, day: Itinerary) -> bool:
    """By the day's own times, or by the sum of its parts."""
    last = request.start.timestamp() + 3600 * request.hours - 60 * request.buffer_minutes
    minutes = sum(leg.minutes for leg in day.legs) + sum(v.sight.visit_minutes for v in day.visits)
    if day.meal:
        minutes += round((day.meal.end.timestamp() - day.meal.begin.timestamp()) / 60)
    summed = day.depart.timestamp() + 60 * minutes
    return max(day.arrive.timestamp(), summed) > last + _ROUNDING_SECONDS


def _shut(city: City, visits: list[Stop]) -> list[Stop]:
    """The visits during some part of which the reference calls the sight closed."""
    country = holidays.country_of(city.timezone) or ""
    questions = [
        Question(
            stop.sight.opening_hours or "",
            *stop.sight.latlon,
            stop.sight.region or country,
            stop.begin.timestamp(),
            stop.leave.timestamp(),
        )
        for stop in visits
    ]
    return [
        stop
        for stop, asked, found in zip(visits, questions, ask(questions, city.timezone), strict=True)
        if found is not None
        and sum(part.end - part.begin for part in found)
        < asked.end - asked.begin - _ROUNDING_SECONDS
    ]


def _meal_as_stop(day: Itinerary) -> list[Stop]:
    """If its place has mapped hours."""
    meal = day.meal
    if meal is None or meal.place is None or not meal.place.opening_hours:
        return []
    times = {"arrive": meal.begin, "begin": meal.begin, "leave": meal.end}
    return [Stop(sight=meal.place.as_stop(), visited=True, number=None, **times)]


def _try_days(city: City, count: int, seed: int) -> Counter[str]:
    planner, rng = Planner(city), random.Random(f"{city.key} {seed}")
    modes, tally = STREET_MODES, Counter[str]()
    visits: list[Stop] = []
    meals: list[Stop] = []
    while tally["Days"] + tally["Tracebacks"] < count:
        travel = TravelProfile(modes[tally["Days"] * len(modes) // count])
        request = random_request(rng, city, travel)
        try:
            day = planner.plan(request)
        except (NoPlanError, BadInputError):
            tally["Refused"] += 1
            continue
        except Exception:
            print(request, traceback.format_exc())
            tally["Tracebacks"] += 1
            continue
        tally["Days"] += 1
        for name, days in zip(("Clocks change", "Holidays"), odd_days(city), strict=True):
            tally[name] += request.start.date() in days
        if _is_late(request, day):
            print("Late:", request)
            tally["Late"] += 1
        visits += [stop for stop in day.visits if stop.sight.opening_hours and not stop.outside]
        meals += _meal_as_stop(day)
    for stop in _shut(city, visits + meals):
        print("Shut:", stop.sight.id, repr(stop.sight.opening_hours), stop.begin, stop.leave)
        tally["Shut doors"] += 1
    tally["Visits checked"], tally["Meals checked"] = len(visits), len(meals)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("maps", nargs="*", type=Path, help="default: every reference map")
    parser.add_argument("--days", type=int, default=170, help="planned days on each map")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--write", action="store_true")
    args = parser.parse_args()
    tallies = {}
    for path in args.maps or sorted(reference("data", "osm").glob("*.osm.pbf")):
        key = path.name.removesuffix(".osm.pbf")
        try:
            city = build_city(read_osm(path), key=key, name=key)
        except BadInputError as error:
            print(f"Left out, {key}: {error}", file=sys.stderr)
            continue
        tallies[key] = _try_days(city, args.days, args.seed)
        print(key, dict(tallies[key]), file=sys.stderr, flush=True)
        odd_days.cache_clear()
    total = sum(tallies.values(), Counter[str]())
    row = (len(tallies), *(f"{total[name]:,}" for name in _COLUMNS + _FAULTS))
    publish("random_days", table(("Maps", *_COLUMNS, *_FAULTS), [row]), write=args.write)
    return any(total[name] for name in _FAULTS)


if __name__ == "__main__":
    sys.exit(main())
