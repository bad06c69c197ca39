"""The search for places: real addresses in several orders, and each keystroke in a large city."""

import argparse
import random
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import osmium

from benchmarks.common import ROOT, publish, reference, table
from benchmarks.tiling import tiled_aachen
from tripplanner.city.addresses.book import AddressBook, Spot, Street
from tripplanner.city.geo import LatLon, distance_m
from tripplanner.city.lookup.address_index import AddressIndex
from tripplanner.city.lookup.folding import fold
from tripplanner.city.lookup.search import Search
from tripplanner.city.sights.extract import extract_eateries, extract_places, extract_sights
from tripplanner.errors import BadInputError
from tripplanner.sources.osm.addresses import extract_addresses
from tripplanner.sources.osm.file import read_osm

_MAPS = (
    *("porto", "aachen", "oslo", "helsinki-wide", "liechtenstein", "monaco", "andorra", "malta"),
    *("manhattan-lower", "sao-paulo", "porto-alegre", "st-petersburg"),
)
_ORDERS = (
    "{street} {number}",
    "{number} {street}",
    "{street}, {number}",
    "{street} {number}, {postcode} {town}",
    "{number} {street}, {town} {postcode}",
    "{postcode} {town}, {street} {number}",
    "{plain} {number} {town}",
)
_OUTCOMES = ("Taken, right", "Listed", "Marked as a guess", "Not found", "Taken, wrong")
_SAMPLE, _TYPED = 100, 20
_SAME_HOUSE_M = 50.0
_LISTED = 30


class House(NamedTuple):
    street: str
    number: str
    postcode: str
    town: str
    at: LatLon

    def written(self, order: str) -> str:
        return " ".join(order.format(**self._asdict(), plain=fold(self.street)).split()).strip(", ")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    write = parser.parse_args().write
    paths = {name: reference("data", "osm", f"{name}.osm.pbf") for name in _MAPS}
    rows = []
    for name, path in paths.items():
        houses = houses_in(path)
        counts = Counter(outcome for outcome, _ in outcomes(search_in(path), houses))
        rows.append((name, counts.total(), *map(counts.__getitem__, _OUTCOMES), _guessing(houses)))
    columns = ("Map", "Texts", *_OUTCOMES, "A guess is off by")
    publish("addresses", table(columns, rows), write=write)
    maps = {"Aachen": paths["aachen"], "Aachen × 10": tiled_aachen(ROOT / "build" / "tiled")}
    header = ("Map", "Houses", "Indexing", "Keystrokes", "Median", "99th percentile", "Slowest")
    speeds = [(name, *_speed(path)) for name, path in maps.items()]
    publish("keystrokes", table(header, speeds), write=write)


def search_in(path: Path) -> Search:
    data = read_osm(path)
    places = (*extract_places(data), *extract_sights(data, None))
    town = path.name.partition(".")[0]
    return Search(places, data.bounds, town, extract_addresses(data), extract_eateries(data))


def houses_in(path: Path) -> list[House]:
    """As libosmium reads them, so that the answers owe nothing to our own reader."""
    houses = []
    numbered = osmium.filter.KeyFilter("addr:housenumber")
    for element in osmium.FileProcessor(path).with_locations().with_filter(numbered):
        if isinstance(element, osmium.osm.Node):
            corners = [element.location]
        else:
            ways = isinstance(element, osmium.osm.Way)
            corners = [node.location for node in element.nodes] if ways else []  # type: ignore[union-attr]
        points = [(corner.lat, corner.lon) for corner in corners if corner.valid()]
        street, number, postcode, town = (
            element.tags.get(f"addr:{key}") or ""
            for key in ("street", "housenumber", "postcode", "city")
        )
        if points and street and number[:1].isdigit():
            lat, lon = (np.min(points, axis=0) + np.max(points, axis=0)) / 2
            houses.append(House(street, number, postcode, town, (float(lat), float(lon))))
    return houses


def outcomes(search: Search, houses: list[House]) -> Iterator[tuple[str, str]]:
    """For each text, what came of it. A house may be mapped twice, and either is right."""
    twins = defaultdict(list)
    for house in houses:
        twins[house.street, house.number].append(house.at)
    for house in random.Random(0).sample(houses, min(_SAMPLE, len(houses))):
        for text in dict.fromkeys(map(house.written, _ORDERS)):
            yield _outcome(search, text, twins[house.street, house.number]), text


def _outcome(search: Search, text: str, right: list[LatLon]) -> str:
    def is_right(at: LatLon) -> bool:
        return any(distance_m(at, each) <= _SAME_HOUSE_M for each in right)

    try:
        hit = search.resolve(text, prefer="hotel")
    except BadInputError:
        hits, _ = search.suggest(text, prefer="hotel")
        return "Listed" if any(is_right(hit.place.latlon) for hit in hits) else "Not found"
    if hit.guess:
        return "Marked as a guess"
    return "Taken, right" if is_right(hit.place.latlon) else "Taken, wrong"


def _guessing(houses: list[House]) -> str:
    """The median and the 90th percentile, with one house at a time taken off the map."""
    errors = []
    for house in random.Random(0).sample(houses, min(_SAMPLE, len(houses))):
        others = [each for each in houses if each.street == house.street]
        spots = [Spot(h.number, *h.at, "", "") for h in others if h.number != house.number]
        if spots:
            book = AddressBook.of([(Street(house.street, "street", {}), spots)], "")
            hits = AddressIndex(book, "").find(house.written(_ORDERS[0])).hits
            errors += [distance_m(hit.place.latlon, house.at) for hit in hits[:1] if hit.guess]
    return "{:.0f} m, {:.0f} m".format(*np.percentile(errors, (50, 90))) if errors else ""


def _speed(path: Path) -> tuple[str, ...]:
    """Addresses, the names of hotels and sights, and both with a typo, letter by letter."""
    search, houses, rng = search_in(path), houses_in(path), random.Random(0)
    began = time.process_time()
    search.warm_up()
    indexing = time.process_time() - began
    texts = [house.written(rng.choice(_ORDERS)) for house in rng.sample(houses, _TYPED)]
    known, _ = search.suggest("", prefer="hotel", limit=len(houses))
    texts += [hit.place.name for hit in rng.sample(known, _TYPED)]
    texts += [text[:3] + text[4:] for text in texts[::2]]
    seconds = []
    for typed in (text[:end] for text in texts for end in range(1, len(text) + 1)):
        began = time.process_time()
        search.suggest(typed, prefer="hotel", limit=_LISTED)
        seconds.append(time.process_time() - began)
    times = (f"{each * 1000:.0f} ms" for each in np.percentile(seconds, (50, 99, 100)))
    return f"{len(houses):,}", f"{indexing:.1f} s", f"{len(seconds):,}", *times


if __name__ == "__main__":
    main()
