"""Walking distances against Routino's, and what the hours of gates put out of reach."""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from pathlib import Path

import numpy as np

from benchmarks.common import publish, reference, table
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.city.streets.arrays import Floats
from tripplanner.city.streets.lines import steps_m
from tripplanner.city.streets.router import Router
from tripplanner.city.streets.routers import Routers
from tripplanner.city.travel import STREET_MODES, TravelProfile
from tripplanner.job import Job
from tripplanner.planning.day import make_day
from tripplanner.planning.gates import occasion
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.style import Style
from tripplanner.sources.builder import build_city
from tripplanner.sources.osm.file import read_osm

_MAPS = (
    *("aachen", "andorra", "helsinki-wide", "liechtenstein", "malta", "manhattan-lower"),
    *("monaco", "oslo", "porto", "porto-alegre", "sao-paulo", "st-petersburg"),
)
_WALKS = 100
_LEAST_MINUTES, _MOST_MINUTES = 5, 45
_HIGHWAYS = "trunk primary secondary tertiary unclassified residential service track cycleway path"
_PROPERTIES = "paved multilane bridge tunnel footroute bicycleroute"
_NO_PREFERENCES = (
    *(f"--highway-{kind}=100" for kind in (*_HIGHWAYS.split(), "steps")),
    *(f"--property-{name}=50" for name in _PROPERTIES.split()),
    "--highway-ferry=0",
)
_TRACK_POINT = re.compile(r'<trkpt lat="([-\d.]+)" lon="([-\d.]+)"')
_DAYS = (("2027-06-09T09:00", 9), ("2027-01-10T07:00", 16), ("2027-09-18T15:00", 8))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("maps", nargs="*", default=_MAPS)
    parser.add_argument("--write", action="store_true", help="put the figures in the docs")
    args = parser.parse_args()
    if not (shutil.which("planetsplitter") and shutil.which("routino-router")):
        print("Skipped: Routino is not installed (Debian's package routino).", file=sys.stderr)
        return
    rows, everywhere, counts = [], [], []
    for name in args.maps:
        file = reference("data", "osm", f"{name}.osm.pbf")
        city = build_city(read_osm(file), key=name, name=name)
        everywhere.append(_ratios(city, file))
        counts.append(_open_and_shut_out(city))
        rows.append([name, *_figures(everywhere[-1]), *counts[-1]])
    rows.append(["**All**", *_figures(np.concatenate(everywhere)), *np.sum(counts, axis=0)])
    header = [
        *("Map", "Walks", "Median difference", "Median, unsigned", "Middle 80%"),
        *("Open sights", "Shut out"),
    ]
    publish("walking", table(header, rows), write=args.write)


def _figures(ratios: Floats) -> list[object]:
    low, median, high = np.percentile(ratios - 1, [10, 50, 90])
    unsigned = np.median(np.abs(ratios - 1))
    return [len(ratios), f"{median:+.1%}", f"{unsigned:.1%}", f"{low:+.1%} to {high:+.1%}"]


def _ratios(city: City, file: Path) -> Floats:
    """Our length over Routino's, for each walk that both can make."""
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        splitting = ["planetsplitter", f"--dir={folder}", str(file)]
        subprocess.run(splitting, check=True, capture_output=True)
        for ours in islice(_walks(city), _WALKS):
            if len(theirs := _routino_walk(folder, ours)):
                ratios.append(steps_m(ours).sum() / steps_m(theirs).sum())
    return np.array(ratios)


def _walks(city: City) -> Iterator[Floats]:
    """Between random sights, from street to street: the steps to the doors are left out."""
    router = Router(city.streets, TravelProfile())
    minutes = router.matrix(city.sights)
    pairs = np.argwhere(np.triu((minutes >= _LEAST_MINUTES) & (minutes <= _MOST_MINUTES)))
    for a, b in np.random.default_rng(0).permutation(pairs):
        yield router.path(city.sights[a], city.sights[b]).latlon[1:-1]


def _routino_walk(folder: str, ours: Floats) -> Floats:
    """The shortest between the same ends; no points if Routino finds none."""
    command = ["routino-router", f"--dir={folder}", "--profile=foot", "--shortest", "--quiet"]
    command += [*_NO_PREFERENCES, "--output-gpx-track", "--output-stdout"]
    for number, (lat, lon) in enumerate(ours[[0, -1]], 1):
        command += [f"--lat{number}={lat:.7f}", f"--lon{number}={lon:.7f}"]
    track = subprocess.run(command, capture_output=True, text=True).stdout
    return np.array(_TRACK_POINT.findall(track), dtype=np.float64)


def _open_and_shut_out(city: City) -> tuple[int, int]:
    """Over some days in each mode: the sights that fit but for gates, and those that then fail."""
    routers, fitting, shut_out = Routers(city.streets), 0, 0
    for mode in STREET_MODES:
        profile = TravelProfile(mode)
        ungated = Router(city.streets, profile)
        hotel = next(s for s in city.sights if ungated.reaches(s) and not ungated.is_gated(s))
        for start, hours in _DAYS:
            begin = datetime.fromisoformat(start).replace(tzinfo=city.zone)
            request = PlanRequest(
                origin=hotel,
                destination=hotel,
                start=begin,
                hours=hours,
                travel=profile,
                style=Style.PACKED,
            )
            gated = routers.for_trip(profile, occasion(city, request), city.sights, [hotel], Job())
            free, kept = (make_day(city, r, request, Edits(), Job()) for r in (ungated, gated))
            fitting += len(free.candidates)
            shut_out += len(set(free.candidates) - set(kept.candidates))
    return fitting, shut_out


if __name__ == "__main__":
    main()
