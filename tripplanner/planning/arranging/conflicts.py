"""Why an arrangement cannot work, in a traveller's words."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations

from tripplanner.city.hours import describe
from tripplanner.job import Job
from tripplanner.planning.arranging.pacing import as_arranged, late_for, pace, travel_among
from tripplanner.planning.day import Day
from tripplanner.planning.notes import names_text
from tripplanner.planning.reach import gate_text, is_shut_out, unreachable_text
from tripplanner.text import duration_text, tr

Fits = Callable[[Day], bool]
"""Whether one route holds all that a day requires."""

_MOST_TRIED_IN_EVERY_ORDER = 6


def refusal(day: Day, sight_id: str, fits: Fits, job: Job) -> str | None:
    """Why the day cannot go as it has just been arranged, by moving or holding that stop."""
    asked = day.request.arrangement
    for i, arrive in late_for(day, job):
        if day.sights[i].id == sight_id and _is_shut(day, i, arrive):
            return _too_late(day, i, arrive)
    if sight_id in asked.order:
        ids = [day.sights[i].id for i in as_arranged(day) if i in day.must]
        whole = ids if set(ids).issuperset(asked.order) else asked.order
        day = day.asking(arrangement=replace(asked, order=tuple(whole)))
    return None if fits(day) else conflict(day, fits, job)


def conflict(day: Day, fits: Fits, job: Job) -> str:
    """Of a day whose must-sees fit, but not as it is arranged."""
    request = day.request
    for i in day.must:
        if text := _blocked(day, i):
            return text
    if request.max_walk_km is not None and fits(day.asking(max_walk_km=None)):
        message = tr("That would take the day over your limit of {most:g} km on foot.")
        return message.format(most=round(request.max_walk_km, 2))
    if request.money is not None and fits(day.asking(money=None)):
        return tr("That would take you over your limit on entrance fees.")
    if day.meal and fits(day.asking(meal=None)):
        return tr("That leaves no time for the meal. Move or drop the meal first.")
    clash = list(day.must)
    for i in day.must:
        if not fits(_only(day, rest := [other for other in clash if other != i])):
            clash = rest
    names = names_text([day.sights[i] for i in clash])
    vague = tr("These do not fit the day as it is arranged: {names}.").format(names=names)
    return _first_miss(day, clash, job) or vague


def _blocked(day: Day, i: int) -> str | None:
    sight, at = day.sights[i], day.request.arrangement.time_of(day.sights[i].id)
    if not day.reachable(i):
        return unreachable_text(day, i)
    if day.windows(i):
        return None
    if at is None:
        if is_shut_out(day, i):
            return gate_text(day, i)
        if sight.visit_minutes > day.budget:
            message = tr("That day is too short for a visit of {visit} to {name}.")
            return message.format(name=sight.label, visit=duration_text(sight.visit_minutes))
        if _hours(day, i) == tr("Closed on this day"):
            return tr("{name} is closed that day.").format(name=sight.label)
        message = tr("{name} is not open for a visit within that day’s hours. {hours}.")
    elif (day.held_time(i) or 0.0) + sight.visit_minutes > day.budget:
        message = tr("{name} is held at {time:%H:%M}, which the hours of this day do not allow.")
    else:
        message = tr("{name} is held at {time:%H:%M}, but is not open for a visit then. {hours}.")
    return message.format(name=sight.label, time=at, hours=_hours(day, i))


def _first_miss(day: Day, clash: Sequence[int], job: Job) -> str | None:
    """In the order that gets furthest."""
    minutes, request = travel_among(day, clash, job), day.request
    tries = (pace(day, order, minutes, eat=False) for order in _orders(day, clash))
    misses = [next(((n, s) for n, s in enumerate(t) if s.missed), None) for t in tries]
    if not misses or None in misses:
        return None
    _, step = max(filter(None, misses), key=lambda miss: (miss[0], -miss[1].arrive))
    if not math.isfinite(step.arrive):
        return None
    if step.sight is not None and _is_shut(day, step.sight, step.arrive):
        return _too_late(day, step.sight, step.arrive)
    tries = (pace(day, order, minutes, eat=False) for order in _orders(day, clash))
    end = min(t[-1].arrive for t in tries if not any(s.missed for s in t[:-1]) or step in t)
    message = (
        tr("With {names} you would reach {place} at {time:%H:%M}, and must be there by {by:%H:%M}.")
        if request.destination
        else tr("With {names} the day would end at {time:%H:%M}, and must by {by:%H:%M}.")
    )
    return message.format(
        names=names_text([day.sights[i] for i in clash]),
        place=request.destination and request.destination.label,
        time=day.moment(math.ceil(end)),
        by=day.moment(day.budget),
    )


def _orders(day: Day, clash: Sequence[int]) -> Iterator[Sequence[int]]:
    asked, held = day.request.arrangement, [i for i in day.order if i in clash]
    if len(held) == len(clash):
        yield held
    elif len(clash) <= _MOST_TRIED_IN_EVERY_ORDER:
        for order in permutations(clash):
            ids = [day.sights[i].id for i in order]
            ends = asked.first not in ids[1:] and asked.last not in ids[:-1]
            if ends and [i for i in order if i in held] == held:
                yield order


def _is_shut(day: Day, i: int, arrive: float) -> bool:
    """Whether its own hours or time are in the way, and not merely the end of the day."""
    windows, last = day.windows(i), day.request.hours * 60 - day.sights[i].visit_minutes
    return math.isfinite(arrive) and bool(windows) and windows[-1][1] < last - 1


def _too_late(day: Day, i: int, arrive: float) -> str:
    sight, request = day.sights[i], day.request
    booked, held = request.must.get(sight.id), request.arrangement.time_of(sight.id)
    if booked:
        message = tr("You would reach {name} at {time:%H:%M}, after your ticket for {at:%H:%M}.")
    elif held:
        message = tr("You would reach {name} at {time:%H:%M}, and it is held at {at:%H:%M}.")
    else:
        message = tr(
            "You would reach {name} at {time:%H:%M}, too late for a visit of {visit} before it "
            "closes. {hours}."
        )
    return message.format(
        name=sight.label,
        time=day.moment(math.ceil(arrive)),
        at=booked or held,
        visit=duration_text(sight.visit_minutes),
        hours=_hours(day, i),
    )


def _hours(day: Day, i: int) -> str:
    return describe(day.sights[i], day.request.start.date(), day.city.zone)


def _only(day: Day, sights: Sequence[int]) -> Day:
    ids, request = {day.sights[i].id for i in sights}, day.request
    return day.asking(
        must={key: ticket for key, ticket in request.must.items() if key in ids},
        arrangement=request.arrangement.releasing(request.arrangement.held.keys() - ids),
    )
