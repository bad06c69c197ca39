"""The .city file: what a city is called, where it came from, and the map data to build it from."""

import json
import zipfile
from dataclasses import astuple, dataclass
from datetime import date
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import Area, Bounds
from tripplanner.errors import StorageError
from tripplanner.sources.osm import opl
from tripplanner.sources.osm.extract import Extract
from tripplanner.storage._document import Value
from tripplanner.storage.cities import archive
from tripplanner.text import tr

SUFFIX = ".city"

_FORMAT, _VERSION = "tripplanner-city", 1
_MANIFEST = "city.json"
_TABLES = ("nodes", "ways", "relations")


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


def write(path: Path, info: CityInfo, extract: Extract) -> None:
    members = {_MANIFEST: _manifest(info)}
    for name in _TABLES:
        table: opl.Table = getattr(extract, name)
        members[f"{name}/ids.npy"] = archive.array_bytes(table.ids)
        members[f"{name}/tags.txt"] = _lines(table.tags)
        if name == "nodes":
            members["nodes/positions.npy"] = archive.array_bytes(table.bodies)
        else:
            members[f"{name}/parts.txt"] = _lines(table.bodies)
    _replace(path, members)


def rewrite_info(path: Path, info: CityInfo) -> None:
    try:
        with zipfile.ZipFile(path) as stored:
            members = {name: stored.read(name) for name in stored.namelist()}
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
            nodes, ways, relations = (_table(stored, table) for table in _TABLES)
    except archive.DAMAGE as error:
        raise _damaged(name) from error
    return info, Extract(nodes, ways, relations, info.area, info.data_date)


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
    return archive.json_bytes(
        {
            "format": _FORMAT,
            "version": _VERSION,
            "name": info.name,
            "data_date": info.data_date and info.data_date.isoformat(),
            "bounds": info.bounds and astuple(info.bounds),
            "area": info.area and astuple(info.area),
            "file": info.file and str(info.file),
            "sha256": info.digest,
        }
    )


def _info(path: Path, stored: zipfile.ZipFile) -> CityInfo:
    value = Value(json.loads(stored.read(_MANIFEST)))
    if value["format"].text() != _FORMAT:
        raise value["format"].invalid()
    if value["version"].integer() > _VERSION:
        message = tr(
            "The city in {path} was stored by a newer version of Trip Planner. "
            "It is unchanged; update the program to open it."
        )
        raise NewerCityError(message.format(path=path))
    return CityInfo(
        key=path.stem,
        name=value["name"].text(),
        data_date=value["data_date"].optional(lambda day: day.parsed(date.fromisoformat)),
        bounds=Bounds(*(part.number() for part in value["bounds"])),
        area=value["area"].optional(lambda area: Area(*(part.number() for part in area))),
        file=value["file"].optional(lambda file: Path(file.text())),
        digest=value["sha256"].text(),
    )


def _table(stored: zipfile.ZipFile, name: str) -> opl.Table:
    ids = archive.read_array(stored, f"{name}/ids.npy")
    tags = _texts(stored.read(f"{name}/tags.txt"))
    if name == "nodes":
        bodies = archive.read_array(stored, "nodes/positions.npy")
    else:
        bodies = _texts(stored.read(f"{name}/parts.txt"))
    if not len(ids) == len(tags) == len(bodies):
        raise ValueError(name)
    return opl.Table(ids, tags, bodies)


def _lines(texts: NDArray[np.object_]) -> bytes:
    return "\n".join([*texts.tolist(), ""]).encode()


def _texts(content: bytes) -> NDArray[np.object_]:
    return np.array(content.decode().split("\n")[:-1], dtype=object)


def _damaged(name: str) -> StorageError:
    message = tr("The stored map of {name} is damaged. Add or download the city again.")
    return StorageError(message.format(name=name))
