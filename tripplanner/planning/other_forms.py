"""Giving a day's sights their short visits and looks from outside, and saying why one is taken."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from tripplanner.city.edits import Edits
from tripplanner.city.hours import opening, whole_day
from tripplanner.city.places import Sight
from tripplanner.job import Job
from tripplanner.planning import forms, limits
from tripplanner.planning.day import TOLERANCE_MINUTES, Day
from tripplanner.planning.forms import OtherForm, VisitForm, WhyOutside
from tripplanner.planning.notes import names_text
from tripplanner.planning.ridden import least_from_ends
from tripplanner.planning.style import Style
from tripplanner.text import tr

_MOST_LOOKS = 30
"""Of the landmarks in reach. A part of a lesser one's popularity is not worth a stop."""


def with_other_forms(day: Day, edits: Edits, job: Job) -> Day:
    """Each form is one more of the day's sights, with the id of the sight that it is a form of."""
    request = day.request
    if request.style is Style.PACKED:
        return day
    timed = {key for key, edit in edits.changes.items() if edit.visit_minutes is not None}
    settled = timed | request.inside | request.outside
    free = [i for i, sight in enumerate(day.sights) if sight.id not in settled]
    long = [i for i in free if forms.can_be_shortened(day.sights[i])]
    asked = sorted(day.index[key] for key in request.outside if key in day.index)
    looked_at = [*_best_landmarks(day, free), *(i for i in asked if _may_stay_outside(day, i))]
    held = (i for i in free if request.held_form(day.sights[i].id) is VisitForm.OUTSIDE)
    looked_at += [i for i in held if i not in looked_at]
    others = [OtherForm(i, VisitForm.SHORT) for i in long]
    others += [OtherForm(i, VisitForm.OUTSIDE) for i in looked_at]
    added = [forms.short_visit(day.sights[i]) for i in long] + [_look(day, i) for i in looked_at]
    onward = np.zeros(len(added))
    if request.destination:
        onward = day.router.minutes_to(request.destination, added, job)
    there = day.router.minutes_from(request.origin, added, job)
    there, onward = least_from_ends(day, added, there, onward, job)
    return replace(
        day,
        sights=[*day.sights, *added],
        from_origin=np.append(day.from_origin, there),
        to_destination=np.append(day.to_destination, onward),
        other_forms=dict(enumerate(others, len(day.sights))),
    )


def shown_sight(day: Day, i: int) -> Sight:
    """A look is taken from the street, but its pin stays on the building."""
    is_look = day.form(i) is VisitForm.OUTSIDE
    return forms.look_from_outside(day.sights[day.whole(i)]) if is_look else day.sights[i]


def why_outside(day: Day, look: int, begin: float) -> WhyOutside | None:
    """None if it is no look, or if the traveller could go in at that time."""
    i = day.whole(look)
    if day.form(look) is not VisitForm.OUTSIDE:
        return None
    if day.sights[i].id in day.request.outside:
        return WhyOutside.CHOSEN
    if day.request.respect_hours and (shut := _why_shut(day, i, begin)):
        return shut
    if not day.reachable(i) or not _holds(day.gates.stays(i), begin):
        stepped = day.request.travel.step_free and day.router.has_steps(day.sights[i])
        if stepped or day.router.is_gated(day.sights[i]):
            return WhyOutside.STEPS if stepped else WhyOutside.CLOSED
    by_limit = {limits.MONEY: WhyOutside.FEE, limits.STEP_FREE: WhyOutside.STEPS}
    return by_limit.get(limits.barred_alone(day, [i]).get(i, ""))


def form_notes(day: Day, visits: Sequence[int]) -> Iterator[str]:
    if cut := [day.sights[i] for i in visits if day.whole(i) in day.shortened]:
        message = tr(
            "A full visit does not fit, so you see only the highlights of {names}. "
            "To see it all, allow more time or choose other hours."
        )
        yield message.format(names=names_text(cut))
    sights = (day.sights[i] for i in visits if day.form(i) is VisitForm.FULL)
    entered = [s for s in sights if s.id in day.request.outside and forms.has_an_inside(s)]
    if entered and day.request.style is Style.PACKED:
        message = tr("The packed style has no looks from outside, so you go in at {names}.")
        yield message.format(names=names_text(entered))


def _best_landmarks(day: Day, among: Sequence[int]) -> list[int]:
    travel = day.from_origin + day.to_destination
    # One that cannot be reached may still be seen from a street that can.
    near = (i for i in among if travel[i] <= day.budget or np.isinf(travel[i]))
    found = [i for i in near if forms.is_worth_a_look(day.sights[i])]
    found.sort(key=lambda i: -day.sights[i].popularity)
    reached = [i for i in found if np.isfinite(travel[i])][:_MOST_LOOKS]
    return reached + [i for i in found[:_MOST_LOOKS] if np.isinf(travel[i])]


def _may_stay_outside(day: Day, i: int) -> bool:
    return forms.has_an_inside(day.sights[i]) and day.ticket(i) is None


def _look(day: Day, i: int) -> Sight:
    """At the door, or if a gate or steps bar the way to that, on a street with a view."""
    look = forms.look_from_outside(day.sights[i])
    if day.reachable(i) and any(a <= 0 and day.budget <= b for a, b in day.gates.stays(i)):
        return look
    spot = day.router.view_of(look)
    return replace(look, lat=spot[0], lon=spot[1], entrances=(), outline=()) if spot else look


def _why_shut(day: Day, i: int, begin: float) -> WhyOutside | None:
    sight, zone = day.sights[i], day.city.zone
    at = day.span[0] + begin * 60
    today = whole_day(day.request.after(begin).date(), zone)
    # Into the next day, so that hours which run over midnight do not end there.
    found = opening(sight, (today[0], today[1] + 60 * sight.visit_minutes), zone)
    closes = next((b for a, b in found.periods if a <= at < b), None)
    if closes is not None:
        least = min(day.sights[j].visit_minutes for j in day.ways_in(i))
        return WhyOutside.CLOSING if found.known and closes < at + 60 * least else None
    if not found.known:
        return WhyOutside.PROBABLY_CLOSED
    opens_today = any(a < today[1] for a, _ in found.possible)
    return WhyOutside.CLOSED if opens_today else WhyOutside.CLOSED_TODAY


def _holds(stays: Sequence[tuple[float, float]], moment: float) -> bool:
    return any(a - TOLERANCE_MINUTES <= moment <= b for a, b in stays)
