"""What the traveller asks for. Every value checks itself."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime, time, timedelta
from enum import StrEnum

from tripplanner.city.places import Eatery, Interest, Place
from tripplanner.city.travel import TravelProfile
from tripplanner.errors import BadInputError
from tripplanner.planning.arrangement import Arrangement
from tripplanner.planning.clock import hours_until, minutes_between
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.style import Allowance, Style, allowance
from tripplanner.text import tr

MAX_HOURS = 24.0
MAX_INTEREST = 10.0
_LEAST_HOURS_FOR_A_MEAL = 3
USUAL_NIGHT_HOURS = 8
"""A span over midnight that is any longer may well be a slip, and is pointed out."""


class Algorithm(StrEnum):
    BEST = "best"
    PSSCALING = "psscaling"


@dataclass(frozen=True, kw_only=True)
class SearchOptions:
    algorithm: Algorithm = Algorithm.BEST
    epsilon: float = 0.5
    seconds: float = 0.8
    seed: int = 0
    iterations: int | None = None
    """Replaces `seconds` as the limit, so that a seed gives the same route on any machine."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "algorithm", Algorithm(self.algorithm))
        if not 0 < self.epsilon < 1:
            raise _bad(tr("ε must be above 0 and below 1, not {value}."), self.epsilon)
        if not 0 < self.seconds < math.inf:
            raise _bad(tr("The search time must be above 0 seconds, not {value}."), self.seconds)


@dataclass(frozen=True)
class Meal:
    """A break that lies wholly between two times of day, at a place to eat near the route."""

    minutes: float = 60.0
    earliest: time = time(12)
    latest: time = time(14)
    """When it must be over; past midnight if earlier than `earliest`."""
    place: Eatery | None = None
    """The traveller's pick."""
    anywhere: bool = field(default=False, metadata={"if_not_stored": True})
    """At no particular place, but wherever the traveller then is, as in format 1."""
    optional: bool = False
    """Nobody asked for it: only a day that spans it has it, and it never prevents a plan."""

    def __post_init__(self) -> None:
        if self.place is not None:
            object.__setattr__(self, "anywhere", False)
        if not self.minutes > 0:
            raise _bad(tr("A meal break must last over 0 minutes, not {value}."), self.minutes)
        if self.minutes > self._range_minutes:
            message = tr(
                "A meal break of {minutes:g} minutes does not fit between {earliest:%H:%M} and "
                "{latest:%H:%M}. Shorten it, or widen the range."
            )
            raise BadInputError(message.format(**vars(self)))

    @property
    def doubtful(self) -> bool:
        """Whether the range is so long, over midnight, that its ends may be swapped or mistyped."""
        return self.latest < self.earliest and self._range_minutes > USUAL_NIGHT_HOURS * 60

    @property
    def _range_minutes(self) -> int:
        hours, minutes = self.latest.hour - self.earliest.hour, self.latest.minute
        return (hours * 60 + minutes - self.earliest.minute) % (24 * 60)


@dataclass(frozen=True, kw_only=True)
class Earlier:
    """The part of a day that lies before a re-plan. It counts towards the day's limits."""

    start: datetime
    visits: tuple[str, ...] = ()
    breaks: int = 0
    """Rests and meals."""
    looks: tuple[str, ...] = ()
    """Those of the visits that stayed outside, and so cost no fee."""
    walk_km: float = 0.0
    origin_id: str | None = None
    """Of the place where the day began."""


@dataclass(frozen=True)
class Unlike:
    """The day visits at most so many of these sights, in whatever form."""

    sights: frozenset[str]
    most: int


@dataclass(frozen=True, kw_only=True)
class PlanRequest:
    origin: Place
    destination: Place | None
    """The origin again to return there; None to end anywhere."""
    start: datetime
    """With a time zone."""
    hours: float
    buffer_minutes: float = 15.0
    travel: TravelProfile = field(default_factory=TravelProfile)
    must: Mapping[str, time | None] = field(default_factory=dict, hash=False)
    """Ids of sights to visit, each with the local time on its ticket, if it has one."""
    skip: frozenset[str] = frozenset()
    seen: frozenset[str] = frozenset()
    """Sights visited earlier in the day, when re-planning from a stop."""
    meal: Meal | None = None
    interests: Mapping[Interest, float] = field(default_factory=dict, hash=False)
    """Factors on popularity, 1 where absent. A popularity that the user set is not scaled."""
    respect_hours: bool = True
    search: SearchOptions = field(default_factory=SearchOptions)
    style: Style = field(default=Style.BALANCED, metadata={"if_not_stored": Style.PACKED.value})
    """A request that was saved without one had no limit but time."""
    money: float | None = None
    """The most to spend on known entrance fees, in the city's currency."""
    max_walk_km: float | None = None
    """With a bike or a car, the walks to and from where it is parked count."""
    before_replan: Earlier | None = None
    inside: frozenset[str] = frozenset()
    """Sights to visit in full, or not at all."""
    outside: frozenset[str] = frozenset()
    """Sights only to look at from outside, unless there is a ticket."""
    meal_declined: bool = False
    """The traveller switched the meal off, so their next new day gets none either."""
    arrangement: Arrangement = field(default_factory=Arrangement, metadata={"rare": True})
    unlike: tuple[Unlike, ...] = field(default=(), metadata={"stored": False})
    """For the search for an alternative."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "style", Style(self.style))
        if self.start.tzinfo is None:
            raise _bad(tr("The leaving time {value} needs a time zone."), self.start)
        if not 1900 <= self.start.year < 9999:
            raise _bad(tr("The year must be from 1900 to 9998, not {value}."), self.start.year)
        if not 0 < self.hours <= MAX_HOURS:
            raise _bad(tr("The hours must be above 0 and at most 24, not {value}."), self.hours)
        if not 0 <= self.buffer_minutes <= MAX_HOURS * 60:
            raise _bad(
                tr("The buffer must be from 0 to 1440 minutes, not {value}."), self.buffer_minutes
            )
        if self.money is not None and not 0 <= self.money < math.inf:
            raise _bad(tr("The money for fees must be 0 or more, not {value}."), self.money)
        if self.max_walk_km is not None and not 0 <= self.max_walk_km < math.inf:
            raise _bad(tr("The walking limit must be 0 km or more, not {value}."), self.max_walk_km)
        for factor in self.interests.values():
            if not 0 <= factor <= MAX_INTEREST:
                raise _bad(tr("An interest must be from 0 to 10, not {value}."), factor)

    @property
    def deadline(self) -> datetime:
        return self.after(self.hours * 60)

    @property
    def earlier(self) -> Earlier:
        """Empty unless the day is under way, and has not been moved to another date since."""
        before = self.before_replan
        if before and 0 <= minutes_between(before.start, self.start) < MAX_HOURS * 60:
            return before
        return Earlier(start=self.start, origin_id=self.origin.id)

    @property
    def round_trip(self) -> bool:
        """Whether the day ends where it began, be that before a re-plan."""
        began_at = (self.origin.id, self.earlier.origin_id)
        return self.destination is not None and self.destination.id in began_at

    @property
    def allowance(self) -> Allowance | None:
        """For the whole day, with its earlier part. None if the style sets no limits."""
        return allowance(self.style, minutes_between(self.earlier.start, self.deadline) / 60)

    @property
    def meal_due(self) -> Meal | None:
        """The meal, unless it is optional and the whole day is short or does not span it."""
        meal, start = self.meal, self.earlier.start
        if meal is None or not meal.optional:
            return meal
        hours = minutes_between(start, self.deadline) / 60
        spanned = meal.minutes / 60 <= hours_until(start, meal.latest) <= hours
        return meal if spanned and hours >= _LEAST_HOURS_FOR_A_MEAL else None

    @property
    def required(self) -> tuple[str, ...]:
        """Ids of the must-sees, and of the held stops that have not been skipped since."""
        held = (key for key in self.arrangement.held if key not in self.skip)
        return tuple(dict.fromkeys((*self.must, *held)))

    def held_form(self, sight_id: str) -> VisitForm | None:
        """None for a stop held in full, or one whose must-see, ticket or `inside` means more."""
        hold = self.arrangement.held.get(sight_id)
        if hold is None or hold.form is VisitForm.FULL or sight_id in self.inside:
            return None
        return None if hold.form is VisitForm.OUTSIDE and sight_id in self.must else hold.form

    def includes(self, time_of_day: time) -> bool:
        """Whether the clock shows that time between the start and the deadline."""
        return hours_until(self.start, time_of_day) <= self.hours

    def after(self, minutes: float) -> datetime:
        """The moment that many real minutes from the start, across any change of the clocks."""
        moment = self.start.astimezone(UTC) + timedelta(minutes=minutes)
        return moment.astimezone(self.start.tzinfo)


def _bad(message: str, value: object) -> BadInputError:
    return BadInputError(message.format(value=value))
