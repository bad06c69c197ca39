"""The rows of stop_times.txt, in order and made sound."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tripplanner.sources.gtfs.cells import BAD, BLANK, DAY_S, Column, Numbering, seconds, whole
from tripplanner.sources.gtfs.limits import MOST_ROWS
from tripplanner.sources.gtfs.stops import Stops
from tripplanner.sources.gtfs.tables import Block, Tables
from tripplanner.sources.gtfs.trips import STOP_TIME_COLUMNS, Trip

_TABLE = "stop_times"
_NONE, _BY_PHONE = 1, 2
_ON_DEMAND = ("location_id", "location_group_id", "start_pickup_drop_off_window")

_Columns = dict[str, NDArray[Any]]


@dataclass(frozen=True, kw_only=True)
class Calls:
    """By trip, then along it. A trip's first and last calls have times, and none falls."""

    trip: NDArray[np.int32]
    place: NDArray[np.int32]
    """In the whole trip."""
    stop: NDArray[np.int32]
    arrive_s: NDArray[np.int32]
    """`BLANK` where there is none, and then so is `depart_s`."""
    depart_s: NDArray[np.int32]
    boards: NDArray[np.bool_]
    alights: NDArray[np.bool_]
    sign: NDArray[np.int32]
    """Into `signs`."""
    signs: list[str]
    origin_s: NDArray[np.int32]
    """By trip, when it leaves its first stop."""


def read_calls(
    tables: Tables, stops: Stops, trips: list[Trip], is_unknown: Callable[[str], bool]
) -> Calls:
    """Rows of other trips are passed over, and count as broken if their trip `is_unknown`."""
    signs = Numbering()
    columns = _in_order(tables, _read(tables, stops, trips, is_unknown, signs))
    _mend_times(tables, columns)
    origin_s = np.zeros(len(trips), np.int32)
    timed = np.flatnonzero(columns["depart_s"] >= 0)
    firsts = timed[trip_starts(columns["trip"][timed])]
    origin_s[columns["trip"][firsts]] = columns["depart_s"][firsts]
    placed = np.append(~np.isnan(stops.latlon[:, 0]), False)
    _drop(tables, columns, ~placed[columns["stop"]], "stop")
    _drop(tables, columns, _beyond_times(columns, len(trips)), "time")
    del columns["line"]
    return Calls(**columns, signs=list(signs), origin_s=origin_s)


def trip_starts(trip: NDArray[np.int32]) -> NDArray[np.intp]:
    return np.flatnonzero(np.diff(trip, prepend=np.int32(-1)))


def past_midnight(time_s: int, after_s: int) -> int:
    """Some feeds write 00:10 where GTFS asks for 24:10."""
    return time_s + DAY_S if time_s >= 0 and after_s - time_s > DAY_S // 2 else time_s


def _read(
    tables: Tables,
    stops: Stops,
    trips: list[Trip],
    is_unknown: Callable[[str], bool],
    signs: Numbering,
) -> _Columns:
    numbers = {trip.id: number for number, trip in enumerate(trips)}
    left_out = tables.tally.trips_left_out
    trip_of = Column(lambda key: numbers.get(key, BAD if is_unknown(key) else BLANK))
    stop_of = Column(lambda key: stops.numbers.get(key, BLANK))
    times, wholes, sign_of = Column(seconds), Column(whole), Column(signs.__getitem__)
    serves = Column(lambda text: whole(text) not in (_NONE, _BY_PHONE))

    def converted(block: Block, trip: NDArray[np.int32]) -> _Columns:
        arrivals, departures = block["arrival_time"], block["departure_time"]
        arrive_s = times(arrivals)
        return {
            "line": block.line_numbers,
            "trip": trip,
            "place": wholes(block["stop_sequence"]),
            "stop": stop_of(block["stop_id"]),
            "arrive_s": arrive_s,
            "depart_s": arrive_s if departures == arrivals else times(departures),
            "boards": serves(block["pickup_type"]) > 0,
            "alights": serves(block["drop_off_type"]) > 0,
            "sign": sign_of(block["stop_headsign"]),
        }

    parts, count = [converted(Block([], [], []), trip_of([]))], 0
    for block in tables.blocks(_TABLE, STOP_TIME_COLUMNS):
        trip = trip_of(block["trip_id"])
        tables.tally.add_all(_TABLE, "trip", block.line_numbers[trip == BAD])
        kept = trip >= 0
        for name in _ON_DEMAND:
            if name in block.header and any(cells := block[name]):
                on_demand = kept & np.array([bool(cell.strip()) for cell in cells])
                left_out.update(trips[number].id for number in trip[on_demand].tolist())
                kept &= ~on_demand
        parts.append(converted(block.only(kept), trip[kept]))
        count += int(kept.sum())
        tables.hold_to(_TABLE, count, MOST_ROWS)
    return {name: np.concatenate([part.pop(name) for part in parts]) for name in list(parts[0])}


def _in_order(tables: Tables, columns: _Columns) -> _Columns:
    _drop(tables, columns, columns["place"] < 0, "value")
    _take(columns, np.lexsort((columns["place"], columns["trip"])))
    again, differs = np.zeros((2, len(columns["trip"])), bool)
    again[1:] = (np.diff(columns["trip"]) == 0) & (np.diff(columns["place"]) == 0)
    for name in "stop", "arrive_s", "depart_s":
        differs[1:] |= np.diff(columns[name]) != 0
    tables.tally.add_all(_TABLE, "twice", columns["line"][again & differs])
    _take(columns, ~again)
    starts, count = trip_starts(columns["trip"]), len(columns["trip"])
    columns["place"] = np.arange(count, dtype=np.int32)
    columns["place"] -= np.repeat(starts.astype(np.int32), np.diff(starts, append=count))
    return columns


def _mend_times(tables: Tables, columns: _Columns) -> None:
    _drop(tables, columns, (columns["arrive_s"] == BAD) | (columns["depart_s"] == BAD), "time")
    trip, arrive_s, depart_s = columns["trip"], columns["arrive_s"], columns["depart_s"]
    np.copyto(arrive_s, depart_s, where=arrive_s == BLANK)
    np.copyto(depart_s, arrive_s, where=depart_s == BLANK)
    timed = arrive_s >= 0
    of_trip, arrives, departs = trip[timed], arrive_s[timed], depart_s[timed]
    falls = departs < arrives
    falls[1:] |= (arrives[1:] < departs[:-1]) & (np.diff(of_trip) == 0)
    backwards = np.zeros(len(trip), bool)
    faulty = np.unique(of_trip[falls])
    for start, end in np.searchsorted(trip, np.column_stack((faulty, faulty + 1))).tolist():
        rows = start + np.flatnonzero(timed[start:end])
        times = _unwrapped(np.column_stack((arrive_s[rows], depart_s[rows])))
        arrive_s[rows], depart_s[rows] = times.T
        backwards[np.delete(rows, _most_in_order(times.tolist()))] = True
    _drop(tables, columns, backwards, "backwards")


def _unwrapped(times: NDArray[np.int32]) -> NDArray[np.int32]:
    flat = times.ravel().tolist()
    for index in range(1, len(flat)):
        # A stray 00:00:00 at noon is a fault, and no ride of half a day.
        if (later := past_midnight(flat[index], flat[index - 1])) - flat[index - 1] < DAY_S // 8:
            flat[index] = later
    return np.array(flat, np.int32).reshape(-1, 2)


def _most_in_order(times: list[list[int]]) -> list[int]:
    """The longest run of calls, not always neighbours, along which time never falls."""
    ends_s: list[int] = []  # By length less one, the earliest that such a run leaves its last call.
    lasts: list[int] = []
    before: dict[int, int] = {}
    for call, (arrive_s, depart_s) in enumerate(times):
        length = bisect_right(ends_s, arrive_s)
        if arrive_s <= depart_s and (length == len(ends_s) or depart_s < ends_s[length]):
            before[call] = lasts[length - 1] if length else -1
            ends_s[length : length + 1], lasts[length : length + 1] = [depart_s], [call]
    run = lasts[-1:]
    while run and before[run[-1]] >= 0:
        run.append(before[run[-1]])
    return run


def _beyond_times(columns: _Columns, trips: int) -> NDArray[np.bool_]:
    """Calls before a trip's first time or after its last, for which none can be worked out."""
    trip, place, timed = columns["trip"], columns["place"], columns["depart_s"] >= 0
    first, last = np.full(trips, MOST_ROWS, np.int32), np.full(trips, -1, np.int32)
    np.minimum.at(first, trip[timed], place[timed])
    np.maximum.at(last, trip[timed], place[timed])
    return np.asarray((place < first[trip]) | (place > last[trip]))


def _drop(tables: Tables, columns: _Columns, broken: NDArray[np.bool_], fault: str) -> None:
    if broken.any():
        tables.tally.add_all(_TABLE, fault, columns["line"][broken])
        _take(columns, ~broken)


def _take(columns: _Columns, rows: NDArray[Any]) -> None:
    for name in columns:  # One at a time, to hold only one column twice.
        columns[name] = columns[name][rows]
