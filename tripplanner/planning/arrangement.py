"""The traveller's own order of a day, and the ways of changing it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import time

from tripplanner.errors import BadInputError
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr


@dataclass(frozen=True)
class Visit:
    id: str
    form: VisitForm = VisitForm.FULL


@dataclass(frozen=True)
class Hold:
    """It keeps a sight in the day, as a must-see is kept, but in the form that it had."""

    form: VisitForm = VisitForm.FULL
    at: time | None = None
    """The minute in which the visit begins. Unlike a ticket, it needs the door to be open."""
    rests_before: int = 0
    """How many of the day's rests lay before that time."""
    passed_by: str | None = None
    """The stop that was moved just past it. It is held until that one moves on or is released."""


@dataclass(frozen=True, kw_only=True)
class Arrangement:
    """Sights are known by their ids. `first` and `last` join `order`, and `order` joins `held`."""

    held: Mapping[str, Hold] = field(default_factory=dict, hash=False)
    order: tuple[str, ...] = ()
    """Those held at their place: visited in this order, with any others between."""
    first: str | None = None
    last: str | None = None
    around: tuple[Visit, ...] = ()
    """The day as it was arranged. Its stops may give way, but not pass one of `order`."""
    chosen: bool = False
    """The traveller picked that day among others, so its stops stay for as long as they fit."""

    def __post_init__(self) -> None:
        order = tuple(self.order)
        if self.first is not None and order[:1] != (self.first,):
            order = (self.first, *order)
        if self.last is not None and order[-1:] != (self.last,):
            order = (*order, self.last)
        if len(set(order)) < len(order):
            raise BadInputError(tr("A sight can have only one place in the order of the day."))
        object.__setattr__(self, "order", order)
        object.__setattr__(self, "held", {**dict.fromkeys(order, Hold()), **self.held})

    def __bool__(self) -> bool:
        return bool(self.held) or self.chosen

    @property
    def pivots(self) -> tuple[str, ...]:
        """Those of `order` whose place is told by the stops of `around` on either side."""
        listed = {visit.id for visit in self.around} - {self.first, self.last}
        return tuple(key for key in self.order if key in listed)

    def time_of(self, sight_id: str) -> time | None:
        return self.held[sight_id].at if sight_id in self.held else None

    def astray(self, sight_ids: Sequence[str]) -> set[str]:
        """Those of a day's stops that are on the wrong side of one held at its place."""
        was = {visit.id: at for at, visit in enumerate(self.around)}
        now = {key: at for at, key in enumerate(sight_ids) if key in was}
        pivots = [key for key in self.pivots if key in now]
        return {k for k in now if any((was[k] < was[p]) != (now[k] < now[p]) for p in pivots)}

    def placing(self, shown: Itinerary, sight_id: str, place: int | None = None) -> "Arrangement":
        """With a stop held at a place among the visits, from 0; by default where it is.

        A move lets go of its time. The stop that was first or last stays so only if it still is.
        A move by one place holds the stop that it passes, without which nothing would have moved.
        """
        visits = list(visits_of(shown))
        was = [visit.id for visit in visits].index(sight_id)
        moved = visits.pop(was)
        visits.insert(was if place is None else place, moved)
        ids, hold = [visit.id for visit in visits], Hold(moved.form)
        held = dict(self.held)
        if ids[was] == sight_id:
            hold = replace(held.get(sight_id, hold), passed_by=None)
        else:
            held = {key: each for key, each in held.items() if each.passed_by != sight_id}
        if abs(ids.index(sight_id) - was) == 1:
            held.setdefault(ids[was], Hold(visits[was].form, passed_by=sight_id))
        is_first = ids[0] in (sight_id, self.first)
        return replace(
            self,
            held={**held, sight_id: hold},
            order=tuple(key for key in ids if key == sight_id or key in self.order),
            first=ids[0] if is_first else None,
            last=ids[-1] if ids[-1] in (sight_id, self.last) and len(ids) > 1 else None,
            around=tuple(visits),
        )

    def timing(self, shown: Itinerary, sight_id: str) -> "Arrangement":
        """With a stop held at the time that it has."""
        at = [stop.sight.id for stop in shown.visits].index(sight_id)
        stop, rests = shown.visits[at], sum(s.rest_minutes > 0 for s in shown.visits[:at])
        hold = Hold(stop.form, time(stop.begin.hour, stop.begin.minute), rests)
        return replace(self, held={**self.held, sight_id: hold})

    def taking(self, visit: Visit) -> "Arrangement":
        """With a sight held on this day, wherever it suits."""
        return replace(self, held={**self.held, visit.id: Hold(visit.form)})

    def choosing(self, other: Itinerary) -> "Arrangement":
        return replace(self, around=visits_of(other), chosen=True)

    def unchoosing(self) -> "Arrangement":
        return replace(self, chosen=False).releasing(())

    def unplacing(self, sight_id: str) -> "Arrangement":
        """A held time stays."""
        rest, hold = self.releasing({sight_id}), self.held.get(sight_id)
        return replace(rest, held={**rest.held, sight_id: hold}) if hold and hold.at else rest

    def untiming(self, sight_ids: Iterable[str]) -> "Arrangement":
        """A held place stays."""
        ids = {key for key in sight_ids if self.time_of(key)}
        held = {key: Hold(hold.form) if key in ids else hold for key, hold in self.held.items()}
        return replace(self, held=held).releasing(ids.difference(self.order))

    def releasing(self, sight_ids: Collection[str]) -> "Arrangement":
        order = tuple(key for key in self.order if key not in sight_ids)
        held = {key: hold for key, hold in self.held.items() if key not in sight_ids}
        return replace(
            self,
            held={key: hold for key, hold in held.items() if hold.passed_by in (None, *order)},
            order=order,
            first=self.first if self.first in order else None,
            last=self.last if self.last in order else None,
            around=self.around if order or self.chosen else (),
        )

    def without(self, sight_ids: Collection[str]) -> "Arrangement":
        """For sights that have left the day."""
        rest = self.releasing(sight_ids)
        return replace(rest, around=tuple(v for v in rest.around if v.id not in sight_ids))


def visits_of(itinerary: Itinerary) -> tuple[Visit, ...]:
    return tuple(Visit(stop.sight.id, stop.form) for stop in itinerary.visits)
