"""One day of a trip as a request of its own, with the other days as they are."""

from dataclasses import replace

from tripplanner.city.fees import fee_of
from tripplanner.planning import keeping
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import Trip

_A_TRIFLE = 1e-4
"""Left to a day when the others spend all. Only a trip with no money avoids unknown fees."""


def day_alone(trip: Trip, index: int) -> PlanRequest:
    """Without the sights and the money of the other days, and with the must-sees that it has."""
    day = trip.days[index]
    others = [other for at, other in enumerate(trip.days) if at != index]
    stops = [stop for other in others if other.itinerary for stop in other.itinerary.visits]
    taken = {stop.sight.id for stop in stops}.union(*(other.request.required for other in others))
    elsewhere = {key for other in others for key in other.request.must}
    request = replace(day.request, arrangement=day.request.arrangement.releasing(elsewhere))
    request = keeping.requiring(request, (key for key in trip.must if key not in taken))
    if day.itinerary:
        kept = keeping.kept_in(day.itinerary, day.kept)
        request = keeping.requiring(request, (key for key in kept if key not in request.required))
    if money := request.money:
        money = max(_A_TRIFLE, money - sum(fee_of(stop.sight) or 0.0 for stop in stops))
    return replace(request, seen=request.seen | taken.difference(request.required), money=money)
