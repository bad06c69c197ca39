"""From a GTFS file or a download to a record, without doing the same work twice."""

import contextlib
import functools
import hashlib
import os
import time
from pathlib import Path

import tripplanner
from tripplanner.city.geo import Bounds
from tripplanner.errors import StorageError
from tripplanner.files import remove_abandoned_drafts, write_atomic
from tripplanner.job import Job
from tripplanner.paths import cache_dir
from tripplanner.plain import one_line
from tripplanner.sources import gtfs
from tripplanner.sources.gtfs.files import feed_digest
from tripplanner.sources.online import mobility
from tripplanner.sources.online.mobility import ListedFeed
from tripplanner.storage.feeds import record
from tripplanner.storage.feeds.record import Record
from tripplanner.text import tr

_MOST_CACHED = 20
_CATALOGUE_KEEPS_SECONDS = 24 * 3600


def from_file(path: Path, bounds: Bounds, job: Job) -> Record:
    """From the cache, if this content was cut to these bounds by this code before."""
    stamp = f"{feed_digest(path, job)} {bounds} {_code_digest()}"
    cached, source = _cache_path(stamp, record.SUFFIX), one_line(path.resolve().name)
    with contextlib.suppress(StorageError):
        found = record.read(cached)
        return found.changed(key=found.info.digest[:8], source=source)
    made = Record.of(*gtfs.read_gtfs(path, bounds, job), bounds, source)
    job.check()
    with contextlib.suppress(StorageError, OSError):  # It is then read again next time.
        record.write(cached, made)
        for old in sorted(cached.parent.glob("[!.]*"), key=os.path.getmtime)[:-_MOST_CACHED]:
            old.unlink()
    return made


def from_download(listed: ListedFeed, bounds: Bounds, job: Job) -> Record:
    # Named as a draft, so that it is swept away if a kill leaves it.
    path = _folder() / f".download.{os.urandom(4).hex()}.tripplanner.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        remove_abandoned_drafts(path.parent)
        with path.open("xb") as stream:
            mobility.download(listed, stream, job)
        feed, report = gtfs.read_gtfs(path, bounds, job, shown_as=listed.provider)
    except OSError as error:
        message = tr("Could not keep the download in {folder}: {reason}. Free some space there.")
        raise StorageError(message.format(folder=path.parent, reason=error.strerror)) from error
    finally:
        with contextlib.suppress(OSError):
            path.unlink()
    return Record.of(feed, report, bounds, listed.source).changed(licence_url=listed.licence_url)


def catalogue(endpoint: str, job: Job) -> list[ListedFeed]:
    """Fetched at most once a day."""
    cached = _cache_path(endpoint, ".csv")
    with contextlib.suppress(OSError):
        is_fresh = 0 <= time.time() - cached.stat().st_mtime < _CATALOGUE_KEEPS_SECONDS
        if is_fresh and (listed := mobility.listed_feeds(cached.read_bytes(), endpoint)):
            return listed
    content, listed = mobility.fetch_catalogue(endpoint, job)
    with contextlib.suppress(StorageError):
        write_atomic(cached, content, make_folder=True)
    return listed


def _folder() -> Path:
    return cache_dir() / "feeds"


def _cache_path(stamp: str, suffix: str) -> Path:
    return _folder() / (hashlib.sha256(stamp.encode()).hexdigest()[:32] + suffix)


@functools.cache
def _code_digest() -> str:
    """Of the reader's source. A frozen program has none, and goes by its version alone."""
    package = Path(tripplanner.__file__).parent
    files = [*sorted(package.glob("sources/gtfs/*.py")), *package.glob("city/transit/calendar.py")]
    source = b"".join(file.read_bytes() for file in files)
    return hashlib.sha256(tripplanner.__version__.encode() + source).hexdigest()
