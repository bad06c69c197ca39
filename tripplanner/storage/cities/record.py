"""The .city file: what a city is called, where it came from, and the map data to build it from."""

import json
import zipfile
from dataclasses import astuple, dataclass, replace
from datetime import date
from pathlib import Path

from tripplanner.city.geo import Area, Bounds
from tripplanner.errors import StorageError
from tripplanner.sources.osm.extract import Extract
from tripplanner.storage import archive
from tripplanner.storage._file_format import from_json, to_json
from tripplanner.storage.cities import map_data, map_data_v1
from tripplanner.text import tr

SUFFIX = ".city"

_FORMAT, _VERSION = "tripplanner-city", 2
_MANIFEST = "city.json"


class NewerCityError(StorageError):
    """A later release wrote the file, which must stay as it is."""


@dataclass(frozen=True, kw_only=True)
class CityInfo:
    key: str
    name: str
    size_bytes: int = 0
    """On disk, with its cache."""
    data_date: date | None = None
    bounds: Bounds | None = None
    area: Area | None = None
    """None if the whole file was kept."""
    file: Path | None = None
    """What it was made from; None for a download."""
    digest: str = ""
    """The SHA-256 of that file or download."""
    problem: str | None = None
    """Why the stored city cannot be read."""
    version: int = _VERSION
    """Of the file, which also tells what was kept of the map."""

    @property
    def is_outdated(self) -> bool:
        """Whether reading its map again would keep more relations, such as borders and lines."""
        return self.version < _VERSION

    @property
    def update_offer(self) -> str | None:
        """What an update would bring besides newer data, in words."""
        if not self.is_outdated:
            return None
        message = tr(
            "{name} was stored by an earlier version, without its public transport lines, "
            "regional borders and some turn bans. It still plans; update it for rides, and for "
            "surer holidays and driving routes. Your edits and days stay."
        )
        return message.format(name=self.name)


@dataclass(frozen=True, kw_only=True)
class _Manifest:
    format: str = _FORMAT
    version: int
    name: str
    data_date: date | None = None
    bounds: tuple[float, float, float, float]
    area: tuple[float, float, float] | None = None
    file: Path | None = None
    sha256: str


def write(path: Path, info: CityInfo, extract: Extract) -> None:
    _replace(path, {_MANIFEST: _manifest(info)} | map_data.members_of(extract))


def rewrite_info(path: Path, info: CityInfo) -> None:
    try:
        with zipfile.ZipFile(path) as stored:
            members = {name: stored.read(name) for name in stored.namelist()}
            info = replace(info, version=_info(path, stored).version)
    except archive.DAMAGE as error:
        raise _damaged(info.name) from error
    _replace(path, members | {_MANIFEST: _manifest(info)})


def read_info(path: Path) -> CityInfo:
    try:
        with zipfile.ZipFile(path) as stored:
            return _info(path, stored)
    except archive.DAMAGE as error:
        raise _damaged(path.stem) from error


def read(path: Path) -> tuple[CityInfo, Extract]:
    """Both from one opening of the file, which another process may replace at any time."""
    name = path.stem
    try:
        with zipfile.ZipFile(path) as stored:
            info = _info(path, stored)
            name = info.name
            found = (map_data_v1 if info.version == 1 else map_data).read(stored)
            ids, positions = found.nodes()
    except archive.DAMAGE as error:
        raise _damaged(name) from error
    return info, Extract(
        ids, positions, found.node_tags, found.ways, found.relations, info.area, info.data_date
    )


def refuse_newer(path: Path) -> None:
    try:
        read_info(path)
    except NewerCityError:
        raise
    except StorageError:
        pass  # A missing or damaged file may be replaced.


def _replace(path: Path, members: dict[str, bytes]) -> None:
    refuse_newer(path)
    archive.write(path, members, compress=True)


def _manifest(info: CityInfo) -> bytes:
    assert info.bounds is not None, "only a city that cannot be read has none"
    manifest = _Manifest(
        version=info.version,
        name=info.name,
        data_date=info.data_date,
        bounds=astuple(info.bounds),
        area=astuple(info.area) if info.area else None,
        file=info.file,
        sha256=info.digest,
    )
    return archive.json_bytes(to_json(manifest))


def _info(path: Path, stored: zipfile.ZipFile) -> CityInfo:
    data = json.loads(stored.read(_MANIFEST))
    if data["format"] != _FORMAT:
        raise _damaged(path.stem)
    if data["version"] > _VERSION:
        message = tr(
            "The city in {path} was stored by a newer version of Trip Planner. "
            "It is unchanged; update the program to open it."
        )
        raise NewerCityError(message.format(path=path))
    manifest, _ = from_json(data, _Manifest)
    return CityInfo(
        key=path.stem,
        name=manifest.name,
        data_date=manifest.data_date,
        bounds=Bounds(*manifest.bounds),
        area=Area(*manifest.area) if manifest.area else None,
        file=manifest.file,
        digest=manifest.sha256,
        version=manifest.version,
    )


def _damaged(name: str) -> StorageError:
    message = tr("The stored map of {name} is damaged. Add or download the city again.")
    return StorageError(message.format(name=name))
