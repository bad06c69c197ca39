"""What a change to one day of a trip means for its other days."""

from dataclasses import replace
from datetime import time, timedelta
from itertools import pairwise

from tripplanner.city.kinds import STATION_KINDS
from tripplanner.city.places import Place, Sight
from tripplanner.errors import BadInputError
from tripplanner.planning.clock import hours_until, minutes_between
from tripplanner.planning.day_order import HABITS, on_date
from tripplanner.planning.request import MAX_HOURS, Meal, PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.text import tr

_OF_THE_DAY = ("origin", "destination", "start", "hours", "must")
_USUAL_START = time(10)


def with_request(trip: Trip, index: int, request: PlanRequest, *, onwards: bool = False) -> Trip:
    """Options hold for all days, a hotel for the days that shared it, and later dates follow.

    With `onwards`, a new hotel holds only from the night before this day.
    Raises `BadInputError` if two days would overlap.
    """
    old = trip.days[index].request
    moved = request.start.date() - old.start.date()
    if len(trip.days) == 1:
        return trip.with_day(0, request=request, kept=() if moved else trip.kept)
    wishes = {name: getattr(request, name) for name in HABITS - {"seen"}}
    wishes = {name: value for name, value in wishes.items() if value != getattr(old, name)}
    trip = trip.with_wishes(**wishes)
    if _habit(old) != _habit(request):
        trip = _with_meal(trip, request.meal)
    trip = trip.with_day(index, request=request)
    reopened = index < trip.past_days and any(
        getattr(old, name) != getattr(request, name) for name in _OF_THE_DAY
    )
    if reopened or (moved and index == trip.past_days):
        trip = not_under_way(trip, index)
    elif moved:
        trip = trip.with_day(index, request=replace(request, seen=old.seen))
    elif request.seen != old.seen:
        for at, day in enumerate(trip.days):
            seen = day.request.seen - (old.seen - request.seen)
            trip = trip.with_day(at, request=replace(day.request, seen=seen))
    trip = _with_hotel(trip, index, old, onwards=onwards)
    if moved:
        trip = _shifted(trip.with_day(index, kept=()), index + 1, moved)
    if (request.start, request.hours) != (old.start, old.hours):
        _check_order(trip, index)
    return trip


def with_added_day(trip: Trip) -> Trip:
    """As `Trip.with_next_day`, but a day of arriving or of moving is no pattern for the next."""
    last, longer = trip.days[-1].request, trip.with_next_day()
    new = longer.days[-1].request
    if is_for_the_night(hotel := last.destination) and hotel is not None:
        new = replace(new, origin=hotel)
        was = replace(longer.days[-2].request, destination=hotel)
        longer = longer.with_day(-2, request=was)
    arrives = last.origin.kind in STATION_KINDS and last.start.time() > _USUAL_START
    if arrives and last.deadline.date() == last.start.date():
        start = new.start.replace(hour=_USUAL_START.hour, minute=0)
        new = replace(new, start=start, hours=hours_until(start, new.deadline.time()))
    return longer.with_day(-1, request=new)


def not_under_way(trip: Trip, index: int = 0) -> Trip:
    """From that day on nothing has been seen yet, and all is planned again."""
    for at, day in list(enumerate(trip.days))[index:]:
        request = replace(day.request, seen=frozenset(), before_replan=None)
        trip = trip.with_day(at, request=request)
    return replace(trip, past_days=min(trip.past_days, index))


def is_for_the_night(place: Place | None) -> bool:
    """Any place may be where one stays, but for a station and a sight of the map."""
    if place is None or place.kind in STATION_KINDS:
        return False
    return not isinstance(place, Sight) or place.kind == "own"


def _habit(request: PlanRequest) -> object:
    meal = request.meal
    return (meal.minutes, meal.earliest, meal.latest) if meal else request.meal_declined


def _with_meal(trip: Trip, new: Meal | None) -> Trip:
    """Its length and range are for all days. Where to eat is each day's own."""
    for at, day in enumerate(trip.days):
        own = day.request.meal or Meal(optional=True)
        meal = new and replace(new, place=own.place, anywhere=own.anywhere, optional=own.optional)
        trip = trip.with_day(at, request=replace(day.request, meal=meal))
    return trip


def _with_hotel(trip: Trip, index: int, old: PlanRequest, *, onwards: bool) -> Trip:
    """A new start is another hotel for the whole stay; a new end is a move to the next hotel."""
    new = trip.days[index].request
    ends = [end for day in trip.days for end in (day.request.origin, day.request.destination)]
    start = 2 * index

    def spread(was: Place | None, now: Place | None, positions: range) -> None:
        for at in positions:
            end = ends[at]
            if was is not None and end is not None and end.id == was.id:
                ends[at] = now
            elif is_for_the_night(end):  # An evening at the opera does not end the stay.
                return

    if new.origin != old.origin and is_for_the_night(new.origin):
        ends[start + 1] = old.destination
        if is_for_the_night(old.origin):
            earliest = max(start - 1 if onwards else 0, 2 * trip.past_days)
            spread(old.origin, new.origin, range(start - 1, earliest - 1, -1))
            spread(old.origin, new.origin, range(start + 1, len(ends)))
        if new.destination not in (old.destination, new.origin):
            ends[start + 1] = new.destination
    elif new.origin != old.origin:
        if new.destination == new.origin:  # Whoever arrives at the airport does not sleep there.
            ends[start + 1] = old.destination
    elif new.destination != old.destination and is_for_the_night(new.destination):
        # The train stays the end of the trip, even if the day before had ended there too.
        last = len(ends) if is_for_the_night(old.destination) else min(start + 3, len(ends))
        spread(old.destination, new.destination, range(start + 2, last))
    for at, day in enumerate(trip.days):
        origin, destination = ends[2 * at : 2 * at + 2]
        assert origin is not None
        request = replace(day.request, origin=origin, destination=destination)
        trip = trip.with_day(at, request=request)
    return trip


def _shifted(trip: Trip, first: int, by: timedelta) -> Trip:
    """Each day keeps the times on the clock, also across a change to summer time."""
    for at, day in list(enumerate(trip.days))[first:]:
        request = day.request
        start = on_date(request.start, request.start.date() + by)
        hours = hours_until(start, request.deadline.time())
        if not 0 < hours <= MAX_HOURS or abs(hours - request.hours) > 1:
            hours = request.hours
        trip = trip.with_day(at, request=replace(request, start=start, hours=hours), kept=())
    return trip


def _check_order(trip: Trip, changed: int) -> None:
    for number, (day, following) in enumerate(pairwise(d.request for d in trip.days), 1):
        if number == changed and following.start.date() <= day.start.date():
            message = tr(
                "Day {next} must come after day {number}. "
                "To move the whole trip, change the date of day 1."
            )
        elif changed in (number - 1, number) and minutes_between(day.deadline, following.start) < 0:
            message = tr("Day {number} would last until after day {next} begins. Change a time.")
        else:
            continue
        raise BadInputError(message.format(number=number, next=number + 1))
