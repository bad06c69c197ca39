"""Lines as estimated from the map, held against the real timetables of the same cities."""

import argparse
import time
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from benchmarks.common import publish, reference, table
from benchmarks.raw_feed import RawFeed, metres
from tripplanner.city.transit.feed import Feed, Pattern
from tripplanner.sources.builder import build_city
from tripplanner.sources.lines.build import estimate_lines
from tripplanner.sources.osm.file import read_osm

_CITIES = {
    "helsinki-wide": ("helsinki-hsl",),
    "porto": ("porto-stcp", "porto-metro"),
    "monaco": ("monaco",),
    "manhattan-lower": ("nyc-subway",),
    "sao-paulo": ("saopaulo",),
    "porto-alegre": ("poa-eptc",),
}
_TIMES_S = np.arange(5 * 3600, 24 * 3600, 7 * 60)
_SAME_STOP_M = {"metro": 150, "rail": 150}
_NEAR_M = 60
_LEAST_RIDE_S = 180
_GRACE_S = 60
"""Timetables are in whole minutes."""
_HEADER = (
    *("Map", "Vehicle", "Rides", "Run time, estimated ÷ real", "Run too short"),
    *("Headway ÷ real gap", "Wait too short", "Arrives later than told"),
)


class Comparison(NamedTuple):
    """Of one ride, by the time at which someone comes to the stop."""

    run_s: float
    real_run_s: float
    headway_s: np.ndarray
    real_gap_s: np.ndarray
    real_wait_s: np.ndarray


def _last_days(raw: RawFeed) -> list[date]:
    """The last regular Tuesday, Saturday and Sunday."""
    return list({d.weekday(): d for d in raw.regular_days if d.weekday() in (1, 5, 6)}.values())


def _real_lines(raw: RawFeed, day: date) -> dict[str, dict[tuple[str, ...], list[np.ndarray]]]:
    """By line and by its stops, the times of each vehicle."""
    lines: dict[str, dict[tuple[str, ...], list[np.ndarray]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for id, trip in raw.trips.items():
        if (calls := raw.calls.get(id)) and raw.runs(trip["service_id"], day):
            times_s = np.array([call.depart_s for call in calls], float)
            starts = [s for f in raw.frequencies.get(id, ()) for s in range(*f[:3])] or times_s[:1]
            name = raw.routes[trip["route_id"]]["route_short_name"]
            lines[name][tuple(c.stop for c in calls)] += [times_s - times_s[0] + s for s in starts]
    return lines


def _headways_s(feed: Feed, pattern: Pattern, call: int, day: date) -> np.ndarray:
    """At each of the times; NaN where no ride is offered."""
    headways_s = np.full(len(_TIMES_S), np.nan)
    for row in np.flatnonzero(feed.calendar.running(day)[pattern.services]):
        first_s, begin_s = pattern.depart_s[row, [0, call]]
        end_s = pattern.until_s[row] + begin_s - first_s
        headways_s[(begin_s <= _TIMES_S) & (end_s > _TIMES_S)] = pattern.headway_s[row]
    return headways_s


def _compared(feed: Feed, raw: RawFeed, day: date) -> Iterator[tuple[str, Comparison]]:
    """Each ride that the feed has too: on a line of that name, between stops at those spots."""
    real = _real_lines(raw, day)
    for pattern in feed.patterns:
        line, variants = feed.lines[pattern.line], []
        names = [line.name, *(feed.lines[other].name for other in pattern.other_lines)]
        if not all(name in real for name in names):
            continue
        for stops, vehicles in (variant for name in names for variant in real[name].items()):
            near: dict[int, int] = {}
            for call, stop in enumerate(pattern.stops):
                apart_m = [metres(feed.stops[stop].latlon, raw.position(id)) for id in stops]
                if min(apart_m) < _SAME_STOP_M.get(line.kind, _NEAR_M):
                    near[call] = int(np.argmin(apart_m))
            variants.append((near, np.array(vehicles)))
        for on, off in combinations(range(len(pattern.stops)), 2):
            run_s = pattern.arrive_s[0, off] - pattern.depart_s[0, on]
            rides = [
                times_s[:, [near[on], near[off]]]
                for near, times_s in variants
                # A count of stops that differs much is the other way round a loop.
                if on in near and off in near and 0 < near[off] - near[on] <= off - on + 2
            ]
            if not rides or run_s < _LEAST_RIDE_S:
                continue
            departs_s, arrives_s = np.unique(np.concatenate(rides), axis=0).T
            headways_s = _headways_s(feed, pattern, on, day)
            offered = _TIMES_S[~np.isnan(headways_s)]
            edges_s = np.concatenate([[-np.inf], departs_s, [np.inf]])
            following = np.searchsorted(edges_s, offered)
            gaps_s = np.array([b - a for a, b in pairwise(edges_s)])[following - 1]
            real_s, waits_s = float(np.median(arrives_s - departs_s)), edges_s[following] - offered
            if len(offered) and real_s > 0:
                headways_s = headways_s[~np.isnan(headways_s)]
                kind = f"{line.kind}, any of several" if pattern.other_lines else line.kind
                yield kind, Comparison(run_s, real_s, headways_s, gaps_s, waits_s)


def _figures(rides: list[Comparison]) -> tuple[str, ...]:
    run_s, real_s = np.array([(ride.run_s, ride.real_run_s) for ride in rides]).T
    headway_s, gap_s, wait_s = np.hstack(
        [(r.headway_s, r.real_gap_s, r.real_wait_s) for r in rides]
    )
    spare_s = np.repeat(run_s - real_s, [len(ride.headway_s) for ride in rides])
    return (
        f"{len(rides):,}",
        f"{np.median(run_s / real_s):.2f}",
        f"{np.mean(run_s + _GRACE_S < real_s):.0%}",
        f"{np.median(headway_s / gap_s):.2f}",
        f"{np.mean(headway_s + _GRACE_S < wait_s):.0%}",
        f"{np.mean(headway_s + spare_s + _GRACE_S < wait_s):.0%}",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    args = parser.parse_args()
    rows, everything, shares, bare = [], [], [], []
    for key, names in _CITIES.items():
        began = time.process_time()
        data = read_osm(reference("data", "osm", f"{key}.osm.pbf"))
        city = build_city(data, key=key, name=key)
        built = time.process_time()
        feed = estimate_lines(data, city.timezone)
        shares.append((time.process_time() - built) / (built - began))
        if feed is None:
            bare.append(key)
            continue
        by_kind = defaultdict(list)
        for name in names:
            raw = RawFeed(reference("data", "gtfs", f"{name}.zip"))
            for day in _last_days(raw):
                for kind, ride in _compared(feed, raw, day):
                    by_kind[kind].append(ride)
                    everything.append(ride)
        rows += [(key, kind, *_figures(rides)) for kind, rides in sorted(by_kind.items())]
    figures = table(_HEADER, [*rows, ("All", "", *_figures(everything))])
    notes = f"Estimating takes at most {max(shares):.0%} of a map's import."
    if bare:
        notes += f" No routes are on the maps of {' and '.join(bare)}."
    publish("map_lines", f"{figures}\n\n{notes}", write=args.write)


if __name__ == "__main__":
    main()
