"""On which days a feed's services run."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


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

    def on(self, day: date) -> ServiceDay:
        return ServiceDay(self.running(day))

    def running(self, day: date) -> NDArray[np.bool_]:
        """By service, to the letter of the feed."""
        ordinal, (first, last) = day.toordinal(), self.spans.T
        runs: NDArray[np.bool_] = self.weekdays[:, day.weekday()] & (first <= ordinal)
        runs &= ordinal <= last
        service, _, added = self.exceptions[self.exceptions[:, 1] == ordinal].T
        runs[service] = added > 0
        return runs
