"""Which of the sights along the way an export tells of. A walk may pass a hundred plaques."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tripplanner.planning.itinerary import Itinerary

PASSED = ("notable", "all")

_LEAST_SHARE_OF_A_VISIT = 0.1
_VISITS_FOR_EACH, _MOST_ON_A_SHORT_DAY = 2, 3


def with_passed(days: Sequence[Itinerary], which: str = "notable") -> tuple[Itinerary, ...]:
    """The days, passing only the sights that `which` of `PASSED` asks for.

    Notable are a day's best known: one for every two visits, or three on a short day, each at
    least a tenth as popular as its middle visit. What the trip visits or has told is left out.
    """
    if which == "all":
        return tuple(days)
    told = {stop.sight.id for day in days for stop in day.visits}
    thinned = []
    for day in days:
        notable = _notable(day, told)
        told |= notable
        thinned.append(_passing_once(day, notable))
    return tuple(thinned)


def _notable(day: Itinerary, told: set[str]) -> set[str]:
    visited = sorted(stop.sight.popularity for stop in day.visits) or [0.0]
    least = _LEAST_SHARE_OF_A_VISIT * visited[len(visited) // 2]
    passed = {
        stop.sight.id: stop.sight.popularity
        for leg in day.legs
        for stop in leg.passed
        if stop.sight.id not in told and stop.sight.popularity >= least
    }
    most = max(len(day.visits) // _VISITS_FOR_EACH, _MOST_ON_A_SHORT_DAY)
    return set(sorted(passed, key=lambda each: -passed[each])[:most])


def _passing_once(day: Itinerary, ids: set[str]) -> Itinerary:
    legs = []
    for leg in day.legs:
        passed = tuple(stop for stop in leg.passed if stop.sight.id in ids)
        ids = ids - {stop.sight.id for stop in passed}
        legs.append(replace(leg, passed=passed))
    others = day.alternatives and tuple(with_passed([other])[0] for other in day.alternatives)
    return replace(day, legs=tuple(legs), alternatives=others)
