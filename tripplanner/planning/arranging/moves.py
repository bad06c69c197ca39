"""What the traveller can do to a stop of a planned trip. Each gives the trip to plan next."""

from dataclasses import replace

from tripplanner.errors import BadInputError
from tripplanner.planning.arrangement import Arrangement, Visit
from tripplanner.planning.forms import VisitForm, WhyOutside
from tripplanner.planning.itinerary import Itinerary, Stop
from tripplanner.planning.trip import Trip
from tripplanner.text import tr


def placed(trip: Trip, sight_id: str, place: int | None = None) -> Trip:
    """Held at that place among its day's visits, from 0; by default where it is."""
    index, shown, asked = _home(trip, sight_id)
    return arranged(trip, index, asked.placing(shown, sight_id, place))


def timed(trip: Trip, sight_id: str) -> Trip:
    index, shown, asked = _home(trip, sight_id)
    return arranged(trip, index, asked.timing(shown, sight_id))


def on_day(trip: Trip, sight_id: str, target: int) -> list[Trip]:
    """Held on another day, in each form that is worth trying there, the fullest first.

    Raises `BadInputError` if it cannot leave its day, or that day is over.
    """
    index, shown, _ = _home(trip, sight_id)
    stop = next(stop for stop in shown.visits if stop.sight.id == sight_id)
    source = trip.days[index]
    if target < trip.past_days:
        raise BadInputError(tr("That day is behind you. Choose a later one."))
    if ticket := source.request.must.get(sight_id):
        message = tr("{name} has a ticket for {at:%H:%M}. Change its day on its card.")
        raise BadInputError(message.format(name=stop.sight.label, at=ticket))
    if sight_id in source.request.must:
        trip = trip.with_must_see(sight_id, target)
    trip = without(trip, sight_id)
    if sight_id in source.kept:
        trip = trip.with_day(index, kept=tuple(key for key in source.kept if key != sight_id))
        trip = trip.with_day(target, kept=(*trip.days[target].kept, sight_id))
    asked = trip.days[target].request.arrangement
    return [arranged(trip, target, asked.taking(Visit(sight_id, form))) for form in _forms(stop)]


def without(trip: Trip, sight_id: str) -> Trip:
    """No day holds it any longer, nor was chosen with it."""
    for index, day in enumerate(trip.days):
        trip = arranged(trip, index, day.request.arrangement.without({sight_id}))
    return trip


def choosing(trip: Trip, index: int, other: Itinerary) -> Trip:
    """Planned already, with one of that day's alternatives. The trip's bound still holds."""
    asked = trip.days[index].request.arrangement.choosing(other)
    bound, changed = trip.bound, arranged(trip, index, asked)
    if len(trip.days) == 1:
        other = replace(other, upper_bound=bound and max(bound, other.score))
        return changed.with_day(0, itinerary=other)
    changed = changed.with_day(index, itinerary=other)
    return replace(changed, upper_bound=bound and max(bound, changed.score))


def as_it_stands(trip: Trip, index: int) -> Trip:
    """After a hold that the day's route meets already. What was proved is proved anew."""
    shown = trip.days[index].itinerary
    assert shown is not None
    return trip.with_day(index, itinerary=replace(shown, arranged=True, upper_bound=None))


def arranged(trip: Trip, index: int, arrangement: Arrangement) -> Trip:
    return trip.with_day(index, request=replace(trip.days[index].request, arrangement=arrangement))


def _home(trip: Trip, sight_id: str) -> tuple[int, Itinerary, Arrangement]:
    index = trip.day_of(sight_id)
    assert index is not None, "only a visit can be arranged"
    day = trip.days[index]
    assert day.itinerary is not None
    return index, day.itinerary, day.request.arrangement


def _forms(stop: Stop) -> tuple[VisitForm, ...]:
    """A door that is shut on one day may be open on another."""
    was_shut = stop.why_outside not in (None, WhyOutside.CHOSEN)
    return (VisitForm.FULL, stop.form) if was_shut else (stop.form,)
