"""Downloading an area from an Overpass server.

The request is our own, not osmnx's. osmnx hands out graphs and tables rather than the elements
that the builder takes, and returns a reply that the server marks as incomplete like a whole one.
A child process would contain its endless retries and its patching of name look-ups, but not that.
"""

import hashlib
import io
import threading
from collections.abc import Callable

from tripplanner.city.geo import Area
from tripplanner.errors import BusyError, ServiceError
from tripplanner.job import Job
from tripplanner.sources.online import http
from tripplanner.sources.osm import limits, relations
from tripplanner.sources.osm.chunks import RemarkError, UnreadableError
from tripplanner.sources.osm.extract import Extract
from tripplanner.sources.osm.file import read_stream
from tripplanner.sources.osm.sniff import SNIFF_BYTES, sniff
from tripplanner.text import tr

_SERVER_SECONDS = 180
_MAX_REPLY_BYTES = 500 << 20
_ATTEMPTS = 3
_LEAST_WAIT_SECONDS, _LONGEST_WAIT_SECONDS = 30, 300
_TOO_MANY_REQUESTS, _OVERLOADED = 429, 504

_one_at_a_time = threading.Lock()


def download(
    area: Area,
    *,
    endpoint: str,
    job: Job | None = None,
    timeout_seconds: float = _SERVER_SECONDS + 20,
    sleep: Callable[[float], None] | None = None,
    patient: bool = True,
) -> tuple[Extract, str]:
    """The area's data in one request, and the SHA-256 of the reply.

    Unless `patient`, a server that asks for a pause raises `BusyError` at once.
    """
    job = job or Job()
    limits.check_area(area)
    while not _one_at_a_time.acquire(timeout=0.1):
        job.check()
    try:
        reply = _ask(area, endpoint, job, timeout_seconds)
        for _ in range(_ATTEMPTS - 1 if patient else 0):
            if reply.status != _TOO_MANY_REQUESTS or _pause(reply) > _LONGEST_WAIT_SECONDS:
                break
            wait(_pause(reply), job, sleep)
            reply = _ask(area, endpoint, job, timeout_seconds)
    finally:
        _one_at_a_time.release()
    if reply.status in (_TOO_MANY_REQUESTS, _OVERLOADED):
        seconds = _pause(reply) if reply.status == _TOO_MANY_REQUESTS else 0
        raise BusyError(_refusal(reply.status), seconds)
    if reply.status != 200:
        raise ServiceError(_refusal(reply.status))
    return _read(reply.body, area, job), hashlib.sha256(reply.body).hexdigest()


def query(area: Area) -> str:
    """Everything that `extract.cropped` would keep of a file."""
    bounds = area.bounds.grown(1)  # Rounding must not lose a node on the edge.
    west, east = max(bounds.west, -180), min(bounds.east, 180)
    box = f"({bounds.south:.6f},{west:.6f},{bounds.north:.6f},{east:.6f})"
    whole, clipped = (
        "".join(f"relation{_filters(rule)}{box};" for rule in rules)
        for rules in (relations.WHOLE, relations.CLIPPED)
    )
    return (
        f"[out:json][timeout:{_SERVER_SECONDS}];"
        f"(node{box};way{box};{whole});(._;>;)->.whole;({clipped})->.clipped;"
        f"relation(br.clipped){_filters(relations.PARENTS)}->.parents;"
        "(.whole;.clipped;.parents;);out body qt;"
    )


def _filters(rule: relations.Rule) -> str:
    return "".join(f'["{key}"{"!" * negated}~"^({values})$"]' for key, values, negated in rule)


def wait(seconds: float, job: Job, sleep: Callable[[float], None] | None = None) -> None:
    """Sit out a pause that the server has asked for."""
    stage = tr("The map server is busy. Asking again in {seconds:.0f} seconds")
    for waited in range(round(seconds + 0.49)):
        job.report(stage.format(seconds=seconds), waited / seconds)
        (sleep or job.sleep)(1)


def _pause(reply: http.Reply) -> float:
    return max(_LEAST_WAIT_SECONDS, reply.retry_after_seconds() or 0)


def _ask(area: Area, endpoint: str, job: Job, timeout_seconds: float) -> http.Reply:
    def received(count: int) -> None:
        job.report(tr("Downloading: {megabytes} MB so far").format(megabytes=count // 10**6))

    job.report(tr("Waiting for the map server"))
    try:
        return http.request(
            endpoint,
            form={"data": query(area)},
            timeout_seconds=timeout_seconds,
            max_bytes=_MAX_REPLY_BYTES,
            on_received=received,
            job=job,
        )
    except http.TooLargeError as error:
        raise limits.too_big(area) from error


def _refusal(status: int) -> str:
    if status == _TOO_MANY_REQUESTS:
        return tr(
            "The map server has had too many requests from your network. "
            "Try again in a few minutes, or add a map file instead."
        )
    if status == _OVERLOADED:
        return tr(
            "The map server is overloaded. "
            "Try again later or with a smaller radius, or add a map file instead."
        )
    if status in (403, 406):
        return tr(
            "The map server does not accept this program (HTTP {status}). "
            "Set another Overpass server, or add a map file instead."
        ).format(status=status)
    return tr(
        "The map server refused the request (HTTP {status}). "
        "Check its address, try again later, or add a map file instead."
    ).format(status=status)


def _read(body: bytes, area: Area, job: Job) -> Extract:
    try:
        return read_stream(io.BytesIO(body), area, job)
    except RemarkError as error:
        message = tr(
            "The map server gave up before it had sent everything: “{remark}” "
            "Try again later, or with a radius of {radius:g} km."
        )
        radius_km = limits.smaller_radius_km(area)
        raise BusyError(message.format(remark=error, radius=radius_km)) from error
    except UnreadableError as error:
        if sniff(body[:SNIFF_BYTES]) == "html":
            message = tr(
                "The map server sent a web page instead of a map. It may be busy, or your network "
                "may want you to sign in. Try again later, or add a map file instead."
            )
        else:
            message = tr("The map server's reply was cut off or is not a map. Try again.")
        raise ServiceError(message) from error
