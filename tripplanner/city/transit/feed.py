"""A timetable as arrays, cut to a city, be it from an agency's feed or estimated from the map."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.transit.calendar import Calendar
from tripplanner.city.transit.ride import Line, TransitStop

MAP_WAIT_SHARE = 0.75
"""Of a headway that was guessed on the long side. One from a feed is waited in full."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Pattern:
    """The trips of one line that make the same two or more calls, with the same signs and shape.

    Times are seconds from noon less 12 hours on the service day, and may pass 24 hours. They never
    fall along a trip. Trips are in no order.
    """

    line: int
    other_lines: tuple[int, ...] = ()
    """Those that make the same calls, if the headway is of them all together."""
    # By call:
    stops: NDArray[np.int32]
    """A stop may come twice."""
    calls: NDArray[np.int32]
    """Its place in the whole trip, of which the calls beyond the city are cut out."""
    boards: NDArray[np.bool_]
    alights: NDArray[np.bool_]
    timed: NDArray[np.bool_]
    """False where the times are interpolated."""
    headsigns: tuple[str, ...]
    shape_rows: NDArray[np.int32]
    """Where on `shape` the call is; never falling."""
    shape: NDArray[np.float64]
    """Rows of lat, lon; for want of a better line, the stops."""
    # By trip:
    trip_ids: tuple[str, ...]
    """Exact frequencies are written out, as trips that share an id."""
    services: NDArray[np.int32]
    has_steps: NDArray[np.bool_]
    headway_s: NDArray[np.int32]
    """0 for a trip at fixed times. Otherwise the row stands for vehicles about this far apart."""
    until_s: NDArray[np.int32]
    """With a headway: they leave the first of these calls from `depart_s` until before this."""
    # By trip and call:
    arrive_s: NDArray[np.int32]
    depart_s: NDArray[np.int32]


class Transfer(NamedTuple):
    """A rule for changing, between two stops where vehicles call, or at one."""

    from_stop: int
    to_stop: int
    least_s: int | None
    """None if it cannot be done."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Feed:
    name: str
    timezone: str
    """The agency's, in which the times are."""
    stops: tuple[TransitStop, ...]
    lines: tuple[Line, ...]
    patterns: tuple[Pattern, ...]
    calendar: Calendar
    transfers: tuple[Transfer, ...] = ()
    from_map: bool = False


@dataclass(frozen=True, eq=False)
class LazyFeed:
    """A feed that is read when a day first rides."""

    key: str
    """Tells its content from any other."""
    read: Callable[[], Feed]

    @cached_property
    def feed(self) -> Feed:
        return self.read()
