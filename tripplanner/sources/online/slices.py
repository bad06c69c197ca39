"""Downloading an area from SliceOSM, which cuts it out of the planet as a PBF file.

A task is ordered, asked after until it is complete, and its file fetched from beside the API.
"""

import hashlib
import json
import re
import tempfile
from collections.abc import Callable
from typing import Any, BinaryIO, cast
from urllib.parse import urljoin

from tripplanner.city.geo import Area
from tripplanner.errors import ServiceError
from tripplanner.job import Job
from tripplanner.sources.online import http
from tripplanner.sources.osm import chunks, limits
from tripplanner.sources.osm.extract import Extract
from tripplanner.sources.osm.file import read_stream
from tripplanner.text import tr

_TASK = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 1.0, 5.0
_PATIENCE_SECONDS = 600
_LOST_POLLS = 3
_MAX_FILE_BYTES = 200 << 20
_BUSY = (429, 503, 504)
_PHASES = ("Cells", "Nodes", "Elems")


def download(
    area: Area, *, endpoint: str, job: Job, sleep: Callable[[float], None] | None = None
) -> tuple[Extract, str]:
    """The area's data, and the SHA-256 of the file."""
    limits.check_area(area)
    api = endpoint.rstrip("/") + "/"
    task = _order(area, api, job)
    size = _wait(api + task, job, sleep or job.sleep)
    with chunks.scratch_space(), tempfile.TemporaryFile() as file:
        _fetch(urljoin(api, f"../files/{task}.osm.pbf"), cast(BinaryIO, file), size, area, job)
        file.seek(0)
        digest = hashlib.file_digest(file, "sha256").hexdigest()
        try:
            return read_stream(file, area, job), digest
        except (chunks.UnreadableError, chunks.RemarkError) as error:
            raise _not_understood() from error


def _order(area: Area, api: str, job: Job) -> str:
    job.report(tr("Waiting for the map server"))
    box = area.bounds.grown(1)  # Rounding must not lose a node on the edge.
    corners = box.south, max(box.west, -180), box.north, min(box.east, 180)
    region = {"RegionType": "bbox", "RegionData": [round(degrees, 6) for degrees in corners]}
    reply = http.request(api, json={"Name": "city", **region}, job=job)
    if reply.status == 400 and b"limit of nodes" in reply.body:
        raise limits.too_big(area)
    _check(reply)
    task = reply.body.decode("ascii", "replace").strip()
    if not _TASK.fullmatch(task):
        raise _not_understood()
    return task


def _wait(url: str, job: Job, sleep: Callable[[float], None]) -> int:
    """The size of the finished file. A task that fails is never reported as failed."""
    waited, pause, lost = 0.0, _FIRST_PAUSE_SECONDS, 0
    while waited < _PATIENCE_SECONDS:
        sleep(pause)
        waited, pause = waited + pause, min(1.5 * pause, _LONGEST_PAUSE_SECONDS)
        try:
            progress = _progress(url, job)
        except ServiceError:
            # For a moment between running and complete, the server knows of no such task.
            if (lost := lost + 1) >= _LOST_POLLS:
                raise
            continue
        if progress.get("Complete") is True:
            return _count(progress, "SizeBytes")
        lost = 0
        job.report(tr("SliceOSM is cutting out the area"), _fraction(progress) or None)
    message = tr(
        "SliceOSM has not finished after {minutes} minutes. "
        "Try again later, or add a map file instead."
    )
    raise ServiceError(message.format(minutes=_PATIENCE_SECONDS // 60))


def _progress(url: str, job: Job) -> dict[str, Any]:
    reply = http.request(url, max_bytes=1 << 20, job=job)
    _check(reply)
    try:
        progress = json.loads(reply.body)
    except (ValueError, RecursionError) as error:
        raise _not_understood() from error
    if not isinstance(progress, dict):
        raise _not_understood()
    return progress


def _fraction(progress: dict[str, Any]) -> float:
    counts = ((_count(progress, f"{p}Prog"), _count(progress, f"{p}Total")) for p in _PHASES)
    return sum(min(done, total) / total for done, total in counts if total) / len(_PHASES)


def _count(progress: dict[str, Any], key: str) -> int:
    value = progress.get(key)
    return max(value, 0) if isinstance(value, int) else 0


def _fetch(url: str, file: BinaryIO, size: int, area: Area, job: Job) -> None:
    def received(count: int) -> None:
        stage = tr("Downloading: {megabytes} MB so far").format(megabytes=count // 10**6)
        job.report(stage, min(count / size, 1) if size else None)

    if size > _MAX_FILE_BYTES:
        raise limits.too_big(area)
    try:
        _check(
            http.request(url, max_bytes=_MAX_FILE_BYTES, on_received=received, into=file, job=job)
        )
    except http.TooLargeError as error:
        raise limits.too_big(area) from error
    if file.tell() < size:  # A PBF file that ends between two blocks would pass for a whole one.
        raise _not_understood()


def _check(reply: http.Reply) -> None:
    if reply.status in _BUSY:
        raise ServiceError(tr("SliceOSM is busy. Try again later, or add a map file instead."))
    if reply.status not in (200, 201):
        message = tr(
            "The map server refused the request (HTTP {status}). "
            "Check its address, try again later, or add a map file instead."
        )
        raise ServiceError(message.format(status=reply.status))


def _not_understood() -> ServiceError:
    return ServiceError(tr("The map server's reply was cut off or is not a map. Try again."))
