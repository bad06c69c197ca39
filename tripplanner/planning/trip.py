"""A trip: the days spent in one city. It stands alone, as each of its itineraries does."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from tripplanner.city.edits import Edits
from tripplanner.city.places import Place
from tripplanner.errors import BadInputError
from tripplanner.planning import day_order
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.request import PlanRequest
from tripplanner.text import tr

MAX_DAYS = 14

_NOT_GIVEN: Any = object()


@dataclass(frozen=True)
class TripDay:
    request: PlanRequest
    itinerary: Itinerary | None = None
    kept: tuple[str, ...] = ()
    """Ids of stops that stay for as long as they fit, the one edited last at the end."""


@dataclass(frozen=True, kw_only=True, init=False)
class Trip:
    """Made from `days`, or from the `request`, `itinerary` and `kept` of its only day.

    Given beside `days`, as `dataclasses.replace` does, those three change the first day.
    """

    __match_args__ = ("city_key", "city_name", "request", "edits", "itinerary")

    city_key: str
    city_name: str
    days: tuple[TripDay, ...]
    edits: Edits = field(default_factory=Edits)
    must: tuple[str, ...] = field(default=(), metadata={"rare": True})
    """Ids of must-sees for whichever day. One for a certain day is in that day's request."""
    past_days: int = field(default=0, metadata={"rare": True})
    """How many days are over, after a re-plan. Planning leaves their itineraries as they are."""
    upper_bound: float | None = field(default=None, metadata={"rare": True})
    """Of several days together; None until it is proved. A single day's is in its itinerary."""
    from_version_1: bool = field(default=False, compare=False)
    """Whether it was first saved in that format, and so planned with no limit but time."""
    source: Mapping[str, Any] | None = field(
        default=None, compare=False, repr=False, metadata={"stored": False}
    )
    """What it was read from, if that has keys of a later release. Saving puts them back."""

    def __init__(
        self,
        city_key: str,
        city_name: str,
        request: PlanRequest = _NOT_GIVEN,
        edits: Edits | None = None,
        itinerary: Itinerary | None = _NOT_GIVEN,
        kept: tuple[str, ...] = _NOT_GIVEN,
        *,
        days: Iterable[TripDay] = (),
        must: Iterable[str] = (),
        past_days: int = 0,
        upper_bound: float | None = None,
        from_version_1: bool = False,
        source: Mapping[str, Any] | None = None,
    ) -> None:
        given: dict[str, Any] = {"request": request, "itinerary": itinerary, "kept": kept}
        given = {name: value for name, value in given.items() if value is not _NOT_GIVEN}
        days = tuple(days)
        if not days and "request" not in given:
            raise BadInputError(tr("A trip needs at least one day."))
        first = replace(days[0], **given) if days else TripDay(**given)
        vars(self).update(
            city_key=city_key,
            city_name=city_name,
            days=(first, *days[1:]),
            edits=edits or Edits(),
            must=tuple(dict.fromkeys(must)),
            past_days=min(max(past_days, 0), max(len(days) - 1, 0)),
            upper_bound=upper_bound,
            from_version_1=from_version_1,
            source=source,
        )

    @property
    def request(self) -> PlanRequest:
        """The first day's, as are `itinerary` and `kept`."""
        return self.days[0].request

    @property
    def itinerary(self) -> Itinerary | None:
        return self.days[0].itinerary

    @property
    def kept(self) -> tuple[str, ...]:
        return self.days[0].kept

    @property
    def places(self) -> list[Place]:
        """Where its days begin and end, and what they visit."""
        ends = [end for day in self.days for end in (day.request.origin, day.request.destination)]
        visits = [stop.sight for day in self.days if day.itinerary for stop in day.itinerary.visits]
        return [*filter(None, ends), *visits]

    @property
    def money(self) -> float | None:
        """For the fees of all days together. Every request holds it; see `with_wishes`."""
        return self.request.money

    @property
    def itineraries(self) -> tuple[Itinerary, ...]:
        """Of the days that have one."""
        return tuple(day.itinerary for day in self.days if day.itinerary is not None)

    @property
    def score(self) -> float:
        return sum(itinerary.score for itinerary in self.itineraries)

    @property
    def bound(self) -> float | None:
        """What no trip scores more than, be it of one day or of several."""
        if len(self.days) > 1:
            return self.upper_bound
        return self.itinerary.upper_bound if self.itinerary else None

    def day_of(self, sight_id: str) -> int | None:
        """The index of the day that visits the sight."""
        for index, day in enumerate(self.days):
            if day.itinerary and any(stop.sight.id == sight_id for stop in day.itinerary.visits):
                return index
        return None

    def with_day(self, index: int, **fields: Any) -> "Trip":
        """Set some fields of one day, and keep all else but the bound."""
        days = list(self.days)
        days[index] = replace(days[index], **fields)
        return replace(self, days=tuple(days), upper_bound=None)

    def with_wishes(self, **fields: Any) -> "Trip":
        """Set some fields of every day's request, such as `money`, `style` or `skip`."""
        days = (replace(day, request=replace(day.request, **fields)) for day in self.days)
        return replace(self, days=tuple(days), upper_bound=None)

    def with_must_see(self, sight_id: str, day: int | None = None) -> "Trip":
        """For that day alone, or for whichever. A ticket goes only if the day changes."""
        ticket = None if day is None else self.days[day].request.must.get(sight_id)
        trip = self.without_must_see(sight_id)
        if day is None and len(self.days) > 1:
            return replace(trip, must=(*trip.must, sight_id))
        request = trip.days[day or 0].request
        must = {**request.must, sight_id: ticket}
        return trip.with_day(day or 0, request=replace(request, must=must))

    def without_must_see(self, sight_id: str) -> "Trip":
        days = (replace(d, request=day_order.freed(d.request, {sight_id})) for d in self.days)
        must = (key for key in self.must if key != sight_id)
        return replace(self, days=tuple(days), must=tuple(must), upper_bound=None)

    def with_next_day(self) -> "Trip":
        """The new day takes over the last one's end, and that one returns to the hotel.

        The must-sees of what was the only day become ones for whichever, but for tickets.
        """
        if len(self.days) >= MAX_DAYS:
            message = tr("A trip has at most {count} days. Plan the rest as another trip.")
            raise BadInputError(message.format(count=MAX_DAYS))
        *before, last = self.days
        was, new = day_order.with_next(last.request, before[-1].request if before else None)
        loose = [] if before else [key for key, ticket in was.must.items() if ticket is None]
        days = *before, replace(last, request=day_order.freed(was, loose)), TripDay(new)
        return replace(self, days=days, must=(*self.must, *loose), upper_bound=None)

    def without_day(self, index: int) -> "Trip":
        """The others keep their dates, and the trip its ends. Its must-sees go to whichever day."""
        days = list(self.days)
        gone = days.pop(index).request
        if not days:
            raise BadInputError(tr("A trip needs at least one day."))
        index %= len(self.days)
        near = max(index - 1, 0)
        if index == len(days):
            request = day_order.ending_as(days[near].request, gone)
        elif index == 0:
            request = day_order.beginning_as(days[near].request, gone)
        else:
            request = replace(days[near].request, destination=gone.destination)
        must = (*self.must, *gone.must)
        if len(days) == 1:
            request, must = replace(request, must={**dict.fromkeys(must), **request.must}), ()
        days[near] = replace(days[near], request=request)
        past_days = self.past_days - (index < self.past_days)
        return replace(self, days=tuple(days), must=must, past_days=past_days, upper_bound=None)
