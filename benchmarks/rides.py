"""Random days that ride, planned through the library and replayed against the raw feeds."""

import argparse
import functools
import random
import sys
import traceback
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

import tripplanner
from benchmarks.common import publish, reference, table
from benchmarks.raw_feed import RawFeed, metres
from benchmarks.ride_checker import Terms, faults_of, rides_of
from benchmarks.ride_replay import Json

CASES = (
    ("porto", "porto-stcp"),
    ("porto", "porto-metro"),
    ("porto", "porto-stcp", "porto-metro"),
    ("monaco", "monaco"),
    ("helsinki-wide", "helsinki-hsl"),
    ("porto-alegre", "poa-eptc"),
    ("sao-paulo", "saopaulo"),
    ("manhattan-lower", "nyc-subway"),
    ("oslo",),
)
"""A map and its feeds. Oslo's airport coaches carry nobody within the town, so are no case."""

_COLUMNS = ("Days", "Refused", "Days that ride", "Rides", "Estimated", "Changes", "Fallbacks")
_MORE = ("Past midnight", "Clocks change", "Faults")
_ANY_DAY = date(2027, 1, 1)
_MOST_REFUSALS = 10
"""For each day that is asked for."""


class Day(NamedTuple):
    ends: tuple[str, str]
    options: dict[str, Any]

    def __str__(self) -> str:
        options = ", ".join(f"{key}={value!r}" for key, value in self.options.items())
        return f"plan_trip(city, {self.ends[0]!r}, {self.ends[1]!r}, {options})"


@functools.lru_cache(maxsize=2)
def raw_feed(name: str) -> RawFeed:
    return RawFeed(reference("data", "gtfs", f"{name}.zip"))


def _clocks_change(day: date, zone: ZoneInfo) -> bool:
    noons = (datetime.combine(day - timedelta(back), time(12), zone) for back in (0, 1))
    return len({noon.utcoffset() for noon in noons}) > 1


def _start(rng: random.Random, feeds: Sequence[RawFeed], zone: ZoneInfo) -> datetime:
    hour = rng.choice([0, 4, 5, 6, 8, 9, 9, 10, 10, 11, 13, 15, 17, 19, 21, 22, 23])
    day, luck = _ANY_DAY + timedelta(rng.randrange(365)), rng.random()
    if feeds and luck < 0.85:
        days = rng.choice(feeds).regular_days
        day = rng.choice(days)
        changes = [day for day in days if _clocks_change(day, zone)]
        if luck < 0.15 and changes:
            back, hour = rng.choice([(1, 22), (1, 23), (0, 4), (0, 6), (0, 9)])
            day = rng.choice(changes) - timedelta(back)
        elif luck > 0.77:
            day = rng.choice([days[0] - timedelta(1), days[0], days[-1], days[-1] + timedelta(1)])
    return datetime.combine(day, time(hour, rng.randrange(60)))


def random_day(rng: random.Random, city: tripplanner.OpenCity, feeds: Sequence[RawFeed]) -> Day:
    sights = city.sights
    here, *others = rng.sample(sights, 4)
    far = max(others, key=lambda sight: metres(here.latlon, sight.latlon))
    options: dict[str, Any] = {
        "start": _start(rng, feeds, ZoneInfo(city.timezone)).isoformat(timespec="minutes"),
        "hours": rng.choice([1.5, 2, 3, 4, 4, 6, 8]),
        "mode": "transit",
        "gtfs": [str(feed.path) for feed in feeds],
        "style": rng.choice(["relaxed", "balanced", "packed"]),
        "buffer": rng.choice([0, 5, 15, 15, 30]),
        "iterations": 100,
        "seed": rng.randrange(100),
        "proof_seconds": 0,
    }
    sometimes = {
        "meal": (0.35, rng.choice([30, 60])),
        "must": (0.3, [sight.id for sight in rng.sample(sights[:25], rng.choice([1, 1, 2]))]),
        "max_walk": (0.5, rng.choice([1, 1.5, 2, 3, 5])),
        "pace": (0.6, rng.choice([2, 2.5, 3, 5.5])),
        "step_free": (0.15, True),
    }
    options |= {key: value for key, (share, value) in sometimes.items() if rng.random() < share}
    ends = [f"{sight.lat:.5f},{sight.lon:.5f}" for sight in (here, rng.choice([here, far, far]))]
    return Day((ends[0], ends[1]), options)


def terms_of(day: Day, plan: Json, city: tripplanner.OpenCity) -> Terms:
    options = day.options
    start = datetime.fromisoformat(options["start"]).replace(tzinfo=ZoneInfo(city.timezone))
    visited = {stop["id"] for stop in plan["stops"]}
    return Terms(
        start=start.timestamp(),
        deadline=start.timestamp() + 3600 * options["hours"],
        buffer_minutes=options["buffer"],
        pace_kmh=options.get("pace", Terms.pace_kmh),
        max_walk_km=options.get("max_walk"),
        step_free=options.get("step_free", False),
        must=options.get("must", ()),
        reach_m={
            sight.id: max(metres(sight.latlon, point) for point in points)
            for sight in city.sights
            if sight.id in visited
            and (points := [*sight.entrances, *(p for ring in sight.outline for p in ring)])
        },
    )


def planned_days(
    city: tripplanner.OpenCity, feeds: Sequence[RawFeed], count: int, seed: str
) -> Iterator[tuple[Day, Json | Exception]]:
    """Until so many are planned. A day that fails comes with its error."""
    rng, left = random.Random(seed), count
    for _ in range(count * _MOST_REFUSALS):
        day = random_day(rng, city, feeds)
        try:
            plan = tripplanner.plan_trip(city, *day.ends, **day.options).to_dict()
        except Exception as error:
            yield day, error
            continue
        yield day, plan
        left -= 1
        if not left:
            return


def _counts(plan: Json, zone: ZoneInfo) -> dict[str, int]:
    legs = [rides_of(leg["segments"]) for leg in plan["legs"]]
    rides = [ride for leg in legs for ride in leg]
    times = [datetime.fromisoformat(ride["depart"]) for ride in rides]
    return {
        "Days": 1,
        "Days that ride": int(bool(rides)),
        "Rides": len(rides),
        "Estimated": sum(ride["estimated"] for ride in rides),
        "Changes": sum(1 for leg in legs for _ in pairwise(leg)),
        "Fallbacks": int(bool(plan.get("fallback"))),
        "Past midnight": sum(moment.hour < 4 for moment in times),
        "Clocks change": sum(_clocks_change(moment.date(), zone) for moment in times),
    }


def _try_days(case: Sequence[str], count: int, seed: int) -> Counter[str]:
    city = tripplanner.open_city(reference("data", "osm", f"{case[0]}.osm.pbf"))
    feeds, tally = [raw_feed(name) for name in case[1:]], Counter[str]()
    for day, plan in planned_days(city, feeds, count, f"{' '.join(case)} {seed}"):
        # The middle of a bridge, taken for an end, may lie beyond the map's edge.
        beyond = isinstance(plan, Exception) and "is outside the map" in str(plan)[:100]
        if isinstance(plan, tripplanner.NoPlanError) or beyond:
            tally["Refused"] += 1
            continue
        if isinstance(plan, Exception):
            faults = ["".join(traceback.format_exception(plan, limit=-3))]
        else:
            tally.update(_counts(plan, ZoneInfo(city.timezone)))
            faults = [": ".join(f) for f in faults_of(plan, feeds, terms_of(day, plan, city))]
        if faults:
            print(f"{case[0]}: {day}", *faults, sep="\n    ", flush=True)
            tally["Faults"] += len(faults)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("maps", nargs="*", help="default: every map that has a feed")
    parser.add_argument("--days", type=int, default=500, help="planned days in all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--write", action="store_true")
    args = parser.parse_args()
    cases = [case for case in CASES if not args.maps or case[0] in args.maps]
    tallies = {}
    for case in cases:
        name = f"{case[0]}: {', '.join(case[1:]) or 'no feed'}"
        tallies[name] = _try_days(case, -(-args.days // len(cases)), args.seed)
        print(name, dict(tallies[name]), file=sys.stderr, flush=True)
    tallies["All"] = sum(tallies.values(), Counter[str]())
    rows = [(name, *(tally[key] for key in _COLUMNS + _MORE)) for name, tally in tallies.items()]
    publish("rides", table(("Map and feeds", *_COLUMNS, *_MORE), rows), write=args.write)
    return bool(tallies["All"]["Faults"])


if __name__ == "__main__":
    sys.exit(main())
