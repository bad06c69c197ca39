"""From each day's share of the sights to its real day: the table, rests, gates and rides."""

from collections.abc import Sequence
from dataclasses import replace

from tripplanner.job import Job
from tripplanner.planning import dining, spending
from tripplanner.planning.day import Day
from tripplanner.planning.forms import OtherForm, VisitForm
from tripplanner.planning.notes import nothing_in_reach_text
from tripplanner.planning.request import SearchOptions
from tripplanner.planning.seating import Seating
from tripplanner.planning.several.stay import Shares, Stay, requiring, stop_of
from tripplanner.planning.several.team import TeamSearch
from tripplanner.planning.trip import Trip
from tripplanner.text import tr

_NEAR, _NEAR_PER_VISIT = 20, 1
_A_TRIFLE = 1e-4
"""Left to a day when the others spend all. Only a trip with no money avoids unknown fees."""


def finished(
    stay: Stay, search: TeamSearch, shares: Shares, options: SearchOptions, job: Job
) -> list[Seating] | None:
    """Each day is searched in turn, from its share and among the sights that no other day has.

    None if a day cannot hold its must-sees after all.
    """
    shares = search.even(shares)
    held, seatings = [list(share) for share in shares], list[Seating]()
    for at, share in enumerate(shares):
        others = [stop for other, stops in enumerate(held) if other != at for stop in stops]
        day = among(stay, at, share, others, seatings, job)
        visits = [day.in_form(*stop) for stop in share]
        taken = {stop.whole for stop in others}
        near = search.near(at, share, taken, _NEAR + _NEAR_PER_VISIT * len(share))
        pool = (day.in_form(*stop) for stops in (share, *near) for stop in stops)
        wanted = set(map(day.whole, day.must))
        sights = [*day.must, *dict.fromkeys(i for i in pool if day.whole(i) not in wanted)]
        if (seating := dining.best_day(day, sights, options, visits, job)) is None:
            return None
        seatings.append(seating)
        held[at] = [stop_of(day, i) for i in seating.visits]
    return seatings


def as_trip(stay: Stay, seatings: Sequence[Seating]) -> Trip:
    trip = stay.trip
    for at, seating in enumerate(seatings, trip.past_days):
        itinerary = stay.planner.itinerary(trip.edits, seating)
        notes = itinerary.notes
        if not itinerary.visits and stay.days[at - trip.past_days].candidates:
            notes = _of_an_empty_day(notes)
        trip = trip.with_day(at, itinerary=replace(itinerary, money=trip.money, notes=notes))
    return trip


def _of_an_empty_day(notes: Sequence[str]) -> tuple[str, ...]:
    text = tr("The other days leave nothing for this one. Keep it free, or take a day less.")
    return tuple(text if note == nothing_in_reach_text() else note for note in notes)


def among(
    stay: Stay,
    at: int,
    share: Sequence[OtherForm],
    others: Sequence[OtherForm],
    before: Sequence[Seating],
    job: Job,
) -> Day:
    """The day with its must-sees, and without the sights, money and tables of the others."""
    day = stay.days[at]
    money = day.request.money
    if money is not None and (left := stay.money_left):
        entered = (stop.whole for stop in others if stop.form is not VisitForm.OUTSIDE)
        spent = sum(spending.charge(day, i, left) for i in entered)
        money += max(_A_TRIFLE, left - spent) - left
    seen = day.request.seen.union(day.sights[stop.whole].id for stop in others)
    day = replace(
        day, request=replace(day.request, seen=seen, money=money), eaten_at=_eaten_at(stay, before)
    )
    return requiring(day, [stop.whole for stop in share if stop.whole in stay.loose], job)


def _eaten_at(stay: Stay, before: Sequence[Seating]) -> frozenset[str]:
    trip = stay.trip
    past = (day.itinerary.meal for day in trip.days[: trip.past_days] if day.itinerary)
    picks = (day.request.meal for day in trip.days)
    meals = (*past, *picks, *(seating.table for seating in before))
    return frozenset(meal.place.name for meal in meals if meal and meal.place)
