"""A trip applied to a city: the days that are still to be planned, and what they share."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tripplanner.city.places import Sight
from tripplanner.city.travel import Mode
from tripplanner.core.transit.router import Taste
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.job import Job
from tripplanner.planning import dining, keeping, must_sees, reach, walking
from tripplanner.planning.clock import minutes_between
from tripplanner.planning.day import TOLERANCE_MINUTES, Day
from tripplanner.planning.forms import OtherForm
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.planner import Planner
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import MAX_DAYS, Trip
from tripplanner.text import tr

Shares = Sequence[Sequence[OtherForm]]
"""Each day's visits in order. A sight has the same index on every day, but its forms have not."""


@dataclass(frozen=True, eq=False)
class Stay:
    planner: Planner
    trip: Trip
    days: tuple[Day, ...]
    """Without the trip's past ones. Each may spend all the money that is left."""
    money_left: float | None

    @cached_property
    def loose(self) -> list[int]:
        """The must-sees that are for whichever day, and still to be seen."""
        first = self.days[0]
        ids = (key for key in self.trip.must if key not in first.request.seen)
        return [i for key in ids if (i := first.index.get(key)) is not None and i not in self.owned]

    @cached_property
    def owned(self) -> dict[int, int]:
        """Each must-see that is for a certain day, with that day."""
        return {day.whole(i): at for at, day in enumerate(self.days) for i in day.must}

    @property
    def sights(self) -> Sequence[Sight]:
        return self.days[0].sights

    def number(self, at: int) -> int:
        """As the traveller counts."""
        return self.trip.past_days + at + 1

    def shares_of(self, trip: Trip | None) -> Shares:
        """What its itineraries visit."""
        planned = [day.itinerary for day in (trip or self.trip).days[self.trip.past_days :]]
        return [self._visits(itinerary) for itinerary in planned]

    def with_musts(self, at: int, loose: Sequence[int], job: Job) -> Day:
        """That day with those must-sees too, for which its rests and more give way as needed."""
        return requiring(self.days[at], loose, job)

    def pinned(self, shares: Shares, job: Job) -> "Stay":
        """With each must-see on the day that it has there."""
        mine = ([stop.whole for stop in share if stop.whole in self.loose] for share in shares)
        days = (self.with_musts(at, loose, job) for at, loose in enumerate(mine))
        return replace(self, days=tuple(days))

    def _visits(self, itinerary: Itinerary | None) -> list[OtherForm]:
        index, stops = self.days[0].index, itinerary.visits if itinerary else ()
        return [OtherForm(index[s.sight.id], s.form) for s in stops if s.sight.id in index]


def requiring(day: Day, sights: Sequence[int], job: Job) -> Day:
    if not sights:
        return day
    request = keeping.requiring(day.request, (day.sights[i].id for i in sights))
    return dining.fitted(replace(day, request=request, rests=0, meal_gave_way=False), job)


def stop_of(day: Day, i: int) -> OtherForm:
    return OtherForm(day.whole(i), day.form(i))


def on_day(number: int, text: str) -> str:
    return tr("Day {number}: {text}").format(number=number, text=text)


@contextlib.contextmanager
def staying(
    planner: Planner, trip: Trip, sights: Sequence[Sight], taste: Taste | None, job: Job
) -> Iterator[Stay]:
    """`sights` are the city's, as edited. Raises if a day is impossible by itself, and names it."""
    _check(trip, sights)
    left = _money_left(trip, sights)
    with contextlib.ExitStack() as held:
        days = []
        for number, request in enumerate(_requests(trip, sights, left), trip.past_days + 1):
            rides = taste if request.travel.mode is Mode.TRANSIT else None
            making = planner.day_of_trip(request, trip.edits, rides, len(trip.days), job)
            with _naming(number):
                days.append(held.enter_context(making))
                _check_day(days[-1], job)
        yield Stay(planner, trip, tuple(days), left)


@contextlib.contextmanager
def _naming(number: int) -> Iterator[None]:
    try:
        yield
    except NoPlanError as error:
        raise NoPlanError(on_day(number, str(error))) from error
    except BadInputError as error:
        raise BadInputError(on_day(number, str(error))) from error


def _check_day(day: Day, job: Job) -> None:
    reach.check_direct_way(day)
    walking.check_direct_way(day, job)
    if day.must and not must_sees.fits(day, job):
        raise NoPlanError(must_sees.must_see_conflict(day, job))


def _requests(trip: Trip, sights: Sequence[Sight], left: float | None) -> Iterator[PlanRequest]:
    """What any day has seen, all have; and a sight is worth the same on each."""
    past, ahead = trip.days[: trip.past_days], trip.days[trip.past_days :]
    seen = {stop.sight.id for day in past if day.itinerary for stop in day.itinerary.visits}
    seen.update(key for day in trip.days for key in day.request.seen)
    # The first day's note tells of must-sees that have left the map.
    gone = set(trip.must) - {sight.id for sight in sights}
    for day in ahead:
        request = keeping.requiring(day.request, gone if day is ahead[0] else ())
        # A stop is not held here if another day has it as a must-see.
        elsewhere = {key for other in ahead if other is not day for key in other.request.must}
        request = replace(request, arrangement=request.arrangement.releasing(elsewhere))
        money = None if left is None else left + _fees_before_replan(request, sights)
        yield replace(
            request, seen=frozenset(seen), money=money, interests=ahead[0].request.interests
        )


def _money_left(trip: Trip, sights: Sequence[Sight]) -> float | None:
    if trip.money is None:
        return None
    past = [day.itinerary for day in trip.days[: trip.past_days] if day.itinerary]
    spent = sum(stop.sight.fee or 0.0 for itinerary in past for stop in itinerary.visits)
    spent += sum(_fees_before_replan(day.request, sights) for day in trip.days)
    return max(0.0, round(trip.money - spent, 6))


def _fees_before_replan(request: PlanRequest, sights: Sequence[Sight]) -> float:
    entered = set(request.earlier.visits) - set(request.earlier.looks)
    return sum(sight.fee or 0.0 for sight in sights if sight.id in entered) if entered else 0.0


def _check(trip: Trip, sights: Sequence[Sight]) -> None:
    if len(trip.days) > MAX_DAYS:
        message = tr("A trip has at most {count} days. Plan the rest as another trip.")
        raise BadInputError(message.format(count=MAX_DAYS))
    names = {sight.id: sight.label for sight in sights}
    day_of: dict[str, int] = {}
    for at in range(trip.past_days, len(trip.days)):
        request, before = trip.days[at].request, trip.days[at - 1].request
        if at and minutes_between(before.deadline, request.start) < -TOLERANCE_MINUTES:
            message = tr(
                "Day {number} begins before day {before} is over. Change the date or the hours."
            )
            raise BadInputError(message.format(number=at + 1, before=at))
        for key in request.must.keys() & names.keys():
            if day_of.setdefault(key, at) != at:
                message = tr("{name} is a must-see on both day {first} and day {second}. Keep one.")
                days = {"first": day_of[key] + 1, "second": at + 1}
                raise BadInputError(message.format(name=names[key], **days))
    for key in names.keys() & set(trip.must):
        if all(key in day.request.skip for day in trip.days[trip.past_days :]):
            message = tr("{name} is both a must-see and skipped. Choose one of the two.")
            raise BadInputError(message.format(name=names[key]))
