"""One search over all days together, whose best answers are finished into real days."""

import time
from collections.abc import Callable
from dataclasses import replace

from tripplanner.errors import NoPlanError
from tripplanner.job import Job
from tripplanner.planning import must_sees
from tripplanner.planning.request import Algorithm, SearchOptions
from tripplanner.planning.search import shortlist
from tripplanner.planning.seating import Seating
from tripplanner.planning.several.calm import TripAnchor
from tripplanner.planning.several.finishing import as_trip, finished
from tripplanner.planning.several.placing import Placement, place
from tripplanner.planning.several.sketching import sketch
from tripplanner.planning.several.stay import Shares, Stay, on_day
from tripplanner.planning.several.team import TeamSearch
from tripplanner.planning.trip import Trip
from tripplanner.text import tr

Listener = Callable[[Trip], None]

_FINISHING_SHARE, _RIDDEN_FINISHING_SHARE = 0.15, 0.4
_STEPS_TO_SHOW = 50
_REDRAW_SECONDS = 0.4
_WORTH_SHOWING = 0.03
"""A smaller gain waits for the end of the search, and the table may take some of it back."""
_SEARCH_PER_REDRAW = 10
"""Showing a trip means finishing every day, so the search gets this many times as long between."""


def best_trip(
    stay: Stay, options: SearchOptions, initial: Shares, job: Job, show: Listener | None = None
) -> Trip:
    """The time and the steps in `options` are those for each day."""
    placement = place(stay, job)
    job.report(tr("Finding the best route…"))
    anchor = TripAnchor(stay, options, job)
    if anchor.holds:
        show = anchor.begin(placement.shares, show)
    found = _best(stay, placement, options, initial, job, show)
    if found is None and stay.loose:
        # The search moved a must-see to a day that only seemed to hold it.
        stay = stay.pinned(placement.shares, job)
        found = _best(stay, place(stay, job), options, initial, job, show)
    if found is None:
        at = next((at for at, day in enumerate(stay.days) if not must_sees.fits(day, job)), 0)
        raise NoPlanError(on_day(stay.number(at), must_sees.must_see_conflict(stay.days[at], job)))
    return anchor.settle(found) if anchor.holds else as_trip(stay, found)


def _best(
    stay: Stay,
    placement: Placement,
    options: SearchOptions,
    initial: Shares,
    job: Job,
    show: Listener | None,
) -> list[Seating] | None:
    began, count = time.perf_counter(), len(stay.days)
    earlier = [stop for share in initial for stop in share]
    shown = sketch(stay, placement, options, job) if show and not all(initial) else None
    if show and shown:
        show(as_trip(stay, shown))
    next_at = time.perf_counter() + _REDRAW_SECONDS if shown else 0.0
    search = TeamSearch(
        stay,
        lambda day: shortlist(day, [day.in_form(*stop) for stop in earlier]),
        job,
        leeway=placement.leeway,
        barred=placement.barred,
    )

    def offer(shares: Shares) -> None:
        nonlocal shown, next_at
        now = time.perf_counter()
        if show is None or now < next_at:
            return
        if shown and search.score(shares) < _score(shown) * (1 + _WORTH_SHOWING):
            return
        found = finished(stay, search, shares, _at_once(options), job)
        if found and (shown is None or _score(found) > _score(shown)):
            shown = found
            show(as_trip(stay, found))
        took = time.perf_counter() - now
        next_at = now + took + max(_REDRAW_SECONDS, _SEARCH_PER_REDRAW * took)

    share = _RIDDEN_FINISHING_SHARE if any(day.rides for day in stay.days) else _FINISHING_SHARE
    seconds = options.seconds * count * (1 - share)
    together = replace(
        options,
        seconds=max(seconds / 2, seconds - (time.perf_counter() - began)),
        iterations=options.iterations and options.iterations * count,
    )
    shares = search.run(together, initial if earlier else placement.shares, offer)
    if shares is None:
        return None
    found = finished(stay, search, shares, replace(options, seconds=options.seconds * share), job)
    # What was shown depends on the machine's speed, so it must not alter a repeatable trip.
    if shown and options.iterations is None and options.algorithm is Algorithm.BEST:
        return found if found and _score(found) >= _score(shown) - 1e-9 else shown
    return found


def _at_once(options: SearchOptions) -> SearchOptions:
    return replace(options, iterations=_STEPS_TO_SHOW)


def _score(seatings: list[Seating]) -> float:
    return sum(seating.score for seating in seatings)
