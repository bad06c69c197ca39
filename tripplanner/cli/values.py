"""Reads the values of options, with messages that show the form expected."""

import math
import re
from argparse import ArgumentTypeError
from datetime import datetime, time, tzinfo

from tripplanner.planning.clock import localize

_CLOCK = re.compile(r"\s*(\d{1,2})[:.](\d\d)\s*")


def number(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ArgumentTypeError(f"“{text}” is not a number such as 6 or 2.5")
    return value


def count(text: str) -> int:
    if not text.strip().isdecimal():
        raise ArgumentTypeError(f"“{text}” is not a whole number of 0 or more")
    return int(text)


def clock_time(text: str) -> time:
    found = _CLOCK.fullmatch(text)
    if not found or int(found[2]) > 59 or (int(found[1]), int(found[2])) > (24, 0):
        raise ArgumentTypeError(f"“{text}” is not a time of day such as 17:30")
    return time(int(found[1]) % 24, int(found[2]))


def clock_range(text: str) -> tuple[time, time]:
    first, dash, last = text.partition("-")
    if not dash:
        raise ArgumentTypeError(f"“{text}” is not a range of times such as 12:00-14:00")
    return clock_time(first), clock_time(last)


def moment(text: str) -> datetime | time:
    """A date with a time, or a time alone."""
    if _CLOCK.fullmatch(text):
        return clock_time(text)
    try:
        parsed = datetime.fromisoformat(text.strip())
    except ValueError:
        parsed = None
    if parsed is None or not re.search(r"\d[T ]\d", text) or not 1900 <= parsed.year < 9999:
        raise ArgumentTypeError(f"“{text}” is not a date and time such as 2026-06-03T09:00")
    return parsed


def in_zone(given: datetime | time | None, zone: tzinfo, now: datetime) -> datetime:
    """What `moment` read, as a time in the city; a time alone is today's there."""
    local_now = now.astimezone(zone)
    if given is None:
        return local_now.replace(microsecond=0)
    if isinstance(given, time):
        given = datetime.combine(local_now.date(), given)
    return given.astimezone(zone) if given.tzinfo else localize(given, zone)
