"""Why the must-sees do not fit, and what would change that."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from tripplanner.city.hours import describe, whole_day
from tripplanner.job import Job
from tripplanner.planning.arrangement import Arrangement
from tripplanner.planning.arranging.conflicts import conflict
from tripplanner.planning.arranging.pacing import late_for
from tripplanner.planning.day import Day
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.limit_texts import look_advice
from tripplanner.planning.notes import names_text
from tripplanner.planning.reach import gate_text, is_shut_out, unreachable_text
from tripplanner.planning.request import MAX_HOURS, Algorithm, SearchOptions
from tripplanner.planning.search import Search
from tripplanner.planning.spending import charge, money_left, must_sees_too_dear
from tripplanner.planning.style import Style
from tripplanner.planning.walking import must_sees_too_far
from tripplanner.text import duration_text, tr

_MOST_NAMED = 5
_DAYTIME = "10:00-17:00"
_MOST_REST_SHARE = 0.25


def insisting(day: Day, job: Job) -> Day:
    """The day with guessed hours and the dark set aside, as far as its must-sees need."""
    found = {i: day.opening(i) for i in day.must}
    guessed = frozenset(i for i in found if found[i].periods != found[i].possible)
    if not guessed or not day.request.respect_hours:
        return day
    shut_out = frozenset(i for i in guessed if not day.fits_alone(i))
    late = guessed.intersection(i for i, _ in late_for(day, job))
    tries = [] if late else [replace(day, insisted=shut_out, insisted_hours=_DAYTIME)]
    shut_out |= late
    tries += [replace(day, insisted=shut_out)] if shut_out else []
    return next((option for option in tries if fits(option, job)), replace(day, insisted=guessed))


def shortening(day: Day, job: Job) -> Day:
    """As `insisting`, with short visits to as few must-sees as will make them all fit."""
    day = replace(day, shortened=frozenset(), insisted=frozenset(), insisted_hours="24/7")
    in_full = insisting(day, job)
    long = [i for i in day.must if day.in_form(i, VisitForm.SHORT) != i]
    if not long or fits(in_full, job):
        return in_full
    best = insisting(replace(day, shortened=frozenset(long)), job)
    if not fits(best, job):
        return in_full
    for i in sorted(long, key=lambda i: -day.sights[i].popularity):
        fuller = insisting(replace(day, shortened=best.shortened - {i}), job)
        best = fuller if fits(fuller, job) else best
    return best


def resting(day: Day, job: Job) -> Day:
    """The day with as many of its style's rests as the direct way and the must-sees allow."""
    request = day.request
    if request.allowance is None:
        return day
    due = request.allowance.rests - request.earlier.breaks - (day.meal is not None)
    room = day.budget - day.meal_minutes - day.direct_minutes
    affordable = int(max(0.0, room) * _MOST_REST_SHARE / day.minutes_per_rest)
    tries = (replace(day, rests=rests) for rests in range(min(due, affordable), 0, -1))
    return next((option for option in tries if not day.must or fits(option, job)), day)


def is_too_dark(day: Day, i: int) -> bool:
    """Whether the dark alone rules the sight out."""
    if not day.needs_daylight(i) or day.fits_alone(i):
        return False
    return day.asking(style=Style.PACKED).fits_alone(i)


def closed_text(day: Day, i: int) -> str:
    if is_shut_out(day, i):
        return gate_text(day, i)
    sight, found = day.sights[i], day.opening(i)
    message = (
        tr("{name} is closed, or not open long enough for a visit of {visit}: {hours}.")
        if found.periods == found.possible
        else tr(
            "{name} may be closed, or not open long enough for a visit of {visit}: {hours}. "
            "Make it a must-see to go anyway."
        )
    )
    hours = describe(sight, day.request.start.date(), day.city.zone)
    return message.format(name=sight.label, visit=duration_text(sight.visit_minutes), hours=hours)


def must_see_conflict(day: Day, job: Job) -> str:
    """Which must-sees do not fit together, or how many are too many, and what else would help."""
    if day.request.arrangement.held:
        free = shortening(day.asking(arrangement=Arrangement()), job)
        if fits(free, job):
            return conflict(day, lambda other: fits(other, job), job)
        day = free
    if not day.must:
        return tr(
            "The meal break and the gates on the way do not fit together. Move or drop the meal."
        )
    if text := must_sees_too_dear(day):
        left = money_left(day) or 0.0
        return text + look_advice(day, [i for i in day.must if charge(day, i, left)])
    if text := must_sees_too_far(day, lambda other: fits(other, job)):
        return text
    day = day.asking(max_walk_km=None)  # They do not fit even so.
    blocked = {i: text for i in day.must if (text := _blocked(day, i))}
    sentences = list(blocked.values())[:1]
    if len(blocked) > 1:
        names = names_text([day.sights[i] for i in list(blocked)[1:]])
        sentences.append(tr("Also closed or unreachable: {names}.").format(names=names))
    rest = _only(day, [i for i in day.must if i not in blocked])
    if not blocked or not fits(rest, job):
        sentences += _too_many(rest, job, others=bool(blocked))
    return " ".join(sentences)


def _too_many(day: Day, job: Job, *, others: bool) -> Iterator[str]:
    fitting = Search(day, day.must, job).most_that_fit()
    spare = [day.sights[i] for i in day.must if i not in fitting]
    if len(spare) > 1 and not fitting:
        yield tr("None of these must-sees fits this day: {names}.").format(names=names_text(spare))
        yield _more_time_text(day, job) or tr("Choose nearer ones, or other hours.")
        return
    clash = _clash(day, job) if len(spare) <= 1 or len(day.must) <= _MOST_NAMED else day.must
    more_time = _more_time_text(day, job)
    if len(clash) <= _MOST_NAMED:
        what = (
            tr("The must-see {names} does not fit this day.")
            if len(clash) == 1
            else tr("These must-sees do not fit together: {names}.")
        )
        yield what.format(names=tr(", ").join(_with_times(day, i) for i in clash))
        if more_time is None and _more_time_text(_only(day, clash), job) is None:
            more_time = tr(
                "More time would not help. Drop a must-see, shorten a visit, "
                "or change a ticket's time or the meal break."
            )
    if len(clash) > _MOST_NAMED or len(spare) > 1:
        spare = spare or [min((day.sights[i] for i in day.must), key=lambda s: s.popularity)]
        message = (
            tr(
                "Of the other {total} must-sees, about {fit} fit. "
                "Drop about {drop}, such as {names}."
            )
            if others
            else tr("About {fit} of the {total} must-sees fit. Drop about {drop}, such as {names}.")
        )
        total, names = len(day.must), names_text(sorted(spare, key=lambda s: s.popularity)[:3])
        yield message.format(total=total, fit=total - len(spare), drop=len(spare), names=names)
    if more_time:
        yield more_time
    if day.meal and fits(day.asking(meal=None), job):
        yield tr("Dropping the meal break would also do.")


def _clash(day: Day, job: Job) -> list[int]:
    """Must-sees that do not fit together, but do without any one of them."""
    clash = list(day.must)
    for i in day.must:
        rest = [other for other in clash if other != i]
        if rest and not fits(_only(day, rest), job):
            clash = rest
    return clash


def _with_times(day: Day, i: int) -> str:
    """The sight's name, and its ticket or hours where they narrow the choice."""
    sight = day.sights[i]
    if booked := day.request.must.get(sight.id):
        times = tr("ticket for {time:%H:%M}").format(time=booked)
    elif day.request.respect_hours and day.opening(i).periods != (day.span,):
        times = describe(sight, day.request.start.date(), day.city.zone)
    else:
        return sight.label
    return tr("{name} ({detail})").format(name=sight.label, detail=times)


def _more_time_text(day: Day, job: Job) -> str | None:
    """What it would take for all the must-sees to fit; None if no day is long enough."""
    request = day.request
    if sum(day.sights[i].visit_minutes for i in day.must) > MAX_HOURS * 60:
        return None
    most = int((MAX_HOURS - request.hours) * 60)

    def longer(minutes: int, *, earlier: bool) -> bool:
        hours = min(MAX_HOURS, request.hours + minutes / 60)
        start = request.after(-minutes) if earlier else request.start
        return fits(day.asking(start=start, hours=hours), job)

    later = _least(lambda minutes: longer(minutes, earlier=False), most)
    earlier = _least(lambda minutes: longer(minutes, earlier=True), most)
    if later is not None and (earlier is None or later <= earlier):
        message = tr("In all you need {more} more: end that much later, or drop a must-see.")
        return message.format(more=duration_text(later))
    if earlier is not None:
        message = tr("In all you need {more} more: leave that much earlier, or drop a must-see.")
        return message.format(more=duration_text(earlier))
    return None


def _blocked(day: Day, i: int) -> str | None:
    """What rules a must-see out whatever else is planned."""
    if not day.reachable(i):
        return unreachable_text(day, i) + " " + tr("Drop it from the must-sees.")
    if day.windows(i):
        return None
    midnight = whole_day(day.request.start.date(), day.city.zone)[0]
    if day.asking(start=datetime.fromtimestamp(midnight, day.city.zone), hours=MAX_HOURS).windows(
        i
    ):
        return None  # A longer day may reach its hours.
    advice = (
        tr("Drop it from the must-sees, or correct its hours.")
        if day.ticket(i) is None
        else tr("Change the ticket's time, {time:%H:%M}, or correct the hours.").format(
            time=day.request.must[day.sights[i].id]
        )
    )
    return f"{closed_text(day, i)} {advice}{look_advice(day, [i])}"


def _only(day: Day, sights: Sequence[int]) -> Day:
    ids = (day.sights[i].id for i in sights)
    return day.asking(must={key: day.request.must[key] for key in ids})


def fits(day: Day, job: Job) -> bool:
    """Whether one route holds all the must-sees."""
    job.check()
    options = SearchOptions(algorithm=Algorithm.PSSCALING)
    return Search(day, day.must, job).run(options) is not None


def _least(enough: Callable[[int], bool], most: int) -> int | None:
    """The least number of minutes, up to `most`, that is enough."""
    low, high = 0, min(15, most)
    while not enough(high):
        if high == most:
            return None
        low, high = high, min(2 * high, most)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high
