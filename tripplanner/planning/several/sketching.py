"""A first trip at once, from the best sights alone. It waits for no other's hours or ways."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tripplanner.job import Job
from tripplanner.planning import dining, limits
from tripplanner.planning.day import Day
from tripplanner.planning.eateries import Guide
from tripplanner.planning.request import SearchOptions
from tripplanner.planning.search import Search
from tripplanner.planning.seating import Seating, natural_leg, seated_at, stops_of
from tripplanner.planning.several.finishing import among
from tripplanner.planning.several.placing import Placement
from tripplanner.planning.several.stay import Stay
from tripplanner.planning.several.team import TeamSearch

_SIGHTS, _SIGHTS_PER_DAY = 30, 20
_STEPS_PER_DAY, _STEPS_TO_SEAT = 100, 20
_STROLL_MINUTES = 15.0


def sketch(
    stay: Stay, placement: Placement, options: SearchOptions, job: Job
) -> list[Seating] | None:
    """None if it fails. The full search may yet succeed."""
    count = _SIGHTS + _SIGHTS_PER_DAY * len(stay.days)
    leeway, barred, musts = placement
    search = TeamSearch(stay, lambda day: _best(day, count), job, leeway=leeway, barred=barred)
    shares = search.run(replace(options, iterations=_STEPS_PER_DAY * len(stay.days)), musts)
    if shares is None:
        return None
    shares, seatings = search.even(shares), list[Seating]()
    for at, share in enumerate(shares):
        others = [stop for other, stops in enumerate(shares) if other != at for stop in stops]
        day = among(stay, at, share, others, seatings, job)
        asked = {day.whole(i): i for i in day.must}
        visits = [asked.get(stop.whole, day.in_form(*stop)) for stop in share]
        if (
            seating := _seated(day, visits, replace(options, iterations=_STEPS_TO_SEAT), job)
        ) is None:
            return None
        seatings.append(seating)
    return seatings


def _best(day: Day, count: int) -> list[int]:
    """The candidates among that many sights, which give most for their time and their way."""
    popularity, minutes = np.array([(s.popularity, s.visit_minutes) for s in day.sights]).T
    way = np.minimum(day.from_origin + day.to_destination, day.budget)
    promise = popularity / np.sqrt(minutes + _STROLL_MINUTES) * (day.budget - way)
    best = {day.sights[i].id for i in np.argsort(-promise, kind="stable")[:count]}
    others = day.index.keys() - best - {day.sights[i].id for i in day.must}
    return limits.candidates(day.asking(skip=day.request.skip | others))


def _seated(day: Day, visits: Sequence[int], options: SearchOptions, job: Job) -> Seating | None:
    """At the one table that is best for that order, if it will do."""
    wish = day.request.meal
    if day.meal and day.city.eateries and wish and not (wish.anywhere or wish.place):
        leg = natural_leg(day, visits, job)
        a, b = stops_of(day, visits)[leg : leg + 2]
        if tables := Guide(day).between(a, b, 1):
            seated = seated_at(day, tables, job)
            search = Search(seated, [*visits, *seated.tables], job)
            if plan := search.run(options, [*visits[:leg], *seated.tables, *visits[leg:]]):
                return Seating(seated, plan)
    return dining.best_day(day, visits, options, visits, job)
