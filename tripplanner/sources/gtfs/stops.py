"""A feed's stops, and which of them are in the city."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import Bounds, Projection, distance_m
from tripplanner.city.transit.ride import TransitStop
from tripplanner.errors import BadInputError
from tripplanner.plain import one_line
from tripplanner.sources.gtfs.cells import positions, whole
from tripplanner.sources.gtfs.limits import MARGIN_M, MOST_ENTITIES
from tripplanner.sources.gtfs.tables import Tables
from tripplanner.text import tr

_ENTRANCE, _NODE = 2, 3
_COLUMNS = (
    *("stop_id", "location_type"),
    *("stop_name", "parent_station", "platform_code", "wheelchair_boarding"),
)


class _Stop(NamedTuple):
    id: str
    name: str
    parent: str
    platform: str
    wheelchair: str


@dataclass(frozen=True)
class Stops:
    """Stops, stations and boarding areas."""

    numbers: dict[str, int]
    """By id."""
    rows: list[_Stop]
    latlon: NDArray[np.float64]
    inside: NDArray[np.bool_]

    def stop(self, number: int) -> TransitStop:
        row = self.rows[number]
        station = self.rows[self.numbers[row.parent]] if row.parent in self.numbers else row
        wheelchair = row.wheelchair if whole(row.wheelchair) > 0 else station.wheelchair
        lat, lon = self.latlon[number].tolist()
        return TransitStop(
            id=row.id,
            name=row.name or station.name or row.id,
            lat=lat,
            lon=lon,
            platform=row.platform,
            station=row.parent,
            has_steps=whole(wheelchair) == 2,
        )


def read_stops(tables: Tables, bounds: Bounds | None) -> Stops:
    """Refuses a feed that has none within the margin of `bounds`."""
    numbers: dict[str, int] = {}
    rows: list[_Stop] = []
    lines, parts = [], [np.empty((0, 2))]
    for block in tables.blocks("stops", "stop_id stop_lat stop_lon"):
        kept = []
        columns = (map(str.strip, block[name]) for name in _COLUMNS)
        for offset, (key, kind, *rest) in enumerate(zip(*columns, strict=True)):
            stop, line = _Stop(key, *rest), block.lines[offset]
            if not key:
                tables.tally.add("stops", "id", line)
            elif key in numbers:
                if rows[numbers[key]] != stop:
                    tables.tally.add("stops", "twice", line)
            elif whole(kind) not in (_ENTRANCE, _NODE):
                numbers[key] = len(rows)
                rows.append(stop)
                lines.append(line)
                kept.append(offset)
        parts.append(positions(block["stop_lat"], block["stop_lon"])[kept])
        tables.hold_to("stops", len(rows), MOST_ENTITIES)
    latlon = np.concatenate(parts)
    for number in np.flatnonzero(np.isnan(latlon[:, 0])).tolist():
        latlon[number] = latlon[numbers.get(rows[number].parent, number)]
        if np.isnan(latlon[number, 0]):
            tables.tally.add("stops", "position", lines[number])
    placed = ~np.isnan(latlon[:, 0])
    inside = placed if bounds is None else bounds.grown(MARGIN_M).holds(latlon)
    stops = Stops(numbers, rows, latlon, inside)
    if bounds is not None and placed.any() and not inside.any():
        raise BadInputError(_elsewhere(tables, stops, bounds))
    return stops


def _elsewhere(tables: Tables, stops: Stops, bounds: Bounds) -> str:
    metres = Projection(*bounds.centre).to_metres(stops.latlon)
    nearest = stops.stop(int(np.nanargmin(np.hypot(*metres.T))))
    message = tr(
        "{path} is for another place: its nearest stop, {stop}, is {distance:,.0f} km from the "
        "middle of this map. Choose this city's feed, or open the city that it is for."
    )
    away_km = distance_m(nearest.latlon, bounds.centre) / 1000
    return message.format(path=tables.path, stop=one_line(nearest.name), distance=away_km)
