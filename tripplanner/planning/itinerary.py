"""A planned day. It stands alone: showing, saving or exporting it needs no city."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from itertools import pairwise

from tripplanner.city.geo import LatLon
from tripplanner.city.hours import hours_matter
from tripplanner.city.places import Eatery, Place, Sight
from tripplanner.city.transit.ride import Ride
from tripplanner.city.travel import Mode
from tripplanner.planning.forms import VisitForm, WhyOutside


class HoursStatus(StrEnum):
    KNOWN = "known"
    """Mapped, or corrected by the user."""
    ASSUMED = "assumed"
    """Unknown; hours typical of the kind of sight stand in."""
    UNKNOWN = "unknown"
    """Unknown, for a kind of sight that has no door, such as a statue."""


@dataclass(frozen=True, kw_only=True)
class Stop:
    sight: Sight
    """As the user edited it, with the popularity, length, hours and fee of this `form`."""
    visited: bool
    number: int | None
    """1, 2, … for visits; None for a sight passed on the way."""
    arrive: datetime
    begin: datetime
    """Later than `arrive` after a wait. A passed sight's three times are equal."""
    leave: datetime
    wait_minutes: float = 0.0
    hours_status: HoursStatus = HoursStatus.UNKNOWN
    assumed_hours: str | None = None
    booked: bool = False
    rest_minutes: float = 0.0
    """A rest that begins at `leave`."""
    form: VisitForm = VisitForm.FULL
    why_outside: WhyOutside | None = None
    """None for a look that only saves time."""

    @property
    def outside(self) -> bool:
        return self.form is VisitForm.OUTSIDE

    @property
    def hours_worth_telling(self) -> bool:
        """Unknown hours cannot spoil a visit to a square, or one with a ticket."""
        known = self.hours_status is HoursStatus.KNOWN
        return known or (hours_matter(self.sight) and not self.booked and not self.outside)


@dataclass(frozen=True, kw_only=True)
class Segment:
    """A part of a leg in one mode, without a stop. A meal or a wait is a gap between two."""

    mode: Mode
    depart: datetime
    arrive: datetime
    length_m: float
    path: tuple[LatLon, ...]
    parking_minutes: float = 0.0
    """The time just before `arrive` that is spent on parking."""
    inferred: bool = False
    """Stands for a whole leg that came without segments. It alone may span a meal."""
    ride: Ride | None = field(default=None, metadata={"rare": True})
    """Of a segment by transit. The gap before it is the wait at the stop."""


@dataclass(frozen=True, kw_only=True)
class Leg:
    """Travel to a visit, or to the destination: a list of segments, and their totals."""

    depart: datetime
    arrive: datetime
    minutes: float
    """Time under way, which leaves out a meal or a wait along the leg."""
    length_m: float
    path: tuple[LatLon, ...]
    passed: tuple[Stop, ...] = ()
    on_foot: bool = False
    """Walked whatever the day's mode, as between sights that share a parking spot."""
    segments: tuple[Segment, ...] = ()
    """Never empty in an itinerary, which infers one from its mode for a leg that has none."""


@dataclass(frozen=True, kw_only=True)
class MealChoice:
    place: Eatery
    detour_minutes: float
    """What going by it adds to the direct way between the stops on either side of the meal."""


@dataclass(frozen=True, kw_only=True)
class MealBreak:
    """The way to its place and on is part of one leg, with the meal a gap between two segments."""

    begin: datetime
    end: datetime
    lat: float
    lon: float
    place: Eatery | None = None
    hours_known: bool = False
    """Whether the map says that the place is open for the whole meal."""
    choices: tuple[MealChoice, ...] = ()
    """`place`, then the best others nearby that could serve the meal within its range."""


@dataclass(frozen=True, kw_only=True)
class Itinerary:
    """Times are in the city's zone, to the second."""

    city_name: str
    timezone: str
    mode: Mode
    origin: Place
    destination: Place | None
    depart: datetime
    arrive: datetime
    deadline: datetime
    buffer_minutes: float
    visits: tuple[Stop, ...]
    legs: tuple[Leg, ...]
    """Leg i leads to visit i; one more to the destination, or to a meal that ends the day."""
    meal: MealBreak | None = None
    score: float
    upper_bound: float | None = None
    """No route scores more than this; None until it is proved."""
    notes: tuple[str, ...] = ()
    """What the traveller should know, such as a meal that falls outside the day."""
    money: float | None = None
    """The limit on entrance fees. A day that has one shows each stop's fee."""
    round_trip: bool = False
    """Whether it ends where the day began, which after a re-plan is not its `origin`."""
    fallback: tuple[Segment, ...] = field(default=(), metadata={"rare": True})
    """If the way to the destination has a ride: from that stop on, should it be missed.

    It arrives by the deadline, though perhaps within the buffer.
    """
    arranged: bool = field(default=False, metadata={"rare": True})
    """Whether stops are held. The bound is then over the routes that hold them."""
    alternatives: "tuple[Itinerary, ...] | None" = field(
        default=None, compare=False, repr=False, metadata={"stored": False}
    )
    """Other, clearly different days; None unless they were asked for."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "legs", tuple(_with_segments(leg, self.mode) for leg in self.legs))

    @property
    def stops(self) -> tuple[Stop, ...]:
        """Visited and passed sights in route order."""
        return tuple(
            stop
            for index, leg in enumerate(self.legs)
            for stop in (*leg.passed, *self.visits[index : index + 1])
        )

    @property
    def way_to_meal(self) -> Segment | None:
        """The segment that ends at the door of the meal's place."""
        if self.meal is None or self.meal.place is None:
            return None
        begin = self.meal.begin.timestamp()
        parts = (part for leg in reversed(self.legs) for part in reversed(leg.segments))
        return next((part for part in parts if part.arrive.timestamp() <= begin), None)

    @property
    def ends_with_meal(self) -> bool:
        """Whether a day that may end anywhere has a last leg, to where its meal is."""
        meal = self.meal
        if self.destination is not None or meal is None or meal.place is None:
            return False
        return all(stop.begin.timestamp() <= meal.begin.timestamp() for stop in self.visits)

    @property
    def path(self) -> tuple[LatLon, ...]:
        points = [point for leg in self.legs for point in leg.path] or [self.origin.latlon]
        return (points[0], *(b for a, b in pairwise(points) if a != b))

    @property
    def distance_m(self) -> float:
        return sum(leg.length_m for leg in self.legs)

    @property
    def walk_m(self) -> float:
        parts = (part for leg in self.legs for part in leg.segments)
        return sum(part.length_m for part in parts if part.mode is Mode.WALK)

    @property
    def spare_minutes(self) -> float:
        """From arrival to the deadline, the buffer included."""
        return (self.deadline.timestamp() - self.arrive.timestamp()) / 60


def _with_segments(leg: Leg, mode: Mode) -> Leg:
    """An inferred segment is inferred anew, so that it follows any change to its leg or day."""
    if not all(segment.inferred for segment in leg.segments):
        return leg
    whole = Segment(
        mode=Mode.WALK if leg.on_foot else mode,
        depart=leg.depart,
        arrive=leg.arrive,
        length_m=leg.length_m,
        path=leg.path,
        inferred=True,
    )
    return replace(leg, segments=(whole,))
