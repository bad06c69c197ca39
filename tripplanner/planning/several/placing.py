"""Finding days for the must-sees that may be on any, or saying why there are none."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tripplanner.city.fees import amount_text, currency_of
from tripplanner.core.constraints import Group
from tripplanner.core.problem import TOLERANCE
from tripplanner.errors import NoPlanError
from tripplanner.job import Job
from tripplanner.planning import keeping, must_sees, spending
from tripplanner.planning.notes import names_text
from tripplanner.planning.request import SearchOptions
from tripplanner.planning.several.leeway import Leeway
from tripplanner.planning.several.stay import Shares, Stay, on_day
from tripplanner.planning.several.team import TeamSearch
from tripplanner.text import tr

_STEPS = SearchOptions(iterations=2000)
_MOST_REASONS = 3
_MOST_TRIES = 12


class Placement(NamedTuple):
    leeway: Leeway
    """The least with which they all fit."""
    barred: frozenset[tuple[int, int]]
    """Days and must-sees that looked as if they went together, and do not."""
    shares: Shares
    """Of the must-sees alone."""


def place(stay: Stay, job: Job) -> Placement:
    """Each day is known to fit its share. Raises `NoPlanError`."""
    _check_money(stay)
    if not stay.loose:
        return Placement(Leeway.NONE, frozenset(), [[] for _ in stay.days])
    barred: frozenset[tuple[int, int]] = frozenset()
    for leeway in Leeway:
        for _ in range(_MOST_TRIES):
            search = TeamSearch(stay, lambda _: (), job, leeway=leeway, barred=barred)
            if search.homeless or (shares := search.run(_STEPS)) is None:
                break
            if (misfit := _misfit(stay, shares, job)) is None:
                return Placement(leeway, barred, shares)
            barred |= {misfit}
    raise NoPlanError(_why_not(stay, job))


def _misfit(stay: Stay, shares: Shares, job: Job) -> tuple[int, int] | None:
    """Gates, the meal and real timetables are stricter than the team problem."""
    for at, share in enumerate(shares):
        mine = [stop.whole for stop in share if stop.whole in stay.loose]
        if mine and not _fit(stay, at, mine, job):
            return at, next((i for i in mine if not _fit(stay, at, [i], job)), mine[-1])
    return None


def _fit(stay: Stay, at: int, loose: list[int], job: Job) -> bool:
    return must_sees.fits(stay.with_musts(at, loose, job), job)


def _check_money(stay: Stay) -> None:
    """A day's own must-sees are within the money, but those of all days may not be."""
    if (left := stay.money_left) is None:
        return
    first = stay.days[0]
    first = replace(first, request=keeping.requiring(first.request, stay.trip.must))
    wanted = [(day, i) for day in stay.days for i in day.must]
    wanted += [(first, first.as_asked(i)) for i in stay.loose]
    if sum(spending.charge(day, i, left) for day, i in wanted) <= left + TOLERANCE:
        return
    paid = [day.sights[i] for day, i in wanted if spending.charge(day, i, left)]
    total = sum(sight.fee or 0.0 for sight in paid)
    if not total:
        message = tr(
            "The trip has no money for the fee at {names}. Allow some, or drop a must-see."
        )
        raise NoPlanError(message.format(names=names_text(paid)))
    amounts = {"total": total, "left": left, "more": total - left}
    texts = {key: amount_text(each, currency_of(stay.sights)) for key, each in amounts.items()}
    message = tr(
        "The fees for {names} come to {total}, and you have {left} for them. "
        "Allow {more} more, or drop a must-see."
    )
    raise NoPlanError(message.format(names=names_text(paid), **texts))


def _why_not(stay: Stay, job: Job) -> str:
    days = range(len(stay.days))
    homeless = [i for i in stay.loose if not any(_fit(stay, at, [i], job) for at in days)]
    if not homeless:
        return _too_many_text(stay, job)
    text = no_day_text(stay, homeless[0], job)
    if len(homeless) > 1:
        names = names_text([stay.sights[i] for i in homeless[1:]])
        text += " " + tr("No day has room for these either: {names}.").format(names=names)
    return text


def no_day_text(stay: Stay, i: int, job: Job) -> str:
    """Of a sight that fits on no day, beside that day's own must-sees."""
    days = (stay.with_musts(at, [i], job) for at in range(len(stay.days)))
    reasons = [must_sees.must_see_conflict(day, job) for day in days]
    heading = tr("{name} fits on no day of this trip.").format(name=stay.sights[i].label)
    return f"{heading} {by_day(stay, reasons)}"


def by_day(stay: Stay, texts: list[str]) -> str:
    """A text for each day, of which equal ones are told once."""
    numbers = defaultdict[str, list[int]](list)
    for at, text in enumerate(texts):
        numbers[text].append(stay.number(at))
    if len(numbers) == 1:
        return texts[0]
    parts = (
        tr("Days {numbers}: {text}").format(numbers=tr(", ").join(map(str, days)), text=text)
        if len(days) > 1
        else on_day(days[0], text)
        for text, days in list(numbers.items())[:_MOST_REASONS]
    )
    return " ".join(parts)


def _too_many_text(stay: Stay, job: Job) -> str:
    """From a search that counts must-sees, and prefers the more popular."""
    search = TeamSearch(stay, lambda _: (), job, leeway=Leeway.SHORT_VISITS)
    team = search.problem
    score = team.days[0].score
    alike = 1 + score / (2 * score.sum() + 1)
    alike[np.array(sorted(team.ends))] = 0
    counting = replace(
        team,
        days=tuple(replace(day, score=alike) for day in team.days),
        required=frozenset(),
        groups=tuple(Group(group.nodes) for group in team.groups),
    )
    fitting = {stop.whole for share in search.run(_STEPS, problem=counting) or () for stop in share}
    ranked = sorted(stay.loose, key=lambda i: stay.sights[i].popularity)
    spare = [stay.sights[i] for i in ranked if i not in fitting] or [stay.sights[ranked[0]]]
    total = len(stay.loose) + len(stay.owned)
    message = tr(
        "About {fit} of the {total} must-sees fit this trip. "
        "Drop about {drop}, such as {names}, or add a day."
    )
    names = names_text(spare[:3])
    return message.format(total=total, fit=total - len(spare), drop=len(spare), names=names)
