"""Opening, adding, updating and deleting cities."""

from __future__ import annotations

import builtins
import contextlib
import os
from dataclasses import replace
from pathlib import Path

from tripplanner.city.geo import Area
from tripplanner.city.lookup.folding import fold
from tripplanner.city.model import City
from tripplanner.city.sights.popularity import with_sitelinks
from tripplanner.errors import BadInputError, StorageError
from tripplanner.job import Job
from tripplanner.paths import cache_dir, data_dir
from tripplanner.sources.online.servers import Via
from tripplanner.sources.osm.limits import TooBigError
from tripplanner.sources.osm.sniff import is_map_file
from tripplanner.storage import sitelinks
from tripplanner.storage.cities import cache, importing, record
from tripplanner.storage.cities.bundled import (
    BUNDLED_KEY,
    build_bundled,
    bundled_info,
    prebuilt_path,
)
from tripplanner.storage.cities.folders import CityFolders
from tripplanner.storage.cities.record import CityInfo
from tripplanner.storage.feeds.store import FeedStore
from tripplanner.storage.notices import post_notice
from tripplanner.text import tr


class CityStore:
    """Cities are named by key or by name. Any number of threads and processes may share them."""

    def __init__(self) -> None:
        self._folders = CityFolders(data_dir() / "cities", cache_dir() / "cities")

    def list(self) -> builtins.list[CityInfo]:
        """The bundled city, then the others by name."""
        self._folders.sweep()
        bundled, *others = self._infos()
        others.sort(key=lambda info: info.name.casefold())
        return [self._folders.sized(info) for info in (bundled, *others)]

    def find(self, name: str) -> CityInfo:
        infos = self._infos()
        for spell in (str, str.casefold, fold):
            for info in infos:
                if spell(name.strip()) in (info.key, spell(info.name)):
                    return info
        message = tr("There is no map file or stored city called “{name}”. Stored cities: {names}.")
        raise BadInputError(message.format(name=name, names=", ".join(i.name for i in infos)))

    def open(self, city: str | Path | None = None, job: Job | None = None) -> City:
        """A stored city, a map file (which is then stored), or for None the bundled city."""
        job = job or Job()
        if city is None:
            opened = self._load(bundled_info(), job)
        elif isinstance(city, str) and (info := self._named(city)):
            opened = self._load(info, job)
        else:
            opened = self._open_file(Path(city), job)
        if feeds := FeedStore(opened.key).feeds():
            opened = replace(opened, feeds=feeds)
        counts = sitelinks.cached()
        return replace(opened, sights=with_sitelinks(opened.sights, counts)) if counts else opened

    @importing.without_collecting()
    def add(
        self,
        path: Path,
        *,
        area: Area | None = None,
        name: str | None = None,
        job: Job | None = None,
    ) -> CityInfo:
        """Store a map file, or `area` of it. Raises `TooBigError` if it needs a smaller area."""
        job = job or Job()
        digest = importing.file_digest(path, area, job)
        known = self._made_from(path, digest, area, name)
        if known is not None and not known.is_outdated:
            with contextlib.suppress(StorageError):  # If it is damaged, the file mends it.
                self._load(known, job)
                return known
        source = importing.from_file(path, digest, area, job)
        return self._import(source, job, name=name, replacing=known)

    def download(
        self,
        area: Area,
        *,
        endpoint: str,
        name: str | None = None,
        job: Job | None = None,
        via: Via = Via.OVERPASS,
    ) -> CityInfo:
        """Store `area` from a server. An area that is stored is not asked for again."""
        job = job or Job()
        known = next((i for i in self._infos() if i.file is None and i.area == area), None)
        if known is not None:
            with contextlib.suppress(StorageError):  # If it is damaged, the download mends it.
                self._load(known, job)
                return known
        source = importing.from_server(area, endpoint, via, job)
        return self._import(source, job, name=name, replacing=known)

    def update(
        self,
        city: str,
        *,
        endpoint: str,
        file: Path | None = None,
        job: Job | None = None,
        via: Via = Via.OVERPASS,
        online: bool = False,
    ) -> CityInfo:
        """Replace a city's data from `file`, or from where it came. Its key and edits stay.

        With `online`, a city that came from a file is downloaded instead.
        """
        job = job or Job()
        info = self._changeable(city)
        if info.problem is not None:
            raise StorageError(info.problem)
        if file is None and (online or info.file is None):
            assert info.bounds is not None
            area = info.area or importing.area_around(info.bounds)
            source = importing.from_server(area, endpoint, via, job)
            return self._import(source, job, replacing=info)
        if file is None and info.file is not None and not os.path.exists(info.file):
            message = tr("{name} came from {path}, which is gone. Choose a newer map file for it.")
            raise BadInputError(message.format(name=info.name, path=info.file))
        file = file or info.file
        assert file is not None
        return self._update_from(file, info, info.area, job)

    def delete(self, city: str) -> CityInfo:
        """Remove a city's map. Its edits stay, and apply again if the same map is added."""
        info = self._changeable(city)
        self._folders.remove(info)
        return info

    def _infos(self) -> builtins.list[CityInfo]:
        return [bundled_info(), *self._folders.infos()]

    def _named(self, text: str) -> CityInfo | None:
        """None if `text` is meant as a path."""
        if info := next((info for info in self._infos() if info.key == text), None):
            return info
        if os.path.isfile(text) and is_map_file(text):
            return None
        try:
            return self.find(text)
        except BadInputError:
            if os.path.exists(text) or is_map_file(text) or os.path.dirname(text):
                return None
            raise

    def _changeable(self, city: str) -> CityInfo:
        info = self.find(city)
        if info.key == BUNDLED_KEY:
            message = tr(
                "{name} comes with the program, and cannot be updated or deleted. "
                "Download it to get a newer and larger map."
            )
            raise BadInputError(message.format(name=info.name))
        return info

    def _load(self, info: CityInfo, job: Job) -> City:
        if info.problem is not None:
            raise StorageError(info.problem)
        bundled = info.key == BUNDLED_KEY
        city = cache.load(prebuilt_path(), info) if bundled else None
        if city := city or cache.load(self._folders.cache_path(info.key), info):
            return city
        if bundled:
            city = build_bundled(job)
        else:
            info, extract = record.read(self._folders.record_path(info.key))
            city = importing.rebuild(info, extract, job)
        self._folders.cache(info, city)
        return city

    @importing.without_collecting()
    def _open_file(self, path: Path, job: Job) -> City:
        digest = importing.file_digest(path, None, job)
        known = self._made_from(path, digest, None, None)
        if known is not None and not known.is_outdated:
            with contextlib.suppress(StorageError):
                return self._load(known, job)
        source = importing.from_file(path, digest, None, job)
        info, city = importing.build(source, self._infos(), job, replacing=known)
        try:
            self._put(info, source, city, job)
        except StorageError as error:  # A full disk need not stop the planning.
            post_notice(str(error))
        return city

    def _made_from(
        self, path: Path, digest: str, area: Area | None, name: str | None
    ) -> CityInfo | None:
        """The city made from this very content, told of its new name or of the file's new place."""
        infos = self._infos()
        known = next((i for i in infos if (i.digest, i.area) == (digest, area)), None)
        if known is None or known.key == BUNDLED_KEY:
            return known
        now = replace(known, name=importing.free_name(name or known.name, known.key, infos))
        if known.file is not None and not os.path.exists(known.file):
            now = replace(now, file=Path(os.path.abspath(path)))
        if now != known:
            with contextlib.suppress(StorageError):
                record.rewrite_info(self._folders.record_path(now.key), now)
                return now
        return known

    @importing.without_collecting()
    def _update_from(self, file: Path, info: CityInfo, area: Area | None, job: Job) -> CityInfo:
        try:
            source = importing.from_file(file, importing.file_digest(file, area, job), area, job)
            return self._import(source, job, replacing=info)
        except TooBigError:
            if area is not None or info.bounds is None:
                raise
        # A city that was a whole file is cut out of its country's.
        return self._update_from(file, info, importing.area_around(info.bounds), job)

    def _import(
        self,
        source: importing.Source,
        job: Job,
        *,
        replacing: CityInfo | None,
        name: str | None = None,
    ) -> CityInfo:
        info, city = importing.build(source, self._infos(), job, name=name, replacing=replacing)
        self._put(info, source, city, job)
        return info

    def _put(self, info: CityInfo, source: importing.Source, city: City, job: Job) -> None:
        job.report(tr("Saving the city"))
        self._folders.sweep()
        self._folders.put(info, source.extract, city)
