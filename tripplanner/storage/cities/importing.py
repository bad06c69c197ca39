"""Making a stored city from a file or a download, and telling whether it is one we already have."""

import contextlib
import gc
import hashlib
import itertools
import math
import os
import threading
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import Path

from tripplanner.city.geo import Area, Bounds, Projection
from tripplanner.city.model import City
from tripplanner.city.osm import OsmData
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.sources.online.servers import Via
from tripplanner.sources.osm.extract import Extract
from tripplanner.sources.osm.limits import MAX_RADIUS_KM
from tripplanner.storage.cities.record import CityInfo
from tripplanner.text import tr

_MAX_NAME_LENGTH = 80
_READ_BYTES = 4 << 20
_SAME_PLACE, _SAME_CUT = 0.5, 0.9


@dataclass(frozen=True, eq=False)
class Source:
    extract: Extract
    digest: str
    file: Path | None


def file_digest(path: Path, area: Area | None, job: Job) -> str:
    from tripplanner.sources.osm.file import opened

    digest = hashlib.sha256()
    with opened(path, area) as stream:
        size = os.fstat(stream.fileno()).st_size
        while content := stream.read(_READ_BYTES):
            digest.update(content)
            if size > _READ_BYTES:
                job.report(tr("Checking the file"), stream.tell() / size)
    return digest.hexdigest()


@contextlib.contextmanager
def without_collecting() -> Iterator[None]:
    """An import makes millions of objects and no cycles; walking them costs a tenth of its time."""
    # The switch is the whole process's, so other threads leave it alone.
    paused = gc.isenabled() and threading.current_thread() is threading.main_thread()
    if paused:
        gc.disable()
    try:
        yield
    finally:
        if paused:
            gc.enable()


def from_file(path: Path, digest: str, area: Area | None, job: Job) -> Source:
    from tripplanner.sources.osm.file import read_file

    return Source(read_file(path, area, job), digest, Path(os.path.abspath(path)))


def from_server(area: Area, endpoint: str, via: Via, job: Job) -> Source:
    from tripplanner.sources.online import overpass, slices

    if via is Via.SLICE:
        extract, digest = slices.download(area, endpoint=endpoint, job=job)
    else:
        patient = via is Via.OVERPASS
        extract, digest = overpass.download(area, endpoint=endpoint, job=job, patient=patient)
    return Source(extract, digest, None)


@without_collecting()
def build(
    source: Source,
    stored: Sequence[CityInfo],
    job: Job,
    *,
    name: str | None = None,
    replacing: CityInfo | None = None,
) -> tuple[CityInfo, City]:
    """A city that succeeds a stored one takes its key, and with that its edits."""
    from tripplanner.sources.builder import build_city
    from tripplanner.sources.osm.assemble import assemble
    from tripplanner.sources.towns.naming import city_name

    data = assemble(source.extract, job)
    city = build_city(data, key="", name="", job=job)
    if replacing is not None:
        _check_same_place(replacing, data)
    earlier = replacing or _predecessor(source, data.bounds, stored)
    key = earlier.key if earlier else _new_key(source, stored)
    name = name or (earlier.name if earlier else city_name(data, source.file))
    info = CityInfo(
        key=key,
        name=free_name(name, key, stored),
        data_date=data.data_date,
        bounds=data.bounds,
        area=source.extract.area,
        file=source.file,
        digest=source.digest,
    )
    return info, replace(city, key=info.key, name=info.name)


@without_collecting()
def rebuild(info: CityInfo, extract: Extract, job: Job) -> City:
    from tripplanner.sources.builder import build_city
    from tripplanner.sources.osm.assemble import assemble

    return build_city(assemble(extract, job), key=info.key, name=info.name, job=job)


def free_name(name: str, key: str, stored: Iterable[CityInfo]) -> str:
    """`name`, tidied, and numbered if another city has it."""
    printable = "".join(letter if letter.isprintable() else " " for letter in name)
    name = " ".join(printable.split())[:_MAX_NAME_LENGTH] or key
    taken = {info.name.casefold() for info in stored if info.key != key}
    numbered = (f"{name} ({number})" for number in itertools.count(2))
    return next(free for free in itertools.chain([name], numbered) if free.casefold() not in taken)


def _predecessor(source: Source, bounds: Bounds, stored: Iterable[CityInfo]) -> CityInfo | None:
    """The city of an older edition: at the same path, or of the same cut and since removed."""
    if source.file is None:
        return None
    moved = None
    for info in stored:
        if info.file is None or info.bounds is None or info.area != source.extract.area:
            continue
        smaller, larger = sorted(map(_square_degrees, (info.bounds, bounds)))
        shared = _shared_area(info.bounds, bounds)
        if os.path.realpath(info.file) == os.path.realpath(source.file):
            if shared >= _SAME_PLACE * smaller:
                return info
        elif shared >= _SAME_CUT * larger and not os.path.exists(info.file):
            moved = info
    return moved


def _check_same_place(earlier: CityInfo, data: OsmData) -> None:
    if earlier.bounds is not None and _shared_area(earlier.bounds, data.bounds) < 0:
        message = tr("That map does not cover {name}. Add it as a city of its own.")
        raise BadInputError(message.format(name=earlier.name))


def area_around(box: Bounds) -> Area:
    reach_m = abs(Projection(*box.centre).to_metres((box.north, box.east))).max()
    return Area(*box.centre, min(math.ceil(reach_m / 500) / 2, MAX_RADIUS_KM))


def _square_degrees(box: Bounds) -> float:
    return (box.north - box.south) * (box.east - box.west)


def _shared_area(a: Bounds, b: Bounds) -> float:
    """In square degrees; negative if the boxes are apart."""
    height = min(a.north, b.north) - max(a.south, b.south)
    width = min(a.east, b.east) - max(a.west, b.west)
    return height * width if min(height, width) >= 0 else -1.0


def _new_key(source: Source, stored: Iterable[CityInfo]) -> str:
    # Derived rather than drawn: two processes that import the same map agree on the key, and a
    # city that is deleted and added again finds its edits.
    area = source.extract.area
    identity = (source.file and source.digest, area and [float(part) for part in astuple(area)])
    taken = {info.key for info in stored if info.problem is None}
    digests = (hashlib.sha256(repr((identity, n)).encode()) for n in itertools.count())
    return next(key for digest in digests if (key := digest.hexdigest()[:12]) not in taken)
