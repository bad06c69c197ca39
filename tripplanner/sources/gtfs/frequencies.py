"""Trips that are only templates, repeated through the day."""

from collections.abc import Collection
from typing import NamedTuple

from tripplanner.sources.gtfs.calls import past_midnight
from tripplanner.sources.gtfs.cells import seconds, whole
from tripplanner.sources.gtfs.tables import Tables


class Period(NamedTuple):
    """Times are those at the first stop of the whole trip."""

    start_s: int
    end_s: int
    headway_s: int
    exact: bool

    @property
    def departures_s(self) -> range:
        return range(self.start_s, self.end_s, self.headway_s)


def read_frequencies(tables: Tables, trips: Collection[str]) -> dict[str, list[Period]]:
    """By trip. One whose rows are all broken has no periods, and so does not run."""
    periods: dict[str, dict[int, Period]] = {}
    required = "trip_id start_time end_time headway_secs"
    for line, key, start, end, headway, exact in tables.rows(
        "frequencies", required, "exact_times"
    ):
        if key not in trips:
            continue
        known = periods.setdefault(key, {})
        start_s, end_s = seconds(start), seconds(end)
        period = Period(start_s, past_midnight(end_s, start_s), whole(headway), whole(exact) == 1)
        if min(start_s, end_s) < 0:
            tables.tally.add("frequencies", "time", line)
        elif period.end_s <= start_s:
            tables.tally.add("frequencies", "backwards", line)
        elif period.headway_s <= 0:
            tables.tally.add("frequencies", "value", line)
        elif known.setdefault(start_s, period) != period:
            tables.tally.add("frequencies", "twice", line)
    return {key: list(known.values()) for key, known in periods.items()}
