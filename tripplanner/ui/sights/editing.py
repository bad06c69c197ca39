"""The changes that can be made to a sight, from its card, the table or a menu."""

from collections.abc import Callable
from dataclasses import replace
from datetime import time
from enum import StrEnum

from tripplanner.city.edits import Edits, own_place
from tripplanner.city.hours import check_hours
from tripplanner.planning.arranging import moves
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.keeping import kept_in
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.text import tr, tr_later
from tripplanner.ui.state.document import Document
from tripplanner.ui.state.routes import with_kept


class Choice(StrEnum):
    MUST = "must"
    OPEN = "open"
    SKIP = "skip"


CHOICE_LABELS = {
    Choice.MUST: tr_later("Must see"),
    Choice.OPEN: tr_later("If it fits"),
    Choice.SKIP: tr_later("Skip"),
}
_FIELD_TEXTS = {
    "popularity": tr_later("Change the popularity"),
    "visit_minutes": tr_later("Change the visit length"),
    "opening_hours": tr_later("Correct the opening hours"),
    "fee": tr_later("Change the entrance fee"),
}


def choice_of(request: PlanRequest, sight_id: str) -> Choice:
    if sight_id in request.must:
        return Choice.MUST
    return Choice.SKIP if sight_id in request.skip else Choice.OPEN


def choice_in(document: Document, sight_id: str) -> Choice:
    """For the trip as a whole."""
    if (trip := document.on_screen) is None:
        return Choice.OPEN
    if sight_id in trip.must:
        return Choice.MUST
    day = fixed_day(document, sight_id)
    return choice_of(trip.days[document.day_index if day is None else day].request, sight_id)


def fixed_day(document: Document, sight_id: str) -> int | None:
    """The index of the one day for which it is a must-see."""
    days = document.on_screen.days if document.on_screen else ()
    return next((index for index, day in enumerate(days) if sight_id in day.request.must), None)


def day_for(document: Document, sight_id: str) -> int:
    """The day whose hours and tickets matter: its own, or else the chosen one."""
    if (day := fixed_day(document, sight_id)) is not None:
        return day
    return document.visits[sight_id][0] if sight_id in document.visits else document.day_index


def choose(document: Document, sight_id: str, choice: Choice, ticket: time | None = None) -> None:
    """A must-see is for any day, unless it has a day already or a ticket."""
    trip = _with_choice(document, sight_id, choice, ticket)
    if ticket is None:
        _change(document, tr(CHOICE_LABELS[choice]), trip, _others(document, sight_id))
    else:
        document.change_trip(tr("Set the ticket’s time"), trip, merge_key=f"ticket {sight_id}")


def fix_day(document: Document, sight_id: str, day: int | None) -> None:
    """A must-see for that day, to which its ticket moves; or for any, without one."""
    if (trip := document.on_screen) is None:
        return
    ticket = trip.days[day_for(document, sight_id)].request.must.get(sight_id)
    trip = trip.without_must_see(sight_id)
    trip = trip.with_must_see(sight_id) if day is None else _booked(trip, day, sight_id, ticket)
    document.change_trip(tr("Change the day of a must-see"), trip)


def form_of(request: PlanRequest, sight_id: str) -> VisitForm | None:
    """None if it is left to the planner."""
    if sight_id in request.outside:
        return VisitForm.OUTSIDE
    return VisitForm.FULL if sight_id in request.inside else None


def choose_form(document: Document, sight_id: str, form: VisitForm | None) -> None:
    """Whoever says how to see a sight means to see it, so it is kept and others give way."""
    request = document.request
    if request is None or form is form_of(request, sight_id):
        return
    kept = (*_others(document, sight_id), *([sight_id] if form else []))
    request = _with_form(request, sight_id, form)
    request = replace(request, skip=request.skip - {sight_id}) if form else request
    document.change(tr("Change how to see it"), request=request, kept=kept)


def set_field(document: Document, sight_id: str, field: str, value: float | str | None) -> None:
    """A field of `SightEdit`. Raises `BadInputError`.

    Whoever sets a stop's length or hours means to go there, so it is kept and others give way.
    """
    if isinstance(value, str):
        value = value.strip() or None
    unedited = document.unedited(sight_id)
    if unedited is None or value == getattr(unedited, field):
        value = None
    if isinstance(value, str):
        check_hours(value)
    edits = document.edits.with_change(sight_id, **{field: value})
    if edits == document.edits:
        return
    kept = document.kept
    if field == "popularity":
        kept = _others(document, sight_id)
    elif field != "fee" and (sight_id in kept or sight_id in document.visits):
        kept = (*_others(document, sight_id), sight_id)
    text, request = tr(_FIELD_TEXTS[field]), document.request
    if field == "visit_minutes" and request is not None:
        request = replace(request, outside=request.outside - {sight_id})
    document.change(text, request=request, edits=edits, kept=kept, merge_key=f"{field} {sight_id}")


def is_kept(document: Document, sight_id: str) -> bool:
    """Whether it is in the day because it was edited, and not as a must-see."""
    days = document.on_screen.itineraries if document.on_screen else ()
    kept = any(sight_id in kept_in(day, document.kept) for day in days)
    return kept and choice_in(document, sight_id) is not Choice.MUST


def release(document: Document, sight_id: str) -> None:
    document.change(tr("Let it give way"), kept=_others(document, sight_id))


def is_own(document: Document, sight_id: str) -> bool:
    return any(place.id == sight_id for place in document.edits.own)


def is_changed(document: Document, sight_id: str) -> bool:
    request = document.request
    chosen = request is not None and (
        choice_in(document, sight_id) is not Choice.OPEN or form_of(request, sight_id) is not None
    )
    return chosen or sight_id in document.edits.changes


def reset(document: Document, sight_id: str) -> None:
    """Back to what the map says; a place of one's own is removed."""
    text = tr("Remove the place") if is_own(document, sight_id) else tr("Reset the sight")
    trip = moves.without(_with_choice(document, sight_id, Choice.OPEN), sight_id)
    trip = _on_every_day(trip, lambda request: _with_form(request, sight_id, None))
    trip = replace(trip, edits=document.edits.without(sight_id))
    _change(document, text, trip, _others(document, sight_id))


def reset_all(document: Document) -> None:
    """Every sight of the map as mapped, and none a must-see or skipped. Own places stay."""
    if (trip := document.on_screen) is None:
        return
    edits = document.edits
    changes = {own.id: edits.changes[own.id] for own in edits.own if own.id in edits.changes}
    none = frozenset[str]()
    trip = trip.with_wishes(must={}, skip=none, inside=none, outside=none)
    trip = replace(trip, must=(), edits=Edits(changes, edits.own))
    _change(document, tr("Reset all sights"), trip, ())


def add_place(document: Document, lat: float, lon: float) -> None:
    """Add a place of one's own, and select it."""
    place = own_place(tr("My place"), lat, lon)
    document.change(tr("Add a place"), edits=document.edits.with_place(place))
    document.select(place.id)


def rename(document: Document, sight_id: str, name: str) -> None:
    place, name = document.unedited(sight_id), " ".join(name.split())
    if place is not None and name and name != place.name:
        edits = document.edits.with_place(replace(place, name=name))
        document.change(tr("Rename the place"), edits=edits)


def _others(document: Document, sight_id: str) -> tuple[str, ...]:
    """The kept stops but this one."""
    return tuple(key for key in document.kept if key != sight_id)


def _with_form(request: PlanRequest, sight_id: str, form: VisitForm | None) -> PlanRequest:
    def marked(ids: frozenset[str], as_form: VisitForm) -> frozenset[str]:
        return ids | {sight_id} if form is as_form else ids - {sight_id}

    return replace(
        request,
        inside=marked(request.inside, VisitForm.FULL),
        outside=marked(request.outside, VisitForm.OUTSIDE),
    )


def _change(document: Document, text: str, trip: Trip, kept: tuple[str, ...]) -> None:
    document.change_trip(text, with_kept(trip, kept, document.day_index))


def _on_every_day(trip: Trip, changed: Callable[[PlanRequest], PlanRequest]) -> Trip:
    return replace(trip, days=tuple(replace(d, request=changed(d.request)) for d in trip.days))


def _booked(trip: Trip, day: int, sight_id: str, ticket: time | None) -> Trip:
    """The day and the ticket overrule a hold on another day, or at another time."""
    trip = trip if trip.day_of(sight_id) in (day, None) else moves.without(trip, sight_id)
    request = trip.days[day].request
    held = request.arrangement.untiming([sight_id]) if ticket else request.arrangement
    must = {**request.must, sight_id: ticket}
    return trip.with_day(day, request=replace(request, must=must, arrangement=held))


def _with_choice(
    document: Document, sight_id: str, choice: Choice, ticket: time | None = None
) -> Trip:
    assert document.on_screen is not None, "there are no sights without a trip"

    def marked(request: PlanRequest) -> PlanRequest:
        return replace(
            request,
            outside=request.outside if ticket is None else request.outside - {sight_id},
            skip=request.skip | {sight_id} if choice is Choice.SKIP else request.skip - {sight_id},
            seen=request.seen - {sight_id} if choice is Choice.MUST else request.seen,
        )

    trip = _on_every_day(document.on_screen.without_must_see(sight_id), marked)
    if choice is not Choice.MUST:
        return moves.without(trip, sight_id) if choice is Choice.SKIP else trip
    if ticket is None and fixed_day(document, sight_id) is None:
        return trip.with_must_see(sight_id)
    return _booked(trip, day_for(document, sight_id), sight_id, ticket)
