"""The rows of one leg: travel, rides, parking, waits at gates and the sights passed."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from tripplanner.city.travel import Mode
from tripplanner.export.ride_rows import ride_rows
from tripplanner.export.row import (
    LEAST_MINUTES,
    Row,
    RowKind,
    around_meal,
    moment_row,
    real_minutes,
    span_text,
    wait_row,
)
from tripplanner.planning.itinerary import Itinerary, Leg, MealBreak, Segment
from tripplanner.text import tr, tr_later

_TRAVEL_TITLES = {
    Mode.WALK: tr_later("Walk {duration}"),
    Mode.BIKE: tr_later("Cycle {duration}"),
    Mode.DRIVE: tr_later("Drive {duration}"),
    Mode.TRANSIT: tr_later("Travel {duration}"),
}
_TRIVIAL_MINUTES = 1.5
"""A shorter walk to or from the vehicle counts as part of the ride; so does locking a bike."""


def leg_rows(leg: Leg, itinerary: Itinerary) -> list[Row]:
    if leg.minutes <= 0:
        travel = []
    elif not leg.segments[0].inferred:
        travel = list(_segment_rows(leg, itinerary.meal))
    else:
        whole = leg.segments[0]
        travel = [
            replace(
                _travel_row(whole.mode, begin, end, leg.length_m * share),
                minutes=leg.minutes * share,
            )
            for begin, end, share in _stretches(leg, itinerary.meal)
        ]
    passed = [moment_row(RowKind.PASSED, stop.sight, stop.arrive) for stop in leg.passed]
    boardings = {row.begin for row in travel if row.kind is RowKind.RIDE}
    return sorted(
        (*travel, *(_before_parking(row, travel) for row in passed)),
        key=lambda row: (row.begin.timestamp(), _is_parking(row) or _is_boarding(row, boardings)),
    )


def _is_parking(row: Row) -> bool:
    return row.kind is RowKind.WAIT and row.mode is not Mode.WALK


def _is_boarding(row: Row, boardings: set[datetime]) -> bool:
    """A sight beside the stop is passed before the wait and the ride, at the same moment."""
    return row.kind is not RowKind.PASSED and row.begin in boardings


def _before_parking(passed: Row, travel: list[Row]) -> Row:
    """A sight beside the parking spot, or on the few steps from it, is told with the ride."""
    for row in filter(_is_parking, travel):
        is_over = real_minutes(row.end, passed.begin) >= 0 and row is not travel[-1]
        if real_minutes(row.begin, passed.begin) >= 0 and not is_over:
            return replace(passed, begin=row.begin, end=row.begin)
    return passed


def _segment_rows(leg: Leg, meal: MealBreak | None) -> Iterator[Row]:
    parts, clock = _without_trivial_walks(leg.segments), leg.depart
    for part in parts:
        gaps = around_meal(clock, part.depart, meal)
        if part.ride:
            yield from ride_rows(part, min(gaps[-1], key=datetime.timestamp))
            clock = part.arrive
            continue
        for begin, end in gaps:
            at_the_table = meal is not None and meal.place is not None and end is meal.begin
            if real_minutes(begin, end) >= LEAST_MINUTES and not at_the_table:
                yield wait_row(tr("Wait {duration} for the way to open"), begin, end)
        parking = part.parking_minutes if part.parking_minutes >= _TRIVIAL_MINUTES else 0.0
        there = part.arrive.astimezone(UTC) - timedelta(seconds=round(60 * parking))
        there, clock = there.astimezone(part.arrive.tzinfo), part.arrive
        if len(parts) == 1 or real_minutes(part.depart, there) >= LEAST_MINUTES:
            yield _travel_row(part.mode, part.depart, there, part.length_m)
        if parking:
            yield replace(wait_row(tr("Park {duration}"), there, part.arrive), mode=part.mode)


def _without_trivial_walks(segments: tuple[Segment, ...]) -> list[Segment]:
    """With the few steps between a door and the vehicle added to the ride. Paths are not."""
    parts = [segments[0]]
    for after in segments[1:]:
        before = parts[-1]
        walk, ride = (before, after) if before.mode is Mode.WALK else (after, before)
        joins = walk.mode is Mode.WALK and ride.mode in (Mode.BIKE, Mode.DRIVE)
        joins = joins and real_minutes(before.arrive, after.depart) < LEAST_MINUTES
        if joins and real_minutes(walk.depart, walk.arrive) < _TRIVIAL_MINUTES:
            length_m = before.length_m + after.length_m
            parts[-1] = replace(ride, depart=before.depart, arrive=after.arrive, length_m=length_m)
        else:
            parts.append(after)
    return parts


def _travel_row(mode: Mode, begin: datetime, end: datetime, length_m: float) -> Row:
    return Row(
        kind=RowKind.TRAVEL,
        begin=begin,
        end=end,
        title=tr(_TRAVEL_TITLES[mode]).format(duration=span_text(begin, end, least=1)),
        minutes=real_minutes(begin, end),
        length_m=length_m,
        mode=mode,
    )


def _stretches(leg: Leg, meal: MealBreak | None) -> list[tuple[datetime, datetime, float]]:
    """A leg without segments on either side of a meal, each part with its share of the whole."""
    if (
        meal is None
        or real_minutes(leg.depart, meal.begin) < 0
        or real_minutes(meal.end, leg.arrive) < 0
    ):
        return [(leg.depart, leg.arrive, 1.0)]
    before, after = real_minutes(leg.depart, meal.begin), real_minutes(meal.end, leg.arrive)
    if before < LEAST_MINUTES:
        return [(meal.end, leg.arrive, 1.0)]
    if after < LEAST_MINUTES:
        return [(leg.depart, meal.begin, 1.0)]
    share = before / (before + after)
    return [(leg.depart, meal.begin, share), (meal.end, leg.arrive, 1 - share)]
