"""On which days a feed's services run."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_REGULAR_WITHIN = 0.1
"""The share by which a regular day's trips may differ from what is usual on that weekday."""
_WEEKS_IN_A_YEAR = 53
_SATURDAY = 5


class ServiceDay(NamedTuple):
    running: NDArray[np.bool_]
    """By service."""
    stand_in: date | None = None
    """The day whose timetable is used, if the feed does not cover the one asked for."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Calendar:
    """Dates are ordinals, as `date.toordinal` gives them."""

    weekdays: NDArray[np.bool_]
    """By service, Monday to Sunday."""
    spans: NDArray[np.int32]
    """By service, the first and the last day on which `weekdays` holds."""
    exceptions: NDArray[np.int32]
    """Rows of a service, a day, and 1 if it runs then or 0 if not."""
    trips: NDArray[np.int32]
    """By service, how many it has in the city."""

    @classmethod
    def weekly(cls, weekdays: NDArray[np.bool_]) -> "Calendar":
        """Services that run on those days of every week."""
        count = len(weekdays)
        always = np.array([(date.min.toordinal(), date.max.toordinal())] * count, dtype=np.int32)
        none = np.empty((0, 3), dtype=np.int32)
        return cls(weekdays=weekdays, spans=always, exceptions=none, trips=np.ones(count, np.int32))

    @cached_property
    def dates(self) -> tuple[date, date] | None:
        """The first and the last day that it covers; None if nothing ever runs.

        A holiday that is listed weeks before or after all else does not stretch them.
        """
        used = self.trips > 0
        service, day, added = self.exceptions.T
        days = np.unique(day[used[service] & (added > 0)])
        spans = np.vstack((self.spans[used & self.weekdays.any(axis=1)], np.c_[days, days]))
        stretches: list[list[int]] = []
        for first, last in sorted(spans.tolist()):
            if stretches and first <= stretches[-1][1] + 7:
                stretches[-1][1] = max(stretches[-1][1], last)
            else:
                stretches.append([first, last])
        if not (stretches := [s for s in stretches if s[1] - s[0] >= 6] or stretches):
            return None
        return date.fromordinal(stretches[0][0]), date.fromordinal(stretches[-1][1])

    def on(self, day: date) -> ServiceDay:
        """Beyond its dates, the same weekday of its last regular week stands in."""
        running = self.running(day)
        if self.dates is None or self.dates[0] <= day <= self.dates[1] or self.trips[running].any():
            return ServiceDay(running)
        stand_in = (self._early_week if day < self.dates[0] else self._last_week)[day.weekday()]
        return ServiceDay(self.running(stand_in), stand_in)

    def running(self, day: date) -> NDArray[np.bool_]:
        """By service, to the letter of the feed."""
        ordinal, (first, last) = day.toordinal(), self.spans.T
        runs: NDArray[np.bool_] = self.weekdays[:, day.weekday()] & (first <= ordinal)
        runs &= ordinal <= last
        service, _, added = self.exceptions[self.exceptions[:, 1] == ordinal].T
        runs[service] = added > 0
        return runs

    @cached_property
    def _last_week(self) -> list[date]:
        return _regular_week(*self._trips_by_week())

    @cached_property
    def _early_week(self) -> list[date]:
        """Within its first year, as many feeds claim to last for decades."""
        monday, trips = self._trips_by_week()
        return _regular_week(monday, trips[:_WEEKS_IN_A_YEAR])

    def _trips_by_week(self) -> tuple[int, NDArray[np.int64]]:
        """The first Monday, and by week and weekday how many trips run; -1 beyond its dates."""
        assert self.dates is not None
        first, last = (day.toordinal() for day in self.dates)
        monday = first - self.dates[0].weekday()
        weeks = (last - monday) // 7 + 1
        steps = np.zeros((weeks + 1, 7), np.int64)
        service, weekday = np.nonzero(self.weekdays & (self.trips > 0)[:, None])
        starts, ends = (self.spans[service] - monday - weekday[:, None]).T
        np.add.at(steps, (-(-starts // 7), weekday), self.trips[service])
        np.subtract.at(steps, (ends // 7 + 1, weekday), self.trips[service])
        trips = steps.cumsum(axis=0)[:-1].ravel()

        days = self.exceptions[:, 1]
        service, day, added = self.exceptions[(first <= days) & (days <= last)].T
        anyway = self.weekdays[service, (day - monday) % 7]
        anyway &= (self.spans[service, 0] <= day) & (day <= self.spans[service, 1])
        np.add.at(trips, day - monday, (added - anyway) * self.trips[service])
        trips[: first - monday] = trips[last - monday + 1 :] = -1
        return monday, trips.reshape(weeks, 7)


def _regular_week(monday: int, trips: NDArray[np.int64]) -> list[date]:
    """Monday to Sunday: the last week whose days all have about their usual trips.

    Failing that, each weekday's last such day; and for one that the feed lacks, the most alike.
    """
    covered = trips >= 0
    weights = trips.clip(0).sum(axis=1) + 1e-9  # So that a thin tail has little say, however long.
    usual = np.zeros(7, np.int64)
    for weekday in np.flatnonzero(covered.any(axis=0)):
        counts, weight = trips[covered[:, weekday], weekday], weights[covered[:, weekday]]
        order = np.argsort(counts)
        middle = np.searchsorted(weight[order].cumsum(), weight.sum() / 2, side="right")
        usual[weekday] = counts[order[middle]]
    regular = covered & (np.abs(trips - usual) <= _REGULAR_WITHIN * usual)
    whole = regular.all(axis=1)
    # Many feeds run their weekdays straight through Christmas, but nobody would trust that week.
    mondays = np.datetime64(date.fromordinal(monday)) + 7 * np.arange(len(trips))
    plain = whole & ((mondays + 14).astype("M8[Y]") == (mondays - 1).astype("M8[Y]"))
    if whole.any():
        regular &= (plain if plain.any() else whole)[:, None]
    days = {
        int(weekday): monday + int(7 * week + weekday) for week, weekday in np.argwhere(regular)
    }

    def lender(weekday: int) -> int:
        alike = [other for other in days if (other >= _SATURDAY) == (weekday >= _SATURDAY)]
        return weekday if weekday in days else max(alike or days, key=lambda other: usual[other])

    return [date.fromordinal(days[lender(weekday)]) for weekday in range(7)]
