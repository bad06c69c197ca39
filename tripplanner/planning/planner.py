"""The one entry point to planning, shared by the window and the command line."""

import contextlib
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

from tripplanner.city.edits import Edits
from tripplanner.city.geo import Projection
from tripplanner.city.model import City
from tripplanner.city.streets.router import Router
from tripplanner.city.streets.routers import Routers
from tripplanner.city.travel import Mode
from tripplanner.core import problem
from tripplanner.core.transit.router import Taste
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.job import Job
from tripplanner.planning import calm, dining, keeping, limits, must_sees, reach, walking
from tripplanner.planning.arranging import conflicts
from tripplanner.planning.arranging.pacing import as_arranged
from tripplanner.planning.assembly import assemble
from tripplanner.planning.closeness import replaces
from tripplanner.planning.day import Day, make_day
from tripplanner.planning.gates import occasion
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.other_forms import with_other_forms
from tripplanner.planning.passing import Roadside
from tripplanner.planning.request import Algorithm, PlanRequest, SearchOptions
from tripplanner.planning.ridden import riding
from tripplanner.planning.search import Search, shortlist
from tripplanner.planning.seating import Seating
from tripplanner.planning.transit.choosing import best_of_ways, tastes
from tripplanner.planning.transit.system import TransitSystem
from tripplanner.planning.why_not import Explanation, explain
from tripplanner.text import tr

MAX_PROOF_SIGHTS = 6000
"""Beyond this many sights in reach, their travel matrix is too large to prove a bound over."""

_NO_EDITS = Edits()
_REDRAW_SECONDS = 0.2
_POLISH_SECONDS = 0.1

Listener = Callable[[Itinerary], None]


class Planner:
    """Plans days in one city, and keeps travel times from one plan to the next."""

    def __init__(self, city: City) -> None:
        self._city = city
        self._lock = threading.RLock()
        self._routers = Routers(city.streets)
        self._transit = TransitSystem(city)

    def plan(
        self,
        request: PlanRequest,
        edits: Edits = _NO_EDITS,
        *,
        previous: Itinerary | None = None,
        shown: Itinerary | None = None,
        on_improved: Listener | None = None,
        job: Job | None = None,
    ) -> Itinerary:
        """The best day found. `on_improved` gets the first route at once, then better ones.

        The search starts from `previous`. Of days that are nearly as good, it takes the one
        closest to `shown`.
        """
        previous = previous or shown
        job = job or Job()
        if request.travel.mode is not Mode.TRANSIT:
            return self._plan(request, edits, None, previous, shown, on_improved, job)

        def plan(
            taste: Taste | None,
            how: SearchOptions,
            earlier: Itinerary | None,
            show: Listener | None,
        ) -> Itinerary:
            return self._plan(replace(request, search=how), edits, taste, earlier, shown, show, job)

        must_wait = not self.knows_the_stops(request, edits, job)
        if on_improved and must_wait:  # For the walks to every stop. A day on foot comes sooner.
            with contextlib.suppress(NoPlanError):
                quick = replace(request.search, algorithm=Algorithm.PSSCALING)
                on_improved(plan(None, quick, None, None))
        beats = partial(replaces, shown=shown, asked=request.arrangement)
        return best_of_ways(plan, request, previous, on_improved, beats)

    def _plan(
        self,
        request: PlanRequest,
        edits: Edits,
        taste: Taste | None,
        previous: Itinerary | None,
        shown: Itinerary | None,
        on_improved: Listener | None,
        job: Job,
    ) -> Itinerary:
        with self._day_with(request, edits, taste, job) as day:
            reach.check_direct_way(day)
            walking.check_direct_way(day, job)
            earlier = _visits(day, previous)
            job.report(tr("Finding the best route…"))
            show = self._thinned(edits, on_improved) if on_improved else None
            sights = shortlist(day, [*earlier, *_visits(day, shown), *as_arranged(day)])
            if shown and shown.visits and request.search.algorithm is Algorithm.BEST:
                plan = calm.best_day(day, sights, request.search, earlier, shown, job, show)
            else:
                plan = dining.best_day(day, sights, request.search, earlier, job, show)
            if plan is None:
                raise NoPlanError(must_sees.must_see_conflict(day, job))
            return self._assemble(edits, plan)

    def prove(
        self,
        request: PlanRequest,
        edits: Edits,
        itinerary: Itinerary,
        *,
        seconds: float = 5.0,
        max_sights: int = MAX_PROOF_SIGHTS,
        kept: Sequence[str] = (),
        on_screen: bool = False,
        on_improved: Listener | None = None,
        job: Job | None = None,
    ) -> Itinerary:
        """The itinerary with a bound over every sight in reach, or a better one found on the way.

        With more than `max_sights` in reach it comes back as it is. If a limit gave way to the
        `kept` stops, the bound is over the routes that keep them. One that is `on_screen` gives
        way only to a day that is clearly better.
        """
        from tripplanner.core.bound import Bound, upper_bound  # HiGHS is slow to load.

        job = job or Job()
        if kept and not self._admits(request, edits, itinerary, job):
            request = keeping.requiring(request, keeping.kept_in(itinerary, kept))
        with self._day(request, edits, job) as day:
            candidates = limits.candidates(day)
            if len(candidates) > max_sights:
                return itinerary
            visits = _visits(day, itinerary)
            search, nodes = dining.bounding(day, candidates, itinerary, visits, job)
            job.report(tr("Checking how good the route is…"))

            def show(bound: Bound[problem.Route]) -> None:
                if on_improved:
                    on_improved(_with_bound(itinerary, bound.value))

            route = problem.schedule(search.problem, nodes)
            bound = upper_bound(search.problem, route, seconds=seconds, on_improved=show, job=job)
            options = request.search
            # What the proof finds depends on its speed, so it must not alter a repeatable route.
            may_change = options.algorithm is Algorithm.BEST and options.iterations is None
            if may_change and bound.route and bound.route.score > itinerary.score + 1e-6:
                polish = replace(options, seconds=_POLISH_SECONDS)
                better = [i for i in search.sights(bound.route) if i < len(day.sights)]
                if plan := dining.best_day(day, sorted({*better, *visits}), polish, better, job):
                    if on_screen:
                        plan = calm.Anchor(day, candidates, itinerary, polish, job).tidied(plan)
                    found, seen = self._assemble(edits, plan), itinerary if on_screen else None
                    gains = replaces(found, itinerary, seen, request.arrangement)
                    if gains and dining.eats_as_well(found, itinerary, request):
                        itinerary = found
            return _with_bound(itinerary, bound.value)

    def refusal(self, request: PlanRequest, edits: Edits, sight_id: str, job: Job) -> str | None:
        """Why the day cannot go as it has just been arranged, by moving or holding that stop."""
        with self._day(request, edits, job) as day:
            return conflicts.refusal(day, sight_id, lambda on: must_sees.fits(on, job), job)

    def why_not(
        self,
        request: PlanRequest,
        edits: Edits,
        itinerary: Itinerary,
        sight_id: str,
        *,
        job: Job | None = None,
    ) -> Explanation:
        job = job or Job()
        with self._day(request, edits, job) as day:
            if sight_id not in day.index:
                message = tr("{name} is not a sight of this city. Choose one that is.")
                raise BadInputError(message.format(name=sight_id))
            return explain(day, _visits(day, itinerary), day.index[sight_id], job)

    @contextlib.contextmanager
    def day_of_trip(
        self, request: PlanRequest, edits: Edits, taste: Taste | None, count: int, job: Job
    ) -> Iterator[Day]:
        """One of `count` days that are planned together, each within the last one's block."""
        self._routers.keep(count)
        with self._day_with(request, edits, taste, job) as day:
            yield day

    def knows_the_stops(self, request: PlanRequest, edits: Edits, job: Job) -> bool:
        """Whether the walks to public transport have been measured."""
        with self._streets(request, edits, job) as router:
            return self._transit.has_measured(router)

    def itinerary(self, edits: Edits, seating: Seating) -> Itinerary:
        """Within the block of its `day_of_trip`."""
        return self._assemble(edits, seating)

    def _admits(self, request: PlanRequest, edits: Edits, itinerary: Itinerary, job: Job) -> bool:
        with self._day(request, edits, job) as day:
            visits = _visits(day, itinerary)
            search = Search(day, sorted({*visits, *day.must}), job, least=True)
            return problem.schedule(search.problem, search.nodes(visits)) is not None

    def _day(
        self, request: PlanRequest, edits: Edits, job: Job
    ) -> contextlib.AbstractContextManager[Day]:
        rides = request.travel.mode is Mode.TRANSIT
        return self._day_with(request, edits, tastes(request)[0] if rides else None, job)

    @contextlib.contextmanager
    def _day_with(
        self, request: PlanRequest, edits: Edits, taste: Taste | None, job: Job
    ) -> Iterator[Day]:
        """Without a `taste` in rides it keeps to the streets."""
        with self._streets(request, edits, job) as router:
            day = make_day(self._city, router, request, edits, job)
            day = riding(day, self._transit, taste, job) if taste else day
            yield dining.fitted(with_other_forms(day, edits, job), job)

    @contextlib.contextmanager
    def _streets(self, request: PlanRequest, edits: Edits, job: Job) -> Iterator[Router]:
        reach.check_on_map(self._city, request)
        while not self._lock.acquire(timeout=0.05):
            job.check()
        try:
            job.report(tr("Measuring the streets…"))
            yield self._routers.for_trip(
                request.travel.on_streets,
                occasion(self._city, request),
                [*self._city.sights, *edits.own],
                [end for end in (request.origin, request.destination) if end],
                job,
            )
        finally:
            self._lock.release()

    @cached_property
    def _roadside(self) -> Roadside:
        return Roadside(self._city.sights, Projection(*self._city.bounds.centre))

    def _assemble(self, edits: Edits, seating: Seating) -> Itinerary:
        own = Roadside(edits.own, Projection(*self._city.bounds.centre))
        return assemble(seating, (self._roadside, own))

    def _thinned(self, edits: Edits, listener: Listener) -> dining.Listener:
        """Passes on the first route, then no more than the eye can follow."""
        shown: tuple[int, ...] | None = None
        next_at = 0.0

        def show(stops: tuple[int, ...], seat: Callable[[], Seating]) -> None:
            nonlocal shown, next_at
            if stops != shown and time.monotonic() >= next_at:
                listener(self._assemble(edits, seat()))
                shown, next_at = stops, time.monotonic() + _REDRAW_SECONDS

        return show


def _visits(day: Day, itinerary: Itinerary | None) -> list[int]:
    stops = (stop for stop in itinerary.visits if stop.sight.id in day.index) if itinerary else ()
    return [day.in_form(day.index[stop.sight.id], stop.form) for stop in stops]


def _with_bound(itinerary: Itinerary, value: float) -> Itinerary:
    # The two are sums of the same numbers in different orders.
    tight = value <= itinerary.score + 1e-8
    return replace(itinerary, upper_bound=itinerary.score if tight else value)
