"""The `feeds` command: list, add, remove, find and download a city's timetables."""

import argparse
import math
from collections import Counter
from datetime import date, datetime
from pathlib import Path
from typing import Any

from tripplanner.api.feeds import Added, CityFeeds, FeedInfo, ListedFeed
from tripplanner.cli import city_options
from tripplanner.cli.console import logging_job, say, say_json, warn


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("feeds", help="list, add, find or remove GTFS timetables")
    parser.set_defaults(run=_list, json=False)
    city_options.add_map_option(parser)
    actions = parser.add_subparsers(metavar="ACTION")

    listing = actions.add_parser("list", help="show a city's timetables")

    add = actions.add_parser("add", help="store a feed with a city, in place of an older edition")
    add.add_argument("files", nargs="+", type=Path, metavar="FILE", help="a GTFS .zip or folder")
    add.set_defaults(run=_add)

    remove = actions.add_parser("remove", help="remove a timetable from a city")
    remove.add_argument("feed", metavar="FEED", help="its key, or a part of its name")
    remove.set_defaults(run=_remove)

    find = actions.add_parser("find", help="show the Mobility Database's feeds that cover a city")
    find.set_defaults(run=_find)

    download = actions.add_parser("download", help="store a feed from the Mobility Database")
    download.add_argument("id", metavar="ID", help="as “find” shows it, such as mdb-865")
    download.set_defaults(run=_download)

    for action in listing, add, remove, find, download:
        city_options.add_map_option(action, default=argparse.SUPPRESS)
    for action in listing, find:
        action.add_argument("--json", action="store_true", help="print JSON")
    for action in find, download:
        action.add_argument(
            "--mobility-url", metavar="URL", help="the catalogue, instead of that in the settings"
        )


def _open(args: argparse.Namespace) -> tuple[CityFeeds, date]:
    """With the date in the city."""
    city = city_options.open_city(args.map)
    return CityFeeds.of(city), datetime.now(city.zone).date()


def _list(args: argparse.Namespace) -> int:
    feeds, today = _open(args)
    infos = feeds.list()
    if args.json:
        say_json([_as_json(info) for info in infos])
        return 0
    if not infos:
        say(f"{feeds.city_name} has no timetables. Add one with “tripplanner feeds add” or “find”.")
    for info in infos:
        say(f"{info.key}  {'cannot be read' if info.problem else _summary(info)}")
        for line in (*feeds.caveats(info, today), *info.report.lines()):
            say(f"          {line}")
    return 0


def _add(args: argparse.Namespace) -> int:
    feeds, today = _open(args)
    for file in args.files:
        _announce(feeds, feeds.add(file, job=logging_job()), today)
    return 0


def _remove(args: argparse.Namespace) -> int:
    feeds, _ = _open(args)
    say(f"Removed {feeds.remove(args.feed).name} from {feeds.city_name}.")
    return 0


def _find(args: argparse.Namespace) -> int:
    feeds, _ = _open(args)
    found = feeds.find(endpoint=args.mobility_url, job=logging_job())
    if args.json:
        say_json([_listed_json(feed) for feed in found])
        return 0
    for feed in found:
        span = f"{feed.span_km:,.0f} km across" if feed.bounds else "area unknown"
        named = ": ".join(dict.fromkeys(filter(None, (feed.provider, feed.name))))
        say(f"{feed.id:<10}  {named} ({span}{'' if feed.is_current else ', may have run out'})")
        say(f"{'':<10}  Licence: {feed.licence_url or 'none listed'}")
    if found:
        warn("The smallest come first. Store one with “tripplanner feeds download ID”.")
    else:
        say(f"The Mobility Database lists no feed for {feeds.city_name}. Try the agency's site.")
    return 0


def _download(args: argparse.Namespace) -> int:
    (feeds, today), job = _open(args), logging_job()
    listed = feeds.listed(args.id, endpoint=args.mobility_url, job=job)
    _announce(feeds, feeds.download(listed, job=job), today)
    if listed.licence_url:
        say(f"Licence: {listed.licence_url}")
    return 0


def _announce(feeds: CityFeeds, added: Added, today: date) -> None:
    info, replaced = added
    say(f"Added to {feeds.city_name}: {_summary(info)}. Use it with --mode transit.")
    if replaced is not None:
        say(f"It replaces the edition for {_dates(replaced)}.")
    for line in (*feeds.caveats(info, today), *info.report.lines()):
        warn(line)


def _summary(info: FeedInfo) -> str:
    kinds = Counter(kind for kind, _ in info.lines).most_common()
    lines = ", ".join(f"{count} {kind}" for kind, count in kinds)
    noun = "line" if len(info.lines) == 1 else "lines"
    return f"{info.name}, {_dates(info)}, {lines} {noun}, {info.stops:,} stops"


def _dates(info: FeedInfo) -> str:
    return " to ".join(dict.fromkeys(map(str, info.dates or ()))) or "no date"


def _as_json(info: FeedInfo) -> dict[str, object]:
    first, last = map(str, info.dates) if info.dates else (None, None)
    return {
        "key": info.key,
        "name": info.name,
        "source": info.source,
        "first_date": first,
        "last_date": last,
        "lines": [{"name": name, "kind": kind} for kind, name in info.lines],
        "stops": info.stops,
        "licence_url": info.licence_url or None,
        "broken_rows": [vars(rows) for rows in info.report.broken],
        "trips_left_out": info.report.trips_left_out,
        "problem": info.problem,
    }


def _listed_json(feed: ListedFeed) -> dict[str, object]:
    return {
        "id": feed.id,
        "provider": feed.provider,
        "name": feed.name,
        "span_km": round(feed.span_km, 1) if math.isfinite(feed.span_km) else None,
        "current": feed.is_current,
        "url": feed.url,
        "licence_url": feed.licence_url or None,
    }
