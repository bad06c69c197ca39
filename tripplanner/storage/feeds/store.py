"""A city's timetables.

Each is one file, which a newer edition replaces in one step. So processes need no lock, and a kill
at any moment leaves the old timetable or the new one.
"""

import os
from pathlib import Path
from typing import NamedTuple

from tripplanner.city.lookup.folding import fold
from tripplanner.city.transit.feed import LazyFeed
from tripplanner.errors import BadInputError, StorageError
from tripplanner.paths import data_dir
from tripplanner.storage.feeds import record
from tripplanner.storage.feeds.codec import NewerFeedError
from tripplanner.storage.feeds.record import FeedInfo, Record
from tripplanner.storage.notices import post_notice
from tripplanner.text import tr


class Added(NamedTuple):
    info: FeedInfo
    replaced: FeedInfo | None


class FeedStore:
    def __init__(self, city_key: str) -> None:
        self._folder = data_dir() / "feeds" / city_key

    def infos(self) -> list[FeedInfo]:
        """By name, with those that cannot be read."""
        return [found.info for found in self._records()]

    def feeds(self) -> tuple[LazyFeed, ...]:
        """Those that can be read. The others are told of in `storage.notices`."""
        records = self._records()
        for found in records:
            if found.info.problem is not None:
                post_notice(found.info.problem)
        return tuple(found.lazy() for found in records if found.info.problem is None)

    def put(self, new: Record) -> Added:
        earlier = next(filter(new.info.is_edition_of, self.infos()), None)
        if earlier is not None:
            new = new.changed(key=earlier.key)
        while earlier is None and not self._is_free(new.info.key):
            new = new.changed(key=os.urandom(4).hex())
        record.write(self._path(new.info.key), new)
        return Added(new.info, earlier)

    def remove(self, name: str) -> FeedInfo:
        """By its key, its name, or a part of its name that no other has."""
        info = self._find(name)
        try:
            self._path(info.key).unlink(missing_ok=True)
        except OSError as error:
            message = tr("Could not delete {name}: {reason}. Close other windows and try again.")
            raise StorageError(message.format(name=info.name, reason=error.strerror)) from error
        return info

    def _find(self, name: str) -> FeedInfo:
        infos, wanted = self.infos(), fold(name)
        found = (
            [info for info in infos if info.key == name.strip()]
            or [info for info in infos if wanted in (fold(info.name), fold(info.source))]
            or [info for info in infos if wanted and wanted in fold(info.name)]
        )
        if len(found) == 1:
            return found[0]
        if not infos:
            raise BadInputError(tr("This city has no timetables."))
        message = tr("“{name}” does not name one of this city’s timetables. Give its key: {keys}.")
        keys = ", ".join(f"{info.key} ({info.name})" for info in found or infos)
        raise BadInputError(message.format(name=name, keys=keys))

    def _is_free(self, key: str) -> bool:
        """A damaged file may be written over."""
        try:
            record.read(self._path(key))
        except StorageError as error:
            return not isinstance(error, NewerFeedError)
        return False

    def _records(self) -> list[Record]:
        records = []
        for path in sorted(self._folder.glob(f"[!.]*{record.SUFFIX}")):
            try:
                records.append(record.read(path))
            except StorageError as error:
                info = FeedInfo(key=path.stem, name=path.stem, problem=str(error))
                records.append(Record(info, b""))
        return sorted(records, key=lambda found: found.info.name.casefold())

    def _path(self, key: str) -> Path:
        return self._folder / (key + record.SUFFIX)
