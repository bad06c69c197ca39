"""A city's public transport timetables: stored, found online, or given for one run."""

from __future__ import annotations

import builtins
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from tripplanner.city.geo import Bounds
from tripplanner.city.model import City
from tripplanner.city.transit.feed import LazyFeed
from tripplanner.city.travel import Mode
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.planning.trip import Trip
from tripplanner.sources.gtfs.files import is_feed_file
from tripplanner.sources.gtfs.limits import MARGIN_M
from tripplanner.sources.online import mobility
from tripplanner.sources.online.mobility import ListedFeed
from tripplanner.storage.feeds import importing
from tripplanner.storage.feeds.record import FeedInfo
from tripplanner.storage.feeds.store import Added, FeedStore
from tripplanner.storage.settings import load_settings
from tripplanner.text import tr

if TYPE_CHECKING:
    from tripplanner.api.flags import Caller, Options

__all__ = [
    "Added",
    "CityFeeds",
    "FeedInfo",
    "ListedFeed",
    "is_feed_file",
    "stored_feeds",
    "with_given_feeds",
]


@dataclass(frozen=True)
class CityFeeds:
    """Small enough to hand to another process. An `endpoint` replaces the one in the settings."""

    city_key: str
    city_name: str
    bounds: Bounds

    @classmethod
    def of(cls, city: City) -> CityFeeds:
        return cls(city.key, city.name, city.bounds)

    def list(self) -> builtins.list[FeedInfo]:
        return FeedStore(self.city_key).infos()

    def add(self, path: Path, *, job: Job | None = None) -> Added:
        """A GTFS file or folder. It replaces any other edition of the same feed."""
        return FeedStore(self.city_key).put(importing.from_file(path, self.bounds, job or Job()))

    def remove(self, name: str) -> FeedInfo:
        return FeedStore(self.city_key).remove(name)

    def find(
        self, *, endpoint: str | None = None, job: Job | None = None
    ) -> builtins.list[ListedFeed]:
        """The Mobility Database's feeds that cover the city, the smallest first."""
        return mobility.covering(_catalogue(endpoint, job), self.bounds, self.city_name)

    def listed(
        self, key: str, *, endpoint: str | None = None, job: Job | None = None
    ) -> ListedFeed:
        for feed in _catalogue(endpoint, job):
            if feed.id.casefold() == key.strip().casefold():
                return feed
        raise BadInputError(f"“{key}” is not in the catalogue. See “tripplanner feeds find”.")

    def download(self, listed: ListedFeed, *, job: Job | None = None) -> Added:
        job = job or Job()
        record = importing.from_download(listed, self.bounds, job)
        job.check()
        return FeedStore(self.city_key).put(record)

    def caveats(self, info: FeedInfo, day: date) -> builtins.list[str]:
        """What a traveller on `day` should know of a timetable that can be read."""
        caveats = []
        if info.dates is not None and not info.dates[0] <= day <= info.dates[1]:
            ended = tr("It has run out, so rides are estimated from its last regular week.")
            early = tr("It has not begun yet, so until then rides are estimated.")
            caveats.append(ended if day > info.dates[1] else early)
        if info.bounds is not None:
            kept, now = info.bounds.grown(MARGIN_M), self.bounds
            if not (kept.contains(now.south, now.west) and kept.contains(now.north, now.east)):
                caveats.append(tr("The map has grown since. Add it again to cover all of the map."))
        return caveats


def stored_feeds(city_key: str) -> tuple[LazyFeed, ...]:
    """For a city that was opened before they changed."""
    return FeedStore(city_key).feeds()


def with_given_feeds(city: City, trip: Trip, options: Options, caller: Caller) -> tuple[City, Trip]:
    """As `FeedOptions` ask. A trip that is on foot only for want of a `mode` then rides."""
    if not options.get("gtfs"):
        return city, trip
    if trip.request.travel.mode is Mode.WALK and not options.get("mode"):
        for number, day in enumerate(trip.days):
            travel = replace(day.request.travel, mode=Mode.TRANSIT)
            trip = trip.with_day(number, request=replace(day.request, travel=travel))
    if (mode := trip.request.travel.mode) is not Mode.TRANSIT:
        caller.warn(f"{caller.spell('gtfs')} is not used, as the mode is {mode} and not transit.")
        return city, trip
    return _with_files(city, options["gtfs"], caller), trip


def _with_files(city: City, paths: Iterable[Path], caller: Caller) -> City:
    """With these too, which are not stored. Each takes the place of a stored edition of itself."""
    records = [importing.from_file(path, city.bounds, caller.job) for path in paths]
    for record in records:
        if record.info.report.broken:
            caller.warn(f"{record.info.source}: " + "\n  ".join(record.info.report.lines()))
    outdone = {
        stored.digest
        for stored in FeedStore(city.key).infos()
        if any(record.info.is_edition_of(stored) for record in records)
    }
    feeds = {feed.key: feed for feed in city.feeds if feed.key not in outdone}
    feeds |= {record.info.digest: record.lazy() for record in records}
    return replace(city, feeds=tuple(feeds.values()))


def _catalogue(endpoint: str | None, job: Job | None) -> list[ListedFeed]:
    return importing.catalogue(endpoint or load_settings().mobility_url, job or Job())
