"""Importing Porto's timetable, and ten times that feed: time and peak memory."""

import argparse
import csv
import io
import multiprocessing
import os
import tempfile
import time
import zipfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.common import ROOT, peak_memory_text, publish, reference, table
from tripplanner.api.feeds import CityFeeds
from tripplanner.city.geo import Bounds

_PORTO = Bounds(41.05, -8.75, 41.3, -8.4)  # The whole network, so that nothing is cut away.
_COPIES = 10
_IDS = ("stop_id", "from_stop_id", "to_stop_id", "route_id", "trip_id", "shape_id")
_HEADER = ("Feed", "Stop times", "Stops kept", "Import", "× Porto", "Peak memory", "× `csv`")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--repeats", type=int, default=1)
    args = parser.parse_args()
    porto = reference("data", "gtfs", "porto-stcp.zip")
    feeds = {
        "Porto": porto,
        "Ten times, in the city": _multiplied(porto, "city", 0),
        "Ten times, as a country": _multiplied(porto, "country", 1),
    }
    rows, porto_s = [], None
    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, spawn, max_tasks_per_child=1) as fresh:
        for name, path in feeds.items():
            runs = [fresh.submit(_measure, path).result() for _ in range(args.repeats)]
            seconds, stops, peak, count, _ = min(runs)
            porto_s = porto_s or seconds
            sizes = f"{count:,}", f"{stops:,}"
            times = f"{seconds:.1f} s", f"{seconds / porto_s:.1f}"
            rows.append((name, *sizes, *times, peak, f"{seconds / min(r[-1] for r in runs):.1f}"))
    publish("feeds", table(_HEADER, rows), write=args.write)


def _measure(path: Path) -> tuple[float, int, str, int, float]:
    with tempfile.TemporaryDirectory() as home:
        os.environ["TRIPPLANNER_HOME"] = home
        began = time.process_time()
        info = CityFeeds("porto", "Porto", _PORTO).add(path).info
        seconds, peak = time.process_time() - began, peak_memory_text()
    began = time.process_time()
    with zipfile.ZipFile(path) as packed:
        counts = {name: sum(1 for _ in _rows(packed, name)) for name in packed.namelist()}
    return seconds, info.stops, peak, counts["stop_times.txt"] - 1, time.process_time() - began


def _rows(packed: zipfile.ZipFile, name: str) -> Iterator[list[str]]:
    return csv.reader(io.TextIOWrapper(packed.open(name), "utf-8-sig", newline=""))


def _multiplied(source: Path, name: str, degrees_apart: float) -> Path:
    path = ROOT / "build" / "feeds" / f"{source.stem}-{name}.zip"
    if path.exists():
        return path
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".part")
    with zipfile.ZipFile(source) as one, zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as many:
        for member in one.namelist():
            header, *rows = filter(None, _rows(one, member))
            with io.TextIOWrapper(many.open(member, "w"), "utf-8", newline="") as stream:
                writer = csv.writer(stream)
                writer.writerow(header)
                for copy in range(_COPIES if set(header) & set(_IDS) else 1):
                    writer.writerows(_copied(header, rows, copy, copy * degrees_apart))
    return draft.replace(path)


def _copied(
    header: list[str], rows: list[list[str]], copy: int, degrees_east: float
) -> Iterator[list[str]]:
    ids = [place for place, name in enumerate(header) if name in _IDS]
    longitudes = [place for place, name in enumerate(header) if name.endswith("_lon")]
    for row in map(list, rows):
        for place in ids:
            row[place] = row[place] and f"{copy}{row[place]}"
        for place in longitudes:
            row[place] = f"{float(row[place]) + degrees_east:.6f}"
        yield row


if __name__ == "__main__":
    main()
