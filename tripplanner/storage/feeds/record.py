"""The .feed file: what a timetable is, where it came from, and the timetable cut to a city."""

import hashlib
import json
import zipfile
import zlib
from dataclasses import astuple, dataclass, field, replace
from datetime import date
from pathlib import Path

from tripplanner.city.geo import Bounds
from tripplanner.city.transit.feed import Feed, LazyFeed
from tripplanner.city.transit.ride import VehicleKind
from tripplanner.errors import StorageError
from tripplanner.sources.gtfs.report import BrokenRows, FeedReport
from tripplanner.storage import archive
from tripplanner.storage.feeds import codec
from tripplanner.text import tr

SUFFIX = ".feed"

_FORMAT, _VERSION = "tripplanner-feed", 1
_MANIFEST, _TIMETABLE = "about.json", "timetable.zlib"
_SAME_LINES = 0.5
_STOPS_SAMPLED = 200


@dataclass(frozen=True, kw_only=True)
class FeedInfo:
    key: str
    """Names it among its city's. A newer edition takes it over."""
    name: str
    source: str = ""
    """The file's name, or the catalogue and the id in it."""
    licence_url: str = ""
    dates: tuple[date, date] | None = None
    lines: tuple[tuple[VehicleKind, str], ...] = ()
    stops: int = 0
    stop_sample: tuple[str, ...] = ()
    """Some stops' ids, by which another edition is known."""
    bounds: Bounds | None = None
    """Of the map that it was cut to."""
    digest: str = ""
    """The SHA-256 of the timetable as stored."""
    report: FeedReport = field(default_factory=FeedReport)
    problem: str | None = None
    """Why it cannot be read."""

    def is_edition_of(self, other: "FeedInfo") -> bool:
        """An agency may have a feed for its buses and one for its ferries, so lines must match."""
        akin = self.name == other.name or _share(self.stop_sample, other.stop_sample) > _SAME_LINES
        return akin and _share(self.lines, other.lines) > _SAME_LINES


@dataclass(frozen=True)
class Record:
    info: FeedInfo
    packed: bytes

    @classmethod
    def of(cls, feed: Feed, report: FeedReport, bounds: Bounds, source: str) -> "Record":
        content = codec.feed_bytes(feed)
        digest = hashlib.sha256(content).hexdigest()
        ids = sorted((stop.id for stop in feed.stops), key=lambda key: zlib.crc32(key.encode()))
        info = FeedInfo(
            key=digest[:8],
            name=feed.name,
            source=source,
            dates=feed.calendar.dates,
            lines=tuple(dict.fromkeys((line.kind, line.name) for line in feed.lines)),
            stops=len(feed.stops),
            stop_sample=tuple(ids[:_STOPS_SAMPLED]),
            bounds=bounds,
            digest=digest,
            report=report,
        )
        return cls(info, zlib.compress(content, 1))

    def changed(self, **fields: str) -> "Record":
        return replace(self, info=replace(self.info, **fields))  # type: ignore[arg-type]

    def lazy(self) -> LazyFeed:
        """It holds the packed bytes, so that it outlives its file."""
        return LazyFeed(self.info.digest, self._feed)

    def _feed(self) -> Feed:
        try:
            return codec.feed_from_bytes(zlib.decompress(self.packed))
        except (zlib.error, StorageError) as error:
            raise _damaged(self.info.name) from error


def write(path: Path, record: Record) -> None:
    info = record.info
    assert info.bounds is not None, "only a feed that cannot be read has none"
    manifest = {
        "format": _FORMAT,
        "version": _VERSION,
        "timetable_version": codec.VERSION,
        "name": info.name,
        "source": info.source,
        "licence_url": info.licence_url,
        "dates": info.dates and [day.isoformat() for day in info.dates],
        "lines": info.lines,
        "stops": info.stops,
        "stop_sample": info.stop_sample,
        "bounds": astuple(info.bounds),
        "sha256": info.digest,
        "broken_rows": [astuple(rows) for rows in info.report.broken],
        "trips_left_out": info.report.trips_left_out,
    }
    members = {_MANIFEST: archive.json_bytes(manifest), _TIMETABLE: record.packed}
    archive.write(path, members, compress=False)


def read(path: Path) -> Record:
    """Raises `StorageError`. The archive's checksums tell damage without unpacking anything."""
    name = path.stem
    try:
        with zipfile.ZipFile(path) as stored:
            info = _info(path, stored.read(_MANIFEST))
            name = info.name
            return Record(info, stored.read(_TIMETABLE))
    except archive.DAMAGE as error:
        raise _damaged(name) from error


def _info(path: Path, manifest: bytes) -> FeedInfo:
    data = json.loads(manifest)
    if data["format"] != _FORMAT:
        raise _damaged(path.stem)
    if data["version"] > _VERSION or data["timetable_version"] > codec.VERSION:
        message = tr(
            "The timetable in {path} was stored by a newer version of Trip Planner. "
            "It is unchanged; update the program to use it."
        )
        raise codec.NewerFeedError(message.format(path=path))
    days = [date.fromisoformat(day) for day in data["dates"] or ()]
    broken = tuple(BrokenRows(*rows) for rows in data["broken_rows"])
    return FeedInfo(
        key=path.stem,
        name=str(data["name"]),
        source=str(data["source"]),
        licence_url=str(data["licence_url"]),
        dates=(days[0], days[1]) if days else None,
        lines=tuple((VehicleKind(kind), str(name)) for kind, name in data["lines"]),
        stops=int(data["stops"]),
        stop_sample=tuple(data["stop_sample"]),
        bounds=Bounds(*map(float, data["bounds"])),
        digest=str(data["sha256"]),
        report=FeedReport(broken, int(data["trips_left_out"])),
    )


def _share(ours: tuple[object, ...], theirs: tuple[object, ...]) -> float:
    """Of the longer, so that a feed of a few lines never takes the place of a whole network."""
    return len(set(ours) & set(theirs)) / max(len(ours), len(theirs), 1)


def _damaged(name: str) -> StorageError:
    message = tr("The stored timetable “{name}” is damaged. Remove it, and add it again.")
    return StorageError(message.format(name=name))
