"""When a sight is open: by its own hours or, where unknown, by those typical of its kind."""

import functools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from opening_hours import OpeningHours, State, validate

from tripplanner.city.geo import LatLon
from tripplanner.city.holidays import holiday_country
from tripplanner.city.kinds import typical_hours
from tripplanner.city.places import Sight
from tripplanner.errors import BadInputError
from tripplanner.text import tr

Period = tuple[float, float]
"""(opens, closes) as POSIX timestamps, which a change of the clocks cannot confuse."""

_MAX_LENGTH = 2000
_COMMENT = re.compile(r'\s*("[^"]*")')
_TIME_OR_STATE = re.compile(r"(:\d\d\+?|24/7|sunset|dusk|\)|open|off|closed|unknown)\s*$")
_OPEN_END = re.compile(r"\d\d:\d\d\+")
_SUN = re.compile(r"sunrise|sunset|dawn|dusk")


@dataclass(frozen=True)
class Opening:
    periods: tuple[Period, ...]
    """In order, and apart from each other."""
    known: bool
    assumed: str | None = None
    """The typical hours that stand in for unknown ones, if the sight has a door."""


def check_hours(text: str) -> None:
    if not _parses(text):
        message = tr(
            "“{text}” cannot be read as opening hours. Write them as OpenStreetMap does, "
            "for example “Tu-Su 10:00-18:00; PH off” or “24/7”."
        )
        raise BadInputError(message.format(text=text[:80]))


def opening(sight: Sight, span: Period, zone: ZoneInfo) -> Opening:
    """The sight's open periods, cut to `span`."""
    hours = sight.opening_hours
    # Sun times hardly differ within a kilometre, and sights that share hours share the cache.
    where = (round(sight.lat, 2), round(sight.lon, 2))
    return _opening(hours, typical_hours(sight.kind), span, zone, where)


def describe(sight: Sight, day: date, zone: ZoneInfo) -> str:
    """One line on the sight's hours that day."""
    begin, end = (_midnight(day + timedelta(n), zone).timestamp() for n in (0, 1))
    found = opening(sight, (begin, end), zone)
    times = ", ".join(
        f"{_clock(opens, zone)}–{'24:00' if closes == end else _clock(closes, zone)}"
        for opens, closes in found.periods
    )
    if found.known:
        if found.periods == ((begin, end),):
            return tr("Open all day")
        return tr("Open {times}").format(times=times) if times else tr("Closed on this day")
    if found.assumed is None:
        return tr("Hours unknown")
    if not times:
        return tr("Hours unknown; assumed closed on this day")
    return tr("Hours unknown; assumed {times}").format(times=times)


def _midnight(day: date, zone: ZoneInfo) -> datetime:
    return datetime.combine(day, time(), zone)


def _clock(timestamp: float, zone: ZoneInfo) -> str:
    return f"{datetime.fromtimestamp(timestamp, zone):%H:%M}"


def _parses(text: str) -> bool:
    return bool(text.strip()) and len(text) <= _MAX_LENGTH and text.isprintable() and validate(text)


@functools.lru_cache(maxsize=20_000)
def _opening(
    hours: str | None, typical: str | None, span: Period, zone: ZoneInfo, where: LatLon
) -> Opening:
    fallback = _states(typical, span, zone, where)[State.OPEN] if typical else [span]
    if hours is None or not _parses(hours):
        return Opening(_joined(fallback), known=False, assumed=typical)
    states = _states(_with_doubt_stated(hours), span, zone, where)
    sure, doubtful = states[State.OPEN], states[State.UNKNOWN]
    if _OPEN_END.search(hours):  # "10:00+" gives no closing time; the library takes midnight.
        sure, doubtful = [], sure + doubtful
    assumed = [
        (max(opens, a), min(closes, b))
        for opens, closes in doubtful
        for a, b in fallback
        if max(opens, a) < min(closes, b)
    ]
    # Where some hours are certain, keep to them rather than gamble on the rest.
    if sure or not doubtful:
        return Opening(_joined(sure), known=True)
    return Opening(_joined(assumed), known=False, assumed=typical)


def _with_doubt_stated(hours: str) -> str:
    """Marks a comment in place of times, such as "by appointment": the library calls that open."""

    def state(comment: re.Match[str]) -> str:
        remark = _TIME_OR_STATE.search(hours[: comment.start()])
        return comment[0] if remark else f" unknown {comment[1]}"

    stated = _COMMENT.sub(state, hours).strip()
    return stated if validate(stated) else hours


def _states(hours: str, span: Period, zone: ZoneInfo, where: LatLon) -> dict[State, list[Period]]:
    rules = OpeningHours(
        hours,
        timezone=zone,
        country=holiday_country(zone.key),
        coords=where if _SUN.search(hours) else None,
        auto_country=False,
    )
    states: dict[State, list[Period]] = {State.OPEN: [], State.UNKNOWN: [], State.CLOSED: []}
    day = datetime.fromtimestamp(span[0], zone).date()
    # A day at a time: over several, the library misses changes that follow a "||" rule.
    while (midnight := _midnight(day, zone)).timestamp() < span[1]:
        day += timedelta(1)
        for opens, closes, state, _ in rules.intervals(midnight, _midnight(day, zone)):
            period = max(opens.timestamp(), span[0]), min(closes.timestamp(), span[1])
            if period[0] < period[1]:
                states[state].append(period)
    return states


def _joined(periods: Iterable[Period]) -> tuple[Period, ...]:
    joined: list[Period] = []
    for opens, closes in sorted(periods):
        if joined and opens <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(closes, joined[-1][1]))
        else:
            joined.append((opens, closes))
    return tuple(joined)
