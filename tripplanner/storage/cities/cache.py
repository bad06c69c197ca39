"""A built city, saved so that opening it takes no building.

It is only ever read by the code that wrote it, so its layout is free to change.
"""

import functools
import hashlib
import json
import zipfile
from dataclasses import astuple
from datetime import date
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

import tripplanner
from tripplanner.city.addresses.book import AddressBook
from tripplanner.city.basemap import Basemap
from tripplanner.city.geo import Bounds
from tripplanner.city.model import City
from tripplanner.city.places import Eatery, Place, Sight
from tripplanner.city.streets import StreetNetwork
from tripplanner.city.transit.feed import Feed, LazyFeed
from tripplanner.storage import archive
from tripplanner.storage.cities.record import CityInfo

SUFFIX = ".built"

_BUILDERS = (
    *("city/**/*.py", "sources/osm/*.py", "sources/regions/*.py", "sources/builder.py"),
    *("sources/lines/*.py", "storage/feeds/codec.py", "storage/cities/cache.py"),
)


def save(path: Path, info: CityInfo, city: City) -> None:
    fields = {
        "timezone": city.timezone,
        "bounds": astuple(city.bounds),
        "data_date": city.data_date and city.data_date.isoformat(),
        "sights": [_fields(sight) for sight in city.sights],
        "places": [_fields(place) for place in city.places],
        "eateries": [_fields(place) for place in city.eateries],
        "map_lines": city.map_lines and city.map_lines.key,
    }
    members = {
        "stamp.json": archive.json_bytes({"source": _source(info), "code": _code_digest()}),
        "city.json": archive.json_bytes(fields),
    }
    for part, arrays in (
        ("streets", city.streets.to_arrays()),
        ("basemap", city.basemap.to_arrays()),
        ("addresses", city.addresses.arrays if city.addresses else {}),
    ):
        members |= {f"{part}/{name}": archive.array_bytes(array) for name, array in arrays.items()}
    if city.map_lines is not None:
        from tripplanner.storage.feeds.codec import feed_bytes

        members["map_lines"] = feed_bytes(city.map_lines.feed)
    archive.write(path, members, compress=False)


def load(path: Path, info: CityInfo) -> City | None:
    """None if the cache is missing or damaged, or was built from other data or by other code."""
    try:
        with zipfile.ZipFile(path) as stored:
            stamp = json.loads(stored.read("stamp.json"))
            if stamp["source"] != _source(info) or _code_digest() not in (None, stamp["code"]):
                return None
            return _city(stored, info)
    except archive.DAMAGE:
        return None


def _city(stored: zipfile.ZipFile, info: CityInfo) -> City:
    fields = json.loads(stored.read("city.json"))
    addresses = _arrays(stored, "addresses/")
    return City(
        key=info.key,
        name=info.name,
        timezone=fields["timezone"],
        bounds=Bounds(*fields["bounds"]),
        data_date=fields["data_date"] and date.fromisoformat(fields["data_date"]),
        sights=tuple(Sight(**_with_tuples(sight)) for sight in fields["sights"]),
        places=tuple(
            (Sight if "popularity" in place else Place)(**_with_tuples(place))
            for place in fields["places"]
        ),
        streets=StreetNetwork.from_arrays(_arrays(stored, "streets/")),
        basemap=Basemap.from_arrays(_arrays(stored, "basemap/")),
        eateries=tuple(
            Eatery(**_with_tuples(place | {"cuisine": tuple(place["cuisine"])}))
            for place in fields["eateries"]
        ),
        addresses=AddressBook(addresses) if addresses else None,
        map_lines=fields["map_lines"]
        and LazyFeed(fields["map_lines"], functools.partial(_feed, stored.read("map_lines"))),
    )


def _feed(content: bytes) -> Feed:
    from tripplanner.storage.feeds.codec import feed_from_bytes

    return feed_from_bytes(content)


def _fields(place: Place) -> dict[str, Any]:
    return {name: getattr(place, name) for name in place.__dataclass_fields__}


def _with_tuples(fields: dict[str, Any]) -> dict[str, Any]:
    return fields | {
        "entrances": tuple(map(tuple, fields["entrances"])),
        "outline": tuple(tuple(map(tuple, ring)) for ring in fields["outline"]),
        "merged_ids": tuple(fields["merged_ids"]),
    }


def _arrays(stored: zipfile.ZipFile, prefix: str) -> dict[str, NDArray[Any]]:
    names = (name for name in stored.namelist() if name.startswith(prefix))
    return {name.removeprefix(prefix): archive.read_array(stored, name) for name in names}


def _source(info: CityInfo) -> list[object]:
    area = info.area and list(astuple(info.area))
    return [tripplanner.__version__, info.digest, area, info.version]


@functools.cache
def _code_digest() -> str | None:
    """Of the builders' source. A frozen program has none, and goes by its version alone."""
    package = Path(tripplanner.__file__).parent
    if not (package / _BUILDERS[-1]).is_file():
        return None
    digest = hashlib.sha256()
    for file in sorted(file for pattern in _BUILDERS for file in package.glob(pattern)):
        digest.update(file.read_bytes())
    return digest.hexdigest()
