"""A request applied to a city's sights: what each is worth, and when it could be visited."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.edits import Edits
from tripplanner.city.hours import Opening, in_daylight, needs_daylight, opening, within
from tripplanner.city.model import City
from tripplanner.city.places import Place, Sight
from tripplanner.city.streets.router import Router
from tripplanner.core.problem import Window
from tripplanner.core.transit.router import Taste
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.planning.clock import minutes_between, next_time
from tripplanner.planning.forms import OtherForm, VisitForm, is_lit_at_night
from tripplanner.planning.gates import ALWAYS, Gates, overlap
from tripplanner.planning.meal import MealSlot, meal_slot
from tripplanner.planning.personal import favoured, personal_sights
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.style import Style
from tripplanner.planning.transit.rides import USUAL, Rides
from tripplanner.planning.transit.system import TransitSystem
from tripplanner.text import tr

TOLERANCE_MINUTES = 1e-6
_WITHIN_A_MINUTE = 59.49 / 60


@dataclass(frozen=True, eq=False)
class Day:
    """Times are minutes from departure; a sight is known by its index in `sights`."""

    city: City
    router: Router
    request: PlanRequest
    sights: Sequence[Sight]
    """As edited and scaled by interest, and then their `other_forms`."""
    from_origin: NDArray[np.float64]
    to_destination: NDArray[np.float64]
    direct_minutes: float
    tables: frozenset[int] = frozenset()
    """Those of `sights` that are places for the meal, which is a stay at one; see `seating`."""
    meal_gave_way: bool = False
    insisted: frozenset[int] = frozenset()
    """Must-sees that may be visited whenever they are not known to be closed."""
    insisted_hours: str = "24/7"
    """The times of day to which such visits keep."""
    favoured: frozenset[str] = frozenset()
    """Ids of the user's own places, and of sights whose popularity they raised."""
    with_own_hours: frozenset[str] = frozenset()
    """Ids of the sights whose hours the user set."""
    rests: int = 0
    """How many the search keeps time for."""
    other_forms: Mapping[int, OtherForm] = field(default_factory=dict)
    shortened: frozenset[int] = frozenset()
    """Must-sees whose full visit does not fit."""
    transit: TransitSystem | None = None
    """For a day that may ride. The times from the origin and to the end are then the least ones."""
    taste: Taste = USUAL
    eaten_at: frozenset[str] = frozenset()
    """The names of the places where other days of the trip have their meals."""

    @property
    def budget(self) -> float:
        return self.request.hours * 60 - self.request.buffer_minutes

    @cached_property
    def meal(self) -> MealSlot | None:
        """For a meal at no particular place, during which the solvers' clock stands still."""
        meal = None if self.tables or self.meal_gave_way else self.request.meal_due
        return meal_slot(meal, self.request.start, self.budget) if meal else None

    @property
    def meal_minutes(self) -> float:
        return self.meal.minutes if self.meal else 0.0

    @property
    def minutes_per_rest(self) -> float:
        allowed = self.request.allowance
        return allowed.rest_minutes if allowed else 0.0

    @property
    def rest_minutes(self) -> float:
        return self.rests * self.minutes_per_rest

    @cached_property
    def gates(self) -> Gates:
        return Gates(self.city, self.router, self.request, self.sights)

    @cached_property
    def rides(self) -> Rides | None:
        if self.transit is None:
            return None
        return self.transit.rides(self.router, self.request, self.taste, Job())

    @cached_property
    def index(self) -> dict[str, int]:
        return {sight.id: i for i, sight in enumerate(self.sights) if i not in self.other_forms}

    def moment(self, minutes: float) -> datetime:
        """To the second."""
        return self.request.after(round(minutes * 60) / 60)

    def places(self, sights: Sequence[int]) -> list[Place]:
        """The origin, the destination or else the origin again, and then those sights."""
        origin, destination = self.request.origin, self.request.destination
        return [origin, destination or origin, *(self.sights[i] for i in sights)]

    def whole(self, i: int) -> int:
        return self.other_forms[i].whole if i in self.other_forms else i

    def form(self, i: int) -> VisitForm:
        return self.other_forms[i].form if i in self.other_forms else VisitForm.FULL

    def in_form(self, i: int, form: VisitForm) -> int:
        """The sight itself if it has no such form."""
        return self._by_form.get(OtherForm(i, form), i)

    def ways_in(self, i: int) -> set[int]:
        return {i, self.in_form(i, VisitForm.SHORT)}

    def as_asked(self, i: int) -> int:
        """The form that the traveller means by the sight."""
        if self.sights[i].id in self.request.outside:
            return self.in_form(i, VisitForm.OUTSIDE)
        if form := self.request.held_form(self.sights[i].id):
            return self.in_form(i, form)
        return self.in_form(i, VisitForm.SHORT) if i in self.shortened else i

    @cached_property
    def must(self) -> list[int]:
        """With the held stops. Leaves out what is seen already, or no longer on the map."""
        ids = (key for key in self.request.required if key not in self.request.seen)
        return [self.as_asked(self.index[key]) for key in ids if key in self.index]

    @cached_property
    def order(self) -> list[int]:
        """Those of `must` that are held at their place."""
        by_id = {self.sights[i].id: i for i in self.must}
        return [by_id[key] for key in self.request.arrangement.order if key in by_id]

    @cached_property
    def earlier_visits(self) -> list[int]:
        return [self.index[key] for key in self.request.earlier.visits if key in self.index]

    @cached_property
    def candidates(self) -> list[int]:
        """The must-sees, and every other sight that adds to the score and fits the day alone."""
        barred = self.request.skip | self.request.seen | set(self.request.required)
        return self.must + [
            i
            for i, sight in enumerate(self.sights)
            if sight.popularity > 0 and sight.id not in barred
            if self.as_asked(i) == i and self.fits_alone(i)
        ]

    def asking(self, **changes: object) -> "Day":
        """The same day with other hours or must-sees; the ends and the mode must stay."""
        return replace(self, request=replace(self.request, **changes))  # type: ignore[arg-type]

    def advised_opening(self, i: int) -> Opening:
        if self.form(i) is VisitForm.OUTSIDE:
            return Opening((self.span,), (self.span,), known=False)
        return opening(self.sights[i], self.span, self.city.zone)

    def needs_daylight(self, i: int) -> bool:
        sight, plain = self.sights[i], self.request.style is Style.PACKED
        if self.form(i) is VisitForm.OUTSIDE:
            return not plain and not is_lit_at_night(sight)
        return not plain and needs_daylight(sight) and sight.id not in self.with_own_hours

    def opening(self, i: int) -> Opening:
        """The hours that hold for this day: advice gives way to a ticket, and to insistence."""
        found = self.advised_opening(i)
        ticket = self.ticket(i)
        if i not in self.insisted and ticket is None:
            if not self.needs_daylight(i):
                return found
            light = in_daylight(found.periods, self.sights[i], self.span, self.city.zone)
            return replace(found, periods=light)
        if ticket is not None and found.known:
            begin = self.span[0] + ticket * 60
            end = begin + self.sights[i].visit_minutes * 60
            if any(opens <= begin and end <= closes for opens, closes in found.periods):
                return found
        allowed = found.possible
        if ticket is None:
            allowed = within(allowed, self.insisted_hours, self.span, self.city.zone)
        return Opening(allowed, found.possible, found.known and found.periods == found.possible)

    def ticket(self, i: int) -> float | None:
        booked, start = self.request.must.get(self.sights[i].id), self.request.start
        return None if booked is None else minutes_between(start, next_time(start, booked))

    def held_time(self, i: int) -> float | None:
        """A ticket overrules it."""
        at, start = self.request.arrangement.time_of(self.sights[i].id), self.request.start
        if at is None or self.ticket(i) is not None:
            return None
        return minutes_between(start, next_time(start.replace(second=0), at))

    def windows(self, i: int) -> tuple[Window, ...]:
        """When the visit can begin and still end within the same open period, gates and all."""
        if i not in self._windows:
            self._windows[i] = self._find_windows(i, self.gates.stays(i))
        return self._windows[i]

    def windows_without_gates(self, i: int) -> tuple[Window, ...]:
        return self._find_windows(i, ALWAYS)

    def reachable(self, i: int) -> bool:
        return bool(np.isfinite(self.from_origin[i] + self.to_destination[i]))

    def fits_alone(self, i: int) -> bool:
        arrival = float(self.from_origin[i])
        last = self.budget - self.to_destination[i] - self.sights[i].visit_minutes
        last += TOLERANCE_MINUTES
        return bool(arrival <= last - self.meal_minutes) and any(
            max(arrival, opens) <= min(latest + TOLERANCE_MINUTES, last)
            for opens, latest in self.windows(i)
        )

    @cached_property
    def span(self) -> tuple[float, float]:
        return self.request.start.timestamp(), self.request.deadline.timestamp()

    @cached_property
    def _by_form(self) -> dict[OtherForm, int]:
        return {other: i for i, other in self.other_forms.items()}

    @cached_property
    def _windows(self) -> dict[int, tuple[Window, ...]]:
        return {}

    def _find_windows(self, i: int, passable: Sequence[Window]) -> tuple[Window, ...]:
        ticket, start, visit = self.ticket(i), self.span[0], self.sights[i].visit_minutes
        periods = self.opening(i).periods if self.request.respect_hours else (self.span,)
        stays = (((a - start) / 60, (b - start) / 60) for a, b in periods)
        windows = [(opens, closes - visit) for opens, closes in overlap(stays, passable)]
        if ticket is not None:
            windows = [(max(opens, ticket), min(latest, ticket)) for opens, latest in windows]
        elif (held := self.held_time(i)) is not None:
            windows = [(max(a, held), min(b, held + _WITHIN_A_MINUTE)) for a, b in windows]
        return tuple(window for window in windows if window[0] <= window[1])


def make_day(city: City, router: Router, request: PlanRequest, edits: Edits, job: Job) -> Day:
    request = replace(request, start=request.start.astimezone(city.zone).replace(microsecond=0))
    sights = personal_sights(city, request, edits)
    for sight in sights:
        if sight.id in request.must and sight.id in request.skip:
            message = tr("{name} is both a must-see and skipped. Choose one of the two.")
            raise BadInputError(message.format(name=sight.label))
        if sight.id in request.inside and sight.id in request.outside:
            message = tr(
                "{name} is to be seen both inside and only outside. Choose one of the two."
            )
            raise BadInputError(message.format(name=sight.label))
    origin, destination = request.origin, request.destination
    outward = router.minutes_from(origin, [*sights, destination or origin], job)
    onward = router.minutes_to(destination, sights, job) if destination else np.zeros(len(sights))
    day = Day(city, router, request, sights, outward[:-1], onward, float(outward[-1]))
    own_hours = frozenset(key for key, edit in edits.changes.items() if edit.opening_hours)
    return replace(day, favoured=favoured(city, edits), with_own_hours=own_hours)
