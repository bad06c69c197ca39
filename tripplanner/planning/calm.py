"""Planning a day again so that it changes no more than is worth it; see `closeness`.

A brief search mends the day on screen, and the usual one looks for the best day. If that is clearly
better, a third looks for one as good that keeps more. Each result is put back in the order on
screen, and at its restaurant, where that costs only a few minutes.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from tripplanner.job import Job
from tripplanner.planning import dining
from tripplanner.planning.arrangement import Visit, visits_of
from tripplanner.planning.arranging.pacing import as_arranged
from tripplanner.planning.closeness import MOST_SHARE, SHARE_PER_STOP, closest
from tripplanner.planning.day import Day
from tripplanner.planning.eateries import Guide, Table
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.request import SearchOptions
from tripplanner.planning.search import Search
from tripplanner.planning.seating import Seating, best_seating, seated_at

_BRIEF_SHARE, _MAIN_SHARE = 0.05, 0.85
"""Of the time for the search."""
_POOL = 40
"""The brief searches add this many of the most popular sights, and of those on the way."""
_SLACK_MINUTES = 10.0
"""The travel that the same order is worth, and again the same restaurant."""
NEWS_SHARE = 0.05
"""While the search runs, only a day that is this much better takes the place of the one shown."""
_TIDYING = SearchOptions(iterations=20)


def best_day(
    day: Day,
    sights: Sequence[int],
    options: SearchOptions,
    initial: Sequence[int],
    shown: Itinerary,
    job: Job,
    on_improved: dining.Listener | None = None,
) -> Seating | None:
    """As `dining.best_day`."""
    anchor = Anchor(day, sights, shown, options, job)
    near = told = anchor.mended()

    def tell(stops: tuple[int, ...], seat: Callable[[], Seating]) -> None:
        nonlocal told
        score = sum(day.sights[i].popularity for i in stops if i < len(day.sights))
        if on_improved and (told is None or score > told.score * (1 + NEWS_SHARE)):
            told = found = anchor.tidied(seat())
            on_improved(found.plan.visits, lambda: found)

    if near and on_improved:
        on_improved(near.plan.visits, lambda: near)
    main = replace(options, seconds=options.seconds * _MAIN_SHARE)
    best = dining.best_day(day, sights, main, initial, job, tell if on_improved else None)
    if best is None:
        return near
    if near and anchor.closest([near, best]) is near:
        return near
    return anchor.closest([*filter(None, (near, anchor.between(best))), anchor.tidied(best)])


class Anchor:
    """The day on screen, as far as it can still be made."""

    def __init__(
        self, day: Day, sights: Sequence[int], shown: Itinerary, options: SearchOptions, job: Job
    ) -> None:
        self._day, self._sights, self._shown, self._job = day, sights, shown, job
        self._brief = replace(options, seconds=options.seconds * _BRIEF_SHARE)
        if options.iterations is not None:
            self._brief = replace(options, iterations=options.iterations // 4)
        self._guide = Guide(day) if day.meal and day.city.eateries else None
        asked, allowed = {day.whole(i): i for i in day.must}, set(sights)
        known = ((day.index[v.id], v.form) for v in visits_of(shown) if v.id in day.index)
        stops = [asked.get(i, day.in_form(i, form)) for i, form in known]
        self._stops = stops if self._is_as_arranged(stops) else as_arranged(day) or stops
        self._stops = [i for i in self._stops if i in allowed]
        self._table = self._same_table()

    def mended(self) -> Seating | None:
        return self._leaning(self._stops, self._table, SHARE_PER_STOP)

    def between(self, best: Seating) -> Seating | None:
        """As good as the best day, or nearly, with more of the stops on screen."""
        gone = len(set(self._stops) - set(best.visits))
        if not gone:
            return None
        return self._leaning(best.visits, best.table, min(SHARE_PER_STOP, MOST_SHARE / gone))

    def closest(self, found: Sequence[Seating]) -> Seating:
        """One that has lost its restaurant comes into question only if all have."""
        found = [each for each in found if each.table] or found
        plans = [(each.score, [self._visits(each.visits)]) for each in found]
        return found[closest(plans, [visits_of(self._shown)], [self._day.request.arrangement])]

    def tidied(self, found: Seating) -> Seating:
        """The same sights, in the order and with the restaurant on screen if that is as good."""
        order = [i for i in self._stops if i in found.visits]
        in_order = order == [i for i in found.visits if i in order]
        tries = [] if in_order else [(order, found.table, 1)]
        if self._table and found.table != self._table:
            as_found = (found.visits, self._table, 1)
            tries = [as_found] if in_order else [(order, self._table, 2), *tries, as_found]
        for wanted, table, slacks in tries:
            same = self._ordered(found.visits, wanted, table)
            extra = _minutes(same) - _minutes(found) if same else 0.0
            if same and (self._day.order or extra <= slacks * _SLACK_MINUTES):
                return self._with_choices(same)
        return found

    def _leaning(self, start: Sequence[int], table: Table | None, share: float) -> Seating | None:
        """A brief search in which each stop on screen earns that share of the day's score more."""
        day, job, pool = self._day, self._job, self._pool(start)
        bonus = dict.fromkeys(self._stops, share * self._shown.score)
        found = None
        if table:
            on = seated_at(day, [table], job)
            search = Search(on, [*pool, *on.tables], job).favouring(bonus)
            if plan := search.run(self._brief, self._with_table(on, start)):
                found = self._with_choices(Seating(on, plan))
        found = found or dining.best_day(day, pool, self._brief, start, job, bonus=bonus)
        return found and self.tidied(found)

    def _ordered(
        self, sights: Sequence[int], order: Sequence[int], table: Table | None
    ) -> Seating | None:
        on = seated_at(self._day, [table], self._job) if table else self._day
        if not self._is_as_arranged(order) or not set(on.order) <= set(sights):
            return None
        search = Search(on, [*sights, *on.tables], self._job).requiring_all(order)
        plan = search.run(_TIDYING, self._with_table(on, order))
        found = (
            Seating(on, plan) if plan and len(plan.visits) >= len(sights) + bool(table) else None
        )
        return found if found and self._is_as_arranged(found.visits, whole=True) else None

    def _is_as_arranged(self, sights: Sequence[int], *, whole: bool = False) -> bool:
        """Unless they are the `whole` day, held stops may be missing from them."""
        asked, ids = self._day.request.arrangement, [self._day.sights[i].id for i in sights]
        held = [self._day.sights[i].id for i in self._day.order]
        in_order = [key for key in ids if key in held] == [k for k in held if whole or k in ids]
        at_ends = asked.first not in ids[1:] and asked.last not in ids[:-1]
        return in_order and at_ends and not asked.astray(ids)

    def _with_table(self, on: Day, sights: Sequence[int]) -> list[int]:
        """After as many visits as the meal on screen."""
        meal = self._shown.meal
        at = sum(stop.begin < meal.begin for stop in self._shown.visits) if meal else 0
        return [*sights[:at], *on.tables, *sights[at:]]

    def _with_choices(self, found: Seating) -> Seating:
        return best_seating(self._guide, found, self._job, move=False) if self._guide else found

    def _same_table(self) -> Table | None:
        wish, meal = self._day.request.meal, self._shown.meal
        if self._guide is None or wish is None or wish.anywhere or wish.place:
            return None
        return self._guide.serving(meal.place) if meal and meal.place else None

    def _pool(self, start: Sequence[int]) -> list[int]:
        day, sights = self._day, self._sights
        places = [day.sights[i].latlon for i in start] or [day.request.origin.latlon]

        def remoteness(i: int) -> float:
            lat, lon = day.sights[i].latlon
            return min((lat - a) ** 2 + (lon - b) ** 2 for a, b in places)

        popular = sorted(sights, key=lambda i: -day.sights[i].popularity)
        near = sorted(popular[: 8 * _POOL], key=remoteness)
        wanted = (*start, *self._stops, *day.must, *popular[:_POOL], *near[:_POOL])
        wholes = set(map(day.whole, wanted))
        return [i for i in sights if day.whole(i) in wholes]

    def _visits(self, sights: Sequence[int]) -> list[Visit]:
        return [Visit(self._day.sights[i].id, self._day.form(i)) for i in sights]


def _minutes(found: Seating) -> float:
    """Of travel and waiting."""
    return sum(leg.arrive - leg.depart + leg.wait for leg in found.plan.legs)
