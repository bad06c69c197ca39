"""The `cities` command: list, add, download, update, delete and refine stored cities."""

from __future__ import annotations

import argparse
import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tripplanner.api.cities import Cities, CityInfo, Via, rated_sights
from tripplanner.cli.console import logging_job, say, say_json, warn
from tripplanner.cli.values import kilometres
from tripplanner.errors import BadInputError, ServiceError

if TYPE_CHECKING:
    from tripplanner.city.geo import Area

_CITY_HELP = "a stored city's name or key"
_PLACE_HELP = 'a town such as Munich or "Portland, Maine", or lat,lon'


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("cities", help="list, add, download, update or delete cities")
    parser.set_defaults(run=_list, json=False)
    actions = parser.add_subparsers(metavar="ACTION")

    listing = actions.add_parser("list", help="show the stored cities")
    listing.add_argument("--json", action="store_true", help="print JSON")

    add = actions.add_parser("add", help="store a map file, or a part of it")
    add.add_argument("file", type=Path, help="an .osm.pbf, .osm, .osm.gz or .osm.bz2 file")
    add.add_argument("--centre", "--center", metavar="PLACE", help=_PLACE_HELP)
    add.set_defaults(run=_add)

    download = actions.add_parser("download", help="download a city from an Overpass server")
    download.add_argument("centre", metavar="PLACE", help=_PLACE_HELP)
    download.add_argument(
        "--look-up",
        action="store_true",
        help="look PLACE up online, as for a village or a quarter; its boundary gives the radius",
    )
    download.add_argument(
        "--nominatim-url", metavar="URL", help="instead of the one in the settings"
    )
    download.set_defaults(run=_download)

    update = actions.add_parser("update", help="fetch or read a city's map again; edits stay")
    update.add_argument("city", help=_CITY_HELP)
    update.add_argument("--file", type=Path, help="take the new map from this file")
    update.set_defaults(run=_update)

    delete = actions.add_parser("delete", help="remove a city's map")
    delete.add_argument("city", help=_CITY_HELP)
    delete.set_defaults(run=_delete)

    refine = actions.add_parser("refine", help="refine popularity with Wikidata's sitelink counts")
    refine.add_argument("city", nargs="?", help=f"{_CITY_HELP} (default: the bundled Helsinki)")
    refine.add_argument("--wikidata-url", metavar="URL", help="instead of the one in the settings")
    refine.add_argument("--contact", help="your e-mail or web address, which Wikidata asks for")
    refine.set_defaults(run=_refine)

    for action in add, download:
        action.add_argument("--radius", type=kilometres, metavar="KM", help="default 3, at most 25")
        action.add_argument("--name", help="what to call the city")
    for action in download, update:
        action.add_argument(
            "--overpass-url", metavar="URL", help="instead of the one in the settings"
        )
        action.add_argument(
            "--slice", action="store_true", help="download from SliceOSM, as when Overpass is busy"
        )
        action.add_argument("--slice-url", metavar="URL", help="the same, from another server")


def _list(args: argparse.Namespace) -> int:
    infos = Cities().list()
    if args.json:
        say_json([_as_json(info) for info in infos])
        return 0
    rows = [("Key", "Data from", "Size", "Name")] + [
        (info.key, str(info.data_date or "unknown"), f"{info.size_bytes / 1e6:.1f} MB", info.name)
        for info in infos
    ]
    for key, day, size, name in rows:
        say(f"{key:<12}  {day:<10}  {size:>8}  {name}")
    for info in infos:
        if info.problem:
            warn(info.problem)
        elif info.update_offer:
            warn(f"{info.update_offer} Run: tripplanner cities update {info.key}")
    return 0


def _add(args: argparse.Namespace) -> int:
    from tripplanner.sources.osm.limits import TooBigError

    if args.centre is None and args.radius is not None:
        raise BadInputError("--radius needs --centre: a town's name, or lat,lon.")
    area, name = (None, args.name) if args.centre is None else _area_and_name(args)
    try:
        info = Cities().add(args.file, area=area, name=name, job=logging_job())
    except TooBigError as error:
        options = f"--centre PLACE --radius {error.radius_km:g}"
        raise BadInputError(f"{error} The options for that are {options}.") from error
    return _announce("Stored", info)


def _download(args: argparse.Namespace) -> int:
    from tripplanner.api.towns import UnknownTownError, area_found_online

    if args.look_up:
        area, name = area_found_online(
            args.centre, args.radius, warn, endpoint=args.nominatim_url, job=logging_job()
        )
        name = args.name or name
    else:
        try:
            area, name = _area_and_name(args)
        except UnknownTownError as error:
            raise BadInputError(f"{error} To look it up online, add --look-up.") from error
    via, endpoint = _server(args)
    with _naming_the_other_server(via):
        info = Cities().download(
            area, endpoint=endpoint, name=name, job=logging_job(), via=via or Via.OVERPASS
        )
    return _announce("Stored", info)


def _update(args: argparse.Namespace) -> int:
    via, endpoint = _server(args)
    with _naming_the_other_server(via):
        info = Cities().update(
            args.city, endpoint=endpoint, file=args.file, job=logging_job(), via=via
        )
    return _announce("Updated", info)


def _server(args: argparse.Namespace) -> tuple[Via | None, str | None]:
    sliced = args.slice or args.slice_url
    return (Via.SLICE, args.slice_url) if sliced else (None, args.overpass_url)


@contextlib.contextmanager
def _naming_the_other_server(via: Via | None) -> Iterator[None]:
    try:
        yield
    except ServiceError as error:
        if via is Via.SLICE:
            raise
        raise ServiceError(f"{error} To ask SliceOSM instead, add --slice.") from error


def _delete(args: argparse.Namespace) -> int:
    say(f"Deleted {Cities().delete(args.city).name}.")
    return 0


def _refine(args: argparse.Namespace) -> int:
    cities, job = Cities(), logging_job()
    city = cities.open(args.city, job)
    city = cities.refine(city, endpoint=args.wikidata_url, contact=args.contact, job=job)
    refined = rated_sights(city)
    say(f"{refined} of the {len(city.sights)} sights of {city.name} are rated with Wikidata.")
    return 0


def _area_and_name(args: argparse.Namespace) -> tuple[Area, str | None]:
    from tripplanner.api.towns import area_around

    area, town = area_around(args.centre, args.radius, warn)
    return area, args.name or town


def _announce(verb: str, info: CityInfo) -> int:
    dated = f", with data from {info.data_date}" if info.data_date else ""
    say(f'{verb} {info.name}{dated}. Use it with --map "{info.name}".')
    return 0


def _as_json(info: CityInfo) -> dict[str, object]:
    return {
        "key": info.key,
        "name": info.name,
        "size_bytes": info.size_bytes,
        "data_date": info.data_date and info.data_date.isoformat(),
        "file": info.file and str(info.file),
        "area": info.area and vars(info.area),
        "problem": info.problem,
        "outdated": info.is_outdated,
    }
