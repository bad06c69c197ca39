"""When a route runs and how often, from its tags or else by its kind."""

import functools
import re
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import LatLon
from tripplanner.city.hours.parser import parse
from tripplanner.city.hours.spans import DAY, State
from tripplanner.city.hours.timeline import ordinary_states
from tripplanner.city.osm import Tags
from tripplanner.sources.lines.tags import seconds

_RAREST_S = 2 * 3600
_QUIET = (
    ("Mo-Fr 00:00-07:00,19:00-24:00; Sa 00:00-09:00,19:00-24:00; Su 00:00-24:00", 1.5),
    ("00:00-06:00,22:00-24:00", 2),
    ("00:00-05:00", 3),
)
"""When the wait is taken to be longer than the usual one, and by how much."""
_QUIET_UNTIL_S = 3600
_NAMED_TIMES = {
    "saturday": "Sa 00:00-24:00",
    "sunday": "Su 00:00-24:00",
    "weekend": "Sa,Su 00:00-24:00",
    "evening": "19:00-24:00",
    "night": "00:00-05:00",
}
_NAMED_HEADWAYS = {"midday": "Mo-Fr 09:00-16:00", "late_evening": "21:00-24:00", **_NAMED_TIMES}
_CONDITIONAL = re.compile(r"([^;@]+)@\s*(?:\(([^)]*)\)|([^;]*))")
_MONDAYS = [date(2024, 1, 15) + timedelta(weeks=week) for week in (0, 9, 17, 26, 35, 43, 47)]

_Week = NDArray[np.bool_]
"""By weekday and minute."""


class Window(NamedTuple):
    weekdays: tuple[bool, ...]
    begin_s: int
    end_s: int
    headway_s: int


@dataclass(frozen=True)
class Hours:
    """Reads the hours of one city's routes."""

    zone: ZoneInfo
    centre: LatLon

    def windows(self, tags: Tags, usual_hours: str, usual_s: float) -> tuple[Window, ...]:
        """Empty if it runs too seldom to go and wait for, or nobody can tell when."""
        said = tuple(
            item
            for item in sorted(tags.items())
            if item[0].startswith(("interval", "headway")) or item[0] == "opening_hours"
        )
        return _windows(self, said, usual_hours, usual_s)


@functools.lru_cache(maxsize=256)
def _windows(
    city: Hours, said: tuple[tuple[str, str], ...], usual_hours: str, usual_s: float
) -> tuple[Window, ...]:
    tags = dict(said)
    headways = _headways(city, tags, usual_s)
    hours = tags.get("opening_hours", usual_hours)
    runs = _week(city, hours) & (headways <= _RAREST_S)
    if not any(rule.spans for rule in parse(hours) or ()) and hours != "24/7":
        runs &= _week(city, usual_hours)  # "Mo-Fr" does not mean all night.
    days = defaultdict(list)
    for weekday, minutes in enumerate(np.where(runs, headways, 0).astype(int)):
        edges = [0, *(np.flatnonzero(np.diff(minutes)) + 1).tolist(), DAY]
        for begin, end in pairwise(edges):
            if minutes[begin]:
                days[60 * begin, 60 * end, int(minutes[begin])].append(weekday)
    return tuple(
        Window(tuple(day in weekdays for day in range(7)), *times)
        for times, weekdays in days.items()
    )


def _headways(city: Hours, tags: Tags, usual_s: float) -> NDArray[np.float64]:
    """In seconds, by weekday and minute; infinite where it does not run."""
    stated = tags.get("interval", tags.get("headway"))
    base_s = usual_s if stated is None else _interval_s(stated)
    headways = np.full((7, DAY), base_s)
    for when, factor in _QUIET:
        quiet_s = 60 * np.ceil(min(base_s * factor, _QUIET_UNTIL_S) / 60)
        headways[_week(city, when)] = max(base_s, quiet_s)
    named = np.zeros((7, DAY))
    for prefix, times in (("interval", _NAMED_TIMES), ("headway", _NAMED_HEADWAYS)):
        for name, when in times.items():
            if (text := tags.get(f"{prefix}:{name}")) is not None:
                named = np.maximum(named, np.where(_week(city, when), _interval_s(text), 0))
    headways = np.where(named > 0, named, headways)
    for text, bracketed, bare in _CONDITIONAL.findall(tags.get("interval:conditional", "")):
        headways[_week(city, bracketed or bare)] = _interval_s(text)
    return headways


def _interval_s(text: str) -> float:
    """What is not a time is such as "off", "irregular" or "2_per_day"."""
    return max(seconds(text) or np.inf, 60.0)


@functools.lru_cache(maxsize=256)
def _week(city: Hours, text: str) -> _Week:
    """The minutes that `text` surely holds in every season; none if it cannot be read."""
    rules = parse(text) or ()
    by_season = "sun" in text or "dusk" in text or "dawn" in text
    by_season |= any(one.kind != "weekday" for rule in rules for ones in rule.days for one in ones)
    states = b"".join(
        ordinary_states(rules, monday + timedelta(day), city.zone, city.centre)
        for monday in (_MONDAYS if by_season else _MONDAYS[:1])
        for day in range(7)
    )
    holds: _Week = np.frombuffer(states, np.uint8).reshape(-1, 7, DAY).min(axis=0) >= State.LIKELY
    holds[:, -1] |= holds[:, -2]  # Mappers write 23:59 for midnight.
    return holds
