"""How well a guidebook's names are matched to sights, and whether a list then shapes the day."""

import argparse
import csv
from collections import Counter
from collections.abc import Iterator
from datetime import datetime

from benchmarks.common import publish, reference, table
from tripplanner.api.edits import review_list
from tripplanner.city.edits import Edits
from tripplanner.city.geo import Bounds, LatLon
from tripplanner.city.kinds import HOTEL_KINDS
from tripplanner.city.model import City
from tripplanner.city.places import Sight
from tripplanner.planning.planner import Planner
from tripplanner.planning.request import PlanRequest
from tripplanner.sources.builder import build_city
from tripplanner.sources.lists.review import Entry
from tripplanner.sources.osm.file import read_osm

CITIES = ("oslo", "porto", "st-petersburg")
_NEAR_M = 100.0
_VERDICTS = ("Right", "Wrong", "Missed, but offered", "Missed")


def _is_at(place: Sight, listed: LatLon) -> bool:
    lats, lons = zip(place.latlon, *(at for ring in place.outline for at in ring), strict=True)
    return Bounds(min(lats), min(lons), max(lats), max(lons)).grown(_NEAR_M).contains(*listed)


def _verdict(entry: Entry, listed: LatLon) -> str:
    """The guidebook's position, which the matcher is not given, is the judge."""
    if entry.ticked and entry.choice:
        return _VERDICTS[0 if _is_at(entry.choice.place, listed) else 1]
    return _VERDICTS[2 if any(_is_at(other.place, listed) for other in entry.others) else 3]


def _rows(key: str, *, verbose: bool) -> Iterator[tuple[object, ...]]:
    data = read_osm(reference("data", "osm", f"{key}.osm.pbf"))
    city = build_city(data, key=key, name=key.replace("-", " ").title())
    path = reference("data", "guidebook", f"{key}.csv")
    with path.open(encoding="utf-8", newline="") as stream:
        listed = [(r["name"], (float(r["lat"]), float(r["lon"]))) for r in csv.DictReader(stream)]
    names = review_list("\n".join(name for name, _ in listed), city, city.sights)[0]
    placed = review_list(path, city, city.sights)[0]
    verdicts = [_verdict(e, at) for e, (_, at) in zip(names.entries, listed, strict=True)]
    for verdict, *entries in (
        zip(verdicts, names.entries, placed.entries, strict=True) if verbose else ()
    ):
        found = (f"{e.outcome.name} {e.choice and e.choice.place.name}" for e in entries)
        print(verdict, entries[0].text, *found, sep=" | ")
    counts, imported = Counter(verdicts), placed.imported(first=True)
    wanted = {*imported.matched, *(place.id for place in imported.edits.own)}
    before, after = (len(wanted & _visited(city, edits)) for edits in (Edits(), imported.edits))
    yield (
        city.name,
        len(listed),
        *(counts[v] for v in _VERDICTS),
        len(imported.matched),
        before,
        after,
    )


def _visited(city: City, edits: Edits) -> set[str]:
    hotel = next(place for place in city.places if place.kind in HOTEL_KINDS)
    start = datetime(2026, 6, 3, 10, tzinfo=city.zone)
    request = PlanRequest(origin=hotel, destination=hotel, start=start, hours=8)
    visits = Planner(city).plan(request, edits).visits
    return {stop.sight.id for stop in visits}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="update docs/benchmarks.md")
    parser.add_argument("--verbose", action="store_true", help="print each match")
    args = parser.parse_args()
    rows = [row for key in CITIES for row in _rows(key, verbose=args.verbose)]
    head = ("City", "Names", *_VERDICTS, "Sights, given positions", "In the day before", "After")
    publish("lists", table(head, rows), write=args.write)


if __name__ == "__main__":
    main()
