"""The true reason why a sight is not visited."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from tripplanner.job import Job
from tripplanner.planning import dining, limit_texts, limits, must_sees, reach
from tripplanner.planning.day import Day
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.keeping import requiring
from tripplanner.planning.request import Algorithm
from tripplanner.planning.search import shortlist
from tripplanner.text import duration_text, tr


class Reason(StrEnum):
    VISITED = "visited"
    SKIPPED = "skipped"
    SEEN = "seen"
    UNREACHABLE = "unreachable"
    CLOSED = "closed"
    TOO_FAR = "too-far"
    DARK = "dark"
    LIMIT = "limit"
    CONFLICT = "conflict"
    NO_POPULARITY = "no-popularity"
    PUSHES_OUT = "pushes-out"
    FITS = "fits"


@dataclass(frozen=True)
class Explanation:
    reason: Reason
    text: str
    pushed_out: tuple[str, ...] = ()
    """Ids of the visits that would give way."""
    limit: str | None = None
    """The name of the limit that keeps it out."""


@dataclass(frozen=True)
class TripExplanation(Explanation):
    day: int | None = None
    """The number, from 1, of the day that visits it, or that would have room for it."""


def explain(day: Day, visits: Sequence[int], i: int, job: Job) -> Explanation:
    """Of a sight that is only looked at, or cut short, it says why there is no full visit."""
    i = day.as_asked(i) if i not in day.shortened else i
    in_part = any(day.whole(j) == i for j in visits if j != i)
    if any(day.whole(j) == i for j in visits if day.form(j) is VisitForm.SHORT):
        return ruled_out(day, visits, i) or _tried(day, visits, i, job, in_full=True)
    reasons = [ruled_out(day, visits, j) for j in sorted(day.ways_in(i))]
    if reasons[0] is None or reasons[-1] is None:
        return _tried(day, visits, i, job)
    found, look = reasons[0], day.in_form(i, VisitForm.OUTSIDE)
    if look != i and not in_part and i not in visits and not ruled_out(day, visits, look):
        return replace(found, text=f"{found.text} {tr('You could see it from outside.')}")
    return found


def ruled_out(day: Day, visits: Sequence[int], i: int) -> Explanation | None:
    sight = day.sights[i]
    if i in visits:
        return Explanation(Reason.VISITED, tr("It is visited on this route."))
    if sight.id in day.request.skip:
        return Explanation(Reason.SKIPPED, tr("You chose to skip it."))
    if sight.id in day.request.seen:
        return Explanation(Reason.SEEN, tr("You have seen it already."))
    if not day.reachable(i):
        return Explanation(Reason.UNREACHABLE, reach.unreachable_text(day, i))
    travel = float(day.from_origin[i] + day.to_destination[i])
    free = day.budget - day.meal_minutes
    opens_at_all = day.opening(i).periods or not day.request.respect_hours
    if opens_at_all and travel + sight.visit_minutes > free:
        message = tr(
            "It takes too long: {travel} of travel and a visit of {visit}, and you have {free}."
        )
        times = {"travel": travel, "visit": sight.visit_minutes, "free": free}
        text = message.format(**{key: duration_text(value) for key, value in times.items()})
        return Explanation(Reason.TOO_FAR, text)
    if must_sees.is_too_dark(day, i):
        text = tr("There is too little daylight for a visit. Make it a must-see to go anyway.")
        return Explanation(Reason.DARK, text)
    if not day.fits_alone(i):
        return Explanation(Reason.CLOSED, must_sees.closed_text(day, i))
    if sight.popularity <= 0:
        text = tr("Its popularity is 0, by your edit or your interests, so a visit adds nothing.")
        return Explanation(Reason.NO_POPULARITY, text)
    if limit := limits.barred_alone(day, [i]).get(i):
        return Explanation(Reason.LIMIT, limit_texts.no_room_text(day, limit, i), limit=limit)
    return None


def _tried(
    day: Day, visits: Sequence[int], i: int, job: Job, *, in_full: bool = False
) -> Explanation:
    """Plan the day again with the sight in it, and compare."""
    forced = _requiring(day, [i])
    if in_full:
        forced = must_sees.insisting(replace(forced, shortened=day.shortened - {i}), job)
    else:
        forced = must_sees.shortening(forced, job)
    rested = must_sees.resting(forced, job)
    options = replace(day.request.search, algorithm=Algorithm.BEST)
    plan = dining.best_day(rested, shortlist(rested, visits), options, visits, job)
    if plan is None:
        return Explanation(Reason.CONFLICT, must_sees.must_see_conflict(forced, job))
    others = [j for j in visits if day.whole(j) != day.whole(i)]
    earned = {day.whole(j): day.sights[j].popularity for j in plan.visits}
    worse = [j for j in others if earned.get(day.whole(j), -1.0) < day.sights[j].popularity]
    lost = tuple(day.sights[j].id for j in worse)
    trade = [_trade_text(day, visits, plan.visits, worse)] if lost else []
    limit = limit_texts.in_the_way(day, others, i, job)
    if limit is None and day.rests:
        all_fit = bool(lost) and _all_fit(forced, others, job)
        if all_fit or rested.rests < day.rests:
            limit = limit_texts.REST, limit_texts.rest_text(day)
    if limit is not None:
        return Explanation(Reason.LIMIT, " ".join([limit[1], *trade]), lost, limit[0])
    if lost:
        return Explanation(Reason.PUSHES_OUT, trade[0], lost)
    if i in forced.shortened:
        return Explanation(Reason.FITS, tr("A short visit fits. Make it a must-see to add it."))
    return Explanation(Reason.FITS, tr("It fits as well. Make it a must-see to add it."))


def _all_fit(day: Day, visits: Sequence[int], job: Job) -> bool:
    """Beside the must-sees, and each in the form that it has."""
    looks = {day.sights[i].id for i in visits if day.form(i) is VisitForm.OUTSIDE}
    short = {day.whole(i) for i in visits if day.form(i) is VisitForm.SHORT}
    day = _requiring(day, visits).asking(outside=day.request.outside | looks)
    return must_sees.fits(replace(day, shortened=day.shortened | short), job)


def _requiring(day: Day, sights: Sequence[int]) -> Day:
    """Without its rests, which give way to must-sees."""
    request = requiring(day.request, (day.sights[i].id for i in sights))
    return replace(day, request=request, rests=0)


def _trade_text(day: Day, old: Sequence[int], new: Sequence[int], worse: Sequence[int]) -> str:
    before, after = (sum(day.sights[j].popularity for j in visits) for visits in (old, new))
    message = tr(
        "Including it would push out {names}. The score would go from {before} to {after}."
    )
    still = set(map(day.whole, new))
    parts = (tr("a part of {name}") if day.whole(j) in still else "{name}" for j in worse)
    names = tr(", ").join(
        part.format(name=day.sights[j].label) for part, j in zip(parts, worse, strict=True)
    )
    return message.format(names=names, before=f"{before:.1f}", after=f"{after:.1f}")
