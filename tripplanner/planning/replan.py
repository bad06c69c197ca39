"""The rest of a day that is under way."""

from dataclasses import replace
from datetime import datetime

from tripplanner.city.places import Sight
from tripplanner.city.travel import Mode
from tripplanner.errors import BadInputError
from tripplanner.planning.arrangement import Arrangement
from tripplanner.planning.clock import minutes_between, next_time
from tripplanner.planning.forms import stroll_km
from tripplanner.planning.itinerary import Itinerary, Stop
from tripplanner.planning.request import Earlier, PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.text import tr


def from_stop(
    request: PlanRequest, itinerary: Itinerary, sight_id: str, at: datetime
) -> PlanRequest:
    """Leave that stop at `at` for the same deadline, without what was visited up to there."""
    stops = itinerary.stops
    index = next((i for i, stop in enumerate(stops) if stop.sight.id == sight_id), None)
    if index is None:
        raise BadInputError(tr("That place is not on the route. Choose one of its stops."))
    minutes_left = minutes_between(at, request.deadline)
    if minutes_left <= 0:
        message = tr("The day ends at {deadline:%H:%M}. Choose an earlier time than {at:%H:%M}.")
        raise BadInputError(message.format(deadline=request.deadline, at=at))
    here = stops[index]
    visits = [stop.sight.id for stop in stops[: index + 1] if stop.visited]
    seen = request.seen.union(visits)
    meal = itinerary.meal
    eaten = meal is not None and all(minutes_between(meal.begin, t) > 0 for t in (at, here.leave))
    rests = sum(stop.rest_minutes > 0 for stop in stops[:index])
    rests += 0 < here.rest_minutes <= minutes_between(here.leave, at)
    before = request.earlier
    strolled_km = sum(stroll_km(stop.sight) for stop in stops[: index + 1] if stop.visited)
    earlier = Earlier(
        start=before.start,
        origin_id=before.origin_id,
        visits=(*before.visits, *visits),
        looks=(*before.looks, *(stop.sight.id for stop in stops[: index + 1] if stop.outside)),
        breaks=before.breaks + rests + eaten,
        walk_km=before.walk_km + _walked_m(itinerary, here.arrive) / 1000 + strolled_km,
    )
    return replace(
        request,
        origin=_standpoint(itinerary, here),
        start=at,
        hours=minutes_left / 60,
        seen=seen,
        before_replan=earlier,
        must={key: ticket for key, ticket in request.must.items() if key not in seen},
        arrangement=_still_ahead(request, seen, at),
        meal=None if eaten else request.meal,
    )


def trip_from_stop(trip: Trip, index: int, sight_id: str, at: datetime) -> Trip:
    """As `from_stop` on that day. The days before it are over, and the later ones planned anew."""
    day = trip.days[index]
    assert day.itinerary is not None
    request = from_stop(day.request, day.itinerary, sight_id, at)
    return replace(trip.with_day(index, request=request, itinerary=None), past_days=index)


def _still_ahead(request: PlanRequest, seen: frozenset[str], at: datetime) -> Arrangement:
    """A held time that has passed is let go."""
    ahead = request.arrangement.without(seen)
    times = {key: next_time(request.start, h.at) for key, h in ahead.held.items() if h.at}
    held = {key: replace(hold, rests_before=0) for key, hold in ahead.held.items()}
    return replace(ahead, held=held).untiming(key for key, time in times.items() if time <= at)


def _standpoint(itinerary: Itinerary, stop: Stop) -> Sight:
    """After a look the traveller stands in the street, and the door may be behind a shut gate."""
    if not stop.outside:
        return stop.sight
    lat, lon = itinerary.legs[itinerary.visits.index(stop)].path[-1]
    return replace(stop.sight, lat=lat, lon=lon, entrances=(), outline=())


def _walked_m(itinerary: Itinerary, until: datetime) -> float:
    metres = 0.0
    for part in (part for leg in itinerary.legs for part in leg.segments):
        whole, done = (minutes_between(part.depart, end) for end in (part.arrive, until))
        if part.mode is Mode.WALK and done > 0:
            metres += part.length_m * (done / whole if done < whole else 1.0)
    return metres
