"""A GTFS zip, read plainly. It uses nothing of the program, so that it can judge it."""

import csv
import functools
import io
import math
import statistics
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from zoneinfo import ZoneInfo

Row = dict[str, str]
Point = tuple[float, float]

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_LONGEST_SPAN_DAYS = 800
_REGULAR_SHARE = 0.5
_LAST_WEEKS = 4


class Call(NamedTuple):
    sequence: int
    stop: str
    arrive_s: int | None
    depart_s: int | None
    boards: bool
    alights: bool
    headsign: str


class Frequency(NamedTuple):
    start_s: int
    end_s: int
    headway_s: int
    exact: bool


def metres(a: Point, b: Point) -> float:
    east = math.cos(math.radians(a[0])) * (a[1] - b[1])
    return math.radians(math.hypot(a[0] - b[0], east)) * 6_371_000


@functools.cache
def _seconds(text: str) -> int | None:
    if not text:
        return None
    hours, minutes, seconds = map(int, text.split(":"))
    return 3600 * hours + 60 * minutes + seconds


class RawFeed:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.zone = ZoneInfo(next(self._rows("agency"))["agency_timezone"])
        self.stops = {row["stop_id"]: row for row in self._rows("stops")}
        self.routes = {row["route_id"]: row for row in self._rows("routes")}
        self.trips = {row["trip_id"]: row for row in self._rows("trips")}
        self._transfers = list(self._rows("transfers"))
        self._weekly = {row["service_id"]: row for row in self._rows("calendar")}
        self._exceptions = {
            (row["service_id"], row["date"]): row["exception_type"] == "1"
            for row in self._rows("calendar_dates")
        }
        self.frequencies: dict[str, list[Frequency]] = defaultdict(list)
        for row in self._rows("frequencies"):
            start_s, end_s = (_seconds(row[key]) or 0 for key in ("start_time", "end_time"))
            self.frequencies[row["trip_id"]].append(
                Frequency(start_s, end_s, int(row["headway_secs"]), row["exact_times"] == "1")
            )
        self.calls: dict[str, list[Call]] = defaultdict(list)
        for row in self._rows("stop_times"):
            arrive, depart = row["arrival_time"], row["departure_time"]
            call = Call(
                int(row["stop_sequence"]),
                row["stop_id"],
                _seconds(arrive or depart),
                _seconds(depart or arrive),
                # 2 is by telephone, which a visitor cannot count on; 3 is by telling the driver.
                row["pickup_type"] not in ("1", "2"),
                row["drop_off_type"] not in ("1", "2"),
                row["stop_headsign"],
            )
            self.calls[row["trip_id"]].append(call)
        for calls in self.calls.values():
            calls.sort(key=lambda call: call.sequence)

    def _rows(self, table: str) -> Iterator[Row]:
        """A column that is absent reads as empty."""
        with zipfile.ZipFile(self.path) as archive:
            for name in archive.namelist():
                if PurePosixPath(name).name == f"{table}.txt":
                    text = archive.read(name).decode("utf-8-sig", "replace")
                    lines = csv.reader(io.StringIO(text, newline=""))
                    header = [column.strip() for column in next(lines, [])]
                    for line in filter(None, lines):
                        yield defaultdict(str, zip(header, map(str.strip, line), strict=False))

    def position(self, stop: str) -> Point:
        return float(self.stops[stop]["stop_lat"]), float(self.stops[stop]["stop_lon"])

    def origin(self, day: date) -> float:
        """The moment from which a service day's times count: noon less 12 hours."""
        return datetime.combine(day, time(12), self.zone).timestamp() - 12 * 3600

    def runs(self, service: str, day: date) -> bool:
        text, row = day.isoformat().replace("-", ""), self._weekly.get(service)
        weekly = row is not None and row["start_date"] <= text <= row["end_date"]
        weekly = weekly and row is not None and row[_WEEKDAYS[day.weekday()]] == "1"
        return self._exceptions.get((service, text), weekly)

    @functools.cached_property
    def regular_days(self) -> list[date]:
        """Those with at least half the trips that are usual on their weekday."""
        texts = [row[key] for row in self._weekly.values() for key in ("start_date", "end_date")]
        texts += [text for (_, text), added in self._exceptions.items() if added]
        first, last = date.fromisoformat(min(texts)), date.fromisoformat(max(texts))
        span = range(min((last - first).days, _LONGEST_SPAN_DAYS), -1, -1)
        sizes = Counter(trip["service_id"] for trip in self.trips.values())
        trips = {
            day: count
            for day in (last - timedelta(back) for back in span)
            if (count := sum(size for service, size in sizes.items() if self.runs(service, day)))
        }
        usual = {
            weekday: statistics.median(n for day, n in trips.items() if day.weekday() == weekday)
            for weekday in {day.weekday() for day in trips}
        }
        return [day for day, n in trips.items() if n >= _REGULAR_SHARE * usual[day.weekday()]]

    def stand_ins(self, day: date) -> list[date]:
        """The days whose timetable may serve for this one; none if the feed covers it."""
        days = self.regular_days
        if days[0] <= day <= days[-1]:
            return []
        alike = [other for other in days if other.weekday() == day.weekday()] or days
        return alike[-_LAST_WEEKS:]

    def has_steps(self, stop: str) -> bool:
        row = self.stops[stop]
        if row["wheelchair_boarding"] in ("", "0") and row["parent_station"] in self.stops:
            row = self.stops[row["parent_station"]]
        return row["wheelchair_boarding"] == "2"

    def change_s(self, trips: tuple[str, str], stops: tuple[str, str]) -> float:
        """The least time that transfers.txt allows from one trip to another; infinite if none."""
        found = [(-1, 0.0)]
        for row in self._transfers:
            rank = 0
            for side, trip, stop in zip(("from", "to"), trips, stops, strict=True):
                of_stop, of_route, of_trip = (
                    row[f"{side}_{k}_id"] for k in ("stop", "route", "trip")
                )
                if (
                    of_stop not in (stop, self.stops[stop]["parent_station"] or stop)
                    or of_route not in ("", self.trips[trip]["route_id"])
                    or of_trip not in ("", trip)
                ):
                    break
                rank += (of_stop == stop) + (9 if of_trip else 3 if of_route else 0)
            else:
                least = {"2": float(row["min_transfer_time"] or 0), "3": math.inf}
                found.append((rank, least.get(row["transfer_type"], 0.0)))
        return max(found)[1]
