"""A feed's routes, as lines."""

import re
from typing import NamedTuple

from tripplanner.city.transit.ride import Line, VehicleKind
from tripplanner.sources.gtfs.cells import whole
from tripplanner.sources.gtfs.limits import MOST_ENTITIES
from tripplanner.sources.gtfs.tables import Tables

_BUS, _TRAM, _METRO, _RAIL = VehicleKind.BUS, VehicleKind.TRAM, VehicleKind.METRO, VehicleKind.RAIL
_FERRY, _FUNICULAR, _CABLE_CAR = VehicleKind.FERRY, VehicleKind.FUNICULAR, VehicleKind.CABLE_CAR

_BY_TYPE = {0: _TRAM, 1: _METRO, 2: _RAIL, 3: _BUS, 4: _FERRY, 5: _CABLE_CAR, 6: _CABLE_CAR}
_BY_TYPE |= {7: _FUNICULAR, 11: _BUS, 12: _METRO, 1303: _FUNICULAR, 1701: _CABLE_CAR}
# The extended types. Air (11), taxis (15), hire cars (16) and the rest (17) are not ridden.
_BY_HUNDRED = {1: _RAIL, 2: _BUS, 3: _RAIL, 4: _METRO, 5: _METRO, 6: _METRO, 7: _BUS, 8: _BUS}
_BY_HUNDRED |= {9: _TRAM, 10: _FERRY, 12: _FERRY, 13: _CABLE_CAR, 14: _FUNICULAR}
_EXTENDED = range(100, 1800)
_NOT_TO_HOP_ON = {
    *(104, 105, 112, 115),  # Sleepers, and trains for cars and lorries.
    *(111, 205, 206, 710),  # Specials and sightseeing tours.
    *(707, 708, 709, 712, 715),  # For registered riders, for pupils, on demand.
    1305,  # Drag lifts.
}
_COLOUR = re.compile(r"#?([0-9a-f]{6}|\d{1,5})")  # A spreadsheet drops leading zeros.


class Route(NamedTuple):
    line: Line | None
    """None if a visitor cannot ride it."""
    agency: str


def read_routes(tables: Tables) -> dict[str, Route]:
    routes: dict[str, Route] = {}
    optional = "agency_id route_short_name route_long_name route_color route_text_color"
    for row in tables.rows("routes", "route_id route_type", optional):
        number, key, route_type, agency, short, long, colour, text_colour = row
        code = whole(route_type)
        kind = _BY_TYPE.get(code) or _BY_HUNDRED.get(code // 100)
        if not key or (kind is None and code not in _EXTENDED):
            tables.tally.add("routes", "value" if key else "id", number)
            continue
        line = None
        if kind is not None and code not in _NOT_TO_HOP_ON:
            name = short or long or key
            line = Line(
                name=name, kind=kind, colour=_colour(colour), text_colour=_colour(text_colour)
            )
        if routes.setdefault(key, Route(line, agency)) != (line, agency):
            tables.tally.add("routes", "twice", number)
        tables.hold_to("routes", len(routes), MOST_ENTITIES)
    return routes


def _colour(text: str) -> str | None:
    found = _COLOUR.fullmatch(text.lower())
    return f"#{found[1]:0>6}" if found else None
