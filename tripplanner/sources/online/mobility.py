"""The Mobility Database: a catalogue of the world's GTFS feeds, with a copy of each."""

import csv
import io
import math
from dataclasses import dataclass, replace
from typing import BinaryIO
from urllib.parse import quote, urljoin

from tripplanner.city.geo import METRES_PER_DEGREE, Bounds
from tripplanner.city.lookup.folding import fold
from tripplanner.errors import BadInputError, ServiceError
from tripplanner.job import Job
from tripplanner.plain import one_line
from tripplanner.sources.online import http, servers
from tripplanner.text import tr

MOST_DOWNLOAD_BYTES = 2 << 30

_MOST_CATALOGUE_BYTES = 64 << 20
_CORNERS = ("minimum_latitude", "minimum_longitude", "maximum_latitude", "maximum_longitude")


@dataclass(frozen=True, kw_only=True)
class ListedFeed:
    id: str
    provider: str
    name: str
    """Tells it from the provider's others; may be empty."""
    town: str
    url: str
    licence_url: str
    """May be empty."""
    bounds: Bounds | None
    is_current: bool
    """False if the catalogue's copy is known to have run out."""

    @property
    def source(self) -> str:
        return f"Mobility Database {self.id}"

    @property
    def span_km(self) -> float:
        """From corner to corner; infinite if unknown."""
        if (box := self.bounds) is None:
            return math.inf
        across = (box.east - box.west) * math.cos(math.radians(box.centre[0]))
        return math.hypot(across, box.north - box.south) * METRES_PER_DEGREE / 1000


def fetch_catalogue(endpoint: str, job: Job) -> tuple[bytes, list[ListedFeed]]:
    job.report(tr("Fetching the list of timetables"))
    reply = http.request(endpoint, max_bytes=_MOST_CATALOGUE_BYTES, job=job)
    _check(reply, endpoint)
    if not (listed := listed_feeds(reply.body, endpoint)):
        message = tr("{host} did not send a list of timetables. Check its address in Preferences.")
        raise ServiceError(message.format(host=http.host_of(endpoint)))
    return reply.body, listed


def listed_feeds(catalogue: bytes, endpoint: str) -> list[ListedFeed]:
    """The timetables that need no key, less those that another has succeeded."""
    text = io.StringIO(catalogue.decode("utf-8-sig", "replace"), newline="")
    try:
        rows = [row for row in csv.DictReader(text, restval="") if row.get("data_type") == "gtfs"]
    except csv.Error:
        return []
    found = {feed.id: feed for row in rows if (feed := _listed(row, endpoint))}
    for row in rows:
        heirs = [key for key in row.get("redirect.id", "").split("|") if key in found]
        if heirs and row["id"] not in heirs and (former := found.pop(row["id"], None)):
            for key in heirs:
                found[key] = replace(found[key], bounds=found[key].bounds or former.bounds)
    return list(found.values())


def covering(listed: list[ListedFeed], bounds: Bounds, city_name: str) -> list[ListedFeed]:
    """The smallest first, as one stray stop stretches a box over a continent.

    One without a box is taken, last, if it is listed under the city's name.
    """

    def covers(feed: ListedFeed) -> bool:
        if (box := feed.bounds) is None:
            return bool(feed.town) and fold(feed.town) == fold(city_name)
        level = box.south <= bounds.north and bounds.south <= box.north
        return level and box.west <= bounds.east and bounds.west <= box.east

    return sorted(filter(covers, listed), key=lambda feed: feed.span_km)


def download(feed: ListedFeed, into: BinaryIO, job: Job) -> None:
    def show(received: int) -> None:
        job.report(tr("Downloading the timetable: {size:.0f} MB").format(size=received / 1e6))

    show(0)
    try:
        reply = http.request(
            feed.url, into=into, max_bytes=MOST_DOWNLOAD_BYTES, on_received=show, job=job
        )
    except http.TooLargeError as error:
        message = tr("This feed is over {limit} GB. Look for the feed of the city or its region.")
        raise ServiceError(message.format(limit=MOST_DOWNLOAD_BYTES >> 30)) from error
    _check(reply, feed.url)


def _check(reply: http.Reply, url: str) -> None:
    if reply.status != 200:
        message = tr(
            "{host} answered with error {status}. Try again later, "
            "or get the GTFS file from the agency and add that."
        )
        raise ServiceError(message.format(host=http.host_of(url), status=reply.status))


def _listed(row: dict[str, str], endpoint: str) -> ListedFeed | None:
    def cell(name: str) -> str:
        return one_line(row.get(name, ""))

    key, url = cell("id"), _address(cell("urls.latest"))
    if url and http.host_of(url) == http.host_of(servers.MOBILITY_URL):
        url = urljoin(endpoint, f"{quote(key, safe='')}/latest.zip")  # A mirror has its own copies.
    elif not url and cell("urls.authentication_type") in ("", "0"):
        url = _address(cell("urls.direct_download"))
    if not (key and url):
        return None
    try:
        bounds = Bounds(*(float(cell(f"location.bounding_box.{name}")) for name in _CORNERS))
    except ValueError:
        bounds = None
    return ListedFeed(
        id=key,
        provider=cell("provider") or key,
        name=cell("name"),
        town=cell("location.municipality"),
        url=url,
        licence_url=_address(cell("urls.license")),
        bounds=bounds if bounds and all(map(math.isfinite, vars(bounds).values())) else None,
        is_current=cell("status") not in ("inactive", "deprecated"),
    )


def _address(text: str) -> str:
    """Empty unless it is on the web."""
    try:
        http.host_of(text)
    except BadInputError:
        return ""
    return text
