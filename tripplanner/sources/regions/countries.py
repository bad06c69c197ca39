"""The country of a position, by the outlines of the time zones."""

import functools
from importlib import resources
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tzfpy

from tripplanner.city.geo import LatLon

SHARED_ZONES = {"Asia/Bangkok": ("TH", "VN"), "Europe/Belgrade": ("RS", "XK")}
"""The zones whose outlines take in a part of a second country."""
OUTLINE_ERROR_M = 150.0
"""The outlines are simplified, and may be this far from the border."""


def timezone_at(lat: float, lon: float) -> str:
    try:
        return ZoneInfo(tzfpy.get_tz(lon, lat)).key
    except (ZoneInfoNotFoundError, ValueError):
        return f"Etc/GMT{-round(lon / 15):+d}"  # These zones count hours west.


def countries_at(position: LatLon) -> tuple[str, ...]:
    """The countries that a position may lie in; none at sea."""
    zone = tzfpy.get_tz(position[1], position[0])
    return SHARED_ZONES.get(zone) or _countries_by_zone().get(zone, ())


@functools.cache
def _countries_by_zone() -> dict[str, tuple[str, ...]]:
    table = (resources.files("tzdata") / "zoneinfo" / "zone.tab").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines() if not line.startswith("#"))
    return {row[2]: (row[0],) for row in rows}
