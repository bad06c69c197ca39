"""Links that open the day's directions in Google Maps, and QR codes to carry them to a phone."""

import io
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from urllib.parse import urlencode

from tripplanner.city.geo import LatLon
from tripplanner.city.travel import Mode
from tripplanner.export.ride_words import ride_words
from tripplanner.export.timetable import RowKind, rows
from tripplanner.export.wording import numbered_title
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr

_DIRECTIONS = "https://www.google.com/maps/dir/"
_TRAVEL_MODES = {
    Mode.WALK: "walking",
    Mode.BIKE: "bicycling",
    Mode.DRIVE: "driving",
    Mode.TRANSIT: "transit",
}
_STAYS = (RowKind.DEPART, RowKind.VISIT, RowKind.MEAL, RowKind.ARRIVE)
# Google drops waypoints beyond these. Places go as coordinates, which cannot be taken for a
# namesake, and which keep the longest link far below its limit of 2,048 characters.
_PHONE_WAYPOINTS, _DESKTOP_WAYPOINTS = 3, 9


@dataclass(frozen=True)
class Link:
    url: str
    label: str
    """Where it starts and ends. Plain text."""
    means: str = ""
    """On a day of walking and riding: "On foot", or the lines that the plan takes."""

    @property
    def text(self) -> str:
        return f"{self.label} · {self.means}" if self.means else self.label


def links(itinerary: Itinerary, *, phone: bool = True) -> list[Link]:
    """The fewest links that cover the day, each starting where the one before it ends."""
    stops = named_doors(itinerary)
    legs = len(stops) - 1
    if not legs:
        return []
    if itinerary.mode is Mode.TRANSIT:
        return list(_leg_by_leg(stops, itinerary))
    count = math.ceil(legs / ((_PHONE_WAYPOINTS if phone else _DESKTOP_WAYPOINTS) + 1))
    cuts = [math.ceil(legs * index / count) for index in range(count + 1)]
    return [_link(stops[first : last + 1], itinerary.mode) for first, last in pairwise(cuts)]


def directions_url(points: Sequence[LatLon], mode: Mode) -> str:
    origin, *between, destination = (f"{lat:.5f},{lon:.5f}" for lat, lon in points)
    query = {"api": "1", "origin": origin, "destination": destination}
    query["travelmode"] = _TRAVEL_MODES[mode]
    if between:
        query["waypoints"] = "|".join(between)
    return f"{_DIRECTIONS}?{urlencode(query)}"


def qr_png(url: str, *, scale: int = 8) -> bytes:
    """Black on white with its quiet border, at `scale` pixels for each square."""
    import segno

    stream = io.BytesIO()
    segno.make_qr(url, error="m").save(stream, kind="png", scale=scale)
    return stream.getvalue()


def _leg_by_leg(stops: list[tuple[str, LatLon]], itinerary: Itinerary) -> Iterator[Link]:
    """Google takes no waypoints for public transport."""
    lines_after: list[list[str]] = []
    for row in rows(itinerary):
        if row.kind in _STAYS and row.place:
            lines_after.append([])
        elif row.kind is RowKind.RIDE and row.segment:
            lines_after[-1].append(ride_words(row.segment).line)
    for ends, lines in zip(pairwise(stops), lines_after, strict=False):
        link = _link(list(ends), Mode.TRANSIT if lines else Mode.WALK)
        yield replace(link, means=tr(", ").join(lines) or tr("On foot"))


def named_doors(itinerary: Itinerary) -> list[tuple[str, LatLon]]:
    """The start, each visit, the meal's place and the end."""
    stays = [row for row in rows(itinerary) if row.kind in _STAYS and row.place]
    named = [(numbered_title(row), row.place) for row in stays]
    # A leg ends at the door, which for a park or a palace is far from its middle.
    doors = [(), *(leg.path[-1:] for leg in itinerary.legs)]
    if there := itinerary.way_to_meal:
        at = next(index for index, row in enumerate(stays) if row.kind is RowKind.MEAL)
        doors[at : at + itinerary.ends_with_meal] = [there.path[-1:]]
    return [
        (name, door[0] if door else place.latlon)
        for (name, place), door in zip(named, doors, strict=True)
        if place is not None
    ]


def _link(stops: list[tuple[str, LatLon]], mode: Mode) -> Link:
    url = directions_url([door for _, door in stops], mode)
    return Link(url, f"{stops[0][0]} → {stops[-1][0]}")
