"""A first plan among ten times the sights, in a process of its own: time and peak memory."""

import argparse
import multiprocessing
import random
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.common import ROOT, peak_memory_text, publish, reference, table
from benchmarks.days import random_days
from benchmarks.tiling import tiled_aachen
from tripplanner.city.edits import Edits, own_place
from tripplanner.city.model import City
from tripplanner.core.solve import warm_up
from tripplanner.planning.planner import Planner
from tripplanner.planning.quality import quality_text
from tripplanner.storage.cities import CityStore

_SIGHTS = 5000
_HEADER = ("Map", "Sights", "Hours", "Plan", "Peak memory", "With the proof", "Proved")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    write = parser.parse_args().write
    maps = {
        "Aachen, crowded": reference("data", "osm", "aachen.osm.pbf"),
        "Aachen × 10": tiled_aachen(ROOT / "build" / "tiled"),
    }
    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, spawn, max_tasks_per_child=1) as fresh:
        for path in maps.values():
            fresh.submit(_prepare, path).result()
        rows = [
            (name, *fresh.submit(_measure, path, hours).result())
            for name, path in maps.items()
            for hours in (6, 10)
        ]
    publish("scale", table(_HEADER, rows), write=write)


def _prepare(path: Path) -> None:
    CityStore().open(path)
    warm_up()


def _measure(path: Path, hours: int) -> tuple[object, ...]:
    city = CityStore().open(path)
    request, edits = random_days(city, hours, 1)[0], _crowd(city)
    warm_up()
    planner, began = Planner(city), time.perf_counter()
    day = planner.plan(request, edits)
    plan = f"{time.perf_counter() - began:.1f} s", peak_memory_text()
    day = planner.prove(request, edits, day)
    proof = f"{time.perf_counter() - began:.0f} s, {peak_memory_text()}"
    return f"{len(city.sights) + len(edits.own):,}", hours, *plan, proof, quality_text(day)


def _crowd(city: City) -> Edits:
    """Places to make up the number, each a random sight's twin, up to about 500 m from it."""
    rng = random.Random(0)
    twins = (
        own_place(
            f"Place {number}",
            sight.lat + rng.uniform(-0.003, 0.003),
            sight.lon + rng.uniform(-0.005, 0.005),
            popularity=sight.popularity,
            visit_minutes=sight.visit_minutes,
            opening_hours=sight.opening_hours,
        )
        for number, sight in enumerate(rng.choices(city.sights, k=_SIGHTS - len(city.sights)))
    )
    return Edits(own=tuple(twins))


if __name__ == "__main__":
    main()
