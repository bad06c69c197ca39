"""Moments and times of day as ISO 8601 text."""

from datetime import datetime, time
from zoneinfo import ZoneInfo

from tripplanner.storage._document import Value


def decode_zone(value: Value) -> ZoneInfo:
    return value.parsed(ZoneInfo)


def decode_moment(value: Value, zone: ZoneInfo | None) -> datetime:
    """The offset in the text tells apart the two 02:30s of the night that summer time ends."""
    moment = value.parsed(datetime.fromisoformat)
    if moment.tzinfo is None or not 1 < moment.year < 10_000:
        raise value.invalid()
    if zone is None:
        return moment
    as_written = moment.replace(tzinfo=zone)
    return as_written if as_written.utcoffset() == moment.utcoffset() else moment.astimezone(zone)


def decode_time_of_day(value: Value) -> time:
    of_day = value.parsed(time.fromisoformat)
    if of_day.tzinfo is not None:
        raise value.invalid()
    return of_day
