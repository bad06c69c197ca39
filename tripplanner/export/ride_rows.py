"""The rows of a ride: a long or unknown wait for it, the ride, and what to do if it is missed."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from tripplanner.city.travel import Mode
from tripplanner.export.ride_words import fallback_text, has_times, ride_words
from tripplanner.export.row import Row, RowKind, real_minutes, wait_row
from tripplanner.planning.itinerary import Itinerary, Segment
from tripplanner.text import tr

_LONG_WAIT_MINUTES = 10
"""A shorter one gets no row: the time of the ride says enough."""


def ride_rows(segment: Segment, at_stop: datetime) -> Iterator[Row]:
    assert segment.ride is not None
    if has_times(segment.ride) and real_minutes(at_stop, segment.depart) >= _LONG_WAIT_MINUTES:
        about = segment.ride.estimated
        title = tr("Wait about {duration}") if about else tr("Wait {duration}")
        yield wait_row(title, at_stop, segment.depart)
    elif not has_times(segment.ride) and real_minutes(at_stop, segment.depart) >= 1:
        wait = wait_row(tr("Allow {duration} for the wait"), at_stop, segment.depart)
        yield replace(wait, end=at_stop)  # Its end would pass for a time of departure.
    words = ride_words(segment)
    yield Row(
        kind=RowKind.RIDE,
        begin=at_stop,
        end=segment.arrive,
        title=words.title,
        note=words.way,
        minutes=real_minutes(segment.depart, segment.arrive),
        length_m=segment.length_m,
        mode=Mode.TRANSIT,
        segment=segment,
    )


def with_fallback(day: list[Row], itinerary: Itinerary) -> list[Row]:
    """It follows the ride that it stands in for: the first since the last visit or the meal."""
    if not itinerary.fallback or not itinerary.legs:
        return day
    rides = [part for part in itinerary.legs[-1].segments if part.ride]
    if meal := itinerary.meal:
        rides = [part for part in rides if real_minutes(meal.end, part.depart) >= 0] or rides
    for at, row in enumerate(day, 1):
        if rides and row.segment == rides[0] and (ride := rides[0].ride):
            title = fallback_text(ride, itinerary.fallback)
            told = Row(
                kind=RowKind.FALLBACK, begin=row.end, end=row.end, title=title, segment=row.segment
            )
            return [*day[:at], told, *day[at:]]
    return day
