"""How near a day is to the one on screen, and how much score that is worth."""

from collections.abc import Sequence

from tripplanner.planning.arrangement import Arrangement, Visit, visits_of
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.trip import Trip

SHARE_PER_STOP = 0.01
"""A change must gain this share of the day's score for each stop that it takes off the screen."""
MOST_SHARE = 0.02
"""No more than this is ever given up on a single day."""
_MOST_SHARE_OF_A_TRIP = 0.05
"""More, since a slightly better trip often has all its days dealt out anew."""

Days = Sequence[Sequence[Visit]]
"""The stops of each."""
Plan = tuple[float, Days]
"""With its score."""


def closest(plans: Sequence[Plan], shown: Days, asked: Sequence[Arrangement]) -> int:
    """The index of the one to take; of equals the first. The stops of a chosen day come first."""
    chosen = [each.around if each.chosen else () for each in asked]
    loyal = max(_staying(chosen, days) for _, days in plans)
    among = [n for n, (_, days) in enumerate(plans) if _staying(chosen, days) == loyal]
    top = max(plans[n][0] for n in among)
    most = MOST_SHARE if len(asked) == 1 else _MOST_SHARE_OF_A_TRIP

    def merit(n: int) -> float:
        score, days = plans[n]
        return round(score + SHARE_PER_STOP * top / len(days) * _staying(shown, days), 8)

    return max((n for n in among if plans[n][0] >= top * (1 - most) - 1e-9), key=merit)


def closest_trip(trips: Sequence[Trip], shown: Trip | None) -> int:
    asked = [day.request.arrangement for day in trips[0].days]
    return closest([(trip.score, _days(trip)) for trip in trips], _days(shown), asked)


def replaces_trip(new: Trip, old: Trip, shown: Trip | None) -> bool:
    return closest_trip([old, new], shown) == 1


def replaces(new: Itinerary, old: Itinerary, shown: Itinerary | None, asked: Arrangement) -> bool:
    """Whether `new` is the better of the two, for someone who has `shown` before them."""
    plans = [(day.score, [visits_of(day)]) for day in (old, new)]
    return closest(plans, [visits_of(shown)] if shown else [], [asked]) == 1


def _days(trip: Trip | None) -> Days:
    return [visits_of(day.itinerary) if day.itinerary else () for day in trip.days] if trip else []


def _staying(before: Days, after: Days) -> float:
    """On the same day. A sight in another form counts half."""
    now = {(at, visit.id): visit.form for at, visits in enumerate(after) for visit in visits}
    was = (((at, visit.id), visit.form) for at, visits in enumerate(before) for visit in visits)
    return sum(1.0 if now[key] is form else 0.5 for key, form in was if key in now)
