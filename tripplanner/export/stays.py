"""A day as its stays, each with the way that leads to it, and the time to leave for the train."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from tripplanner.city.geo import LatLon
from tripplanner.city.travel import Mode
from tripplanner.export import google_maps
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.planning.itinerary import Itinerary

_STAYS = (RowKind.DEPART, RowKind.VISIT, RowKind.MEAL, RowKind.ARRIVE)
MOVES = (RowKind.TRAVEL, RowKind.RIDE)


@dataclass(frozen=True, kw_only=True)
class Stay:
    """The start, a visit, the meal or the end."""

    row: Row
    way: tuple[Row, ...]
    """All rows since the stay before it."""
    doors: tuple[LatLon, LatLon] | None
    """Where the way from the place before begins and ends. None for the start, or at no place."""

    @property
    def moves(self) -> tuple[Row, ...]:
        """Travel, rides and parking."""
        return tuple(row for row in self.way if row.kind in MOVES or row.mode is not Mode.WALK)

    @property
    def mode(self) -> Mode:
        return next((row.mode for row in self.moves if row.mode is not Mode.WALK), Mode.WALK)

    @property
    def set_off(self) -> datetime:
        return self.moves[0].begin if self.moves else self.row.begin

    @property
    def reached(self) -> datetime:
        """Before any wait at the door."""
        return self.moves[-1].end if self.moves else self.row.begin


def stays(itinerary: Itinerary) -> list[Stay]:
    doors = (door for _, door in google_maps.named_doors(itinerary))
    found, way = list[Stay](), list[Row]()
    last_door: LatLon | None = None
    for row in rows(itinerary):
        if row.kind not in _STAYS:
            way.append(row)
            continue
        door = next(doors) if row.place else None
        ends = (last_door, door) if last_door and door else None
        found.append(Stay(row=row, way=tuple(way), doors=ends))
        way, last_door = [], door or last_door
    if way:  # A rest after the last visit of a day that ends anywhere.
        found.append(Stay(row=way[-1], way=tuple(way[:-1]), doors=None))
    return found


def last_calls(day: Sequence[Stay], itinerary: Itinerary) -> dict[int, datetime]:
    """By a stay's index: when to leave it at the latest, to reach the end with the buffer.

    That is along the planned way, without another stop. A ride leaves when it does, so the stays
    before any but the last way's rides have no such time.
    """
    end = next((at for at, stay in enumerate(day) if stay.row.kind is RowKind.ARRIVE), 0)
    latest = itinerary.deadline.astimezone(UTC) - timedelta(minutes=itinerary.buffer_minutes)
    calls = {}
    for at in range(end, 0, -1):
        set_off, reached = (each.astimezone(UTC) for each in (day[at].set_off, day[at].reached))
        if day[at].mode is not Mode.TRANSIT:
            latest = max(latest - (reached - set_off), set_off)
        elif at == end:
            latest = set_off
        else:
            break
        calls[at - 1] = latest.astimezone(itinerary.deadline.tzinfo)
    return calls
