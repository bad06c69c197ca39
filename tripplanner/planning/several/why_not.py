"""Why a trip leaves a sight out, or on which day it is."""

from collections.abc import Callable
from dataclasses import replace

from tripplanner.city.fees import amount_text, currency_of
from tripplanner.core.problem import TOLERANCE
from tripplanner.errors import NoPlanError
from tripplanner.job import Job
from tripplanner.planning import limit_texts, limits
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Stop
from tripplanner.planning.notes import names_text
from tripplanner.planning.several.placing import by_day
from tripplanner.planning.several.stay import Stay, on_day
from tripplanner.planning.trip import Trip
from tripplanner.planning.why_not import Reason, TripExplanation, ruled_out
from tripplanner.text import tr


def explain(
    stay: Stay, trip: Trip, i: int, plan: Callable[[Trip], Trip], job: Job
) -> TripExplanation:
    """Of a sight that is only looked at, or cut short, it says why there is no full visit."""
    key = stay.sights[i].id
    if (at := trip.day_of(key)) is None:
        return _ruled_out(stay, i) or _tried(stay, trip, i, plan, job)
    form = _visits(trip)[key].form
    as_asked = key in trip.days[at].request.outside
    if form is VisitForm.FULL or as_asked or at < trip.past_days:
        text = tr("It is visited on day {number}.").format(number=at + 1)
        return TripExplanation(Reason.VISITED, text, day=at + 1)
    where = (
        tr("On day {number} you see it from outside.")
        if form is VisitForm.OUTSIDE
        else tr("On day {number} you see its highlights.")
    )
    found = _ruled_out(stay, i) or _tried(stay, trip, i, plan, job, in_full=form is VisitForm.SHORT)
    return replace(found, text=f"{where.format(number=at + 1)} {found.text}", day=at + 1)


def _ruled_out(stay: Stay, i: int) -> TripExplanation | None:
    """If every day has a reason that holds whatever else is planned."""
    reasons = []
    for day in stay.days:
        asked = day.as_asked(i)
        each = [ruled_out(day, [], j) for j in sorted(day.ways_in(asked))]
        if each[0] is None or each[-1] is None:
            return None
        reasons.append(each[0])
    first = reasons[0]
    if first.limit == limits.MONEY:
        return TripExplanation(Reason.LIMIT, _too_dear_text(stay, i), limit=limits.MONEY)
    text = by_day(stay, [each.text for each in reasons])
    return TripExplanation(first.reason, text, limit=first.limit)


def _tried(
    stay: Stay, trip: Trip, i: int, plan: Callable[[Trip], Trip], job: Job, *, in_full: bool = False
) -> TripExplanation:
    """Plan the trip again with the sight in it, and compare."""
    key = stay.sights[i].id
    forced = replace(stay.trip, must=(*stay.trip.must, key))
    if in_full:
        forced = forced.with_wishes(inside=stay.days[0].request.inside | {key})
    try:
        other = plan(forced)
    except NoPlanError as error:
        return TripExplanation(Reason.CONFLICT, str(error))
    at, earned = other.day_of(key), _visits(other)
    assert at is not None
    worse = [
        stop.sight
        for each, stop in _visits(trip).items()
        if each != key
        if each not in earned or earned[each].sight.popularity < stop.sight.popularity
    ]
    if not worse:
        text = tr("It fits as well, on day {number}. Make it a must-see to add it.")
        return TripExplanation(Reason.FITS, text.format(number=at + 1), day=at + 1)
    message = tr(
        "Including it, on day {number}, would push out {names}. "
        "The score would go from {before:.1f} to {after:.1f}."
    )
    parts = (
        replace(sight, name=tr("a part of {name}").format(name=sight.label))
        if sight.id in earned
        else sight
        for sight in sorted(worse, key=lambda sight: -sight.popularity)
    )
    names = names_text(list(parts))
    trade = message.format(number=at + 1, names=names, before=trip.score, after=other.score)
    lost = tuple(sight.id for sight in worse)
    if limit := _in_the_way(stay, trip, i, job):
        return TripExplanation(Reason.LIMIT, f"{limit[1]} {trade}", lost, limit[0], at + 1)
    return TripExplanation(Reason.PUSHES_OUT, trade, lost, day=at + 1)


def _in_the_way(stay: Stay, trip: Trip, i: int, job: Job) -> tuple[str, str] | None:
    """The trip's money, or a limit of each day on which the sight is open, with a text on it."""
    shares = [[stop for stop in share if stop.whole != i] for share in stay.shares_of(trip)]
    entered = (s.whole for share in shares for s in share if s.form is not VisitForm.OUTSIDE)
    fees = sum(stay.sights[j].fee or 0.0 for j in (i, *entered))
    if stay.money_left is not None and fees > stay.money_left + TOLERANCE:
        return limits.MONEY, _too_dear_text(stay, i)
    found = {
        at: limit_texts.in_the_way(day, [day.in_form(*stop) for stop in shares[at]], i, job)
        for at, day in enumerate(stay.days)
        if day.fits_alone(i)
    }
    at, first = next(iter(found.items()), (0, None))
    if first is None or not all(found.values()):
        return None
    return first[0], first[1] if len(set(found.values())) == 1 else on_day(
        stay.number(at), first[1]
    )


def _too_dear_text(stay: Stay, i: int) -> str:
    sight, currency = stay.sights[i], currency_of(stay.sights)
    if not sight.fee:
        return tr(
            "It may charge a fee, and the trip has no money for one. Allow some, "
            "or if it is free, set its fee to 0."
        )
    message = tr("Its fee of {fee} would take the trip over your limit of {money}. Allow more.")
    fee, money = (amount_text(each, currency) for each in (sight.fee, stay.trip.money or 0.0))
    return message.format(fee=fee, money=money)


def _visits(trip: Trip) -> dict[str, Stop]:
    return {stop.sight.id: stop for day in trip.itineraries for stop in day.visits}
