"""What was not used of a feed, and why."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from tripplanner.text import tr, tr_later

# The keys are stored.
FAULTS = {
    "cells": tr_later("the cells do not fit the header"),
    "id": tr_later("the id is missing"),
    "twice": tr_later("it contradicts an earlier row"),
    "position": tr_later("the position cannot be read"),
    "time": tr_later("a time is missing or cannot be read"),
    "date": tr_later("a date cannot be read"),
    "value": tr_later("a value is not one that GTFS allows"),
    "backwards": tr_later("the time runs backwards"),
    "stop": tr_later("the stop is unknown"),
    "trip": tr_later("the trip is unknown"),
    "route": tr_later("the route is unknown"),
    "service": tr_later("the service is in no calendar"),
    "zone": tr_later("the time zone is unknown"),
}


@dataclass(frozen=True)
class BrokenRows:
    file: str
    fault: str
    """A key of `FAULTS`."""
    count: int
    first_line: int

    @property
    def text(self) -> str:
        words = vars(self) | {"fault": tr(FAULTS.get(self.fault, self.fault))}
        if self.count == 1:
            return tr("{file}, line {first_line}: {fault}").format(**words)
        return tr("{file}, {count:,} rows from line {first_line} on: {fault}").format(**words)


@dataclass(frozen=True)
class FeedReport:
    """Rows that have nothing to do with the city may go unchecked."""

    broken: tuple[BrokenRows, ...] = ()
    trips_left_out: int = 0
    """Sound, but not for a visitor to hop on: flights, taxis, school runs, rides on demand."""

    @property
    def broken_rows(self) -> int:
        return sum(rows.count for rows in self.broken)

    def lines(self) -> list[str]:
        lines = [rows.text for rows in self.broken]
        if self.broken:
            heading = tr("Broken rows left out: {count:,}. The rest of the feed is used.")
            lines.insert(0, heading.format(count=self.broken_rows))
        if self.trips_left_out:
            message = tr(
                "Trips left out because they must be booked or are not for the public: {count:,}."
            )
            lines.append(message.format(count=self.trips_left_out))
        return lines


class Tally:
    """A report in the making."""

    def __init__(self) -> None:
        self._broken: dict[tuple[str, str], tuple[int, int]] = {}
        self.trips_left_out: set[str] = set()

    def add(self, table: str, fault: str, line: int, count: int = 1) -> None:
        before, first = self._broken.get((table, fault), (0, line))
        self._broken[table, fault] = before + count, min(first, line)

    def add_all(self, table: str, fault: str, lines: Sequence[int] | NDArray[Any]) -> None:
        if len(lines):
            self.add(table, fault, int(min(lines)), len(lines))

    def report(self) -> FeedReport:
        rows = sorted(self._broken.items())
        broken = (BrokenRows(f"{table}.txt", fault, *found) for (table, fault), found in rows)
        return FeedReport(tuple(broken), len(self.trips_left_out))
