"""The timetable router on Porto's buses, against a connection scan, cafein and ferrobus."""

import argparse
import csv
import os
import re
import tempfile
import time
import warnings
import zipfile
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from statistics import median
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from benchmarks.common import publish, reference, table
from tripplanner.city.model import City
from tripplanner.city.places import Place, point_at
from tripplanner.city.streets.router import Router
from tripplanner.city.transit.feed import Feed
from tripplanner.city.travel import TravelProfile
from tripplanner.core.transit.network import NEVER, changes_at_one_stop, network
from tripplanner.core.transit.router import TransitRouter
from tripplanner.job import Job
from tripplanner.planning.transit.stops import Stops
from tripplanner.planning.transit.timetable import Timetable
from tripplanner.sources.gtfs import read_gtfs
from tripplanner.storage.cities import CityStore

_DEPARTURE = datetime(2024, 5, 15, 10, tzinfo=ZoneInfo("Europe/Lisbon"))
_SPAN = int(_DEPARTURE.timestamp()), int((_DEPARTURE + timedelta(hours=20)).timestamp())
_PACE = TravelProfile(walk_kmh=5)
_REPEATS = 3

Matrix = NDArray[np.float64]
"""Seconds from door to door."""


def stop_to_stop(feed: Feed, expected: Path) -> tuple[int, int]:
    """How many of the earliest arrivals are as expected, and how many there are."""
    count, number = len(feed.stops), {stop.id: i for i, stop in enumerate(feed.stops)}
    timetable = Timetable([feed], [np.arange(count, dtype=np.int32)], _SPAN, slack=False)
    router = TransitRouter(network(timetable.services, changes_at_one_stop(count), count))
    rows, arrivals, equal = _rows(expected), {}, 0
    for row in rows:
        source, target = number[row["from_stop"]], number[row["to_stop"]]
        if source not in arrivals:
            access = np.where(np.arange(count) == source, 0, NEVER).astype(np.int32)
            arrivals[source] = np.minimum(access, router.earliest_arrivals(access, 0))
        equal += int(arrivals[source][target]) == int(row["scan_s"])
    return equal, len(rows)


def _ours(city: City, feed: Feed, points: list[Place], *, slack: bool) -> Callable[[], Matrix]:
    job, streets = Job(), Router(city.streets, _PACE)
    stops = Stops(city, [feed], streets, _PACE, job)
    timetable = Timetable([feed], stops.numbers, _SPAN, slack=slack)
    changes = stops.changes if slack else stops.changes._replace(seconds=stops.changes.walked_s)
    router = TransitRouter(network(timetable.services, changes, len(stops.stops)))

    def matrix() -> Matrix:
        access = np.minimum(stops.access(points, job), NEVER).astype(np.int32)
        egress, seconds = stops.egress(points, job), 60 * streets.matrix(points, job)
        for row, walks in zip(seconds, access, strict=True):
            np.minimum(row, (router.earliest_arrivals(walks, 0) + egress).min(axis=1), out=row)
        return seconds

    return matrix


def _cafein(points: list[Place]) -> Callable[[], Matrix]:
    import cafein
    import geopandas

    net = cafein.TransportNetwork.from_gtfs(_feed(), osm_pbf=str(_map()), walking_speed_kmph=5)
    lats, lons = zip(*(point.latlon for point in points), strict=True)
    places = geopandas.points_from_xy(lons, lats)
    frame = geopandas.GeoDataFrame({"id": range(len(points))}, geometry=places, crs=4326)
    when = _DEPARTURE.replace(tzinfo=None)

    def matrix() -> Matrix:
        options = {"walking_speed_kmph": 5, "output_time_units": "seconds"}
        found = cafein.TravelTimeMatrix(net, frame, frame, when, **options)
        seconds = np.full((len(points),) * 2, np.inf)
        seconds[found.from_id, found.to_id] = found.travel_time
        return seconds

    return matrix


def _ferrobus(points: list[Place]) -> Callable[[], Matrix]:
    import ferrobus

    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(_feed()) as packed:
        packed.extractall(folder)
        times = Path(folder, "stop_times.txt")  # It refuses H:MM:SS.
        times.write_bytes(re.sub(rb",(?=\d:\d\d:\d\d)", b",0", times.read_bytes()))
        model = ferrobus.create_transit_model(str(_map()), [folder], _DEPARTURE.date())

    def matrix() -> Matrix:
        doors = [ferrobus.create_transit_point(*point.latlon, model) for point in points]
        found = ferrobus.travel_time_matrix(model, doors, _DEPARTURE.hour * 3600, 8)
        return np.array(found, dtype=np.float64)

    return matrix


def _timed(prepare: Callable[[], Callable[[], Matrix]]) -> tuple[Matrix, float, float]:
    """Median CPU seconds to prepare, and for the matrix. Nothing is kept from run to run."""
    runs = []
    for _ in range(_REPEATS):
        began = time.process_time()
        matrix = prepare()
        ready = time.process_time()
        seconds = matrix()
        runs.append((ready - began, time.process_time() - ready))
    return seconds, *map(median, zip(*runs, strict=True))


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def _feed() -> Path:
    return reference("data", "gtfs", "porto-stcp.zip")


def _map() -> Path:
    return reference("data", "osm", "porto.osm.pbf")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    args = parser.parse_args()
    os.environ["RAYON_NUM_THREADS"] = "1"
    warnings.simplefilter("ignore")
    expected, city = reference("data", "gtfs", "expected"), CityStore().open(_map())
    scanned = expected / "porto_stop_to_stop_20240515_1000.csv"
    equal, pairs = stop_to_stop(read_gtfs(_feed(), None)[0], scanned)
    rows = _rows(expected / "porto_points.csv")
    points = [point_at(float(row["lat"]), float(row["lon"])) for row in rows]
    feed = read_gtfs(_feed(), city.bounds)[0]
    results = {
        "Trip Planner": _timed(partial(_ours, city, feed, points, slack=False)),
        "Trip Planner, with its slack": _timed(partial(_ours, city, feed, points, slack=True)),
        "cafein": _timed(partial(_cafein, points)),
        "ferrobus": _timed(partial(_ferrobus, points)),
    }
    theirs, _, their_s = results["cafein"]
    lines = []
    for name, (seconds, prepare_s, matrix_s) in results.items():
        both = np.isfinite(seconds + theirs) & ~np.eye(len(points), dtype=bool)
        middle, most = np.percentile(np.abs(seconds - theirs)[both], [50, 90])
        speed = f"{matrix_s:.2f} s", f"{matrix_s / their_s:.2f}×"
        lines.append((name, f"{prepare_s:.1f} s", *speed, f"{middle:.0f} s / {most:.0f} s"))
    header = "Router", "Preparing", "100 × 100", "Of cafein's time", "Off cafein, median / 90%"
    exact = f"Stop to stop, {equal:,} of {pairs:,} earliest arrivals equal the connection scan's."
    publish("transit", f"{exact}\n\n{table(header, lines)}", write=args.write)


if __name__ == "__main__":
    main()
