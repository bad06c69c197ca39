"""The days on which a feed's services run."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.transit.calendar import Calendar
from tripplanner.sources.gtfs.cells import BAD, BLANK, Column, ordinal, whole
from tripplanner.sources.gtfs.limits import MOST_ROWS
from tripplanner.sources.gtfs.tables import Tables

_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_ADDED, _REMOVED = 1, 2


@dataclass(frozen=True)
class Services:
    numbers: dict[str, int]
    """By id, those that a calendar names."""
    weeks: NDArray[np.int32]
    """By service, the first and the last day, then 1 or 0 for Monday to Sunday."""
    exceptions: NDArray[np.int32]

    def calendar(self, trips: NDArray[np.int32]) -> Calendar:
        return Calendar(
            weekdays=self.weeks[:, 2:] > 0,
            spans=self.weeks[:, :2].copy(),
            exceptions=self.exceptions[trips[self.exceptions[:, 0]] > 0],
            trips=trips,
        )


def read_services(tables: Tables, wanted: list[str]) -> Services:
    numbers = {key: number for number, key in enumerate(dict.fromkeys(wanted))}
    weeks: dict[int, list[int]] = {}
    columns = f"service_id start_date end_date {_WEEKDAYS}"
    for line, key, start, end, *days in tables.rows("calendar", columns):
        if key not in numbers:
            continue
        week = [ordinal(start), ordinal(end), *(whole(day or "0") for day in days)]
        if BAD in week[:2] or week[0] > week[1]:
            tables.tally.add("calendar", "date", line)
        elif not set(week[2:]) <= {0, 1}:
            tables.tally.add("calendar", "value", line)
        elif weeks.setdefault(numbers[key], week) != week:
            tables.tally.add("calendar", "twice", line)
    exceptions = _exceptions(tables, numbers)
    named = {*weeks, *np.unique(exceptions[:, 0]).tolist()}
    rows = [weeks.get(number, [0] * 9) for number in numbers.values()]
    known = {key: number for key, number in numbers.items() if number in named}
    return Services(known, np.array(rows, np.int32).reshape(-1, 9), exceptions)


def _exceptions(tables: Tables, numbers: dict[str, int]) -> NDArray[np.int32]:
    services = Column(lambda key: numbers.get(key, BLANK))
    days, kinds = Column(ordinal), Column(whole)
    parts, count = [np.empty((0, 4), np.int32)], 0
    for block in tables.blocks("calendar_dates", "service_id date exception_type"):
        service, day = services(block["service_id"]), days(block["date"])
        kind, line = kinds(block["exception_type"]), block.line_numbers
        ours, dated, known = service >= 0, day > 0, np.isin(kind, (_ADDED, _REMOVED))
        tables.tally.add_all("calendar_dates", "date", line[ours & ~dated])
        tables.tally.add_all("calendar_dates", "value", line[ours & dated & ~known])
        parts.append(np.column_stack((service, day, kind == _ADDED, line))[ours & dated & known])
        tables.hold_to("calendar_dates", count := count + len(parts[-1]), MOST_ROWS)
    rows = np.concatenate(parts)
    keys = rows[:, 0].astype(np.int64) << 32 | rows[:, 1]
    _, firsts, inverse = np.unique(keys, return_index=True, return_inverse=True)
    tables.tally.add_all("calendar_dates", "twice", rows[rows[:, 2] != rows[firsts[inverse], 2], 3])
    return rows[firsts, :3]
